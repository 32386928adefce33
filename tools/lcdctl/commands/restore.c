// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include "display/saved.h"

/* Returns NULL, or what is wrong with the line. @only has names between blanks, or is empty. */
static const char *take_line(const struct saved_line *line, const char *only)
{
	const struct setting *setting;

	if (line->scope == FOR_ANOTHER && line->kind != SAVED_SECTION)
		return NULL;
	if (line->kind != SAVED_SETTING)
		return line->mistake;
	if (*only && !strcasestr(format(" %s ", only), format(" %s ", line->name)))
		return NULL;
	if (line->mistake)
		return line->mistake;

	setting = lookup_setting(line->lcd, line->name);
	if (setting)
		return saved_apply(line->lcd, setting, line->value);
	/* A colour for all displays is no mistake on one that has no colours. */
	if (line->scope == FOR_ALL && known_setting(line->name))
		return NULL;
	return format("%s has no setting '%s'", line->lcd->path, line->name);
}

static int run(void)
{
	struct display lcd;
	bool faulty = false;
	const char *only;

	next_option();
	if (stray_option())
		die_usage("%s comes after a name; options go first", stray_option());
	only = more_operands() ? joined_operands() : "";
	for (char *rest = format("%s", only), *name; (name = strsep(&rest, " "));)
		if (*name && !known_setting(name))
			die_usage("there is no setting '%s'", name);

	display_open(&lcd, O_WRONLY);
	if (!sysfile_exists(SAVED_SETTINGS))
		return EXIT_SUCCESS;

	for (struct saved_line line = saved_open(&lcd); saved_next_line(&line);) {
		const char *fault = take_line(&line, only);

		if (fault)
			note("%s:%d: %s", SAVED_SETTINGS, line.number, fault);
		faulty |= !!fault;
	}
	return display_finish(&lcd) ?: faulty ? EXIT_BAD_INPUT : EXIT_SUCCESS;
}

const struct command cmd_restore = {
	.name = "restore",
	.operands = "[NAME]...",
	.summary = "Apply the saved settings",
	.details = "They are in " SAVED_SETTINGS ", where 'lcdctl set --save' puts them.\n"
		   "udev runs this when a display appears. With NAME, only those are applied.\n",
	.run = run,
};
