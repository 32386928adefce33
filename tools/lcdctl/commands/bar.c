// SPDX-License-Identifier: GPL-2.0
#include "display/display.h"

static int run(void)
{
	struct text text = {}, suffix = {};
	const char *row, *label = NULL;
	double value, max = 100;
	struct display lcd;

	for (int option; (option = next_option());) {
		if (option == 'f')
			popup_choose(optarg);
		else if (option == 'l')
			label = optarg;
		else if (option == 's')
			text_add_string(&suffix, optarg, 0);
		else
			max = parse_number(optarg, "--max");
	}
	if (max <= 0)
		die_usage("--max must be above 0");
	row = next_operand("ROW");
	value = parse_number(next_operand("VALUE"), "VALUE");
	end_of_operands();

	display_open(&lcd, O_WRONLY);
	add_label(&text, label);
	add_bar(&text, room_between(&lcd, &text, &suffix), value / max);
	text_append(&text, &suffix);
	draw_rows(&lcd, parse_row(&lcd, row), 1, &text);
	return display_finish(&lcd);
}

const struct command cmd_bar = {
	.name = "bar",
	.operands = "ROW VALUE",
	.summary = "Draw a progress bar",
	.details = "The bar is empty at 0 and fills the row at the maximum, a pixel at a time.\n",
	.options = {
		{ 'l', "label", "TEXT", "put TEXT before the bar" },
		{ 's', "suffix", "TEXT", "put TEXT at the right end of the row" },
		{ 'M', "max", "NUMBER", "the value of a full bar (default 100)" },
		FOR_OPTION,
	},
	.run = run,
};
