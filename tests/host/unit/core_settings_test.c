// SPDX-License-Identifier: GPL-2.0
/* The table of settings: defaults, good and bad values, and what the display makes of them. */

#include "shell.h"

#define SWITCH(name, initial) \
	{ name, initial, { "ON", "1", "n\n", "0", "True", "1", "0 ", "0", "yes", "1" }, \
	  { "", "2", "10", "toggle", "flash", "yellow", "None", "once" } }
#define TIME(name, initial, ...) \
	{ name, initial, { "2500\n", "2500" }, { "", "-1", "1.5", "2147483648", __VA_ARGS__ } }
#define GLYPH(name) \
	{ name, "0000000000000000", { "1F1111111111111F\n", BOX }, \
	  { "", "1f", DOTS "0", "110000040000001g", "0x00000400000011", DOTS DOTS } }
#define ROW(name)	{ name, "", { "%s °é\n", "%s °é", "two\nlines", "lines" }, { "a\fb" } }
#define MESSAGE(name)	{ name, "", { "", "", "%n\nBye\e[L-\n", "%n|Bye\e[L-" }, { too_long } }

static char too_long[514];

static const struct {
	const char *name, *initial;
	const char *good[16];	/* each is followed by how it reads back */
	const char *bad[10];
} cases[] = {
	SWITCH("display", "1"), SWITCH("cursor", "0"), SWITCH("blink", "0"),
	SWITCH("backlight", "1"), SWITCH("wrap", "0"), SWITCH("scroll", "1"),
	TIME("backlight_timeout_ms", "0"), TIME("heal_ms", "5000"), TIME("marquee_ms", "300", "0"),
	TIME("marquee_pause_ms", "1500"), TIME("display_timeout_ms", "0"),
	GLYPH("glyph0"), GLYPH("glyph7"), ROW("row0"), ROW("row3"),
	MESSAGE("alert"), MESSAGE("shutdown_message"), MESSAGE("reboot_message"),
	{ "oscillator", "0", { "1000000", "1000000", "50000", "50000" }, { "49999", "1000001" } },
	{ "edge_delay_ns", "0", { "1000000", "1000000", "0", "0" }, { "1000001", "1 us" } },
	{ "contrast", "0", { "63", "63" }, { "64" } },
	{ "color", "ffffff", { "#00FF80", "00ff80", "0a0b0c\n", "0a0b0c" },
	  { "", "fff", "red123", "1234567" } },
	{ "lines", "2", { "1\n", "1", "2", "2" }, { "", "0", "3", "12", "y" } },
	{ "dark", "off", { "Text", "text", "light\n", "light", "off", "off" }, { "1", "on" } },
	{ "font", "5x8", { "5X10\n", "5x10" }, { "5x1", "1" } },
	{ "encoding", "utf-8", { "RAW\n", "raw", "Latin1", "latin1" }, { "rawer", "utf" } },
	{ "rom", "a00", { "A02\n", "a02", "ascii", "ascii", "US2066-B", "us2066-b" }, { "a0" } },
	{ "position", "0 0", { "19 3\n", "19 3", "08  1", "8 1" },
	  { "", "3", "20 0", "0 4", "-1 0", "1,2", "1 2 3", "1 2x", "4294967297 0" } },
};

TEST(each_setting_has_its_default_takes_good_values_and_is_untouched_by_bad_ones)
{
	struct textlcd_core before;

	memset(too_long, 'x', 513);
	start(20, 4, "");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		strcpy(check_context, cases[i].name);
		CHECK_GET(cases[i].name, cases[i].initial);
		for (const char *const *good = cases[i].good; *good; good += 2) {
			SET(cases[i].name, good[0]);
			CHECK_GET(cases[i].name, good[1]);
		}
		memcpy(&before, &core, sizeof(core));
		for (const char *const *bad = cases[i].bad; *bad; bad++) {
			CHECK(store(cases[i].name, *bad) == -EINVAL, "took \"%s\"", *bad);
			CHECK(!memcmp(&before, &core, sizeof(core)), "\"%s\" left a change", *bad);
		}
	}
	SET("alert", too_long + 1);
	CHECK_EQ(store("clear", "yellow"), -EINVAL);
	CHECK_EQ(store("shift", "1"), -EACCES);
	CHECK_EQ(initialisations, 4);
	CHECK_EQ(core.target.tuning.oscillator_hz, 50000);
	CHECK_EQ(core.target.contrast, 63);
}

TEST(a_sequence_stores_a_value_and_a_refusal_spares_the_rest_of_the_write)
{
	static const struct {
		const char *text;
		int error;
		const char *shown;
	} writes[] = {
		{ "\e_row1=one\a\e_row0=two\n\e\\", 0, "two|one" },
		{ "\e_row1=\e\a\e[1m\e\e%@\xdf\e\e\\\e\e\aok", 0, "ok|\7°" },
		{ "\e_encoding=latin1\a\xe9\e_encoding=utf-8\aé", 0, "éé" },
		{ "\e_alert=a\nb\a", 0, "a|b" },
		{ "\e_alert=\a\e_new=a\nb\a\e_row2=c\a\e_Row0=d\a\e_no end\nok", 0, "|ok" },
		{ "\e_oscillator=50000\a\e_edge_delay_ns=9\a\e_heal_ms=1\aok", 0, "ok" },
		{ "a\e_row0=b\fc\a\e_row1=d\ae", -EINVAL, "ae|d" },
		{ "\e_columns=4\aok", -EACCES, "ok" },
		{ "ok\e_row0=unfinished", 0, "ok" },
	};
	static char longest[16384 + 32];

	start(8, 2, "Boot");
	PRINTS("\e_color=ff8000\a", "Boot");
	CHECK_EQ(core.target.light, 0xff8000);
	for (size_t i = 0; i < ARRAY_SIZE(writes); i++) {
		sprintf(check_context, "write %zu", i);
		SET("clear", "1");
		CHECK_EQ(echo(writes[i].text), writes[i].error);
		AFTER(100, writes[i].shown);
	}
	CHECK_GET("heal_ms", "5000");
	CHECK_EQ(initialisations, 0);

	sprintf(longest, "\e_row0=%-16384s\a", "fits");
	PRINTS(longest, "fits");
	sprintf(longest, "\e_row0=%-16384s\nleak\a!", "over");
	CHECK_EQ(echo(longest), -EINVAL);
	SHOWS("fi!s");
}

TEST(settings_and_sequences_are_the_same_state)
{
	static const char *const pairs[][2] = {
		{ "columns", "8" }, { "rows", "2" }, { "shift", "2" }, { "lines", "1" },
		{ "font", "5x10" }, { "cursor", "1" }, { "blink", "0" }, { "position", "7 1" },
		{ "glyph3", BOX },
	};

	start(8, 2, "");
	PRINTS("one\n12345678\e[LL\e[LL\e[Ln\e[LF\e[LC\e[LG3" BOX ";", "e");
	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++)
		CHECK_GET(pairs[i][0], pairs[i][1]);
	SET("lines", "2");
	SET("clear", "0");
	SHOWS("e|345678");
	SET("clear", "");
	PRINTS("Я", "Я");
	SET("rom", "cyrillic");
	CHECK_EQ(core.target.frame.codes[0], 0xb1);
}
