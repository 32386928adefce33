// SPDX-License-Identifier: GPL-2.0
#include "display/display.h"

static int run(void)
{
	struct display lcd;

	next_option();
	end_of_operands();

	display_open(&lcd, O_WRONLY);
	display_write(&lcd, "\f", 1);
	return display_finish(&lcd);
}

const struct command cmd_clear = {
	.name = "clear",
	.operands = "",
	.summary = "Blank the screen, and put the cursor at the top left",
	.run = run,
};
