// SPDX-License-Identifier: GPL-2.0
/* How a new or changed display fits in with the displays and boot lines that there are. */
#include "setup/setup.h"

/* A display that does not answer, or a line or rule that has given none, is an earlier try. */
static const struct site *find_ousted(const struct site *site)
{
	for_each_site(other)
		if (!other->number &&
		    (other->silent || !confirm("/dev/lcd is another display. Keep that too?")))
			return other;

	for_each_site(other)
		if (!site->board && site->bus >= 0 && other->bus == site->bus && !other->path &&
		    (other->rule || (other->line && overlay_number(other->line) <= 0)))
			return other;
	return NULL;
}

static bool is_number_free(const struct plan *plan, int number)
{
	for_each_site(other) {
		int its = other->line ? overlay_number(other->line) : INT_MAX;

		if (other == plan->site || other == plan->ousted)
			continue;
		if (other->number == number)
			return false;
		/* A line with no number takes the first, unless this display has that already. */
		if (its == number || (its < 0 && !number && plan->site->number)) {
			printf("The name lcd%.0d is kept for a line dtoverlay=%s. %s\n", number,
			       other->line->name, "If that display is gone, give --remove.");
			return false;
		}
	}
	return true;
}

/* With a number in its line, a display has the same name after every boot. */
static void give_number(struct plan *plan)
{
	const struct site *site = plan->site;
	bool has_node = site->spot.kind == ON_GPIO && site->board;
	int number = has_node ? site->spot.id : site->path ? site->number : 0;

	if (overlay_number(&plan->overlay) >= 0 || is_stock_overlay(plan->overlay.name))
		return;
	for (; !is_number_free(plan, number); number++)
		/* On GPIO another number renames the node, which programs and settings go by. */
		if (has_node && (site->line || number))
			return;
	if (number > MAX_NUMBER)
		errx(EXIT_FAILURE, "the overlays can number only %d displays", MAX_NUMBER + 1);
	overlay_add(&plan->overlay, format("lcd%d", number));
}

/* Whether a parameter that was given for the board @old still holds for @board. */
static bool still_holds(const char *name, const struct board *old, const struct board *board)
{
	bool is_pin = starts_with(name, "pin_") && strcmp(name, "pin_pwm");

	if (!strcmp(name, "alias_path"))
		return false;
	if (old->base != board->base)
		return starts_with(name, "lcd") || starts_with(name, "boot_");
	return old == board || !(is_pin || word_in("backpack bl_active_low board readable", name));
}

/* Starts the plan's overlay from @line, which may be NULL, and names @board in it. */
static void inherit(struct plan *plan, const struct overlay *line, const struct board *board)
{
	struct overlay *overlay = &plan->overlay;

	overlay->name = board == gpio_board ? GPIO_OVERLAY : I2C_OVERLAY;
	for (int i = 0; line && i < line->count; i++)
		if (still_holds(parameter_name(line->parameters[i]), overlay_board(line), board))
			overlay_add(overlay, line->parameters[i]);

	if (board != board->base)
		overlay_add(overlay, format("backpack=%s", board->name));
	else if (board != default_board && board != gpio_board)
		overlay_add(overlay, format("board=%s", board->name));
}

/*
 * A stock overlay stays, because some programs look for its node. But it has few
 * parameters, and hd44780-lcd puts its own GPIO 12 over any pin_bl.
 */
static void choose_overlay(struct plan *plan)
{
	const struct overlay *line = plan->site->line;
	struct overlay *overlay = &plan->overlay;
	bool on_gpio = overlay_board(overlay) == gpio_board;
	const char *words = on_gpio ? "pin_rs pin_en pin_d4 pin_d5 pin_d6 pin_d7 pin_bl" : "addr";

	overlay->name = on_gpio ? GPIO_OVERLAY : I2C_OVERLAY;
	if (line && plan->site->device && is_stock_overlay(line->name) &&
	    overlay_number(overlay) < 0 && !*untried_words(overlay, words) &&
	    overlay_integer(overlay, "pin_bl", 12) == 12)
		overlay->name = line->name;
}

