// SPDX-License-Identifier: GPL-2.0
/*
 * Each display has one worker, and nothing else uses its bus. It runs when the core
 * has something due, and to refresh the module so often that no fault outlasts
 * heal_ms. With neither ahead, no timer is pending.
 *
 * On GPIO lines the worker sleeps after each character. On a busy CPU an ordinary
 * task, even at nice -20, may then wait a timer tick or more for its turn, and a
 * screen takes seconds. So there the worker has the lowest real-time priority.
 * An I2C board takes a screen in a few messages, and its worker stays ordinary.
 */

#include <linux/backlight.h>
#include <linux/sched.h>

#include "compat.h"
#include "user/display.h"

/*
 * Between a fault and its repair lie, at worst, the rest of one refresh, the
 * pause, an update, the refresh that finds the fault, and the redraw.
 */
#define REFRESHES_PER_REPAIR	4

/* After so many troubled refreshes in a row, the module is probably not there at all. */
#define QUICK_RETRIES		20

/* Have the worker run at @when, and not at the time for which it was queued before. */
void textlcd_worker_queue(struct textlcd *lcd, u64 when)
{
	u64 now = textlcd_now();
	unsigned long delay = msecs_to_jiffies(min_t(u64, when - min(when, now), INT_MAX));

	lockdep_assert_held(&lcd->lock);
	lcd->queued_for = when;
	/* The timer wheel is up to an eighth late, so close in on the time instead. */
	if (when != TEXTLCD_NEVER)
		kthread_mod_delayed_work(lcd->thread, &lcd->work, delay - delay / 8);
}

static u64 textlcd_worker_refresh_time(struct textlcd *lcd)
{
	u64 spent = REFRESHES_PER_REPAIR * lcd->refresh_ms +
		    textlcd_health_recovery_ms(&lcd->health);
	u64 limit = lcd->core.settings.heal_ms;

	lockdep_assert_held(&lcd->lock);
	if (!limit)
		return TEXTLCD_NEVER;
	if (lcd->report.refused && lcd->troubles > QUICK_RETRIES)
		spent = 0;
	else if (lcd->report.status == TEXTLCD_STATUS_NO_ANSWER || lcd->troubles)
		spent = limit;	/* what follows trouble may take longer than any refresh has */

	/* However short the limit, leave the bus and the CPU to others half the time. */
	return lcd->refreshed_at + max3(limit - min(limit, spent), limit / 4, lcd->refresh_ms);
}

/* A refresh that meets trouble may end at once, or wait for power: it is no measure of others. */
static void textlcd_worker_note_refresh(struct textlcd *lcd, u64 start, bool routine)
{
	lcd->refreshed_at = textlcd_now();
	if (routine)
		lcd->refresh_ms = lcd->refreshed_at - start + jiffies_to_msecs(1);
	lcd->troubles = routine ? 0 : min_t(unsigned int, lcd->troubles, QUICK_RETRIES) + 1;
}

/* Tell users what the last operation has done, and release those who wait for it. */
static void textlcd_worker_publish(struct textlcd *lcd)
{
	enum textlcd_status was = lcd->report.status;
	bool gone;

	mutex_lock(&lcd->lock);
	textlcd_health_report(&lcd->health, &lcd->report);
	gone = textlcd_core_is_gone(&lcd->core);
	mutex_unlock(&lcd->lock);

	if (lcd->report.status != was && !gone) {
		if (lcd->report.status == TEXTLCD_STATUS_NO_ANSWER)
			dev_warn_ratelimited(lcd->bus->dev, "the module does not answer\n");
		else if (was == TEXTLCD_STATUS_NO_ANSWER)
			dev_info_ratelimited(lcd->bus->dev, "the module answers again\n");
		sysfs_notify(&lcd->misc.this_device->kobj, NULL, "status");
	}
	WRITE_ONCE(lcd->changes_shown, lcd->core.changes_taken);
	wake_up_all(&lcd->done);
}

