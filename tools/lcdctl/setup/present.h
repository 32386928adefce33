/* SPDX-License-Identifier: GPL-2.0 */
/* The displays that the kernel has already, and how it came by them. */
#ifndef LCDCTL_PRESENT_H
#define LCDCTL_PRESENT_H

#include "boot/overlay.h"
#include "setup/action.h"
#include "setup/board.h"

#define MAX_PRESENT	16

/* The overlays' nodes have this name, with the display's number or address after it. */
#define NODE_NAME	"auxdisplay"
/* Only the dtoverlay program needs this parameter. It never goes into config.txt. */
#define ALIAS_PARAMETER	"alias_path"

struct present {
	const char *device;	/* its folder in sysfs */
	const char *path;	/* in /dev; NULL while no driver has it */
	int number;		/* 0 for /dev/lcd; -1 with no path */
	bool in_tree;		/* the kernel's own hd44780 driver has it */
	bool answers;		/* as far as anyone can tell */
	const struct board *board;
	struct pin_map pins;	/* on I2C */
	int light;		/* an AiP31068's: 0 for none, and -1 if it is not named */
	struct size size;
	int bus, address;	/* -1 on GPIO */
	struct spot spot;

	enum { FROM_BOOT, FROM_NEW_DEVICE, FROM_DTOVERLAY } origin;
	struct overlay overlay;	/* that dtoverlay has loaded for it */
	bool removable;		/* with no reboot, and without unloading a later overlay */
};

struct spot spot_of_device(const char *node, int bus, int address);
int find_present(struct present displays[MAX_PRESENT]);
const char *loaded_bus_overlay(const char *except);
void hand_over(const struct present *display);
void retire(const struct present *display);
void revive(const struct present *display);

bool add_by_overlay(const struct overlay *overlay);
bool add_by_name(int bus, int address, const char *name);

#endif
