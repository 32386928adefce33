// SPDX-License-Identifier: GPL-2.0
/* HD44780-family character LCDs: the module, and its driver for GPIO lines. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "driver.h"
#include "user/display.h"

static int textlcd_gpio_start(struct textlcd_bus *bus)
{
	if (!device_property_present(bus->dev, "vdd-supply"))
		return 0;
	return devm_add_action_or_reset(bus->dev, textlcd_gpio_bus_lower, bus);
}

static int textlcd_gpio_probe(struct platform_device *pdev)
{
	struct textlcd_bus *bus = devm_textlcd_gpio_bus(&pdev->dev);
	const struct textlcd_known known = { };

	if (IS_ERR(bus))
		return PTR_ERR(bus);
	return devm_textlcd_add(bus, &known, textlcd_gpio_start);
}

static const struct of_device_id textlcd_gpio_of_match[] = {
	{ .compatible = "hit,hd44780" },
	{ }
};
MODULE_DEVICE_TABLE(of, textlcd_gpio_of_match);

static struct platform_driver textlcd_gpio_driver = {
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = textlcd_gpio_of_match,
		.pm = pm_sleep_ptr(&textlcd_pm_ops),
	},
	.probe = textlcd_gpio_probe,
};

static struct platform_driver *const platform_drivers[] = {
	&textlcd_light_driver,
	&textlcd_gpio_driver,
	&textlcd_virtual_driver,
};

static struct platform_device *virtual_device;

static int __init textlcd_init(void)
{
	int ret;

	textlcd_sysfs_init();
	ret = platform_register_drivers(platform_drivers, ARRAY_SIZE(platform_drivers));
	if (ret)
		return ret;

	ret = textlcd_boards_register();
	if (ret)
		goto unregister_platform;

	/* The virtual display comes last, so that the real ones have their names. */
	virtual_device = textlcd_virtual_register();
	ret = PTR_ERR_OR_ZERO(virtual_device);
	if (!ret)
		return 0;

	textlcd_boards_unregister();
unregister_platform:
	platform_unregister_drivers(platform_drivers, ARRAY_SIZE(platform_drivers));
	return ret;
}
module_init(textlcd_init);

static void __exit textlcd_exit(void)
{
	platform_device_unregister(virtual_device);
	textlcd_boards_unregister();
	platform_unregister_drivers(platform_drivers, ARRAY_SIZE(platform_drivers));
}
module_exit(textlcd_exit);

MODULE_DESCRIPTION("HD44780-family character LCD driver");
MODULE_LICENSE("GPL");
#ifdef TEXTLCD_VERSION
MODULE_VERSION(TEXTLCD_VERSION);
#endif
