/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ORACLE_H
#define ORACLE_H

#include "panel.h"
#include "text/screen.h"

enum wish_kind {
	WISH_ROM,
	WISH_USER_GLYPH,
	WISH_DRAWN,
	WISH_LETTER,	/* of a word, which has one spelling throughout */
};

/* As written, in capitals, in rough capitals. */
#define SPELLINGS	3

/**
 * struct wish - what one cell of the display is to show
 * @kind: where its shape comes from
 * @name: the number of a user's glyph, or the character of the font
 * @shape: a look, as in panel.h
 * @substitute: the look while no slot is to be had
 * @spelt: for a letter, in each spelling, its look and that while its slot is loaded
 * @starts_word: it is the first letter
 */
struct wish {
	enum wish_kind kind;
	u32 name;
	u64 shape;
	u64 substitute;
	struct {
		u64 shape, substitute;
	} spelt[SPELLINGS];
	bool starts_word;
};

struct wishes {
	struct wish cells[TEXTLCD_MAX_CELLS];
	int cursor;
	unsigned int slots;
};

struct wish oracle_wish_for(const struct textlcd_screen *screen, u32 cell);
void oracle_wish(struct wishes *wishes, const struct textlcd_screen *screen,
		 const struct panel *panel);
u64 oracle_user_glyph(const struct textlcd_screen *screen, unsigned int glyph);
bool oracle_is_substitute(const struct wish *wish, u64 look);
bool oracle_allows(const struct wish *wish, u64 look);
bool oracle_check_display(const struct wishes *wishes, const struct textlcd_screen *screen,
			  const struct panel *panel);

#endif
