// SPDX-License-Identifier: GPL-2.0
/* Each upset of the controller is mended unaided, and a healthy screen is left alone. */

#include "common.h"

#define GLYPH		"0e1b1111111f1f00"
#define NAMED_ST7066U	SMALL, .model = SIM_ST7066U, .named = true
#define REGISTER(field)	offsetof(struct sim_registers, field)

/*
 * An expander that restarts raises all its pins, unknown to the host, whose
 * next byte then lowers several at once.
 */
#define EXPANDER_RESET_VIOLATIONS \
	(1 << SIM_ADDRESS_SETUP | 1 << SIM_ADDRESS_HOLD | 1 << SIM_CONTENTION)

FIXTURE(wiring) {
	struct panel *p;
	unsigned int heal_ms;
	bool on_i2c;
	unsigned int controllers;
};

FIXTURE_VARIANT(wiring) { struct panel_spec spec; };

SPEC(wiring, polled, .columns = 16, .rows = 2, .model = SIM_KS0066, .readable = true);
SPEC(wiring, timed, SMALL, .model = SIM_KS0066, .oscillator_hz = 190000, .rw_wired = true);
SPEC(wiring, polled_8bit, NAMED_ST7066U, .eight_bit = true, .readable = true);
SPEC(wiring, timed_8bit, SMALL, .eight_bit = true, .no_home_on_clear = true);
SPEC(wiring, timed_40x4, .columns = 40, .rows = 4);
SPEC(wiring, timed_ws0010, SMALL, .model = SIM_WS0010);
SPEC(wiring, expander, SMALL, .wiring = WIRED_EXPANDER);
SPEC(wiring, backpack, .columns = 20, .rows = 4, .wiring = WIRED_BACKPACK);

FIXTURE_SETUP(wiring)
{
	const struct panel_spec *spec = &variant->spec;

	self->p = panel_plug(spec);
	self->controllers = panel_state(self->p).config.controllers;
	self->on_i2c = spec->wiring == WIRED_EXPANDER || spec->wiring == WIRED_BACKPACK;
	/* A refresh over I2C is slow, and an OLED needs 500 ms after a brown-out. */
	self->heal_ms = self->on_i2c || spec->model == SIM_WS0010 ? 2000 : 500;
	ASSERT_EQ(0, panel_set(self->p, "heal_ms", format("%u", self->heal_ms)));
}

FIXTURE_TEARDOWN(wiring)
{
	EXPECT_EQ(0, panel_counts(self->p).atomic_calls);
	if (!variant->spec.readable)
		EXPECT_EQ(0, panel_counts(self->p).rw_high);
	PANEL_TEARDOWN();
}

/* ROM characters, a user's glyph, a drawn one and a cursor, on each controller. */
static struct sight show_scene(struct __test_metadata *_metadata, struct panel *p)
{
	const char *text = "top \x01\\\nbottom", *shown = "top \x09\x0f\nbottom";

	if (p->rows == 4) {
		text = "top \x01\\\nbottom\nlow \x01\\\nlast";
		shown = "top \x09\x0f\nbottom\nlow \x09\x0f\nlast";
	}
	EXPECT_EQ(0, panel_print(p, format("\f\e[LG1" GLYPH ";%s\e[Lx3y1;\e[LC", text)));
	EXPECT_DISPLAY(p, shown);
	EXPECT_PIXELS(p, 4, 0, GLYPH);
	EXPECT_EQ(3, panel_state(p).cursor_column);
	EXPECT_EQ(1, panel_state(p).cursor_row);
	return sight_take(p);
}

static bool mends(FIXTURE_DATA(wiring) * self, const struct sight *sight, struct sim_fault fault)
{
	bool mended;

	panel_inject(self->p, fault);
	while (panel_state(self->p).armed)
		sleep_ms(self->heal_ms / 4);
	mended = heals_as_documented(self->p, sight, self->heal_ms);
	panel_forgive(self->p, SIM_PROTOCOL_VIOLATIONS);
	return mended;
}

