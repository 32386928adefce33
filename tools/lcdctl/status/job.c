// SPDX-License-Identifier: GPL-2.0
/*
 * A job is a session of its own. Its first process adopts the job's orphans, and when that has
 * ended, lcdctl does. So a child that we did not start is a stray of a job that is over.
 *
 * A job's processes also inherit one end of a pipe that nobody writes to, the lifeline. If lcdctl
 * is killed, the pipe closes, for which the kernel sends the job's group SIGHUP.
 */
#include <dirent.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "status/source.h"

/* Shell scripts use the numbers up to 9. */
#define LIFELINE	40

/* What follows the first line is left in the pipe. A command that fills that uses no more CPU. */
#define PIPE_BYTES	(1024 * 1024)
#define FLOOD_BYTES	(60 * 1024)

/* A program counts as hung when it is due again, but not before this many seconds. */
#define MIN_LIMIT	10
#define GRACE_MS	100
#define LAST_MS		500
#define STEP_MS		5

static struct job *running;

/* Children that are left alone: those that we had before any job, and any that we cannot end. */
static pid_t spared[64];
#define SPARE	(-1)

static pid_t *find_spared(pid_t pid)
{
	for (size_t i = 0; i < countof(spared); i++)
		if (spared[i] == pid)
			return &spared[i];
	return NULL;
}

/* Sends @signal to the group of each stray, or spares it. Returns whether there was any. */
static bool signal_strays(int signal)
{
	DIR *processes = opendir("/proc");
	bool any = false;

	for (struct dirent *entry; processes && (entry = readdir(processes));) {
		pid_t pid = atoi(entry->d_name), ended;
		const struct job *job = running;

		while (job && job->pid != pid)
			job = job->next;
		ended = pid <= 0 || job ? -1 : waitpid(pid, NULL, WNOHANG);
		if (ended > 0 && find_spared(pid))
			*find_spared(pid) = 0;
		if (ended < 0 || find_spared(pid) || getsid(pid) == getsid(0))
			continue;

		any = true;
		if (!ended && signal != SPARE)
			killpg(getpgid(pid), signal);
		else if (!ended && find_spared(0))
			*find_spared(0) = pid;
	}
	if (processes)
		closedir(processes);
	return any;
}

/* Returns the new process, or -1. It has a group when this returns. */
static pid_t spawn(char *const argv[], int output, int lifeline)
{
	pid_t pid = vfork();
	sigset_t none;

	if (pid)
		return pid;
	setsid();
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	/* We block signals, and systemd has us ignore SIGPIPE, which pipelines depend on. */
	for (int number = 1; number < NSIG; number++)
		signal(number, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);

	fcntl(lifeline, F_DUPFD, LIFELINE);
	dup2(output, STDOUT_FILENO);
	close(STDIN_FILENO);
	if (open("/dev/null", O_RDONLY) == STDIN_FILENO)
		execvp(argv[0], argv);
	_exit(127);
}

/* Returns false if the program cannot be started. It is due again after @period seconds. */
bool job_start(struct job *job, char *const argv[], double period)
{
	int output[2] = { -1, -1 }, lifeline[2] = { -1, -1 };
	static bool adopting;
	pid_t pid = -1;

	if (!adopting) {
		/* If our parent left it ignored, no exit status could be had. */
		signal(SIGCHLD, SIG_DFL);
		signal_strays(SPARE);
		prctl(PR_SET_CHILD_SUBREAPER, 1);
		adopting = true;
	}

	if (!pipe2(output, O_CLOEXEC) && !pipe2(lifeline, O_CLOEXEC)) {
		fcntl(output[0], F_SETFL, O_NONBLOCK);
		fcntl(output[0], F_SETPIPE_SZ, PIPE_BYTES);
		pid = spawn(argv, output[1], lifeline[0]);
	}
	if (pid > 0) {
		*job = (struct job){ job->wanted, running, pid, output[0], lifeline[1],
				     monotonic_seconds(), period };
		job->bytes = allocated(malloc(MAX_LINES_BYTES));
		running = job;
		fcntl(lifeline[0], F_SETOWN, -pid);
		fcntl(lifeline[0], F_SETSIG, SIGHUP);
		fcntl(lifeline[0], F_SETFL, O_ASYNC);
	} else {
		close(output[0]);
		close(lifeline[1]);
	}
	close(output[1]);
	close(lifeline[0]);
	return pid > 0;
}

