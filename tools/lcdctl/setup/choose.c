// SPDX-License-Identifier: GPL-2.0
/* Finds what may be a display, without disturbing other chips, and lets the user pick one. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display/place.h"
#include "setup/bus.h"
#include "setup/dialog.h"
#include "setup/setup.h"

struct search {
	const struct machine *machine;
	const struct wishes *wishes;
	struct candidate *candidates;
	int count;
	bool on_header;
};

static void add(struct search *search, struct candidate candidate)
{
	if (search->count < MAX_CANDIDATES)
		search->candidates[search->count++] = candidate;
}

/* A board that the user names with its address can be there, whatever is usual. */
static bool can_be(const struct wishes *wishes, const struct board *board, int address)
{
	if (wishes->board && (board != wishes->board || wishes->address >= 0))
		return board == wishes->board;
	if (!wishes->board && board != base_board(board))
		return false;
	/* The driver reads a PCF8574's port, and a read hangs an AiP31068 until its power goes. */
	if (!wishes->board && board == default_board &&
	    address_in(find_board("aip31068")->addresses, address))
		return false;
	return address_in(board->addresses, address) || address_in(board->rare_addresses, address);
}

static void add_board(struct search *search, struct candidate where, const struct board *board)
{
	/* Unless the user names another, the board that is set up stands for all with its chip. */
	if (!can_be(search->wishes, board, where.address) ||
	    (where.present && board == (search->wishes->board ? where.present->board :
					 base_board(where.present->board))))
		return;
	where.board = board;
	where.rare = !search->wishes->board &&
		     (where.present || !address_in(board->addresses, where.address));
	add(search, where);
}

static void add_boards(struct search *search, struct candidate where)
{
	for_each_board(board)
		add_board(search, where, board);
}

static void add_present(struct search *search, const struct present *display)
{
	const struct wishes *wishes = search->wishes;
	struct candidate where = {
		display->board, display->bus, display->address, display->spot, display,
	};

	if ((wishes->bus >= 0 && wishes->bus != display->bus) ||
	    (wishes->address >= 0 && wishes->address != display->address))
		return;
	if (display->path && !display->answers)
		printf("%s is set up, but does not answer%s.\n", display->path,
		       display->bus < 0 ? "" : ". If it is another board, give --board");
	else if (!wishes->board || wishes->board == display->board)
		add(search, where);

	/* An earlier guess may have been wrong. */
	if (display->bus >= 0 &&
	    (wishes->board || (display->answers && display->origin != FROM_BOOT)))
		add_boards(search, where);
}

static void add_gpio(struct search *search)
{
	struct candidate gpio = { gpio_board, -1, -1, { ON_GPIO, 0 } };
	const struct machine *machine = search->machine;

	/* The first that there is, or will be: a second one on GPIO is added by hand. */
	for (int i = machine->nr_lines - 1; i >= 0; i--)
		if (overlay_spot(&machine->lines[i]).kind == ON_GPIO)
			gpio.spot = overlay_spot(&machine->lines[i]);
	for (int i = machine->nr_displays - 1; i >= 0; i--)
		if (machine->displays[i].board == gpio_board)
			gpio.present = &machine->displays[i];
	if (gpio.present)
		gpio.spot = gpio.present->spot;

	if (gpio.present && !gpio.present->path && driver_complaint(gpio.present->device))
		printf("The display on GPIO has no driver: %s\n",
		       driver_complaint(gpio.present->device));

	gpio.rare = !search->wishes->board;
	if (!gpio.rare || !gpio.present || !gpio.present->path)
		add(search, gpio);
}

static void add_address(struct search *search, int bus, int address)
{
	struct spot spot = { search->on_header ? ON_HEADER_BUS : NOWHERE, address };

	add_boards(search, (struct candidate){ .bus = bus, .address = address, .spot = spot });
}

static bool is_wanted_address(const struct wishes *wishes, int address)
{
	if (wishes->address >= 0)
		return address == wishes->address;
	for_each_board(board)
		if (can_be(wishes, board, address))
			return true;
	return false;
}

