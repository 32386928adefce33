// SPDX-License-Identifier: GPL-2.0
/* How slow a module or a wire each driver copes with. docs/performance.md has the method. */

#include "bench.h"

#define ROUNDS		8
#define TICK_US		4000

struct setup {
	const char *name;
	struct panel_spec spec;
};

static const struct setup setups[] = {
	{ "in-tree", { .driver = DRIVER_IN_TREE } },
	{ "textlcd", { } },
	{ "textlcd, stock node", { STOCK_NODE } },
	{ "textlcd, readable", { .readable = true } },
	{ "textlcd, tuned", { TUNED } },
};

/* In steps of @unit, from a value that every driver copes with to one that none does. */
struct parameter {
	const char *name;
	size_t offset;
	unsigned int unit;
	int easy, hard;
	double scale;
};

#define AT(field)	offsetof(struct panel_spec, field)

static const struct parameter parameters[] = {
	{ "oscillator, kHz", AT(oscillator_hz), 2000, 135, 7, 1e3 },
	{ "Clear and Home, ms", AT(clear_us), 100, 16, 272, 1e3 },
	{ "edges, us", AT(edge_ns), 500, 0, 64, 1e3 },
};

static bool shows(struct panel *p, unsigned int round)
{
	const char *text = scene_frame(p, round);

	/* The in-tree driver's wait for a Clear ends with a timer tick: meet every phase. */
	sleep_us(TICK_US - now_ns() / 1000 % TICK_US + round * TICK_US / ROUNDS);
	return !panel_print(p, format("\f%s", text)) && !strcmp(panel_display(p), text);
}

/* Only what the display shows counts, since the in-tree driver breaks some rules on any module. */
static bool copes(struct panel_spec spec, const struct parameter *parameter, int value)
{
	struct panel *p;
	uint64_t changes;
	bool right = true;

	*(unsigned int *)((char *)&spec + parameter->offset) = value * parameter->unit;
	p = plug(spec);

	for (unsigned int round = 0; round < ROUNDS && right; round++)
		right = shows(p, round);
	changes = panel_counts(p).changes;
	if (right)
		sleep_ms(5000);
	right = right && panel_counts(p).changes == changes;
	panel_remove_all();
	return right;
}

static double find_limit(const struct setup *setup, const struct parameter *parameter)
{
	int good = parameter->easy, bad = parameter->hard;

	if (!copes(setup->spec, parameter, good) || copes(setup->spec, parameter, bad))
		fatal("%s: the limit of %s is not in the range", setup->name, parameter->name);

	while (good - bad > 1 || bad - good > 1) {
		int middle = (good + bad) / 2;

		*(copes(setup->spec, parameter, middle) ? &good : &bad) = middle;
	}
	return good * parameter->unit / parameter->scale;
}

int main(void)
{
	setvbuf(stdout, NULL, _IOLBF, 0);
	printf("%-19s", "");
	for (size_t i = 0; i < COUNT_OF(parameters); i++)
		printf(" | %18s", parameters[i].name);
	putchar('\n');

	for (const struct setup *setup = setups; setup < setups + COUNT_OF(setups); setup++) {
		printf("%-19s", setup->name);
		for (size_t i = 0; i < COUNT_OF(parameters); i++)
			printf(" | %18.1f", find_limit(setup, &parameters[i]));
		putchar('\n');
	}
	return 0;
}
