// SPDX-License-Identifier: GPL-2.0
/*
 * The built-in 5x8 font, for characters that a module's ROM lacks.
 *
 * It follows the ROMs' own letters: capitals fill rows 0 to 6, small letters
 * rows 2 to 6, and row 7 is for tails. Under an accent a capital shrinks to
 * rows 2 to 6. A character that has the shape of another is drawn only once;
 * textlcd_look_alike() leads to it.
 *
 * tests/host/unit/font-sheet makes a picture of the whole font.
 */

#include "tables/strips.h"

/* The strips are numbered from 0, through all three parts. */
static const struct textlcd_strip *font_strip(unsigned int index)
{
	if (index < textlcd_font_latin.count)
		return &textlcd_font_latin.strips[index];
	index -= textlcd_font_latin.count;
	if (index < textlcd_font_scripts.count)
		return &textlcd_font_scripts.strips[index];
	return &textlcd_font_symbols.strips[index - textlcd_font_scripts.count];
}

/* The number of a character's glyph, from 1; or 0 if the font lacks it. */
u16 textlcd_font_find(u32 ch)
{
	unsigned int index = 0, end, i;

	end = textlcd_font_latin.count + textlcd_font_scripts.count + textlcd_font_symbols.count;
	while (end - index > 1) {
		unsigned int middle = (index + end) / 2;

		if (font_strip(middle)->chars[0] <= ch)
			index = middle;
		else
			end = middle;
	}

	for (i = 0; i < STRIP_GLYPHS; i++)
		if (font_strip(index)->chars[i] == ch)
			return index * STRIP_GLYPHS + i + 1;
	return 0;
}

u32 textlcd_font_char(u16 glyph)
{
	return font_strip((glyph - 1) / STRIP_GLYPHS)->chars[(glyph - 1) % STRIP_GLYPHS];
}

/* The rows count from the top, and bit 4 is the left pixel. */
void textlcd_font_pixels(u16 glyph, u8 rows[HD44780_GLYPH_ROWS])
{
	const struct textlcd_strip *strip = font_strip((glyph - 1) / STRIP_GLYPHS);
	unsigned int row;

	for (row = 0; row < HD44780_GLYPH_ROWS; row++)
		rows[row] = strip->pixels[row][(glyph - 1) % STRIP_GLYPHS];
}
