// SPDX-License-Identifier: GPL-2.0
/*
 * The facts for a bug report. Only what is known to be harmless is printed, so
 * a new property or setting stays out until it is added here.
 */
#include <dirent.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "doctor/checkup.h"

static const char *either(const char *first, const char *second)
{
	return *first ? first : second;
}

static const char *system_name(void)
{
	char text[VALUE_SIZE], *name;

	sysfile_read(text, sizeof(text), "/etc/os-release");
	name = strstr(text, "PRETTY_NAME=\"");
	return name ? format("%s", strtok(strchr(name, '"'), "\"\n") ?: "") : "unknown";
}

void describe_machine(FILE *out)
{
	bool loaded = sysfile_exists("/sys/bus/platform/drivers/textlcd");
	struct utsname system;

	fprintf(out, "lcdctl: %s\ndriver: %s\n", VERSION,
		either(sysfile_line("/sys/module/textlcd/version"),
		       loaded ? "loaded" : "not loaded"));
	fprintf(out, "board: %s\n",
		either(sysfile_line(DEVICE_TREE "/model"),
		       either(sysfile_line("/sys/class/dmi/id/product_name"), "unknown")));
	/* Its other fields name this host, and the one that built the kernel. */
	uname(&system);
	fprintf(out, "kernel: %s %s\nsystem: %s\n", system.release, system.machine, system_name());
}

static bool is_one_of_names(const char *name, const char *const *patterns)
{
	for (; *patterns; patterns++)
		if (!fnmatch(*patterns, name, 0))
			return true;
	return false;
}

static void describe_property(FILE *out, const char *node, const char *name)
{
	static const char *const strings[] = { "compatible", "status", "hit,character-rom", NULL };
	static const char *const addresses[] = { "reg", "hit,light-address", NULL };
	static const char *const numbers[] = {
		"*-gpios", "*-chars", "internal-buffer-width", "backlight", "hit,*-pin",
		"hit,*-pins", "hit,*-frequency", "hit,*-ns", "hit,contrast", "*-supply",
		"*-microamp", NULL
	};
	char value[VALUE_SIZE];
	ssize_t size = sysfile_read(value, sizeof(value), "%s/%s", node, name);
	bool hex = is_one_of_names(name, addresses);

	fprintf(out, "  %s", name);
	if (is_one_of_names(name, strings)) {
		for (ssize_t at = 0; at < size; at += strlen(value + at) + 1)
			fprintf(out, "%s\"%s\"", at ? ", " : " = ", value + at);
	} else if (size >= 4 && (hex || is_one_of_names(name, numbers))) {
		for (int i = 0; i < size / 4; i++)
			fprintf(out, hex ? "%s%#lx" : "%s%lu", i ? " " : " = <",
				node_number(node, name, i, 0));
		fputc('>', out);
	} else if (size > 0) {
		fputs(" (left out)", out);
	}
	fputc('\n', out);
}

static int is_property(const struct dirent *entry)
{
	return entry->d_type == DT_REG && strcmp(entry->d_name, "name") &&
	       strcmp(entry->d_name, "phandle");
}

void describe_node(FILE *out, const char *node)
{
	struct dirent **entries = NULL;
	int count = scandir(node, &entries, is_property, alphasort);

	fprintf(out, "node: %s\n", node + strlen(DEVICE_TREE));
	for (int i = 0; i < count; i++) {
		describe_property(out, node, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);
}

static void describe_repairs(FILE *out, const struct display *lcd)
{
	char log[VALUE_SIZE];

	if (sysfile_read(log, sizeof(log), "%s/repair_log", lcd->sysfs) <= 0)
		return;
	fprintf(out, "latest repairs, in seconds since the boot (it is now %d):\n",
		atoi(sysfile_line("/proc/uptime")));
	for (char *line = strtok(log, "\n"); line; line = strtok(NULL, "\n"))
		fprintf(out, "  %s\n", line);
}

void describe_display(FILE *out, const struct display *lcd)
{
	static const char *const names[] = {
		"status", "pacing", "repairs", "heal_ms", "oscillator", "edge_delay_ns", "rom",
		"encoding", "display", "display_timeout_ms", "lines", "font", "shift", "popups",
		"contrast", "backlight", "backlight_timeout_ms", "color", "cursor", "blink", "wrap",
		"scroll", "marquee_ms", "marquee_pause_ms", "device/light_address",
	};
	int width = 0;

	fprintf(out, "display: %s, %dx%d, %s\n", display_name(lcd), lcd->columns, lcd->rows,
		setting_of(lcd, "controller"));
	if (wiring_of(lcd) > GPIO_LINES)
		fprintf(out, "bus: I2C, %s at %s, %s Hz\n", setting_of(lcd, "device/name"),
			basename(sysfile_target("%s/device", lcd->sysfs)),
			bus_speed(lcd) ? format("%ld", bus_speed(lcd)) : "unknown");

	fputs("settings:", out);
	for (size_t i = 0; i < countof(names); i++) {
		if (!has_setting(lcd, names[i]))
			continue;
		if (!width || width > 56)
			width = fprintf(out, "\n ");
		width += fprintf(out, " %s=%s", basename(names[i]), setting_of(lcd, names[i]));
	}
	fputc('\n', out);
	describe_repairs(out, lcd);
}

/* Of a message that recurs only the last is printed, so what probe decided is not crowded out. */
void describe_log(FILE *out)
{
	char *rest = kernel_log();

	fputs(rest ? "log:\n" : "log: it cannot be read; run this with sudo\n", out);
	for (const char *line; (line = strsep(&rest, "\n")) && rest;) {
		/* A line starts with its level, its time, and perhaps its task or CPU. */
		const char *message = line + strspn(line, "<>[] .0123456789TC");

		if ((starts_with(message, "textlcd ") || starts_with(message, "textlcd: ")) &&
		    !strstr(rest, format("%s\n", message)))
			fprintf(out, "  %s\n", line + strcspn(line, ">") + 1);
	}
}
