// SPDX-License-Identifier: GPL-2.0
/* What only some boards have: a light with a color, and a contrast. */

#include <errno.h>

#include "lib/expect.h"
#include "lib/scene.h"

#define SMALL	.columns = 16, .rows = 2
#define GROVE	SMALL, .wiring = WIRED_AIP31068

static bool has_setting(struct panel *p, const char *name)
{
	return file_exists(format("%s/%s", p->sysfs, name));
}

FIXTURE(light) {
	struct panel *p;
};

FIXTURE_VARIANT(light) {
	unsigned int shown;	/* for 8040c0 */
	struct panel_spec spec;
};

#define FAST_SMBUS .adapter = SIM_I2C_SMBUS, .i2c_hz = 400000
#define LIGHT(name, shown, ...) FIXTURE_VARIANT_ADD(light, name) { shown, { __VA_ARGS__ } }

LIGHT(pca9633, 0x8040c0, GROVE, .light_chip = SIM_PCA9633);
LIGHT(pca9633_at_60, 0x8040c0, GROVE, .light_chip = SIM_PCA9633, .light_address = 0x60, FAST_SMBUS);
LIGHT(sgm31323, 0x8040c0, GROVE, .light_chip = SIM_SGM31323, .i2c_hz = 400000);
LIGHT(sn3193, 0xc0c0c0, GROVE, .light_chip = SIM_SN3193);
LIGHT(at_2d, 0x8040c0, GROVE, .light_chip = SIM_LIGHT_2D);
LIGHT(plate, 0xff00ff, SMALL, .wiring = WIRED_PLATE);

FIXTURE_SETUP(light)
{
	self->p = panel_plug(&variant->spec);
	ASSERT_TRUE(panel_bound(self->p));
}

FIXTURE_TEARDOWN(light)
{
	PANEL_TEARDOWN();
}

/* An SGM31323 has 192 steps, so it may be two off; but dark is dark. */
static bool shines(struct panel *p, unsigned int color)
{
	int slack = p->spec.light_chip == SIM_SGM31323 ? 2 : 0;
	unsigned int seen = panel_state(p).color;
	bool right = true;

	for (int shift = 0; shift < 24; shift += 8) {
		int wanted = color >> shift & 0xff, level = seen >> shift & 0xff;

		right &= abs(wanted - level) <= (wanted ? slack : 0);
	}
	if (!right)
		fprintf(stderr, "# the light is %06x, not %06x\n", seen, color);
	return right;
}

TEST_F(light, follows_color_and_backlight)
{
	struct panel *p = self->p;

	EXPECT_SETTING(p, "color", "ffffff");
	EXPECT_TRUE(shines(p, 0xffffff));
	EXPECT_AFTER(p, "\ftext", "text");
	ASSERT_SET(p, "color", "8040C0\n");
	EXPECT_SETTING(p, "color", "8040c0");
	EXPECT_TRUE(shines(p, variant->shown));

	ASSERT_SET(p, "backlight", "0");
	EXPECT_TRUE(shines(p, 0));
	EXPECT_SETTING(p, "color", "8040c0");
	ASSERT_SET(p, "color", "00ff00");
	EXPECT_TRUE(shines(p, 0));
	EXPECT_AFTER(p, "\e[L+", "text");
	EXPECT_TRUE(shines(p, p->spec.light_chip == SIM_SN3193 ? 0xffffff : 0x00ff00));
	EXPECT_AFTER(p, "\e[L-\e[L*", "text");
	EXPECT_EQ(1, panel_state(p).light);
	sleep_ms(5000);
	EXPECT_TRUE(shines(p, 0));

	ASSERT_SET(p, "backlight", "1");
	ASSERT_SET(p, "color", "000000");
	EXPECT_TRUE(shines(p, 0));
	EXPECT_SETTING(p, "backlight", "1");
	EXPECT_DISPLAY(p, "text");
	EXPECT_FALSE(has_setting(p, "contrast"));
}

TEST_F_TIMEOUT(light, is_restored_when_its_chip_is_upset, 600)
{
	struct panel *p = self->p;

	ASSERT_SET(p, "heal_ms", "2000");
	ASSERT_SET(p, "color", "8040c0");
	for (unsigned int seed = 0; seed < 4; seed++) {
		PANEL_INJECT(p, seed ? SIM_SCRAMBLE_CHIP : SIM_RESET_EXPANDER, .value = seed);
		sleep_ms(2000);
		EXPECT_TRUE(shines(p, variant->shown));
	}
	/* The plate's chip has the module's pins too, which are another suite's matter. */
	panel_forgive(p, p->spec.light_chip ? SIM_PROTOCOL_VIOLATIONS : SIM_ALL_VIOLATIONS);
}

PANEL_FIXTURE(setting);

TEST_F(setting, the_plate_lights_the_brightest_color_and_any_with_half_of_that)
{
	static const unsigned int colors[][2] = {
		{ 0x640000, 0xff0000 }, { 0x000100, 0x00ff00 }, { 0x000001, 0x0000ff },
		{ 0x643231, 0xffff00 }, { 0x7f80ff, 0x00ffff }, { 0x202020, 0xffffff }, { 0, 0 },
	};
	struct panel *p = PANEL_PLUG(SMALL, .wiring = WIRED_PLATE);

	for (size_t i = 0; i < ARRAY_SIZE(colors); i++) {
		ASSERT_SET(p, "color", format("%06x", colors[i][0]));
		EXPECT_TRUE(shines(p, colors[i][1]));
	}
}

