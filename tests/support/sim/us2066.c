// SPDX-License-Identifier: GPL-2.0
/*
 * What the US2066 adds to the HD44780: the extended (RE) and OLED (SD) instruction sets.
 * It is unreadable if its line mode, segments, scan direction, font width, reverse,
 * scroll or fade do not suit the display.
 */

#include <linux/kernel.h>

#include "sim.h"

#define REGULATOR_ON		0x5c
#define UPRIGHT_SCAN		2	/* BDC=1, BDS=0 */
#define ALTERNATE_SEGMENTS	0x10
#define SEGMENT_BITS		0x30
#define FADE_ENABLE		BIT(5)

/* What the next byte is the parameter of. The first two take data, the rest an instruction. */
enum { NOTHING, SELECTION_A, SELECTION_B, FIRST_OLED_COMMAND };

static const struct { u8 command, offset; } oled_commands[] = {
	{ 0x81, offsetof(struct sim_extended, contrast) },
	{ 0xd5, offsetof(struct sim_extended, clock) },
	{ 0xd9, offsetof(struct sim_extended, phase) },
	{ 0xda, offsetof(struct sim_extended, segments) },
	{ 0xdb, offsetof(struct sim_extended, vcomh) },
	{ 0xdc, offsetof(struct sim_extended, vsl_and_gpio) },
	{ 0x23, offsetof(struct sim_extended, fade) },
};

static void reset(struct sim_controller *c)
{
	c->reg.two_lines = 1;
	c->ext = (struct sim_extended){
		.four_lines = 1, .regulator = 1, .contrast = 0x7f, .clock = 0x70, .phase = 0x78,
		.segments = ALTERNATE_SEGMENTS, .vcomh = 0x20,
	};
}

/* Only these states can be reached. */
static void make_possible(struct sim_controller *c)
{
	struct sim_extended *ext = &c->ext;

	if (ext->awaited >= FIRST_OLED_COMMAND + ARRAY_SIZE(oled_commands))
		ext->awaited = NOTHING;
	if (ext->awaited)
		ext->oled_set = ext->awaited >= FIRST_OLED_COMMAND;
	if (ext->awaited || ext->oled_set)
		ext->extended_set = 1;
}

static void refuse(struct sim_panel *panel, u8 byte, const char *set)
{
	sim_violation(panel, SIM_BAD_INSTRUCTION, "%#04x is not in the %s set", byte, set);
}

static void oled_set(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(oled_commands); i++)
		if (byte == oled_commands[i].command)
			c->ext.awaited = FIRST_OLED_COMMAND + i;

	if (byte == 0x78)
		c->ext.oled_set = 0;
	else if (byte != 0x79 && !c->ext.awaited)
		refuse(panel, byte, "OLED");
}

static bool extended_set(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	struct sim_extended *ext = &c->ext;

	switch (fls(byte) - 1) {
	case SIM_CLEAR:
		c->clear_owed = false;
		return false;
	case SIM_ENTRY_MODE:
		ext->scan = byte & 3;
		break;
	case SIM_DISPLAY_CONTROL:
		ext->wide_font = !!(byte & BIT(2));
		ext->four_lines = byte & BIT(0);
		break;
	case SIM_SHIFT:
		/* Which rows double height, shift and scroll apply to. Here it is always all. */
		break;
	case SIM_SET_DDRAM_ADDRESS:
		ext->scroll = byte & 0x3f;
		break;
	default:
		if (byte == 0x71 || byte == 0x72)
			ext->awaited = byte == 0x71 ? SELECTION_A : SELECTION_B;
		else if (byte == 0x78 || byte == 0x79)
			ext->oled_set = byte & BIT(0);
		else
			refuse(panel, byte, "extended");
	}
	return true;
}

