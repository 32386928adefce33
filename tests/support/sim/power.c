// SPDX-License-Identifier: GPL-2.0
/*
 * The module's supply, as a regulator, and its reset pin, as a GPIO chip of one line.
 * While either stops the module, it is dark and takes nothing.
 */

#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "compat.h"
#include "sim.h"

/* An ST7032i's tL. A US2066 needs less. */
#define RESET_PULSE_NS	(100 * NSEC_PER_USEC)

static int switch_supply(struct regulator_dev *supply, bool on)
{
	struct sim_panel *panel = rdev_get_drvdata(supply);
	unsigned long flags = sim_lock(panel);

	sim_fault_stop(panel, SIM_UNPOWERED, !on);
	sim_unlock(panel, flags);
	return 0;
}

static int supply_enable(struct regulator_dev *supply)
{
	return switch_supply(supply, true);
}

static int supply_disable(struct regulator_dev *supply)
{
	return switch_supply(supply, false);
}

static int supply_is_enabled(struct regulator_dev *supply)
{
	struct sim_panel *panel = rdev_get_drvdata(supply);

	return !(READ_ONCE(panel->stopped) & SIM_UNPOWERED);
}

static int register_supply(struct sim_panel *panel)
{
	static const struct regulator_ops ops = {
		.enable = supply_enable,
		.disable = supply_disable,
		.is_enabled = supply_is_enabled,
	};
	static const struct regulator_desc description = {
		.name = "sim-vdd",
		.ops = &ops,
		.type = REGULATOR_VOLTAGE,
		.owner = THIS_MODULE,
	};
	static const struct regulator_init_data switchable = {
		.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
	};
	struct regulator_config config = {
		.dev = panel->dev,
		.of_node = panel->dev->of_node,
		.init_data = &switchable,
		.driver_data = panel,
	};

	return PTR_ERR_OR_ZERO(devm_regulator_register(panel->dev, &description, &config));
}

static int reset_output(struct gpio_chip *chip, unsigned int line, int high)
{
	struct sim_panel *panel = gpiochip_get_data(chip);
	unsigned long flags = sim_lock(panel);
	u64 held = panel->now - panel->reset_began;

	if (!high && !(panel->stopped & SIM_IN_RESET))
		panel->reset_began = panel->now;
	if (high && panel->stopped & SIM_IN_RESET && held < RESET_PULSE_NS)
		sim_violation(panel, SIM_INIT_WAIT, "the reset lasted %llu ns, not 100 us", held);
	sim_fault_stop(panel, SIM_IN_RESET, !high);
	sim_unlock(panel, flags);
	return 0;
}

static GPIO_SET_RESULT reset_set(struct gpio_chip *chip, unsigned int line, int high)
{
	return (GPIO_SET_RESULT)reset_output(chip, line, high);
}

static int reset_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int register_reset_line(struct sim_panel *panel)
{
	struct gpio_chip *chip = devm_kzalloc(panel->dev, sizeof(*chip), GFP_KERNEL);
	int err;

	if (!chip)
		return -ENOMEM;

	*chip = (struct gpio_chip){
		.label = "sim-reset",
		.parent = panel->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = 1,
		.set = reset_set,
		.direction_output = reset_output,
		.get_direction = reset_get_direction,
		.fwnode = of_fwnode_handle(of_get_child_by_name(panel->dev->of_node, "reset")),
	};
	err = devm_gpiochip_add_data(panel->dev, chip, panel);
	fwnode_handle_put(chip->fwnode);
	return err;
}

int sim_power_register(struct sim_panel *panel)
{
	int err = 0;

	if (panel->config.supply)
		err = IS_ENABLED(CONFIG_REGULATOR) ? register_supply(panel) : -ENODEV;
	if (err)
		return err;
	return panel->config.reset_line ? register_reset_line(panel) : 0;
}
