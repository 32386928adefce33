/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_LAYERS_H
#define TEXTLCD_LAYERS_H

#include <linux/list.h>

#include "text/screen.h"

#define TEXTLCD_MAX_POPUPS	8

/**
 * struct textlcd_layer - a pop-up, or the alert
 * @node: its place among the layers; empty while it is not one of them
 * @ms: how long a pop-up stays once its file is closed
 * @until: when it goes; %TEXTLCD_NEVER for the alert, and while the file is open
 * @screen: what it shows
 */
struct textlcd_layer {
	struct list_head node;
	unsigned int ms;
	u64 until;
	struct textlcd_screen screen;
};

/**
 * struct textlcd_layers - all that a display could show; private to layers.c
 * @screen: the ordinary screen, which is at the back
 * @list: what covers it, from the front: the pop-ups, then the alert
 * @alert: the last entry of @list, or %NULL if there is no alert
 */
struct textlcd_layers {
	struct textlcd_screen *screen;
	struct list_head list;
	struct textlcd_layer *alert;
};

/* Call all of these with the display's lock held. */
void textlcd_layers_init(struct textlcd_layers *layers, struct textlcd_screen *screen);
void textlcd_layers_remove_all(struct textlcd_layers *layers);
const struct textlcd_screen *textlcd_layers_front(struct textlcd_layers *layers);
bool textlcd_layers_expire(struct textlcd_layers *layers, u64 now, u64 *next);
unsigned int textlcd_layers_count_popups(const struct textlcd_layers *layers);
int textlcd_layers_set_alert(struct textlcd_layers *layers, const u8 *text, size_t length);

struct textlcd_layer *textlcd_layer_create(struct textlcd_layers *layers);
void textlcd_layer_begin_write(struct textlcd_layers *layers, struct textlcd_layer *layer);
void textlcd_layer_end_write(struct textlcd_layers *layers, struct textlcd_layer *layer);
int textlcd_popup_open(struct textlcd_layers *layers, struct textlcd_layer *popup, unsigned int ms);
bool textlcd_popup_close(struct textlcd_layer *popup);

static inline bool textlcd_popup_is_open(const struct textlcd_layer *popup)
{
	return !list_empty(&popup->node);
}

#endif
