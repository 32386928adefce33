// SPDX-License-Identifier: GPL-2.0
/* The ANSI sequences that move the cursor and erase, for both /dev/lcd and the tty. */

#include <linux/kernel.h>

#include "text/screen.h"

/**
 * textlcd_ansi_move() - carry out a sequence if it is one that moves the cursor
 * @screen: whose cursor moves
 * @letter: the last byte of the sequence
 * @params: its numbers
 * @column: the column to count from; the two callers differ on it after a full row
 * @top: the row that the sequence calls 1, and the highest that it can reach
 * @bottom: the row after the lowest that it can reach
 */
void textlcd_ansi_move(struct textlcd_screen *screen, u8 letter, const u16 *params, int column,
		       int top, int bottom)
{
	int count = params[0] ?: 1;
	int row = screen->page.at.row;

	switch (letter) {
	case 'C':
	case 'D':
		textlcd_screen_move_in_row(screen, column + (letter == 'C' ? count : -count));
		return;
	case 'G':
	case '`':
		textlcd_screen_move_in_row(screen, count - 1);
		return;
	case 'F':
		column = 0;
		fallthrough;
	case 'A':
		row -= count;
		break;
	case 'E':
		column = 0;
		fallthrough;
	case 'B':
		row += count;
		break;
	case 'H':
	case 'f':
		column = params[1] - 1;
		fallthrough;
	case 'd':
		row = top + count - 1;
		break;
	default:
		return;
	}
	textlcd_screen_move(screen, column, clamp(row, top, bottom - 1));
}

/**
 * textlcd_ansi_erase() - carry out a sequence that erases; the cursor stays
 * @screen: what to erase in
 * @letter: 'J' for the screen, 'K' for the cursor's row, 'X' for some cells of that row
 * @param: the number of cells for 'X', or else an &enum textlcd_erase
 */
void textlcd_ansi_erase(struct textlcd_screen *screen, u8 letter, unsigned int param)
{
	unsigned int row_start = screen->page.at.row * screen->geometry->columns;
	unsigned int row_end = row_start + screen->geometry->columns;
	unsigned int cursor = row_start + screen->page.at.column;
	unsigned int start = letter == 'J' ? 0 : row_start;
	unsigned int end = letter == 'J' ? screen->geometry->cells : row_end;

	if (letter == 'X')
		textlcd_screen_erase(screen, cursor, min(cursor + (param ?: 1), row_end));
	else if (param == TEXTLCD_ERASE_FROM_CURSOR)
		textlcd_screen_erase(screen, cursor, end);
	else if (param == TEXTLCD_ERASE_TO_CURSOR)
		textlcd_screen_erase(screen, start, min(cursor + 1, row_end));
	else if (param == TEXTLCD_ERASE_ALL)
		textlcd_screen_erase(screen, start, end);
}