void set_size(struct plan *plan, struct size size)
{
	struct overlay *overlay = &plan->overlay;

	if (size.rows <= 2 || (size.columns < 40 && size.columns != overlay_size(overlay).columns))
		overlay_drop(overlay, "pin_en2");
	overlay_add(overlay, format("display_width=%d", size.columns));
	overlay_add(overlay, format("display_height=%d", size.rows));
	if (!size.split)
		overlay_drop(overlay, "split_row");
	else if (!overlay_switch(overlay, "split_row"))
		overlay_add(overlay, "split_row");

	/* A backpack has no pin to spare, so the second E takes that of R/W. */
	if (!strcmp(size_name(size), "40x4") && !overlay_get(overlay, "pin_en2"))
		overlay_add(overlay, format("pin_en2=%d", overlay_board(overlay) == gpio_board ?
							  ask_second_enable(overlay) : 1));

	choose_overlay(plan);
	if (plan->by_overlay)
		give_number(plan);
}

/* Whether its node is from a line that has been deleted since, and so goes at the next boot. */
static bool has_lost_its_line(const struct site *display)
{
	return starts_with(basename(node_of(display->device)), NODE_NAME) &&
	       !sysfile_exists(DEVICE_TREE "/hat") && !boot_has_own_display(&machine.boot);
}

void make_plan(struct plan *plan, const struct site *site, const struct board *board)
{
	const struct overlay *line = site->line ?: site->loaded.name ? &site->loaded : NULL;
	struct overlay *overlay = &plan->overlay;

	*plan = (struct plan){ site };
	plan->by_overlay = machine.takes_overlays && site->spot.kind != NOWHERE;
	plan->described = (site->from_boot || site->loaded.name) &&
			  !(plan->by_overlay && (line || has_lost_its_line(site)));
	plan->by_overlay &= !plan->described;
	if (!site->device && !(line && overlay_number(line) > 0))
		plan->ousted = find_ousted(site);
	line = !plan->by_overlay ? NULL : line ?: plan->ousted ? plan->ousted->line : NULL;
	inherit(plan, line, board);

	if (plan->by_overlay && board != gpio_board && !header_is_i2c1())
		overlay_add(overlay, "i2c-path=i2c_arm");
	if (board != gpio_board && overlay_integer(overlay, "addr", -1) != site->address)
		overlay_add(overlay, format("addr=0x%02x", site->address));
	if (board == gpio_board && site->device && !line)
		copy_node_pins(overlay, format("%s/of_node", site->device));
	if (board == gpio_board && (!site->device || wishes.board))
		choose_pins(overlay);
	if (site->device && board == site->board && site->light >= 0 &&
	    !overlay_get(overlay, "light"))
		overlay_add(overlay, format("light=%#x", site->light));
	if (wishes.light >= 0)
		overlay_add(overlay, format("light=%#x", wishes.light));

	/* A line with another size than its display has is waiting for the next boot. */
	set_size(plan, wishes.size.columns ? wishes.size :
		       site->device && !line ? site->size : overlay_size(line ?: overlay));
}

const char *device_name(const struct plan *plan)
{
	const char *size = size_name(overlay_size(&plan->overlay));
	int light = overlay_integer(&plan->overlay, "light", -1);

	if (light >= 0)
		return format(LIGHT_PREFIX "%02x-%s", light, size);
	return format("%s%s", overlay_board(&plan->overlay)->device_prefix, size);
}

/* Makes the changes for the next boot, as drafts. */
void draft_plan(const struct plan *plan)
{
	const struct site *site = plan->site, *ousted = plan->ousted ?: site;

	if (plan->described)
		return;
	boot_put(&machine.boot, plan->by_overlay ? &plan->overlay : NULL, ousted->spot);
	if (site->rule)
		site->rule->text = NULL;
	if (ousted->rule)
		ousted->rule->text = NULL;
	if (!plan->by_overlay)
		draft_rule(site, device_name(plan), site->rule ?: ousted->rule);
}
