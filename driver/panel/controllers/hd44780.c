// SPDX-License-Identifier: GPL-2.0
/*
 * The Hitachi HD44780, and any LCD controller that is sold under its name.
 *
 * Its datasheet wants the function set before any other instruction. The module
 * may have lost its power at any time, so every sequence begins with one.
 */

#include "panel/pacer.h"

static u8 hd44780_function(const struct textlcd_pacer *pacer, const struct textlcd_modes *modes)
{
	return modes->function | (pacer->config->bus_width == 8 ? HD44780_FUNCTION_8BIT : 0);
}

static void hd44780_set_modes(struct textlcd_pacer *pacer, u8 chip,
			      const struct textlcd_modes *modes)
{
	textlcd_protocol_set(pacer, chip, hd44780_function(pacer, modes));
}

/* "Initializing by Instruction" in the datasheet. */
static void hd44780_start(struct textlcd_pacer *pacer, u8 chip, const struct textlcd_modes *modes)
{
	unsigned int i;

	for (i = 0; i < 3; i++)
		textlcd_pacer_pulse(pacer, chip, modes->function | HD44780_FUNCTION_8BIT,
				    TEXTLCD_JOB_UNKNOWN);
	if (pacer->config->bus_width == 4)
		textlcd_pacer_pulse(pacer, chip, HD44780_FUNCTION, TEXTLCD_JOB_UNKNOWN);
	textlcd_protocol_set(pacer, chip, hd44780_function(pacer, modes));
	textlcd_protocol_instruct(pacer, chip, HD44780_CONTROL);
}

/*
 * On four lines, the datasheet's 3, 3, 3, 2 would take a healthy controller through
 * one-line mode, which shows. To one that is in step, the nibbles 8, 3, 8, 2 merely
 * set the address twice. One that is a nibble out sees 0x38 among them, and so joins
 * those that are in 8-bit mode. The final 2 returns them all to four bits, in step.
 *
 * On eight lines, one that has fallen into 4-bit mode takes two function sets for 0x33.
 *
 * Only the first pulse can complete a Home, so only that one gets a long wait.
 */
static void hd44780_refresh(struct textlcd_pacer *pacer, u8 chip,
			    const struct textlcd_modes *modes)
{
	static const u8 nibbles[] = { 0x80, 0x30, 0x80, 0x20 };
	u8 byte = hd44780_function(pacer, modes);
	unsigned int i;

	textlcd_pacer_pulse(pacer, chip, byte, TEXTLCD_JOB_UNKNOWN);
	if (pacer->config->bus_width == 8) {
		for (i = 0; i < 3; i++)
			textlcd_protocol_set(pacer, chip, byte);
		return;
	}

	textlcd_pacer_pulse(pacer, chip, byte << 4, TEXTLCD_JOB_MODE);
	textlcd_protocol_hide_cursor(pacer, chip, modes);
	for (i = 0; i < sizeof(nibbles); i++)
		textlcd_pacer_pulse(pacer, chip, nibbles[i], TEXTLCD_JOB_MODE);
	textlcd_protocol_set(pacer, chip, byte);
}

const struct textlcd_controller_ops textlcd_hd44780_ops = {
	.start = hd44780_start,
	.refresh = hd44780_refresh,
	.set_modes = hd44780_set_modes,
};

/* Each figure is the strictest of the LCD controllers'. */
const struct textlcd_controller textlcd_hd44780 = {
	.name = "hd44780",
	.ops = &textlcd_hd44780_ops,
	.timing = { .cycle = 1200, .pulse = 480, .low = TEXTLCD_E_LOW_NS, .setup = 60, .hold = 20 },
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
	.flag_delay_us = 80,
	.line_cells = 40,
	.latch_gap = true,
	.any_clone = true,
};
