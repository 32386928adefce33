// SPDX-License-Identifier: GPL-2.0
/*
 * The alert, pop-ups, and the writers that open them.
 *
 * The alert and each pop-up are whole screens, which cover the ordinary one.
 * Whichever is in front is drawn, so it heals and gets its glyph slots just as the
 * ordinary screen does. It has its own text, marquees, cursor and shift, and the glyphs
 * that were defined in it. All else belongs to the display, and is lent to it by
 * the ordinary screen for each write and each drawing.
 */

#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "core/core.h"

/* The first room for a value. It doubles whenever it is full. */
#define VALUE_ROOM	64

/* Returns NULL if nothing covers the ordinary screen. */
struct textlcd_layer *textlcd_layer_in_front(struct textlcd_core *core)
{
	if (textlcd_core_is_gone(core))
		return NULL;
	return core->popups ? &core->popups->layer : core->alert;
}

/* The screen that the display should show. */
const struct textlcd_screen *textlcd_core_front(struct textlcd_core *core)
{
	struct textlcd_layer *front = textlcd_layer_in_front(core);

	if (!front)
		return &core->screen;

	textlcd_screen_inherit(&front->screen, &core->screen);
	return &front->screen;
}

static void layer_init_screen(const struct textlcd_core *core, struct textlcd_layer *layer)
{
	textlcd_screen_init(&layer->screen, core->screen.geometry, core->screen.rom);
	textlcd_screen_inherit(&layer->screen, &core->screen);
}

static void layer_free_rows(struct textlcd_layer *layer)
{
	for (unsigned int i = 0; i < TEXTLCD_MAX_ROWS; i++)
		kfree(layer->rows[i].text);
	memset(layer->rows, 0, sizeof(layer->rows));
}

static void alert_remove(struct textlcd_core *core)
{
	if (core->alert)
		layer_free_rows(core->alert);
	kfree(core->alert);
	core->alert = NULL;
}

/*
 * Text that shows nothing takes the alert away, and what does not fit moves through
 * its last row. Returns 0, or -ENOMEM having changed nothing.
 */
int textlcd_alert_set(struct textlcd_core *core, const char *text, size_t length, u64 now)
{
	struct textlcd_row rest = { .text = kmalloc_array(length, sizeof(u32), GFP_KERNEL) };
	struct textlcd_layer *alert = core->alert;
	u32 moving_rows;

	if (!alert && rest.text)
		alert = kzalloc(sizeof(*alert), GFP_KERNEL);
	if (!alert || !rest.text) {
		kfree(rest.text);
		return -ENOMEM;
	}
	core->alert = alert;

	moving_rows = alert->screen.page.moving_rows;
	layer_init_screen(core, alert);
	textlcd_wrap(&alert->screen, (const u8 *)text, length, &rest);
	if (rest.end) {
		/* An alert that is set again and again must still get to its end. */
		alert->screen.page.moving_rows = moving_rows;
		textlcd_row_swap(&alert->screen, alert->rows, core->screen.geometry->rows - 1,
				 &rest);
	}
	kfree(rest.text);

	if (textlcd_screen_is_blank(&alert->screen) && !alert->screen.page.moving_rows)
		alert_remove(core);
	else
		textlcd_core_wake(core, now);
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

static void popup_remove(struct textlcd_core *core, struct textlcd_popup *popup)
{
	popup_unlink(core, popup);
	layer_free_rows(&popup->layer);
	kfree(popup);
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
		popup_remove(core, popup);
		any = true;
	}
	return any;
}

void textlcd_layers_destroy(struct textlcd_core *core)
{
	textlcd_popups_expire(core, TEXTLCD_NEVER, &core->next_event);
	alert_remove(core);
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
		textlcd_screen_copy_settings(&core->screen, &popup->layer.screen);
	textlcd_popups_expire(core, TEXTLCD_NEVER - 1, &unused);
	popup_unlink(core, popup);
	layer_free_rows(&popup->layer);
	*popup = (struct textlcd_popup){ .below = core->popups, .ms = ms, .until = TEXTLCD_NEVER };
	layer_init_screen(core, &popup->layer);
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
		writer->popup = kzalloc(sizeof(*writer->popup), GFP_KERNEL_ACCOUNT);
		if (!writer->popup)
			return -ENOMEM;
		writer->stream.screen = &writer->popup->layer.screen;
		layer_init_screen(writer->core, &writer->popup->layer);
	}

	/* A writer whose pop-up is shown keeps it if the next one is refused. */
	ret = writer_show_popup(writer, ms);
	if (writer->refusal)
		writer->refusal = ret;
	return ret;
}

static void writer_add_to_value(struct textlcd_writer *writer, u8 byte)
{
	int length = writer->value_length;
	char *value = writer->value;

	if (length < 0 || length == TEXTLCD_VALUE_MAX) {
		writer->value_length = length < 0 ? length : -EINVAL;
		return;
	}
	if (!length || (length >= VALUE_ROOM && !(length & (length - 1))))
		value = krealloc(writer->value, max(2 * length, VALUE_ROOM), GFP_KERNEL_ACCOUNT);
	if (!value) {
		writer->value_length = -ENOMEM;
		return;
	}
	value[writer->value_length++] = byte;
	writer->value = value;
}

