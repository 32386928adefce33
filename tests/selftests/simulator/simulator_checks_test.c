// SPDX-License-Identifier: GPL-2.0
/* The checks, counts and faults of the simulator that a script of simulator_test.c cannot show. */

#include "lib/expect.h"
#include "lib/pins.h"

PINS_FIXTURE(check);

TEST_F(check, rs_may_not_move_while_e_is_high)
{
	struct panel *p = PINS_PLUG(.warm = true);

	pins_set(PIN_E);
	pins_set(PIN_E | PIN_RS);
	EXPECT_STREQ("RS or R/W moved while E was high", panel_state(p).last_violation);
	EXPECT_ONLY(p, SIM_ADDRESS_SETUP);
}

TEST_F(check, reading_while_the_host_drives_is_contention)
{
	struct panel *p = PINS_PLUG(.warm = true);

	pins_set(PIN_RW);
	EXPECT_NO_VIOLATION(p);
	pins_set(PIN_RW | PIN_E);
	EXPECT_ONLY(p, SIM_CONTENTION);
}

TEST_F(check, reading_both_controllers_at_once_is_contention)
{
	struct panel *p = PINS_PLUG(.columns = 40, .rows = 4, .warm = true);

	pins_select(PIN_E | PIN_E2);
	pins_read_pulse(0);
	EXPECT_ONLY(p, SIM_CONTENTION);
}

/* The violation says how early the write was, which dates the end of the wait. */
TEST_F(check, an_lcd_needs_40_ms_after_power_and_an_oled_500)
{
	for (uint64_t ms = 40; ms <= 500; ms += 460) {
		struct panel *p = PINS_PLUG(.model = ms == 40 ? SIM_HD44780U : SIM_WS0010);
		unsigned long long early;
		struct sim_state state;
		uint64_t powered;

		PANEL_INJECT(p, SIM_BROWN_OUT);
		powered = panel_state(p).last_fault_ns;
		/* This flips no bit, and dates the latch. */
		PANEL_INJECT(p, SIM_FLIP_DDRAM, .after_edges = 2);
		pins_write_pulse(0x30);
		state = panel_state(p);
		if (sscanf(state.last_violation, "instruction 0x3f came %llu", &early) != 1)
			fatal("the violation reads \"%s\"", state.last_violation);
		EXPECT_ONLY(p, SIM_POWER_ON_WAIT);
		EXPECT_EQ(powered + ms * 1000000, state.last_fault_ns + early);

		sleep_ms(ms);
		pins_write_pulse(0x30);
	}
}

TEST_F(check, a_violation_fails_the_teardown_even_after_its_panel_is_gone)
{
	pid_t child = child_fork();

	if (!child) {
		struct panel *p = PINS_PLUG();

		pins_write_pulse(0x30);
		pins_release();
		close(STDERR_FILENO);
		panel_remove(p);
		_exit(panel_check_and_remove_all() ? 0 : 42);
	}
	EXPECT_EQ(42, child_wait(child));
}

TEST_F(check, the_flag_falls_while_e_is_high)
{
	PINS_PLUG(.clear_us = 8000);
	pins_init();
	pins_write(0, 0x01);
	pins_drive_data(false);
	pins_set(PIN_RW);
	pins_set(PIN_RW | PIN_E);
	EXPECT_EQ(0x80, pins_get(0xf0));
	sleep_ms(8);
	EXPECT_EQ(0x00, pins_get(0xf0));
	pins_set(PIN_RW);
}

TEST_F(check, a_40x4_is_two_controllers)
{
	struct panel *p = PINS_PLUG(.columns = 40, .rows = 4);

	pins_select(PIN_E | PIN_E2);
	pins_init();
	pins_print("a");
	pins_command(0x0e);
	pins_select(PIN_E2);
	pins_print("b");
	EXPECT_DISPLAY(p, "a\n\nab");
	EXPECT_EQ(2, panel_state(p).cursors);
}

/* Whether these nibbles leave a WS0010 in step, when it starts half-way through a byte or not. */
static bool regains_phase(struct panel *p, bool half_way, const char *nibbles)
{
	PANEL_UPSET(p, low_nibble_next, half_way);
	for (; *nibbles; nibbles++) {
		pins_write_pulse((*nibbles - '0') << 4);
		sleep_ms(10);
	}
	return !panel_registers(p).low_nibble_next && panel_registers(p).two_lines;
}

TEST_F(check, only_its_own_sequence_brings_a_ws0010_into_step)
{
	struct panel *p = PINS_PLUG(.model = SIM_WS0010);

	pins_init();
	pins_command(0x08);
	EXPECT_TRUE(regains_phase(p, false, "00000228"));
	EXPECT_TRUE(regains_phase(p, true, "00000228"));
	EXPECT_NO_VIOLATION(p);
	EXPECT_FALSE(regains_phase(p, true, "333228"));
	panel_forgive(p, 1 << SIM_BAD_INSTRUCTION);
}

