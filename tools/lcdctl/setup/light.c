// SPDX-License-Identifier: GPL-2.0
/*
 * The chip that drives the light of an AiP31068 module. Chargers and EEPROMs use
 * the same addresses, and at 0x30 even an empty write can lock an EEPROM for
 * ever. So nothing goes to an address until the user has named it.
 */
#include "bus/board_list.h"
#include "setup/setup.h"

#define NAME(address, ...)		" 0x" #address
#define ROW(address, chip, modules, ...) { 0x##address, modules },

static const struct {
	int address;
	const char *modules;
} lights[] = { TEXTLCD_LIGHTS(ROW) };

/* Returns 0 for none. */
int parse_light(const char *string)
{
	char *end;
	long address = strtol(string, &end, 16);

	if (!word_in("0 none", string) &&
	    (*end || !word_in(TEXTLCD_LIGHTS(NAME), format("%#lx", address))))
		die_usage("--light takes one of%s none, not '%s'", TEXTLCD_LIGHTS(NAME), string);
	return address;
}

/* Returns 0 for none. */
int choose_light(void)
{
	int choice;

	puts("\nThe light has a chip of its own. Which module do you have?");
	for (size_t i = 0; i < countof(lights); i++)
		printf("  %-3zu0x%02x  %s\n", i + 1, lights[i].address, lights[i].modules);
	puts("Setup writes to the one that you try. A charger or an EEPROM there can be harmed.");
	choice = ask_number("Type its number.", countof(lights));
	return choice < 0 ? 0 : lights[choice].address;
}

/* The driver does not mind a light that is missing, and gives up on one whose address is taken. */
bool light_answers(const struct site *site, int address)
{
	int fd = bus_open(site->bus);
	enum probe result = bus_probe(fd, site->bus, address, false);
	bool foreign = result == PROBE_TAKEN && address != site->light;

	close(fd);
	if (result == PROBE_SILENT || foreign)
		warnx("%s at 0x%02x", foreign ? "another device is" : "no light answers", address);
	return result != PROBE_SILENT && !foreign;
}
