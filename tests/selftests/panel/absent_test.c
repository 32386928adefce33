// SPDX-License-Identifier: GPL-2.0
/* A module that does not answer hangs nobody, is reported once, and gets its text later. */

#include <fcntl.h>
#include <poll.h>

#include "lib/expect.h"

#define HEAL_MS		2000
/* A WS0010's power-on time and a few redraws over I2C */
#define LONGEST_WAIT_NS	1000000000
#define LOST		"does not answer"
#define FOUND		"answers again"

PANEL_FIXTURE(absent);

FIXTURE_VARIANT(absent) {
	struct sim_fault fault;
	struct panel_spec spec;
};

#define FLOATS(level)	{ .kind = SIM_UNPLUG, .value = level }
#define STUCK_BUSY	{ .kind = SIM_BUSY_STUCK }
#define RW_GROUNDED	{ .kind = SIM_LINE_STUCK, .at = SIM_RW }
#define NO_ACK		{ .kind = SIM_NO_ACK }

#define CASE(name, fault, ...) FIXTURE_VARIANT_ADD(absent, name) \
	{ fault, { .columns = 8, .rows = 2, .no_node = true, __VA_ARGS__ } }

CASE(floating_high, FLOATS(1), .readable = true);
CASE(floating_low, FLOATS(0), .readable = true);
CASE(stuck_busy, STUCK_BUSY, .readable = true, .oscillator_hz = 190000);
CASE(rw_grounded, RW_GROUNDED, .readable = true, .oscillator_hz = 190000);
CASE(floating_low_8bit, FLOATS(0), .readable = true, .eight_bit = true);
CASE(rw_grounded_8bit, RW_GROUNDED, .readable = true, .eight_bit = true);
CASE(ws0010_floating_high, FLOATS(1), .readable = true, .model = SIM_WS0010);
CASE(expander_no_ack, NO_ACK, .wiring = WIRED_EXPANDER, .readable = true);
CASE(backpack_no_ack, NO_ACK, .wiring = WIRED_BACKPACK);
CASE(readable_backpack_no_ack, NO_ACK, .wiring = WIRED_BACKPACK, .readable = true);
CASE(backpack_without_module, FLOATS(1), .wiring = WIRED_BACKPACK, .readable = true);
CASE(backpack_rw_grounded, RW_GROUNDED, .wiring = WIRED_BACKPACK, .readable = true);

static void start_driver(struct __test_metadata *_metadata, struct panel *p)
{
	panel_add_node(p);
	ASSERT_TRUE(panel_bound(p));
	ASSERT_EQ(0, panel_set(p, "heal_ms", format("%u", HEAL_MS)));
}

/* Such a module takes all that it is sent, if the driver waits by the clock. */
static bool listens(const struct sim_fault *fault)
{
	return fault->kind == SIM_BUSY_STUCK || fault->kind == SIM_LINE_STUCK;
}

static void expect_absent(struct __test_metadata *_metadata, struct panel *p)
{
	EXPECT_SETTING(p, "status", "no-answer");
	EXPECT_SETTING(p, "pacing", "timed");
	EXPECT_EQ(1, klog_count(LOST));
	EXPECT_EQ(0, klog_count(FOUND));
}

static int watch_status(struct panel *p)
{
	int fd = open(format("%s/status", p->sysfs), O_RDONLY);
	char word[16];

	if (fd < 0 || read(fd, word, sizeof(word)) < 0)
		fatal("reading status: %s", strerror(errno));
	return fd;
}

/* Closes the file. */
static bool status_changes_within(int fd, int ms)
{
	struct pollfd watch = { .fd = fd, .events = POLLPRI };
	bool changed = poll(&watch, 1, ms) == 1;

	close(fd);
	return changed;
}

