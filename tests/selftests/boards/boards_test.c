// SPDX-License-Identifier: GPL-2.0
/* What every I2C board gets: text, healing, and manners on the bus. */

#include <errno.h>
#include <signal.h>

#include "lib/pins.h"
#include "lib/scene.h"
#include "panel/common.h"

#define HEAL_MS		2000
#define LONGEST_MESSAGE	32
#define STATES		6

FIXTURE(board) {
	struct panel *p;
};

FIXTURE_VARIANT(board) {
	struct panel_spec spec;
};

#define BOARD(name, kind, width, height, ...) FIXTURE_VARIANT_ADD(board, name) \
	{ .spec = { .wiring = kind, .columns = width, .rows = height, __VA_ARGS__ } }
#define FAST	.i2c_hz = 400000
#define SMBUS	.adapter = SIM_I2C_SMBUS
#define SLOW	.oscillator_hz = 110000, .clear_us = 4500
#define ODD	.pins = "rs=7 e=6 d4=5 d5=4 d6=3 d7=2 bl=1", .active_low = 1 << SIM_LIGHT
#define UNTOLD	FAST, .no_i2c_hz_property = true
#define WIDE_HK	"rs=4 rw=5 e=7 d4=0 d5=1 d6=2 d7=3 bl=6"

BOARD(mcp23008, WIRED_MCP23008, 20, 4, SLOW);
BOARD(mcp23008_smbus, WIRED_MCP23008, 16, 2, SLOW, FAST, SMBUS);
BOARD(mcp23008_readable, WIRED_MCP23008, 16, 2, FAST, .pins = WIDE_HK, .readable = true);
BOARD(mcp23008_ws0010, WIRED_MCP23008, 16, 2, FAST, .model = SIM_WS0010, .max_message = 7, ODD);
BOARD(plate, WIRED_PLATE, 16, 2, SLOW, FAST);
BOARD(plate_readable_smbus, WIRED_PLATE, 16, 2, SMBUS, .readable = true);
BOARD(plate_sainsmart, WIRED_PLATE, 16, 2, .pins = "bl=5", .active_low = 1 << SIM_LIGHT);
BOARD(aip31068, WIRED_AIP31068, 20, 4, .light_chip = SIM_PCA9633);
BOARD(aip31068_400_khz, WIRED_AIP31068, 16, 2, FAST, .light_chip = SIM_SGM31323);
BOARD(aip31068_smbus, WIRED_AIP31068, 16, 2, FAST, SMBUS, .light_chip = SIM_SN3193);
BOARD(aip31068_speed_unstated, WIRED_AIP31068, 16, 2, UNTOLD, .light_chip = SIM_LIGHT_2D);
BOARD(st7032i, WIRED_ST7032I, 8, 2, .max_message = 5);
BOARD(st7032i_5_v, WIRED_ST7032I, 16, 2, FAST, .five_volt = true);
BOARD(us2066, WIRED_US2066, 20, 4, FAST);
BOARD(us2066_5_v, WIRED_US2066, 16, 2, SMBUS, .five_volt = true, .sequential_segments = true);
BOARD(us2066_four_line_mode, WIRED_US2066, 20, 2, .four_line_mode = true, .i2c_address = 0x3d);

FIXTURE_SETUP(board)
{
	self->p = panel_plug(&variant->spec);
	ASSERT_TRUE(panel_bound(self->p));
}

FIXTURE_TEARDOWN(board)
{
	PANEL_TEARDOWN();
}

static bool has_sitronix_rom(struct panel *p)
{
	return p->spec.wiring == WIRED_ST7032I || p->spec.wiring == WIRED_US2066;
}

static const char *healthy_status(struct panel *p)
{
	return p->spec.readable ? "ok" : "write-only";
}

/* ROM characters, a user's glyph, a drawn one and a cursor. */
static bool shows_scene(struct panel *p)
{
	const char *picture = has_sitronix_rom(p) ? "21\xf2 \x84\n{box}{€}" :
						    "21\xdf \xe1\n{box}{€}";

	return scene_print(p, "\f\e[LG1" BOX ";21° ä\n\x01€\e[LC", picture) &&
	       panel_check_text(p, scene_cursor(p), "2 1") && panel_state(p).light;
}

TEST_F_TIMEOUT(board, shows_text_and_leaves_it_alone, TIMEOUT_S)
{
	struct panel *p = self->p;
	struct sim_counts counts;

	EXPECT_SETTING(p, "status", healthy_status(p));
	EXPECT_AFTER(p, format("\f%s", scene_frame(p, 0)), scene_frame(p, 0));
	EXPECT_AFTER(p, "\f" EIGHT_BLOCKS, EIGHT_BLOCKS_DRAWN);
	EXPECT_AFTER(p, "\e[Ld", "");
	EXPECT_AFTER(p, "\e[LD\e[LIa\nb\e[Lb\e[L+", "a\nb");
	ASSERT_TRUE(shows_scene(p));
	EXPECT_GE(LONGEST_MESSAGE, panel_counts(p).i2c_longest);

	panel_reset_counts(p);
	sleep_ms(10000);
	counts = panel_counts(p);
	EXPECT_LT(0, counts.instructions);
	EXPECT_EQ(0, counts.blinks);
	EXPECT_EQ(0, counts.changes);
	EXPECT_EQ(0, counts.light_changes);
	EXPECT_EQ(0, counts.contrast_changes);
	EXPECT_EQ(0, counts.cursor_moves);
	EXPECT_EQ(0, counts.by_kind[SIM_CLEAR]);
	EXPECT_EQ(p->spec.readable, counts.rw_high > 0);
	EXPECT_GE(LONGEST_MESSAGE, counts.i2c_longest);
	EXPECT_SETTING(p, "repairs", "0");
}

