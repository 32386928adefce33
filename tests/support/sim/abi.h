/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the simulator and the tests share. A device-tree node describes a
 * panel; ioctls on its debugfs file, textlcd-sim/panelN, inspect and upset it.
 */
#ifndef TEXTLCD_SIM_ABI_H
#define TEXTLCD_SIM_ABI_H

#include <linux/const.h>
#include <linux/ioctl.h>
#include <linux/types.h>

#include "models.h"

#define SIM_MAX_ROWS		4
#define SIM_MAX_COLUMNS		80
#define SIM_HISTORY_LENGTH	16384
#define SIM_GPIO_LINES		32
#define SIM_UNWIRED		0xff
/* A second device on the backpack's bus, which takes any write. */
#define SIM_NEIGHBOUR_ADDRESS	0x50
#define SIM_NEIGHBOUR_BYTE	0x5a
#define SIM_STRANGERS		4
#define SIM_I2C_ADDRESSES	128
#define SIM_CHIP_REGISTERS	48
#define SIM_MCP_IOCON		5	/* its place among them */

enum sim_light_chip {
	SIM_NO_LIGHT_CHIP, SIM_PCA9633, SIM_SGM31323, SIM_SN3193, SIM_LIGHT_2D, SIM_LIGHT_CHIPS
};

/* Strangers are chips on the display's I2C bus that belong to something else. */
enum sim_stranger {
	SIM_IDLE_PCF8574,
	SIM_RELAYS_PCF8574,	/* these three have their outputs at the value */
	SIM_RELAYS_MCP23008,
	SIM_RELAYS_MCP23017,
	SIM_CHARGER,		/* a BQ24190 */
	SIM_SPD_LOCK,		/* an EEPROM's write protection: any write sets register 0 */
	SIM_SENSOR,		/* every register holds the value */
	SIM_STRANGER_KINDS
};

#define SIM_STRANGER(kind, address, value)	((value) << 16 | (kind) << 8 | (address))

/* The plate's, by pin */
enum sim_key { SIM_SELECT, SIM_RIGHT, SIM_DOWN, SIM_UP, SIM_LEFT, SIM_KEYS };

enum sim_signal {
	SIM_DB0, SIM_DB1, SIM_DB2, SIM_DB3, SIM_DB4, SIM_DB5, SIM_DB6, SIM_DB7,
	SIM_RS, SIM_RW, SIM_E, SIM_E2, SIM_LIGHT, SIM_SIGNALS
};

enum sim_front_end {
	SIM_GPIO,
	SIM_GPIO_SLEEPING,
	SIM_GPIO_POSTED,	/* a Pi 5 */
	SIM_PCF8574,
	SIM_MCP23008,
	SIM_MCP23017,		/* with the keys and the light of Adafruit's plate */
	SIM_NATIVE_I2C,
	SIM_FRONT_ENDS
};

enum sim_adapter {
	SIM_I2C_PLAIN,
	SIM_I2C_SMBUS,		/* quick, byte, byte data, word and I2C block only */
	SIM_I2C_SMBUS_BYTE,	/* send byte and receive byte only */
	SIM_ADAPTERS
};

/* What the adapter costs the CPU during a transfer, besides one wake-up at the end */
enum sim_interrupts { SIM_IRQ_NONE, SIM_IRQ_BCM2835, SIM_IRQ_EACH_BYTE };

/*
 * The bytes of the property "config" in the panel's node. A test's struct panel_spec
 * starts with it, and the comments give what the tests' library makes of a 0.
 */
struct sim_config {
	/* The module */
	enum sim_model model;
	__u32 columns, rows;		/* 20x4; what one controller cannot hold gets two */
	__u32 row_stride;		/* address of row 2, if not columns */
	__u32 oscillator_hz;		/* 270000; the slowest for an AiP31068 or ST7032i */
	__u32 clear_us;			/* of Clear and Home, whatever the oscillator */
	bool late_flag;			/* for 80 us, BF reads 0 and the address is the old one */
	bool high_nibble_while_busy;	/* a busy status does not step the phase: a Noritake */
	bool split_row;
	bool low_voltage;		/* the 3 V timings */
	bool no_home_on_clear;
	bool function_set_once;		/* after any other write, N and F change only with DL */
	bool warm;			/* powered long ago; implied by DRIVER_IN_TREE */
	bool off_in_suspend;
	bool log_chip;			/* the log at shutdown gives an MCP230xx's IOCON */
	/* The driver's node declares these too. */
	bool supply;			/* a regulator, which is off at first */
	bool reset_line;		/* active low, and low at first */
	bool five_volt;
	bool sequential_segments;
	bool four_line_mode;		/* of a US2066 with two rows */
	enum sim_light_chip light_chip;
	__u32 light_address;		/* the chip's usual one */
	__u32 active_low;		/* 1 << SIM_LIGHT and so on: the line is inverted */

