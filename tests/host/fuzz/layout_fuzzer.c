// SPDX-License-Identifier: GPL-2.0
/*
 * Parses a layout, gives each field what follows a null byte as its value, and draws the pages.
 * It is linked without job.c, so no command can run.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "status/layout.h"

bool job_start(struct job *job, char *const argv[], double period)
{
	abort();
}

struct reading job_collect(struct job *job)
{
	return NOTHING_NEW;
}

void job_stop(struct job *job)
{
}

int fuzz_one(const char *bytes, size_t size) __asm__("LLVMFuzzerTestOneInput");

int fuzz_one(const char *bytes, size_t size)
{
	size_t length = strnlen(bytes, size), skip = length + (length < size);
	int fd = memfd_create("layout", 0);
	struct layout *layout;
	static struct page page;
	char path[32];

	if (write(fd, bytes, length) < 0)
		abort();
	sprintf(path, "/proc/self/fd/%d", fd);
	layout = layout_load(path, true);
	close(fd);
	if (!layout)
		return 0;

	for (struct source *source = layout->sources; source; source = source->next) {
		source->reading = reading_of_lines(bytes + skip, size - skip);
		source->history[0].number = source->reading.number;
		source->history[0].exact = source->reading.exact;
		source->nr_history = is_amount(source->reading.unit);
	}
	if (layout_render(layout, 1 + size % 40, 1 + size % 3, 0, &page) < page.nr_urgent)
		abort();
	layout_free(layout);
	return 0;
}
