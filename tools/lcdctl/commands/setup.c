// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/sysfile.h"
#include "boot/check.h"
#include "setup/bus.h"
#include "setup/dialog.h"
#include "setup/setup.h"

/* Below and above these, addresses are reserved. */
#define FIRST_ADDRESS	0x08
#define LAST_ADDRESS	0x77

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

/* @kind is "board" or "backpack". */
static const struct board *parse_board(const char *kind, const char *name)
{
	const char *names = "";

	for_each_board(board) {
		if (strcmp(kind, board == base_board(board) ? "board" : "backpack"))
			continue;
		if (board == find_board(name))
			return board;
		names = format("%s %s", names, board->name);
	}
	die_usage("there is no %s '%s'; the %ss are:%s", kind, name, kind, names);
}

static void check_wishes(struct wishes *wishes)
{
	const struct board *board = wishes->board;
	bool usual_address = false;

	if (wishes->pins) {
		check_pin_list(wishes->pins);
		wishes->board = gpio_board;
	}
	if (wishes->board == gpio_board &&
	    (wishes->bus >= 0 || wishes->address >= 0 || (board && board != gpio_board)))
		die_usage("a display is either on GPIO pins or on I2C");

	for_each_board(each)
		usual_address |= address_in(each->addresses, wishes->address);
	if (wishes->address >= 0 && !usual_address && !board && !wishes->remove)
		die_usage("no display is sold with the address 0x%02x; give --board too",
			  wishes->address);
}

static void read_wishes(struct wishes *wishes)
{
	const struct board *backpack = NULL;

	*wishes = (struct wishes){ .bus = -1, .address = -1, .light = -1 };
	for (int option; (option = next_option());) {
		if (option == 's' && (!read_size(optarg, &wishes->size) ||
				      !board_has_size(default_board, wishes->size, true)))
			die_usage("--size takes one of %s, not '%s'",
				  board_sizes(default_board, true), optarg);
		else if (option == 'b')
			wishes->board = parse_board("board", optarg);
		else if (option == 'P')
			backpack = parse_board("backpack", optarg);
		else if (option == 'B')
			wishes->bus = parse_integer(optarg + (starts_with(optarg, "i2c-") ? 4 : 0),
						    "--bus", 0, 0xfffff);
		else if (option == 'A')
			wishes->address = parse_address(optarg);
		else if (option == 'p')
			wishes->pins = optarg;
		else if (option == 'l')
			wishes->light = parse_light(optarg);
		wishes->yes |= option == 'y';
		wishes->remove |= option == 'r';
		wishes->dry_run |= option == 'n';
	}
	end_of_operands();

	if (device_option && !wishes->remove)
		die_usage("setup finds its display itself; --bus and --address choose one");
	if (wishes->remove && (wishes->size.columns || wishes->pins || wishes->light >= 0))
		die_usage("--remove takes no --size, --pins or --light");
	if (backpack && wishes->board && wishes->board != base_board(backpack))
		die_usage("the backpack %s is a %s board, not %s", backpack->name,
			  base_board(backpack)->name, wishes->board->name);
	wishes->board = backpack ?: wishes->board;
	if (wishes->light >= 0) {
		wishes->board = wishes->board ?: find_board("aip31068");
		if (!board_among(wishes->board, "aip31068"))
			die_usage("only an aip31068 takes --light");
	}
	check_wishes(wishes);
}

static void prepare_kernel(void)
{
	struct stat info;

	if (!stat("/dev/lcd", &info) && S_ISREG(info.st_mode))
		die(EXIT_FAILURE,
		    "/dev/lcd is an ordinary file, which root made by writing to it with no display; remove it first");
	if (!sysfile_exists("/sys/bus/platform/drivers/textlcd") &&
	    !perform(PROGRAM("modprobe", "textlcd")))
		die(EXIT_FAILURE, "cannot load the module textlcd; see 'sudo dkms status'");
}

static void take_over_from_in_tree(struct machine *machine, bool dry_run)
{
	for (int i = 0; i < machine->nr_displays; i++) {
		if (!machine->displays[i].in_tree)
			continue;
		puts("The kernel's own hd44780 driver has /dev/lcd; textlcd must take its place.");
		if (dry_run)
			return;
		if (!confirm("Hand the display over?"))
			die(EXIT_NO_DISPLAY, "no display was set up");
		hand_over(&machine->displays[i]);
		survey(machine);
		return;
	}
}

/* Adds a choice after a backpack has shown nothing. Returns the new number of candidates. */
static int offer_pin_maps(struct candidate *candidates, int count, const struct plan *plan)
{
	const struct candidate *blank = &plan->what;

	if (!board_among(blank->board, "pcf8574 mcp23008") || plan->described || blank->tried ||
	    blank->other_pin_maps || count == MAX_CANDIDATES)
		return count;

	puts("\nSome backpacks look the same, but have another pin map: other wires inside.");
	if (blank->present && !blank->present->removable) {
		puts("To try those: run 'sudo lcdctl setup --remove', reboot, and set it up.\n"
		     "If you know which you have, name it with --backpack.");
		return count;
	}
	printf("Number %d below tries those.\n", count + 1);
	candidates[count] = *blank;
	candidates[count].other_pin_maps = true;
	return count + 1;
}