TEST_F_TIMEOUT(wiring, each_register_is_restored, TIMEOUT_S)
{
	unsigned int end = variant->spec.model == SIM_WS0010 ? sizeof(struct sim_registers) :
							       REGISTER(font_table);
	struct sight sight = show_scene(_metadata, self->p);

	for (unsigned int at = 0; at < end; at++) {
		unsigned int chip = at % self->controllers;
		struct sim_state state = panel_state(self->p);
		uint8_t value = ((uint8_t *)&state.controller[chip].reg)[at];
		struct sim_fault fault = { SIM_SET_REGISTER, chip, at, !value, 0 };

		ASSERT_TRUE(mends(self, &sight, fault))
			TH_LOG("byte %u of struct sim_registers", at);
	}
}

TEST_F_TIMEOUT(wiring, each_other_fault_is_mended, TIMEOUT_S)
{
	unsigned int last = self->controllers - 1;
	const struct sim_fault faults[] = {
		{ .kind = SIM_STRAY_PULSE },
		{ .kind = SIM_FLIP_DDRAM, .at = 0x01, .value = 0x04 },
		{ .kind = SIM_FLIP_DDRAM, .controller = last, .at = 0x47, .value = 0x80 },
		{ .kind = SIM_FLIP_CGRAM, .at = 1 * 8 + 7, .value = 0x10 },
		{ .kind = SIM_FLIP_CGRAM, .controller = last, .at = 7 * 8, .value = 0x01 },
		{ .kind = SIM_SCRAMBLE, .value = 1 },
		{ .kind = SIM_BROWN_OUT },
		/* The worst moment: the module is deaf to the refresh that has just begun. */
		{ .kind = SIM_BROWN_OUT, .after_edges = 1 },
		{ .kind = self->on_i2c ? SIM_RESET_EXPANDER : SIM_RELEASE_PINS },
	};
	struct sight sight = show_scene(_metadata, self->p);

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		ASSERT_TRUE(mends(self, &sight, faults[i]))
			TH_LOG("fault %zu", i);
	}
	/* Only a backpack lets the driver look at the pins after their reset. */
	if (variant->spec.wiring == WIRED_EXPANDER)
		panel_forgive(self->p, EXPANDER_RESET_VIOLATIONS);
}

/* Returns after at least one whole refresh, while the bus is quiet. */
static void await_refresh(FIXTURE_DATA(wiring) * self)
{
	uint64_t first = panel_counts(self->p).pulses, pulses = first, before;

	do {
		sleep_ms(pulses == first ? self->heal_ms / 4 : 10);
		before = pulses;
		pulses = panel_counts(self->p).pulses;
	} while (pulses == first || pulses != before);
}

TEST_F_TIMEOUT(wiring, healthy_screen_never_changes, TIMEOUT_S)
{
	static const char *const modes[] = {
		"", "\e[LB\e[LR\e[LR", "\e[Ln", "\e[LF", "\e[LN\e[Lf\e[Ld\e[L-",
	};
	struct panel *p = self->p;

	show_scene(_metadata, p);
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		struct sim_counts before, after;
		struct sight sight;

		ASSERT_EQ(0, panel_print(p, modes[i]));
		sight = sight_take(p);
		before = panel_counts(p);
		await_refresh(self);
		after = panel_counts(p);

		EXPECT_EQ(before.changes, after.changes)
			TH_LOG("after %s", escaped(modes[i]));
		EXPECT_EQ(before.light_changes, after.light_changes);
		EXPECT_EQ(before.by_kind[SIM_CLEAR], after.by_kind[SIM_CLEAR]);
		EXPECT_TRUE(sight_check(p, &sight));
	}
	EXPECT_SETTING(p, "repairs", "0");
}

