// SPDX-License-Identifier: GPL-2.0
/* The light on each kind of wiring. Its rules are tested on the host. */

#include "lib/expect.h"
#include "lib/scene.h"

#define ACTIVE_LOW	.active_low = 1 << SIM_LIGHT

SPEC_FIXTURE(light);
SPEC(light, gpio, .wiring = WIRED_GPIO);
SPEC(light, active_low, ACTIVE_LOW);
SPEC(light, active_low_backpack, .wiring = WIRED_BACKPACK, ACTIVE_LOW);
SPEC(light, pwm, .pwm = true);

static bool lit(struct panel *p)
{
	struct sim_state state = panel_state(p);

	return state.light && (!p->spec.pwm || state.pwm_duty_ns);
}

static bool lit_after(struct panel *p, const char *text, unsigned int ms)
{
	if (panel_print(p, text))
		fatal("could not write \"%s\"", escaped(text));
	sleep_ms(ms);
	return lit(p);
}

TEST_F(light, is_switched_and_flashed)
{
	struct panel *p = panel_plug(&variant->spec);

	EXPECT_TRUE(lit(p));
	EXPECT_FALSE(lit_after(p, "\e[L-text", 0));
	EXPECT_TRUE(lit_after(p, "\e[L*", 3800));
	sleep_ms(400);
	EXPECT_FALSE(lit(p));
	EXPECT_DISPLAY(p, "text");
}

PANEL_FIXTURE(backlight);

TEST_F(backlight, healing_wakes_neither_the_light_nor_the_text)
{
	struct panel *p = PANEL_PLUG(.rows = 2);

	ASSERT_SET(p, "heal_ms", "500");
	ASSERT_SET(p, "backlight_timeout_ms", "1000");
	ASSERT_SET(p, "display_timeout_ms", "1000");
	panel_reset_counts(p);
	EXPECT_FALSE(lit_after(p, "text", 3000));
	EXPECT_EQ(1, panel_counts(p).light_changes);
	EXPECT_DISPLAY(p, "");
	ASSERT_SET(p, "wake", "1");
	EXPECT_TRUE(lit(p));
	EXPECT_DISPLAY(p, "text");
}

TEST_F(backlight, half_brightness_outlasts_the_switch)
{
	struct panel *p = PANEL_PLUG(.pwm = true);
	char brightness[STRING_SIZE];

	sprintf(brightness, "%s/brightness", p->backlight);
	EXPECT_EQ(1000000, panel_state(p).pwm_duty_ns);
	ASSERT_EQ(0, file_write(brightness, "50"));
	EXPECT_TRUE(lit_after(p, "text", 0));
	EXPECT_EQ(500000, panel_state(p).pwm_duty_ns);

	EXPECT_FALSE(lit_after(p, "\e[L-", 0));
	ASSERT_EQ(0, file_write(brightness, "25"));
	EXPECT_FALSE(lit(p));
	EXPECT_TRUE(lit_after(p, "\e[L+", 0));
	EXPECT_EQ(250000, panel_state(p).pwm_duty_ns);
}

TEST_F(backlight, a_dimmed_light_can_be_off_at_boot)
{
	struct panel *p = PANEL_PLUG(.pwm = true, .properties = { "hit,backlight-off-at-boot" });

	EXPECT_FALSE(lit(p));
	EXPECT_TRUE(lit_after(p, "\e[L+", 0));
}

TEST_HARNESS_MAIN
