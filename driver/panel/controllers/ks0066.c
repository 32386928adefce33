// SPDX-License-Identifier: GPL-2.0
/* The Samsung KS0066U. */

#include "panel/panel.h"

const struct textlcd_controller textlcd_ks0066 = {
	.name = "ks0066",
	.ops = &textlcd_hd44780_ops,
	.timing = { .cycle = 1000, .pulse = 450, .low = TEXTLCD_E_LOW_NS, .setup = 60, .hold = 20 },
	.nominal_hz = 270000,
	.slowest_hz = TEXTLCD_CLONE_HZ,
	.busy_us = {
		[TEXTLCD_JOB_INSTRUCTION] = 39,
		[TEXTLCD_JOB_RAM] = 43,
		[TEXTLCD_JOB_MODE] = 39,
		[TEXTLCD_JOB_HOME] = 1530,
		[TEXTLCD_JOB_CLEAR] = 1530,
	},
	.least_us[TEXTLCD_JOB_MODE] = HD44780_SECOND_FUNCTION_US,
	.power_on_ms = 40,
	.line_cells = 40,
	.latch_gap = true,
};
