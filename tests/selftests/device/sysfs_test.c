// SPDX-License-Identifier: GPL-2.0
/* The settings: defaults, good and bad values, and what the display makes of them. */

#include <errno.h>
#include <sys/stat.h>

#include "lib/expect.h"
#include "lib/scene.h"

#define BLANK		"0000000000000000"
#define SWITCH(name, initial) \
	{ name, initial, { { "ON", "1" }, { "n\n", "0" }, { "True", "1" }, { "0 ", "0" } }, \
	  { "", "2", "10", "toggle", "flash", "yellow", "None", "once" } }
#define TIME(name, initial, ...) \
	{ name, initial, { { "2500\n", "2500" } }, \
	  { "", "-1", "1.5", "10 s", "99999999999", __VA_ARGS__ } }
#define GLYPH(name) \
	{ name, BLANK, { { "1F1111111111111F\n", BOX } }, \
	  { "", "1f", DOTS "0", DOTS "00", "110000040000001g", "0x00000400000011" } }
#define ROW(name) \
	{ name, "", { { "", "" }, { "%s °é\n", "%s °é" }, { "two\nlines", "lines" } }, \
	  { "a\fb" } }

static const struct setting {
	const char *name, *initial;
	struct {
		const char *stored, *shown;
	} good[8];
	const char *bad[10];
} settings[] = {
	SWITCH("display", "1"), SWITCH("cursor", "0"), SWITCH("blink", "0"),
	SWITCH("backlight", "1"), SWITCH("wrap", "0"), SWITCH("scroll", "1"),
	TIME("backlight_timeout_ms", "0"), TIME("heal_ms", "5000"), TIME("marquee_ms", "300", "0"),
	TIME("marquee_pause_ms", "1500"), TIME("display_timeout_ms", "0"),
	{ "oscillator", "110000", { { "1000000", "1000000" }, { "50000\n", "50000" } },
	  { "", "49999", "1000001", "-1", "190k" } },
	{ "edge_delay_ns", "2000", { { "0", "0" }, { "1000000\n", "1000000" }, { "20", "20" } },
	  { "", "1000001", "-1" } },
	{ "lines", "2", { { "1\n", "1" }, { "2", "2" } }, { "", "0", "3", "12", "y" } },
	{ "font", "5x8", { { "5X10\n", "5x10" }, { "5x8", "5x8" } }, { "", "5x1", "5x7", "1" } },
	GLYPH("glyph0"), GLYPH("glyph1"), GLYPH("glyph2"), GLYPH("glyph3"),
	GLYPH("glyph4"), GLYPH("glyph5"), GLYPH("glyph6"), GLYPH("glyph7"),
	ROW("row0"), ROW("row1"), ROW("row2"), ROW("row3"),
	{ "position", "0 0", { { "19 3\n", "19 3" }, { "08  1", "8 1" } },
	  { "", "3", "20 0", "0 4", "-1 0", "1,2", "1 2 3", "1 2x", "4294967297 0" } },
	{ "encoding", "utf-8",
	  { { "RAW\n", "raw" }, { "Latin1", "latin1" }, { "UTF-8", "utf-8" } },
	  { "", "latin2", "rawer", "utf", "raw raw" } },
	{ "rom", "a00",
	  { { "A02\n", "a02" }, { "European", "european" }, { "CYRILLIC", "cyrillic" },
	    { "ascii", "ascii" }, { "st7032", "st7032" }, { "US2066-B", "us2066-b" },
	    { "A00", "a00" } },
	  { "", "a0", "a001", "0" } },
	{ "shutdown_message", "", { { "", "" }, { "%n\nBye\e[L-\n", "%n\nBye\e[L-" } }, {} },
	{ "reboot_message", "", { { "Back soon\n", "Back soon" }, { "", "" } }, {} },
	{ "alert", "", { { "%n °\n", "%n °" }, { "", "" } }, {} },
};

#define for_each_setting(s) \
	for (const struct setting *(s) = settings; (s) < settings + ARRAY_SIZE(settings); (s)++)

FIXTURE(sysfs) {
	struct panel *p;
};

FIXTURE_SETUP(sysfs)
{
	/* As fast as the highest "oscillator" that a test stores. */
	self->p = PANEL_PLUG(.oscillator_hz = 1000000, .properties = { "hit,boot-message=" });
}

