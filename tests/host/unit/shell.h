/* SPDX-License-Identifier: GPL-2.0 */
/* The least shell around the driver's core: one display, and a clock that the test moves. */
#ifndef SHELL_H
#define SHELL_H

#include <string.h>

#include "check.h"
#include "core/core.h"

#define BOX	"1f1111111111111f"
#define DOTS	"1100000400000011"

extern struct textlcd_core core;
extern u64 now;
extern unsigned int updates, initialisations;

void start(unsigned int columns, unsigned int rows, const char *boot_message);
void pass(u64 ms);
/* As fsync() does. */
void flush(void);
/* These two return an error code, and leave their change held. */
int store(const char *name, const char *value);
int put(struct textlcd_writer *writer, const char *text);
/* A new writer, whose first text is shown. */
struct textlcd_writer *keep_open(const char *text);
void finish(struct textlcd_writer *writer);
/* As one command of a script: open, write and close. */
int echo(const char *text);
/* With '|' for each line break, and no blanks or line breaks at the ends of lines. */
const char *get(const char *name);

#define CHECK_GET(name, want)	CHECK(!strcmp(get(name), want), "%s is \"%s\"", name, get(name))
#define SHOWS(want)		CHECK_GET("shown", want)
#define AFTER(ms, want)		(pass(ms), SHOWS(want))
#define SET(name, value)	(CHECK_EQ(store(name, value), 0), flush())
#define PRINTS(text, want)	(CHECK_EQ(echo(text), 0), flush(), SHOWS(want))
#define LIT_AFTER(ms, lit)	(pass(ms), CHECK_EQ(!!core.target.light, lit))

#endif
