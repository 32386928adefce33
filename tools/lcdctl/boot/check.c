// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "base/sysfile.h"
#include "boot/check.h"
#include "boot/dtbo.h"
#include "tables/hd44780.h"
#include "tables/tables.h"

#define LAST_GPIO		57
#define LAST_BACKPACK_PIN	7
#define STOCK_LIGHT_GPIO	12
#define MAX_ST7032_CONTRAST	63
#define WS0010_LINE_CELLS	64

#define WITH_PINS		"gpio pcf8574 mcp23008"

/* What the Pi's loader lets through and the driver refuses. The first name that fits counts. */
static const struct limit {
	const char *start;	/* of a parameter's name */
	const char *boards;	/* that take it; NULL for all */
	long min, max;		/* both 0 unless it is a number */
} limits[] = {
	{ "addr", NULL, 0x03, 0x77 },
	{ "brightness", NULL, 0, 255 },
	{ "contrast", "st7032i us2066", 0, 255 },
	{ "display_height", NULL, 1, TEXTLCD_MAX_ROWS },
	{ "display_width", NULL, 1, TEXTLCD_MAX_COLUMNS },
	{ "edge_delay", NULL, 0, 1000000 },
	{ "five_volt", "st7032i us2066" },
	{ "four_lines", "us2066" },
	{ "light", "aip31068" },
	{ "oscillator", NULL, 50000, 1000000 },
	{ "pin_pwm" },
	{ "pin_bl", WITH_PINS " plate", 0, LAST_GPIO },
	{ "pin_", WITH_PINS, 0, LAST_GPIO },
	{ "readable", WITH_PINS " plate" },
	{ "sequential_segments", "us2066" },
	{ "" },
};

static bool is_number(const char *value, long *number)
{
	char *end;

	*number = strtol(value, &end, 0);
	return !*end;
}

/* These return NULL, or the rest of a sentence. */

static const char *rom_problem(const char *value)
{
	const char *names = "";

	for (int i = 0; i < TEXTLCD_ROM_COUNT; i++) {
		if (!strcasecmp(value, textlcd_rom_names[i]))
			return NULL;
		names = format("%s %s", names, textlcd_rom_names[i]);
	}
	return format("rom takes one of:%s", names);
}

/* By the driver's own rules. Of the parameters that make up a size, only one gets the blame. */
static const char *size_problem(const struct overlay *overlay, const char *name)
{
	static const char *const parts[] = {
		"display_height", "display_width", "split_row", "pin_en2", "four_lines", NULL
	};
	struct textlcd_shape shape = {
		.columns = overlay_integer(overlay, "display_width", 16),
		.rows = overlay_integer(overlay, "display_height", 2),
		.chips = overlay_get(overlay, "pin_en2") ? 2 : 1,
		.line_cells = HD44780_LINE_CELLS,
		.split_row = overlay_switch(overlay, "split_row"),
	};
	const char *const *blamed = parts, *fault;
	struct textlcd_geometry geometry;

	while (*blamed && !overlay_get(overlay, *blamed))
		blamed++;
	if (strcmp(name, *blamed ?: "") || shape.columns - 1 >= TEXTLCD_MAX_COLUMNS)
		return NULL;

	if (!strcmp(overlay_get(overlay, "controller") ?: "", "ws0010"))
		shape.line_cells = WS0010_LINE_CELLS;
	shape.four_lines = board_among(overlay_board(overlay), "us2066") &&
			   (shape.rows > 2 || overlay_switch(overlay, "four_lines"));
	fault = textlcd_geometry_init(&geometry, &shape);
	if (!fault)
		return NULL;

	shape.chips = 2;
	if (board_among(overlay_board(overlay), WITH_PINS) &&
	    !textlcd_geometry_init(&geometry, &shape))
		return "a display of this size needs pin_en2";
	return format("the driver refuses a %ux%u like this: %s", shape.columns, shape.rows, fault);
}

