// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "base/base.h"

#define LONGEST_WAIT	3600	/* seconds */
#define STEP_SECONDS	0.7

int stopped_by;

static int signals = -1, waking;
static sigset_t usual_mask;

/*
 * From here on, a request to stop only sets stopped_by, and only in a wait. So nothing is left
 * half done. @waking_signal, unless it is 0, ends a wait too, but is no such request.
 */
void catch_stop_signals(int waking_signal)
{
	const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM };
	sigset_t mask;

	sigemptyset(&mask);
	for (size_t i = 0; i < countof(numbers); i++) {
		struct sigaction action;

		/* What nohup has us ignore stays ignored. */
		sigaction(numbers[i], NULL, &action);
		if (action.sa_handler != SIG_IGN)
			sigaddset(&mask, numbers[i]);
	}
	waking = waking_signal;
	if (waking)
		sigaddset(&mask, waking);

	sigprocmask(SIG_BLOCK, &mask, &usual_mask);
	signals = signalfd(-1, &mask, SFD_NONBLOCK | SFD_CLOEXEC);
	if (signals < 0)
		err(EXIT_FAILURE, "cannot wait for signals");
}

/* Returns true as soon as @fd can be read. It may return false early. @seconds may be infinite. */
bool wait_for_input(int fd, double seconds)
{
	struct pollfd watched[] = { { signals, POLLIN }, { fd, POLLIN } };
	struct signalfd_siginfo signal;

	if (stopped_by)
		return false;

	seconds = seconds < 0 ? 0 : seconds > LONGEST_WAIT ? LONGEST_WAIT : seconds;
	poll(watched, countof(watched), seconds * 1000 + 0.999);
	while (watched[0].revents && read(signals, &signal, sizeof(signal)) > 0)
		if ((int)signal.ssi_signo != waking)
			stopped_by = signal.ssi_signo;
	return watched[1].revents && !stopped_by;
}

bool sleep_unless_stopped(double seconds)
{
	wait_for_input(-1, seconds);
	return !stopped_by;
}

bool interrupted(void)
{
	return !sleep_unless_stopped(0);
}

/* Undoes catch_stop_signals(). If one came, we end by it, so that make and the shell see that. */
void end_by_stop_signal(void)
{
	fflush(stdout);
	if (interrupted())
		raise(stopped_by);
	sigprocmask(SIG_SETMASK, &usual_mask, NULL);
}

/*
 * A line of standard input, without the blanks around it. NULL means the end of the input, or a
 * request to stop. While it waits, @meanwhile, if it is given, gets step 1, 2 and so on.
 */
const char *read_answer(void (*meanwhile)(int step))
{
	char answer[256], key = ' ';
	size_t length = 0;
	int step = 0;

	while (key != '\n') {
		while (!wait_for_input(STDIN_FILENO, STEP_SECONDS) && !stopped_by)
			if (meanwhile)
				meanwhile(++step);
		if (stopped_by || read(STDIN_FILENO, &key, 1) != 1)
			return NULL;
		if (length < sizeof(answer) && (length || !isspace((unsigned char)key)))
			answer[length++] = key ?: '?';
	}
	while (length && isspace((unsigned char)answer[length - 1]))
		length--;
	return format("%.*s", (int)length, answer);
}