static void find_display(struct plan *plan, struct machine *machine, const struct wishes *wishes)
{
	struct candidate candidates[MAX_CANDIDATES];
	int before_search = undo_mark(), count = find_candidates(machine, wishes, candidates);

	for (;;) {
		struct candidate *candidate = choose(candidates, count, machine, wishes);
		bool on_gpio = candidate->board == gpio_board;
		enum verdict verdict;

		/* A bus that was switched on for the search gives its pins back. */
		if (on_gpio)
			undo_to(before_search);
		make_plan(plan, machine, wishes, candidate);
		verdict = try_plan(plan, wishes);
		if (verdict == ACCEPTED)
			return;
		if (verdict == NOTHING_SEEN)
			count = offer_pin_maps(candidates, count, plan);
		if (on_gpio)
			die(EXIT_NO_DISPLAY, "no display was set up; try lcd-wiretest");
		if (!asking)
			die(EXIT_NO_DISPLAY, "no display was set up");
		candidate->tried = true;
	}
}

/* Returns whether the next boot will have the display as planned. */
static bool keep(const struct plan *plan, bool dry_run)
{
	const struct present *present = plan->what.present;

	if (plan->described && (plan->rewired || !same_size(plan->size, present->size)))
		die(EXIT_FAILURE,
		    "this display comes from a device tree that setup did not write; change its node there");

	putchar('\n');
	draft_plan(plan);
	if (!drafts_show()) {
		puts(plan->described ? "The device tree describes it, so there is nothing to add." :
				       "The boot configuration has it already.");
		return true;
	}
	if (dry_run || !confirm("Save that?"))
		return false;

	/* If the file cannot be written, the display is still of use until the next boot. */
	stop_if_interrupted();
	keep_changes();
	save_drafts();
	return true;
}

static void tell_result(const struct plan *plan, bool kept)
{
	if (plan->path)
		printf("%s is a %s display%s. Try: echo Hello > %s\n", plan->path,
		       size_name(plan->size), kept ? "" : " until the next boot", plan->path);
	else
		printf("The display does not work this way yet, because %s.\n", plan->delay);

	if (plan->path && !asking)
		puts("It should show 'Ready'. If not, run 'sudo lcdctl setup' with no options.");
	if (board_among(plan->what.board, "aip31068") && !overlay_get(&plan->overlay, "light"))
		puts("Its light stays off. To name it, give --light, or run this without --yes.");
	if (kept) {
		tell_what_is_missing(plan);
		tell_names(&plan->what, plan->path);
	}
}

static void print_problem(const char *problem)
{
	note("%s", problem);
}

static void add_display(struct machine *machine, const struct wishes *wishes)
{
	struct plan plan;
	bool kept;

	boot_check("", print_problem);
	take_over_from_in_tree(machine, wishes->dry_run);
	find_display(&plan, machine, wishes);
	kept = keep(&plan, wishes->dry_run);
	if (wishes->dry_run)
		return;
	if (!kept && !plan.path)
		die(EXIT_NO_DISPLAY, "no display was set up");

	keep_changes();
	give_access(plan.path);
	tell_result(&plan, kept);
}

static int set_up(void)
{
	static struct machine machine;
	struct wishes wishes;

	read_wishes(&wishes);
	if (!wishes.dry_run && geteuid())
		die(EXIT_NO_PERMISSION, "this changes the system: run 'sudo lcdctl setup'");
	if (!wishes.dry_run && !wishes.yes && !isatty(STDIN_FILENO))
		die_usage("there is no terminal to ask at; give --yes or --dry-run");
	dialogue_start(!wishes.yes && isatty(STDIN_FILENO));

	if (!wishes.dry_run && !wishes.remove)
		prepare_kernel();
	survey(&machine);
	if (wishes.remove)
		remove_display(&machine, &wishes);
	else
		add_display(&machine, &wishes);
	if (wishes.dry_run)
		puts("This was a dry run: nothing has changed.");
	return EXIT_SUCCESS;
}

const struct command cmd_setup = {
	.name = "setup",
	.operands = "",
	.summary = "Find a display, make it work now, and keep it for the next boot",
	.details = "Run it with sudo. It sends no data to any chip until you agree.\n"
		   "The boards are: pcf8574 mcp23008 plate aip31068 st7032i us2066 gpio\n"
		   "The backpacks are: mjkdz joy-it lcdxio robot wide-hk jeelabs elecfreaks\n",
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
