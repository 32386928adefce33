// SPDX-License-Identifier: GPL-2.0
/*
 * Every update, in any test and in the fuzzer, is watched here instruction by
 * instruction, and its result is compared with a fresh drawing.
 */

#include <stdlib.h>
#include <string.h>

#include "display.h"

/* A user's glyph that is redefined on the display changes row by row. */
static bool is_being_redefined(const struct display *display, unsigned int cell, u64 look)
{
	const struct wish *old = &display->old.cells[cell];
	unsigned int row;
	u64 redefined;

	if (old->kind != WISH_USER_GLYPH || look & LOOK_ROM)
		return false;

	redefined = oracle_user_glyph(&display->screen, old->name);
	for (row = 0; row < GLYPH_ROWS_5X10; row++) {
		u64 pixels = 0x1fULL << row * LOOK_ROW_BITS;

		if ((look ^ old->shape) & pixels && (look ^ redefined) & pixels)
			return false;
	}
	return true;
}

static void check_cell_in_passing(const struct display *display, unsigned int cell)
{
	const struct wish *old = &display->old.cells[cell], *new = &display->new.cells[cell];
	u64 look = panel_look(&display->panel, cell);

	if (look == display->old_looks[cell] || oracle_allows(new, look))
		return;
	/* A line that was not scanned comes back with the text, or junk, that it had. */
	if (!display->was_lit[cell] && (look & LOOK_ROM || display->hidden_junk))
		return;
	CHECK(oracle_is_substitute(old, look) || is_being_redefined(display, cell, look),
	      "cell %u flashes as %#llx between %#llx and %#llx",
	      cell, look, old->shape, new->shape);
}

static void take_and_watch(struct textlcd_sink *sink, const struct textlcd_transfer *transfer)
{
	struct display *display = container_of(sink, struct display, sink);
	const struct panel_chip *chips = display->panel.chips;
	const struct panel_chip *chip = &chips[transfer->chip];
	bool one_cell = transfer->ram && !chip->in_cgram;
	unsigned int cell, address = chip->address;

	display->transfers++;
	panel_take(&display->panel, transfer);
	if (display->scrambled || (!transfer->ram && transfer->byte >= HD44780_CGRAM))
		return;

	if (display->geometry.chips > 1)
		CHECK(!(chips[0].control & 3) || !(chips[1].control & 3), "two cursors show");
	for (cell = 0; cell < display->geometry.cells; cell++)
		if (!one_cell || panel_place(&display->panel, cell).address == address)
			check_cell_in_passing(display, cell);
}

static void take_answer(struct textlcd_vt *vt, const char *text)
{
	struct display *display = container_of(vt, struct display, vt);

	strncat(display->answers, text, sizeof(display->answers) - 1 - strlen(display->answers));
}

void display_init(struct display *display, const struct textlcd_shape *shape, enum textlcd_rom rom)
{
	const char *error;
	int i;

	for (i = 0; i < TEXTLCD_MAX_ROWS; i++)
		free(display->rows[i].text);
	memset(display, 0, sizeof(*display));
	error = textlcd_geometry_init(&display->geometry, shape);
	CHECK(!error, "%s", error);
	textlcd_screen_init(&display->screen, &display->geometry, rom);
	for (i = 0; i < WRITERS; i++)
		textlcd_stream_init(&display->writers[i], &display->screen);
	textlcd_vt_init(&display->vt, &display->screen, take_answer);
	display->sink.send = take_and_watch;
	panel_init(&display->panel, shape);
	display_scramble(display, 0);
}

/* Upset the module, and tell the driver so. */
void display_scramble(struct display *display, u8 seed)
{
	int i;

	panel_scramble(&display->panel, seed);
	for (i = 0; i < TEXTLCD_MAX_CHIPS; i++)
		textlcd_shadow_forget(&display->shadows[i]);
	display->scrambled = true;
	display->hidden_junk = true;
}

static unsigned int draw(struct display *display)
{
	struct textlcd_frame last = display->frame;

	display->transfers = 0;
	textlcd_render(&display->frame, &last, &display->screen);
	textlcd_diff(display->shadows, &display->frame, &display->geometry, &display->sink);
	return display->transfers;
}

/* Only a user's glyph may take the slot of a drawn character that stays on screen. */
static void check_slots_are_kept(const struct display *display)
{
	const struct wish *old = display->old.cells, *new = display->new.cells;
	unsigned int cell, cells = display->geometry.cells;

	if (display->scrambled || display->old.slots != display->new.slots)
		return;
	for (cell = 0; cell < cells; cell++)
		if (new[cell].kind == WISH_USER_GLYPH)
			return;

	for (cell = 0; cell < cells; cell++)
		if (old[cell].kind == WISH_DRAWN && old[cell].name == new[cell].name &&
		    old[cell].shape == display->old_looks[cell])
			CHECK(panel_look(&display->panel, cell) == old[cell].shape,
			      "cell %u lost its glyph", cell);
}

