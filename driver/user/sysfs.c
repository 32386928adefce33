// SPDX-License-Identifier: GPL-2.0
/* The settings; docs/ABI/testing/sysfs-class-misc-lcd describes each. */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "compat.h"
#include "render/render.h"
#include "user/display.h"
#include "user/files.h"

/* Longer than a change is held back, unless a script keeps clearing the screen. */
#define SHOWN_WAIT_MS	150

/**
 * struct setting - one file
 * @attr: for the driver core
 * @show: prints the value; called with the display locked
 * @store: takes a new value; called with the display locked. Returns 0, or an
 *	error having changed nothing.
 * @offset: where the value is in struct textlcd
 * @least: the lowest value of a number
 * @most: the highest value of a number
 * @words: the names of a switch's two values, if they are not 0 and 1
 * @requests: what a new value asks the worker to do, as TEXTLCD_REQUEST_ bits
 * @glyph: which glyph the file is for
 */
struct setting {
	struct device_attribute attr;
	ssize_t (*show)(struct textlcd *lcd, const struct setting *setting, char *buf);
	int (*store)(struct textlcd *lcd, const struct setting *setting, const char *buf,
		     size_t length);
	size_t offset;
	unsigned int least;
	unsigned int most;
	const char *words[2];
	u8 requests;
	u8 glyph;
};

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct setting *setting = container_of(attr, struct setting, attr);
	struct textlcd *lcd = textlcd_from_device(dev);
	ssize_t ret = textlcd_lock(lcd);

	if (ret)
		return ret;

	ret = setting->show ? setting->show(lcd, setting, buf) : -EACCES;
	textlcd_unlock(lcd);
	return ret;
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	const struct setting *setting = container_of(attr, struct setting, attr);
	struct textlcd *lcd = textlcd_from_device(dev);
	size_t length = strlen(buf);
	int ret = textlcd_lock(lcd);

	if (ret)
		return ret;

	while (length && isspace(buf[length - 1]))
		length--;

	ret = setting->store ? setting->store(lcd, setting, buf, length) : -EACCES;
	if (ret) {
		textlcd_unlock(lcd);
		return ret;
	}
	lcd->screen.requests |= setting->requests;
	textlcd_unlock_changed(lcd);
	return count;
}

static int match_word(const char *const *words, size_t word_count, const char *buf, size_t length)
{
	size_t i;

	for (i = 0; i < word_count; i++)
		if (strlen(words[i]) == length && !strncasecmp(words[i], buf, length))
			return i;
	return -EINVAL;
}

/* kstrtobool() reads one letter, and would take "toggle" for on and "flash" for off. */
static int parse_switch(const char *buf, size_t length, bool *on)
{
	static const char *const words[] = {
		"0", "1", "n", "y", "no", "yes", "off", "on", "f", "t", "false", "true",
	};
	int word = match_word(words, ARRAY_SIZE(words), buf, length);

	if (word < 0)
		return word;
	*on = word % 2;
	return 0;
}

static void *value_of(struct textlcd *lcd, const struct setting *setting)
{
	return (void *)lcd + setting->offset;
}

static ssize_t byte_show(struct textlcd *lcd, const struct setting *setting, char *buf)
{
	return sysfs_emit(buf, "%u\n", *(u8 *)value_of(lcd, setting));
}

static ssize_t number_show(struct textlcd *lcd, const struct setting *setting, char *buf)
{
	return sysfs_emit(buf, "%u\n", *(unsigned int *)value_of(lcd, setting));
}

static int store_number(unsigned int *value, unsigned int least, unsigned int most, const char *buf)
{
	unsigned int number;

	if (kstrtouint(buf, 10, &number) || number < least || number > most)
		return -EINVAL;
	*value = number;
	return 0;
}

static int number_store(struct textlcd *lcd, const struct setting *setting, const char *buf,
			size_t length)
{
	return store_number(value_of(lcd, setting), setting->least, setting->most, buf);
}

