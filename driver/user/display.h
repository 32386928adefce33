/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_DISPLAY_H
#define TEXTLCD_DISPLAY_H

#include <linux/device.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include "panel/config.h"
#include "text/screen.h"
#include "update/worker.h"

enum { TEXTLCD_ALERT, TEXTLCD_SHUTDOWN, TEXTLCD_REBOOT, TEXTLCD_MESSAGES };

/* The text is from kmalloc(). The length leaves out a final line break. */
struct textlcd_message {
	u8 *text;
	size_t length;
};

/**
 * struct textlcd_text_file - how far the latest writer and reader of a text have come
 * @writer: only compared. A later file at the same address starts at offset 0.
 * @write_end: the offset at which its text would go on
 * @bytes: that text so far, from kmalloc()
 * @count: number of @bytes
 * @goes_on: the line in a row has room, and its last piece filled a buffer
 * @read_end: the length of the text when it was last read from its start
 */
struct textlcd_text_file {
	const struct file *writer;
	loff_t write_end;
	u8 *bytes;
	size_t count;
	bool goes_on;
	size_t read_end;
};

/**
 * struct textlcd - one display
 * @ref: held by the bound device, by the tty and by each open file
 * @config: what its node says; never changes
 * @bus: its wiring; used from here only at a kernel panic
 * @misc: the character device, which carries the sysfs files
 * @name: the name of @misc
 * @number: the N of /dev/lcdN
 * @reboot_notifier: shows the shutdown message
 * @panic_notifier: shows the reason for a kernel panic
 * @lock: guards all that follows, and is never held across the bus
 * @gone: the device is unbound, or the system is going down
 * @screen: what users have asked to see
 * @boot_message_shown: @screen holds nothing that a user wrote
 * @rom: as the node or the user names it; @screen has the nearest that the controller has
 * @marquee: the rows of @screen that move
 * @layers: the pop-ups and the alert, which cover @screen
 * @light: the light, and the timeouts
 * @settings: the sysfs settings that concern the module itself
 * @messages: the text of the alert and the last messages
 * @text_files: the rows, and then the messages
 * @tty: the terminal, or %NULL; only probe and unbind change it
 * @worker: brings all this to the module
 */
struct textlcd {
	struct kref ref;
	struct textlcd_config config;
	struct textlcd_bus *bus;
	struct miscdevice misc;
	char name[sizeof("lcd") + 10];
	unsigned int number;
	struct notifier_block reboot_notifier;
	struct notifier_block panic_notifier;

	struct mutex lock; /* see above */
	bool gone;
	struct textlcd_screen screen;
	bool boot_message_shown;
	enum textlcd_rom rom;
	struct textlcd_marquee marquee;
	struct textlcd_layers layers;
	struct textlcd_light light;
	struct textlcd_settings settings;
	struct textlcd_message messages[TEXTLCD_MESSAGES];
	struct textlcd_text_file text_files[TEXTLCD_MAX_ROWS + TEXTLCD_MESSAGES];
	struct textlcd_tty *tty;
	struct textlcd_worker worker;
};

/* @dev is the one that has the sysfs files. */
static inline struct textlcd *textlcd_from_device(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct textlcd, misc);
}

struct textlcd *textlcd_create(struct textlcd_bus *bus, const struct textlcd_config *config,
			       struct backlight_device *dimmer, textlcd_notify_t notify);
void textlcd_put(struct textlcd *lcd);

/* Call these without the lock. */
int textlcd_lock(struct textlcd *lcd);
int textlcd_flush_timeout(struct textlcd *lcd, long timeout);
int textlcd_flush_for_close(struct textlcd *lcd);
void textlcd_wake(struct textlcd *lcd);
bool textlcd_is_asleep(struct textlcd *lcd);
void textlcd_on_sleep(struct textlcd *lcd, void (*call)(void *data), void *data);
void textlcd_close_down(struct textlcd *lcd);

static inline int textlcd_flush(struct textlcd *lcd)
{
	return textlcd_flush_timeout(lcd, 0);
}

/* Call these with the lock held. */
void textlcd_unlock(struct textlcd *lcd);
void textlcd_unlock_changed(struct textlcd *lcd);
void textlcd_set_rom(struct textlcd *lcd, enum textlcd_rom rom);
void textlcd_dismiss_boot_message(struct textlcd *lcd);
int textlcd_print(struct textlcd *lcd, const void *text, size_t length);

#endif
