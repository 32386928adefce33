// SPDX-License-Identifier: GPL-2.0
/* lcdctl: write to, draw on, set up and check a textlcd display. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/base.h"

static const struct command *const commands[] = {
	&cmd_setup,
	&cmd_row, &cmd_print, &cmd_show, &cmd_clear, &cmd_alert,
	&cmd_bar, &cmd_spark, &cmd_big, &cmd_glyph,
	&cmd_status, &cmd_key, &cmd_menu, &cmd_number,
	&cmd_get, &cmd_set, &cmd_restore, &cmd_info,
	&cmd_mirror, &cmd_preview, &cmd_doctor, &cmd_test,
};

static const struct command lcdctl = {
	.name = "lcdctl",
	.operands = "COMMAND [ARGUMENT]...",
	.summary = "Write to, draw on, set up and check a character LCD",
	.details = "Every member of the group lcd may use it. A command returns once the display\n"
		   "shows the change. Rows and columns count from 0. The display is the one in\n"
		   "LCDCTL_DEVICE, or else /dev/lcd.\n\n"
		   "Options go first; put -- before text that starts with a dash. Text is UTF-8, and\n"
		   "never acts as an escape sequence. 'lcdctl COMMAND --help' says more.\n"
		   "The manual starts at " MANUAL "tutorial.md.\n\n"
		   "Exit status:\n"
		   "  0    it worked\n"
		   "  1    something else failed; from key, menu and number: nothing was chosen\n"
		   "  2    an option, a value, a picture, a layout or a saved line is wrong\n"
		   "  3    there is no display, or setup did not set one up\n"
		   "  4    you have no permission\n"
		   "  5    the module does not answer; the change shows when it is back\n"
		   "  6    something else failed in key, menu or number\n"
		   "  130  setup was interrupted\n",
	.options = {
		{ 'V', "version", NULL, "show the version" },
		{ 'H', "help-all", NULL, "show the help of every command too" },
	},
};

static int failure = EXIT_FAILURE;
static bool returned;	/* the command has, and so it did not end in err() */

static int print_overview(bool all)
{
	print_help(&lcdctl, true);
	puts("\nCommands:");
	for (size_t i = 0; i < countof(commands); i++)
		printf("  %-9s%s\n", commands[i]->name, commands[i]->summary);
	for (size_t i = 0; all && i < countof(commands); i++) {
		printf("\n*lcdctl %s*\n", commands[i]->name);
		print_help(commands[i], false);
	}
	return EXIT_SUCCESS;
}

/* Output that was lost, to a full disk say, must not look like success. */
static void check_exit(int status, void *unused)
{
	if (fflush(stdout) || ferror(stdout))
		warnx("cannot write to standard output");
	else if (status != EXIT_FAILURE || returned || failure == EXIT_FAILURE)
		return;
	_exit(failure);
}

int main(int argc, char **argv)
{
	const char *name;

	/*
	 * The display must not take the number of a closed standard descriptor, or it would get
	 * our messages. The stand-in is open the wrong way round, so that using it still fails.
	 */
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", fd ? O_RDONLY : O_WRONLY) != fd)
			return EXIT_FAILURE;

	on_exit(check_exit, NULL);
	cli_start(&lcdctl, argc, argv);
	switch (next_option()) {
	case 'V':
		puts("lcdctl " VERSION);
		return EXIT_SUCCESS;
	case 'h':
		return print_overview(false);
	case 'H':
		return print_overview(true);
	}

	name = next_operand("COMMAND");
	if (!strcmp(name, "help"))
		return print_overview(false);

	for (size_t i = 0; i < countof(commands); i++) {
		if (!strcmp(name, commands[i]->name)) {
			int status;

			failure = commands[i]->asks ? EXIT_OTHER_FAILURE : EXIT_FAILURE;
			cli_start(commands[i], argc - optind + 1, argv + optind - 1);
			status = commands[i]->run();
			returned = true;
			return status;
		}
	}
	die_usage("unknown command '%s'", name);
}