/* It is -1 while the program runs. That then stays a zombie, so that its ID stays ours. */
static int exit_status(const struct job *job)
{
	siginfo_t info = {};

	waitid(P_PID, job->pid, &info, WEXITED | WNOHANG | WNOWAIT);
	return info.si_pid ? info.si_status : -1;
}

/* Asks the job and then its strays to end. After a moment it kills them. It tries only once. */
static void kill_all(struct job *job)
{
	bool asked = false;

	job->killed = true;
	killpg(job->pid, SIGTERM);
	for (int ms = 0; ms < LAST_MS; ms += STEP_MS) {
		bool ended = exit_status(job) >= 0;
		int signal = ms >= GRACE_MS ? SIGKILL : ended && !asked ? SIGTERM : 0;

		asked = ended;
		if (signal == SIGKILL)
			killpg(job->pid, signal);
		if (ended && !signal_strays(signal))
			return;
		usleep(STEP_MS * 1000);
	}
	signal_strays(SPARE);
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

/* Empties the pipe, but after a flood only once a second. The start of an open line is kept. */
static struct reading newest_line(struct job *job, bool over)
{
	struct reading answer = NOTHING_NEW;
	char *bytes = job->bytes;
	ssize_t size, total = 0;

	while ((over || monotonic_seconds() >= job->rest_until) && total < PIPE_BYTES &&
	       (size = read(job->output, bytes + job->size, MAX_LINES_BYTES - job->size)) > 0) {
		char *end = bytes + job->size + size, *rest = end, *line;

		while (rest > bytes && (rest < end ? !ends_line(rest - 1) : rest[-1] != '\n'))
			rest--;
		for (line = rest - (rest > bytes); line > bytes && !ends_line(line - 1);)
			line--;
		if (line < rest)
			answer = reading_of_line(line, rest - line);
		job->size = MIN(end - rest, 2 * MAX_LINE_BYTES);
		memmove(bytes, rest, job->size);
		total += size;
	}
	if (total > MAX_LINES_BYTES)
		job->rest_until = monotonic_seconds() + 0.9;
	return answer;
}

/* Gives the line or lines that are wanted, as soon as they are there. Ends a job that is over. */
struct reading job_collect(struct job *job)
{
	struct reading answer = NOTHING_NEW;
	size_t room = job->wanted == ALL_LINES ? MAX_LINES_BYTES : 2 * MAX_LINE_BYTES;
	bool over, complete = false;
	int status;

	if (!job->pid)
		return answer;
	status = exit_status(job);
	over = status >= 0 || (job->wanted != NEWEST_LINE && is_overdue(job));

	if (job->wanted == NEWEST_LINE && !job->killed) {
		answer = newest_line(job, over);
		job->answered |= answer.unit;
		complete = over && (job->size || !job->answered);
	} else if (!job->answered && !job->killed) {
		ssize_t size = read(job->output, job->bytes + job->size, room - job->size);

		job->size += MAX(size, 0);
		complete = over || job->size == room ||
			   (job->wanted == FIRST_LINE && memchr(job->bytes, '\n', job->size));
		job->answered = complete;
	}
	if (complete && status && !job->size)
		answer = UNKNOWN;
	else if (complete && job->wanted == ALL_LINES)
		answer = reading_of_lines(job->bytes, job->size);
	else if (complete)
		answer = reading_of_line(job->bytes, job->size);

	/* While a process cannot be killed, say on a dead disk, the job goes on: none pile up. */
	if (over && !job->killed)
		kill_all(job);
	if (over && exit_status(job) >= 0 && poll(&(struct pollfd){ job->lifeline }, 1, 0) > 0)
		job_stop(job);
	return answer;
}

void job_stop(struct job *job)
{
	struct job **link = &running;

	if (!job->pid)
		return;
	if (!job->killed)
		kill_all(job);
	while (*link != job)
		link = &(*link)->next;
	*link = job->next;
	waitpid(job->pid, NULL, WNOHANG);
	close(job->output);
	close(job->lifeline);
	free(job->bytes);
	job->pid = 0;
}
