// SPDX-License-Identifier: GPL-2.0
/*
 * Which slot of character RAM holds which shape. The number of a user's glyph
 * is its slot. A glyph of the font stays where it was in the last frame.
 */

#include <linux/kernel.h>

#include "render/render.h"

/* The slot that holds a glyph of the font, or -1. */
int textlcd_slot_of(const struct textlcd_frame *frame, u16 glyph)
{
	int slot;

	for (slot = 0; slot < HD44780_GLYPHS; slot++)
		if (frame->owners[slot] == glyph)
			return slot;
	return -1;
}

/* How many more shapes the frame can show. */
unsigned int textlcd_slots_left(const struct textlcd_frame *frame)
{
	unsigned int slot, left = 0;

	for (slot = 0; slot < HD44780_GLYPHS; slot++)
		left += !(frame->shown_slots & BIT(slot));
	return textlcd_frame_is_5x10(frame) ? left / 2 : left;
}

/*
 * Best is a slot that is not on the display now, since it can be loaded at once;
 * next, one that holds no glyph of a user's. Users count up from 0.
 */
static int slots_pick(const struct textlcd_frame *frame, const struct textlcd_frame *last,
		      const struct textlcd_screen *screen)
{
	const u8 avoid[] = { last->shown_slots | screen->defined_glyphs, last->shown_slots, 0 };
	unsigned int i;
	int slot;

	for (i = 0; i < ARRAY_SIZE(avoid); i++)
		for (slot = HD44780_GLYPHS - 1; slot >= 0; slot--)
			if (!(textlcd_frame_slots(frame, slot) & (frame->shown_slots | avoid[i])))
				return slot;
	return -1;
}

static void slots_take(struct textlcd_frame *frame, int slot, u16 glyph)
{
	u8 slots = slot < 0 ? 0 : textlcd_frame_slots(frame, slot);

	if (!slots || slots & frame->shown_slots)
		return;

	frame->shown_slots |= slots;
	/* The lower half of a 5x10 glyph stays blank. */
	if (slots != BIT(slot)) {
		slot &= ~1;
		frame->owners[slot + 1] = glyph;
	}
	frame->owners[slot] = glyph;
	textlcd_font_pixels(glyph, frame->cgram[slot]);
}

/**
 * textlcd_slots_give_to_font() - make cells show glyphs of the font
 * @frame: its codes become those cells' substitutes
 * @last: the frame before it
 * @screen: what is being drawn
 * @glyphs: for each cell, the number of a glyph or 0
 */
void textlcd_slots_give_to_font(struct textlcd_frame *frame, const struct textlcd_frame *last,
				const struct textlcd_screen *screen, const u16 *glyphs)
{
	unsigned int i, cells = screen->geometry->cells;
	int slot;

	for (i = 0; i < cells; i++)
		if (glyphs[i])
			slots_take(frame, textlcd_slot_of(last, glyphs[i]), glyphs[i]);

	for (i = 0; i < cells; i++) {
		if (!glyphs[i])
			continue;
		if (textlcd_slot_of(frame, glyphs[i]) < 0)
			slots_take(frame, slots_pick(frame, last, screen), glyphs[i]);
		slot = textlcd_slot_of(frame, glyphs[i]);
		frame->substitutes[i] = frame->codes[i];
		if (slot >= 0)
			frame->codes[i] = slot;
	}
}

/* A user's glyphs that are not on screen are loaded too, where their slot is free. */
void textlcd_slots_give_to_user(struct textlcd_frame *frame, const struct textlcd_screen *screen)
{
	unsigned int slots = frame->shown_slots | screen->defined_glyphs;
	unsigned int slot, row;

	for (slot = 0; slots >> slot; slot++) {
		if (frame->owners[slot] || !(slots & BIT(slot)))
			continue;

		frame->owners[slot] = textlcd_code_cell(slot);
		for (row = 0; row < HD44780_GLYPH_ROWS; row++)
			frame->cgram[slot][row] = screen->glyphs[slot][row] & HD44780_GLYPH_PIXELS;
	}
}
