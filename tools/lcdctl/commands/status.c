// SPDX-License-Identifier: GPL-2.0
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>

#include "status/layout.h"
#include "tables/limits.h"

#define SYSTEM_LAYOUT "/etc/textlcd/status.layout"
#define BROWSE_SECONDS 30	/* after a key, other pages than the urgent ones are shown */

struct status {
	struct display lcd;
	struct row_range range;
	struct dark dark;
	bool no_keys;
	bool silent;		/* the module does not answer */

	const char *path;	/* of the layout, if the user named one */
	struct stat file;	/* as it was when last read; all 0 if there was none */
	bool watching;
	struct layout *layout;

	struct page page;
	int number;		/* of that page */
	int seconds_shown;
	int page_seconds;
	double browse_until;	/* by monotonic_seconds() */
};

/* Returns whether the layout's file has changed, come or gone since the last call. */
static bool layout_changed(struct status *status)
{
	struct stat before = status->file, *now = &status->file;

	if (stat(status->path ?: SYSTEM_LAYOUT, now))
		*now = (struct stat){};
	return now->st_ino != before.st_ino || now->st_size != before.st_size ||
	       memcmp(&now->st_ctim, &before.st_ctim, sizeof(before.st_ctim));
}

/* NULL stands for the built-in layout. */
static const char *layout_path(const struct status *status)
{
	return status->path ?: status->file.st_mode ? SYSTEM_LAYOUT : NULL;
}

static void take_up_changes(struct status *status)
{
	struct layout *layout = NULL;

	if (!status->watching || !layout_changed(status))
		return;

	if (status->file.st_mode && !S_ISREG(status->file.st_mode))
		warnx("%s is not an ordinary file", layout_path(status));
	else
		layout = layout_load(layout_path(status), true);
	if (!layout) {
		warnx("the old layout stays until the new one is right");
		return;
	}
	layout_free(status->layout);
	status->layout = layout;
	status->page.urgent_lines = 0;
	status->number = 0;
	status->seconds_shown = 0;
}

static int render(struct status *status)
{
	return layout_render(status->layout, status->lcd.columns, status->range.count,
			     status->number, &status->page);
}

/* A row that is the same again neither restarts its marquee nor wakes the light. */
static void show_page(struct status *status, bool once)
{
	draw_rows(&status->lcd, status->range.first, status->range.count, status->page.rows);
	dark_update(&status->dark, &status->lcd, &status->page, once);
}

/* Renders the page that is due. Returns how many there are. */
static int choose_page(struct status *status)
{
	const struct page *page = &status->page;
	uint64_t before = page->urgent_lines, fresh;
	int all = render(status), pages = all;

	/* What has just become urgent is shown at once, and so is the end of all trouble. */
	fresh = page->urgent_lines & ~before;
	if (fresh || (before && !page->urgent_lines)) {
		status->browse_until = 0;
		status->seconds_shown = 1;
		status->number = 0;
		while (render(status) && fresh && !(page->lines & fresh))
			status->number++;
	}

	if (page->nr_urgent && monotonic_seconds() >= status->browse_until)
		pages = page->nr_urgent;
	if (status->number < 0 || status->number >= pages) {
		status->number = status->number < 0 && pages ? pages - 1 : 0;
		render(status);
	}
	return all;
}

static void draw(struct status *status)
{
	int pages = choose_page(status);

	show_page(status, false);
	keys_share(pages < 2 && status->dark.from == status->dark.until);

	if (display_sync(&status->lcd) == status->silent) {
		status->silent = !status->silent;
		warnx("the module at %s %s", status->lcd.path,
		      status->silent ? "does not answer; carrying on" : "answers again");
	}
}

/* How much longer the page must stay for the end of its widest row to come into view. */
static int marquee_seconds(const struct status *status)
{
	long long steps = status->page.hidden;

	if (!steps)
		return 0;
	return (display_get_or(&status->lcd, "marquee_pause_ms", TEXTLCD_MARQUEE_PAUSE_MS) +
		steps * display_get_or(&status->lcd, "marquee_ms", TEXTLCD_MARQUEE_MS) +
		500) / 1000;
}

static void turn_page(struct status *status, int step)
{
	status->number += step;
	status->seconds_shown = 0;
}

static void next_second(struct status *status)
{
	if (status->seconds_shown >= status->page_seconds + marquee_seconds(status))
		turn_page(status, 1);
	take_up_changes(status);
	sources_read(status->layout->sources);
	status->seconds_shown++;
}

