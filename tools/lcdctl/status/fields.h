/* SPDX-License-Identifier: GPL-2.0 */
/* The facts about this machine that a status layout can name. */
#ifndef LCDCTL_FIELDS_H
#define LCDCTL_FIELDS_H

#include <time.h>

#include "status/source.h"

const struct field *find_field(const char *name);
const struct tm *local_time(void);

/* disk.c */
enum reading read_disk(struct source *source);
enum reading read_free(struct source *source);

/* files.c */
const char *check_file(const char *path);
enum reading read_file(struct source *source);
enum reading read_temperature(struct source *source);

/* network.c */
enum reading read_address(struct source *source);
enum reading read_received(struct source *source);
enum reading read_sent(struct source *source);
enum reading read_wifi(struct source *source);

/* programs.c */
const char *check_run(const char *argument);
enum reading read_run(struct source *source);
enum reading read_service(struct source *source);

#endif