static int contrast_store(struct textlcd *lcd, const struct setting *setting, const char *buf,
			  size_t length)
{
	return store_number(value_of(lcd, setting), 0, lcd->config.controller->max_contrast, buf);
}

static ssize_t switch_show(struct textlcd *lcd, const struct setting *setting, char *buf)
{
	const bool *on = value_of(lcd, setting);

	if (setting->words[*on])
		return sysfs_emit(buf, "%s\n", setting->words[*on]);
	return sysfs_emit(buf, "%d\n", *on);
}

static int switch_store(struct textlcd *lcd, const struct setting *setting, const char *buf,
			size_t length)
{
	bool *on = value_of(lcd, setting);
	int word;

	if (!setting->words[0])
		return parse_switch(buf, length, on);

	word = match_word(setting->words, ARRAY_SIZE(setting->words), buf, length);
	if (word < 0)
		return word;
	*on = word;
	return 0;
}

/* For the light and the display: switching either on also wakes them. */
static int waking_switch_store(struct textlcd *lcd, const struct setting *setting, const char *buf,
			       size_t length)
{
	bool *on = value_of(lcd, setting);

	if (parse_switch(buf, length, on))
		return -EINVAL;
	if (*on)
		textlcd_light_wake(&lcd->light);
	return 0;
}

static ssize_t controller_show(struct textlcd *lcd, const struct setting *setting, char *buf)
{
	return sysfs_emit(buf, "%s\n", lcd->config.controller->name);
}

static const struct textlcd_report *report(struct textlcd *lcd)
{
	return textlcd_worker_report(&lcd->worker);
}

static ssize_t pacing_show(struct textlcd *lcd, const struct setting *setting, char *buf)
{
	return sysfs_emit(buf, "%s\n", report(lcd)->polling ? "busy-flag" : "timed");
}

static ssize_t status_show(struct textlcd *lcd, const struct setting *setting, char *buf)
{
	static const char *const words[] = {
		[TEXTLCD_STATUS_OK] = "ok",
		[TEXTLCD_STATUS_WRITE_ONLY] = "write-only",
		[TEXTLCD_STATUS_NO_ANSWER] = "no-answer",
	};

	return sysfs_emit(buf, "%s\n", words[report(lcd)->status]);
}

static ssize_t repairs_show(struct textlcd *lcd, const struct setting *setting, char *buf)
{
	return sysfs_emit(buf, "%u\n", report(lcd)->repairs);
}

static ssize_t repair_log_show(struct textlcd *lcd, const struct setting *setting, char *buf)
{
	return textlcd_repair_log_emit(&report(lcd)->log, buf);
}

static ssize_t popups_show(struct textlcd *lcd, const struct setting *setting, char *buf)
{
	return sysfs_emit(buf, "%u\n", textlcd_layers_count_popups(&lcd->layers));
}

static ssize_t position_show(struct textlcd *lcd, const struct setting *setting, char *buf)
{
	return sysfs_emit(buf, "%u %u\n", textlcd_screen_column(&lcd->screen),
			  textlcd_screen_row(&lcd->screen));
}

static int position_store(struct textlcd *lcd, const struct setting *setting, const char *buf,
			  size_t length)
{
	unsigned int column, row;
	char text[24], *rest;

	if (strscpy(text, buf, sizeof(text)) < 0)
		return -EINVAL;

	/* sscanf() would let a huge number wrap round to a small one. */
	rest = strim(text);
	if (kstrtouint(strsep(&rest, " \t"), 10, &column) || !rest ||
	    kstrtouint(skip_spaces(rest), 10, &row) ||
	    column >= lcd->config.geometry.columns || row >= lcd->config.geometry.rows)
		return -EINVAL;
	textlcd_screen_move(&lcd->screen, column, row);
	return 0;
}

static ssize_t glyph_show(struct textlcd *lcd, const struct setting *setting, char *buf)
{
	return sysfs_emit(buf, "%*phN\n", HD44780_GLYPH_ROWS, lcd->screen.glyphs[setting->glyph]);
}

