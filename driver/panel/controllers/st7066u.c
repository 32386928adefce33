// SPDX-License-Identifier: GPL-2.0
/* The Sitronix ST7066U. */

#include "panel/panel.h"

const struct textlcd_controller textlcd_st7066u = {
	.name = "st7066u",
	.ops = &textlcd_hd44780_ops,
	.timing = { .cycle = 1200, .pulse = 480, .low = TEXTLCD_E_LOW_NS, .setup = 0, .hold = 10 },
	.nominal_hz = 270000,
	.slowest_hz = TEXTLCD_CLONE_HZ,
	.busy_us = {
		[TEXTLCD_JOB_INSTRUCTION] = 37,
		[TEXTLCD_JOB_RAM] = 37,
		[TEXTLCD_JOB_MODE] = 37,
		[TEXTLCD_JOB_HOME] = 1520,
		[TEXTLCD_JOB_CLEAR] = 1520,
	},
	.least_us[TEXTLCD_JOB_MODE] = HD44780_SECOND_FUNCTION_US,
	.power_on_ms = 40,
	.flag_delay_us = 80,
	.line_cells = 40,
};
