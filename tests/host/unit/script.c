// SPDX-License-Identifier: GPL-2.0
/*
 * Play a script on a display, and check what must hold after any step. A twin
 * gets each write in small pieces, and must end up the same.
 */

#include <string.h>

#include "display.h"
#include "script.h"

/* columns, rows, controllers, cells in a line, buffer width, split row */
const struct textlcd_shape script_shapes[] = {
	{ 20, 4, 1, 40 }, { 16, 2, 1, 40 }, { 40, 4, 2, 40 }, { 16, 1, 1, 40, 0, true },
	{ 8, 1, 1, 40 }, { 8, 2, 1, 40 }, { 16, 1, 1, 40 }, { 16, 4, 1, 40 },
	{ 20, 2, 1, 40 }, { 24, 2, 1, 40 }, { 40, 1, 1, 40 }, { 40, 2, 1, 40 },
	{ 1, 1, 1, 40 }, { 1, 4, 1, 40 }, { 12, 3, 1, 40 }, { 27, 3, 2, 40 },
	{ 16, 4, 1, 40, 20 }, { 20, 4, 1, 64 }, { 64, 1, 1, 40 }, { 64, 2, 1, 64 },
};

const unsigned int script_shape_count = ARRAY_SIZE(script_shapes);

static void write_in_pieces(struct textlcd_stream *writer, const u8 *bytes, size_t size,
			    size_t piece)
{
	size_t done;

	for (done = 0; done < size; done += piece)
		textlcd_stream_write(writer, bytes + done, min(piece, size - done));
}

static void set_row(struct display *display, unsigned int index, const u8 *bytes, size_t size)
{
	struct textlcd_page before = display->screen.page, *page = &display->screen.page;
	unsigned int cell;
	int error;

	error = display_set_row(display, index, bytes, size);
	for (cell = 0; cell < display->geometry.cells; cell++)
		if (error || cell / display->geometry.columns != index)
			CHECK_EQ(page->cells[cell], before.cells[cell]);
	CHECK_EQ(page->at.column, before.at.column);
	CHECK_EQ(page->at.row, before.at.row);
}

static void step_marquees(struct display *display)
{
	struct textlcd_page before = display->screen.page;
	unsigned int cell, columns = display->geometry.columns;

	display_step_marquees(display);
	for (cell = 0; cell < display->geometry.cells; cell++)
		if (!(before.moving_rows & BIT(cell / columns)))
			CHECK_EQ(display->screen.page.cells[cell], before.cells[cell]);
		else if ((cell + 1) % columns && !display->rows[cell / columns].start)
			CHECK_EQ(display->screen.page.cells[cell], before.cells[cell + 1]);
}

static void act(struct display *display, u8 action, const u8 *payload, size_t size, size_t piece)
{
	static const enum textlcd_encoding encodings[] = {
		TEXTLCD_ENCODING_UTF8, TEXTLCD_ENCODING_UTF8, TEXTLCD_ENCODING_LATIN1,
		TEXTLCD_ENCODING_RAW,
	};
	struct textlcd_screen *screen = &display->screen;
	u8 value = size ? payload[0] : 0;
	size_t done;

	switch (action) {
	case ACTION_SET_ROW:
		if (size)
			set_row(display, value % display->geometry.rows, payload + 1, size - 1);
		break;
	case ACTION_STEP:
		while (size--)
			step_marquees(display);
		break;
	case ACTION_SWITCHES:
		screen->wrap = value & 1;
		screen->scroll = value & 2;
		screen->encoding = encodings[value >> 2 & 3];
		break;
	case ACTION_ROM:
		screen->rom = value % TEXTLCD_ROM_COUNT;
		break;
	case ACTION_POSITION:
		textlcd_screen_move(screen, value / 4, value % 4);
		break;
	case ACTION_SCRAMBLE:
		display_scramble(display, value);
		break;
	case ACTION_REOPEN:
		textlcd_stream_init(&display->writers[value % WRITERS], screen);
		break;
	case ACTION_WRITE_TTY:
		for (done = 0; done < size; done += piece)
			textlcd_vt_write(&display->vt, payload + done, min(piece, size - done));
		break;
	case ACTION_CLOSE_TTY:
		textlcd_parser_end(&display->vt.parser);
		break;
	default:
		write_in_pieces(&display->writers[action == ACTION_WRITE_OTHER],
				payload, size, piece);
	}
}

