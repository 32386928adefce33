// SPDX-License-Identifier: GPL-2.0
/*
 * Modules and wires that are worse than their datasheets, under an untouched node.
 * A slow CPU would hide a wait that is too short, so this suite gets the fast one.
 */

#include "common.h"

#define HEAL_MS		5000
#define RETRY_MS	30000
#define FELL_BACK	"read-back keeps failing"

#define WORST		.oscillator_hz = 110000, .edge_ns = 2000, .low_voltage = true
#define KS0066		.model = SIM_KS0066
#define READABLE	.readable = true
#define ST7066U		.model = SIM_ST7066U, .late_flag = true
#define DECLARED_350_KHZ .properties = { "hit,min-clock-frequency=<350000>" }
#define DELAY_15_US	.properties = { "hit,edge-delay-ns=<15000>" }

/* Every cell changes. Each has to be written once and never be seen wrong. */
static void expect_frames(struct __test_metadata *_metadata, struct panel *p, unsigned int count)
{
	static const char *const frames[] = { "12345678\nabcdefgh", "ABCDEFGH\n87654321" };
	static unsigned int shown;

	while (count--) {
		const char *frame = frames[shown++ % ARRAY_SIZE(frames)];

		panel_reset_counts(p);
		ASSERT_EQ(0, panel_print(p, format("\f%s", frame)));
		ASSERT_DISPLAY(p, frame);
		EXPECT_GE(16, panel_counts(p).changes);
	}
}

static void expect_steady(struct __test_metadata *_metadata, struct panel *p, unsigned int ms)
{
	panel_reset_counts(p);
	sleep_ms(ms);
	EXPECT_LT(0, panel_counts(p).pulses);
	EXPECT_EQ(0, panel_counts(p).changes);
	EXPECT_EQ(0, panel_counts(p).blinks);
}

static struct panel *plug_small(struct panel_spec spec)
{
	spec.columns = 8;
	spec.rows = 2;
	return panel_plug(&spec);
}

