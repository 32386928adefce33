// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "display/settings.h"

/* Returns NULL, or what is wrong with the line. @only has names between blanks, or is empty. */
static const char *take_line(const struct saved_line *line, const char *only)
{
	const char *name;

	if (line->scope == FOR_ANOTHER && line->kind != SAVED_SECTION)
		return NULL;
	if (line->kind == SAVED_SETTING && *only && !strcasestr(only, format(" %s ", line->name)))
		return NULL;
	if (line->mistake || line->kind != SAVED_SETTING)
		return line->mistake;

	name = lookup_setting(line->lcd, line->name);
	if (name)
		return saved_apply(line->lcd, name, line->value);
	/* A colour for all displays is no mistake on one that has no colours. */
	if (line->scope == FOR_ALL && known_setting(line->name))
		return NULL;
	return format("%s has no setting '%s'", line->lcd->path, line->name);
}

static int run(void)
{
	const char *only = "";
	struct display lcd;
	bool faulty = false;

	next_option();
	if (stray_option())
		die_usage("%s comes after a name; options go first", stray_option());
	while (more_operands()) {
		const char *name = next_operand("NAME");

		if (!known_setting(name))
			die_usage("there is no setting '%s'", name);
		only = format("%s %s ", only, name);
	}

	display_open(&lcd, O_WRONLY);
	if (!sysfile_exists(SAVED_SETTINGS))
		return EXIT_SUCCESS;

	for (struct saved_line line = saved_open(&lcd); saved_next_line(&line);) {
		const char *fault = take_line(&line, only);

		if (fault)
			warnx("%s:%d: %s", SAVED_SETTINGS, line.number, fault);
		faulty |= !!fault;
	}
	return display_finish(&lcd) ?: faulty ? EXIT_BAD_INPUT : EXIT_SUCCESS;
}

const struct command cmd_restore = {
	.name = "restore",
	.operands = "[NAME]...",
	.summary = "Apply the saved settings",
	.details = "They are in " SAVED_SETTINGS ", where 'lcdctl set --save' puts them.\n"
		   "udev runs this when a display appears. With NAME, only those are applied.\n\n"
		   "The file has lines of NAME = VALUE, and comments that start with # or ;. A value\n"
		   "may have double quotes around it, and the escapes \\\\ \\\" \\n \\e \\xNN. The lines\n"
		   "below a heading, such as [lcd1] or [0x27 on i2c-1], are for that display alone.\n",
	.run = run,
};
