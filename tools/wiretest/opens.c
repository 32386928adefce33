// SPDX-License-Identifier: GPL-2.0
/*
 * Finding open lines. A module with an open line cannot be initialised, so
 * nothing here depends on its mode: only on when it drives the bus, and on
 * whether what it drives stays the same.
 */
#include <stdio.h>

#include "wiretest.h"

/* Enough to go once through the RAM, should the reads end up there. */
#define STATUS_READS 128

/* Pulses E, and returns the data lines that the module pulled low. */
static unsigned int pulled_low(struct wires *wires, enum line enable, unsigned int *undriven)
{
	unsigned int high;

	wires_set(wires, BIT(enable), GPIO_HIGH);
	high = wires_get(wires, DATA_LINES);
	if (undriven) {
		wires_set(wires, DATA_LINES, GPIO_PULL_DOWN);
		*undriven = high & ~wires_get(wires, DATA_LINES);
		wires_set(wires, DATA_LINES, GPIO_PULL_UP);
	}
	wires_set(wires, BIT(enable), GPIO_LOW);
	return ~high & wires->config->wired & DATA_LINES;
}

/* Two pulses make whole reads on either bus width. The first is the high byte. */
static unsigned int pulled_low_twice(struct wires *wires, enum line enable)
{
	unsigned int low = pulled_low(wires, enable, NULL) << 8;

	low |= pulled_low(wires, enable, NULL);
	module_wait(wires);
	return low;
}

/* The module's pull-up makes an open R/W ask for a read when a write is meant. */
static bool answers_unasked(struct wires *wires, enum line enable)
{
	unsigned int low;

	wires_set(wires, BIT(LINE_RW) | BIT(LINE_RS), GPIO_LOW);
	wires_set(wires, DATA_LINES, GPIO_PULL_UP);
	low = pulled_low(wires, enable, NULL);
	module_wait(wires);
	low |= pulled_low(wires, enable, NULL);
	module_wait(wires);
	return low;
}

/* An open RS selects the RAM, so what should be one status is cell after cell. */
static bool status_wanders(struct wires *wires, enum line enable, unsigned int first)
{
	for (int i = 0; i < STATUS_READS; i++)
		if (pulled_low_twice(wires, enable) != first)
			return true;
	return false;
}

bool check_opens(struct wires *wires, enum line enable)
{
	unsigned int status, undriven;

	if (answers_unasked(wires, enable)) {
		printf(FAULT "%s is open.\n", wires->name[LINE_RW]);
		return false;
	}

	module_init(wires, enable, true);
	module_listen(wires, REGISTER_CONTROL);
	status = pulled_low_twice(wires, enable);
	if (status_wanders(wires, enable, status)) {
		printf(FAULT "%s is open.\n", wires->name[LINE_RS]);
		return false;
	}
	if (!status) {
		printf(FAULT "%s is open, or the module has no power or has R/W tied to ground.\n",
		       wires->name[enable]);
		return false;
	}

	/* A line that follows the pull both ways does not reach the module's output. */
	pulled_low(wires, enable, &undriven);
	pulled_low(wires, enable, NULL);
	for_each_line(line, wires, undriven)
		printf(FAULT "%s is open.\n", wires->name[line]);
	return !undriven;
}
