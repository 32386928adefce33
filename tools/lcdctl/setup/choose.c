// SPDX-License-Identifier: GPL-2.0
/* Finds what may be a display, without disturbing other chips, and lets the user pick one. */
#include "setup/setup.h"

#define MAX_CANDIDATES 128

/* Something that may be the user's display. */
static struct candidate {
	const struct site *site;
	const struct board *board;
	bool rare;	/* offered to a person, but never taken by --yes */
	bool tried;
} candidates[MAX_CANDIDATES];
static int count;

static void offer(const struct site *site, const struct board *board, bool rare)
{
	for (int i = 0; i < count; i++)
		if (candidates[i].site == site && candidates[i].board == board)
			return;
	if (count < MAX_CANDIDATES)
		candidates[count++] = (struct candidate){ site, board, rare };
}

/* Unless the user names a pin map, that of the line or the display stays. */
static const struct board *with_pin_map(const struct site *site, const struct board *board)
{
	const struct board *known = site->line ? overlay_board(site->line) : site->board;

	return !wishes.board && known && known->base == board->base ? known : board;
}

static bool can_be(const struct board *board, int address)
{
	/* A board that the user names with its address can be there, whatever is usual. */
	if (wishes.board ? board != wishes.board : board != board->base)
		return false;
	if (wishes.address >= 0 && (wishes.board || address != wishes.address))
		return address == wishes.address;

	/* The driver reads a PCF8574's port, and a read hangs an AiP31068 until its power goes. */
	if (board_among(board, "pcf8574") && address >= 0x38 && address <= 0x3f)
		return wishes.board || address != find_board("aip31068")->address;
	if (board_among(board, "pcf8574 mcp23008"))
		return address >= 0x20 && address <= 0x27;
	return address == board->address ||
	       (board_among(board, "us2066") && address == board->address + 1);
}

static bool is_worth_a_look(int address)
{
	for_each_board(board)
		if (can_be(board, address))
			return true;
	return false;
}

static void offer_boards(const struct site *site)
{
	for_each_board(board) {
		/* An MCP23008's jumpers are seldom set, so the chip there is likely a PCF8574. */
		bool jumpered = board_among(board, "mcp23008") && site->address != board->address;

		if (board != gpio_board && can_be(board, site->address))
			offer(site, with_pin_map(site, board),
			      !wishes.board && (site->device || jumpered));
	}
}

static void offer_present(const struct site *site)
{
	if (site->path && site->silent)
		printf("%s is set up, but does not answer%s.\n", site->path,
		       site->bus < 0 ? "" : ". If it is another board, give --board");
	else if (!wishes.board || wishes.board == site->board)
		offer(site, with_pin_map(site, site->board), false);

	/* An earlier guess may have been wrong. */
	if (site->bus >= 0 && (wishes.board || (!site->silent && !site->from_boot)))
		offer_boards(site);
}

/* The first that there is, or will be: a second one on GPIO is added by hand. */
static void offer_gpio(void)
{
	const struct site *site = machine.sites;

	while (site && site->board != gpio_board)
		site = site->next;
	offer(site ?: site_at((struct spot){ ON_GPIO, -1 }, -1, -1), gpio_board, !wishes.board);
}

/* A dry run must not switch anything on, so it may have to be told the address. */
static void look_blind(int bus, const char *step)
{
	struct spot spot = { bus == find_header_bus() ? ON_HEADER_BUS : NOWHERE, wishes.address };

	printf("A real run would %s, and look for a display there.\n", step);
	if (wishes.address >= 0 && (bus >= 0 || machine.takes_overlays))
		offer_boards(site_at(spot, bus, wishes.address));
	if (!count)
		errx(EXIT_SUCCESS, "with --address, a dry run shows the rest");
}

