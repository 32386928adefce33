// SPDX-License-Identifier: GPL-2.0
/* A display's life: its name, its files, suspend and removal. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "driver.h"
#include "user/display.h"

static int textlcd_suspend(struct device *dev)
{
	textlcd_set_state(dev_get_drvdata(dev), TEXTLCD_SUSPENDED);
	return 0;
}

static int textlcd_resume(struct device *dev)
{
	textlcd_set_state(dev_get_drvdata(dev), TEXTLCD_RUNNING);
	return 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(textlcd_pm_ops, textlcd_suspend, textlcd_resume);

static int textlcd_register_misc(struct textlcd *lcd, struct device *dev)
{
	int ret = textlcd_number_get(dev);

	if (ret < 0)
		return ret;

	lcd->number = ret;
	if (lcd->number)
		snprintf(lcd->name, sizeof(lcd->name), "lcd%u", lcd->number);
	else
		strscpy(lcd->name, "lcd", sizeof(lcd->name));
	lcd->misc = (struct miscdevice){
		.minor = lcd->number ? MISC_DYNAMIC_MINOR : LCD_MINOR,
		.name = lcd->name,
		.fops = &textlcd_fops,
		.groups = textlcd_groups,
		.parent = dev,
	};
	ret = misc_register(&lcd->misc);
	if (ret) {
		textlcd_number_put(dev, lcd->number);
		return dev_err_probe(dev, ret, "cannot add /dev/%s; does another driver have it?\n",
				     lcd->name);
	}
	return 0;
}

static void textlcd_remove(struct textlcd *lcd)
{
	textlcd_tty_hang_up(lcd);
	textlcd_set_state(lcd, TEXTLCD_UNBOUND);
	textlcd_tty_remove(lcd);
	misc_deregister(&lcd->misc);
	textlcd_number_put(lcd->misc.parent, lcd->number);
	textlcd_put(lcd);
}

static void textlcd_unbind(void *lcd)
{
	textlcd_shutdown_unregister(lcd);
	textlcd_remove(lcd);
}

static struct backlight_device *textlcd_find_backlight(struct device *dev)
{
	struct backlight_device *backlight;

	if (!device_property_present(dev, "backlight"))
		return NULL;

	backlight = devm_of_find_backlight(dev);
	if (IS_ERR(backlight))
		dev_err_probe(dev, PTR_ERR(backlight), "backlight must name a backlight device\n");
	else if (!backlight)
		dev_warn(dev, "backlight is ignored: no such device, or no kernel support\n");
	return backlight;
}

/**
 * devm_textlcd_add() - offer a display to users until its device is unbound
 * @bus: its device and its wiring; not used after the unbind
 * @known: what the node may leave out
 * @start: optional; called with the power on, when nothing can defer the probe any more
 *
 * Each device that binds has all deferred probes tried again. A probe that
 * registered one and then deferred would loop for ever, so only @start may register.
 *
 * A module that does not answer is no error, since it may be plugged in later.
 *
 * Return: 0, or a negative error code.
 */
int devm_textlcd_add(struct textlcd_bus *bus, const struct textlcd_known *known,
		     int (*start)(struct textlcd_bus *bus))
{
	struct backlight_device *backlight;
	struct device *dev = bus->dev;
	struct textlcd_config config;
	struct textlcd *lcd;
	int ret;

	ret = textlcd_config_read(&config, bus, known);
	if (ret)
		return ret;
	bus->timing = &config.controller->timing;

	/* Before the power, or each deferral would switch the supply on and off. */
	backlight = textlcd_find_backlight(dev);
	if (IS_ERR(backlight))
		return PTR_ERR(backlight);

	ret = devm_textlcd_power_on(dev, &config);
	if (ret)
		return ret;

	ret = start ? start(bus) : 0;
	if (ret)
		return ret;

	lcd = textlcd_create(bus, &config, backlight);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	ret = textlcd_register_misc(lcd, dev);
	if (ret) {
		textlcd_put(lcd);
		return ret;
	}

	dev_set_drvdata(dev, lcd);
	textlcd_set_state(lcd, TEXTLCD_RUNNING);
	ret = textlcd_tty_add(lcd);
	if (ret) {
		textlcd_remove(lcd);
		return ret;
	}

	dev_info(dev, "/dev/%s: %s, %ux%u, %u data lines, %u E, %s, ROM %s, oscillator %u Hz, edge delay %u ns\n",
		 lcd->name, config.controller->name, config.geometry.columns, config.geometry.rows,
		 bus->width, bus->chips, config.readable ? "readable" : "write-only",
		 textlcd_rom_names[textlcd_config_rom(&config, config.rom)],
		 config.tuning.oscillator_hz, config.tuning.edge_ns);
	textlcd_shutdown_register(lcd);
	return devm_add_action_or_reset(dev, textlcd_unbind, lcd);
}
