// SPDX-License-Identifier: GPL-2.0
/* On a readable bus, the driver's refresh tells whether patterns arrive whole. */
#include <sys/param.h>

#include "doctor/doctor.h"

#define PATTERNS	4
#define EACH_ROW	0x0101010101010101ull	/* of a glyph */

/* None of these codes is a control, and none of their complements. */
#define PATTERN_FIRST	0x20
#define PATTERN_CODES	0xc0

/*
 * The driver keeps to heal_ms if that is the time of five refreshes or more. A
 * refresh reads each byte, at up to eight times the cost of writing it.
 */
#define DRAWS_PER_HEAL	40
#define LEAST_HEAL_MS	500

/*
 * Odd patterns are the complements of the even ones, so every bit is tried both
 * ways. In the first pair no two cells are alike, which shows a wrong address.
 * The second pair changes every line at once, and shows the glyphs.
 */
static int pattern_code(int cell, int pattern)
{
	int code = pattern < 2 ? PATTERN_FIRST + cell % PATTERN_CODES : cell % 2 ? 0x5a : 0xa5;

	if (pattern >= 2 && cell < NR_GLYPHS)
		return (cell + pattern) % NR_GLYPHS;
	return pattern % 2 ? ~code & 0xff : code;
}

static bool draw_pattern(int pattern)
{
	for (int glyph = 0; glyph < NR_GLYPHS; glyph++) {
		uint64_t rows = pattern < 2 ? 0x0001020304050607 + glyph * 9 * EACH_ROW :
					      0x150a150a150a150a;

		visit_define_glyph(glyph, (pattern % 2 ? ~rows : rows) & 0x1f * EACH_ROW);
	}
	visit_fill(pattern_code, pattern);
	return display_sync(visited);
}

static void await_refresh(double draw_ms)
{
	int heal_ms = MAX(LEAST_HEAL_MS, DRAWS_PER_HEAL * draw_ms);

	visit_set("heal_ms", format("%d", heal_ms));
	pause_for(heal_ms / 1e3);
	visit_set("heal_ms", "0");
	/* This also waits for a refresh that is under way. */
	display_sync(visited);
}

/* Returns what went wrong, or NULL. */
const char *read_patterns_back(void)
{
	int before;

	visit_clear();
	visit_set("heal_ms", "0");
	display_sync(visited);
	before = display_get_integer(visited, "repairs");

	for (int pattern = 0; pattern < PATTERNS; pattern++) {
		double start = monotonic_seconds();
		int repairs;

		/* One that fails takes long, and is no measure of the bus. */
		if (draw_pattern(pattern) && display_get_integer(visited, "repairs") == before)
			await_refresh((monotonic_seconds() - start) * 1e3);

		repairs = display_get_integer(visited, "repairs") - before;
		if (repairs || !display_is(visited, "status", "ok"))
			return format("pattern %d: status %s, %d repairs", pattern + 1,
				      setting_of(visited, "status"), repairs);
	}
	return NULL;
}
