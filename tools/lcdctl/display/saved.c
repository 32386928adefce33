// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/param.h>
#include <unistd.h>

#include "display/place.h"
#include "display/saved.h"

#define FORMAT_VERSION	"1"
#define DOS_END_OF_FILE	0x1a
#define LONGEST_LOCK	5.0	/* seconds */
#define NOT_UTF8	"this is not UTF-8; convert the file with 'iconv -f ENCODING -t utf-8'"

static const char preamble[] =
	"# Display settings, which 'lcdctl restore' applies when a display appears.\n"
	"version = " FORMAT_VERSION "\n";

static char *trimmed(const struct text *text, int start, int end)
{
	char bytes[TEXT_MAX_BYTES + 1];
	struct text part = {};

	text_add_range(&part, text, start, end);
	text_trim(&part);
	text_encode(&part, bytes);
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
static struct text bare_value(const char *value, bool is_text)
{
	struct text text = {};

	text_add_string(&text, value, 0);
	for (int i = 1; !is_text && i < text.length; i++)
		if (text.chars[i] == '#' && is_blank(text.chars[i - 1]))
			text.length = i;
	text_trim_end(&text);
	if (text.length >= 2 && is_one_of(text.chars[0], "\"“") &&
	    is_one_of(text.chars[text.length - 1], "\"”")) {
		text.length -= 2;
		memmove(text.chars, text.chars + 1, text.length * sizeof(*text.chars));
	}
	return text;
}

static enum saved_scope scope_of(const struct display *lcd, const char *heading)
{
	if (!strcasecmp(heading, display_place(lcd)))
		return FOR_OUR_PLACE;
	return strcasecmp(heading, display_name(lcd)) ? FOR_ANOTHER : FOR_OUR_NAME;
}

static void parse_line(struct saved_line *line, const char *bytes, size_t size)
{
	char *string = allocated(strndup(bytes, size));
	struct text text = {};
	int end;

	text_add_string(&text, string, 0);
	free(string);
	text_trim(&text);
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
			line->scope = scope_of(line->lcd, trimmed(&text, 1, end));
		else
			line->mistake = "the ] is missing, so this section is left out";
	} else if (memchr(bytes, '\0', size)) {
		line->mistake = NOT_UTF8;
	} else if (text.overflowed) {
		line->mistake = format("a line has at most %d characters", TEXT_MAX);
	} else if (!text.length) {
		line->kind = SAVED_NOTHING;
	} else {
		end = index_of(&text, '=');
		if (end && end < text.length) {
			line->kind = SAVED_SETTING;
			line->name = trimmed(&text, 0, end);
			line->value = trimmed(&text, end + 1, text.length);
			line->mistake = text.damaged ? NOT_UTF8 : NULL;
		} else {
			line->mistake = "expected NAME = VALUE";
		}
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

static const char *plain_value(const struct saved_line *line)
{
	struct text value = bare_value(line->value, false);
	char bytes[TEXT_MAX_BYTES + 1];

	text_encode(&value, bytes);
	return format("%s", bytes);
}

/* What the next boot gives a setting that is not text. It is empty if nothing can be read. */
const char *saved_value(const struct display *lcd, const char *name)
{
	const char *value = "";

	if (access(SAVED_SETTINGS, R_OK))
		return value;

	for (struct saved_line line = saved_open(lcd); next_line(&line);)
		if (line.scope != FOR_ANOTHER && line_sets(&line, name))
			value = plain_value(&line);
	return value;
}

/*
 * Ends the program at a file whose lines may mean something else: one of a version that it does
 * not know, or one in UTF-16 or UTF-32, which has a null in its first character.
 */
bool saved_next_line(struct saved_line *line)
{
	if (strnlen(line->file.bytes, 4) < MIN(line->file.size, 4))
		die(EXIT_BAD_INPUT, SAVED_SETTINGS ":1: " NOT_UTF8);
	if (!next_line(line))
		return false;

	if (line_sets(line, "version")) {
		if (strcmp(plain_value(line), FORMAT_VERSION))
			die(EXIT_BAD_INPUT,
			    "%s:%d: this lcdctl knows version %s of the format, not '%s'",
			    SAVED_SETTINGS, line->number, FORMAT_VERSION, line->value);
		line->kind = SAVED_NOTHING;
	}
	return true;
}

static bool is_hex_digit(uint32_t c)
{
	return c < 0x80 && isxdigit(c);
}

/* Returns the byte that the escape at @at stands for, and moves to its end; or -1. */
static int read_escape(const struct text *text, int *at)
{
	const uint32_t *c = &text->chars[*at + 1];
	int available = text->length - *at - 1;

	if (available >= 3 && c[0] == 'x' && is_hex_digit(c[1]) && is_hex_digit(c[2])) {
		*at += 3;
		return strtol((char[]){ c[1], c[2], '\0' }, NULL, 16);
	}
	if (available < 1 || !is_one_of(*c, "\\\"ne"))
		return -1;
	++*at;
	return *c == 'n' ? '\n' : *c == 'e' ? '\033' : (int)*c;
}

/* Sets @setting from a value as the file has it. Returns NULL, or what is wrong. */
const char *saved_apply(const struct display *lcd, const struct setting *setting,
			const char *value)
{
	struct text text = bare_value(value, is_text_setting(setting));
	char bytes[TEXT_MAX_BYTES + 1];
	bool utf8 = true;
	size_t size = 0;

	if (!setting->accepts)
		return format("%s is read-only", setting->name);

	for (int at = 0; at < text.length; at++) {
		int byte;

		if (text.chars[at] != '\\') {
			size += utf8_encode(text.chars[at], bytes + size);
			continue;
		}
		byte = read_escape(&text, &at);
		if (byte < 0)
			return "a backslash starts one of \\\\ \\\" \\n \\e \\xNN";
		bytes[size++] = byte;
		utf8 &= isascii(byte);
	}
	if (!setting_store(lcd, setting, bytes, size, utf8))
		return format("%s takes %s", setting->name, setting->accepts);
	return NULL;
}

/* The line that saved_apply() turns into what 'set' has sent. */
static char *format_line(const struct setting *setting, const char *value, bool raw)
{
	const char *quote = is_text_setting(setting) ? "\"" : "";
	char bytes[TEXT_MAX_BYTES + 1];
	struct contents line;
	struct text text = {};
	FILE *out = contents_open(&line);

	if (!raw) {
		text_add_string(&text, value, setting->type == SETTING_MESSAGE ? TEXT_LINES : 0);
		text_encode(&text, bytes);
		value = bytes;
	}

	fprintf(out, "%s = %s", setting->name, quote);
	for (const char *c = value; *c; c++) {
		unsigned char byte = *c;

		if (strchr("\\\"\n\033", byte))
			fprintf(out, "\\%c", byte == '\n' ? 'n' : byte == '\033' ? 'e' : byte);
		else if (raw && !isprint(byte))
			fprintf(out, "\\x%02x", byte);
		else
			putc(byte, out);
	}
	fputs(quote, out);
	contents_close(out);

	text = (struct text){};
	text_add_string(&text, line.bytes, 0);
	if (text.overflowed)
		die(EXIT_BAD_INPUT, "a saved line has at most %d characters; shorten the value",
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
			die(EXIT_FAILURE, "another program has locked %s; 'lslocks' names it",
			    SAVED_FOLDER);
		usleep(20000);
	}
}

/*
 * Copies the file without the lines of @name for our place. Returns where the new line goes:
 * in place of the last old one, or else at the end of that section. Returns -1 if there is no
 * such section, or if a later line for our name would win over it.
 */
static long copy_others(FILE *out, const struct display *lcd, const char *name)
{
	long size = 0, section_end = -1, old_line = -1;
	struct saved_line line = saved_open(lcd);

	if (!line.file.size)
		fputs(preamble, out);
	while (saved_next_line(&line)) {
		if (line.scope == FOR_OUR_PLACE && line_sets(&line, name))
			old_line = size;
		else
			size += fwrite(line.file.bytes + line.start, 1, line.end - line.start, out);

		if (line.scope == FOR_OUR_PLACE && line.kind != SAVED_NOTHING) {
			section_end = size;
		} else if (line.scope == FOR_OUR_NAME && line_sets(&line, name)) {
			section_end = -1;
			old_line = -1;
		}
	}
	return old_line < 0 ? section_end : old_line;
}

/* Locks the file, and returns what it would hold with this value saved. No other line changes. */
struct contents saved_with(const struct display *lcd, const struct setting *setting,
			   const char *value, bool raw)
{
	const char *line = format_line(setting, value, raw);
	struct contents others, result;
	FILE *out = contents_open(&others);
	long at;

	lock_folder();
	at = copy_others(out, lcd, setting->name);
	contents_close(out);
	if (at < 0) {
		at = others.size;
		line = format("\n[%s]\n%s", display_place(lcd), line);
	}

	out = contents_open(&result);
	fwrite(others.bytes, 1, at, out);
	if (others.bytes[at - 1] != '\n' && others.bytes[at - 1] != '\r')
		putc('\n', out);
	fprintf(out, "%s\n", line);
	fwrite(others.bytes + at, 1, others.size - at, out);
	contents_close(out);
	return result;
}
