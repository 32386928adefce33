// SPDX-License-Identifier: GPL-2.0
/* The table of all fields, and those of them that take only a few lines to read. */
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "status/source.h"

/* The kernel counts CPU time in hundredths of a second. Fewer than this give no useful share. */
#define MIN_CPU_TICKS	10

static struct reading read_host(struct source *source)
{
	struct utsname system;

	uname(&system);
	return reading_of_line(system.nodename, strcspn(system.nodename, "."));
}

static struct reading read_first_number(struct source *source)
{
	char text[64];

	if (sysfile_read(text, sizeof(text), "%s", source->argument) <= 0)
		return UNKNOWN;
	return reading_of(source->field->unit, atof(text));
}

/* The first reading covers the time since the boot. */
static struct reading read_cpu(struct source *source)
{
	enum { USER, NICE, SYSTEM, IDLE, IO_WAIT, IRQ, SOFT_IRQ, STOLEN, NR_COLUMNS };
	unsigned long long totals[2] = {};
	char text[256], *at = text + strlen("cpu");
	long long busy, idle;

	if (sysfile_read(text, sizeof(text), "/proc/stat") < (ssize_t)strlen("cpu"))
		return UNKNOWN;
	for (int column = 0; column < NR_COLUMNS; column++)
		totals[column == IDLE || column == IO_WAIT] += strtoull(at, &at, 10);

	busy = totals[0] - source->counts[0];
	idle = totals[1] - source->counts[1];
	if (busy >= 0 && idle >= 0 && busy + idle < MIN_CPU_TICKS)
		return NOTHING_NEW;
	memcpy(source->counts, totals, sizeof(totals));

	/* The count of waiting for I/O can go back a little, as proc(5) warns. */
	if (busy <= 0 || idle <= 0)
		return reading_of(UNIT_PERCENT, busy > 0 ? 100 : 0);
	return reading_of(UNIT_PERCENT, 100.0 * busy / (busy + idle));
}

static struct reading read_memory(struct source *source)
{
	double total, available;
	char text[128];

	sysfile_read(text, sizeof(text), "/proc/meminfo");
	if (sscanf(text, "MemTotal: %lf kB MemFree: %*f kB MemAvailable: %lf", &total,
		   &available) != 2 || total <= 0)
		return UNKNOWN;
	return reading_of(UNIT_PERCENT, 100 * (total - available) / total);
}

static const struct field fields[] = {
	{ "host", read_host },
	{ "time", read_clock, UNIT_TIME, ARGUMENT_OPTIONAL, "%H:%M" },
	{ "seconds", read_clock, UNIT_NUMBER, ARGUMENT_NONE, "%S" },
	{ "date", read_clock, UNIT_TIME, ARGUMENT_OPTIONAL, "%Y-%m-%d" },
	{ "uptime", read_first_number, UNIT_SECONDS, ARGUMENT_NONE, "/proc/uptime" },
	{ "load", read_first_number, UNIT_NUMBER, ARGUMENT_NONE, "/proc/loadavg" },
	{ "cpu", read_cpu, UNIT_PERCENT, .is_rate = true },
	{ "memory", read_memory, UNIT_PERCENT },
	{ "disk", read_disk, UNIT_PERCENT, ARGUMENT_OPTIONAL, "/", .has_path = true },
	{ "free", read_disk, UNIT_BYTES, ARGUMENT_OPTIONAL, "/", .has_path = true },
	{ "used", read_disk, UNIT_BYTES, ARGUMENT_OPTIONAL, "/", .has_path = true },
	{ "size", read_disk, UNIT_BYTES, ARGUMENT_OPTIONAL, "/", .has_path = true },
	{ "temperature", read_file, UNIT_CELSIUS, ARGUMENT_OPTIONAL,
	  "/sys/class/thermal/thermal_zone0/temp", check_file, .has_path = true },
	{ "file", read_file, .argument = ARGUMENT_REQUIRED, .check = check_file, .has_path = true,
	  .is_text = true },
	{ "age", read_age, UNIT_AGE, ARGUMENT_REQUIRED, .has_path = true },
	{ "address", read_address, .argument = ARGUMENT_OPTIONAL, "" },
	{ "rx", read_traffic, UNIT_BYTES, ARGUMENT_OPTIONAL, "", .is_rate = true },
	{ "tx", read_traffic, UNIT_BYTES, ARGUMENT_OPTIONAL, "", .is_rate = true },
	{ "wifi", read_wifi, UNIT_PERCENT, ARGUMENT_OPTIONAL, "*" },
	{ "service", read_service, .argument = ARGUMENT_REQUIRED },
	{ "run", read_run, .argument = ARGUMENT_REQUIRED, .check = check_run, .is_text = true },
	{ "follow", read_follow, .argument = ARGUMENT_REQUIRED, .is_text = true },
};

const struct field *find_field(const char *name)
{
	for (size_t i = 0; i < countof(fields); i++)
		if (!strcasecmp(name, fields[i].name))
			return &fields[i];
	return NULL;
}
