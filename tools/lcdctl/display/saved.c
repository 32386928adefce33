// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display/settings.h"

#define FORMAT_VERSION	"1"
#define DOS_END_OF_FILE	0x1a
#define LONGEST_LOCK	5.0	/* seconds */
#define NOT_UTF8	"this is not UTF-8; convert the file with 'iconv -f ENCODING -t utf-8'"

static const char preamble[] =
	"# Display settings, which 'lcdctl restore' applies when a display appears.\n"
	"version = " FORMAT_VERSION "\n";

/* After a backslash, each letter stands for the byte below it. */
static const char escape_letters[] = "\\\"ne";
static const char escaped_bytes[] = "\\\"\n\033";

static struct text trimmed(const struct text *text, int start, int end)
{
	struct text part = {};

	text_add_range(&part, text, start, end);
	text_trim(&part);
	return part;
}

static const char *string_of(struct text text)
{
	char bytes[TEXT_MAX_BYTES + 1];

	text_encode(&text, bytes);
	return format("%s", bytes);
}

static int index_of(const struct text *text, uint32_t c)
{
	int at = 0;

	while (at < text->length && text->chars[at] != c)
		at++;
	return at;
}

/* The value without its quotation marks, straight or curly, and unless it is text its comment. */
static const char *bare_value(struct text text, bool is_text)
{
	struct text inner = {};

	for (int i = 1; !is_text && i < text.length; i++)
		if (text.chars[i] == '#' && is_blank(text.chars[i - 1]))
			text = trimmed(&text, 0, i);
	if (text.length < 2 || !is_one_of(text.chars[0], "\"“") ||
	    !is_one_of(text.chars[text.length - 1], "\"”"))
		return string_of(text);
	text_add_range(&inner, &text, 1, text.length - 1);
	return string_of(inner);
}

/* A preview never comes back, and trying a script on one must not change the real displays. */
bool saved_is_for(const struct display *lcd)
{
	if (lcd->preview)
		warnx("on a preview the value is set, but not saved");
	return !lcd->preview;
}

/* The file may hold the display's text, so it is for the group that may read the display. */
gid_t saved_readers(const struct display *lcd)
{
	struct stat node;

	if (stat(lcd->path, &node))
		die_of_file("read", lcd->path, errno);
	return node.st_gid;
}

static enum saved_scope scope_of(const struct display *lcd, const char *heading)
{
	if (!strcasecmp(heading, display_place(lcd)))
		return FOR_OUR_PLACE;
	return strcasecmp(heading, display_name(lcd)) ? FOR_ANOTHER : FOR_OUR_NAME;
}

static void parse_line(struct saved_line *line, const char *bytes, size_t size)
{
	struct text text = {};
	int end;

	text_add_string(&text, format("%.*s", (int)size, bytes), 0);
	text_trim(&text);
	end = index_of(&text, '=');
	line->kind = SAVED_UNREADABLE;
	line->mistake = NULL;
	if (text.length && is_one_of(text.chars[0], "#;")) {
		line->kind = SAVED_NOTHING;
	} else if (text.length && text.chars[0] == '[') {
		/* A broken heading still ends a section: its lines are for another display. */
		end = index_of(&text, ']');
		line->kind = SAVED_SECTION;
		line->scope = FOR_ANOTHER;
		if (end < text.length)
			line->scope = scope_of(line->lcd, string_of(trimmed(&text, 1, end)));
		else
			line->mistake = "the ] is missing, so this section is left out";
	} else if (memchr(bytes, '\0', size)) {
		line->mistake = NOT_UTF8;
	} else if (text.overflowed) {
		line->mistake = format("a line has at most %d characters", TEXT_MAX);
	} else if (!text.length) {
		line->kind = SAVED_NOTHING;
	} else if (!end || end == text.length) {
		line->mistake = "expected NAME = VALUE";
	} else {
		line->kind = SAVED_SETTING;
		line->name = string_of(trimmed(&text, 0, end));
		line->value = bare_value(trimmed(&text, end + 1, text.length),
					 is_text_setting(line->name));
		line->mistake = text.damaged ? NOT_UTF8 : NULL;
	}
}

/* A file that is not there has no lines. */
struct saved_line saved_open(const struct display *lcd)
{
	struct saved_line line = { .lcd = lcd };

	file_load(SAVED_SETTINGS, &line.file);
	return line;
}

static bool next_line(struct saved_line *line)
{
	const char *bytes = line->file.bytes;
	size_t at = line->end;

	if (at == line->file.size)
		return false;

	line->start = at;
	line->number++;
	while (at < line->file.size && bytes[at] != '\r' && bytes[at] != '\n')
		at++;
	line->end = at + (starts_with(bytes + at, "\r\n") ? 2 : at < line->file.size);
	if (at > line->start && bytes[at - 1] == DOS_END_OF_FILE)
		at--;
	parse_line(line, bytes + line->start, at - line->start);
	return true;
}

static bool line_sets(const struct saved_line *line, const char *name)
{
	return line->kind == SAVED_SETTING && !strcasecmp(line->name, name);
}

/* What the next boot gives a setting that is not text. It is empty if nothing can be read. */
const char *saved_value(const struct display *lcd, const char *name)
{
	const char *value = "";

	if (access(SAVED_SETTINGS, R_OK))
		return value;

	for (struct saved_line line = saved_open(lcd); next_line(&line);)
		if (line.scope != FOR_ANOTHER && line_sets(&line, name))
			value = line.value;
	return value;
}

