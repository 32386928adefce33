// SPDX-License-Identifier: GPL-2.0
/*
 * How long a change is held back, so that nobody sees a half-written screen.
 *
 * - A change waits SETTLE_MS for the writes that may follow it. A flood of
 *   writes thus costs one update in that time, of the newest screen.
 *
 * - A small change, such as a new digit, is shown at once. It erases nothing,
 *   so it cannot make the display blink, whatever follows.
 *
 * - The wait ends at once when a program asks, with fsync() or close().
 *
 * - But a script may clear with one command and draw with the next ones. So
 *   after a close that leaves the screen blank, the wait lasts CLEARED_MS, and
 *   further closes do not end it.
 *
 * - A script in a tight loop clears again before that time is over. What it had
 *   drawn by then is a whole screen: that is shown, and a new wait starts.
 */

#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "core/core.h"

#define SETTLE_MS		20
/* Users are promised at most 100 ms, and the kernel's timer may be two jiffies late. */
#define CLEARED_MS		85

/* Enough for a clock that goes from 12:00:59 to 12:01:00. */
#define SMALL_CHANGE_CELLS	3
/* Programs often move the cursor, or erase, with writes of their own. */
#define SMALL_CHANGE_TRIES	4

void textlcd_hold_reset(struct textlcd_hold *hold, u64 until)
{
	kfree(hold->draft);
	kfree(hold->ready);
	*hold = (struct textlcd_hold){ .until = until };
}

/* Have an update follow a change. A shell that edits the screen itself must call this. */
void textlcd_core_changed(struct textlcd_core *core, u64 now)
{
	core->changes++;
	if (core->hold.until == TEXTLCD_NEVER)
		core->hold.until = now + SETTLE_MS;
}

static bool hold_is_small_change(const struct textlcd_frame *from, const struct textlcd_frame *to,
				 unsigned int cells)
{
	unsigned int i, changed = 0;

	for (i = 0; i < cells; i++)
		if (from->codes[i] != to->codes[i] &&
		    (to->codes[i] == ' ' || ++changed > SMALL_CHANGE_CELLS))
			return false;

	return changed && from->control == to->control && from->function == to->function &&
	       !memcmp(from->cgram, to->cgram, sizeof(to->cgram));
}

/* As textlcd_core_changed(), for text that no close may follow. */
void textlcd_core_written(struct textlcd_core *core, u64 now)
{
	const struct textlcd_frame *shown = &core->target.frame;
	struct textlcd_hold *hold = &core->hold;
	struct textlcd_frame frame;

	textlcd_core_changed(core, now);
	if (hold->tries == SMALL_CHANGE_TRIES || hold->cleared || !hold->until)
		return;

	hold->tries++;
	textlcd_render(&frame, shown, textlcd_core_front(core));
	if (hold_is_small_change(shown, &frame, core->screen.geometry->cells)) {
		hold->ready = kmemdup(&frame, sizeof(frame), GFP_KERNEL);
		hold->tries = SMALL_CHANGE_TRIES;
	}
}

/* A draft that has been cleared away was a whole screen. Returns whether that is so. */
static bool hold_finish_draft(struct textlcd_core *core)
{
	struct textlcd_hold *hold = &core->hold;

	if (!hold->draft || !textlcd_screen_is_blank(textlcd_core_front(core)))
		return false;

	kfree(hold->ready);
	hold->ready = hold->draft;
	hold->draft = NULL;
	return true;
}

/* A file that was written to is closed. Unless this returns true, hurry and wait for the update. */
bool textlcd_core_closed(struct textlcd_core *core, u64 now)
{
	const struct textlcd_screen *screen = textlcd_core_front(core);
	const struct textlcd_frame *shown = &core->target.frame;
	bool blank = textlcd_screen_is_blank(screen);
	struct textlcd_hold *hold = &core->hold;

	/* Whoever waits for the display must not be held up by another's close. */
	if (!hold->until)
		return false;

	if (!hold->cleared) {
		hold->cleared = blank && memchr_inv(shown->codes, ' ', screen->geometry->cells);
		if (hold->cleared)
			hold->until = now + CLEARED_MS;
	} else if (hold_finish_draft(core)) {
		hold->until = now + CLEARED_MS;
	} else if (!blank) {
		/* With no memory for a draft, the wait just runs out. */
		if (!hold->draft)
			hold->draft = kzalloc(sizeof(*hold->draft), GFP_KERNEL);
		if (hold->draft)
			textlcd_render(hold->draft, shown, screen);
	}
	return hold->cleared;
}

/* Make the changes that are held due at once. */
void textlcd_core_hurry(struct textlcd_core *core)
{
	if (core->hold.until != TEXTLCD_NEVER)
		textlcd_hold_reset(&core->hold, 0);
}

/* Fill @frame with the changes that are due. Returns false if there are none. */
bool textlcd_hold_take(struct textlcd_core *core, u64 now, struct textlcd_frame *frame)
{
	struct textlcd_hold *hold = &core->hold;

	/* The wait may run out between a script's next clear and its close. */
	if (now >= hold->until && hold_finish_draft(core))
		hold->until = now + SETTLE_MS;

	if (now >= hold->until) {
		textlcd_hold_reset(hold, TEXTLCD_NEVER);
		textlcd_render(frame, &core->target.frame, textlcd_core_front(core));
		return true;
	}
	if (!hold->ready)
		return false;

	memcpy(frame, hold->ready, sizeof(*frame));
	kfree(hold->ready);
	hold->ready = NULL;
	return true;
}
