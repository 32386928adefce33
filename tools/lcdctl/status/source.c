// SPDX-License-Identifier: GPL-2.0
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "status/source.h"

/* In seconds. A path that has not answered at once is taken up at a later call. */
#define AT_ONCE		0.05
/* A DS18B20 takes 0.75 s to answer. What is as slow as that is asked less often. */
#define SLOW		0.3
#define SLOW_PERIOD	5

/* For a single drawing: the time between a rate's two readings, and the wait for jobs. */
#define RATE_SECONDS	0.3
#define JOB_PATIENCE	2
#define DISK_PATIENCE	15	/* it may have to spin up */
#define STEP		0.01

/*
 * A path is read in a thread, because a slow sensor or a dead mount must not stop the display.
 * The thread has a copy of the source to itself, so it can be left behind.
 */
struct aside {
	pthread_t thread;
	struct source copy;
	struct reading reading;
};

static void *read_copy(void *context)
{
	struct aside *aside = context;

	aside->reading = aside->copy.field->read(&aside->copy);
	aside->copy.slow = monotonic_seconds() > aside->copy.asked + SLOW;
	return NULL;
}

/* Waits for the source's thread until @end, by monotonic_seconds(). */
static struct reading await_aside(struct source *source, double end)
{
	struct timespec deadline = { end, (end - (time_t)end) * 1e9 };
	struct aside *aside = source->aside;
	struct reading reading;

	if (pthread_clockjoin_np(aside->thread, NULL, CLOCK_MONOTONIC, &deadline))
		return end > source->asked + SLOW_PERIOD - 0.5 ? UNKNOWN : NOTHING_NEW;
	aside->copy.reading = source->reading;
	*source = aside->copy;
	reading = aside->reading;
	free(aside);
	return reading;
}

static struct reading read_aside(struct source *source)
{
	struct aside *aside;

	if (source->aside)
		return await_aside(source, monotonic_seconds());
	if (!source_is_due(source, source->slow ? SLOW_PERIOD : 0))
		return NOTHING_NEW;

	aside = allocated(malloc(sizeof(*aside)));
	aside->copy = *source;
	if (pthread_create(&aside->thread, NULL, read_copy, aside)) {
		free(aside);
		return NOTHING_NEW;
	}
	source->aside = aside;
	return await_aside(source, source->asked + AT_ONCE);
}

/* Returns whether the reading was a new one. */
static bool record(struct source *source, struct reading reading)
{
	if (reading.unit) {
		free(source->reading.lines);
		source->reading = reading;
	}
	if (is_amount(reading.unit)) {
		if (source->nr_history == MAX_COLUMNS)
			memmove(source->history, source->history + 1,
				--source->nr_history * sizeof(*source->history));
		source->history[source->nr_history].number = reading.number;
		source->history[source->nr_history++].exact = reading.exact;
	}
	return reading.unit;
}

/* Finds or adds it, so that a field is read once however often a layout names it. */
struct source *source_get(struct source **list, const struct field *field, const char *argument)
{
	for (; *list; list = &(*list)->next)
		if ((*list)->field == field &&
		    !strcmp((*list)->argument ?: "", argument ?: field->usual ?: ""))
			return *list;

	*list = allocated(malloc(sizeof(**list)));
	**list = (struct source){ .field = field, .reading = NOTHING_NEW };
	(*list)->argument = argument ? allocated(strdup(argument)) : field->usual;
	return *list;
}

/* True the first time, and then after @seconds. The half second allows for a late call. */
bool source_is_due(struct source *source, int seconds)
{
	if (source->asked && monotonic_seconds() < source->asked + seconds - 0.5)
		return false;
	source->asked = monotonic_seconds();
	return true;
}

/* Says once why there is no value. A condition would never be true, and nobody would know. */
struct reading source_complain(struct source *source, const char *problem)
{
	if (!source->warned)
		warnx("{%s:%s} has no value: %s", source->field->name, source->argument, problem);
	source->warned = true;
	return UNKNOWN;
}

/* Takes the answers that jobs have given, and returns whether there were any. */
bool sources_collect(struct source *list)
{
	bool any = false;

	for (struct source *source = list; source; source = source->next)
		any |= record(source, job_collect(&source->job));
	return any;
}

void sources_read(struct source *list)
{
	for (struct source *source = list; source; source = source->next)
		if (source->field->has_path && source->argument != source->field->usual)
			record(source, read_aside(source));
		else if (!source->job.pid)
			record(source, source->field->read(source));
}

/* Also waits for rates and late answers, unless a signal asks us to stop. */
void sources_read_and_wait(struct source *list, double path_patience)
{
	double start;

	sources_read(list);
	start = monotonic_seconds();
	for (struct source *source = list; source; source = source->next) {
		if (source->field->is_rate &&
		    sleep_unless_stopped(start + RATE_SECONDS - monotonic_seconds()))
			record(source, source->field->read(source));
		while (source->aside && !interrupted() &&
		       monotonic_seconds() < start + path_patience)
			record(source, await_aside(source, monotonic_seconds() + STEP));
		while (source->job.pid && !record(source, job_collect(&source->job)) &&
		       monotonic_seconds() < start + JOB_PATIENCE && !stopped_by)
			sleep_unless_stopped(STEP);
	}
}

/* For a single drawing. Not even a signal leaves anything of a command behind. */
void sources_read_once(struct source *list)
{
	catch_stop_signals(0);
	sources_read_and_wait(list, DISK_PATIENCE);
	for (struct source *source = list; source; source = source->next)
		job_stop(&source->job);
	end_by_stop_signal();
}

void sources_free(struct source *list)
{
	for (struct source *next; list; list = next) {
		next = list->next;
		job_stop(&list->job);
		/* A thread that waits for a dead mount cannot be ended. It keeps its memory. */
		if (list->aside)
			pthread_detach(list->aside->thread);
		else if (list->argument != list->field->usual)
			free(list->argument);
		free(list->reading.lines);
		free(list);
	}
}
