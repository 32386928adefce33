// SPDX-License-Identifier: GPL-2.0
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "status/aside.h"

/* For a single drawing: the time between a rate's two readings, and the wait for jobs. */
#define RATE_US		300000
#define PATIENCE	2.0
/* A disk may have to spin up first. */
#define PATH_PATIENCE	15.0

static void record(struct source *source, enum reading reading)
{
	if (reading == READ_NOTHING_NEW)
		return;
	source->state = reading;
	if (reading == READ_UNKNOWN)
		strcpy(source->value, source->field->unknown ?: "--");

	if (reading == READ_UNKNOWN || source->field->unit != UNIT_SECONDS)
		quantity_parse(&source->quantity, source->value);
	if (!is_amount(source->quantity.unit))
		return;
	if (source->nr_history == MAX_COLUMNS)
		memmove(source->history, source->history + 1,
			--source->nr_history * sizeof(*source->history));
	source->history[source->nr_history++] = source->quantity.number;
}

/* Finds or adds it, so that a field is read once however often a layout names it. */
struct source *source_get(struct source **list, const struct field *field, const char *argument)
{
	for (; *list; list = &(*list)->next)
		if ((*list)->field == field && !strcmp((*list)->argument ?: "", argument ?: ""))
			return *list;

	*list = allocated(calloc(1, sizeof(**list)));
	(*list)->field = field;
	(*list)->argument = argument ? allocated(strdup(argument)) : NULL;
	strcpy((*list)->value, "--");
	return *list;
}

/* Takes the answers that jobs have given, and returns whether there were any. */
bool sources_collect(struct source *list)
{
	bool any = false;

	for (struct source *source = list; source; source = source->next) {
		struct job *job = &source->job;

		if (!job_collect(job))
			continue;
		record(source, job->failed ? READ_UNKNOWN :
					     source_take_line(source, job->bytes, job->size));
		any = true;
	}
	return any;
}

void sources_read(struct source *list)
{
	for (struct source *source = list; source; source = source->next) {
		if (monotonic_seconds() >= source->due && job_has_flooded(&source->job))
			job_stop(&source->job);

		if (source->field->has_path && source->argument)
			record(source, aside_read(source, 0));
		else if (!source->job.pid)
			record(source, source->field->read(source));
	}
}

/* For a single drawing, which has no later chance to show rates and the answers of jobs. */
void sources_read_and_wait(struct source *list)
{
	double start;
	bool slept = false;

	sources_read(list);
	start = monotonic_seconds();
	for (struct source *source = list; source; source = source->next) {
		if (source->field->is_rate) {
			if (!slept)
				usleep(RATE_US);
			slept = true;
			record(source, source->field->read(source));
		}
	}
	for (struct source *source = list; source; source = source->next) {
		while (source->aside && monotonic_seconds() < start + PATH_PATIENCE)
			record(source, aside_read(source, 1));
		while (source->job.pid && !source->job.answered &&
		       monotonic_seconds() < start + PATIENCE) {
			usleep(10000);
			sources_collect(list);
		}
	}
}

void sources_free(struct source *list)
{
	for (struct source *next; list; list = next) {
		next = list->next;
		job_stop(&list->job);
		aside_abandon(list);
		free(list->argument);
		free(list);
	}
}

/* True the first time, and then every @seconds. The half second allows for a late call. */
bool source_is_due(struct source *source, int seconds)
{
	if (monotonic_seconds() < source->due)
		return false;
	source->due = monotonic_seconds() + seconds - 0.5;
	return true;
}

enum reading source_print(struct source *source, const char *pattern, ...)
{
	va_list args;

	va_start(args, pattern);
	vsnprintf(source->value, sizeof(source->value), pattern, args);
	va_end(args);
	return READ_VALUE;
}

/* In at most five cells: "812", "1.2M", "412G", "1010K". */
enum reading source_print_size(struct source *source, double bytes)
{
	const char *unit = SIZE_PREFIXES;

	if (bytes < 1023.5)
		return source_print(source, "%.0f", bytes);
	for (bytes /= 1024; bytes >= 1023.5 && unit[1]; bytes /= 1024)
		unit++;
	return source_print(source, "%.*f%c", bytes < 9.95, bytes, *unit);
}

/* The first line of @bytes becomes the value. A long one is cut between two characters. */
enum reading source_take_line(struct source *source, const char *bytes, size_t size)
{
	size_t length = size < MAX_LINE_BYTES ? size : MAX_LINE_BYTES;
	char first[MAX_LINE_BYTES + 1], encoded[TEXT_MAX_BYTES + 1];
	struct text line = {};

	while (length < size && length > MAX_LINE_BYTES - 3 && (bytes[length] & 0xc0) == 0x80)
		length--;
	snprintf(first, sizeof(first), "%.*s", (int)length, bytes);
	first[strcspn(first, "\r\n")] = '\0';

	/* Colours go here, so that they hide no number. */
	text_add_string(&line, first, 0);
	text_encode(&line, encoded);
	return source_print(source, "%s", encoded);
}
