/* SPDX-License-Identifier: GPL-2.0 */
/* A shell around the driver's core that needs no kernel. */
#ifndef LCDCTL_PREVIEW_H
#define LCDCTL_PREVIEW_H

#include <poll.h>

#include "display/settings.h"

/* server.c: the socket that stands for the device and its settings. */
const char *server_start(struct textlcd_core *core);
void server_queue_keys(const char *names);
bool server_press(const char *name);
void server_warn_of_no_keys(void);
void server_warn_of_spare_keys(void);
void server_run(struct pollfd *others, int count, bool wait);

/* command.c: the program that uses the display, and the terminal that they share. */
int run_previewed(struct textlcd_core *core, char **argv, bool live, void (*draw)(bool is_final));

#endif
