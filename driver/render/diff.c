// SPDX-License-Identifier: GPL-2.0
/*
 * The transfers that turn what the display holds into a frame.
 *
 * Their order matters, because every step is visible: a slot gets a new shape
 * only when no cell shows its old one, and a cell points at a slot only when
 * the shape is complete. The cursor is wherever the address counter is, so it
 * is hidden while the counter is away.
 */

#include <linux/string.h>

#include "render/render.h"

struct diff {
	const struct textlcd_geometry *geometry;
	const struct textlcd_frame *frame;
	struct textlcd_shadow *shadow;
	struct textlcd_sink *sink;
	u8 chip;
	u8 control;
	bool addressed;
};

void textlcd_shadow_forget(struct textlcd_shadow *shadow)
{
	memset(shadow, 0, sizeof(*shadow));
	memset(shadow->cgram, 0xff, sizeof(shadow->cgram));
	memset(shadow->codes, 0xff, sizeof(shadow->codes));
}

static void diff_send(struct diff *diff, bool ram, u8 byte)
{
	const struct textlcd_transfer transfer = {
		.chip = diff->chip, .ram = ram, .byte = byte, .address = diff->shadow->address,
	};

	diff->sink->send(diff->sink, &transfer);
}

static void diff_set_register(struct diff *diff, u8 *known, u8 instruction)
{
	if (*known == instruction)
		return;
	*known = instruction;
	diff_send(diff, false, instruction);
}

static void diff_hide_cursor(struct diff *diff)
{
	u8 *known = &diff->shadow->control;

	diff_set_register(diff, known,
			  (*known == TEXTLCD_UNKNOWN ? diff->control : *known) & ~HD44780_CURSORS);
}

/* Whether a write at @address only carries the cursor along its row to where it is going. */
static bool diff_is_typing(const struct diff *diff, u8 address)
{
	u8 from = diff->shadow->address, to = diff->frame->cursor_address;
	const struct textlcd_span *span;

	if (diff->shadow->control == TEXTLCD_UNKNOWN || address < from || address >= to)
		return false;

	textlcd_for_each_span(span, diff->geometry)
		if (span->chip == diff->chip && from >= (HD44780_DDRAM | span->address) &&
		    to < HD44780_DDRAM + span->address + span->length)
			return true;
	return false;
}

static void diff_seek(struct diff *diff, u8 address)
{
	struct textlcd_shadow *shadow = diff->shadow;

	if ((shadow->control == TEXTLCD_UNKNOWN || shadow->control & HD44780_CURSORS) &&
	    !diff_is_typing(diff, address))
		diff_hide_cursor(diff);

	/* A counter that has stood idle for hours is not to be trusted with text. */
	if (!diff->addressed)
		shadow->address = TEXTLCD_UNKNOWN;
	diff->addressed = true;
	diff_set_register(diff, &shadow->address, address);
}

static void diff_set_ram(struct diff *diff, u16 *known, u8 address, u8 value)
{
	struct textlcd_shadow *shadow = diff->shadow;

	if (*known == value)
		return;
	if (!diff->addressed || shadow->address != address || shadow->control & HD44780_CURSORS)
		diff_seek(diff, address);

	*known = value;
	shadow->address = textlcd_geometry_next(diff->geometry,
						shadow->function & HD44780_FUNCTION_TWO_LINES,
						address);
	diff_send(diff, true, value);
}

/*
 * Write each cell whose code needs none of the slots in @unready. Of the rest,
 * those that show a slot in @vacate get their substitute. Returns the slots that
 * are on the display afterwards.
 */
static u8 diff_write_cells(struct diff *diff, u8 unready, u8 vacate)
{
	const struct textlcd_frame *frame = diff->frame;
	bool two_lines = diff->shadow->function & HD44780_FUNCTION_TWO_LINES;
	const struct textlcd_span *span;
	unsigned int i;
	u8 shown = 0;

	textlcd_for_each_span(span, diff->geometry) {
		if (span->chip != diff->chip || !textlcd_span_is_lit(span, two_lines))
			continue;

		for (i = 0; i < span->length; i++) {
			u8 address = HD44780_DDRAM | (span->address + i);
			unsigned int cell = span->cell + i;
			u16 *known = &diff->shadow->codes[cell];

			/* Most cells have a ROM code, and keep it. */
			if (*known == frame->codes[cell] && *known >= HD44780_GLYPHS)
				continue;
			if (!(textlcd_frame_slots(frame, frame->codes[cell]) & unready))
				diff_set_ram(diff, known, address, frame->codes[cell]);
			else if (textlcd_frame_slots(frame, *known) & vacate)
				diff_set_ram(diff, known, address, frame->substitutes[cell]);
			shown |= textlcd_frame_slots(frame, *known);
		}
	}
	return shown;
}

