// SPDX-License-Identifier: GPL-2.0
/*
 * Linked into the lcdctl of the host's tests, in front of the C library. It leads
 * /dev/lcd and its folder in sysfs to ordinary files in $FAKE_DISPLAY, so that a
 * test can see what lcdctl writes, and never reaches a real display. So it does
 * with /etc/textlcd. A path in the folder "slow" takes as long as a DS18B20. One in
 * "mount" hangs while the file "dead" exists, as on a disk whose server has gone.
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#define DEVICE		"/dev/lcd"
#define DEVICE_NUMBER	makedev(10, 999)
#define SAVED		"/etc/textlcd"
#define SYSFS		"/sys/dev/char/10:999"

static _Thread_local char other[PATH_MAX];

static bool is_in(const char *path, const char *start)
{
	return !strncmp(path, start, strlen(start));
}

static const char *redirect(const char *path)
{
	const char *folder = getenv("FAKE_DISPLAY") ?: "/nonexistent";

	while (is_in(path, "mount/") && !faccessat(AT_FDCWD, "dead", F_OK, 0))
		usleep(10000);
	if (is_in(path, DEVICE))
		snprintf(other, sizeof(other), "%s/device%s", folder, path + strlen(DEVICE));
	else if (is_in(path, SYSFS))
		snprintf(other, sizeof(other), "%s/lcd%s", folder, path + strlen(SYSFS));
	else if (is_in(path, SAVED))
		snprintf(other, sizeof(other), "%s/etc%s", folder, path + strlen(SAVED));
	else
		return path;
	return other;
}

int stat(const char *path, struct stat *info)
{
	if (fstatat(AT_FDCWD, redirect(path), info, 0))
		return -1;
	if (is_in(path, DEVICE)) {
		info->st_mode ^= S_IFREG ^ S_IFCHR;
		info->st_rdev = DEVICE_NUMBER;
	}
	return 0;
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

/* Even root writes as the group does. A setting is replaced, and the device keeps all writes. */
int open(const char *path, int flags, ...)
{
	struct stat info;
	mode_t mode = 0;
	va_list args;

	va_start(args, flags);
	if (flags & O_CREAT)
		mode = va_arg(args, mode_t);
	va_end(args);

	if (is_in(path, "slow/"))
		usleep(750000);
	if (redirect(path) != path && (flags & O_ACCMODE) != O_RDONLY) {
		if (!stat(path, &info) && !(info.st_mode & 0020)) {
			errno = EACCES;
			return -1;
		}
		flags |= is_in(path, DEVICE) ? O_APPEND : O_TRUNC;
	}
	return openat(AT_FDCWD, redirect(path), flags, mode);
}

/* There is no need to wait for the host's disk. */
int fsync(int fd)
{
	return 0;
}
