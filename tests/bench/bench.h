/* SPDX-License-Identifier: GPL-2.0 */
/* What the benchmarks share. docs/performance.md has their method. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../selftests/lib/scene.h"

#define MS	1e6
#define US	1e3

static bool missed;

static inline const char *judge(bool met)
{
	missed |= !met;
	return met ? "" : " MISSED";
}

static inline struct panel *plug(struct panel_spec spec)
{
	if (spec.wiring < WIRED_AIP31068)
		spec.model = SIM_KS0066;
	return panel_plug(&spec);
}

static inline void unplug(struct panel *p)
{
	/* The in-tree driver breaks some rules on any module. */
	if (p->spec.driver == DRIVER_IN_TREE)
		panel_take_violations(p);
	if (!panel_check_and_remove_all())
		fatal("a datasheet rule was broken");
}

/* It never reads the flag, and reaches a PCF8574 only through gpio-pcf857x. */
static inline struct panel_spec in_tree(struct panel_spec ours)
{
	ours.driver = DRIVER_IN_TREE;
	ours.readable = false;
	if (ours.wiring == WIRED_BACKPACK)
		ours.wiring = WIRED_EXPANDER;
	return ours;
}
