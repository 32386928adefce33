// SPDX-License-Identifier: GPL-2.0
/*
 * Neither /dev/lcd1 nor i2c-7 need be the same thing after a reboot: both are
 * numbered in the order in which drivers happen to load.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "display/display.h"

/* What hardware says of itself goes into rules and settings, so only plain characters stay. */
static char *safe_copy(const char *string)
{
	char *copy = format("%s", string);

	for (char *c = copy; *c; c++)
		if (!isalnum((unsigned char)*c) && !strchr(" ()+,-./:@_", *c))
			*c = '?';
	return copy;
}

/* The name without the numbers that change: "at bus 001 device 005", "on hidraw0", "i2c-4-mux". */
static const char *name_pattern(const char *adapter)
{
	char *name = safe_copy(sysfile_line("%s/name", adapter));
	char *end = strstr(name, " at bus ") ?: strstr(name, " on hidraw");

	if (end)
		return format("%.*s*", (int)(end - name), name);
	if (starts_with(name, "i2c-") && isdigit((unsigned char)name[4]))
		return format("i2c-*%s", name + 4 + strspn(name + 4, "0123456789"));
	return name;
}

static bool go_up(char *device)
{
	*strrchr(device, '/') = '\0';
	return strlen(device) > strlen("/sys/devices");
}

/* By its serial number, or else by its socket: a second one of its kind may serve other chips. */
static struct adapter_identity identify_usb(const char *usb, const char *pattern)
{
	const char *vendor = safe_copy(sysfile_line("%s/idVendor", usb));
	const char *product = safe_copy(sysfile_line("%s/idProduct", usb));
	const char *serial = safe_copy(sysfile_line("%s/serial", usb));
	const char *which = *serial ? serial : safe_copy(basename(usb));
	const char *ids = format("ATTRS{idVendor}==\"%s\", ATTRS{idProduct}==\"%s\"", vendor,
				 product);

	return (struct adapter_identity){
		format("usb %s:%s %s", vendor, product, which),
		format("ATTR{name}==\"%s\", %s, %s==\"%s\"", pattern, ids,
		       *serial ? "ATTRS{serial}" : "KERNELS", which),
	};
}

struct adapter_identity identify_adapter(int bus)
{
	const char *adapter = sysfile_target(ADAPTER, bus), *node = node_of(adapter);
	const char *pattern = name_pattern(adapter), *parent = NULL;

	/* An alias fixes the number, and outlasts the path, which a new kernel may change. */
	if (*node && !strcmp(node, sysfile_line(DEVICE_TREE "/aliases/i2c%d", bus)))
		return (struct adapter_identity){
			format("i2c-%d", bus), format("KERNEL==\"i2c-%d\"", bus),
		};
	if (*node)
		return (struct adapter_identity){
			safe_copy(node),
			format("KERNEL==\"i2c-*\", ENV{OF_FULLNAME}==\"%s\"", safe_copy(node)),
		};

	for (char *device = format("%s", adapter); *device && go_up(device);) {
		if (sysfile_exists("%s/idVendor", device))
			return identify_usb(device, pattern);
		if (!parent && sysfile_exists("%s/subsystem", device) &&
		    !sysfile_exists("/sys/bus/i2c/devices/%s", basename(device)))
			parent = safe_copy(basename(device));
	}
	if (!parent)
		return (struct adapter_identity){ pattern, format("ATTR{name}==\"%s\"", pattern) };
	return (struct adapter_identity){
		format("%s of %s", pattern, parent),
		format("ATTR{name}==\"%s\", KERNELS==\"%s\"", pattern, parent),
	};
}

/* @device is a folder of sysfs. Returns false unless it is a chip on an I2C bus. */
bool parse_i2c_device(const char *device, int *bus, int *address)
{
	return !strcmp(basename(sysfile_target("%s/subsystem", device)), "i2c") &&
	       sscanf(basename(device), "%d-%x", bus, (unsigned int *)address) == 2;
}

/* "0x27 on i2c-1", or the path of a node. */
const char *display_place(const struct display *lcd)
{
	const char *device = sysfile_target("%s/device", lcd->sysfs), *node = node_of(device);
	int bus, address;

	if (lcd->preview)
		return "preview";
	need_sysfs(lcd);
	if (parse_i2c_device(device, &bus, &address))
		return format("0x%02x on %s", address, identify_adapter(bus).name);
	return safe_copy(*node ? node : basename(device));
}
