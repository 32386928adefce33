// SPDX-License-Identifier: GPL-2.0
/* Reads a layout and checks it. No field but the clock is read here, and no command is run. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "status/aside.h"
#include "status/fields.h"
#include "status/layout.h"
#include "text/reader.h"

/* So much of a wrong field is repeated in the message. */
#define QUOTED_LENGTH	64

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
	(note("%s:%d: " pattern, (reader)->name, (reader)->line_number, ##__VA_ARGS__), false)

static struct part *add_part(struct line *line, enum part_kind kind)
{
	line->parts = allocated(reallocarray(line->parts, line->count + 1, sizeof(*line->parts)));
	line->parts[line->count] = (struct part){ .kind = kind, .start = line->text.length };
	return &line->parts[line->count++];
}

static int count_parts(const struct line *line, enum part_kind kind)
{
	int count = 0;

	for (int i = 0; i < line->count; i++)
		count += line->parts[i].kind == kind;
	return count;
}

static void add_character(struct line *line, uint32_t c)
{
	if (is_blank(c) && count_parts(line, PART_IF) == line->count)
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
static const char *add_field(struct layout *layout, struct line *line, const struct text *inside)
{
	char bytes[TEXT_MAX_BYTES + 1], *argument = bytes;
	const char *complaint = NULL;
	const struct field *field;
	struct part *part;

	if (inside->length == 1 && inside->chars[0] - '0' < NR_GLYPHS) {
		add_character(line, inside->chars[0] - '0');
		return NULL;
	}

	text_encode(inside, bytes);
	part = add_part(line, take_widget(&argument));
	if (part->kind != PART_VALUE && !*argument)
		return "needs a field after a colon, as in {bar:cpu}";
	if (count_parts(line, PART_SCROLL) > 1)
		return "is one too many: only one text in a line can move";
	if (part->kind == PART_IF && count_parts(line, PART_IF) < line->count)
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

	layout->has_big |= part->kind == PART_BIG;
	part->source = source_get(&layout->sources, field, argument);
	if (part->kind == PART_BAR && field->unit == UNIT_BYTES)
		return "is a size, but a bar needs a percentage; write {bar:disk} or {spark:rx}";
	if (argument && field->check)
		complaint = field->has_path ? aside_check(field, argument) : field->check(argument);
	return complaint ?: condition_check(&part->condition, part->source);
}

/* Copies what follows the { at @open. Returns the index of its }, or the text's length. */
static int copy_braces(struct text *inside, const struct text *text, int open)
{
	int i;

	for (i = open + 1; i < text->length && text->chars[i] != '}'; i++) {
		/* Any other backslash stays, for commands and file names. */
		if (text->chars[i] == '\\' && i + 1 < text->length && text->chars[i + 1] == '}')
			i++;
		text_add(inside, text->chars[i]);
	}
	text_trim(inside);
	return i;
}

static bool parse_line(struct layout *layout, struct line *line, const struct text *text,
		       const struct reader *reader)
{
	for (int i = 0; i < text->length; i++) {
		uint32_t c = text->chars[i];

		if (c == '{') {
			char quoted[TEXT_MAX_BYTES + 1];
			struct text inside = {};
			const char *complaint;

			i = copy_braces(&inside, text, i);
			if (i == text->length)
				return refuse(reader, "a { is not closed; write \\{ for a brace");
			complaint = add_field(layout, line, &inside);
			if (!complaint)
				continue;
			if (inside.length > QUOTED_LENGTH)
				inside.length = QUOTED_LENGTH;
			text_encode(&inside, quoted);
			return refuse(reader, "{%s} %s", quoted, complaint);
		}
		if (c == '|')
			add_part(line, PART_NEXT_ITEM);
		else if (c == '\\' && i + 1 < text->length)
			add_character(line, text->chars[++i]);
		else
			add_character(line, c);
	}
	if (count_parts(line, PART_NEXT_ITEM) >= MAX_ITEMS)
		return refuse(reader, "a line has at most %d items", MAX_ITEMS);
	return true;
}

static bool add_line(struct layout *layout, struct text *text, const struct reader *reader)
{
	const uint32_t *c = text->chars;
	struct line *line;
	bool starts_page;

	text_trim(text);
	starts_page = text->length == 3 && c[0] == '-' && c[1] == '-' && c[2] == '-';
	if (!text->length || c[0] == '#' || (starts_page && !layout->count))
		return true;
	if (text->overflowed)
		return refuse(reader, "a line has at most %d characters", TEXT_MAX);
	if (layout->count == MAX_LAYOUT_LINES)
		return refuse(reader, "a layout has at most %d lines", MAX_LAYOUT_LINES);

	line = allocated(calloc(1, sizeof(*line)));
	layout->lines[layout->count++] = line;
	return starts_page || parse_line(layout, line, text, reader);
}

/* Closes @reader. Returns NULL, after a message, if the layout is wrong. */
static struct layout *parse(struct reader *reader)
{
	struct layout *layout = allocated(calloc(1, sizeof(*layout)));
	bool right = true;
	struct text text;

	reader->tolerant = true;
	while (right && reader_next_line(reader, &text))
		right = reader->complaint ? refuse(reader, "%s", reader->complaint) :
					    add_line(layout, &text, reader);
	if (right && !layout->count) {
		note("%s is empty; 'lcdctl status --print-layout' gives a start", reader->name);
		right = false;
	}
	reader_close(reader);

	if (right)
		return layout;
	layout_free(layout);
	return NULL;
}

/* Reads the layout at @path, or for NULL the built-in one. A mistake ends the program. */
struct layout *layout_load(const char *path)
{
	struct layout *layout;
	struct reader reader;

	if (path)
		reader_open(&reader, path, NULL);
	else
		reader_open_bytes(&reader, "the built-in layout", default_layout,
				  strlen(default_layout));
	layout = parse(&reader);
	if (!layout)
		exit(EXIT_BAD_INPUT);
	return layout;
}

/* For a program that must go on: any trouble gives a message and NULL. */
struct layout *layout_reload(const char *path)
{
	struct reader reader;
	struct stat info;
	int fd;

	if (!stat(path, &info) && !S_ISREG(info.st_mode)) {
		note("%s is not an ordinary file", path);
		return NULL;
	}
	fd = open(path, O_RDONLY);
	if (fd < 0) {
		note("cannot open %s: %s", path, strerror(errno));
		return NULL;
	}
	reader_open_fd(&reader, path, fd, NULL);
	return parse(&reader);
}

/* This also ends its commands. */
void layout_free(struct layout *layout)
{
	for (int i = 0; i < layout->count; i++) {
		struct line *line = layout->lines[i];

		for (int j = 0; j < line->count; j++)
			free(line->parts[j].condition.operand);
		free(line->parts);
		free(line);
	}
	sources_free(layout->sources);
	free(layout);
}
