// SPDX-License-Identifier: GPL-2.0
#include "display/settings.h"

static int run(void)
{
	struct display lcd;
	bool clear = false;
	const char *text;

	while (next_option())
		clear = true;
	if (clear)
		end_of_operands();
	else
		need_operand("TEXT");
	text = clear ? "" : typed_value("alert", joined_operands());

	display_open(&lcd, O_WRONLY);
	setting_store_typed(&lcd, "alert", text, false);
	return display_finish(&lcd);
}

const struct command cmd_alert = {
	.name = "alert",
	.operands = "TEXT...",
	.summary = "Cover the screen with a message until it is cleared",
	.details = "Lines are broken between words. 'lcdctl get alert' prints the message.\n",
	.options = {
		{ 'c', "clear", NULL, "take the message away" },
	},
	.run = run,
};
