// SPDX-License-Identifier: GPL-2.0
/*
 * Screen to frame: characters become ROM codes and character-RAM slots.
 *
 * The display shift is drawn here as well. The controller's own shift cannot
 * be read, and can only be renewed by way of Home, which would show as a jump.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "render/render.h"

/* Put in @cells what each cell of the display shows, and tell @frame where the cursor is. */
static void render_lay_out(struct textlcd_frame *frame, const struct textlcd_screen *screen,
			   u32 *cells)
{
	const struct textlcd_geometry *geometry = screen->geometry;
	int cursor = textlcd_screen_row(screen) * geometry->columns + textlcd_screen_column(screen);
	u8 marks = (screen->cursor ? HD44780_CONTROL_CURSOR : 0) |
		   (screen->blink ? HD44780_CONTROL_BLINK : 0);
	const struct textlcd_span *span;
	unsigned int i;

	memset32(cells, ' ', geometry->cells);
	textlcd_for_each_span(span, geometry) {
		if (!textlcd_span_is_lit(span, screen->two_lines))
			continue;

		for (i = 0; i < span->length; i++) {
			int source = textlcd_geometry_source(geometry, screen->two_lines,
							     screen->shift, span, i);

			if (source >= 0)
				cells[span->cell + i] = screen->page.cells[source];
			if (source == cursor && marks) {
				frame->cursor_chip = span->chip;
				frame->cursor_address = HD44780_DDRAM | (span->address + i);
				frame->control |= marks;
			}
		}
	}
}

/* Give their codes to the cells that need no table. Returns whether that was all of them. */
static bool render_take_codes(struct textlcd_frame *frame, const u32 *cells, unsigned int count)
{
	bool all = true;
	unsigned int i;

	for (i = 0; i < count; i++) {
		u32 cell = cells[i];

		frame->codes[i] = cell;
		if (textlcd_in_every_rom(cell))
			continue;

		if (textlcd_cell_is_glyph(cell)) {
			frame->codes[i] = cell % HD44780_GLYPHS;
			frame->substitutes[i] = ' ';
			frame->shown_slots |= textlcd_frame_slots(frame, frame->codes[i]);
		} else if (!textlcd_cell_is_code(cell)) {
			all = false;
		}
	}
	return all;
}

/**
 * textlcd_render() - draw a screen
 * @frame: the result, padding included, so that frames can be compared whole
 * @last: the frame before it, or a zeroed one; not the same object as @frame
 * @screen: what to draw
 */
void textlcd_render(struct textlcd_frame *frame, const struct textlcd_frame *last,
		    const struct textlcd_screen *screen)
{
	const struct textlcd_geometry *geometry = screen->geometry;
	u32 moved[TEXTLCD_MAX_CELLS];
	const u32 *cells = screen->page.cells;

	memset(frame, 0, sizeof(*frame));
	frame->rom = screen->rom;
	frame->function = HD44780_FUNCTION |
			  (screen->two_lines ? HD44780_FUNCTION_TWO_LINES : 0) |
			  (screen->tall_font ? HD44780_FUNCTION_5X10 : 0);
	frame->control = HD44780_CONTROL | (screen->display ? HD44780_CONTROL_DISPLAY : 0);

	/* As a rule no cursor shows, and each cell of the display shows its own of the screen. */
	if (screen->shift || screen->cursor || screen->blink ||
	    (geometry->two_lines && !screen->two_lines)) {
		render_lay_out(frame, screen, moved);
		cells = moved;
	}

	/* A spelling outlasts the stretches of a marquee that have none of its words. */
	if (!render_take_codes(frame, cells, geometry->cells) ||
	    last->spelling != TEXTLCD_AS_WRITTEN)
		textlcd_spell(frame, last, screen, cells);
	textlcd_slots_give_to_user(frame, screen);
}

/*
 * Write what a person sees of a frame as UTF-8, where textlcd_readout_screen()
 * gives what was written. The form and the size of @text are the same.
 */
size_t textlcd_shown(const struct textlcd_frame *frame, const struct textlcd_geometry *geometry,
		     char *text)
{
	char *end = text;
	unsigned int cell;

	for (cell = 0; cell < geometry->cells; cell++) {
		u32 ch = frame->codes[cell];

		if (!(frame->control & HD44780_CONTROL_DISPLAY))
			ch = ' ';
		else if (ch >= HD44780_GLYPHS)
			ch = textlcd_rom_char(frame->rom, ch);
		else if (!textlcd_cell_is_code(frame->owners[ch]))
			ch = textlcd_font_char(frame->owners[ch]);
		end = textlcd_put_utf8(end, ch);
		if ((cell + 1) % geometry->columns == 0)
			*end++ = '\n';
	}
	return end - text;
}
