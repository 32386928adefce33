// SPDX-License-Identifier: GPL-2.0
/* The fields that tell how full a disk is. */
#include <errno.h>
#include <mntent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

#include "status/source.h"

/* Whether @path is in @folder, which may end in a slash. */
static bool is_inside(const char *path, const char *folder)
{
	size_t length = strlen(folder);

	while (length && folder[length - 1] == '/')
		length--;
	return length && !strncmp(path, folder, length) && (!path[length] || path[length] == '/');
}

/* To protect /home, systemd binds it onto itself. So a bind counts only where one is meant. */
static bool is_mount_point(const char *folder, bool may_be_bind)
{
	struct statx info, above;
	char parent[PATH_MAX + sizeof("/..")];

	snprintf(parent, sizeof(parent), "%s/..", folder);
	if (statx(AT_FDCWD, folder, 0, 0, &info) || !(info.stx_attributes & STATX_ATTR_MOUNT_ROOT))
		return false;
	return may_be_bind || statx(AT_FDCWD, parent, 0, 0, &above) ||
	       above.stx_dev_major != info.stx_dev_major ||
	       above.stx_dev_minor != info.stx_dev_minor;
}

/*
 * The folder of a disk that is not mounted is still there, and has the figures of the disk
 * below. So each mount on the way to @real must be in place: those of fstab, and the last seen.
 */
static bool is_missing(struct source *source, const char *path, char real[PATH_MAX])
{
	FILE *table = setmntent("/etc/fstab", "re");
	bool missing = is_inside(real, source->place) && !is_mount_point(source->place, true);
	char line[PATH_MAX];
	struct mntent entry;

	while (table && !missing && getmntent_r(table, &entry, line, sizeof(line)))
		if (is_inside(real, entry.mnt_dir) || is_inside(path, entry.mnt_dir))
			missing = !is_mount_point(entry.mnt_dir, strstr(entry.mnt_opts, "bind"));
	if (table)
		endmntent(table);
	if (missing)
		return true;

	while (*real && !is_mount_point(real, true))
		*strrchr(real, '/') = '\0';
	strcpy(source->place, strlen(real) < sizeof(source->place) ? real : "");
	return false;
}

struct reading read_disk(struct source *source)
{
	const char *path = source_path(source), *name = source->field->name;
	unsigned long long used, usable, blocks;
	struct reading share;
	struct statvfs disk;
	char real[PATH_MAX];

	if (statvfs(path, &disk) || !realpath(path, real))
		return source_complain(source, strerror(errno));
	if (strcmp(real, "/") && is_missing(source, path, real))
		return source_complain(source, "its disk is not mounted");
	source->warned = false;

	/* As df counts: without the blocks that are reserved for root, and rounded up. */
	used = disk.f_blocks - disk.f_bfree;
	usable = used + disk.f_bavail;
	if (!usable)
		return UNKNOWN;
	blocks = !strcmp(name, "free") ? disk.f_bavail : !strcmp(name, "used") ? used :
								 disk.f_blocks;
	if (source->field->unit == UNIT_BYTES)
		return reading_of_size((double)blocks * disk.f_frsize, -1);
	share = reading_of(UNIT_PERCENT, (100 * used + usable - 1) / usable);
	share.exact = 100.0 * used / usable;
	return share;
}
