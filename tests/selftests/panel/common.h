/* SPDX-License-Identifier: GPL-2.0 */
/* What the suites of this folder share. */
#ifndef SELFTESTS_PANEL_COMMON_H
#define SELFTESTS_PANEL_COMMON_H

#include "lib/expect.h"
#include "lib/sight.h"

/* On the guest's clock, where waiting is free. */
#define TIMEOUT_S	600

/* Where the size is not the point, a small one keeps a suite quick. */
#define SMALL		.columns = 8, .rows = 2
#define AT_400_KHZ	.i2c_hz = 400000

/* Of the only display. */
static inline pid_t worker_pid(void)
{
	FILE *found = popen("grep -l ^textlcd/ /proc/[0-9]*/comm 2>/dev/null", "r");
	pid_t pid;

	if (!found || fscanf(found, "/proc/%d", &pid) != 1)
		fatal("the worker is not to be found");
	pclose(found);
	return pid;
}

/* Initialises the module, and keeps the text. */
static inline int start_again(struct panel *p)
{
	int err = panel_set(p, "oscillator", panel_get(p, "oscillator"));

	return err ? err : panel_sync(p);
}

/* Whether a setting is wrong that, as docs/healing.md says, no refresh may send. */
static inline bool needs_a_start(struct panel *p, const struct sight *sight)
{
	struct sim_state state = panel_state(p);
	const struct sim_registers *reg = &state.controller[0].reg;
	const struct sim_extended *ext = &state.controller[0].ext;

	if (p->spec.model == SIM_US2066)
		return ext->rom != sight->ext.rom || ext->glyph_slots != sight->ext.glyph_slots;
	return p->spec.model == SIM_WS0010 &&
	       (reg->two_lines != sight->two_lines || reg->tall_font != sight->tall_font ||
		reg->font_table != sight->font_table || reg->graphic || !reg->power ||
		(p->spec.eight_bit && !reg->eight_bit) || state.rows_swapped);
}

/* With no refresh, which would help, and would hide the cursor while the test looks. */
static inline bool a_start_mends(struct panel *p, const struct sight *sight)
{
	char heal_ms[16];
	bool mended;

	snprintf(heal_ms, sizeof(heal_ms), "%s", panel_get(p, "heal_ms"));
	mended = !panel_set(p, "heal_ms", "0") && !start_again(p) && sight_check(p, sight);
	return !panel_set(p, "heal_ms", heal_ms) && mended;
}

/* Whether the last fault is mended within @ms, or is one of those and a start mends it. */
static inline bool heals_as_documented(struct panel *p, const struct sight *sight, unsigned int ms)
{
	if (needs_a_start(p, sight))
		sleep_ms(ms);
	else if (sight_regained(p, sight, ms))
		return true;
	else if (!needs_a_start(p, sight))
		return false;

	if (needs_a_start(p, sight))
		return a_start_mends(p, sight);
	/* The driver found the fault itself, and may be in the middle of its next refresh. */
	return sight_regained(p, sight, 2 * ms);
}

#endif
