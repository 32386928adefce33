// SPDX-License-Identifier: GPL-2.0
/* The driver sends only what each controller's sources allow, and refreshing never shows. */

#include "common.h"

#define HEAL_MS		2000
#define TEXT		"upper\nlower"

static struct panel *plug_and_print(struct __test_metadata *_metadata, struct panel_spec spec)
{
	struct panel *p = panel_plug(&spec);

	EXPECT_EQ(0, panel_set(p, "heal_ms", format("%u", HEAL_MS)));
	EXPECT_EQ(0, panel_print(p, "\f" TEXT "\e[LC"));
	EXPECT_DISPLAY(p, TEXT);
	panel_reset_counts(p);
	return p;
}

/* How often the module has been sent an instruction from @low to @high since last time. */
static unsigned int count_instructions(struct panel *p, uint8_t low, uint8_t high)
{
	const struct sim_transfer *t;
	unsigned int found = 0;

	for (size_t count = panel_transfers(p, &t); count--; t++)
		found += !t->read && !t->rs && t->byte >= low && t->byte <= high;
	return found;
}

SPEC_FIXTURE(any);
SPEC(any, hd44780, SMALL);
SPEC(any, hd44780_8_bits_readable, SMALL, .eight_bit = true, .readable = true);
SPEC(any, ws0010, SMALL, .model = SIM_WS0010);
SPEC(any, ws0010_8_bits, SMALL, .model = SIM_WS0010, .eight_bit = true);
SPEC(any, ws0010_readable, SMALL, .model = SIM_WS0010, .readable = true);
SPEC(any, aip31068, SMALL, .wiring = WIRED_AIP31068);
SPEC(any, st7032i, SMALL, .wiring = WIRED_ST7032I);
SPEC(any, us2066, SMALL, .wiring = WIRED_US2066);

TEST_F_TIMEOUT(any, a_refresh_mends_a_cell_and_never_blinks, TIMEOUT_S)
{
	struct panel *p = plug_and_print(_metadata, variant->spec);

	PANEL_INJECT(p, SIM_FLIP_DDRAM, .at = 0x41, .value = 0x20);
	panel_reset_counts(p);
	sleep_ms(2 * HEAL_MS);
	EXPECT_DISPLAY(p, TEXT);
	EXPECT_EQ(1, panel_counts(p).changes);
	EXPECT_EQ(0, panel_counts(p).blinks);
	EXPECT_EQ(0, panel_counts(p).by_kind[SIM_CLEAR]);
	/* A function set or a mode would swap its rows. */
	if (variant->spec.model == SIM_WS0010)
		EXPECT_EQ(0, count_instructions(p, 0x10, 0x3f));
}

/* The simulator counts any of these as a violation if it comes at the wrong time. */
TEST_F_TIMEOUT(any, a_warm_start_and_a_change_of_mode_break_no_rule, TIMEOUT_S)
{
	struct panel *p = plug_and_print(_metadata, variant->spec);

	ASSERT_EQ(0, start_again(p));
	EXPECT_DISPLAY(p, TEXT);
	ASSERT_EQ(0, panel_print(p, "\e[Ln"));
	EXPECT_DISPLAY(p, "upper");
	ASSERT_EQ(0, panel_print(p, "\e[LN"));
	ASSERT_EQ(0, panel_set(p, "rom", "cyrillic") ?: panel_sync(p));
	EXPECT_DISPLAY(p, TEXT);
}

SPEC_FIXTURE(lcd);
SPEC(lcd, 8_bits, SMALL, .eight_bit = true, .function_set_once = true);
SPEC(lcd, 8_bits_readable, SMALL, .eight_bit = true, .function_set_once = true, .readable = true);
SPEC(lcd, 4_bits, SMALL);
SPEC(lcd, 4_bits_readable, SMALL, .readable = true);
SPEC(lcd, aip31068, SMALL, .wiring = WIRED_AIP31068, .function_set_once = true);

TEST_F_TIMEOUT(lcd, the_function_set_comes_first_after_a_brown_out, TIMEOUT_S)
{
	struct panel *p = plug_and_print(_metadata, variant->spec);
	struct sight sight = sight_take(p);

	PANEL_INJECT(p, SIM_BROWN_OUT);
	EXPECT_TRUE(sight_regained(p, &sight, HEAL_MS));
	EXPECT_EQ(0, panel_counts(p).before_function_set);
	/* The driver cannot know that the module is a nibble out now. */
	if (!variant->spec.eight_bit)
		panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);
}

SPEC_FIXTURE(ws0010);
SPEC(ws0010, 4_bits, SMALL, .model = SIM_WS0010, .readable = true);
SPEC(ws0010, 8_bits, SMALL, .model = SIM_WS0010, .readable = true, .eight_bit = true);

TEST_F_TIMEOUT(ws0010, is_started_again_after_a_brown_out_if_readable, TIMEOUT_S)
{
	struct panel *p = plug_and_print(_metadata, variant->spec);
	struct sight sight;

	/* With nothing on it, no cell of the display can tell of the reset. */
	ASSERT_EQ(0, panel_print(p, "\f"));
	sight = sight_take(p);
	PANEL_INJECT(p, SIM_BROWN_OUT);
	EXPECT_TRUE(sight_regained(p, &sight, HEAL_MS));
	panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);
	ASSERT_EQ(0, panel_print(p, TEXT));
	EXPECT_DISPLAY(p, TEXT);
}

