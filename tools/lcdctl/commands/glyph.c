// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "display/settings.h"
#include "text/reader.h"

static void print_picture(const char *hex)
{
	unsigned long long rows = strtoull(hex, NULL, 16);

	for (int row = GLYPH_HEIGHT - 1; row >= 0; row--) {
		for (int column = GLYPH_WIDTH - 1; column >= 0; column--)
			putchar(rows >> (8 * row + column) & 1 ? '#' : '.');
		putchar('\n');
	}
}

static int run(void)
{
	const char *name, *path = "-";
	char hex[VALUE_SIZE];
	struct display lcd;
	bool print = false;

	while (next_option())
		print = true;
	name = format("glyph%d", parse_integer(next_operand("NUMBER"), "NUMBER", 0, NR_GLYPHS - 1));
	if (!print && more_operands())
		path = next_operand("FILE");
	end_of_operands();

	display_open(&lcd, print ? O_PATH : O_WRONLY);
	if (print) {
		display_get(&lcd, name, hex);
		print_picture(hex);
		return EXIT_SUCCESS;
	}

	snprintf(hex, sizeof(hex), "%016llx", read_glyph_file(path));
	setting_store_typed(&lcd, name, hex, false);
	return display_finish(&lcd);
}

const struct command cmd_glyph = {
	.name = "glyph",
	.operands = "NUMBER [FILE]",
	.summary = "Define one of your eight own glyphs",
	.details = "The picture, in FILE or on standard input, is up to 8 lines of 5 pixels: # is\n"
		   "lit and . is dark. Code from a character generator works too, such as\n"
		   "{0x04, 0x0e, 0x1f}. To show glyph 3: lcdctl row --glyphs 0 'Battery {3}'\n",
	.options = {
		{ 'p', "print", NULL, "print the glyph's picture, instead of setting it" },
	},
	.run = run,
};
