// SPDX-License-Identifier: GPL-2.0
/* The PCF8574 backpack, driven directly: its adapters and pin maps. */

#include <fcntl.h>

#include "lib/expect.h"
#include "lib/scene.h"

#define GLYPH		"0e1b1111111f1f00"
#define OTHER_MAP	"d4=0 d5=1 d6=2 d7=3 e=4 rw=5 rs=6 bl=7"

static void show_frame(struct __test_metadata *_metadata, struct panel *p, unsigned int number)
{
	ASSERT_EQ(0, panel_print(p, format("\f%s", scene_frame(p, number))));
	ASSERT_DISPLAY(p, scene_frame(p, number));
}

PANEL_FIXTURE(backpack);

FIXTURE_VARIANT(backpack) {
	unsigned int longest;	/* message that the driver should come to */
	struct panel_spec spec;
};

/* On the slowest controller, so that every wait matters. */
#define BACKPACK(name, longest, ...) FIXTURE_VARIANT_ADD(backpack, name) { longest, \
	{ .wiring = WIRED_BACKPACK, .model = SIM_KS0066, .oscillator_hz = 110000, __VA_ARGS__ } }

BACKPACK(at_100_khz, 32);
BACKPACK(at_400_khz, 32, .i2c_hz = 400000);
BACKPACK(at_1_mhz, 32, .i2c_hz = 1000000);
BACKPACK(at_400_khz_unstated, 32, .i2c_hz = 400000, .no_i2c_hz_property = true);
BACKPACK(smbus, 32, .adapter = SIM_I2C_SMBUS, .i2c_hz = 400000);
BACKPACK(smbus_single_bytes, 1, .adapter = SIM_I2C_SMBUS_BYTE, .rows = 2, .i2c_hz = 400000);
BACKPACK(messages_of_7, 7, .max_message = 7, .i2c_hz = 400000);
BACKPACK(smbus_messages_of_5, 5, .adapter = SIM_I2C_SMBUS, .max_message = 5);
BACKPACK(other_pins, 32, .pins = OTHER_MAP, .i2c_address = 0x3f);
BACKPACK(data_pins_reversed, 32, .pins = "d4=7 d5=6 d6=5 d7=4");
BACKPACK(light_active_low, 32, .active_low = 1 << SIM_LIGHT);
BACKPACK(slow_edges, 32, .i2c_hz = 400000, .rows = 2, .edge_ns = 40000,
	 .properties = { "hit,edge-delay-ns=<40000>" });
BACKPACK(two_controllers, 32, .columns = 40, .i2c_hz = 400000);
BACKPACK(readable, 32, .readable = true, .rows = 2);
BACKPACK(readable_other_pins, 32, .readable = true, .rows = 2, .pins = OTHER_MAP,
	 .i2c_hz = 400000);
BACKPACK(readable_smbus, 32, .readable = true, .rows = 2, .adapter = SIM_I2C_SMBUS);
BACKPACK(readable_two_controllers, 32, .readable = true, .columns = 40, .i2c_hz = 400000);

TEST_F(backpack, shows_and_heals_text_glyphs_and_light)
{
	struct panel *p = panel_plug(&variant->spec);
	bool has_light = panel_state(p).config.lines[SIM_LIGHT] != SIM_UNWIRED;

	ASSERT_TRUE(panel_bound(p));
	EXPECT_SETTING(p, "status", variant->spec.readable ? "ok" : "write-only");
	EXPECT_EQ(1, panel_state(p).light);
	panel_reset_counts(p);
	show_frame(_metadata, p, 0);
	EXPECT_EQ(variant->longest, panel_counts(p).i2c_longest);

	ASSERT_EQ(0, panel_print(p, "\f\e[LG1" GLYPH ";dark\n\x01\e[L-"));
	EXPECT_EQ(!has_light, panel_state(p).light);
	PANEL_INJECT(p, SIM_FLIP_DDRAM, .at = 0, .value = 0x20);
	sleep_ms(5000);
	EXPECT_DISPLAY(p, "dark\n\x09");
	EXPECT_PIXELS(p, 0, 1, GLYPH);

	ASSERT_EQ(0, panel_set(p, "backlight", "1"));
	ASSERT_EQ(0, panel_sync(p));
	EXPECT_EQ(1, panel_state(p).light);
	EXPECT_EQ(2 * has_light, panel_counts(p).light_changes);
	EXPECT_EQ(variant->spec.readable, panel_counts(p).rw_high > 0);
}

PANEL_FIXTURE(bus);

TEST_F(bus, frame_takes_few_messages_and_four_bytes_a_character)
{
	struct panel *p = PANEL_PLUG(.wiring = WIRED_BACKPACK);

	show_frame(_metadata, p, 0);
	panel_reset_counts(p);
	show_frame(_metadata, p, 1);
	/* 80 characters and an address, and RS changes twice. */
	EXPECT_LE(panel_counts(p).i2c_bytes, 81 * 4 + 2);
	EXPECT_LE(panel_counts(p).i2c_messages, 11);
}

/* A PCF8574 gives the levels of its pins, which need not be what was written to them. */
TEST_F(bus, a_pin_that_was_misread_does_not_move_with_e)
{
	struct panel *p = PANEL_PLUG(.wiring = WIRED_BACKPACK, .columns = 8, .rows = 2);
	int fd = scene_open(p, O_WRONLY);

	ASSERT_SET(p, "heal_ms", "0");
	ASSERT_EQ(0, panel_print(p, "\fRS high"));
	PANEL_INJECT(p, SIM_UNPLUG, .value = 0);
	panel_reset_counts(p);
	scene_send(fd, "\e[LI");
	while (!panel_counts(p).i2c_bytes)
		sleep_us(20);
	PANEL_INJECT(p, SIM_MEND);
	ASSERT_EQ(0, close(fd));
	panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);
	EXPECT_NO_VIOLATION(p);
	sleep_ms(100);
	EXPECT_AFTER(p, "\e[LIback", "back");
}

TEST_HARNESS_MAIN