/*
 * Ends the program at a file whose lines may mean something else: one of a version that it does
 * not know, or one in UTF-16 or UTF-32, which has a null in its first character.
 */
bool saved_next_line(struct saved_line *line)
{
	if (strnlen(line->file.bytes, 4) < MIN(line->file.size, 4))
		errx(EXIT_BAD_INPUT, SAVED_SETTINGS ":1: " NOT_UTF8);
	if (!next_line(line))
		return false;

	if (line_sets(line, "version")) {
		if (strcmp(line->value, FORMAT_VERSION))
			errx(EXIT_BAD_INPUT,
			     "%s:%d: this lcdctl knows version %s of the format, not '%s'",
			     SAVED_SETTINGS, line->number, FORMAT_VERSION, line->value);
		line->kind = SAVED_NOTHING;
	}
	return true;
}

/* Stores a value as the file has it. Returns NULL, or what is wrong. */
const char *saved_apply(const struct display *lcd, const char *name, const char *value)
{
	char bytes[TEXT_MAX_BYTES], *end = bytes;
	bool utf8 = true;

	for (const char *c = value; *c; c++, end++) {
		if (*c != '\\') {
			*end = *c;
		} else if (c[1] && strchr(escape_letters, c[1])) {
			*end = escaped_bytes[strchr(escape_letters, *++c) - escape_letters];
		} else if (c[1] == 'x' && isxdigit((uint8_t)c[2]) && isxdigit((uint8_t)c[3])) {
			*end = strtol((char[]){ c[2], c[3], '\0' }, NULL, 16);
			utf8 &= isascii(*end);
			c += 3;
		} else {
			return "a backslash starts one of \\\\ \\\" \\n \\e \\xNN";
		}
	}
	return setting_store(lcd, name, bytes, end - bytes, utf8);
}

/* The line that saved_apply() turns into what 'set' has sent. */
static char *format_line(const char *name, const char *value, bool raw)
{
	const char *quote = is_text_setting(name) ? "\"" : "";
	struct contents line;
	struct text text = {};
	FILE *out = contents_open(&line);

	fprintf(out, "%s = %s", name, quote);
	for (const uint8_t *c = (const uint8_t *)value; *c; c++) {
		const char *escaped = strchr(escaped_bytes, *c);

		if (escaped)
			fprintf(out, "\\%c", escape_letters[escaped - escaped_bytes]);
		else
			fprintf(out, raw && !isprint(*c) ? "\\x%02x" : "%c", *c);
	}
	fputs(quote, out);
	contents_close(out);

	text_add_string(&text, line.bytes, 0);
	if (text.overflowed)
		errx(EXIT_BAD_INPUT, "a saved line has at most %d characters; shorten the value",
		     TEXT_MAX);
	return line.bytes;
}

/*
 * The lock is held until exit, so that two programs that save at once lose nothing. Any user
 * can take it, so the wait is short.
 */
static void lock_folder(void)
{
	double deadline = monotonic_seconds() + LONGEST_LOCK;
	static int fd = -1;

	if (fd >= 0)
		return;
	make_folder(SAVED_FOLDER);
	if (access(SAVED_FOLDER, W_OK))
		die_of_file("write", SAVED_SETTINGS, errno);
	fd = open(SAVED_FOLDER, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	while (fd < 0 || flock(fd, LOCK_EX | LOCK_NB)) {
		if (errno != EWOULDBLOCK)
			die_of_file("lock", SAVED_FOLDER, errno);
		if (monotonic_seconds() > deadline)
			errx(EXIT_FAILURE, "another program has locked %s; 'lslocks' names it",
			     SAVED_FOLDER);
		usleep(20000);
	}
}

/*
 * Locks the file, and returns what it would hold with this value saved. The line takes the place
 * of the last such line for our place, or else ends that section. But if a later line for our
 * name would win over it, it gets a section at the end of the file. No other line changes.
 */
struct contents saved_with(const struct display *lcd, const char *name, const char *value, bool raw)
{
	const char *new_line = format_line(name, value, raw);
	size_t start = 0, end = 0;	/* of what it replaces; 0 if it needs a section */
	struct contents result;
	struct saved_line line;
	FILE *out;

	lock_folder();
	for (line = saved_open(lcd); saved_next_line(&line);) {
		bool same = line_sets(&line, name);

		if (line.scope == FOR_OUR_NAME && same) {
			start = 0;
			end = 0;
		} else if (line.scope == FOR_OUR_PLACE && line.kind != SAVED_NOTHING &&
			   (same || start == end)) {
			start = same ? line.start : line.end;
			end = line.end;
		}
	}
	if (!end) {
		start = line.file.size;
		end = start;
		new_line = format("%s\n[%s]\n%s", end ? "" : preamble, display_place(lcd),
				  new_line);
	}

	out = contents_open(&result);
	fwrite(line.file.bytes, 1, start, out);
	if (start && line.file.bytes[start - 1] != '\n' && line.file.bytes[start - 1] != '\r')
		putc('\n', out);
	fprintf(out, "%s\n", new_line);
	fwrite(line.file.bytes + end, 1, line.file.size - end, out);
	contents_close(out);
	return result;
}
