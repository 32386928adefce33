// SPDX-License-Identifier: GPL-2.0
/* The fields that read a file which the layout names. */
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "status/fields.h"

#define THERMAL_ZONE	"/sys/class/thermal/thermal_zone0/temp"

/* 'slow >file' empties the file long before it fills it. The old value stays for this long. */
#define REWRITE_SECONDS	5

/* Even to open a pipe does harm: its writer goes ahead, and dies when we close it. */
const char *check_file(const char *path)
{
	struct stat info;

	if (!stat(path, &info) && S_ISFIFO(info.st_mode))
		return "is a named pipe (FIFO); write the value to an ordinary file";
	return NULL;
}

/* Reads the file, and lets @take make the value of it. */
static enum reading read_with(struct source *source, const char *path,
			      enum reading (*take)(struct source *, const char *, size_t))
{
	const char *complaint = check_file(path);
	char bytes[2 * MAX_LINE_BYTES];
	ssize_t size;

	if (complaint && !source->warned)
		note("%s %s", path, complaint);
	source->warned = complaint;

	size = complaint ? -EPIPE : sysfile_read(bytes, sizeof(bytes), "%s", path);
	if (size)
		source->since = 0;
	else if (!source->since)
		source->since = monotonic_seconds();

	if (size < 0)
		return READ_UNKNOWN;
	if (!size && source->state && monotonic_seconds() < source->since + REWRITE_SECONDS - 0.5)
		return READ_NOTHING_NEW;
	return take(source, bytes, size);
}

enum reading read_file(struct source *source)
{
	return read_with(source, source->argument, source_take_line);
}

/*
 * Takes thousandths of a degree, or the two lines of a 1-Wire sensor's w1_slave:
 *
 *	72 01 4b 46 7f ff 0e 10 57 : crc=57 YES
 *	72 01 4b 46 7f ff 0e 10 57 t=23125
 *
 * A data line that is stuck low gives nine zero bytes, whose CRC is right. Linux's
 * w1_therm.rst names the two values of a conversion that failed: 85 °C with 0c in byte 6 is
 * what the sensor has at power-on, and 127.94 °C means too little power.
 */
static enum reading take_temperature(struct source *source, const char *bytes, size_t size)
{
	const char *one_wire = strstr(bytes, " t=");
	double milli;

	if (one_wire) {
		if (!strstr(bytes, " YES") || starts_with(bytes, "00 00 00 00 00 00 00 00 00") ||
		    (strstr(bytes, " t=85000") && !fnmatch("?? ?? ?? ?? ?? ?? 0c *", bytes, 0)) ||
		    strstr(bytes, " t=127937") || strstr(bytes, " t=127938"))
			return READ_UNKNOWN;
		bytes = one_wire + strlen(" t=");
		size = strlen(bytes);
	}
	source_take_line(source, bytes, size);
	for (char *end = strchr(source->value, '\0'); end > source->value && end[-1] == ' ';)
		*--end = '\0';

	if (!read_number(source->value, &milli) || milli <= -1e6 || milli >= 1e7)
		return READ_UNKNOWN;
	return source_print(source, "%d°C", (int)(milli + (milli < 0 ? -500 : 500)) / 1000);
}

/* A 1-Wire sensor's plain files pass those false values on, so its w1_slave is read instead. */
enum reading read_temperature(struct source *source)
{
	const char *path = source->argument ?: THERMAL_ZONE, *name = basename(path);
	const char *raw = !strcmp(name, "temperature") ? "w1_slave" :
			  !strcmp(name, "temp1_input") ? "device/w1_slave" : name;
	char other[PATH_MAX];

	snprintf(other, sizeof(other), "%.*s%s", (int)(name - path), path, raw);
	return read_with(source, sysfile_exists("%s", other) ? other : path, take_temperature);
}
