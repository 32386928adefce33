/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_SCREEN_H
#define TEXTLCD_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "tables/geometry.h"
#include "tables/hd44780.h"
#include "tables/rom.h"
#include "text/cell.h"

/* Things that users ask to happen once. Whoever carries one out clears it. */
#define TEXTLCD_REQUEST_INIT		BIT(0)
#define TEXTLCD_REQUEST_FLASH		BIT(1)
#define TEXTLCD_REQUEST_WAKE		BIT(2)
#define TEXTLCD_REQUEST_LIGHT_ON	BIT(3)
#define TEXTLCD_REQUEST_LIGHT_OFF	BIT(4)

/**
 * struct textlcd_position - the cursor
 * @column: equals the number of columns when the row is full
 * @row: equals the number of rows while a scroll waits for the next character
 * @return_column: where a carriage return came from, for a line feed that follows
 * @after_print: the cell on the left was just printed, and may take an accent
 */
struct textlcd_position {
	u8 column;
	u8 row;
	u8 return_column;
	bool after_print;
};

/**
 * struct textlcd_page - all that printing can change
 * @cells: in reading order
 * @at: the cursor
 * @moving_rows: bit mask of the rows that are a marquee
 * @scrolls: counts the times that printing has moved all rows up
 */
struct textlcd_page {
	u32 cells[TEXTLCD_MAX_CELLS];
	struct textlcd_position at;
	u32 moving_rows;
	u32 scrolls;
};

/* What users have asked to see, whether or not the display shows it yet. */
struct textlcd_screen {
	const struct textlcd_geometry *geometry;
	struct textlcd_page page;
	struct textlcd_position saved;
	u8 glyphs[HD44780_GLYPHS][HD44780_GLYPH_ROWS];
	u8 defined_glyphs;
	u8 shift;
	u8 requests;
	enum textlcd_rom rom;
	enum textlcd_encoding encoding;
	bool display;
	bool cursor;
	bool blink;
	bool two_lines;
	bool tall_font;
	bool wrap;
	bool scroll;
};

void textlcd_screen_init(struct textlcd_screen *screen, const struct textlcd_geometry *geometry,
			 enum textlcd_rom rom);
void textlcd_screen_copy_settings(struct textlcd_screen *to, const struct textlcd_screen *from);
void textlcd_screen_inherit(struct textlcd_screen *front, const struct textlcd_screen *back);
void textlcd_screen_reset(struct textlcd_screen *screen);
void textlcd_screen_clear(struct textlcd_screen *screen);
bool textlcd_screen_is_blank(const struct textlcd_screen *screen);
void textlcd_screen_erase(struct textlcd_screen *screen, unsigned int from, unsigned int to);
void textlcd_screen_slide(struct textlcd_screen *screen, int from, int to, int by);
void textlcd_screen_move(struct textlcd_screen *screen, int column, int row);
void textlcd_screen_move_in_row(struct textlcd_screen *screen, int column);
void textlcd_screen_step(struct textlcd_screen *screen, int by);
void textlcd_screen_cancel_scroll(struct textlcd_screen *screen);
void textlcd_screen_make_room(struct textlcd_screen *screen);
void textlcd_screen_next_row(struct textlcd_screen *screen);
void textlcd_screen_print(struct textlcd_screen *screen, u32 cell);
void textlcd_screen_shift(struct textlcd_screen *screen, int left);
void textlcd_screen_ask_for_light(struct textlcd_screen *screen, bool on);
void textlcd_screen_define_glyph(struct textlcd_screen *screen, unsigned int glyph,
				 const u8 *rows, size_t count);
unsigned int textlcd_screen_column(const struct textlcd_screen *screen);
unsigned int textlcd_screen_row(const struct textlcd_screen *screen);

#endif
