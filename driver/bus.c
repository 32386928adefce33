// SPDX-License-Identifier: GPL-2.0
/* Waiting for the controller at little cost in time or CPU. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/math.h>

#include "bus.h"

/* The first Raspberry Pi's clock ticks at 1 MHz, so a reading can be this old. */
#define CLOCK_TICK_NS		NSEC_PER_USEC

/* Sleeping costs two context switches: not worth it for less than this. */
#define SHORTEST_SLEEP_NS	(10 * NSEC_PER_USEC)

/* No task runs sooner than this after its timer, so the timer is set early. */
#define WAKE_UP_NS		(2 * NSEC_PER_USEC)

static void sleep_us(unsigned long us)
{
	usleep_range(us - 1, us);
}

/**
 * textlcd_bus_wait() - let time pass since the last pulse
 * @bus: the bus
 * @after_ns: how much; what has been done meanwhile counts towards it
 *
 * Signals do not cut it short.
 */
void textlcd_bus_wait(const struct textlcd_bus *bus, u32 after_ns)
{
	ktime_t deadline = ktime_add_ns(bus->pulse_end, after_ns + CLOCK_TICK_NS);
	s64 left;

	if (!after_ns)
		return;

	/* Without fine timers the clock may stand still, and any sleep takes a jiffy. */
	if (hrtimer_resolution > CLOCK_TICK_NS) {
		if (after_ns < NSEC_PER_MSEC)
			udelay(DIV_ROUND_UP(after_ns, NSEC_PER_USEC));
		else
			msleep(DIV_ROUND_UP(after_ns, NSEC_PER_MSEC));
		return;
	}

	left = ktime_sub(deadline, ktime_get());
	if (left >= SHORTEST_SLEEP_NS)
		sleep_us((u32)(left - WAKE_UP_NS) / NSEC_PER_USEC);
	while (ktime_before(ktime_get(), deadline))
		cpu_relax();
}
