// SPDX-License-Identifier: GPL-2.0
/* The driver shows the right text on every module and wiring, and keeps to the datasheets. */

#include "common.h"
#include "lib/scene.h"

#define HEART		"000a1f1f0e040000"
#define SCRAMBLES	16

/* The sanitizers' kernel is ten times slower, and gets one case in so many of each loop. */
static unsigned int stride(unsigned int debug_stride)
{
	return on_debug_kernel() ? debug_stride : 1;
}

static const char *describe(const struct panel *p)
{
	return format("%ux%u, model %d%s%s, %u Hz, wiring %d, %d bits, %s", p->columns, p->rows,
		      p->spec.model, p->spec.named ? " named" : "",
		      p->spec.low_voltage ? " at 3 V" : "", p->spec.oscillator_hz, p->spec.wiring,
		      p->spec.eight_bit ? 8 : 4, p->spec.readable ? "polled" : "timed");
}

/* Fills every cell, each row differently, with characters that all ROMs have. */
static bool shows_a_frame(struct panel *p, unsigned int frame)
{
	const char *text = scene_frame(p, frame);

	return !panel_print(p, format("\f%s", text)) && panel_check_text(p, panel_display(p), text);
}

/* Puts a glyph in the first and last cells, and the cursor on the last. */
static bool shows_a_glyph_and_the_cursor(struct panel *p)
{
	int column = p->columns - 1, row = p->rows - 1;
	struct sim_state state;

	if (panel_print(p, format("\e[LG1" HEART ";\e[H\x01\e[Lx%dy%d;\x01\e[Lx%d;\e[LC",
				  column, row, column)))
		return false;

	state = panel_state(p);
	return panel_check_text(p, panel_pixels(p, 0, 0), HEART) &&
	       panel_check_text(p, panel_pixels(p, column, row), HEART) &&
	       state.cursors == 1 && state.cursor_column == column && state.cursor_row == row;
}

static bool switches_the_light(struct panel *p)
{
	if (panel_state(p).config.lines[SIM_LIGHT] == SIM_UNWIRED)
		return true;

	return panel_state(p).light && !panel_print(p, "\e[L-") && !panel_state(p).light;
}

/* What healing sends has to keep to the timing as well. */
static bool heals_and_goes_on(struct panel *p)
{
	uint64_t pulses = panel_counts(p).pulses;

	sleep_ms(panel_get_number(p, "heal_ms"));
	return panel_counts(p).pulses > pulses && !panel_get_number(p, "repairs") &&
	       !panel_print(p, "\e[Hok") && !strncmp(panel_row(p, 0), "ok#", 3);
}

static bool reads_only_if_it_may(struct panel *p)
{
	if (!panel_check_text(p, panel_get(p, "status"), p->spec.readable ? "ok" : "write-only"))
		return false;

	return p->spec.readable ? panel_counts(p).status_reads : !panel_counts(p).rw_high;
}

#define ASSERT_WORKS(check)	ASSERT_TRUE(check) TH_LOG("%s", describe(p))

static void expect_works(struct __test_metadata *_metadata, struct panel_spec spec)
{
	struct panel *p = panel_plug(&spec);

	ASSERT_TRUE(panel_bound(p))
		TH_LOG("%s: %s", describe(p), klog_last(""));
	ASSERT_WORKS(shows_a_frame(p, 0));
	ASSERT_WORKS(shows_a_glyph_and_the_cursor(p));
	ASSERT_WORKS(switches_the_light(p));
	ASSERT_WORKS(heals_and_goes_on(p));
	ASSERT_WORKS(reads_only_if_it_may(p));
	panel_remove_node(p);
	ASSERT_WORKS(panel_check_clean(p));
	panel_remove(p);
}

SPEC_FIXTURE(module);
SPEC(module, bc2004byplch, .model = SIM_ST7066U, .properties = { "hit,character-rom=cyrillic" });
SPEC(module, bc2004dfnojh, .model = SIM_ST7066U);
SPEC(module, bc1604afnhjh, .model = SIM_KS0066, .columns = 16, .low_voltage = true);
SPEC(module, bc2004ayplcu, .model = SIM_KS0066, .properties = { "hit,character-rom=cyrillic" });
SPEC(module, hc204001bnhdwb, .model = SIM_KS0066);

