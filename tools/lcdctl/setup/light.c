// SPDX-License-Identifier: GPL-2.0
/*
 * The chip that drives the light of an AiP31068 module. Chargers and EEPROMs use
 * the same addresses, and at 0x30 even an empty write can lock an EEPROM for
 * ever. So nothing goes to an address until the user has named it.
 */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "setup/bus.h"
#include "setup/dialog.h"
#include "setup/setup.h"

static const struct {
	int address;
	const char *modules;
} lights[] = {
	{ 0x62, "Grove RGB, up to version 4.0" },
	{ 0x60, "Waveshare RGB, DFRobot RGB 1.0" },
	{ 0x30, "Grove RGB 5.0" },
	{ 0x6b, "Waveshare or DFRobot, with one colour" },
	{ 0x2d, "DFRobot RGB 2.0" },
};

/* Returns 0 for none. */
int parse_light(const char *string)
{
	const char *names = "";
	char *end;
	long address = strtol(string, &end, 16);

	if (word_in("0 none", string))
		return 0;
	for (size_t i = 0; i < countof(lights); i++) {
		if (!*end && address == lights[i].address)
			return address;
		names = format("%s0x%02x, ", names, lights[i].address);
	}
	die_usage("--light takes %sor none, not '%s'", names, string);
}

void set_light(struct plan *plan, int address)
{
	overlay_add(&plan->overlay, format("light=%#x", address));
	plan->rewired = plan->what.present && !has_wiring(plan->what.present, &plan->overlay);
}

/* Returns 0 for none. */
int choose_light(void)
{
	int choice;

	puts("\nThe light has a chip of its own. Which module do you have?");
	for (size_t i = 0; i < countof(lights); i++)
		printf("  %-3zu0x%02x  %s\n", i + 1, lights[i].address, lights[i].modules);
	puts("Setup writes to the one that you try. A charger or an EEPROM there can be harmed.");
	choice = ask_number("Type its number.", countof(lights), NULL);
	return choice < 0 ? 0 : lights[choice].address;
}

/* The driver does not mind a light that is missing, so setup has to look. */
bool light_answers(int bus, int address)
{
	int fd = bus_open(bus);
	bool silent = bus_can_probe(fd) && bus_probe(fd, bus, address, false) == PROBE_SILENT;

	close(fd);
	if (silent)
		note("no light answers at 0x%02x", address);
	return !silent;
}
