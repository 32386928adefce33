/* SPDX-License-Identifier: GPL-2.0 */
/* From a screen to a frame of ROM codes and glyphs, and from a frame to transfers. */
#ifndef TEXTLCD_RENDER_H
#define TEXTLCD_RENDER_H

#include "text/screen.h"

/* Each needs fewer glyphs of the built-in font than the one before, as a rule. */
enum textlcd_spelling {
	TEXTLCD_AS_WRITTEN,
	TEXTLCD_CAPITALS,
	TEXTLCD_ROUGH_CAPITALS,
	TEXTLCD_SPELLING_COUNT
};

/**
 * struct textlcd_frame - a screen in the controller's terms
 * @owners: for each slot of character RAM, whose shape it holds: the number of
 *	a glyph of the font, or the cell of a user's; 0 if its content does not matter
 * @cgram: those shapes
 * @codes: for each cell of the display
 * @substitutes: for each cell that needs a slot, the ROM code that it shows while
 *	the slot is not ready, or if it got none; 0 for other cells
 * @letters: for each cell of a word, what the next frame needs to know it again
 * @shown_slots: bit mask of the slots that @codes use
 * @function: the function set, without the bits that depend on the wiring
 * @control: the display control
 * @cursor_chip: the controller that shows the cursor, if @control has one
 * @cursor_address: and where
 * @rom: the ROM that @codes are for
 * @spelling: of the Greek and Cyrillic words
 */
struct textlcd_frame {
	u32 owners[HD44780_GLYPHS];
	u8 cgram[HD44780_GLYPHS][HD44780_GLYPH_ROWS];
	u8 codes[TEXTLCD_MAX_CELLS];
	u8 substitutes[TEXTLCD_MAX_CELLS];
	u8 letters[TEXTLCD_MAX_CELLS];
	u8 shown_slots;
	u8 function;
	u8 control;
	u8 cursor_chip;
	u8 cursor_address;
	enum textlcd_rom rom;
	enum textlcd_spelling spelling;
};

static inline bool textlcd_frame_two_lines(const struct textlcd_frame *frame)
{
	return frame->function & HD44780_FUNCTION_TWO_LINES;
}

static inline bool textlcd_frame_is_5x10(const struct textlcd_frame *frame)
{
	return frame->function & HD44780_FUNCTION_5X10 && !textlcd_frame_two_lines(frame);
}

/* The bit mask of the 8-byte slots that @code, any value, shows. A 5x10 glyph takes two. */
static inline u8 textlcd_frame_slots(const struct textlcd_frame *frame, unsigned int code)
{
	if (code >= HD44780_GLYPHS)
		return 0;
	return textlcd_frame_is_5x10(frame) ? 3U << (code & ~1) : BIT(code);
}

void textlcd_render(struct textlcd_frame *frame, const struct textlcd_frame *last,
		    const struct textlcd_screen *screen);
size_t textlcd_shown(const struct textlcd_frame *frame, const struct textlcd_geometry *geometry,
		     char *text);
void textlcd_spell(struct textlcd_frame *frame, const struct textlcd_frame *last,
		   const struct textlcd_screen *screen, const u32 *cells);
int textlcd_slot_of(const struct textlcd_frame *frame, u16 glyph);
unsigned int textlcd_slots_left(const struct textlcd_frame *frame);
void textlcd_slots_give_to_font(struct textlcd_frame *frame, const struct textlcd_frame *last,
				const struct textlcd_screen *screen, const u16 *glyphs);
void textlcd_slots_give_to_user(struct textlcd_frame *frame, const struct textlcd_screen *screen);

#define TEXTLCD_RAM_UNKNOWN	0xffff

/*
 * What one controller is believed to hold. RAM may be %TEXTLCD_RAM_UNKNOWN, and
 * a register %TEXTLCD_UNKNOWN.
 */
struct textlcd_shadow {
	u32 owners[HD44780_GLYPHS];
	u16 cgram[HD44780_GLYPHS][HD44780_GLYPH_ROWS];
	u16 codes[TEXTLCD_MAX_CELLS];
	u8 function;
	u8 control;
	u8 address;
};

/* Takes the transfers. It counts on entry mode "increment" and on no shift. */
struct textlcd_sink {
	void (*send)(struct textlcd_sink *sink, const struct textlcd_transfer *transfer);
};

void textlcd_shadow_forget(struct textlcd_shadow *shadow);
void textlcd_diff(struct textlcd_shadow *shadows, const struct textlcd_frame *frame,
		  const struct textlcd_geometry *geometry, struct textlcd_sink *sink);

#endif
