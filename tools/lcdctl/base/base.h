/* SPDX-License-Identifier: GPL-2.0 */
/* What every command shares: arguments, exit codes, files and waiting. */
#ifndef LCDCTL_BASE_H
#define LCDCTL_BASE_H

#include <err.h>
#include <getopt.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>
#include <time.h>

#include <linux/compiler_attributes.h>

#define countof(array) (sizeof(array) / sizeof(*(array)))

/* Scripts depend on these; 0 and 1 are EXIT_SUCCESS and EXIT_FAILURE. */
enum {
	EXIT_NOTHING_CHOSEN = 1,
	EXIT_BAD_INPUT = 2,
	EXIT_NO_DISPLAY = 3,
	EXIT_NO_PERMISSION = 4,
	EXIT_NO_ANSWER = 5,
	EXIT_OTHER_FAILURE = 6,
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
	bool asks;		/* no failure of it may look like EXIT_NOTHING_CHOSEN */
};

extern const struct command cmd_alert, cmd_bar, cmd_big, cmd_clear, cmd_doctor, cmd_get, cmd_glyph,
	cmd_info, cmd_key, cmd_menu, cmd_mirror, cmd_number, cmd_preview, cmd_print, cmd_restore,
	cmd_row, cmd_set, cmd_setup, cmd_show, cmd_spark, cmd_status, cmd_test;

/* The argument of -d, or NULL. */
extern const char *device_option;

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
char **remaining_operands(const char *name);
const char *stray_option(void);
void warn_of_stray_option(void);
char *joined_operands(void);
void end_of_operands(void);

int parse_integer(const char *string, const char *name, int min, int max);
bool read_number(const char *string, double *value);
double parse_number(const char *string, const char *name);
double parse_seconds(const char *string, const char *name, double max);

double clock_seconds(clockid_t clock);

#define monotonic_seconds()	clock_seconds(CLOCK_MONOTONIC)
/* Not time(), whose coarse clock may still be in the last second as a new one begins. */
#define wall_seconds()		clock_seconds(CLOCK_REALTIME)

/* file.c: files that must survive a power cut. Failures end the program. */
/* A file's contents. The bytes are followed by a null, and last until exit. */
struct contents {
	char *bytes;
	size_t size;
};

FILE *contents_open(struct contents *contents);
void contents_close(FILE *stream);

/* In place of the group that may read a new file. */
#define ALL_USERS	((gid_t)-1)

bool file_load(const char *path, struct contents *contents);
void file_prepare(const char *path, const struct contents *contents, gid_t readers);
int file_commit(void);
void file_replace(const char *path, const struct contents *contents, gid_t readers);
void make_folder(const char *path);
__noreturn void die_of_file(const char *verb, const char *path, int error);

/* sysfile.c: the small files of /sys and /proc. */
#define DEVICE_TREE "/sys/firmware/devicetree/base"

/* Room for the largest sysfs value and a terminator. */
#define VALUE_SIZE 4097

__printf(3, 4) ssize_t sysfile_read(char *value, size_t size, const char *path_format, ...);
__printf(2, 3) bool sysfile_write(const char *value, const char *path_format, ...);
__printf(1, 2) char **sysfile_list(const char *path_format, ...);
__printf(1, 2) bool sysfile_exists(const char *path_format, ...);
__printf(1, 2) char *sysfile_line(const char *path_format, ...);
__printf(1, 2) char *sysfile_target(const char *path_format, ...);

const char *node_of(const char *device);
bool node_is_compatible(const char *folder, const char *start);
long node_number(const char *folder, const char *property, int index, long absent);

/* wait.c: waiting for time and for input, until a signal asks the program to stop. */
/* The signal that a wait has caught, or 0. Once it is set, every wait ends at once. */
extern int stopped_by;

void catch_stop_signals(int waking_signal);
bool wait_for_input(int fd, double seconds);
bool sleep_unless_stopped(double seconds);
bool interrupted(void);
void end_by_stop_signal(void);
const char *read_answer(void (*meanwhile)(int step));

#endif