static int glyph_store(struct textlcd *lcd, const struct setting *setting, const char *buf,
		       size_t length)
{
	u8 rows[HD44780_GLYPH_ROWS];

	if (length != 2 * sizeof(rows) || hex2bin(rows, buf, sizeof(rows)))
		return -EINVAL;
	textlcd_screen_define_glyph(&lcd->screen, setting->glyph, rows, sizeof(rows));
	return 0;
}

static const char *const encodings[] = {
	[TEXTLCD_ENCODING_UTF8] = "utf-8",
	[TEXTLCD_ENCODING_RAW] = "raw",
	[TEXTLCD_ENCODING_LATIN1] = "latin1",
};

static ssize_t encoding_show(struct textlcd *lcd, const struct setting *setting, char *buf)
{
	return sysfs_emit(buf, "%s\n", encodings[lcd->screen.encoding]);
}

static int encoding_store(struct textlcd *lcd, const struct setting *setting, const char *buf,
			  size_t length)
{
	int encoding = match_word(encodings, ARRAY_SIZE(encodings), buf, length);

	if (encoding < 0)
		return encoding;
	lcd->screen.encoding = encoding;
	return 0;
}

static ssize_t rom_show(struct textlcd *lcd, const struct setting *setting, char *buf)
{
	return sysfs_emit(buf, "%s\n", textlcd_rom_names[lcd->rom]);
}

static int rom_store(struct textlcd *lcd, const struct setting *setting, const char *buf,
		     size_t length)
{
	int rom = match_word(textlcd_rom_names, TEXTLCD_ROM_COUNT, buf, length);

	if (rom < 0)
		return rom;
	textlcd_set_rom(lcd, rom);
	return 0;
}

static ssize_t color_show(struct textlcd *lcd, const struct setting *setting, char *buf)
{
	return sysfs_emit(buf, "%06x\n", *(unsigned int *)value_of(lcd, setting));
}

/* rrggbb, as a style sheet has it with or without the hash. */
static int color_store(struct textlcd *lcd, const struct setting *setting, const char *buf,
		       size_t length)
{
	size_t hash = buf[0] == '#';
	u8 rgb[3];

	if (length != hash + 2 * sizeof(rgb) || hex2bin(rgb, buf + hash, sizeof(rgb)))
		return -EINVAL;
	*(unsigned int *)value_of(lcd, setting) = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
	return 0;
}

/* For a file that does something once. Returns 1 for yes or an empty line, 0 for no, or -EINVAL. */
static int is_asked(const char *buf, size_t length)
{
	bool yes = true;

	return length && parse_switch(buf, length, &yes) ? -EINVAL : yes;
}

static int clear_store(struct textlcd *lcd, const struct setting *setting, const char *buf,
		       size_t length)
{
	int ret = is_asked(buf, length);

	if (ret > 0)
		textlcd_screen_clear(&lcd->screen);
	return min(ret, 0);
}

static int wake_store(struct textlcd *lcd, const struct setting *setting, const char *buf,
		      size_t length)
{
	int ret = is_asked(buf, length);

	if (ret > 0)
		textlcd_light_wake(&lcd->light);
	return min(ret, 0);
}

/* A reader expects to see its own last write, but must not hurry a half-written screen. */
static ssize_t shown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct textlcd *lcd = textlcd_from_device(dev);
	ssize_t ret;

	textlcd_worker_wait(&lcd->worker, textlcd_worker_changes(&lcd->worker),
			    msecs_to_jiffies(SHOWN_WAIT_MS));
	ret = textlcd_lock(lcd);
	if (ret)
		return ret;

	ret = textlcd_shown(textlcd_worker_shown(&lcd->worker), &lcd->config.geometry, buf);
	textlcd_unlock(lcd);
	return ret;
}

static struct device_attribute dev_attr_shown = __ATTR_RO_MODE(shown, 0440);

#define SETTING(_name, _mode, _show, _store, ...) (&((struct setting){		\
	.attr = __ATTR(_name, _mode, setting_show, setting_store),		\
	.show = _show, .store = _store, __VA_ARGS__				\
}).attr.attr)

