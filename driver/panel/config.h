/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_CONFIG_H
#define TEXTLCD_CONFIG_H

#include "bus/bus.h"
#include "panel/controller.h"
#include "tables/tables.h"

struct gpio_desc;

/**
 * struct textlcd_config - what a node says, apart from which pins it uses
 * @geometry: the size and layout
 * @controller: the kind of controller
 * @rom: its character ROM
 * @bus_width: data lines
 * @tuning: the timings at boot
 * @reset: the reset line, or %NULL
 * @boot_message: %NULL for the default; points into the node
 * @contrast: at boot, where the controller has it
 * @light_at_boot: the backlight starts on
 * @readable: R/W may go high
 * @five_volt: the supply is 5 V, for a controller that must be told
 * @sequential_segments: the segments are wired in order, not alternately
 * @four_lines: display RAM is four short lines
 */
struct textlcd_config {
	struct textlcd_geometry geometry;
	const struct textlcd_controller *controller;
	enum textlcd_rom rom;
	unsigned int bus_width;
	struct textlcd_tuning tuning;
	struct gpio_desc *reset;
	const char *boot_message;
	u8 contrast;
	bool light_at_boot;
	bool readable;
	bool five_volt;
	bool sequential_segments;
	bool four_lines;
};

/**
 * struct textlcd_known - what a board or a device's name tells, before its node is read
 * @compatible: of the controller, or %NULL
 * @columns: or 0
 * @rows: or 0
 * @split_row: as hit,split-row
 */
struct textlcd_known {
	const char *compatible;
	u32 columns;
	u32 rows;
	bool split_row;
};

int textlcd_config_read(struct textlcd_config *config, const struct textlcd_bus *bus,
			const struct textlcd_known *known);
enum textlcd_rom textlcd_config_rom(const struct textlcd_config *config, enum textlcd_rom asked);

#endif
