// SPDX-License-Identifier: GPL-2.0
/*
 * The alert, pop-ups, and the writers that open them.
 *
 * The alert and each pop-up are whole screens, which cover the ordinary one.
 * Whichever is in front is drawn, so it heals and gets its glyph slots just as the
 * ordinary screen does. It has its own text, cursor and shift, and the glyphs that
 * were defined in it. All else belongs to the display, and is lent to it by the
 * ordinary screen for each write and each drawing.
 */

#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "core/core.h"

/* The screen that the display should show. */
const struct textlcd_screen *textlcd_core_front(struct textlcd_core *core)
{
	struct textlcd_screen *front = core->popups ? &core->popups->screen : core->alert;

	if (!front || textlcd_core_is_gone(core))
		return &core->screen;

	textlcd_screen_inherit(front, &core->screen);
	return front;
}

static void layer_init(const struct textlcd_core *core, struct textlcd_screen *layer)
{
	textlcd_screen_init(layer, core->screen.geometry, core->screen.rom);
	textlcd_screen_inherit(layer, &core->screen);
}

/* Text that shows nothing takes the alert away. Returns 0, or -ENOMEM having changed nothing. */
int textlcd_alert_set(struct textlcd_core *core, const char *text, size_t length, u64 now)
{
	if (!core->alert)
		core->alert = kmalloc(sizeof(*core->alert), GFP_KERNEL);
	if (!core->alert)
		return -ENOMEM;

	layer_init(core, core->alert);
	textlcd_wrap(core->alert, (const u8 *)text, length);
	if (textlcd_screen_is_blank(core->alert)) {
		kfree(core->alert);
		core->alert = NULL;
	} else {
		textlcd_core_wake(core, now);
	}
	return 0;
}

static void popup_unlink(struct textlcd_core *core, const struct textlcd_popup *popup)
{
	struct textlcd_popup **link = &core->popups;

	while (*link && *link != popup)
		link = &(*link)->below;
	if (*link)
		*link = popup->below;
}

/* Free the pop-ups whose time is up, and return whether there were any. */
bool textlcd_popups_expire(struct textlcd_core *core, u64 now, u64 *next)
{
	struct textlcd_popup *popup, *below;
	bool any = false;

	for (popup = core->popups; popup; popup = below) {
		below = popup->below;
		if (textlcd_is_ahead(popup->until, now, next))
			continue;
		popup_unlink(core, popup);
		kfree(popup);
		any = true;
	}
	return any;
}

/* Make the writer's pop-up blank, and put it in front, in place of all that have no writer. */
static int writer_show_popup(struct textlcd_writer *writer, unsigned int ms)
{
	struct textlcd_popup *other, *popup = writer->popup;
	struct textlcd_core *core = writer->core;
	unsigned int open = 0;
	u64 unused = 0;

	if (ms > TEXTLCD_MAX_POPUP_MS)
		return -EINVAL;

	for (other = core->popups; other; other = other->below)
		open += other != popup && other->until == TEXTLCD_NEVER;
	if (open >= TEXTLCD_MAX_POPUPS)
		return -EBUSY;

	if (!writer->refusal)
		textlcd_screen_copy_settings(&core->screen, &popup->screen);
	textlcd_popups_expire(core, TEXTLCD_NEVER - 1, &unused);
	popup_unlink(core, popup);
	*popup = (struct textlcd_popup){ .below = core->popups, .ms = ms, .until = TEXTLCD_NEVER };
	layer_init(core, &popup->screen);
	core->popups = popup;
	textlcd_core_wake(core, writer->now);
	return 0;
}

/* A refused pop-up still takes the text that was meant for it, but is not shown. */
static int writer_open_popup(struct textlcd_writer *writer, unsigned int ms)
{
	int ret;

	if (!writer->popup) {
		/* It counts as refused until it is shown. */
		writer->refusal = -ENOMEM;
		writer->popup = kmalloc(sizeof(*writer->popup), GFP_KERNEL_ACCOUNT);
		if (!writer->popup)
			return -ENOMEM;
		writer->stream.screen = &writer->popup->screen;
		layer_init(writer->core, writer->stream.screen);
	}

	/* A writer whose pop-up is shown keeps it if the next one is refused. */
	ret = writer_show_popup(writer, ms);
	if (writer->refusal)
		writer->refusal = ret;
	return ret;
}

