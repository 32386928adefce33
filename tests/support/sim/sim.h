/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A simulated HD44780 module:
 *
 *	gpio.c, or i2c.c and a chip -> bus.c -> controller.c -> display.c
 *	 the host's pins                timing   instructions    what is seen
 *
 * A controller that speaks I2C itself has no bus.c: native.c feeds it.
 *
 * Nothing here runs on a timer. A front end stamps each change of the pins with
 * the time at which it reaches them, and the rest works from that stamp.
 */
#ifndef TEXTLCD_SIM_H
#define TEXTLCD_SIM_H

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/prandom.h>
#include <linux/spinlock.h>

#include "abi.h"

#define SIM_DATA_LINES		GENMASK(SIM_DB7, SIM_DB0)
#define SIM_ADDRESS_LINES	(BIT(SIM_RS) | BIT(SIM_RW))
#define SIM_ENABLE_LINES	(BIT(SIM_E) | BIT(SIM_E2))
#define SIM_PULLED_UP		(SIM_DATA_LINES | SIM_ADDRESS_LINES)
#define SIM_MAX_ARMED		16
#define SIM_MIN_HZ		1000

struct dentry;
struct sim_chip;
struct sim_panel;

/* In ns, at the panel's own oscillator. */
struct sim_durations {
	u32 instruction, ram_access, clear, home;
	u32 address_update;	/* tADD */
	u32 busy_gap;
};

/* The latest SIM_HISTORY_LENGTH entries of a history. */
struct sim_ring {
	void *entries;
	u32 head, tail;
};

#define sim_ring_add(ring, type, ...) \
	(((type *)(ring)->entries)[(ring)->head++ % SIM_HISTORY_LENGTH] = (type){ __VA_ARGS__ })

/* Why a module that is plugged in does not run. */
#define SIM_UNPOWERED		BIT(0)
#define SIM_IN_RESET		BIT(1)

struct sim_controller {
	struct sim_registers reg;
	struct sim_extended ext;
	u8 ddram[128];
	u8 cgram[64];
	u8 data_register;
	u8 old_address;		/* what a status read gives until address_due */
	u8 init_step;
	u8 zero_nibbles;
	u8 given_nibble;	/* the first half of a byte that is being read */
	bool had_function_set, had_other_write;	/* since power-on */
	bool rows_swapped;	/* WS0010 */
	bool clear_owed;	/* US2066, after its ROM was chosen */
	u64 address_due;
	u64 started, busy_until;
	enum sim_violation busy_kind;	/* what a write before busy_until is */

	/* bus.c */
	u32 enable;		/* the bit of its E */
	u64 rose, fell;
	u8 output, output_mask;
	u8 read_error;		/* the bits of this byte that the host gets wrong */
	bool giving_status;	/* so the output is live */
	u32 stale;		/* RS or R/W, if the pulse began before they had arrived */
	bool wrote;		/* the last pulse was a write */
	bool ignore_pulse;	/* the one under way */
	bool lose_pulse;	/* the next one */

	/* native.c and st7032i.c */
	bool addressed, hung, extra_clock;
	u64 supply_due;

	/* display.c */
	u32 mode;
	u32 drive;
	bool garbled;
	struct sim_cursor { u8 shape, row, column; } cursor;
};

/* What a controller adds to the HD44780. The last two are optional. */
struct sim_extension {
	struct sim_extended masks;	/* the bits that a fault can change */
	void (*reset)(struct sim_controller *c);
	/* These return true if the byte has none of its usual effect. */
	bool (*instruction)(struct sim_panel *panel, struct sim_controller *c, u8 byte);
	bool (*data)(struct sim_panel *panel, struct sim_controller *c, u8 byte);
	u32 (*drive)(const struct sim_panel *panel, const struct sim_controller *c);
	bool (*is_garbled)(const struct sim_panel *panel, const struct sim_controller *c);
	void (*make_possible)(struct sim_controller *c);	/* after a fault */
	u32 (*oscillator_hz)(const struct sim_panel *panel, const struct sim_controller *c);
};

extern const struct sim_extension sim_st7032i, sim_us2066;

/* Adjacent cells that show adjacent addresses. */
struct sim_segment {
	struct sim_controller *controller;
	u8 line, offset;
	u8 row, column, length;
};

/* Masks have a bit for each enum sim_signal. */
struct sim_wire_faults {
	u32 open, float_low;
	u32 stuck, stuck_high;
	u32 shorted;
};

struct sim_panel {
	struct device *dev;
	struct sim_config config;
	const struct sim_datasheet *sheet;
	const struct sim_bus_timing *timing;
	const struct sim_extension *extension;
	struct sim_durations takes;
	u32 wired;

	void *front_end;
	/* Delivers the pin changes that are under way and due by @now. */
	void (*catch_up)(struct sim_panel *panel, u64 now);
	struct sim_chip *chip;	/* the expander or the light chip */
	bool has_color;

	spinlock_t lock;	/* all below, and the front end */
	u64 now;		/* of the event in hand */
	struct rnd_state random;

	u32 host_levels, host_driven;
	u32 host_pull_up, host_pull_down;	/* weaker than the module's pull-ups */
	u32 levels, driven;	/* as they reach the module */
	u64 address_moved, data_moved;
	u32 settled;		/* the levels before those moves */
	bool contending;
	struct sim_controller controllers[2];

