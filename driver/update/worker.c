// SPDX-License-Identifier: GPL-2.0
/*
 * Each display has one worker, which does all that takes time. It runs:
 *
 * - after a change, as soon as hold.c allows;
 * - for each step of a marquee, and when a pop-up, a flash or a timeout ends;
 * - to refresh the module, so often that no fault outlasts heal_ms.
 *
 * With none of these ahead, no timer is pending.
 *
 * On the CPU's own GPIO lines the worker sleeps after each character. On a busy CPU
 * an ordinary task may then wait a timer tick or more for its turn, and a screen
 * takes seconds. So there the worker has the lowest real-time priority, and bus.c
 * limits its share. Behind I2C it stays ordinary: it cannot tell how much of a call
 * the adapter spends spinning, and would take the adapter's lock away from others.
 */

#include <linux/device.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "compat.h"
#include "update/deadline.h"
#include "update/worker.h"

/*
 * Between a fault and its repair lie, at worst, the rest of one refresh, the
 * pause, an update, the refresh that finds the fault, and the redraw.
 */
#define REFRESHES_PER_REPAIR	4

/* After so many troubled refreshes in a row, the module is probably not there at all. */
#define QUICK_RETRIES		20

/* Beside a task at nice 0, the scheduler gives this one a quarter of the CPU. */
#define QUARTER_NICE		5

/* What the module needs in order to show the target. */
enum action {
	ACTION_NONE,
	ACTION_UPDATE,
	ACTION_INITIALISE,
	ACTION_POWER_UP,
};

static u64 refresh_time(const struct textlcd_worker *worker)
{
	u64 limit = msecs_to_jiffies(worker->source.settings->heal_ms);
	u64 spent = REFRESHES_PER_REPAIR * worker->refresh_took +
		    msecs_to_jiffies(textlcd_health_recovery_ms(&worker->health));
	bool absent = worker->report.status == TEXTLCD_STATUS_NO_ANSWER;

	if (!limit)
		return TEXTLCD_NEVER;
	if (worker->report.refused && worker->troubles > QUICK_RETRIES)
		spent = 0;
	else if (absent || worker->troubles)
		spent = limit;	/* what follows trouble may take longer than any refresh has */

	/* However short the limit, leave the bus and the CPU to others half the time. */
	return worker->refreshed_at +
	       max3(limit - min(limit, spent), limit / 4, worker->refresh_took);
}

/* While changes wait, the screen may be half written, and nothing else may draw it. */
static bool changes_wait(const struct textlcd_worker *worker)
{
	return textlcd_hold_due(&worker->hold) != TEXTLCD_NEVER;
}

static void queue_at(struct textlcd_worker *worker, u64 when)
{
	u64 now = get_jiffies_64();
	u64 delay = when > now ? min_t(u64, when - now, MAX_JIFFY_OFFSET) : 0;

	lockdep_assert_held(worker->source.lock);
	worker->queued_for = when;
	if (!worker->running || when == TEXTLCD_NEVER)
		return;

	/* The timer wheel is up to an eighth late, so close in on the time instead. */
	kthread_mod_delayed_work(worker->thread, &worker->work, delay - delay / 8);
}

static void queue_for_changes(struct textlcd_worker *worker)
{
	u64 when = textlcd_hold_due(&worker->hold);

	if (when < worker->queued_for)
		queue_at(worker, when);
}

static void queue_next(struct textlcd_worker *worker)
{
	u64 when = changes_wait(worker) ? textlcd_hold_due(&worker->hold) : worker->next_event;

	queue_at(worker, min(when, refresh_time(worker)));
}

static const struct textlcd_screen *front(struct textlcd_worker *worker)
{
	return textlcd_layers_front(worker->source.layers);
}

/* Returns whether @frame differs from the one before. */
static bool take_frame(struct textlcd_worker *worker, const struct textlcd_frame *frame)
{
	struct textlcd_frame *last = &worker->target.frame;
	bool differs;

	last->control = worker->control;
	differs = memcmp(last, frame, sizeof(*frame));
	memcpy(last, frame, sizeof(*frame));
	worker->control = frame->control;
	return differs;
}

/* Take what users have changed, if that is due. @frame is room to draw in. */
static enum action take_changes(struct textlcd_worker *worker, struct textlcd_frame *frame, u64 now)
{
	const struct textlcd_source *source = &worker->source;
	struct textlcd_target *target = &worker->target;
	bool initialise = source->screen->requests & TEXTLCD_REQUEST_INIT;

	if (!textlcd_hold_take(&worker->hold, front(worker), &target->frame, now, frame))
		return ACTION_NONE;

