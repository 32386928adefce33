// SPDX-License-Identifier: GPL-2.0
/* Setting a row, and when one that is too long for the display takes its next step. */

#include <linux/kernel.h>
#include <linux/slab.h>

#include "core/core.h"

/*
 * Replace a row of @layer, or of the ordinary screen if that is NULL, with the last
 * line of @text. Returns 0, or an error having changed nothing.
 */
int textlcd_marquee_set(struct textlcd_core *core, struct textlcd_layer *layer, unsigned int index,
			const char *text, size_t length, u64 now)
{
	struct textlcd_screen *screen = layer ? &layer->screen : &core->screen;
	struct textlcd_row row;
	int ret;

	if (length > TEXTLCD_VALUE_MAX)
		return -EINVAL;

	row.text = kmalloc_array(min_t(size_t, length, TEXTLCD_ROW_MAX_CELLS), sizeof(*row.text),
				 layer ? GFP_KERNEL_ACCOUNT : GFP_KERNEL);
	if (!row.text)
		return -ENOMEM;

	ret = textlcd_row_parse(&row, (const u8 *)text, length, screen->encoding);
	if (!ret) {
		textlcd_screen_dismiss_boot_message(screen);
		/* What is new in a marquee may be out of sight, where the frame does not tell. */
		if (textlcd_row_swap(screen, layer ? layer->rows : core->rows, index, &row))
			textlcd_core_wake(core, now);
	}
	kfree(row.text);
	return ret;
}

static u64 marquee_step_time(const struct textlcd_core *core, const struct textlcd_row *row)
{
	u32 rest_ms = row->offset ? 0 : core->settings.marquee_pause_ms;

	return row->moved_at + max(core->settings.marquee_ms, rest_ms);
}

static bool marquee_run_rows(const struct textlcd_core *core, struct textlcd_screen *screen,
			     struct textlcd_row *rows, bool awake, u64 now, u64 *next)
{
	bool moved = false;
	unsigned int i;

	for (i = 0; i < screen->geometry->rows; i++) {
		struct textlcd_row *row = &rows[i];

		if (!(screen->page.moving_rows & BIT(i)) || !core->screen.display || !awake) {
			row->started = false;
			continue;
		}

		if (!row->started) {
			row->started = true;
			row->moved_at = now;
		} else if (now >= marquee_step_time(core, row)) {
			textlcd_row_step(screen, rows, i);
			row->moved_at = now;
			moved = true;
		}
		*next = min(*next, marquee_step_time(core, row));
	}
	return moved;
}

/*
 * Move the rows whose step is due, and return whether any has. None moves unless @awake.
 * A layer waits while it is covered, so that none of its text goes by unseen.
 */
bool textlcd_marquee_run(struct textlcd_core *core, bool awake, u64 now, u64 *next)
{
	struct textlcd_layer *front = textlcd_layer_in_front(core);
	bool moved = front && marquee_run_rows(core, &front->screen, front->rows, awake, now, next);

	return marquee_run_rows(core, &core->screen, core->rows, awake, now, next) || moved;
}