SPEC_FIXTURE(readable);
SPEC(readable, gpio, SMALL, .readable = true, .model = SIM_KS0066);
SPEC(readable, eight_bit, SMALL, .readable = true, .eight_bit = true);
SPEC(readable, st7066u, NAMED_ST7066U, .readable = true);
SPEC(readable, ws0010, SMALL, .readable = true, .model = SIM_WS0010);
SPEC(readable, backpack, SMALL, .readable = true, .wiring = WIRED_BACKPACK);

/*
 * A spike in the middle of a character can complete it early. The controller is
 * then too busy for the real nibble, and stays in step: that is a flipped cell,
 * which only a refresh finds.
 */
static bool just_one_new_cell_is_hit(struct panel *p)
{
	struct sim_state state = panel_state(p);
	const char *row = state.text[0];

	return !state.controller[0].reg.low_nibble_next && !strncmp(row, "T=", 2) &&
	       (row[2] == '2') != (row[3] == '0') && !strcmp(row + 4, "    ") &&
	       !strcmp(state.text[1], "steady  ");
}

TEST_F_TIMEOUT(readable, lost_phase_is_mended_with_the_update_that_it_spoils, TIMEOUT_S)
{
	static const enum sim_fault_kind kinds[] = { SIM_STRAY_PULSE, SIM_LOST_PULSE };
	struct panel *p = panel_plug(&variant->spec);

	ASSERT_EQ(0, panel_set(p, "heal_ms", "0"));
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		unsigned int edge = 0;

		/* Until the fault is due only after the update's last edge. */
		for (bool struck = true; struck; edge++) {
			ASSERT_EQ(0, panel_print(p, "\fT=19\nsteady"));
			ASSERT_DISPLAY(p, "T=19\nsteady");

			PANEL_INJECT(p, kinds[i], .after_edges = edge);
			ASSERT_EQ(0, panel_print(p, "\fT=20\nsteady"));
			struck = !panel_state(p).armed;
			if (kinds[i] == SIM_STRAY_PULSE && edge && just_one_new_cell_is_hit(p))
				continue;
			ASSERT_DISPLAY(p, "T=20\nsteady")
				TH_LOG("fault %u after edge %u", kinds[i], edge);
		}

		panel_disarm(p);
		/* An address, two characters and a status read */
		EXPECT_GE(edge, variant->spec.eight_bit ? 8 : 16);
	}
	panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);
	EXPECT_SETTING(p, "status", "ok");
}

TEST_F_TIMEOUT(readable, repairs_counts_each_fault_once, TIMEOUT_S)
{
	static const struct sim_fault faults[] = {
		{ .kind = SIM_FLIP_DDRAM, .at = 0x41, .value = 0x01 },
		{ .kind = SIM_FLIP_CGRAM, .at = 1 * 8, .value = 0x01 },
		{ .kind = SIM_BROWN_OUT },
	};
	struct panel *p = panel_plug(&variant->spec);
	struct sight sight = show_scene(_metadata, p);

	EXPECT_SETTING(p, "heal_ms", "5000");
	EXPECT_SETTING(p, "repairs", "0");
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		panel_inject(p, faults[i]);
		ASSERT_TRUE(sight_regained(p, &sight, 5000));
		sleep_ms(5000);
		EXPECT_EQ(i + 1, panel_get_number(p, "repairs"));
	}
	panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);
	EXPECT_SETTING(p, "status", "ok");
}

PANEL_FIXTURE(healing);

/* How often the worker has gone to sleep. */
static unsigned long worker_sleeps(void)
{
	static const char field[] = "\nvoluntary_ctxt_switches:";

	return atol(strstr(file_read(format("/proc/%d/status", worker_pid())), field) +
		    strlen(field));
}

