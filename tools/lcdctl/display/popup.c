// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <string.h>

#include "display/display.h"
#include "text/screen.h"

static struct {
	bool chosen, opened;
	int ms;
} popup;

/* Makes what follows a new pop-up, which stays for @seconds after the program ends. */
void popup_choose(const char *seconds)
{
	popup.chosen = true;
	popup.opened = false;
	popup.ms = parse_seconds(seconds, "--for", TEXTLCD_MAX_POPUP_MS / 1000) * 1000 + 0.5;
}

/*
 * Stores what a write to the device starts with, and returns its size. The pop-up
 * opens with its first text, so that a mistake in the command leaves no blank one.
 */
size_t begin_write(const struct display *lcd, char *bytes)
{
	if (!popup.chosen || popup.opened)
		return sprintf(bytes, "%s", DECLARE_UTF8);

	popup.opened = true;
	return sprintf(bytes, "\033[LP%d;%s", popup.ms, DECLARE_UTF8);
}

/* Replaces @count rows, all in one write, and leaves the cursor to whoever is using it. */
void draw_rows(const struct display *lcd, int first, int count, const struct text *rows)
{
	char name[16], value[sizeof(DECLARE_UTF8) + TEXT_MAX_BYTES] = DECLARE_UTF8;
	char bytes[MAX_ROWS * SEQUENCE_SIZE(sizeof(value))];
	size_t start = strlen(DECLARE_UTF8), size = begin_write(lcd, bytes);
	bool overflowed = false;

	for (int i = 0; i < count; i++) {
		overflowed |= rows[i].overflowed;
		snprintf(name, sizeof(name), "row%d", first + i);
		size += add_setting(lcd, bytes + size, name, value,
				    start + text_encode(&rows[i], value + start));
	}
	if (overflowed || !display_write(lcd, bytes, size))
		errx(EXIT_BAD_INPUT, "a row holds at most %d characters; shorten the text",
		     TEXT_MAX);
}
