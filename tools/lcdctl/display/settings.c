// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "display/settings.h"

#define SWITCH	SETTING_SWITCH, "on or off"
#define TIME	SETTING_NUMBER, "a whole number of milliseconds"
#define ROW	SETTING_ROW, "one line of at most 1000 characters"
#define MESSAGE	SETTING_MESSAGE, "a shorter text"
#define GLYPH	SETTING_WORD, "16 hex digits"

static const struct setting settings[] = {
	{ "columns", SETTING_NUMBER },
	{ "rows", SETTING_NUMBER },
	{ "controller", SETTING_WORD },
	{ "pacing", SETTING_WORD },
	{ "status", SETTING_WORD },
	{ "repairs", SETTING_NUMBER },
	{ "repair_log", SETTING_WORD },
	{ "shown", SETTING_WORD },
	{ "popups", SETTING_NUMBER },
	{ "shift", SETTING_NUMBER },
	{ "display", SWITCH },
	{ "cursor", SWITCH },
	{ "blink", SWITCH },
	{ "backlight", SWITCH },
	{ "backlight_timeout_ms", TIME },
	{ "display_timeout_ms", TIME },
	{ "color", SETTING_WORD, "six hex digits for red, green and blue, such as ff8000" },
	{ "contrast", SETTING_NUMBER, "0 to 63 on an ST7032i, and 0 to 255 on a US2066" },
	{ "wrap", SWITCH },
	{ "scroll", SWITCH },
	{ "position", SETTING_WORD, "a column and a row of the display, such as 4 1" },
	{ "encoding", SETTING_WORD, "utf-8, latin1 or raw" },
	{ "rom", SETTING_WORD, "a00, a02, european, cyrillic, st7032, us2066-b or ascii" },
	{ "marquee_ms", TIME },
	{ "marquee_pause_ms", TIME },
	{ "heal_ms", TIME },
	{ "oscillator", SETTING_NUMBER, "50000 to 1000000, in Hz" },
	{ "edge_delay_ns", SETTING_NUMBER, "0 to 1000000, in nanoseconds" },
	{ "lines", SETTING_NUMBER, "1 or 2" },
	{ "font", SETTING_WORD, "5x8 or 5x10" },
	{ "alert", MESSAGE },
	{ "shutdown_message", MESSAGE },
	{ "reboot_message", MESSAGE },
	{ "row0", ROW }, { "row1", ROW }, { "row2", ROW }, { "row3", ROW },
	{ "glyph0", GLYPH }, { "glyph1", GLYPH }, { "glyph2", GLYPH }, { "glyph3", GLYPH },
	{ "glyph4", GLYPH }, { "glyph5", GLYPH }, { "glyph6", GLYPH }, { "glyph7", GLYPH },
};

/* Steps through the settings of @lcd that we may read. Start with NULL; NULL is also the end. */
const struct setting *next_setting(const struct display *lcd, const struct setting *previous)
{
	const struct setting *setting = previous ? previous + 1 : settings;

	for (; setting < settings + countof(settings); setting++)
		if (!access(format("%s/%s", lcd->sysfs, setting->name), R_OK))
			return setting;
	return NULL;
}

/* Returns NULL if no display can have it. */
const struct setting *known_setting(const char *name)
{
	for (size_t i = 0; i < countof(settings); i++)
		if (!strcasecmp(name, settings[i].name))
			return &settings[i];
	return NULL;
}

/* Returns NULL if @lcd has no such setting. */
const struct setting *lookup_setting(const struct display *lcd, const char *name)
{
	const struct setting *setting = known_setting(name);

	return setting && sysfile_exists("%s/%s", lcd->sysfs, setting->name) ? setting : NULL;
}

const struct setting *find_setting(const struct display *lcd, const char *name)
{
	const struct setting *setting = lookup_setting(lcd, name);
	const char *hint = "";

	if (setting)
		return setting;
	if (!strcasecmp(name, "contrast"))
		hint = ". To change the contrast, turn the module's potentiometer";
	else if (!strcasecmp(name, "color"))
		hint = ". Only a board with an RGB or dimmable light of its own has it";
	die(EXIT_BAD_INPUT, "%s has no setting '%s'; 'lcdctl get' lists them%s", lcd->path, name,
	    hint);
}

bool is_text_setting(const struct setting *setting)
{
	return setting->type == SETTING_ROW || setting->type == SETTING_MESSAGE;
}

static bool is_ascii(const char *value, size_t size)
{
	while (size && isascii(value[size - 1]))
		size--;
	return !size;
}

/*
 * Returns false if the driver refuses the value. If @utf8 is false, the display's
 * setting "encoding" says what the bytes of a text mean.
 */
bool setting_store(const struct display *lcd, const struct setting *setting, const char *value,
		   size_t size, bool utf8)
{
	char declared[VALUE_SIZE] = DECLARE_UTF8;
	size_t start = strlen(DECLARE_UTF8);

	/* Later kernels read any word that starts so, even "dim", as "disable" or "enable". */
	if (setting->type == SETTING_SWITCH && size && memchr("dDeE", *value, 4))
		return false;

	/* A message reads back as it was written, so add the declaration only if it is needed. */
	if (!utf8 || !is_text_setting(setting) || is_ascii(value, size) ||
	    (setting->type == SETTING_MESSAGE && display_is(lcd, "encoding", "utf-8")))
		return display_set(lcd, setting->name, value, size);

	if (start + size > sizeof(declared))
		return false;
	memcpy(declared + start, value, size);
	return display_set(lcd, setting->name, declared, start + size);
}

/* Stores a value from the command line. Escapes in a text act only if it is @raw. */
bool setting_store_typed(const struct display *lcd, const struct setting *setting,
			 const char *value, bool raw)
{
	char bytes[TEXT_MAX_BYTES + 1];
	struct text text = {};

	if (raw || !is_text_setting(setting))
		return setting_store(lcd, setting, value, strlen(value), false);

	text_add_string(&text, value, setting->type == SETTING_MESSAGE ? TEXT_LINES : 0);
	return !text.overflowed &&
	       setting_store(lcd, setting, bytes, text_encode(&text, bytes), true);
}
