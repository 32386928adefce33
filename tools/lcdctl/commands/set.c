// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <string.h>

#include "display/saved.h"

static void store(const struct display *lcd, const struct setting *setting, const char *value,
		  bool raw)
{
	if (!setting_store_typed(lcd, setting, value, raw))
		die(EXIT_BAD_INPUT, "the driver refuses that value; %s takes %s", setting->name,
		    setting->accepts);
}

/* What cannot be saved is not set, and what the driver refuses is not saved. */
static void store_and_save(const struct display *lcd, const struct setting *setting,
			   const char *value, bool raw)
{
	struct contents saved = saved_with(lcd, setting, value, raw);
	char before[VALUE_SIZE];
	size_t size = display_get(lcd, setting->name, before);
	int error;

	file_prepare(SAVED_SETTINGS, &saved);
	store(lcd, setting, value, raw);
	error = file_commit();
	if (error) {
		setting_store(lcd, setting, before, size, setting->type == SETTING_ROW);
		die_of_file("write", SAVED_SETTINGS, error);
	}
}

static int run(void)
{
	const struct setting *setting;
	bool raw = false, save = false;
	const char *name, *value;
	struct display lcd;
	char *operand;

	for (int option; (option = next_option());) {
		if (option == 's')
			save = true;
		else
			raw = true;
	}

	operand = next_operand("NAME");
	name = strsep(&operand, "=");
	if (operand)
		end_of_operands();
	else
		need_operand("VALUE");

	display_open(&lcd, O_WRONLY);
	setting = find_setting(&lcd, name);
	if (!setting->accepts)
		die(EXIT_BAD_INPUT, "%s is read-only", setting->name);
	/* The driver would take "off --save" for "off". */
	if (!is_text_setting(setting) && stray_option())
		die_usage("%s comes after the name; options go first", stray_option());
	value = operand ?: joined_operands();

	if (save)
		store_and_save(&lcd, setting, value, raw);
	else
		store(&lcd, setting, value, raw);
	return display_finish(&lcd);
}

const struct command cmd_set = {
	.name = "set",
	.operands = "NAME VALUE...",
	.summary = "Change a setting",
	.details = "For example: lcdctl set backlight off. NAME=VALUE works too, and 'lcdctl get'\n"
		   "lists the names. The change is lost at the next boot, unless you save it.\n",
	.options = {
		{ 's', "save", NULL, "also store it, for whenever this display appears" },
		{ 'R', "raw", NULL, "pass escapes and ROM codes in VALUE on to the driver" },
	},
	.run = run,
};
