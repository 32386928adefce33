/* SPDX-License-Identifier: GPL-2.0 */
/* The steps of 'lcdctl setup': survey the machine, choose, plan, try, and keep. */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "boot/config.h"
#include "setup/present.h"

#define MAX_CANDIDATES 64

/* What the options say. Numbers are -1, and the rest zero, where they say nothing. */
struct wishes {
	const struct board *board;
	struct size size;
	int bus, address;
	int light;	/* its address, or 0 for none */
	const char *pins;
	bool remove, yes, dry_run;
};

struct machine {
	bool is_pi;
	bool has_config;	/* and so has @boot and @lines */
	bool takes_overlays;
	struct boot_config boot;
	struct overlay lines[MAX_BOOT_DISPLAYS];
	int nr_lines;
	struct present displays[MAX_PRESENT];
	int nr_displays;
};

/* Something that may be the user's display. */
struct candidate {
	const struct board *board;
	int bus, address;		/* -1 on GPIO */
	struct spot spot;
	const struct present *present;	/* the display that is there now, if any */
	bool rare;			/* offered to a person, but never taken by --yes */
	bool other_pin_maps;		/* it stands for all with its chip but its own */
	bool tried;
};

struct plan {
	const struct machine *machine;
	struct candidate what;
	struct size size;
	bool by_overlay;		/* or else by a udev rule */
	bool described;			/* by a device tree that is not ours to change */
	struct overlay overlay;		/* without its size; a rule is made from it too */
	bool rewired;			/* its board or pins differ from those of @what.present */
	const struct present *ousted;	/* a display that gives way to this one */
	struct spot replaced;		/* whose boot line this one takes */
	const char *path;		/* in /dev; NULL if it takes a reboot */
	const char *delay;		/* why it takes a reboot */
};

/* machine.c */
void survey(struct machine *machine);
const struct overlay *line_at(const struct machine *machine, struct spot spot);
const struct present *display_at(const struct machine *machine, int bus, int address);
void save_drafts(void);
void fix_names(void);
void tell_names(const struct candidate *planned, const char *path);
void tell_what_is_missing(const struct plan *plan);

/* choose.c */
int find_candidates(const struct machine *machine, const struct wishes *wishes,
		    struct candidate candidates[MAX_CANDIDATES]);
struct candidate *choose(struct candidate *candidates, int count, const struct machine *machine,
			 const struct wishes *wishes);

/* plan.c */
void make_plan(struct plan *plan, const struct machine *machine, const struct wishes *wishes,
	       const struct candidate *candidate);
void change_board(struct plan *plan, const struct board *board);
void check_plan(const struct plan *plan);
struct overlay sized_overlay(const struct plan *plan);
const char *device_name(const struct plan *plan);
void draft_plan(const struct plan *plan);

/* pins.c */
void check_pin_list(const char *list);
void copy_node_pins(struct overlay *overlay, const char *node);
bool has_wiring(const struct present *display, const struct overlay *overlay);
void choose_pins(struct overlay *overlay, const char *list);
void choose_second_enable(struct overlay *overlay);

/* light.c */
int parse_light(const char *string);
void set_light(struct plan *plan, int address);
int choose_light(void);
bool light_answers(int bus, int address);

/* chip.c */
bool remember_chip(const struct board *board, int bus, int address);

/* activate.c */
bool activate(struct plan *plan, int mark);

/* trial.c */
enum verdict { ACCEPTED, NOTHING_SEEN, GIVEN_UP };
enum verdict try_plan(struct plan *plan, const struct wishes *wishes);

/* access.c */
void give_access(const char *path);

/* remove.c */
void remove_display(const struct machine *machine, const struct wishes *wishes);

#endif
