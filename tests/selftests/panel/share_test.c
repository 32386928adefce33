// SPDX-License-Identifier: GPL-2.0
/*
 * However it is tuned, a flooded display leaves the CPU to a busy program.
 * With TEXTLCD_WHOLE_RANGE set, this tries all the settings; tests/bench/run does that.
 */

#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <sys/mman.h>
#include <time.h>

#include "common.h"
#include "lib/scene.h"

#define WATCH_NS	100000000
#define FAST		.model = SIM_KS0066, .oscillator_hz = 1000000

/* The writer counts them. A fair measure runs from the end of one to the end of another. */
static _Atomic unsigned int *screens;

static uint64_t cpu_ns(pid_t pid)
{
	struct timespec time;
	clockid_t clock;

	if (clock_getcpuclockid(pid, &clock) || clock_gettime(clock, &time))
		fatal("process %d has no CPU clock", pid);
	return time.tv_sec * 1000000000ULL + time.tv_nsec;
}

static _Noreturn void flood(struct panel *p)
{
	int fd = scene_open(p, O_WRONLY | O_SYNC);
	const char *frames[2];

	for (unsigned int n = 0; n < 2; n++)
		frames[n] = strdup(format("\e[H%s", scene_frame(p, n)));
	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 });
	for (;; ++*screens)
		scene_send(fd, frames[*screens % 2]);
}

static void expect_fair(struct __test_metadata *_metadata, struct panel *p, const char *hz,
			const char *edge_ns)
{
	uint64_t start, start_cpu, last, now, longest_delay_ns = 0;
	unsigned int seen;
	double percent;
	pid_t writer;

	ASSERT_SET(p, "oscillator", hz);
	ASSERT_SET(p, "edge_delay_ns", edge_ns);
	writer = child_fork();
	if (!writer)
		flood(p);

	for (seen = *screens; *screens - seen < 2;)
		sleep_us(500);
	start_cpu = cpu_ns(0) + cpu_ns(writer);
	start = now_ns();
	for (last = start; last - start < WATCH_NS || seen == *screens; last = now) {
		if (last - start < WATCH_NS)
			seen = *screens;
		/* The emulator is quickest at long runs of instructions that do nothing. */
		asm volatile(".rept 400; nop; .endr");
		now = now_ns();
		if (now - last > longest_delay_ns)
			longest_delay_ns = now - last;
	}
	percent = 100 - 100.0 * (cpu_ns(0) + cpu_ns(writer) - start_cpu) / (last - start);
	kill(writer, SIGKILL);
	child_wait(writer);

	printf("# %7s Hz, %7s ns: %4.1f%% of the CPU, longest delay %.2f ms\n", hz, edge_ns,
	       percent, longest_delay_ns / 1e6);
	EXPECT_GE(25, percent);
	EXPECT_GE(2000000, longest_delay_ns);
}

SPEC_FIXTURE(wiring);
SPEC(wiring, timed, FAST);
SPEC(wiring, readable, FAST, .readable = true);
SPEC(wiring, sleeping, FAST, .wiring = WIRED_SLEEPING_GPIO);

TEST_F_TIMEOUT(wiring, takes_a_quarter_and_delays_nobody_by_2_ms, TIMEOUT_S)
{
	static const char *const speeds[] = { "50000", "110000", "270000", "1000000" };
	static const char *const edges[] = { "0", "2000", "10000", "21000", "100000", "1000000" };
	struct panel *p = panel_plug(&variant->spec);
	cpu_set_t first = { };

	screens = mmap(NULL, sizeof(*screens), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS,
		       -1, 0);
	ASSERT_NE(MAP_FAILED, screens);
	ASSERT_SET(p, "heal_ms", "0");
	/* The worker and the writer must share this program's CPU. */
	CPU_SET(0, &first);
	ASSERT_EQ(0, sched_setaffinity(0, sizeof(first), &first));
	ASSERT_EQ(0, sched_setaffinity(worker_pid(), sizeof(first), &first));
	if (!getenv("TEXTLCD_WHOLE_RANGE"))
		return expect_fair(_metadata, p, "270000", "10000");

	for (size_t speed = 0; speed < ARRAY_SIZE(speeds); speed++)
		for (size_t edge = 0; edge < ARRAY_SIZE(edges); edge++)
			expect_fair(_metadata, p, speeds[speed], edges[edge]);
}

TEST_HARNESS_MAIN