SPEC_FIXTURE(module);
#define ON(name, ...) \
	SPEC(module, name, WORST, KS0066, .clear_us = 4500, __VA_ARGS__); \
	SPEC(module, name##_readable, WORST, KS0066, .clear_us = 4500, READABLE, __VA_ARGS__); \
	SPEC(module, name##_at_60_khz, .oscillator_hz = 60000, KS0066, READABLE, __VA_ARGS__)
ON(gpio, .wiring = WIRED_GPIO);
ON(gpio_8_bits, .eight_bit = true);
ON(pi5, .wiring = WIRED_PI5);
ON(expander, .wiring = WIRED_EXPANDER, AT_400_KHZ);
ON(backpack, .wiring = WIRED_BACKPACK);
ON(backpack_400_khz, .wiring = WIRED_BACKPACK, AT_400_KHZ);
ON(plate_400_khz, .wiring = WIRED_PLATE, AT_400_KHZ);
SPEC(module, long_clear_when_tuned, .clear_us = 4500, TUNED);
SPEC(module, slow_clear_at_110_khz, .oscillator_hz = 110000, .clear_us = 9000);
SPEC(module, slow_clear_at_140_khz, .oscillator_hz = 140000, .clear_us = 8600, .eight_bit = true);
SPEC(module, slow_clear_on_a_backpack, .wiring = WIRED_BACKPACK, .clear_us = 9000, AT_400_KHZ);
SPEC(module, slow_clear_readable, .oscillator_hz = 110000, .clear_us = 9000, .readable = true);
SPEC(module, as_slow_as_the_in_tree_driver_takes, .oscillator_hz = 96000, .clear_us = 4300);
SPEC(module, short_clear_at_60_khz, .oscillator_hz = 60000, .clear_us = 1500, .readable = true);
SPEC(module, declared_350_khz, KS0066, .oscillator_hz = 350000, DECLARED_350_KHZ);
SPEC(module, edges_of_15_us, .edge_ns = 15000, .readable = true, DELAY_15_US);
SPEC(module, stock_node, .edge_ns = 21000, STOCK_NODE);
SPEC(module, stock_node_on_a_pi5, .edge_ns = 21000, .wiring = WIRED_PI5, STOCK_NODE);
SPEC(module, stock_node_sleeping, .edge_ns = 21000, .wiring = WIRED_SLEEPING_GPIO, STOCK_NODE);
SPEC(module, stock_i2c, .edge_ns = 21000, .wiring = WIRED_EXPANDER, .i2c_hz = 1000000, STOCK_NODE);
SPEC(module, finds_slow_edges, .edge_ns = 3000, READABLE);
SPEC(module, finds_them_on_a_stock_node, .edge_ns = 21000, READABLE, STOCK_NODE);
SPEC(module, finds_them_when_tuned, .edge_ns = 8000, .eight_bit = true, READABLE, TUNED);
SPEC(module, finds_them_on_a_ws0010, .edge_ns = 21000, .model = SIM_WS0010, READABLE);
SPEC(module, tuned_on_a_pi5, .wiring = WIRED_PI5, .low_voltage = true, TUNED);
SPEC(module, unnamed_st7066u, ST7066U, .readable = true);
SPEC(module, unnamed_st7066u_at_60_khz, ST7066U, .oscillator_hz = 60000, .readable = true);
SPEC(module, noritake, .high_nibble_while_busy = true, .readable = true);
SPEC(module, ws0010, .model = SIM_WS0010, WORST);
SPEC(module, ws0010_tuned, .model = SIM_WS0010, .readable = true, TUNED);

TEST_F_TIMEOUT(module, is_right, TIMEOUT_S)
{
	struct panel_spec spec = variant->spec;
	struct panel *p;

	/* Under the sanitizers only Home is long enough to time, so it must tell the speed. */
	if (on_debug_kernel() && spec.oscillator_hz == 60000)
		spec.clear_us = 0;
	p = plug_small(spec);
	/* Only trying can tell that the wires are slower than the driver was told. */
	if (spec.readable && spec.edge_ns > (unsigned int)panel_get_number(p, "edge_delay_ns"))
		panel_take_violations(p);

	expect_frames(_metadata, p, 2);
	expect_steady(_metadata, p, HEAL_MS + 500);
	expect_frames(_metadata, p, 1);
	EXPECT_SETTING(p, "status", spec.readable ? "ok" : "write-only");
	EXPECT_SETTING(p, "repairs", "0");
}

SPEC_FIXTURE(cursor);
SPEC(cursor, timed, .wiring = WIRED_GPIO);
SPEC(cursor, readable, .readable = true);
SPEC(cursor, eight_bits, .eight_bit = true, .readable = true);
SPEC(cursor, ws0010, .model = SIM_WS0010);
SPEC(cursor, backpack, .wiring = WIRED_BACKPACK);
SPEC(cursor, us2066, .wiring = WIRED_US2066);

TEST_F_TIMEOUT(cursor, is_only_ever_seen_in_its_cell, TIMEOUT_S)
{
	struct panel *p = plug_small(variant->spec);

	/* At address 0 the nibbles are equal, so that even the update's check needs the counter. */
	ASSERT_EQ(0, panel_print(p, "\fone é\ntwo\e[H\e[LC"));
	panel_reset_counts(p);
	ASSERT_EQ(0, panel_print(p, "\e[Lx2y1;x\e[H"));
	EXPECT_EQ(0, panel_counts(p).cursor_moves);

	ASSERT_EQ(0, panel_print(p, "\e[Lx5y1;\e[LB"));
	panel_reset_counts(p);
	sleep_ms(HEAL_MS + 500);
	ASSERT_EQ(0, panel_set(p, "heal_ms", "0") ?: panel_sync(p));
	EXPECT_LT(0, panel_counts(p).by_kind[SIM_HOME]);
	EXPECT_EQ(0, panel_counts(p).cursor_moves);
	EXPECT_EQ(5, panel_state(p).cursor_column);
	EXPECT_EQ(1, panel_state(p).cursor_row);
}

PANEL_FIXTURE(noisy);
FIXTURE_VARIANT(noisy) {
	struct sim_fault fault;
	struct panel_spec spec;
};

#define NOISY(name, what, per_mille, ...) FIXTURE_VARIANT_ADD(noisy, name) \
	{ { .kind = what, .value = per_mille, .at = 1 }, { SMALL, READABLE, __VA_ARGS__ } }
NOISY(ram_on_gpio, SIM_BAD_RAM_READS, 500);
NOISY(all_on_gpio, SIM_BAD_READS, 400);
NOISY(all_on_a_backpack, SIM_BAD_READS, 400, .wiring = WIRED_BACKPACK, AT_400_KHZ);
NOISY(all_on_a_ws0010, SIM_BAD_READS, 400, .model = SIM_WS0010);

TEST_F_TIMEOUT(noisy, bad_reads_lead_to_fixed_waits_for_a_while, TIMEOUT_S)
{
	struct panel *p = panel_plug(&variant->spec);

	expect_frames(_metadata, p, 1);
	klog_mark();
	panel_inject(p, variant->fault);
	expect_steady(_metadata, p, 2 * HEAL_MS);
	EXPECT_SETTING(p, "status", "write-only");
	EXPECT_SETTING(p, "pacing", "timed");

	expect_frames(_metadata, p, 2);
	EXPECT_EQ(0, panel_counts(p).status_reads);
	expect_steady(_metadata, p, RETRY_MS + HEAL_MS);
	EXPECT_LT(0, panel_counts(p).status_reads);
	EXPECT_SETTING(p, "status", "write-only");

	/* It goes on healing meanwhile. */
	PANEL_INJECT(p, SIM_FLIP_DDRAM, .at = 0, .value = 0x80);
	sleep_ms(HEAL_MS);
	EXPECT_EQ(0, panel_row(p, 0)[0] & 0x80);

	PANEL_INJECT(p, SIM_MEND);
	expect_steady(_metadata, p, RETRY_MS + HEAL_MS);
	EXPECT_SETTING(p, "status", "ok");
	EXPECT_EQ(1, klog_count(FELL_BACK));
	EXPECT_EQ(1, klog_count("textlcd"));
}

PANEL_FIXTURE(slow);

/* On wires and a module that the defaults do not suit, with no new probe. */
TEST_F_TIMEOUT(slow, slower_timings_take_effect_at_once, TIMEOUT_S)
{
	struct panel *p = PANEL_PLUG(SMALL, .edge_ns = 15000, .oscillator_hz = 60000);

	ASSERT_EQ(0, panel_print(p, "\fkept\ntext"));
	ASSERT_EQ(0, panel_set(p, "edge_delay_ns", "15000") ?: panel_sync(p));
	EXPECT_NE(0, panel_take_violations(p));
	ASSERT_EQ(0, panel_set(p, "oscillator", "60000") ?: panel_sync(p));
	EXPECT_DISPLAY(p, "kept\ntext");
	expect_frames(_metadata, p, 2);
	expect_steady(_metadata, p, HEAL_MS);
}

TEST_F_TIMEOUT(slow, the_flag_follows_an_oscillator_that_drifts, TIMEOUT_S)
{
	static const unsigned int speeds[] = { 200000, 110000, 60000, 150000, 350000, 70000 };
	struct panel *p = PANEL_PLUG(SMALL, .readable = true);

	for (size_t i = 0; i < ARRAY_SIZE(speeds); i++) {
		PANEL_INJECT(p, SIM_DRIFT, .value = speeds[i]);
		expect_frames(_metadata, p, 2);
		expect_steady(_metadata, p, HEAL_MS);
		ASSERT_EQ(0, panel_sync(p));
	}
	EXPECT_SETTING(p, "status", "ok");
	EXPECT_SETTING(p, "repairs", "0");
}

TEST_F_TIMEOUT(slow, without_polls_a_drift_is_made_good_within_the_update, TIMEOUT_S)
{
	struct panel *p = PANEL_PLUG(SMALL, .wiring = WIRED_BACKPACK, AT_400_KHZ, .readable = true);

	PANEL_INJECT(p, SIM_DRIFT, .value = 60000);
	ASSERT_EQ(0, panel_print(p, "\fslower\nnow"));
	EXPECT_DISPLAY(p, "slower\nnow");
	/* Nothing could have told the driver before that update. */
	panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);

	expect_frames(_metadata, p, 2);
	expect_steady(_metadata, p, HEAL_MS + 500);
	EXPECT_SETTING(p, "status", "ok");
}

TEST_F_TIMEOUT(slow, a_late_flag_is_read_early_only_once, TIMEOUT_S)
{
	struct panel *p = PANEL_PLUG(SMALL, .model = SIM_ST7066U, .late_flag = true,
				     .readable = true);

	EXPECT_GE(1, panel_counts(p).early_polls);
	expect_frames(_metadata, p, 1);
	sleep_ms(HEAL_MS + 500);
	EXPECT_EQ(0, panel_counts(p).early_polls);
}

TEST_F_TIMEOUT(slow, a_flag_that_is_misjudged_during_a_fault_is_learnt_again, TIMEOUT_S)
{
	struct panel *p = PANEL_PLUG(SMALL, ST7066U, .oscillator_hz = 110000, .readable = true);

	/* Through the initialisation, up to the first Home and the read that follows it. */
	for (unsigned int edge = 28; edge < 56; edge += 2) {
		PANEL_INJECT(p, SIM_BUSY_STUCK, .after_edges = edge);
		PANEL_INJECT(p, SIM_MEND, .after_edges = edge + 4);
		panel_print(p, "\e[LI");
		/* The update that finds it out is spoilt, and drawn again. */
		ASSERT_EQ(0, panel_print(p, "\e[Lc\e[Lb\fspoilt\nor not"));
		ASSERT_DISPLAY(p, "spoilt\nor not");
		panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);

		expect_frames(_metadata, p, 1);
		EXPECT_NO_VIOLATION(p);
	}
}

