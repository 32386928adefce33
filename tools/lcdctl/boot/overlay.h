/* SPDX-License-Identifier: GPL-2.0 */
/* How a display is connected: its board and size, and the overlay line that says so. */
#ifndef LCDCTL_OVERLAY_H
#define LCDCTL_OVERLAY_H

#include "base/base.h"

struct size {
	int columns, rows;
	bool split;	/* one row that is two halves inside */
};

/* Enough of a backpack's wiring to tell it from the others with the same chip. */
struct pin_map {
	int rs;		/* -1 for the usual pin of that chip */
	int enable;
	bool light_active_low;
};

struct board {
	const char *name;
	const char *description;
	const struct board *base;	/* itself, or a named backpack's board */
	const char *device_prefix;	/* with a size, its name for new_device */
	const char *sizes;		/* that have such a name, as words; the widest last */
	const char *compatible;		/* NULL for GPIO wiring and for a named backpack */
	int address;			/* the usual one, or 0 likewise */
	struct pin_map pins;
};

/* An AiP31068's name for new_device can also give its light's address: lcd-aip-62-16x2. */
#define LIGHT_PREFIX "lcd-aip-"

extern const struct board boards[];
extern const struct board *const gpio_board, *const default_board;

#define for_each_board(each) for (typeof(*boards) (*(each)) = boards; (each)->name; (each)++)

const struct board *find_board(const char *name);
bool board_among(const struct board *board, const char *names);
const struct board *board_of_device_name(const char *name);
bool read_size(const char *string, struct size *size);
const char *size_name(struct size size);

#define GPIO_OVERLAY	"textlcd"
#define I2C_OVERLAY	"textlcd-i2c"
#define MAX_PARAMETERS	64
#define MAX_NUMBER	3	/* lcd0 to lcd3 */

/* One use of a display overlay: its name and parameters, as docs/hardware.md lists them. */
struct overlay {
	const char *name;
	int count;
	const char *parameters[MAX_PARAMETERS];	/* NAME=VALUE, or NAME for a switch */
};

/* Where a display is connected. This is what tells one display's line from another's. */
struct spot {
	enum { NOWHERE, ON_GPIO, ON_HEADER_BUS } kind;
	int id;		/* on GPIO the N of lcdN, and on the bus the address */
};

bool is_display_overlay(const char *name);
bool is_stock_overlay(const char *name);
bool is_display_parameter(const char *parameter);
const char *parameter_name(const char *parameter);

void overlay_add(struct overlay *overlay, const char *parameter);
void overlay_drop(struct overlay *overlay, const char *name);
const char *overlay_get(const struct overlay *overlay, const char *name);
int overlay_integer(const struct overlay *overlay, const char *name, int absent);
bool overlay_switch(const struct overlay *overlay, const char *name);
int overlay_number(const struct overlay *overlay);
struct size overlay_size(const struct overlay *overlay);
const struct board *overlay_board(const struct overlay *overlay);

struct spot overlay_spot(const struct overlay *overlay);
bool same_spot(struct spot a, struct spot b);

#endif
