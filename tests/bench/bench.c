// SPDX-License-Identifier: GPL-2.0
/* Speed, CPU and memory beside the in-tree driver's. docs/performance.md has the method. */

#include "bench.h"

#define COLUMNS		20
#define ROWS		4
#define ROUNDS		4
#define WRITE_US	25
#define SLOW_CPU_NS	8
#define IDLE_SECONDS	60
#define IDLE_PERCENT	0.1
#define EDGE_PERCENT	0.0125	/* 2 us for each of a 40x4's 288 bytes, every 4.6 s */

enum workload { FRAME, DIGIT, NOTHING };

/* Means of one workload, in ns; but the longest write(). */
struct result {
	double shown;
	double cpu;
	double write;
};

struct wiring {
	const char *name;
	struct panel_spec spec;
	/* How many times better than the in-tree driver; 0 for no target. */
	struct {
		double frame, cpu, digit;
	} floor;
};

struct board {
	const char *name;
	enum panel_wiring wiring;
	double most_ms;
};

static const struct wiring wirings[] = {
	{ "GPIO, busy flag", { .readable = true }, { 2.4, 3.6, 100 } },
	{ "GPIO, busy flag, tuned", { .readable = true, TUNED }, { 3.1, 6, 120 } },
	{ "GPIO, timed", { .wiring = WIRED_GPIO }, { 1.5, 8, 80 } },
	{ "GPIO, timed, tuned", { TUNED }, { 2.7, 12, 120 } },
	{ "GPIO, stock node", { STOCK_NODE }, { 1.2, 2, 60 } },
	{ "gpio-pcf857x", { .wiring = WIRED_EXPANDER, STOCK_NODE }, { 1.8, 3, 50 } },
	{ "backpack", { .wiring = WIRED_BACKPACK }, { 3.6, 8, 100 } },
	{ "backpack, Pi's adapter",
	  { .wiring = WIRED_BACKPACK, .interrupts = SIM_IRQ_BCM2835 }, { 3.6, 8, 100 } },
	{ "backpack, IRQ a byte",
	  { .wiring = WIRED_BACKPACK, .interrupts = SIM_IRQ_EACH_BYTE }, { } },
	{ "backpack, 400 kHz", { .wiring = WIRED_BACKPACK, .i2c_hz = 400000 }, { } },
	{ }
};

/* For a guest that takes 8 ns to an instruction. */
static const struct wiring slow_cpu_wirings[] = {
	{ "GPIO, timed", { .wiring = WIRED_GPIO }, { } },
	{ "GPIO, timed, tuned", { TUNED }, { 2.0, 2.4, 40 } },
	{ "tuned, line by line", { .one_line_at_a_time = true, TUNED }, { 2.0, 2.4, 40 } },
	{ }
};

/* The in-tree driver has none of these. Their target is a frame's time, in ms. */
static const struct board boards[] = {
	{ "MCP23008", WIRED_MCP23008, 36 },
	{ "Pi Plate", WIRED_PLATE, 36 },
	{ "AiP31068", WIRED_AIP31068, 9.2 },
	{ "ST7032i", WIRED_ST7032I, 9.2 },
	{ "US2066", WIRED_US2066, 9.2 },
	{ }
};

/* It outlasts the worker's rest. The odd length meets the timer tick at every phase. */
static unsigned int pause_us = 14300;

/* All time that the CPU has not been idle, interrupts included. */
static double busy_ns(void)
{
	FILE *timers = fopen("/proc/timer_list", "r");
	unsigned long long idle;
	char line[256];

	while (timers && fgets(line, sizeof(line), timers)) {
		if (sscanf(line, " .idle_sleeptime : %llu", &idle) != 1)
			continue;
		fclose(timers);
		return now_ns() - idle;
	}
	fatal("/proc/timer_list gives no idle time");
}

/* The rows of round @n. In a frame each cell differs from the round before. */
static char *screen(enum workload work, unsigned int n)
{
	unsigned int row, column, turn = work == FRAME ? n : 0;
	char text[ROWS][COLUMNS + 1] = { };

	for (row = 0; row < ROWS; row++)
		for (column = 0; column < COLUMNS; column++)
			text[row][column] = 'a' + (row * 7 + column + turn) % 26;
	if (work == DIGIT)
		text[1][9] = '0' + n % 10;
	return format("%s\n%s\n%s\n%s", text[0], text[1], text[2], text[3]);
}