/* Of all settings, only the rows are a pop-up's own. */
static int writer_store(struct textlcd_writer *writer, const char *name)
{
	const struct textlcd_setting *setting = textlcd_setting_find(name);
	struct textlcd_layer *layer = writer->popup ? &writer->popup->layer : NULL;
	const char *value = writer->value ?: "";
	struct textlcd_core *core = writer->core;
	int ret, length = writer->value_length;

	if (!setting || setting->sysfs_only || !textlcd_setting_exists(core, setting) ||
	    writer->refusal)
		return 0;
	if (length < 0)
		return length;
	if (!layer)
		return textlcd_setting_store(core, setting, value, length, writer->now);
	if (setting->type == TEXTLCD_SETTING_ROW)
		return textlcd_marquee_set(core, layer, setting->index, value, length, writer->now);

	textlcd_screen_copy_settings(&core->screen, &layer->screen);
	ret = textlcd_setting_store(core, setting, value, length, writer->now);
	textlcd_screen_inherit(&layer->screen, &core->screen);
	return ret;
}

static void writer_drop_value(struct textlcd_writer *writer)
{
	kfree(writer->value);
	writer->value = NULL;
	writer->value_length = 0;
}

static int writer_run_command(struct textlcd_stream *stream, const struct textlcd_token *token)
{
	struct textlcd_writer *writer = container_of(stream, struct textlcd_writer, stream);

	switch (token->type) {
	case TEXTLCD_TOKEN_POPUP:
		return writer_open_popup(writer, token->value);
	case TEXTLCD_TOKEN_VALUE:
		writer_add_to_value(writer, token->value);
		return 0;
	case TEXTLCD_TOKEN_SETTING:
		writer->error = writer_store(writer, token->text) ?: writer->error;
		writer_drop_value(writer);
		return 0;
	default:
		if (!writer->refusal) {
			textlcd_light_obey(writer->core, token->value, writer->now);
			writer->core->initialise |= token->value == 'I';
		}
		return 0;
	}
}

void textlcd_writer_init(struct textlcd_writer *writer, struct textlcd_core *core)
{
	memset(writer, 0, sizeof(*writer));
	textlcd_stream_init(&writer->stream, &core->screen);
	writer->stream.command = writer_run_command;
	writer->core = core;
}

/*
 * Returns 0, or why a pop-up or a value was refused. After a pop-up the rest of @bytes
 * is dropped, as it was meant for that. After a value it still takes effect.
 */
int textlcd_writer_write(struct textlcd_writer *writer, const u8 *bytes, size_t count, u64 now)
{
	struct textlcd_core *core = writer->core;
	int ret;

	if (writer->popup)
		textlcd_screen_inherit(&writer->popup->layer.screen, &core->screen);
	else if (writer->refusal)
		return writer->refusal;

	writer->now = now;
	writer->error = 0;
	ret = textlcd_stream_write(&writer->stream, bytes, count) ?: writer->error;

	if (writer->popup && !writer->refusal)
		textlcd_screen_copy_settings(&core->screen, &writer->popup->layer.screen);
	textlcd_core_written(core, now);
	return writer->refusal ?: ret;
}

/* A pop-up's time starts here. Returns whether the display has something else to show at once. */
bool textlcd_writer_end(struct textlcd_writer *writer, u64 now)
{
	struct textlcd_popup *popup = writer->popup;
	struct textlcd_core *core = writer->core;
	bool changed = !textlcd_core_is_gone(core) && textlcd_stream_end(&writer->stream);

	writer_drop_value(writer);
	if (popup && !writer->refusal && popup->ms) {
		popup->until = now + popup->ms;
	} else if (popup) {
		popup_remove(core, popup);
		changed |= !writer->refusal;
	}
	if (popup || changed)
		textlcd_core_changed(core, now);
	return changed;
}

static int writer_skip_popups(struct textlcd_stream *stream, const struct textlcd_token *token)
{
	return token->type == TEXTLCD_TOKEN_POPUP ? 0 : writer_run_command(stream, token);
}

/* Put text of the display's own on the ordinary screen, as a writer would. */
int textlcd_core_print(struct textlcd_core *core, const char *text, size_t length, u64 now)
{
	struct textlcd_writer *writer = kmalloc(sizeof(*writer) + length, GFP_KERNEL);

	if (!writer)
		return -ENOMEM;

	textlcd_writer_init(writer, core);
	writer->stream.command = writer_skip_popups;
	/* A message may set itself anew, which frees @text. So this reads a copy. */
	textlcd_writer_write(writer, memcpy(writer + 1, text, length), length, now);
	textlcd_stream_end(&writer->stream);
	writer_drop_value(writer);
	kfree(writer);
	return 0;
}
