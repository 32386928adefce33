// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display/settings.h"

/* Its row in the driver's table, which lacks only the reports on the module; or NULL. */
const struct textlcd_setting *known_setting(const char *name)
{
	for (int i = 0; i < TEXTLCD_SETTINGS; i++)
		if (!strcasecmp(name, textlcd_settings[i].name))
			return &textlcd_settings[i];
	return NULL;
}

bool setting_is(const char *name, enum textlcd_setting_type type)
{
	return known_setting(name) && known_setting(name)->type == type;
}

bool is_text_setting(const char *name)
{
	return setting_is(name, TEXTLCD_SETTING_ROW) || setting_is(name, TEXTLCD_SETTING_MESSAGE);
}

/* The end of a message, which may be empty. The shell's completion reads the words from it. */
const char *setting_takes(const char *name)
{
	const struct textlcd_setting *setting = known_setting(name);
	const char *words = "; it takes one of:";

	if (setting_is(name, TEXTLCD_SETTING_NUMBER) && !setting->read_only)
		return format("; it takes %u to %u", setting->least, setting->most);
	if (setting_is(name, TEXTLCD_SETTING_SWITCH))
		return format("%s on off", words);
	if (!setting_is(name, TEXTLCD_SETTING_WORD))
		return "";
	for (unsigned int i = 0; i <= setting->most; i++)
		words = format("%s %s", words, setting->words[i]);
	return words;
}

/* With no /sys. The driver skips a setting that the display lacks, and refuses an empty number. */
static bool device_has(const struct display *lcd, const struct textlcd_setting *setting)
{
	if (setting->type == TEXTLCD_SETTING_ROW)
		return setting->index < lcd->rows;
	if (setting->type == TEXTLCD_SETTING_COLOR || setting->type == TEXTLCD_SETTING_CONTRAST)
		return !display_set(lcd, setting->name, "", 0);
	return setting->type != TEXTLCD_SETTING_TRIGGER;
}

/* Only sysfs's own files, links and folders are no settings. */
static bool has_file(const struct display *lcd, const char *name)
{
	struct stat info;

	if (lcd->preview)
		return *name && preview_ask(lcd->fd, 'g', name, strlen(name), NULL) >= 0;
	if (lcd->no_sysfs)
		return known_setting(name) && device_has(lcd, known_setting(name));
	return !word_in("dev uevent", name) && !strchr(name, '/') &&
	       !stat(format("%s/%s", lcd->sysfs, name), &info) && !S_ISDIR(info.st_mode) &&
	       (info.st_mode & 0400);
}

static int by_name(const void *one, const void *other)
{
	return strcmp(*(char *const *)one, *(char *const *)other);
}

/* The names of the settings that this user may read, and then NULL. */
char **list_settings(const struct display *lcd)
{
	char **names = sysfile_list("%s/*", sysfile_target("%s", lcd->sysfs)), **end = names;
	char list[VALUE_SIZE];
	size_t count = 0;

	if (lcd->preview) {
		names = allocated(calloc(display_get(lcd, "", list), sizeof(*names)));
		for (char *rest = format("%s", list); rest;)
			names[count++] = strsep(&rest, "\n");
		qsort(names, count, sizeof(*names), by_name);
		end = names;
	}
	for (char **path = names; *path; path++)
		if (has_file(lcd, basename(*path)) && (lcd->preview || !access(*path, R_OK)))
			*end++ = basename(*path);
	*end = NULL;
	return names;
}

/* Returns the name in small letters, or NULL if @lcd has no such setting. */
const char *lookup_setting(const struct display *lcd, const char *name)
{
	char *lower = format("%s", name);

	for (char *c = lower; *c; c++)
		*c = tolower((unsigned char)*c);
	return has_file(lcd, lower) ? lower : NULL;
}

const char *find_setting(const struct display *lcd, const char *name)
{
	const char *found = lookup_setting(lcd, name), *hint = "";

	if (found)
		return found;
	if (setting_is(name, TEXTLCD_SETTING_CONTRAST))
		hint = ". To change the contrast, turn the module's potentiometer";
	else if (setting_is(name, TEXTLCD_SETTING_COLOR))
		hint = ". Only a board with an RGB or dimmable light of its own has it";
	errx(EXIT_BAD_INPUT, "%s has no setting '%s'; 'lcdctl get' lists them%s", lcd->path, name,
	     hint);
}

static bool is_ascii(const char *value, size_t size)
{
	while (size && isascii(value[size - 1]))
		size--;
	return !size;
}

/*
 * Returns NULL, or why the value was not stored. If @utf8 is false, the display's
 * setting "encoding" says what the bytes of a text mean.
 */
const char *setting_store(const struct display *lcd, const char *name, const char *value,
			  size_t size, bool utf8)
{
	char now[VALUE_SIZE];

	if (!known_setting(name) || known_setting(name)->read_only)
		return format("%s is read-only", name);

	/* A message reads back as it was written, so add the declaration only if it is needed. */
	if (utf8 && is_text_setting(name) && !is_ascii(value, size) &&
	    (lcd->no_sysfs || !display_is(lcd, "encoding", "utf-8"))) {
		char *declared = allocated(malloc(strlen(DECLARE_UTF8) + size + 1));

		memcpy(stpcpy(declared, DECLARE_UTF8), value, size);
		value = declared;
		size += strlen(DECLARE_UTF8);
	}
	if (display_set(lcd, name, value, size))
		return NULL;
	if (is_text_setting(name))
		return format("the text is too long for %s; shorten it", name);
	return format("the driver refuses that value for %s%s%s", name,
		      display_try_get(lcd, name, now) < 0 ? "" : format(", which stays '%s'", now),
		      setting_takes(name));
}

/* A refusal ends the program. Unless @value is @raw, it comes from typed_value(). */
void setting_store_typed(const struct display *lcd, const char *name, const char *value, bool raw)
{
	const char *problem = setting_store(lcd, name, value, strlen(value), !raw);

	if (problem)
		errx(EXIT_BAD_INPUT, "%s", problem);
}

/* What a value from the command line stands for. Nothing in it acts as an escape. */
const char *typed_value(const char *name, const char *value)
{
	char bytes[TEXT_MAX_BYTES + 1];
	struct text text = {};

	text_add_string(&text, value, setting_is(name, TEXTLCD_SETTING_ROW) ? 0 : TEXT_LINES);
	if (text.overflowed)
		errx(EXIT_BAD_INPUT, "the text is too long for %s; shorten it", name);
	text_encode(&text, bytes);
	return format("%s", bytes);
}
