// SPDX-License-Identifier: GPL-2.0
/*
 * Keeping the display right, whatever happens to the module.
 *
 * - An update sends what differs. A refresh reads the RAM back if it can, and
 *   otherwise writes it again.
 * - After any fault, the module is brought in step and drawn anew.
 * - One that stays silent is still sent the text, since it may listen. A board
 *   that refuses its messages is only asked, with one message, whether it is back.
 * - When either answers again it may have just been powered, and is initialised.
 * - If its answers keep coming back garbled, the bus is treated as write-only,
 *   and tried again later.
 * - Silence and garble can both come from slow wires, so either slows the edges
 *   down until the next initialisation.
 */

#include <linux/device.h>
#include <linux/jiffies.h>

#include "panel/power.h"
#include "panel/trace.h"
#include "update/health.h"

/* Faults are rare: so many failures in a row are the checks' own. */
#define TRIES		4

#define RETRY_MS	(30 * MSEC_PER_SEC)
/* Unlike a refresh, an update that fails can be seen. If they fail again at once, wait longer. */
#define LONG_RETRY_MS	(20 * RETRY_MS)

static void set_status(struct textlcd_health *health, enum textlcd_status status)
{
	health->status = status;
	health->absence = TEXTLCD_FAULT_NONE;
	textlcd_sync_set_reading(&health->sync, status == TEXTLCD_STATUS_OK);
	if (health->config->readable && status != TEXTLCD_STATUS_OK)
		textlcd_pacer_slow_edges(&health->sync.pacer);
}

static enum textlcd_status best_status(const struct textlcd_health *health)
{
	return health->config->readable ? TEXTLCD_STATUS_OK : TEXTLCD_STATUS_WRITE_ONLY;
}

static bool is_absence(enum textlcd_fault fault)
{
	return fault == TEXTLCD_FAULT_SILENT || fault == TEXTLCD_FAULT_BUS;
}

static bool retry_is_due(const struct textlcd_health *health)
{
	return health->status == TEXTLCD_STATUS_WRITE_ONLY && health->config->readable &&
	       time_is_before_eq_jiffies64(health->retry_at);
}

static void note_repair(struct textlcd_health *health, enum textlcd_fault fault)
{
	health->repairs++;
	textlcd_repair_log_add(&health->log, fault);
	trace_textlcd_repair(health->bus->dev, textlcd_fault_name(fault));
}

/**
 * textlcd_health_init() - set up, without sending anything
 * @health: zeroed memory
 * @bus: the module's wiring
 * @config: its node
 * @target: what to show; the caller changes it only between two calls
 */
void textlcd_health_init(struct textlcd_health *health, struct textlcd_bus *bus,
			 const struct textlcd_config *config, const struct textlcd_target *target)
{
	health->bus = bus;
	health->config = config;
	textlcd_sync_init(&health->sync, bus, config, target);
	set_status(health, best_status(health));
}

static void wait_for_power(const struct textlcd_health *health)
{
	textlcd_bus_wait(health->bus, ktime_get(),
			 health->config->controller->power_on_ms * NSEC_PER_MSEC);
}

/* Call right after textlcd_sync_start() or textlcd_sync_restore() has met @fault. */
static void carry_on_unanswered(struct textlcd_health *health, enum textlcd_fault fault)
{
	set_status(health, TEXTLCD_STATUS_NO_ANSWER);
	health->absence = fault;
	if (fault == TEXTLCD_FAULT_SILENT)
		textlcd_sync_redraw(&health->sync);
}

static enum textlcd_fault rewrite(struct textlcd_health *health)
{
	enum textlcd_fault fault = textlcd_sync_restore(&health->sync);

	if (fault)
		return fault;
	return textlcd_sync_redraw(&health->sync);
}

static void stop_reading(struct textlcd_health *health)
{
	unsigned int ms = health->failed_updates > TRIES ? LONG_RETRY_MS : RETRY_MS;
	enum textlcd_fault fault;

	set_status(health, TEXTLCD_STATUS_WRITE_ONLY);
	fault = rewrite(health);
	if (fault) {
		carry_on_unanswered(health, fault);
		return;
	}

	health->retry_at = get_jiffies_64() + msecs_to_jiffies(ms);
	if (health->config->readable && !health->warned)
		dev_warn(health->bus->dev,
			 "read-back keeps failing: using fixed waits, and trying again later\n");
	health->warned = true;
}

