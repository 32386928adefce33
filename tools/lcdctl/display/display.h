/* SPDX-License-Identifier: GPL-2.0 */
/* One display: its device node and its settings. Failures end the program, with advice. */
#ifndef LCDCTL_DISPLAY_H
#define LCDCTL_DISPLAY_H

#include <limits.h>

#include "base/sysfile.h"
#include "text/text.h"

#define MAX_ROWS	4
#define MAX_COLUMNS	64

/* These tell the driver what the next bytes are, whatever its setting "encoding" says. */
#define DECLARE_UTF8		"\033%G"
#define DECLARE_ROM_CODES	"\033%@"

/* Clear, display on, light on. */
#define START_PATTERN		"\f\033[LD\033[L+"

/* In a row file, text between two of these moves and the rest stays. */
#define MOVING_MARK		0x1f

#define ROWS_OPTION { 'r', "rows", "FIRST-LAST", "use only these rows, or one row" }

struct display {
	char path[PATH_MAX];
	char sysfs[32];
	int fd;
	int columns, rows;
};

struct row_range {
	int first, count;
};

/* What is at the display's path. */
enum presence {
	PRESENT,
	ABSENT,
	NOT_A_DEVICE,
	FOREIGN_DEVICE,
};

enum presence display_find(struct display *lcd);
void display_open(struct display *lcd, int mode);
const char *display_name(const struct display *lcd);
const char *display_terminal(const struct display *lcd);
bool display_sync(const struct display *lcd);
int display_finish(struct display *lcd);
const char *permission_advice(const char *path);

size_t display_get(const struct display *lcd, const char *name, char value[VALUE_SIZE]);
bool display_is(const struct display *lcd, const char *name, const char *expected);
int display_get_integer(const struct display *lcd, const char *name);
bool display_set(const struct display *lcd, const char *name, const char *value, size_t size);

size_t display_read_shown(const struct display *lcd, char rows[VALUE_SIZE]);
void display_write(const struct display *lcd, const char *bytes, size_t size);
void display_set_row(const struct display *lcd, int row, const struct text *text);
bool display_row_is(const struct display *lcd, int row, const struct text *text);

int parse_row(const struct display *lcd, const char *string);
struct row_range parse_rows(const struct display *lcd, const char *string);

#endif
