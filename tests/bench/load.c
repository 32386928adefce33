// SPDX-License-Identifier: GPL-2.0
/* How soon text shows beside busy programs, and through a file that stays open. */

#include "bench.h"

#define SCREENS		200
/* The in-tree driver spins, which is slow to emulate, and only its mean is wanted. */
#define THEIR_SCREENS	10
#define MOST_LOOPS	16

struct delays {
	double mean;
	double worst;
};

static const struct wiring {
	const char *name;
	struct panel_spec spec;
} wirings[] = {
	{ "GPIO, busy flag", { .readable = true } },
	{ "GPIO, timed", { .wiring = WIRED_GPIO } },
	{ "Pi 5, timed", { .wiring = WIRED_PI5 } },
	{ "gpio-pcf857x", { .wiring = WIRED_EXPANDER, STOCK_NODE } },
	{ "backpack", { .wiring = WIRED_BACKPACK } },
};

static pid_t start_busy_loop(void)
{
	pid_t pid = child_fork();

	/* The emulator is quickest at long runs of instructions that do nothing. */
	while (!pid)
		asm volatile(".rept 400; nop; .endr");
	return pid;
}

static void note_delay(struct delays *delays, double ns, unsigned int count)
{
	delays->mean += ns / count;
	if (ns > delays->worst)
		delays->worst = ns;
}

static struct delays show_screens(struct panel_spec spec, unsigned int loops, unsigned int screens)
{
	struct panel *p = plug(spec);
	struct delays delays = { };
	pid_t pids[MOST_LOOPS];

	for (unsigned int i = 0; i < loops; i++)
		pids[i] = start_busy_loop();
	for (unsigned int n = 0; n < screens; n++) {
		const char *screen = scene_frame(p, n), *text = format("\033[H%s", screen);
		uint64_t start = now_ns();
		int fd = scene_open(p, O_WRONLY);

		scene_send(fd, text);
		if (close(fd) || strcmp(panel_display(p), screen))
			fatal("the display is wrong");
		note_delay(&delays, panel_counts(p).last_change_ns - start, screens);
	}
	for (unsigned int i = 0; i < loops; i++) {
		kill(pids[i], SIGKILL);
		child_wait(pids[i]);
	}
	unplug(p);
	return delays;
}

static void compare_under_load(const struct wiring *wiring, unsigned int loops)
{
	struct delays theirs = show_screens(in_tree(wiring->spec), loops, THEIR_SCREENS);
	struct delays ours = show_screens(wiring->spec, loops, SCREENS);
	bool has_bar = loops == 4 && wiring->spec.wiring < WIRED_EXPANDER;

	printf("%-16s | %2u loops | in-tree %6.1f | mean %6.1f%s | slowest %6.1f%s\n", wiring->name,
	       loops, theirs.mean / MS, ours.mean / MS, judge(!has_bar || ours.mean <= 20 * MS),
	       ours.worst / MS,
	       judge(ours.worst <= theirs.mean && (!has_bar || ours.worst <= 60 * MS)));
}

static void measure_digit_in_open_file(void)
{
	struct panel *p = plug((struct panel_spec){ .wiring = WIRED_BACKPACK });
	int fd = scene_open(p, O_WRONLY);
	struct delays delays = { };

	scene_send(fd, "\fTime 12:00:0");
	scene_flush(fd);
	for (unsigned int digit = 0; digit < 10; digit++) {
		uint64_t start;

		/* An odd length, so that the writes meet the timer tick at every phase. */
		sleep_us(100300);
		start = now_ns();
		scene_send(fd, format("\033[Lx12y0;%u", digit));
		sleep_ms(100);
		if (strcmp(panel_display(p), format("Time 12:00:0%u", digit)))
			fatal("the display is wrong");
		note_delay(&delays, panel_counts(p).last_change_ns - start, 10);
	}
	close(fd);
	printf("One digit through an open file, on a backpack: mean %.2f ms, slowest %.2f ms%s\n",
	       delays.mean / MS, delays.worst / MS, judge(delays.worst <= 3 * MS));
	unplug(p);
}

int main(void)
{
	setvbuf(stdout, NULL, _IOLBF, 0);
	measure_digit_in_open_file();
	puts("A screen beside busy loops on one CPU, in ms");
	for (size_t i = 0; i < COUNT_OF(wirings); i++)
		for (unsigned int loops = 4; loops <= MOST_LOOPS; loops *= 4)
			compare_under_load(&wirings[i], loops);
	return missed;
}
