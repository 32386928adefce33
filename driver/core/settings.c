// SPDX-License-Identifier: GPL-2.0
/* The table of settings. docs/ABI/testing/sysfs-class-misc-lcd describes each. */

#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "compat.h"
#include "core/core.h"

/* Room for any value but a row or a message. */
#define VALUE_SIZE	32

/* Off, then on. kstrtobool() reads one letter, and would take "toggle" for on. */
static const char *const switch_words[] = {
	"0", "1", "n", "y", "no", "yes", "off", "on", "f", "t", "false", "true",
};

static const char *const lines_words[] = { "1", "2" };
static const char *const dark_words[] = { "off", "light", "text" };
static const char *const font_words[] = { "5x8", "5x10" };
static const char *const encoding_words[] = {
	[TEXTLCD_ENCODING_UTF8] = "utf-8",
	[TEXTLCD_ENCODING_RAW] = "raw",
	[TEXTLCD_ENCODING_LATIN1] = "latin1",
};

static u32 setting_get_columns(const struct textlcd_core *core)
{
	return core->screen.geometry->columns;
}

static u32 setting_get_rows(const struct textlcd_core *core)
{
	return core->screen.geometry->rows;
}

static u32 setting_get_popups(const struct textlcd_core *core)
{
	const struct textlcd_popup *popup;
	u32 count = 0;

	for (popup = core->popups; popup; popup = popup->below)
		count++;
	return count;
}

static void setting_wake(struct textlcd_core *core, u32 value, u64 now)
{
	textlcd_core_wake(core, now);
}

static void setting_wake_if_on(struct textlcd_core *core, u32 value, u64 now)
{
	if (value)
		textlcd_core_wake(core, now);
}

static void setting_press_if_on(struct textlcd_core *core, u32 value, u64 now)
{
	if (value)
		textlcd_core_press(core, now);
}

static void setting_clear_if_on(struct textlcd_core *core, u32 value, u64 now)
{
	if (value)
		textlcd_screen_clear(&core->screen);
}

static void setting_initialise(struct textlcd_core *core, u32 value, u64 now)
{
	core->initialise = true;
}

static void setting_pick_rom(struct textlcd_core *core, u32 value, u64 now)
{
	textlcd_core_pick_rom(core);
}

#define SETTING(_name, _type, ...) { .name = _name, .type = TEXTLCD_SETTING_##_type, __VA_ARGS__ }
#define AT(_member)	.offset = offsetof(struct textlcd_core, _member), \
			.size = sizeof_field(struct textlcd_core, _member)
#define WORDS(_words)	.words = _words, .most = ARRAY_SIZE(_words) - 1
#define ROW(_n)		SETTING("row" #_n, ROW, .index = _n)
#define GLYPH(_n)	SETTING("glyph" #_n, GLYPH, .index = _n)
#define TIME(_name, ...) SETTING(#_name, NUMBER, AT(settings._name), .most = INT_MAX, __VA_ARGS__)

const struct textlcd_setting textlcd_settings[] = {
	ROW(0), ROW(1), ROW(2), ROW(3),
	SETTING("alert", MESSAGE, .index = TEXTLCD_ALERT),
	SETTING("shutdown_message", MESSAGE, .index = TEXTLCD_SHUTDOWN_MESSAGE),
	SETTING("reboot_message", MESSAGE, .index = TEXTLCD_REBOOT_MESSAGE),

	SETTING("columns", NUMBER, .read_only = true, .get = setting_get_columns),
	SETTING("rows", NUMBER, .read_only = true, .get = setting_get_rows),
	SETTING("popups", NUMBER, .read_only = true, .get = setting_get_popups),
	SETTING("shift", NUMBER, .read_only = true, AT(screen.shift)),
	SETTING("asleep", NUMBER, .read_only = true, AT(asleep)),
	SETTING("shown", SHOWN, .read_only = true),

	SETTING("display", SWITCH, AT(screen.display), .apply = setting_wake_if_on),
	SETTING("backlight", SWITCH, AT(settings.backlight), .apply = setting_wake_if_on),
	SETTING("cursor", SWITCH, AT(screen.cursor)),
	SETTING("blink", SWITCH, AT(screen.blink)),
	SETTING("wrap", SWITCH, AT(screen.wrap)),
	SETTING("scroll", SWITCH, AT(screen.scroll)),
	SETTING("clear", TRIGGER, .apply = setting_clear_if_on),
	SETTING("wake", TRIGGER, .apply = setting_press_if_on),

	SETTING("dark", WORD, AT(settings.dark), WORDS(dark_words)),
	SETTING("lines", WORD, AT(screen.two_lines), WORDS(lines_words)),
	SETTING("font", WORD, AT(screen.tall_font), WORDS(font_words)),
	SETTING("encoding", WORD, AT(screen.encoding), WORDS(encoding_words)),
	SETTING("rom", WORD, AT(settings.rom), WORDS(textlcd_rom_names), .apply = setting_pick_rom),

	TIME(backlight_timeout_ms, .apply = setting_wake),
	TIME(display_timeout_ms, .apply = setting_wake),
	TIME(marquee_ms, .least = 1),
	TIME(marquee_pause_ms),
	TIME(heal_ms, .sysfs_only = true),
	SETTING("oscillator", NUMBER, AT(settings.tuning.oscillator_hz),
		.least = TEXTLCD_MIN_OSCILLATOR_HZ, .most = TEXTLCD_MAX_OSCILLATOR_HZ,
		.apply = setting_initialise, .sysfs_only = true),
	SETTING("edge_delay_ns", NUMBER, AT(settings.tuning.edge_ns), .apply = setting_initialise,
		.most = TEXTLCD_MAX_EDGE_NS, .sysfs_only = true),
	SETTING("contrast", CONTRAST, AT(settings.contrast)),
	SETTING("color", COLOR, AT(settings.color)),
	SETTING("position", POSITION),
	GLYPH(0), GLYPH(1), GLYPH(2), GLYPH(3), GLYPH(4), GLYPH(5), GLYPH(6), GLYPH(7),
};

