// SPDX-License-Identifier: GPL-2.0
/*
 * A job is two processes: the task, and its parent, the supervisor. When the task ends,
 * or its time is up, or lcdctl ends in any way, the supervisor ends all that the task
 * has started. A process group is not enough for that, because programs such as timeout
 * and setsid leave it. So the supervisor adopts the orphans, and kills its own children
 * until it has none.
 */
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/sysfile.h"
#include "status/job.h"

/* Ending is done in steps of STEP_US. SIGKILL comes a few steps after SIGTERM. */
#define STEP_US		10000
#define STEPS_TO_KILL	10
#define STEPS_TO_WAIT	100

/* What follows the first line is left in the pipe. A command that fills that uses no more CPU. */
#define PIPE_BYTES	(1024 * 1024)
#define FLOOD_BYTES	(60 * 1024)

static void kill_children(void)
{
	glob_t list = {};

	glob("/proc/[1-9]*", GLOB_NOSORT, NULL, &list);
	for (size_t i = 0; i < list.gl_pathc; i++) {
		char stat[256], *name_end;

		/* It reads "PID (NAME) STATE PARENT ...". */
		sysfile_read(stat, sizeof(stat), "%s/stat", list.gl_pathv[i]);
		name_end = strrchr(stat, ')');
		if (name_end && atoi(name_end + strlen(") S ")) == getpid())
			kill(atoi(stat), SIGKILL);
	}
	globfree(&list);
}

static bool children_remain(void)
{
	pid_t pid;

	do
		pid = waitpid(-1, NULL, WNOHANG);
	while (pid > 0);
	return !pid;
}

/* Returns whether @task has ended with success. It stays a zombie, so that its ID stays ours. */
static bool wait_for_task(pid_t task, int seconds)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGCHLD);
	sigaddset(&signals, SIGALRM);
	sigaddset(&signals, SIGTERM);
	alarm(seconds);

	for (int signal; !sigwait(&signals, &signal) && signal == SIGCHLD;) {
		siginfo_t info = {};

		if (!waitid(P_PID, task, &info, WEXITED | WNOHANG | WNOWAIT) && info.si_pid)
			return !info.si_status;
	}
	return false;
}

static __noreturn void supervise(void (*task)(const char *argument), const char *argument,
				 int seconds)
{
	bool succeeded;
	sigset_t none;
	pid_t pid;

	prctl(PR_SET_CHILD_SUBREAPER, 1);
	pid = fork();
	if (pid < 0)
		_exit(EXIT_FAILURE);
	if (!pid) {
		setpgid(0, 0);
		/* systemd has us ignore it, but shell pipelines depend on it. */
		signal(SIGPIPE, SIG_DFL);
		sigemptyset(&none);
		sigprocmask(SIG_SETMASK, &none, NULL);
		task(argument);
		_exit(EXIT_FAILURE);
	}

	succeeded = wait_for_task(pid, seconds);
	kill(-pid, SIGTERM);
	/* While one cannot be killed, say on a dead disk, the job goes on and no more pile up. */
	for (int step = 0; children_remain(); step++) {
		if (step >= STEPS_TO_KILL)
			kill_children();
		if (step < STEPS_TO_WAIT)
			usleep(STEP_US);
		else
			sleep(5);
	}
	_exit(succeeded ? EXIT_SUCCESS : EXIT_FAILURE);
}

/*
 * Runs @task for at most @seconds, or with 0 for ever. The task prints its answer and exits;
 * to return is to fail. If no process can be started now, job->pid stays 0.
 */
void job_start(struct job *job, void (*task)(const char *argument), const char *argument,
	       int seconds)
{
	pid_t parent = getpid(), pid;
	sigset_t all, before;
	int ends[2];

	if (pipe(ends))
		return;

	/* If our parent left it ignored, no exit status could be had. */
	signal(SIGCHLD, SIG_DFL);
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	pid = fork();
	if (!pid) {
		setsid();
		prctl(PR_SET_PDEATHSIG, SIGTERM);
		if (getppid() != parent)
			_exit(EXIT_FAILURE);
		dup2(ends[1], STDOUT_FILENO);
		dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
		syscall(SYS_close_range, STDERR_FILENO + 1, ~0U, 0);
		supervise(task, argument, seconds);
	}
	sigprocmask(SIG_SETMASK, &before, NULL);

	close(ends[1]);
	if (pid < 0) {
		close(ends[0]);
		return;
	}
	fcntl(ends[0], F_SETFL, O_NONBLOCK);
	fcntl(ends[0], F_SETPIPE_SZ, PIPE_BYTES);
	*job = (struct job){ .pid = pid, .output = ends[0] };
}

/* Takes what the job has printed, without waiting. Returns true once: when it has answered. */
bool job_collect(struct job *job)
{
	bool ended, had_answered = job->answered;
	int status = 0;

	if (!job->pid)
		return false;
	ended = waitpid(job->pid, &status, WNOHANG);

	if (!had_answered) {
		ssize_t size = read(job->output, job->bytes + job->size,
				    sizeof(job->bytes) - job->size);

		job->size += size > 0 ? size : 0;
		job->failed = status && !job->size;
		job->answered = ended || job->size == sizeof(job->bytes) ||
				memchr(job->bytes, '\n', job->size);
	}
	if (ended) {
		close(job->output);
		job->pid = 0;
	}
	return job->answered && !had_answered;
}

bool job_has_flooded(const struct job *job)
{
	int unread;

	return job->pid && !ioctl(job->output, FIONREAD, &unread) && unread > FLOOD_BYTES;
}

/* Ends the job with all its processes, and waits a moment for that. */
void job_stop(struct job *job)
{
	if (!job->pid)
		return;

	kill(job->pid, SIGTERM);
	for (int step = 0; step < STEPS_TO_WAIT && !waitpid(job->pid, NULL, WNOHANG); step++)
		usleep(STEP_US);
	close(job->output);
	job->pid = 0;
}