PANEL_FIXTURE(oled);

TEST_F_TIMEOUT(oled, only_a_new_rom_makes_a_us2066_select_one, TIMEOUT_S)
{
	struct panel_spec spec = { SMALL, .wiring = WIRED_US2066 };
	struct panel *p = plug_and_print(_metadata, spec);

	ASSERT_EQ(0, panel_set(p, "rom", "us2066-b") ?: panel_sync(p));
	EXPECT_EQ(1, panel_state(p).controller[0].ext.rom);
	EXPECT_EQ(1, panel_counts(p).by_kind[SIM_CLEAR]);
	EXPECT_EQ(1, count_instructions(p, 0x72, 0x72));
	EXPECT_DISPLAY(p, TEXT);

	panel_reset_counts(p);
	ASSERT_EQ(0, panel_set(p, "contrast", "200") ?: panel_sync(p));
	EXPECT_EQ(200, panel_state(p).contrast);
	sleep_ms(2 * HEAL_MS);
	EXPECT_EQ(0, count_instructions(p, 0x72, 0x72));
	EXPECT_EQ(0, panel_counts(p).blinks);
	EXPECT_DISPLAY(p, TEXT);
}

TEST_F_TIMEOUT(oled, a_new_rom_survives_a_refused_message, TIMEOUT_S)
{
	struct panel_spec spec = { SMALL, .wiring = WIRED_US2066 };
	struct panel *p = plug_and_print(_metadata, spec);

	PANEL_INJECT(p, SIM_NO_ACK);
	ASSERT_EQ(0, panel_set(p, "rom", "us2066-b"));
	sleep_ms(70);
	PANEL_INJECT(p, SIM_MEND);
	ASSERT_EQ(0, panel_sync(p));
	EXPECT_EQ(1, panel_state(p).controller[0].ext.rom);
	EXPECT_DISPLAY(p, TEXT);
}

SPEC_FIXTURE(power);
SPEC(power, gpio, SMALL, .supply = true, .reset_line = true, .readable = true);
SPEC(power, gpio_timed, SMALL, .supply = true);
SPEC(power, backpack, SMALL, .supply = true, .wiring = WIRED_BACKPACK);
SPEC(power, mcp23008, SMALL, .supply = true, .reset_line = true, .wiring = WIRED_MCP23008);
SPEC(power, plate, SMALL, .supply = true, .reset_line = true, .wiring = WIRED_PLATE);
SPEC(power, aip31068, SMALL, .supply = true, .wiring = WIRED_AIP31068, .light_chip = SIM_PCA9633);
SPEC(power, st7032i, SMALL, .reset_line = true, .wiring = WIRED_ST7032I);
SPEC(power, us2066, SMALL, .supply = true, .reset_line = true, .wiring = WIRED_US2066);

TEST_F_TIMEOUT(power, is_on_and_out_of_reset_while_the_driver_is_bound, TIMEOUT_S)
{
	const struct panel_spec *spec = &variant->spec;
	struct panel *p = plug_and_print(_metadata, *spec);

	EXPECT_TRUE(panel_state(p).light);
	EXPECT_SETTING(p, "repairs", "0");

	/* A start pulses the reset line, and a refresh does not. */
	sleep_ms(HEAL_MS);
	EXPECT_EQ(0, panel_counts(p).power_ons);
	ASSERT_EQ(0, start_again(p));
	EXPECT_EQ(spec->reset_line, panel_counts(p).power_ons);
	EXPECT_DISPLAY(p, TEXT);
	if (spec->reset_line) {
		PANEL_INJECT(p, SIM_RELEASE_PINS);
		EXPECT_TRUE(panel_wait_display(p, TEXT, 3 * HEAL_MS));
		panel_forgive(p, SIM_PROTOCOL_VIOLATIONS | MOVED_PIN_VIOLATIONS);
	}

	ASSERT_EQ(0, panel_unbind(p));
	/* A probe that cannot start its worker must let go as cleanly. */
	ASSERT_EQ(0, file_write("/proc/sys/kernel/threads-max", "1"));
	EXPECT_EQ(-EAGAIN, panel_bind(p));
	ASSERT_EQ(0, file_write("/proc/sys/kernel/threads-max", "4096"));
	EXPECT_EQ(!spec->supply, panel_state(p).powered);
	/* A line that is high would feed the module. */
	if (spec->wiring == WIRED_GPIO)
		EXPECT_EQ(0, panel_state(p).levels & panel_state(p).driven);
	ASSERT_EQ(0, panel_bind(p));
	ASSERT_EQ(0, panel_print(p, "again"));
	EXPECT_DISPLAY(p, "again");
}

PANEL_FIXTURE(node);

/* The default's timings suit most, so only the name shows that the driver knows a model. */
TEST_F_TIMEOUT(node, every_model_is_known_by_name_and_gets_its_timings, TIMEOUT_S)
{
	for (int model = 0; model < SIM_MODELS; model++) {
		const struct sim_datasheet *sheet = sim_datasheet(model);

		for (int readable = 0; sheet->compatible && readable <= 1; readable++) {
			struct panel *p = plug_and_print(_metadata, (struct panel_spec){
				SMALL, TUNED, .model = model, .named = true, .readable = readable,
				.oscillator_hz = 190000, .low_voltage = true,
			});

			EXPECT_SETTING(p, "controller", sheet->name);
			EXPECT_TRUE(panel_check_and_remove_all());
		}
	}
}

TEST_HARNESS_MAIN