static void scan_address(int fd, int bus, int address)
{
	const struct site *site = site_at(spot_of_device("", bus, address), bus, address);
	enum probe result = site->path ? PROBE_SILENT : bus_probe(fd, bus, address, site->device);
	bool answers = result == PROBE_ANSWERS || (result == PROBE_UNKNOWN && wishes.address >= 0);

	if (answers && site->device)
		offer_present(site);
	else if (answers)
		offer_boards(site);
	else if (result == PROBE_TAKEN)
		printf("0x%02x is left alone: the kernel has it as '%s'.\n", address,
		       sysfile_line(I2C_DEVICE "/name", bus, address));
	pause_for(0);
}

static void scan(int bus)
{
	int fd;

	if (!sysfile_exists(ADAPTER, bus))
		errx(EXIT_NO_DISPLAY, "there is no bus i2c-%d", bus);
	if (wishes.dry_run && !sysfile_exists("/dev/i2c-%d", bus)) {
		look_blind(bus, format("load the module i2c-dev for i2c-%d", bus));
		return;
	}

	fd = bus_open(bus);
	if (!bus_can_probe(fd) && wishes.address < 0 && !count)
		die_usage("i2c-%d cannot be searched without harm; give --address", bus);

	printf("Looking at i2c-%d (%s).\n", bus, sysfile_line(ADAPTER "/name", bus));
	for (int address = 1; address <= 0x7f; address++)
		if (is_worth_a_look(address))
			scan_address(fd, bus, address);
	close(fd);
}

static void scan_header(void)
{
	if (find_header_bus() >= 0)
		scan(find_header_bus());
	else if (header_pins_in_use())
		printf("The header's I2C bus stays off, because %s.\n", header_pins_in_use());
	else if (count && !asking && !wishes.board)
		puts("The header's I2C bus is off. For a display on it, give --address.");
	else if (wishes.dry_run)
		look_blind(-1, "switch the header's I2C bus on");
	else if (!confirm("The header's I2C bus (pins 3 and 5) is off. Switch it on?"))
		return;
	else if (switch_header_bus_on() >= 0)
		scan(find_header_bus());
	else
		warnx("the bus stays off; add dtparam=i2c_arm=on to config.txt, and reboot");
}

static void scan_only_bus(void)
{
	char **adapter = sysfile_list(ALL_ADAPTERS);

	if (!*adapter) {
		puts("This machine has no I2C bus, or its driver is not loaded.");
	} else if (!adapter[1]) {
		scan(bus_number(*adapter));
	} else if (!count) {
		for (; *adapter; adapter++)
			printf("  --bus %-3d %s\n", bus_number(*adapter),
			       sysfile_line("%s/name", *adapter));
		die_usage("there are several I2C buses; say with --bus which has the display");
	}
}

static void find_candidates(void)
{
	if (wishes.address >= 0 && !is_worth_a_look(wishes.address))
		die_usage("no display is sold at 0x%02x; give --board too", wishes.address);
	if (wishes.board == gpio_board && !machine.takes_overlays)
		errx(EXIT_FAILURE,
		     "%s, so GPIO wiring needs its own node; see " MANUAL "hardware.md",
		     machine.boot.obstacle ?: "this machine has no config.txt");

	for_each_site(site)
		if (site->path && is_wished_site(site) && wishes.board != gpio_board)
			offer_present(site);

	if (wishes.bus >= 0)
		scan(wishes.bus);
	else if (wishes.board != gpio_board && machine.is_pi && *header_node())
		scan_header();
	else if (wishes.board != gpio_board)
		scan_only_bus();

	if (machine.takes_overlays && (wishes.board ?: gpio_board) == gpio_board &&
	    wishes.bus < 0 && wishes.address < 0)
		offer_gpio();
}

static void print_candidate(const struct candidate *candidate, const char *label)
{
	const struct site *site = candidate->site;

	printf("  %-3s%-6s%-11s%s%s\n", label,
	       site->address < 0 ? "" : format("0x%02x", site->address), candidate->board->name,
	       !site->path || site->board != candidate->board ? candidate->board->description :
	       format("%s, the %s that is set up", site->path, size_name(site->size)),
	       candidate->tried ? " (tried)" : "");
}

