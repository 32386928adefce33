// SPDX-License-Identifier: GPL-2.0
#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/base.h"

/* Fills @path from the calling function's path_format, and the arguments after that. */
#define MAKE_PATH(path) do {				\
	va_list args;					\
							\
	va_start(args, path_format);			\
	vsnprintf(path, PATH_MAX, path_format, args);	\
	va_end(args);					\
} while (0)

/* Terminates @value, which is empty after a failure. Returns its length, or -errno. */
ssize_t sysfile_read(char *value, size_t size, const char *path_format, ...)
{
	char path[PATH_MAX];
	ssize_t length;
	int fd;

	MAKE_PATH(path);
	value[0] = '\0';
	fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY);
	if (fd < 0)
		return -errno;

	length = read(fd, value, size - 1);
	if (length < 0)
		length = -errno;
	else
		value[length] = '\0';
	close(fd);
	return length;
}

/* In one write, to a file that exists. After a failure, errno says why. */
bool sysfile_write(const char *value, const char *path_format, ...)
{
	char path[PATH_MAX];
	bool written;
	int fd;

	MAKE_PATH(path);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return false;

	written = write(fd, value, strlen(value)) >= 0;
	close(fd);
	return written;
}

/* The paths that match a pattern of the shell, in order, and then NULL. They last until exit. */
char **sysfile_list(const char *path_format, ...)
{
	char pattern[PATH_MAX];
	static char *none;
	glob_t paths;

	MAKE_PATH(pattern);
	return glob(pattern, GLOB_BRACE, NULL, &paths) ? &none : paths.gl_pathv;
}

bool sysfile_exists(const char *path_format, ...)
{
	char path[PATH_MAX];

	MAKE_PATH(path);
	return !access(path, F_OK);
}

/* The first line of a file, or the first string of a property; empty if there is none. */
char *sysfile_line(const char *path_format, ...)
{
	char path[PATH_MAX], value[VALUE_SIZE];

	MAKE_PATH(path);
	sysfile_read(value, sizeof(value), "%s", path);
	return format("%.*s", (int)strcspn(value, "\n"), value);
}

/* Where a link leads; empty if nowhere. */
char *sysfile_target(const char *path_format, ...)
{
	char path[PATH_MAX], target[PATH_MAX];

	MAKE_PATH(path);
	return format("%s", realpath(path, target) ?: "");
}

/* The path in the device tree of a device of sysfs; empty if it has no node. */
const char *node_of(const char *device)
{
	const char *folder = sysfile_target("%s/of_node", device);

	return starts_with(folder, DEVICE_TREE) ? folder + strlen(DEVICE_TREE) : "";
}

/* Whether any string of the node's "compatible" has that start. */
bool node_is_compatible(const char *folder, const char *start)
{
	char list[256];
	ssize_t size = sysfile_read(list, sizeof(list), "%s/compatible", folder);

	for (const char *entry = list; entry < list + size; entry += strlen(entry) + 1)
		if (starts_with(entry, start))
			return true;
	return false;
}

/* One cell of a property. */
long node_number(const char *folder, const char *property, int index, long absent)
{
	uint32_t cells[64];
	ssize_t size = sysfile_read((char *)cells, sizeof(cells), "%s/%s", folder, property);

	return size / (ssize_t)sizeof(*cells) > index ? (long)ntohl(cells[index]) : absent;
}
