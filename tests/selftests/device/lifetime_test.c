// SPDX-License-Identifier: GPL-2.0
/* Whatever comes and goes, and whatever users do meanwhile, the kernel is not hurt. */

#include <fcntl.h>
#include <signal.h>
#include <termios.h>

#include "lib/expect.h"

#define TIMEOUT_S	600
#define WRITE_EVERY_US	25000
#define MARQUEE		"a text that is too long for its row"

enum { WRITER_PLAIN, WRITER_SYNC, WRITER_POPUP, WRITER_TTY, WRITER_SYSFS, WRITERS };

static int error_of(ssize_t result)
{
	return result < 0 ? errno : 0;
}

static void set_timers_going(struct panel *p)
{
	if (panel_set(p, "marquee_ms", "10") || panel_set(p, "row1", MARQUEE) ||
	    panel_set(p, "backlight_timeout_ms", "30") || panel_set(p, "heal_ms", "100"))
		fatal("a setting was refused");
}

static int open_for_writer(struct panel *p, unsigned int writer)
{
	int fd;

	if (writer == WRITER_SYSFS)
		return open(format("%s/row0", p->sysfs), O_WRONLY);
	if (writer == WRITER_TTY)
		return open("/dev/ttyLCD0", O_WRONLY);

	fd = open(p->dev, writer == WRITER_SYNC ? O_WRONLY | O_SYNC : O_WRONLY);
	/* If the display has gone again, the next write says so. */
	if (fd >= 0 && writer == WRITER_POPUP)
		dprintf(fd, "\e[LP0;");
	return fd;
}

/* A tty that is hung up gives EIO. */
static int error_when_gone(unsigned int writer)
{
	return writer == WRITER_TTY ? EIO : ENODEV;
}

/* Returns the error that stopped it. */
static int write_until_refused(int fd, uint64_t *random)
{
	for (;;) {
		const char *text = format("\e[H%u", random_below(random, 100));

		if (write(fd, text, strlen(text)) < 0)
			return errno;
		/* On the tty, this waits for the display. */
		if (!random_below(random, 4))
			tcdrain(fd);
		sleep_us(random_below(random, 2 * WRITE_EVERY_US));
	}
}

FIXTURE(in_use) {
	struct panel *p;
	pid_t writers[WRITERS];
	int fd;
};

FIXTURE_VARIANT(in_use) {
	struct panel_spec spec;
};

#define WIRING(name, ...) \
	FIXTURE_VARIANT_ADD(in_use, name) { { .columns = 8, .rows = 2, __VA_ARGS__ } }

WIRING(gpio, .readable = true);
WIRING(expander, .wiring = WIRED_EXPANDER);
/* One simulated device gives both GPIO and PWM, and Linux 6.1 warns if a display loses both. */
WIRING(backpack, .wiring = WIRED_BACKPACK, .pwm = true);

FIXTURE_SETUP(in_use)
{
	self->p = panel_plug(&variant->spec);
	set_timers_going(self->p);
	for (unsigned int i = 0; i < WRITERS; i++) {
		int fd = open_for_writer(self->p, i);
		uint64_t random = i;

		ASSERT_GE(fd, 0);
		self->writers[i] = child_fork();
		if (!self->writers[i])
			_exit(write_until_refused(fd, &random));
		close(fd);
	}
	self->fd = panel_open(self->p, O_RDWR);
	ASSERT_GE(self->fd, 0);
	sleep_ms(100);
	/* Half a sequence, and not yet on the display */
	ASSERT_EQ(5, write(self->fd, "x\e[Lx", 5));
}

FIXTURE_TEARDOWN(in_use)
{
	PANEL_TEARDOWN();
}

static void expect_gone(struct __test_metadata *_metadata, FIXTURE_DATA(in_use) * self)
{
	char byte;

	for (unsigned int i = 0; i < WRITERS; i++)
		EXPECT_EQ(error_when_gone(i), child_wait(self->writers[i]));
	EXPECT_EQ(ENODEV, error_of(write(self->fd, "1;", 2)));
	EXPECT_EQ(ENODEV, error_of(read(self->fd, &byte, 1)));
	EXPECT_EQ(ENODEV, error_of(fsync(self->fd)));
	EXPECT_EQ(ENODEV, error_of(close(self->fd)));
}