static void mend_and_expect(struct __test_metadata *_metadata, struct panel *p, const char *text)
{
	const struct panel_spec *spec = &p->spec;
	/* Over I2C, for an OLED or under the sanitizers, asking takes longer than waiting. */
	bool polling_pays = spec->wiring == WIRED_GPIO && spec->model != SIM_WS0010 &&
			    !on_debug_kernel();
	int status = watch_status(p);

	EXPECT_NO_VIOLATION(p);
	PANEL_INJECT(p, SIM_MEND);
	EXPECT_TRUE(status_changes_within(status, HEAL_MS));
	EXPECT_DISPLAY(p, text);
	EXPECT_SETTING(p, "status", spec->readable ? "ok" : "write-only");
	EXPECT_EQ(spec->readable, panel_counts(p).rw_high > 0);
	EXPECT_SETTING(p, "pacing", spec->readable && polling_pays ? "busy-flag" : "timed");
	/* The driver cannot know when the module got its power. */
	panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);

	panel_reset_counts(p);
	EXPECT_EQ(0, panel_print(p, "\f12345678\nABCDEFGH"));
	EXPECT_DISPLAY(p, "12345678\nABCDEFGH");
	if (spec->readable)
		EXPECT_GE(panel_counts(p).status_reads, polling_pays ? 16 : 1);
	EXPECT_EQ(1, klog_count(LOST));
	EXPECT_EQ(1, klog_count(FOUND));
}

TEST_F(absent, at_boot)
{
	struct panel *p = panel_plug(&variant->spec);
	uint64_t start = now_ns();

	panel_inject(p, variant->fault);
	if (variant->spec.wiring == WIRED_EXPANDER) {
		/* Lines on a silent expander cannot be claimed, so there is no device. */
		panel_add_node(p);
		EXPECT_FALSE(panel_bound(p));
		EXPECT_EQ(1, klog_count("enable-gpios"));
		return;
	}

	start_driver(_metadata, p);
	EXPECT_EQ(-EIO, panel_print(p, "early"));
	EXPECT_LT(now_ns() - start, LONGEST_WAIT_NS);
	if (listens(&variant->fault))
		EXPECT_DISPLAY(p, "early");
	expect_absent(_metadata, p);
	mend_and_expect(_metadata, p, "early");
}

static uint64_t idle_ms(void)
{
	return 1000 * strtod(strchr(file_read("/proc/uptime"), ' '), NULL);
}

TEST_F(absent, while_idle)
{
	long cpus = sysconf(_SC_NPROCESSORS_ONLN);
	struct panel *p = panel_plug(&variant->spec);
	uint64_t idle;
	int status;

	start_driver(_metadata, p);
	ASSERT_EQ(0, panel_print(p, "kept"));
	status = watch_status(p);
	panel_inject(p, variant->fault);
	EXPECT_TRUE(status_changes_within(status, HEAL_MS));

	/* The driver keeps trying, quietly and cheaply. */
	idle = idle_ms();
	EXPECT_FALSE(status_changes_within(watch_status(p), 3 * HEAL_MS));
	EXPECT_GE(idle_ms() - idle, 3 * HEAL_MS * (cpus - 0.1));
	if (listens(&variant->fault))
		EXPECT_DISPLAY(p, "kept");
	expect_absent(_metadata, p);
	mend_and_expect(_metadata, p, "kept");
}

TEST_F(absent, under_a_writer)
{
	struct panel *p = panel_plug(&variant->spec);
	int fd, sync_fd;
	uint64_t start;

	start_driver(_metadata, p);
	ASSERT_EQ(0, panel_print(p, "old"));
	fd = panel_open(p, O_WRONLY);
	sync_fd = panel_open(p, O_WRONLY | O_SYNC);
	panel_inject(p, variant->fault);

	start = now_ns();
	EXPECT_EQ(4, write(fd, "\fone", 4));
	EXPECT_EQ(EIO, fsync(fd) ? errno : 0);
	EXPECT_LT(now_ns() - start, LONGEST_WAIT_NS);
	/* Until the driver knows better, its polls reach such a module as instructions. */
	if (variant->fault.kind == SIM_LINE_STUCK)
		panel_forgive(p, 1 << SIM_WRITE_WHILE_BUSY);
	EXPECT_EQ(EIO, write(sync_fd, " more", 5) < 0 ? errno : 0);
	EXPECT_EQ(9, write(fd, "\nand more", 9));
	EXPECT_EQ(EIO, close(fd) ? errno : 0);
	close(sync_fd);

	EXPECT_STREQ("one more\nand more\n", panel_read(p));
	if (listens(&variant->fault))
		EXPECT_DISPLAY(p, "one more\nand more");
	expect_absent(_metadata, p);
	mend_and_expect(_metadata, p, "one more\nand more");
}

