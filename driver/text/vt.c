// SPDX-License-Identifier: GPL-2.0
/*
 * What each control and escape sequence does on the tty: the terminfo entry
 * "linux", and the few more that programs send when TERM says xterm or vt220.
 *
 * After the last column is printed, the screen's cursor stands past it. Only the
 * next character sees that, and wraps; all else takes it to be on that column.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "tables/unicode.h"
#include "tables/width.h"
#include "text/ansi.h"
#include "text/vt.h"

#define EVERY_EIGHTH		0x0101010101010101ULL

#define MODE_INSERT		4
#define MODE_NEW_LINE		20
#define PRIVATE_ORIGIN		6
#define PRIVATE_WRAP		7

#define TABS_CLEAR_HERE		0
#define TABS_CLEAR_ALL		3

#define REPORT_STATUS		5
#define REPORT_CURSOR		6

#define CURSOR_SIZE		0x0f
#define CURSOR_HALF_BLOCK	4

#define ANSWER_OK		"\033[0n"
#define ANSWER_VT102		"\033[?6c"

#define VOICED_MARK		0x3099
#define SEMI_VOICED_MARK	0x309a

static int columns(const struct textlcd_vt *vt)
{
	return vt->screen->geometry->columns;
}

static int column(const struct textlcd_vt *vt)
{
	return textlcd_screen_column(vt->screen);
}

static int row(const struct textlcd_vt *vt)
{
	return vt->screen->page.at.row;
}

static int first_row(const struct textlcd_vt *vt)
{
	return vt->modes.origin ? vt->modes.top : 0;
}

/* The row after the lowest one that the cursor can be sent to. */
static int end_row(const struct textlcd_vt *vt)
{
	return vt->modes.origin ? vt->modes.bottom : vt->screen->geometry->rows;
}

static void move(struct textlcd_vt *vt, int to_column, int to_row)
{
	textlcd_screen_move(vt->screen, to_column, clamp(to_row, first_row(vt), end_row(vt) - 1));
}

static void cancel_wrap(struct textlcd_vt *vt)
{
	textlcd_screen_move_in_row(vt->screen, column(vt));
}

/* Move the region's rows from @top on by @down rows. */
static void scroll(struct textlcd_vt *vt, int top, int down)
{
	if (top >= vt->modes.top && top < vt->modes.bottom)
		textlcd_screen_slide(vt->screen, top * columns(vt), vt->modes.bottom * columns(vt),
				     down * columns(vt));
}

/* Move the cursor's cell and the rest of its row by @right cells. */
static void slide_row(struct textlcd_vt *vt, int right)
{
	int start = row(vt) * columns(vt);

	cancel_wrap(vt);
	textlcd_screen_slide(vt->screen, start + column(vt), start + columns(vt), right);
}

/* One row down or up; at the edge of the region, the text moves instead. */
static void feed(struct textlcd_vt *vt, int to_column, int down)
{
	if (row(vt) == (down > 0 ? vt->modes.bottom - 1 : vt->modes.top)) {
		scroll(vt, vt->modes.top, -down);
		down = 0;
	}
	textlcd_screen_move(vt->screen, to_column, row(vt) + down);
}

static void tab(struct textlcd_vt *vt, int count, int direction)
{
	int at = column(vt);

	while (count && at + direction >= 0 && at + direction < columns(vt)) {
		at += direction;
		count -= !!(vt->modes.tab_stops & BIT_ULL(at));
	}
	if (at != column(vt))
		textlcd_screen_move_in_row(vt->screen, at);
}

static void make_way(struct textlcd_vt *vt, int width)
{
	if (vt->screen->page.at.column + width <= columns(vt))
		return;
	if (vt->modes.wrap)
		feed(vt, 0, 1);
	else
		textlcd_screen_move_in_row(vt->screen, columns(vt) - width);
}

static void put(struct textlcd_vt *vt, u32 cell)
{
	make_way(vt, 1);
	if (vt->modes.insert)
		slide_row(vt, 1);
	textlcd_screen_print(vt->screen, cell);
}

/* The VT100's set, and the five that the Linux console adds to it. */
static u32 graphic(u32 cell)
{
	static const u16 arrows[] = L"→←↑↓/█";
	static const u16 lines[] =
		/* _ */ L" ◆▒␉␌␍␊°±░␋┘┐┌└┼"
		/* o */ L"⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
	u32 ascii = cell & ~TEXTLCD_CELL_CODE;

	if (ascii >= '+' && ascii <= '0')
		return arrows[ascii - '+'];
	return ascii >= '_' && ascii <= '~' ? lines[ascii - '_'] : cell;
}

/* A voicing mark that comes by itself belongs in the blank half of its kana. */
static void print_voicing_mark(struct textlcd_vt *vt, u32 mark)
{
	struct textlcd_page *page = &vt->screen->page;
	u32 *cells = &page->cells[row(vt) * columns(vt)];

	if (page->at.after_print && cells[page->at.column - 1] == ' ')
		cells[page->at.column - 1] = mark;
}

