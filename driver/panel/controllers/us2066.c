// SPDX-License-Identifier: GPL-2.0
/*
 * The US2066 and SSD1311 OLED controllers.
 *
 * Section 9.2.2 of the datasheet wants the display off while the ROM is selected,
 * and a Clear afterwards. It sets no such condition for the other registers.
 */

#include "panel/pacer.h"

#define US2066_EXTENDED		0x02	/* RE, in the function set */
#define US2066_SCAN		0x06	/* the direction of rows and columns */
#define US2066_LINES		0x08	/* with five dots to a cell, and NW */
#define US2066_FOUR_LINES	0x01
#define US2066_REGULATOR	0x71
#define US2066_REGULATOR_ON	0x5c
#define US2066_ROM		0x72	/* with eight user glyphs */
#define US2066_ROM_B		0x04
#define US2066_ROM_C		0x08
#define US2066_OLED_LEAVE	0x78	/* SD */
#define US2066_OLED_ENTER	0x79
#define US2066_NO_SCROLL	0x80
#define US2066_FADE		0x23	/* these take one more instruction byte */
#define US2066_CONTRAST		0x81
#define US2066_CLOCK		0xd5
#define US2066_PHASES		0xd9
#define US2066_SEGMENTS		0xda
#define US2066_ALTERNATE	0x10
#define US2066_VCOMH		0xdb
#define US2066_VSL_GPIO		0xdc

/* There is no 5x10 font: its bit would double the height. */
static u8 us2066_function(const struct textlcd_modes *modes)
{
	return modes->function & ~HD44780_FUNCTION_5X10;
}

static void us2066_set_modes(struct textlcd_pacer *pacer, u8 chip,
			     const struct textlcd_modes *modes)
{
	bool four_lines = pacer->config->four_lines && modes->function & HD44780_FUNCTION_TWO_LINES;
	const u16 steps[] = {
		us2066_function(modes) | US2066_EXTENDED,
		US2066_LINES | (four_lines ? US2066_FOUR_LINES : 0),
		US2066_OLED_ENTER,
		US2066_CONTRAST, modes->contrast,
		US2066_OLED_LEAVE,
		us2066_function(modes),
	};

	textlcd_protocol_set_all(pacer, chip, steps, ARRAY_SIZE(steps));
}

/* From any instruction set. The first byte may be taken for a parameter. */
static void us2066_enter_basic_set(struct textlcd_pacer *pacer, u8 chip,
				   const struct textlcd_modes *modes)
{
	const u16 steps[] = { US2066_OLED_LEAVE, US2066_OLED_LEAVE, us2066_function(modes) };

	textlcd_protocol_set_all(pacer, chip, steps, ARRAY_SIZE(steps));
}

/* All but the ROM. The analogue values are those of Newhaven's start-up sequence. */
static void us2066_set_registers(struct textlcd_pacer *pacer, u8 chip,
				 const struct textlcd_modes *modes)
{
	const struct textlcd_config *config = pacer->config;
	const u16 steps[] = {
		us2066_function(modes) | US2066_EXTENDED,
		US2066_REGULATOR, TEXTLCD_DATA | (config->five_volt ? US2066_REGULATOR_ON : 0),
		US2066_SCAN,
		US2066_NO_SCROLL,
		US2066_OLED_ENTER,
		US2066_CLOCK, 0x70,
		US2066_SEGMENTS, config->sequential_segments ? 0 : US2066_ALTERNATE,
		US2066_VSL_GPIO, 0x00,
		US2066_PHASES, 0xf1,
		US2066_VCOMH, 0x40,
		US2066_FADE, 0x00,
		US2066_OLED_LEAVE,
	};

	textlcd_protocol_set_all(pacer, chip, steps, ARRAY_SIZE(steps));
	/* RE is set already, so its first function set also ends blinking and reversing. */
	us2066_set_modes(pacer, chip, modes);
}

static void us2066_start(struct textlcd_pacer *pacer, u8 chip, const struct textlcd_modes *modes)
{
	const u16 steps[] = {
		HD44780_CONTROL,
		us2066_function(modes) | US2066_EXTENDED,
		US2066_ROM,
		TEXTLCD_DATA | (modes->rom == TEXTLCD_ROM_US2066_B ? US2066_ROM_B : US2066_ROM_C),
	};

	us2066_enter_basic_set(pacer, chip, modes);
	textlcd_protocol_set_all(pacer, chip, steps, ARRAY_SIZE(steps));
	us2066_set_registers(pacer, chip, modes);
}

static void us2066_refresh(struct textlcd_pacer *pacer, u8 chip, const struct textlcd_modes *modes)
{
	/* In the basic set, US2066_OLED_LEAVE sets an address. */
	textlcd_protocol_hide_cursor(pacer, chip, modes);
	us2066_enter_basic_set(pacer, chip, modes);
	us2066_set_registers(pacer, chip, modes);
}

/* ROM C has the ST7032's chart. ROM A is not ASCII, and is never used. */
static enum textlcd_rom us2066_pick_rom(const struct textlcd_config *config, enum textlcd_rom asked)
{
	return asked == TEXTLCD_ROM_US2066_B ? asked : TEXTLCD_ROM_ST7032;
}

static const struct textlcd_controller_ops us2066_ops = {
	.start = us2066_start,
	.refresh = us2066_refresh,
	.set_modes = us2066_set_modes,
	.pick_rom = us2066_pick_rom,
};

const struct textlcd_controller textlcd_us2066 = {
	.name = "us2066",
	.ops = &us2066_ops,
	/* The datasheet has no execution times. Libraries allow an HD44780's. */
	.nominal_hz = 270000,
	.slowest_hz = 270000,
	.busy_us = {
		[TEXTLCD_JOB_INSTRUCTION] = 37,
		[TEXTLCD_JOB_RAM] = 37,
		[TEXTLCD_JOB_MODE] = 37,
		[TEXTLCD_JOB_HOME] = 1520,
		[TEXTLCD_JOB_CLEAR] = 1520,
	},
	.power_on_ms = 100,
	.settle_ms = { 100, 200 },	/* tAF, and twice that with the regulator on */
	.rom = TEXTLCD_ROM_ST7032,
	.line_cells = 40,
	.max_contrast = 255,
	.contrast = { 127, 127 },
	.speaks_i2c = true,
	.has_supply_choice = true,
	.has_segment_choice = true,
	.has_four_lines = true,
};
