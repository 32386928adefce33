/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WIRETEST_H
#define WIRETEST_H

#include <linux/bits.h>
#include <stdint.h>

#include "tables/tables.h"

#define EXIT_FAULT	1	/* the wiring is at fault */
#define EXIT_TROUBLE	2	/* the test could not be run */

/* DB0 to DB7 come first, so that a set of lines holds the data byte. */
enum line {
	LINE_DB0,
	LINE_DB4 = 4,
	LINE_RS = 8,
	LINE_RW,
	LINE_E,
	LINE_E2,
	LINE_LIGHT,
	LINE_COUNT,
};

#define DATA_LINES	0xffu
#define ENABLE_LINES	(BIT(LINE_E) | BIT(LINE_E2))
#define ALL_LINES	(BIT(LINE_COUNT) - 1)

struct line_info {
	const char *name;
	const char *parameter;
	unsigned int default_offset;
};

extern const struct line_info line_info[LINE_COUNT];

struct config {
	const char *chip;	/* NULL for a Raspberry Pi's header */
	unsigned int wired;	/* a set of lines */
	unsigned int offset[LINE_COUNT];
	struct textlcd_geometry geometry;
	unsigned int oscillator_hz;	/* the slowest that waits allow for */
	unsigned int edge_delay_ns;
	bool readable;
	bool light_active_low;
	bool ws0010;
	bool step;
};

/* Exits after --help, --version or an error. */
void config_parse(struct config *config, int argc, char **argv);

/*
 * wires.c: the module's lines by name. Calls take sets of lines and pass over
 * those that are not wired. An error ends the program.
 */
enum gpio_mode {
	GPIO_LOW,
	GPIO_HIGH,
	GPIO_PULL_UP,		/* these two are inputs */
	GPIO_PULL_DOWN,
};

struct wires {
	const struct config *config;
	int fd[LINE_COUNT];
	enum gpio_mode mode[LINE_COUNT];
	const char *name[LINE_COUNT];	/* "RS (GPIO 20, module pin 4)" */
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

/*
 * module.c: the HD44780's bus cycles. Every wait is timed, because the busy flag
 * comes over the wires that are in doubt. @enable is the E line of one controller.
 */
#define SET_CGRAM_ADDRESS	0x40
#define SET_DDRAM_ADDRESS	0x80
#define SECOND_LINE		0x40	/* its DDRAM address */

/* What RS selects. */
enum module_register {
	REGISTER_CONTROL,	/* takes instructions; reads as busy flag and address */
	REGISTER_RAM,
};

/* The module may have been plugged in a moment ago. */
void module_wait_for_power(const struct config *config);
/* From any state to a blank display that is on. */
void module_init(struct wires *wires, enum line enable, bool two_lines);
void module_write(struct wires *wires, enum line enable, enum module_register reg, uint8_t byte);
uint8_t module_read(struct wires *wires, enum line enable, enum module_register reg);

/* Hands the data lines to the module, which drives them while E is high. */
void module_listen(struct wires *wires, enum module_register reg);
/* Waits out an ordinary instruction or a RAM access. */
void module_wait(const struct wires *wires);

/*
 * The checks of a readable bus, in the order to run them: each counts on those
 * before it. Each prints the faults that it finds, and returns true for none.
 */
#define FAULT "FAULT: "

bool check_shorts(struct wires *wires);
bool check_opens(struct wires *wires, enum line enable);
bool check_ram(struct wires *wires, enum line enable);

#endif
