/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_BUS_H
#define TEXTLCD_BUS_H

#include <linux/ktime.h>

#include "tables/limits.h"

/* On GPIO lines the worker takes a break after so long, which also frees an I2C adapter. */
#define TEXTLCD_LONGEST_AWAKE_NS	(1500 * NSEC_PER_USEC)

struct device;
struct textlcd_bus;

/**
 * struct textlcd_timing - bus timing in ns, at the lowest supply voltage
 * @cycle: tcycE, from one rise of E to the next
 * @pulse: PWEH, E high. It is longer than tDSW and than tDDR in every
 *	datasheet, so data that changes as E rises is valid before E falls.
 * @low: PWEL, E low
 * @setup: tAS, from RS and R/W to the rise of E
 * @hold: the longer of tAH and tH, from the fall of E to any other change
 */
struct textlcd_timing {
	u16 cycle;
	u16 pulse;
	u16 low;
	u16 setup;
	u16 hold;
};

/**
 * struct textlcd_pulse - one pulse of E, or one byte to a controller that has no E
 * @chip: which E line
 * @ram: the level of RS
 * @after_ns: least time from the end of the last pulse to the end of this one if
 *	it writes, or to its start if it reads
 */
struct textlcd_pulse {
	u8 chip;
	bool ram;
	u32 after_ns;
};

/**
 * struct textlcd_bus_ops - a way of reaching the module's pins
 * @reset: bring E and R/W low, whatever has happened to them
 * @write: a pulse with @lines on the wired data lines; it may be queued
 * @read: a pulse with R/W high; returns the wired data lines. Only with R/W wired.
 * @flush: send what is queued, and leave the bus turned for writing
 * @light: set the backlight to 0xrrggbb, where 0 is off; it may be queued
 * @panic: optional; take the lines over at a kernel panic, if that cannot block.
 *	Afterwards @write, @flush and @light neither sleep nor read the clock.
 *
 * The others may sleep. All return a negative error code if the pins are out of reach.
 */
struct textlcd_bus_ops {
	int (*reset)(struct textlcd_bus *bus);
	int (*write)(struct textlcd_bus *bus, const struct textlcd_pulse *pulse, u8 lines);
	int (*read)(struct textlcd_bus *bus, const struct textlcd_pulse *pulse);
	int (*flush)(struct textlcd_bus *bus);
	int (*light)(struct textlcd_bus *bus, u32 color);
	int (*panic)(struct textlcd_bus *bus);
};

/**
 * struct textlcd_bus - the wiring of one module
 * @ops: how to use it
 * @dev: its device
 * @width: data lines, 4 or 8
 * @chips: E lines
 * @has_rw: R/W is wired, which does not yet mean that it may go high
 * @has_color: the light takes a colour
 * @on_gpio: the lines are GPIOs, so the worker times each pulse, at real-time priority
 * @timing: what the controller asks of the lines
 * @edge_ns: how long a line takes to change; a user can change this between two calls
 * @pulse_end: a time no earlier than the last fall of E
 * @now: the clock, as it was last read
 * @panicked: the clock may be locked or stopped, so @now moves only by delays
 * @clock_tick_ns: how old a reading of the clock can be
 * @wake_up_ns: how late a sleep usually ends
 * @switch_ns: how late the last one ended
 * @awake_since: when the worker last took the CPU
 * @run_start: when it began its present run
 * @cpu_ns: how much of its CPU time it has rested for
 */
struct textlcd_bus {
	const struct textlcd_bus_ops *ops;
	struct device *dev;
	unsigned int width;
	unsigned int chips;
	bool has_rw;
	bool has_color;
	bool on_gpio;

	const struct textlcd_timing *timing;
	u32 edge_ns;
	ktime_t pulse_end;
	ktime_t now;
	bool panicked;
	u32 clock_tick_ns;
	int wake_up_ns;
	int switch_ns;
	ktime_t awake_since;
	ktime_t run_start;
	u64 cpu_ns;
};

void textlcd_bus_measure_clock(struct textlcd_bus *bus);
void textlcd_bus_begin(struct textlcd_bus *bus);
void textlcd_bus_rest(struct textlcd_bus *bus);
void textlcd_bus_sleep_or_spin(struct textlcd_bus *bus, ktime_t deadline);

struct textlcd_bus *devm_textlcd_gpio_bus(struct device *dev);
void textlcd_gpio_bus_lower(void *bus);

/* Allow for slow wires, until @bus->edge_ns is next set. Returns whether that is a change. */
static inline bool textlcd_bus_slow_down(struct textlcd_bus *bus)
{
	if (bus->edge_ns >= TEXTLCD_SLOW_EDGE_NS)
		return false;
	bus->edge_ns = TEXTLCD_SLOW_EDGE_NS;
	return true;
}

static inline ktime_t textlcd_bus_read_clock(struct textlcd_bus *bus)
{
	if (likely(!bus->panicked))
		bus->now = ktime_get();
	return bus->now;
}

/* Wait through any signal until @due, an earlier reading of the clock plus at most seconds. */
static inline void textlcd_bus_wait_until(struct textlcd_bus *bus, ktime_t due)
{
	ktime_t deadline = ktime_add_ns(due, bus->clock_tick_ns);

	if (bus->now >= deadline)
		return;

	textlcd_bus_read_clock(bus);
	if (bus->now < deadline || bus->now - bus->awake_since > TEXTLCD_LONGEST_AWAKE_NS)
		textlcd_bus_sleep_or_spin(bus, deadline);
}

/* Counted from @since, so that what has been done meanwhile counts. */
static inline void textlcd_bus_wait(struct textlcd_bus *bus, ktime_t since, u32 ns)
{
	textlcd_bus_wait_until(bus, ktime_add_ns(since, ns));
}

#endif
