// SPDX-License-Identifier: GPL-2.0
/* What each control and escape sequence does on /dev/lcd. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "compat.h"
#include "text/screen.h"

static void stream_run_control(struct textlcd_screen *screen, u8 control,
			       enum textlcd_encoding encoding)
{
	struct textlcd_position *at = &screen->page.at;
	/* In \r\n, the text before the \r is not "the rest of the row". */
	u8 text_end = max(at->column, at->return_column);

	switch (control) {
	case '\b':
		textlcd_screen_step(screen, -1);
		textlcd_ansi_erase(screen, 'X', 1);
		break;
	case '\t':
		textlcd_screen_print(screen, ' ');
		break;
	case '\n':
		at->column = text_end;
		textlcd_ansi_erase(screen, 'K', TEXTLCD_ERASE_FROM_CURSOR);
		textlcd_screen_next_row(screen);
		break;
	case '\f':
		textlcd_screen_clear(screen);
		break;
	case '\r':
		textlcd_screen_move_in_row(screen, 0);
		if (encoding != TEXTLCD_ENCODING_RAW)
			at->return_column = text_end;
		break;
	}
}

static void stream_run_escape(struct textlcd_screen *screen, u8 letter)
{
	const struct textlcd_position at = screen->page.at;

	switch (letter) {
	case '7':
		screen->saved = at;
		break;
	case '8':
		screen->page.at = (struct textlcd_position){
			.column = screen->saved.column, .row = screen->saved.row,
		};
		break;
	case 'D':
		textlcd_screen_next_row(screen);
		textlcd_screen_move_in_row(screen, at.column);
		break;
	case 'E':
		textlcd_screen_next_row(screen);
		break;
	case 'M':
		textlcd_screen_move(screen, at.column, at.row - 1);
		break;
	case 'c':
		textlcd_screen_clear(screen);
		break;
	}
}

static void stream_run_ansi(struct textlcd_screen *screen, u8 letter, const u16 *params)
{
	/* Only a move up counts from below the last row, so that a line can be written again. */
	if (strchr("BCDEG`", letter))
		textlcd_screen_cancel_scroll(screen);

	if (letter == 'J' && params[0] == TEXTLCD_ERASE_ALL)
		textlcd_screen_clear(screen);
	else if (letter == 'J' || letter == 'K' || letter == 'X')
		textlcd_ansi_erase(screen, letter, params[0]);
	else if (letter == 's' || letter == 'u')
		stream_run_escape(screen, letter == 's' ? '7' : '8');
	else
		textlcd_ansi_move(screen, letter, params, screen->page.at.column, 0,
				  screen->geometry->rows);
}

static void stream_run_private(struct textlcd_screen *screen, u8 letter, const u16 *params)
{
	if (params[0] != TEXTLCD_MODE_CURSOR && params[1] != TEXTLCD_MODE_CURSOR)
		return;

	if (letter == 'h') {
		screen->cursor = true;
	} else if (letter == 'l') {
		screen->cursor = false;
		screen->blink = false;
	}
}

/* @text is any run of x<digits> and y<digits>, then a semicolon. */
static void stream_go_to(struct textlcd_screen *screen, const char *text)
{
	int column = -1, row = -1;

	while (*text != ';') {
		char axis = *text++;
		const char *digits = text;
		int value = 0;

		while (*text >= '0' && *text <= '9')
			value = min(value * 10 + *text++ - '0', TEXTLCD_MAX_COLUMNS);
		if (text == digits || (axis != 'x' && axis != 'y'))
			return;
		if (axis == 'x')
			column = value;
		else
			row = value;
	}

	textlcd_screen_cancel_scroll(screen);
	if (row < 0) {
		textlcd_screen_move_in_row(screen, column);
	} else if (column >= 0) {
		textlcd_screen_move(screen, column, row);
	} else {
		/* A full row's column carries over as it is. */
		column = screen->page.at.column;
		textlcd_screen_move(screen, 0, row);
		textlcd_screen_step(screen, column);
	}
}

/* @text is the glyph's number, two hex digits a row, then a semicolon. */
static void stream_define_glyph(struct textlcd_screen *screen, const char *text)
{
	unsigned int glyph = text[0] - '0';
	u8 rows[HD44780_GLYPH_ROWS];
	size_t count;

	if (glyph >= HD44780_GLYPHS)
		return;

	count = min((strlen(text + 1) - 1) / 2, sizeof(rows));
	if (!hex2bin(rows, text + 1, count))
		textlcd_screen_define_glyph(screen, glyph, rows, count);
}

static void stream_run_lcd(struct textlcd_screen *screen, u8 letter, const char *text)
{
	unsigned int ring = screen->geometry->line_cells * (screen->two_lines ? 1 : 2);

	switch (letter) {
	case 'x':
	case 'y':
		stream_go_to(screen, text);
		break;
	case 'G':
		stream_define_glyph(screen, text + 1);
		break;
	case 'D':
	case 'd':
		screen->display = letter == 'D';
		break;
	case 'C':
	case 'c':
		screen->cursor = letter == 'C';
		break;
	case 'B':
	case 'b':
		screen->blink = letter == 'B';
		break;
	case 'F':
	case 'f':
		screen->tall_font = letter == 'F';
		break;
	case 'N':
	case 'n':
		screen->two_lines = letter == 'N';
		break;
	case 'l':
	case 'r':
		textlcd_screen_cancel_scroll(screen);
		textlcd_screen_step(screen, letter == 'r' ? 1 : -1);
		break;
	case 'L':
	case 'R':
		screen->shift = (screen->shift + (letter == 'L' ? 1 : ring - 1)) % ring;
		break;
	case 'k':
		textlcd_ansi_erase(screen, 'K', TEXTLCD_ERASE_FROM_CURSOR);
		break;
	case 'I':
		/* Programs expect the state in which the in-tree driver leaves the display. */
		textlcd_screen_clear(screen);
		screen->display = true;
		screen->cursor = true;
		screen->blink = true;
		screen->two_lines = screen->geometry->two_lines;
		screen->tall_font = false;
		break;
	}
}

