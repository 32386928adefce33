// SPDX-License-Identifier: GPL-2.0
/* Running the system's programs, never through a shell. */
#include <err.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "boot/config.h"

/* The child inherits our blocked signals, so Ctrl-C leaves nothing half done. */
struct outcome run_program(const char *const *argv, const char *folder)
{
	struct outcome outcome = {};
	posix_spawn_file_actions_t actions;
	int ends[2], status;
	size_t size = 0;
	FILE *output;
	pid_t child;

	if (pipe2(ends, O_CLOEXEC))
		err(EXIT_FAILURE, "cannot run %s", *argv);
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
	posix_spawn_file_actions_addchdir_np(&actions, folder);
	outcome.started = !posix_spawnp(&child, *argv, &actions, NULL, (char **)argv, environ);
	close(ends[1]);

	output = allocated(fdopen(ends[0], "r"));
	if (getdelim(&outcome.output, &size, '\0', output) < 0)
		outcome.output = format("%s", outcome.started ? "" : format("no %s here\n", *argv));
	fclose(output);
	outcome.succeeded = outcome.started && waitpid(child, &status, 0) == child && !status;
	return outcome;
}

/* @overlays is their folder. A dry run needs no root, but leaves a file where it runs. */
struct outcome run_dtoverlay(const char *overlays, const struct overlay *overlay, bool dry_run)
{
	const char *argv[MAX_PARAMETERS + 6] = { "dtoverlay", "-d", overlays, "-D" };
	char folder[] = "/tmp/lcdctl-XXXXXX";
	struct outcome outcome;

	argv[3 + dry_run] = overlay->name;
	memcpy(argv + 4 + dry_run, overlay->parameters, overlay->count * sizeof(*argv));
	if (!mkdtemp(folder))
		err(EXIT_FAILURE, "cannot make a folder in /tmp");
	outcome = run_program(argv, folder);
	unlink(format("%s/dry_run.dtbo", folder));
	rmdir(folder);
	return outcome;
}
