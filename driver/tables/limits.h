/* SPDX-License-Identifier: GPL-2.0 */
/* The timings that a user can change, their ranges and their defaults. The tools use this too. */
#ifndef TEXTLCD_LIMITS_H
#define TEXTLCD_LIMITS_H

/* On a readable bus the waits adapt down to the same minimum. */
#define TEXTLCD_MIN_OSCILLATOR_HZ	50000
#define TEXTLCD_MAX_OSCILLATOR_HZ	1000000
#define TEXTLCD_MAX_EDGE_NS		1000000

/*
 * The datasheets' fOSC is 190 to 350 kHz, but clones are found at 140. This is
 * what the in-tree driver copes with, and that driver is known to work on desks.
 */
#define TEXTLCD_CLONE_HZ		110000

/* A metre of ribbon cable, or a level shifter made of transistors and pull-ups. */
#define TEXTLCD_USUAL_EDGE_NS		2000

/* The slowest edge that the in-tree driver copes with, which users' wires may rely on. */
#define TEXTLCD_SLOW_EDGE_NS		21000

#define TEXTLCD_MARQUEE_MS		300
#define TEXTLCD_MARQUEE_PAUSE_MS	1500

/**
 * struct textlcd_tuning - the two timings
 * @oscillator_hz: the slowest oscillator that timed waits allow for
 * @edge_ns: how long a line may take to change
 */
struct textlcd_tuning {
	unsigned int oscillator_hz;
	unsigned int edge_ns;
};

#endif
