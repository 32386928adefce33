// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <termios.h>
#include <unistd.h>

#include "base/base.h"
#include "dialogue/dialogue.h"

bool asking;

/* From here on, a signal ends the program only while it waits, and what was tried is undone. */
void dialogue_start(bool interactive)
{
	asking = interactive;
	catch_stop_signals(0);
	signal(SIGPIPE, SIG_IGN);
	setlinebuf(stdout);
}

void pause_for(double seconds)
{
	if (sleep_unless_stopped(seconds))
		return;
	fputc('\n', stderr);
	errx(EXIT_INTERRUPTED, "interrupted");
}

/* Returns NULL at the end of the input. */
static const char *answer_to(const char *prompt, void (*meanwhile)(int step))
{
	static bool ended;
	const char *answer;

	if (ended)
		return NULL;
	fputs(prompt, stderr);
	answer = read_answer(meanwhile);
	pause_for(0);
	ended = !answer;
	if (ended || !isatty(STDIN_FILENO))
		fputc('\n', stderr);
	return answer;
}

/* An empty answer is @preset. The end of the input ends the program. */
const char *ask(const char *question, const char *preset)
{
	const char *answer = asking ? answer_to(format("%s [%s] ", question, preset), NULL) : "";

	if (!answer)
		errx(EXIT_FAILURE, "no answer was given");
	return *answer ? answer : preset;
}

static bool means(const char *answer, const char *word)
{
	return !strcasecmp(answer, word) || !strcasecmp(answer, format("%c", *word));
}

bool confirm(const char *question)
{
	for (const char *preset = "Y/n";;) {
		const char *answer = ask(question, preset);

		if (answer == preset || means(answer, "yes") || means(answer, "no"))
			return !means(answer, "no");
		fputs("Type y for yes, or n for no.\n", stderr);
	}
}

/* There is no default, and the end of the input skips. @meanwhile is that of read_answer(). */
enum answer ask_yes_or_no(const char *question, void (*meanwhile)(int step))
{
	static const char *const words[] = { [YES] = "yes", [NO] = "no", [SKIP] = "skip" };

	while (asking) {
		const char *answer;

		/* What was typed before the display showed the question's picture is no answer. */
		tcflush(STDIN_FILENO, TCIFLUSH);
		answer = answer_to(format("\n%s\n[y]es, [n]o or [s]kip? ", question), meanwhile);
		if (!answer)
			break;
		for (enum answer each = YES; each <= SKIP; each++)
			if (means(answer, words[each]))
				return each;
	}
	return SKIP;
}