static_assert(ARRAY_SIZE(textlcd_settings) == TEXTLCD_SETTINGS, "a setting was added or removed");

/* Returns NULL if no display has such a setting. */
const struct textlcd_setting *textlcd_setting_find(const char *name)
{
	for (unsigned int i = 0; i < TEXTLCD_SETTINGS; i++)
		if (!strcmp(name, textlcd_settings[i].name))
			return &textlcd_settings[i];
	return NULL;
}

bool textlcd_setting_exists(const struct textlcd_core *core, const struct textlcd_setting *setting)
{
	if (setting->type == TEXTLCD_SETTING_ROW)
		return setting->index < core->screen.geometry->rows;
	if (setting->type == TEXTLCD_SETTING_CONTRAST)
		return core->max_contrast;
	return setting->type != TEXTLCD_SETTING_COLOR || core->has_color;
}

static u32 setting_value(const struct textlcd_core *core, const struct textlcd_setting *setting)
{
	const void *value = (const u8 *)core + setting->offset;

	if (setting->get)
		return setting->get(core);
	return setting->size == sizeof(u32) ? *(const u32 *)value : *(const u8 *)value;
}

/**
 * textlcd_setting_show() - print a setting as its file reads
 * @core: the display
 * @setting: any but a trigger
 * @text: has room for %TEXTLCD_READOUT_ROW_MAX bytes if @setting is a row, and
 *	otherwise for %TEXTLCD_READOUT_SCREEN_MAX
 *
 * Return: the length of @text, which ends in a line break and may hold NULs.
 */
size_t textlcd_setting_show(const struct textlcd_core *core, const struct textlcd_setting *setting,
			    char *text)
{
	const struct textlcd_screen *screen = &core->screen;
	size_t length = 0;

	switch (setting->type) {
	case TEXTLCD_SETTING_ROW:
		return textlcd_readout_row(screen, core->rows, setting->index, text);
	case TEXTLCD_SETTING_SHOWN:
		return textlcd_shown(&core->target.frame, screen->geometry, text);
	case TEXTLCD_SETTING_WORD:
		return sprintf(text, "%s\n", setting->words[setting_value(core, setting)]);
	case TEXTLCD_SETTING_COLOR:
		return sprintf(text, "%06x\n", setting_value(core, setting));
	case TEXTLCD_SETTING_POSITION:
		return sprintf(text, "%u %u\n", textlcd_screen_column(screen),
			       textlcd_screen_row(screen));
	case TEXTLCD_SETTING_GLYPH:
		for (unsigned int i = 0; i < HD44780_GLYPH_ROWS; i++)
			length += sprintf(text + length, "%02x", screen->glyphs[setting->index][i]);
		break;
	case TEXTLCD_SETTING_MESSAGE:
		length = core->messages[setting->index].length;
		if (length)
			memcpy(text, core->messages[setting->index].text, length);
		break;
	default:
		return sprintf(text, "%u\n", setting_value(core, setting));
	}
	text[length] = '\n';
	return length + 1;
}

