// SPDX-License-Identifier: GPL-2.0
/* Trying values for the contrast, the ROM and the timing, until the display looks right. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "display/settings.h"
#include "doctor/doctor.h"
#include "tables/limits.h"

/* How long a pattern stays, if there is no terminal at which to wait. */
#define LINGER_SECONDS 30

static bool wants_to_save(void)
{
	return !geteuid() && ask_yes_or_no("Save this for the next boot too?", NULL) == YES;
}

static void keep_setting(const char *name, bool save)
{
	const char *value = setting_of(visited, name);
	struct contents saved;

	visit_keep(name);
	if (save) {
		saved = saved_with(visited, find_setting(visited, name), value, false);
		file_replace(SAVED_SETTINGS, &saved, saved_readers(visited));
		printf("%s = %s is saved in " SAVED_SETTINGS ".\n", name, value);
	} else {
		printf("To keep it after a reboot, run 'sudo %s set --save %s %s'.\n",
		       lcdctl_for(visited), name, value);
	}
}

static void show(enum pattern pattern)
{
	dialogue_start(isatty(STDIN_FILENO));
	visit_begin(NULL);
	if (!visit_show(pattern))
		errx(EXIT_NO_ANSWER, "the module does not answer; check its power and wiring");
	if (!asking) {
		visit_linger(LINGER_SECONDS);
		visit_show(pattern);
	}
}

static int try_values(const char *name)
{
	const char *question = format("Type a %s to try, or Enter if this one is right.", name);
	const char *start = setting_of(visited, name), *now, *answer;

	if (!asking)
		printf("Try another with '%s set %s VALUE'.\n", lcdctl_for(visited), name);
	do {
		now = setting_of(visited, name);
		answer = ask(question, now);
		if (!visit_set(name, answer))
			puts("The driver refuses that.");
	} while (answer != now);

	if (strcmp(start, now))
		keep_setting(name, wants_to_save());
	return EXIT_SUCCESS;
}

int find_contrast(void)
{
	show(CONTRAST);
	puts("Every row now shows blocks, gaps and the letters \"Ab\". The contrast is right when\n"
	     "the blocks are solid and the gaps are just empty.");
	if (has_setting(visited, "contrast")) {
		printf("The contrast is %s. If none is right: a module on 5 V needs five_volt on\n"
		       "the overlay's line.\n", setting_of(visited, "contrast"));
		return try_values("contrast");
	}

	puts("Turn the potentiometer, which is at pin 3 or on the back of a backpack.\n\n"
	     "Nothing at any setting:  check the power, and that pin 3 can get near 0 V.\n"
	     "Boxes, but no letters:   the module gets no data; run 'lcdctl doctor --garbled'.\n");
	ask("Press Enter when you have finished.", "Enter");
	return EXIT_SUCCESS;
}

int find_rom(void)
{
	show(ROM);
	fputs(rom_key(), stdout);
	return try_values("rom");
}

/* Each cause alone before both together, so that the display gets no slower than it must. */
static const struct textlcd_tuning steps[] = {
	{ TEXTLCD_MAX_OSCILLATOR_HZ, 0 },	/* as it is */
	{ TEXTLCD_CLONE_HZ, TEXTLCD_USUAL_EDGE_NS },
	{ TEXTLCD_CLONE_HZ, 8000 }, { TEXTLCD_CLONE_HZ, 25000 },
	{ 80000, TEXTLCD_USUAL_EDGE_NS }, { TEXTLCD_MIN_OSCILLATOR_HZ, TEXTLCD_USUAL_EDGE_NS },
	{ TEXTLCD_MIN_OSCILLATOR_HZ, 25000 }, { TEXTLCD_MIN_OSCILLATOR_HZ, 100000 },
};

static enum answer try_timing(struct textlcd_tuning timing)
{
	static const char *tried = "";
	const char *words = format("oscillator=%u", timing.oscillator_hz);

	if (wiring_of(visited) == GPIO_LINES)
		words = format("%s, edge_delay_ns=%u", words, timing.edge_ns);
	if (word_in(tried, words))
		return NO;
	tried = format("%s %s", tried, words);

	printf("Trying %s.\n", words);
	if (!visit_set("oscillator", format("%u", timing.oscillator_hz)) ||
	    !visit_set("edge_delay_ns", format("%u", timing.edge_ns)))
		return NO;
	if (is_readable(visited))
		return read_patterns_back() ? NO : YES;
	return visit_ask(FRAME);
}

int find_timing(void)
{
	struct textlcd_tuning start, timing;
	enum answer answer = NO;
	bool save;

	dialogue_start(true);
	visit_begin(NULL);
	start.oscillator_hz = display_get_integer(visited, "oscillator");
	start.edge_ns = display_get_integer(visited, "edge_delay_ns");
	timing = start;

	/* No step is faster than the start. Only GPIO lines have an edge delay. */
	for (size_t i = 0; i < countof(steps) && answer == NO; i++) {
		timing.oscillator_hz = MIN(start.oscillator_hz, steps[i].oscillator_hz);
		if (wiring_of(visited) == GPIO_LINES)
			timing.edge_ns = MAX(start.edge_ns, steps[i].edge_ns);
		answer = try_timing(timing);
	}
	if (answer == SKIP)
		errx(EXIT_FAILURE, "stopped; the timing is as it was");

	if (answer == NO || !memcmp(&timing, &start, sizeof(timing))) {
		printf("%s, so nothing was changed. Other causes of a wrong display:\n",
		       answer == NO ? "No timing helps" : "The present timing works");
		list_likely_causes(visited, stdout);
		return answer == NO ? EXIT_FAILURE : EXIT_SUCCESS;
	}

	puts("The display works with that.");
	save = wants_to_save();
	if (timing.oscillator_hz != start.oscillator_hz)
		keep_setting("oscillator", save);
	if (timing.edge_ns != start.edge_ns)
		keep_setting("edge_delay_ns", save);
	return EXIT_SUCCESS;
}