/* Programs lay text out by wcwidth(), so a wide character gets its two columns. */
static void print(struct textlcd_vt *vt, u32 cell)
{
	u32 second = ' ';

	if (cell < 0x80 || textlcd_cell_is_code(cell)) {
		put(vt, cell);
	} else if (textlcd_is_zero_width(cell)) {
		textlcd_screen_print(vt->screen, cell);
	} else if (cell == VOICED_MARK || cell == SEMI_VOICED_MARK) {
		print_voicing_mark(vt, cell);
	} else if (textlcd_is_wide(cell)) {
		textlcd_split_voiced(cell, &cell, &second);
		make_way(vt, 2);
		put(vt, cell);
		put(vt, second);
	} else {
		put(vt, cell);
	}
}

static void run_cell(struct textlcd_vt *vt, u32 cell)
{
	const struct textlcd_charsets *charsets = &vt->modes.charsets;

	vt->modes.repeat = charsets->graphic[charsets->shifted] ? graphic(cell) : cell;
	print(vt, vt->modes.repeat);
}

static void run_control(struct textlcd_vt *vt, u8 control)
{
	switch (control) {
	case '\b':
		textlcd_screen_move_in_row(vt->screen, column(vt) - 1);
		break;
	case '\t':
		tab(vt, 1, 1);
		break;
	case '\n':
	case '\v':
	case '\f':
		feed(vt, vt->modes.new_line ? 0 : column(vt), 1);
		break;
	case '\r':
		textlcd_screen_move_in_row(vt->screen, 0);
		break;
	case ASCII_SO:
	case ASCII_SI:
		vt->modes.charsets.shifted = control == ASCII_SO;
		break;
	}
}

static void save_cursor(struct textlcd_vt *vt)
{
	vt->modes.saved_column = column(vt);
	vt->modes.saved_row = row(vt);
	vt->modes.saved_charsets = vt->modes.charsets;
}

static void restore_cursor(struct textlcd_vt *vt)
{
	move(vt, vt->modes.saved_column, vt->modes.saved_row);
	vt->modes.charsets = vt->modes.saved_charsets;
}

static void show_cursor(struct textlcd_vt *vt, bool on)
{
	vt->screen->cursor = on;
	vt->screen->blink = on && vt->modes.block_cursor;
}

static void reset_modes(struct textlcd_vt *vt)
{
	vt->modes = (struct textlcd_vt_modes){
		.tab_stops = EVERY_EIGHTH,
		.bottom = vt->screen->geometry->rows,
		.wrap = true,
		.charsets.graphic[1] = true,
		.saved_charsets.graphic[1] = true,
	};
}

static void run_escape(struct textlcd_vt *vt, u8 letter)
{
	switch (letter) {
	case '7':
		save_cursor(vt);
		break;
	case '8':
		restore_cursor(vt);
		break;
	case 'D':
		feed(vt, column(vt), 1);
		break;
	case 'E':
		feed(vt, 0, 1);
		break;
	case 'H':
		vt->modes.tab_stops |= BIT_ULL(column(vt));
		break;
	case 'M':
		feed(vt, column(vt), -1);
		break;
	case 'Z':
		vt->answer(vt, ANSWER_VT102);
		break;
	case 'c':
		/* The cursor starts hidden: most that is printed here takes no input. */
		reset_modes(vt);
		show_cursor(vt, false);
		textlcd_screen_clear(vt->screen);
		textlcd_parser_end(&vt->parser);
		break;
	}
}

static void set_region(struct textlcd_vt *vt, int first, int last)
{
	int rows = vt->screen->geometry->rows;

	last = min(last ?: rows, rows);
	if (first > last)
		return;
	vt->modes.top = first - 1;
	vt->modes.bottom = last;
	move(vt, 0, 0);
}

static void report(struct textlcd_vt *vt, unsigned int what)
{
	char text[sizeof("\033[255;255R")];

	if (what == REPORT_STATUS) {
		vt->answer(vt, ANSWER_OK);
	} else if (what == REPORT_CURSOR) {
		snprintf(text, sizeof(text), "\033[%u;%uR", (u8)(row(vt) - first_row(vt) + 1),
			 (u8)(column(vt) + 1));
		vt->answer(vt, text);
	}
}

static void set_mode(struct textlcd_vt *vt, unsigned int mode, bool on)
{
	if (mode == MODE_INSERT)
		vt->modes.insert = on;
	else if (mode == MODE_NEW_LINE)
		vt->modes.new_line = on;
}

static void set_private_mode(struct textlcd_vt *vt, unsigned int mode, bool on)
{
	switch (mode) {
	case PRIVATE_ORIGIN:
		vt->modes.origin = on;
		move(vt, 0, 0);
		break;
	case PRIVATE_WRAP:
		/* curses turns it off to print the last cell, which must leave no wrap pending. */
		if (on && !vt->modes.wrap)
			cancel_wrap(vt);
		vt->modes.wrap = on;
		break;
	case TEXTLCD_MODE_CURSOR:
		show_cursor(vt, on);
		break;
	}
}

