// SPDX-License-Identifier: GPL-2.0
/* The machine's last words: the shutdown message, or the reason for a kernel panic. */

#include <linux/backlight.h>
#include <linux/panic_notifier.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>

#include "user/display.h"

/* The display takes time, so it comes after those that tell a watchdog or a hypervisor. */
#define PANIC_PRIORITY	(INT_MIN + 1)

static void textlcd_light_shutdown(struct platform_device *pdev)
{
	backlight_enable(platform_get_drvdata(pdev));
}

struct platform_driver textlcd_light_driver = {
	.driver = { .name = KBUILD_MODNAME "-light", .suppress_bind_attrs = true },
	.shutdown = textlcd_light_shutdown,
};

/*
 * pwm-backlight switches its light off when its own device is shut down, which
 * is after the display's turn. But the kernel shuts a device down before its
 * suppliers. So the backlight gets one more supplier, which switches it on again.
 * Only a reboot notifier may call this, because nothing undoes it.
 */
static int textlcd_keep_backlight_on(struct backlight_device *backlight)
{
	struct device *consumer = backlight->dev.parent;
	struct platform_device *supplier;

	if (!consumer)
		return 0;

	supplier = platform_device_register_simple(textlcd_light_driver.driver.name,
						   PLATFORM_DEVID_AUTO, NULL, 0);
	if (IS_ERR(supplier))
		return PTR_ERR(supplier);

	get_device(&backlight->dev);
	platform_set_drvdata(supplier, backlight);
	return device_link_add(consumer, &supplier->dev, DL_FLAG_STATELESS) ? 0 : -EINVAL;
}

/* A notifier runs before any device is shut down, the I2C adapter included. */
static int textlcd_notify_reboot(struct notifier_block *block, unsigned long event, void *unused)
{
	struct textlcd *lcd = container_of(block, struct textlcd, reboot_notifier);

	textlcd_tty_hang_up(lcd);
	if (event == SYS_RESTART)
		textlcd_set_state(lcd, TEXTLCD_RESTARTING);
	else
		textlcd_set_state(lcd, event == SYS_HALT ? TEXTLCD_HALTED : TEXTLCD_POWERED_OFF);

	if (lcd->backlight && lcd->backlight_on && textlcd_keep_backlight_on(lcd->backlight))
		dev_warn(lcd->misc.parent, "the backlight may not stay on\n");
	return NOTIFY_DONE;
}

/*
 * The other CPUs are stopped, perhaps with locks held, and the stack may be
 * nearly full. So this uses only the node's facts, the timings and its own buffers.
 */
static int textlcd_notify_panic(struct notifier_block *block, unsigned long event, void *reason)
{
	struct textlcd *lcd = container_of(block, struct textlcd, panic_notifier);
	const struct textlcd_geometry *geometry = &lcd->config.geometry;
	static struct textlcd_screen screen;
	static char text[TEXTLCD_MAX_CELLS];
	size_t length;

	/* While the system is suspended, a write to the GPIO chip may never return. */
	if (lcd->core.state == TEXTLCD_SUSPENDED)
		return NOTIFY_DONE;

	length = scnprintf(text, sizeof(text), "Kernel panic%s%s", geometry->rows > 1 ? "\n" : ": ",
			   (const char *)reason);
	textlcd_screen_init(&screen, geometry, lcd->config.rom);
	textlcd_wrap(&screen, (const u8 *)text, length, NULL);
	textlcd_panic_draw(lcd->bus, &lcd->config, &lcd->core.settings.tuning, screen.page.cells);
	return NOTIFY_DONE;
}

void textlcd_shutdown_register(struct textlcd *lcd)
{
	lcd->reboot_notifier.notifier_call = textlcd_notify_reboot;
	register_reboot_notifier(&lcd->reboot_notifier);

	lcd->panic_notifier.notifier_call = textlcd_notify_panic;
	lcd->panic_notifier.priority = PANIC_PRIORITY;
	atomic_notifier_chain_register(&panic_notifier_list, &lcd->panic_notifier);
}

void textlcd_shutdown_unregister(struct textlcd *lcd)
{
	atomic_notifier_chain_unregister(&panic_notifier_list, &lcd->panic_notifier);
	unregister_reboot_notifier(&lcd->reboot_notifier);
}