static void expect_left_dark_and_alone(struct __test_metadata *_metadata, struct panel *p)
{
	struct sim_state state = panel_state(p);

	EXPECT_FALSE(file_exists(p->dev));
	EXPECT_FALSE(file_exists("/dev/ttyLCD0"));
	EXPECT_FALSE(file_exists(p->sysfs));
	EXPECT_DISPLAY(p, "");
	EXPECT_EQ(0, p->spec.pwm ? state.pwm_duty_ns : state.light);
	EXPECT_EQ(0, state.counts.atomic_calls);
	sleep_ms(6000);
	EXPECT_EQ(state.counts.pulses, panel_counts(p).pulses);
}

TEST_F(in_use, unbind_gives_enodev)
{
	ASSERT_EQ(0, panel_unbind(self->p));
	expect_left_dark_and_alone(_metadata, self->p);

	/* The old files do not reach the new display. */
	ASSERT_EQ(0, panel_bind(self->p));
	expect_gone(_metadata, self);
	EXPECT_EQ(0, panel_print(self->p, "again"));
	EXPECT_DISPLAY(self->p, "again");
}

TEST_F(in_use, overlay_removal_gives_enodev)
{
	panel_remove_node(self->p);
	expect_gone(_metadata, self);
	expect_left_dark_and_alone(_metadata, self->p);
}

TEST_F(in_use, loss_of_the_gpio_chip_or_adapter_gives_enodev)
{
	panel_provide(self->p, false);
	ASSERT_FALSE(panel_bound(self->p));
	expect_gone(_metadata, self);
}

TEST_F(in_use, module_unloads_once_the_device_is_closed)
{
	close(self->fd);
	for (unsigned int i = 0; i < WRITER_SYSFS; i++) {
		EXPECT_EQ(-EWOULDBLOCK, module_unload("textlcd"));
		kill(self->writers[i], SIGKILL);
		EXPECT_EQ(128 + SIGKILL, child_wait(self->writers[i]));
	}

	/* The tty layer lets go from a work item. An open sysfs file does not hold it. */
	sleep_ms(10);
	ASSERT_EQ(0, module_unload("textlcd"));
	EXPECT_EQ(ENODEV, child_wait(self->writers[WRITER_SYSFS]));
	expect_left_dark_and_alone(_metadata, self->p);
}

PANEL_FIXTURE(lifetime);

/* Opens the display again each time that it is back, and counts in @losses. */
static _Noreturn void keep_writing(struct panel *p, unsigned int writer, unsigned int *losses)
{
	uint64_t random = writer;

	for (;;) {
		int fd = open_for_writer(p, writer);
		int err = fd < 0 ? errno : write_until_refused(fd, &random);

		if (fd < 0 ? err != ENODEV && err != ENOENT && err != ENXIO :
			     err != error_when_gone(writer))
			fatal("writer %u: %s", writer, strerror(err));
		if (fd >= 0) {
			losses[writer]++;
			close(fd);
		}
		sleep_us(random_below(&random, 2 * WRITE_EVERY_US));
	}
}

