// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/cli.h"
#include "status/quantity.h"

/* Takes the parts of a time or a date that follow its first number. */
static const char *parse_clock(struct quantity *quantity, char *at)
{
	enum unit unit = *at == ':' ? UNIT_TIME : quantity->number >= 1000 ? UNIT_DATE : UNIT_DAY;
	double weight = 1;

	while ((*at == ':' || *at == '-') && isdigit((unsigned char)at[1])) {
		int base = *at == ':' ? 60 : 1000;
		long part = strtol(at + 1, &at, 10);

		if (part >= base)
			return at;
		weight *= base;
		quantity->number += part / weight;
	}
	quantity->unit = at[strspn(at, " ")] ? UNIT_TEXT : unit;
	return at;
}

/* Takes a word such as "G", "GiB", " GB" or " gbytes". A small letter alone is no size, but k. */
static const char *parse_size(struct quantity *quantity, const char *at)
{
	const char *word = at + strspn(at, " \u00a0\u202f"), *end = word;
	const char *prefix = *word ? strchr(SIZE_PREFIXES, toupper((unsigned char)*word)) : NULL;
	bool is_capital = isupper((unsigned char)*word) || *word == 'k';

	if (!prefix)
		return at;
	end += word[1] == 'i' ? 2 : 1;
	if (tolower((unsigned char)*end) != 'b' && (isalpha((unsigned char)*end) || !is_capital))
		return at;

	quantity->unit = UNIT_BYTES;
	quantity->bytes *= 1ULL << 10 * (strlen(SIZE_PREFIXES) - strlen(prefix) + 1);
	if (is_capital && !at[1 + strspn(at + 1, "iB")])
		quantity->number = quantity->bytes;
	return end + (tolower((unsigned char)*end) == 'b');
}

/*
 * Reads "41%", "-6°C", "21,5", "1.2M", "14:05" or "2025-01-31", and returns the words that
 * follow. A text with two numbers has none, and nor has "1,234", which can be read two ways.
 */
const char *quantity_parse(struct quantity *quantity, const char *text)
{
	const char *start = text + strspn(text, " ");
	const char *rest = start + strspn(start, "+-0123456789.,");
	char digits[32], *comma, *end;

	*quantity = (struct quantity){ .number = strtoul(start, &end, 10) };
	if (isdigit((unsigned char)*start) && (*end == ':' || *end == '-') &&
	    isdigit((unsigned char)end[1]))
		return parse_clock(quantity, end);

	snprintf(digits, sizeof(digits), "%.*s", (int)(rest - start), start);
	comma = strchr(digits, ',');
	if (comma && strlen(comma + 1) != 3)
		*comma = '.';
	quantity->number = strtod(digits, &end);
	quantity->bytes = quantity->number;
	if (rest == start || end - digits != rest - start || strpbrk(rest, "0123456789"))
		return start;

	quantity->unit = *rest == '%' ? UNIT_PERCENT :
			 starts_with(rest, "°C") ? UNIT_CELSIUS : UNIT_NUMBER;
	if (quantity->unit == UNIT_NUMBER)
		return parse_size(quantity, rest);
	return rest + strlen(*rest == '%' ? "%" : "°C");
}