	if (!changes_wait(worker))
		worker->changes_taken = worker->changes;
	if (take_frame(worker, frame))
		textlcd_light_wake(source->light);
	source->screen->requests = 0;
	target->contrast = source->settings->contrast;
	target->tuning = source->settings->tuning;
	return initialise ? ACTION_INITIALISE : ACTION_UPDATE;
}

/* Take what time alone has changed, and return whether that shows. @frame is room to draw in. */
static bool take_events(struct textlcd_worker *worker, struct textlcd_frame *frame, bool awake,
			u64 now)
{
	const struct textlcd_source *source = &worker->source;
	u64 *next = &worker->next_event;
	bool moved = textlcd_marquee_run(source->marquee, source->screen, awake, now, next);

	if (!textlcd_layers_expire(source->layers, now, next) && !moved)
		return false;

	textlcd_render(frame, &worker->target.frame, front(worker));
	return take_frame(worker, frame);
}

/* Set the target to what is due at @now. */
static enum action plan(struct textlcd_worker *worker, u64 now)
{
	struct textlcd_target *target = &worker->target;
	const u8 last_control = target->frame.control;
	const u32 last_light = target->light;
	struct textlcd_frame frame;
	enum action action = take_changes(worker, &frame, now);
	bool awake, changed;

	if (!action && changes_wait(worker))
		return ACTION_NONE;

	worker->next_event = TEXTLCD_NEVER;
	target->light = textlcd_light_color(worker->source.light, now, &worker->next_event);
	awake = textlcd_light_shows_text(worker->source.light, now, &worker->next_event);
	changed = !changes_wait(worker) && take_events(worker, &frame, awake, now);
	target->frame.control = worker->control & ~(awake ? 0 : HD44780_CONTROL_DISPLAY);
	textlcd_light_tell_of_sleep(worker->source.light);

	if (!action && (changed || target->light != last_light ||
			target->frame.control != last_control))
		return ACTION_UPDATE;
	return action;
}

/* Tell users what the last operation has done. */
static void publish(struct textlcd_worker *worker)
{
	const struct textlcd_report was = worker->report;

	mutex_lock(worker->source.lock);
	textlcd_health_report(&worker->health, &worker->report);
	mutex_unlock(worker->source.lock);

	if (worker->report.status != was.status)
		worker->source.notify(worker, &was);
	WRITE_ONCE(worker->changes_shown, worker->changes_taken);
	wake_up_all(&worker->done);
}

static void show(struct textlcd_worker *worker, enum action action)
{
	if (action == ACTION_UPDATE)
		textlcd_health_update(&worker->health);
	else
		textlcd_health_start(&worker->health, action == ACTION_POWER_UP);
	textlcd_light_switch_dimmer(worker->source.light, worker->target.light);
	publish(worker);
}

/* A refresh that meets trouble may end at once, or wait for power: it is no measure of others. */
static void note_refresh(struct textlcd_worker *worker, u64 start, bool routine)
{
	mutex_lock(worker->source.lock);
	worker->refreshed_at = get_jiffies_64();
	if (routine)
		worker->refresh_took = worker->refreshed_at - start + 1;
	worker->troubles = routine ? 0 : min_t(unsigned int, worker->troubles, QUICK_RETRIES) + 1;
	mutex_unlock(worker->source.lock);
}

static void refresh(struct textlcd_worker *worker)
{
	u64 start = get_jiffies_64();

	note_refresh(worker, start, textlcd_health_refresh(&worker->health));
	publish(worker);
}

static void run(struct kthread_work *work)
{
	struct textlcd_worker *worker = container_of(work, struct textlcd_worker, work.work);
	enum action action;
	bool refresh_is_due;
	u64 now;

	mutex_lock(worker->source.lock);
	textlcd_bus_begin(worker->health.bus);
	now = get_jiffies_64();
	worker->queued_for = 0;
	action = plan(worker, now);
	refresh_is_due = now >= refresh_time(worker);
	mutex_unlock(worker->source.lock);

	if (action)
		show(worker, action);
	if (refresh_is_due)
		refresh(worker);

	mutex_lock(worker->source.lock);
	queue_next(worker);
	mutex_unlock(worker->source.lock);
	textlcd_bus_rest(worker->health.bus);
}

/* Returns 0, or an error if there is no thread for the zeroed @worker. It starts out stopped. */
int textlcd_worker_init(struct textlcd_worker *worker, const struct textlcd_source *source,
			struct textlcd_bus *bus, const struct textlcd_config *config)
{
	worker->thread = kthread_run_worker(0, "textlcd/%s", dev_name(bus->dev));
	if (IS_ERR(worker->thread))
		return PTR_ERR(worker->thread);

