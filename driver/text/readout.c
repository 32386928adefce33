// SPDX-License-Identifier: GPL-2.0
/* The screen as UTF-8 text. */

#include "text/screen.h"

/* Returns the new end. The kernel's utf32_to_utf8() would need CONFIG_NLS. */
char *textlcd_put_utf8(char *text, u32 character)
{
	unsigned int tail = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	*text++ = tail ? 0xff80 >> tail | character >> 6 * tail : character;
	while (tail--)
		*text++ = 0x80 | (character >> 6 * tail & 0x3f);
	return text;
}

static char *readout_cells(char *text, enum textlcd_rom rom, const u32 *cells, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		u32 character = cells[i];
		u32 voiced = i + 1 < count ? textlcd_compose(character, cells[i + 1]) : 0;

		if (textlcd_cell_is_glyph(character)) {
			character %= HD44780_GLYPHS;
		} else if (textlcd_cell_is_code(character)) {
			character = textlcd_rom_char(rom, character & 0xff);
		} else if (voiced) {
			character = voiced;
			i++;
		}
		text = textlcd_put_utf8(text, character);
	}
	return text;
}

/* A line for each row, at its full width. Returns the length. */
size_t textlcd_readout_screen(const struct textlcd_screen *screen, char *text)
{
	unsigned int i, columns = screen->geometry->columns;
	char *end = text;

	for (i = 0; i < screen->geometry->rows; i++) {
		end = readout_cells(end, screen->rom, &screen->page.cells[i * columns], columns);
		*end++ = '\n';
	}
	return end - text;
}

/* One line with no padding; of a marquee, its whole text. Returns the length. */
size_t textlcd_readout_row(const struct textlcd_screen *screen, const struct textlcd_row *rows,
			   unsigned int index, char *text)
{
	unsigned int columns = screen->geometry->columns;
	char *end;

	if (screen->page.moving_rows & BIT(index)) {
		end = readout_cells(text, screen->rom, rows[index].text, rows[index].length);
	} else {
		end = readout_cells(text, screen->rom, &screen->page.cells[index * columns],
				    columns);
		while (end > text && end[-1] == ' ')
			end--;
	}
	*end++ = '\n';
	return end - text;
}