static void diff_load_slots(struct diff *diff, u8 slots)
{
	unsigned int slot, row;

	for (slot = 0; slot < HD44780_GLYPHS; slot++)
		for (row = 0; slots & BIT(slot) && row < HD44780_GLYPH_ROWS; row++)
			diff_set_ram(diff, &diff->shadow->cgram[slot][row],
				     HD44780_CGRAM | (slot * HD44780_GLYPH_ROWS + row),
				     diff->frame->cgram[slot][row]);
}

static void diff_write_ram(struct diff *diff)
{
	const struct textlcd_frame *frame = diff->frame;
	struct textlcd_shadow *shadow = diff->shadow;
	u8 unready = 0, changing_hands = 0;
	unsigned int slot, row;

	for (slot = 0; slot < HD44780_GLYPHS; slot++) {
		if (!frame->owners[slot])
			continue;
		for (row = 0; row < HD44780_GLYPH_ROWS; row++)
			if (shadow->cgram[slot][row] != frame->cgram[slot][row])
				unready |= BIT(slot);
		/* A user who redefines a glyph on screen wants to see it change. */
		if (shadow->owners[slot] != frame->owners[slot])
			changing_hands |= BIT(slot);
		shadow->owners[slot] = frame->owners[slot];
	}

	while (unready) {
		u8 loadable = unready & ~(diff_write_cells(diff, unready, 0) & changing_hands);

		/* Cells and slots wait for each other in a ring: substitutes break it. */
		if (!loadable) {
			diff_write_cells(diff, unready, unready);
			loadable = unready;
		}
		diff_load_slots(diff, loadable);
		unready &= ~loadable;
	}
	diff_write_cells(diff, 0, 0);
}

static void diff_set_function(struct diff *diff)
{
	struct textlcd_shadow *shadow = diff->shadow;

	if (shadow->function == diff->frame->function)
		return;

	/* It changes which slot a code shows, and how display RAM is addressed. */
	if (shadow->function != TEXTLCD_UNKNOWN) {
		u8 control;

		diff_hide_cursor(diff);
		diff_write_cells(diff, 0xff, 0xff);
		control = shadow->control;
		textlcd_shadow_forget(shadow);
		shadow->control = control;
	}
	diff_set_register(diff, &shadow->function, diff->frame->function);
}

static void diff_update_chip(struct diff *diff)
{
	const struct textlcd_frame *frame = diff->frame;
	struct textlcd_shadow *shadow = diff->shadow;

	diff->control = frame->control;
	if (diff->chip != frame->cursor_chip)
		diff->control &= ~HD44780_CURSORS;

	/* What is switched off goes before the text changes, the rest after it. */
	if (shadow->control != TEXTLCD_UNKNOWN)
		diff_set_register(diff, &shadow->control, shadow->control & diff->control);
	diff_set_function(diff);
	diff_write_ram(diff);
	if (diff->control & HD44780_CURSORS)
		diff_set_register(diff, &shadow->address, frame->cursor_address);
	diff_set_register(diff, &shadow->control, diff->control);
}

/* Send @sink what differs between @frame and @shadows, of which each controller has one. */
void textlcd_diff(struct textlcd_shadow *shadows, const struct textlcd_frame *frame,
		  const struct textlcd_geometry *geometry, struct textlcd_sink *sink)
{
	unsigned int i;

	/* The cursor's controller is last, so that there are never two cursors. */
	for (i = 1; i <= geometry->chips; i++) {
		unsigned int chip = (frame->cursor_chip + i) % geometry->chips;
		struct diff diff = {
			.geometry = geometry, .frame = frame, .shadow = &shadows[chip],
			.sink = sink, .chip = chip,
		};

		diff_update_chip(&diff);
	}
}
