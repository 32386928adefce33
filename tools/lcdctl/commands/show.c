// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "display/display.h"
#include "text/reader.h"

/* How much of the end of a file --tail reads at first. */
#define TAIL_SIZE	(16 * 1024)

static struct {
	enum alignment alignment;
	bool tail, wrap;
	struct display lcd;
	struct row_range range;
	struct text rows[MAX_ROWS];
	int used;
	bool changed;
	bool complained;
} view;

static bool is_complete(void)
{
	return !view.tail && view.used == view.range.count;
}

static void add_row(struct text *row)
{
	if (view.used == view.range.count)
		memmove(view.rows, view.rows + 1, --view.used * sizeof(*row));

	text_trim_end(row);
	fit_to(row, view.lcd.columns, view.alignment);
	view.rows[view.used++] = *row;
	view.changed = true;
}

/* Where the row that begins at @start ends: between words if it can. */
static int find_break(const struct text *line, int start)
{
	int end = end_of_fit(line, start, view.lcd.columns);

	if (end == line->length)
		return end;
	for (int i = end; i > start; i--)
		if (line->chars[i] == ' ' && line->chars[i - 1] != ' ')
			return i;
	return end > start ? end : start + 1;
}

static void add_line(const struct text *line)
{
	int start = 0;

	do {
		int end = view.wrap ? find_break(line, start) : line->length;
		struct text row = {};

		text_add_range(&row, line, start, end);
		add_row(&row);
		for (start = end; start < line->length && line->chars[start] == ' ';)
			start++;
	} while (start < line->length && !is_complete());
}

static void read_lines(struct reader *reader)
{
	struct text line;

	while (!is_complete() && reader_next_line(reader, &line)) {
		if (line.damaged && !view.complained)
			warnx("%s: a line is %s", reader->name, reader->mistake);
		view.complained |= line.damaged;
		add_line(&line);
	}
}

/* Reads more and more of the end of the file, until that fills the rows. */
static void read_tail(struct reader *reader)
{
	bool whole = false;

	for (off_t size = TAIL_SIZE; !whole && view.used < view.range.count; size *= 4) {
		whole = reader_seek_tail(reader, size);
		/* Further in, the lines' numbers are not known, and the file is likely a log. */
		reader->tolerant = !whole;
		view.used = 0;
		read_lines(reader);
	}
}

/* Rows that are still to come keep their old text, so that a script in a loop does not blink. */
static void draw_so_far(void)
{
	if (view.changed)
		draw_rows(&view.lcd, view.range.first, view.tail ? view.range.count : view.used,
			  view.rows);
	view.changed = false;
}

static int run(void)
{
	const char *path, *encoding = NULL, *rows = NULL;
	struct reader reader;

	for (int option; (option = next_option());) {
		if (option == 'a')
			view.alignment = parse_alignment(optarg);
		else if (option == 'e')
			encoding = optarg;
		else if (option == 'f')
			popup_choose(optarg);
		else if (option == 'r')
			rows = optarg;
		else if (option == 't')
			view.tail = true;
		else
			view.wrap = true;
	}
	path = more_operands() ? next_operand("FILE") : "-";
	end_of_operands();

	display_open(&view.lcd, O_WRONLY);
	view.range = parse_rows(&view.lcd, rows);
	if (!reader_open(&reader, path, encoding))
		return EXIT_FAILURE;
	reader.before_read = draw_so_far;
	/* One bad byte must not stop a log that is followed for months. */
	reader.tolerant = view.tail && !encoding;
	if (reader.tolerant && reader.is_file)
		read_tail(&reader);
	else
		read_lines(&reader);
	reader_close(&reader);

	draw_rows(&view.lcd, view.range.first, view.range.count, view.rows);
	/* A whole screen cannot blink, so it need not sit out the wait after a clear. */
	if (view.range.count == view.lcd.rows)
		display_sync(&view.lcd);
	return display_finish(&view.lcd);
}

const struct command cmd_show = {
	.name = "show",
	.operands = "[FILE]",
	.summary = "Show the first lines of a file, or of standard input",
	.details = "The text is UTF-8, unless you name its encoding. Lines may end in any way.\n",
	.options = {
		{ 't', "tail", NULL, "show the last lines, and keep up with a pipe" },
		{ 'w', "wrap", NULL, "break long lines between words, instead of cutting" },
		ALIGN_OPTION,
		ROWS_OPTION,
		{ 'e', "encoding", "NAME", "any name that 'iconv -l' lists, such as windows-1251" },
		FOR_OPTION,
	},
	.run = run,
};
