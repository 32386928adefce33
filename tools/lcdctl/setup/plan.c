// SPDX-License-Identifier: GPL-2.0
/* How a candidate fits in with the displays and boot lines that there are. */
#include <stdlib.h>
#include <string.h>

#include "boot/check.h"
#include "boot/dtbo.h"
#include "display/place.h"
#include "setup/bus.h"
#include "setup/dialog.h"
#include "setup/rule.h"
#include "setup/setup.h"

/* A /dev/lcd that does not answer is an earlier try at this display. Otherwise the user knows. */
static const struct present *find_ousted(const struct machine *machine)
{
	for (int i = 0; i < machine->nr_displays; i++) {
		const struct present *display = &machine->displays[i];

		if (!display->number &&
		    (!display->answers || !confirm("/dev/lcd is another display. Keep that too?")))
			return display;
	}
	return NULL;
}

/* A line or a rule that has given no display is an earlier try too, unless it has a number. */
static struct spot find_unused_line(const struct machine *machine, int bus)
{
	for (int i = 0; i < machine->nr_lines; i++) {
		struct spot spot = overlay_spot(&machine->lines[i]);

		if (spot.kind == ON_HEADER_BUS && !overlay_number(&machine->lines[i]) &&
		    !address_has_driver(bus, spot.id))
			return spot;
	}
	return (struct spot){ NOWHERE };
}

static const struct rule *find_unused_rule(int bus)
{
	const struct rule *rule = list_rules();

	while (rule && (rule->bus != bus || address_has_driver(bus, rule->address)))
		rule = rule->next;
	return rule;
}

static bool is_number_free(const struct plan *plan, int number)
{
	const struct machine *machine = plan->machine;

	for (int i = 0; i < machine->nr_displays; i++) {
		const struct present *display = &machine->displays[i];

		if (display->number == number && display != plan->ousted &&
		    display != plan->what.present)
			return false;
	}
	for (int i = 0; i < machine->nr_lines; i++) {
		const struct overlay *line = &machine->lines[i];

		if (overlay_number(line) != number || same_spot(overlay_spot(line), plan->replaced))
			continue;
		printf("The name lcd%.0d is kept for the line dtoverlay=%s in config.txt.\n"
		       "If that display is gone, run: sudo lcdctl setup --remove\n",
		       number, line->name);
		return false;
	}
	return true;
}

static void choose_number(struct plan *plan)
{
	const struct present *present = plan->what.present;
	int number = present && present->path ? present->number : 0;

	if (present && present->spot.kind == ON_GPIO)
		number = present->spot.id;
	while (!is_number_free(plan, number))
		number++;
	if (number > MAX_NUMBER)
		die(EXIT_FAILURE, "the overlays can number only %d displays", MAX_NUMBER + 1);
	if (number)
		overlay_add(&plan->overlay, format("lcd%d", number));
}

static const char *own_overlay(const struct board *board)
{
	return board == gpio_board ? GPIO_OVERLAY : I2C_OVERLAY;
}

/* Whether a parameter that was given for the board @old still holds for the plan's board. */
static bool still_holds(const struct plan *plan, const struct board *old, const char *parameter)
{
	const char *name = parameter_name(parameter);
	bool is_pin = starts_with(name, "pin_") && strcmp(name, "pin_pwm");

	if (!strcmp(name, ALIAS_PARAMETER))
		return false;
	if (base_board(old) != base_board(plan->what.board))
		return starts_with(name, "lcd") || starts_with(name, "boot_");
	return old == plan->what.board ||
	       !(is_pin || word_in("backpack bl_active_low board readable", name));
}

/* Starts the plan's overlay from @line, and names the plan's board in it. */
static void inherit(struct plan *plan, struct overlay line)
{
	const struct board *board = plan->what.board, *old = overlay_board(&line);

	/* A stock overlay stays, because some programs look for its node. */
	plan->overlay = (struct overlay){
		old == board && plan->what.present ? line.name : own_overlay(board)
	};
	for (int i = 0; i < line.count; i++)
		if (still_holds(plan, old, line.parameters[i]))
			overlay_add(&plan->overlay, line.parameters[i]);

	if (board != base_board(board))
		overlay_add(&plan->overlay, format("backpack=%s", board->name));
	else if (board != default_board && board != gpio_board)
		overlay_add(&plan->overlay, format("board=%s", board->name));
}

void change_board(struct plan *plan, const struct board *board)
{
	plan->what.board = board;
	plan->rewired = true;
	inherit(plan, plan->overlay);
}

static void plan_overlay(struct plan *plan, const struct overlay *line)
{
	const struct candidate *what = &plan->what;
	struct overlay *overlay = &plan->overlay;

	if (!line && !plan->ousted && what->spot.kind == ON_HEADER_BUS && !what->present)
		plan->replaced = find_unused_line(plan->machine, what->bus);
	line = line ?: line_at(plan->machine, plan->replaced);
	if (line) {
		inherit(plan, *line);
		plan->size = (struct size){
			overlay_integer(line, "display_width", plan->size.columns),
			overlay_integer(line, "display_height", plan->size.rows),
			overlay_switch(line, "split_row"),
		};
	} else {
		choose_number(plan);
	}

	if (what->board == gpio_board) {
		if (!line && what->present)
			copy_node_pins(overlay, format("%s/of_node", what->present->device));
		/* On GPIO the number tells the displays apart. */
		plan->what.spot = overlay_spot(overlay);
		return;
	}
	if (!header_is_i2c1())
		overlay_add(overlay, "i2c-path=i2c_arm");
	if (overlay_integer(overlay, "addr", -1) != what->address)
		overlay_add(overlay, format("addr=0x%02x", what->address));
}

