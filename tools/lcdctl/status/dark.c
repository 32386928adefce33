// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <string.h>

#include "status/layout.h"

void dark_parse(struct dark *dark, const char *hours)
{
	const char *dash = strchrnul(hours, '-');
	struct reading from = reading_of_line(hours, dash - hours);
	struct reading until = reading_of_text(dash + !!*dash);

	dark->from = from.number == 24 ? 0 : from.number;
	dark->until = until.number == 24 ? 0 : until.number;
	if (from.unit != UNIT_TIME || until.unit != UNIT_TIME || dark->from > 24 ||
	    dark->until > 24 || dark->from == dark->until)
		die_usage("--dark needs two different times such as 23:00-07:00, not '%s'", hours);
}

static bool is_dark_now(const struct dark *dark)
{
	double now = reading_of_clock("%H:%M").number;

	if (dark->from > dark->until)
		return now >= dark->from || now < dark->until;
	return now >= dark->from && now < dark->until;
}

/* The setting that makes it dark. An OLED has no light: its text is what shines. */
static const char *dark_switch(const struct display *lcd)
{
	if (display_is(lcd, "controller", "us2066") || display_is(lcd, "controller", "ws0010"))
		return "display";
	return "backlight";
}

/*
 * To be called each second. Outside the dark hours the light is switched on once, whoever has
 * switched it off: that may have been an earlier run.
 */
void dark_update(struct dark *dark, const struct display *lcd)
{
	if (dark->from == dark->until)
		return;

	if (is_dark_now(dark) && monotonic_seconds() >= dark->lit_until) {
		dark->switched_on = false;
		if (display_is(lcd, dark_switch(lcd), "1"))
			dark->switched_off = display_set(lcd, dark_switch(lcd), "0", 1);
	} else if (!dark->switched_on) {
		job_stop(&dark->guard);
		dark->switched_on = display_set(lcd, dark_switch(lcd), "1", 1);
		dark->switched_off = false;
	}
}

/*
 * To be called after dark_update(), so that the light comes back even if lcdctl is killed.
 * The signal that a job then gets ends the sleep, and not the shell.
 */
void dark_guard(struct dark *dark, const struct display *lcd)
{
	char path[PATH_MAX];
	char *script = "exec 2>&-; trap : HUP TERM; sleep 99999; echo 1 >\"$0\"";

	if (!dark->switched_off || dark->guard.pid)
		return;
	snprintf(path, sizeof(path), "%s/%s", lcd->sysfs, dark_switch(lcd));
	job_start(&dark->guard, (char *[]){ "/bin/sh", "-c", script, path, NULL }, 0);
}

void dark_end(struct dark *dark, const struct display *lcd)
{
	job_stop(&dark->guard);
	if (dark->switched_off)
		display_set(lcd, dark_switch(lcd), "1", 1);
}
