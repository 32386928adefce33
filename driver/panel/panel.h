/* SPDX-License-Identifier: GPL-2.0 */
/* What a module is: its kind of controller, which has a file in controllers/, and its node. */
#ifndef TEXTLCD_PANEL_H
#define TEXTLCD_PANEL_H

#include <linux/kernel.h>

#include "bus/bus.h"
#include "tables/hd44780.h"
#include "tables/tables.h"

struct gpio_desc;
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
 * @start: from any state, switch the display off and set all that is in the modes.
 *	If this is left out, the display is switched off after @refresh.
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

extern const struct textlcd_controller textlcd_hd44780, textlcd_ks0066, textlcd_st7066u,
	textlcd_ws0010, textlcd_aip31068, textlcd_st7032i, textlcd_us2066;

/**
 * struct textlcd_config - what a node says, apart from which pins it uses
 * @geometry: the size and layout
 * @controller: the kind of controller
 * @rom: its character ROM
 * @bus_width: data lines
 * @tuning: the timings at boot
 * @reset: the reset line, or %NULL
 * @boot_message: %NULL for the default; points into the node
 * @contrast: at boot, where the controller has it
 * @light_at_boot: the backlight starts on
 * @readable: R/W may go high
 * @five_volt: the supply is 5 V, for a controller that must be told
 * @sequential_segments: the segments are wired in order, not alternately
 * @four_lines: display RAM is four short lines
 */
struct textlcd_config {
	struct textlcd_geometry geometry;
	const struct textlcd_controller *controller;
	enum textlcd_rom rom;
	unsigned int bus_width;
	struct textlcd_tuning tuning;
	struct gpio_desc *reset;
	const char *boot_message;
	u8 contrast;
	bool light_at_boot;
	bool readable;
	bool five_volt;
	bool sequential_segments;
	bool four_lines;
};

/**
 * struct textlcd_known - what a board or a device's name tells, before its node is read
 * @compatible: of the controller, or %NULL
 * @columns: or 0
 * @rows: or 0
 * @split_row: as hit,split-row
 */
struct textlcd_known {
	const char *compatible;
	u32 columns;
	u32 rows;
	bool split_row;
};

int textlcd_config_read(struct textlcd_config *config, const struct textlcd_bus *bus,
			const struct textlcd_known *known);
enum textlcd_rom textlcd_config_rom(const struct textlcd_config *config, enum textlcd_rom asked);
int devm_textlcd_power_on(struct device *dev, struct textlcd_config *config);
void textlcd_power_release_reset(const struct textlcd_config *config);
bool textlcd_power_reset(const struct textlcd_config *config);
void textlcd_panic_draw(struct textlcd_bus *bus, const struct textlcd_config *config,
			const struct textlcd_tuning *tuning, const u32 *cells);

#endif
