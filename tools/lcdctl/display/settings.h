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

#endif
