/* SPDX-License-Identifier: GPL-2.0 */
/* How setup, doctor and test show something on a display, and ask the user about it. */
#ifndef LCDCTL_DIALOGUE_H
#define LCDCTL_DIALOGUE_H

#include "display/display.h"

enum answer { YES, NO, SKIP };
enum pattern { RULER, FRAME, CONTRAST, PIXELS, ROM, GLYPHS, LIGHT, COLORS };

/* ask.c. Questions go to standard error. Unless @asking is set, each has its default answer. */
extern bool asking;

void dialogue_start(bool interactive);
void pause_for(double seconds);
const char *ask(const char *question, const char *preset);
bool confirm(const char *question);
enum answer ask_yes_or_no(const char *question, void (*meanwhile)(int step));

/*
 * visit.c. A visit draws in a pop-up, in front of the owner's screen. The settings that it
 * changes go back when it ends, or when the program does.
 */
extern const struct display *const visited;

const char *setting_of(const struct display *lcd, const char *name);
bool has_setting(const struct display *lcd, const char *name);
bool needs_two_lines(const struct display *lcd);
void visit_begin(const char *path);
bool visit_set(const char *name, const char *value);
void visit_keep(const char *name);
void visit_linger(int seconds);
void visit_clear(void);
void visit_print(const char *text);
void visit_fill(int (*code_of)(int cell, int variant), int variant);
void visit_define_glyph(int glyph, uint64_t rows);
const char *visit_shown(void);
void visit_end(void);

/* patterns.c */
bool visit_show(enum pattern pattern);
enum answer visit_ask(enum pattern pattern);
const char *rom_key(void);

/* log.c */
char *kernel_log(void);
const char *driver_complaint(const char *device);

#endif
