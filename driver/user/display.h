/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's shell around a display's core: its lock, its worker and its files. */
#ifndef TEXTLCD_DISPLAY_H
#define TEXTLCD_DISPLAY_H

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/kref.h>
#include <linux/kthread.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/wait.h>

#include "core/core.h"
#include "update/health.h"

/**
 * struct textlcd_text_file - how far the latest writer and reader of a row or message have come
 * @writer: only compared. A later file at the same address starts at offset 0.
 * @write_end: the offset at which its text would go on
 * @stores: the core's count after that write, which moves on if /dev/lcd replaces the text
 * @bytes: the writer's text so far, from kmalloc()
 * @count: number of @bytes
 * @goes_on: the line in a row has room, and its last piece filled a buffer
 * @read_end: the length of the text when it was last read from its start
 */
struct textlcd_text_file {
	const struct file *writer;
	loff_t write_end;
	unsigned int stores;
	char *bytes;
	size_t count;
	bool goes_on;
	size_t read_end;
};

/**
 * struct textlcd - one display
 * @ref: held by the bound device, by the tty and by each open file
 * @config: what its node says
 * @bus: its wiring
 * @backlight: the node's backlight device, or %NULL
 * @misc: the character device, which carries the sysfs files
 * @name: the name of @misc
 * @number: the N of /dev/lcdN
 * @tty: the terminal, or %NULL
 * @reboot_notifier: shows the last message
 * @panic_notifier: shows the reason for a kernel panic
 * @thread: the worker, which runs @work
 * @work: does everything that is due
 * @done: woken when @changes_shown moves
 * @lock: guards the members from here to @report, and is never held across the bus
 * @core: what the display should show
 * @text_files: for the first settings of the core's table
 * @on_sleep: called while a timeout keeps the display asleep, or %NULL
 * @on_sleep_data: its argument
 * @state_is_new: the worker has yet to act on the core's state
 * @queued_for: when @work is to run; 0 while it runs
 * @report: what @health said after its last operation
 * @changes_shown: how many of the core's changes have been sent to the module
 * @health: drives the module
 * @backlight_on: how @backlight was last switched
 * @refreshed_at: the end of the last refresh
 * @refresh_ms: the length of the last one that met no trouble
 * @troubles: how many in a row have met trouble
 *
 * Only probe and unbind change the members before @lock, and only the worker
 * changes those from @report on.
 */
struct textlcd {
	struct kref ref;
	struct textlcd_config config;
	struct textlcd_bus *bus;
	struct backlight_device *backlight;
	struct miscdevice misc;
	char name[sizeof("lcd") + 10];
	unsigned int number;
	struct textlcd_tty *tty;
	struct notifier_block reboot_notifier;
	struct notifier_block panic_notifier;
	struct kthread_worker *thread;
	struct kthread_delayed_work work;
	wait_queue_head_t done;

	struct mutex lock; /* see above */
	struct textlcd_core core;
	struct textlcd_text_file text_files[TEXTLCD_TEXT_SETTINGS];
	void (*on_sleep)(void *data);
	void *on_sleep_data;
	bool state_is_new;
	u64 queued_for;
	struct textlcd_report report;

	unsigned long changes_shown;
	struct textlcd_health health;
	bool backlight_on;
	u64 refreshed_at;
	u64 refresh_ms;
	unsigned int troubles;
};

/* The core's clock. It moves in whole jiffies, as the worker's timer does. */
static inline u64 textlcd_now(void)
{
	return jiffies64_to_msecs(get_jiffies_64());
}

/* display.c */
struct textlcd *textlcd_create(struct textlcd_bus *bus, const struct textlcd_config *config,
			       struct backlight_device *backlight);
void textlcd_put(struct textlcd *lcd);
int textlcd_lock(struct textlcd *lcd);
void textlcd_unlock(struct textlcd *lcd);
int textlcd_wait_for_changes(struct textlcd *lcd, long timeout);
int textlcd_flush(struct textlcd *lcd, long timeout);
int textlcd_flush_for_close(struct textlcd *lcd);
bool textlcd_poll_sleep(struct textlcd *lcd, bool down);
void textlcd_on_sleep(struct textlcd *lcd, void (*call)(void *data), void *data);

/* worker.c */
int textlcd_worker_create(struct textlcd *lcd);
void textlcd_worker_queue(struct textlcd *lcd, u64 when);
void textlcd_set_state(struct textlcd *lcd, enum textlcd_state state);

/* chardev.c */
extern const struct file_operations textlcd_fops;

/* sysfs.c */
extern const struct attribute_group *textlcd_groups[];
void textlcd_sysfs_init(void);

/* shutdown.c */
extern struct platform_driver textlcd_light_driver;
void textlcd_shutdown_register(struct textlcd *lcd);
void textlcd_shutdown_unregister(struct textlcd *lcd);

/* tty.c */
#ifdef CONFIG_TTY
int textlcd_tty_add(struct textlcd *lcd);
void textlcd_tty_hang_up(struct textlcd *lcd);
void textlcd_tty_remove(struct textlcd *lcd);
#else
static inline int textlcd_tty_add(struct textlcd *lcd) { return 0; }
static inline void textlcd_tty_hang_up(struct textlcd *lcd) { }
static inline void textlcd_tty_remove(struct textlcd *lcd) { }
#endif

#endif
