// SPDX-License-Identifier: GPL-2.0
/* What the core shows in place of users' text: pop-ups, the alert, the first and last messages. */

#include "shell.h"

#define SCREEN		"Track 3\nPlaying"
#define SCREEN_SHOWN	"Track 3|Playing"

TEST(a_popup_covers_the_screen_for_its_time_from_the_close)
{
	struct textlcd_writer *writer;

	start(8, 2, "");
	writer = keep_open(SCREEN "\e[LP500;Menu");
	PRINTS("\fTrack 4", "Menu");
	CHECK_GET("row0", "Track 4");
	SET("row1", "abcdefghijkl");
	updates = 0;
	AFTER(2000, "Menu");
	CHECK_EQ(updates, 0);
	finish(writer);
	AFTER(499, "Menu");
	AFTER(1, "Track 4|efghijkl");
	echo("\f\e[LP0;Menu");
	SHOWS("");
}

TEST(the_newest_popup_is_in_front_and_replaces_those_that_are_closed)
{
	struct textlcd_writer *menu;

	start(8, 2, "");
	menu = keep_open(SCREEN "\e[LP0;Menu");
	PRINTS("\e[LP60000;Vol 70", "Vol 70");
	PRINTS("\e[LP300;Vol 75", "Vol 75");
	CHECK_GET("popups", "2");
	put(menu, " 2");
	AFTER(300, "Menu 2");
	PRINTS("\e[LP60000;Vol 80", "Vol 80");
	put(menu, "\e[LP0;Again");
	AFTER(20, "Again");
	finish(menu);
	SHOWS(SCREEN_SHOWN);
}

TEST(a_popup_has_its_own_cursor_shift_and_glyphs_but_the_displays_settings)
{
	const struct textlcd_frame *frame = &core.target.frame;
	struct textlcd_writer *writer;

	start(4, 2, "");
	PRINTS("\e[LG1" BOX ";\e[LG2" BOX ";\1\2\e[LR\e[LC", " \1\2");
	writer = keep_open("\e[LP0;\e[LG1" DOTS ";\1\2\3\e[L-\e[LF\e[LP0;\e[LG1" DOTS ";\1\2\3");
	SET("glyph3", DOTS);
	SHOWS("\1\2\3");
	CHECK_EQ(frame->cgram[1][0] << 16 | frame->cgram[2][0] << 8 | frame->cgram[3][0], 0x111f11);
	CHECK_EQ(frame->control & HD44780_CONTROL_CURSOR, 0);
	CHECK_GET("position", "2 0");
	CHECK_GET("backlight", "0");
	CHECK_GET("font", "5x10");

	SET("wrap", "1");
	CHECK_EQ(store("encoding", "latin1"), 0);
	put(writer, "x\xb0\e[Lf");
	AFTER(20, "\1\2\3x|°");
	finish(writer);
	SHOWS(" \1\2");
	CHECK_GET("font", "5x8");
	CHECK_EQ(frame->cgram[1][0], 0x1f);
}

TEST(a_refused_popups_text_goes_nowhere)
{
	struct textlcd_writer *writers[8], *late;

	start(8, 2, "");
	late = keep_open(SCREEN);
	CHECK_EQ(echo("\e[LP3600001;Long"), -EINVAL);
	CHECK_EQ(echo("\e[LP4294967297;Long"), -EINVAL);
	for (int i = 0; i < 8; i++)
		writers[i] = keep_open("\e[LP0;Open");
	CHECK_EQ(put(late, "\e[LP0;Too\n"), -EBUSY);
	CHECK_EQ(put(late, "many\e[L-\e[Ld"), -EBUSY);
	CHECK_EQ(put(writers[0], "\e[LP0;First\e[LP3600001;Long"), -EINVAL);
	CHECK_EQ(put(writers[0], "!"), 0);
	AFTER(20, "First!");
	LIT_AFTER(0, true);

	for (int i = 0; i < 8; i++)
		finish(writers[i]);
	SHOWS(SCREEN_SHOWN);
	CHECK_EQ(put(late, "\e[LP3600000;An hour"), 0);
	AFTER(20, "An hour");
}

