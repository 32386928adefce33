// SPDX-License-Identifier: GPL-2.0
#include "display/display.h"

static int run(void)
{
	struct text text = {}, row = {}, tail = {};
	const char *number, *prefix = "", *suffix = "";
	enum alignment alignment = ALIGN_LEFT;
	unsigned int text_flags = 0;
	bool cut = false, parted;
	struct display lcd;
	int room;

	for (int option; (option = next_option());) {
		if (option == 'a')
			alignment = parse_alignment(optarg);
		else if (option == 'f')
			popup_choose(optarg);
		else if (option == 'g')
			text_flags |= TEXT_GLYPHS;
		else if (option == 'p')
			prefix = optarg;
		else if (option == 's')
			suffix = optarg;
		else
			cut = true;
	}
	number = next_operand("ROW");
	text_add_string(&text, joined_operands(), text_flags);
	text_add_string(&row, prefix, text_flags);
	text_add_string(&tail, suffix, text_flags);

	display_open(&lcd, O_WRONLY);
	room = room_between(&lcd, &row, &tail);
	if (cut || (count_cells(&text) <= room && !text.overflowed))
		fit_to(&text, room, alignment);

	parted = count_cells(&text) > room && room < lcd.columns;
	text_repeat(&row, MOVING_MARK, parted);
	text_append(&row, &text);
	text_repeat(&row, MOVING_MARK, parted);
	text_append(&row, &tail);
	draw_rows(&lcd, parse_row(&lcd, number), 1, &row);
	return display_finish(&lcd);
}

const struct command cmd_row = {
	.name = "row",
	.operands = "ROW [TEXT]...",
	.summary = "Replace one row",
	.details = "The other rows and the cursor stay. A text that is too long for the row moves\n"
		   "through it. Everything after ROW is text, so options go before it.\n",
	.options = {
		ALIGN_OPTION,
		{ 'c', "cut", NULL, "cut a long text, so that it does not move" },
		{ 'p', "prefix", "TEXT", "keep TEXT at the left end of the row" },
		{ 's', "suffix", "TEXT", "keep TEXT at the right end of the row" },
		GLYPHS_OPTION,
		FOR_OPTION,
	},
	.run = run,
};