static void play(struct panel *p, enum workload work, unsigned int n, struct result *result)
{
	const char *rows = screen(work, n);
	const char *text = format("%s%s", work == DIGIT ? "\f" : "\033[H", rows);
	uint64_t start = now_ns(), before_write, writing = 0;
	struct sim_state state;

	if (work != NOTHING) {
		int fd = panel_open(p, O_WRONLY);

		before_write = now_ns();
		if (write(fd, text, strlen(text)) != (ssize_t)strlen(text))
			fatal("write: %m");
		writing = now_ns() - before_write;
		if (close(fd))
			fatal("close: %m");
	}
	sleep_us(pause_us);

	state = panel_state(p);
	if (strcmp(panel_display(p), rows) && work != NOTHING)
		fatal("the display is wrong");
	result->shown += (double)(state.counts.last_change_ns - start) / ROUNDS;
	if (writing > result->write)
		result->write = writing;
}

static struct result rounds(struct panel *p, enum workload work)
{
	struct result result = { };
	double start = busy_ns();
	unsigned int n;

	for (n = 0; n < ROUNDS; n++)
		play(p, work, 1 + n, &result);
	result.cpu = (busy_ns() - start) / ROUNDS;
	return result;
}

static struct result measure(struct panel *p, enum workload work)
{
	struct result result = { };

	play(p, work, 0, &result);
	result = rounds(p, work);
	/* Take off what the benchmark itself costs. */
	result.cpu -= rounds(p, NOTHING).cpu;
	return result;
}

static void measure_both(struct panel_spec spec, struct result *frame, struct result *digit)
{
	struct panel *p = plug(spec);

	*frame = measure(p, FRAME);
	*digit = measure(p, DIGIT);
	unplug(p);
}

static void print_ratio(double theirs, double ours, double target)
{
	printf(" | %6.2f %6.3f %6.2fx%s", theirs / MS, ours / MS, theirs / ours,
	       judge(theirs / ours >= target));
}

static void compare_with_in_tree(const struct wiring *wiring, double write_us)
{
	struct result frame, digit, their_frame, their_digit;

	puts("Times in ms: the in-tree driver, textlcd, their ratio");
	printf("%-22s | %-21s | %-21s | %-21s | write()\n", "wiring", "frame", "CPU of a frame",
	       "digit");
	for (; wiring->name; wiring++) {
		measure_both(in_tree(wiring->spec), &their_frame, &their_digit);
		measure_both(wiring->spec, &frame, &digit);

		printf("%-22s", wiring->name);
		print_ratio(their_frame.shown, frame.shown, wiring->floor.frame);
		print_ratio(their_frame.cpu, frame.cpu, wiring->floor.cpu);
		print_ratio(their_digit.shown, digit.shown, wiring->floor.digit);
		printf(" | %3.0f us%s\n", frame.write / US, judge(frame.write <= write_us * US));
	}
}

static void measure_boards(void)
{
	struct result frame, digit;

	puts("Boards at 100 kHz, in ms");
	for (const struct board *board = boards; board->name; board++) {
		measure_both((struct panel_spec){ .wiring = board->wiring }, &frame, &digit);
		printf("%-22s | frame %6.3f%s | its CPU %5.3f | digit %5.3f\n", board->name,
		       frame.shown / MS, judge(frame.shown <= board->most_ms * MS),
		       frame.cpu / MS, digit.shown / MS);
	}
}

static void compare_slow_turn(const char *name, enum panel_wiring wiring)
{
	struct result frame[2], digit[2];
	int readable;

	for (readable = 0; readable < 2; readable++)
		measure_both((struct panel_spec){ .wiring = wiring, .readable = readable },
			     &frame[readable], &digit[readable]);
	printf("%-22s | frame %6.3f, readable %6.3f%s | digit %5.3f, readable %5.3f%s\n", name,
	       frame[0].shown / MS, frame[1].shown / MS,
	       judge(frame[1].shown <= 1.05 * frame[0].shown),
	       digit[0].shown / MS, digit[1].shown / MS,
	       judge(digit[1].shown <= 1.05 * digit[0].shown));
}

static double flood_cpu(struct panel *p, const char *path, unsigned int frames)
{
	double start = busy_ns();
	int fd = open(path, O_WRONLY | O_NOCTTY);
	char *texts[2];

	texts[0] = strdup(format("\n%s", screen(FRAME, 0)));
	texts[1] = strdup(format("\n%s", screen(FRAME, 1)));
	while (frames--)
		if (write(fd, texts[frames % 2], strlen(texts[frames % 2])) < 0)
			fatal("write: %m");
	if (close(fd) || !panel_check_text(p, panel_display(p), texts[0] + 1))
		fatal("the flood did not end in the newest screen");
	free(texts[0]);
	free(texts[1]);
	return busy_ns() - start;
}

/* The screen scrolls, as a terminal's does in any case. */
static void measure_flood(const char *path)
{
	struct panel *p = plug((struct panel_spec){ });
	double small, large;

	panel_set(p, "scroll", "1");
	small = flood_cpu(p, path, 200);
	panel_print(p, "\f");
	large = flood_cpu(p, path, 2000);
	printf("CPU of a flood of %s: 200 frames %.1f ms, 2000 frames %.1f ms, %.1fx%s\n", path,
	       small / MS, large / MS, large / small, judge(large <= 10 * small));
	unplug(p);
}