static bool basic_set(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	int kind = fls(byte) - 1;

	if (kind == SIM_CLEAR)
		c->clear_owed = false;
	if (kind == SIM_DISPLAY_CONTROL && byte & BIT(2) && c->clear_owed) {
		sim_violation(panel, SIM_LIVE_CHANGE, "no Clear followed the choice of ROM");
		c->clear_owed = false;
	}
	return c->ext.second_set && (kind == SIM_SHIFT || kind == SIM_SET_CGRAM_ADDRESS);
}

/* Section 9.2.2 of the datasheet asks for the display off before this, and a Clear after. */
static void select_rom(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	c->ext.rom = byte >> 2 & 3;
	c->ext.glyph_slots = byte & 3;
	if (c->reg.display)
		sim_violation(panel, SIM_LIVE_CHANGE, "the ROM was chosen with the display on");
	c->clear_owed = !c->reg.display;
}

static void function_set(struct sim_controller *c, u8 byte)
{
	c->reg.two_lines = !!(byte & BIT(3));
	c->ext.extended_set = !!(byte & BIT(1));
	if (c->ext.extended_set) {
		c->ext.glyph_blink = !!(byte & BIT(2));
		c->ext.reverse = byte & BIT(0);
	} else {
		c->reg.tall_font = !!(byte & BIT(2));
		c->ext.second_set = byte & BIT(0);
	}
}

static bool instruction(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	u8 awaited = c->ext.awaited;
	int kind = fls(byte) - 1;

	c->ext.awaited = NOTHING;
	if (awaited >= FIRST_OLED_COMMAND)
		((u8 *)&c->ext)[oled_commands[awaited - FIRST_OLED_COMMAND].offset] = byte;
	else if (c->ext.oled_set)
		oled_set(panel, c, byte);
	else if (kind == SIM_FUNCTION_SET)
		function_set(c, byte);
	else if (c->ext.extended_set)
		return extended_set(panel, c, byte);
	else
		return basic_set(panel, c, byte);
	return true;
}

static bool data(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	struct sim_extended *ext = &c->ext;

	if (ext->awaited == SELECTION_A) {
		ext->regulator = byte == REGULATOR_ON;
		if (!ext->regulator && panel->config.five_volt)
			sim_violation(panel, SIM_BAD_SUPPLY, "the regulator is off at 5 V");
	} else if (ext->awaited == SELECTION_B) {
		select_rom(panel, c, byte);
	} else {
		return false;
	}
	ext->awaited = NOTHING;
	return true;
}

/* A contrast of 0 is dim, but not dark. */
static u32 drive(const struct sim_panel *panel, const struct sim_controller *c)
{
	return c->ext.regulator || !panel->config.five_volt ? 1 + c->ext.contrast : 0;
}

static bool is_garbled(const struct sim_panel *panel, const struct sim_controller *c)
{
	const struct sim_config *config = &panel->config;
	const struct sim_extended *ext = &c->ext;

	return ext->four_lines != (config->rows > 2 || config->four_line_mode) ||
	       (ext->segments & SEGMENT_BITS) !=
			(config->sequential_segments ? 0 : ALTERNATE_SEGMENTS) ||
	       ext->scan != UPRIGHT_SCAN || ext->wide_font || ext->reverse || ext->scroll ||
	       ext->fade & FADE_ENABLE || c->reg.tall_font;
}

const struct sim_extension sim_us2066 = {
	.masks = {
		.second_set = 1, .contrast = 0xff, .glyph_slots = 3, .extended_set = 1,
		.oled_set = 1, .awaited = 0xf, .four_lines = 1, .wide_font = 1, .reverse = 1,
		.glyph_blink = 1, .scan = 3, .scroll = 0x3f, .rom = 3, .regulator = 1,
		.clock = 0xff, .phase = 0xff, .segments = SEGMENT_BITS, .vcomh = 0x70,
		.vsl_and_gpio = 0x83, .fade = 0x3f,
	},
	.reset = reset,
	.make_possible = make_possible,
	.instruction = instruction,
	.data = data,
	.drive = drive,
	.is_garbled = is_garbled,
};
