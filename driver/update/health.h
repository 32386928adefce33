/* SPDX-License-Identifier: GPL-2.0 */
/* All that the worker needs in order to drive a module. */
#ifndef TEXTLCD_HEALTH_H
#define TEXTLCD_HEALTH_H

#include "update/repair_log.h"
#include "update/sync.h"

enum textlcd_status {
	TEXTLCD_STATUS_OK,
	TEXTLCD_STATUS_WRITE_ONLY,
	TEXTLCD_STATUS_NO_ANSWER,
};

/**
 * struct textlcd_report - what users are told about a module
 * @status: whether it answers
 * @refused: it does not, because an I2C adapter or a GPIO chip gives errors
 * @polling: the driver waits for the busy flag between characters, not for a fixed time
 * @repairs: how many faults were found and mended
 * @log: the time and kind of the latest ones
 */
struct textlcd_report {
	enum textlcd_status status;
	bool refused;
	bool polling;
	unsigned int repairs;
	struct textlcd_repair_log log;
};

/**
 * struct textlcd_health - what is known of a module; private to health.c
 * @sync: carries out what is decided here
 * @bus: the module's wiring
 * @config: its node
 * @status: what the last operation learnt
 * @absence: why that is %TEXTLCD_STATUS_NO_ANSWER, or else %TEXTLCD_FAULT_NONE
 * @repairs: how many faults were found and mended
 * @log: the latest of them
 * @failed_updates: updates in a row that failed, and that a redraw then made good
 * @retry_at: when a bus that gave wrong answers is read again, in 64-bit jiffies
 * @warned: the wrong answers have been logged
 */
struct textlcd_health {
	struct textlcd_sync sync;
	struct textlcd_bus *bus;
	const struct textlcd_config *config;
	enum textlcd_status status;
	enum textlcd_fault absence;
	unsigned int repairs;
	struct textlcd_repair_log log;
	unsigned int failed_updates;
	u64 retry_at;
	bool warned;
};

void textlcd_health_init(struct textlcd_health *health, struct textlcd_bus *bus,
			 const struct textlcd_config *config, const struct textlcd_target *target);

/* These sleep, and read the target. Only one may run at a time. */
void textlcd_health_start(struct textlcd_health *health, bool just_powered);
void textlcd_health_update(struct textlcd_health *health);
bool textlcd_health_refresh(struct textlcd_health *health);

void textlcd_health_report(const struct textlcd_health *health, struct textlcd_report *report);
unsigned int textlcd_health_recovery_ms(const struct textlcd_health *health);

#endif
