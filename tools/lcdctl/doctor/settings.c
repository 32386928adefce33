// SPDX-License-Identifier: GPL-2.0
/* What can leave a working display blank or dark: its settings, covers and light. */
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "display/settings.h"
#include "doctor/doctor.h"

#define DIM_PERCENT	10
#define NOT_ZERO	"[1-9]*"

/* A program may send this sequence by accident, each time that it runs. */
#define SENT_BY(bytes)	"\n         If that comes back, look for " bytes " in what programs write."

static bool is_plate(const struct display *lcd)
{
	return wiring_of(lcd) == PLATE;
}

static bool can_dim(const struct display *lcd)
{
	return !is_plate(lcd) && !display_is(lcd, "color", "000000");
}

/* An OLED only gets dimmer, but an LCD is readable only near the middle of its range. */
static bool is_lcd(const struct display *lcd)
{
	return !display_is(lcd, "controller", "us2066");
}

static const struct symptom {
	const char *setting;
	const char *values;	/* a pattern of the shell, for what the driver shows */
	enum finding finding;
	const char *text;
	const char *cure;	/* a command of lcdctl */
	bool (*applies)(const struct display *lcd);
} symptoms[] = {
	{ "display", "0", PROBLEM, "The display is switched off.", "set display on" },
	{ "lines", "1", PROBLEM, "The display is in one-line mode, so half of it stays blank."
	  SENT_BY("ESC [ L n"), "set lines 2", needs_two_lines },
	{ "font", "5x10", HIDES, "The font is 5x10. In one-line mode it can look faint."
	  SENT_BY("ESC [ L F"), "set font 5x8" },
	{ "alert", "?*", HIDES, "An alert covers the screen.", "alert --clear" },
	{ "popups", NOT_ZERO, HIDES, "A pop-up covers the screen, until its program has ended." },
	{ "display_timeout_ms", NOT_ZERO, HIDES, "The text goes off a while after the last change.",
	  "set display_timeout_ms 0" },
	{ "backlight", "0", HIDES, "The backlight is off.", "set backlight on" },
	{ "backlight_timeout_ms", NOT_ZERO, HIDES,
	  "The backlight goes off a while after the last change.", "set backlight_timeout_ms 0" },
	{ "color", "000000", HIDES, "The light's colour is black.", "set color ffffff" },
	{ "color", "[01]?[01]?[01]?", HIDES, "The light's colour is very dim.", "set color ffffff",
	  can_dim },
	{ "color", "00!(0000)", HIDES, "The colour has no red, so a one-colour light is off.",
	  "set color ffffff", is_plate },
	{ "contrast", "?(1)?", HIDES, "The contrast is very low.", "doctor --contrast" },
	{ "contrast", "[56]?", HIDES, "The contrast is very high.", "doctor --contrast", is_lcd },
	{ "encoding", "@(raw|latin1)", HIDES, "The encoding makes junk of UTF-8 from echo.",
	  "set encoding utf-8" },
	{ "heal_ms", "0", HIDES, "heal_ms is 0, so a display that noise has upset stays wrong.",
	  "set heal_ms 5000" },
};

static void check_symptom(const struct display *lcd, const struct symptom *symptom)
{
	char value[VALUE_SIZE];
	ssize_t size = sysfile_read(value, sizeof(value), "%s/%s", lcd->sysfs, symptom->setting);

	if (size <= 0 || fnmatch(format("%s\n", symptom->values), value, FNM_EXTMATCH) ||
	    (symptom->applies && !symptom->applies(lcd)))
		return;

	report(symptom->finding, "%s", symptom->text);
	if (!symptom->cure)
		return;
	if (starts_with(symptom->cure, "set ") && *saved_value(lcd, symptom->setting))
		report(CURE, SAVED_SETTINGS " sets it at each boot. Run 'sudo %s set --save %s'.",
		       lcdctl_for(lcd), symptom->cure + strlen("set "));
	else
		report(CURE, "Run '%s %s'.", lcdctl_for(lcd), symptom->cure);
}

/* The backlight device that the node points to, such as a pwm-backlight. */
static void check_dimmer(const struct display *lcd)
{
	long wanted = node_number(lcd->sysfs, "device/of_node/backlight", 0, -1);

	for (char **light = sysfile_list("/sys/class/backlight/*"); *light; light++) {
		long level, most;

		if (node_number(*light, "device/of_node/phandle", 0, 0) != wanted)
			continue;
		level = atol(sysfile_line("%s/brightness", *light));
		most = atol(sysfile_line("%s/max_brightness", *light));
		if (level * 100 < most * DIM_PERCENT) {
			report(HIDES, "The light's brightness is only %ld of %ld.", level, most);
			report(CURE, "Run 'echo %ld | sudo tee %s/brightness'.", most, *light);
		}
		/* The driver sets this too, when it switches the light off. */
		if (atoi(sysfile_line("%s/bl_power", *light)) &&
		    display_is(lcd, "backlight", "1") &&
		    display_is(lcd, "backlight_timeout_ms", "0")) {
			report(HIDES, "The light is switched off by bl_power.");
			report(CURE, "Run 'echo 0 | sudo tee %s/bl_power'.", *light);
		}
	}
}

/* The driver touches no address that it was not given, so this light has to be named. */
static void check_light_chip(const struct display *lcd)
{
	if (strcmp(setting_of(lcd, "device/light_address"), "none") || site_of(lcd).light >= 0)
		return;

	report(HIDES, "The light stays off, because its address has not been named.");
	report(CURE, "Run 'sudo lcdctl setup', or add light=ADDRESS to the overlay's line.");
	report(CURE, MANUAL "hardware.md has the addresses; light=0 means no light.");
}

/* Only the display's group may read the rows. For others the screen does not count as blank. */
static bool is_blank_screen(const struct display *lcd)
{
	char text[VALUE_SIZE];

	for (int row = 0; row < lcd->rows; row++)
		if (sysfile_read(text, sizeof(text), "%s/row%d", lcd->sysfs, row) != 1)
			return false;
	return true;
}

void check_settings(const struct display *lcd)
{
	int shift = atoi(setting_of(lcd, "shift"));

	for (size_t i = 0; i < countof(symptoms); i++)
		check_symptom(lcd, &symptoms[i]);
	if (shift) {
		report(HIDES, "The text is shifted sideways." SENT_BY("ESC [ L L or R"));
		report(CURE, "Run: printf '\\033[LR%%.0s' $(seq %d) > %s", shift, lcd->path);
	}
	check_dimmer(lcd);
	check_light_chip(lcd);
	if (is_blank_screen(lcd))
		report(HIDES, "The screen holds no text; try '%s print Hello'.", lcdctl_for(lcd));
}
