// SPDX-License-Identifier: GPL-2.0
/* Tries a planned display, and asks the user what it shows. */
#include <fcntl.h>

#include "setup/setup.h"

static bool user_sees(const struct plan *plan, enum pattern pattern)
{
	bool seen;

	visit_begin(plan->path);
	seen = visit_ask(pattern) == YES;
	visit_end();
	if (!seen && pattern != LIGHT &&
	    !board_among(overlay_board(&plan->overlay), "st7032i us2066"))
		puts("If it was blank or all boxes, turn its contrast screw, if it has one.");
	return seen;
}

/* The first echo replaces this. Returns false if the module does not answer. */
static bool show_ready(const char *path)
{
	static const char ready[] = START_PATTERN "Ready\r";
	struct display lcd;
	bool answers;

	device_option = path;
	display_open(&lcd, O_WRONLY | O_CLOEXEC);
	display_write(&lcd, ready, strlen(ready));
	answers = display_sync(&lcd);
	close(lcd.fd);
	if (!answers)
		warnx("the module at %s does not answer", path);
	return answers;
}

/* An overlay can give a named backpack any size, and only an overlay a 40x4 its second E. */
static const char *sizes_of(const struct plan *plan)
{
	const struct board *board = overlay_board(&plan->overlay);

	if (!plan->by_overlay)
		return board->sizes;
	return format("%s%s", board->base->sizes,
		      board == gpio_board || board == default_board ? " 40x4" : "");
}

/* Returns false if the answer is "none". */
static bool ask_size(struct plan *plan, const char *preset)
{
	for (;;) {
		const char *answer = ask("Type its size, such as 20x4, or none.", preset);
		struct size size;

		if (!strcasecmp(answer, "none"))
			return false;
		if (read_size(answer, &size) && word_in(sizes_of(plan), size_name(size))) {
			set_size(plan, size);
			return true;
		}
		printf("The sizes are: %s\n", sizes_of(plan));
	}
}

/* Shows a ruler on the widest display that there can be, and asks how much of it is there. */
static enum verdict measure(struct plan *plan, int mark)
{
	const char *preset = size_name(overlay_size(&plan->overlay));
	struct plan widest = *plan;
	struct size size;

	read_size(strrchr(overlay_board(&plan->overlay)->sizes, ' ') + 1, &size);
	set_size(&widest, size);
	if (!activate(&widest, mark))
		return GIVEN_UP;
	if (widest.path && !user_sees(&widest, RULER))
		return NOTHING_SEEN;
	return ask_size(plan, preset) ? ACCEPTED : GIVEN_UP;
}

static enum verdict settle_size(struct plan *plan, int mark)
{
	for (;;) {
		if (!activate(plan, mark))
			return GIVEN_UP;
		if (!plan->path)
			return ACCEPTED;
		if (!asking || user_sees(plan, FRAME))
			return show_ready(plan->path) ? ACCEPTED : GIVEN_UP;

		if (overlay_size(&plan->overlay).rows == 1)
			puts("If only the left half of a 16x1 shows, its size is 16x1-split.");
		if (!ask_size(plan, "none"))
			return NOTHING_SEEN;
	}
}

/* Returns false if the display cannot be tried. */
static bool settle_light(struct plan *plan, int mark)
{
	int light = wishes.light;

	if (!asking)
		return light <= 0 || light_answers(plan->site, light);
	if (light < 0 && overlay_integer(&plan->overlay, "light", 0))
		return true;

	for (light = light < 0 ? choose_light() : light;; light = choose_light()) {
		overlay_add(&plan->overlay, format("light=%#x", light));
		if (!light)
			return true;
		if (!light_answers(plan->site, light))
			continue;
		if (!activate(plan, mark))
			return false;
		if (!plan->path || user_sees(plan, LIGHT))
			return true;
		undo_to(mark);
		warnx("if another chip is at 0x%02x, switch its power off and on", light);
	}
}

static enum verdict try_display(struct plan *plan)
{
	const struct board *board = overlay_board(&plan->overlay);
	const struct site *site = plan->site;
	bool is_new = differs(plan);
	enum verdict verdict = ACCEPTED;
	int mark;

	if (board == gpio_board ? is_new && !confirm("Drive these pins now?") :
	    !site->device && !remember_chip(board, site->bus, site->address))
		return GIVEN_UP;
	mark = undo_mark();

	/* The light comes first, as some of these modules cannot be read without it. */
	if (board_among(board, "aip31068") && !plan->described && !settle_light(plan, mark))
		return GIVEN_UP;
	if (asking && is_new && !wishes.size.columns)
		verdict = measure(plan, mark);
	return verdict == ACCEPTED ? settle_size(plan, mark) : verdict;
}

enum verdict try_plan(struct plan *plan)
{
	const char *problem = plan->by_overlay ? overlay_problem(&machine.boot, &plan->overlay) :
						 NULL;

	if (problem)
		errx(EXIT_BAD_INPUT, "%s; nothing was saved", problem);
	/* A size that the user wrote into the line is for the driver to judge. */
	if ((wishes.size.columns || (!asking && !plan->site->line)) && differs(plan) &&
	    !word_in(sizes_of(plan), size_name(overlay_size(&plan->overlay))))
		die_usage("with this board, --size is one of: %s", sizes_of(plan));

	return wishes.dry_run ? ACCEPTED : try_display(plan);
}
