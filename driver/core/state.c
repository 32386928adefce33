// SPDX-License-Identifier: GPL-2.0
/* A display from its boot message to its last one, and the target that follows from it. */

#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "core/core.h"

/**
 * textlcd_core_init() - make a blank display, which is suspended
 * @core: zeroed, but for its first three members and the settings that a device-tree
 *	node gives: rom, backlight, contrast and tuning
 * @geometry: must outlive @core
 */
void textlcd_core_init(struct textlcd_core *core, const struct textlcd_geometry *geometry)
{
	core->settings.color = 0xffffff;
	core->settings.marquee_ms = TEXTLCD_MARQUEE_MS;
	core->settings.marquee_pause_ms = TEXTLCD_MARQUEE_PAUSE_MS;
	core->settings.heal_ms = 5000;
	core->target.contrast = core->settings.contrast;
	core->target.tuning = core->settings.tuning;
	core->next_event = TEXTLCD_NEVER;
	textlcd_hold_reset(&core->hold, TEXTLCD_NEVER);
	textlcd_screen_init(&core->screen, geometry, core->settings.rom);
	textlcd_core_pick_rom(core);
}

/* Every writer must have ended. */
void textlcd_core_destroy(struct textlcd_core *core)
{
	unsigned int i;

	textlcd_layers_destroy(core);
	textlcd_hold_reset(&core->hold, TEXTLCD_NEVER);
	for (i = 0; i < TEXTLCD_MAX_ROWS; i++)
		kfree(core->rows[i].text);
	for (i = 0; i < TEXTLCD_MESSAGES; i++)
		kfree(core->messages[i].text);
}

/* The setting reads back as the user named it. The screen has the ROM that is drawn for. */
void textlcd_core_pick_rom(struct textlcd_core *core)
{
	enum textlcd_rom asked = core->settings.rom;

	core->screen.rom = core->pick_rom ? core->pick_rom(core, asked) : asked;
}

int textlcd_core_print_boot_message(struct textlcd_core *core, const char *text, u64 now)
{
	struct textlcd_screen *screen = &core->screen;
	int ret;

	/* Wrapping a text that cannot fit would push its start off the screen. */
	screen->wrap = strlen(text) <= screen->geometry->cells && !strchr(text, '\n');
	ret = textlcd_core_print(core, text, strlen(text), now);
	screen->wrap = false;
	textlcd_screen_move(screen, 0, 0);
	screen->has_boot_message = true;
	return ret;
}

/* The module often stays powered, and old readings on it must not pass for new. */
static void core_leave_last_screen(struct textlcd_core *core, u64 now)
{
	static const char *const defaults[] = {
		[TEXTLCD_UNBOUND] = "",
		[TEXTLCD_HALTED] = "Halted",
		[TEXTLCD_POWERED_OFF] = "Powered off",
		[TEXTLCD_RESTARTING] = "Restarting",
	};
	const struct textlcd_message *own = &core->messages[TEXTLCD_SHUTDOWN_MESSAGE];

	textlcd_screen_clear(&core->screen);
	core->screen.display = true;
	core->screen.cursor = false;
	core->screen.blink = false;

	if (core->state == TEXTLCD_RESTARTING)
		own = &core->messages[TEXTLCD_REBOOT_MESSAGE];
	if (core->state != TEXTLCD_UNBOUND && own->length)
		textlcd_core_print(core, own->text, own->length, now);
	else
		textlcd_core_print(core, defaults[core->state], strlen(defaults[core->state]), now);
}

/* An update is due at once afterwards. */
void textlcd_core_set_state(struct textlcd_core *core, enum textlcd_state state, u64 now)
{
	core->state = state;
	if (textlcd_core_is_gone(core))
		core_leave_last_screen(core, now);
	textlcd_core_changed(core, now);
	textlcd_core_hurry(core);
}

/* While changes are held, the screen may be half written, and no event may draw it. */
static bool core_is_holding(const struct textlcd_core *core)
{
	return core->hold.until != TEXTLCD_NEVER;
}

/* When textlcd_core_update() has something to do, or %TEXTLCD_NEVER. */
u64 textlcd_core_due(const struct textlcd_core *core)
{
	if (!core_is_holding(core))
		return core->next_event;
	return core->hold.ready ? 0 : core->hold.until;
}

/* Returns whether @frame differs from the one before, as both are while the text is awake. */
static bool core_take_frame(struct textlcd_core *core, const struct textlcd_frame *frame)
{
	struct textlcd_frame *last = &core->target.frame;
	bool differs;

	last->control = core->control;
	differs = memcmp(last, frame, sizeof(*frame));
	memcpy(last, frame, sizeof(*frame));
	core->control = frame->control;
	return differs;
}

/**
 * textlcd_core_update() - bring the target up to date with all that is due
 * @core: the display
 * @now: the present time; a call before textlcd_core_due() does no harm
 *
 * Return: what the module needs in order to show the target.
 */
enum textlcd_action textlcd_core_update(struct textlcd_core *core, u64 now)
{
	struct textlcd_target *target = &core->target;
	enum textlcd_action action = TEXTLCD_ACTION_NONE;
	const u8 last_control = target->frame.control;
	const u32 last_light = target->light;
	u64 *next = &core->next_event;
	struct textlcd_frame frame;
	bool awake, changed = false;

	if (textlcd_hold_take(core, now, &frame)) {
		if (core_take_frame(core, &frame))
			core->woken_at = now;
		target->contrast = core->settings.contrast;
		target->tuning = core->settings.tuning;
		action = core->initialise ? TEXTLCD_ACTION_INITIALISE : TEXTLCD_ACTION_UPDATE;
		core->initialise = false;
	} else if (core_is_holding(core)) {
		return TEXTLCD_ACTION_NONE;
	}

	*next = TEXTLCD_NEVER;
	target->light = textlcd_light_color(core, now, next);
	awake = textlcd_is_awake(core, TEXTLCD_DARK_TEXT, now, next);
	core->asleep = !textlcd_is_awake(core, TEXTLCD_DARK_LIGHT, now, next) &&
		       core->settings.backlight;
	core->asleep |= core->screen.display && !awake;
	if (!core_is_holding(core)) {
		bool uncovered = textlcd_popups_expire(core, now, next);

		core->changes_taken = core->changes;
		if (textlcd_marquee_run(core, awake, now, next) || uncovered) {
			textlcd_render(&frame, &target->frame, textlcd_core_front(core));
			changed = core_take_frame(core, &frame);
		}
	}
	target->frame.control = core->control & ~(awake ? 0 : HD44780_CONTROL_DISPLAY);

	changed |= target->light != last_light || target->frame.control != last_control;
	return !action && changed ? TEXTLCD_ACTION_UPDATE : action;
}