/* A dry run must not switch anything on, so it may have to be told the address. */
static void look_blind(struct search *search, int bus, const char *step)
{
	printf("A real run would %s, and look for a display there.\n", step);
	if (search->wishes->address >= 0 && !search->count &&
	    (bus >= 0 || search->machine->takes_overlays))
		add_address(search, bus, search->wishes->address);
	if (search->count)
		return;
	puts("With --address, a dry run shows the rest.");
	exit(EXIT_SUCCESS);
}

static void scan(struct search *search, int bus)
{
	const struct wishes *wishes = search->wishes;
	bool can_probe;
	int fd;

	if (wishes->dry_run && !sysfile_exists("/dev/i2c-%d", bus)) {
		look_blind(search, bus, format("load the module i2c-dev for i2c-%d", bus));
		return;
	}

	fd = bus_open(bus);
	can_probe = bus_can_probe(fd);
	if (!can_probe && wishes->address < 0 && !search->count)
		die_usage("i2c-%d cannot be searched without harm; give --address", bus);

	printf("Looking at i2c-%d (%s).\n", bus, sysfile_line(ADAPTER "/name", bus));
	for (int address = 0; address <= 0x7f; address++) {
		const struct present *display = display_at(search->machine, bus, address);
		enum probe result = wishes->address < 0 ? PROBE_SILENT : PROBE_ANSWERS;

		if (!is_wanted_address(wishes, address) || (display && display->path))
			continue;
		if (can_probe || (!display && sysfile_exists(I2C_DEVICE, bus, address)))
			result = bus_probe(fd, bus, address, display);

		if (result == PROBE_ANSWERS && display)
			add_present(search, display);
		else if (result == PROBE_ANSWERS)
			add_address(search, bus, address);
		else if (result == PROBE_TAKEN)
			printf("0x%02x is left alone: the kernel has it as '%s'.\n", address,
			       sysfile_line(I2C_DEVICE "/name", bus, address));
		stop_if_interrupted();
	}
	close(fd);
}

/* A line for GPIO wiring gives a display at the boot whether or not a module is there. */
static bool would_change_unseen(const struct search *search)
{
	const struct present *display = search->candidates->present;
	const struct wishes *wishes = search->wishes;

	return display->origin == FROM_BOOT && !wishes->dry_run && wishes->size.columns &&
	       !same_size(wishes->size, display->size);
}

static void scan_header(struct search *search)
{
	const struct wishes *wishes = search->wishes;
	int bus = find_header_bus();

	search->on_header = true;
	if (bus >= 0) {
		scan(search, bus);
		return;
	}

	if (header_pins_in_use()) {
		printf("The header's I2C bus stays off, because %s.\n", header_pins_in_use());
		return;
	}
	if (search->count && !asking && !wishes->board && !would_change_unseen(search)) {
		puts("The header's I2C bus is off, so it was not searched.\n"
		     "If your display has a backpack, run: sudo lcdctl setup --board pcf8574");
		return;
	}
	if (wishes->dry_run) {
		look_blind(search, bus, "switch the header's I2C bus on");
		return;
	}
	if (!confirm("The header's I2C bus (pins 3 and 5) is off. Switch it on?"))
		return;

	bus = switch_header_bus_on();
	if (bus >= 0)
		scan(search, bus);
	else
		note("the bus stays off; add dtparam=i2c_arm=on to config.txt, and reboot");
}

static void scan_only_bus(struct search *search)
{
	int buses[MAX_BUSES], count = list_buses(buses);

	if (count == 1) {
		scan(search, *buses);
	} else if (!count) {
		puts("This machine has no I2C bus, or its driver is not loaded.");
	} else if (!search->count) {
		for (int i = 0; i < count; i++)
			printf("  --bus %-3d %s\n", buses[i],
			       sysfile_line(ADAPTER "/name", buses[i]));
		die_usage("there are %d I2C buses; say with --bus which one the display is on",
			  count);
	}
}

int find_candidates(const struct machine *machine, const struct wishes *wishes,
		    struct candidate candidates[MAX_CANDIDATES])
{
	struct search search = { machine, wishes, candidates };

