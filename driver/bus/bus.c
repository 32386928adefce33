// SPDX-License-Identifier: GPL-2.0
/*
 * Waiting for the controller at little cost in time or CPU.
 *
 * On GPIO lines the worker has real-time priority, and could keep the CPU for as long
 * as it liked. So it takes short breaks as it works, and rests afterwards.
 */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/sched/cputime.h>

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
#define BREAK_NS(switch_ns)	(5 * NSEC_PER_USEC + 3 * (switch_ns))

#define CLOCK_SAMPLES		16

/*
 * Call before any wait. A reading of the clock can be one tick old: 1 us on the first
 * Raspberry Pi. If no two readings are equal, the time that reading takes makes up for that.
 */
void textlcd_bus_measure_clock(struct textlcd_bus *bus)
{
	u32 tick_ns = U32_MAX;
	bool coarse = false;
	unsigned int i;

	for (i = 0; i < CLOCK_SAMPLES; i++) {
		ktime_t start = ktime_get();
		s64 step;

		do {
			step = ktime_get() - start;
			coarse |= !step;
		} while (!step);
		tick_ns = min_t(s64, tick_ns, step);
	}
	bus->clock_tick_ns = coarse ? tick_ns : 0;
}

static void bus_sleep_until(struct textlcd_bus *bus, ktime_t alarm)
{
	ktime_t start = bus->now;

	set_current_state(TASK_UNINTERRUPTIBLE);
	schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS_PINNED);
	bus->now = ktime_get();

	/* Going to sleep costs as much as waking up, so a short sleep frees no CPU at all. */
	bus->switch_ns = min_t(s64, bus->now - alarm, 4 * WAKE_UP_MAX_NS);
	if (bus->now - start > 2 * bus->switch_ns)
		bus->awake_since = bus->now - bus->switch_ns;
}

/* Call before a run of work, which may be a whole refresh. */
void textlcd_bus_begin(struct textlcd_bus *bus)
{
	bus->run_start = ktime_get();
	bus->awake_since = bus->run_start;
}

/* The worker calls this after each run, so as to use just under a quarter of a CPU. */
void textlcd_bus_rest(struct textlcd_bus *bus)
{
	u64 user_ns, system_ns, used_ns;
	ktime_t rested;

	task_cputime_adjusted(current, &user_ns, &system_ns);
	used_ns = user_ns + system_ns - bus->cpu_ns;
	bus->cpu_ns += used_ns;
	rested = ktime_add_ns(bus->run_start, used_ns * 17 / 4);
	bus->now = ktime_get();
	if (rested > bus->now)
		bus_sleep_until(bus, rested);
}

/* The slow part of textlcd_bus_wait_until(), which has just read the clock. */
void textlcd_bus_sleep_or_spin(struct textlcd_bus *bus, ktime_t deadline)
{
	/* Without high-resolution timers, any sleep takes a jiffy. */
	s64 shortest_sleep = hrtimer_resolution > 1 ? NSEC_PER_MSEC : SHORTEST_SLEEP_NS;

	if (bus->panicked) {
		for (; bus->now < deadline; bus->now += NSEC_PER_USEC)
			udelay(1);
		return;
	}

	if (bus->on_gpio && bus->now - bus->awake_since > TEXTLCD_LONGEST_AWAKE_NS)
		bus_sleep_until(bus, bus->now + BREAK_NS(bus->switch_ns));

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
