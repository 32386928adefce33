// SPDX-License-Identifier: GPL-2.0
/*
 * When the light is on, and when the text sleeps.
 *
 * - The light has a switch: the setting "backlight". ESC [L+ and ESC [L- set it
 *   too, and ESC [LI switches it off.
 *
 * - With backlight_timeout_ms set, a light that is switched on goes out that
 *   long after the display was last woken. With display_timeout_ms set, the
 *   text goes out in the same way, which saves an OLED from burning in.
 *
 * - These wake the display: a write that changes what it shows, a pop-up, an
 *   alert, a key, the setting "wake", switching the light or the display on, and
 *   setting a timeout. These do not: the step of a marquee, a refresh, the same
 *   text sent to the screen again, and a pop-up whose time runs out.
 *
 * - A flash, ESC [L*, turns the light on for FLASH_MS, whatever the switch and
 *   the timeout say.
 *
 * - The light is off while the machine is suspended, and after an unbind. For
 *   the last message only the switch counts.
 */

#include "core/core.h"

#define FLASH_MS	4000

/* Start both timeouts again. */
void textlcd_core_wake(struct textlcd_core *core, u64 now)
{
	core->woken_at = now;
	textlcd_core_changed(core, now);
}

/* Do to the light what the sequence ESC [L @letter asks. */
void textlcd_light_obey(struct textlcd_core *core, u8 letter, u64 now)
{
	if (letter == '+' || letter == '-' || letter == 'I')
		core->settings.backlight = letter == '+';
	if (letter == '+' || letter == 'D')
		textlcd_core_wake(core, now);
	if (letter == '*')
		core->flash_until = now + FLASH_MS;
}

static bool light_timeout_is_ahead(const struct textlcd_core *core, u32 ms, u64 now, u64 *next)
{
	return !ms || textlcd_core_is_gone(core) ||
	       textlcd_is_ahead(core->woken_at + ms, now, next);
}

/* The light as 0xrrggbb, or 0 for off. */
u32 textlcd_light_color(const struct textlcd_core *core, u64 now, u64 *next)
{
	const struct textlcd_settings *settings = &core->settings;

	if (core->state == TEXTLCD_SUSPENDED || core->state == TEXTLCD_UNBOUND)
		return 0;
	if (core->state == TEXTLCD_RUNNING && textlcd_is_ahead(core->flash_until, now, next))
		return settings->color;
	if (settings->backlight &&
	    light_timeout_is_ahead(core, settings->backlight_timeout_ms, now, next))
		return settings->color;
	return 0;
}

bool textlcd_text_is_awake(const struct textlcd_core *core, u64 now, u64 *next)
{
	return light_timeout_is_ahead(core, core->settings.display_timeout_ms, now, next);
}

/* Whether waking the display would bring the light or the text back. */
bool textlcd_core_is_asleep(const struct textlcd_core *core, u64 now)
{
	u64 unused = 0;

	return !textlcd_text_is_awake(core, now, &unused) ||
	       (core->settings.backlight &&
		!light_timeout_is_ahead(core, core->settings.backlight_timeout_ms, now, &unused));
}