#define AT(_member)	.offset = offsetof(struct textlcd, _member)

#define SWITCH(_name, ...)	SETTING(_name, 0644, switch_show, switch_store, __VA_ARGS__)
#define GLYPH(_n)		SETTING(glyph##_n, 0644, glyph_show, glyph_store, .glyph = (_n))
#define NUMBER(_name, _least, _most, ...) \
	SETTING(_name, 0644, number_show, number_store, .least = _least, .most = _most, __VA_ARGS__)

static struct attribute *settings[] = {
	SETTING(columns, 0444, byte_show, NULL, AT(config.geometry.columns)),
	SETTING(rows, 0444, byte_show, NULL, AT(config.geometry.rows)),
	SETTING(controller, 0444, controller_show, NULL),
	SETTING(pacing, 0444, pacing_show, NULL),
	SETTING(status, 0444, status_show, NULL),
	SETTING(repairs, 0444, repairs_show, NULL),
	SETTING(repair_log, 0444, repair_log_show, NULL),
	SETTING(shift, 0444, byte_show, NULL, AT(screen.shift)),
	SETTING(popups, 0444, popups_show, NULL),
	&dev_attr_shown.attr,

	SETTING(display, 0644, switch_show, waking_switch_store, AT(screen.display)),
	SETTING(backlight, 0644, switch_show, waking_switch_store, AT(light.settings.on)),
	SWITCH(cursor, AT(screen.cursor)),
	SWITCH(blink, AT(screen.blink)),
	SWITCH(wrap, AT(screen.wrap)),
	SWITCH(scroll, AT(screen.scroll)),
	SWITCH(lines, AT(screen.two_lines), .words = { "1", "2" }),
	SWITCH(font, AT(screen.tall_font), .words = { "5x8", "5x10" }),

	NUMBER(backlight_timeout_ms, 0, INT_MAX, AT(light.settings.timeout_ms),
	       .requests = TEXTLCD_REQUEST_WAKE),
	NUMBER(display_timeout_ms, 0, INT_MAX, AT(light.settings.text_timeout_ms),
	       .requests = TEXTLCD_REQUEST_WAKE),
	NUMBER(marquee_ms, 1, INT_MAX, AT(marquee.step_ms)),
	NUMBER(marquee_pause_ms, 0, INT_MAX, AT(marquee.pause_ms)),
	NUMBER(heal_ms, 0, INT_MAX, AT(settings.heal_ms)),
	NUMBER(oscillator, TEXTLCD_MIN_OSCILLATOR_HZ, TEXTLCD_MAX_OSCILLATOR_HZ,
	       AT(settings.tuning.oscillator_hz), .requests = TEXTLCD_REQUEST_INIT),
	NUMBER(edge_delay_ns, 0, TEXTLCD_MAX_EDGE_NS, AT(settings.tuning.edge_ns),
	       .requests = TEXTLCD_REQUEST_INIT),
	SETTING(contrast, 0644, number_show, contrast_store, AT(settings.contrast)),
	SETTING(color, 0644, color_show, color_store, AT(light.settings.color)),

	SETTING(position, 0644, position_show, position_store),
	GLYPH(0), GLYPH(1), GLYPH(2), GLYPH(3), GLYPH(4), GLYPH(5), GLYPH(6), GLYPH(7),
	SETTING(encoding, 0644, encoding_show, encoding_store),
	SETTING(rom, 0644, rom_show, rom_store),
	SETTING(clear, 0200, NULL, clear_store),
	SETTING(wake, 0200, NULL, wake_store),
	NULL
};

static umode_t setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct textlcd *lcd = textlcd_from_device(kobj_to_dev(kobj));

	if (!strcmp(attr->name, "contrast") && !lcd->config.controller->max_contrast)
		return 0;
	if (!strcmp(attr->name, "color") && !lcd->bus->has_color)
		return 0;
	return attr->mode;
}

const struct attribute_group textlcd_settings_group = {
	.attrs = settings,
	.is_visible = setting_is_visible,
};
