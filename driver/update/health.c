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
 *
 * Two faults can slip past the check of an update, and wait for the next refresh. A
 * spike in the middle of a character can spoil that cell and leave the controller in
 * step. And where the flag is not polled, one read at the end is the whole check, so
 * a wrong answer can look right by chance.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/sysfs.h>

#include "panel/trace.h"
#include "update/health.h"

/* Faults are rare: so many failures in a row are the checks' own. */
#define TRIES		4

#define RETRY_MS	(30 * MSEC_PER_SEC)
/* Unlike a refresh, an update that fails can be seen. If they fail again at once, wait longer. */
#define LONG_RETRY_MS	(20 * RETRY_MS)

/* The words in the sysfs file repair_log and in the trace. */
static const char *const fault_names[] = {
	[TEXTLCD_FAULT_TEXT] = "text",
	[TEXTLCD_FAULT_GLYPH] = "glyph",
	[TEXTLCD_FAULT_STEP] = "step",
	[TEXTLCD_FAULT_BUSY] = "busy",
	[TEXTLCD_FAULT_RESET] = "reset",
	[TEXTLCD_FAULT_SILENT] = "silent",
	[TEXTLCD_FAULT_BUS] = "bus",
};

/* Wiring that may not be read is never better than write-only. */
static void health_set_status(struct textlcd_health *health, enum textlcd_status status)
{
	if (health->config->readable && status != TEXTLCD_STATUS_OK)
		textlcd_bus_slow_down(health->bus);
	if (!health->config->readable && status == TEXTLCD_STATUS_OK)
		status = TEXTLCD_STATUS_WRITE_ONLY;
	health->report.status = status;
	health->report.refused = false;
}

static bool fault_is_absence(enum textlcd_fault fault)
{
	return fault == TEXTLCD_FAULT_SILENT || fault == TEXTLCD_FAULT_BUS;
}

/* Why the module does not answer, if it does not. */
static enum textlcd_fault health_absence(const struct textlcd_health *health)
{
	if (health->report.status != TEXTLCD_STATUS_NO_ANSWER)
		return TEXTLCD_FAULT_NONE;
	return health->report.refused ? TEXTLCD_FAULT_BUS : TEXTLCD_FAULT_SILENT;
}

static bool health_retry_is_due(const struct textlcd_health *health)
{
	return health->report.status == TEXTLCD_STATUS_WRITE_ONLY && health->config->readable &&
	       time_is_before_eq_jiffies64(health->retry_at);
}

static void health_log_repair(struct textlcd_health *health, enum textlcd_fault fault)
{
	unsigned int entry = health->report.repairs++ % TEXTLCD_LOGGED_REPAIRS;

	health->report.seconds[entry] = ktime_get_boottime_seconds();
	health->report.faults[entry] = fault;
	trace_textlcd_repair(health->bus->dev, fault_names[fault]);
}

/* Fill the sysfs page @buf with a line for each repair, oldest first. Returns the length. */
ssize_t textlcd_repair_log_emit(const struct textlcd_report *report, char *buf)
{
	unsigned int n = report->repairs - min_t(u32, report->repairs, TEXTLCD_LOGGED_REPAIRS);
	int length = 0;

	for (; n < report->repairs; n++)
		length += sysfs_emit_at(buf, length, "%u %s\n",
					report->seconds[n % TEXTLCD_LOGGED_REPAIRS],
					fault_names[report->faults[n % TEXTLCD_LOGGED_REPAIRS]]);
	return length;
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
	health->target = target;
	health->sink.send = textlcd_sync_send;
	textlcd_bus_measure_clock(bus);
	textlcd_pacer_init(&health->pacer, bus, config, &config->tuning);
	health_set_status(health, TEXTLCD_STATUS_OK);
}

static void health_wait_for_power(const struct textlcd_health *health)
{
	textlcd_bus_wait(health->bus, ktime_get(),
			 health->config->controller->power_on_ms * NSEC_PER_MSEC);
}

/* Call right after textlcd_sync_start() or textlcd_sync_restore() has met @fault. */
static void health_carry_on_unanswered(struct textlcd_health *health, enum textlcd_fault fault)
{
	health_set_status(health, TEXTLCD_STATUS_NO_ANSWER);
	health->report.refused = fault == TEXTLCD_FAULT_BUS;
	if (fault == TEXTLCD_FAULT_SILENT)
		textlcd_sync_redraw(health);
}

static void health_stop_reading(struct textlcd_health *health)
{
	unsigned int ms = health->failed_updates > TRIES ? LONG_RETRY_MS : RETRY_MS;
	enum textlcd_fault fault;

	health_set_status(health, TEXTLCD_STATUS_WRITE_ONLY);
	fault = textlcd_sync_restore(health) ?: textlcd_sync_redraw(health);
	if (fault) {
		health_carry_on_unanswered(health, fault);
		return;
	}

	if (health->config->readable && !health->retry_at)
		dev_warn(health->bus->dev,
			 "read-back keeps failing: using fixed waits, and trying again later\n");
	health->retry_at = get_jiffies_64() + msecs_to_jiffies(ms);
}

