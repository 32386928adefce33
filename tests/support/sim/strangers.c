// SPDX-License-Identifier: GPL-2.0
/* Chips on the display's I2C bus that belong to something else. */

#include <linux/string.h>

#include "i2c.h"

static bool port_write(struct sim_chip *chip, u8 byte, unsigned int index)
{
	chip->regs[0] = byte;
	return true;
}

static u8 port_read(struct sim_chip *chip)
{
	return chip->address == SIM_NEIGHBOUR_ADDRESS ? SIM_NEIGHBOUR_BYTE : chip->regs[0];
}

static const struct sim_chip_ops pcf8574_ops = { .write = port_write, .read = port_read };

/* The usual kind of chip: a write starts with a register's number, and each byte moves on. */
static u8 *next_register(struct sim_chip *chip)
{
	u8 *reg = &chip->regs[chip->pointer];

	chip->pointer = (chip->pointer + 1) % chip->ops->register_count;
	return reg;
}

static bool register_write(struct sim_chip *chip, u8 byte, unsigned int index)
{
	if (index)
		*next_register(chip) = byte;
	else if (byte < chip->ops->register_count)
		chip->pointer = byte;
	else
		return false;
	return true;
}

static u8 register_read(struct sim_chip *chip)
{
	return *next_register(chip);
}

static const struct sim_chip_ops sensor_ops = {
	.write = register_write, .read = register_read, .register_count = SIM_CHIP_REGISTERS,
};

/* A BQ24190 after power-on. Register 4 is the voltage to charge to: 0xb2 is 4.208 V. */
static const u8 charger_defaults[] = {
	0x30, 0x1b, 0x60, 0x11, 0xb2, 0x9a, 0x03, 0x4b, 0x00, 0x00, 0x23,
};

static const struct sim_chip_ops charger_ops = {
	.write = register_write, .read = register_read, .register_count = sizeof(charger_defaults),
};

/* At worst, being addressed for a write locks an SPD EEPROM. Then it no longer answers here. */
static bool spd_start(struct sim_chip *chip, u8 address, bool reading)
{
	if (address != chip->address || chip->regs[0])
		return false;
	chip->regs[0] = !reading;
	return true;
}

static bool spd_write(struct sim_chip *chip, u8 byte, unsigned int index)
{
	return true;
}

static u8 spd_read(struct sim_chip *chip)
{
	return 0xff;
}

static const struct sim_chip_ops spd_ops = {
	.start = spd_start, .write = spd_write, .read = spd_read,
};

static int add_stranger(struct sim_panel *panel, u8 address, u8 kind, u16 value)
{
	static const struct sim_chip_ops *const ops[SIM_STRANGER_KINDS] = {
		[SIM_IDLE_PCF8574] = &pcf8574_ops,
		[SIM_RELAYS_PCF8574] = &pcf8574_ops,
		[SIM_CHARGER] = &charger_ops,
		[SIM_SPD_LOCK] = &spd_ops,
		[SIM_SENSOR] = &sensor_ops,
	};
	struct sim_chip *chip;

	if (kind >= SIM_STRANGER_KINDS)
		return -EINVAL;
	if (kind == SIM_RELAYS_MCP23008 || kind == SIM_RELAYS_MCP23017)
		return sim_mcp230xx_add_relays(panel, kind == SIM_RELAYS_MCP23017, address, value);

	chip = sim_i2c_add(panel, ops[kind], address, sizeof(*chip));
	if (!chip)
		return -ENOMEM;

	if (kind == SIM_CHARGER)
		memcpy(chip->regs, charger_defaults, sizeof(charger_defaults));
	else if (kind == SIM_SENSOR)
		memset(chip->regs, value, sizeof(chip->regs));
	else
		chip->regs[0] = kind == SIM_IDLE_PCF8574 ? 0xff : value;
	return 0;
}

int sim_strangers_add(struct sim_panel *panel)
{
	unsigned int i;
	int err;

	for (i = 0; i < SIM_STRANGERS; i++) {
		u32 stranger = panel->config.strangers[i];

		if (!stranger)
			continue;
		err = add_stranger(panel, stranger, stranger >> 8, stranger >> 16);
		if (err)
			return err;
	}
	return add_stranger(panel, SIM_NEIGHBOUR_ADDRESS, SIM_IDLE_PCF8574, 0);
}
