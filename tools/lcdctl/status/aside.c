// SPDX-License-Identifier: GPL-2.0
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "status/aside.h"

/* All in seconds. A reading that is not there at once is taken up at a later call. */
#define AT_ONCE		0.05
#define CHECK_LIMIT	1
/* A DS18B20 takes 0.75 s to answer. What is as slow as that is asked less often. */
#define SLOW		0.3
#define SLOW_PERIOD	5

/* The thread has a copy of the source to itself, so it can be left behind. */
struct aside {
	pthread_t thread;
	struct source copy;
	enum reading reading;
	const char *complaint;
	double start, end;
	char path[];
};

static void *read_copy(void *context)
{
	struct aside *aside = context;

	aside->reading = aside->copy.field->read(&aside->copy);
	aside->end = monotonic_seconds();
	return NULL;
}

static void *check_copy(void *context)
{
	struct aside *aside = context;

	aside->complaint = aside->copy.field->check(aside->path);
	return NULL;
}

/* If no thread can be started now, source->aside stays NULL. */
static void start(struct source *source, void *(*work)(void *aside))
{
	struct aside *aside = allocated(malloc(sizeof(*aside) + strlen(source->argument) + 1));

	*aside = (struct aside){ .copy = *source, .start = monotonic_seconds() };
	aside->copy.argument = strcpy(aside->path, source->argument);
	if (pthread_create(&aside->thread, NULL, work, aside))
		free(aside);
	else
		source->aside = aside;
}

static bool ends_within(const struct aside *aside, double seconds)
{
	double end = monotonic_seconds() + seconds;
	struct timespec deadline = { end, (end - (time_t)end) * 1e9 };

	return aside && !pthread_clockjoin_np(aside->thread, NULL, CLOCK_MONOTONIC, &deadline);
}

/* In place of the field's read(). A reading that is under way gets @patience seconds more. */
enum reading aside_read(struct source *source, double patience)
{
	enum reading reading;
	struct aside *aside;

	if (!source->aside && monotonic_seconds() >= source->due) {
		start(source, read_copy);
		patience = AT_ONCE;
	}
	aside = source->aside;
	if (!ends_within(aside, patience))
		return aside && monotonic_seconds() > aside->start + SLOW_PERIOD - 0.5 ?
		       READ_UNKNOWN : READ_NOTHING_NEW;

	reading = aside->reading;
	if (reading == READ_VALUE)
		strcpy(source->value, aside->copy.value);
	strcpy(source->place, aside->copy.place);
	source->since = aside->copy.since;
	source->warned = aside->copy.warned;
	if (aside->end > aside->start + SLOW)
		source->due = aside->start + SLOW_PERIOD - 0.5;
	source->aside = NULL;
	free(aside);
	return reading;
}

/* A thread that waits for a dead mount cannot be ended. It keeps its memory. */
void aside_abandon(struct source *source)
{
	if (source->aside)
		pthread_detach(source->aside->thread);
}

/* In place of the field's check(). A path that does not answer gets no complaint. */
const char *aside_check(const struct field *field, const char *path)
{
	struct source source = { .field = field, .argument = (char *)path };
	const char *complaint;

	start(&source, check_copy);
	if (!ends_within(source.aside, CHECK_LIMIT)) {
		aside_abandon(&source);
		return NULL;
	}
	complaint = source.aside->complaint;
	free(source.aside);
	return complaint;
}