	/* The wiring */
	__u32 edge_ns;			/* that a line takes to get to a new level */
	__u32 pulled_down;		/* 1 << SIM_E and so on: a resistor beats the pull-ups */
	bool one_line_at_a_time;	/* the GPIO chip has no set_multiple, like a Pi's */
	__u32 posted_hold_us;		/* longest that a Pi 5 holds writes back; 10 */
	__u32 i2c_hz;			/* 100000; also the adapter's clock-frequency */
	__u32 i2c_address;		/* the board's usual one */
	enum sim_adapter adapter;
	enum sim_interrupts interrupts;
	bool no_empty_writes;		/* I2C_AQ_NO_ZERO_LEN_WRITE, on a plain adapter */
	__u32 max_message;
	__u32 strangers[SIM_STRANGERS];	/* SIM_STRANGER(), or a PCF8574's address */

	/* The library works these out. */
	__u32 slot;			/* the N of panelN */
	__u32 controllers;
	__u32 front_end;
	__u32 lines[SIM_SIGNALS];	/* the GPIO line or expander pin of each signal */
	bool strict_polls;		/* see SIM_EARLY_POLL */
};

enum sim_violation {
	/* The bus: wrong whatever state the controller is in. */
	SIM_CYCLE_TIME,		/* tcycE */
	SIM_PULSE_WIDTH,	/* PWEH */
	SIM_LOW_TIME,		/* of E, between pulses */
	SIM_ADDRESS_SETUP,	/* tAS, or RS or R/W moved while E was high */
	SIM_ADDRESS_HOLD,	/* tAH */
	SIM_DATA_SETUP,		/* tDSW */
	SIM_DATA_HOLD,		/* tH */
	SIM_DATA_DELAY,		/* tDDR */
	SIM_CONTENTION,
	SIM_FORBIDDEN_READ,	/* of an I2C controller that takes only writes */
	/* The protocol: a fault that the host cannot know of causes these too. */
	SIM_WRITE_WHILE_BUSY,
	SIM_READ_WHILE_BUSY,	/* of RAM */
	SIM_POWER_ON_WAIT,
	SIM_INIT_WAIT,		/* any wait of a start-up; BF read before function set */
	SIM_BUSY_GAP,		/* KS0066: latch too soon after BF fell */
	SIM_EARLY_POLL,		/* ST7066U, with strict_polls: BF read within 80 us */
	SIM_BAD_ADDRESS,	/* access to DDRAM that does not exist */
	SIM_BAD_INSTRUCTION,	/* one that the datasheet forbids */
	SIM_BAD_SUPPLY,		/* at 5 V, an ST7032i's booster on or a US2066's regulator off */
	SIM_LIVE_CHANGE,	/* of a WS0010's mode or a US2066's ROM, with the display on */
	SIM_VIOLATIONS
};

#define SIM_ALL_VIOLATIONS	((1U << SIM_VIOLATIONS) - 1)
#define SIM_BUS_VIOLATIONS	((1U << SIM_WRITE_WHILE_BUSY) - 1)
#define SIM_PROTOCOL_VIOLATIONS	(SIM_ALL_VIOLATIONS & ~SIM_BUS_VIOLATIONS)

/* Numbered by the instruction's highest set bit. */
enum sim_instruction {
	SIM_CLEAR, SIM_HOME, SIM_ENTRY_MODE, SIM_DISPLAY_CONTROL, SIM_SHIFT,
	SIM_FUNCTION_SET, SIM_SET_CGRAM_ADDRESS, SIM_SET_DDRAM_ADDRESS,
	SIM_INSTRUCTIONS
};

/* Times are CLOCK_MONOTONIC. What both controllers of a 40x4 get counts twice. */
struct sim_counts {
	__u64 pulses;		/* of E */
	__u64 instructions;
	__u64 by_kind[SIM_INSTRUCTIONS];
	__u64 data_writes;	/* DDRAM and CGRAM */
	__u64 data_reads;
	__u64 status_reads;
	__u64 early_polls;	/* of an ST7066U or a late flag, strict_polls or not */
	__u64 rw_high;		/* times that the host raised R/W, or strobed with it high */
	__u64 late_data;	/* times that a data line moved while E was high, in a write */
	__u64 before_function_set;	/* writes between power-on and the first one */
	__u64 power_ons;	/* by the supply or the reset line */
	__u64 gpio_calls;
	__u64 atomic_calls;	/* those with interrupts or preemption off */
	__u64 i2c_messages;	/* to the board, acknowledged or not */
	__u64 i2c_refused;	/* messages to any address that the bus or the adapter refused */
	__u64 i2c_interrupts;
	__u64 i2c_bytes;	/* without address bytes */
	__u64 i2c_longest;
	__u64 i2c_held_up;	/* most bytes, in whole messages, that a client queued behind */
	__u64 changes;		/* operations that changed cells or modes, as seen */
	__u64 last_change_ns;
	__u64 cursor_moves;	/* showings in a cell other than that of the last */
	__u64 light_changes;	/* not among the changes */
	__u64 contrast_changes;	/* not among the changes */
	__u64 blinks;		/* display off, a Clear of text, a dip in light or contrast */
};