static const char *driver_problem(const struct overlay *overlay, const char *name,
				  const char *value)
{
	const struct board *board = overlay_board(overlay);
	const struct limit *limit = limits;
	long number, max;

	while (!starts_with(name, limit->start))
		limit++;
	if (limit->boards && !board_among(board, limit->boards) &&
	    (limit->max || !word_in("0 n no off false", value)))
		return format("the board %s does not take %s", board->name, name);

	max = limit->max == LAST_GPIO && board != gpio_board ? LAST_BACKPACK_PIN : limit->max;
	if (!strcmp(name, "contrast") && board_among(board, "st7032i"))
		max = MAX_ST7032_CONTRAST;
	if (max && (!is_number(value, &number) || number < limit->min || number > max))
		return strcmp(name, "addr") ?
		       format("%s takes a number from %ld to %ld", name, limit->min, max) :
		       "addr takes an I2C address, such as 0x27 or 0x3f";

	if (!strcmp(name, "rom"))
		return rom_problem(value);
	if (!strcmp(name, "light") && is_number(value, &number) &&
	    !word_in("0 0x62 0x60 0x30 0x6b 0x2d", format("%#lx", number)))
		return "light takes one of: 0x62 0x60 0x30 0x6b 0x2d 0";
	if (!strcmp(name, "readable") && overlay_switch(overlay, name) && board == gpio_board &&
	    !overlay_get(overlay, "pin_rw"))
		return "readable needs pin_rw";
	/* It sets the pin, and then puts its own default over it. */
	if (!strcmp(name, "pin_bl") && !strcmp(overlay->name, "hd44780-lcd") &&
	    overlay_integer(overlay, name, 0) != STOCK_LIGHT_GPIO)
		return "hd44780-lcd always has the light on GPIO 12, so use the overlay textlcd";
	return size_problem(overlay, name);
}

static const char *parameter_problem(const struct dtbo_parameter *all,
				     const struct overlay *overlay, const char *parameter)
{
	char *value = format("%s", parameter), *name = strsep(&value, "=");
	const struct dtbo_parameter *known = dtbo_find(all, name);
	const char *given = value ?: "true";
	long number;

	if (!known) {
		const char *problem = format("the overlay %s has no parameter '%s'", overlay->name,
					     name);

		while (all && !(*name && (strcasestr(all->name, name) || strstr(name, all->name))))
			all = all->next;
		return all ? format("%s; perhaps you mean %s", problem, all->name) : problem;
	}
	if (known->values && (strchr(given, ' ') || !word_in(known->values, given)))
		return format("%s takes one of: %s", name, known->values);

	return driver_problem(overlay, name, given) ?:
	       !known->numeric || is_number(given, &number) ||
	       word_in("y yes on true n no off false up down", given) ? NULL :
	       format("%s takes a number, on or off", name);
}

static const char *file_problem(const struct boot_config *config, const char *name)
{
	const char *path = boot_overlay_file(config, name);

	return format("%s is %s; %s", path, sysfile_exists("%s", path) ? "damaged" : "missing",
		      is_stock_overlay(name) ? "'sudo lcdctl setup' uses textlcd's own overlay" :
					       "install textlcd again");
}

/* Returns NULL if the next boot would give a display with this overlay. */
const char *overlay_problem(const struct boot_config *config, const struct overlay *overlay)
{
	const struct dtbo_parameter *all = dtbo_read(boot_overlay_file(config, overlay->name));

	if (!all)
		return file_problem(config, overlay->name);
	for (int i = 0; i < overlay->count; i++) {
		const char *problem = parameter_problem(all, overlay, overlay->parameters[i]);

		if (problem)
			return format("'%s' is wrong: %s", overlay->parameters[i], problem);
	}
	return NULL;
}

struct checker {
	struct boot_config config;
	void (*report)(const char *problem);
	int count;
};

static void complain(struct checker *checker, const struct draft_line *line, const char *problem)
{
	checker->count++;
	checker->report(line ? format("%s: %s.", line->place, problem) : format("%s.", problem));
}

