// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "display/display.h"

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
	strcpy(lcd->sysfs, "/dev/null");
	if (lcd->preview)
		return PRESENT;
	if (!S_ISCHR(info.st_mode))
		return NOT_A_DEVICE;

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

	if (presence != PRESENT)
		errx(EXIT_NO_DISPLAY, "%s %s; 'lcdctl doctor' can tell why", complaints[presence],
		     lcd->path);

	lcd->fd = lcd->preview ? preview_connect(lcd->path) : open(lcd->path, mode | O_CLOEXEC);
	if (lcd->fd < 0)
		die_of(lcd->preview ? -lcd->fd : errno, lcd->path);

	lcd->columns = display_get_integer(lcd, "columns");
	lcd->rows = display_get_integer(lcd, "rows");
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

/* Ends a command that changed something, and returns its exit code. */
int display_finish(struct display *lcd)
{
	if (!display_sync(lcd) || (close(lcd->fd) && errno == EIO))
		errx(EXIT_NO_ANSWER,
		     "the module at %s does not answer; check its power and wiring. The change is kept, and shows when it is back",
		     lcd->path);
	return EXIT_SUCCESS;
}

/* Returns the length of the value, without its newline. */
size_t display_get(const struct display *lcd, const char *name, char value[VALUE_SIZE])
{
	ssize_t length = lcd->preview ? preview_ask(lcd->fd, 'g', name, strlen(name), value) :
			 sysfile_read(value, VALUE_SIZE, "%s/%s", lcd->sysfs, name);

	if (length < 0)
		die_of_setting(-length, lcd, name);
	if (length && value[length - 1] == '\n')
		value[--length] = '\0';
	return length;
}

/* The same as a string, which lasts until exit. */
const char *display_value(const struct display *lcd, const char *name)
{
	char value[VALUE_SIZE];

	display_get(lcd, name, value);
	return format("%s", value);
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

/* Returns false if the driver refuses the value. */
bool display_set(const struct display *lcd, const char *name, const char *value, size_t size)
{
	char path[PATH_MAX], line[VALUE_SIZE - 1];
	bool accepted;
	int fd;

	if (size >= sizeof(line))
		return false;

	/* Without the newline an empty value would not reach the driver. */
	memcpy(line, value, size);
	line[size++] = '\n';

	if (lcd->preview) {
		char both[2 * VALUE_SIZE];
		int start = sprintf(both, "%s=", name);

		memcpy(both + start, line, size);
		return !preview_ask(lcd->fd, 'p', both, start + size, NULL);
	}

	snprintf(path, sizeof(path), "%s/%s", lcd->sysfs, name);
	fd = open(path, O_WRONLY);
	if (fd < 0)
		die_of_setting(errno, lcd, name);

	accepted = write(fd, line, size) >= 0;
	if (!accepted && errno != EINVAL && errno != ERANGE)
		die_of(errno, lcd->path);
	close(fd);
	return accepted;
}

/* Returns 0, or the error with which the display refused the bytes. */
int display_try_write(const struct display *lcd, const char *bytes, size_t size)
{
	while (size) {
		ssize_t part = MIN(size, PREVIEW_WRITE_MAX);
		int error = 0;

		if (lcd->preview)
			error = -preview_ask(lcd->fd, 'w', bytes, part, NULL);
		else
			part = write(lcd->fd, bytes, size);
		if (error || part < 0)
			return error ?: errno;
		bytes += part;
		size -= part;
	}
	return 0;
}

void display_write(const struct display *lcd, const char *bytes, size_t size)
{
	int error = display_try_write(lcd, bytes, size);

	if (error == EBUSY)
		errx(EXIT_FAILURE, "%s has too many pop-ups open; end a program that has one",
		     lcd->path);
	if (error)
		die_of(error, lcd->path);
}

/* Unlike a write to the device, this leaves the cursor to whoever is using it. */
void display_set_row(const struct display *lcd, int row, const struct text *text)
{
	char name[16], bytes[sizeof(DECLARE_UTF8) + TEXT_MAX_BYTES] = DECLARE_UTF8;
	size_t size = strlen(DECLARE_UTF8);

	size += text_encode(text, bytes + size);
	snprintf(name, sizeof(name), "row%d", row);
	if (text->overflowed || !display_set(lcd, name, bytes, size))
		errx(EXIT_BAD_INPUT, "a row holds at most %d characters; shorten the text",
		     TEXT_MAX);
}

bool display_row_is(const struct display *lcd, int row, const struct text *text)
{
	char name[16], wanted[TEXT_MAX_BYTES + 1], held[VALUE_SIZE];
	struct text trimmed = *text;
	size_t size;

	text_trim_end(&trimmed);
	size = text_encode(&trimmed, wanted);
	snprintf(name, sizeof(name), "row%d", row);
	return display_get(lcd, name, held) == size && !memcmp(held, wanted, size);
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