TEST_F(setting, a_light_on_one_pin_follows_backlight)
{
	struct panel *panels[] = {
		PANEL_PLUG(SMALL, .wiring = WIRED_MCP23008),
		PANEL_PLUG(SMALL, .wiring = WIRED_PLATE, .pins = "bl=5",
			   .active_low = 1 << SIM_LIGHT),
	};

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		EXPECT_AFTER(panels[i], "\fa\e[L-", "a");
		EXPECT_EQ(0, panel_state(panels[i]).light);
		ASSERT_SET(panels[i], "backlight", "1");
		EXPECT_EQ(1, panel_state(panels[i]).light);
	}
	EXPECT_FALSE(has_setting(panels[0], "color"));
	EXPECT_FALSE(has_setting(panels[0], "contrast"));
}

TEST_F(setting, a_board_whose_light_does_not_answer_shows_text)
{
	struct panel *p = PANEL_PLUG(GROVE, .properties = { "hit,light-address=<0x62>" });

	EXPECT_AFTER(p, "\fa\e[L-", "a");
	EXPECT_AFTER(p, "b\e[L+", "ab");
	panel_reset_counts(p);
	sleep_ms(5000);
	EXPECT_SETTING(p, "status", "write-only");
	EXPECT_EQ(0, panel_counts(p).blinks);
}

TEST_F(setting, an_sn3193_gives_10_ma_unless_the_node_allows_another_current)
{
	static const unsigned int currents[][2] = {
		{ 0, 10000 }, { 5000, 5000 }, { 17499, 10000 }, { 17500, 17500 }, { 41999, 30000 },
		{ 100000, 42000 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(currents); i++) {
		char *limit = strdupa(format("led-max-microamp=<%u>", currents[i][0]));
		struct panel *p = PANEL_PLUG(GROVE, .light_chip = SIM_SN3193,
					     .properties = { currents[i][0] ? limit : NULL });

		EXPECT_TRUE(shines(p, 0xffffff));
		EXPECT_EQ(currents[i][1], panel_state(p).light_microamps);
		panel_remove(p);
	}
}

TEST_F(setting, an_sgm31323_keeps_to_the_nodes_current)
{
	struct panel *p = PANEL_PLUG(GROVE, .light_chip = SIM_SGM31323,
				     .properties = { "led-max-microamp=<12000>" });

	/* Half of its 24 mA */
	EXPECT_EQ(0x7f7f7f, panel_state(p).color);
}

TEST_F(setting, a_us2066_at_5_v_gets_200_ms_for_its_regulator)
{
	struct panel *p = PANEL_PLUG(SMALL, .wiring = WIRED_US2066, .five_volt = true);
	uint64_t start;

	EXPECT_AFTER(p, "\fa", "a");
	start = now_ns();
	EXPECT_AFTER(p, "\e[LIb", "b");
	EXPECT_GE(now_ns() - start, 200000000);
}

PANEL_FIXTURE(contrast);

FIXTURE_VARIANT(contrast) {
	enum panel_wiring wiring;
	bool five_volt;
	unsigned int usual, most;
	unsigned int ratio;
};

FIXTURE_VARIANT_ADD(contrast, st7032i) { WIRED_ST7032I, false, 32, 63, 4 };
FIXTURE_VARIANT_ADD(contrast, st7032i_5_v) { WIRED_ST7032I, true, 36, 63, 1 };
FIXTURE_VARIANT_ADD(contrast, us2066) { WIRED_US2066, false, 127, 255, 0 };

TEST_F(contrast, has_the_controllers_range_and_outlasts_a_restart)
{
	struct panel *p = PANEL_PLUG(SMALL, .wiring = variant->wiring,
				     .five_volt = variant->five_volt);
	unsigned int values[] = { 0, variant->most, 0x25 };

	EXPECT_EQ(variant->usual, panel_get_number(p, "contrast"));
	EXPECT_EQ(variant->usual, panel_state(p).contrast);
	EXPECT_EQ(variant->ratio, panel_state(p).controller[0].ext.ratio);
	EXPECT_FALSE(has_setting(p, "color"));
	EXPECT_AFTER(p, "\fa\e[LC", "a");
	panel_reset_counts(p);
	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		ASSERT_SET(p, "contrast", format("%u", values[i]));
		EXPECT_EQ(values[i], panel_state(p).contrast);
	}
	EXPECT_EQ(0, panel_counts(p).changes);
	EXPECT_EQ(0, panel_counts(p).cursor_moves);

	EXPECT_EQ(-EINVAL, panel_set(p, "contrast", format("%u", variant->most + 1)));
	EXPECT_EQ(-EINVAL, panel_set(p, "contrast", "-1"));
	EXPECT_EQ(-EINVAL, panel_set(p, "contrast", "high"));
	EXPECT_SETTING(p, "contrast", "37");
	EXPECT_AFTER(p, "\e[LIb", "b");
	EXPECT_EQ(37, panel_state(p).contrast);
	EXPECT_NO_VIOLATION(p);

	PANEL_INJECT(p, SIM_RESTART);
	sleep_ms(5000);
	EXPECT_DISPLAY(p, "b");
	EXPECT_EQ(37, panel_state(p).contrast);
	panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);
}

TEST_F(contrast, starts_as_the_node_says)
{
	struct panel *p = PANEL_PLUG(SMALL, .wiring = variant->wiring,
				     .five_volt = variant->five_volt,
				     .properties = { "hit,contrast=<51>" });

	EXPECT_SETTING(p, "contrast", "51");
	EXPECT_EQ(51, panel_state(p).contrast);
}

TEST_HARNESS_MAIN
