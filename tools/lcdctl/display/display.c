// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <errno.h>
#include <linux/major.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "core/core.h"
#include "display/display.h"

/* The one misc device that a mere open() sets off. */
#define WATCHDOG_MINOR	130

const char *permission_advice(const char *path)
{
	struct stat info;

	if (!stat(path, &info) && (!info.st_gid || !(info.st_mode & 0060)))
		return "the group lcd has no access: install textlcd's udev rule, or use sudo";
	return "join its group with 'sudo usermod -aG lcd $USER' and log in again";
}

static __noreturn void die_of(int error, const char *path)
{
	switch (error) {
	case EACCES:
	case EPERM:
		errx(EXIT_NO_PERMISSION, "no permission to use %s; %s", path,
		     permission_advice(path));
	case ENOENT:
	case ENODEV:
	case ENXIO:
		errx(EXIT_NO_DISPLAY, "%s has gone away; 'lcdctl doctor' can tell why", path);
	default:
		errx(EXIT_FAILURE, "%s: %s", path, strerror(error));
	}
}

/* Who may use a setting is a matter of its own file, and not of the device. */
static __noreturn void die_of_setting(int error, const struct display *lcd, const char *name)
{
	const char *path = sysfile_target("%s/%s", lcd->sysfs, name);

	die_of(error, error == EACCES ? path : lcd->path);
}

/* Fills in the paths. It opens nothing, because that can affect another driver's device. */
enum presence display_find(struct display *lcd)
{
	const char *name = device_option ?: getenv("LCDCTL_DEVICE");
	const char *prefix = "";
	struct stat info;

	/* A terminal stands for its display. */
	if (name && (starts_with(name, "ttyLCD") || starts_with(name, "/dev/ttyLCD")))
		name = strstr(name, "ttyLCD") + strlen("ttyLCD");
	if (!name || (!device_option && !*name) || !strcmp(name, "0") || !strcmp(name, "lcd0"))
		name = "lcd";
	if (!strchr(name, '/'))
		prefix = isdigit((unsigned char)*name) ? "/dev/lcd" : "/dev/";
	snprintf(lcd->path, sizeof(lcd->path), "%s%s", prefix, name);

	if (stat(lcd->path, &info))
		return ABSENT;
	lcd->preview = S_ISSOCK(info.st_mode);
	lcd->no_sysfs = !lcd->preview && !sysfile_exists("/sys/dev/char");
	strcpy(lcd->sysfs, "/dev/null");
	if (lcd->preview)
		return PRESENT;
	if (!S_ISCHR(info.st_mode))
		return NOT_A_DEVICE;
	if (lcd->no_sysfs && major(info.st_rdev) == MISC_MAJOR)
		return minor(info.st_rdev) == WATCHDOG_MINOR ? FOREIGN_DEVICE : PRESENT;

	snprintf(lcd->sysfs, sizeof(lcd->sysfs), "/sys/dev/char/%u:%u", major(info.st_rdev),
		 minor(info.st_rdev));
	if (!sysfile_exists("%s", lcd->sysfs))
		return ABSENT;
	return sysfile_exists("%s/pacing", lcd->sysfs) ? PRESENT : FOREIGN_DEVICE;
}

/* @mode is that of open(); O_PATH is enough to read settings, and needs no permission. */
void display_open(struct display *lcd, int mode)
{
	static const char *const complaints[] = {
		[ABSENT] = "there is no display at",
		[NOT_A_DEVICE] = "an ordinary file, not a display, is at",
		[FOREIGN_DEVICE] = "a driver other than textlcd owns",
	};
	enum presence presence = display_find(lcd);
	struct winsize size;

	if (presence != PRESENT)
		errx(EXIT_NO_DISPLAY, "%s %s; 'lcdctl doctor' can tell why", complaints[presence],
		     lcd->path);

	lcd->fd = lcd->preview ? preview_connect(lcd->path) : open(lcd->path, mode | O_CLOEXEC);
	if (lcd->fd < 0)
		die_of(lcd->preview ? -lcd->fd : errno, lcd->path);

	lcd->old_driver = !lcd->preview && ioctl(lcd->fd, TIOCGWINSZ, &size) && errno == ENOTTY;
	if (lcd->old_driver && lcd->no_sysfs)
		errx(EXIT_NO_DISPLAY, "%s is no display of this textlcd; after an upgrade, reboot",
		     lcd->path);
	if (lcd->preview || lcd->old_driver || mode == O_PATH) {
		size.ws_col = display_get_integer(lcd, "columns");
		size.ws_row = display_get_integer(lcd, "rows");
	}
	lcd->columns = size.ws_col;
	lcd->rows = size.ws_row;
}

/* For the commands that are about hardware. */
void refuse_preview(void)
{
	struct display lcd;

	if (display_find(&lcd) == PRESENT && lcd.preview)
		errx(EXIT_NO_DISPLAY, "this command needs a real display, and not a preview");
}

/* "lcd" or "lcd1", by whatever path it was chosen. */
const char *display_name(const struct display *lcd)
{
	return lcd->preview ? "lcd" : basename(sysfile_target("%s", lcd->sysfs));
}

/* The path of its tty, or NULL on a kernel that has no terminals. */
const char *display_terminal(const struct display *lcd)
{
	int number = atoi(display_name(lcd) + strlen("lcd"));

	if (lcd->preview || !sysfile_exists("/sys/class/tty/ttyLCD%d", number))
		return NULL;
	return format("/dev/ttyLCD%d", number);
}

