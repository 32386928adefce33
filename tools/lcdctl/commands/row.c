// SPDX-License-Identifier: GPL-2.0
#include "display/display.h"

struct config {
	const char *prefix, *suffix;
	enum alignment alignment;
	bool cut;
	unsigned int text_flags;
};

static void compose(const struct display *lcd, const struct config *config, struct text *row,
		    struct text *text)
{
	struct text suffix = {};
	bool parted;
	int room;

	text_add_string(row, config->prefix, config->text_flags);
	text_add_string(&suffix, config->suffix, config->text_flags);
	room = room_between(lcd, row, &suffix);
	if (config->cut || (count_cells(text) <= room && !text->overflowed))
		fit_to(text, room, config->alignment);

	parted = count_cells(text) > room && room < lcd->columns;
	text_repeat(row, MOVING_MARK, parted);
	text_append(row, text);
	text_repeat(row, MOVING_MARK, parted);
	text_append(row, &suffix);
}

static int run(void)
{
	struct config config = { .prefix = "", .suffix = "" };
	struct text text = {}, row = {};
	struct display lcd;
	const char *number;

	for (int option; (option = next_option());) {
		if (option == 'a')
			config.alignment = parse_alignment(optarg);
		else if (option == 'f')
			popup_choose(optarg);
		else if (option == 'g')
			config.text_flags |= TEXT_GLYPHS;
		else if (option == 'p')
			config.prefix = optarg;
		else if (option == 's')
			config.suffix = optarg;
		else
			config.cut = true;
	}
	number = next_operand("ROW");
	text_add_string(&text, joined_operands(), config.text_flags);

	display_open(&lcd, O_WRONLY);
	compose(&lcd, &config, &row, &text);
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