static void check_same_screen(const struct textlcd_screen *whole, const struct textlcd_screen *cut)
{
	struct textlcd_screen same;

	/* Both were zeroed whole, so their padding compares too. */
	memcpy(&same, cut, sizeof(same));
	same.geometry = whole->geometry;
	CHECK_BYTES(&same, sizeof(same), whole, sizeof(*whole));
}

static void check_screen_is_sound(const struct textlcd_screen *screen)
{
	const struct textlcd_geometry *geometry = screen->geometry;
	const struct textlcd_page *page = &screen->page;
	unsigned int i;

	CHECK(page->at.column <= geometry->columns && page->at.row <= geometry->rows,
	      "the cursor is at %d, %d", page->at.column, page->at.row);
	CHECK_EQ(page->moving_rows >> geometry->rows, 0);

	for (i = 0; i < TEXTLCD_MAX_CELLS; i++) {
		u32 cell = page->cells[i];

		if (i >= geometry->cells)
			CHECK_EQ(cell, 0);
		else if (textlcd_cell_is_code(cell))
			CHECK_EQ(cell & ~0xffU, TEXTLCD_CELL_CODE);
		else
			CHECK(cell >= ' ' && cell <= 0x10ffff && (cell < 0xd800 || cell > 0xdfff) &&
			      !textlcd_is_zero_width(cell), "cell %u holds U+%04X", i, cell);
	}
}

/* What is read from a display, written to a blank one, reads the same there. */
static void check_read_can_be_written(const struct display *display)
{
	char text[TEXTLCD_READOUT_SCREEN_MAX], again[TEXTLCD_READOUT_SCREEN_MAX];
	size_t length = textlcd_readout_screen(&display->screen, text);
	char row[TEXTLCD_READOUT_ROW_MAX];
	struct textlcd_stream writer;
	struct textlcd_screen copy;
	unsigned int i;

	textlcd_screen_init(&copy, &display->geometry, display->screen.rom);
	textlcd_stream_init(&writer, &copy);
	textlcd_stream_write(&writer, (const u8 *)text, length);
	/* Only the tty takes N'Ko letters. */
	if (!memchr(text, 0xdf, length))
		CHECK_BYTES(again, textlcd_readout_screen(&copy, again), text, length);

	for (i = 0; i < display->geometry.rows; i++) {
		length = textlcd_readout_row(&display->screen, display->rows, i, row);
		CHECK(memchr(row, '\n', length) == row + length - 1, "row %u is not one line", i);
	}
}

static void update(struct display *display)
{
	display_update(display);
	check_read_can_be_written(display);
}

void script_run(const u8 *script, size_t size)
{
	const u8 *end = script + size;
	static struct display whole, cut;
	const struct textlcd_shape *shape;

	if (size < 2)
		return;
	shape = &script_shapes[script[0] % script_shape_count];
	display_init(&whole, shape, script[1] % TEXTLCD_ROM_COUNT);
	display_init(&cut, shape, whole.screen.rom);

	for (script += 2; script < end;) {
		u8 action = *script++;
		const u8 *stop = memchr(script, SCRIPT_END, end - script) ?: end;

		act(&whole, action & SCRIPT_ACTION, script, stop - script, size);
		act(&cut, action & SCRIPT_ACTION, script, stop - script,
		    ((action & SCRIPT_CUT) >> SCRIPT_CUT_SHIFT) + 1);
		check_same_screen(&whole.screen, &cut.screen);
		check_screen_is_sound(&whole.screen);
		if (action & SCRIPT_UPDATE)
			update(&whole);
		script = stop + (stop < end);
	}
	update(&whole);
}
