/* SPDX-License-Identifier: GPL-2.0 */
/* Finds an input device, and shares it with other lcdctl programs. */
#ifndef LCDCTL_INPUT_H
#define LCDCTL_INPUT_H

#include "display/display.h"

/* Set the first three, and @fd to -1. */
struct input {
	const char *name;		/* as the user gave it, or NULL for the keys of @lcd */
	const struct display *lcd;
	bool in_background;		/* its turn comes last, and trouble is not fatal */

	bool shared;			/* it is read, but not grabbed */
	char path[PATH_MAX];
	int fd;				/* negative while it is not open */
	bool grabbed;
	off_t ticket;			/* the byte that we lock */
};

bool find_own_keys(const struct display *lcd, char path[PATH_MAX]);

int input_open(struct input *input);
void input_close(struct input *input);
bool input_take_turn(struct input *input);
void input_complain(const struct input *input, int error);

#endif
