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

#define NAMED_3V(which)	SMALL, .model = (which), .named = true, .low_voltage = true
#define BY_LINE		SMALL, .one_line_at_a_time = true

SPEC_FIXTURE(panel);
SPEC(panel, 8x1, .columns = 8, .rows = 1);
SPEC(panel, 16x1, .columns = 16, .rows = 1);
SPEC(panel, 16x1_split, .columns = 16, .rows = 1, .split_row = true);
SPEC(panel, 16x2, .columns = 16, .rows = 2);
SPEC(panel, 16x4_with_rows_20_apart, .columns = 16, .row_stride = 20);
SPEC(panel, 24x2, .columns = 24, .rows = 2);
SPEC(panel, 40x1, .columns = 40, .rows = 1);
SPEC(panel, 40x2, .columns = 40, .rows = 2);
SPEC(panel, 40x4, .columns = 40);
SPEC(panel, 40x4_on_8_bits, .columns = 40, .eight_bit = true);
SPEC(panel, 16x4_at_350_khz, .columns = 16, .model = SIM_KS0066, .oscillator_hz = 350000);
SPEC(panel, 20x4_unnamed_st7066u, .model = SIM_ST7066U, .oscillator_hz = 270000);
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
SPEC(panel, pi, BY_LINE, .edge_ns = 2000);
SPEC(panel, pi_8_bits_with_e_lowest, BY_LINE, .eight_bit = true, .pins = "e=2");
SPEC(panel, pi_tuned, BY_LINE, .low_voltage = true, .oscillator_hz = 190000, TUNED);
SPEC(panel, pi5_by_line, BY_LINE, .wiring = WIRED_PI5);
SPEC(panel, sleeping_by_line, BY_LINE, .wiring = WIRED_SLEEPING_GPIO);
SPEC(panel, expander, SMALL, .wiring = WIRED_EXPANDER);
SPEC(panel, expander_400khz, NAMED_3V(SIM_KS0066), .wiring = WIRED_EXPANDER, AT_400_KHZ);
SPEC(panel, backpack, .wiring = WIRED_BACKPACK);
SPEC(panel, backpack_ks0066, NAMED_3V(SIM_KS0066), .wiring = WIRED_BACKPACK, AT_400_KHZ);
SPEC(panel, backpack_st7066u, NAMED_3V(SIM_ST7066U), .wiring = WIRED_BACKPACK, AT_400_KHZ);
SPEC(panel, backpack_ws0010, NAMED_3V(SIM_WS0010), .wiring = WIRED_BACKPACK, AT_400_KHZ);
SPEC(panel, backpack_40x4, .columns = 40, .wiring = WIRED_BACKPACK);

TEST_F_TIMEOUT(panel, works_polled_and_timed, 120)
{
	/* In Linux 6.1, gpio-pcf857x sets one line at a time. */
	bool pcf857x_is_by_line = !strncmp(file_read("/proc/sys/kernel/osrelease"), "6.1.", 4);
	struct panel_spec spec = variant->spec;

	spec.oscillator_hz = spec.oscillator_hz ?: 110000;
	for (unsigned int timed = 0; timed <= 1; timed += stride(2)) {
		struct panel *p;
		uint64_t pulses;

		spec.readable = !timed;
		p = panel_plug(&spec);
		ASSERT_TRUE(shows_a_frame(p, 0));
		ASSERT_TRUE(shows_a_glyph_and_the_cursor(p));
		EXPECT_TRUE(panel_state(p).light);
		ASSERT_EQ(0, panel_print(p, "\e[L-"));
		EXPECT_EQ(panel_state(p).config.lines[SIM_LIGHT] == SIM_UNWIRED,
			  panel_state(p).light);

		/* What healing sends has to keep to the timing as well. */
		pulses = panel_counts(p).pulses;
		sleep_ms(panel_get_number(p, "heal_ms"));
		EXPECT_LT(pulses, panel_counts(p).pulses);
		EXPECT_SETTING(p, "repairs", "0");
		EXPECT_TRUE(shows_a_frame(p, 1));

		EXPECT_SETTING(p, "status", timed ? "write-only" : "ok");
		EXPECT_EQ(!timed, panel_counts(p).rw_high > 0);
		/* Only on an expander may the data change as E rises. */
		if (spec.wiring != WIRED_SLEEPING_GPIO &&
		    !(spec.wiring == WIRED_EXPANDER && pcf857x_is_by_line))
			EXPECT_EQ(0, panel_counts(p).late_data);
		ASSERT_TRUE(panel_check_and_remove_all());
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

TEST_F(driver, several_displays_work_at_once)
{
	struct panel *panels[] = {
		PANEL_PLUG(.readable = true),
		PANEL_PLUG(.columns = 16, .rows = 2, .wiring = WIRED_BACKPACK),
		PANEL_PLUG(.columns = 40, .wiring = WIRED_PI5),
	};
	pid_t writers[ARRAY_SIZE(panels)];

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		writers[i] = child_fork();
		for (int frame = 0; !writers[i]; frame++)
			if (frame == 3 || !shows_a_frame(panels[i], 20 * i + frame))
				_exit(frame != 3);
	}
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		EXPECT_EQ(0, child_wait(writers[i]));
}

TEST_HARNESS_MAIN
