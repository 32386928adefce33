// SPDX-License-Identifier: GPL-2.0
/* Writing the controller's RAM and reading it back, with each bit both ways. */
#include <stdio.h>

#include "wiretest.h"

struct area {
	const char *name;
	uint8_t set_address;
	uint8_t start;
	uint8_t size;
	uint8_t bits;		/* those that every controller stores */
};

static const struct area areas[] = {
	{ "display RAM", SET_DDRAM_ADDRESS, 0, 40, 0xff },
	{ "display RAM", SET_DDRAM_ADDRESS, SECOND_LINE, 40, 0xff },
	{ "character RAM", SET_CGRAM_ADDRESS, 0, 64, 0x1f },
};

/* An odd factor gives each address a value of its own. */
static uint8_t value_at(unsigned int address, uint8_t invert)
{
	return (address * 37) ^ invert;
}

static bool check_area(struct wires *wires, enum line enable, const struct area *area,
		       uint8_t invert)
{
	unsigned int end = area->start + area->size;

	module_write(wires, enable, REGISTER_CONTROL, area->set_address | area->start);
	for (unsigned int address = area->start; address < end; address++)
		module_write(wires, enable, REGISTER_RAM, value_at(address, invert));

	module_write(wires, enable, REGISTER_CONTROL, area->set_address | area->start);
	for (unsigned int address = area->start; address < end; address++) {
		uint8_t want = value_at(address, invert) & area->bits;
		uint8_t got = module_read(wires, enable, REGISTER_RAM) & area->bits;

		if (got != want) {
			printf(FAULT "%s at 0x%02x reads 0x%02x, not 0x%02x.\n",
			       area->name, address, got, want);
			return false;
		}
	}
	return true;
}

/* Crossed data lines undo themselves on the way back. The module's own count does not. */
static bool check_counter(struct wires *wires, enum line enable)
{
	for (unsigned int address = 1; address <= 32; address *= 2) {
		uint8_t got;

		module_write(wires, enable, REGISTER_CONTROL, SET_DDRAM_ADDRESS | (address - 1));
		module_write(wires, enable, REGISTER_RAM, ' ');
		got = module_read(wires, enable, REGISTER_CONTROL);
		if (got != address) {
			printf(FAULT "the address counter reads 0x%02x, not 0x%02x.\n",
			       got, address);
			puts("Check the order of the data lines, and any level translator.");
			return false;
		}
	}
	return true;
}

bool check_ram(struct wires *wires, enum line enable)
{
	if (!check_counter(wires, enable))
		return false;
	for (size_t i = 0; i < sizeof(areas) / sizeof(*areas); i++)
		if (!check_area(wires, enable, &areas[i], 0x00) ||
		    !check_area(wires, enable, &areas[i], 0xff))
			return false;
	return true;
}
