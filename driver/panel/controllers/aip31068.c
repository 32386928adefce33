// SPDX-License-Identifier: GPL-2.0
/* The AiP31068: an HD44780 that takes whole bytes over I2C, so it is always in step. */

#include "panel/pacer.h"

static void aip31068_set_modes(struct textlcd_pacer *pacer, u8 chip,
			       const struct textlcd_modes *modes)
{
	textlcd_protocol_set(pacer, chip, modes->function | HD44780_FUNCTION_8BIT);
}

static const struct textlcd_controller_ops aip31068_ops = {
	.refresh = aip31068_set_modes,
	.set_modes = aip31068_set_modes,
};

const struct textlcd_controller textlcd_aip31068 = {
	.name = "aip31068",
	.ops = &aip31068_ops,
	.nominal_hz = 270000,
	.slowest_hz = 190000,
	.busy_us = {
		[TEXTLCD_JOB_INSTRUCTION] = 39,
		[TEXTLCD_JOB_RAM] = 43,
		[TEXTLCD_JOB_MODE] = 39,
		[TEXTLCD_JOB_HOME] = 1530,
		[TEXTLCD_JOB_CLEAR] = 1530,
	},
	.power_on_ms = 40,
	.line_cells = 40,
	.speaks_i2c = true,
};
