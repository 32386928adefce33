/* SPDX-License-Identifier: GPL-2.0 */
/* The file of saved settings; docs/saved-settings.md has its format. */
#ifndef LCDCTL_SAVED_H
#define LCDCTL_SAVED_H

#include "base/file.h"
#include "display/settings.h"

#define SAVED_FOLDER	"/etc/textlcd"
#define SAVED_SETTINGS	SAVED_FOLDER "/settings.conf"

enum saved_kind { SAVED_NOTHING, SAVED_SECTION, SAVED_SETTING, SAVED_UNREADABLE };

/* Whom a line is for, by the heading above it. */
enum saved_scope { FOR_ALL, FOR_OUR_PLACE, FOR_OUR_NAME, FOR_ANOTHER };

/* A walk through the file for one display, which stands at a line. */
struct saved_line {
	const struct display *lcd;
	struct contents file;
	size_t start, end;	/* of the line in the file, with its line break */
	int number;
	enum saved_scope scope;
	enum saved_kind kind;
	const char *name, *value;	/* the value is bare, but still has its escapes */
	const char *mistake;	/* or NULL */
};

struct saved_line saved_open(const struct display *lcd);
bool saved_next_line(struct saved_line *line);
const char *saved_value(const struct display *lcd, const char *name);
const char *saved_apply(const struct display *lcd, const char *name, const char *value);
struct contents saved_with(const struct display *lcd, const char *name, const char *value,
			   bool raw);

#endif
