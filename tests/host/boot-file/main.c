// SPDX-License-Identifier: GPL-2.0
/*
 * Does to the boot files under ROOT what lcdctl does to the machine's own:
 *
 *	boot-file ROOT put|remove OVERLAY [PARAMETER]...
 *	boot-file ROOT list|check|report
 */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "boot/check.h"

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

static void print(const char *problem)
{
	puts(problem);
}

int main(int argc, char **argv)
{
	struct overlay lines[MAX_BOOT_DISPLAYS], overlay = { .name = argv[3] };
	const char *root = argv[1], *command = argv[2];
	struct boot_config config;
	int count;

	if (!strcmp(command, "check"))
		return !!boot_check(root, print);
	if (!strcmp(command, "report"))
		return fputs(boot_report(root), stdout) < 0;

	if (!boot_open(&config, root))
		die(EXIT_FAILURE, "takes no overlays");
	count = boot_list(&config, lines);
	for (int i = 4; i < argc; i++)
		overlay_add(&overlay, argv[i]);

	if (!strcmp(command, "put"))
		boot_put(&config, &overlay, (struct spot){ NOWHERE });
	if (!strcmp(command, "remove"))
		boot_remove(&config, overlay_spot(&overlay));
	for (int i = 0; i < count && !strcmp(command, "list"); i++) {
		fputs(lines[i].name, stdout);
		for (int j = 0; j < lines[i].count; j++)
			printf(" %s", lines[i].parameters[j]);
		putchar('\n');
	}
	drafts_save();
	return EXIT_SUCCESS;
}