/*
 * An expander may be found with E high and its other pins anywhere. Putting them
 * right then breaks some timing of a pulse that the driver never began, and the
 * initialisation that follows makes that harmless.
 */
#define STRAY_PIN_VIOLATIONS \
	(1 << SIM_ADDRESS_SETUP | 1 << SIM_ADDRESS_HOLD | 1 << SIM_DATA_HOLD)

static void forgive_the_mending(struct panel *p)
{
	bool mcp = p->spec.wiring == WIRED_MCP23008 || p->spec.wiring == WIRED_PLATE;

	panel_forgive(p, SIM_PROTOCOL_VIOLATIONS | (mcp ? STRAY_PIN_VIOLATIONS : 0));
}

TEST_F_TIMEOUT(board, starts_from_any_state_of_its_registers, TIMEOUT_S)
{
	struct panel *p = self->p;
	struct sight sight;

	ASSERT_TRUE(shows_scene(p));
	sight = sight_take(p);
	for (unsigned int i = 0, first = STATES * env_number("TEXTLCD_SEED", 1); i < STATES; i++) {
		ASSERT_EQ(0, panel_unbind(p));
		if (panel_state(p).chip_registers)
			PANEL_INJECT(p, SIM_SCRAMBLE_CHIP, .value = first + i);
		PANEL_INJECT(p, SIM_SCRAMBLE, .value = first + i);
		sleep_ms(10);
		ASSERT_EQ(0, panel_bind(p));
		ASSERT_TRUE(shows_scene(p) && sight_check(p, &sight))
			TH_LOG("state %u", first + i);

		/* What gets a controller out of an unknown state means something else in it. */
		forgive_the_mending(p);
		ASSERT_TRUE(panel_check_clean(p))
			TH_LOG("state %u", first + i);
	}
}

TEST_F_TIMEOUT(board, comes_back_after_losing_power, TIMEOUT_S)
{
	static const struct sim_fault faults[] = {
		{ .kind = SIM_BROWN_OUT },
		{ .kind = SIM_RESTART },
		/* The worst moment: it is deaf to the refresh that has just begun. */
		{ .kind = SIM_RESTART, .after_edges = 1 },
	};
	struct panel *p = self->p;
	struct sight sight;

	ASSERT_SET(p, "heal_ms", format("%u", HEAL_MS));
	ASSERT_TRUE(shows_scene(p));
	sight = sight_take(p);
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		panel_inject(p, faults[i]);
		while (panel_state(p).armed)
			sleep_ms(HEAL_MS / 8);
		ASSERT_TRUE(heals_as_documented(p, &sight, HEAL_MS))
			TH_LOG("fault %zu", i);
	}
	forgive_the_mending(p);

	sleep_ms(HEAL_MS);
	klog_mark();
	PANEL_INJECT(p, SIM_UNPLUG);
	sleep_ms(HEAL_MS);
	EXPECT_SETTING(p, "status", "no-answer");
	EXPECT_EQ(-EIO, panel_print(p, "\e[Lx0y0;9\e[Lx2y1;"));
	sleep_ms(HEAL_MS);
	EXPECT_EQ(1, klog_count("textlcd"));

	/* The worst moment to come back is just after a refresh has missed it. */
	for (panel_reset_counts(p); !panel_counts(p).i2c_messages;)
		sleep_ms(10);
	PANEL_INJECT(p, SIM_MEND);
	sight.looks[0][0] += '9' - '2';
	EXPECT_TRUE(sight_regained(p, &sight, HEAL_MS));
	forgive_the_mending(p);
	sleep_ms(HEAL_MS);
	EXPECT_SETTING(p, "status", healthy_status(p));
}

PANEL_FIXTURE(boards);

static const enum panel_wiring kinds[] = {
	WIRED_MCP23008, WIRED_PLATE, WIRED_AIP31068, WIRED_ST7032I, WIRED_US2066, WIRED_BACKPACK,
};