static void check_against_fresh_drawing(const struct display *display, bool substitutes)
{
	static struct display fresh;
	unsigned int cell;

	display_init(&fresh, &display->panel.shape, display->screen.rom);
	fresh.screen = display->screen;
	draw(&fresh);

	/* Which characters get the last slots depends on which came first. */
	CHECK_EQ(oracle_check_display(&display->new, &fresh.screen, &fresh.panel), substitutes);
	for (cell = 0; cell < display->geometry.cells && !substitutes; cell++)
		CHECK_EQ(panel_look(&display->panel, cell), panel_look(&fresh.panel, cell));
}

/* What "shown" and lcdctl preview say is there must be what the panel has. */
static void check_shown(const struct display *display)
{
	char text[TEXTLCD_READOUT_SCREEN_MAX], *next = text;
	unsigned int cell, columns = display->geometry.columns;

	textlcd_shown(&display->frame, &display->geometry, text);
	for (cell = 0; cell < display->geometry.cells && display->screen.display; cell++) {
		u8 code = panel_code(&display->panel, cell), lead = *next++;
		unsigned int tail = (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0);
		u32 ch = tail ? lead & 0x3f >> tail : lead;

		while (tail--)
			ch = ch << 6 | (*next++ & 0x3f);
		next += (cell + 1) % columns == 0;
		if (ch == 0xfffd)
			CHECK_EQ(textlcd_rom_char(display->screen.rom, code), ch);
		else
			CHECK_EQ(panel_look(&display->panel, cell),
				 oracle_wish_for(&display->screen,
						 ch < 8 ? textlcd_code_cell(ch) : ch).shape);
	}
}

/* Make the display show the screen. Returns the number of transfers that it took. */
unsigned int display_update(struct display *display)
{
	unsigned int cell, transfers;

	display->old = display->new;
	oracle_wish(&display->new, &display->screen, &display->panel);
	for (cell = 0; cell < display->geometry.cells; cell++) {
		display->old_looks[cell] = panel_look(&display->panel, cell);
		display->was_lit[cell] = panel_is_lit(&display->panel, cell);
	}

	transfers = draw(display);
	check_slots_are_kept(display);
	check_shown(display);
	check_against_fresh_drawing(display, oracle_check_display(&display->new, &display->screen,
								  &display->panel));
	display->scrambled = false;
	display->hidden_junk &= !display->screen.two_lines;
	CHECK(!draw(display), "the same screen again took %u transfers", display->transfers);
	return transfers;
}

/* A store to a row's sysfs file. */
int display_set_row(struct display *display, unsigned int index, const void *bytes, size_t count)
{
	struct textlcd_row row = { .text = calloc(min(count, TEXTLCD_ROW_MAX_CELLS), sizeof(u32)) };
	int error = textlcd_row_parse(&row, bytes, count, display->screen.encoding);

	if (!error)
		textlcd_row_swap(&display->screen, display->rows, index, &row);
	free(row.text);
	return error;
}

void display_step_marquees(struct display *display)
{
	unsigned int i;

	for (i = 0; i < display->geometry.rows; i++)
		if (display->screen.page.moving_rows & BIT(i))
			textlcd_row_step(&display->screen, display->rows, i);
}

/* A blank display with the usual wiring for its size. It replaces the one before. */
struct display *display_new(unsigned int columns, unsigned int rows, enum textlcd_rom rom)
{
	const struct textlcd_shape shape = { columns, rows, columns * rows > 80 ? 2 : 1, 40 };
	static struct display display;

	display_init(&display, &shape, rom);
	display_update(&display);
	return &display;
}

/* A write and its update. Returns the number of transfers. */
unsigned int display_write(struct display *display, int writer, const void *bytes, size_t count)
{
	textlcd_stream_write(&display->writers[writer], bytes, count);
	return display_update(display);
}

void display_check_read(const char *file, int line, const struct display *display,
			const char *want, size_t size)
{
	char text[TEXTLCD_READOUT_SCREEN_MAX];
	size_t i, length = textlcd_readout_screen(&display->screen, text);

	for (i = 0; i < length; i++)
		if (text[i] == '\n')
			text[i] = '|';
	check_bytes(file, line, text, length, want, size);
}

void display_check_codes(const char *file, int line, const struct display *display,
			 const char *want, size_t size)
{
	u8 codes[TEXTLCD_MAX_CELLS];
	size_t i;

	for (i = 0; i < display->geometry.cells; i++) {
		codes[i] = panel_code(&display->panel, i);
		if (codes[i] < 0x10)
			codes[i] = '*';
	}
	check_bytes(file, line, codes, min(size, display->geometry.cells), want, size);
}