/* Waits until the display shows all changes. Returns false if the module does not answer. */
bool display_sync(const struct display *lcd)
{
	int error = lcd->preview ? -preview_ask(lcd->fd, 's', "", 0, NULL) :
		    fsync(lcd->fd) ? errno : 0;

	if (error && error != EIO)
		die_of(error, lcd->path);
	return !error;
}

/*
 * Ends a command that changed something, and returns its exit code. Closing waits for
 * the display as a sync does, but not just after a clear, where that would make it blink.
 */
int display_finish(struct display *lcd)
{
	int error = close(lcd->fd) ? errno : 0;

	if (error && error != EIO)
		die_of(error, lcd->path);
	if (error)
		errx(EXIT_NO_ANSWER,
		     "the module at %s does not answer; check its power and wiring. The change is kept, and shows when it is back",
		     lcd->path);
	return EXIT_SUCCESS;
}

void need_sysfs(const struct display *lcd)
{
	if (lcd->no_sysfs)
		errx(EXIT_FAILURE, "this command needs /sys, which is not mounted");
}

/* Returns the length of the value, without its newline, or -errno. */
ssize_t display_try_get(const struct display *lcd, const char *name, char value[VALUE_SIZE])
{
	ssize_t length = lcd->preview ? preview_ask(lcd->fd, 'g', name, strlen(name), value) :
			 sysfile_read(value, VALUE_SIZE, "%s/%s", lcd->sysfs, name);

	if (length > 0 && value[length - 1] == '\n')
		value[--length] = '\0';
	return length;
}

size_t display_get(const struct display *lcd, const char *name, char value[VALUE_SIZE])
{
	ssize_t length = display_try_get(lcd, name, value);

	need_sysfs(lcd);
	if (length < 0)
		die_of_setting(-length, lcd, name);
	return length;
}

bool display_is(const struct display *lcd, const char *name, const char *expected)
{
	char value[VALUE_SIZE];

	display_get(lcd, name, value);
	return !strcmp(value, expected);
}

int display_get_integer(const struct display *lcd, const char *name)
{
	char value[VALUE_SIZE];

	display_get(lcd, name, value);
	return atoi(value);
}

/* For a command that shows something, and so must work with no /sys. */
int display_get_or(const struct display *lcd, const char *name, int fallback)
{
	char value[VALUE_SIZE];

	return display_try_get(lcd, name, value) < 0 ? fallback : atoi(value);
}

/* Returns false if the driver refuses a value among the bytes. */
bool display_write(const struct display *lcd, const char *bytes, size_t size)
{
	bool accepted = true;

	for (ssize_t part; size; bytes += part, size -= part) {
		int error;

		if (lcd->preview) {
			part = MIN(size, PREVIEW_WRITE_MAX);
			error = -preview_ask(lcd->fd, 'w', bytes, part, NULL);
		} else {
			part = write(lcd->fd, bytes, size);
			error = part < 0 ? errno : 0;
			part = error ? (ssize_t)size : part;
		}
		if (error == EBUSY)
			errx(EXIT_FAILURE,
			     "%s has too many pop-ups open; end a program that has one", lcd->path);
		if (error && error != EINVAL)
			die_of(error, lcd->path);
		accepted &= !error;
	}
	return accepted;
}

/* Stores the sequence for a setting, and returns its size. No byte of @value can end it. */
size_t add_setting(const struct display *lcd, char *bytes, const char *name, const char *value,
		   size_t size)
{
	char *end = bytes + sprintf(bytes, "\033_%s=", name);

	if (lcd->old_driver)
		errx(EXIT_FAILURE, "an older driver is still loaded; reboot to load the new one");
	for (; size--; value++) {
		if (*value == '\033' || *value == '\a')
			*end++ = '\033';
		*end++ = *value;
	}
	/* The driver drops one final newline, which must not be the value's own. */
	return stpcpy(end, "\n\a") - bytes;
}

static bool set_in_sysfs(const struct display *lcd, const char *name, const char *value)
{
	const char *both = format("%s=%s", name, value);

	if (lcd->preview)
		return !preview_ask(lcd->fd, 'p', both, strlen(both), NULL);
	need_sysfs(lcd);
	if (sysfile_write(value, "%s/%s", lcd->sysfs, name))
		return true;
	if (errno != EINVAL)
		die_of_setting(errno, lcd, name);
	return false;
}

/* Returns false if the driver refuses the value. A setting that it lacks is skipped. */
bool display_set(const struct display *lcd, const char *name, const char *value, size_t size)
{
	const struct textlcd_setting *setting = textlcd_setting_find(name);
	char bytes[SEQUENCE_SIZE(VALUE_SIZE)];

	if (size > VALUE_SIZE)
		return false;
	/* The driver then skips the sequence, which still makes a close wait for the change. */
	if (setting && setting->sysfs_only &&
	    !set_in_sysfs(lcd, name, format("%.*s\n", (int)size, value)))
		return false;
	return display_write(lcd, bytes, add_setting(lcd, bytes, name, value, size));
}

int parse_row(const struct display *lcd, const char *string)
{
	return parse_integer(string, "ROW", 0, lcd->rows - 1);
}

/* "2", "1-3", or NULL for all rows. */
struct row_range parse_rows(const struct display *lcd, const char *string)
{
	const char *dash = string && *string ? strchr(string + 1, '-') : NULL;
	int first, last;

	if (!dash)
		return string ? (struct row_range){ parse_row(lcd, string), 1 } :
				(struct row_range){ 0, lcd->rows };

	first = parse_row(lcd, format("%.*s", (int)(dash - string), string));
	last = parse_integer(dash + 1, "the last row", first, lcd->rows - 1);
	return (struct row_range){ first, last - first + 1 };
}
