// SPDX-License-Identifier: GPL-2.0
/* Reads a layout and checks it. No field but the clock is read here, and no command is run. */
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
	for (size_t kind = PART_BAR; kind < countof(widgets); kind++)
		if (take_word(name, widgets[kind]))
			return kind;
	return PART_VALUE;
}

/* Whether the first field in the text, after any words, is a command. */
static bool names_command(const char *inside)
{
	const struct field *field = NULL;

	for (char *rest = strdupa(inside); rest && !field;)
		field = find_field(strsep(&rest, ": "));
	return field && field->is_text && !field->has_path;
}

/* @line is the layout's last. */
static const char *add_urgent(struct layout *layout, struct line *line, const char *color)
{
	color += *color == '#';
	if (*color && (strlen(color) != 6 || strspn(color, "0123456789abcdefABCDEF") != 6))
		return "needs a colour of six hex digits, as in {urgent:ff0000}";
	for (int i = layout->count - 2; i >= 0 && layout->lines[i].count; i--)
		if (layout->lines[i].counts[PART_URGENT])
			return "is the second in its page; put --- between them";
	add_part(line, PART_URGENT);
	strcpy(line->color, color);
	return NULL;
}

/* Adds "[WIDGET:[RANGE:]][WORD:]...FIELD[:ARGUMENT]" or a glyph. Returns a complaint, or NULL. */
static const char *add_field(struct layout *layout, struct line *line, const char *inside)
{
	char *argument = strdupa(inside), *range = NULL;
	const char *complaint;
	const struct field *field;
	struct part *part;

	if (*inside >= '0' && *inside < '0' + NR_GLYPHS && !inside[1]) {
		add_character(line, *inside - '0');
		return NULL;
	}

	if (take_word(&argument, "urgent"))
		return add_urgent(layout, line, argument);

	part = add_part(line, take_widget(&argument));
	if (strchr(argument, ':') && memmem(argument, strcspn(argument, ":"), "..", 2))
		range = strsep(&argument, ":");
	complaint = words_parse(&part->words, &argument);
	if (complaint)
		return complaint;
	if (*inside && !*argument)
		return "needs a field after a colon, as in {bar:cpu}";
	if (take_widget(&argument) != PART_VALUE)
		return "can have one of bar, spark, scroll, big and if, and that comes first";
	if (line->counts[PART_SCROLL] > 1)
		return "is one too many: only one text in a line can move";
	if (part->kind == PART_IF && line->counts[PART_IF] < line->count)
		return "must be at the start of its line";
	if (part->kind == PART_IF)
		condition_cut(&part->condition, argument, names_command(argument));

	field = find_field(strsep(&argument, ":"));
	if (!field)
		return "is not a field; 'lcdctl status --help' lists them";
	if (argument && field->argument == ARGUMENT_NONE &&
	    (take_widget(&argument) != PART_VALUE || starts_with(argument, "round:")))
		return "is the wrong way round; the field comes last, as in {bar:cpu}";
	if (argument && field->argument == ARGUMENT_NONE)
		return "takes nothing after a colon";
	if (argument ? !*argument : field->argument == ARGUMENT_REQUIRED)
		return "needs an argument after a colon";

	part->source = source_get(&layout->sources, field, argument);
	complaint = words_check(part, range);
	if (!complaint && argument && field->check)
		complaint = field->check(argument);
	return complaint ?: condition_check(&part->condition, part_unit(part));
}

static bool is_escaped_brace(const struct text *text, int i)
{
	return i + 1 < text->length && text->chars[i] == '\\' && text->chars[i + 1] == '}';
}

/*
 * Returns the index of the } that ends the command after @open, or 0. Braces that the shell's
 * @quotes or a backslash hide do not count. An author who has escaped a } of the command has
 * escaped them all, so the first plain one then ends it.
 */
static int end_of_command(const struct text *text, int open, const char *quotes)
{
	bool opened = false, closed = false, escapes = false;
	uint32_t quote = 0;
	int depth = 0;

	for (int i = open + 1; i < text->length; i++) {
		uint32_t c = text->chars[i];

		if (is_escaped_brace(text, i)) {
			escapes |= !closed;
			i++;
		} else if (c == '\\' && quote != '\'' && !is_escaped_brace(text, i + 1)) {
			i++;
		} else if (c == '}' && (!opened || (!quote && (!depth || escapes)))) {
			return i;
		} else if (c == '{' || c == '}') {
			depth += quote ? 0 : c == '{' ? 1 : -1;
			closed |= c == '}';
			opened = true;
		} else if (quote ? c == quote : is_one_of(c, quotes)) {
			quote = quote ? 0 : c;
		}
	}
	return 0;
}

/*
 * Copies what follows the { at @open, up to the first } from @earliest on. Returns the index of
 * that, or the text's length.
 */
static int copy_braces(char field[TEXT_MAX_BYTES + 1], const struct text *text, int open,
		       int earliest)
{
	struct text inside = {};
	int i;

	for (i = open + 1; i < text->length && (text->chars[i] != '}' || i < earliest); i++) {
		/* Any other backslash stays, for commands and file names. */
		i += is_escaped_brace(text, i);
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
			int open = i;

			i = copy_braces(field, text, open, 0);
			if (names_command(field))
				i = copy_braces(field, text, open,
						end_of_command(text, open, "'\"") ?:
						end_of_command(text, open, ""));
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
	if (line->counts[PART_URGENT] && line->count > 1)
		return refuse(reader, "{urgent} must be alone on its line");
	if (line->counts[PART_NEXT_ITEM] >= MAX_ITEMS)
		return refuse(reader, "a line has at most %d items", MAX_ITEMS);
	return true;
}

static bool add_line(struct layout *layout, struct text *text, const struct reader *reader)
{
	const uint32_t *c = text->chars;
	bool starts_page;

	if (text->damaged)
		return refuse(reader, "%s", reader->mistake);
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

	if (!path) {
		reader_open_string(&reader, "the built-in layout", default_layout);
	} else if (!reader_open(&reader, path, NULL)) {
		if (!tolerant)
			exit(EXIT_FAILURE);
		return NULL;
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
