// SPDX-License-Identifier: GPL-2.0
/*
 * A device is grabbed while we read it, so that its keys do not also type on the
 * console. Only one program can grab a device, and yet a menu must work while
 * 'lcdctl status' runs. So programs take turns, and the newest goes first:
 *
 * - Each locks one byte of the device node, at an offset that is its starting time.
 * - It is a program's turn while no later byte is locked.
 * - The one with the grab looks for such a lock several times a second, and then lets go.
 *
 * The kernel drops the lock and the grab of a program that is killed.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <linux/input.h>
#include <linux/major.h>

#include "display/input.h"

#define LONGEST_HANDOVER	3.0	/* seconds */
#define HANDOVER_STEP_US	10000

/* Finds the first event device in sysfs that matches @pattern and, if it is given, @name. */
static bool find_in_sysfs(const char *pattern, const char *name, char path[PATH_MAX])
{
	bool found = false;
	glob_t list = {};

	glob(pattern, 0, NULL, &list);
	for (size_t i = 0; i < list.gl_pathc && !found; i++) {
		const char *node = basename(list.gl_pathv[i]);
		char its_name[256];

		sysfile_read(its_name, sizeof(its_name), "%s/device/name", list.gl_pathv[i]);
		its_name[strcspn(its_name, "\n")] = '\0';
		found = !name || !strcmp(name, its_name) || !strcmp(name, node);
		if (found)
			snprintf(path, PATH_MAX, "/dev/input/%s", node);
	}
	globfree(&list);
	return found;
}

bool find_own_keys(const struct display *lcd, char path[PATH_MAX])
{
	char pattern[sizeof(lcd->sysfs) + 32];

	snprintf(pattern, sizeof(pattern), "%s/device/input/input*/event*", lcd->sysfs);
	return find_in_sysfs(pattern, NULL, path);
}

static bool find_device(struct input *input)
{
	if (!input->name)
		return find_own_keys(input->lcd, input->path);
	snprintf(input->path, sizeof(input->path), "%s", input->name);
	return strchr(input->name, '/') ||
	       find_in_sysfs("/sys/class/input/event*", input->name, input->path);
}

/* Joins the queue for the device. Returns 0 or -errno. */
int input_open(struct input *input)
{
	struct flock lock = { .l_type = F_RDLCK, .l_len = 1 };
	struct stat info;

	if (!find_device(input))
		return -ENOENT;
	if (stat(input->path, &info))
		return -errno;
	/* Opening another kind of device can have effects. */
	if (!S_ISCHR(info.st_mode) || major(info.st_rdev) != INPUT_MAJOR)
		return -ENOTTY;
	input->fd = open(input->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (input->fd < 0)
		return -errno;

	input->ticket = input->in_background ? 0 : monotonic_seconds() * 1e6;
	lock.l_start = input->ticket;
	fcntl(input->fd, F_OFD_SETLK, &lock);
	return 0;
}

void input_close(struct input *input)
{
	close(input->fd);
	input->fd = -1;
	input->grabbed = false;
}

/* Grabs the device or lets go of it, and returns whether it is our turn. */
bool input_take_turn(struct input *input)
{
	double deadline = monotonic_seconds() + LONGEST_HANDOVER;

	do {
		struct flock later = { .l_type = F_WRLCK, .l_start = input->ticket + 1 };
		bool ours = fcntl(input->fd, F_OFD_GETLK, &later) || later.l_type == F_UNLCK;
		bool grab = ours && !input->shared;

		if (grab == input->grabbed || !ioctl(input->fd, EVIOCGRAB, (unsigned long)grab))
			input->grabbed = grab;
		else if (errno == EBUSY && !input->in_background)
			continue;
		return ours;
	} while (!usleep(HANDOVER_STEP_US) && monotonic_seconds() < deadline);

	errx(EXIT_FAILURE, "another program keeps the keys of %s to itself; stop it first",
	     input->path);
}

/* Says what @error means for this device, and ends the program unless it is in the background. */
void input_complain(const struct input *input, int error)
{
	const char *problem = strerror(error);
	int status = EXIT_BAD_INPUT;

	if (!input->name && input->in_background)
		return;
	if (!input->name && error == ENOENT)
		errx(status, "%s has no keys of its own; name an input device with --keys",
		     input->lcd->path);

	if (error == EACCES || error == EPERM) {
		status = EXIT_NO_PERMISSION;
		problem = input->name ? "no permission; join the group input, or use sudo" :
					permission_advice(input->path);
	} else if (error == ENOENT) {
		problem = "there is no such input device; /proc/bus/input/devices lists them";
	} else if (error == ENOTTY) {
		problem = "it is not an input device, such as /dev/input/event0";
	} else if (error == ENOKEY) {
		problem = "it has no arrow key, no Enter key and no knob";
	} else {
		status = EXIT_FAILURE;
	}
	warnx("cannot read keys from %s: %s", input->path, problem);
	if (!input->in_background)
		exit(status);
}
