// SPDX-License-Identifier: GPL-2.0
/* Only what changed is sent, and only the newest screen. */

#include <fcntl.h>

#include "lib/expect.h"
#include "lib/pins.h"
#include "lib/scene.h"

SPEC_FIXTURE(traffic);
SPEC(traffic, timed, .wiring = WIRED_GPIO);
SPEC(traffic, polled, .readable = true);
SPEC(traffic, backpack, .wiring = WIRED_BACKPACK);

TEST_F(traffic, the_same_screen_again_puts_nothing_on_the_bus)
{
	static const char screen[] = "\f\e[L+\e[LG1" BOX ";21°C é\1\ntwo";
	struct panel *p = panel_plug(&variant->spec);
	struct sim_counts counts;
	int fd;

	ASSERT_SET(p, "heal_ms", "0");
	EXPECT_AFTER(p, screen, "21\337C {é}{box}\ntwo");
	panel_reset_counts(p);

	ASSERT_EQ(0, panel_print(p, screen));
	ASSERT_SET(p, "row1", "two");
	ASSERT_SET(p, "rom", "a00");

	fd = scene_open(p, O_WRONLY);
	scene_send(fd, "\f21°C é\1\n");
	sleep_ms(2);
	scene_send(fd, "two");
	sleep_ms(100);

	counts = panel_counts(p);
	EXPECT_EQ(0, counts.pulses);
	EXPECT_EQ(0, counts.i2c_messages);
	EXPECT_EQ(0, counts.light_changes);
}

TEST_F(traffic, one_new_digit_is_one_address_and_one_data_byte)
{
	struct panel *p = panel_plug(&variant->spec);
	struct sim_counts counts;

	ASSERT_SET(p, "heal_ms", "0");
	EXPECT_AFTER(p, "\fT=21", "T=21");
	panel_reset_counts(p);
	EXPECT_AFTER(p, "\fT=22", "T=22");

	counts = panel_counts(p);
	EXPECT_EQ(1, counts.instructions);
	EXPECT_EQ(1, counts.by_kind[SIM_SET_DDRAM_ADDRESS]);
	EXPECT_EQ(1, counts.data_writes);
}

PANEL_FIXTURE(flood);

/* There the driver is a real-time thread, which could keep the adapter to itself. */
TEST_F(flood, leaves_an_expanders_neighbour_its_turn)
{
	struct panel *p = PANEL_PLUG(.wiring = WIRED_EXPANDER, .rows = 2);
	int neighbour = port_open(p, SIM_NEIGHBOUR_ADDRESS), fd = scene_open(p, O_WRONLY);
	uint8_t byte;

	scene_send(fd, format("\f%s", scene_frame(p, 0)));
	for (panel_reset_counts(p); panel_counts(p).data_writes < 40; sleep_us(700))
		EXPECT_EQ(1, read(neighbour, &byte, 1));
	/* An adapter that is open cannot be removed. */
	close(neighbour);
	EXPECT_LT(0, panel_counts(p).i2c_held_up);
	EXPECT_GE(32, panel_counts(p).i2c_held_up);
	scene_flush(fd);
	EXPECT_DISPLAY(p, scene_frame(p, 0));
}

/* On the bus that is furthest from keeping up. */
TEST_F(flood, leaves_no_backlog)
{
	struct panel *p = PANEL_PLUG(.wiring = WIRED_BACKPACK);
	int fd = scene_open(p, O_WRONLY);

	ASSERT_SET(p, "heal_ms", "0");
	panel_reset_counts(p);
	for (int i = 0; i < 2000; i++) {
		scene_send(fd, format("\e[H%s", scene_frame(p, i)));
		if (i % 10 == 0)
			sleep_ms(1);
	}
	/* It has kept the display moving, though it left most of the screens out. */
	EXPECT_LE(2 * 80, panel_counts(p).changes);
	EXPECT_GE(200 * 80, panel_counts(p).data_writes);

	/* What is left is the frame on its way, and the newest. */
	scene_send(fd, "\fnewest");
	panel_reset_counts(p);
	scene_flush(fd);
	EXPECT_DISPLAY(p, "newest");
	sleep_ms(500);
	EXPECT_GE(2 * 80, panel_counts(p).data_writes);
}

TEST_HARNESS_MAIN
