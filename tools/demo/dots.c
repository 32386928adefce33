// SPDX-License-Identifier: GPL-2.0
/*
 * The dots of a drawn glyph come from the panel's character RAM. The simulator
 * has no pictures of the ROM's, so those come from fonts in the same style.
 */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>

#include "../../tests/support/sim/abi.h"
#include "dots.h"
#include "tables/tables.h"

#define PANEL		"/sys/kernel/debug/textlcd-sim/panel0"
#define ASCII_FONT	"/demo/ascii-font.txt"
#define ASCII_PER_BLOCK	16
#define FONT_END	0x2800
#define FULL_ROW	0x1f

static uint8_t ascii[0x80][CELL_HEIGHT];
static int panel;

static void load_ascii_font(void)
{
	FILE *file = fopen(ASCII_FONT, "r");
	unsigned int row = 0;
	char line[128];

	if (!file)
		err(1, ASCII_FONT);
	while (fgets(line, sizeof(line), file)) {
		unsigned int first = ' ' + row / CELL_HEIGHT * ASCII_PER_BLOCK;

		if (line[0] != '.' && line[0] != '#')
			continue;
		for (unsigned int x = 0; line[x]; x++) {
			unsigned int ch = first + x / (CELL_WIDTH + 1);

			if (line[x] == '#' && ch < 0x80)
				ascii[ch][row % CELL_HEIGHT] |= 0x10 >> x % (CELL_WIDTH + 1);
		}
		row++;
	}
	fclose(file);
}

void display_open(void)
{
	load_ascii_font();
	panel = open(PANEL, O_RDWR);
	if (panel < 0)
		err(1, PANEL);
}

/* A shade stands for a shape that is no character: the user's own. */
static wchar_t recognise(const uint8_t *dots)
{
	uint8_t known[CELL_HEIGHT];

	for (wchar_t ch = '!'; ch < FONT_END; ch++)
		if (textlcd_font_glyph(ch, known) && !memcmp(known, dots, CELL_HEIGHT))
			return ch;
	return L'▒';
}

static void read_cell(struct cell *cell, uint64_t look)
{
	if (look & SIM_LOOK_GLYPH) {
		for (int y = 0; y < CELL_HEIGHT; y++)
			cell->dots[y] = look >> CELL_WIDTH * y & FULL_ROW;
		cell->ch = recognise(cell->dots);
		return;
	}
	cell->ch = textlcd_rom_char(TEXTLCD_ROM_A00, look & 0xff) ?: L'\ufffd';
	if (cell->ch < 0x80)
		memcpy(cell->dots, ascii[cell->ch], CELL_HEIGHT);
	else
		cell->no_picture = !textlcd_font_glyph(cell->ch, cell->dots);
}

static void draw_cursor(struct cell *cell, const struct sim_registers *reg, bool blink_phase)
{
	if (reg->cursor)
		cell->dots[CELL_HEIGHT - 1] = FULL_ROW;
	if (reg->blink && blink_phase)
		memset(cell->dots, FULL_ROW, CELL_HEIGHT);
}

void display_read(struct display *display)
{
	static struct sim_state state;
	static unsigned int reads;

	if (ioctl(panel, SIM_GET_STATE, &state))
		err(1, PANEL);

	memset(display, 0, sizeof(*display));
	display->lit = state.light;
	for (int row = 0; row < ROWS; row++)
		for (int column = 0; column < COLUMNS; column++)
			read_cell(&display->cells[row][column], state.looks[row][column]);
	if (state.cursors)
		draw_cursor(&display->cells[state.cursor_row][state.cursor_column],
			    &state.controller[0].reg, reads++ / 4 % 2);
}
