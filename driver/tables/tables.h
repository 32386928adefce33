/* SPDX-License-Identifier: GPL-2.0 */
/* What is known about modules and characters: addresses, ROMs, the font and Unicode. */
#ifndef TEXTLCD_TABLES_H
#define TEXTLCD_TABLES_H

#include <linux/types.h>

#include "tables/hd44780.h"

#define TEXTLCD_MAX_COLUMNS	64
#define TEXTLCD_MAX_ROWS	4
#define TEXTLCD_MAX_CELLS	160
#define TEXTLCD_MAX_CHIPS	2

/**
 * struct textlcd_shape - a module as its device-tree node describes it
 * @columns: display-width-chars
 * @rows: display-height-chars
 * @chips: controllers, one for each E line
 * @line_cells: cells in a line of the controller's display RAM
 * @buffer_width: internal-buffer-width, or 0
 * @split_row: hit,split-row
 * @four_lines: display RAM is four lines of 20 cells, as some controllers can have it
 */
struct textlcd_shape {
	u32 columns;
	u32 rows;
	u32 chips;
	u32 line_cells;
	u32 buffer_width;
	bool split_row;
	bool four_lines;
};

/* Cells that are neighbours both on the display and in display RAM. */
struct textlcd_span {
	u8 chip;
	u8 address;
	u8 cell;
	u8 length;
};

/*
 * Cells are numbered in reading order. The spans of a controller are in the
 * order of their addresses, which is the cheapest order to write them in. Lines
 * of display RAM start @line_step addresses apart.
 */
struct textlcd_geometry {
	u8 columns;
	u8 rows;
	u8 cells;
	u8 chips;
	u8 line_cells;
	u8 line_step;
	bool two_lines;
	u8 span_count;
	struct textlcd_span spans[TEXTLCD_MAX_ROWS];
};

#define textlcd_for_each_span(span, geometry) \
	for (span = (geometry)->spans; span < (geometry)->spans + (geometry)->span_count; span++)

struct textlcd_shape textlcd_usual_shape(u32 columns, u32 rows);
const char *textlcd_geometry_init(struct textlcd_geometry *geometry,
				  const struct textlcd_shape *shape);
bool textlcd_span_is_lit(const struct textlcd_span *span, bool two_lines);
int textlcd_geometry_source(const struct textlcd_geometry *geometry, bool two_lines,
			    unsigned int shift, const struct textlcd_span *span,
			    unsigned int offset);
u8 textlcd_geometry_next(const struct textlcd_geometry *geometry, bool two_lines, u8 address);

/* The character generator ROMs that modules are sold with. */
enum textlcd_rom {
	TEXTLCD_ROM_A00,
	TEXTLCD_ROM_A02,
	TEXTLCD_ROM_EUROPEAN,
	TEXTLCD_ROM_CYRILLIC,
	TEXTLCD_ROM_ASCII,	/* any other: only what all the rest share */
	TEXTLCD_ROM_ST7032,	/* also the US2066's ROM C */
	TEXTLCD_ROM_US2066_B,
	TEXTLCD_ROM_COUNT
};

extern const char *const textlcd_rom_names[TEXTLCD_ROM_COUNT];

/* Whether @ch is its own code whatever the ROM: ASCII, but for \ { | } ~. */
static inline bool textlcd_in_every_rom(u32 ch)
{
	return ch >= ' ' && ch <= 'z' && ch != '\\';
}

int textlcd_rom_code(enum textlcd_rom rom, u32 ch);
u32 textlcd_rom_char(enum textlcd_rom rom, u8 code);

u16 textlcd_font_find(u32 ch);
u32 textlcd_font_char(u16 glyph);
void textlcd_font_pixels(u16 glyph, u8 rows[HD44780_GLYPH_ROWS]);

u32 textlcd_look_alike(u32 ch);
char textlcd_plain(u32 ch);

static inline bool textlcd_is_greek(u32 ch)
{
	/* In between are a punctuation mark and three gaps. */
	return ch >= 0x0386 && ch <= 0x03ce &&
	       ch != 0x0387 && ch != 0x038b && ch != 0x038d && ch != 0x03a2;
}

bool textlcd_is_foreign_letter(u32 ch);
u32 textlcd_capital(u32 ch);
u32 textlcd_rough_capital(u32 capital);
char textlcd_transliterate(u32 ch);

bool textlcd_is_zero_width(u32 ch);
u32 textlcd_compose(u32 base, u32 mark);
bool textlcd_split_voiced(u32 ch, u32 *base, u32 *mark);
unsigned int textlcd_cells_for(u32 ch);
bool textlcd_is_wide(u32 ch);
u32 textlcd_pair_second(const u16 *pairs, u32 first);

#endif
