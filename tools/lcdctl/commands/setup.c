// SPDX-License-Identifier: GPL-2.0
#include <sys/stat.h>
#include <sys/utsname.h>

#include "bus/board_list.h"
#include "setup/setup.h"

/* Below and above these, addresses are reserved. */
#define FIRST_ADDRESS	0x08
#define LAST_ADDRESS	0x77

/* What setup can compare with a running display, and what cannot be wrong. */
#define COMPARED_WORDS \
	"addr backpack board light split_row i2c-path boot_message pin_rs pin_en pin_en2"
#define COMPARED_ON_GPIO " pin_d4 pin_d5 pin_d6 pin_d7 pin_bl pin_rw"

#define BOARD_NAME(name, ...)		" " #name
#define BACKPACK_NAME(id, name, ...)	" " name

struct wishes wishes = { .bus = -1, .address = -1, .light = -1 };

/* An address is always in hex, also without 0x. */
static int parse_address(const char *string)
{
	char *end;
	long address = strtol(string, &end, 16);

	if (*end || address < FIRST_ADDRESS || address > LAST_ADDRESS)
		die_usage("--address takes 0x%02x to 0x%02x, not '%s'", FIRST_ADDRESS, LAST_ADDRESS,
			  string);
	return address;
}

/* Several options imply a board, and they must all imply the same. */
static void wish_for_board(const char *name)
{
	const struct board *board = find_board(name);

	if (!board)
		die_usage("there is no board or backpack '%s'", name);
	if (wishes.board && wishes.board->base != board->base)
		die_usage("some options are for the board %s, and others for %s",
			  wishes.board->base->name, board->base->name);
	if (!wishes.board || board != board->base)
		wishes.board = board;
}

static void read_wishes(void)
{
	const char *sizes = format("%s 40x4", default_board->sizes);

	for (int option; (option = next_option());) {
		if (option == 's' && (!read_size(optarg, &wishes.size) ||
				      !word_in(sizes, size_name(wishes.size))))
			die_usage("--size takes one of %s, not '%s'", sizes, optarg);
		else if (option == 'b' || option == 'P')
			wish_for_board(optarg);
		else if (option == 'B')
			wishes.bus = parse_integer(optarg + (starts_with(optarg, "i2c-") ? 4 : 0),
						   "--bus", 0, 0xfffff);
		else if (option == 'A')
			wishes.address = parse_address(optarg);
		else if (option == 'p')
			parse_pins(optarg);
		else if (option == 'l')
			wishes.light = parse_light(optarg);
		wishes.yes |= option == 'y';
		wishes.remove |= option == 'r';
		wishes.dry_run |= option == 'n';
	}
	end_of_operands();
	refuse_preview();

	if (wishes.nr_pins)
		wish_for_board("gpio");
	if (wishes.light >= 0)
		wish_for_board("aip31068");
	if (device_option && !wishes.remove)
		die_usage("setup finds its display itself; --bus and --address choose one");
	if (wishes.remove && (wishes.size.columns || wishes.nr_pins || wishes.light >= 0))
		die_usage("--remove takes no --size, --pins or --light");
	if (wishes.board == gpio_board && (wishes.bus >= 0 || wishes.address >= 0))
		die_usage("a display is either on GPIO pins or on I2C");
}

static void prepare_kernel(void)
{
	struct stat info;

	if (!stat("/dev/lcd", &info) && S_ISREG(info.st_mode))
		errx(EXIT_FAILURE,
		     "/dev/lcd is an ordinary file, which root made by writing to it with no display; remove it first");
	if (!sysfile_exists("/sys/bus/platform/drivers/textlcd") &&
	    !tell(RUN("modprobe", "textlcd")))
		errx(EXIT_FAILURE, "cannot load the module textlcd; see 'sudo dkms status'");
}

static void take_over_from_in_tree(const struct site *site)
{
	puts("The kernel's own hd44780 driver has /dev/lcd; textlcd must take its place.");
	if (wishes.dry_run)
		return;
	if (!confirm("Hand the display over?"))
		errx(EXIT_NO_DISPLAY, "no display was set up");
	hand_over(site);
	survey();
}

/* Returns whether the next boot will have the display as planned. */
static bool keep(const struct plan *plan)
{
	if (plan->described && differs(plan))
		errx(EXIT_FAILURE,
		     "this display comes from a device tree that setup did not write; change its node there");
	putchar('\n');
	draft_plan(plan);
	if (!drafts_show()) {
		puts(plan->described ? "The device tree describes it, so there is nothing to add." :
				       "The boot configuration has it already.");
		return true;
	}
	if (wishes.dry_run || !confirm("Save that?"))
		return false;

	/* If the file cannot be written, the display is still of use until the next boot. */
	pause_for(0);
	keep_changes();
	save_drafts();
	return true;
}

