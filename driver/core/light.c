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
 * - The setting "dark" keeps the light or the text out, except while there is an
 *   alert, and for LIT_MS after a key or the setting "wake".
 *
 * - A flash, ESC [L*, turns the light on for FLASH_MS, whatever the switch and
 *   the timeout say.
 *
 * - The light is off while the machine is suspended, and after an unbind. For
 *   the last message only the switch counts.
 */

#include "core/core.h"

#define FLASH_MS	4000
#define LIT_MS		10000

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

/* Whether neither its timeout nor the setting "dark" keeps @part, the light or the text, out. */
bool textlcd_is_awake(const struct textlcd_core *core, u8 part, u64 now, u64 *next)
{
	const struct textlcd_settings *set = &core->settings;
	u32 ms = part == TEXTLCD_DARK_TEXT ? set->display_timeout_ms : set->backlight_timeout_ms;

	if (textlcd_core_is_gone(core))
		return true;
	if (set->dark == part && !core->alert && !textlcd_is_ahead(core->lit_until, now, next))
		return false;
	return !ms || textlcd_is_ahead(core->woken_at + ms, now, next);
}

/* The light as 0xrrggbb, or 0 for off. */
u32 textlcd_light_color(const struct textlcd_core *core, u64 now, u64 *next)
{
	const struct textlcd_settings *settings = &core->settings;

	if (core->state == TEXTLCD_SUSPENDED || core->state == TEXTLCD_UNBOUND)
		return 0;
	if (core->state == TEXTLCD_RUNNING && textlcd_is_ahead(core->flash_until, now, next))
		return settings->color;
	if (settings->backlight && textlcd_is_awake(core, TEXTLCD_DARK_LIGHT, now, next))
		return settings->color;
	return 0;
}

/* Wake the display for a key. Returns true if it was asleep: the key must then do nothing else. */
bool textlcd_core_press(struct textlcd_core *core, u64 now)
{
	bool was_asleep = core->asleep;

	core->asleep = false;
	core->lit_until = now + LIT_MS;
	textlcd_core_wake(core, now);
	return was_asleep;
}
