/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's settings. Its folder in sysfs says which there are, and it judges their values. */
#ifndef LCDCTL_SETTINGS_H
#define LCDCTL_SETTINGS_H

#include "core/core.h"
#include "display/display.h"

const struct textlcd_setting *known_setting(const char *name);
bool setting_is(const char *name, enum textlcd_setting_type type);
bool is_text_setting(const char *name);
const char *setting_takes(const char *name);
char **list_settings(const struct display *lcd);
const char *lookup_setting(const struct display *lcd, const char *name);
const char *find_setting(const struct display *lcd, const char *name);
const char *setting_store(const struct display *lcd, const char *name, const char *value,
			  size_t size, bool utf8);
void setting_store_typed(const struct display *lcd, const char *name, const char *value, bool raw);
const char *typed_value(const char *name, const char *value);

/* saved.c: the file of saved settings; docs/text.md has its format. */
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

bool saved_is_for(const struct display *lcd);
gid_t saved_readers(const struct display *lcd);
struct saved_line saved_open(const struct display *lcd);
bool saved_next_line(struct saved_line *line);
const char *saved_value(const struct display *lcd, const char *name);
const char *saved_apply(const struct display *lcd, const char *name, const char *value);
struct contents saved_with(const struct display *lcd, const char *name, const char *value,
			   bool raw);

#endif