static double idle_cpu(void)
{
	double start = busy_ns();

	sleep_ms(IDLE_SECONDS * 1000);
	return busy_ns() - start;
}

/* With all eight glyphs on screen, which is the most that healing has to do. */
static void measure_idle(const char *name, struct panel_spec spec, double most_percent)
{
	struct panel *p = plug(spec);
	double percent;

	panel_print(p, "\f▁▂▃▄▅▆▇▏");
	percent = idle_cpu();
	panel_set(p, "heal_ms", "0");
	panel_sync(p);
	percent = (percent - idle_cpu()) / (IDLE_SECONDS * 1e9) * 100;
	printf("%-22s | %.3f%%%s\n", name, percent, judge(percent <= most_percent));
	unplug(p);
}

/* In bytes: what comes from kmalloc(), and the rest, which is the nodes of sysfs and /dev. */
struct memory {
	double allocated;
	double nodes;
};

static struct memory slab_memory(void)
{
	struct memory memory = { };
	unsigned long objects, size;
	char line[256];
	FILE *slabs;

	/*
	 * Count neither cached inodes, nor deferred frees, nor a CPU's spare objects.
	 * An inode that was used lately outlasts the first try.
	 */
	for (int tries = 0; tries < 3; tries++) {
		file_write("/proc/sys/vm/drop_caches", "2");
		sleep_ms(1000);
	}
	if (system("for cache in /sys/kernel/slab/*/shrink; do echo 1 >$cache; done"))
		fatal("cannot shrink the slab caches");

	slabs = fopen("/proc/slabinfo", "r");
	if (!slabs)
		fatal("/proc/slabinfo: %m");
	while (fgets(line, sizeof(line), slabs)) {
		double *sum = strstr(line, "kmalloc-") ? &memory.allocated : &memory.nodes;

		if (sscanf(line, "%*s %lu %*u %lu", &objects, &size) == 2)
			*sum += objects * size;
	}
	fclose(slabs);
	return memory;
}

static void measure_memory(void)
{
	struct panel *panels[PANEL_SLOTS];
	struct memory before, after;
	unsigned int i;
	double kib;

	for (i = 0; i < PANEL_SLOTS; i++) {
		panels[i] = plug((struct panel_spec){ .columns = 40, .eight_bit = true });
		panel_unbind(panels[i]);
	}
	before = slab_memory();
	for (i = 0; i < PANEL_SLOTS; i++)
		if (panel_bind(panels[i]))
			fatal("cannot bind display %u", i);
	after = slab_memory();
	kib = (after.allocated - before.allocated) / PANEL_SLOTS / 1024;
	printf("Memory of a display: %.1f KiB%s, and %.1f KiB for its nodes in sysfs and /dev\n",
	       kib, judge(kib <= 16), (after.nodes - before.nodes) / PANEL_SLOTS / 1024);
	unplug(panels[0]);
}

int main(int argc, char **argv)
{
	setvbuf(stdout, NULL, _IOLBF, 0);
	if (argc > 1 && !strcmp(argv[1], "slow-cpu")) {
		pause_us = 30300;
		compare_with_in_tree(slow_cpu_wirings, SLOW_CPU_NS * WRITE_US);
		return missed;
	}
	compare_with_in_tree(wirings, WRITE_US);
	measure_boards();

	puts("Where the bus is slow to turn round, in ms");
	compare_slow_turn("Pi 5", WIRED_PI5);
	compare_slow_turn("PCF8574, gpio-pcf857x", WIRED_EXPANDER);
	compare_slow_turn("PCF8574, direct", WIRED_BACKPACK);

	puts("CPU of an idle display");
	measure_idle("20x4, busy flag", (struct panel_spec){ .readable = true }, IDLE_PERCENT);
	measure_idle("20x4, timed", (struct panel_spec){ }, IDLE_PERCENT);
	measure_idle("40x4, busy flag, tuned",
		     (struct panel_spec){ .columns = 40, .readable = true, TUNED }, IDLE_PERCENT);
	measure_idle("40x4, timed, tuned", (struct panel_spec){ .columns = 40, TUNED },
		     IDLE_PERCENT);
	/* Edges are too short to sleep through. Reading a byte takes five, and writing it three. */
	measure_idle("40x4, busy flag", (struct panel_spec){ .columns = 40, .readable = true },
		     IDLE_PERCENT + 5 * EDGE_PERCENT);
	measure_idle("40x4, timed", (struct panel_spec){ .columns = 40 },
		     IDLE_PERCENT + 3 * EDGE_PERCENT);

	measure_flood("/dev/lcd");
	measure_flood("/dev/ttyLCD0");
	measure_memory();
	return missed;
}