/* Returns whether the module answers, and has been drawn. */
static bool health_recover(struct textlcd_health *health)
{
	bool was_absent = health_absence(health);
	unsigned int tries;

	health_set_status(health, TEXTLCD_STATUS_OK);
	for (tries = 0; tries < TRIES; tries++) {
		enum textlcd_fault fault = textlcd_sync_restore(health);

		/* One that falls silent may be restarting; one that speaks up just has. */
		if (fault_is_absence(fault) != was_absent) {
			health_wait_for_power(health);
			if (was_absent)
				fault = textlcd_sync_start(health);
			else
				fault = textlcd_sync_restore(health);
			was_absent = false;
		}
		if (fault_is_absence(fault)) {
			health_carry_on_unanswered(health, fault);
			return false;
		}
		if (!fault && !textlcd_sync_redraw(health))
			return true;
	}
	health_stop_reading(health);
	return false;
}

/* Recover from @fault, and record it if that works. */
static bool health_repair(struct textlcd_health *health, enum textlcd_fault fault)
{
	bool mended = health_recover(health);

	if (mended)
		health_log_repair(health, fault);
	return mended;
}

/*
 * What a refresh has mended is read once more, which tells a bad cell from a bad
 * read. Returns whether all was well.
 */
static bool health_inspect(struct textlcd_health *health)
{
	enum textlcd_fault first = TEXTLCD_FAULT_NONE;
	unsigned int tries;

	for (tries = 0; tries < TRIES; tries++) {
		enum textlcd_fault fault = textlcd_sync_inspect(health);

		if (!fault) {
			if (first)
				health_log_repair(health, first);
			return !first;
		}
		if (!first)
			first = fault;
		if (fault != TEXTLCD_FAULT_TEXT && fault != TEXTLCD_FAULT_GLYPH &&
		    !health_recover(health))
			return false;
	}
	health_stop_reading(health);
	return false;
}

/* It takes a whole read-back without a wrong bit to be believed again. */
static void health_try_reading_again(struct textlcd_health *health)
{
	enum textlcd_fault fault;

	health_set_status(health, TEXTLCD_STATUS_OK);
	fault = textlcd_sync_restore(health);
	if (fault_is_absence(fault))
		health_recover(health);
	else if (fault || textlcd_sync_inspect(health))
		health_stop_reading(health);
}

/* Initialise the module from whatever state it is in, and show the target. */
void textlcd_health_start(struct textlcd_health *health, bool just_powered)
{
	enum textlcd_fault fault;

	if (textlcd_power_reset(health->config) || just_powered)
		health_wait_for_power(health);
	health_set_status(health, TEXTLCD_STATUS_OK);
	fault = textlcd_sync_start(health);
	if (fault_is_absence(fault))
		health_carry_on_unanswered(health, fault);
	else if (fault || textlcd_sync_redraw(health))
		health_recover(health);
}

/* Show the target. Nothing is sent to a healthy module that shows it already. */
void textlcd_health_update(struct textlcd_health *health)
{
	bool checked = health->report.status == TEXTLCD_STATUS_OK;
	enum textlcd_fault fault = TEXTLCD_FAULT_NONE;

	/* A module that only listens needs its changes in the diff's order too. */
	if (!health->report.refused)
		fault = textlcd_sync_update(health);
	fault = health_absence(health) ?: fault;

	if (fault) {
		if (health_repair(health, fault) && checked && ++health->failed_updates >= TRIES)
			health_stop_reading(health);
	} else if (health->written) {
		if (checked)
			health->failed_updates = 0;
		if (health_retry_is_due(health))
			health_try_reading_again(health);
	}
}

/* Undo any upset of a module that has been sent the target. Returns whether all was well. */
bool textlcd_health_refresh(struct textlcd_health *health)
{
	enum textlcd_fault fault;

	textlcd_power_release_reset(health->config);
	if (health->report.status == TEXTLCD_STATUS_OK) {
		trace_textlcd_refresh(health->bus->dev, "read-back");
		return health_inspect(health);
	}
	if (health_absence(health)) {
		trace_textlcd_refresh(health->bus->dev, "search");
		health_repair(health, health_absence(health));
		return false;
	}
	if (health_retry_is_due(health)) {
		trace_textlcd_refresh(health->bus->dev, "retry");
		health_try_reading_again(health);
		return false;
	}

	trace_textlcd_refresh(health->bus->dev, "rewrite");
	fault = textlcd_sync_restore(health) ?: textlcd_sync_redraw(health);
	if (fault)
		health_repair(health, fault);
	return !fault;
}

/* Fill in @report with what the last call has learnt. */
void textlcd_health_report(const struct textlcd_health *health, struct textlcd_report *report)
{
	*report = health->report;
	report->polling = report->status == TEXTLCD_STATUS_OK &&
			  textlcd_pacer_polling_pays(&health->pacer, TEXTLCD_JOB_RAM);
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
