/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_MARQUEE_H
#define TEXTLCD_MARQUEE_H

#include "text/screen.h"

/**
 * struct textlcd_marquee - the rows that are too long, and when they move
 * @rows: the text last set for each row, from kmalloc()
 * @moved_at: when each of them came to where it stands
 * @step_ms: the marquee_ms setting
 * @pause_ms: the marquee_pause_ms setting
 */
struct textlcd_marquee {
	struct textlcd_row rows[TEXTLCD_MAX_ROWS];
	u64 moved_at[TEXTLCD_MAX_ROWS];
	unsigned int step_ms;
	unsigned int pause_ms;
};

void textlcd_marquee_init(struct textlcd_marquee *marquee);
void textlcd_marquee_destroy(struct textlcd_marquee *marquee);
bool textlcd_marquee_run(struct textlcd_marquee *marquee, struct textlcd_screen *screen,
			 bool awake, u64 now, u64 *next);

#endif