TEST_F_TIMEOUT(module, works_on_both_widths_polled_and_timed_at_any_speed, 600)
{
	static const unsigned int speeds[] = { 110000, 270000, 350000 };
	struct panel_spec spec = variant->spec;

	for (size_t i = 0; i < 4 * ARRAY_SIZE(speeds); i += stride(11)) {
		spec.eight_bit = i & 1;
		spec.readable = i & 2;
		spec.oscillator_hz = speeds[i / 4];
		expect_works(_metadata, spec);
	}
}

#define NAMED_3V(which)	SMALL, .model = (which), .named = true, .low_voltage = true

SPEC_FIXTURE(panel);
SPEC(panel, 8x1, .columns = 8, .rows = 1);
SPEC(panel, 16x1, .columns = 16, .rows = 1);
SPEC(panel, 16x1_split, .columns = 16, .rows = 1, .split_row = true);
SPEC(panel, 16x2, .columns = 16, .rows = 2);
SPEC(panel, 16x4_with_rows_20_apart, .columns = 16, .row_stride = 20);
SPEC(panel, 20x1, .columns = 20, .rows = 1);
SPEC(panel, 20x2, .columns = 20, .rows = 2);
SPEC(panel, 24x2, .columns = 24, .rows = 2);
SPEC(panel, 40x1, .columns = 40, .rows = 1);
SPEC(panel, 40x2, .columns = 40, .rows = 2);
SPEC(panel, 40x4, .columns = 40);
SPEC(panel, 40x4_on_8_bits, .columns = 40, .eight_bit = true);
SPEC(panel, hd44780u_at_3v, NAMED_3V(SIM_HD44780U));
SPEC(panel, ks0066, NAMED_3V(SIM_KS0066));
SPEC(panel, ks0066_on_8_bits, NAMED_3V(SIM_KS0066), .eight_bit = true);
SPEC(panel, st7066u, NAMED_3V(SIM_ST7066U));
SPEC(panel, st7066u_on_8_bits, NAMED_3V(SIM_ST7066U), .eight_bit = true);
SPEC(panel, ws0010_40x2, .model = SIM_WS0010, .columns = 40, .rows = 2);
SPEC(panel, ws0010_20x4_on_8_bits, .model = SIM_WS0010, .eight_bit = true);
SPEC(panel, no_home_on_clear, SMALL, .no_home_on_clear = true);
SPEC(panel, rw_wired_and_no_light, SMALL, .rw_wired = true, .pins = "bl=-");
SPEC(panel, active_low_light, SMALL, .active_low = 1 << SIM_LIGHT);
SPEC(panel, all_active_low, SMALL, .active_low = ~0U, .eight_bit = true, .rw_wired = true);
SPEC(panel, sleeping_gpio, SMALL, .wiring = WIRED_SLEEPING_GPIO);
SPEC(panel, pi5_hd44780u, NAMED_3V(SIM_HD44780U), .wiring = WIRED_PI5);
SPEC(panel, pi5_ks0066, NAMED_3V(SIM_KS0066), .wiring = WIRED_PI5, .eight_bit = true);
SPEC(panel, pi5_st7066u, NAMED_3V(SIM_ST7066U), .wiring = WIRED_PI5);
SPEC(panel, pi5_ws0010, NAMED_3V(SIM_WS0010), .wiring = WIRED_PI5);
SPEC(panel, pi5_40x4, .columns = 40, .wiring = WIRED_PI5);
SPEC(panel, line_by_line, SMALL, .wiring = WIRED_SLEEPING_GPIO, .one_line_at_a_time = true);
SPEC(panel, expander, SMALL, .wiring = WIRED_EXPANDER);
SPEC(panel, expander_400khz, NAMED_3V(SIM_KS0066), .wiring = WIRED_EXPANDER, AT_400_KHZ);
SPEC(panel, backpack, .wiring = WIRED_BACKPACK);
SPEC(panel, backpack_ks0066, NAMED_3V(SIM_KS0066), .wiring = WIRED_BACKPACK, AT_400_KHZ);
SPEC(panel, backpack_st7066u, NAMED_3V(SIM_ST7066U), .wiring = WIRED_BACKPACK, AT_400_KHZ);
SPEC(panel, backpack_ws0010, NAMED_3V(SIM_WS0010), .wiring = WIRED_BACKPACK, AT_400_KHZ);
SPEC(panel, backpack_40x4, .columns = 40, .wiring = WIRED_BACKPACK);

