// SPDX-License-Identifier: GPL-2.0
/* The machine's last words: the shutdown message, or the reason for a kernel panic. */

#include <linux/panic_notifier.h>
#include <linux/reboot.h>

#include "panel/panic.h"
#include "text/screen.h"
#include "user/display.h"
#include "user/files.h"
#include "user/tty.h"

/* The display takes time, so it comes after those that tell a watchdog or a hypervisor. */
#define PANIC_PRIORITY	(INT_MIN + 1)

/* A notifier runs before any device is shut down, the I2C adapter included. */
static int show_last_message(struct notifier_block *block, unsigned long event, void *unused)
{
	struct textlcd *lcd = container_of(block, struct textlcd, reboot_notifier);
	size_t length;
	const u8 *text;

	textlcd_tty_hang_up(lcd);
	textlcd_close_down(lcd);

	mutex_lock(&lcd->lock);
	text = textlcd_last_message(lcd, event, &length);
	textlcd_print(lcd, text, length);
	mutex_unlock(&lcd->lock);

	textlcd_worker_show_last(&lcd->worker, TEXTLCD_LIGHT_SHUTDOWN);
	if (textlcd_light_outlast_shutdown(&lcd->light))
		dev_warn(lcd->misc.parent, "the backlight may not stay on\n");
	return NOTIFY_DONE;
}

/*
 * The other CPUs are stopped, perhaps with locks held, and the stack may be
 * nearly full. So this uses only the node's facts, the timings and its own buffers.
 */
static int show_panic(struct notifier_block *block, unsigned long event, void *reason)
{
	struct textlcd *lcd = container_of(block, struct textlcd, panic_notifier);
	const struct textlcd_geometry *geometry = &lcd->config.geometry;
	static struct textlcd_screen screen;
	static char text[TEXTLCD_MAX_CELLS];
	size_t length;

	/* While the system is suspended, a write to the GPIO chip may never return. */
	if (!lcd->worker.running && !lcd->gone)
		return NOTIFY_DONE;

	length = scnprintf(text, sizeof(text), "Kernel panic%s%s", geometry->rows > 1 ? "\n" : ": ",
			   (const char *)reason);
	textlcd_screen_init(&screen, geometry, lcd->config.rom);
	textlcd_wrap(&screen, (const u8 *)text, length);
	textlcd_panic_draw(lcd->bus, &lcd->config, &lcd->settings.tuning, screen.page.cells);
	return NOTIFY_DONE;
}

void textlcd_shutdown_register(struct textlcd *lcd)
{
	lcd->reboot_notifier.notifier_call = show_last_message;
	register_reboot_notifier(&lcd->reboot_notifier);

	lcd->panic_notifier.notifier_call = show_panic;
	lcd->panic_notifier.priority = PANIC_PRIORITY;
	atomic_notifier_chain_register(&panic_notifier_list, &lcd->panic_notifier);
}

void textlcd_shutdown_unregister(struct textlcd *lcd)
{
	atomic_notifier_chain_unregister(&panic_notifier_list, &lcd->panic_notifier);
	unregister_reboot_notifier(&lcd->reboot_notifier);
}
