// SPDX-License-Identifier: GPL-2.0
/* The fields that start a program. It gets the layout's own text, and never a field's value. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "status/fields.h"

#define MAX_PERIOD	86400

/* A program counts as hung when it is due again, but not before this many seconds. */
#define MIN_LIMIT	10

/* One that fails is tried again after as long as it has been failing, within these limits. */
#define SOONEST_RETRY	5
#define LATEST_RETRY	60

/* systemd changes this folder whenever a unit's processes start or stop. */
#define UNITS_FOLDER	"/run/systemd/units"
#define SERVICE_PERIOD	5
#define QUIET_PERIOD	60

const char *check_run(const char *argument)
{
	char *end;
	long seconds = strtol(argument, &end, 10);

	if (seconds < 1 || seconds > MAX_PERIOD || *end != ':' || !end[1])
		return "needs seconds from 1 to 86400 and a command, as in {run:30:uname -r}";
	return NULL;
}

static void run_shell(const char *command)
{
	execl("/bin/sh", "sh", "-c", command, NULL);
}

enum reading read_run(struct source *source)
{
	int seconds = atoi(source->argument);
	double now = monotonic_seconds(), pause;

	/* The network, or whatever else it needs, may not have been there at the boot. */
	if (source->job.failed) {
		source->job.failed = false;
		source->since = source->since ?: now;
		pause = MIN(MAX(now - source->since, SOONEST_RETRY), LATEST_RETRY);
		source->due = MIN(source->due, now + pause - 1.5);
	} else if (source->state == READ_VALUE) {
		source->since = 0;
	}

	if (source_is_due(source, seconds))
		job_start(&source->job, run_shell, strchr(source->argument, ':') + 1,
			  MAX(seconds, MIN_LIMIT));
	return READ_NOTHING_NEW;
}

static void run_systemctl(const char *unit)
{
	execlp("systemctl", "systemctl", "is-active", "--", unit, NULL);
}

/*
 * Only systemd knows "failed" from "inactive". To ask it is costly, so that is seldom done
 * while no unit starts or stops. The folder is no promised interface, and is only a hint.
 */
enum reading read_service(struct source *source)
{
	bool changing = !source->state || strstr(source->value, "ing");	/* "activating" */
	unsigned long long stamp = 0;
	struct stat info;

	if (!stat(UNITS_FOLDER, &info))
		stamp = info.st_mtim.tv_sec * 1000000000ULL + info.st_mtim.tv_nsec;
	if (stamp && stamp == source->counts[0] && !changing &&
	    monotonic_seconds() < source->since + QUIET_PERIOD)
		return READ_NOTHING_NEW;

	if (source_is_due(source, SERVICE_PERIOD)) {
		source->counts[0] = stamp;
		source->since = monotonic_seconds();
		job_start(&source->job, run_systemctl, source->argument, MIN_LIMIT);
	}
	return READ_NOTHING_NEW;
}
