// SPDX-License-Identifier: GPL-2.0
/* Setting a row, and when one that is too long for the display takes its next step. */

#include <linux/kernel.h>
#include <linux/slab.h>

#include "core/core.h"

/* Replace a row with the last line of @text. Returns 0, or an error having changed nothing. */
int textlcd_marquee_set(struct textlcd_core *core, unsigned int index, const char *text,
			size_t length, u64 now)
{
	struct textlcd_row row;
	int ret;

	if (length > TEXTLCD_ROW_BYTES_MAX)
		return -EINVAL;

	row.text = kmalloc_array(min_t(size_t, length, TEXTLCD_ROW_MAX_CELLS), sizeof(*row.text),
				 GFP_KERNEL);
	if (!row.text)
		return -ENOMEM;

	ret = textlcd_row_parse(&row, (const u8 *)text, length, core->screen.encoding);
	if (!ret) {
		textlcd_core_dismiss_boot_message(core);
		/* What is new in a marquee may be out of sight, where the frame does not tell. */
		if (textlcd_row_swap(&core->screen, core->rows, index, &row))
			textlcd_core_wake(core, now);
	}
	kfree(row.text);
	return ret;
}

static u64 marquee_step_time(const struct textlcd_core *core, unsigned int index)
{
	u32 rest_ms = core->rows[index].offset ? 0 : core->settings.marquee_pause_ms;

	return core->moved_at[index] + max(core->settings.marquee_ms, rest_ms);
}

/* Move the rows whose step is due, and return whether any has. None moves unless @awake. */
bool textlcd_marquee_run(struct textlcd_core *core, bool awake, u64 now, u64 *next)
{
	struct textlcd_screen *screen = &core->screen;
	bool moved = false;
	unsigned int i;

	for (i = 0; i < screen->geometry->rows; i++) {
		struct textlcd_row *row = &core->rows[i];

		if (!(screen->page.moving_rows & BIT(i)) || !screen->display || !awake) {
			row->started = false;
			continue;
		}

		if (!row->started) {
			row->started = true;
			core->moved_at[i] = now;
		} else if (now >= marquee_step_time(core, i)) {
			textlcd_row_step(screen, core->rows, i);
			core->moved_at[i] = now;
			moved = true;
		}
		*next = min(*next, marquee_step_time(core, i));
	}
	return moved;
}
