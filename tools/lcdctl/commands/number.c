// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <string.h>
#include <sys/param.h>

#include "display/display.h"

#define ONE		1000000
#define DECIMALS	6
#define LIMIT		1e9
#define SLOW_REPEATS	20	/* after each so many, a held key goes ten times as fast */

static struct question question;

/* Values are whole millionths, so that steps add up exactly. */
static struct {
	long long min, max, step, start;
	long long offset;	/* from @start, in whole steps; it may end just outside the range */
	long long stride;
	int held;		/* for so many repeats */
	int decimals;
} number = { .step = ONE };

static long long parse_decimal(const char *string, const char *name)
{
	int decimals = strchr(string, '.') ? strlen(strchr(string, '.') + 1) : 0;
	double value;

	if (string[strspn(string, "+-.0123456789")] || !read_number(string, &value) ||
	    fabs(value) >= LIMIT || decimals > DECIMALS)
		die_usage("%s must be like 20 or -0.5 (to 9 digits, %d decimals), not '%s'",
			  name, DECIMALS, string);
	number.decimals = MAX(number.decimals, decimals);
	/* A double holds these 15 digits. */
	return value * ONE + (value < 0 ? -0.5 : 0.5);
}

static const char *text_of(long long value)
{
	static char text[32];

	snprintf(text, sizeof(text), "%.*f", number.decimals,
		 (double)MIN(MAX(value, number.min), number.max) / ONE);
	return text;
}

static void draw(struct text *rows, int height)
{
	question.answer = text_of(number.start + number.offset);
	text_add_string(rows, question.answer, 0);
}

/* A knob that goes down a list turns a number up. */
static void change(struct key_press press)
{
	bool up = (press.key == UP_KEY) != press.turned;
	long long room = up ? number.max - number.start - number.offset :
			      number.start + number.offset - number.min;

	number.held = press.repeated ? number.held + 1 : 0;
	if (number.held < SLOW_REPEATS)
		number.stride = number.step;
	else if (!(number.held % SLOW_REPEATS) && number.stride * 200 < number.max - number.min)
		number.stride *= 10;
	if (press.key != RIGHT_KEY && room > 0)
		number.offset += (up ? 1 : -1) * MIN(number.stride, roundup(room, number.step));
}

static int run(void)
{
	const char *min = NULL, *max = NULL, *start = NULL;

	question = (struct question){ .timeout = INFINITY, .draw = draw, .change = change };
	for (int option; (option = next_option());) {
		if (option == 'm')
			min = optarg;
		else if (option == 'M')
			max = optarg;
		else if (option == 's')
			start = optarg;
		else if (option == 'S')
			number.step = parse_decimal(optarg, "--step");
		else
			question_option(&question, option);
	}
	end_of_operands();
	if (!min || !max)
		die_usage("both --min and --max are needed");
	number.min = parse_decimal(min, "--min");
	number.max = parse_decimal(max, "--max");
	number.start = parse_decimal(start ?: min, "--start");
	if (number.min > number.max)
		die_usage("--max must not be below --min");
	if (number.step <= 0 || (number.min < number.max && number.step > number.max - number.min))
		die_usage("--step (1 by default) must be above 0, and fit between --min and --max");
	if (number.start < number.min || number.start > number.max)
		die_usage("--start must be from %s to %s, not '%s'", min, max, start);

	display_open(&question.lcd, O_WRONLY);
	if ((int)strlen(text_of(number.min)) > question.lcd.columns ||
	    (int)strlen(text_of(number.max)) > question.lcd.columns)
		die_usage("these numbers do not fit in %d columns", question.lcd.columns);
	return question_ask(&question);
}

const struct command cmd_number = {
	.name = "number",
	.operands = "",
	.summary = "Let the user set a number with the keys",
	.details = "Up and down change it. Select prints it, with as many decimals as the most\n"
		   "exact option has. Left prints nothing, and the exit status is then 1.\n",
	.options = {
		{ 'm', "min", "NUMBER", "the lowest value; this is needed" },
		{ 'M', "max", "NUMBER", "the highest value; this is needed" },
		{ 'S', "step", "NUMBER", "what a key adds or takes away (default 1)" },
		{ 's', "start", "NUMBER", "begin with this value, not with the lowest" },
		QUESTION_OPTIONS,
	},
	.run = run,
	.asks = true,
};
