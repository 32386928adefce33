/* SPDX-License-Identifier: GPL-2.0 */
/* What every command shares: options, operands, messages and exit codes. */
#ifndef LCDCTL_CLI_H
#define LCDCTL_CLI_H

#include <err.h>
#include <getopt.h>
#include <stdbool.h>

#include <linux/compiler_attributes.h>

#define countof(array) (sizeof(array) / sizeof(*(array)))

/* Scripts depend on these; 0 and 1 are EXIT_SUCCESS and EXIT_FAILURE. */
enum {
	EXIT_BAD_INPUT = 2,
	EXIT_NO_DISPLAY = 3,
	EXIT_NO_PERMISSION = 4,
	EXIT_NO_ANSWER = 5,
	EXIT_INTERRUPTED = 130,
};

#define MAX_OPTIONS 12

struct command_option {
	char letter;
	const char *name;
	const char *argument;	/* its name in the help, or NULL for a flag */
	const char *help;
};

struct command {
	const char *name;
	const char *operands;
	const char *summary;
	const char *details;
	struct command_option options[MAX_OPTIONS];
	int (*run)(void);
};

extern const struct command cmd_alert, cmd_bar, cmd_big, cmd_clear, cmd_doctor, cmd_get, cmd_glyph,
	cmd_info, cmd_key, cmd_menu, cmd_mirror, cmd_preview, cmd_print, cmd_restore, cmd_row,
	cmd_set, cmd_setup, cmd_show, cmd_spark, cmd_status, cmd_test;

/* The argument of -d, or NULL. */
extern const char *device_option;

#define note(...) warnx(__VA_ARGS__)
#define die(...) errx(__VA_ARGS__)
__printf(1, 2) __noreturn void die_usage(const char *pattern, ...);

void *allocated(void *memory);
__printf(1, 2) char *format(const char *pattern, ...);
bool starts_with(const char *string, const char *start);
bool word_in(const char *words, const char *word);

void cli_start(const struct command *command, int argc, char **argv);
void print_help(const struct command *command, bool with_common_options);
int next_option(void);
bool more_operands(void);
void need_operand(const char *name);
char *next_operand(const char *name);
char **remaining_operands(const char *name, int *count);
const char *stray_option(void);
void warn_of_stray_option(void);
char *joined_operands(void);
void end_of_operands(void);

int parse_integer(const char *string, const char *name, int min, int max);
bool read_number(const char *string, double *value);
double parse_number(const char *string, const char *name);
double parse_seconds(const char *string, const char *name, double max);

double monotonic_seconds(void);

#endif