static void check_entry(struct checker *checker, const struct boot_entry *entry)
{
	const struct overlay *overlay = &entry->overlay;
	const struct dtbo_parameter *all = dtbo_read(boot_overlay_file(&checker->config,
								       overlay->name));

	if (checker->config.missing_label && !is_stock_overlay(overlay->name))
		complain(checker, entry->lines[0],
			 format("this line cannot load, as the device tree has no label '%s'",
				checker->config.missing_label));
	else if (!all)
		complain(checker, entry->lines[0], file_problem(&checker->config, overlay->name));

	for (int i = 0; all && i < entry->words.count; i++) {
		const char *word = entry->words.parameters[i];
		const char *problem = parameter_problem(all, overlay, word);
		int line = entry->nr_lines - 1;

		while (line && !strstr(entry->lines[line]->text, word))
			line--;
		if (problem)
			complain(checker, entry->lines[line],
				 format("'%s' is wrong: %s", word, problem));
	}

	for (int i = 0; i < entry->nr_lines; i++)
		if (strlen(entry->lines[i]->text) > MAX_LINE_LENGTH)
			complain(checker, entry->lines[i],
				 format("the Pi reads only %d characters of a line; %s",
					MAX_LINE_LENGTH, "'sudo lcdctl setup' splits it"));
}

/* Two displays cannot have one number, nor share the node /auxdisplay. */
static bool clash(const struct overlay *a, const struct overlay *b)
{
	bool both_in_root = (overlay_board(a) == gpio_board || is_stock_overlay(a->name)) &&
			    (overlay_board(b) == gpio_board || is_stock_overlay(b->name));

	return overlay_number(a) == overlay_number(b) &&
	       !same_spot(overlay_spot(a), overlay_spot(b)) &&
	       (both_in_root || (overlay_has_number(a) && overlay_has_number(b)));
}

static void check_misspelt(struct checker *checker, const struct draft_line *line)
{
	const char *start = format("%.*s", (int)strcspn(line->text, ",:"), line->text);
	const char *name = strchr(start, '=') ? strchr(start, '=') + 1 : "";

	/* The user may have an overlay of their own with such a name. */
	if (is_display_overlay(name) ||
	    !sysfile_exists("%s", boot_overlay_file(&checker->config, name)))
		complain(checker, line,
			 format("'%s' loads nothing; %s", start,
				"write exactly dtoverlay=textlcd or dtoverlay=textlcd-i2c"));
}

static void check_file(struct checker *checker, const struct boot_reading *found)
{
	if (found->fault)
		complain(checker, NULL, found->fault);
	if (found->skipped && !found->nr_entries)
		complain(checker, found->skipped,
			 "this line is in a section for another Raspberry Pi; put [all] above it");
	if (found->misspelt)
		check_misspelt(checker, found->misspelt);

	for (const struct boot_entry *entry = found->entries;
	     entry < found->entries + found->nr_entries; entry++) {
		check_entry(checker, entry);
		for (const struct boot_entry *other = found->entries; other < entry; other++)
			if (clash(&entry->overlay, &other->overlay))
				complain(checker, entry->lines[0],
					 format("%s has the same display number; %s",
						other->lines[0]->place,
						"give each its own, from lcd0 to lcd3"));
	}
}

/* Calls @report with a sentence for each problem, and returns their number. */
int boot_check(const char *root, void (*report)(const char *problem))
{
	struct checker checker = { .report = report };

	if (boot_open(&checker.config, root))
		for (int i = 0; i < checker.config.nr_files; i++)
			check_file(&checker, boot_read(&checker.config, i));
	return checker.count;
}

/* A boot message is the user's own text, which a bug report must not give away. */
static void print_line(FILE *out, const struct draft_line *line, const char *remark)
{
	const char *rest = line->text;

	fprintf(out, "%s: ", line->place);
	for (const char *message; (message = strstr(rest, "boot_message="));) {
		fprintf(out, "%.*sboot_message=...", (int)(message - rest), rest);
		rest = message + strcspn(message, ",");
	}
	fprintf(out, "%s%s\n", rest, remark);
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
				print_line(out, found->entries[i].lines[j], "");
		if (found->misspelt)
			print_line(out, found->misspelt, "");
		if (found->skipped)
			print_line(out, found->skipped, " (in a section for another Raspberry Pi)");
	}

	/* The rest of a rule may hold an adapter's serial number. */
	for (const struct draft_line *line = rules->lines; line; line = line->next)
		if (*line->text != '#' && strstr(line->text, "ATTR{new_device}"))
			fprintf(out, "%s: %s\n", line->place,
				strstr(line->text, "ATTR{new_device}"));
	contents_close(out);
	return report.bytes;
}
