// SPDX-License-Identifier: GPL-2.0
/* Finds what would keep a display's line in config.txt from working at the next boot. */
#include <string.h>
#include <sys/param.h>

#include "boot/config.h"

/*
 * Returns NULL, or why the next boot cannot load @overlay. Its words are judged by the Pi's
 * own dtoverlay, where there is one. Their values are for the driver to judge.
 */
const char *overlay_problem(const struct boot_config *config, const struct overlay *overlay)
{
	const char *file = format("%s%s.dtbo", config->overlays, overlay->name);
	bool stock = is_stock_overlay(overlay->name);
	struct outcome verdict;

	if (config->obstacle && !stock)
		return config->obstacle;
	if (!sysfile_exists("%s", file))
		return format("%s is missing%s", file, stock ? "" : "; install textlcd again");

	verdict = run_dtoverlay(config->overlays, overlay, true);
	if (!verdict.started || verdict.succeeded)
		return NULL;
	/* Its own sentence starts with a star, after the remarks of its library. */
	verdict.output = strstr(verdict.output, "* ") ?: verdict.output;
	verdict.output += strspn(verdict.output, "* ");
	return format("dtoverlay says: %s", strsep(&verdict.output, "\n"));
}

/* Whether config.txt loads an overlay that is not ours, but adds a display too. */
bool boot_has_own_display(const struct boot_config *config)
{
	char *others = format("%s", boot_read(config, config->nr_files - 1)->other_overlays);

	for (const char *name; (name = strtok_r(others, " ", &others));)
		if (RUN("grep", "-q", "display-width-chars",
			format("%s%s.dtbo", config->overlays, name)).succeeded)
			return true;
	return false;
}

/* Two displays cannot have one number, nor share the node /auxdisplay. */
static bool clash(const struct overlay *a, const struct overlay *b)
{
	bool both_in_root = (overlay_board(a) == gpio_board || is_stock_overlay(a->name)) &&
			    (overlay_board(b) == gpio_board || is_stock_overlay(b->name));

	return MAX(overlay_number(a), 0) == MAX(overlay_number(b), 0) &&
	       !same_spot(overlay_spot(a), overlay_spot(b)) &&
	       (both_in_root || (overlay_number(a) >= 0 && overlay_number(b) >= 0));
}

static char *problems;

static void complain(const struct draft_line *line, const char *problem)
{
	problems = format("%s%s%s.\n", problems, line ? format("%s: ", line->place) : "", problem);
}

static void check_file(const struct boot_config *config, const struct boot_reading *found)
{
	if (found->fault)
		complain(NULL, found->fault);
	if (found->idle && !boot_has_own_display(config))
		complain(found->idle, "this line adds no display; check its spelling and section");

	for (const struct boot_entry *entry = found->entries;
	     entry < found->entries + found->nr_entries; entry++) {
		const char *problem = overlay_problem(config, &entry->overlay);

		if (problem)
			complain(entry->lines[0], problem);
		for (int i = 0; i < entry->nr_lines; i++)
			if (strlen(entry->lines[i]->text) > MAX_LINE_LENGTH)
				complain(entry->lines[i],
					 "the Pi reads only 98 characters; setup splits the line");
		for (const struct boot_entry *other = found->entries; other < entry; other++)
			if (clash(&entry->overlay, &other->overlay))
				complain(entry->lines[0],
					 "an earlier line has this number; give each its own lcdN");
	}
}

/* Returns a line for each problem. */
char *boot_check(const char *root)
{
	struct boot_config config;

	problems = format("%s", "");
	if (boot_open(&config, root))
		for (int i = 0; i < config.nr_files; i++)
			check_file(&config, boot_read(&config, i));
	return problems;
}

/* A boot message is the user's own text, which a bug report must not give away. */
static void print_line(FILE *out, const struct draft_line *line)
{
	const char *rest = line->text;

	fprintf(out, "%s: ", line->place);
	for (const char *message; (message = strstr(rest, "boot_message="));) {
		fprintf(out, "%.*sboot_message=...", (int)(message - rest), rest);
		rest = message + strcspn(message, ",");
	}
	fprintf(out, "%s\n", rest);
}

/* The lines that add displays at the boot, each as "FILE:NUMBER: TEXT\n". */
const char *boot_report(const char *root)
{
	struct draft *rules = draft_open(format("%s" SETUP_RULES, root));
	struct boot_config config;
	struct contents report;
	FILE *out = contents_open(&report);

	if (boot_open(&config, root)) {
		const struct boot_reading *found = boot_read(&config, config.nr_files - 1);

		for (int i = 0; i < found->nr_entries; i++)
			for (int j = 0; j < found->entries[i].nr_lines; j++)
				print_line(out, found->entries[i].lines[j]);
		if (found->idle)
			print_line(out, found->idle);
	}

	/* The rest of a rule may hold an adapter's serial number. */
	for (const struct draft_line *line = rules->lines; line; line = line->next)
		if (*line->text != '#' && strstr(line->text, "ATTR{new_device}"))
			fprintf(out, "%s: %s\n", line->place,
				strstr(line->text, "ATTR{new_device}"));
	contents_close(out);
	return report.bytes;
}
