// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "display/display.h"
#include "text/screen.h"

/* Of the pop-up that the next write opens, or -1 */
static int popup_ms = -1;

/* Makes what follows a new pop-up, which stays for @seconds after the program ends. */
void popup_choose(const char *seconds)
{
	popup_ms = parse_seconds(seconds, "--for", TEXTLCD_MAX_POPUP_MS / 1000) * 1000 + 0.5;
}

/*
 * Stores what a write to the device starts with, and returns its size. The pop-up
 * opens with its first text, so that a mistake in the command leaves no blank one.
 */
size_t begin_write(char *bytes)
{
	int size = popup_ms < 0 ? 0 : sprintf(bytes, "\033[LP%d;", popup_ms);

	popup_ms = -1;
	return size + sprintf(bytes + size, "%s", DECLARE_UTF8);
}

/* Replaces @count rows, all in one write, and leaves the cursor to whoever is using it. */
void draw_rows(const struct display *lcd, int first, int count, const struct text *rows)
{
	char name[16], value[sizeof(DECLARE_UTF8) + TEXT_MAX_BYTES] = DECLARE_UTF8;
	char bytes[MAX_ROWS * SEQUENCE_SIZE(sizeof(value))];
	size_t start = strlen(DECLARE_UTF8), size = begin_write(bytes);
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