TEST_F_TIMEOUT(healing, switched_off_it_never_wakes_and_a_new_time_holds_at_once, TIMEOUT_S)
{
	struct panel *p = PANEL_PLUG(.readable = true);
	unsigned long sleeps;

	ASSERT_EQ(0, panel_set(p, "heal_ms", "0") ?: panel_print(p, "\fabc"));
	PANEL_INJECT(p, SIM_FLIP_DDRAM, .at = 0, .value = 0x20);
	sleep_ms(100);
	sleeps = worker_sleeps();
	sleep_ms(120000);
	EXPECT_EQ(sleeps, worker_sleeps());
	ASSERT_EQ(0, panel_set(p, "heal_ms", "3600000") ?: panel_sync(p));
	EXPECT_DISPLAY(p, "Abc");

	ASSERT_EQ(0, panel_set(p, "heal_ms", "200"));
	EXPECT_DISPLAY_WITHIN(p, 200, "abc");
	EXPECT_LT(sleeps, worker_sleeps());
}

TEST_F_TIMEOUT(healing, steady_updates_do_not_put_it_off, TIMEOUT_S)
{
	struct panel *p = PANEL_PLUG();

	ASSERT_EQ(0, panel_set(p, "heal_ms", "300"));
	ASSERT_EQ(0, panel_print(p, "\fabc"));
	PANEL_INJECT(p, SIM_FLIP_DDRAM, .at = 0, .value = 0x20);
	for (uint64_t end = now_ns() + 290000000; now_ns() < end; sleep_ms(10))
		ASSERT_EQ(0, panel_set(p, "row1", format("%lu", now_ns())));
	EXPECT_ROW(p, 0, "abc");
}

/* All the way down and up again, but for the sleep itself. */
static int suspend_and_resume(void)
{
	int err = file_write("/sys/module/suspend/parameters/pm_test_delay", "0") ?:
		  file_write("/sys/power/pm_test", "platform") ?:
		  file_write("/sys/power/state", "freeze");

	return file_write("/sys/power/pm_test", "none") ?: err;
}

TEST_F_TIMEOUT(healing, resume_restores_a_screen_that_lost_power, TIMEOUT_S)
{
	struct panel *panels[] = {
		PANEL_PLUG(.off_in_suspend = true, .readable = true),
		PANEL_PLUG(.off_in_suspend = true, .columns = 40),
		PANEL_PLUG(.off_in_suspend = true, .model = SIM_WS0010, .rows = 2),
		PANEL_PLUG(.off_in_suspend = true, .wiring = WIRED_EXPANDER, .rows = 2),
		PANEL_PLUG(.off_in_suspend = true, .wiring = WIRED_BACKPACK),
	};
	struct sight sights[ARRAY_SIZE(panels)];

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		ASSERT_EQ(0, panel_set(panels[i], "heal_ms", "0"));
		sights[i] = show_scene(_metadata, panels[i]);
		panel_reset_counts(panels[i]);
	}

	ASSERT_EQ(0, suspend_and_resume());
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		EXPECT_EQ(0, panel_sync(panels[i]));
		EXPECT_TRUE(sight_check(panels[i], &sights[i]));
		EXPECT_NE(0, panel_counts(panels[i]).changes);
		/* Off while asleep, then on again */
		EXPECT_EQ(2, panel_counts(panels[i]).light_changes);
	}
}

TEST_F_TIMEOUT(healing, a_popup_a_marquee_and_healing_go_on_after_resume, TIMEOUT_S)
{
	struct panel *p = PANEL_PLUG(SMALL, .off_in_suspend = true);

	ASSERT_EQ(0, panel_set(p, "heal_ms", "500"));
	ASSERT_EQ(0, panel_set(p, "row0", "abcdefghijklmnop"));
	ASSERT_EQ(0, panel_set(p, "row1", "still"));
	ASSERT_EQ(0, panel_print(p, "\e[LP5000;Volume\nstill"));
	ASSERT_EQ(0, suspend_and_resume());
	EXPECT_DISPLAY(p, "Volume\nstill");

	PANEL_INJECT(p, SIM_FLIP_DDRAM, .at = 0x40, .value = 0x20);
	EXPECT_DISPLAY_WITHIN(p, 20000, "efghijkl\nstill");
}

TEST_HARNESS_MAIN
