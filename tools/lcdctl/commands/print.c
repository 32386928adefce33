// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "display/display.h"

static size_t format_move(const struct display *lcd, char *at, char *bytes)
{
	char *row = at;
	int column;

	strsep(&row, ",");
	if (!row)
		die_usage("--at takes COLUMN,ROW, such as 4,1, not '%s'", at);
	column = parse_integer(at, "COLUMN", 0, lcd->columns - 1);
	return sprintf(bytes, "\033[Lx%dy%d;", column, parse_row(lcd, row));
}

static int run(void)
{
	bool clear = false, no_newline = false;
	char bytes[TEXT_MAX_BYTES + 64], *at = NULL;
	unsigned int text_flags = TEXT_LINES;
	struct text text = {};
	struct display lcd;
	size_t size;

	for (int option; (option = next_option());) {
		if (option == 'p')
			at = optarg;
		else if (option == 'c')
			clear = true;
		else if (option == 'f')
			popup_choose(optarg);
		else if (option == 'n')
			no_newline = true;
		else
			text_flags |= TEXT_GLYPHS;
	}
	text_add_string(&text, joined_operands(), text_flags);
	if (text.overflowed)
		errx(EXIT_BAD_INPUT, "print takes at most %d characters; use 'lcdctl show'",
		     TEXT_MAX);

	/* All in one write, so that no other writer can move the cursor meanwhile. */
	display_open(&lcd, O_WRONLY);
	size = begin_write(bytes);
	if (clear)
		bytes[size++] = '\f';
	if (at)
		size += format_move(&lcd, at, bytes + size);
	size += text_encode(&text, bytes + size);
	if (!no_newline && !at)
		bytes[size++] = '\n';
	display_write(&lcd, bytes, size);
	return display_finish(&lcd);
}

const struct command cmd_print = {
	.name = "print",
	.operands = "[TEXT]...",
	.summary = "Write text at the cursor, and go to the next row",
	.details = "Like echo, but control bytes in TEXT do nothing and show as '?'.\n",
	.options = {
		{ 'c', "clear", NULL, "clear the screen first" },
		{ 'p', "at", "COLUMN,ROW", "start there, and stay in that row" },
		{ 'n', "no-newline", NULL, "leave the rest of the row, and the cursor after TEXT" },
		GLYPHS_OPTION,
		FOR_OPTION,
	},
	.run = run,
};
