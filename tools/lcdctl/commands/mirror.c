// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "display/display.h"

#define POLL_SECONDS	0.1

static void draw(const struct display *lcd, bool plain)
{
	char rows[VALUE_SIZE], notes[64];
	struct picture picture = {
		.rows = rows, .columns = lcd->columns, .plain = plain, .notes = notes,
	};

	picture.size = display_get(lcd, "shown", rows);
	rows[picture.size++] = '\n';
	snprintf(notes, sizeof(notes), "%s%s%s",
		 display_is(lcd, "display", "0") ? " [display off]" : "",
		 display_is(lcd, "backlight", "0") ? " [light off]" : "",
		 display_is(lcd, "status", "no-answer") ? " [no answer]" : "");
	picture_draw(&picture);
}

static int run(void)
{
	bool live = false, plain = false;
	struct display lcd;

	for (int option; (option = next_option());) {
		live |= option == 'l';
		plain |= option == 'p';
	}
	end_of_operands();

	display_open(&lcd, O_PATH);
	catch_stop_signals(0);
	do
		draw(&lcd, plain);
	while (live && !ferror(stdout) && sleep_unless_stopped(POLL_SECONDS));
	return EXIT_SUCCESS;
}

const struct command cmd_mirror = {
	.name = "mirror",
	.operands = "",
	.summary = "Draw what the display shows, in the terminal",
	.details = "Your own glyphs appear as circled numbers.\n",
	.options = {
		{ 'l', "live", NULL, "follow changes until interrupted" },
		{ 'p', "plain", NULL, "print only the rows, without a frame" },
	},
	.run = run,
};
