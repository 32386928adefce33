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

#include "text/screen.h"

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

static int vt_columns(const struct textlcd_vt *vt)
{
	return vt->screen->geometry->columns;
}

static int vt_column(const struct textlcd_vt *vt)
{
	return textlcd_screen_column(vt->screen);
}

static int vt_row(const struct textlcd_vt *vt)
{
	return vt->screen->page.at.row;
}

static int vt_first_row(const struct textlcd_vt *vt)
{
	return vt->modes.origin ? vt->modes.top : 0;
}

/* The row after the lowest one that the cursor can be sent to. */
static int vt_end_row(const struct textlcd_vt *vt)
{
	return vt->modes.origin ? vt->modes.bottom : vt->screen->geometry->rows;
}

static void vt_move(struct textlcd_vt *vt, int to_column, int to_row)
{
	textlcd_screen_move(vt->screen, to_column,
			    clamp(to_row, vt_first_row(vt), vt_end_row(vt) - 1));
}

static void vt_cancel_wrap(struct textlcd_vt *vt)
{
	textlcd_screen_move_in_row(vt->screen, vt_column(vt));
}

/* Move the region's rows from @top on by @down rows. */
static void vt_scroll(struct textlcd_vt *vt, int top, int down)
{
	int columns = vt_columns(vt), bottom = vt->modes.bottom;

	if (top >= vt->modes.top && top < bottom)
		textlcd_screen_slide(vt->screen, top * columns, bottom * columns, down * columns);
}

/* Move the cursor's cell and the rest of its row by @right cells. */
static void vt_slide_row(struct textlcd_vt *vt, int right)
{
	int start = vt_row(vt) * vt_columns(vt);

	vt_cancel_wrap(vt);
	textlcd_screen_slide(vt->screen, start + vt_column(vt), start + vt_columns(vt), right);
}

/* One row down or up; at the edge of the region, the text moves instead. */
static void vt_feed(struct textlcd_vt *vt, int to_column, int down)
{
	if (vt_row(vt) == (down > 0 ? vt->modes.bottom - 1 : vt->modes.top)) {
		vt_scroll(vt, vt->modes.top, -down);
		down = 0;
	}
	textlcd_screen_move(vt->screen, to_column, vt_row(vt) + down);
}

static void vt_tab(struct textlcd_vt *vt, int count, int direction)
{
	int at = vt_column(vt);

	while (count && at + direction >= 0 && at + direction < vt_columns(vt)) {
		at += direction;
		count -= !!(vt->modes.tab_stops & BIT_ULL(at));
	}
	if (at != vt_column(vt))
		textlcd_screen_move_in_row(vt->screen, at);
}

static void vt_make_way(struct textlcd_vt *vt, int width)
{
	if (vt->screen->page.at.column + width <= vt_columns(vt))
		return;
	if (vt->modes.wrap)
		vt_feed(vt, 0, 1);
	else
		textlcd_screen_move_in_row(vt->screen, vt_columns(vt) - width);
}

static void vt_put(struct textlcd_vt *vt, u32 cell)
{
	vt_make_way(vt, 1);
	if (vt->modes.insert)
		vt_slide_row(vt, 1);
	textlcd_screen_print(vt->screen, cell);
}

/* The VT100's set, and the five that the Linux console adds to it. */
static u32 vt_graphic(u32 cell)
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

/* Programs lay text out by wcwidth(), so a wide character gets its two columns. */
static void vt_print(struct textlcd_vt *vt, u32 cell)
{
	const struct textlcd_position *at = &vt->screen->page.at;
	u32 *cells = &vt->screen->page.cells[vt_row(vt) * vt_columns(vt)];
	u32 second = ' ';

	if (cell < 0x80 || textlcd_cell_is_code(cell)) {
		vt_put(vt, cell);
	} else if (textlcd_is_zero_width(cell)) {
		textlcd_screen_print(vt->screen, cell);
	} else if (cell == VOICED_MARK || cell == SEMI_VOICED_MARK) {
		/* A voicing mark that comes by itself belongs in the blank half of its kana. */
		if (at->after_print && cells[at->column - 1] == ' ')
			cells[at->column - 1] = cell;
	} else if (textlcd_is_wide(cell)) {
		textlcd_split_voiced(cell, &cell, &second);
		vt_make_way(vt, 2);
		vt_put(vt, cell);
		vt_put(vt, second);
	} else {
		vt_put(vt, cell);
	}
}

