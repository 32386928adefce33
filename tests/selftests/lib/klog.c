// SPDX-License-Identifier: GPL-2.0
/* The kernel log since a mark. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"

/* Stays open at the first line not yet in lines[], so that old ones are never read. */
static int kmsg = -1;
static char **lines;
static unsigned int line_count;

void klog_mark(void)
{
	if (kmsg < 0)
		kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (kmsg < 0 || lseek(kmsg, 0, SEEK_END) < 0)
		fatal("/dev/kmsg: %s", strerror(errno));
	while (line_count)
		free(lines[--line_count]);
}

static void read_new_lines(void)
{
	char record[8192];
	ssize_t length;

	if (kmsg < 0)
		fatal("the kernel log was searched before klog_mark()");

	/* A record is "fields;message\n", with lines of context after it. */
	while ((length = read(kmsg, record, sizeof(record) - 1)) > 0) {
		record[length] = '\0';
		record[strcspn(record, "\n")] = '\0';
		lines = reallocarray(lines, line_count + 1, sizeof(*lines));
		if (!lines)
			fatal("out of memory");
		lines[line_count++] = strdup(strchr(record, ';') + 1);
	}
	if (errno == EPIPE)
		fatal("the kernel log overflowed");
}

unsigned int klog_count(const char *needle)
{
	unsigned int count = 0;

	read_new_lines();
	for (unsigned int i = 0; i < line_count; i++)
		count += !!strstr(lines[i], needle);
	return count;
}

const char *klog_last(const char *needle)
{
	read_new_lines();
	for (unsigned int i = line_count; i--;)
		if (strstr(lines[i], needle))
			return format("%s", lines[i]);
	return "";
}