TEST_F_TIMEOUT(panel, works_polled_and_timed_at_110_khz, 120)
{
	struct panel_spec spec = variant->spec;

	spec.oscillator_hz = 110000;
	for (unsigned int timed = 0; timed <= 1; timed += stride(2)) {
		spec.readable = !timed;
		expect_works(_metadata, spec);
	}
}

SPEC_FIXTURE(start);
SPEC(start, timed, SMALL, .model = SIM_KS0066, .no_home_on_clear = true);
SPEC(start, polled, SMALL, .model = SIM_KS0066, .readable = true);
SPEC(start, timed_8_bits, SMALL, .eight_bit = true);
SPEC(start, polled_8_bits, SMALL, .eight_bit = true, .readable = true);
SPEC(start, 40x4, .columns = 40, .readable = true, .wiring = WIRED_BACKPACK, AT_400_KHZ);
SPEC(start, ws0010, SMALL, .model = SIM_WS0010);
SPEC(start, ws0010_polled, SMALL, .model = SIM_WS0010, .readable = true);
SPEC(start, ws0010_8_bits, SMALL, .model = SIM_WS0010, .eight_bit = true);

TEST_F_TIMEOUT(start, from_any_state_in_which_the_controller_was_left, 120)
{
	struct panel_spec spec = variant->spec;
	struct panel *p;
	bool half_sent;

	spec.oscillator_hz = 110000;
	p = panel_plug(&spec);
	for (int seed = 0; seed < SCRAMBLES; seed += stride(8)) {
		ASSERT_EQ(0, panel_unbind(p));
		PANEL_INJECT(p, SIM_SCRAMBLE, .value = seed);
		half_sent = panel_registers(p).low_nibble_next;
		ASSERT_EQ(0, panel_bind(p));
		/* Any first nibble completes the instruction that was left half sent. */
		if (spec.model == SIM_WS0010 && half_sent)
			panel_forgive(p, 1 << SIM_LIVE_CHANGE);
		ASSERT_TRUE(shows_a_frame(p, seed) && !panel_state(p).cursors &&
			    !panel_registers(p).font_table && panel_check_clean(p))
			TH_LOG("seed %d", seed);
	}
}

PANEL_FIXTURE(driver);

TEST_F(driver, a_declared_oscillator_sets_the_timed_waits)
{
	expect_works(_metadata, (struct panel_spec){
		SMALL, .model = SIM_KS0066, .oscillator_hz = 100000,
		.properties = { "hit,min-clock-frequency=<100000>" },
	});
	expect_works(_metadata, (struct panel_spec){
		SMALL, .model = SIM_KS0066, .oscillator_hz = 350000,
		.properties = { "hit,min-clock-frequency=<350000>" },
	});
}

TEST_F(driver, a_module_slower_than_declared_is_caught)
{
	struct panel *p = PANEL_PLUG(SMALL, .oscillator_hz = 20000);

	panel_remove_node(p);
	EXPECT_TRUE(panel_take_violations(p) & 1 << SIM_WRITE_WHILE_BUSY);
}

TEST_F(driver, several_displays_work_at_once)
{
	struct panel *panels[] = {
		PANEL_PLUG(.readable = true),
		PANEL_PLUG(.columns = 16, .rows = 2, .wiring = WIRED_BACKPACK),
		PANEL_PLUG(.columns = 40, .wiring = WIRED_PI5),
	};
	pid_t writers[ARRAY_SIZE(panels)];

	EXPECT_STREQ("/dev/lcd", panels[0]->dev);
	EXPECT_STREQ("/dev/lcd1", panels[1]->dev);
	EXPECT_STREQ("/dev/lcd2", panels[2]->dev);

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		writers[i] = child_fork();
		for (int frame = 0; !writers[i]; frame++)
			if (frame == 3 || !shows_a_frame(panels[i], 20 * i + frame))
				_exit(frame != 3);
	}
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		EXPECT_EQ(0, child_wait(writers[i]));
}

TEST_F(driver, an_alias_pins_the_number)
{
	EXPECT_STREQ("/dev/lcd3", PANEL_PLUG(.alias = "lcd3")->dev);
	EXPECT_STREQ("/dev/lcd", PANEL_PLUG(.wiring = WIRED_BACKPACK, .alias = "lcd0")->dev);
}

TEST_F(driver, the_in_tree_one_works_on_the_same_panel)
{
	EXPECT_TRUE(shows_a_frame(PANEL_PLUG(.driver = DRIVER_IN_TREE), 0));
}

TEST_HARNESS_MAIN