	if (wishes->board == gpio_board) {
		if (machine->boot.missing_label)
			note("no overlay can load, as the device tree has no label '%s'",
			     machine->boot.missing_label);
		if (!machine->takes_overlays)
			die(EXIT_FAILURE,
			    "on this machine GPIO wiring needs a node in the device tree; docs/overlay.md says how");
		add_gpio(&search);
		return search.count;
	}

	for (int i = 0; i < machine->nr_displays; i++)
		if (machine->displays[i].path)
			add_present(&search, &machine->displays[i]);

	if (wishes->bus >= 0) {
		if (!sysfile_exists(ADAPTER, wishes->bus))
			die(EXIT_NO_DISPLAY, "there is no bus i2c-%d", wishes->bus);
		search.on_header = machine->is_pi && wishes->bus == find_header_bus();
		scan(&search, wishes->bus);
	} else if (machine->is_pi && *header_node()) {
		scan_header(&search);
	} else {
		scan_only_bus(&search);
	}

	if (machine->takes_overlays && !wishes->board && wishes->bus < 0 && wishes->address < 0)
		add_gpio(&search);
	return search.count;
}

static void print_candidate(const struct candidate *candidate, const char *label)
{
	const struct present *display = candidate->present;
	const char *name = candidate->board->name, *description = candidate->board->description;
	bool is_set_up = display && display->path && display->board == candidate->board;

	if (candidate->other_pin_maps) {
		name = base_board(candidate->board)->name;
		description = "with the other pin maps, one after another";
	} else if (is_set_up) {
		description = format("%s, the %s that is set up", display->path,
				     size_name(display->size));
	}
	printf("  %-3s%-6s%-9s %s%s\n", label,
	       candidate->address < 0 ? "" : format("0x%02x", candidate->address), name,
	       description, candidate->tried ? " (tried)" : "");
}

static __noreturn void die_of_nothing_found(void)
{
	die(EXIT_NO_DISPLAY,
	    "found no display; check its power, SDA and SCL. For GPIO wiring, give --board gpio");
}

/* An answer at an address proves nothing: a relay board gives the same. */
static bool is_named(const struct candidate *candidate, const struct machine *machine,
		     const struct wishes *wishes)
{
	const struct board *board = candidate->board;
	const struct overlay *line = line_at(machine, candidate->spot);

	if (candidate->present || wishes->address >= 0 || board == gpio_board)
		return true;
	if (line && base_board(overlay_board(line)) == base_board(board))
		return true;
	return wishes->board && strlen(board->addresses) + strlen(board->rare_addresses) == 1;
}

static struct candidate *choose_the_only_one(struct candidate *candidates, int count)
{
	struct candidate *only = NULL;
	int likely = 0;

	for (int i = 0; i < count; i++) {
		if (!candidates[i].rare) {
			only = &candidates[i];
			likely++;
		}
	}
	if (!likely)
		die_of_nothing_found();

	for (int i = 0; i < count; i++)
		if (!candidates[i].rare)
			print_candidate(&candidates[i], "");
	if (likely > 1)
		die_usage("it could be any of these; say which with --address and --board");
	return only;
}

/* By picking one, the user allows setup to write to it. So Enter alone picks none. */
struct candidate *choose(struct candidate *candidates, int count, const struct machine *machine,
			 const struct wishes *wishes)
{
	bool any_new = false;

	if (!asking || wishes->board == gpio_board) {
		struct candidate *only = choose_the_only_one(candidates, count);

		if (wishes->yes && !is_named(only, machine, wishes))
			die_usage("if that chip is your display, give --address 0x%02x",
				  only->address);
		return only;
	}
	if (!count)
		die_of_nothing_found();

	puts(count == 1 && !candidates->present && candidates->board == gpio_board ?
	     "\nNo I2C display answers. Check its power, SDA and SCL. Or your display is:" :
	     "\nYour display may be:");
	for (int i = 0; i < count; i++) {
		print_candidate(&candidates[i], format("%d", i + 1));
		any_new |= candidates[i].address >= 0 && !candidates[i].present;
	}
	if (any_new)
		puts("Other chips use these addresses too. Setup writes to the one that you try.\n"
		     "If that is a relay board, its relays will switch.");

	puts("Enter stops setup.");
	return &candidates[ask_number("Type the number of the one to try.", count,
				      "no display was set up")];
}
