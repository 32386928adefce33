/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The module's lines by name. Calls take sets of lines and pass over those that
 * are not wired. An error ends the program.
 */
#ifndef WIRETEST_WIRES_H
#define WIRETEST_WIRES_H

#include "config.h"
#include "gpio.h"

struct wires {
	const struct config *config;
	struct gpio_chip *chip;
	struct gpio_line *line[LINE_COUNT];
	enum gpio_mode mode[LINE_COUNT];
	char name[LINE_COUNT][64];	/* "RS (GPIO 20, module pin 4)" */
};

/* The first line of @set that is wired, from @line on; or LINE_COUNT. */
enum line wires_next(const struct wires *wires, unsigned int set, enum line line);

#define for_each_line(var, wires, set)						\
	for (enum line var = wires_next(wires, set, 0); (var) < LINE_COUNT;	\
	     (var) = wires_next(wires, set, (var) + 1))

void wires_open(struct wires *wires, const struct config *config);
void wires_close(struct wires *wires);
/* Returns once the change has reached the pins and has met the bus timing. */
void wires_set(struct wires *wires, unsigned int set, enum gpio_mode mode);
/* Those lines of @set that are high. */
unsigned int wires_get(struct wires *wires, unsigned int set);
void wires_light(struct wires *wires, bool on);

#endif