/* An answer at an address proves nothing: a relay board gives the same. */
static bool is_named(const struct candidate *candidate)
{
	const struct site *site = candidate->site;

	return wishes.address >= 0 || site->device ||
	       (site->board && site->board->base == candidate->board->base) ||
	       (wishes.board && board_among(wishes.board, "gpio plate aip31068 st7032i"));
}

/* Returns NULL if there is none. */
static struct candidate *choose_the_only_one(void)
{
	struct candidate *only = NULL;
	int likely = 0;

	for (int i = 0; i < count; i++) {
		if (candidates[i].rare)
			continue;
		only = &candidates[i];
		likely++;
		print_candidate(only, "");
	}
	if (likely > 1)
		die_usage("it could be any of these; say which with --address and --board");
	if (only && wishes.yes && !is_named(only))
		die_usage("if that is your display, give --address 0x%02x", only->site->address);
	return only;
}

/* Asks for 1 to @last, and returns one less; or -1 for none. */
int ask_number(const char *question, int last)
{
	for (;;) {
		const char *answer = ask(question, "none");

		for (int i = 0; i <= last; i++)
			if (!strcasecmp(answer, i ? format("%d", i) : "none"))
				return i - 1;
		printf("Type a number from 1 to %d, or none.\n", last);
	}
}

/* By picking one, the user allows setup to write to it. So Enter alone picks none. */
static struct candidate *choose(void)
{
	int choice;

	puts(count == 1 && !candidates->site->path && candidates->board == gpio_board ?
	     "\nNo I2C display answers. Check its power, SDA and SCL. Or your display is:" :
	     "\nYour display may be:");
	for (int i = 0; i < count; i++)
		print_candidate(&candidates[i], format("%d", i + 1));
	puts("Setup writes to the one that you try. On a relay board, the relays will switch.");
	if (board_among(candidates->board, "pcf8574 mcp23008") && !candidates->tried)
		puts("If a backpack shows no text, answer n: other pin maps come next.");
	choice = ask_number("Type the number of the one to try.", count);
	if (choice < 0)
		errx(EXIT_NO_DISPLAY, "no display was set up");
	return &candidates[choice];
}

/* Backpacks with the same chip and address differ in which of its pins has which signal. */
static void offer_pin_maps(const struct candidate *blank)
{
	if (!board_among(blank->board, "pcf8574 mcp23008"))
		return;
	puts("\nSome backpacks look the same, but have another pin map: other wires inside.");
	if (blank->site->device && !blank->site->removable) {
		puts("Name yours with --backpack. To try them: --remove, reboot, and set it up.");
		return;
	}
	for_each_board(board)
		if (board->base == blank->board->base)
			offer(blank->site, board, true);
}

void find_display(struct plan *plan)
{
	int before_search = undo_mark();

	find_candidates();
	for (;;) {
		struct candidate *candidate = asking && count && wishes.board != gpio_board ?
					      choose() : choose_the_only_one();
		enum verdict verdict;
		int mark;

		if (!candidate)
			errx(EXIT_NO_DISPLAY,
			     "found no display; check its power, SDA and SCL. For GPIO wiring, give --board gpio");
		/* A bus that was switched on for the search gives its pins back. */
		if (candidate->board == gpio_board)
			undo_to(before_search);
		mark = undo_mark();
		make_plan(plan, candidate->site, candidate->board);
		verdict = try_plan(plan);
		if (verdict == ACCEPTED)
			return;
		undo_to(mark);
		if (candidate->board == gpio_board || !asking)
			errx(EXIT_NO_DISPLAY, "no display was set up%s",
			     candidate->board == gpio_board ? "; try lcd-wiretest" : "");
		if (verdict == NOTHING_SEEN)
			offer_pin_maps(candidate);
		candidate->tried = true;
	}
}
