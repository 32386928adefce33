// SPDX-License-Identifier: GPL-2.0
/* The virtual display: the whole driver, on a bus that goes nowhere. */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#include "device.h"
#include "drivers.h"
#include "number.h"
#include "tables/hd44780.h"

static char *size;
static struct textlcd_shape shape;
static struct platform_device *device;

/* Returns whether a real module could have this size. */
static bool read_size(const char *text, struct textlcd_shape *result)
{
	struct textlcd_geometry geometry;
	unsigned int columns, rows;
	int length = 0;

	if (sscanf(text, "%2ux%1u%n", &columns, &rows, &length) != 2)
		return false;

	*result = textlcd_usual_shape(columns, rows);
	result->split_row = !strcmp(text + length, "-split");
	return (!text[length] || result->split_row) && !textlcd_geometry_init(&geometry, result);
}

/* Refused here, a bad size touches no real display, and a built-in driver starts without it. */
static int set_size(const char *text, const struct kernel_param *param)
{
	struct textlcd_shape wanted;

	if (!read_size(text, &wanted)) {
		pr_err(KBUILD_MODNAME ": virtual=%s is not a size. Give COLUMNSxROWS, as in 20x4: 1 to 4 rows of up to 40 columns, or one row of up to 64\n",
		       text);
		return -EINVAL;
	}
	shape = wanted;
	return param_set_charp(text, param);
}

static const struct kernel_param_ops size_ops = {
	.set = set_size,
	.get = param_get_charp,
	.free = param_free_charp,
};
module_param_cb(virtual, &size_ops, &size, 0444);
MODULE_PARM_DESC(virtual, "Add a display with no hardware, of a size such as 20x4");

static int virtual_flush(struct textlcd_bus *bus)
{
	return 0;
}

static int virtual_write(struct textlcd_bus *bus, const struct textlcd_pulse *pulse, u8 lines)
{
	return 0;
}

static int virtual_light(struct textlcd_bus *bus, u32 color)
{
	return 0;
}

static const struct textlcd_bus_ops virtual_ops = {
	.reset = virtual_flush,
	.write = virtual_write,
	.flush = virtual_flush,
	.light = virtual_light,
};

static int virtual_probe(struct platform_device *pdev)
{
	struct textlcd_bus *bus = devm_kzalloc(&pdev->dev, sizeof(*bus), GFP_KERNEL);
	const struct textlcd_known known = {
		.columns = shape.columns,
		.rows = shape.rows,
		.split_row = shape.split_row,
	};

	if (!bus)
		return -ENOMEM;

	bus->ops = &virtual_ops;
	bus->dev = &pdev->dev;
	bus->width = BITS_PER_BYTE;
	bus->chips = shape.chips;
	return devm_textlcd_add(bus, &known, NULL);
}

static struct platform_driver virtual_driver = {
	.driver = {
		.name = TEXTLCD_VIRTUAL_NAME,
		.pm = pm_sleep_ptr(&textlcd_pm_ops),
	},
	.probe = virtual_probe,
};

/* Add the display that the module's parameter asks for, if it does. */
int textlcd_virtual_init(void)
{
	int ret;

	if (!size)
		return 0;

	ret = platform_driver_register(&virtual_driver);
	if (ret)
		return ret;

	device = platform_device_register_simple(TEXTLCD_VIRTUAL_NAME, PLATFORM_DEVID_NONE,
						 NULL, 0);
	if (IS_ERR(device))
		platform_driver_unregister(&virtual_driver);
	return PTR_ERR_OR_ZERO(device);
}

void textlcd_virtual_exit(void)
{
	if (!device)
		return;

	platform_device_unregister(device);
	platform_driver_unregister(&virtual_driver);
}
