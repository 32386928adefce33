// SPDX-License-Identifier: GPL-2.0
/* Lines of config.txt that wait for a reboot. */
#include <stdlib.h>
#include <string.h>

#include "doctor/doctor.h"

static const struct boot_reading *read_boot_lines(void)
{
	static const struct boot_reading none;
	struct boot_config config;

	return boot_open(&config, "") ? boot_read(&config, config.nr_files - 1) : &none;
}

/* As FILE:NUMBER, or NULL if no line adds a display. */
const char *first_boot_line(void)
{
	const struct boot_reading *found = read_boot_lines();

	return found->nr_entries ? found->entries[0].lines[0]->place : NULL;
}

void check_boot_line(const struct display *lcd)
{
	static const char *const pairs[][2] = {
		{ "display_width", "columns" }, { "display_height", "rows" },
		{ "controller", "controller" },
	};
	const struct boot_reading *found = read_boot_lines();
	const struct boot_entry *line = NULL;
	struct spot spot = site_of(lcd).spot;

	for (int i = 0; i < found->nr_entries; i++)
		if (same_spot(overlay_spot(&found->entries[i].overlay), spot))
			line = &found->entries[i];

	for (size_t i = 0; line && i < countof(pairs); i++) {
		const char *wanted = overlay_get(&line->overlay, pairs[i][0]);
		const char *now = setting_of(lcd, pairs[i][1]);

		if (wanted && strcmp(wanted, now) &&
		    (!atoi(now) || strtol(wanted, NULL, 0) != atoi(now))) {
			report(HIDES, "%s has %s=%s, but the display runs with %s.",
			       line->lines[0]->place, pairs[i][0], wanted, now);
			report(CURE, "A changed line takes effect at the next boot, so reboot.");
		}
	}
}