TEST_F_TIMEOUT(lifetime, bind_and_unbind_again_and_again_under_writers, TIMEOUT_S)
{
	struct panel *p = PANEL_PLUG(.columns = 5, .rows = 2, .readable = true);
	unsigned int *losses = mmap(NULL, WRITERS * sizeof(*losses), PROT_READ | PROT_WRITE,
				    MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	/* It takes the sanitizers to see most of what could go wrong. */
	unsigned int cycles = on_debug_kernel() ? 200 : 25;
	pid_t writers[WRITERS];
	uint64_t random = 1;

	ASSERT_NE(MAP_FAILED, losses);
	klog_mark();
	for (unsigned int i = 0; i < WRITERS; i++) {
		writers[i] = child_fork();
		if (!writers[i])
			keep_writing(p, i, losses);
	}

	for (unsigned int i = 0; i < cycles; i++) {
		set_timers_going(p);
		sleep_us(random_below(&random, 3 * WRITE_EVERY_US));
		ASSERT_EQ(0, panel_unbind(p));
		ASSERT_DISPLAY(p, "");
		ASSERT_EQ(0, panel_bind(p));
		ASSERT_STREQ("/dev/lcd", p->dev);
	}

	for (unsigned int i = 0; i < WRITERS; i++) {
		kill(writers[i], SIGKILL);
		EXPECT_EQ(128 + SIGKILL, child_wait(writers[i]));
		EXPECT_GT(losses[i], cycles / 2);
	}
	EXPECT_EQ(0, panel_print(p, "\fstill\nhere"));
	EXPECT_DISPLAY(p, "still\nhere");
	EXPECT_EQ(0, panel_counts(p).atomic_calls);
	EXPECT_EQ(cycles, klog_count("textlcd"));
}

TEST_F(lifetime, probe_waits_quietly_for_the_gpio_chip)
{
	struct panel *p = PANEL_PLUG(.no_node = true);

	panel_provide(p, false);
	klog_mark();
	panel_add_node(p);
	EXPECT_FALSE(panel_bound(p));
	EXPECT_FALSE(file_exists("/dev/lcd"));

	panel_provide(p, true);
	ASSERT_TRUE(panel_bound(p));
	EXPECT_EQ(0, panel_print(p, "late"));
	EXPECT_DISPLAY(p, "late");
	EXPECT_EQ(1, klog_count("textlcd auxdisplay"));
}

TEST_F(lifetime, probe_waits_quietly_for_the_backlight)
{
	struct panel *p = PANEL_PLUG(.pwm = true, .no_node = true);
	const char *light = strrchr(p->backlight, '/') + 1;

	ASSERT_EQ(0, file_write("/sys/bus/platform/drivers/pwm-backlight/unbind", light));
	klog_mark();
	panel_add_node(p);
	EXPECT_FALSE(panel_bound(p));
	EXPECT_EQ(0, panel_counts(p).pulses);

	ASSERT_EQ(0, file_write("/sys/bus/platform/drivers/pwm-backlight/bind", light));
	sleep_ms(1000);
	ASSERT_TRUE(panel_bound(p));
	EXPECT_EQ(0, panel_print(p, "lit"));
	EXPECT_DISPLAY(p, "lit");
	EXPECT_NE(0, panel_state(p).pwm_duty_ns);

	set_timers_going(p);
	ASSERT_EQ(0, panel_unbind(p));
	expect_left_dark_and_alone(_metadata, p);
	EXPECT_EQ(1, klog_count("textlcd auxdisplay"));
}

/* Where the kernel can do that, the allocations of a bind fail in turn. */
static void bind_short_of_memory(struct __test_metadata *_metadata, struct panel *p)
{
	int fail = open("/proc/self/fail-nth", O_RDWR), bind, refusals = 0;
	char left[16] = "0";

	if (fail < 0)
		return;
	ASSERT_EQ(0, file_write("/sys/kernel/debug/failslab/ignore-gfp-wait", "N"));
	bind = open("/sys/bus/platform/drivers/textlcd/bind", O_WRONLY);
	ASSERT_EQ(0, panel_unbind(p));

	/* The driver's own come first. A sample will do of the many that sysfs makes. */
	for (unsigned int nth = 1; !atoi(left); nth += nth < 40 ? 1 : 9) {
		dprintf(fail, "%u", nth);
		refusals += write(bind, "auxdisplay", strlen("auxdisplay")) < 0;
		ASSERT_GT(pread(fail, left, sizeof(left) - 1, 0), 0);
		ASSERT_EQ(1, write(fail, "0", 1));
		if (panel_bound(p))
			ASSERT_EQ(0, panel_unbind(p));
	}
	EXPECT_GT(refusals, 10);
	ASSERT_EQ(0, panel_bind(p));
}

TEST_F_TIMEOUT(lifetime, failed_probe_gives_everything_back, TIMEOUT_S)
{
	/* The last line to be claimed is one that the probe holds already. */
	struct panel *p = PANEL_PLUG(.columns = 8, .rows = 2,
				     .properties = { "backlight-gpios=<&gpio 20 0>" });

	EXPECT_FALSE(panel_bound(p));
	EXPECT_EQ(1, klog_count("backlight-gpios"));
	EXPECT_EQ(-EBUSY, panel_bind(p));
	EXPECT_FALSE(file_exists("/dev/lcd"));
	EXPECT_EQ(0, panel_counts(p).pulses);

	panel_remove_node(p);
	p->spec.properties[0] = NULL;
	panel_add_node(p);
	ASSERT_TRUE(panel_bound(p));
	bind_short_of_memory(_metadata, p);
	EXPECT_STREQ("/dev/lcd", p->dev);
	EXPECT_EQ(0, panel_print(p, "at last"));
	EXPECT_DISPLAY(p, "at last");
}

/* The close of a writer that dies waits for a screen, so that should be a small one. */
static void expect_prompt_interruption(struct __test_metadata *_metadata, struct panel *p,
				       pid_t writer)
{
	uint64_t start;

	/* Until its output has reached the display */
	for (panel_reset_counts(p); !panel_counts(p).pulses;)
		sleep_ms(5);
	start = now_ns();
	kill(writer, SIGINT);
	EXPECT_EQ(128 + SIGINT, child_wait(writer));
	EXPECT_LT(now_ns() - start, 200000000);
}

TEST_F(lifetime, cat_urandom_can_be_interrupted_and_undone)
{
	struct panel *p = PANEL_PLUG(.readable = true);
	pid_t cat;

	klog_mark();
	cat = child_fork();
	if (!cat) {
		dup2(panel_open(p, O_WRONLY), STDOUT_FILENO);
		execlp("cat", "cat", "/dev/urandom", NULL);
		fatal("cat: %s", strerror(errno));
	}
	expect_prompt_interruption(_metadata, p, cat);

	/* What the noise might have done, given longer */
	EXPECT_EQ(0, panel_print(p, "\e[Ld\e[Ln\e[LF\e[LL\e[LG"));
	EXPECT_EQ(0, panel_print(p, "\e[LI"));
	EXPECT_DISPLAY(p, "");
	EXPECT_EQ(0, panel_print(p, "Hello\nagain"));
	EXPECT_DISPLAY(p, "Hello\nagain");
	EXPECT_EQ(0, klog_count("textlcd"));
}

TEST_F(lifetime, unbind_ends_a_flood_of_noise_on_the_tty)
{
	struct panel *p = PANEL_PLUG(.columns = 8, .rows = 2);
	uint64_t random = 1;
	char noise[4096];
	pid_t writer;

	for (size_t i = 0; i < sizeof(noise); i++)
		noise[i] = random_below(&random, 256);
	klog_mark();
	panel_reset_counts(p);
	writer = child_fork();
	if (!writer) {
		int fd = open_for_writer(p, WRITER_TTY);

		while (write(fd, noise, sizeof(noise)) > 0)
			;
		_exit(errno);
	}
	while (!panel_counts(p).pulses)
		sleep_ms(5);

	ASSERT_EQ(0, panel_unbind(p));
	EXPECT_EQ(EIO, child_wait(writer));
	expect_left_dark_and_alone(_metadata, p);
	EXPECT_EQ(0, klog_count("textlcd"));
}

TEST_F(lifetime, one_huge_write_can_be_interrupted)
{
	const size_t size = 1 << 30;
	void *zeroes = mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	struct panel *p = PANEL_PLUG();
	pid_t writer;

	ASSERT_NE(MAP_FAILED, zeroes);
	writer = child_fork();
	if (!writer)
		_exit(panel_write(p, zeroes, size));
	expect_prompt_interruption(_metadata, p, writer);
}

TEST_F(lifetime, loose_contact_does_not_flood_the_log)
{
	struct panel *p = PANEL_PLUG(.columns = 8, .rows = 2, .wiring = WIRED_BACKPACK);
	uint64_t start = now_ns();

	klog_mark();
	for (unsigned int i = 0; i < 30; i++) {
		PANEL_INJECT(p, SIM_NO_ACK);
		EXPECT_EQ(-EIO, panel_print(p, "\f1"));
		PANEL_INJECT(p, SIM_MEND);
		EXPECT_EQ(0, panel_print(p, "\f2"));
	}
	/* The kernel's usual limit for each of the two messages: ten in five seconds */
	EXPECT_LE(klog_count("the module"), 2 * 10 * (1 + (now_ns() - start) / 5000000000));
}

TEST_HARNESS_MAIN