static void run_ansi(struct textlcd_vt *vt, u8 letter, const u16 *params)
{
	int cells = vt->screen->geometry->cells;
	int count = params[0] ?: 1;
	int i;

	switch (letter) {
	case 'I':
	case 'Z':
		tab(vt, count, letter == 'I' ? 1 : -1);
		break;
	case 'J':
	case 'K':
		if (params[0] > TEXTLCD_ERASE_ALL)
			break;
		fallthrough;
	case 'X':
		cancel_wrap(vt);
		textlcd_ansi_erase(vt->screen, letter, params[0]);
		break;
	case '@':
	case 'P':
		slide_row(vt, letter == '@' ? count : -count);
		break;
	case 'L':
	case 'M':
		cancel_wrap(vt);
		scroll(vt, row(vt), letter == 'L' ? count : -count);
		break;
	case 'S':
	case 'T':
		scroll(vt, vt->modes.top, letter == 'T' ? count : -count);
		break;
	case 'b':
		for (i = 0; vt->modes.repeat && i < min(count, cells); i++)
			print(vt, vt->modes.repeat);
		break;
	case 'c':
		if (!params[0])
			vt->answer(vt, ANSWER_VT102);
		break;
	case 'g':
		if (params[0] == TABS_CLEAR_HERE)
			vt->modes.tab_stops &= ~BIT_ULL(column(vt));
		else if (params[0] == TABS_CLEAR_ALL)
			vt->modes.tab_stops = 0;
		break;
	case 'h':
	case 'l':
		for (i = 0; i < TEXTLCD_ANSI_PARAMS; i++)
			set_mode(vt, params[i], letter == 'h');
		break;
	case 'n':
		report(vt, params[0]);
		break;
	case 'r':
		set_region(vt, count, params[1]);
		break;
	case 's':
		save_cursor(vt);
		break;
	case 'u':
		restore_cursor(vt);
		break;
	case 'a':
	case 'e':
		/* Other names for "right" and "down". */
		letter = letter == 'a' ? 'C' : 'B';
		fallthrough;
	default:
		textlcd_ansi_move(vt->screen, letter, params, column(vt), first_row(vt),
				  end_row(vt));
	}
}

static void run_private(struct textlcd_vt *vt, u8 letter, const u16 *params)
{
	int i;

	if (letter == 'h' || letter == 'l') {
		for (i = 0; i < TEXTLCD_ANSI_PARAMS; i++)
			set_private_mode(vt, params[i], letter == 'h');
	} else if (letter == 'c') {
		vt->modes.block_cursor = (params[0] & CURSOR_SIZE) >= CURSOR_HALF_BLOCK;
		show_cursor(vt, vt->screen->cursor);
	}
}

static void run_token(struct textlcd_parser *parser, const struct textlcd_token *token)
{
	struct textlcd_vt *vt = container_of(parser, struct textlcd_vt, parser);

	/* /dev/lcd may have left a scroll waiting. Text carries it out, and a colour leaves it. */
	if (token->type == TEXTLCD_TOKEN_CELL || token->type == TEXTLCD_TOKEN_CONTROL)
		textlcd_screen_make_room(vt->screen);
	else if (token->type == TEXTLCD_TOKEN_ESCAPE ||
		 (token->type == TEXTLCD_TOKEN_ANSI && token->value != 'm'))
		textlcd_screen_cancel_scroll(vt->screen);

	switch (token->type) {
	case TEXTLCD_TOKEN_CELL:
		run_cell(vt, token->value);
		break;
	case TEXTLCD_TOKEN_CONTROL:
		run_control(vt, token->value);
		break;
	case TEXTLCD_TOKEN_ESCAPE:
		run_escape(vt, token->value);
		break;
	case TEXTLCD_TOKEN_G0:
	case TEXTLCD_TOKEN_G1:
		vt->modes.charsets.graphic[token->type == TEXTLCD_TOKEN_G1] = token->value == '0';
		break;
	case TEXTLCD_TOKEN_ANSI:
		run_ansi(vt, token->value, token->params);
		break;
	case TEXTLCD_TOKEN_PRIVATE:
		run_private(vt, token->value, token->params);
		break;
	case TEXTLCD_TOKEN_LCD:
	case TEXTLCD_TOKEN_POPUP:
		break;
	}
}

void textlcd_vt_init(struct textlcd_vt *vt, struct textlcd_screen *screen,
		     void (*answer)(struct textlcd_vt *vt, const char *text))
{
	vt->parser = (struct textlcd_parser){ .handle = run_token, .tty = true };
	vt->screen = screen;
	vt->answer = answer;
	reset_modes(vt);
}

/* Apply the next part of the stream, which may end anywhere. */
void textlcd_vt_write(struct textlcd_vt *vt, const u8 *bytes, size_t count)
{
	textlcd_parser_feed(&vt->parser, bytes, count, vt->screen->encoding);
}

/* What a program left unfinished must not eat the next one's text. Returns whether it printed. */
bool textlcd_vt_end(struct textlcd_vt *vt)
{
	return textlcd_parser_end(&vt->parser);
}
