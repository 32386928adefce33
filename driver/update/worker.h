/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_WORKER_H
#define TEXTLCD_WORKER_H

#include <linux/kthread.h>
#include <linux/mutex.h>
#include <linux/poll.h>
#include <linux/wait.h>

#include "update/health.h"
#include "update/hold.h"
#include "update/layers.h"
#include "update/light.h"
#include "update/marquee.h"

/**
 * struct textlcd_settings - the sysfs settings that concern the module itself
 * @heal_ms: the longest time that a fault may stay on the display; 0 for no refreshes
 * @contrast: for a controller that sets its own
 * @tuning: "oscillator" and "edge_delay_ns"; taken up when the module is next initialised
 */
struct textlcd_settings {
	unsigned int heal_ms;
	unsigned int contrast;
	struct textlcd_tuning tuning;
};

struct textlcd_worker;

typedef void (*textlcd_notify_t)(struct textlcd_worker *worker, const struct textlcd_report *was);

/**
 * struct textlcd_source - the parts of a display that its worker shows
 * @lock: guards all that the other members point to
 * @screen: the ordinary screen
 * @marquee: its rows that move
 * @layers: what covers it
 * @light: the light, and whether the text sleeps
 * @settings: how to drive the module
 * @notify: called without @lock when the module's status changes; it is
 *	given the report as it was before
 */
struct textlcd_source {
	struct mutex *lock; /* the display's */
	struct textlcd_screen *screen;
	struct textlcd_marquee *marquee;
	struct textlcd_layers *layers;
	struct textlcd_light *light;
	const struct textlcd_settings *settings;
	textlcd_notify_t notify;
};

/**
 * struct textlcd_worker - keeps a display up to date; private to worker.c
 * @source: what to show
 * @thread: runs @work
 * @work: does everything that is due
 * @done: woken when @changes_shown moves
 * @running: @work may be queued
 * @queued_for: the time for which @work was last queued
 * @changes: counts what users have done
 * @changes_taken: how much of that is in @target
 * @changes_shown: how much of that has been sent to the module
 * @hold: when the other changes are taken
 * @next_event: the next step of a marquee, or end of a pop-up, flash or timeout
 * @refreshed_at: the end of the last refresh
 * @refresh_took: the length of the last one that met no trouble
 * @troubles: how many in a row have met trouble
 * @report: what @health said after its last operation
 * @control: the display control of @target's frame, as it is while the text is awake
 * @target: what the module should show
 * @health: drives the module
 *
 * The lock guards all but @health. That belongs to @work, or to whoever has
 * stopped it, and nobody else changes @report or @target.
 */
struct textlcd_worker {
	struct textlcd_source source;
	struct kthread_worker *thread;
	struct kthread_delayed_work work;
	wait_queue_head_t done;
	bool running;
	u64 queued_for;
	unsigned long changes;
	unsigned long changes_taken;
	unsigned long changes_shown;
	struct textlcd_hold hold;
	u64 next_event;
	u64 refreshed_at;
	u64 refresh_took;
	unsigned int troubles;
	struct textlcd_report report;
	u8 control;
	struct textlcd_target target;
	struct textlcd_health health;
};

int textlcd_worker_init(struct textlcd_worker *worker, const struct textlcd_source *source,
			struct textlcd_bus *bus, const struct textlcd_config *config);
void textlcd_worker_destroy(struct textlcd_worker *worker);

/* Call these without the lock. */
void textlcd_worker_start(struct textlcd_worker *worker);
void textlcd_worker_stop(struct textlcd_worker *worker);
void textlcd_worker_show_last(struct textlcd_worker *worker, enum textlcd_light_mode mode);
int textlcd_worker_wait(struct textlcd_worker *worker, unsigned long changes, long timeout);

/* Call these with the lock held. */
void textlcd_worker_changed(struct textlcd_worker *worker);
void textlcd_worker_written(struct textlcd_worker *worker);
bool textlcd_worker_hold(struct textlcd_worker *worker);
void textlcd_worker_hurry(struct textlcd_worker *worker);

static inline const struct textlcd_report *textlcd_worker_report(struct textlcd_worker *worker)
{
	return &worker->report;
}

static inline const struct textlcd_frame *textlcd_worker_shown(struct textlcd_worker *worker)
{
	return &worker->target.frame;
}

/* These need no lock. */

/* What to give textlcd_worker_wait(), to wait for all changes so far. */
static inline unsigned long textlcd_worker_changes(const struct textlcd_worker *worker)
{
	return READ_ONCE(worker->changes);
}

/* Have poll() look again after each update, the last one included. */
static inline void textlcd_worker_poll(struct textlcd_worker *worker, struct file *file,
				       poll_table *table)
{
	poll_wait(file, &worker->done, table);
}

#endif
