// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "status/source.h"

/* Each is 1024 times the one before, as in 'df -h'. */
#define SIZE_PREFIXES "KMGTPE"

/* Takes the parts of a time or a date that follow its first number. */
static const char *parse_clock(struct reading *reading, char *at)
{
	enum unit unit = *at == ':' ? UNIT_TIME : reading->number >= 1000 ? UNIT_DATE : UNIT_DAY;
	double weight = 1;

	while ((*at == ':' || *at == '-') && isdigit((unsigned char)at[1])) {
		int base = *at == ':' ? 60 : 1000;
		long part = strtol(at + 1, &at, 10);

		if (part >= base)
			return at;
		weight *= base;
		reading->number += part / weight;
	}
	reading->unit = at[strspn(at, " ")] ? UNIT_TEXT : unit;
	return at;
}

/* Takes a word such as "G", "GiB", " GB" or " gbytes". A small letter alone is no size, but k. */
static const char *parse_size(struct reading *reading, const char *at)
{
	const char *word = at + strspn(at, " \u00a0\u202f"), *end = word;
	const char *prefix = *word ? strchr(SIZE_PREFIXES, toupper((unsigned char)*word)) : NULL;
	bool is_capital = isupper((unsigned char)*word) || *word == 'k';

	if (!prefix)
		return at;
	end += word[1] == 'i' ? 2 : 1;
	if (tolower((unsigned char)*end) != 'b' && (isalpha((unsigned char)*end) || !is_capital))
		return at;

	reading->unit = UNIT_BYTES;
	reading->bytes *= 1ULL << 10 * (strlen(SIZE_PREFIXES) - strlen(prefix) + 1);
	if (is_capital && !at[1 + strspn(at + 1, "iB")])
		reading->number = reading->bytes;
	return end + (tolower((unsigned char)*end) == 'b');
}

/*
 * Reads "41%", "-6°C", "21,5", "1.2M", "14:05" or "2025-01-31", and returns the words that
 * follow. A text with two numbers has none, and nor has "1,234", which can be read two ways.
 */
static const char *parse(struct reading *reading)
{
	const char *start = reading->text + strspn(reading->text, " ");
	const char *rest = start + strspn(start, "+-0123456789.,");
	char digits[32], *comma, *end;

	reading->number = strtoul(start, &end, 10);
	if (isdigit((unsigned char)*start) && (*end == ':' || *end == '-') &&
	    isdigit((unsigned char)end[1]))
		return parse_clock(reading, end);

	snprintf(digits, sizeof(digits), "%.*s", (int)(rest - start), start);
	comma = strchr(digits, ',');
	if (comma && strlen(comma + 1) != 3)
		*comma = '.';
	reading->number = strtod(digits, &end);
	reading->bytes = reading->number;
	if (rest == start || end - digits != rest - start || strpbrk(rest, "0123456789"))
		return start;

	reading->unit = *rest == '%' ? UNIT_PERCENT :
			 starts_with(rest, "°C") ? UNIT_CELSIUS : UNIT_NUMBER;
	if (reading->unit == UNIT_NUMBER)
		return parse_size(reading, rest);
	return rest + strlen(*rest == '%' ? "%" : "°C");
}

struct reading reading_of_text(const char *string)
{
	struct reading reading = { UNIT_TEXT };
	char safe[TEXT_MAX_BYTES + 1];
	struct text text = {};

	/* Colours go here, so that they hide no number. */
	text_add_string(&text, string, 0);
	text_encode(&text, safe);
	memccpy(reading.text, safe, 0, sizeof(reading.text) - 1);
	reading.has_words = *parse(&reading);
	reading.exact = reading.number;
	return reading;
}

/* The first line of @bytes. A long one is cut between two characters. */
struct reading reading_of_line(const char *bytes, size_t size)
{
	size_t length = size < MAX_LINE_BYTES ? size : MAX_LINE_BYTES;
	char line[MAX_LINE_BYTES + 1] = "";

