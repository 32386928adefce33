/* SPDX-License-Identifier: GPL-2.0 */
/* The checks of 'lcdctl doctor' and 'lcdctl test', and how they report. */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include <stdio.h>

#include "setup/setup.h"

enum finding {
	FINE,
	NOTE,
	HIDES,		/* a note on something that was asked for, but can hide the text */
	PROBLEM,
	CURE,		/* goes on from the line before */
};

enum wiring { NO_WIRES, GPIO_LINES, BACKPACK, PLATE, I2C_CONTROLLER };

/* checkup.c */
__printf(2, 3) void report(enum finding finding, const char *pattern, ...);
bool reported(enum finding finding);
struct site site_of(const struct display *lcd);
enum wiring wiring_of(const struct display *lcd);
bool is_readable(const struct display *lcd);
long bus_speed(const struct display *lcd);
const char *lcdctl_for(const struct display *lcd);
void list_likely_causes(const struct display *lcd, FILE *out);

/* binding.c, pins.c, pending.c, settings.c, writers.c */
void walk_nodes(void (*visit)(const char *node));
void check_binding(void);
void check_pins(const char *node);
const char *first_boot_line(void);
void check_boot_line(const struct display *lcd);
void check_settings(const struct display *lcd);
void check_writers(const struct display *lcd, bool discreet);

/* report.c */
char *bug_report(void);

/* readback.c */
const char *read_patterns_back(void);

/* tuning.c: each returns the exit code. */
int find_contrast(void);
int find_rom(void);
int find_timing(void);

#endif
