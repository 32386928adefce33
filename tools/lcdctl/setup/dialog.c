// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "setup/dialog.h"

#define PAUSE_SECONDS 0.1

void stop_if_interrupted(void)
{
	pause_for(0);
}

void pause_briefly(void)
{
	pause_for(PAUSE_SECONDS);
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
