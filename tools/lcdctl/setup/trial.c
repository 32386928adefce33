// SPDX-License-Identifier: GPL-2.0
/* Shows test screens on a planned display, and asks the user what is there. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display/display.h"
#include "setup/dialog.h"
#include "setup/setup.h"

#define RULER_STEP	4

/* "...4...8..12": each number ends in its column. */
static void ruler_row(struct text *text, const struct display *lcd, int row)
{
	while (text->length < lcd->columns) {
		const char *number = format("%d", text->length + RULER_STEP);

		text_repeat(text, '.', RULER_STEP - strlen(number));
		text_add_string(text, number, 0);
	}
	text->length = lcd->columns;
}

/* "<1------------1>" */
static void frame_row(struct text *text, const struct display *lcd, int row)
{
	text_add_string(text, format("<%d", row + 1), 0);
	text_repeat(text, '-', lcd->columns - 4);
	text_add_string(text, format("%d>", row + 1), 0);
	text->length = lcd->columns;
}

/* The first echo replaces all of this. */
static void ready_row(struct text *text, const struct display *lcd, int row)
{
	if (!row)
		text_add_string(text, "Ready", 0);
}

/* Returns false if the module does not answer. */
static bool show(const char *path, void (*make_row)(struct text *, const struct display *, int),
		 bool print)
{
	struct display lcd;
	bool answers;

	device_option = path;
	display_open(&lcd, O_WRONLY | O_CLOEXEC);
	display_write(&lcd, START_PATTERN, strlen(START_PATTERN));
	for (int row = 0; row < lcd.rows; row++) {
		char bytes[TEXT_MAX_BYTES + 1];
		struct text text = {};

		make_row(&text, &lcd, row);
		display_set_row(&lcd, row, &text);
		text_encode(&text, bytes);
		if (print)
			printf("    %s\n", bytes);
	}
	answers = display_sync(&lcd);
	close(lcd.fd);
	if (!answers)
		note("the module at %s does not answer", path);
	return answers;
}

static void set_size(struct plan *plan, struct size size)
{
	bool changed = !same_size(size, plan->size);

	plan->size = size;
	if (changed && plan->what.board == gpio_board && needs_two_enables(size))
		choose_second_enable(&plan->overlay);
}

static bool has_size(const struct plan *plan, struct size size)
{
	const struct present *present = plan->what.present;

	return board_has_size(plan->what.board, size, plan->by_overlay) ||
	       (present && !plan->rewired && same_size(size, present->size));
}

static const char *sizes_of(const struct plan *plan)
{
	return board_sizes(plan->what.board, plan->by_overlay);
}

/* Returns false if the answer is "none". @none says what that stands for. */
static bool ask_size(struct plan *plan, const char *preset, const char *none)
{
	const char *question = format("Type the size, for example 20x4, or type none %s.", none);

	for (;;) {
		const char *answer = ask(question, preset);
		struct size size;

		if (!strcasecmp(answer, "none"))
			return false;
		if (read_size(answer, &size) && has_size(plan, size)) {
			set_size(plan, size);
			return true;
		}
		printf("The sizes are: %s\n", sizes_of(plan));
	}
}

static void advise_on_contrast(const struct plan *plan)
{
	if (!board_among(plan->what.board, "st7032i us2066"))
		puts("If it is blank or all boxes, turn its contrast screw, if it has one.");
}

/* Shows a ruler on the widest display that there can be, and asks how much of it is there. */
static enum verdict measure(struct plan *plan, int mark)
{
	struct size preset = plan->size;
	bool active;

	plan->size = plan->what.board->widest;
	active = activate(plan, mark);
	plan->size = preset;
	if (!active || (plan->path && !show(plan->path, ruler_row, false)))
		return GIVEN_UP;

	if (plan->path) {
		puts("\nThe display should now show a ruler: ...4...8..12..16");
		advise_on_contrast(plan);
		if (!confirm("Do you see it?"))
			return NOTHING_SEEN;
		puts("The last number in the top row is the number of columns.\n"
		     "Count the rows yourself.");
	}
	return ask_size(plan, has_size(plan, preset) ? size_name(preset) : "16x2", "to go back") ?
	       ACCEPTED : GIVEN_UP;
}

