// SPDX-License-Identifier: GPL-2.0
/* Other programs that write to the display, and so replace the user's text. */
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/base.h"
#include "doctor/doctor.h"

/* A clock or a status script writes every second or two. */
#define WATCH_SECONDS 2.5

/* The files through which text reaches the screen, with blanks between. */
static char *text_files(const struct display *lcd)
{
	char *files = format("%s %s", sysfile_target("%s", lcd->path), display_terminal(lcd) ?: "");

	for (int row = 0; row < lcd->rows; row++)
		files = format("%s %s", files, sysfile_target("%s/row%d", lcd->sysfs, row));
	return files;
}

static bool holds_for_writing(const char *process, const char *files)
{
	for (char **fd = sysfile_list("%s/fd/*", process); *fd; fd++) {
		char file[PATH_MAX] = "";
		struct stat link;

		/*
		 * The link is not followed, as it may lead to a server that hangs. Its own
		 * mode is that with which the file was opened.
		 */
		if (readlink(*fd, file, sizeof(file) - 1) > 0 && word_in(files, file) &&
		    !lstat(*fd, &link) && link.st_mode & 0200)
			return true;
	}
	return false;
}

static bool runs_status(const char *process)
{
	char words[VALUE_SIZE];
	ssize_t size = sysfile_read(words, sizeof(words), "%s/cmdline", process);

	return size > 0 && !strcmp(basename(words), "lcdctl") &&
	       memmem(words, size, "\0status", sizeof("\0status"));
}

/* The system's service that @process is part of, or NULL. */
static const char *service_of(const char *process)
{
	char groups[VALUE_SIZE], *end;

	sysfile_read(groups, sizeof(groups), "%s/cgroup", process);
	end = strstr(groups, ".service\n");
	if (!end || !strstr(groups, ":/system.slice/"))
		return NULL;
	*end = '\0';
	return basename(groups);
}

/* A process chooses its own name, which must not command the terminal. */
static const char *printable(const char *name)
{
	char bytes[TEXT_MAX_BYTES + 1];
	struct text text = {};

	text_add_string(&text, name, 0);
	text_encode(&text, bytes);
	return format("%s", bytes);
}

/* A report is pasted in public, so with @discreet it names only our own program. */
static bool check_process(const char *process, const char *files, bool discreet)
{
	/* Only root may see another user's files, but anyone its command line. */
	bool hidden = access(format("%s/fd", process), R_OK), ours = runs_status(process);
	const char *service = service_of(process);

	if (hidden ? !ours : !holds_for_writing(process, files))
		return false;

	report(HIDES, "%s (process %s) %s, and can replace your text.",
	       ours ? "lcdctl status" :
	       discreet ? "A program" : printable(sysfile_line("%s/comm", process)),
	       basename(process), hidden ? "is running" : "has the display open");
	if (service && (!discreet || !strcmp(service, "textlcd-status")))
		report(CURE, "It is part of a service; 'sudo systemctl stop %s' stops that.",
		       printable(service));
	return true;
}

/* A script has the display open only for a moment, and may write the same text each time. */
static bool is_written_to(char *files)
{
	int events = inotify_init1(IN_CLOEXEC);
	bool watching = false;

	for (const char *file; (file = strsep(&files, " "));)
		watching |= inotify_add_watch(events, file, IN_MODIFY) >= 0;
	if (!watching)
		report(NOTE, "Whether a script writes to the display was not checked.");
	return watching && wait_for_input(events, WATCH_SECONDS);
}

void check_writers(const struct display *lcd, bool discreet)
{
	char *files = text_files(lcd);
	bool found = false;

	for (char **process = sysfile_list("/proc/[0-9]*"); *process; process++)
		if (atoi(basename(*process)) != getpid())
			found |= check_process(*process, files, discreet);

	if (!found && is_written_to(files)) {
		report(HIDES, "Another program keeps writing to the display, over your text.");
		report(CURE, "Look for a script's loop or a timer; with sudo, doctor sees more.");
	}
}
