// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "status/layout.h"

/* Cuts the comparison, if there is one, off the end of @text. */
void condition_cut(struct condition *condition, char *text, bool is_command)
{
	char *end = strchr(text, '\0'), *operand, *sign;

	while (end > text && !strchr("<=>", end[-1]))
		end--;
	if (end == text)
		return;
	operand = end + strspn(end, " ");

	/* A command has signs of its own, as in 2>/dev/null. Only a plain word is ours. */
	if (is_command && strpbrk(operand, " /&|;$'\"`()[]"))
		return;

	sign = end - 1;
	if (*sign == '=' && sign > text && strchr("!<=>", sign[-1]))
		sign--;
	condition->outcomes = *sign == '<' ? LESS : *sign == '>' ? GREATER : 0;
	if (end[-1] == '=')
		condition->outcomes |= *sign == '!' ? LESS | GREATER | UNORDERED : EQUAL;
	condition->operand = reading_of_text(operand);
	while (sign > text && sign[-1] == ' ')
		sign--;
	*sign = '\0';
}

/* Reads "90s", "10m", "3h" or "2d". */
static void parse_duration(struct reading *reading, enum unit unit)
{
	const char *letter = reading->text + strspn(reading->text, "0123456789.");
	int seconds = *letter == 'd' ? 86400 : *letter == 'h' ? 3600 : *letter == 'm' ? 60 : 1;

	if (letter > reading->text && *letter && strchr("smhd", *letter) && !letter[1]) {
		reading->unit = unit;
		reading->number *= seconds;
		reading->bytes = reading->number;
	}
}

static bool are_comparable(enum unit a, enum unit b)
{
	return is_amount(a) ? is_amount(b) : a == b && a > UNIT_TEXT;
}

/* Reads the operand in @unit, if that is known. Returns why it could never be compared, or NULL. */
const char *condition_check(struct condition *condition, enum unit unit)
{
	bool orders = !(condition->outcomes & LESS) != !(condition->outcomes & GREATER);
	struct reading *operand = &condition->operand;
	const char *sign = strstr(operand->text, "°F");

	if (operand->has_words && !(unit == UNIT_FAHRENHEIT && sign && !strcmp(sign, "°F")))
		operand->unit = UNIT_TEXT;
	if (unit == UNIT_SECONDS || unit == UNIT_AGE)
		parse_duration(operand, unit);
	/* A bare number is a count of seconds, an hour or a year. */
	if (operand->unit == UNIT_NUMBER &&
	    (unit == UNIT_SECONDS || (unit == UNIT_TIME && operand->number <= 24) ||
	     (unit == UNIT_DATE && operand->number >= 1000 && operand->number <= 9999)))
		operand->unit = unit;

	if ((unit == UNIT_BYTES && operand->unit == UNIT_PERCENT) ||
	    (unit == UNIT_PERCENT && operand->unit == UNIT_BYTES))
		return "compares a percentage with a size; write {if:disk>90} or {if:free<10G}";
	if (unit == UNIT_FAHRENHEIT && operand->unit == UNIT_CELSIUS)
		return "compares °F with °C";
	if (orders && operand->unit == UNIT_TEXT)
		return "needs a number such as 90, 1.5 or 10G, a time or a date after < and >";
	if (orders && unit && !are_comparable(unit, operand->unit))
		return "compares unlike things; write time>22:00, date<2026-03-01 or uptime<10m";
	return NULL;
}

/* It is the value as shown that counts. Before its first reading, no condition holds. */
bool condition_holds(const struct condition *condition, const struct reading *value)
{
	const struct reading *operand = &condition->operand;
	double left = operand->unit == UNIT_BYTES ? value->bytes : value->number;
	double right = operand->unit == UNIT_BYTES ? operand->bytes : operand->number;
	char words[TEXT_MAX_BYTES + 1];
	struct text shown = {};
	int outcome = UNORDERED;

	text_add_string(&shown, value->text, 0);
	text_trim(&shown);
	if (!condition->outcomes)
		return value->unit > UNIT_UNKNOWN && shown.length;

	text_encode(&shown, words);
	if (!strcmp(words, operand->text))
		outcome = EQUAL;
	else if (are_comparable(value->unit, operand->unit))
		outcome = left < right ? LESS : left > right ? GREATER : EQUAL;
	return value->unit && (outcome & condition->outcomes);
}
