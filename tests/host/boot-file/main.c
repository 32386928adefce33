// SPDX-License-Identifier: GPL-2.0
/*
 * Does to the boot files under ROOT what lcdctl does to the machine's own:
 *
 *	boot-file ROOT put|remove OVERLAY [PARAMETER]...
 *	boot-file ROOT check|report
 *	boot-file TEXT size
 *
 * The command $MEANWHILE runs between the reading and the saving.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "boot/config.h"

/* With FAT in the environment, nameless files, modes and owners are refused as they are there. */
int open(const char *path, int flags, ...)
{
	errno = EOPNOTSUPP;
	if (getenv("FAT") && (flags & O_TMPFILE) == O_TMPFILE)
		return -1;
	return openat(AT_FDCWD, path, flags, 0600);
}

int fchmod(int fd, mode_t mode)
{
	errno = EPERM;
	return getenv("FAT") ? -1 : syscall(SYS_fchmod, fd, mode);
}

int fchown(int fd, uid_t owner, gid_t group)
{
	errno = EPERM;
	return getenv("FAT") ? -1 : fchownat(fd, "", owner, group, AT_EMPTY_PATH);
}

int main(int argc, char **argv)
{
	struct overlay overlay = { .name = argv[3] };
	const char *root = argv[1], *command = argv[2];
	struct boot_config config;
	struct size size;

	if (!strcmp(command, "size"))
		return puts(read_size(root, &size) ? size_name(size) : "refused") < 0;
	if (!strcmp(command, "check"))
		return printf("%s", boot_check(root)) != 0;
	if (!strcmp(command, "report"))
		return fputs(boot_report(root), stdout) < 0;

	if (!boot_open(&config, root) || boot_read(&config, 0)->fault)
		errx(EXIT_FAILURE, "%s", config.nr_files ? boot_read(&config, 0)->fault : "no Pi");
	for (int i = 4; i < argc; i++)
		overlay_add(&overlay, argv[i]);
	boot_put(&config, strcmp(command, "put") ? NULL : &overlay, overlay_spot(&overlay));
	if (system(getenv("MEANWHILE") ?: ":"))
		return EXIT_FAILURE;
	drafts_save();
	return EXIT_SUCCESS;
}
