// SPDX-License-Identifier: GPL-2.0
/* The fields that read a file which the layout names. */
#include <fnmatch.h>
#include <glob.h>
#include <string.h>
#include <sys/stat.h>

#include "status/source.h"

/* 'slow >file' empties the file long before it fills it. The old value stays for this long. */
#define REWRITE_SECONDS	5

#define PIPE_ADVICE "is a named pipe (FIFO); write the value to an ordinary file"

/* The path that the field names. A * is a pattern, unless a file has that very name. */
const char *source_path(struct source *source)
{
	glob_t found = {};

	if (!strchr(source->argument, '*') || sysfile_exists("%s", source->argument))
		return source->argument;
	if (!sysfile_exists("%s", source->match)) {
		snprintf(source->match, sizeof(source->match), "%s",
			 glob(source->argument, 0, NULL, &found) ? "" : found.gl_pathv[0]);
		globfree(&found);
	}
	return *source->match ? source->match : source->argument;
}

/* A file from the future, as after a step of the clock, is new. */
struct reading read_age(struct source *source)
{
	struct stat info;
	long long seconds;

	if (stat(source_path(source), &info))
		return UNKNOWN;
	seconds = wall_seconds() - info.st_mtim.tv_sec - info.st_mtim.tv_nsec / 1e9;
	return reading_rounded(seconds > 0 ? seconds : 0, 0, "");
}

/* Even to open a pipe does harm: its writer goes ahead, and dies when we close it. */
static bool is_pipe(const char *path)
{
	struct stat info;

	return !stat(path, &info) && S_ISFIFO(info.st_mode);
}

static struct reading read_is_pipe(struct source *source)
{
	return is_pipe(source->argument) ? UNKNOWN : NOTHING_NEW;
}

/* A path that does not answer within a second gets no complaint. */
const char *check_file(const char *path)
{
	static const struct field probe = { .read = read_is_pipe, .has_path = true };
	struct source *source = NULL;
	bool refused;

	sources_read_and_wait(source_get(&source, &probe, path), 1);
	refused = source->reading.unit;
	sources_free(source);
	return refused ? PIPE_ADVICE : NULL;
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
static struct reading take_temperature(const char *bytes)
{
	const char *one_wire = strstr(bytes, " t=");
	const char *value = one_wire ? strchr(one_wire, '=') + 1 : bytes;
	struct reading line = reading_of_line(value, strlen(value));
	double milli;
	char more;

	if (one_wire &&
	    (!strstr(bytes, " YES") || starts_with(bytes, "00 00 00 00 00 00 00 00 00") ||
	     !fnmatch("?? ?? ?? ?? ?? ?? 0c * t=85000*", bytes, 0) ||
	     !fnmatch("* t=12793[78]*", bytes, 0)))
		return UNKNOWN;
	if (sscanf(line.text, "%lf %c", &milli, &more) != 1 || !(milli > -1e6 && milli < 1e7))
		return UNKNOWN;
	return reading_rounded(milli / 1000, 0, "°C");
}

/* A 1-Wire sensor's plain files pass those false values on, so its w1_slave is read instead. */
static const char *sensor_file(const char *path, char other[PATH_MAX])
{
	const char *name = basename(path);
	const char *raw = !strcmp(name, "temperature") ? "w1_slave" :
			  !strcmp(name, "temp1_input") ? "device/w1_slave" : name;

	snprintf(other, PATH_MAX, "%.*s%s", (int)(name - path), path, raw);
	return sysfile_exists("%s", other) ? other : path;
}

struct reading read_file(struct source *source)
{
	bool is_sensor = source->field->unit == UNIT_CELSIUS;
	char bytes[MAX_LINES_BYTES + 1], other[PATH_MAX];
	const char *path = is_sensor ? sensor_file(source_path(source), other) :
				       source_path(source);
	ssize_t size;

	if (is_pipe(path))
		return source_complain(source, "it " PIPE_ADVICE);
	source->warned = false;

	size = sysfile_read(bytes, source->wants_lines ? sizeof(bytes) : 2 * MAX_LINE_BYTES, "%s",
			    path);
	source->since = size ? 0 : source->since ?: monotonic_seconds();
	if (size < 0)
		return UNKNOWN;
	if (!size && source->reading.unit &&
	    monotonic_seconds() < source->since + REWRITE_SECONDS - 0.5)
		return NOTHING_NEW;
	if (source->wants_lines)
		return reading_of_lines(bytes, size);
	return is_sensor ? take_temperature(bytes) : reading_of_line(bytes, size);
}
