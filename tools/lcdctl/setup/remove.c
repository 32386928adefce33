// SPDX-License-Identifier: GPL-2.0
/* lcdctl setup --remove: takes a display out of the boot's files and out of the kernel. */
#include <stdlib.h>
#include <string.h>

#include "display/place.h"
#include "setup/bus.h"
#include "setup/dialog.h"
#include "setup/rule.h"
#include "setup/setup.h"

/* A display that the kernel has now, or a line or a rule that gives none at present. */
struct target {
	struct candidate what;
	const struct rule *rule;
};

struct targets {
	const struct wishes *wishes;
	struct target all[MAX_CANDIDATES];
	int count;
};

static bool is_chosen_device(const struct present *display)
{
	struct display lcd;

	return display && display->path && display_find(&lcd) == PRESENT &&
	       !strcmp(basename(display->path), display_name(&lcd));
}

static void add(struct targets *targets, struct candidate what, const struct rule *rule)
{
	const struct wishes *wishes = targets->wishes;

	for (int i = 0; i < targets->count; i++) {
		const struct candidate *known = &targets->all[i].what;

		if (same_spot(known->spot, what.spot) ||
		    (what.bus >= 0 && known->bus == what.bus && known->address == what.address))
			return;
	}
	if ((wishes->board && base_board(wishes->board) != base_board(what.board)) ||
	    (wishes->bus >= 0 && wishes->bus != what.bus) ||
	    (wishes->address >= 0 && wishes->address != what.address) ||
	    (device_option && !is_chosen_device(what.present)))
		return;
	if (targets->count < MAX_CANDIDATES)
		targets->all[targets->count++] = (struct target){ what, rule };
}

static void find_targets(struct targets *targets, const struct machine *machine)
{
	int bus = find_header_bus();

	for (int i = 0; i < machine->nr_displays; i++) {
		const struct present *now = &machine->displays[i];

		if (now->origin != FROM_BOOT || line_at(machine, now->spot))
			add(targets, (struct candidate){
				now->board, now->bus, now->address, now->spot, now
			}, NULL);
	}
	for (int i = 0; i < machine->nr_lines; i++) {
		const struct board *board = overlay_board(&machine->lines[i]);
		struct spot spot = overlay_spot(&machine->lines[i]);

		if (spot.kind == ON_GPIO)
			add(targets, (struct candidate){ board, -1, -1, spot }, NULL);
		if (spot.kind == ON_HEADER_BUS)
			add(targets, (struct candidate){ board, bus, spot.id, spot }, NULL);
	}
	for (const struct rule *rule = list_rules(); rule; rule = rule->next)
		add(targets, (struct candidate){
			board_of_device_name(rule->name) ?: default_board, rule->bus, rule->address
		}, rule);
}

static const char *description(const struct candidate *what)
{
	const char *path = what->present ? what->present->path : NULL;

	return format("%s%s%s%s%s", path ?: "", path ? ", " : "", what->board->name,
		      what->address < 0 ? "" : format(" at 0x%02x", what->address),
		      what->bus < 0 ? "" : format(" on i2c-%d", what->bus));
}

static const struct target *choose_target(const struct targets *targets)
{
	if (!targets->count)
		die(EXIT_NO_DISPLAY, "found no display that setup can remove");
	if (targets->count == 1)
		return targets->all;

	for (int i = 0; i < targets->count; i++)
		printf("  %-3d%s\n", i + 1, description(&targets->all[i].what));
	if (!asking)
		die_usage("there are several; say which with --device, --address or --board");
	return &targets->all[ask_number("Type the number of the one to remove.", targets->count,
					"no display was removed")];
}

void remove_display(const struct machine *machine, const struct wishes *wishes)
{
	static struct targets targets;
	const struct target *target;

	targets.wishes = wishes;
	find_targets(&targets, machine);
	target = choose_target(&targets);

	printf("The display to remove: %s\n", description(&target->what));
	if (machine->has_config)
		boot_remove(&machine->boot, target->what.spot);
	if (target->rule)
		target->rule->line->text = NULL;
	rule_remove(target->what.bus, target->what.address);
	drafts_show();
	if (wishes->dry_run)
		return;
	if (!confirm("Remove it?"))
		die(EXIT_NO_DISPLAY, "no display was removed");

	save_drafts();
	if (target->what.present)
		retire(target->what.present);
	keep_changes();
	puts("The display has been removed.");
	tell_names(NULL, NULL);
}