TEST(the_alert_stays_between_the_screen_and_the_popups_until_it_is_blank)
{
	start(8, 2, "");
	PRINTS("\e[LP300;Volume", "Volume");
	SET("alert", "Backup failed\n");
	CHECK_GET("popups", "1");
	PRINTS(SCREEN, "Volume");
	AFTER(100000, "Backup|failed");
	SET("alert", "\n ");
	SHOWS(SCREEN_SHOWN);
}

TEST(rows_in_a_popup_are_its_own_and_move)
{
	start(8, 2, "");
	PRINTS(SCREEN "\e[LP2000;\e_row1=abcdefghijkl\a\e[Lf\e_font=5x10\aVol", "Vol|abcdefgh");
	CHECK_GET("font", "5x10");
	CHECK_GET("row1", "Playing");
	AFTER(1800, "Vol|cdefghij");
	AFTER(200, SCREEN_SHOWN);
	CHECK_EQ(textlcd_core_due(&core), TEXTLCD_NEVER);
	CHECK_EQ(echo("\e[LP3600001;\e_row0=lost\a"), -EINVAL);
	SHOWS(SCREEN_SHOWN);
}

TEST(a_long_alert_waits_to_be_seen_and_shows_its_end_however_often_it_is_set)
{
	start(8, 2, "");
	SET("alert", "a\nb\t\n\nc");
	SHOWS("a|b c");
	echo("\e[LP5000;Volume");
	SET("alert", "Backup of /home failed\non sda");
	AFTER(5000, "Backup|of /home");
	AFTER(1500, "Backup|f /home");
	for (int i = 0; i < 13; i++) {
		SET("alert", "Backup of /home failed\non sda");
		pass(300);
	}
	SHOWS("Backup|d on sda");
	SET("alert", "Backup done");
	AFTER(5000, "Backup|done");
}

TEST(the_boot_message_wraps_and_gives_way_to_the_first_text)
{
	start(8, 2, "100%s %n°Cé");
	SHOWS("100%s %n|°Cé");
	PRINTS("\e[LP100;Hi", "Hi");
	AFTER(100, "100%s %n|°Cé");
	SET("position", "2 0");
	PRINTS("123456789", "  123456");
}

TEST(a_boot_message_that_cannot_fit_is_cut_and_a_row_replaces_it)
{
	start(4, 2, "far too long");
	SHOWS("far");
	SET("row1", "up");
	SHOWS("|up");
	PRINTS("go", "go|up");
}

TEST(the_last_screen_replaces_everything)
{
	static const struct {
		enum textlcd_state state;
		const char *shutdown, *reboot, *shown;
		bool lit;
	} cases[] = {
		{ TEXTLCD_HALTED, "", "Back", "Halted", true },
		{ TEXTLCD_POWERED_OFF, "\n", "", "Powered off", true },
		{ TEXTLCD_RESTARTING, "Unplug", "", "Restarting", true },
		{ TEXTLCD_RESTARTING, "Unplug", "\e[LP9;Back", "Back", true },
		{ TEXTLCD_HALTED, "Safe to\nunplug\e[L-\n", "Back", "Safe to|unplug", false },
		{ TEXTLCD_HALTED, "\e_shutdown_message=\a\e_backlight=0\aBye\e_a=b", "", "Bye" },
		{ TEXTLCD_UNBOUND, "Unplug", "Back", "", false },
	};

	start(12, 2, "");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct textlcd_writer *popup = keep_open("\e[LP9;Starting");

		SET("shutdown_message", cases[i].shutdown);
		SET("reboot_message", cases[i].reboot);
		SET("row1", "too long for its row");
		SET("alert", "Going down");
		SET("backlight_timeout_ms", "1");
		SET("display_timeout_ms", "1");
		echo("old\e[LR\e[Ld\e[LC\e[LB\e[L+\e[L*");
		textlcd_core_set_state(&core, cases[i].state, now + 10);
		finish(popup);
		AFTER(100, cases[i].shown);
		LIT_AFTER(0, cases[i].lit);
		CHECK_EQ(core.target.frame.control, HD44780_CONTROL | HD44780_CONTROL_DISPLAY);
	}
	textlcd_core_destroy(&core);
}
