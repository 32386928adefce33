// SPDX-License-Identifier: GPL-2.0
/* The plate's keys, as a program sees them through evdev. */

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <sys/ioctl.h>

#include "lib/expect.h"
#include "lib/scene.h"

/* The longest that a key may take to be reported. */
#define LAG_MS	100

FIXTURE(keys) {
	struct panel *p;
	int fd;
};

FIXTURE_VARIANT(keys) {
	bool readable;
	enum sim_adapter adapter;
};

FIXTURE_VARIANT_ADD(keys, write_only) { false, SIM_I2C_PLAIN };
FIXTURE_VARIANT_ADD(keys, readable_smbus) { true, SIM_I2C_SMBUS };

static int open_keys(struct panel *p)
{
	int fd = open(panel_input(p, "keys"), O_RDONLY | O_NONBLOCK);

	if (fd < 0)
		fatal("opening the keys: %s", strerror(errno));
	return fd;
}

FIXTURE_SETUP(keys)
{
	self->p = PANEL_PLUG(.wiring = WIRED_PLATE, .columns = 16, .rows = 2,
			     .readable = variant->readable, .adapter = variant->adapter);
	self->fd = open_keys(self->p);
}

FIXTURE_TEARDOWN(keys)
{
	close(self->fd);
	PANEL_TEARDOWN();
}

/* What comes within LAG_MS, as "+up -up ". Repeats are left out. */
static const char *events(int fd)
{
	static const char *const names[KEY_CNT] = {
		[BTN_SELECT] = "select", [BTN_DPAD_UP] = "up", [BTN_DPAD_DOWN] = "down",
		[BTN_DPAD_LEFT] = "left", [BTN_DPAD_RIGHT] = "right", [KEY_ENTER] = "enter",
	};
	const char *seen = "";
	struct input_event event;

	sleep_ms(LAG_MS);
	while (read(fd, &event, sizeof(event)) == sizeof(event))
		if (event.type == EV_KEY && event.value < 2)
			seen = format("%s%c%s ", seen, "-+"[event.value], names[event.code] ?: "?");
	return seen;
}

static void press(struct panel *p, enum sim_key key, bool down)
{
	PANEL_INJECT(p, SIM_KEY, .at = key, .value = down);
}

TEST_F(keys, each_gives_one_press_and_one_release_however_it_bounces)
{
	static const char *const names[SIM_KEYS] = { "select", "right", "down", "up", "left" };

	EXPECT_STREQ("", events(self->fd));
	for (unsigned int i = 0; i < 3 * SIM_KEYS; i++) {
		sleep_us(1300 * i);
		press(self->p, i % SIM_KEYS, true);
		EXPECT_STREQ(format("+%s ", names[i % SIM_KEYS]), events(self->fd));
		press(self->p, i % SIM_KEYS, false);
		EXPECT_STREQ(format("-%s ", names[i % SIM_KEYS]), events(self->fd));
	}
}

/* The console's kbd_match() takes any device that has a code below BTN_MISC. */
TEST_F(keys, none_has_a_code_of_the_console_until_the_keymap_is_changed)
{
	uint8_t codes[BTN_MISC / 8], none[sizeof(codes)] = {};

	ASSERT_LT(0, ioctl(self->fd, EVIOCGBIT(EV_KEY, sizeof(codes)), codes));
	EXPECT_EQ(0, memcmp(none, codes, sizeof(codes)));

	/* Two keys may share a code. */
	ASSERT_EQ(0, ioctl(self->fd, EVIOCSKEYCODE, (unsigned int[]){ 0, KEY_ENTER }));
	ASSERT_EQ(0, ioctl(self->fd, EVIOCSKEYCODE, (unsigned int[]){ 1, KEY_ENTER }));
	panel_press(self->p, SIM_SELECT, LAG_MS);
	panel_press(self->p, SIM_RIGHT, LAG_MS);
	panel_press(self->p, SIM_UP, LAG_MS);
	EXPECT_STREQ("+enter -enter +enter -enter +up -up ", events(self->fd));
}

TEST_F(keys, a_contact_that_only_chatters_gives_nothing)
{
	for (unsigned int i = 0; i < 30; i++) {
		sleep_us(700 * i);
		press(self->p, SIM_UP, false);
		EXPECT_STREQ("", events(self->fd));
	}
}

TEST_F(keys, they_work_together_and_while_the_text_changes)
{
	struct panel *p = self->p;

	press(p, SIM_UP, true);
	EXPECT_STREQ("+up ", events(self->fd));
	press(p, SIM_LEFT, true);
	for (uint64_t end = now_ns() + LAG_MS * 1000000; now_ns() < end;) {
		EXPECT_AFTER(p, "\fabcdefghijklmnop", "abcdefghijklmnop");
		EXPECT_AFTER(p, "\fABCDEFGHIJKLMNOP", "ABCDEFGHIJKLMNOP");
	}
	press(p, SIM_LEFT, false);
	EXPECT_STREQ("+left -left ", events(self->fd));
	EXPECT_EQ(0xffffff, panel_state(p).color);
}

