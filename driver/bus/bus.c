// SPDX-License-Identifier: GPL-2.0
/*
 * Waiting for the controller at little cost in time or CPU.
 *
 * A real-time user of the bus keeps the CPU for as long as it likes. So it counts
 * the time that it is awake, and rests for three times as long, whether or not
 * anybody is waiting. Until the screen is drawn, it takes only short breaks.
 */

#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "bus/bus.h"

/* Sleeping costs two context switches: not worth it for less than this. */
#define SHORTEST_SLEEP_NS	12000

/*
 * A sleep ends early by the time that waking up takes. The bound is for the
 * slowest CPUs; it keeps a busy system's delays from being learnt.
 */
#define WAKE_UP_STEP_NS		250
#define WAKE_UP_MAX_NS		24000

/* A break must leave others some time, after the switches to them and back. */
#define BREAK_NS(wake_up_ns)	(20 * NSEC_PER_USEC + 5 * (wake_up_ns))

#define CLOCK_SAMPLES		16

/*
 * A reading of the clock can be one tick old: 1 us on the first Raspberry Pi. If no
 * two readings are equal, the time that reading takes makes up for that.
 */
static u32 measure_clock_tick(void)
{
	u32 tick_ns = U32_MAX;
	bool coarse = false;
	unsigned int i;

	for (i = 0; i < CLOCK_SAMPLES; i++) {
		ktime_t start = ktime_get();
		s64 step;

		do {
			step = ktime_sub(ktime_get(), start);
			coarse |= !step;
		} while (!step);
		tick_ns = min_t(s64, tick_ns, step);
	}
	return coarse ? tick_ns : 0;
}

/* Call once, before any of the bus's operations. */
void textlcd_bus_prepare(struct textlcd_bus *bus)
{
	bus->clock_tick_ns = measure_clock_tick();
}

/* Work may fill a quarter of the time, less a margin. */
static void bus_owe_rest(struct textlcd_bus *bus, ktime_t awake_until)
{
	/* With its breaks, the user is never awake for this long, unless it waits for a lock. */
	s64 work_ns = min_t(s64, awake_until - bus->awake_since, 2 * TEXTLCD_LONGEST_AWAKE_NS);

	bus->rested_at += work_ns * 33 / 8;
}

static void bus_sleep_until(struct textlcd_bus *bus, ktime_t alarm)
{
	ktime_t start = bus->now;
	s64 switch_ns;

	set_current_state(TASK_UNINTERRUPTIBLE);
	schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS_PINNED);
	bus->now = ktime_get();

	/* Going to sleep costs as much as waking up, so a short sleep frees no CPU at all. */
	switch_ns = min_t(s64, bus->now - alarm, 4 * WAKE_UP_MAX_NS);
	if (bus->now - start > 2 * switch_ns) {
		bus_owe_rest(bus, start + switch_ns);
		bus->awake_since = bus->now - switch_ns;
	}
}

/* Call before a run of work, which may be a whole refresh. */
void textlcd_bus_begin(struct textlcd_bus *bus)
{
	bus->awake_since = ktime_get();
	bus->rested_at = bus->awake_since;
}

/* Call after a run of work, to take the rest that is still owed. */
void textlcd_bus_rest(struct textlcd_bus *bus)
{
	bus->now = ktime_get();
	bus_owe_rest(bus, bus->now);
	if (bus->realtime && bus->rested_at > bus->now)
		bus_sleep_until(bus, bus->rested_at);
}

/* The slow part of textlcd_bus_wait_until(), which has just read the clock. */
void textlcd_bus_sleep_or_spin(struct textlcd_bus *bus, ktime_t deadline)
{
	/* Without high-resolution timers, any sleep takes a jiffy. */
	s64 shortest_sleep = hrtimer_resolution > 1 ? NSEC_PER_MSEC : SHORTEST_SLEEP_NS;

	if (bus->realtime && bus->now - bus->awake_since > TEXTLCD_LONGEST_AWAKE_NS)
		bus_sleep_until(bus, bus->now + BREAK_NS(bus->wake_up_ns));

	while (deadline - bus->now >= shortest_sleep + bus->clock_tick_ns) {
		/* However slow waking up has been, do sleep: only that can tell of better. */
		u32 early_ns = min_t(u32, bus->wake_up_ns, (u32)(deadline - bus->now) / 2);

		bus_sleep_until(bus, deadline - early_ns);
		bus->wake_up_ns += bus->now >= deadline ? WAKE_UP_STEP_NS : -WAKE_UP_STEP_NS;
		bus->wake_up_ns = clamp(bus->wake_up_ns, 0, WAKE_UP_MAX_NS);
	}
	/* ndelay() would overshoot: on 32-bit ARM, up to the next microsecond. */
	while (bus->now < deadline) {
		cpu_relax();
		bus->now = ktime_get();
	}
}
