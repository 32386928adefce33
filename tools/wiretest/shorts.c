// SPDX-License-Identifier: GPL-2.0
/*
 * Finding shorts. With the rest of the bus held low, a line that is let go must
 * follow its pull-up. If it stays low, whatever else has to be let go for it to
 * rise is what it touches. Only then, and only for a
 * moment, is it driven high.
 */
#include <stdio.h>

#include "wiretest.h"

#define BUS_LINES (ALL_LINES & ~BIT(LINE_LIGHT))

/* The lines that are high while @set is in @mode and the others are low. */
static unsigned int lift(struct wires *wires, unsigned int set, enum gpio_mode mode)
{
	unsigned int high;

	/* R/W turns a level translator round, and E wakes a module whose R/W is open. */
	if (set & (BIT(LINE_RW) | ENABLE_LINES))
		wires_set(wires, DATA_LINES, GPIO_PULL_UP);
	wires_set(wires, set & ~ENABLE_LINES, mode);
	wires_set(wires, set, mode);
	high = wires_get(wires, BUS_LINES);

	/* A pull outlasts the program, and E has to rest low. */
	wires_set(wires, set & ENABLE_LINES, GPIO_PULL_DOWN);
	wires_set(wires, ENABLE_LINES, GPIO_LOW);
	wires_set(wires, BIT(LINE_RW), GPIO_LOW);
	wires_set(wires, BUS_LINES, GPIO_LOW);
	module_wait(wires);
	return high;
}

/* Says what holds @line low, if anything, and returns the lines that this accounts for. */
static unsigned int find_short(struct wires *wires, enum line line, unsigned int suspects)
{
	if (lift(wires, BIT(line), GPIO_PULL_UP) & BIT(line))
		return 0;

	for_each_line(other, wires, suspects & ~BIT(line)) {
		if (lift(wires, BIT(line) | BIT(other), GPIO_PULL_UP) & BIT(line)) {
			printf(FAULT "%s is shorted to %s.\n", wires->name[line],
			       wires->name[other]);
			return BIT(line) | BIT(other);
		}
	}

	/* A pull-down resistor, which E often has, is no fault. */
	if (lift(wires, BIT(line), GPIO_HIGH) & BIT(line))
		return 0;
	printf(FAULT "%s is shorted to ground.\n", wires->name[line]);
	return BIT(line);
}

bool check_shorts(struct wires *wires)
{
	unsigned int faulty;

	/* All are driven low. If E is stuck high, the module may be what lifts the data. */
	faulty = wires_get(wires, BUS_LINES);
	if (faulty & ~DATA_LINES)
		faulty &= ~DATA_LINES;
	for_each_line(line, wires, faulty)
		printf(FAULT "%s is shorted to the supply.\n", wires->name[line]);
	if (faulty)
		return false;

	for_each_line(line, wires, BUS_LINES & ~faulty)
		faulty |= find_short(wires, line, BUS_LINES & ~faulty);
	return !faulty;
}
