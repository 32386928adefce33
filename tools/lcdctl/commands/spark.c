// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "display/display.h"
#include "text/reader.h"

static struct {
	struct display lcd;
	int row;
	struct text label;
	double min, max;		/* NaN: taken from the values */
	double values[MAX_COLUMNS];	/* the newest, as many as there are cells */
	int count, cells;
	bool changed;
} graph = { .min = NAN, .max = NAN };

static void add_value(double value)
{
	if (graph.count == graph.cells)
		memmove(graph.values, graph.values + 1, --graph.count * sizeof(value));
	graph.values[graph.count++] = value;
	graph.changed = true;
}

static void draw(void)
{
	struct text text = graph.label;

	add_spark(&text, graph.values, graph.count, graph.min, graph.max);
	if (graph.changed)
		draw_rows(&graph.lcd, graph.row, 1, &text);
	graph.changed = false;
}

static void read_values(void)
{
	char bytes[TEXT_MAX_BYTES + 1];
	struct reader reader;
	struct text word;
	double value;

	reader_open(&reader, "-", NULL);
	reader.by_words = true;
	reader.before_read = draw;
	while (reader_next_line(&reader, &word)) {
		text_trim(&word);
		if (!text_encode(&word, bytes))
			continue;
		if (word.overflowed || !read_number(bytes, &value))
			errx(EXIT_BAD_INPUT, "%s:%d: '%.40s' is not a number such as 42 or -0.5",
			     reader.name, reader.line_number, bytes);
		add_value(value);
	}
}

static int run(void)
{
	const char *row, *label = NULL;
	char *words = NULL;

	for (int option; (option = next_option());) {
		if (option == 'l')
			label = optarg;
		else if (option == 'm')
			graph.min = parse_number(optarg, "--min");
		else
			graph.max = parse_number(optarg, "--max");
	}
	if (graph.max <= graph.min)
		die_usage("--max must be above --min");
	row = next_operand("ROW");

	display_open(&graph.lcd, O_WRONLY);
	graph.row = parse_row(&graph.lcd, row);
	add_label(&graph.label, label);
	graph.cells = room_between(&graph.lcd, &graph.label, &(struct text){});
	if (more_operands())
		words = joined_operands();
	else
		read_values();
	for (char *word; (word = strsep(&words, " \t\r\n"));)
		if (*word)
			add_value(parse_number(word, "VALUE"));

	/* No values at all give an empty graph. */
	graph.changed |= !graph.count;
	draw();
	return display_finish(&graph.lcd);
}

const struct command cmd_spark = {
	.name = "spark",
	.operands = "ROW [VALUE]...",
	.summary = "Draw a sparkline, which is a small graph",
	.details = "A cell shows a value, in eight heights; the last values that fit are drawn.\n"
		   "Without VALUE, they are read from standard input, and drawn as they come.\n",
	.options = {
		{ 'l', "label", "TEXT", "put TEXT before the sparkline" },
		{ 'm', "min", "NUMBER", "the value of the lowest block (default: the least)" },
		{ 'M', "max", "NUMBER", "the value of a full block (default: the greatest)" },
	},
	.run = run,
};