FIXTURE_TEARDOWN(sysfs)
{
	PANEL_TEARDOWN();
}

static int mode_of(struct panel *p, const char *name)
{
	struct stat file;

	return stat(format("%s/%s", p->sysfs, name), &file) ? -errno : (int)file.st_mode & 0777;
}

static bool holds_text(const char *name)
{
	return strstr(name, "row") || strstr(name, "alert") || strstr(name, "message");
}

static void list_settings(struct panel *p, char *list)
{
	for_each_setting(setting)
		list += sprintf(list, "%s=%s ", setting->name, panel_get(p, setting->name));
}

TEST_F(sysfs, every_file_has_its_default_and_its_access)
{
	static const char *const facts[][2] = {
		{ "columns", "20" }, { "rows", "4" }, { "controller", "hd44780" },
		{ "pacing", "timed" }, { "status", "write-only" }, { "repairs", "0" },
		{ "repair_log", "" }, { "shift", "0" }, { "popups", "0" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(facts); i++) {
		EXPECT_SETTING(self->p, facts[i][0], facts[i][1]);
		EXPECT_EQ(0444, mode_of(self->p, facts[i][0]));
	}
	for_each_setting(setting) {
		EXPECT_SETTING(self->p, setting->name, setting->initial);
		EXPECT_EQ(holds_text(setting->name) ? 0640 : 0644, mode_of(self->p, setting->name));
	}
	EXPECT_EQ(0440, mode_of(self->p, "shown"));
	EXPECT_EQ(0200, mode_of(self->p, "clear"));
	EXPECT_EQ(0200, mode_of(self->p, "wake"));
}

TEST_F(sysfs, a_good_value_reads_back)
{
	for_each_setting(setting) {
		for (int i = 0; setting->good[i].stored; i++) {
			EXPECT_EQ(0, panel_set(self->p, setting->name, setting->good[i].stored));
			EXPECT_SETTING(self->p, setting->name, setting->good[i].shown);
		}
	}
}

TEST_F(sysfs, a_bad_value_is_refused_and_changes_nothing)
{
	char before[STRING_SIZE], after[STRING_SIZE];
	struct panel *p = self->p;

	ASSERT_SET(p, "heal_ms", "0");
	ASSERT_SET(p, "shutdown_message", "Bye");
	EXPECT_AFTER(p, "\e[LC\e[LG1" BOX ";a\nb\nc\n\1", "a\nb\nc\n{box}");
	list_settings(p, before);
	panel_reset_counts(p);

	for_each_setting(setting) {
		for (const char *const *bad = setting->bad; *bad; bad++) {
			EXPECT_EQ(-EINVAL, panel_set(p, setting->name, *bad))
				TH_LOG("%s took \"%s\"", setting->name, escaped(*bad));
		}
	}
	EXPECT_EQ(-EINVAL, panel_set(p, "clear", "yellow"));
	EXPECT_EQ(-EINVAL, panel_set(p, "wake", "toggle"));
	EXPECT_EQ(-EINVAL, panel_set(p, "row0", format("%01025d", 0)));
	EXPECT_EQ(-EINVAL, panel_set(p, "shutdown_message", format("%0513d", 0)));

	ASSERT_EQ(0, panel_sync(p));
	list_settings(p, after);
	EXPECT_STREQ(before, after);
	EXPECT_EQ(0, panel_counts(p).pulses);
	EXPECT_EQ(0, panel_counts(p).light_changes);
}

TEST_F(sysfs, switches_reach_the_module_and_agree_with_the_escapes)
{
	struct panel *p = self->p;

	EXPECT_AFTER(p, "ab", "ab");
	ASSERT_SET(p, "cursor", "1");
	EXPECT_CURSOR(p, "2 0");
	EXPECT_EQ(0, panel_registers(p).blink);
	ASSERT_SET(p, "blink", "1");
	EXPECT_EQ(1, panel_registers(p).blink);
	ASSERT_SET(p, "display", "0");
	EXPECT_DISPLAY(p, "");

	EXPECT_AFTER(p, "\e[LD\e[Lc\e[Lb\e[L-", "ab");
	EXPECT_SETTING(p, "display", "1");
	EXPECT_SETTING(p, "cursor", "0");
	EXPECT_SETTING(p, "blink", "0");
	EXPECT_SETTING(p, "backlight", "0");
}

TEST_F(sysfs, lines_font_and_shift_are_what_the_escapes_set)
{
	struct panel *p = self->p;

	EXPECT_AFTER(p, "one\ntwo\e[LL\e[LL\e[Ln\e[LF", "e");
	EXPECT_SETTING(p, "shift", "2");
	EXPECT_SETTING(p, "lines", "1");
	EXPECT_SETTING(p, "font", "5x10");
	ASSERT_SET(p, "font", "5x8");
	EXPECT_FALSE(panel_registers(p).tall_font);
	ASSERT_SET(p, "lines", "2");
	EXPECT_DISPLAY(p, format("e\no\n%20s\n%20s", "on", "tw"));
}

TEST_F(sysfs, a_slower_timing_cures_a_garbled_display_at_once)
{
	static const struct {
		struct panel_spec spec;
		const char *setting, *value;
	} cures[] = {
		{ { .oscillator_hz = 60000 }, "oscillator", "50000" },
		/* Slower than even the debug kernel's calls to gpiolib. */
		{ { .edge_ns = 100000 }, "edge_delay_ns", "100000" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cures); i++) {
		struct panel *p = panel_plug(&cures[i].spec);

		ASSERT_EQ(0, panel_print(p, scene_frame(p, 0)));
		EXPECT_STRNE(scene_frame(p, 0), panel_display(p));
		ASSERT_SET(p, cures[i].setting, cures[i].value);
		EXPECT_DISPLAY(p, scene_frame(p, 0));
		panel_take_violations(p);
		EXPECT_AFTER(p, format("\f%s", scene_frame(p, 1)), scene_frame(p, 1));
	}
}

TEST_F(sysfs, position_is_where_the_next_text_goes)
{
	ASSERT_SET(self->p, "position", "3 2");
	EXPECT_AFTER(self->p, "ab", "\n\n   ab");
	EXPECT_SETTING(self->p, "position", "5 2");

	/* What it reads at the end of a full row can be written back. */
	ASSERT_EQ(0, panel_print(self->p, "\f01234567890123456789"));
	EXPECT_SETTING(self->p, "position", "19 0");
}

TEST_F(sysfs, glyph_files_and_escapes_are_the_same_glyphs)
{
	EXPECT_AFTER(self->p, "\e[LG3" BOX ";\3", "{box}");
	EXPECT_SETTING(self->p, "glyph3", BOX);
	ASSERT_SET(self->p, "glyph3", DOTS);
	EXPECT_PICTURE(self->p, "{dots}");
}

TEST_F(sysfs, clear_is_a_form_feed)
{
	EXPECT_AFTER(self->p, "one\ntwo\e[LR", " one\n two");
	ASSERT_SET(self->p, "clear", "1");
	EXPECT_DISPLAY(self->p, "");
	EXPECT_AFTER(self->p, "home", "home");
	ASSERT_SET(self->p, "clear", "");
	EXPECT_DISPLAY(self->p, "");
}

TEST_F(sysfs, a_setting_reaches_the_display_without_a_flush)
{
	ASSERT_EQ(0, panel_set(self->p, "row2", "unaided"));
	EXPECT_DISPLAY_WITHIN(self->p, 200, "\n\nunaided");
}

TEST_F(sysfs, each_display_has_its_own_settings)
{
	static const enum sim_model models[] = { SIM_KS0066, SIM_ST7066U, SIM_WS0010 };

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		enum sim_model model = models[i];
		struct panel *other = PANEL_PLUG(.model = model, .named = true, .readable = true);

		EXPECT_SETTING(other, "controller", sim_datasheet(model)->name);
		/* Asking gains nothing on the other two, or under the sanitizers. */
		EXPECT_SETTING(other, "pacing",
			       model == SIM_KS0066 && !on_debug_kernel() ? "busy-flag" : "timed");
		EXPECT_SETTING(other, "status", "ok");
		ASSERT_SET(other, "rom", "cyrillic");
		ASSERT_SET(other, "row0", "Я");
		EXPECT_DISPLAY(other, "\xb1");
	}
	EXPECT_AFTER(self->p, "°", "\xdf");
}

TEST_HARNESS_MAIN
