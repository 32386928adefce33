// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "status/condition.h"

enum { LESS = 1, EQUAL = 2, GREATER = 4, UNORDERED = 8 };

static const struct {
	const char *sign;
	int outcomes;
} comparisons[] = {
	{ "!=", LESS | GREATER | UNORDERED }, { "<=", LESS | EQUAL }, { ">=", GREATER | EQUAL },
	{ "==", EQUAL }, { "=", EQUAL }, { "<", LESS }, { ">", GREATER },
};

/* Cuts the comparison, if there is one, off the end of @text. */
void condition_cut(struct condition *condition, char *text)
{
	char *end = strchr(text, '\0'), *operand, *sign;
	size_t i = 0;

	while (end > text && !strchr("<=>", end[-1]))
		end--;
	if (end == text)
		return;
	operand = end + strspn(end, " ");

	/* A command has signs of its own, as in 2>/dev/null. Only a plain word is ours. */
	if (!strncasecmp(text + strspn(text, " "), "run:", strlen("run:")) &&
	    strpbrk(operand, " /&|;$'\"`()[]"))
		return;

	for (;; i++) {
		size_t length = strlen(comparisons[i].sign);

		if (end - text >= (ssize_t)length && starts_with(end - length, comparisons[i].sign))
			break;
	}
	condition->outcomes = comparisons[i].outcomes;
	condition->operand = allocated(strdup(operand));
	sign = end - strlen(comparisons[i].sign);
	while (sign > text && sign[-1] == ' ')
		sign--;
	*sign = '\0';
}

/* Reads "90s", "10m" or "12d03h". */
static bool parse_duration(struct quantity *quantity, char *text)
{
	static const char letters[] = "smhd";
	static const int seconds[] = { 1, 60, 3600, 86400 };
	double sum = 0;

	do {
		char *start = text;
		double count = strtod(start, &text);

		if (text == start || !*text || !strchr(letters, *text))
			return false;
		sum += count * seconds[strchr(letters, *text) - letters];
	} while (*++text);
	*quantity = (struct quantity){ UNIT_SECONDS, sum };
	return true;
}

static bool are_comparable(enum unit a, enum unit b)
{
	return is_amount(a) ? is_amount(b) : a == b && a != UNIT_TEXT;
}

/* Reads the operand in the unit of @source. Returns why it could never be compared, or NULL. */
const char *condition_check(struct condition *condition, struct source *source)
{
	struct quantity *operand = &condition->quantity, value = { source->field->unit };
	bool orders = !(condition->outcomes & LESS) != !(condition->outcomes & GREATER);

	if (!condition->outcomes)
		return NULL;
	if (*quantity_parse(operand, condition->operand))
		operand->unit = UNIT_TEXT;

	/* What the clock gives depends on its format. */
	if (value.unit == UNIT_TIME && source->field->read(source) == READ_VALUE)
		quantity_parse(&value, source->value);
	if (value.unit == UNIT_SECONDS)
		parse_duration(operand, condition->operand);
	/* A bare number is a count of seconds, an hour or a year. */
	if (operand->unit == UNIT_NUMBER &&
	    (value.unit == UNIT_SECONDS || (value.unit == UNIT_TIME && operand->number <= 24) ||
	     (value.unit == UNIT_DATE && operand->number >= 1000 && operand->number <= 9999)))
		operand->unit = value.unit;

	if (value.unit == UNIT_BYTES && operand->unit == UNIT_PERCENT)
		return "compares a size with a percentage; write {if:free<10G} or {if:disk>90}";
	if (value.unit == UNIT_PERCENT && operand->unit == UNIT_BYTES)
		return "compares a percentage with a size; write {if:disk>90} or {if:free<10G}";
	if (orders && operand->unit == UNIT_TEXT)
		return "needs a number such as 90, 1.5 or 10G, a time or a date after < and >";
	if (orders && source->field->unit && !are_comparable(value.unit, operand->unit))
		return "compares unlike things; write time>22:00, date<2026-03-01 or uptime<10m";
	return NULL;
}

static int compare(const struct quantity *value, const struct quantity *operand)
{
	double left = operand->unit == UNIT_BYTES ? value->bytes : value->number;
	double right = operand->unit == UNIT_BYTES ? operand->bytes : operand->number;

	if (!are_comparable(value->unit, operand->unit))
		return UNORDERED;
	return left < right ? LESS : left > right ? GREATER : EQUAL;
}

/* It is the value as shown that counts. Before its first reading, no condition holds. */
bool condition_holds(const struct condition *condition, const struct source *source)
{
	char value[TEXT_MAX_BYTES + 1];
	struct text shown = {};
	int outcome;

	text_add_string(&shown, source->value, 0);
	text_trim(&shown);
	if (!condition->outcomes)
		return source->state == READ_VALUE && shown.length;

	text_encode(&shown, value);
	outcome = strcmp(value, condition->operand) ?
		  compare(&source->quantity, &condition->quantity) : EQUAL;
	return source->state && (outcome & condition->outcomes);
}
