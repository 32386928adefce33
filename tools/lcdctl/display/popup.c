// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>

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

/* Replaces @count rows. For a pop-up, none may be wider than the display. */
void draw_rows(const struct display *lcd, int first, int count, const struct text *rows)
{
	char bytes[MAX_ROWS * (TEXT_MAX_BYTES + 32)];
	size_t size;

	if (!popup.chosen) {
		for (int i = 0; i < count; i++)
			display_set_row(lcd, first + i, &rows[i]);
		return;
	}

	size = begin_write(lcd, bytes);
	for (int i = 0; i < count; i++) {
		size += sprintf(bytes + size, "\033[Lx0y%d;\033[K", first + i);
		size += text_encode(&rows[i], bytes + size);
	}
	display_write(lcd, bytes, size);
}
