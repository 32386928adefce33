/* SPDX-License-Identifier: GPL-2.0 */
/* Work that may be slow, done in another process so that the display does not wait for it. */
#ifndef LCDCTL_JOB_H
#define LCDCTL_JOB_H

#include <stdbool.h>
#include <sys/types.h>

struct job {
	pid_t pid;		/* 0 when it is not running */
	int output;		/* a pipe from its standard output */
	bool answered;		/* @bytes has its first line, or all that there will be */
	bool failed;		/* it ended badly, and printed nothing */
	size_t size;
	char bytes[512];
};

void job_start(struct job *job, void (*task)(const char *argument), const char *argument,
	       int seconds);
bool job_collect(struct job *job);
bool job_has_flooded(const struct job *job);
void job_stop(struct job *job);

#endif
