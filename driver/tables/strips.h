/* SPDX-License-Identifier: GPL-2.0 */
/* The form in which the font's pictures are written. */
#ifndef TEXTLCD_STRIPS_H
#define TEXTLCD_STRIPS_H

#include <linux/kernel.h>

#include "tables/tables.h"

#define STRIP_GLYPHS	8

/* Every row of five pixels, named by its picture and counted in binary. */
enum {
	_____, ____X, ___X_, ___XX, __X__, __X_X, __XX_, __XXX,
	_X___, _X__X, _X_X_, _X_XX, _XX__, _XX_X, _XXX_, _XXXX,
	X____, X___X, X__X_, X__XX, X_X__, X_X_X, X_XX_, X_XXX,
	XX___, XX__X, XX_X_, XX_XX, XXX__, XXX_X, XXXX_, XXXXX,
};

/*
 * Up to STRIP_GLYPHS glyphs side by side. Code points ascend within a strip and
 * from each strip to the next; to add one, split a strip that is full.
 */
struct textlcd_strip {
	u32 chars[STRIP_GLYPHS];
	u8 pixels[HD44780_GLYPH_ROWS][STRIP_GLYPHS];
};

struct textlcd_font_part {
	const struct textlcd_strip *strips;
	unsigned int count;
};

extern const struct textlcd_font_part textlcd_font_latin, textlcd_font_scripts,
	textlcd_font_symbols;

#endif