/* What was sent to one I2C address, whether or not anything is there. */
struct sim_traffic {
	__u32 empty_writes;
	__u32 data_bytes;	/* written, and so only to a chip that answers */
	__u32 reads;		/* messages */
	__u32 writes;		/* messages, the empty ones too */
	__u32 refused;		/* messages of either kind */
};

/* Any chip on the bus. An MCP23017's registers are laid out as with BANK=1. */
struct sim_chip_state {
	__u32 address;		/* in */
	__u8 registers[SIM_CHIP_REGISTERS];
};

struct sim_registers {
	__u8 address;
	__u8 in_cgram;		/* the address is a CGRAM one */
	__u8 shift;		/* cells to the left */
	__u8 increment, entry_shift;
	__u8 display, cursor, blink;
	__u8 eight_bit, two_lines, tall_font;
	__u8 low_nibble_next;
	__u8 high_nibble;
	__u8 font_table, graphic, power;	/* WS0010 */
};

/* What an ST7032i or a US2066 has besides. Double height is in tall_font. */
struct sim_extended {
	__u8 second_set;	/* IS */
	__u8 contrast;
	__u8 glyph_slots;	/* OPR: 8 with twins, 8, 6 or none */
	/* ST7032i */
	__u8 in_icons, icons;
	__u8 bias, frequency;
	__u8 booster, follower, ratio;
	/* US2066 */
	__u8 extended_set, oled_set;	/* RE, SD */
	__u8 awaited;		/* not 0 while a command lacks its parameter */
	__u8 four_lines, wide_font, reverse, glyph_blink, scan, scroll;
	__u8 rom;		/* 0 for A */
	__u8 regulator;
	__u8 clock, phase, segments, vcomh, vsl_and_gpio, fade;
};

struct sim_memory {
	struct sim_registers reg;
	struct sim_extended ext;
	__u8 ddram[128];	/* by address */
	__u8 cgram[64];
};

/*
 * A cell's look is equal for cells that appear alike. It is the ROM code (a
 * space for whatever is dark), with the font above it; or SIM_LOOK_GLYPH with
 * pixel row n in bits 5n to 5n+4. A display that is scanned wrongly is all SIM_GARBLED.
 */
#define SIM_LOOK_GLYPH		_BITULL(63)
#define SIM_LOOK_TALL		_BITULL(8)
#define SIM_LOOK_TABLE_SHIFT	9
#define SIM_GARBLED		0xff

struct sim_state {
	struct sim_counts counts;
	__u64 looks[SIM_MAX_ROWS][SIM_MAX_COLUMNS];
	/* Rows as C strings of ROM codes. CGRAM codes 0-7 read as their twins, 8-15. */
	char text[SIM_MAX_ROWS][SIM_MAX_COLUMNS + 4];
	struct sim_memory controller[2];
	__u32 cursors;		/* cells with an underline or a blinking block */
	__s32 cursor_column, cursor_row;	/* of the first; -1 with none */
	__u32 light;		/* by its line, or else its color; 1 with neither */
	__u32 color;		/* 0xrrggbb, as the plate or the light chip gives it out */
	__u32 light_microamps;	/* an SN3193's limit for each output */
	__u32 powered;
	__u32 contrast;		/* the register */
	__u32 drive;		/* of the display: an ST7032i's V0 in mV; 0 if dark */
	__u32 rows_swapped;	/* a WS0010's; see SIM_LIVE_CHANGE */
	__u32 supply_settling;	/* an ST7032i's, for 200 ms */
	/* The registers of the expander or light chip. An MCP23017's are as with BANK=1. */
	__u8 chip[SIM_CHIP_REGISTERS];
	__u32 chip_registers;	/* how many of them a fault can set */
	__u32 pwm_duty_ns;	/* 0 while disabled */
	__u32 pwm_period_ns;
	__u32 levels;		/* at the module, a bit for each enum sim_signal */
	__u32 driven;		/* by the host, a bit for each signal */
	__u64 last_fault_ns;	/* when one last struck, or a pulse was lost */
	__u32 armed;		/* faults that have yet to fire */
	__u32 violation_total;
	__u32 violations[SIM_VIOLATIONS];
	char last_violation[128];
	struct sim_config config;
};

