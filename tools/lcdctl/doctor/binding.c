// SPDX-License-Identifier: GPL-2.0
/* Follows the chain from the kernel module and the device-tree node to a bound driver. */
#include <ftw.h>
#include <string.h>

#include "doctor/doctor.h"

/* nftw() passes no context. */
static void (*node_visitor)(const char *node);
static bool module_loaded;
static bool any_display;

static bool is_display_node(const char *node)
{
	for_each_board(board)
		if (board->compatible && node_is_compatible(node, board->compatible))
			return true;
	return node_is_compatible(node, "hit,hd44780");
}

/* The folder of the device that the kernel made of @node, or NULL. */
static const char *find_device(const char *node)
{
	for (char **device = sysfile_list("/sys/bus/{platform,i2c}/devices/*"); *device; device++)
		if (!strcmp(sysfile_target("%s/of_node", *device), node))
			return *device;
	return NULL;
}

/* @name says what @device is, and @node is the folder of its node or NULL. */
static void check_driver(const char *name, const char *device, const char *node)
{
	const char *driver = basename(sysfile_target("%s/driver", device));
	const char *complaint = driver_complaint(device);

	if (!strcmp(driver, "textlcd")) {
		report(FINE, "textlcd has taken the %s.", name);
	} else if (*driver) {
		report(PROBLEM, "The driver %s, not textlcd, has taken the %s.", driver, name);
		report(CURE, "Run 'sudo rmmod %s textlcd; sudo modprobe textlcd'.", driver);
		report(CURE, "Installing textlcd keeps the other from loading at boot.");
	} else {
		report(module_loaded ? PROBLEM : NOTE, "No driver has taken the %s.", name);
		if (complaint)
			report(CURE, "The kernel's log says: %s", complaint);
		else if (!kernel_log())
			report(CURE, "'sudo lcdctl doctor' can also read the kernel's log.");
		if (node)
			check_pins(node);
		else
			report(CURE, "It may not come in that size; see " MANUAL "hardware.md.");
	}
}

static int visit_entry(const char *path, const struct stat *info, int type, struct FTW *position)
{
	if (type == FTW_D && is_display_node(path))
		node_visitor(path);
	return 0;
}

/* Calls @visit with the folder of each display's node in the device tree. */
void walk_nodes(void (*visit)(const char *node))
{
	node_visitor = visit;
	nftw(DEVICE_TREE, visit_entry, 16, FTW_PHYS);
}

static void check_node(const char *node)
{
	const char *name = node + strlen(DEVICE_TREE), *device = find_device(node);
	const char *status = sysfile_line("%s/status", node);

	if (*status && !starts_with(status, "ok")) {
		report(NOTE, "The node %s is disabled.", name);
		return;
	}

	any_display = true;
	if (device) {
		check_driver(format("node %s", name), device, node);
	} else {
		report(PROBLEM, "The kernel has made no device of the node %s.", name);
		report(CURE, "Its bus may be off, or another node may have its I2C address.");
	}
}

/* Displays that were added through new_device, by name and with no node. */
static void check_named_devices(void)
{
	for (char **device = sysfile_list("/sys/bus/i2c/devices/[0-9]*"); *device; device++) {
		const char *name = sysfile_line("%s/name", *device);

		if (!*node_of(*device) && board_of_device_name(name)) {
			any_display = true;
			check_driver(format("%s at %s", name, basename(*device)), *device, NULL);
		}
	}
}

void check_binding(void)
{
	const char *boot_line = first_boot_line();
	bool boot_is_wrong = reported(PROBLEM);

	module_loaded = sysfile_exists("/sys/bus/platform/drivers/textlcd");
	if (module_loaded)
		report(FINE, "The kernel module textlcd is loaded.");

	any_display = sysfile_exists("/sys/bus/platform/devices/textlcd-virtual");
	walk_nodes(check_node);
	check_named_devices();

	/* With no display, nothing loads the module. */
	if (!module_loaded)
		report(any_display ? PROBLEM : NOTE, "The kernel module textlcd is not loaded.");
	if (!module_loaded && any_display)
		report(CURE, "Run 'sudo modprobe textlcd'. If that fails, see 'sudo dkms status'.");
	if (any_display)
		return;

	if (boot_is_wrong) {
		report(NOTE, "The boot gave no display. Correct the problem above, and reboot.");
	} else if (boot_line) {
		report(PROBLEM, "%s adds a display, but is not in effect yet.", boot_line);
		report(CURE, "Reboot. If you have, 'sudo vclog --msg' shows what the Pi refused.");
	} else {
		report(PROBLEM, "No display has been set up.");
		report(CURE, "Run 'sudo lcdctl setup'.");
	}
}