static void vt_run_control(struct textlcd_vt *vt, u8 control)
{
	switch (control) {
	case '\b':
		textlcd_screen_move_in_row(vt->screen, vt_column(vt) - 1);
		break;
	case '\t':
		vt_tab(vt, 1, 1);
		break;
	case '\n':
	case '\v':
	case '\f':
		vt_feed(vt, vt->modes.new_line ? 0 : vt_column(vt), 1);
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

static void vt_show_cursor(struct textlcd_vt *vt, bool on)
{
	vt->screen->cursor = on;
	vt->screen->blink = on && vt->modes.block_cursor;
}

static void vt_reset_modes(struct textlcd_vt *vt)
{
	vt->modes = (struct textlcd_vt_modes){
		.tab_stops = EVERY_EIGHTH,
		.bottom = vt->screen->geometry->rows,
		.wrap = true,
		.charsets.graphic[1] = true,
		.saved_charsets.graphic[1] = true,
	};
}

static void vt_run_escape(struct textlcd_vt *vt, u8 letter)
{
	switch (letter) {
	case '7':
		vt->modes.saved_column = vt_column(vt);
		vt->modes.saved_row = vt_row(vt);
		vt->modes.saved_charsets = vt->modes.charsets;
		break;
	case '8':
		vt_move(vt, vt->modes.saved_column, vt->modes.saved_row);
		vt->modes.charsets = vt->modes.saved_charsets;
		break;
	case 'D':
		vt_feed(vt, vt_column(vt), 1);
		break;
	case 'E':
		vt_feed(vt, 0, 1);
		break;
	case 'H':
		vt->modes.tab_stops |= BIT_ULL(vt_column(vt));
		break;
	case 'M':
		vt_feed(vt, vt_column(vt), -1);
		break;
	case 'Z':
		vt->answer(vt, ANSWER_VT102);
		break;
	case 'c':
		/* The cursor starts hidden: most that is printed here takes no input. */
		vt_reset_modes(vt);
		vt_show_cursor(vt, false);
		textlcd_screen_clear(vt->screen);
		textlcd_parser_end(&vt->parser);
		break;
	}
}

static void vt_set_region(struct textlcd_vt *vt, int first, int last)
{
	int rows = vt->screen->geometry->rows;

	last = min(last ?: rows, rows);
	if (first > last)
		return;
	vt->modes.top = first - 1;
	vt->modes.bottom = last;
	vt_move(vt, 0, 0);
}

static void vt_report(struct textlcd_vt *vt, unsigned int what)
{
	char text[sizeof("\033[255;255R")];

	if (what == REPORT_STATUS) {
		vt->answer(vt, ANSWER_OK);
	} else if (what == REPORT_CURSOR) {
		snprintf(text, sizeof(text), "\033[%u;%uR", (u8)(vt_row(vt) - vt_first_row(vt) + 1),
			 (u8)(vt_column(vt) + 1));
		vt->answer(vt, text);
	}
}

static void vt_run_ansi(struct textlcd_vt *vt, u8 letter, const u16 *params)
{
	int cells = vt->screen->geometry->cells;
	int count = params[0] ?: 1;
	int i;

	switch (letter) {
	case 'I':
	case 'Z':
		vt_tab(vt, count, letter == 'I' ? 1 : -1);
		break;
	case 'J':
	case 'K':
		if (params[0] > TEXTLCD_ERASE_ALL)
			break;
		fallthrough;
	case 'X':
		vt_cancel_wrap(vt);
		textlcd_ansi_erase(vt->screen, letter, params[0]);
		break;
	case '@':
	case 'P':
		vt_slide_row(vt, letter == '@' ? count : -count);
		break;
	case 'L':
	case 'M':
		vt_cancel_wrap(vt);
		vt_scroll(vt, vt_row(vt), letter == 'L' ? count : -count);
		break;
	case 'S':
	case 'T':
		vt_scroll(vt, vt->modes.top, letter == 'T' ? count : -count);
		break;
	case 'b':
		for (i = 0; vt->modes.repeat && i < min(count, cells); i++)
			vt_print(vt, vt->modes.repeat);
		break;
	case 'c':
		if (!params[0])
			vt->answer(vt, ANSWER_VT102);
		break;
	case 'g':
		if (params[0] == TABS_CLEAR_HERE)
			vt->modes.tab_stops &= ~BIT_ULL(vt_column(vt));
		else if (params[0] == TABS_CLEAR_ALL)
			vt->modes.tab_stops = 0;
		break;
	case 'h':
	case 'l':
		for (i = 0; i < TEXTLCD_ANSI_PARAMS; i++)
			if (params[i] == MODE_INSERT)
				vt->modes.insert = letter == 'h';
			else if (params[i] == MODE_NEW_LINE)
				vt->modes.new_line = letter == 'h';
		break;
	case 'n':
		vt_report(vt, params[0]);
		break;
	case 'r':
		vt_set_region(vt, count, params[1]);
		break;
	case 's':
	case 'u':
		vt_run_escape(vt, letter == 's' ? '7' : '8');
		break;
	case 'a':
	case 'e':
		/* Other names for "right" and "down". */
		letter = letter == 'a' ? 'C' : 'B';
		fallthrough;
	default:
		textlcd_ansi_move(vt->screen, letter, params, vt_column(vt), vt_first_row(vt),
				  vt_end_row(vt));
	}
}

static void vt_run_private(struct textlcd_vt *vt, u8 letter, const u16 *params)
{
	bool on = letter == 'h';
	int i;

	if (letter == 'c') {
		vt->modes.block_cursor = (params[0] & CURSOR_SIZE) >= CURSOR_HALF_BLOCK;
		vt_show_cursor(vt, vt->screen->cursor);
	}
	if (letter != 'h' && letter != 'l')
		return;

	for (i = 0; i < TEXTLCD_ANSI_PARAMS; i++) {
		if (params[i] == PRIVATE_ORIGIN) {
			vt->modes.origin = on;
			vt_move(vt, 0, 0);
		} else if (params[i] == PRIVATE_WRAP) {
			/* curses turns it off to print the last cell, and expects no wrap after. */
			if (on && !vt->modes.wrap)
				vt_cancel_wrap(vt);
			vt->modes.wrap = on;
		} else if (params[i] == TEXTLCD_MODE_CURSOR) {
			vt_show_cursor(vt, on);
		}
	}
}

static void vt_run_token(struct textlcd_parser *parser, const struct textlcd_token *token)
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
		vt->modes.repeat = token->value;
		if (vt->modes.charsets.graphic[vt->modes.charsets.shifted])
			vt->modes.repeat = vt_graphic(token->value);
		vt_print(vt, vt->modes.repeat);
		break;
	case TEXTLCD_TOKEN_CONTROL:
		vt_run_control(vt, token->value);
		break;
	case TEXTLCD_TOKEN_ESCAPE:
		vt_run_escape(vt, token->value);
		break;
	case TEXTLCD_TOKEN_G0:
	case TEXTLCD_TOKEN_G1:
		vt->modes.charsets.graphic[token->type == TEXTLCD_TOKEN_G1] = token->value == '0';
		break;
	case TEXTLCD_TOKEN_ANSI:
		vt_run_ansi(vt, token->value, token->params);
		break;
	case TEXTLCD_TOKEN_PRIVATE:
		vt_run_private(vt, token->value, token->params);
		break;
	default:
		break;
	}
}

void textlcd_vt_init(struct textlcd_vt *vt, struct textlcd_screen *screen,
		     void (*answer)(struct textlcd_vt *vt, const char *text))
{
	vt->parser = (struct textlcd_parser){ .handle = vt_run_token, .tty = true };
	vt->screen = screen;
	vt->answer = answer;
	vt_reset_modes(vt);
}

/* Apply the next part of the stream, which may end anywhere. */
void textlcd_vt_write(struct textlcd_vt *vt, const u8 *bytes, size_t count)
{
	textlcd_parser_feed(&vt->parser, bytes, count, vt->screen->encoding);
}
