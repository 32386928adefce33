// SPDX-License-Identifier: GPL-2.0
/*
 * Draws the simulated 20x4 panel in a terminal: dot for dot in Braille patterns,
 * and as text. "view" draws it once, and "view live" keeps it above the shell.
 *
 * The dots of a drawn glyph come from the panel's character RAM. The simulator
 * has no pictures of the ROM's, so those come from fonts in the same style.
 */
#include <err.h>
#include <fcntl.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../../tests/support/sim/abi.h"
#include "tables/tables.h"

#define PANEL		"/sys/kernel/debug/textlcd-sim/panel0"
#define ASCII_FONT	"/demo/ascii-font.txt"
#define COLUMNS		20
#define ROWS		4
#define WIDTH		5
#define HEIGHT		8
#define FONT_END	0x2800
#define BRAILLE_BLANK	0x2800
/* A cell and the gap after it take three patterns of 2x4 dots, both across and down. */
#define PATTERNS	3
#define DOTS_LINES	(ROWS * PATTERNS - 1)
#define TEXT_LINES	(ROWS + 2)
#define SHELL_LINES	6	/* the fewest to leave */

struct cell {
	u32 ch;			/* the character that it looks like */
	u8 dots[HEIGHT];	/* bit 4 is the leftmost */
};

static u8 ascii[0x80][HEIGHT];
static struct sim_state state;

/* The file has blocks of sixteen pictures side by side. */
static void load_ascii_font(void)
{
	FILE *file = fopen(ASCII_FONT, "r");
	char line[128];

	if (!file)
		err(1, ASCII_FONT);
	for (int row = 0; fgets(line, sizeof(line), file); row += !!strchr(".#", *line))
		for (int x = 0; strchr(".#", *line) && line[x]; x++)
			if (line[x] == '#')
				ascii[' ' + row / HEIGHT * 16 + x / (WIDTH + 1)][row % HEIGHT] |=
					0x10 >> x % (WIDTH + 1);
	fclose(file);
}

/* A shade stands for what is not known: a user's glyph as text, or a ROM's kana as dots. */
static struct cell read_cell(u64 look)
{
	struct cell cell = { .ch = textlcd_rom_char(TEXTLCD_ROM_A00, look) };
	u8 known[HEIGHT];

	if (!(look & SIM_LOOK_GLYPH)) {
		textlcd_font_pixels(textlcd_font_find(cell.ch) ?: textlcd_font_find(L'▒'), known);
		memcpy(cell.dots, cell.ch < 0x80 ? ascii[cell.ch] : known, HEIGHT);
		return cell;
	}

	for (int y = 0; y < HEIGHT; y++)
		cell.dots[y] = look >> WIDTH * y & HD44780_GLYPH_PIXELS;
	for (cell.ch = '!'; cell.ch < FONT_END; cell.ch++) {
		if (!textlcd_font_find(cell.ch))
			continue;
		textlcd_font_pixels(textlcd_font_find(cell.ch), known);
		if (!memcmp(known, cell.dots, HEIGHT))
			return cell;
	}
	cell.ch = L'▒';
	return cell;
}

static void print_pattern(const struct cell *cell, int left, int top)
{
	static const u8 bits[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };
	int pattern = 0;

	for (int y = 0; y < 4 && top < HEIGHT; y++)
		for (int x = 0; x < 2; x++)
			if (cell->dots[top + y] & 0x10 >> (left + x))
				pattern |= bits[y][x];
	printf("%lc", pattern ? BRAILLE_BLANK + pattern : ' ');
}

/* The shell may have the terminal in raw mode, so each line returns the carriage itself. */
static void draw(int dots_lines, bool blink_phase)
{
	struct cell cells[ROWS][COLUMNS];

	for (int i = 0; i < ROWS * COLUMNS; i++)
		cells[i / COLUMNS][i % COLUMNS] = read_cell(state.looks[i / COLUMNS][i % COLUMNS]);
	for (int y = 0; y < HEIGHT && state.cursors; y++)
		if ((state.controller[0].reg.cursor && y == HEIGHT - 1) ||
		    (state.controller[0].reg.blink && blink_phase))
			cells[state.cursor_row][state.cursor_column].dots[y] = HD44780_GLYPH_PIXELS;

	for (int line = 0; line < dots_lines; line++) {
		putchar(' ');
		for (int x = 0; x < COLUMNS * PATTERNS; x++)
			print_pattern(&cells[line / PATTERNS][x / PATTERNS], x % PATTERNS * 2,
				      line % PATTERNS * 4);
		puts(" \r");
	}
	puts("┌────────────────────┐\r");
	for (int row = 0; row < ROWS; row++) {
		fputs("│", stdout);
		for (struct cell *cell = cells[row]; cell < cells[row] + COLUMNS; cell++)
			printf("%lc", textlcd_is_wide(cell->ch) ? L'\ufffd' : cell->ch);
		puts("│\r");
	}
	puts("└────────────────────┘\r");
}

static void show_live(int panel)
{
	static char buffer[16384];
	struct sim_state shown = {};
	struct winsize size;
	int dots_lines = DOTS_LINES;

	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size))
		err(1, "standard output");
	if (size.ws_col < COLUMNS * PATTERNS + 2 ||
	    size.ws_row < DOTS_LINES + TEXT_LINES + SHELL_LINES)
		dots_lines = 0;

	/* The shell scrolls in the lines below, and its "home" is the first of them. */
	setvbuf(stdout, buffer, _IOFBF, sizeof(buffer));
	printf("\e[2J\e[%dr\e[?6h\e[H", dots_lines + TEXT_LINES + 1);
	fflush(stdout);
	if (daemon(1, 1))
		err(1, "daemon");

	/* Every fifth frame is drawn in any case, since `clear` in the shell wipes the panel. */
	for (int frame = 0; !ioctl(panel, SIM_GET_STATE, &state); frame++, usleep(100000)) {
		if (frame % 5 && !memcmp(state.looks, shown.looks, sizeof(state.looks)))
			continue;
		/* One write, which puts the cursor back, so that the shell does not notice. */
		printf("\e7\e[?6l\e[%dr\e[H\e[38;5;16;48;5;%dm", dots_lines + TEXT_LINES + 1,
		       state.light ? 149 : 65);
		draw(dots_lines, frame / 5 % 2);
		printf("\e[m\e8");
		fflush(stdout);
		shown = state;
	}
}

int main(int argc, char **argv)
{
	int panel = open(PANEL, O_RDWR);

	if (panel < 0 || ioctl(panel, SIM_GET_STATE, &state))
		err(1, PANEL);
	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		errx(1, "there is no C.UTF-8 locale");
	load_ascii_font();

	if (argc > 1)
		show_live(panel);
	else
		draw(DOTS_LINES, false);
	return 0;
}
