// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "dialogue/dialogue.h"

static struct display display = { .fd = -1 };
const struct display *const visited = &display;

/* The settings that were changed, newest first, each with the value that it had. */
static struct change {
	struct change *earlier;
	const char *name, *value;
} *changes;

static int linger_ms;

/* Its first line. It is empty if this board lacks the setting, or this user may not read it. */
const char *setting_of(const struct display *lcd, const char *name)
{
	return sysfile_line("%s/%s", lcd->sysfs, name);
}

bool has_setting(const struct display *lcd, const char *name)
{
	return sysfile_exists("%s/%s", lcd->sysfs, name);
}

/* Whether some of its cells stay blank in the controller's one-line mode. */
bool needs_two_lines(const struct display *lcd)
{
	return lcd->rows > 1 || has_setting(lcd, "device/of_node/hit,split-row") ||
	       strstr(setting_of(lcd, "device/name"), "split");
}

/* Returns false if the display has no such setting, or the driver refuses the value. */
bool visit_set(const char *name, const char *value)
{
	const char *now = setting_of(visited, name);
	struct change *change = changes;

	if (!*now || !strcmp(now, value))
		return *now;

	while (change && strcmp(change->name, name))
		change = change->earlier;
	if (!change) {
		change = allocated(malloc(sizeof(*change)));
		*change = (struct change){ changes, name, now };
		changes = change;
	}
	return display_set(visited, name, value, strlen(value));
}

/* Lets the present value outlast the visit. */
void visit_keep(const char *name)
{
	for (struct change *change = changes; change; change = change->earlier)
		if (!strcmp(change->name, name))
			change->value = setting_of(visited, name);
}

/* What is shown next outlasts the visit by so long. The text and the light stay on for it. */
void visit_linger(int seconds)
{
	linger_ms = seconds * 1000;
	visit_keep("display");
	visit_keep("backlight");
}

/* This runs at exit too, and the display may have gone. So no failure ends it. */
void visit_end(void)
{
	int waiter;

	if (display.fd < 0)
		return;
	for (; changes; changes = changes->earlier)
		if (strcmp(setting_of(visited, changes->name), changes->value))
			sysfile_write(changes->value, "%s/%s", display.sysfs, changes->name);

	/* The pop-up goes with its file. A second file waits until the display shows that. */
	close(display.fd);
	display.fd = -1;
	waiter = open(display.path, O_WRONLY | O_CLOEXEC);
	fsync(waiter);
	close(waiter);
}

/* Opens @path, or with NULL the display of -d, and lets no setting hide what is drawn. */
void visit_begin(const char *path)
{
	static const char *const visible[][2] = {
		{ "display", "1" }, { "display_timeout_ms", "0" }, { "font", "5x8" },
		{ "backlight", "1" }, { "backlight_timeout_ms", "0" }, { "color", "ffffff" },
	};

	visit_end();
	device_option = path ?: device_option;
	display_open(&display, O_WRONLY);
	atexit(visit_end);

	for (size_t i = 0; i < countof(visible); i++)
		visit_set(visible[i][0], visible[i][1]);
	if (needs_two_lines(visited))
		visit_set("lines", "2");
}

void visit_print(const char *text)
{
	display_write(visited, text, strlen(text));
}

/* A new, blank pop-up with no cursor, in front of any other. It takes ROM codes. */
void visit_clear(void)
{
	visit_print(format("\033[LP%d;%s\033[Lc\033[Lb", linger_ms, DECLARE_ROM_CODES));
}

/* Every cell, in one write. */
void visit_fill(int (*code_of)(int cell, int variant), int variant)
{
	char frame[VALUE_SIZE], *end = frame;

	for (int row = 0; row < display.rows; row++) {
		end += sprintf(end, "\033[%dH", row + 1);
		for (int column = 0; column < display.columns; column++)
			*end++ = code_of(row * display.columns + column, variant);
	}
	display_write(visited, frame, end - frame);
}

/* @rows has a byte for each row of pixels, and the top row in the highest. */
void visit_define_glyph(int glyph, uint64_t rows)
{
	visit_print(format("\033[LG%d%016" PRIx64 ";", glyph, rows));
}

/* What the driver has put on the display, with each row on an indented line. */
const char *visit_shown(void)
{
	char shown[VALUE_SIZE], *rest = shown;
	const char *lines = "";

	display_get(visited, "shown", shown);
	while (rest)
		lines = format("%s    %s\n", lines, strsep(&rest, "\n"));
	return lines;
}
