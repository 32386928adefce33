// SPDX-License-Identifier: GPL-2.0
/*
 * Rows that are replaced whole, and the marquee for those that do not fit.
 *
 * A marquee is text that moves through its row, between a prefix and a suffix
 * that stay. It draws into the screen's ordinary cells. Any other edit of that
 * row stops it where it stands.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "text/screen.h"

/* Blanks between the end of a marquee and its next start. */
#define MARQUEE_GAP	3

struct row_parser {
	struct textlcd_parser parser;
	enum textlcd_encoding encoding;
	struct textlcd_row *row;
	unsigned int separators;
	int error;
};

/* Add a character or a ROM code to a row's text. It takes up to two cells. */
void textlcd_row_add(struct textlcd_row *row, u32 cell)
{
	u32 *next = &row->text[row->length];

	if (!textlcd_is_zero_width(cell)) {
		row->characters++;
		*next = cell;
		row->length += 1 + textlcd_split_voiced(cell, next, next + 1);
	} else if (row->length) {
		next[-1] = textlcd_compose(next[-1], cell) ?: next[-1];
	}
}

static void row_append(struct row_parser *state, u32 cell)
{
	struct textlcd_row *row = state->row;

	if (row->characters == TEXTLCD_ROW_MAX && !textlcd_is_zero_width(cell)) {
		if (!textlcd_cell_is_blank(cell))
			state->error = -EINVAL;
		return;
	}
	textlcd_row_add(row, cell);

	/* Whether it was a separator is only known at the end: there must be exactly two. */
	if (cell == textlcd_code_cell(TEXTLCD_ROW_SEPARATOR) &&
	    textlcd_parser_encoding(&state->parser, state->encoding) != TEXTLCD_ENCODING_RAW) {
		if (state->separators++)
			row->end = row->length - 1;
		else
			row->start = row->length;
	}
}

/* Escape sequences are skipped: a row's text can do nothing to other rows. */
static void row_take_token(struct textlcd_parser *parser, const struct textlcd_token *token)
{
	struct row_parser *state = container_of(parser, struct row_parser, parser);

	if (token->type == TEXTLCD_TOKEN_CELL)
		row_append(state, token->value);
	else if (token->type == TEXTLCD_TOKEN_CONTROL && token->value == '\t')
		row_append(state, ' ');
	else if (token->type == TEXTLCD_TOKEN_CONTROL)
		state->error = -EINVAL;
}

static size_t row_without_line_break(const u8 *bytes, size_t count)
{
	if (count && bytes[count - 1] == '\n')
		count--;
	while (count && bytes[count - 1] == '\r')
		count--;
	return count;
}

/*
 * Where the last line of some text starts. A line break at the very end starts
 * none. A carriage return counts as a line break, as progress meters use it so.
 */
size_t textlcd_last_line(const u8 *bytes, size_t count)
{
	size_t start = row_without_line_break(bytes, count);

	while (start && bytes[start - 1] != '\n' && bytes[start - 1] != '\r')
		start--;
	return start;
}

/**
 * textlcd_row_parse() - decode the last line of some text
 * @row: the result; its text needs room for @count cells, up to %TEXTLCD_ROW_MAX_CELLS
 * @bytes: the text, with or without a line break at its end
 * @count: number of @bytes
 * @encoding: that of @bytes, unless the line declares one
 *
 * Return: 0, or -EINVAL if the line is too long, or holds a form feed or a backspace.
 */
int textlcd_row_parse(struct textlcd_row *row, const u8 *bytes, size_t count,
		      enum textlcd_encoding encoding)
{
	struct row_parser state = { .parser.handle = row_take_token, .encoding = encoding };
	size_t start = textlcd_last_line(bytes, count);
	size_t end = row_without_line_break(bytes, count);

	*row = (struct textlcd_row){ .text = row->text };
	state.row = row;
	textlcd_parser_feed(&state.parser, bytes + start, end - start, encoding);
	textlcd_parser_end(&state.parser);

	if (state.separators == 2) {
		row->text[row->start - 1] = TEXTLCD_ROW_SEPARATOR;
		row->text[row->end] = TEXTLCD_ROW_SEPARATOR;
	} else {
		row->start = 0;
		row->end = row->length;
	}

	/* Padding alone must not start a marquee. */
	end = row->end;
	while (row->end > row->start && textlcd_cell_is_blank(row->text[row->end - 1]))
		row->end--;
	if (row->end < end)
		memmove(&row->text[row->end], &row->text[end],
			(row->length - end) * sizeof(*row->text));
	row->length -= end - row->end;
	return state.error;
}

