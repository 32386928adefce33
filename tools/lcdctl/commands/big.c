// SPDX-License-Identifier: GPL-2.0
#include "display/display.h"

static int run(void)
{
	struct text text = {}, rows[MAX_ROWS] = {};
	enum alignment alignment = ALIGN_CENTRE;
	const char *stray, *chosen_rows = NULL;
	struct row_range range;
	struct display lcd;

	for (int option; (option = next_option());) {
		if (option == 'a')
			alignment = parse_alignment(optarg);
		else if (option == 'f')
			popup_choose(optarg);
		else
			chosen_rows = optarg;
	}
	need_operand("TEXT");
	stray = stray_option();
	text_add_string(&text, joined_operands(), 0);

	display_open(&lcd, O_WRONLY);
	range = parse_rows(&lcd, chosen_rows);
	if (range.count < MIN_BIG_HEIGHT)
		errx(EXIT_BAD_INPUT, "big digits need two rows or more; use 'lcdctl row' for one");

	for (int i = 0; i < range.count; i++) {
		add_big_row(&rows[i], &text, i, range.count);
		if (count_cells(&rows[i]) > lcd.columns && stray)
			die_usage("with %s in it the text is too wide; put that before the text",
				  stray);
		if (count_cells(&rows[i]) > lcd.columns)
			errx(EXIT_BAD_INPUT, "the text needs %d columns and %s has %d; shorten it",
			     count_cells(&rows[i]), lcd.path, lcd.columns);
		fit_to(&rows[i], lcd.columns, alignment);
	}
	draw_rows(&lcd, range.first, range.count, rows);
	return display_finish(&lcd);
}

const struct command cmd_big = {
	.name = "big",
	.operands = "TEXT...",
	.summary = "Draw digits two to four rows high",
	.details = "Digits, ':' and '-' are drawn large; other characters keep their size.\n"
		   "The text is centred, and as high as the rows that it is given.\n",
	.options = { ALIGN_OPTION, ROWS_OPTION, FOR_OPTION },
	.run = run,
};
