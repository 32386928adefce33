// SPDX-License-Identifier: GPL-2.0
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/wait.h"
#include "setup/dialog.h"

#define PAUSE_SECONDS 0.1

bool asking;

/* From here on, a signal ends the program only while it waits, and what was tried is undone. */
void dialog_start(bool interactive)
{
	asking = interactive;
	catch_stop_signals(0);
	signal(SIGPIPE, SIG_IGN);
	setlinebuf(stdout);
}

static void pause_for(double seconds)
{
	if (sleep_unless_stopped(seconds))
		return;
	putchar('\n');
	die(EXIT_INTERRUPTED, "interrupted");
}

void stop_if_interrupted(void)
{
	pause_for(0);
}

void pause_briefly(void)
{
	pause_for(PAUSE_SECONDS);
}

static const char *answer_to(const char *prompt)
{
	const char *answer;

	fputs(prompt, stdout);
	fflush(stdout);
	answer = read_answer(NULL);
	stop_if_interrupted();
	if (!answer) {
		putchar('\n');
		die(EXIT_FAILURE, "no answer was given");
	}
	return answer;
}

/* An empty answer is @preset. */
const char *ask(const char *question, const char *preset)
{
	const char *answer = asking ? answer_to(format("%s [%s] ", question, preset)) : "";

	return *answer ? answer : preset;
}

/* Asks for 1 to @count, and returns one less. With none, it ends with @if_none, or returns -1. */
int ask_number(const char *question, int count, const char *if_none)
{
	for (;;) {
		const char *answer = ask(question, "none");

		if (!strcasecmp(answer, "none") && if_none)
			die(EXIT_NO_DISPLAY, "%s", if_none);
		if (!strcasecmp(answer, "none"))
			return -1;
		for (int i = 0; i < count; i++)
			if (!strcmp(answer, format("%d", i + 1)))
				return i;
		printf("Type a number from 1 to %d, or none.\n", count);
	}
}

bool confirm(const char *question)
{
	while (asking) {
		const char *answer = answer_to(format("%s [Y/n] ", question));

		if (!strcasecmp(answer, "n") || !strcasecmp(answer, "no"))
			return false;
		if (!*answer || !strcasecmp(answer, "y") || !strcasecmp(answer, "yes"))
			break;
		puts("Type y for yes, or n for no.");
	}
	return true;
}
