// SPDX-License-Identifier: GPL-2.0
/* The Sitronix ST7032i, which makes the LCD's voltage itself. */

#include "panel/pacer.h"

#define ST7032_EXTENDED		0x01	/* IS, in the function set */
#define ST7032_BIAS_OSCILLATOR	0x14	/* 1/5 bias, 183 frames a second */
#define ST7032_POWER		0x50	/* with contrast bits 5 and 4 */
#define ST7032_BOOSTER		0x04
#define ST7032_FOLLOWER_ON	0x68	/* with the amplifier's ratio */
#define ST7032_RATIO_3V		4
#define ST7032_RATIO_5V		1
#define ST7032_CONTRAST		0x70	/* with bits 3 to 0 */

static void st7032_set_modes(struct textlcd_pacer *pacer, u8 chip,
			     const struct textlcd_modes *modes)
{
	/* There is no 5x10 font: its bit would double the height. */
	u8 function = (modes->function & ~HD44780_FUNCTION_5X10) | HD44780_FUNCTION_8BIT;
	/* The booster doubles the supply, which is too much from 5 V. */
	bool five_volt = pacer->config->five_volt;
	const u16 steps[] = {
		function | ST7032_EXTENDED,
		ST7032_BIAS_OSCILLATOR,
		ST7032_CONTRAST | (modes->contrast & 0x0f),
		ST7032_POWER | (five_volt ? 0 : ST7032_BOOSTER) | modes->contrast >> 4,
		ST7032_FOLLOWER_ON | (five_volt ? ST7032_RATIO_5V : ST7032_RATIO_3V),
		function,
	};

	textlcd_protocol_set_all(pacer, chip, steps, ARRAY_SIZE(steps));
}

static const struct textlcd_controller_ops st7032_ops = {
	.refresh = st7032_set_modes,
	.set_modes = st7032_set_modes,
};

const struct textlcd_controller textlcd_st7032i = {
	.name = "st7032i",
	.ops = &st7032_ops,
	.nominal_hz = 380000,
	.slowest_hz = 380000,
	.busy_us = {
		[TEXTLCD_JOB_INSTRUCTION] = 27,
		[TEXTLCD_JOB_RAM] = 27,
		[TEXTLCD_JOB_MODE] = 27,
		[TEXTLCD_JOB_HOME] = 1080,
		[TEXTLCD_JOB_CLEAR] = 1080,
	},
	.power_on_ms = 40,
	.settle_ms = { 200, 200 },	/* "for power stable", after the follower is on */
	.rom = TEXTLCD_ROM_ST7032,
	.line_cells = 40,
	.max_contrast = 63,
	.contrast = { 32, 36 },
	.speaks_i2c = true,
	.has_supply_choice = true,
};
