/* SPDX-License-Identifier: GPL-2.0 */
/* The checks of 'lcdctl doctor', and how they report. */
#ifndef LCDCTL_CHECKUP_H
#define LCDCTL_CHECKUP_H

#include <stdio.h>

#include "display/display.h"

enum finding {
	FINE,
	NOTE,
	HIDES,		/* a note on something that was asked for, but can hide the text */
	PROBLEM,
	CURE,		/* goes on from the line before */
};

/* In the text of a finding: a new line, and what a program may have sent. */
#define AND_THEN	"\n         "
#define SENT_BY(bytes)	AND_THEN "If that comes back, look for " bytes " in your programs' output."

/* The driver's defaults, which suit slow modules and slow wires. */
#define SAFE_OSCILLATOR_HZ	110000
#define SAFE_EDGE_DELAY_NS	2000

enum wiring { NO_WIRES, GPIO_LINES, BACKPACK, PLATE, I2C_CONTROLLER };

/* checkup.c */
__printf(2, 3) void report(enum finding finding, const char *format, ...);
int reported(enum finding finding);
bool has_setting(const struct display *lcd, const char *name);
const char *setting_of(const struct display *lcd, const char *name);
enum wiring wiring_of(const struct display *lcd);
bool is_readable(const struct display *lcd);
bool needs_two_lines(const struct display *lcd);
long bus_speed(const struct display *lcd);
const char *lcdctl_for(const struct display *lcd);
char *kernel_log(void);

/* binding.c, pins.c */
void walk_nodes(void (*visit)(const char *node));
void check_binding(const char *boot_line);
void check_pins(const char *node);

/* settings.c, hidden.c */
void check_setting(const struct display *lcd, const char *name);
void check_covers(const struct display *lcd);
void check_settings(const struct display *lcd);

/* writers.c */
void check_writers(const struct display *lcd, bool discreet);

/* pending.c */
const char *first_boot_line(void);
void check_boot_line(const struct display *lcd);

/* advice.c */
void check_timing(const struct display *lcd);
void advise_by_symptom(const struct display *lcd);
void advise_on_nonsense(const struct display *lcd, FILE *out);

/* describe.c. People paste this in public: it has no text from the screen or the node. */
void describe_machine(FILE *out);
void describe_node(FILE *out, const char *node);
void describe_display(FILE *out, const struct display *lcd);
void describe_log(FILE *out);

/* patterns.c, garbled.c: each returns the exit code. */
int show_contrast_pattern(void);
int show_rom_pattern(void);
int find_timing(void);

#endif
