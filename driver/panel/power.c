// SPDX-License-Identifier: GPL-2.0
/* The module's supply and its reset line. Both are optional. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "panel/panel.h"

/* The longest that a datasheet asks for is tL of an ST7032i's XRESET, 100 us. */
#define RESET_US	1000

/* This sets its direction too: another program may have left it an input, as with any line. */
void textlcd_power_release_reset(const struct textlcd_config *config)
{
	gpiod_direction_output(config->reset, 0);
}

/* Pulse the reset line, and return whether there is one. The power-on time must follow. */
bool textlcd_power_reset(const struct textlcd_config *config)
{
	if (!config->reset)
		return false;

	gpiod_direction_output(config->reset, 1);
	fsleep(RESET_US);
	textlcd_power_release_reset(config);
	fsleep(RESET_US);
	return true;
}

/**
 * devm_textlcd_power_on() - supply the module until @dev is unbound, and reset it
 * @dev: the device that is being probed
 * @config: its node, which gets the reset line
 *
 * Return: 0, or a negative error code after logging one line.
 */
int devm_textlcd_power_on(struct device *dev, struct textlcd_config *config)
{
	int ret;

	/* Hold the module in reset while its supply rises. */
	config->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(config->reset))
		return dev_err_probe(dev, PTR_ERR(config->reset),
				     "reset-gpios must name a free GPIO\n");

	if (device_property_present(dev, "vdd-supply")) {
		ret = devm_regulator_get_enable(dev, "vdd");
		if (ret)
			return dev_err_probe(dev, ret,
					     "vdd-supply must name a regulator that works\n");
	}

	textlcd_power_reset(config);
	return 0;
}
