/* SPDX-License-Identifier: GPL-2.0 */
/* How a kind of controller is described. Each has a file in controllers/. */
#ifndef TEXTLCD_CONTROLLER_H
#define TEXTLCD_CONTROLLER_H

#include <linux/types.h>

#include "bus/bus.h"
#include "tables/limits.h"
#include "tables/tables.h"

struct textlcd_config;
struct textlcd_pacer;

/* Kinds of work, by how long they keep a controller busy. */
enum textlcd_job {
	TEXTLCD_JOB_INSTRUCTION,
	TEXTLCD_JOB_RAM,
	TEXTLCD_JOB_MODE,	/* a function set, or one of this controller's own */
	TEXTLCD_JOB_HOME,
	TEXTLCD_JOB_CLEAR,
	TEXTLCD_JOB_UNKNOWN,	/* could be any of these, and the busy flag may not work yet */
	TEXTLCD_JOB_COUNT
};

/**
 * struct textlcd_modes - what a controller's registers are to hold
 * @function: the HD44780's function set, without the bus width
 * @contrast: for a controller that has this setting
 * @rom: for a controller that holds several character ROMs
 * @cursor_off: a display control that hides the cursor, or 0 if none is showing
 */
struct textlcd_modes {
	u8 function;
	u8 contrast;
	enum textlcd_rom rom;
	u8 cursor_off;
};

/**
 * struct textlcd_controller_ops - the instruction sequences of a kind of controller
 * @start: from any state, switch the display off and set all that is in the modes
 * @refresh: from any state, get back in step and write the registers again. It
 *	must change nothing on a display that is right, and may send only what
 *	the controller's sources allow while the display is on. It calls
 *	textlcd_protocol_hide_cursor() before it moves the address counter.
 * @set_modes: set the function and the contrast of a controller that is in step,
 *	with the display on. If this is left out, @start does it.
 * @pick_rom: for a controller that holds several ROMs, return the one to use
 *	when a user asks for one. Only @start selects it.
 */
struct textlcd_controller_ops {
	void (*start)(struct textlcd_pacer *pacer, u8 chip, const struct textlcd_modes *modes);
	void (*refresh)(struct textlcd_pacer *pacer, u8 chip, const struct textlcd_modes *modes);
	void (*set_modes)(struct textlcd_pacer *pacer, u8 chip, const struct textlcd_modes *modes);
	enum textlcd_rom (*pick_rom)(const struct textlcd_config *config, enum textlcd_rom asked);
};

/**
 * struct textlcd_controller - one kind of controller
 * @name: as sysfs shows it
 * @ops: its instruction sequences
 * @timing: of its parallel bus
 * @nominal_hz: the oscillator at which its datasheet gives execution times
 * @slowest_hz: the oscillator that timed waits allow for, unless the node names one.
 *	With a parallel bus it is %TEXTLCD_CLONE_HZ, or the datasheet's least if that is lower.
 * @busy_us: the datasheet's execution times
 * @least_us: the least wait for each job, however fast the oscillator
 * @power_on_ms: from power to the first instruction
 * @settle_ms: from its start until the display may be switched on, at 3.3 V and at 5 V
 * @rom: its usual character ROM
 * @flag_delay_us: from an instruction until the busy flag may be read
 * @line_cells: cells in a line of display RAM
 * @max_contrast: 0 if only a potentiometer sets the contrast
 * @contrast: a value that suits most modules, at 3.3 V and at 5 V
 * @latch_gap: its datasheet wants half an oscillator period between the fall of the
 *	busy flag and the next write, as the KS0066's does
 * @any_clone: the name tells nothing about the busy flag, so its habits are measured
 * @speaks_i2c: it takes whole bytes over I2C, and is never read
 * @has_supply_choice: it must be told whether it runs at 5 V
 * @has_segment_choice: it must be told how its segments are wired
 * @has_four_lines: its display RAM can be four short lines
 */
struct textlcd_controller {
	const char *name;
	const struct textlcd_controller_ops *ops;
	struct textlcd_timing timing;
	u32 nominal_hz;
	u32 slowest_hz;
	u16 busy_us[TEXTLCD_JOB_COUNT];
	u16 least_us[TEXTLCD_JOB_COUNT];
	u16 power_on_ms;
	u16 settle_ms[2];
	enum textlcd_rom rom;
	u8 flag_delay_us;
	u8 line_cells;
	u8 max_contrast;
	u8 contrast[2];
	bool latch_gap;
	bool any_clone;
	bool speaks_i2c;
	bool has_supply_choice;
	bool has_segment_choice;
	bool has_four_lines;
};

/* PWEL. Only the APEX HC204001's datasheet has one, but any module may be like it. */
#define TEXTLCD_E_LOW_NS	230

/* For a controller that has no more registers than the HD44780. */
extern const struct textlcd_controller_ops textlcd_hd44780_ops;

#define TEXTLCD_CONTROLLER(name, ...) textlcd_##name,
extern const struct textlcd_controller
#include "panel/controllers/list.h"
textlcd_hd44780;
#undef TEXTLCD_CONTROLLER

const struct textlcd_controller *textlcd_controller_find(struct device *dev,
							 const char *compatible);

#endif
