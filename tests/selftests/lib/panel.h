/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Simulated panels for tests. Suites include expect.h, which opens with an
 * example. A call that returns int gives 0 or a negative errno for the test to
 * judge; any other prints why it failed and ends the test. Returned strings are
 * the calling thread's, and last for its next seven calls.
 */
#ifndef SELFTESTS_PANEL_H
#define SELFTESTS_PANEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#include "../../support/sim/abi.h"
#include "guest.h"

#define PANEL_SLOTS		8
#define PANEL_PROPERTIES	8

enum panel_wiring {
	WIRED_GPIO,
	WIRED_SLEEPING_GPIO,
	WIRED_PI5,
	WIRED_EXPANDER,		/* a PCF8574 under gpio-pcf857x */
	WIRED_BACKPACK,		/* a PCF8574 as hit,hd44780-pcf8574 */
	WIRED_MCP23008,		/* Adafruit's map; R/W on pin 0 if it is wired at all */
	WIRED_PLATE,
	WIRED_AIP31068,		/* these three set the model too */
	WIRED_ST7032I,
	WIRED_US2066,
};

/* All zero is a just-powered 20x4 HD44780U at 270 kHz, write-only on 4 bits, under textlcd. */
struct panel_spec {
	/* The simulator's own fields, by their names and as a whole */
	union {
		struct sim_config;
		struct sim_config config;
	};

	/* The wiring */
	enum panel_wiring wiring;
	bool eight_bit;
	bool readable;			/* R/W wired, and hit,bus-readable */
	bool rw_wired;			/* R/W wired, as it always is on a PCF8574 */
	bool pwm;			/* a pwm-backlight: 0 to 100, at 100, period 1 ms */
	/*
	 * Changes to the pin map, as "rs=4 e=6 d7=3 bl=-" (unwired). On GPIO it is
	 * d0-d3 22-25, d4-d7 6 13 19 26, rs 20, rw 16, e 21, e2 12, bl 18. On a
	 * PCF8574 it is the usual one; e2 takes rw's port, or if readable bl's.
	 */
	const char *pins;
	const char *backpack;		/* "mjkdz": its chip, pins and light, in place of wiring */
	const char *swapped;		/* "d4,d5": two wires cross, which the node does not say */
	bool gpio_keys;			/* gpio-keys and a rotary-encoder, on gpio-sim lines */
	unsigned int knob_steps;	/* the knob gives ABS_X, which rolls over after so many */
	const char *label;		/* of the GPIO chip; textlcd-simN */
	bool no_i2c_hz_property;	/* the adapter has no clock-frequency */

	/* The node */
	enum driver driver;		/* DRIVER_NONE unloads both */
	bool named;			/* compatible names the model; a WS0010's always does */
	bool no_node;			/* until panel_add_node() */
	const char *alias;		/* "lcd2" */
	/*
	 * Set after the rest, so they can replace it: "flag", "name=a string",
	 * "name=<1 0x20>", "name=<&gpio 6 0>", "name=<&backlight>", and "-name" to
	 * omit. Only in compatible does a space part strings.
	 */
	const char *properties[PANEL_PROPERTIES];
};

struct panel {
	unsigned int slot;
	unsigned int columns, rows;
	struct panel_spec spec;		/* with the defaults filled in */
	char dev[32];			/* /dev/lcd1; set by a successful bind */
	char sysfs[48];			/* /sys/class/misc/lcd1; set with dev */
	char device[64];		/* /sys/bus/platform/devices/auxdisplay1 */
	char bus_dev[32];		/* /dev/gpiochipN, or /dev/i2c-N */
	char backlight[64];		/* /sys/class/backlight/..., with spec.pwm */
};

/* Plugging */

/*
 * Loads the modules, builds the panel, adds its node and waits until the driver
 * has drawn it, or refused it. A process's first call clears away what earlier
 * tests left.
 */
struct panel *panel_plug(const struct panel_spec *spec);
/* For a spec: the node asks for the datasheets' own limits. */
#define TUNED .properties = { "hit,min-clock-frequency=<190000>", "hit,edge-delay-ns=<0>" }
/* For a spec: like the stock overlays, and unlike ours, the node states no edge delay. */
#define STOCK_NODE .properties = { "-hit,edge-delay-ns" }
#define PANEL_PLUG(...) panel_plug(&(struct panel_spec){ __VA_ARGS__ })
void panel_remove(struct panel *p);
void panel_remove_all(void);			/* without a look at their violations */
void panel_reset_guest(void);			/* removes them all, and every module */
/* The panel in a slot, or NULL. One that another process plugged is kept from then on. */
struct panel *panel_find(unsigned int slot);