/* @seen says that the user has already seen text on the display. */
static enum verdict settle_size(struct plan *plan, int mark, bool seen)
{
	for (;;) {
		if (!activate(plan, mark))
			return GIVEN_UP;
		if (!plan->path)
			return ACCEPTED;
		if (!asking)
			break;

		puts("\nThe display should now show:");
		if (!show(plan->path, frame_row, true))
			return GIVEN_UP;
		advise_on_contrast(plan);
		if (confirm("Do you see these rows, from the left edge to the right edge?"))
			break;
		if (plan->size.rows == 1 && !plan->size.split)
			puts("If only the left half of a 16x1 shows, its size is 16x1-split.");
		if (!ask_size(plan, "none", seen ? "to go back" : "if you see no text"))
			return seen ? GIVEN_UP : NOTHING_SEEN;
	}
	return show(plan->path, ready_row, false) ? ACCEPTED : GIVEN_UP;
}

/* Returns false if the display cannot be tried. */
static bool settle_light(struct plan *plan, const struct wishes *wishes, int mark)
{
	int light = wishes->light;

	if (light < 0 &&
	    (!asking || plan->described || overlay_integer(&plan->overlay, "light", 0)))
		return true;

	for (light = light < 0 ? choose_light() : light; light; light = choose_light()) {
		bool answers = light_answers(plan->what.bus, light);

		set_light(plan, light);
		if (!asking)
			return answers;
		if (!answers)
			continue;
		if (!activate(plan, mark) || (plan->path && !show(plan->path, ready_row, false)))
			return false;
		if (!plan->path || confirm("Is its light on?"))
			return true;
		undo_to(mark);
		note("if another chip is at 0x%02x, switch its power off and on", light);
	}
	set_light(plan, 0);
	return true;
}

static enum verdict try_board(struct plan *plan, const struct wishes *wishes, int mark)
{
	bool measuring = asking && !wishes->size.columns && (!plan->what.present || plan->rewired);
	enum verdict verdict;

	/* The light comes first, as some of these modules cannot be read without it. */
	if (board_among(plan->what.board, "aip31068") && !settle_light(plan, wishes, mark))
		return GIVEN_UP;
	verdict = measuring ? measure(plan, mark) : ACCEPTED;
	return verdict == ACCEPTED ? settle_size(plan, mark, measuring) : verdict;
}

/* Backpacks with the same chip and address differ in which of its pins has which signal. */
static enum verdict try_other_pin_maps(struct plan *plan, const struct wishes *wishes, int mark)
{
	const struct board *tried = plan->what.board;
	enum verdict verdict = NOTHING_SEEN;

	for_each_board(board) {
		if (verdict != NOTHING_SEEN || board == tried ||
		    base_board(board) != base_board(tried))
			continue;
		change_board(plan, board);
		if (!has_size(plan, plan->size) && wishes->size.columns)
			continue;
		printf("\nTrying %s: %s.\n", board->name, board->description);
		verdict = try_board(plan, wishes, mark);
	}
	return verdict;
}

static bool may_drive(const struct plan *plan)
{
	const struct candidate *what = &plan->what;

	if (what->board != gpio_board)
		return what->present || remember_chip(what->board, what->bus, what->address);
	return (what->present && !plan->rewired) || confirm("Drive these pins now?");
}

/* Unless the user accepts the display, all is undone. A dry run only settles the size. */
enum verdict try_plan(struct plan *plan, const struct wishes *wishes)
{
	int start = undo_mark();
	enum verdict verdict;

	if (wishes->size.columns && !has_size(plan, wishes->size))
		die_usage("with %s the size is one of: %s", plan->what.board->name, sizes_of(plan));
	if (wishes->size.columns)
		set_size(plan, wishes->size);
	else if (!asking && plan->rewired && !has_size(plan, plan->size))
		die_usage("give --size; with %s it is one of: %s", plan->what.board->name,
			  sizes_of(plan));
	check_plan(plan);

	if (wishes->dry_run)
		return !asking || wishes->size.columns ||
		       ask_size(plan, size_name(plan->size), "to go back") ? ACCEPTED : GIVEN_UP;

	if (!may_drive(plan))
		return GIVEN_UP;
	if (plan->what.other_pin_maps)
		verdict = try_other_pin_maps(plan, wishes, undo_mark());
	else
		verdict = try_board(plan, wishes, undo_mark());
	if (verdict != ACCEPTED)
		undo_to(start);
	return verdict;
}
