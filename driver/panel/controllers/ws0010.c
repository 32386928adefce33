// SPDX-License-Identifier: GPL-2.0
/*
 * The Winstar WS0010 OLED controller.
 *
 * Users report swapped rows after a function set or a mode instruction that is
 * sent while the display is on. So only a start sends those.
 */

#include "panel/pacer.h"

#define WS0010_FONT_JAPANESE	0	/* FT1 and FT0, in the function set */
#define WS0010_FONT_RUSSIAN	2
#define WS0010_FONT_EUROPEAN	3
#define WS0010_TEXT_POWER_ON	0x17
#define WS0010_SYNC_NIBBLES	5

static u8 ws0010_font(enum textlcd_rom rom)
{
	if (rom == TEXTLCD_ROM_EUROPEAN)
		return WS0010_FONT_EUROPEAN;
	return rom == TEXTLCD_ROM_CYRILLIC ? WS0010_FONT_RUSSIAN : WS0010_FONT_JAPANESE;
}

/* The datasheet's "synchronization function": after it, a low nibble is due. */
static void ws0010_send_zero_nibbles(struct textlcd_pacer *pacer, u8 chip)
{
	unsigned int i;

	/* On eight lines, a controller that is in 8-bit mode switches its display off. */
	for (i = 0; i < WS0010_SYNC_NIBBLES; i++)
		textlcd_pacer_pulse(pacer, chip, HD44780_CONTROL, TEXTLCD_JOB_MODE);
}

static void ws0010_refresh(struct textlcd_pacer *pacer, u8 chip, const struct textlcd_modes *modes)
{
	if (pacer->config->bus_width == 8)
		return;

	/* Text that arrived out of step may have ended in a Clear, and no zero must be lost. */
	textlcd_pacer_assume_job(pacer, TEXTLCD_JOB_UNKNOWN);
	textlcd_protocol_hide_cursor(pacer, chip, modes);
	ws0010_send_zero_nibbles(pacer, chip);
	/* This completes a Home, or else ends 8-bit mode. */
	textlcd_pacer_pulse(pacer, chip, HD44780_FUNCTION, TEXTLCD_JOB_HOME);
}

static void ws0010_start(struct textlcd_pacer *pacer, u8 chip, const struct textlcd_modes *modes)
{
	u8 function = modes->function | ws0010_font(modes->rom);

	ws0010_send_zero_nibbles(pacer, chip);
	if (pacer->config->bus_width == 8) {
		/* One that has fallen into 4-bit mode takes these for 0x08 and 0x33. */
		function |= HD44780_FUNCTION_8BIT;
		textlcd_pacer_pulse(pacer, chip, HD44780_DDRAM, TEXTLCD_JOB_MODE);
		textlcd_protocol_set(pacer, chip, function);
		textlcd_protocol_set(pacer, chip, function);
	} else {
		textlcd_pacer_pulse(pacer, chip, HD44780_FUNCTION, TEXTLCD_JOB_HOME);
		textlcd_protocol_instruct(pacer, chip, HD44780_CONTROL);
	}
	textlcd_protocol_set(pacer, chip, function);
	textlcd_protocol_set(pacer, chip, WS0010_TEXT_POWER_ON);
}

static enum textlcd_rom ws0010_pick_rom(const struct textlcd_config *config, enum textlcd_rom asked)
{
	/* The datasheet keeps the Western fonts for eight lines. */
	if (asked == TEXTLCD_ROM_EUROPEAN || asked == TEXTLCD_ROM_A02)
		return config->bus_width == 8 ? TEXTLCD_ROM_EUROPEAN : TEXTLCD_ROM_A00;
	return asked == TEXTLCD_ROM_CYRILLIC ? asked : TEXTLCD_ROM_A00;
}

static const struct textlcd_controller_ops ws0010_ops = {
	.start = ws0010_start,
	.refresh = ws0010_refresh,
	.pick_rom = ws0010_pick_rom,
};

const struct textlcd_controller textlcd_ws0010 = {
	.name = "ws0010",
	.ops = &ws0010_ops,
	.timing = { .cycle = 500, .pulse = 250, .low = TEXTLCD_E_LOW_NS, .setup = 20, .hold = 20 },
	.nominal_hz = 270000,
	.slowest_hz = TEXTLCD_CLONE_HZ,
	/* All but Clear are listed as 0. Users find about 100 us, and 600 us for a mode. */
	.busy_us = {
		[TEXTLCD_JOB_INSTRUCTION] = 37,
		[TEXTLCD_JOB_RAM] = 37,
		[TEXTLCD_JOB_MODE] = 37,
		[TEXTLCD_JOB_HOME] = 1520,
		[TEXTLCD_JOB_CLEAR] = 6200,
	},
	.least_us = {
		[TEXTLCD_JOB_INSTRUCTION] = 120,
		[TEXTLCD_JOB_RAM] = 120,
		[TEXTLCD_JOB_MODE] = 720,
	},
	.power_on_ms = 500,
	.line_cells = 64,
};