PANEL_FIXTURE(unplugged);

TEST_F(unplugged, write_only_wiring_cannot_tell_but_draws_again)
{
	struct panel *p = PANEL_PLUG();

	klog_mark();
	PANEL_INJECT(p, SIM_UNPLUG, .value = 1);
	EXPECT_EQ(0, panel_print(p, "unheard"));
	EXPECT_SETTING(p, "status", "write-only");
	EXPECT_DISPLAY(p, "");

	PANEL_INJECT(p, SIM_MEND);
	EXPECT_DISPLAY_WITHIN(p, 5000, "unheard");
	panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);
	EXPECT_EQ(0, klog_count("textlcd"));
}

TEST_F(unplugged, without_healing_the_next_write_finds_the_module)
{
	struct panel *p = PANEL_PLUG(.readable = true);

	ASSERT_EQ(0, panel_set(p, "heal_ms", "0"));
	PANEL_INJECT(p, SIM_UNPLUG, .value = 0);
	EXPECT_EQ(-EIO, panel_print(p, "one"));
	PANEL_INJECT(p, SIM_MEND);
	sleep_ms(1000);

	EXPECT_EQ(0, panel_print(p, " two"));
	EXPECT_DISPLAY(p, "one two");
	EXPECT_SETTING(p, "status", "ok");
	panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);
}

/* Some USB adapters log each message that is refused. */
TEST_F_TIMEOUT(unplugged, a_board_soon_costs_one_message_in_each_heal_ms, 600)
{
	for (enum panel_wiring kind = WIRED_BACKPACK; kind <= WIRED_US2066; kind++) {
		struct panel *p = PANEL_PLUG(.wiring = kind, .rows = 2, .no_empty_writes = true,
					     .readable = kind == WIRED_PLATE,
					     .light_chip = kind == WIRED_AIP31068 ?
							   SIM_SN3193 : SIM_NO_LIGHT_CHIP);
		int keys = kind == WIRED_PLATE ? open(panel_input(p, "keys"), O_RDONLY) : -1;

		ASSERT_EQ(0, panel_set(p, "heal_ms", format("%u", HEAL_MS)));
		ASSERT_EQ(0, panel_print(p, "\fkept"));
		PANEL_INJECT(p, SIM_UNPLUG);
		sleep_ms(30 * HEAL_MS);
		panel_reset_counts(p);
		sleep_ms(10 * HEAL_MS);
		EXPECT_GE(11, panel_counts(p).i2c_refused)
			TH_LOG("wiring %u", kind);

		PANEL_INJECT(p, SIM_MEND);
		EXPECT_DISPLAY_WITHIN(p, 2 * HEAL_MS, "kept");
		panel_forgive(p, SIM_PROTOCOL_VIOLATIONS | MOVED_PIN_VIOLATIONS);
		close(keys);
		panel_remove(p);
	}
}

TEST_F(unplugged, second_controller_of_a_40x4_is_missed_too)
{
	struct panel *p = PANEL_PLUG(.columns = 40, .readable = true);

	PANEL_INJECT(p, SIM_LINE_OPEN, .at = SIM_E2);
	EXPECT_EQ(-EIO, panel_print(p, "a\nb\nc\nd"));
	EXPECT_DISPLAY(p, "a\nb");
	PANEL_INJECT(p, SIM_MEND);
	EXPECT_DISPLAY_WITHIN(p, 5000, "a\nb\nc\nd");
}

TEST_HARNESS_MAIN