/* A backlight device follows the light. Its brightness is left to the user. */
static void textlcd_worker_switch_backlight(struct textlcd *lcd, bool force)
{
	bool on = lcd->core.target.light;

	if (!force && on == lcd->backlight_on)
		return;

	lcd->backlight_on = on;
	if (on)
		backlight_enable(lcd->backlight);
	else
		backlight_disable(lcd->backlight);
}

static void textlcd_worker_run(struct kthread_work *work)
{
	struct textlcd *lcd = container_of(work, struct textlcd, work.work);
	bool state_is_new, power_up, refresh;
	enum textlcd_action action;
	u64 now;

	mutex_lock(&lcd->lock);
	textlcd_bus_begin(lcd->bus);
	now = textlcd_now();
	lcd->queued_for = 0;
	state_is_new = lcd->state_is_new;
	lcd->state_is_new = false;
	action = textlcd_core_update(&lcd->core, now);
	if (lcd->core.state == TEXTLCD_RUNNING) {
		power_up = state_is_new;
		refresh = !power_up && now >= textlcd_worker_refresh_time(lcd);
		if (lcd->on_sleep && lcd->core.asleep)
			lcd->on_sleep(lcd->on_sleep_data);
	} else {
		power_up = false;
		/* The last message stays for good, so any fault must be mended now. */
		refresh = state_is_new && lcd->core.state > TEXTLCD_UNBOUND;
	}
	mutex_unlock(&lcd->lock);

	if (action) {
		if (power_up || action == TEXTLCD_ACTION_INITIALISE)
			textlcd_health_start(&lcd->health, power_up);
		else
			textlcd_health_update(&lcd->health);
		textlcd_worker_switch_backlight(lcd, state_is_new);
		textlcd_worker_publish(lcd);
	}
	if (power_up)
		textlcd_worker_note_refresh(lcd, now, true);
	if (refresh) {
		now = textlcd_now();
		textlcd_worker_note_refresh(lcd, now, textlcd_health_refresh(&lcd->health));
		textlcd_worker_publish(lcd);
	}

	mutex_lock(&lcd->lock);
	if (lcd->core.state == TEXTLCD_RUNNING)
		textlcd_worker_queue(lcd, min(textlcd_core_due(&lcd->core),
					      textlcd_worker_refresh_time(lcd)));
	mutex_unlock(&lcd->lock);
	textlcd_bus_rest(lcd->bus);
}

/* The worker rests until the display's state is set. */
int textlcd_worker_create(struct textlcd *lcd)
{
	struct kthread_worker *thread;

	thread = kthread_run_worker(0, "textlcd/%s", dev_name(lcd->bus->dev));
	if (IS_ERR(thread))
		return PTR_ERR(thread);

	if (lcd->bus->on_gpio)
		sched_set_fifo_low(thread->task);
	lcd->thread = thread;
	kthread_init_delayed_work(&lcd->work, textlcd_worker_run);
	init_waitqueue_head(&lcd->done);
	textlcd_health_init(&lcd->health, lcd->bus, &lcd->config, &lcd->core.target);
	textlcd_health_report(&lcd->health, &lcd->report);
	return 0;
}

/**
 * textlcd_set_state() - start or stop a display, and wait until the module shows that
 * @lcd: its character device must be registered
 * @state: %TEXTLCD_RUNNING initialises a module that may have just been powered. In
 *	any other state, the worker leaves the bus alone once this has returned.
 *
 * Hang the tty up before a final state, since its closer may be waiting for the worker.
 */
void textlcd_set_state(struct textlcd *lcd, enum textlcd_state state)
{
	mutex_lock(&lcd->lock);
	textlcd_core_set_state(&lcd->core, state, textlcd_now());
	lcd->state_is_new = true;
	textlcd_worker_queue(lcd, 0);
	mutex_unlock(&lcd->lock);
	kthread_flush_worker(lcd->thread);
}
