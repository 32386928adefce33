// SPDX-License-Identifier: GPL-2.0
/*
 * Pop-ups and the alert. Each is a layer: a whole screen of its own, which
 * covers the ordinary one. The worker draws whichever is in front, so a layer
 * is refreshed, and gets its glyph slots, just as the ordinary screen does.
 *
 * A layer has its own text, cursor and shift, and the glyphs that were defined
 * in it. All else belongs to the display, and is kept in the ordinary screen.
 *
 * An open file owns its pop-up. When the file is closed, the list owns it.
 */

#include <linux/slab.h>
#include <linux/string.h>

#include "text/screen.h"
#include "update/deadline.h"
#include "update/layers.h"

void textlcd_layers_init(struct textlcd_layers *layers, struct textlcd_screen *screen)
{
	layers->screen = screen;
	INIT_LIST_HEAD(&layers->list);
}

/* Give a layer the display's present settings, and the glyphs that it has not defined. */
void textlcd_layer_begin_write(struct textlcd_layers *layers, struct textlcd_layer *layer)
{
	textlcd_screen_inherit(&layer->screen, layers->screen);
}

/* Give the display the settings that a write to a pop-up has changed. */
void textlcd_layer_end_write(struct textlcd_layers *layers, struct textlcd_layer *layer)
{
	if (textlcd_popup_is_open(layer))
		textlcd_screen_copy_settings(layers->screen, &layer->screen);
}

static void start_afresh(struct textlcd_layers *layers, struct textlcd_layer *layer)
{
	textlcd_screen_init(&layer->screen, layers->screen->geometry, layers->screen->rom);
	textlcd_layer_begin_write(layers, layer);
}

/* A blank layer that is ready for a write, and is not shown yet; or NULL. */
struct textlcd_layer *textlcd_layer_create(struct textlcd_layers *layers)
{
	struct textlcd_layer *layer = kzalloc(sizeof(*layer), GFP_KERNEL_ACCOUNT);

	if (!layer)
		return NULL;

	INIT_LIST_HEAD(&layer->node);
	layer->until = TEXTLCD_NEVER;
	start_afresh(layers, layer);
	return layer;
}

static void destroy(struct textlcd_layer *layer)
{
	list_del(&layer->node);
	kfree(layer);
}

/* Remove the pop-ups whose time is up, and return whether there were any. Lowers @next. */
bool textlcd_layers_expire(struct textlcd_layers *layers, u64 now, u64 *next)
{
	struct textlcd_layer *layer, *following;
	bool any = false;

	list_for_each_entry_safe(layer, following, &layers->list, node) {
		if (textlcd_is_ahead(layer->until, now, next))
			continue;
		destroy(layer);
		any = true;
	}
	return any;
}

static void remove_closed_popups(struct textlcd_layers *layers)
{
	u64 unused = 0;

	textlcd_layers_expire(layers, TEXTLCD_NEVER - 1, &unused);
}

/**
 * textlcd_popup_open() - make a pop-up blank, and put it in front
 * @layers: the display's
 * @popup: in the middle of a write; it may be open already
 * @ms: how long it will stay once it is closed
 *
 * Return: 0, -EINVAL if @ms is too long, or -EBUSY if too many pop-ups are open.
 */
int textlcd_popup_open(struct textlcd_layers *layers, struct textlcd_layer *popup, unsigned int ms)
{
	const struct textlcd_layer *layer;
	unsigned int others = 0;

	if (ms > TEXTLCD_MAX_POPUP_MS)
		return -EINVAL;

	list_for_each_entry(layer, &layers->list, node)
		others += layer != popup && layer != layers->alert && layer->until == TEXTLCD_NEVER;
	if (others >= TEXTLCD_MAX_POPUPS)
		return -EBUSY;

	remove_closed_popups(layers);
	textlcd_layer_end_write(layers, popup);
	start_afresh(layers, popup);
	popup->screen.requests |= TEXTLCD_REQUEST_WAKE;
	popup->ms = ms;
	list_move(&popup->node, &layers->list);
	return 0;
}

/* The pop-up's file is closed, and must not use it again. Returns whether it went at once. */
bool textlcd_popup_close(struct textlcd_layer *popup)
{
	bool was_open = textlcd_popup_is_open(popup);

	if (was_open && popup->ms) {
		popup->until = textlcd_from_now(popup->ms);
		return false;
	}
	destroy(popup);
	return was_open;
}

unsigned int textlcd_layers_count_popups(const struct textlcd_layers *layers)
{
	const struct textlcd_layer *layer;
	unsigned int count = 0;

	list_for_each_entry(layer, &layers->list, node)
		count += layer != layers->alert;
	return count;
}

static void remove_alert(struct textlcd_layers *layers)
{
	if (layers->alert)
		destroy(layers->alert);
	layers->alert = NULL;
}

/* Text that shows nothing takes the alert away. Returns 0, or -ENOMEM having changed nothing. */
int textlcd_layers_set_alert(struct textlcd_layers *layers, const u8 *text, size_t length)
{
	struct textlcd_layer *alert = textlcd_layer_create(layers);

	if (!alert)
		return -ENOMEM;

	remove_alert(layers);
	layers->alert = alert;
	list_add_tail(&alert->node, &layers->list);
	textlcd_wrap(&alert->screen, text, length);
	if (textlcd_screen_is_blank(&alert->screen))
		remove_alert(layers);
	else
		layers->screen->requests |= TEXTLCD_REQUEST_WAKE;
	return 0;
}

/* For good. A pop-up that is still open is left to its file. */
void textlcd_layers_remove_all(struct textlcd_layers *layers)
{
	remove_alert(layers);
	remove_closed_popups(layers);
	while (!list_empty(&layers->list))
		list_del_init(layers->list.next);
}

/* The screen that the display should show. */
const struct textlcd_screen *textlcd_layers_front(struct textlcd_layers *layers)
{
	struct textlcd_layer *front = list_first_entry_or_null(&layers->list, typeof(*front), node);

	if (!front)
		return layers->screen;

	textlcd_layer_begin_write(layers, front);
	return &front->screen;
}