/* Says what could still keep the display from coming back at the next boot. */
static void tell_doubts(const struct plan *plan)
{
	const char *untried = untried_words(&plan->overlay, plan->site->address >= 0 ?
					    COMPARED_WORDS : COMPARED_WORDS COMPARED_ON_GPIO);
	int number = overlay_number(&plan->overlay);
	const char *path = format("/dev/lcd%.0d", number);
	struct utsname system;

	uname(&system);
	if (sysfile_exists("/lib/modules/%s/modules.dep", system.release) &&
	    !RUN("modprobe", "-qn", "textlcd").succeeded)
		puts("The driver is not installed for the next boot: run 'sudo make install'.");
	if (machine.takes_overlays && !plan->by_overlay && !plan->described)
		puts("If you loaded this bus by hand, add dtoverlay= for it to config.txt.");
	if (*untried && plan->by_overlay && !plan->loaded)
		printf("Setup has not tried%s. If that is new, run 'lcdctl doctor' after a boot.\n",
		       untried);
	if (number >= 0 && strcmp(path, plan->path ?: ""))
		printf("From the next boot on, its name is %s.\n", path);
	warn_of_names(plan->site, plan->ousted, number >= 0);
}

static void tell_result(const struct plan *plan, bool kept)
{
	if (plan->path)
		printf("%s is a %s display%s. Try: echo Hello > %s\n", plan->path,
		       size_name(overlay_size(&plan->overlay)), kept ? "" : " until the next boot",
		       plan->path);
	else
		printf("The display does not work this way yet, because %s.\n"
		       "Now reboot. Then 'lcdctl doctor' checks the display.\n", plan->delay);

	if (plan->path && !asking)
		puts("It should show 'Ready'. If not, run 'sudo lcdctl setup' with no options.");
	if (board_among(overlay_board(&plan->overlay), "aip31068") &&
	    !overlay_get(&plan->overlay, "light"))
		puts("Its light stays off. To name it, give --light, or run this without --yes.");
	if (kept)
		tell_doubts(plan);
}

static void add_display(void)
{
	struct plan plan;
	bool kept;

	fputs(boot_check(""), stderr);
	for_each_site(site)
		if (site->in_tree)
			take_over_from_in_tree(site);
	find_display(&plan);
	kept = keep(&plan);
	if (wishes.dry_run)
		return;
	if (!kept && !plan.path)
		errx(EXIT_NO_DISPLAY, "no display was set up");

	keep_changes();
	give_access(plan.path);
	tell_result(&plan, kept);
}

static int set_up(void)
{
	read_wishes();
	if (!wishes.dry_run && geteuid())
		errx(EXIT_NO_PERMISSION, "this changes the system: run 'sudo lcdctl setup'");
	if (!wishes.dry_run && !wishes.yes && !isatty(STDIN_FILENO))
		die_usage("there is no terminal to ask at; give --yes or --dry-run");
	dialogue_start(!wishes.yes && isatty(STDIN_FILENO));
	/* After a plain 'su', the PATH lacks the folders of modprobe and usermod. */
	setenv("PATH", format("%s:/usr/sbin:/sbin", getenv("PATH") ?: "/usr/bin:/bin"), true);

	if (!wishes.dry_run && !wishes.remove)
		prepare_kernel();
	survey();
	if (wishes.remove)
		remove_display();
	else
		add_display();
	if (wishes.dry_run)
		puts("This was a dry run: nothing has changed.");
	return EXIT_SUCCESS;
}

const struct command cmd_setup = {
	.name = "setup",
	.operands = "",
	.summary = "Find a display, make it work now, and keep it for the next boot",
	.details = "Run it with sudo. It sends no data to any chip until you agree.\n"
		   "The boards are:" TEXTLCD_BOARDS(BOARD_NAME) " gpio\n"
		   "The backpacks are:" TEXTLCD_BACKPACKS(BACKPACK_NAME) "\n\n"
		   "Exit status:\n"
		   "0 if it works or setup has said what is left to do, 1 after a failure,\n"
		   "2 for a wrong option or line, 3 if no display was set up or removed.\n",
	.options = {
		{ 's', "size", "SIZE", "columns and rows, such as 20x4" },
		{ 'b', "board", "NAME", "what the display is connected through" },
		{ 'P', "backpack", "NAME", "a backpack with another pin map than the usual" },
		{ 'B', "bus", "NUMBER", "look at this I2C bus" },
		{ 'A', "address", "HEX", "look at this address alone" },
		{ 'p', "pins", "LIST", "GPIO wiring: RS,E,DB4,DB5,DB6,DB7[,LIGHT[,RW]]" },
		{ 'l', "light", "HEX", "the address of an aip31068's light, or none" },
		{ 'r', "remove", NULL, "take a display away, now and for the next boot" },
		{ 'y', "yes", NULL, "ask nothing; a new chip needs --address" },
		{ 'n', "dry-run", NULL, "say what would be done, and change nothing" },
	},
	.run = set_up,
};
