/* SPDX-License-Identifier: GPL-2.0 */
/* The five keys that work a display, from its own buttons or from any input device. */
#ifndef LCDCTL_KEYS_H
#define LCDCTL_KEYS_H

#include "display/display.h"

#define KEYS_OPTION { 'k', "keys", "DEVICE", "an input device's path or name; may be repeated" }
#define TIMEOUT_OPTION { 't', "timeout", "SECONDS", "fail after this long with no key" }
#define LONGEST_TIMEOUT (365 * 24 * 3600)

enum key { NO_KEY, UP_KEY, DOWN_KEY, LEFT_KEY, RIGHT_KEY, SELECT_KEY };

enum keys_use {
	KEYS_REQUIRED,		/* trouble with a device ends the program */
	KEYS_IN_BACKGROUND,	/* it does not, and any other lcdctl gets the keys first */
};

struct key_press {
	enum key key;
	bool repeated;		/* it is still held from an earlier press */
};

void keys_choose(const char *name);
int keys_open(const struct display *lcd, enum keys_use use);
void keys_share(bool share);
struct key_press keys_read(void);
struct key_press keys_wait(double seconds);
void keys_wait_for_release(void);

#endif
