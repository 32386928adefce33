// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "display/place.h"
#include "setup/bus.h"
#include "setup/present.h"

#define PLATFORM_DRIVERS	"/sys/bus/platform/drivers/"
#define DTOVERLAY_STATE		"/tmp/.dtoverlays"

/* The stock I2C overlay has its backpack as a GPIO controller. */
static void find_expander(struct present *display, const char *node)
{
	long phandle = node_number(node, "data-gpios", 0, 0);

	for (char **each = sysfile_list("/sys/bus/i2c/devices/[0-9]*"); phandle && *each; each++) {
		const char *chip = format("%s/of_node", *each);

		if (node_number(chip, "phandle", 0, 0) == phandle &&
		    node_is_compatible(chip, "nxp,pcf857") &&
		    parse_i2c_device(*each, &display->bus, &display->address)) {
			display->board = default_board;
			display->pins.rs = node_number(node, "rs-gpios", 1, 0);
			display->pins.enable = node_number(node, "enable-gpios", 1, 0);
		}
	}
}

static void learn_from_node(struct present *display, const char *node)
{
	display->size = (struct size){
		node_number(node, "display-width-chars", 0, 0),
		node_number(node, "display-height-chars", 0, 0),
		sysfile_exists("%s/hit,split-row", node),
	};
	display->light = node_number(node, "hit,light-address", 0, -1);
	if (display->bus < 0) {
		if (node_is_compatible(node, "hit,hd44780")) {
			display->board = gpio_board;
			find_expander(display, node);
		}
		return;
	}

	/* The first board that fits is the chip's usual one. A named backpack may fit better. */
	for_each_board(board) {
		if (!board->compatible || !node_is_compatible(node, board->compatible))
			continue;
		if (!display->board)
			display->pins = (struct pin_map){
				node_number(node, "hit,rs-pin", 0, board->pins.rs),
				node_number(node, "hit,enable-pins", 0, board->pins.enable),
				sysfile_exists("%s/hit,backlight-active-low", node),
			};
		if (!display->board || same_pin_map(display->pins, board->pins))
			display->board = board;
	}
}

static void learn_from_name(struct present *display, const char *name)
{
	display->board = board_of_device_name(name);
	display->origin = FROM_NEW_DEVICE;
	if (!display->board)
		return;
	display->pins = display->board->pins;
	if (starts_with(name, LIGHT_PREFIX))
		display->light = strtol(name + strlen(LIGHT_PREFIX), NULL, 16);
	read_size(starts_with(name, LIGHT_PREFIX) ? strrchr(name, '-') + 1 :
		  name + strlen(display->board->device_prefix), &display->size);
}

/* A line of 'dtoverlay -l' is "0:  NAME  PARAMETER=VALUE ...", and a value may hold blanks. */
static bool parse_loaded(char *line, struct overlay *overlay)
{
	const char *last = NULL;

	*overlay = (struct overlay){};
	if (!isdigit((unsigned char)*line))
		return false;
	strtok_r(line, " ", &line);
	overlay->name = strtok_r(NULL, " ", &line) ?: "";
	for (const char *word; (word = strtok_r(NULL, " ", &line)); overlay_add(overlay, last))
		last = last && !strchr(word, '=') ? format("%s %s", last, word) : word;
	return true;
}

static char *list_loaded(void)
{
	/* Even a listing would make this folder, and a dry run must change nothing. */
	if (!sysfile_exists(DTOVERLAY_STATE))
		return NULL;
	return format("%s", output_of(PROGRAM("dtoverlay", "-l")));
}

/* Looks in @list for what dtoverlay has loaded for @display. Returns its index, or -1. */
static int find_loaded(const char *list, struct present *display)
{
	char *rest = format("%s", list ?: "");
	struct overlay overlay;
	int index = -1;

	for (char *line; (line = strsep(&rest, "\n"));) {
		if (!parse_loaded(line, &overlay))
			continue;
		if (index >= 0) {
			display->removable = false;
		} else if (is_display_overlay(overlay.name) &&
			   same_spot(overlay_spot(&overlay), display->spot)) {
			index = atoi(line);
			display->origin = FROM_DTOVERLAY;
			display->overlay = overlay;
			display->removable = true;
		}
	}
	return index;
}

/* An overlay for an I2C bus that dtoverlay has loaded, and that is not in @except; or NULL. */
const char *loaded_bus_overlay(const char *except)
{
	char *rest = list_loaded();
	struct overlay overlay;

	for (char *line; (line = strsep(&rest, "\n"));)
		if (parse_loaded(line, &overlay) && !word_in(except, overlay.name) &&
		    (!fnmatch("i2c[0-9]*", overlay.name, 0) ||
		     word_in("i2c-gpio i2c-mux", overlay.name)))
			return overlay.name;
	return NULL;
}

