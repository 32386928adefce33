/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_READOUT_H
#define TEXTLCD_READOUT_H

#include "text/parser.h"
#include "text/row.h"
#include "text/screen.h"

/* Room that the readouts need. Neither adds a NUL. */
#define TEXTLCD_READOUT_SCREEN_MAX	(TEXTLCD_MAX_CELLS * TEXTLCD_UTF8_MAX + TEXTLCD_MAX_ROWS)
#define TEXTLCD_READOUT_ROW_MAX		(TEXTLCD_ROW_MAX * TEXTLCD_UTF8_MAX + 1)

char *textlcd_put_utf8(char *text, u32 character);
size_t textlcd_readout_screen(const struct textlcd_screen *screen, char *text);
size_t textlcd_readout_row(const struct textlcd_screen *screen, const struct textlcd_row *rows,
			   unsigned int index, char *text);

#endif
