// SPDX-License-Identifier: GPL-2.0
/*
 * A job is a process group. Its processes also inherit one end of a pipe that nobody writes to,
 * the lifeline. That marks those which leave the group, as timeout and setsid do. And if lcdctl
 * is killed, the pipe closes, for which the kernel sends the group SIGHUP.
 */
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "status/source.h"

/* Shell scripts use the numbers up to 9. */
#define LIFELINE	"40"

/* What follows the first line is left in the pipe. A command that fills that uses no more CPU. */
#define PIPE_BYTES	(1024 * 1024)
#define FLOOD_BYTES	(60 * 1024)

/* A program counts as hung when it is due again, but not before this many seconds. */
#define MIN_LIMIT	10
#define GRACE_MS	100

/* Returns false if the program cannot be started. It is due again after @period seconds. */
bool job_start(struct job *job, char *const argv[], double period)
{
	int output[2] = { -1, -1 }, lifeline[2] = { -1, -1 };
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t none, all;
	bool started;

	/* If our parent left it ignored, no exit status could be had. */
	signal(SIGCHLD, SIG_DFL);
	/* We block signals, and systemd has us ignore SIGPIPE, which pipelines depend on. */
	sigemptyset(&none);
	sigfillset(&all);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setsigdefault(&attributes, &all);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK |
				 POSIX_SPAWN_SETSIGDEF);

	started = !pipe2(output, O_CLOEXEC) && !pipe2(lifeline, O_CLOEXEC);
	fcntl(output[0], F_SETFL, O_NONBLOCK);
	fcntl(output[0], F_SETPIPE_SZ, PIPE_BYTES);
	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawn_file_actions_adddup2(&files, output[1], STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&files, lifeline[0], atoi(LIFELINE));
	*job = (struct job){ 0, output[0], lifeline[1], monotonic_seconds(), period };
	started = started && !posix_spawnp(&job->pid, argv[0], &files, &attributes, argv, environ);
	posix_spawn_file_actions_destroy(&files);

	if (started) {
		fcntl(lifeline[0], F_SETOWN, -job->pid);
		fcntl(lifeline[0], F_SETSIG, SIGHUP);
		fcntl(lifeline[0], F_SETFL, O_ASYNC);
	} else {
		close(output[0]);
		close(lifeline[1]);
	}
	close(output[1]);
	close(lifeline[0]);
	return started;
}

/* It is -1 while the program runs. That then stays a zombie, so that its ID stays ours. */
static int exit_status(const struct job *job)
{
	siginfo_t info = {};

	waitid(P_PID, job->pid, &info, WEXITED | WNOHANG | WNOWAIT);
	return info.si_pid ? info.si_status : -1;
}

static bool is_gone(const struct job *job)
{
	return exit_status(job) >= 0 && poll(&(struct pollfd){ job->lifeline }, 1, 0) > 0;
}

/* Signals the job's group, and the group of each process with its lifeline. Waits a moment. */
static void signal_all(const struct job *job, int signal)
{
	glob_t links = {};
	struct stat ours;

	kill(-job->pid, signal);
	if (!is_gone(job) && !fstat(job->lifeline, &ours))
		glob("/proc/[1-9]*/fd/" LIFELINE, GLOB_NOSORT, NULL, &links);
	for (size_t i = 0; i < links.gl_pathc; i++) {
		pid_t group = getpgid(atoi(links.gl_pathv[i] + strlen("/proc/")));
		unsigned long long inode;
		char target[32] = "";

		if (readlink(links.gl_pathv[i], target, sizeof(target) - 1) > 0 &&
		    sscanf(target, "pipe:[%llu]", &inode) == 1 && inode == ours.st_ino &&
		    group > 1 && group != job->pid && group != getpgrp())
			kill(-group, signal);
	}
	globfree(&links);
	for (int ms = 0; ms < GRACE_MS && !is_gone(job); ms += 5)
		usleep(5000);
}

/* Tries only once, and returns whether all processes have ended. */
static bool kill_all(struct job *job)
{
	if (!job->killed) {
		signal_all(job, SIGTERM);
		signal_all(job, SIGKILL);
	}
	job->killed = true;
	return is_gone(job);
}

static bool is_overdue(const struct job *job)
{
	double age = monotonic_seconds() - job->start;
	int unread;

	/* The half second allows for a late start. */
	return age >= MAX(job->period, MIN_LIMIT) ||
	       (age >= job->period - 0.5 && !ioctl(job->output, FIONREAD, &unread) &&
		unread > FLOOD_BYTES);
}

/* Gives the job's first line once, as soon as that is there. Ends a job that is over. */
struct reading job_collect(struct job *job)
{
	struct reading answer = NOTHING_NEW;
	int status;
	bool over;

	if (!job->pid)
		return answer;
	status = exit_status(job);
	over = status >= 0 || is_overdue(job);

	if (!job->answered) {
		ssize_t size = read(job->output, job->bytes + job->size,
				    sizeof(job->bytes) - job->size);

		job->size += MAX(size, 0);
		job->answered = over || job->size == sizeof(job->bytes) ||
				memchr(job->bytes, '\n', job->size);
		if (job->answered)
			answer = status && !job->size ? UNKNOWN :
							reading_of_line(job->bytes, job->size);
	}

	/* While a process cannot be killed, say on a dead disk, the job goes on: none pile up. */
	if (over && kill_all(job))
		job_stop(job);
	return answer;
}

void job_stop(struct job *job)
{
	if (!job->pid)
		return;
	kill_all(job);
	waitpid(job->pid, NULL, WNOHANG);
	close(job->output);
	close(job->lifeline);
	job->pid = 0;
}