/* @bus is negative for a display that is not on I2C. */
struct spot spot_of_device(const char *node, int bus, int address)
{
	if (bus >= 0 && bus == find_header_bus())
		return (struct spot){ ON_HEADER_BUS, address };
	if (bus < 0 && starts_with(node, "/" NODE_NAME))
		return (struct spot){ ON_GPIO, atoi(node + strlen("/" NODE_NAME)) };
	return (struct spot){ NOWHERE };
}

static bool describe(struct present *display, const char *device, const char *loaded)
{
	const char *misc = *sysfile_list("%s/misc/lcd*", device), *node = node_of(device);
	const char *driver = sysfile_target("%s/driver", device);
	bool ours = misc && sysfile_exists("%s/pacing", misc);

	*display = (struct present){
		.device = device,
		.in_tree = !strcmp(driver, PLATFORM_DRIVERS "hd44780"),
		.answers = !ours || strcmp(sysfile_line("%s/status", misc), "no-answer"),
		.number = -1,
		.light = -1,
		.bus = -1,
		.address = -1,
	};
	if (ours || display->in_tree) {
		display->path = format("/dev/%s", ours ? basename(misc) : "lcd");
		display->number = atoi(display->path + strlen("/dev/lcd"));
	} else if (*driver) {
		return false;
	}

	parse_i2c_device(device, &display->bus, &display->address);
	if (*node)
		learn_from_node(display, format("%s/of_node", device));
	else if (display->bus >= 0)
		learn_from_name(display, sysfile_line("%s/name", device));
	if (!display->board)
		return false;

	display->spot = spot_of_device(node, display->bus, display->address);
	display->removable = !*node;
	if (*node)
		find_loaded(loaded, display);
	return true;
}

int find_present(struct present displays[MAX_PRESENT])
{
	const char *loaded = list_loaded();
	char **device = sysfile_list("/sys/bus/{platform,i2c}/devices/*");
	int count = 0;

	/* Most platform devices are something else, and describe() is costly. */
	for (; *device && count < MAX_PRESENT; device++)
		if (strstr(*device, "/i2c/") ||
		    node_is_compatible(format("%s/of_node", *device), "hit,hd44780"))
			count += describe(&displays[count], *device, loaded);
	return count;
}

static bool release(const struct present *display)
{
	const char *driver = sysfile_target("%s/driver", display->device);
	const char *name = basename(display->device);

	return perform_undoably(WRITE(format("%s/unbind", driver), name),
				WRITE(format("%s/bind", driver), name));
}

/* From the kernel's own driver to textlcd. */
void hand_over(const struct present *display)
{
	const char *name = basename(display->device);

	if (!release(display) || !perform_undoably(WRITE(PLATFORM_DRIVERS "textlcd/bind", name),
						   WRITE(PLATFORM_DRIVERS "textlcd/unbind", name)))
		die(EXIT_FAILURE, "textlcd did not take the display; 'dmesg' says why");
}

static struct action loading(const struct overlay *overlay)
{
	const char *argv[MAX_PARAMETERS + 3] = { "dtoverlay", overlay->name };

	memcpy(argv + 2, overlay->parameters, overlay->count * sizeof(*argv));
	return program(argv);
}

static struct action creating(int bus, int address, const char *name)
{
	return WRITE(format(ADAPTER "/new_device", bus), format("%s 0x%02x", name, address));
}

static struct action deleting(int bus, int address)
{
	return WRITE(format(ADAPTER "/delete_device", bus), format("0x%02x", address));
}

/* Frees its name. If it is removable, that frees its address or its node too. */
void retire(const struct present *display)
{
	int bus = display->bus, address = display->address;
	struct present now = *display;
	bool done;

	if (!display->removable) {
		done = !display->path || release(display);
	} else if (display->origin == FROM_NEW_DEVICE) {
		const char *name = sysfile_line("%s/name", display->device);

		done = perform_undoably(deleting(bus, address), creating(bus, address, name));
	} else {
		const char *index = format("%d", find_loaded(list_loaded(), &now));

		done = perform_undoably(PROGRAM("dtoverlay", "-r", index),
					loading(&display->overlay));
	}
	if (!done)
		die(EXIT_FAILURE, "cannot take %s away", display->path ?: display->device);
}

/* Offers a display that has no driver to textlcd again. */
void revive(const struct present *display)
{
	const char *name = basename(display->device);

	/* Behind the stock I2C overlay, the display follows once its expander has a driver. */
	if (display->bus >= 0)
		perform(WRITE("/sys/bus/i2c/drivers_probe",
			      format("%d-%04x", display->bus, display->address)));
	if (!sysfile_exists("/sys/bus/i2c/devices/%s", name))
		perform(WRITE("/sys/bus/platform/drivers_probe", name));
	if (sysfile_exists("%s/driver", display->device))
		undo_later(WRITE(format("%s/driver/unbind", display->device), name));
}

bool add_by_overlay(const struct overlay *overlay)
{
	return perform_undoably(loading(overlay), PROGRAM("dtoverlay", "-r", overlay->name));
}

bool add_by_name(int bus, int address, const char *name)
{
	return perform_undoably(creating(bus, address, name), deleting(bus, address));
}
