// SPDX-License-Identifier: GPL-2.0
/* The table of all fields, and those of them that take only a few lines to read. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "status/fields.h"

/* The kernel counts CPU time in hundredths of a second. Fewer than this give no useful share. */
#define MIN_CPU_TICKS	10

static enum reading read_host(struct source *source)
{
	struct utsname system;

	if (uname(&system))
		return READ_UNKNOWN;
	return source_print(source, "%.*s", (int)strcspn(system.nodename, "."), system.nodename);
}

/* Not time(), whose coarse clock may still be in the last second as a new one begins. */
const struct tm *local_time(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return localtime(&now.tv_sec);
}

static enum reading print_time(struct source *source, const char *usual_pattern)
{
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
	/* Unlike printf(), this takes no arguments that a pattern could misread. */
	size_t length = strftime(source->value, sizeof(source->value),
				 source->argument ?: usual_pattern, local_time());
#pragma GCC diagnostic pop

	return length ? READ_VALUE : READ_UNKNOWN;
}

static enum reading read_time(struct source *source)
{
	return print_time(source, "%H:%M");
}

static enum reading read_seconds(struct source *source)
{
	return print_time(source, "%S");
}

static enum reading read_date(struct source *source)
{
	return print_time(source, "%Y-%m-%d");
}

static enum reading read_uptime(struct source *source)
{
	char text[64];
	long minutes;

	if (sysfile_read(text, sizeof(text), "/proc/uptime") <= 0)
		return READ_UNKNOWN;
	source->quantity = (struct quantity){ UNIT_SECONDS, atof(text) };
	minutes = atol(text) / 60;
	if (minutes < 24 * 60)
		return source_print(source, "%ldh%02ldm", minutes / 60, minutes % 60);
	return source_print(source, "%ldd%02ldh", minutes / (24 * 60), minutes / 60 % 24);
}

static enum reading read_load(struct source *source)
{
	char text[64];

	if (sysfile_read(text, sizeof(text), "/proc/loadavg") <= 0)
		return READ_UNKNOWN;
	return source_print(source, "%.1f", atof(text));
}

/* The first reading covers the time since the boot. */
static enum reading read_cpu(struct source *source)
{
	enum { USER, NICE, SYSTEM, IDLE, IO_WAIT, IRQ, SOFT_IRQ, STOLEN, NR_COLUMNS };
	unsigned long long totals[2] = {};
	char text[256], *at = text + strlen("cpu");
	long long busy, idle;

	if (sysfile_read(text, sizeof(text), "/proc/stat") < (ssize_t)strlen("cpu"))
		return READ_UNKNOWN;
	for (int column = 0; column < NR_COLUMNS; column++)
		totals[column == IDLE || column == IO_WAIT] += strtoull(at, &at, 10);

	busy = totals[0] - source->counts[0];
	idle = totals[1] - source->counts[1];
	if (busy >= 0 && idle >= 0 && busy + idle < MIN_CPU_TICKS)
		return READ_NOTHING_NEW;
	memcpy(source->counts, totals, sizeof(totals));

	/* The count of waiting for I/O can go back a little, as proc(5) warns. */
	if (busy <= 0 || idle <= 0)
		return source_print(source, "%d%%", busy > 0 ? 100 : 0);
	return source_print(source, "%.0f%%", 100.0 * busy / (busy + idle));
}

static double meminfo_entry(const char *meminfo, const char *label)
{
	const char *entry = strstr(meminfo, label);

	return entry ? atof(entry + strlen(label)) : -1;
}

static enum reading read_memory(struct source *source)
{
	double total, available;
	char meminfo[512];

	sysfile_read(meminfo, sizeof(meminfo), "/proc/meminfo");
	total = meminfo_entry(meminfo, "MemTotal:");
	available = meminfo_entry(meminfo, "MemAvailable:");
	if (total <= 0 || available < 0)
		return READ_UNKNOWN;
	return source_print(source, "%.0f%%", 100 * (total - available) / total);
}

static const struct field fields[] = {
	{ "host", read_host },
	{ "time", read_time, ARGUMENT_OPTIONAL, .unit = UNIT_TIME },
	{ "seconds", read_seconds, .unit = UNIT_NUMBER },
	{ "date", read_date, ARGUMENT_OPTIONAL, .unit = UNIT_TIME },
	{ "uptime", read_uptime, .unit = UNIT_SECONDS },
	{ "load", read_load, .unit = UNIT_NUMBER },
	{ "cpu", read_cpu, .unit = UNIT_PERCENT, .is_rate = true },
	{ "memory", read_memory, .unit = UNIT_PERCENT },
	{ "disk", read_disk, ARGUMENT_OPTIONAL, .unit = UNIT_PERCENT, .has_path = true },
	{ "free", read_free, ARGUMENT_OPTIONAL, .unit = UNIT_BYTES, .has_path = true },
	{ "temperature", read_temperature, ARGUMENT_OPTIONAL, check_file, .unit = UNIT_CELSIUS,
	  .has_path = true },
	{ "file", read_file, ARGUMENT_REQUIRED, check_file, .has_path = true },
	{ "address", read_address, ARGUMENT_OPTIONAL, .unknown = "offline" },
	{ "rx", read_received, ARGUMENT_OPTIONAL, .unit = UNIT_BYTES, .is_rate = true },
	{ "tx", read_sent, ARGUMENT_OPTIONAL, .unit = UNIT_BYTES, .is_rate = true },
	{ "wifi", read_wifi, ARGUMENT_OPTIONAL, .unit = UNIT_PERCENT },
	{ "service", read_service, ARGUMENT_REQUIRED },
	{ "run", read_run, ARGUMENT_REQUIRED, check_run },
};

const struct field *find_field(const char *name)
{
	for (size_t i = 0; i < countof(fields); i++)
		if (!strcasecmp(name, fields[i].name))
			return &fields[i];
	return NULL;
}
