// SPDX-License-Identifier: GPL-2.0
/* What else can leave a working display blank or dark: covers, the dimmer, the light's chip. */
#include <stdlib.h>
#include <string.h>

#include "doctor/checkup.h"

#define DIM_PERCENT	10

static long number(const struct display *lcd, const char *name)
{
	return atol(setting_of(lcd, name));
}

/* What stands between the screen's text and the display. */
void check_covers(const struct display *lcd)
{
	char alert[VALUE_SIZE];

	check_setting(lcd, "display");
	check_setting(lcd, "lines");
	check_setting(lcd, "font");
	if (number(lcd, "shift")) {
		report(HIDES, "The text is shifted sideways, %ld cells to the left."
		       SENT_BY("ESC [ L L or R"), number(lcd, "shift"));
		report(CURE, "To undo it, run: printf '\\033[LR%%.0s' $(seq %ld) > %s",
		       number(lcd, "shift"), lcd->path);
	}
	if (sysfile_read(alert, sizeof(alert), "%s/alert", lcd->sysfs) > 1)
		report(HIDES, "An alert covers the screen; '%s alert --clear' removes it.",
		       lcdctl_for(lcd));
	if (number(lcd, "popups")) {
		report(HIDES, "A pop-up covers the screen. It goes after its program ends.");
		report(CURE, "'sudo fuser -v %s' lists the programs that use the display.",
		       lcd->path);
	}
}

static void check_brightness(const char *light)
{
	long level = atol(sysfile_line("%s/brightness", light));
	long most = atol(sysfile_line("%s/max_brightness", light));

	if (level * 100 < most * DIM_PERCENT) {
		report(HIDES, "The light's brightness is only %ld of %ld.", level, most);
		report(CURE, "Run 'echo %ld | sudo tee %s/brightness'.", most, light);
	}
}

/* The backlight device that the node points to, such as a pwm-backlight. */
static void check_dimmer(const struct display *lcd)
{
	long wanted = node_number(format("%s/device/of_node", lcd->sysfs), "backlight", 0, 0);

	for (char **each = sysfile_list("/sys/class/backlight/*"); wanted && *each; each++) {
		const char *light = *each;

		if (node_number(format("%s/device/of_node", light), "phandle", 0, 0) != wanted)
			continue;
		check_brightness(light);
		/* The driver sets this too, when it switches the light off. */
		if (atoi(sysfile_line("%s/bl_power", light)) &&
		    display_is(lcd, "backlight", "1") && !number(lcd, "backlight_timeout_ms")) {
			report(HIDES, "The light is switched off by bl_power.");
			report(CURE, "Run 'echo 0 | sudo tee %s/bl_power'.", light);
		}
	}
}

/* The driver touches no address that it was not given, so this light has to be named. */
static void check_light_chip(const struct display *lcd)
{
	if (strcmp(setting_of(lcd, "device/light_address"), "none") ||
	    has_setting(lcd, "device/of_node/hit,light-address") ||
	    starts_with(setting_of(lcd, "device/name"), "lcd-aip-"))
		return;

	report(HIDES, "The light stays off, because its address has not been named.");
	report(CURE, "Run 'sudo lcdctl setup', or add light=ADDRESS to the overlay's line.");
	report(CURE, "docs/boards.md has the addresses; light=0 says that there is no light.");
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
	static const char *const names[] = {
		"display_timeout_ms", "contrast", "backlight", "backlight_timeout_ms", "color",
		"encoding", "heal_ms",
	};

	check_covers(lcd);
	for (size_t i = 0; i < countof(names); i++)
		check_setting(lcd, names[i]);
	check_dimmer(lcd);
	check_light_chip(lcd);
	if (is_blank_screen(lcd))
		report(HIDES, "The screen holds no text; try '%s print Hello'.", lcdctl_for(lcd));
}