static int setting_store_message(struct textlcd_core *core, unsigned int index, const char *text,
				 size_t length, u64 now)
{
	char *copy;

	length -= length && text[length - 1] == '\n';
	if (length > TEXTLCD_MESSAGE_MAX)
		return -EINVAL;

	copy = kmemdup(text, length, GFP_KERNEL);
	if (!copy || (index == TEXTLCD_ALERT && textlcd_alert_set(core, text, length, now))) {
		kfree(copy);
		return -ENOMEM;
	}
	kfree(core->messages[index].text);
	core->messages[index] = (struct textlcd_message){ copy, length };
	return 0;
}

/* sscanf() would let a huge number wrap round to a small one. */
static int setting_store_position(struct textlcd_screen *screen, char *word)
{
	unsigned int column, row;

	if (kstrtouint(strsep(&word, " \t"), 10, &column) || !word ||
	    kstrtouint(strim(word), 10, &row) ||
	    column >= screen->geometry->columns || row >= screen->geometry->rows)
		return -EINVAL;
	textlcd_screen_move(screen, column, row);
	return 0;
}

static int setting_store_glyph(struct textlcd_screen *screen, unsigned int glyph, const char *word)
{
	u8 rows[HD44780_GLYPH_ROWS];

	if (strlen(word) != 2 * sizeof(rows) || hex2bin(rows, word, sizeof(rows)))
		return -EINVAL;
	textlcd_screen_define_glyph(screen, glyph, rows, sizeof(rows));
	return 0;
}

static int setting_match_word(const char *const *words, int count, const char *word)
{
	while (count--)
		if (!strcasecmp(words[count], word))
			return count;
	return -EINVAL;
}

/* Returns the value that @word stands for, or -EINVAL. */
static int setting_parse(const struct textlcd_core *core, const struct textlcd_setting *setting,
			 const char *word)
{
	u32 most = setting->type == TEXTLCD_SETTING_CONTRAST ? core->max_contrast : setting->most;
	unsigned int number;
	u8 rgb[3];
	int index;

	switch (setting->type) {
	case TEXTLCD_SETTING_TRIGGER:
		if (!*word)
			return true;
		fallthrough;
	case TEXTLCD_SETTING_SWITCH:
		index = setting_match_word(switch_words, ARRAY_SIZE(switch_words), word);
		return index < 0 ? index : index % 2;
	case TEXTLCD_SETTING_WORD:
		return setting_match_word(setting->words, most + 1, word);
	case TEXTLCD_SETTING_COLOR:
		word += *word == '#';
		if (strlen(word) != 2 * sizeof(rgb) || hex2bin(rgb, word, sizeof(rgb)))
			return -EINVAL;
		return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
	default:
		if (kstrtouint(word, 10, &number) || number < setting->least || number > most)
			return -EINVAL;
		return number;
	}
}

static int setting_store_value(struct textlcd_core *core, const struct textlcd_setting *setting,
			       const char *text, size_t length, u64 now)
{
	void *place = (u8 *)core + setting->offset;
	char buffer[VALUE_SIZE] = "", *word;
	int value;

	if (length >= sizeof(buffer))
		return -EINVAL;
	word = strim(memcpy(buffer, text, length));

	if (setting->type == TEXTLCD_SETTING_POSITION)
		return setting_store_position(&core->screen, word);
	if (setting->type == TEXTLCD_SETTING_GLYPH)
		return setting_store_glyph(&core->screen, setting->index, word);

	value = setting_parse(core, setting, word);
	if (value < 0)
		return value;

	if (setting->size == sizeof(u32))
		*(u32 *)place = value;
	else if (setting->size)
		*(u8 *)place = value;
	if (setting->apply)
		setting->apply(core, value, now);
	return 0;
}

/**
 * textlcd_setting_store() - do what a write to a setting's file does
 * @core: the display
 * @setting: one that exists on it
 * @text: the whole value, with or without a line break at its end; it needs no NUL
 * @length: of @text
 * @now: the present time
 *
 * Return: 0, or -EINVAL, -EACCES or -ENOMEM having changed nothing.
 */
int textlcd_setting_store(struct textlcd_core *core, const struct textlcd_setting *setting,
			  const char *text, size_t length, u64 now)
{
	int ret;

	if (setting->read_only)
		ret = -EACCES;
	else if (setting->type == TEXTLCD_SETTING_ROW)
		ret = textlcd_marquee_set(core, NULL, setting->index, text, length, now);
	else if (setting->type == TEXTLCD_SETTING_MESSAGE)
		ret = setting_store_message(core, setting->index, text, length, now);
	else
		ret = setting_store_value(core, setting, text, length, now);

	if (ret)
		return ret;

	if (setting < textlcd_settings + TEXTLCD_TEXT_SETTINGS)
		core->text_stores[setting - textlcd_settings]++;
	textlcd_core_changed(core, now);
	return 0;
}
