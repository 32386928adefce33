// SPDX-License-Identifier: GPL-2.0
/* A display drawn as text on standard output, for mirror and preview. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display/display.h"
#include "tables/tables.h"

#define UP_AND_ERASE	"\r\033[%dA\033[J"
#define WRAP_OFF	"\033[?7l"
#define WRAP_ON		"\033[?7h"
#define DOWN		"\033D"	/* It scrolls if need be, and keeps the column. */
#define ERASE_BELOW	"\0337\r\n\033[J"
#define COME_BACK	"\0338"

static char *last;

static void print_border(FILE *out, const char *left, int columns, const char *right)
{
	fputs(left, out);
	while (columns--)
		fputs("─", out);
	fputs(right, out);
}

static void print_row(FILE *out, const char *row, const char *end, bool plain)
{
	static const char *const glyph_marks[NR_GLYPHS] = {
		"⓪", "①", "②", "③", "④", "⑤", "⑥", "⑦",
	};

	while (row < end) {
		uint32_t c = REPLACEMENT_CHARACTER;
		size_t size = utf8_decode(row, end - row, &c) ?: 1;

		if (c < NR_GLYPHS)
			fputs(glyph_marks[c], out);
		else
			fwrite(row, 1, size, out);
		row += size;

		/* An emoji takes two columns here. A blank less keeps the frame straight. */
		if (!plain && textlcd_is_wide(c) && row < end && end[-1] == ' ')
			end--;
	}
}

static char *render(const struct picture *picture)
{
	const char *edge = picture->plain ? "" : "│";
	const char *row = picture->rows, *end;
	struct contents text;
	FILE *out = contents_open(&text);

	if (!picture->plain)
		print_border(out, "┌", picture->columns, "┐\n");
	for (; (end = memchr(row, '\n', picture->rows + picture->size - row)); row = end + 1) {
		fputs(edge, out);
		print_row(out, row, end, picture->plain);
		fprintf(out, "%s\n", edge);
	}
	if (!picture->plain) {
		print_border(out, "└", picture->columns, "┘");
		fprintf(out, "%s\n", picture->notes ?: "");
	}
	contents_close(out);
	return text.bytes;
}

static int count_lines(const char *text)
{
	int lines = 0;

	for (; *text; text++)
		lines += *text == '\n';
	return lines;
}

/* A picture like the last is not drawn again. On a terminal, a new one takes its place. */
void picture_draw(const struct picture *picture)
{
	char *text = render(picture);
	bool is_new = !last || strcmp(text, last);

	if (is_new && picture->floating) {
		for (int i = count_lines(text); i; i--)
			fputs(DOWN, stdout);
		printf("\033[%dA" ERASE_BELOW WRAP_OFF "%.*s" WRAP_ON COME_BACK, count_lines(text),
		       (int)strlen(text) - 1, text);
	} else if (is_new || picture->another) {
		bool in_place = !picture->another && isatty(STDOUT_FILENO);

		if (in_place && last)
			printf(UP_AND_ERASE, count_lines(last));
		/* A line that wrapped would put that count out. */
		printf(in_place ? WRAP_OFF "%s" WRAP_ON : "%s", text);
	}
	fflush(stdout);
	free(last);
	last = text;
}

void picture_erase_floating(void)
{
	if (last)
		fputs(ERASE_BELOW COME_BACK, stdout);
	free(last);
	last = NULL;
}