	struct sim_wire_faults wires;
	bool unplugged, no_ack, busy_stuck, panic_due;
	u32 stopped;		/* SIM_UNPOWERED, SIM_IN_RESET */
	u64 reset_began;
	u32 bad_ram_reads, bad_status_reads;	/* in 1000 */
	bool faulting;		/* what happens now is not the host's doing */
	u64 edges;
	u64 last_fault_ns;
	unsigned int armed_count;
	struct { struct sim_fault fault; u64 edge; } armed[SIM_MAX_ARMED];

	unsigned int segment_count;
	struct sim_segment segments[SIM_MAX_ROWS];
	u64 looks[SIM_MAX_ROWS][SIM_MAX_COLUMNS];
	u8 codes[SIM_MAX_ROWS][SIM_MAX_COLUMNS];
	bool display_changed;
	struct sim_cursor last_cursor;	/* that was shown */
	struct sim_ring changes, transfers;

	u32 keys_down;
	u64 key_settles[SIM_KEYS];

	u32 color, light_microamps;
	u32 pwm_duty, pwm_period;
	struct sim_counts counts;
	struct sim_traffic traffic[SIM_I2C_ADDRESSES];
	/* Each kind keeps its own last words, in case a later kind is forgiven. */
	struct {
		u32 count;
		u64 time;
		char words[sizeof_field(struct sim_state, last_violation)];
	} violations[SIM_VIOLATIONS];
};

#define for_each_controller(c, panel) \
	for (c = (panel)->controllers; c < (panel)->controllers + (panel)->config.controllers; c++)

static inline void sim_advance(struct sim_panel *panel, u64 time)
{
	panel->now = max(panel->now, time);
}

static inline bool sim_is_running(const struct sim_panel *panel)
{
	return !panel->unplugged && !panel->stopped;
}

/* A backpack is a board of its own, and may have no module on it. */
static inline bool sim_is_one_board(const struct sim_panel *panel)
{
	return panel->config.front_end > SIM_PCF8574;
}

static inline bool sim_is_native(const struct sim_panel *panel)
{
	return panel->config.front_end == SIM_NATIVE_I2C;
}

/* The low bits of a DDRAM address are the place in a line, and the rest are the line. */
static inline unsigned int sim_line_bits(const struct sim_controller *c)
{
	return c->ext.four_lines ? 5 : 7 - c->reg.two_lines;
}

static inline unsigned int sim_line_count(const struct sim_controller *c)
{
	return 1 + c->reg.two_lines + 2 * c->ext.four_lines;
}

/* main.c */
unsigned long sim_lock(struct sim_panel *panel);
void sim_unlock(struct sim_panel *panel, unsigned long flags);

/* bus.c */
void sim_bus_init(struct sim_panel *panel, u32 levels);
void sim_bus_drive(struct sim_panel *panel, u32 levels, u32 driven);
u32 sim_bus_sample(struct sim_panel *panel, u32 signals);
void sim_bus_settle(struct sim_panel *panel);
void sim_bus_stray_pulse(struct sim_panel *panel, struct sim_controller *c);
__printf(3, 4)
void sim_violation(struct sim_panel *panel, enum sim_violation kind, const char *fmt, ...);

/* controller.c */
void sim_controller_init(struct sim_panel *panel);
void sim_controller_retime(struct sim_panel *panel);
void sim_controller_power_on(struct sim_panel *panel, struct sim_controller *c);
void sim_controller_scramble(struct sim_panel *panel, struct sim_controller *c);
unsigned int sim_register_count(const struct sim_panel *panel);
void sim_controller_upset(struct sim_panel *panel, struct sim_controller *c, u32 offset, u32 value);
void sim_controller_upset_extended(struct sim_panel *panel, struct sim_controller *c, u32 offset,
				   u32 value);
void sim_controller_write(struct sim_panel *panel, struct sim_controller *c, bool rs, u8 bus);
bool sim_controller_begin_read(struct sim_panel *panel, struct sim_controller *c, bool rs);
void sim_controller_give_status(struct sim_panel *panel, struct sim_controller *c, u64 time);
void sim_controller_end_read(struct sim_panel *panel, struct sim_controller *c, bool rs);
unsigned int sim_line_length(const struct sim_panel *panel, const struct sim_controller *c);
u8 sim_true_address(const struct sim_panel *panel, const struct sim_controller *c, u8 address);

/* display.c */
void sim_display_init(struct sim_panel *panel);
void sim_display_mark_ddram(struct sim_panel *panel, struct sim_controller *c, u8 address);
void sim_display_mark_cgram(struct sim_panel *panel, struct sim_controller *c);
void sim_display_mark_all(struct sim_panel *panel, struct sim_controller *c);
void sim_display_update(struct sim_panel *panel, struct sim_controller *c);
void sim_display_note_light(struct sim_panel *panel, bool dimmer);
void sim_display_set_color(struct sim_panel *panel, u32 color);

/* fault.c */
int sim_fault_inject(struct sim_panel *panel, const struct sim_fault *fault);
void sim_fault_count_edge(struct sim_panel *panel);
void sim_fault_stop(struct sim_panel *panel, u32 reason, bool stopped);

/* Front ends */
int sim_gpio_register(struct sim_panel *panel);
void sim_gpio_release(struct sim_panel *panel);
int sim_i2c_register(struct sim_panel *panel);
int sim_pwm_register(struct sim_panel *panel);

/* power.c */
int sim_power_register(struct sim_panel *panel);

/* debugfs.c, overlay.c */
int sim_debugfs_register(struct sim_panel *panel, struct dentry *dir);
void sim_log_display(struct sim_panel *panel);
void sim_overlay_init(struct dentry *dir);
void sim_overlay_exit(void);

#endif