TEST_F(keys, one_that_is_held_repeats_until_it_is_let_go)
{
	struct input_event event;
	unsigned int repeats = 0;

	press(self->p, SIM_DOWN, true);
	sleep_ms(600);
	press(self->p, SIM_DOWN, false);
	sleep_ms(LAG_MS);
	while (read(self->fd, &event, sizeof(event)) == sizeof(event))
		repeats += event.type == EV_KEY && event.code == BTN_DPAD_DOWN && event.value == 2;
	EXPECT_LE(5, repeats);

	sleep_ms(600);
	EXPECT_EQ(-1, read(self->fd, &event, sizeof(event)));
}

static void expect_wake(struct __test_metadata *_metadata, struct panel *p)
{
	sleep_ms(2000);
	EXPECT_EQ(0, panel_state(p).light);
	panel_press(p, SIM_RIGHT, 80);
	sleep_ms(LAG_MS);
	EXPECT_EQ(1, panel_state(p).light);
}

TEST_F(keys, one_that_wakes_the_light_does_nothing_else_and_needs_no_reader)
{
	struct panel *p = self->p;

	ASSERT_SET(p, "backlight_timeout_ms", "1000");
	expect_wake(_metadata, p);
	EXPECT_STREQ("", events(self->fd));
	panel_press(p, SIM_RIGHT, LAG_MS);
	EXPECT_STREQ("+right -right ", events(self->fd));

	close(self->fd);
	self->fd = -1;
	expect_wake(_metadata, p);
	ASSERT_SET(p, "backlight_timeout_ms", "0");
	ASSERT_SET(p, "dark", "light");
	sleep_ms(10000);
	expect_wake(_metadata, p);
	sleep_ms(10000);

	/* A light that was switched off stays off, and the keys work. */
	ASSERT_SET(p, "backlight", "0");
	self->fd = open_keys(p);
	panel_press(p, SIM_RIGHT, LAG_MS);
	EXPECT_EQ(0, panel_state(p).light);
	EXPECT_STREQ("+right -right ", events(self->fd));
}

/* A program such as lcdctl key exits before the finger has left the key. */
TEST_F(keys, they_are_polled_only_while_open_and_until_the_last_is_let_go)
{
	struct panel *p = self->p;

	ASSERT_SET(p, "heal_ms", "0");
	press(p, SIM_DOWN, true);
	EXPECT_STREQ("+down ", events(self->fd));
	close(self->fd);
	press(p, SIM_DOWN, false);
	sleep_ms(LAG_MS);
	panel_reset_counts(p);
	sleep_ms(5000);
	EXPECT_EQ(0, panel_counts(p).i2c_messages);

	press(p, SIM_DOWN, true);
	self->fd = open_keys(p);
	EXPECT_STREQ("+down ", events(self->fd));
}

TEST_F(keys, a_board_that_restarts_or_is_unplugged_presses_none)
{
	struct panel *p = self->p;

	ASSERT_SET(p, "heal_ms", "2000");
	PANEL_INJECT(p, SIM_RESTART);
	sleep_ms(2000);
	EXPECT_STREQ("", events(self->fd));

	press(p, SIM_SELECT, true);
	EXPECT_STREQ("+select ", events(self->fd));
	PANEL_INJECT(p, SIM_UNPLUG);
	press(p, SIM_SELECT, false);
	sleep_ms(300);
	EXPECT_STREQ("-select ", events(self->fd));
	PANEL_INJECT(p, SIM_MEND);
	sleep_ms(2000);
	EXPECT_STREQ("", events(self->fd));
	press(p, SIM_RIGHT, true);
	EXPECT_STREQ("+right ", events(self->fd));
	panel_forgive(p, SIM_PROTOCOL_VIOLATIONS | 1 << SIM_ADDRESS_SETUP);
}

/* As some libraries leave it: BANK=1, the keys inverted and without their pull-ups. */
TEST_F(keys, they_work_whatever_an_earlier_program_left)
{
	struct panel *p = self->p;
	struct input_event event;

	ASSERT_EQ(0, panel_unbind(p));
	EXPECT_TRUE(read(self->fd, &event, sizeof(event)) < 0 && errno == ENODEV);
	close(self->fd);
	PANEL_INJECT(p, SIM_SET_CHIP_REGISTER, .at = 0x05, .value = 0x80);
	PANEL_INJECT(p, SIM_SET_CHIP_REGISTER, .at = 0x01, .value = 0x1f);
	PANEL_INJECT(p, SIM_SET_CHIP_REGISTER, .at = 0x06, .value = 0x00);
	ASSERT_EQ(0, panel_bind(p));

	self->fd = open_keys(p);
	ASSERT_EQ(0, panel_sync(p));
	EXPECT_STREQ("", events(self->fd));
	press(p, SIM_LEFT, true);
	EXPECT_STREQ("+left ", events(self->fd));
}

TEST_HARNESS_MAIN