/* Takes the sequences that reach beyond a screen, but skips those that open a pop-up. */
static int writer_run_lcd_command(struct textlcd_stream *stream, const struct textlcd_token *token)
{
	struct textlcd_writer *writer = container_of(stream, struct textlcd_writer, stream);

	if (token->type == TEXTLCD_TOKEN_LCD && !writer->refusal) {
		textlcd_light_obey(writer->core, token->value, writer->now);
		writer->core->initialise |= token->value == 'I';
	}
	return 0;
}

static int writer_run_command(struct textlcd_stream *stream, const struct textlcd_token *token)
{
	if (token->type != TEXTLCD_TOKEN_POPUP)
		return writer_run_lcd_command(stream, token);
	return writer_open_popup(container_of(stream, struct textlcd_writer, stream), token->value);
}

void textlcd_writer_init(struct textlcd_writer *writer, struct textlcd_core *core)
{
	memset(writer, 0, sizeof(*writer));
	textlcd_stream_init(&writer->stream, &core->screen);
	writer->stream.command = writer_run_command;
	writer->core = core;
}

/* The first text replaces the boot message, but a pop-up only covers it. */
static noinline_for_stack int writer_write_over_boot_message(struct textlcd_writer *writer,
							     const u8 *bytes, size_t count)
{
	struct textlcd_core *core = writer->core;
	const struct textlcd_page message = core->screen.page;
	int ret;

	textlcd_core_dismiss_boot_message(core);
	ret = textlcd_stream_write(&writer->stream, bytes, count);
	if (writer->popup && textlcd_screen_is_blank(&core->screen)) {
		core->screen.page = message;
		core->has_boot_message = true;
	}
	return ret;
}

/* Returns 0, or why a pop-up was refused. The rest of @bytes is then dropped. */
int textlcd_writer_write(struct textlcd_writer *writer, const u8 *bytes, size_t count, u64 now)
{
	struct textlcd_core *core = writer->core;
	int ret;

	if (writer->popup)
		textlcd_screen_inherit(&writer->popup->screen, &core->screen);
	else if (writer->refusal)
		return writer->refusal;

	writer->now = now;
	if (core->has_boot_message && !writer->popup)
		ret = writer_write_over_boot_message(writer, bytes, count);
	else
		ret = textlcd_stream_write(&writer->stream, bytes, count);

	if (writer->popup && !writer->refusal)
		textlcd_screen_copy_settings(&core->screen, &writer->popup->screen);
	textlcd_core_written(core, now);
	return writer->refusal ?: ret;
}

/* A pop-up's time starts here. Returns whether the display has something else to show at once. */
bool textlcd_writer_end(struct textlcd_writer *writer, u64 now)
{
	struct textlcd_popup *popup = writer->popup;
	struct textlcd_core *core = writer->core;
	bool changed = !textlcd_core_is_gone(core) && textlcd_stream_end(&writer->stream);

	if (popup && !writer->refusal && popup->ms) {
		popup->until = now + popup->ms;
	} else if (popup) {
		popup_unlink(core, popup);
		kfree(popup);
		changed |= !writer->refusal;
	}
	if (popup || changed)
		textlcd_core_changed(core, now);
	return changed;
}

/* Put text of the display's own on the ordinary screen, as a writer would. */
int textlcd_core_print(struct textlcd_core *core, const char *text, size_t length, u64 now)
{
	struct textlcd_writer *writer = kmalloc(sizeof(*writer), GFP_KERNEL);

	if (!writer)
		return -ENOMEM;

	textlcd_writer_init(writer, core);
	writer->stream.command = writer_run_lcd_command;
	textlcd_writer_write(writer, (const u8 *)text, length, now);
	textlcd_stream_end(&writer->stream);
	kfree(writer);
	return 0;
}