TEST_F_TIMEOUT(boards, a_neighbour_waits_behind_one_short_message_at_most, TIMEOUT_S)
{
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		struct panel *p = PANEL_PLUG(.wiring = kinds[i], .rows = 2);
		int neighbour = port_open(p, SIM_NEIGHBOUR_ADDRESS);
		pid_t writer = child_fork();
		uint64_t random = 1;
		uint8_t byte;

		for (unsigned int n = 0; !writer; n++)
			if (panel_print(p, format("\f%s", scene_frame(p, n))))
				fatal("a frame was refused");

		for (panel_reset_counts(p); panel_counts(p).data_writes < 6 * 40;) {
			ASSERT_EQ(1, read(neighbour, &byte, 1));
			sleep_us(random_below(&random, 4000));
		}
		EXPECT_LT(0, panel_counts(p).i2c_held_up);
		EXPECT_GE(LONGEST_MESSAGE, panel_counts(p).i2c_held_up);
		kill(writer, SIGKILL);
		EXPECT_EQ(128 + SIGKILL, child_wait(writer));
		close(neighbour);
		panel_remove(p);
	}
}

TEST_F_TIMEOUT(boards, one_that_is_plugged_in_after_the_probe_comes_up, TIMEOUT_S)
{
	/* A backpack's chip stays when its module is unplugged. */
	for (size_t i = 0; kinds[i] != WIRED_BACKPACK; i++) {
		struct panel *p = PANEL_PLUG(.wiring = kinds[i], .rows = 2, .no_node = true,
					     .light_chip = kinds[i] == WIRED_AIP31068 ?
							   SIM_PCA9633 : SIM_NO_LIGHT_CHIP);

		PANEL_INJECT(p, SIM_UNPLUG);
		panel_add_node(p);
		ASSERT_TRUE(panel_bound(p));
		EXPECT_EQ(-EIO, panel_print(p, "\flate"));
		EXPECT_SETTING(p, "status", "no-answer");
		PANEL_INJECT(p, SIM_MEND);
		sleep_ms(5000);
		EXPECT_DISPLAY(p, "late");
		EXPECT_EQ(1, panel_state(p).light);
		panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);
		panel_remove(p);
	}
}

/* Other software expects BANK=0, and a pointer that steps. */
TEST_F(boards, an_mcp230xx_is_left_with_iocon_as_at_power_on)
{
	for (enum panel_wiring kind = WIRED_MCP23008; kind <= WIRED_PLATE; kind++) {
		struct panel *p = PANEL_PLUG(.wiring = kind, .rows = 2);

		EXPECT_NE(0, panel_chip(p, 0x20).registers[SIM_MCP_IOCON]);
		ASSERT_EQ(0, panel_unbind(p));
		EXPECT_EQ(0, panel_chip(p, 0x20).registers[SIM_MCP_IOCON]);
		EXPECT_EQ(0, panel_state(p).light);
		EXPECT_DISPLAY(p, "");
		panel_remove(p);
	}
}

/* It fails late, for want of a name, and finds the chip as a crash would leave it. */
TEST_F(boards, a_probe_that_fails_leaves_a_plate_at_bank_0)
{
	struct panel *p;

	PANEL_PLUG();
	p = PANEL_PLUG(.wiring = WIRED_PLATE, .rows = 2, .alias = "lcd0", .no_node = true);
	PANEL_INJECT(p, SIM_SET_CHIP_REGISTER, .at = SIM_MCP_IOCON, .value = 0xa0);
	panel_add_node(p);
	ASSERT_FALSE(panel_bound(p));
	EXPECT_EQ(0, panel_chip(p, 0x20).registers[SIM_MCP_IOCON]);
}

TEST_F_TIMEOUT(boards, a_message_that_is_cut_short_is_made_good, TIMEOUT_S)
{
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		struct panel *p = PANEL_PLUG(.wiring = kinds[i], .columns = 8, .rows = 2);

		ASSERT_SET(p, "heal_ms", "0");
		for (unsigned int edge = 1; edge < 5; edge++) {
			EXPECT_AFTER(p, "\fT=199", "T=199");
			PANEL_INJECT(p, SIM_NO_ACK, .after_edges = edge);
			EXPECT_EQ(-EIO, panel_print(p, "\fT=200"));
			PANEL_INJECT(p, SIM_MEND);
			EXPECT_AFTER(p, " C", "T=200 C");
		}
		panel_remove(p);
	}
}

TEST_F_TIMEOUT(boards, each_register_of_an_st7032i_or_us2066_is_restored, TIMEOUT_S)
{
	for (enum panel_wiring kind = WIRED_ST7032I; kind <= WIRED_US2066; kind++) {
		struct panel *p = PANEL_PLUG(.wiring = kind, .columns = 8, .rows = 2);
		struct sight sight;

		ASSERT_SET(p, "heal_ms", format("%u", HEAL_MS));
		ASSERT_TRUE(shows_scene(p));
		sight = sight_take(p);
		for (unsigned int at = 0; at < sizeof(sight.ext); at++) {
			uint8_t value = ((uint8_t *)&sight.ext)[at];

			/* Of what a US2066 can await, 3 is a contrast. */
			PANEL_INJECT(p, SIM_SET_EXTENDED, .at = at, .value = value ^ 0xf3);
			ASSERT_TRUE(heals_as_documented(p, &sight, HEAL_MS))
				TH_LOG("byte %u of struct sim_extended", at);
		}
		forgive_the_mending(p);
		panel_remove(p);
	}
}

TEST_HARNESS_MAIN