#define SIM_MODE_CHANGE		0xff

struct sim_change {
	__u64 time_ns;
	__u64 look;
	__u8 row;		/* or SIM_MODE_CHANGE, and the cells follow */
	__u8 column;
	__u8 code;		/* as in sim_state.text */
};

/* A whole byte that a controller took or gave. Unwired data lines read as 1. */
struct sim_transfer {
	__u64 time_ns;
	__u8 controller;
	__u8 rs, read;
	__u8 byte;
};

/* Of changes, or of transfers */
struct sim_history {
	__u64 entries;		/* in: address of SIM_HISTORY_LENGTH entries */
	__u32 count;		/* out */
	__u32 lost;		/* out: older ones that did not fit */
};

enum sim_fault_kind {
	/* These strike the controller that sim_fault.controller names. */
	SIM_STRAY_PULSE,	/* on native I2C, a clock that shifts the next byte */
	SIM_LOST_PULSE,		/* the next one; on native I2C, the next byte */
	SIM_FLIP_DDRAM,		/* at: address; value: bits to flip */
	SIM_FLIP_CGRAM,		/* at: address; value: bits to flip */
	SIM_SET_REGISTER,	/* at: offset in struct sim_registers; value */
	SIM_SET_EXTENDED,	/* at: offset in struct sim_extended; value */
	/* These strike the module. */
	SIM_SCRAMBLE,		/* value: seed of all registers, RAM and busy time */
	SIM_BROWN_OUT,		/* of the controllers alone */
	SIM_RESTART,		/* of the whole board */
	SIM_RESET_EXPANDER,	/* or the light chip */
	SIM_SCRAMBLE_CHIP,	/* value: seed of all the registers of either */
	SIM_SET_CHIP_REGISTER,	/* at: index in sim_state.chip; value */
	SIM_KEY,		/* at: enum sim_key; value: 1 for down. It bounces for 5 ms. */
	SIM_DRIFT,		/* value: the oscillator from now on, in Hz */
	SIM_PANIC,		/* of the kernel, as soon as the host's call has moved the pins */
	SIM_RELEASE_PINS,	/* all GPIOs become inputs, unknown to the kernel; reset falls */
	/* These last until SIM_MEND. */
	SIM_UNPLUG,		/* a PCF8574 stays; value: level to which the lines float */
	SIM_NO_ACK,		/* from the board, which keeps its state */
	SIM_BUSY_STUCK,		/* the flag reads 1, though instructions work */
	SIM_BAD_RAM_READS,	/* value: bytes in 1000 that are read wrong; at: seed */
	SIM_BAD_READS,		/* as SIM_BAD_RAM_READS, and of the status too */
	SIM_LINE_OPEN,		/* at: signal; value: level to which the host's end floats */
	SIM_LINE_STUCK,		/* at: signal; value: level. R/W tied to ground is one. */
	SIM_LINES_SHORTED,	/* at and value: the two signals */
	SIM_MEND,		/* an unplugged module powers up afresh */
	SIM_FAULT_KINDS
};

struct sim_fault {
	__u32 kind;
	__u32 controller;
	__u32 at;
	__u32 value;
	__u32 after_edges;	/* of E, either way, or native I2C bytes; 0 is at once */
};

#define SIM_GET_STATE		_IOR('L', 0xe0, struct sim_state)
#define SIM_TAKE_HISTORY	_IOWR('L', 0xe1, struct sim_history)
#define SIM_INJECT		_IOW('L', 0xe2, struct sim_fault)
#define SIM_DISARM		_IO('L', 0xe3)
#define SIM_RESET_COUNTS	_IO('L', 0xe4)	/* and the histories and the traffic */
#define SIM_FORGIVE		_IO('L', 0xe5)	/* argument: bit for each violation */
#define SIM_GET_TRAFFIC		_IOR('L', 0xe6, struct sim_traffic[SIM_I2C_ADDRESSES])
#define SIM_TAKE_TRANSFERS	_IOWR('L', 0xe7, struct sim_history)
#define SIM_GET_CHIP		_IOWR('L', 0xeb, struct sim_chip_state)

/* On textlcd-sim/tree. An alias goes with the overlay that brought it. */
struct sim_overlay {
	char name[32];
	char alias[16];		/* may be empty */
	char alias_path[64];
	__u64 blob;
	__u64 size;
};

#define SIM_APPLY_OVERLAY	_IOW('L', 0xe8, struct sim_overlay)
#define SIM_REMOVE_OVERLAY	_IOW('L', 0xe9, struct sim_overlay)	/* by name; "": all */
#define SIM_AWAIT_PROBES	_IO('L', 0xea)

#endif
