// SPDX-License-Identifier: GPL-2.0
/* Printing findings, and the facts about a display that several checks need. */
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "doctor/doctor.h"

static bool found[CURE + 1];

void report(enum finding finding, const char *pattern, ...)
{
	static const char *const labels[] = {
		[FINE] = "ok", [NOTE] = "note", [HIDES] = "note", [PROBLEM] = "PROBLEM",
		[CURE] = "",
	};
	va_list args;

	found[finding] = true;
	printf("%-9s", labels[finding]);
	va_start(args, pattern);
	vprintf(pattern, args);
	va_end(args);
	putchar('\n');
}

bool reported(enum finding finding)
{
	return found[finding];
}

struct site site_of(const struct display *lcd)
{
	struct site site;

	describe_device(&site, sysfile_target("%s/device", lcd->sysfs));
	return site;
}

enum wiring wiring_of(const struct display *lcd)
{
	const char *device = sysfile_target("%s/device", lcd->sysfs);

	if (strcmp(basename(sysfile_target("%s/subsystem", device)), "i2c"))
		return strcmp(basename(device), "textlcd-virtual") ? GPIO_LINES : NO_WIRES;
	/* Such a controller is a board by itself. */
	if (find_board(setting_of(lcd, "controller")))
		return I2C_CONTROLLER;
	return strstr(setting_of(lcd, "device/name"), "plate") ? PLATE : BACKPACK;
}

bool is_readable(const struct display *lcd)
{
	return has_setting(lcd, "device/of_node/hit,bus-readable");
}

/* Of its I2C bus, in Hz; 0 if that is not known. */
long bus_speed(const struct display *lcd)
{
	return node_number(format("%s/device/../of_node", lcd->sysfs), "clock-frequency", 0, 0);
}

/* How a command for this display starts. */
const char *lcdctl_for(const struct display *lcd)
{
	const char *name = display_name(lcd);

	return strcmp(name, "lcd") || getenv("LCDCTL_DEVICE") ? format("lcdctl -d %s", name) :
								"lcdctl";
}

/* Lists the faults that no software can see, and that no timing cures. */
void list_likely_causes(const struct display *lcd, FILE *out)
{
	enum wiring wiring = wiring_of(lcd);

	fprintf(out, "  - If rows are cut short or out of place, it may not be %dx%d.\n"
		"    Correct that with 'sudo lcdctl setup --size COLUMNSxROWS'.\n",
		lcd->columns, lcd->rows);
	if (wiring != I2C_CONTROLLER && !display_is(lcd, "controller", "ws0010"))
		fputs("  - An OLED needs controller=ws0010 on the overlay's line.\n", out);
	if (wiring == GPIO_LINES)
		fputs("  - Two wires may be swapped, or one loose; 'lcd-wiretest' tests them.\n"
		      "    Move them, or name them with 'sudo lcdctl setup --pins LIST'.\n", out);
	else if (wiring == BACKPACK)
		fputs("  - The backpack may have another pin map; its light then often flickers.\n"
		      "    'sudo lcdctl setup --backpack NAME' names one. To try them all, run\n"
		      "    'sudo lcdctl setup --remove', reboot, and run 'sudo lcdctl setup'.\n",
		      out);
	else
		fputs("  - It may be another board; 'sudo lcdctl setup' offers the others.\n", out);
	if (wiring > GPIO_LINES)
		fputs("  - Run the I2C bus at 100 kHz, on short wires.\n", out);
	fputs("  - Check the supply. A 5 V ST7066 needs signals of more than 3.3 V.\n", out);
}
