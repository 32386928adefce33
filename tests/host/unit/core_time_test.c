// SPDX-License-Identifier: GPL-2.0
/* The core's rules about time: the hold, the marquee and the light. */

#include "shell.h"

#define LONG_TEXT	"abcdefghijkl"

TEST(a_screen_that_is_erased_and_drawn_in_several_writes_appears_whole)
{
	static const char *const erasers[] = { "\f", "\e[H\e[J", "\e[H\e[K", "\e[H    \r" };
	struct textlcd_writer *writer;

	start(8, 2, "");
	for (size_t i = 0; i < ARRAY_SIZE(erasers); i++) {
		writer = keep_open("\fT=20\nsteady");
		put(writer, erasers[i]);
		AFTER(10, "T=20|steady");
		put(writer, "Hum 4\nothers");
		AFTER(9, "T=20|steady");
		AFTER(1, "Hum 4|others");
	}
}

TEST(only_a_change_of_three_cells_does_not_wait)
{
	struct textlcd_writer *writer;

	start(8, 1, "");
	writer = keep_open("12:00:59");
	put(writer, "\e[1;5H");
	put(writer, "1:00");
	AFTER(0, "12:01:00");
	put(writer, "\b1");
	AFTER(19, "12:01:00");
	AFTER(1, "12:01:01");
	put(writer, "\r12:59:59");
	AFTER(19, "12:01:01");
	pass(1);
	put(writer, "\r2\e[LG0" BOX ";\r\e[LC");
	AFTER(19, "12:59:59");
}

TEST(a_clear_by_itself_waits_85_ms_for_the_commands_that_draw)
{
	start(8, 2, "old");
	echo("\f");
	pass(40);
	echo("T=22\n");
	AFTER(40, "old");
	echo("steady");
	AFTER(5, "T=22|steady");

	echo("\f");
	pass(40);
	echo("\f");
	AFTER(44, "T=22|steady");
	AFTER(1, "");
	/* With nothing on the display there is nothing to hold. */
	echo("\f");
	echo("new");
	SHOWS("new");
	echo("\f");
	flush();
	SHOWS("");
}

TEST(a_script_that_never_rests_is_followed_a_whole_screen_at_a_time)
{
	struct textlcd_writer writer;
	char want[16];

	start(8, 2, "0\nsteady");
	for (int i = 1; i <= 9; i++) {
		echo("\f");
		sprintf(want, "%d|steady", i - 1);
		AFTER(15, want);
		echo((char []){ '0' + i, '\n', 0 });
		AFTER(15, want);
		echo("steady");
	}
	/* The wait runs out between the next clear and its close. */
	textlcd_writer_init(&writer, &core);
	put(&writer, "\f");
	AFTER(55, "9|steady");
	AFTER(20, "");
}

TEST(a_marquee_rests_at_its_start_and_keeps_its_pace_among_other_updates)
{
	start(8, 2, "");
	SET("row0", LONG_TEXT);
	for (int lap = 0; lap < 2; lap++) {
		AFTER(1499, "abcdefgh");
		AFTER(1, "bcdefghi");
		for (int i = 0; i < 6; i++) {
			pass(100);
			SET("row0", LONG_TEXT);
		}
		SHOWS("defghijk");
		AFTER(12 * 300, "abcdefgh");
	}
	SET("marquee_pause_ms", "0");
	SET("marquee_ms", "1000");
	AFTER(2999, "cdefghij");
	SET("display", "0");
	pass(5000);
	SET("display", "1");
	AFTER(999, "cdefghij");
}

TEST(a_new_title_starts_again_and_rests_while_a_clock_goes_on)
{
	start(8, 2, "");
	SET("row0", "So What - Davis");
	SET("row1", "Mon 09:59:59 UTC");
	pass(1900);
	SET("row0", "Sinnerman, Nina");
	SET("row1", "Mon 10:00:00 UTC");
	SHOWS("Sinnerma|n 10:00:");
	AFTER(1499, "Sinnerma|00:00 UT");
	AFTER(1, "innerman|00:00 UT");
}