/* Whether its node is from a line that has been deleted since, and so goes at the next boot. */
static bool has_lost_its_line(const struct machine *machine, const struct present *display)
{
	char *others = format("%s", boot_other_overlays(&machine->boot));

	for (const char *name; (name = strtok_r(others, " ", &others));)
		if (dtbo_mentions(boot_overlay_file(&machine->boot, name), "display-width-chars"))
			return false;
	return starts_with(basename(node_of(display->device)), NODE_NAME) &&
	       !sysfile_exists(DEVICE_TREE "/hat");
}

void make_plan(struct plan *plan, const struct machine *machine, const struct wishes *wishes,
	       const struct candidate *candidate)
{
	const struct overlay *line = line_at(machine, candidate->spot);
	const struct present *present = candidate->present;

	if (!line && present && present->origin == FROM_DTOVERLAY)
		line = &present->overlay;
	*plan = (struct plan){
		.machine = machine,
		.what = *candidate,
		.size = { 16, 2 },
		.by_overlay = machine->takes_overlays && candidate->spot.kind != NOWHERE,
	};
	plan->described = present && present->origin != FROM_NEW_DEVICE &&
			  !(plan->by_overlay && (line || has_lost_its_line(machine, present)));

	/* Unless the user names a pin map, that of the line stays. */
	if (line && !wishes->board &&
	    base_board(overlay_board(line)) == base_board(candidate->board))
		plan->what.board = overlay_board(line);
	inherit(plan, (struct overlay){ own_overlay(candidate->board) });

	if (!present && !(line && overlay_number(line)))
		plan->ousted = find_ousted(machine);
	if (plan->ousted)
		plan->replaced = plan->ousted->spot;
	if (plan->by_overlay && !plan->described)
		plan_overlay(plan, line);
	if (candidate->board == gpio_board && (!present || wishes->board) && !plan->described)
		choose_pins(&plan->overlay, wishes->pins);
	if (wishes->light >= 0)
		set_light(plan, wishes->light);
	if (!present)
		return;

	if (present->light >= 0 && present->board == candidate->board &&
	    !overlay_get(&plan->overlay, "light"))
		set_light(plan, present->light);

	/* A line with another size than its display from the boot is waiting for the next one. */
	if (!line || present->origin != FROM_BOOT)
		plan->size = present->size;
	if (plan->described)
		plan->rewired |= wishes->pins || candidate->board != present->board;
	else
		plan->rewired = !has_wiring(present, &plan->overlay);
}

struct overlay sized_overlay(const struct plan *plan)
{
	struct overlay overlay = plan->overlay;
	struct size size = plan->size;

	overlay_add(&overlay, format("display_width=%d", size.columns));
	overlay_add(&overlay, format("display_height=%d", size.rows));
	if (!size.split)
		overlay_drop(&overlay, "split_row");
	else if (!overlay_switch(&overlay, "split_row"))
		overlay_add(&overlay, "split_row");

	/* A backpack has no pin to spare, so the second E takes that of R/W. */
	if (!needs_two_enables(size))
		overlay_drop(&overlay, "pin_en2");
	else if (!overlay_get(&overlay, "pin_en2"))
		overlay_add(&overlay, "pin_en2=1");

	if (is_stock_overlay(overlay.name) && overlay_problem(&plan->machine->boot, &overlay))
		overlay.name = own_overlay(plan->what.board);
	return overlay;
}

/* Ends the program unless the next boot can load the plan's line. */
void check_plan(const struct plan *plan)
{
	const struct boot_config *boot = &plan->machine->boot;
	struct overlay overlay = sized_overlay(plan);
	const char *problem;

	if (!plan->by_overlay || plan->described)
		return;
	problem = overlay_problem(boot, &(struct overlay){ overlay.name });
	if (problem)
		die(EXIT_FAILURE, "%s", problem);
	problem = overlay_problem(boot, &overlay);
	if (problem)
		die(EXIT_BAD_INPUT,
		    "%s. Correct the display's line, or delete it with 'sudo lcdctl setup --remove'",
		    problem);
}

const char *device_name(const struct plan *plan)
{
	int light = overlay_integer(&plan->overlay, "light", -1);

	if (light >= 0)
		return format(LIGHT_PREFIX "%02x-%s", light, size_name(plan->size));
	return format("%s%s", plan->what.board->device_prefix, size_name(plan->size));
}

/* Makes the changes for the next boot, as drafts. */
void draft_plan(const struct plan *plan)
{
	const struct machine *machine = plan->machine;
	const struct present *ousted = plan->ousted;
	const struct candidate *what = &plan->what;

	if (plan->described)
		return;

	if (plan->by_overlay) {
		struct overlay overlay = sized_overlay(plan);

		boot_put(&machine->boot, &overlay, plan->replaced);
		rule_remove(what->bus, what->address);
	} else {
		const struct rule *replaced = what->present ? NULL : find_unused_rule(what->bus);

		if (ousted && ousted->bus == what->bus)
			replaced = find_rule(ousted->bus, ousted->address);
		rule_put(what->bus, what->address, device_name(plan), replaced);
		if (machine->has_config)
			boot_put(&machine->boot, NULL, plan->replaced);
	}
	if (ousted)
		rule_remove(ousted->bus, ousted->address);
	fix_names();
}
