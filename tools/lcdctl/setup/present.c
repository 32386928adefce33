// SPDX-License-Identifier: GPL-2.0
/* The displays that the kernel has already, and how it came by them. */
#include <ctype.h>

#include "setup/setup.h"

static bool same_pin_map(struct pin_map a, struct pin_map b)
{
	return a.rs == b.rs && a.enable == b.enable && a.light_active_low == b.light_active_low;
}

/* The stock I2C overlay has its backpack as a GPIO controller. */
static void find_expander(struct site *display, const char *node)
{
	long phandle = node_number(node, "data-gpios", 0, 0);

	for (char **each = sysfile_list("/sys/bus/i2c/devices/[0-9]*"); phandle && *each; each++) {
		const char *chip = format("%s/of_node", *each);

		if (node_number(chip, "phandle", 0, 0) == phandle &&
		    node_is_compatible(chip, "nxp,pcf857") &&
		    parse_i2c_device(*each, &display->bus, &display->address))
			display->board = default_board;
	}
}

static void learn_from_node(struct site *display, const char *node)
{
	display->size = (struct size){
		node_number(node, "display-width-chars", 0, 0),
		node_number(node, "display-height-chars", 0, 0),
		sysfile_exists("%s/hit,split-row", node),
	};
	display->pins = (struct pin_map){
		node_number(node, "hit,rs-pin", 0, default_board->pins.rs),
		node_number(node, "hit,enable-pins", 0, default_board->pins.enable),
		sysfile_exists("%s/hit,backlight-active-low", node),
	};
	display->light = node_number(node, "hit,light-address", 0, -1);
	if (display->bus < 0) {
		display->board = gpio_board;
		find_expander(display, node);
		return;
	}

	/* The first board that fits is the chip's usual one. A named backpack may fit better. */
	for_each_board(board)
		if (board != gpio_board && node_is_compatible(node, board->base->compatible) &&
		    (!display->board || same_pin_map(display->pins, board->pins)))
			display->board = board;
}

static void learn_from_name(struct site *display, const char *name)
{
	display->board = board_of_device_name(name);
	if (!display->board)
		return;
	display->removable = true;
	display->pins = display->board->pins;
	if (starts_with(name, LIGHT_PREFIX))
		display->light = strtol(name + strlen(LIGHT_PREFIX), NULL, 16);
	read_size(starts_with(name, LIGHT_PREFIX) ? strrchr(name, '-') + 1 :
		  name + strlen(display->board->device_prefix), &display->size);
}

/* A line of its list is "0:  NAME  PARAMETER=VALUE ...", and a value may hold blanks. */
static void learn_from_dtoverlay(struct site *display)
{
	/* Even a listing would make this folder, and a dry run must change nothing. */
	char *list = sysfile_exists("/tmp/.dtoverlays") ? RUN("dtoverlay", "-l").output : NULL;

	for (char *line; (line = strsep(&list, "\n"));) {
		const char *word = strtok(line, " "), *last = NULL;
		struct overlay overlay = { strtok(NULL, " ") };

		if (!overlay.name || !isdigit((unsigned char)*word))
			continue;
		for (; (word = strtok(NULL, " ")); overlay_add(&overlay, last))
			last = last && !strchr(word, '=') ? format("%s %s", last, word) : word;

		/* To remove one that is not the last, dtoverlay would unload all later ones. */
		display->removable = is_display_overlay(overlay.name) &&
				     same_spot(overlay_spot(&overlay), display->spot);
		if (display->removable)
			display->loaded = overlay;
	}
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

/* @device is a folder of sysfs. Returns false if it is no display. */
bool describe_device(struct site *display, const char *device)
{
	const char *misc = *sysfile_list("%s/misc/lcd*", device), *node = node_of(device);
	const char *driver = basename(sysfile_target("%s/driver", device));
	bool ours = misc && sysfile_exists("%s/pacing", misc);

	*display = (struct site){ .number = -1, .light = -1, .bus = -1, .address = -1 };
	display->device = device;
	display->in_tree = !strcmp(driver, "hd44780");
	display->silent = ours && !strcmp(sysfile_line("%s/status", misc), "no-answer");
	if (ours || display->in_tree) {
		display->path = format("/dev/%s", ours ? basename(misc) : "lcd");
		display->number = atoi(display->path + strlen("/dev/lcd"));
	} else if (*driver) {
		return false;
	}

	parse_i2c_device(device, &display->bus, &display->address);
	if (*node)
		learn_from_node(display, format("%s/of_node", device));
	else
		learn_from_name(display, sysfile_line("%s/name", device));

	display->spot = spot_of_device(node, display->bus, display->address);
	if (*node && display->board)
		learn_from_dtoverlay(display);
	display->from_boot = *node && !display->loaded.name;
	return display->board;
}

/* Whether the plan has another board, light, size or pins than the kernel has there now. */
bool differs(const struct plan *plan)
{
	const struct overlay *overlay = &plan->overlay;
	const struct board *board = overlay_board(overlay);
	const struct site *display = plan->site;

	if (!display->device || board->base != display->board->base ||
	    overlay_integer(overlay, "light", -1) != display->light ||
	    strcmp(size_name(overlay_size(overlay)), size_name(display->size)))
		return true;
	/* Such a node may have pins that no board has. */
	if (plan->described && board != gpio_board)
		return board != display->board;
	if (board == gpio_board)
		return !node_has_pins(format("%s/of_node", display->device), overlay);
	return !same_pin_map(display->pins, (struct pin_map){
		overlay_integer(overlay, "pin_rs", board->pins.rs),
		overlay_integer(overlay, "pin_en", board->pins.enable),
		overlay_get(overlay, "bl_active_low") ? overlay_switch(overlay, "bl_active_low") :
							board->pins.light_active_low,
	});
}
