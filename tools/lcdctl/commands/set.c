// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "display/settings.h"

/* What cannot be saved is not set, and what the driver refuses is not saved. */
static void store_and_save(const struct display *lcd, const char *name, const char *value, bool raw)
{
	struct contents saved = saved_with(lcd, name, value, raw);
	char before[VALUE_SIZE];
	size_t size = display_get(lcd, name, before);
	int error;

	file_prepare(SAVED_SETTINGS, &saved, saved_readers(lcd));
	setting_store_typed(lcd, name, value, raw);
	error = file_commit();
	if (error) {
		setting_store(lcd, name, before, size, setting_is(name, TEXTLCD_SETTING_ROW));
		die_of_file("write", SAVED_SETTINGS, error);
	}
}

static int run(void)
{
	bool raw = false, save = false;
	const char *name, *value;
	struct display lcd;
	char *operand;

	for (int option; (option = next_option());) {
		save |= option == 's';
		raw |= option == 'R';
	}

	operand = next_operand("NAME");
	name = strsep(&operand, "=");
	if (operand)
		end_of_operands();
	else if (!more_operands() && *setting_takes(name))
		die_usage("VALUE is missing%s", setting_takes(name));
	else
		need_operand("VALUE");

	display_open(&lcd, O_WRONLY);
	name = find_setting(&lcd, name);
	if (!is_text_setting(name) && stray_option())
		die_usage("%s comes after the name; options go first", stray_option());
	value = operand ?: joined_operands();
	if (!raw)
		value = typed_value(name, value);

	if (save && saved_is_for(&lcd))
		store_and_save(&lcd, name, value, raw);
	else
		setting_store_typed(&lcd, name, value, raw);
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
