// SPDX-License-Identifier: GPL-2.0
/* What all of a display's files share: its lifetime, its lock, and waiting for its worker. */

#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/utsname.h>

#include "user/display.h"

static enum textlcd_rom textlcd_pick_rom(const struct textlcd_core *core, enum textlcd_rom asked)
{
	return textlcd_config_rom(&container_of(core, struct textlcd, core)->config, asked);
}

/* A suspended display with its boot message and one reference, or an error pointer. */
struct textlcd *textlcd_create(struct textlcd_bus *bus, const struct textlcd_config *config,
			       struct backlight_device *backlight)
{
	struct textlcd *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	char release[sizeof("Linux-") + __NEW_UTS_LEN];
	int ret;

	if (!lcd)
		return ERR_PTR(-ENOMEM);

	kref_init(&lcd->ref);
	mutex_init(&lcd->lock);
	lcd->config = *config;
	lcd->bus = bus;
	lcd->backlight = backlight;

	lcd->core.pick_rom = textlcd_pick_rom;
	lcd->core.max_contrast = config->controller->max_contrast;
	lcd->core.has_color = bus->has_color;
	lcd->core.settings.rom = config->rom;
	lcd->core.settings.backlight = config->light_at_boot;
	lcd->core.settings.contrast = config->contrast;
	lcd->core.settings.tuning = config->tuning;
	textlcd_core_init(&lcd->core, &lcd->config.geometry);

	snprintf(release, sizeof(release), "Linux-%s", init_utsname()->release);
	ret = textlcd_core_print_boot_message(&lcd->core, config->boot_message ?: release,
					      textlcd_now());
	if (!ret)
		ret = textlcd_worker_create(lcd);
	if (ret) {
		textlcd_put(lcd);
		return ERR_PTR(ret);
	}
	return lcd;
}

static void textlcd_release(struct kref *ref)
{
	struct textlcd *lcd = container_of(ref, struct textlcd, ref);
	unsigned int i;

	if (lcd->thread)
		kthread_destroy_worker(lcd->thread);
	textlcd_core_destroy(&lcd->core);
	for (i = 0; i < ARRAY_SIZE(lcd->text_files); i++)
		kfree(lcd->text_files[i].bytes);
	mutex_destroy(&lcd->lock);
	kfree(lcd);
}

void textlcd_put(struct textlcd *lcd)
{
	might_sleep();
	kref_put(&lcd->ref, textlcd_release);
}

/* Returns 0 with the lock held, or -ENODEV without it. */
int textlcd_lock(struct textlcd *lcd)
{
	mutex_lock(&lcd->lock);
	if (textlcd_core_is_gone(&lcd->core)) {
		mutex_unlock(&lcd->lock);
		return -ENODEV;
	}
	return 0;
}

/* Unlock, and have the worker follow whatever was changed in the core. */
void textlcd_unlock(struct textlcd *lcd)
{
	u64 due = textlcd_core_due(&lcd->core);

	lockdep_assert_held(&lcd->lock);
	if (lcd->core.state == TEXTLCD_RUNNING && due < lcd->queued_for)
		textlcd_worker_queue(lcd, due);
	mutex_unlock(&lcd->lock);
}

static bool textlcd_has_shown(const struct textlcd *lcd, unsigned long changes)
{
	return (long)(READ_ONCE(lcd->changes_shown) - changes) >= 0;
}

/**
 * textlcd_wait_for_changes() - wait until all changes so far have been sent to the module
 * @lcd: locked; this unlocks it
 * @timeout: in jiffies, and any signal ends the wait too; or 0, to wait unless killed
 *
 * Return: 0, -EINTR or -ETIMEDOUT.
 */
int textlcd_wait_for_changes(struct textlcd *lcd, long timeout)
{
	unsigned long changes = lcd->core.changes;
	long left;

	textlcd_unlock(lcd);
	/* A task that dies of a signal no longer has it pending when its files are closed. */
	if (current->flags & PF_SIGNALED)
		return -EINTR;
	if (!timeout)
		return wait_event_killable(lcd->done, textlcd_has_shown(lcd, changes)) ? -EINTR : 0;

	left = wait_event_interruptible_timeout(lcd->done, textlcd_has_shown(lcd, changes),
						timeout);
	if (left < 0)
		return -EINTR;
	return left ? 0 : -ETIMEDOUT;
}

/**
 * textlcd_flush() - update the display now, and wait until it shows all changes
 * @lcd: not locked
 * @timeout: as for textlcd_wait_for_changes()
 *
 * Return: 0, -EIO if the module is known not to answer, -ENODEV, -EINTR or -ETIMEDOUT.
 */
int textlcd_flush(struct textlcd *lcd, long timeout)
{
	int ret = textlcd_lock(lcd);

	if (ret)
		return ret;

	/* The module may be back by now, so try it again before giving an error. */
	if (lcd->report.status == TEXTLCD_STATUS_NO_ANSWER)
		textlcd_core_changed(&lcd->core, textlcd_now());
	textlcd_core_hurry(&lcd->core);

	ret = textlcd_wait_for_changes(lcd, timeout) ?: textlcd_lock(lcd);
	if (ret)
		return ret;

	ret = lcd->report.status == TEXTLCD_STATUS_NO_ANSWER ? -EIO : 0;
	textlcd_unlock(lcd);
	return ret;
}

/* Flush, unless a module that answers has just been cleared and is likely to be drawn again. */
int textlcd_flush_for_close(struct textlcd *lcd)
{
	int ret = textlcd_lock(lcd);
	bool held;

	if (ret)
		return ret;

	held = textlcd_core_closed(&lcd->core, textlcd_now()) &&
	       lcd->report.status != TEXTLCD_STATUS_NO_ANSWER;
	textlcd_unlock(lcd);
	return held ? 0 : textlcd_flush(lcd, 0);
}

/* Returns whether the display was asleep, and wakes it if a key is @down. */
bool textlcd_poll_sleep(struct textlcd *lcd, bool down)
{
	bool asleep;

	if (textlcd_lock(lcd))
		return false;
	asleep = down ? textlcd_core_press(&lcd->core, textlcd_now()) : lcd->core.asleep;
	textlcd_unlock(lcd);
	return asleep;
}

/* @call runs with the lock held, once or more each time that the display sleeps. NULL ends that. */
void textlcd_on_sleep(struct textlcd *lcd, void (*call)(void *data), void *data)
{
	mutex_lock(&lcd->lock);
	lcd->on_sleep = call;
	lcd->on_sleep_data = data;
	mutex_unlock(&lcd->lock);
}
