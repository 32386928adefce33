/* SPDX-License-Identifier: GPL-2.0 */
/* Questions to the user. Ctrl-C and the end of the input end the program. */
#ifndef LCDCTL_DIALOG_H
#define LCDCTL_DIALOG_H

#include "dialogue/dialogue.h"

void stop_if_interrupted(void);
void pause_briefly(void);
int ask_number(const char *question, int count, const char *if_none);

#endif
