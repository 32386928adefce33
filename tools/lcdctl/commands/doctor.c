// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "doctor/doctor.h"

#define PCF8574_RATED_HZ 100000

static bool check_device(struct display *lcd)
{
	bool explained = reported(PROBLEM);

	switch (display_find(lcd)) {
	case PRESENT:
		display_open(lcd, O_PATH);
		report(FINE, "%s is a %dx%d display.", lcd->path, lcd->columns, lcd->rows);
		if (display_terminal(lcd))
			report(FINE, "Its terminal is %s.", display_terminal(lcd));
		return true;
	case NOT_A_DEVICE:
		report(PROBLEM, "%s is an ordinary file, not a device.", lcd->path);
		report(CURE, "A write as root makes one while the driver is not loaded.");
		report(CURE, "If that is what happened, remove it and load the driver again.");
		break;
	case FOREIGN_DEVICE:
		report(PROBLEM, "A driver other than textlcd has %s.", lcd->path);
		report(CURE, "Unload it (hd44780, lcd2s or panel) and textlcd, and");
		report(CURE, "load textlcd again; or choose another display with -d.");
		break;
	case ABSENT:
		/* An earlier problem is the cause of this one. */
		report(explained ? NOTE : PROBLEM, "There is no display at %s.", lcd->path);
		if (!explained)
			report(CURE, "'ls /dev/lcd*' lists the displays; choose one with -d.");
		break;
	}
	return false;
}

static bool check_permissions(const struct display *lcd)
{
	const char *row = format("%s/row0", lcd->sysfs);
	const char *denied = access(lcd->path, R_OK | W_OK) ? lcd->path :
			     access(row, W_OK) ? row : NULL;

	if (denied) {
		report(PROBLEM, "You may not write to %s:", denied);
		report(CURE, "%s.", permission_advice(denied));
	} else {
		report(FINE, "You may use the display and its settings.");
	}
	return !denied;
}

static bool check_answer(const struct display *lcd)
{
	if (display_is(lcd, "status", "no-answer")) {
		report(PROBLEM, "The module does not answer.");
		report(CURE, "Check its power and wires, and the I2C address of a backpack.");
		report(CURE, "With a readable bus, R/W must be wired and not tied to ground.");
		if (is_readable(lcd))
			report(CURE, "If the wires are long, try 'lcdctl doctor --garbled'.");
		if (is_readable(lcd) && wiring_of(lcd) == BACKPACK)
			report(CURE, "It may have another pin map; see " MANUAL "hardware.md.");
		return false;
	}

	if (wiring_of(lcd) == NO_WIRES) {
		report(NOTE, "The display is virtual; 'lcdctl mirror --live' shows it.");
	} else if (display_is(lcd, "status", "ok")) {
		report(FINE, "The module answers.");
	} else if (is_readable(lcd)) {
		report(NOTE, "Reading back keeps failing, so the driver only writes for now.");
		report(CURE, "Check R/W, the data lines and any level translator,");
		report(CURE, "and try 'lcdctl doctor --garbled'.");
	} else {
		report(NOTE, "The wiring is write-only: nothing tells whether a module is there.");
	}
	return true;
}

static void check_bus(const struct display *lcd)
{
	int repairs = display_get_integer(lcd, "repairs");
	char log[VALUE_SIZE];

	if (wiring_of(lcd) == BACKPACK && bus_speed(lcd) > PCF8574_RATED_HZ)
		report(NOTE, "The I2C bus runs at %ld kHz. A PCF8574 is rated for 100 kHz.",
		       bus_speed(lcd) / 1000);
	if (!repairs)
		return;
	report(NOTE, "Faults repaired: %d. Look for noise or a weak supply if that grows.",
	       repairs);
	sysfile_read(log, sizeof(log), "%s/repair_log", lcd->sysfs);
	for (char *line = strtok(log, "\n"), *kind; line; line = strtok(NULL, "\n")) {
		long age = atol(sysfile_line("/proc/uptime")) - strtol(line, &kind, 10);

		report(CURE, "%ld s ago:%s", age, kind);
	}
}

