// SPDX-License-Identifier: GPL-2.0
/* The words between a widget and its field, such as round:1. Each changes the field's reading. */
#include <string.h>

#include "status/layout.h"

#define MAX_DIGITS	9
/* Of a quotient that is not rounded; zeros at their end are dropped. */
#define QUOTIENT_DIGITS	3

/* Takes "WORD:" off the start of @rest, if it is there. */
bool take_word(char **rest, const char *word)
{
	size_t length = strcspn(*rest, ":");

	if (length != strlen(word) || strncasecmp(*rest, word, length))
		return false;
	*rest += length + strspn(*rest + length, ": ");
	return true;
}

/* Takes "NUMBER:" off the start of @rest. Returns false if it is not there. */
static bool take_number(char **rest, double *number)
{
	struct reading reading = reading_of_text(strsep(rest, ":"));

	*number = reading.number;
	if (*rest)
		*rest += strspn(*rest, " ");
	return *rest && is_amount(reading.unit) && !reading.has_words;
}

/* Takes all words off the start of @rest, the outermost first. Returns a complaint, or NULL. */
const char *words_parse(struct words *words, char **rest)
{
	*words = (struct words){ .times = 1, .over = 1 };
	for (double number;;) {
		if (take_word(rest, "lines")) {
			words->lines = true;
		} else if (take_word(rest, "round")) {
			if (words->rounds)
				return "rounds twice";
			if (!take_number(rest, &number) || number < 0 || number > MAX_DIGITS ||
			    number != (int)number)
				return "needs from 0 to 9 digits and a field, as in {round:1:load}";
			words->rounds = true;
			words->digits = number;
		} else if (take_word(rest, "divide")) {
			if (!take_number(rest, &number) || !number)
				return "needs a number but 0 and a field, as in {divide:60:uptime}";
			words->plus *= number;
			words->over *= number;
			words->unit = words->unit ?: UNIT_NUMBER;
		} else if (take_word(rest, "fahrenheit")) {
			if (words->takes_celsius)
				return "is in °F already";
			words->plus = 160 * words->times + 5 * words->plus;
			words->times *= 9;
			words->over *= 5;
			words->unit = words->unit ?: UNIT_FAHRENHEIT;
			words->takes_celsius = true;
		} else {
			return NULL;
		}
	}
}

/* The unit of the part's value, or 0 if only its readings will tell. */
enum unit part_unit(const struct part *part)
{
	const struct field *field = part->source->field;

	/* What the clock gives depends on its format. */
	return part->words.unit ?: field->unit == UNIT_TIME ? field->read(part->source).unit :
							      field->unit;
}

/* Reads "LOW..HIGH" as a condition reads its operand, so that 0..2G and 0..10m work. */
static bool parse_range(struct part *part, char *range)
{
	enum unit unit = part_unit(part);
	char *dots = strstr(range, "..");

	*dots = '\0';
	for (int i = 0; i < 2; i++) {
		struct condition end = { LESS, reading_of_text(i ? dots + 2 : range) };

		if (condition_check(&end, unit) || end.operand.unit > UNIT_SECONDS)
			return false;
		part->range[i] = end.operand.bytes;
		part->range_is_size |= end.operand.unit == UNIT_BYTES;
	}
	return part->range[0] < part->range[1] &&
	       !(part->range_is_size && (unit == UNIT_CELSIUS || unit == UNIT_FAHRENHEIT));
}

/* Returns why the part's words, its widget and its @range do not suit its field, or NULL. */
const char *words_check(struct part *part, char *range)
{
	const struct words *words = &part->words;
	const struct field *field = part->source->field;
	enum unit unit = part_unit(&(struct part){ .source = part->source });
	bool has_number = is_amount(unit) || unit == UNIT_SECONDS || field->is_text;

	if (words->lines && (!field->is_text || field->read == read_follow))
		return "has only one line; lines: goes before file: or run:";
	if (words->lines && part->kind == PART_SPARK)
		return "cannot be drawn, as lines have no past";
	if (words->takes_celsius && unit != UNIT_CELSIUS && !field->is_text)
		return "is not a temperature";
	if ((words->rounds || words->unit || range) && !has_number)
		return "has no number to work on";
	if ((words->rounds || range) && part_unit(part) == UNIT_SECONDS)
		return "is in days and hours; divide it first, as in {round:1:divide:86400:uptime}";
	if (range && part->kind != PART_BAR && part->kind != PART_SPARK)
		return "has a range, which only bar: and spark: take";
	if (range && !parse_range(part, range))
		return "needs a range from low to high in its own unit, as in {bar:0..4:load}";
	if (!range && part->kind == PART_BAR && part_unit(part) == UNIT_BYTES)
		return "is a size, but a bar needs a percentage or a range, as in {bar:0..2G:free}";
	part->source->wants_lines |= words->lines;
	return NULL;
}

double words_convert(const struct words *words, double exact)
{
	return (exact * words->times + words->plus) / words->over;
}

/* What the words make of a reading. */
static struct reading words_apply(const struct words *words, const struct reading *reading)
{
	const char *unit = reading->text + strspn(reading->text, " +-0123456789.,");
	double exact = words_convert(words, reading->exact);
	int digits = words->digits;

	if (!reading->unit || (!words->rounds && !words->unit))
		return *reading;
	if ((!is_amount(reading->unit) && reading->unit != UNIT_SECONDS) ||
	    (words->takes_celsius && unit[strspn(unit, " °C")]))
		return UNKNOWN;

	if (words->unit == UNIT_NUMBER && !words->rounds) {
		struct reading quotient = reading_rounded(exact, QUOTIENT_DIGITS, "");
		const char *point = strchr(quotient.text, '.');

		for (digits = QUOTIENT_DIGITS; point && digits && point[digits] == '0';)
			digits--;
	}
	if (words->unit)
		return reading_rounded(exact, digits, words->unit == UNIT_FAHRENHEIT ? "°F" : "");
	if (reading->unit == UNIT_BYTES && exact && reading->number == reading->bytes)
		return reading_of_size(exact, digits);
	return reading_rounded(exact, digits, unit - (unit[-1] == ' '));
}

/* How often the part wants its line of the layout shown. */
int part_rows(const struct part *part)
{
	const struct reading *reading = &part->source->reading;

	return reading->lines ? reading->nr_lines : reading->unit != UNIT_NOTHING;
}

/* What the part shows or compares, when its line is shown for the time @index. */
struct reading part_value(const struct part *part, int index)
{
	const struct reading *reading = &part->source->reading;

	if (part->words.lines && index >= part_rows(part))
		return reading_of_text("");
	return words_apply(&part->words,
			   part->words.lines && reading->lines ? &reading->lines[index] : reading);
}
