/* SPDX-License-Identifier: GPL-2.0 */
/* A value is a reading with a unit. Fields give readings, and conditions and widgets take them. */
#ifndef LCDCTL_SOURCE_H
#define LCDCTL_SOURCE_H

#include "display/display.h"

/* This much of a file or of a command's output is used. */
#define MAX_LINE_BYTES	255
/* And this much after lines: */
#define MAX_LINES	100
#define MAX_LINES_BYTES	16384

enum unit {
	UNIT_NOTHING,		/* there is no reading yet, or no new one */
	UNIT_UNKNOWN,		/* the machine cannot tell */
	UNIT_TEXT,		/* it has no number */
	UNIT_NUMBER,
	UNIT_PERCENT,
	UNIT_CELSIUS,
	UNIT_FAHRENHEIT,	/* of a part or a field; its readings are numbers */
	UNIT_AGE,		/* the same, and in seconds */
	UNIT_BYTES,
	UNIT_SECONDS,
	UNIT_TIME,		/* 22:30 is 22.5 */
	UNIT_DATE,		/* 2025-01-31 is 2025.001031 */
	UNIT_DAY,		/* the same with no year, as in 12-24 */
};

struct reading {
	enum unit unit;
	double number;		/* 1024 for "1K", but 1 for "1 KB" */
	double bytes;		/* what is compared with a size: 1024 for both */
	double exact;		/* the number before it was rounded for the text */
	struct reading *lines;	/* if the source wants them; allocated */
	int nr_lines;
	bool has_words;		/* after its unit, as in "20 GB free" */
	char text[3 * MAX_LINE_BYTES + 1];
};

#define NOTHING_NEW	((struct reading){ UNIT_NOTHING, .text = "--" })
#define UNKNOWN		((struct reading){ UNIT_UNKNOWN, .text = "--" })

/* Amounts can be drawn, and compared with each other. */
#define is_amount(unit)	((unit) >= UNIT_NUMBER && (unit) <= UNIT_BYTES)

struct reading reading_of(enum unit unit, double number);
struct reading reading_rounded(double exact, int digits, const char *unit);
struct reading reading_of_size(double bytes, int digits);
struct reading reading_of_text(const char *string);
struct reading reading_of_line(const char *bytes, size_t size);
bool ends_line(const char *byte);
struct reading reading_of_lines(const char *bytes, size_t size);

/* A program that runs while the display goes on. */
struct job {
	enum { FIRST_LINE, ALL_LINES, NEWEST_LINE } wanted;
	struct job *next;	/* of those that are running */
	pid_t pid;		/* also of its process group; 0 when it is not running */
	int output, lifeline;	/* our ends of two pipes; see job.c */
	double start, period;
	double rest_until;	/* after a flood */
	bool killed;
	bool answered;		/* with what is wanted, or all that there will be */
	size_t size;
	char *bytes;
};

/* A field with its argument, such as disk:/mnt, and what was last read from it. */
struct source {
	struct source *next;
	const struct field *field;
	char *argument;		/* the layout's, or else field->usual itself */
	struct reading reading;
	bool wants_lines;
	struct {
		double number, exact;
	} history[MAX_COLUMNS];	/* the latest amounts, oldest first */
	int nr_history;

	struct job job;
	struct aside *aside;	/* a thread that is reading it, or NULL */
	bool slow;		/* the last such thread was */
	double asked;		/* see source_is_due() */

	/* What the field's read() keeps between calls */
	double since;		/* by monotonic_seconds() */
	unsigned long long counts[2];	/* of the last reading, to compare with the next */
	char place[256];	/* the interface, or the mount point, of the last reading */
	char match[PATH_MAX];	/* of a path with a * */
	bool warned;
};

/* It is called once a second. */
typedef struct reading read_field(struct source *source);

struct field {
	const char *name;
	read_field *read;
	enum unit unit;		/* if it is known; for the clock, UNIT_TIME in any format */
	enum { ARGUMENT_NONE, ARGUMENT_OPTIONAL, ARGUMENT_REQUIRED } argument;
	char *usual;		/* in place of an argument */
	/* Optional. Returns what is wrong with an argument, or NULL. */
	const char *(*check)(const char *argument);
	bool has_path;		/* as its argument, which may be slow to answer */
	bool is_text;		/* whatever a file or a command gives, perhaps a number */
	bool is_rate;		/* it takes two readings */
};

const struct field *find_field(const char *name);
read_field read_address, read_age, read_clock, read_disk, read_file, read_follow, read_run,
	read_service, read_traffic, read_wifi;
const char *source_path(struct source *source);
const char *check_file(const char *path);
const char *check_run(const char *argument);

struct source *source_get(struct source **list, const struct field *field, const char *argument);
bool source_is_due(struct source *source, int seconds);
struct reading source_complain(struct source *source, const char *problem);
void sources_read(struct source *list);
bool sources_collect(struct source *list);
void sources_read_and_wait(struct source *list, double path_patience);
void sources_read_once(struct source *list);
void sources_free(struct source *list);

bool job_start(struct job *job, char *const argv[], double period);
struct reading job_collect(struct job *job);
void job_stop(struct job *job);

#endif
