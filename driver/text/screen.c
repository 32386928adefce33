// SPDX-License-Identifier: GPL-2.0
/* The screen in memory, and the edits that can be made to it. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "text/screen.h"

void textlcd_screen_init(struct textlcd_screen *screen, const struct textlcd_geometry *geometry,
			 enum textlcd_rom rom)
{
	*screen = (struct textlcd_screen){
		.geometry = geometry,
		.rom = rom,
		.display = true,
		.two_lines = geometry->two_lines,
		.scroll = true,
	};
	textlcd_screen_clear(screen);
}

/* Copy what belongs to the display as a whole, whichever screen is in front. */
void textlcd_screen_copy_settings(struct textlcd_screen *to, const struct textlcd_screen *from)
{
	to->rom = from->rom;
	to->encoding = from->encoding;
	to->display = from->display;
	to->two_lines = from->two_lines;
	to->tall_font = from->tall_font;
	to->wrap = from->wrap;
	to->scroll = from->scroll;
}

/* Give a screen that covers @back its settings, and the glyphs that @front has not defined. */
void textlcd_screen_inherit(struct textlcd_screen *front, const struct textlcd_screen *back)
{
	unsigned int i;

	textlcd_screen_copy_settings(front, back);
	for (i = 0; i < HD44780_GLYPHS; i++)
		if (!(front->defined_glyphs & BIT(i)))
			memcpy(front->glyphs[i], back->glyphs[i], HD44780_GLYPH_ROWS);
}

void textlcd_screen_clear(struct textlcd_screen *screen)
{
	textlcd_screen_erase(screen, 0, screen->geometry->cells);
	textlcd_screen_move(screen, 0, 0);
	screen->shift = 0;
}

bool textlcd_screen_is_blank(const struct textlcd_screen *screen)
{
	unsigned int i;

	for (i = 0; i < screen->geometry->cells; i++)
		if (!textlcd_cell_is_blank(screen->page.cells[i]))
			return false;
	return true;
}

/* Blank the cells from @from up to @to, as far as they exist. */
void textlcd_screen_erase(struct textlcd_screen *screen, unsigned int from, unsigned int to)
{
	const struct textlcd_geometry *geometry = screen->geometry;
	struct textlcd_page *page = &screen->page;

	to = min_t(unsigned int, to, geometry->cells);
	page->at.after_print = false;
	if (from >= to)
		return;

	page->moving_rows &= ~GENMASK((to - 1) / geometry->columns, from / geometry->columns);
	memset32(&page->cells[from], ' ', to - from);
}

/* Move the cells from @from up to @to by @by, within that range, and blank what they leave. */
void textlcd_screen_slide(struct textlcd_screen *screen, int from, int to, int by)
{
	unsigned int columns = screen->geometry->columns;
	int gap = min(by < 0 ? -by : by, to - from);
	u32 *cells = &screen->page.cells[from];
	size_t kept = (to - from - gap) * sizeof(*cells);

	if (by < 0) {
		memmove(cells, cells + gap, kept);
		textlcd_screen_erase(screen, to - gap, to);
	} else {
		memmove(cells + gap, cells, kept);
		textlcd_screen_erase(screen, from, from + gap);
	}
	screen->page.moving_rows &= ~GENMASK((to - 1) / columns, from / columns);
}

/* Put the cursor on the nearest cell. */
void textlcd_screen_move(struct textlcd_screen *screen, int column, int row)
{
	screen->page.at.row = clamp(row, 0, screen->geometry->rows - 1);
	textlcd_screen_move_in_row(screen, column);
}

/* Put the cursor on the nearest cell of its row. A scroll that is waiting goes on waiting. */
void textlcd_screen_move_in_row(struct textlcd_screen *screen, int column)
{
	screen->page.at = (struct textlcd_position){
		.column = clamp(column, 0, screen->geometry->columns - 1),
		.row = screen->page.at.row,
	};
}

/* Move as printing does, which may be to just past the last column. */
void textlcd_screen_step(struct textlcd_screen *screen, int by)
{
	screen->page.at = (struct textlcd_position){
		.column = clamp_t(int, screen->page.at.column + by, 0, screen->geometry->columns),
		.row = screen->page.at.row,
	};
}

/*
 * Call before a move that counts from the cursor. A program that fills every
 * row and then places the cursor means the first row, and does not want a scroll.
 */
void textlcd_screen_cancel_scroll(struct textlcd_screen *screen)
{
	if (screen->page.at.row == screen->geometry->rows)
		screen->page.at.row = 0;
}

/* Bring a cursor that waits below the last row onto the screen. */
void textlcd_screen_make_room(struct textlcd_screen *screen)
{
	const struct textlcd_geometry *geometry = screen->geometry;
	struct textlcd_page *page = &screen->page;

	if (!screen->scroll)
		textlcd_screen_cancel_scroll(screen);
	if (page->at.row < geometry->rows)
		return;

	textlcd_screen_slide(screen, 0, geometry->cells, -geometry->columns);
	page->at.row--;
	page->scrolls++;
}

void textlcd_screen_next_row(struct textlcd_screen *screen)
{
	textlcd_screen_make_room(screen);
	screen->page.at = (struct textlcd_position){ .row = screen->page.at.row + 1 };
	if (!screen->scroll)
		textlcd_screen_cancel_scroll(screen);
}

static void screen_put_cell(struct textlcd_screen *screen, u32 cell)
{
	struct textlcd_page *page = &screen->page;

	if (page->at.column == screen->geometry->columns) {
		page->at.after_print = false;
		if (!screen->wrap)
			return;
		textlcd_screen_next_row(screen);
	}
	/* This runs for each cell, where calls would cost a tenth of a write(). */
	if (page->at.row == screen->geometry->rows)
		textlcd_screen_make_room(screen);

	page->cells[page->at.row * screen->geometry->columns + page->at.column] = cell;
	page->moving_rows &= ~BIT(page->at.row);
	page->at = (struct textlcd_position){
		.column = page->at.column + 1, .row = page->at.row, .after_print = true,
	};
}

/* Print a character or a ROM code at the cursor. It takes up to two cells. */
void textlcd_screen_print(struct textlcd_screen *screen, u32 cell)
{
	const struct textlcd_position *at = &screen->page.at;
	u32 base, mark;

	if (cell < 0x80 || textlcd_cell_is_code(cell)) {
		screen_put_cell(screen, cell);
	} else if (textlcd_split_voiced(cell, &base, &mark)) {
		screen_put_cell(screen, base);
		screen_put_cell(screen, mark);
	} else if (!textlcd_is_zero_width(cell)) {
		screen_put_cell(screen, cell);
	} else if (at->after_print) {
		u32 *letter = &screen->page.cells[at->row * screen->geometry->columns +
						  at->column - 1];

		*letter = textlcd_compose(*letter, cell) ?: *letter;
	}
}

/* Replace the top @count rows of a user's glyph. */
void textlcd_screen_define_glyph(struct textlcd_screen *screen, unsigned int glyph,
				 const u8 *rows, size_t count)
{
	memcpy(screen->glyphs[glyph], rows, count);
	screen->defined_glyphs |= BIT(glyph);
}

/* The cell on which the cursor is seen. */
unsigned int textlcd_screen_column(const struct textlcd_screen *screen)
{
	return min_t(unsigned int, screen->page.at.column, screen->geometry->columns - 1);
}

unsigned int textlcd_screen_row(const struct textlcd_screen *screen)
{
	return min_t(unsigned int, screen->page.at.row, screen->geometry->rows - 1);
}
