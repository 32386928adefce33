/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PANEL_H
#define PANEL_H

#include <linux/bits.h>

#include "tables/hd44780.h"
#include "tables/tables.h"

#define GLYPH_ROWS_5X10	11

/*
 * What a cell looks like: LOOK_ROM and a code, or else the pixels of character
 * RAM, five bits a row from the lowest up.
 */
#define LOOK_ROM	BIT_ULL(63)
#define LOOK_BLANK	(LOOK_ROM | ' ')
#define LOOK_ROW_BITS	5

struct panel_chip {
	u8 ddram[128];
	u8 cgram[64];
	u8 address;
	bool in_cgram;
	bool lost;	/* datasheets differ on where the counter went */
	u8 function;
	u8 control;
};

struct panel {
	struct textlcd_shape shape;
	struct panel_chip chips[TEXTLCD_MAX_CHIPS];
};

struct panel_place {
	unsigned int chip;
	unsigned int address;
};

void panel_init(struct panel *panel, const struct textlcd_shape *shape);
void panel_scramble(struct panel *panel, u8 seed);
void panel_take(struct panel *panel, const struct textlcd_transfer *transfer);
struct panel_place panel_place(const struct panel *panel, unsigned int cell);
bool panel_is_lit(const struct panel *panel, unsigned int cell);
u8 panel_code(const struct panel *panel, unsigned int cell);
u64 panel_look(const struct panel *panel, unsigned int cell);
int panel_cursor(const struct panel *panel);
u64 look_of_rows(const u8 *rows, unsigned int count);

#endif
