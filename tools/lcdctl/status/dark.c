// SPDX-License-Identifier: GPL-2.0
/* The light: dark in the dark hours, and on in its colour for an urgent page. */
#include <string.h>

#include "status/layout.h"

/* The signal that a job gets if lcdctl is killed ends the sleep, and not the shell. */
#define GUARD	"exec 2>&-; trap : HUP TERM; sleep 999999999; " \
		"[ -c \"$0\" ] && printf '\\033_%s=%s\\007' \"$1\" \"$2\" >\"$0\""

void dark_parse(struct dark *dark, const char *hours)
{
	const char *dash = strchrnul(hours, '-');
	struct reading from = reading_of_line(hours, dash - hours);
	struct reading until = reading_of_text(dash + !!*dash);

	dark->from = from.number == 24 ? 0 : from.number;
	dark->until = until.number == 24 ? 0 : until.number;
	if (!strcmp(hours, "always"))
		dark->until = 24;
	else if (from.unit != UNIT_TIME || until.unit != UNIT_TIME || dark->from > 24 ||
		 dark->until > 24 || dark->from == dark->until)
		die_usage("--dark needs two different times such as 23:00-07:00, or 'always'");
}

static bool is_dark_now(const struct dark *dark)
{
	double now = read_clock(&(struct source){ .argument = "%H:%M" }).number;

	if (dark->from > dark->until)
		return now >= dark->from || now < dark->until;
	return now >= dark->from && now < dark->until;
}

/* Without /sys, or on a display that lacks the setting, it is taken to be @usual. */
static const char *value_of(const struct display *lcd, const char *name, const char *usual)
{
	static char value[VALUE_SIZE];

	return display_try_get(lcd, name, value) < 0 ? usual : value;
}

static void give_back(struct loan *loan, const struct display *lcd)
{
	job_stop(&loan->guard);
	if (loan->name)
		display_set(lcd, loan->name, loan->before, strlen(loan->before));
	loan->name = NULL;
}

/* Sets @name until give_back(), or until its guard finds us killed. With no @loan, for good. */
static void borrow(struct loan *loan, const struct display *lcd, const char *name,
		   const char *value, const char *usual)
{
	const char *before = value_of(lcd, name, usual);

	if (loan && !loan->name && strcasecmp(before, value)) {
		loan->name = name;
		snprintf(loan->before, sizeof(loan->before), "%.7s", before);
		job_start(&loan->guard,
			  (char *[]){ "/bin/sh", "-c", GUARD, (char *)lcd->path, (char *)name,
			  loan->before, NULL }, 0);
	}
	display_set(lcd, name, value, strlen(value));
}

/*
 * To be called each second, with the page that is shown. After @once, nothing can be given back,
 * so the colour is left alone. It is the driver that lights a dark display for a key or the alert.
 */
void dark_update(struct dark *dark, const struct display *lcd, const struct page *page, bool once)
{
	bool urgent = page->nr_urgent, has_hours = dark->from != dark->until;
	bool is_dark = has_hours && !urgent && is_dark_now(dark);
	/* An OLED has no light: its text is what shines. */
	const char *chip = has_hours || urgent ? value_of(lcd, "controller", "") : "";
	bool oled = !strcmp(chip, "us2066") || !strcmp(chip, "ws0010");
	const char *light = oled ? "display" : "backlight";

	if (*page->color && !once)
		borrow(&dark->color, lcd, "color", page->color, "ffffff");
	else
		give_back(&dark->color, lcd);

	if (urgent || is_dark) {
		borrow(once ? NULL : &dark->hours, lcd, "dark",
		       urgent ? "off" : oled ? "text" : "light", "off");
		/* Each time, this also starts the timeouts again. */
		if (urgent || *value_of(lcd, light, "1") == '0')
			borrow(once ? NULL : &dark->light, lcd, light, "1", "1");
	} else {
		give_back(&dark->light, lcd);
		give_back(&dark->hours, lcd);
	}

	/* As the dark hours end, the light comes on. An earlier run may have put it out. */
	if (has_hours && !urgent && !is_dark && !dark->lit) {
		borrow(NULL, lcd, "dark", "off", "");
		borrow(NULL, lcd, light, "1", "");
	}
	dark->lit = !urgent && !is_dark;
}