/* Returns whether the module answers, and has been drawn. */
static bool recover(struct textlcd_health *health)
{
	struct textlcd_sync *sync = &health->sync;
	bool was_absent = health->absence;
	unsigned int tries;

	set_status(health, best_status(health));
	for (tries = 0; tries < TRIES; tries++) {
		enum textlcd_fault fault = textlcd_sync_restore(sync);

		/* One that falls silent may be restarting; one that speaks up just has. */
		if (is_absence(fault) != was_absent) {
			wait_for_power(health);
			if (was_absent)
				fault = textlcd_sync_start(sync);
			else
				fault = textlcd_sync_restore(sync);
			was_absent = false;
		}
		if (is_absence(fault)) {
			carry_on_unanswered(health, fault);
			return false;
		}
		if (!fault && !textlcd_sync_redraw(sync))
			return true;
	}
	stop_reading(health);
	return false;
}

/* Recover from @fault, and record it if that works. */
static bool repair(struct textlcd_health *health, enum textlcd_fault fault)
{
	bool mended = recover(health);

	if (mended)
		note_repair(health, fault);
	return mended;
}

/*
 * What a refresh has mended is read once more, which tells a bad cell from a bad
 * read. Returns whether all was well.
 */
static bool inspect(struct textlcd_health *health)
{
	enum textlcd_fault first = TEXTLCD_FAULT_NONE;
	unsigned int tries;

	for (tries = 0; tries < TRIES; tries++) {
		enum textlcd_fault fault = textlcd_sync_inspect(&health->sync);

		if (!fault) {
			if (first)
				note_repair(health, first);
			return !first;
		}
		if (!first)
			first = fault;
		if (fault != TEXTLCD_FAULT_TEXT && fault != TEXTLCD_FAULT_GLYPH && !recover(health))
			return false;
	}
	stop_reading(health);
	return false;
}

/* It takes a whole read-back without a wrong bit to be believed again. */
static void try_reading_again(struct textlcd_health *health)
{
	enum textlcd_fault fault;

	set_status(health, TEXTLCD_STATUS_OK);
	fault = textlcd_sync_restore(&health->sync);
	if (is_absence(fault))
		recover(health);
	else if (fault || textlcd_sync_inspect(&health->sync))
		stop_reading(health);
}

/* Initialise the module from whatever state it is in, and show the target. */
void textlcd_health_start(struct textlcd_health *health, bool just_powered)
{
	enum textlcd_fault fault;

	if (textlcd_power_reset(health->config) || just_powered)
		wait_for_power(health);
	set_status(health, best_status(health));
	fault = textlcd_sync_start(&health->sync);
	if (is_absence(fault))
		carry_on_unanswered(health, fault);
	else if (fault || textlcd_sync_redraw(&health->sync))
		recover(health);
}

/* Show the target. Nothing is sent to a healthy module that shows it already. */
void textlcd_health_update(struct textlcd_health *health)
{
	bool checked = health->status == TEXTLCD_STATUS_OK;
	enum textlcd_fault fault = TEXTLCD_FAULT_NONE;

	/* A module that only listens needs its changes in the diff's order too. */
	if (health->absence != TEXTLCD_FAULT_BUS)
		fault = textlcd_sync_update(&health->sync);
	if (health->absence)
		fault = health->absence;

	if (fault) {
		if (repair(health, fault) && checked && ++health->failed_updates >= TRIES)
			stop_reading(health);
	} else if (textlcd_sync_wrote(&health->sync)) {
		if (checked)
			health->failed_updates = 0;
		if (retry_is_due(health))
			try_reading_again(health);
	}
}

/* Undo any upset of a module that has been sent the target. Returns whether all was well. */
bool textlcd_health_refresh(struct textlcd_health *health)
{
	enum textlcd_fault fault;

	if (health->status == TEXTLCD_STATUS_OK) {
		trace_textlcd_refresh(health->bus->dev, "read-back");
		return inspect(health);
	}
	if (health->absence) {
		trace_textlcd_refresh(health->bus->dev, "search");
		repair(health, health->absence);
		return false;
	}
	if (retry_is_due(health)) {
		trace_textlcd_refresh(health->bus->dev, "retry");
		try_reading_again(health);
		return false;
	}

	trace_textlcd_refresh(health->bus->dev, "rewrite");
	fault = rewrite(health);
	if (fault)
		repair(health, fault);
	return !fault;
}

/* Fill in @report with what the last call has learnt. */
void textlcd_health_report(const struct textlcd_health *health, struct textlcd_report *report)
{
	report->status = health->status;
	report->refused = health->absence == TEXTLCD_FAULT_BUS;
	report->polling = textlcd_sync_polls(&health->sync);
	report->repairs = health->repairs;
	report->log = health->log;
}

/*
 * How long a repair may have to wait for the module. One that browns out just
 * before a refresh is deaf to it, and the next refresh waits too. After that,
 * one that makes its own supply has to bring it up.
 */
unsigned int textlcd_health_recovery_ms(const struct textlcd_health *health)
{
	const struct textlcd_controller *controller = health->config->controller;

	return 2 * controller->power_on_ms + controller->settle_ms[health->config->five_volt];
}
