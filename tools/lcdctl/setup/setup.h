/* SPDX-License-Identifier: GPL-2.0 */
/* The steps of 'lcdctl setup': survey the machine, choose, plan, try, and keep. */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "boot/config.h"
#include "dialogue/dialogue.h"
#include "display/display.h"

#define ALL_ADAPTERS	"/sys/bus/i2c/devices/i2c-[0-9]*"
#define PAUSE_SECONDS	0.1

/* The overlays' nodes have this name, with the display's number or address after it. */
#define NODE_NAME	"auxdisplay"

/* What the options say. Numbers are -1, and the rest zero, where they say nothing. */
struct wishes {
	const struct board *board;
	struct size size;
	int bus, address;
	int light;	/* its address, or 0 for none */
	int pins[8], nr_pins;
	bool remove, yes, dry_run;
};

/* A place where a display is or can be, with all that is known of it. */
struct site {
	struct site *next;
	struct spot spot;
	int bus, address;		/* -1 on GPIO; so is a bus that is off or unplugged */
	const struct board *board;	/* NULL unless it has a line, a rule or a device */
	const struct overlay *line;	/* in config.txt */
	struct draft_line *rule;	/* of udev */
	const char *device;		/* its folder in sysfs; the rest describes that */

	const char *path;		/* in /dev; NULL while no driver has it */
	int number;			/* 0 for /dev/lcd; -1 with no path */
	bool in_tree;			/* the kernel's own hd44780 driver has it */
	bool silent;			/* the driver knows that the module does not answer */
	struct pin_map pins;		/* on I2C */
	int light;			/* an AiP31068's address, 0 for none, or -1 */
	struct size size;
	bool from_boot;			/* or else from dtoverlay, or from new_device */
	struct overlay loaded;		/* by dtoverlay; otherwise it has no name */
	bool removable;			/* with no reboot, and without unloading a later overlay */
};

struct machine {
	bool is_pi, takes_overlays;
	struct boot_config boot;	/* it has no files unless this is a Pi */
	struct site *sites;
};

extern struct wishes wishes;
extern struct machine machine;

#define for_each_site(each) \
	for (typeof(*machine.sites) (*(each)) = machine.sites; (each); (each) = (each)->next)

struct plan {
	const struct site *site;
	const struct site *ousted;	/* whose name, and line or rule, this display takes */
	struct overlay overlay;		/* a rule is made from it too */
	bool by_overlay;		/* or else by a udev rule */
	bool described;			/* by a device tree that is not ours to change */
	const char *path;		/* in /dev; NULL if it takes a reboot */
	const char *delay;		/* why it takes a reboot */
	bool loaded;			/* the driver has seen all of @overlay */
};

/* machine.c */
void survey(void);
struct site *site_at(struct spot spot, int bus, int address);
bool is_wished_site(const struct site *site);
void draft_rule(const struct site *site, const char *device_name, struct draft_line *old);
void save_drafts(void);
void warn_of_names(const struct site *changed, const struct site *ousted, bool has_number);

/* present.c */
struct spot spot_of_device(const char *node, int bus, int address);
bool describe_device(struct site *display, const char *device);
bool differs(const struct plan *plan);

/* choose.c, plan.c, trial.c */
enum verdict { ACCEPTED, NOTHING_SEEN, GIVEN_UP };
int ask_number(const char *question, int count);
void find_display(struct plan *plan);
void make_plan(struct plan *plan, const struct site *site, const struct board *board);
void set_size(struct plan *plan, struct size size);
const char *device_name(const struct plan *plan);
void draft_plan(const struct plan *plan);
enum verdict try_plan(struct plan *plan);

/* pins.c, light.c */
void parse_pins(const char *list);
void copy_node_pins(struct overlay *overlay, const char *node);
bool node_has_pins(const char *node, const struct overlay *overlay);
void choose_pins(struct overlay *overlay);
int ask_second_enable(const struct overlay *overlay);
int parse_light(const char *string);
int choose_light(void);
bool light_answers(const struct site *site, int address);

/* bus.c, chip.c */
enum probe { PROBE_SILENT, PROBE_ANSWERS, PROBE_TAKEN, PROBE_UNKNOWN };
int bus_number(const char *adapter);
const char *header_node(void);
bool header_is_i2c1(void);
int find_header_bus(void);
const char *header_pins_in_use(void);
int switch_header_bus_on(void);
int bus_open(int bus);
bool bus_can_probe(int fd);
enum probe bus_probe(int fd, int bus, int address, bool ours);
bool remember_chip(const struct board *board, int bus, int address);

/* action.c */
bool tell(struct outcome outcome);
void undo_later(void (*undo)(const void *data), const void *data);
int undo_mark(void);
void undo_to(int mark);
void keep_changes(void);
void unload_overlay(const void *overlay);
bool add_by_overlay(const struct overlay *overlay);
bool add_by_name(int bus, int address, const char *name);
void hand_over(const struct site *display);
void retire(const struct site *display);
void revive(const struct site *display);

/* activate.c, access.c, remove.c */
const char *untried_words(const struct overlay *overlay, const char *tried);
bool activate(struct plan *plan, int mark);
void give_access(const char *path);
void remove_display(void);

#endif
