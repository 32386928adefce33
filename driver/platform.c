// SPDX-License-Identifier: GPL-2.0
/* The platform driver: a module on GPIO lines. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "bus/gpio.h"
#include "device.h"
#include "drivers.h"

static int platform_start(struct textlcd_bus *bus)
{
	if (!device_property_present(bus->dev, "vdd-supply"))
		return 0;
	return devm_add_action_or_reset(bus->dev, textlcd_gpio_bus_lower, bus);
}

static int platform_probe(struct platform_device *pdev)
{
	struct textlcd_bus *bus = devm_textlcd_gpio_bus(&pdev->dev);
	const struct textlcd_known known = { };

	if (IS_ERR(bus))
		return PTR_ERR(bus);
	return devm_textlcd_add(bus, &known, platform_start);
}

static const struct of_device_id platform_of_match[] = {
	{ .compatible = "hit,hd44780" },
	{ }
};
MODULE_DEVICE_TABLE(of, platform_of_match);

struct platform_driver textlcd_platform_driver = {
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = platform_of_match,
		.pm = pm_sleep_ptr(&textlcd_pm_ops),
	},
	.probe = platform_probe,
};
