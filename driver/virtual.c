// SPDX-License-Identifier: GPL-2.0
/* The virtual display: the whole driver, on a bus that goes nowhere. */

#include <linux/module.h>
#include <linux/string.h>

#include "driver.h"

static char *size;

/* Returns whether a real module could have this size. */
static bool virtual_parse_size(const char *text, struct textlcd_shape *shape)
{
	struct textlcd_geometry geometry;
	unsigned int columns, rows;
	int length = 0;

	if (sscanf(text, "%2ux%1u%n", &columns, &rows, &length) != 2)
		return false;

	*shape = textlcd_usual_shape(columns, rows);
	shape->split_row = !strcmp(text + length, "-split");
	return (!text[length] || shape->split_row) && !textlcd_geometry_init(&geometry, shape);
}

/* A bad size is refused before any real display is probed. A built-in driver starts without it. */
static int virtual_set_size(const char *text, const struct kernel_param *param)
{
	struct textlcd_shape shape;

	if (virtual_parse_size(text, &shape))
		return param_set_charp(text, param);

	pr_err(KBUILD_MODNAME ": virtual=%s is not a size. Give COLUMNSxROWS, as in 20x4: 1 to 4 rows of up to 40 columns, or one row of up to 64\n",
	       text);
	return -EINVAL;
}

static const struct kernel_param_ops size_ops = {
	.set = virtual_set_size,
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
	struct textlcd_known known = { };
	struct textlcd_shape shape;

	if (!bus)
		return -ENOMEM;
	if (!size || !virtual_parse_size(size, &shape))
		return -ENODEV;

	known.columns = shape.columns;
	known.rows = shape.rows;
	known.split_row = shape.split_row;
	bus->ops = &virtual_ops;
	bus->dev = &pdev->dev;
	bus->width = BITS_PER_BYTE;
	bus->chips = shape.chips;
	return devm_textlcd_add(bus, &known, NULL);
}

struct platform_driver textlcd_virtual_driver = {
	.driver = {
		.name = TEXTLCD_VIRTUAL_NAME,
		.pm = pm_sleep_ptr(&textlcd_pm_ops),
	},
	.probe = virtual_probe,
};

/* Returns the device that the module's parameter asks for, NULL, or an error pointer. */
struct platform_device *textlcd_virtual_register(void)
{
	if (!size)
		return NULL;
	return platform_device_register_simple(TEXTLCD_VIRTUAL_NAME, PLATFORM_DEVID_NONE, NULL, 0);
}
