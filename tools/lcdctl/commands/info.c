// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "display/settings.h"

static void print_json_string(const char *bytes, size_t size)
{
	putchar('"');
	for (size_t at = 0, length; at < size; at += length ?: 1) {
		uint32_t c;

		length = utf8_decode(bytes + at, size - at, &c);
		if (!length || is_control(c))
			printf("\\u%04x", length ? c : REPLACEMENT_CHARACTER);
		else if (c == '"' || c == '\\')
			printf("\\%c", c);
		else
			fwrite(bytes + at, 1, length, stdout);
	}
	putchar('"');
}

/* A @value of NULL is left out. */
static void print_field(bool json, const char *name, const char *value)
{
	if (value && json) {
		printf(",\n  \"%s\": ", name);
		print_json_string(value, strlen(value));
	} else if (value) {
		printf("%-12s%s\n", name, value);
	}
}

static void print_json(const struct display *lcd)
{
	printf("{\n  \"device\": ");
	print_json_string(lcd->path, strlen(lcd->path));

	for (char **name = list_settings(lcd); *name; name++) {
		char value[VALUE_SIZE];
		size_t size = display_get(lcd, *name, value);

		printf(",\n  \"%s\": ", *name);
		if (setting_is(*name, TEXTLCD_SETTING_SWITCH))
			fputs(atoi(value) ? "true" : "false", stdout);
		else if (setting_is(*name, TEXTLCD_SETTING_NUMBER) ||
			 word_in("contrast lines repairs", *name))
			fputs(value, stdout);
		else
			print_json_string(value, size);
	}
}

static void print_summary(const struct display *lcd)
{
	static const char *const names[] = {
		"controller", "rom", "encoding", "pacing", "status", "repairs", "color", "contrast",
	};
	char value[VALUE_SIZE];

	print_field(false, "device", lcd->path);
	print_field(false, "size", format("%dx%d", lcd->columns, lcd->rows));
	for (size_t i = 0; i < countof(names); i++)
		if (lookup_setting(lcd, names[i]) && display_get(lcd, names[i], value))
			print_field(false, names[i], value);
}

static int run(void)
{
	char keys[PATH_MAX];
	struct display lcd;
	bool json = false;

	while (next_option())
		json = true;
	end_of_operands();

	display_open(&lcd, O_PATH);
	if (json)
		print_json(&lcd);
	else
		print_summary(&lcd);
	print_field(json, "terminal", display_terminal(&lcd));
	print_field(json, "keys", find_own_keys(&lcd, keys) ? keys : NULL);
	print_field(json, "place", display_place(&lcd));
	if (json)
		puts("\n}");
	return EXIT_SUCCESS;
}

const struct command cmd_info = {
	.name = "info",
	.operands = "",
	.summary = "Describe the display",
	.options = {
		{ 'j', "json", NULL, "print a JSON object, with every setting" },
	},
	.run = run,
};
