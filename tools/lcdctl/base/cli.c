// SPDX-License-Identifier: GPL-2.0
#include <argz.h>
#include <ctype.h>
#include <math.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/base.h"

const char *device_option;

static const struct command_option common_options[] = {
	{ 'd', "device", "DEVICE", "the display, such as 1, lcd1, ttyLCD1 or a path" },
	{ 'h', "help", NULL, "show this help" },
};

static struct {
	const struct command *command;
	int argc;
	char **argv;
	struct command_option options[MAX_OPTIONS + countof(common_options)];
	int nr_options;
} cli;

void die_usage(const char *pattern, ...)
{
	va_list args;

	va_start(args, pattern);
	vwarnx(pattern, args);
	va_end(args);
	fprintf(stderr, "Try '%s%s --help'.\n", cli.command->run ? "lcdctl " : "",
		cli.command->name);
	exit(EXIT_BAD_INPUT);
}

void *allocated(void *memory)
{
	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

/* A new string, which lasts until exit. */
char *format(const char *pattern, ...)
{
	va_list args;
	char *string;

	va_start(args, pattern);
	if (vasprintf(&string, pattern, args) < 0)
		string = NULL;
	va_end(args);
	return allocated(string);
}

bool starts_with(const char *string, const char *start)
{
	return !strncmp(string, start, strlen(start));
}

/* @words has blanks between them. */
bool word_in(const char *words, const char *word)
{
	return strstr(format(" %s ", words), format(" %s ", word));
}

/* Begins on the arguments of @command, which follow argv[0]. */
void cli_start(const struct command *command, int argc, char **argv)
{
	cli.command = command;
	cli.argc = argc;
	cli.argv = argv;
	cli.nr_options = 0;
	for (int i = 0; i < MAX_OPTIONS && command->options[i].name; i++)
		cli.options[cli.nr_options++] = command->options[i];
	for (size_t i = 0; i < countof(common_options); i++)
		cli.options[cli.nr_options++] = common_options[i];
	optind = 1;
	opterr = 0;
}

static void print_options(const struct command_option *options, size_t count)
{
	for (const struct command_option *at = options; at < options + count && at->name; at++)
		printf("  -%c, --%-18s  %s\n", at->letter,
		       format("%s %s", at->name, at->argument ?: ""), at->help);
}

/* help2man makes the manual pages of this, so it keeps to GNU's layout. */
void print_help(const struct command *command, bool with_common_options)
{
	printf("Usage: %s%s [OPTION]...%s%s\n\n%s.\n\n", command->run ? "lcdctl " : "",
	       command->name, *command->operands ? " " : "", command->operands, command->summary);
	print_options(command->options, MAX_OPTIONS);
	if (with_common_options)
		print_options(common_options, countof(common_options));
	if (command->details)
		printf("\n%s", command->details);
}

/*
 * Returns the next option's letter, or 0 after the last. Options end at the
 * first operand, so that text is never taken for one; "-5" is an operand.
 */
int next_option(void)
{
	struct option long_options[countof(cli.options) + 1] = {};
	char letters[2 * countof(cli.options) + 3] = "+:";
	char *end = letters + strlen(letters);

	for (int i = 0; i < cli.nr_options; i++) {
		long_options[i].name = cli.options[i].name;
		long_options[i].val = cli.options[i].letter;
		*end++ = cli.options[i].letter;
		if (cli.options[i].argument) {
			long_options[i].has_arg = required_argument;
			*end++ = ':';
		}
	}

	while (more_operands()) {
		const char *word = cli.argv[optind];
		int letter;

		if (word[0] == '-' && isdigit((unsigned char)word[1]))
			break;

		letter = getopt_long(cli.argc, cli.argv, letters, long_options, NULL);
		switch (letter) {
		case -1:
			return 0;
		case '?':
			die_usage("unknown option '%s'; put -- before text that starts with a dash",
				  word);
		case ':':
			die_usage("option '%s' needs a value", word);
		case 'd':
			device_option = optarg;
			break;
		case 'h':
			if (!cli.command->run)
				return letter;
			print_help(cli.command, true);
			exit(EXIT_SUCCESS);
		default:
			return letter;
		}
	}
	return 0;
}

bool more_operands(void)
{
	return optind < cli.argc;
}

/* For 'date | lcdctl row 0'. A pipe that has ended empty, such as cron's, is no mistake. */
static void hint_at_unread_input(void)
{
	struct pollfd input = { STDIN_FILENO, POLLIN };
	struct stat info;

	poll(&input, 1, 0);
	if (!fstat(STDIN_FILENO, &info) && (S_ISFIFO(info.st_mode) || info.st_size) &&
	    input.revents != POLLHUP)
		warnx("standard input is not read here; use 'lcdctl show', or give an argument");
}

void need_operand(const char *name)
{
	if (more_operands())
		return;
	hint_at_unread_input();
	die_usage("%s is missing", name);
}

char *next_operand(const char *name)
{
	need_operand(name);
	return cli.argv[optind++];
}

/* Takes all that are left, which must be one or more. NULL follows them. */
char **remaining_operands(const char *name)
{
	char **first = cli.argv + optind;

	need_operand(name);
	optind = cli.argc;
	return first;
}

/* The first remaining operand that reads like an option of this command, or NULL. */
const char *stray_option(void)
{
	for (int i = 1; i < cli.argc && strcmp(cli.argv[i], "--"); i++) {
		const char *word = cli.argv[i];

		for (int j = 0; i >= optind && j < cli.nr_options; j++) {
			const char *name = format("--%s", cli.options[j].name);

			if (!strcmp(word, format("-%c", cli.options[j].letter)) ||
			    (strcspn(word, "=") == strlen(name) && starts_with(word, name)))
				return name;
		}
	}
	return NULL;
}

void warn_of_stray_option(void)
{
	if (stray_option())
		warnx("%s is taken as text here; options go first", stray_option());
}

/* All remaining operands with a space between them. The result lasts until exit. */
char *joined_operands(void)
{
	char *joined;
	size_t size;

	if (!more_operands())
		hint_at_unread_input();
	warn_of_stray_option();
	if (argz_create(cli.argv + optind, &joined, &size))
		errx(EXIT_FAILURE, "out of memory");
	argz_stringify(joined, size, ' ');
	optind = cli.argc;
	return joined ?: "";
}

void end_of_operands(void)
{
	if (more_operands())
		die_usage("unexpected '%s'%s", cli.argv[optind],
			  cli.argv[optind][0] == '-' ? "; options go first" : "");
}

int parse_integer(const char *string, const char *name, int min, int max)
{
	char *end;
	long value = strtol(string, &end, 10);

	if (end == string || *end || value < min || value > max)
		die_usage("%s must be from %d to %d, not '%s'", name, min, max, string);
	return value;
}

/* A percent sign may follow, as df and others print one. */
bool read_number(const char *string, double *value)
{
	char *end;

	/* The bound keeps the difference of two numbers finite, and fails for NaN. */
	*value = strtod(string, &end);
	return end != string && (!*end || !strcmp(end, "%")) && fabs(*value) < 1e300;
}

double parse_number(const char *string, const char *name)
{
	double value;

	if (!read_number(string, &value))
		die_usage("%s must be a number such as 42 or -0.5, not '%s'", name, string);
	return value;
}

double parse_seconds(const char *string, const char *name, double max)
{
	double seconds;

	if (!read_number(string, &seconds) || strchr(string, '%') || seconds < 0 || seconds > max)
		die_usage("%s takes seconds from 0 to %.0f, such as 2 or 0.5, not '%s'", name, max,
			  string);
	return seconds;
}

double clock_seconds(clockid_t clock)
{
	struct timespec time;

	clock_gettime(clock, &time);
	return time.tv_sec + time.tv_nsec / 1e9;
}