TEST(nothing_is_due_once_a_marquee_is_replaced_or_cannot_be_seen)
{
	static const char *const stops[][2] = {
		{ "row0", "8 fit in    " }, { "clear", "1" }, { "display", "0" },
		{ "display_timeout_ms", "10" },
	};

	start(8, 2, "");
	for (size_t i = 0; i < ARRAY_SIZE(stops); i++) {
		SET("row0", LONG_TEXT);
		SET("display", "1");
		AFTER(1500, "bcdefghi");
		SET("row0", "ABCDEFGHIJKL");
		SET(stops[i][0], stops[i][1]);
		pass(10);
		CHECK_EQ(textlcd_core_due(&core), TEXTLCD_NEVER);
	}
}

TEST(a_flash_lasts_four_seconds_from_the_last_and_leaves_the_switch)
{
	start(8, 2, "");
	echo("\e[L-\e[L*");
	LIT_AFTER(3000, true);
	CHECK_GET("backlight", "0");
	echo("\e[L*");
	LIT_AFTER(3999, true);
	LIT_AFTER(1, false);
	echo("\e[L*\e[L+");
	LIT_AFTER(4500, true);
	SET("color", "ff8000");
	CHECK_EQ(core.target.light, 0xff8000);
	textlcd_core_set_state(&core, TEXTLCD_SUSPENDED, now);
	LIT_AFTER(0, false);
	textlcd_core_set_state(&core, TEXTLCD_RUNNING, now);
	CHECK_EQ(initialisations, 0);
	echo("x\e[LI");
	LIT_AFTER(100, false);
	CHECK_EQ(initialisations, 1);
}

TEST(what_wakes_the_light_and_the_text_and_what_does_not)
{
	/* A row with no name is written to the device. */
	static const struct { const char *name, *value; bool wakes; } cases[] = {
		{ NULL, "\rnew", true }, { NULL, "\rnew", false }, { NULL, "\e[L+", true },
		{ NULL, "\e[LD", true }, { "wake", "\n", true }, { "wake", "0", false },
		{ "backlight", "1", true }, { "display", "1", true }, { "wrap", "1", false },
		{ "backlight_timeout_ms", "500", true }, { "display_timeout_ms", "2000", true },
		{ "row1", LONG_TEXT, true }, { "row1", LONG_TEXT, false },
		{ "row1", LONG_TEXT "m", true }, { NULL, "\e[LP3000;new", true },
		{ "alert", "Hot", true }, { "alert", "Hot", true }, { NULL, "\e[LP9;Hot", true },
	};

	start(8, 2, "");
	SET("backlight_timeout_ms", "500");
	SET("display_timeout_ms", "2000");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		sprintf(check_context, "case %zu", i);
		LIT_AFTER(5000, false);
		if (cases[i].name)
			SET(cases[i].name, cases[i].value);
		else
			echo(cases[i].value);
		LIT_AFTER(499, cases[i].wakes);
		CHECK_EQ(core.asleep, !cases[i].wakes);
		LIT_AFTER(1, false);
		CHECK_EQ(core.asleep, true);
		pass(1499);
		CHECK_EQ(!!*get("shown"), cases[i].wakes);
		AFTER(1, "");
	}
	CHECK_GET("backlight", "1");
	CHECK_GET("display", "1");
}

TEST(nothing_wakes_a_light_that_is_switched_off)
{
	start(8, 2, "");
	SET("backlight_timeout_ms", "2147483647");
	LIT_AFTER(2147483646, true);
	SET("backlight", "0");
	echo("text");
	SET("wake", "1");
	LIT_AFTER(0, false);
	LIT_AFTER(2147483647, false);
	CHECK_EQ(core.asleep, false);
}

TEST(dark_yields_only_to_a_key_and_the_alert)
{
	start(8, 2, "");
	SET("dark", "light");
	echo("news\e[LP9;more");
	LIT_AFTER(100, false);
	CHECK_GET("asleep", "1");
	SET("wake", "1");
	CHECK_GET("asleep", "0");
	LIT_AFTER(9000, true);
	CHECK_EQ(textlcd_core_press(&core, now), false);
	LIT_AFTER(9999, true);
	LIT_AFTER(1, false);
	SET("alert", "Hot");
	LIT_AFTER(60000, true);
	SET("alert", "");
	LIT_AFTER(100, false);

	SET("dark", "text");
	LIT_AFTER(100, true);
	SHOWS("");
	CHECK_EQ(textlcd_core_press(&core, now), true);
	AFTER(9999, "news");
	AFTER(1, "");
	SET("display", "0");
	pass(100);
	CHECK_EQ(textlcd_core_press(&core, now), false);
}
