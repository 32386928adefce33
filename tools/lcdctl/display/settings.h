/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's settings. Its folder in sysfs says which there are, and it judges their values. */
#ifndef LCDCTL_SETTINGS_H
#define LCDCTL_SETTINGS_H

#include "display/display.h"

/* Patterns for setting_is(). */
#define SWITCHES	"@(display|cursor|blink|backlight|wrap|scroll)"
#define ROWS		"row[0-9]"
#define TEXTS		"@(" ROWS "|alert|*_message)"

bool setting_is(const char *pattern, const char *name);
char **list_settings(const struct display *lcd);
const char *lookup_setting(const struct display *lcd, const char *name);
const char *find_setting(const struct display *lcd, const char *name);
const char *setting_store(const struct display *lcd, const char *name, const char *value,
			  size_t size, bool utf8);
void setting_store_typed(const struct display *lcd, const char *name, const char *value, bool raw);
const char *typed_value(const char *name, const char *value);

#endif
