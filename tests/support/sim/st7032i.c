// SPDX-License-Identifier: GPL-2.0
/*
 * What the ST7032i adds to the HD44780: an instruction set for its own LCD supply. It is
 * dark without its follower, or at 3.3 V without its booster. Both settle in 200 ms.
 */

#include <linux/math64.h>
#include <linux/time64.h>

#include "sim.h"

#define SUPPLY_SETTLE_NS	(200 * NSEC_PER_MSEC)
#define USUAL_FREQUENCY		4

static void reset(struct sim_controller *c)
{
	/* The straps leave eight glyphs, without their twins. */
	c->ext = (struct sim_extended){
		.frequency = USUAL_FREQUENCY, .ratio = 2, .contrast = 32, .glyph_slots = 1,
	};
}

static void switch_supply(struct sim_panel *panel, struct sim_controller *c, u8 *part, bool on)
{
	if (on && !*part)
		c->supply_due = panel->now + SUPPLY_SETTLE_NS;
	*part = on;
}

static bool second_set(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	struct sim_extended *ext = &c->ext;

	switch (byte >> 4) {
	case 0x1:
		ext->bias = !!(byte & BIT(3));
		ext->frequency = byte & 7;
		sim_controller_retime(panel);
		return true;
	case 0x4:
		ext->in_icons = 1;
		return true;
	case 0x5:
		ext->icons = !!(byte & BIT(3));
		switch_supply(panel, c, &ext->booster, byte & BIT(2));
		ext->contrast = (byte & 3) << 4 | (ext->contrast & 0xf);
		if (ext->booster && panel->config.five_volt)
			sim_violation(panel, SIM_BAD_SUPPLY, "the booster is on at 5 V");
		return true;
	case 0x6:
		switch_supply(panel, c, &ext->follower, byte & BIT(3));
		ext->ratio = byte & 7;
		return true;
	case 0x7:
		ext->contrast = (ext->contrast & 0x30) | (byte & 0xf);
		return true;
	}
	return false;
}

static bool instruction(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	if (c->ext.second_set && second_set(panel, c, byte))
		return true;

	switch (fls(byte) - 1) {
	case SIM_FUNCTION_SET:
		c->ext.second_set = byte & BIT(0);
		if ((byte & 0x0c) == 0x0c)
			sim_violation(panel, SIM_BAD_INSTRUCTION, "double height with two lines");
		break;
	case SIM_DISPLAY_CONTROL:
		if (byte & BIT(2) && !c->reg.display && panel->now < c->supply_due)
			sim_violation(panel, SIM_INIT_WAIT,
				      "display on came %llu ns before the LCD supply was steady",
				      c->supply_due - panel->now);
		break;
	case SIM_CLEAR:
	case SIM_HOME:
	case SIM_SET_CGRAM_ADDRESS:
	case SIM_SET_DDRAM_ADDRESS:
		c->ext.in_icons = 0;
		break;
	}
	return false;
}

/* These displays have no icons to show it. */
static bool data(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	return c->ext.in_icons;
}

/* V0, in mV */
static u32 drive(const struct sim_panel *panel, const struct sim_controller *c)
{
	static const u16 percent[] = { 100, 125, 150, 180, 200, 250, 300, 375 };
	u32 vdd = panel->config.five_volt ? 5000 : 3300;

	if (!c->ext.follower || !(c->ext.booster || panel->config.five_volt))
		return 0;
	return percent[c->ext.ratio] * vdd * (c->ext.contrast + 36) / 10000;
}

static bool is_garbled(const struct sim_panel *panel, const struct sim_controller *c)
{
	return c->reg.tall_font && c->reg.two_lines;
}

/* F2-0 tune the one oscillator, and the datasheet gives the frame rates that result. */
static u32 oscillator_hz(const struct sim_panel *panel, const struct sim_controller *c)
{
	static const u16 frame_hz[] = { 122, 131, 144, 161, 183, 221, 274, 347 };

	return div_u64((u64)panel->config.oscillator_hz * frame_hz[c->ext.frequency],
		       frame_hz[USUAL_FREQUENCY]);
}

const struct sim_extension sim_st7032i = {
	.masks = {
		.second_set = 1, .contrast = 0x3f, .in_icons = 1, .icons = 1, .bias = 1,
		.frequency = 7, .booster = 1, .follower = 1, .ratio = 7,
	},
	.reset = reset,
	.instruction = instruction,
	.data = data,
	.drive = drive,
	.is_garbled = is_garbled,
	.oscillator_hz = oscillator_hz,
};