static void keep_updating(struct status *status)
{
	time_t second = -1;

	if (!status->no_keys)
		keys_open(&status->lcd, true);
	catch_stop_signals(SIGCHLD);
	while (!stopped_by) {
		enum key key = keys_read().key;
		bool changed = sources_collect(status->layout->sources);
		double now = wall_seconds();

		if ((time_t)now != second) {
			second = now;
			next_second(status);
			changed = true;
		}
		if (key) {
			turn_page(status, key == UP_KEY || key == LEFT_KEY ? -1 : 1);
			status->browse_until = monotonic_seconds() + BROWSE_SECONDS;
		}
		if (changed || key)
			draw(status);
		/* For a key, for the end of a job, or for the next second. */
		keys_sleep(MIN(second + 1 - wall_seconds(), 1));
	}

	/* Figures that have stopped would pass for current ones. The light is given back too. */
	layout_free(status->layout);
	status->page = (struct page){};
	status->dark.until = status->dark.from;
	show_page(status, false);
	display_sync(&status->lcd);
}

static int run(void)
{
	struct status status = { .page_seconds = 4 };
	bool once = false, print_layout = false;
	const char *rows = NULL;

	for (int option; (option = next_option());) {
		if (option == 'l')
			status.path = optarg;
		else if (option == 'r')
			rows = optarg;
		else if (option == 'p')
			status.page_seconds = parse_integer(optarg, "--page", 1, 3600);
		else if (option == 'D')
			dark_parse(&status.dark, optarg);
		else if (option == 'k' && !strcmp(optarg, "none"))
			status.no_keys = true;
		else if (option == 'k')
			keys_choose(optarg);
		else if (option == 'o')
			once = true;
		else
			print_layout = true;
	}
	end_of_operands();

	if (print_layout) {
		fputs(default_layout, stdout);
		return EXIT_SUCCESS;
	}

	/* A pipe can be read only once. */
	layout_changed(&status);
	status.watching = !status.path ||
			  (strcmp(status.path, "-") && S_ISREG(status.file.st_mode));
	status.layout = layout_load(layout_path(&status), false);

	display_open(&status.lcd, O_WRONLY);
	status.range = parse_rows(&status.lcd, rows);
	if (!once) {
		keep_updating(&status);
		return EXIT_SUCCESS;
	}
	sources_read_once(status.layout->sources);
	render(&status);
	show_page(&status, true);
	return display_finish(&status.lcd);
}

const struct command cmd_status = {
	.name = "status",
	.operands = "",
	.summary = "Keep the state of the machine on the display",
	.details = "It runs until you stop it, and shows what a layout asks for. The fields are:\n"
		   "  {host} {time[:FORMAT]} {seconds} {date[:FORMAT]} {uptime} {load} {cpu}\n"
		   "  {memory} {disk[:PATH]} {free[:PATH]} {used[:PATH]} {size[:PATH]}\n"
		   "  {temperature[:FILE]} {file:FILE} {age:FILE} {service:NAME} {0} to {7}\n"
		   "  {address[:INTERFACE]} {rx[:INTERFACE]} {tx[:INTERFACE]} {wifi[:INTERFACE]}\n"
		   "  {run:SECONDS:COMMAND} {follow:COMMAND}\n"
		   "Words go before a field, as in {round:1:fahrenheit:temperature}:\n"
		   "  round:DIGITS divide:NUMBER fahrenheit lines\n"
		   "And before those: {bar:cpu} {spark:0..4:load} {scroll:host} {big:time}\n"
		   "  {if:disk>90}\n"
		   "A line {urgent} or {urgent:ff0000} puts its page before all others.\n"
		   MANUAL "status.md has the rules, and the services.\n",
	.options = {
		{ 'l', "layout", "FILE", "use this, not " SYSTEM_LAYOUT },
		{ 'P', "print-layout", NULL, "print the built-in layout, as a start for your own" },
		{ 'p', "page", "SECONDS", "time for each page (default 4)" },
		ROWS_OPTION,
		{ 'D', "dark", "FROM-UNTIL", "keep the light off, as in 23:00-07:00, or 'always'" },
		{ 'k', "keys", "DEVICE", "turn pages with this input device, or with 'none'" },
		{ 'o', "once", NULL, "draw the first page and exit, within 15 seconds" },
	},
	.run = run,
};