/* The cells of the part that may move. */
static int row_middle_width(const struct textlcd_row *row)
{
	return row->end - row->start;
}

/* The cells that the prefix and the suffix leave for that part. */
static int row_room(const struct textlcd_screen *screen, const struct textlcd_row *row)
{
	int fixed = row->start ? row->length - row_middle_width(row) - 2 : 0;

	return max(screen->geometry->columns - fixed, 0);
}

static void row_draw(struct textlcd_screen *screen, unsigned int index,
		     const struct textlcd_row *row)
{
	u32 *cell = &screen->page.cells[index * screen->geometry->columns];
	const u32 *row_end = cell + screen->geometry->columns;
	int i, width = row_middle_width(row), window = row_room(screen, row);
	int lap = max(width, window) + MARQUEE_GAP;

	for (i = 0; i < row->start - 1 && cell < row_end; i++)
		*cell++ = row->text[i];
	for (i = row->offset; i < row->offset + window; i++)
		*cell++ = i % lap < width ? row->text[row->start + i % lap] : ' ';
	for (i = row->end + 1; cell < row_end; i++)
		*cell++ = row->text[i];
}

/* Numbers, and the blanks that align them, are what changes in a clock or a reading. */
static bool row_is_wording(u32 cell)
{
	u32 ascii = cell & ~TEXTLCD_CELL_CODE;

	return ascii != ' ' && (ascii < '0' || ascii > '9');
}

static unsigned int row_count_wording(const struct textlcd_row *row)
{
	unsigned int i, count = 0;

	for (i = row->start; i < row->end; i++)
		count += row_is_wording(row->text[i]);
	return count;
}

static u32 row_next_wording(const u32 **text)
{
	while (!row_is_wording(**text))
		(*text)++;
	return *(*text)++;
}

/* Whether three quarters of the moving words are in the same place, counted from either end. */
static bool row_is_mostly_same(const struct textlcd_row *a, const struct textlcd_row *b)
{
	unsigned int in_a = row_count_wording(a), in_b = row_count_wording(b);
	unsigned int least = min(in_a, in_b), most = max(in_a, in_b);
	const u32 *shorter = in_a < in_b ? &a->text[a->start] : &b->text[b->start];
	const u32 *from_start = in_a < in_b ? &b->text[b->start] : &a->text[a->start];
	const u32 *from_end = from_start;
	unsigned int i, same = 0;

	for (i = least; i < most; i++)
		row_next_wording(&from_end);
	for (i = 0; i < least; i++) {
		u32 cell = row_next_wording(&shorter);
		u32 first = row_next_wording(&from_start), second = row_next_wording(&from_end);

		same += cell == first || cell == second;
	}
	return 4 * same >= 3 * most;
}

/**
 * textlcd_row_swap() - replace a row, and leave the cursor where it is
 * @screen: the screen
 * @rows: the text last set for each row of @screen
 * @index: which row
 * @row: the new text; receives the one that it replaces in @rows
 *
 * Return: whether the row is now a marquee with another text than before.
 */
bool textlcd_row_swap(struct textlcd_screen *screen, struct textlcd_row *rows, unsigned int index,
		      struct textlcd_row *row)
{
	struct textlcd_page *page = &screen->page;
	const struct textlcd_row old = rows[index];
	bool moved = page->moving_rows & BIT(index);
	bool will_move = row_room(screen, row) && row_middle_width(row) > row_room(screen, row);
	bool is_new;

	/* A script that only refreshes a number would never let the end be read. */
	if (moved && will_move && row_is_mostly_same(&old, row)) {
		row->offset = min_t(u16, old.offset, row_middle_width(row) + MARQUEE_GAP - 1);
		row->started = old.started;
		row->moved_at = old.moved_at;
	}

	is_new = will_move && (old.length != row->length ||
			       memcmp(old.text, row->text, row->length * sizeof(*row->text)));
	rows[index] = *row;
	*row = old;
	row_draw(screen, index, &rows[index]);

	if (page->at.row == index)
		page->at.after_print = false;
	if (will_move)
		page->moving_rows |= BIT(index);
	else
		page->moving_rows &= ~BIT(index);
	return is_new;
}

/* Move a marquee one cell to the left. */
void textlcd_row_step(struct textlcd_screen *screen, struct textlcd_row *rows, unsigned int index)
{
	struct textlcd_row *row = &rows[index];

	row->offset = (row->offset + 1) % (row_middle_width(row) + MARQUEE_GAP);
	row_draw(screen, index, row);
}
