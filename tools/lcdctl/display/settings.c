// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display/settings.h"
#include "tables/tables.h"

bool setting_is(const char *pattern, const char *name)
{
	return !fnmatch(pattern, name, FNM_EXTMATCH | FNM_CASEFOLD);
}

/* @mode is S_IRUSR or S_IWUSR. Only sysfs's own files, links and folders are no settings. */
static bool has_file(const struct display *lcd, const char *name, mode_t mode)
{
	struct stat info;

	return !setting_is("@(dev|uevent|*/*)", name) &&
	       !stat(format("%s/%s", lcd->sysfs, name), &info) && !S_ISDIR(info.st_mode) &&
	       (info.st_mode & mode);
}

/* The names of the settings that this user may read, and then NULL. */
char **list_settings(const struct display *lcd)
{
	char **names = sysfile_list("%s/*", sysfile_target("%s", lcd->sysfs)), **end = names;

	for (char **path = names; *path; path++)
		if (has_file(lcd, basename(*path), S_IRUSR) && !access(*path, R_OK))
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
	return has_file(lcd, lower, S_IRUSR) ? lower : NULL;
}

const char *find_setting(const struct display *lcd, const char *name)
{
	const char *found = lookup_setting(lcd, name), *hint = "";

	if (found)
		return found;
	if (setting_is("contrast", name))
		hint = ". To change the contrast, turn the module's potentiometer";
	else if (setting_is("color", name))
		hint = ". Only a board with an RGB or dimmable light of its own has it";
	errx(EXIT_BAD_INPUT, "%s has no setting '%s'; 'lcdctl get' lists them%s", lcd->path, name,
	     hint);
}

/* The driver gives no reason, but the present value shows what a right one looks like. */
static const char *refusal(const struct display *lcd, const char *name)
{
	const char *words = setting_is(SWITCHES, name) ? "; it takes on or off" : "";

	if (setting_is(TEXTS, name))
		return format("the text is too long for %s; shorten it", name);
	for (int rom = 0; rom < TEXTLCD_ROM_COUNT && setting_is("rom", name); rom++)
		words = format("%s %s", rom ? words : "; it takes one of", textlcd_rom_names[rom]);
	return format("the driver refuses that value for %s, which stays '%s'%s", name,
		      sysfile_line("%s/%s", lcd->sysfs, name), words);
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
	if (!has_file(lcd, name, S_IWUSR))
		return format("%s is read-only", name);

	/* A message reads back as it was written, so add the declaration only if it is needed. */
	if (utf8 && setting_is(TEXTS, name) && !is_ascii(value, size) &&
	    !display_is(lcd, "encoding", "utf-8")) {
		char *declared = allocated(malloc(strlen(DECLARE_UTF8) + size + 1));

		memcpy(stpcpy(declared, DECLARE_UTF8), value, size);
		value = declared;
		size += strlen(DECLARE_UTF8);
	}
	return display_set(lcd, name, value, size) ? NULL : refusal(lcd, name);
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

	text_add_string(&text, value, setting_is(ROWS, name) ? 0 : TEXT_LINES);
	if (text.overflowed)
		errx(EXIT_BAD_INPUT, "the text is too long for %s; shorten it", name);
	text_encode(&text, bytes);
	return format("%s", bytes);
}
