// SPDX-License-Identifier: GPL-2.0
/* Every setting that can leave a working display blank or dark, now or after the next boot. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "display/saved.h"
#include "doctor/checkup.h"

#define RED_CHANNEL	0xff0000
#define DIM_CHANNELS	0x1f1f1f

/* What a value does. All 0 means no harm. */
struct harm {
	enum finding finding;
	const char *text;
	const char *better;	/* a value that does none */
};

static struct harm color_harm(const struct display *lcd, const char *hex)
{
	bool plate = wiring_of(lcd) == PLATE;
	struct harm harm = { HIDES, .better = "ffffff" };
	long color;

	hex += *hex == '#';
	if (strspn(hex, "0123456789abcdefABCDEF") != 6)
		return (struct harm){};

	color = strtol(hex, NULL, 16);
	if (!color)
		harm.text = "The light's colour is black.";
	else if (plate && !(color & RED_CHANNEL))
		harm.text = format("The color %s has no red. A one-colour light is then off.", hex);
	else if (!plate && !(color & ~DIM_CHANNELS))
		harm.text = format("The light is very dim, because its color is %s.", hex);
	return harm;
}

/* An OLED only gets dimmer. An LCD is readable near the middle of 0 to 63. */
static struct harm contrast_harm(const struct display *lcd, long contrast)
{
	bool oled = display_is(lcd, "controller", "us2066");

	if (contrast >= (oled ? 16 : 20) && (oled || contrast <= 50))
		return (struct harm){};
	return (struct harm){
		HIDES,
		format("The contrast is %ld, which is very %s." AND_THEN
		       "'lcdctl doctor --contrast' helps you to find the best value.",
		       contrast, contrast > 50 ? "high" : "low"),
		oled ? "127" : "35",
	};
}

/* @value is as sysfs shows it, or as the user has saved it. */
static struct harm harm_of(const struct display *lcd, const char *name, const char *value)
{
	bool off = (*value && strchr("0nNfF", *value)) || !strncasecmp(value, "of", 2);
	long number = isdigit((unsigned char)*value) ? atol(value) : -1;

	if (!strcmp(name, "display") && off)
		return (struct harm){ PROBLEM, "The display is switched off.", "on" };
	if (!strcmp(name, "lines") && number == 1 && needs_two_lines(lcd))
		return (struct harm){
			PROBLEM, "The display is in one-line mode, so half of it stays blank."
			SENT_BY("ESC [ L n"), "2"
		};
	if (!strcmp(name, "font") && !strcasecmp(value, "5x10"))
		return (struct harm){
			HIDES, "The font is 5x10. In one-line mode it can look faint."
			SENT_BY("ESC [ L F"), "5x8"
		};
	if (!strcmp(name, "backlight") && off)
		return (struct harm){ HIDES, "The backlight is off.", "on" };
	if (strstr(name, "_timeout_ms") && number > 0)
		return (struct harm){
			HIDES, format("The %s goes off %ld ms after the last change.",
				      starts_with(name, "display") ? "text" : "backlight", number),
			"0"
		};
	if (!strcmp(name, "encoding") &&
	    (!strcasecmp(value, "raw") || !strcasecmp(value, "latin1")))
		return (struct harm){
			HIDES,
			format("The encoding is %s, so UTF-8 from echo shows as junk.", value),
			"utf-8"
		};
	if (!strcmp(name, "heal_ms") && !number)
		return (struct harm){
			HIDES, "heal_ms is 0, so a display that noise has upset stays wrong.",
			"5000"
		};
	if (!strcmp(name, "contrast") && number >= 0)
		return contrast_harm(lcd, number);
	return strcmp(name, "color") ? (struct harm){} : color_harm(lcd, value);
}

void check_setting(const struct display *lcd, const char *name)
{
	struct harm now, later;
	const char *saved;

	if (!has_setting(lcd, name))
		return;
	saved = saved_value(lcd, name);
	now = harm_of(lcd, name, setting_of(lcd, name));
	later = harm_of(lcd, name, saved);

	if (now.text)
		report(now.finding, "%s", now.text);
	if (later.text) {
		report(now.text ? CURE : HIDES, "'%s = %s' is saved in " SAVED_SETTINGS ",", name,
		       saved);
		report(CURE, "so this happens at each boot.%s%s", now.text ? "" : " ",
		       now.text ? "" : later.text);
		report(CURE, "Run 'sudo %s set --save %s %s'.", lcdctl_for(lcd), name,
		       later.better);
	} else if (now.text) {
		report(CURE, "Run '%s set %s %s'.", lcdctl_for(lcd), name, now.better);
	}
}