/* Suites expect 0 of many of these, which means something only if each can count. */
TEST_F(check, operations_are_counted_by_kind)
{
	struct panel *p = PINS_PLUG();
	const struct sim_transfer *seen;
	struct sim_counts counts;

	pins_init();
	panel_reset_counts(p);
	for (int kind = 0; kind < SIM_INSTRUCTIONS; kind++)
		pins_command(1 << kind);
	pins_print("ab");
	EXPECT_EQ(0, panel_counts(p).rw_high);
	pins_read_ram();
	pins_read(0);

	counts = panel_counts(p);
	for (int kind = 0; kind < SIM_INSTRUCTIONS; kind++)
		EXPECT_EQ(1, counts.by_kind[kind]);
	EXPECT_TRUE(counts.instructions == 8 && counts.data_writes == 2 && counts.pulses == 24);
	EXPECT_TRUE(counts.data_reads == 1 && counts.status_reads == 1 && counts.rw_high);
	ASSERT_EQ(12, panel_transfers(p, &seen));
	EXPECT_TRUE(seen[8].rs && !seen[8].read && seen[8].byte == 'a');
	EXPECT_TRUE(!seen[11].rs && seen[11].read);
}

TEST_F(check, only_what_can_be_seen_is_a_change_a_blink_or_a_move_of_the_cursor)
{
	struct panel *p = PINS_PLUG();
	const struct sim_change *seen;

	pins_init();
	pins_command(0x80 | 0x43);
	pins_print("a");
	pins_command(0x0e);
	panel_reset_counts(p);

	/* The same text and an unused glyph, while the cursor hides */
	pins_command(0x0c);
	pins_command(0x40);
	pins_print("\x15");
	pins_command(0x80 | 0x43);
	pins_print("a");
	pins_command(0x0e);
	EXPECT_EQ(0, panel_counts(p).changes + panel_counts(p).cursor_moves);
	pins_command(0x40 | 3);
	EXPECT_EQ(1, panel_counts(p).cursor_moves);

	pins_command(0x08);
	pins_command(0x0c);
	ASSERT_EQ(4, panel_history(p, &seen));
	EXPECT_EQ(SIM_MODE_CHANGE, seen[0].row);
	EXPECT_TRUE(seen[1].row == 1 && seen[1].column == 3 && seen[1].look == ' ');
	EXPECT_TRUE(seen[3].look == 'a' && seen[3].time_ns == panel_counts(p).last_change_ns);
	pins_command(0x01);
	pins_command(0x01);
	EXPECT_EQ(3, panel_counts(p).changes);
	EXPECT_EQ(2, panel_counts(p).blinks);
}

TEST_F(check, a_disarmed_fault_does_not_strike)
{
	struct panel *p = PINS_PLUG();

	PANEL_INJECT(p, SIM_UNPLUG, .after_edges = 1);
	EXPECT_EQ(1, panel_state(p).armed);
	panel_disarm(p);
	pins_init();
	pins_print("c");
	EXPECT_DISPLAY(p, "c");
}

TEST_F(check, a_scramble_follows_its_seed_and_reaches_every_register)
{
	struct panel *p = PINS_PLUG();
	struct sim_memory first, again;
	unsigned int varied = 0;

	PANEL_INJECT(p, SIM_SCRAMBLE, .value = 0);
	first = panel_state(p).controller[0];
	for (int seed = 32; seed >= 0; seed--) {
		PANEL_INJECT(p, SIM_SCRAMBLE, .value = seed);
		again = panel_state(p).controller[0];
		for (size_t i = 0; i < sizeof(first.reg); i++)
			varied |= (((uint8_t *)&first.reg)[i] != ((uint8_t *)&again.reg)[i]) << i;
		EXPECT_EQ(!seed, !memcmp(&first, &again, sizeof(first)));
	}
	EXPECT_EQ((1 << offsetof(struct sim_registers, font_table)) - 1, varied);
}

static int wrong_reads(unsigned int rs)
{
	int wrong = 0;

	for (int i = 0; i < 60; i++) {
		pins_command(0x81);
		wrong += rs ? pins_read_ram() != 'b' : pins_read(0) != 1;
	}
	return wrong;
}

TEST_F(check, bad_reads_spoil_their_share_and_no_write)
{
	struct panel *p = PINS_PLUG();
	int wrong;

	pins_init();
	pins_print("ab");
	PANEL_INJECT(p, SIM_BAD_RAM_READS, .value = 500, .at = 7);
	wrong = wrong_reads(PIN_RS);
	EXPECT_TRUE(wrong > 15 && wrong < 45);
	EXPECT_EQ(0, wrong_reads(0));
	PANEL_INJECT(p, SIM_BAD_READS, .value = 1000);
	EXPECT_EQ(120, wrong_reads(0) + wrong_reads(PIN_RS));
	pins_print("c");
	EXPECT_DISPLAY(p, "abc");
	PANEL_INJECT(p, SIM_MEND);
	EXPECT_EQ(0, wrong_reads(PIN_RS));
}

TEST_HARNESS_MAIN
