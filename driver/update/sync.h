/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_SYNC_H
#define TEXTLCD_SYNC_H

#include "core/core.h"
#include "panel/pacer.h"
#include "render/render.h"

/**
 * struct textlcd_sync - makes a display show its target; private to sync.c
 * @target: what to show
 * @config: the module
 * @bus: its wiring
 * @pacer: sends the bytes
 * @modes: what the controllers' registers were last set to
 * @shadows: what each controller is believed to hold
 * @sink: leads from the diff to @pacer
 * @light: the backlight as it was last set
 * @written: bit mask of the controllers that the last operation changed
 * @reading: the module's answers are asked for, and believed
 */
struct textlcd_sync {
	const struct textlcd_target *target;
	const struct textlcd_config *config;
	struct textlcd_bus *bus;
	struct textlcd_pacer pacer;
	struct textlcd_modes modes;
	struct textlcd_shadow shadows[TEXTLCD_MAX_CHIPS];
	struct textlcd_sink sink;
	u32 light;
	u8 written;
	bool reading;
};

static inline void textlcd_sync_set_reading(struct textlcd_sync *sync, bool reading)
{
	sync->reading = reading;
}

/* Whether the last operation had anything to send. */
static inline bool textlcd_sync_wrote(const struct textlcd_sync *sync)
{
	return sync->written;
}

void textlcd_sync_init(struct textlcd_sync *sync, struct textlcd_bus *bus,
		       const struct textlcd_config *config, const struct textlcd_target *target);
enum textlcd_fault textlcd_sync_start(struct textlcd_sync *sync);
enum textlcd_fault textlcd_sync_restore(struct textlcd_sync *sync);
enum textlcd_fault textlcd_sync_redraw(struct textlcd_sync *sync);
enum textlcd_fault textlcd_sync_update(struct textlcd_sync *sync);
enum textlcd_fault textlcd_sync_inspect(struct textlcd_sync *sync);
bool textlcd_sync_polls(const struct textlcd_sync *sync);

#endif