/* Returns the exit code. Unless that is EXIT_NO_DISPLAY, @lcd is open. */
static int run_checks(struct display *lcd, bool for_report)
{
	bool permitted, answers, boot_is_right;

	for (char *rest = boot_check(""); *rest;)
		report(PROBLEM, "%s", strsep(&rest, "\n"));
	boot_is_right = !reported(PROBLEM);
	check_binding();
	if (!check_device(lcd))
		return EXIT_NO_DISPLAY;

	permitted = check_permissions(lcd);
	answers = check_answer(lcd);
	if (boot_is_right)
		check_boot_line(lcd);
	check_settings(lcd);
	check_bus(lcd);
	if (!permitted)
		return EXIT_NO_PERMISSION;
	check_writers(lcd, for_report);
	if (!answers)
		return EXIT_NO_ANSWER;
	return reported(PROBLEM) ? EXIT_FAILURE : EXIT_SUCCESS;
}

static void name_pin_maps(const struct display *lcd)
{
	const struct board *now = site_of(lcd).board;

	fputs("    Or try another pin map, with 'sudo lcdctl setup --backpack NAME':\n   ",
	      stdout);
	for_each_board(board)
		if (now && board != now && board->base == now->base)
			printf(" %s", board->name);
	putchar('\n');
}

static int diagnose(void)
{
	struct display lcd;
	int status = run_checks(&lcd, false);

	if (status != EXIT_SUCCESS)
		return status;

	puts(reported(HIDES) ? "\nThe notes above can explain a blank, dark or wrong display." :
			       "\nNothing is wrong that software can see.");
	if (wiring_of(&lcd) != NO_WIRES) {
		puts("\nIf the display looks wrong, find what you see:\n"
		     "  Nothing, or boxes with no letters   lcdctl doctor --contrast, then --garbled");
		if (wiring_of(&lcd) == BACKPACK)
			name_pin_maps(&lcd);
		puts("  Wrong or missing characters         lcdctl doctor --garbled\n"
		     "  Only ° or ä is wrong                lcdctl doctor --rom\n"
		     "If none of these helps:");
		list_likely_causes(&lcd, stdout);
	}
	return EXIT_SUCCESS;
}

static int print_report(void)
{
	struct display lcd;

	printf("%schecks:\n", bug_report());
	run_checks(&lcd, true);
	return EXIT_SUCCESS;
}

static int run(void)
{
	int (*action)(void) = diagnose;

	for (int option; (option = next_option());) {
		if (action != diagnose)
			die_usage("only one pattern or report can be shown at a time");
		action = option == 'c' ? find_contrast :
			 option == 'R' ? find_rom :
			 option == 'g' ? find_timing : print_report;
	}
	end_of_operands();
	refuse_preview();
	return action();
}

const struct command cmd_doctor = {
	.name = "doctor",
	.operands = "",
	.summary = "Find out why the display is blank or wrong",
	.details = "Checks the boot files, the driver, the pins, your permissions, the module's\n"
		   "answer, every setting that can hide the text, and other programs that write. It\n"
		   "says what to do about each problem. With no option, or with --report, it\n"
		   "changes nothing. With sudo it can also read the kernel's log, and see who holds\n"
		   "a pin. A line that starts with 'note' is no problem, but may explain a fault.\n"
		   "\n"
		   "It exits with 1 for a problem or if no timing helps, 3 if there is no display, 4\n"
		   "if you may not use it, and 5 if the module does not answer.\n",
	.options = {
		{ 'c', "contrast", NULL, "show a pattern for setting the contrast" },
		{ 'R', "rom", NULL, "show a pattern that tells the character ROMs apart" },
		{ 'g', "garbled", NULL, "try slower timings until the text is right" },
		{ 'r', "report", NULL, "print one text to paste into a bug report" },
	},
	.run = run,
};
