// SPDX-License-Identifier: GPL-2.0
/* Reads a layout and checks it. No field but the clock is read here, and no command is run. */
#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include "status/layout.h"
#include "text/reader.h"

const char default_layout[] =
	"# A line is a row, and | separates its items. 'man lcdctl-status' lists the {fields}.\n"
	"{host} | {temperature}\n"
	"{address}\n"
	"{time} | load {load}\n"
	"mem {memory} | disk {disk}\n";

static const char *const widgets[] = {
	[PART_BAR] = "bar", [PART_SPARK] = "spark", [PART_SCROLL] = "scroll", [PART_BIG] = "big",
	[PART_IF] = "if",
};

/* Reports a mistake in the line last read, and gives false. */
#define refuse(reader, pattern, ...) \
	(warnx("%s:%d: " pattern, (reader)->name, (reader)->line_number, ##__VA_ARGS__), false)

static struct part *add_part(struct line *line, enum part_kind kind)
{
	line->parts = allocated(reallocarray(line->parts, line->count + 1, sizeof(*line->parts)));
	line->parts[line->count] = (struct part){ .kind = kind, .start = line->text.length };
	line->counts[kind]++;
	return &line->parts[line->count++];
}

static void add_character(struct line *line, uint32_t c)
{
	if (is_blank(c) && line->counts[PART_IF] == line->count)
		return;
	if (!line->count || line->parts[line->count - 1].kind != PART_TEXT)
		add_part(line, PART_TEXT);
	text_add(&line->text, c);
	line->parts[line->count - 1].end = line->text.length;
}

/* Takes "WIDGET:" off the start of @name, if it is there. */
static enum part_kind take_widget(char **name)
{
	size_t length = strcspn(*name, ":");

	for (size_t kind = PART_BAR; kind < countof(widgets); kind++) {
		if (length == strlen(widgets[kind]) && !strncasecmp(*name, widgets[kind], length)) {
			*name += length + strspn(*name + length, ": ");
			return kind;
		}
	}
	return PART_VALUE;
}

/* Adds "[WIDGET:]FIELD[:ARGUMENT]", or a glyph's number. Returns a complaint, or NULL. */
static const char *add_field(struct layout *layout, struct line *line, const char *inside)
{
	char *argument = strdupa(inside);
	const char *complaint = NULL;
	const struct field *field;
	struct part *part;

	if (*inside >= '0' && *inside < '0' + NR_GLYPHS && !inside[1]) {
		add_character(line, *inside - '0');
		return NULL;
	}

	part = add_part(line, take_widget(&argument));
	if (part->kind != PART_VALUE && !*argument)
		return "needs a field after a colon, as in {bar:cpu}";
	if (line->counts[PART_SCROLL] > 1)
		return "is one too many: only one text in a line can move";
	if (part->kind == PART_IF && line->counts[PART_IF] < line->count)
		return "must be at the start of its line";
	if (part->kind == PART_IF)
		condition_cut(&part->condition, argument);

	field = find_field(strsep(&argument, ":"));
	if (!field)
		return "is not a field; 'lcdctl status --help' lists them";
	if (argument && field->argument == ARGUMENT_NONE && take_widget(&argument) != PART_VALUE)
		return "is the wrong way round; the field comes last, as in {bar:cpu}";
	if (argument && field->argument == ARGUMENT_NONE)
		return "takes nothing after a colon";
	if (argument ? !*argument : field->argument == ARGUMENT_REQUIRED)
		return "needs an argument after a colon";

	part->source = source_get(&layout->sources, field, argument);
	if (part->kind == PART_BAR && field->unit == UNIT_BYTES)
		return "is a size, but a bar needs a percentage; write {bar:disk} or {spark:rx}";
	if (argument && field->check)
		complaint = field->check(argument);
	return complaint ?: condition_check(&part->condition, part->source);
}

/* Copies what follows the { at @open. Returns the index of its }, or the text's length. */
static int copy_braces(char field[TEXT_MAX_BYTES + 1], const struct text *text, int open)
{
	struct text inside = {};
	int i;

	for (i = open + 1; i < text->length && text->chars[i] != '}'; i++) {
		/* Any other backslash stays, for commands and file names. */
		if (text->chars[i] == '\\' && i + 1 < text->length && text->chars[i + 1] == '}')
			i++;
		text_add(&inside, text->chars[i]);
	}
	text_trim(&inside);
	text_encode(&inside, field);
	return i;
}

static bool parse_line(struct layout *layout, struct line *line, const struct text *text,
		       const struct reader *reader)
{
	for (int i = 0; i < text->length; i++) {
		uint32_t c = text->chars[i];

		if (c == '{') {
			char field[TEXT_MAX_BYTES + 1];
			const char *complaint;

			i = copy_braces(field, text, i);
			if (i == text->length)
				return refuse(reader, "a { is not closed; write \\{ for a brace");
			complaint = add_field(layout, line, field);
			if (complaint)
				return refuse(reader, "{%s} %s", field, complaint);
		} else if (c == '|') {
			add_part(line, PART_NEXT_ITEM);
		} else {
			i += c == '\\' && i + 1 < text->length;
			add_character(line, text->chars[i]);
		}
	}
	if (line->counts[PART_NEXT_ITEM] >= MAX_ITEMS)
		return refuse(reader, "a line has at most %d items", MAX_ITEMS);
	return true;
}

static bool add_line(struct layout *layout, struct text *text, const struct reader *reader)
{
	const uint32_t *c = text->chars;
	bool starts_page;

	if (reader->complaint)
		return refuse(reader, "%s", reader->complaint);
	text_trim(text);
	starts_page = text->length == 3 && c[0] == '-' && c[1] == '-' && c[2] == '-';
	if (!text->length || c[0] == '#' || (starts_page && !layout->count))
		return true;
	if (text->overflowed)
		return refuse(reader, "a line has at most %d characters", TEXT_MAX);
	if (layout->count == MAX_LAYOUT_LINES)
		return refuse(reader, "a layout has at most %d lines", MAX_LAYOUT_LINES);

	layout->count++;
	return starts_page || parse_line(layout, &layout->lines[layout->count - 1], text, reader);
}

/*
 * Reads the layout at @path, or for NULL the built-in one. After the message about any trouble,
 * it returns NULL if @tolerant, and else ends the program.
 */
struct layout *layout_load(const char *path, bool tolerant)
{
	struct layout *layout;
	struct reader reader;
	bool right = true;
	struct text text;

	if (path && tolerant) {
		int fd = open(path, O_RDONLY);

		if (fd < 0) {
			warn("cannot open %s", path);
			return NULL;
		}
		reader_open_fd(&reader, path, fd, NULL);
	} else if (path) {
		reader_open(&reader, path, NULL);
	} else {
		reader_open_bytes(&reader, "the built-in layout", default_layout,
				  strlen(default_layout));
	}

	layout = allocated(calloc(1, sizeof(*layout)));
	reader.tolerant = true;
	while (right && reader_next_line(&reader, &text))
		right = add_line(layout, &text, &reader);
	reader_close(&reader);
	if (right && layout->count)
		return layout;

	if (right)
		warnx("%s is empty; 'lcdctl status --print-layout' gives a start", reader.name);
	if (!tolerant)
		exit(EXIT_BAD_INPUT);
	layout_free(layout);
	return NULL;
}

/* This also ends its commands. */
void layout_free(struct layout *layout)
{
	for (int i = 0; i < layout->count; i++)
		free(layout->lines[i].parts);
	sources_free(layout->sources);
	free(layout);
}
