/* SPDX-License-Identifier: GPL-2.0 */
/* All that the worker needs in order to drive a module. */
#ifndef TEXTLCD_HEALTH_H
#define TEXTLCD_HEALTH_H

#include "core/core.h"
#include "panel/pacer.h"

#define TEXTLCD_LOGGED_REPAIRS	8

enum textlcd_status {
	TEXTLCD_STATUS_OK,	/* its answers are asked for, and believed */
	TEXTLCD_STATUS_WRITE_ONLY,
	TEXTLCD_STATUS_NO_ANSWER,
};

/**
 * struct textlcd_report - what users are told about a module
 * @status: whether it answers
 * @refused: it does not, because an I2C adapter or a GPIO chip gives errors
 * @polling: the driver waits for the busy flag between characters, not for a fixed time
 * @repairs: how many faults were found and mended
 * @seconds: the CLOCK_BOOTTIME of the latest, each at its number modulo the length
 * @faults: the &enum textlcd_fault of the same
 */
struct textlcd_report {
	enum textlcd_status status;
	bool refused;
	bool polling;
	unsigned int repairs;
	u32 seconds[TEXTLCD_LOGGED_REPAIRS];
	u8 faults[TEXTLCD_LOGGED_REPAIRS];
};

/**
 * struct textlcd_health - what is known of a module; health.c decides, and sync.c acts
 * @bus: its wiring
 * @config: its node
 * @target: what to show
 * @pacer: sends the bytes
 * @sink: leads from the diff to @pacer
 * @modes: what the controllers' registers were last set to
 * @shadows: what each controller is believed to hold
 * @light: the backlight as it was last set
 * @written: bit mask of the controllers that the last operation changed
 * @report: what the last operation learnt
 * @failed_updates: updates in a row that failed, and that a redraw then made good
 * @retry_at: when a bus that gave wrong answers is read again, in 64-bit jiffies; or 0
 */
struct textlcd_health {
	struct textlcd_bus *bus;
	const struct textlcd_config *config;
	const struct textlcd_target *target;
	struct textlcd_pacer pacer;
	struct textlcd_sink sink;
	struct textlcd_modes modes;
	struct textlcd_shadow shadows[TEXTLCD_MAX_CHIPS];
	u32 light;
	u8 written;
	struct textlcd_report report;
	unsigned int failed_updates;
	u64 retry_at;
};

void textlcd_health_init(struct textlcd_health *health, struct textlcd_bus *bus,
			 const struct textlcd_config *config, const struct textlcd_target *target);

/* These sleep, and read the target. Only the worker calls them. */
void textlcd_health_start(struct textlcd_health *health, bool just_powered);
void textlcd_health_update(struct textlcd_health *health);
bool textlcd_health_refresh(struct textlcd_health *health);

void textlcd_health_report(const struct textlcd_health *health, struct textlcd_report *report);
unsigned int textlcd_health_recovery_ms(const struct textlcd_health *health);
ssize_t textlcd_repair_log_emit(const struct textlcd_report *report, char *buf);

/* The steps in sync.c, which only health.c calls. */
void textlcd_sync_send(struct textlcd_sink *sink, const struct textlcd_transfer *transfer);
enum textlcd_fault textlcd_sync_start(struct textlcd_health *health);
enum textlcd_fault textlcd_sync_restore(struct textlcd_health *health);
enum textlcd_fault textlcd_sync_redraw(struct textlcd_health *health);
enum textlcd_fault textlcd_sync_update(struct textlcd_health *health);
enum textlcd_fault textlcd_sync_inspect(struct textlcd_health *health);

#endif
