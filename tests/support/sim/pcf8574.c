// SPDX-License-Identifier: GPL-2.0
/*
 * The PCF8574 in front of the module. It powers up with all pins high, which to the
 * module is the middle of a read.
 */

#include "i2c.h"

struct pcf8574 {
	struct sim_chip chip;
	u16 signals_of[256];	/* for each value of the port */
};

static struct pcf8574 *to_pcf8574(struct sim_chip *chip)
{
	return container_of(chip, struct pcf8574, chip);
}

/* A pin is pulled down hard, and up only weakly. */
static bool write_port(struct sim_chip *chip, u8 port, unsigned int index)
{
	u32 high = to_pcf8574(chip)->signals_of[port];

	chip->regs[0] = port;
	sim_bus_drive(chip->panel, high ^ chip->panel->config.active_low, ~high);
	return true;
}

static u8 read_port(struct sim_chip *chip)
{
	struct sim_panel *panel = chip->panel;
	u32 low = ~(sim_bus_sample(panel, panel->wired) ^ panel->config.active_low);
	u8 port = chip->regs[0];
	unsigned int pin;

	for (pin = 0; pin < BITS_PER_BYTE; pin++)
		if (to_pcf8574(chip)->signals_of[BIT(pin)] & low)
			port &= ~BIT(pin);
	return port;
}

static void reset_port(struct sim_chip *chip)
{
	write_port(chip, 0xff, 0);
}

static void upset_port(struct sim_chip *chip, u8 number, u8 value)
{
	write_port(chip, value, 0);
}

static const struct sim_chip_ops backpack_ops = {
	.write = write_port,
	.read = read_port,
	.reset = reset_port,
	.upset = upset_port,
	.register_count = 1,
};

int sim_pcf8574_add(struct sim_panel *panel)
{
	const struct sim_config *config = &panel->config;
	unsigned int port, signal;
	struct sim_chip *chip;

	chip = sim_i2c_add(panel, &backpack_ops, config->i2c_address, sizeof(struct pcf8574));
	if (!chip)
		return -ENOMEM;

	chip->on_board = true;
	chip->regs[0] = 0xff;
	for (port = 0; port <= U8_MAX; port++)
		for (signal = 0; signal < SIM_SIGNALS; signal++)
			if (panel->wired & BIT(signal) && port & BIT(config->lines[signal]))
				to_pcf8574(chip)->signals_of[port] |= BIT(signal);

	panel->chip = chip;
	sim_bus_init(panel, ~config->active_low);
	return 0;
}
