// SPDX-License-Identifier: GPL-2.0
/* Text that fills a screen, wrapped at words. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "text/screen.h"

/**
 * struct wrapper - how far the text has come
 * @parser: reads the text
 * @screen: takes the text; its cursor is below the last row once it is full
 * @word: the column in which the last word of the cursor's row starts
 * @rest: takes the last row and all that follows it once the screen is full, or is %NULL
 * @gap: blanks or line breaks have come since the last character
 */
struct wrapper {
	struct textlcd_parser parser;
	struct textlcd_screen *screen;
	int word;
	struct textlcd_row *rest;
	bool gap;
};

static void wrap_break_line(struct wrapper *wrapper)
{
	const struct textlcd_geometry *geometry = wrapper->screen->geometry;
	struct textlcd_position *at = &wrapper->screen->page.at;
	const u32 *row = &wrapper->screen->page.cells[at->row * geometry->columns];
	struct textlcd_row *rest = wrapper->rest;
	int rows = geometry->rows;

	if (rest && at->row == rows - 1) {
		rest->length = at->column;
		while (rest->length && textlcd_cell_is_blank(row[rest->length - 1]))
			rest->length--;
		memcpy(rest->text, row, rest->length * sizeof(*row));
	}
	*at = (struct textlcd_position){ .row = min(at->row + 1, rows) };
	wrapper->word = 0;
}

/* Take the unfinished word along. It is cut if it fills a row, or no row is left. */
static void wrap_word(struct wrapper *wrapper)
{
	struct textlcd_screen *screen = wrapper->screen;
	int columns = screen->geometry->columns, word = wrapper->word;
	int row_start = screen->page.at.row * columns;
	int length = screen->page.at.column - word;

	wrap_break_line(wrapper);
	if (!word || screen->page.at.row == screen->geometry->rows)
		return;

	textlcd_screen_slide(screen, row_start + word, row_start + 2 * columns, columns - word);
	textlcd_screen_step(screen, length);
}

static void wrap_add_to_rest(struct wrapper *wrapper, u32 cell)
{
	struct textlcd_row *rest = wrapper->rest;

	if (wrapper->gap && rest->length)
		textlcd_row_add(rest, ' ');
	textlcd_row_add(rest, cell);
	rest->end = rest->length;
}

static void wrap_take_token(struct textlcd_parser *parser, const struct textlcd_token *token)
{
	struct wrapper *wrapper = container_of(parser, struct wrapper, parser);
	struct textlcd_screen *screen = wrapper->screen;
	const struct textlcd_position *at = &screen->page.at;
	bool is_control = token->type == TEXTLCD_TOKEN_CONTROL;
	bool is_cell = token->type == TEXTLCD_TOKEN_CELL;

	if (is_control && token->value == '\n') {
		wrap_break_line(wrapper);
		wrapper->gap = true;
	} else if ((is_control && token->value == '\t') ||
		   (is_cell && textlcd_cell_is_blank(token->value))) {
		textlcd_screen_step(screen, 1);
		wrapper->word = at->column;
		wrapper->gap = true;
	} else if (is_cell) {
		if (at->column + textlcd_cells_for(token->value) > screen->geometry->columns)
			wrap_word(wrapper);
		/* Line breaks and blanks alone must not push all of the text off the screen. */
		if (at->row == screen->geometry->rows && textlcd_screen_is_blank(screen)) {
			textlcd_screen_move(screen, 0, 0);
			wrapper->word = 0;
		}
		if (at->row < screen->geometry->rows)
			textlcd_screen_print(screen, token->value);
		else if (wrapper->rest)
			wrap_add_to_rest(wrapper, token->value);
		wrapper->gap = false;
	}
}

/*
 * Replace a screen's text, breaking the lines between words, and put the cursor
 * home. Escape sequences are skipped, and what does not fit is left out.
 *
 * @rest is NULL, or an empty row with room for @count cells. If text was left out, it
 * becomes the last row with that text added as one line. Otherwise its end stays 0.
 */
void textlcd_wrap(struct textlcd_screen *screen, const u8 *bytes, size_t count,
		  struct textlcd_row *rest)
{
	struct wrapper wrapper = { .parser.handle = wrap_take_token };

	wrapper.screen = screen;
	wrapper.rest = rest;
	textlcd_screen_clear(screen);
	textlcd_parser_feed(&wrapper.parser, bytes, count, screen->encoding);
	textlcd_parser_end(&wrapper.parser);
	textlcd_screen_move(screen, 0, 0);
}