	if (bus->realtime)
		sched_set_fifo_low(worker->thread->task);
	else
		set_user_nice(worker->thread->task, QUARTER_NICE);
	worker->source = *source;
	kthread_init_delayed_work(&worker->work, run);
	init_waitqueue_head(&worker->done);
	textlcd_hold_reset(&worker->hold);
	worker->target.contrast = config->contrast;
	worker->target.tuning = config->tuning;
	textlcd_health_init(&worker->health, bus, config, &worker->target);
	textlcd_health_report(&worker->health, &worker->report);
	return 0;
}

/* End the thread of a worker that is stopped for good. */
void textlcd_worker_destroy(struct textlcd_worker *worker)
{
	kthread_destroy_worker(worker->thread);
}

/* While the worker is stopped, its caller does the work. */
static enum action plan_now(struct textlcd_worker *worker, enum textlcd_light_mode mode)
{
	enum action action;

	textlcd_bus_begin(worker->health.bus);
	mutex_lock(worker->source.lock);
	textlcd_light_set_mode(worker->source.light, mode);
	textlcd_worker_changed(worker);
	textlcd_worker_hurry(worker);
	action = plan(worker, get_jiffies_64());
	mutex_unlock(worker->source.lock);
	return action;
}

/* Initialise a module that may have just been powered, and keep it up to date. */
void textlcd_worker_start(struct textlcd_worker *worker)
{
	u64 start = get_jiffies_64();

	plan_now(worker, TEXTLCD_LIGHT_RUNNING);
	show(worker, ACTION_POWER_UP);
	note_refresh(worker, start, true);

	mutex_lock(worker->source.lock);
	worker->running = true;
	queue_next(worker);
	mutex_unlock(worker->source.lock);
}

void textlcd_worker_stop(struct textlcd_worker *worker)
{
	mutex_lock(worker->source.lock);
	worker->running = false;
	mutex_unlock(worker->source.lock);
	kthread_cancel_delayed_work_sync(&worker->work);
}

/* Show the screen once more after textlcd_worker_stop(), and release all who wait. */
void textlcd_worker_show_last(struct textlcd_worker *worker, enum textlcd_light_mode mode)
{
	show(worker, plan_now(worker, mode));
	/* The shutdown message stays for good, so mend any fault now. */
	if (mode == TEXTLCD_LIGHT_SHUTDOWN)
		refresh(worker);
}

/* Call after changing anything in the source. */
void textlcd_worker_changed(struct textlcd_worker *worker)
{
	textlcd_light_take_requests(worker->source.light, &worker->source.screen->requests);
	WRITE_ONCE(worker->changes, worker->changes + 1);
	textlcd_hold_note_change(&worker->hold);
	queue_for_changes(worker);
}

/* Call in place of textlcd_worker_changed() after a write to a file that may stay open. */
void textlcd_worker_written(struct textlcd_worker *worker)
{
	textlcd_hold_note_write(&worker->hold, front(worker), &worker->target.frame);
	textlcd_worker_changed(worker);
}

/* Call as a writer closes its file. Returns whether the display is to stay as it is for now. */
bool textlcd_worker_hold(struct textlcd_worker *worker)
{
	if (!worker->running ||
	    !textlcd_hold_note_close(&worker->hold, front(worker), &worker->target.frame))
		return false;

	queue_for_changes(worker);
	return true;
}

/* Have the changes that are waiting shown now. */
void textlcd_worker_hurry(struct textlcd_worker *worker)
{
	textlcd_hold_hurry(&worker->hold);
	queue_for_changes(worker);
}

static bool is_shown(const struct textlcd_worker *worker, unsigned long changes)
{
	return (long)(READ_ONCE(worker->changes_shown) - changes) >= 0;
}

/**
 * textlcd_worker_wait() - wait until changes have been sent to the module
 * @worker: the display's
 * @changes: from textlcd_worker_changes()
 * @timeout: in jiffies, and any signal ends the wait too; or 0, to wait unless killed
 *
 * Return: 0, -EINTR or -ETIMEDOUT.
 */
int textlcd_worker_wait(struct textlcd_worker *worker, unsigned long changes, long timeout)
{
	long left;

	if (!timeout)
		return wait_event_killable(worker->done, is_shown(worker, changes)) ? -EINTR : 0;

	left = wait_event_interruptible_timeout(worker->done, is_shown(worker, changes), timeout);
	if (left < 0)
		return -EINTR;
	return left ? 0 : -ETIMEDOUT;
}
