/* SPDX-License-Identifier: GPL-2.0 */
/* A source is a field with its argument, such as disk:/mnt, and what was last read from it. */
#ifndef LCDCTL_SOURCE_H
#define LCDCTL_SOURCE_H

#include "display/display.h"
#include "status/job.h"
#include "status/quantity.h"

/* This much of a file or of a command's output is used. */
#define MAX_LINE_BYTES	255

enum reading {
	READ_NOTHING_NEW,
	READ_UNKNOWN,		/* the machine cannot tell */
	READ_VALUE,
};

enum field_argument { ARGUMENT_NONE, ARGUMENT_OPTIONAL, ARGUMENT_REQUIRED };

struct aside;
struct source;

struct field {
	const char *name;
	enum reading (*read)(struct source *source);	/* called once a second */
	enum field_argument argument;
	/* Optional. Returns what is wrong with an argument, or NULL. */
	const char *(*check)(const char *argument);
	const char *unknown;	/* shown in place of "--" */
	enum unit unit;		/* if it is known; for the clock, UNIT_TIME in any format */
	bool has_path;		/* as its argument; see aside.h */
	bool is_rate;		/* it takes two readings */
};

struct source {
	struct source *next;
	const struct field *field;
	char *argument;		/* or NULL */

	enum reading state;	/* READ_NOTHING_NEW until the first reading */
	char value[3 * MAX_LINE_BYTES + 1];
	struct quantity quantity;	/* in that value */
	double history[MAX_COLUMNS];	/* the latest numbers, oldest first */
	int nr_history;

	/* What the field's read() keeps between calls */
	struct job job;
	struct aside *aside;	/* a reading that is under way, or NULL */
	double due;		/* see source_is_due() */
	double since;		/* by monotonic_seconds() */
	unsigned long long counts[2];	/* of the last reading, to compare with the next */
	unsigned int network_version;
	char place[256];	/* the interface, or the mount point, of the last reading */
	bool warned;
};

struct source *source_get(struct source **list, const struct field *field, const char *argument);
void sources_read(struct source *list);
bool sources_collect(struct source *list);
void sources_read_and_wait(struct source *list);
void sources_free(struct source *list);

bool source_is_due(struct source *source, int seconds);
__printf(2, 3) enum reading source_print(struct source *source, const char *pattern, ...);
enum reading source_print_size(struct source *source, double bytes);
enum reading source_take_line(struct source *source, const char *bytes, size_t size);

#endif
