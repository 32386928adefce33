// SPDX-License-Identifier: GPL-2.0
/*
 * Linked into the lcdctl of the host's tests, in front of the C library. It leads
 * /etc/textlcd to $FAKE_ETC, where even a preview's settings are then saved. A path
 * in the folder "slow" takes as long as a DS18B20. One in "mount" hangs while the
 * file "dead" exists, as on a disk whose server has gone.
 */
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#define SAVED		"/etc/textlcd"

static _Thread_local char other[PATH_MAX];

static bool is_in(const char *path, const char *start)
{
	return !strncmp(path, start, strlen(start));
}

static const char *redirect(const char *path)
{
	const char *folder = getenv("FAKE_ETC") ?: "/nonexistent";

	while (is_in(path, "mount/") && !faccessat(AT_FDCWD, "dead", F_OK, 0))
		usleep(10000);
	if (!is_in(path, SAVED))
		return path;
	snprintf(other, sizeof(other), "%s%s", folder, path + strlen(SAVED));
	return other;
}

int stat(const char *path, struct stat *info)
{
	return fstatat(AT_FDCWD, redirect(path), info, 0);
}

int statvfs(const char *path, struct statvfs *info)
{
	int fd = openat(AT_FDCWD, redirect(path), O_PATH), ret;

	if (fd < 0)
		return -1;
	ret = fstatvfs(fd, info);
	close(fd);
	return ret;
}

int access(const char *path, int mode)
{
	return faccessat(AT_FDCWD, redirect(path), mode, 0);
}

char *realpath(const char *path, char *resolved)
{
	char *real = canonicalize_file_name(redirect(path));

	/* lcdctl makes a new file by the path that it gets here. */
	if (!real && is_in(path, SAVED))
		real = strdup(redirect(path));
	return real && resolved ? strcpy(resolved, real) : real;
}

int open(const char *path, int flags, ...)
{
	mode_t mode = 0;
	va_list args;

	va_start(args, flags);
	if (flags & O_CREAT)
		mode = va_arg(args, mode_t);
	va_end(args);

	if (is_in(path, "slow/"))
		usleep(750000);
	return openat(AT_FDCWD, redirect(path), flags, mode);
}

/* There is no need to wait for the host's disk. */
int fsync(int fd)
{
	return 0;
}

bool __real_saved_is_for(const void *lcd);

bool __wrap_saved_is_for(const void *lcd)
{
	return getenv("FAKE_ETC") || __real_saved_is_for(lcd);
}