	while (length < size && length > MAX_LINE_BYTES - 3 && (bytes[length] & 0xc0) == 0x80)
		length--;
	memcpy(line, bytes, length);
	line[strcspn(line, "\r\n")] = '\0';
	return reading_of_text(line);
}

/* LF does, and so does a CR that text follows, as in a progress meter. This reads two bytes. */
bool ends_line(const char *byte)
{
	return *byte == '\n' || (*byte == '\r' && byte[1] != '\r' && byte[1] != '\n');
}

/* The first line of @bytes, with all of them. If there are too many, the last is "...". */
struct reading reading_of_lines(const char *bytes, size_t size)
{
	struct reading first = reading_of_line(bytes, size);
	const char *end = bytes + size, *next;

	first.lines = allocated(malloc(sizeof(first)));
	for (; bytes < end && first.nr_lines < MAX_LINES; bytes = next + 1) {
		for (next = bytes; next < end - 1 && !ends_line(next);)
			next++;
		first.lines = allocated(reallocarray(first.lines, ++first.nr_lines, sizeof(first)));
		first.lines[first.nr_lines - 1] = reading_of_line(bytes, next + 1 - bytes);
	}
	if (bytes < end || size == MAX_LINES_BYTES)
		first.lines[first.nr_lines - 1] = reading_of_text("...");
	return first;
}

/* A half goes away from zero, also if it is a hair less in binary, as 21.65 is. */
struct reading reading_rounded(double exact, int digits, const char *unit)
{
	struct reading reading = { UNIT_TEXT, .exact = exact };
	char *text = reading.text;

	if (!(fabs(exact) < 1e20))
		return UNKNOWN;
	snprintf(text, sizeof(reading.text), "%.*f%s", digits,
		 fabs(exact) < 1e12 ? exact * (1 + 2 * DBL_EPSILON) : exact, unit);
	parse(&reading);
	if (*text == '-' && !reading.number)
		memmove(text, text + 1, strlen(text));
	return reading;
}

/* With @digits below 0, it takes at most five cells: "1.2M", "412G", "1010K". */
struct reading reading_of_size(double bytes, int digits)
{
	struct reading reading = { UNIT_BYTES, .exact = bytes };
	int power = 0;

	for (; fabs(bytes) >= 1023.5 && SIZE_PREFIXES[power]; power++)
		bytes /= 1024;
	if (power)
		sprintf(reading.text, "%.*f%c", digits < 0 ? bytes < 9.95 : digits, bytes,
			SIZE_PREFIXES[power - 1]);
	else
		sprintf(reading.text, "%.0f", bytes);
	parse(&reading);
	return reading;
}

/* Seconds, a percentage or a number. It counts as it is shown; only words see the exact one. */
struct reading reading_of(enum unit unit, double number)
{
	struct reading reading = { unit, number, .exact = number };
	char *text = reading.text;

	if (unit == UNIT_SECONDS) {
		long minutes = number / 60, hours = minutes / 60;

		if (hours < 24)
			sprintf(text, "%ldh%02ldm", hours, minutes % 60);
		else
			sprintf(text, "%ldd%02ldh", hours / 24, hours % 24);
		return reading;
	}

	sprintf(text, unit == UNIT_NUMBER ? "%.1f" : "%.0f%%", number);
	parse(&reading);
	return reading;
}

/* The local time. The argument is a format of strftime(). */
struct reading read_clock(struct source *source)
{
	char text[sizeof(UNKNOWN.text)];
	time_t now = wall_seconds();

#pragma GCC diagnostic ignored "-Wformat-nonliteral"
	/* Unlike printf(), this takes no arguments that a pattern could misread. */
	if (!strftime(text, sizeof(text), source->argument, localtime(&now)))
		return UNKNOWN;
	return reading_of_text(text);
}
