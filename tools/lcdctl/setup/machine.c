// SPDX-License-Identifier: GPL-2.0
/*
 * The displays that the machine has now, and those that it will have after the next boot.
 *
 * At a boot, a line with lcd0 to lcd3 gets that number. All other displays, called
 * unnumbered here, take the lowest free numbers in whatever order they are found.
 */
#include <string.h>
#include <sys/utsname.h>

#include "base/sysfile.h"
#include "setup/rule.h"
#include "setup/setup.h"

#define UNCERTAIN -1

/* The boot's files are read as their drafts stand. */
void survey(struct machine *machine)
{
	machine->is_pi = node_is_compatible(DEVICE_TREE, "raspberrypi,");
	machine->has_config = boot_open(&machine->boot, "");
	machine->takes_overlays = machine->has_config && !machine->boot.missing_label;
	if (machine->has_config)
		machine->nr_lines = boot_list(&machine->boot, machine->lines);
	machine->nr_displays = find_present(machine->displays);
}

const struct overlay *line_at(const struct machine *machine, struct spot spot)
{
	for (int i = 0; i < machine->nr_lines; i++)
		if (same_spot(overlay_spot(&machine->lines[i]), spot))
			return &machine->lines[i];
	return NULL;
}

const struct present *display_at(const struct machine *machine, int bus, int address)
{
	for (int i = 0; i < machine->nr_displays; i++)
		if (machine->displays[i].bus == bus && machine->displays[i].address == address)
			return &machine->displays[i];
	return NULL;
}

void save_drafts(void)
{
	drafts_save();
	if (sysfile_exists("/run/udev/control"))
		perform(PROGRAM("udevadm", "control", "--reload"));
}

static bool is_number_given(const struct machine *machine, int number)
{
	for (int i = 0; i < machine->nr_lines; i++)
		if (overlay_has_number(&machine->lines[i]) &&
		    overlay_number(&machine->lines[i]) == number)
			return true;
	return false;
}

/* Whether it has a node that neither a line nor dtoverlay gave it. */
static bool is_built_in(const struct machine *machine, const struct present *display)
{
	return display->path && display->origin == FROM_BOOT && !line_at(machine, display->spot);
}

/* Leaves out the rules for @bus, which udev applies in a fixed order. */
static int count_unnumbered(const struct machine *machine, int bus)
{
	int count = 0;

	for (int i = 0; i < machine->nr_lines; i++)
		count += !overlay_has_number(&machine->lines[i]);
	for (const struct rule *rule = list_rules(); rule; rule = rule->next)
		count += bus < 0 || rule->bus != bus;
	for (int i = 0; i < machine->nr_displays; i++)
		count += is_built_in(machine, &machine->displays[i]);
	return count;
}

static int number_after_boot(const struct machine *machine, struct spot spot, int bus, int address)
{
	const struct overlay *line = line_at(machine, spot);
	int earlier = 0, number = 0;

	if (line && overlay_has_number(line))
		return overlay_number(line);
	if (line ? count_unnumbered(machine, -1) > 1 :
	    !find_rule(bus, address) || count_unnumbered(machine, bus))
		return UNCERTAIN;

	for (struct rule *rule = list_rules(); rule && rule->address != address; rule = rule->next)
		earlier++;
	while (is_number_given(machine, number) || earlier--)
		number++;
	return number;
}

/* Where several displays are unnumbered, their lines get the numbers that they have now. */
void fix_names(void)
{
	static struct machine machine;

	survey(&machine);
	if (count_unnumbered(&machine, -1) < 2)
		return;

	for (int i = 0; i < machine.nr_displays; i++) {
		const struct present *display = &machine.displays[i];
		const struct overlay *line = line_at(&machine, display->spot);
		struct overlay numbered;

		/* On GPIO another number would make it the line of another display. */
		if (!line || overlay_has_number(line) || is_stock_overlay(line->name) ||
		    !display->path || is_number_given(&machine, display->number) ||
		    display->number > (display->bus < 0 ? 0 : MAX_NUMBER))
			continue;
		numbered = *line;
		overlay_add(&numbered, format("lcd%d", display->number));
		boot_put(&machine.boot, &numbered, display->spot);
	}
}

static const char *path_of(int number)
{
	return format("/dev/lcd%.0d", number);
}

/* Says which names the next boot changes. @planned is NULL, or the display at @path, if any. */
void tell_names(const struct candidate *planned, const char *path)
{
	static struct machine machine;
	int number;

	survey(&machine);
	for (int i = 0; i < machine.nr_displays; i++) {
		const struct present *display = &machine.displays[i];

		if (!display->path || is_built_in(&machine, display))
			continue;
		number = number_after_boot(&machine, display->spot, display->bus, display->address);
		if (number != UNCERTAIN && number != display->number)
			printf("%s will be %s after the next boot. Reboot before you rely on it.\n",
			       display->path, path_of(number));
		if (number == UNCERTAIN && path && !strcmp(path, display->path)) {
			printf("%s may have another name after a boot. ", path);
			puts("'lcdctl info' says where a display is.");
		}
	}
	if (!planned || path)
		return;

	number = number_after_boot(&machine, planned->spot, planned->bus, planned->address);
	if (number == UNCERTAIN)
		puts("Now reboot. Then 'lcdctl doctor' checks the display.");
	else
		printf("Now reboot. Then try: echo Hello > %s\n", path_of(number));
}

/* Says what else the boot lacks for the display to come back. */
void tell_what_is_missing(const struct plan *plan)
{
	const struct machine *machine = plan->machine;
	const char *overlay = NULL;
	struct utsname system;

	uname(&system);
	if (sysfile_exists("/lib/modules/%s/modules.dep", system.release) &&
	    !perform(PROGRAM("modprobe", "-qn", "textlcd")))
		puts("The driver is not installed for the next boot: run 'sudo make install'.");

	if (machine->takes_overlays && !plan->by_overlay)
		overlay = loaded_bus_overlay(boot_other_overlays(&machine->boot));
	if (overlay)
		printf("To have this bus after a boot, add dtoverlay=%s to config.txt.\n", overlay);
}
