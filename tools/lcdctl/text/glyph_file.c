// SPDX-License-Identifier: GPL-2.0
/*
 * A file that is a valid picture is read as one. Any other is searched for one
 * list of numbers, in the manner of C or Python. It may be a whole program.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "text/reader.h"

#define MAX_LINES	10000
#define WORD_LETTERS	"0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_.%$-"

struct glyph {
	unsigned long long pixels;	/* a byte for each row, the top one highest */
	int rows;
	const char *mistake;		/* the first, or NULL */
	int line;			/* of that mistake, or else of the first row */
};

struct scanner {
	const char *token;
	int length;			/* 0 at the end */
	int line;
};

static void blame(struct glyph *glyph, int line, const char *mistake)
{
	if (!glyph->mistake) {
		glyph->mistake = mistake;
		glyph->line = line;
	}
}

static void add_row(struct glyph *glyph, int line, unsigned long long pixels)
{
	if (glyph->rows++ >= GLYPH_HEIGHT)
		blame(glyph, line, format("a glyph has at most %d rows", GLYPH_HEIGHT));
	else
		glyph->pixels |= pixels << 8 * (GLYPH_HEIGHT - glyph->rows);
}

static void add_picture_row(struct glyph *glyph, int line, const struct text *text)
{
	unsigned int pixels = 0;

	for (int i = 0; i < text->length && !glyph->mistake; i++) {
		bool lit = is_one_of(text->chars[i], "#*Xx1█");
		char shown[5] = {};

		utf8_encode(text->chars[i], shown);
		if (!lit && !is_one_of(text->chars[i], "._-0"))
			blame(glyph, line,
			      format("'%s' is not a pixel; use # for lit and . for dark", shown));
		pixels = pixels << 1 | lit;
	}
	if (text->length != GLYPH_WIDTH)
		blame(glyph, line,
		      format("a row has %d pixels, not %d", GLYPH_WIDTH, text->length));
	add_row(glyph, line, pixels);
}

/* Steps over blanks and comments, to the next word or sign. */
static void next_token(struct scanner *scan)
{
	const char *c = scan->token + scan->length, *comment_end = c;

	for (; *c; c++) {
		if (c >= comment_end && (*c == '#' || starts_with(c, "//")))
			comment_end = strchrnul(c, '\n');
		else if (c >= comment_end && starts_with(c, "/*"))
			comment_end = strstr(c + 2, "*/") ? strstr(c + 2, "*/") + 2 : strchr(c, 0);
		else if (c >= comment_end && *c != ' ' && *c != '\n')
			break;
		scan->line += *c == '\n';
	}
	scan->token = c;
	scan->length = strspn(c, WORD_LETTERS) ?: *c != '\0';
}

/* Returns the number's base, and finds its digits; 0 if the word is not meant as a number. */
static int find_digits(const char *word, const char **digits)
{
	bool is_zero_prefix = word[0] == '0' && word[1] && strchr("bBxX", word[1]);

	*digits = word + (is_zero_prefix ? 2 : !isdigit((unsigned char)*word));
	if (is_zero_prefix)
		return tolower(word[1]) == 'x' ? 16 : 2;
	if (*word == '$')
		return 16;
	if (!*word || !isdigit((unsigned char)**digits))
		return 0;
	if (*digits != word)
		return strchr("Bb%", *word) ? 2 : 0;
	return strspn(word, "01") == GLYPH_WIDTH ? 2 : 10;
}

static void add_number(struct glyph *glyph, const struct scanner *scan)
{
	const char *digits;
	int base = find_digits(scan->token, &digits);
	char *end;
	unsigned long value = strtoul(digits, &end, base);

	/* 010 could be 2, 8, 10 or 16. */
	if (end == digits || end != scan->token + scan->length || value >> GLYPH_WIDTH ||
	    (base == 10 && *digits == '0' && value))
		blame(glyph, scan->line,
		      format("'%.*s' is not a row of %d pixels, such as 0b01110, 0x0e or 14",
			     scan->length, scan->token, GLYPH_WIDTH));
	add_row(glyph, scan->line, value);
}

/* Reads the numbers that follow the sign @opener. Returns false if they are not a list. */
static bool read_list(struct scanner *scan, char opener, struct glyph *glyph)
{
	const char *digits, *closers = opener == '{' ? "}" : opener == '(' ? ")" :
				       opener == '[' ? "]" : "";
	bool marked = false;

	*glyph = (struct glyph){ .line = scan->line };
	while (find_digits(scan->token, &digits)) {
		marked |= digits != scan->token;
		add_number(glyph, scan);
		next_token(scan);
		if (*scan->token == ',') {
			marked = true;
			next_token(scan);
		}
	}
	if (*scan->token != *closers && (*closers || *scan->token != ';'))
		blame(glyph, scan->line - !scan->length,
		      scan->length ? "the list has something in it that is not a number" :
		      "the list is not closed");
	return glyph->rows > 1 ? marked : glyph->rows && opener == '{';
}

/* Returns no rows if there is no list. */
static struct glyph find_list(const char *code)
{
	struct scanner scan = { .token = code, .line = 1 };
	struct glyph found = {}, list;
	bool after_name = false;
	char opener = '=';

	for (next_token(&scan); scan.length; next_token(&scan)) {
		if (opener && read_list(&scan, opener, &list)) {
			if (found.rows)
				blame(&found, list.line,
				      "a second list; keep only the glyph that you want");
			else
				found = list;
		}

		/* After a name, a bracket holds the arguments of a call or the size of an array. */
		opener = strchr(after_name ? "{=:" : "{=:([", *scan.token) ? *scan.token : 0;
		after_name = strchr(WORD_LETTERS, *scan.token);
	}
	return found;
}

/* Returns a byte for each row, the top one highest. A mistake ends the program. */
unsigned long long read_glyph_file(const char *path)
{
	char bytes[TEXT_MAX_BYTES + 1];
	struct glyph glyph = {}, list;
	struct contents code;
	struct reader reader;
	struct text line;
	FILE *out = contents_open(&code);

	if (!reader_open(&reader, path, NULL))
		exit(EXIT_FAILURE);
	while (reader.line_number < MAX_LINES && reader_next_line(&reader, &line)) {
		text_trim(&line);
		if (line.length)
			add_picture_row(&glyph, reader.line_number, &line);
		for (int i = 0; i < line.length; i++)
			if (is_blank(line.chars[i]))
				line.chars[i] = ' ';
		text_encode(&line, bytes);
		fprintf(out, "%s\n", bytes);
	}
	reader_close(&reader);
	contents_close(out);

	list = find_list(code.bytes);
	if (glyph.mistake && list.rows)
		glyph = list;
	if (glyph.mistake)
		errx(EXIT_BAD_INPUT, "%s:%d: %s", reader.name, glyph.line, glyph.mistake);
	if (!glyph.rows)
		errx(EXIT_BAD_INPUT, "%s holds no picture; draw rows such as .###.", reader.name);
	return glyph.pixels;
}
