// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "display/settings.h"

/* Another user may have stored escapes, which must not reach this one's terminal. */
static void print_escaped(const char *value, size_t size)
{
	for (size_t at = 0, length; at < size; at += length) {
		uint32_t c;

		length = utf8_decode(value + at, size - at, &c);
		if (length && !is_control(c)) {
			fwrite(value + at, 1, length, stdout);
		} else {
			printf("\\x%02x", (unsigned char)value[at]);
			length = 1;
		}
	}
}

static void print_value(const struct display *lcd, const char *name, bool raw)
{
	char value[VALUE_SIZE];
	size_t size = display_get(lcd, name, value);

	if (raw)
		fwrite(value, 1, size, stdout);
	else
		print_escaped(value, size);
	putchar('\n');
}

static int run(void)
{
	struct display lcd;
	bool raw = false;

	while (next_option())
		raw = true;

	display_open(&lcd, O_PATH);
	for (char **name = list_settings(&lcd); *name && !more_operands(); name++) {
		printf("%s=", *name);
		print_value(&lcd, *name, raw);
	}
	while (more_operands())
		print_value(&lcd, find_setting(&lcd, next_operand("NAME")), raw);
	return EXIT_SUCCESS;
}

const struct command cmd_get = {
	.name = "get",
	.operands = "[NAME]...",
	.summary = "Print settings",
	.details = "Prints one value a line. Without NAME, lists every setting as NAME=VALUE.\n",
	.options = {
		{ 'R', "raw", NULL, "print control bytes as they are, not as \\xNN" },
	},
	.run = run,
};
