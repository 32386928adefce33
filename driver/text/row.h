/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_ROW_H
#define TEXTLCD_ROW_H

#include "text/screen.h"

/* The most characters in a row's text, and the most cells that they can take. */
#define TEXTLCD_ROW_MAX		1024
#define TEXTLCD_ROW_MAX_CELLS	(2 * TEXTLCD_ROW_MAX)

/* Stands after a row's prefix, and again before its suffix. */
#define TEXTLCD_ROW_SEPARATOR	0x1f

/**
 * struct textlcd_row - text for one row, which may be longer than the row
 * @text: cells, with the two separators if it has any; the caller allocates and frees it
 * @length: entries in @text
 * @characters: how many counted towards %TEXTLCD_ROW_MAX
 * @start: where in @text the part that may move starts; 0 if there are no separators
 * @end: the entry after the last one of that part
 * @offset: cells by which that part has moved
 * @started: the marquee's clock has taken note of the row
 */
struct textlcd_row {
	u32 *text;
	u16 length;
	u16 characters;
	u16 start;
	u16 end;
	u16 offset;
	bool started;
};

size_t textlcd_last_line(const u8 *bytes, size_t count);
int textlcd_row_parse(struct textlcd_row *row, const u8 *bytes, size_t count,
		      enum textlcd_encoding encoding);
void textlcd_row_swap(struct textlcd_screen *screen, struct textlcd_row *rows, unsigned int index,
		      struct textlcd_row *row);
void textlcd_row_step(struct textlcd_screen *screen, struct textlcd_row *rows, unsigned int index);

#endif
