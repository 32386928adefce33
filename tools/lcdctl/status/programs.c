// SPDX-License-Identifier: GPL-2.0
/* The fields that start a program. It gets the layout's own text, and never a field's value. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>

#include "status/source.h"

#define MAX_PERIOD	86400

/* A command that fails is tried again after this many seconds, then twice that, and so on. */
#define RETRY_STEP	5
#define LATEST_RETRY	60
/* A command that is followed is started no more often than this. */
#define FOLLOW_PERIOD	2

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

static struct reading start_command(struct source *source, char *command, int period, int longest)
{
	char *const argv[] = { "/bin/sh", "-c", command, NULL };
	int retry = MIN(RETRY_STEP * (source->counts[0] + 1), LATEST_RETRY);
	bool failed = source->reading.unit == UNIT_UNKNOWN;

	/* The network, or whatever else it needs, may not have been there at the boot. */
	if (!source_is_due(source, failed ? MIN(retry, longest) : period))
		return NOTHING_NEW;
	source->counts[0] = failed ? source->counts[0] + 1 : 0;
	return job_start(&source->job, argv, period) ? NOTHING_NEW : UNKNOWN;
}

struct reading read_run(struct source *source)
{
	int period = atoi(source->argument);

	source->job.wanted = source->wants_lines ? ALL_LINES : FIRST_LINE;
	return start_command(source, strchr(source->argument, ':') + 1, period, period);
}

struct reading read_follow(struct source *source)
{
	source->job.wanted = NEWEST_LINE;
	return start_command(source, source->argument, FOLLOW_PERIOD, LATEST_RETRY);
}

/*
 * Only systemd knows "failed" from "inactive". To ask it is costly, so that is seldom done
 * while no unit starts or stops. The folder is no promised interface, and is only a hint.
 */
struct reading read_service(struct source *source)
{
	char *const argv[] = { "systemctl", "is-active", "--", source->argument, NULL };
	/* As in "activating" */
	bool changing = !source->reading.unit || strstr(source->reading.text, "ing");
	unsigned long long stamp = 0;
	struct stat info;

	if (!stat(UNITS_FOLDER, &info))
		stamp = info.st_mtim.tv_sec * 1000000000ULL + info.st_mtim.tv_nsec;
	if (!source_is_due(source, stamp && stamp == source->counts[0] && !changing ?
				   QUIET_PERIOD : SERVICE_PERIOD))
		return NOTHING_NEW;
	source->counts[0] = stamp;
	return job_start(&source->job, argv, SERVICE_PERIOD) ? NOTHING_NEW : UNKNOWN;
}