/* The module keeps its state through all of these, and none waits for the display. */
void panel_add_node(struct panel *p);		/* from p->spec, which may be edited */
void panel_remove_node(struct panel *p);
/* Names a device on the panel's I2C bus, as a user without a device tree does. */
int panel_new_device(struct panel *p, const char *name, unsigned int address);
int panel_bind(struct panel *p);
int panel_unbind(struct panel *p);
bool panel_bound(struct panel *p);		/* and refreshes p->dev and p->sysfs */
/* Takes away the GPIO chip, adapter and PWM, or brings them back on a new module. */
void panel_provide(struct panel *p, bool present);

/* Using the driver */

int panel_open(struct panel *p, int flags);	/* a descriptor, or a negative errno */
/* Open, one write, fsync, close: the display shows it on return. */
int panel_write(struct panel *p, const void *bytes, size_t length);
int panel_print(struct panel *p, const char *text);
int panel_sync(struct panel *p);		/* open, fsync, close */
const char *panel_read(struct panel *p);
int panel_set(struct panel *p, const char *setting, const char *value);	/* does not wait */
const char *panel_get(struct panel *p, const char *setting);	/* less the newline */
long panel_get_number(struct panel *p, const char *setting);

/* Keys: those of spec.gpio_keys, or else the plate's */

void panel_press(struct panel *p, enum sim_key key, unsigned int ms);	/* and lets go */
void panel_turn(struct panel *p, int clicks);		/* each gives REL_X 1, or -1 */
/* /dev/input/eventN of "keys" or "knob" */
const char *panel_input(struct panel *p, const char *which);

/* Looking at the module */

struct sim_state panel_state(struct panel *p);
struct sim_counts panel_counts(struct panel *p);
struct sim_registers panel_registers(struct panel *p);	/* of the first controller */
struct sim_traffic panel_traffic(struct panel *p, unsigned int address);
struct sim_chip_state panel_chip(struct panel *p, unsigned int address);	/* sends nothing */
/* ROM codes, less trailing blanks. Glyph n reads as 8 + n. */
const char *panel_row(struct panel *p, unsigned int row);
/* Every row so, joined by \n, less trailing empty rows. */
const char *panel_display(struct panel *p);
/* Two hex digits for each pixel row of a cell that shows a glyph; else "". */
const char *panel_pixels(struct panel *p, unsigned int column, unsigned int row);
/* Whether panel_display() comes to be @display within @ms. */
bool panel_wait_display(struct panel *p, const char *display, unsigned int ms);
/* The look of the 5x8 glyph with these 16 hex digits. */
uint64_t panel_glyph_look(const char *hex);
/* Zeroes the counts, the traffic and the history, but not the violations. */
void panel_reset_counts(struct panel *p);
/*
 * Takes the changes since the last call or reset, oldest first; they last until
 * the next call. More than SIM_HISTORY_LENGTH of them fail the test.
 */
size_t panel_history(struct panel *p, const struct sim_change **changes);
/* The same for the bytes that the controllers took and gave. */
size_t panel_transfers(struct panel *p, const struct sim_transfer **transfers);
/* Prints the display, the registers and any violation as TAP comments. */
void panel_dump(struct panel *p);

/* Faults */

void panel_inject(struct panel *p, struct sim_fault fault);
/* PANEL_INJECT(p, SIM_FLIP_DDRAM, .at = 0x40, .value = 1, .after_edges = 3) */
#define PANEL_INJECT(p, ...) panel_inject(p, (struct sim_fault){ .kind = __VA_ARGS__ })
/* PANEL_UPSET(p, two_lines, 0); more fields of the fault may follow. */
#define PANEL_UPSET(p, field, ...) \
	PANEL_INJECT(p, SIM_SET_REGISTER, .at = offsetof(struct sim_registers, field), \
		     .value = __VA_ARGS__)
void panel_disarm(struct panel *p);
/* Zeroes violations that a fault made unavoidable: usually SIM_PROTOCOL_VIOLATIONS. */
void panel_forgive(struct panel *p, unsigned int kinds);
/* What the host's next byte commits after an expander's pins have moved unknown to it */
#define MOVED_PIN_VIOLATIONS \
	(1 << SIM_ADDRESS_SETUP | 1 << SIM_ADDRESS_HOLD | 1 << SIM_DATA_HOLD | 1 << SIM_CONTENTION)
/* Forgives them all, and returns a bit for each kind that there was. */
unsigned int panel_take_violations(struct panel *p);

/* What expect.h is made of. Each prints what is wrong. */
bool panel_check_text(struct panel *p, const char *seen, const char *expected);
bool panel_check_clean(struct panel *p);
bool panel_check_and_remove_all(void);

#endif
