// SPDX-License-Identifier: GPL-2.0
/*
 * Drawings are made of Unicode's block elements. The driver finds room for their
 * shapes, so the user's glyphs stay as they are.
 */
#include <math.h>

#include "display/display.h"

#define CELL_WIDTH	5
#define SPARK_LEVELS	8
#define DIGIT_WIDTH	3

#define DEGREE_SIGN	0xb0
#define MIDDLE_DOT	0xb7
#define UPPER_HALF	0x2580
#define LOWEST_BLOCK	0x2581
#define LOWER_HALF	0x2584

/* For each height, the pixels of "0123456789-". A cell is two pixels high. */
static const char *const fonts[MAX_ROWS + 1][2 * MAX_ROWS] = {
	[2] = {
		"### ##. ### ### #.# ### #.. ### ### ### ...",
		"#.# .#. ..# .## ### #.. ### ..# ### #.# ###",
		"#.# .#. #.. ..# ..# ..# #.# ..# #.# ### ...",
		"### ### ### ### ..# ### ### ..# ### ..# ...",
	},
	[3] = {
		"### .#. ### ### #.# ### ### ### ### ### ...",
		"#.# ##. ..# ..# #.# #.. #.. ..# #.# #.# ...",
		"#.# .#. ### ### ### ### ### ..# ### ### ###",
		"#.# .#. #.. ..# ..# ..# #.# ..# #.# ..# ...",
		"### ### ### ### ..# ### ### ..# ### ### ...",
		"... ... ... ... ... ... ... ... ... ... ...",
	},
	[4] = {
		"### .#. ### ### #.# ### ### ### ### ### ...",
		"#.# ##. ..# ..# #.# #.. #.. ..# #.# #.# ...",
		"#.# .#. ..# ..# #.# #.. #.. ..# #.# #.# ...",
		"#.# .#. ### ### ### ### ### ..# ### ### ###",
		"#.# .#. #.. ..# ..# ..# #.# ..# #.# ..# ...",
		"#.# .#. #.. ..# ..# ..# #.# ..# #.# ..# ...",
		"#.# .#. #.. ..# ..# ..# #.# ..# #.# ..# ...",
		"### ### ### ### ..# ### ### ..# ### ### ...",
	},
};

/* Rounded, but empty only at nothing and full only when done. */
static int lit_pixels(double fraction, int pixels)
{
	int lit;

	if (fraction <= 0)
		return 0;
	if (fraction >= 1)
		return pixels;
	lit = fraction * pixels + 0.5;
	return lit == pixels ? pixels - 1 : lit ?: 1;
}

/* Adds exactly @cells cells: a bar that fills @fraction of them, and then blanks. */
void add_bar(struct text *text, int cells, double fraction)
{
	/* Of Unicode's eighths, those that the driver draws 0 to 4 pixels wide. */
	static const uint16_t partial_cell[] = u" ▎▍▋▊";
	int lit = lit_pixels(fraction, CELL_WIDTH * cells);

	for (; cells > 0; cells--, lit -= CELL_WIDTH)
		text_add(text, lit >= CELL_WIDTH ? FULL_BLOCK : partial_cell[lit > 0 ? lit : 0]);
}

/* Adds a cell for each value. If @min or @max is NaN, it is taken from the values. */
void add_spark(struct text *text, const double *values, int count, double min, double max)
{
	double low = min, high = max;

	/* Each comparison is false while its bound is still NaN. */
	for (int i = 0; i < count; i++) {
		if (isnan(min) && !(values[i] >= low))
			low = values[i];
		if (isnan(max) && !(values[i] <= high))
			high = values[i];
	}

	for (int i = 0; i < count; i++) {
		int level;

		if (values[i] >= max)
			level = SPARK_LEVELS - 1;
		else if (values[i] <= low)
			level = 0;
		else
			level = (values[i] - low) / (high - low) * (SPARK_LEVELS - 1) + 0.5;
		text_add(text, LOWEST_BLOCK + level);
	}
}

/* The place of @c in the fonts, or -1 if it has no big form. */
static int font_index(uint32_t c)
{
	if (c >= '0' && c <= '9')
		return c - '0';
	return c == '-' ? 10 : -1;
}

static uint32_t big_form(int index, int column, int row, int height)
{
	int x = index * (DIGIT_WIDTH + 1) + column;
	bool upper = fonts[height][2 * row][x] == '#';
	bool lower = fonts[height][2 * row + 1][x] == '#';

	if (upper)
		return lower ? FULL_BLOCK : UPPER_HALF;
	return lower ? LOWER_HALF : ' ';
}

/* What @row shows of a character that stays small. */
static uint32_t small_form(uint32_t c, int row, int height)
{
	int upper_dot = (height - 2) / 2;

	if (c == ':')
		return row == upper_dot || row == upper_dot + 1 ? MIDDLE_DOT : ' ';
	return row == (c == DEGREE_SIGN ? 0 : height - 1) ? c : ' ';
}

/*
 * Adds one row of @text in digits that are @height rows high. All rows come out
 * equally wide. A small character takes the place of the gap between two digits,
 * so that 12:34 fits in 16 columns.
 */
void add_big_row(struct text *out, const struct text *text, int row, int height)
{
	bool after_big = false;

	for (int i = 0, end; i < text->length; i = end) {
		uint32_t c = text->chars[i];
		int index = font_index(c);
		struct text small = {};

		/* An accent, or the rest of an emoji, goes with the character before it. */
		for (int cells = 0; (end = end_of_fit(text, i, cells)) == i;)
			cells++;

		if (index >= 0) {
			text_repeat(out, ' ', after_big);
			for (int column = 0; column < DIGIT_WIDTH; column++)
				text_add(out, big_form(index, column, row, height));
		} else if (small_form(c, row, height) == c) {
			text_add_range(out, text, i, end);
		} else {
			text_add_range(&small, text, i, end);
			text_repeat(out, small_form(c, row, height), count_cells(&small));
		}
		after_big = index >= 0;
	}
}
