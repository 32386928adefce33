/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A script is a life of one display, as bytes: the property tests make theirs
 * from a seed, and the fuzzer's inputs are scripts too. Any bytes will do.
 *
 *	shape rom { action payload... SCRIPT_END }
 */
#ifndef SCRIPT_H
#define SCRIPT_H

#include "tables/tables.h"

#define SCRIPT_END		0xfe

/* The parts of an action's byte. */
#define SCRIPT_ACTION		0x0f
#define SCRIPT_CUT		0x70	/* plus one: the size of the pieces of a write */
#define SCRIPT_CUT_SHIFT	4
#define SCRIPT_UPDATE		0x80	/* bring the display up to date afterwards */

/* The rest of the sixteen are ACTION_WRITE too. */
enum script_action {
	ACTION_WRITE,
	ACTION_WRITE_OTHER,
	ACTION_SET_ROW,		/* payload: row, text */
	ACTION_STEP,		/* payload: a step of the marquees for each byte */
	ACTION_SWITCHES,	/* payload: bits for wrap, scroll and the encoding */
	ACTION_ROM,
	ACTION_POSITION,
	ACTION_SCRAMBLE,
	ACTION_REOPEN,
	ACTION_WRITE_TTY,
	ACTION_CLOSE_TTY,
	ACTION_COUNT
};

extern const struct textlcd_shape script_shapes[];
extern const unsigned int script_shape_count;

void script_run(const u8 *script, size_t size);
/* The same script with pop-ups, the alert and settings; there most actions store a value. */
void script_run_on_core(const u8 *script, size_t size);

#endif
