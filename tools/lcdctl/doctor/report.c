// SPDX-License-Identifier: GPL-2.0
/*
 * The facts for a bug report, which people paste in public. Only what is known to be
 * harmless is printed, so a new property or setting stays out until it is added here.
 */
#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "doctor/doctor.h"

#define STRINGS		"@(compatible|status|hit,character-rom)"
#define ADDRESSES	"@(reg|hit,light-address)"
#define NUMBERS		"@(*-gpios|*-chars|internal-buffer-width|backlight|*-supply|*-microamp|" \
			"hit,*-pin|hit,*-pins|hit,*-frequency|hit,*-ns|hit,contrast)"
#define SETTINGS	"status,pacing,repairs,oscillator,edge_delay_ns,rom,encoding,display," \
			"lines,font,shift,popups,contrast,backlight,color,cursor,blink,wrap," \
			"scroll,*_ms,device/light_address"

static FILE *out;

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

static void describe_machine(void)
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

static void describe_property(const char *node, const char *name)
{
	char value[VALUE_SIZE];
	ssize_t size = sysfile_read(value, sizeof(value), "%s/%s", node, name);
	bool hex = !fnmatch(ADDRESSES, name, FNM_EXTMATCH);

	fprintf(out, "  %s", name);
	if (!fnmatch(STRINGS, name, FNM_EXTMATCH)) {
		for (ssize_t at = 0; at < size; at += strlen(value + at) + 1)
			fprintf(out, "%s\"%s\"", at ? ", " : " = ", value + at);
	} else if (size >= 4 && (hex || !fnmatch(NUMBERS, name, FNM_EXTMATCH))) {
		for (int i = 0; i < size / 4; i++)
			fprintf(out, hex ? "%s%#lx" : "%s%lu", i ? " " : " = <",
				node_number(node, name, i, 0));
		fputc('>', out);
	} else if (size > 0) {
		fputs(" (left out)", out);
	}
	fputc('\n', out);
}

static void describe_node(const char *node)
{
	fprintf(out, "node: %s\n", node + strlen(DEVICE_TREE));
	for (char **property = sysfile_list("%s/*", node); *property; property++)
		if (!word_in("name phandle", basename(*property)))
			describe_property(node, basename(*property));
}

static void describe_display(const struct display *lcd)
{
	char **files = sysfile_list("%s/{" SETTINGS "}", lcd->sysfs);
	char repairs[VALUE_SIZE];
	int width = 0;

	fprintf(out, "display: %s, %dx%d, %s\n", display_name(lcd), lcd->columns, lcd->rows,
		setting_of(lcd, "controller"));
	if (wiring_of(lcd) > GPIO_LINES)
		fprintf(out, "bus: I2C, %s at %s, %s Hz\n", setting_of(lcd, "device/name"),
			basename(sysfile_target("%s/device", lcd->sysfs)),
			bus_speed(lcd) ? format("%ld", bus_speed(lcd)) : "unknown");

	fputs("settings:", out);
	for (; *files; files++) {
		if (!width || width > 56)
			width = fprintf(out, "\n ");
		width += fprintf(out, " %s=%s", basename(*files), sysfile_line("%s", *files));
	}
	fputc('\n', out);
	if (sysfile_read(repairs, sizeof(repairs), "%s/repair_log", lcd->sysfs) > 0)
		fprintf(out, "latest repairs, in seconds since the boot (it is now %d):\n%s",
			atoi(sysfile_line("/proc/uptime")), repairs);
}

/* Of a message that recurs only the last is printed, so what probe decided is not crowded out. */
static void describe_log(void)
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

/* A report is needed most when there is no display, so that is no failure here. */
char *bug_report(void)
{
	const char *lines = boot_report("");
	struct contents text;
	struct display lcd;

	out = contents_open(&text);
	describe_machine();
	fprintf(out, "boot files:%s%s", *lines ? "\n" : " no line for textlcd\n", lines);
	walk_nodes(describe_node);
	if (display_find(&lcd) == PRESENT) {
		display_open(&lcd, O_PATH);
		describe_display(&lcd);
	}
	describe_log();
	contents_close(out);
	return text.bytes;
}
