// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C port of an AiP31068, ST7032i or US2066. It acknowledges a byte whether
 * or not the controller is ready for it.
 *
 * It is assumed that a busy controller drops the byte, and that each ignores the
 * bus-width bit. A read hangs an AiP31068 until it loses power.
 */

#include "i2c.h"

#define CONTROL_CO	BIT(7)
#define CONTROL_RS	BIT(6)
#define US2066_PART_ID	0x21

struct native {
	struct sim_chip chip;
	u8 control;
	bool control_next, id_next;
};

static struct native *to_native(struct sim_chip *chip)
{
	return container_of(chip, struct native, chip);
}

static bool start(struct sim_chip *chip, u8 address, bool reading)
{
	struct sim_panel *panel = chip->panel;
	struct sim_controller *c = panel->controllers;

	if (address != chip->address || c->hung || panel->stopped)
		return false;

	c->addressed = true;
	to_native(chip)->control_next = true;
	if (!reading || panel->config.model == SIM_US2066)
		return true;

	sim_violation(panel, SIM_FORBIDDEN_READ, "this controller cannot be read");
	c->hung = panel->config.model == SIM_AIP31068;
	return c->hung;
}

static void take(struct native *native, u8 byte)
{
	struct sim_panel *panel = native->chip.panel;

	if (!native->control_next) {
		sim_controller_write(panel, panel->controllers, native->control & CONTROL_RS, byte);
		native->control_next = native->control & CONTROL_CO;
		return;
	}

	if (byte & ~(CONTROL_CO | CONTROL_RS))
		sim_violation(panel, SIM_BAD_INSTRUCTION, "%#04x is no control byte", byte);
	native->control = byte;
	native->control_next = false;
}

static bool write(struct sim_chip *chip, u8 byte, unsigned int index)
{
	struct sim_panel *panel = chip->panel;
	struct sim_controller *c = panel->controllers;

	if (!c->addressed)
		return false;

	if (c->lose_pulse || c->extra_clock)
		panel->last_fault_ns = panel->now;
	if (!c->lose_pulse)
		take(to_native(chip), c->extra_clock ? (byte & BIT(7)) | byte >> 1 : byte);
	c->lose_pulse = false;
	c->extra_clock = false;

	sim_fault_count_edge(panel);
	return true;
}

/* Only the status: no datasheet draws an I2C read. */
static u8 read(struct sim_chip *chip)
{
	struct sim_panel *panel = chip->panel;
	struct sim_controller *c = panel->controllers;
	struct native *native = to_native(chip);
	u8 byte = native->id_next ? US2066_PART_ID : c->reg.address;

	native->id_next = !native->id_next;
	return c->hung ? 0xff : byte | (panel->now < c->busy_until ? BIT(7) : 0);
}

static const struct sim_chip_ops native_ops = {
	.start = start,
	.write = write,
	.read = read,
};

int sim_native_add(struct sim_panel *panel)
{
	struct sim_chip *chip;

	chip = sim_i2c_add(panel, &native_ops, panel->config.i2c_address, sizeof(struct native));
	if (!chip)
		return -ENOMEM;

	chip->on_board = true;
	sim_bus_init(panel, 0);
	return panel->config.light_chip ? sim_light_add(panel) : 0;
}