TEST_F(slow, pacing_says_whether_each_character_is_polled_for)
{
	struct panel *panels[] = {
		PANEL_PLUG(SMALL),
		PANEL_PLUG(SMALL, .readable = true),
		PANEL_PLUG(SMALL, .readable = true, .wiring = WIRED_PI5),
		PANEL_PLUG(SMALL, .readable = true, .wiring = WIRED_BACKPACK),
		PANEL_PLUG(SMALL, .readable = true, .model = SIM_ST7066U, .named = true),
	};

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		expect_frames(_metadata, panels[i], 2);
		EXPECT_SETTING(panels[i], "pacing",
			       panel_counts(panels[i]).status_reads >= 16 ? "busy-flag" : "timed");
	}
}

TEST_F(slow, a_ws0010_shows_the_right_text_under_every_rom)
{
	/* The font table, and the code in it of ä; none is 01. Glyphs read as 8 and up. */
	static const struct {
		const char *rom;
		bool eight_bit;
		unsigned int table;
		const char *shown;
	} cases[] = {
		{ "a00", false, 0, "\xe1" },
		{ "european", true, 3, "\x84" },
		{ "a02", true, 3, "\x84" },
		{ "european", false, 0, "\xe1" },
		{ "a02", false, 0, "\xe1" },
		{ "cyrillic", false, 2, "\x0f" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct panel *p = PANEL_PLUG(SMALL, .model = SIM_WS0010,
					     .eight_bit = cases[i].eight_bit, .properties = {
			strdupa(format("hit,character-rom=%s", cases[i].rom)) });

		ASSERT_EQ(0, panel_print(p, "ä"));
		EXPECT_DISPLAY(p, cases[i].shown);
		EXPECT_EQ(cases[i].table, panel_registers(p).font_table);
		EXPECT_SETTING(p, "rom", cases[i].rom);
		panel_remove(p);
	}
}

TEST_HARNESS_MAIN