static void stream_run_token(struct textlcd_parser *parser, const struct textlcd_token *token)
{
	struct textlcd_stream *stream = container_of(parser, struct textlcd_stream, parser);
	struct textlcd_screen *screen = stream->screen;

	if (stream->error)
		return;

	/* A pop-up only covers the boot message, and a setting leaves it as its file would. */
	if (token->type != TEXTLCD_TOKEN_POPUP && token->type != TEXTLCD_TOKEN_VALUE &&
	    token->type != TEXTLCD_TOKEN_SETTING)
		textlcd_screen_dismiss_boot_message(screen);

	switch (token->type) {
	case TEXTLCD_TOKEN_CELL:
		textlcd_screen_print(screen, token->value);
		break;
	case TEXTLCD_TOKEN_CONTROL:
		stream_run_control(screen, token->value,
				   textlcd_parser_encoding(parser, screen->encoding));
		break;
	case TEXTLCD_TOKEN_ESCAPE:
		stream_run_escape(screen, token->value);
		break;
	case TEXTLCD_TOKEN_ANSI:
		stream_run_ansi(screen, token->value, token->params);
		break;
	case TEXTLCD_TOKEN_PRIVATE:
		stream_run_private(screen, token->value, token->params);
		break;
	case TEXTLCD_TOKEN_LCD:
		stream_run_lcd(screen, token->value, token->text);
		fallthrough;
	case TEXTLCD_TOKEN_POPUP:
	case TEXTLCD_TOKEN_VALUE:
	case TEXTLCD_TOKEN_SETTING:
		if (stream->command)
			stream->error = stream->command(stream, token);
		break;
	default:
		break;
	}
}

void textlcd_stream_init(struct textlcd_stream *stream, struct textlcd_screen *screen)
{
	memset(stream, 0, sizeof(*stream));
	stream->parser.handle = stream_run_token;
	stream->screen = screen;
}

/* What an @old page had in the place that scrolling has since brought to @cell. */
static u32 stream_old_cell(const struct textlcd_screen *screen, const struct textlcd_page *old,
			   unsigned int cell)
{
	u32 scrolls = min_t(u32, screen->page.scrolls - old->scrolls, TEXTLCD_MAX_ROWS);

	cell += scrolls * screen->geometry->columns;
	return cell < screen->geometry->cells ? old->cells[cell] : ' ';
}

/* Take the held bytes off the screen, as they have turned out to start a character. */
static void stream_take_back(struct textlcd_stream *stream)
{
	const struct textlcd_page *before = &stream->before, *after = &stream->after;
	struct textlcd_screen *screen = stream->screen;
	struct textlcd_page *page = &screen->page;
	u32 scrolls = after->scrolls - before->scrolls;
	unsigned int i;

	if (!memcmp(page, after, sizeof(*page))) {
		*page = *before;
		return;
	}

	/* Someone else has written since, so undo only what they left alone. A scroll stays. */
	for (i = 0; i < screen->geometry->cells; i++)
		if (textlcd_cell_is_code(page->cells[i]) &&
		    page->cells[i] == stream_old_cell(screen, after, i))
			page->cells[i] = stream_old_cell(screen, before, i);

	if (page->at.column != after->at.column || page->at.row != after->at.row ||
	    page->scrolls != after->scrolls)
		return;

	if (before->at.row < scrolls) {
		textlcd_screen_move(screen, 0, 0);
	} else {
		page->at = before->at;
		page->at.row -= scrolls;
	}
}

/**
 * textlcd_stream_write() - apply the next part of a stream
 * @stream: the writer's state
 * @bytes: may end anywhere; the result does not depend on how a stream is cut
 * @count: number of @bytes
 *
 * Return: 0, or why a pop-up was refused. The rest of @bytes is then dropped.
 */
int textlcd_stream_write(struct textlcd_stream *stream, const u8 *bytes, size_t count)
{
	struct textlcd_parser *parser = &stream->parser;
	int ret;

	if (!count)
		return 0;

	if (textlcd_parser_continues(parser, bytes[0]))
		stream_take_back(stream);
	else
		textlcd_parser_drop_held(parser);
	/* Text goes in runs, but any byte of a sequence may end one that sets the encoding. */
	while (count) {
		const u8 *last = parser->sequence.state ? bytes : memchr(bytes, '\033', count);
		size_t run = last ? last - bytes + 1 : count;

		textlcd_parser_feed(parser, bytes, run, stream->screen->encoding);
		bytes += run;
		count -= run;
	}
	if (stream->error)
		textlcd_parser_end(parser);

	/*
	 * A last byte of 0xe4 is either a ROM's micro sign or the start of a UTF-8
	 * character, and the next write may never come. So it is shown as a ROM
	 * code at once, and taken back if the character does go on.
	 */
	if (parser->held_count) {
		textlcd_screen_dismiss_boot_message(stream->screen);
		stream->before = stream->screen->page;
		textlcd_parser_emit_held(parser);
		stream->after = stream->screen->page;
	}

	ret = stream->error;
	stream->error = 0;
	return ret;
}

/* Call when the file is closed. Returns whether that has printed anything. */
bool textlcd_stream_end(struct textlcd_stream *stream)
{
	textlcd_parser_drop_held(&stream->parser);
	return textlcd_parser_end(&stream->parser);
}
