// SPDX-License-Identifier: GPL-2.0
/* Gives a planned display to the running kernel, where that can be done without a reboot. */
#include "setup/setup.h"

#define MAX_PAUSES		30
#define UNRESOLVED_PHANDLE	0xffffffff

/* What a name for new_device holds, and what does not matter until the next boot. */
#define WORDS_FOR_A_NAME \
	"addr backpack board light split_row boot_backlight boot_message i2c-path rom"

/* The parameters that are not among @tried, apart from the display's size and number. */
const char *untried_words(const struct overlay *overlay, const char *tried)
{
	const char *words = "";

	tried = format("%s display_height display_width lcd0 lcd1 lcd2 lcd3", tried);
	for (int i = 0; i < overlay->count; i++)
		if (!word_in(tried, parameter_name(overlay->parameters[i])))
			words = format("%s %s", words, overlay->parameters[i]);
	return words;
}

/* The path of the node that @overlay adds. "%.0d" prints nothing for 0. */
static const char *node_path(const struct overlay *overlay)
{
	struct spot spot = overlay_spot(overlay);

	if (spot.kind == ON_GPIO || is_stock_overlay(overlay->name))
		return format("/" NODE_NAME "%.0d", spot.kind == ON_GPIO ? spot.id : 0);
	if (overlay_number(overlay) >= 0)
		return format("%s/" NODE_NAME "%d", header_node(), overlay_number(overlay));
	return format("%s/" NODE_NAME "@%x", header_node(), spot.id);
}

static const struct overlay *for_dtoverlay(const struct overlay *line)
{
	struct overlay *overlay = allocated(malloc(sizeof(*overlay)));
	const char *number = format("lcd%d", overlay_number(line));

	/*
	 * Unlike the firmware, dtoverlay has to be told the node's path before its number.
	 * If an old node from the boot has that path, an I2C display goes without until then.
	 */
	*overlay = *line;
	overlay_drop(overlay, number);
	if (overlay_number(line) >= 0 && (overlay_board(line) == gpio_board ||
					  !sysfile_exists(DEVICE_TREE "%s", node_path(line)))) {
		overlay_add(overlay, format("alias_path=%s", node_path(line)));
		overlay_add(overlay, number);
	}
	/* Ubuntu 24.04's dtoverlay fails on this parameter, and i2c1 is the default. */
	if (header_is_i2c1())
		overlay_drop(overlay, "i2c-path");
	return overlay;
}

/* That dtoverlay also leaves a node with broken references where a parameter adds pins. */
static bool has_broken_reference(const struct overlay *overlay)
{
	const char *node = format(DEVICE_TREE "%s", node_path(overlay));
	const char *dimmer = format(DEVICE_TREE "/lcd%.0d-backlight",
				    MAX(overlay_number(overlay), 0));
	bool broken = node_number(node, "backlight", 0, 0) !=
		      (overlay_get(overlay, "pin_pwm") ? node_number(dimmer, "phandle", 0, -1) : 0);

	for (char **path = sysfile_list("%s/*-gpios", node); *path; path++) {
		const char *list = basename(*path);
		unsigned int phandle;

		for (int cell = 0; (phandle = node_number(node, list, cell, 0)); cell += 3)
			broken |= phandle == UNRESOLVED_PHANDLE;
	}
	return broken;
}

static bool await_driver(struct plan *plan, const char *device)
{
	for (int i = 0; i < MAX_PAUSES; i++) {
		const char *misc = *sysfile_list("%s/misc/lcd*", device);

		if (misc) {
			plan->path = format("/dev/%s", basename(misc));
			/* udev restores saved settings, which must not come during a test. */
			if (sysfile_exists("/run/udev/control"))
				RUN("udevadm", "settle", "--timeout=10");
			return true;
		}
		pause_for(PAUSE_SECONDS);
	}
	warnx("the driver did not take the display: %s",
	      driver_complaint(device) ?: "'lcdctl doctor' may tell why");
	return false;
}

static bool wait_for_reboot(struct plan *plan, int mark, const char *reason)
{
	undo_to(mark);
	plan->delay = reason;
	return true;
}

static bool add_display(struct plan *plan, int mark)
{
	const struct board *board = overlay_board(&plan->overlay);
	const struct site *site = plan->site;
	const char *device = format(I2C_DEVICE, site->bus, site->address);
	bool loadable = plan->by_overlay && RUN("dtoverlay", "-h").started;
	bool nameable = board != gpio_board && !*untried_words(&plan->overlay, WORDS_FOR_A_NAME) &&
			word_in(board->sizes, size_name(overlay_size(&plan->overlay)));

	if (site->device && !site->removable)
		return wait_for_reboot(plan, mark, "it came with the boot, or before an overlay");
	if (!loadable && !nameable)
		return wait_for_reboot(plan, mark, "this system has no dtoverlay program");

	if (plan->ousted && plan->ousted->device)
		retire(plan->ousted);
	if (site->device)
		retire(site);

	if (loadable) {
		const struct overlay *overlay = for_dtoverlay(&plan->overlay);

		if (sysfile_exists(DEVICE_TREE "%s", node_path(overlay)))
			return wait_for_reboot(plan, mark, "an old display's node has its name");
		if (board == gpio_board || is_stock_overlay(overlay->name))
			device = format("/sys/bus/platform/devices%s", node_path(overlay));
		plan->loaded = add_by_overlay(overlay);
		if (plan->loaded && has_broken_reference(overlay))
			return wait_for_reboot(plan, mark,
					       "this system's dtoverlay is too old for these pins");
	}
	return (plan->loaded ||
		(nameable && add_by_name(site->bus, site->address, device_name(plan)))) &&
	       await_driver(plan, device);
}

/*
 * First takes back what an earlier try did after @mark. Returns false if it fails.
 * Otherwise the plan has a path, or a reason why it takes a reboot.
 */
bool activate(struct plan *plan, int mark)
{
	undo_to(mark);
	pause_for(0);
	plan->path = NULL;
	plan->loaded = false;
	if (differs(plan))
		return add_display(plan, mark);
	if (!plan->site->path)
		revive(plan->site);
	return await_driver(plan, plan->site->device);
}
