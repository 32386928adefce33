// SPDX-License-Identifier: GPL-2.0
#include <linux/kernel.h>

#include "display/display.h"
#include "tables/tables.h"
#include "text/screen.h"

/* Counts the cells of a text, as the driver's own parser reads it. */
struct ruler {
	struct textlcd_parser parser;
	int cells;
};

static void count_token(struct textlcd_parser *parser, const struct textlcd_token *token)
{
	struct ruler *ruler = container_of(parser, struct ruler, parser);

	ruler->cells += textlcd_cells_for(token->value);
}

/* Measures from @start on, and returns the index of the first character that passes @limit. */
static int measure(const struct text *text, int start, int limit, int *cells)
{
	struct ruler ruler = { .parser.handle = count_token };
	char bytes[4];
	int end;

	for (end = start; end < text->length; end++) {
		size_t size = utf8_encode(text->chars[end], bytes);

		textlcd_parser_feed(&ruler.parser, (u8 *)bytes, size, TEXTLCD_ENCODING_UTF8);
		if (ruler.cells > limit)
			break;
	}
	*cells = ruler.cells;
	return end;
}

int count_cells(const struct text *text)
{
	int cells;

	measure(text, 0, INT_MAX, &cells);
	return cells;
}

/* The index of the first character from @start on that does not fit in @cells. */
int end_of_fit(const struct text *text, int start, int cells)
{
	int used;

	return measure(text, start, cells, &used);
}

/* Cuts @text, or adds blanks to it, so that it takes exactly @cells. */
void fit_to(struct text *text, int cells, enum alignment alignment)
{
	struct text fitted = {};
	int spare;

	text->length = end_of_fit(text, 0, cells);
	spare = cells - count_cells(text);
	if (alignment != ALIGN_LEFT)
		text_repeat(&fitted, ' ', alignment == ALIGN_CENTRE ? spare / 2 : spare);
	text_add_range(&fitted, text, 0, text->length);
	text_repeat(&fitted, ' ', cells - count_cells(&fitted));
	fitted.overflowed = false;
	*text = fitted;
}

/* The cells of a row that are left between two texts. Ends the program if there are none. */
int room_between(const struct display *lcd, const struct text *left, const struct text *right)
{
	int room = lcd->columns - count_cells(left) - count_cells(right);

	if (room < 1)
		errx(EXIT_BAD_INPUT,
		     "the label, prefix or suffix leaves no room in %d columns; shorten it",
		     lcd->columns);
	return room;
}

/* Begins the row of a drawing with @label and a blank, if there is a label. */
void add_label(struct text *row, const char *label)
{
	if (label && *label) {
		text_add_string(row, label, 0);
		text_add(row, ' ');
	}
}
