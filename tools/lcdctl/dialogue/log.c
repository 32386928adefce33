// SPDX-License-Identifier: GPL-2.0
/* What the driver has said in the kernel's log. */
#include <string.h>
#include <sys/klog.h>

#include "dialogue/dialogue.h"

#define SYSLOG_ACTION_READ_ALL	3

/* The caller may cut it up. Returns NULL if this user may not read it. */
char *kernel_log(void)
{
	static char log[1 << 18];
	int size = klogctl(SYSLOG_ACTION_READ_ALL, log, sizeof(log) - 1);

	if (size < 0)
		return NULL;
	log[size] = '\0';
	return log;
}

/* The driver's last word on @device, if that is an error or a warning; else NULL. */
const char *driver_complaint(const char *device)
{
	const char *prefix = format("textlcd %s: ", basename(device)), *last = NULL;
	char *rest = kernel_log();

	/* A line starts with its level: <4> is a warning. The driver core adds only a number. */
	for (const char *line; (line = strsep(&rest, "\n"));)
		if (strstr(line, prefix) && !strstr(line, "probe with driver"))
			last = line[1] <= '4' ? strstr(line, prefix) : NULL;
	return last;
}
