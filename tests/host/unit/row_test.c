// SPDX-License-Identifier: GPL-2.0
/* Rows that are replaced whole, and the marquee. */

#include <string.h>

#include "display.h"
#include "text/screen.h"

static void check_row(const struct display *display, unsigned int index, const char *want)
{
	char text[TEXTLCD_READOUT_ROW_MAX];

	CHECK_BYTES(text, textlcd_readout_row(&display->screen, display->rows, index, text),
		    want, strlen(want));
}

static void step(struct display *display, unsigned int steps)
{
	while (steps--)
		display_step_marquees(display);
}

TEST(a_row_is_replaced_whole_and_the_cursor_stays)
{
	struct display *display = display_new(5, 2, TEXTLCD_ROM_A00);

	WRITE(display, "abcde\nfg");
	CHECK_EQ(SET_ROW(display, 0, "x\n"), 0);
	WRITE(display, "h");
	CHECK_READ(display, "x    |fgh  |");
	check_row(display, 0, "x\n");
	check_row(display, 1, "fgh\n");
}

TEST(a_row_takes_text_and_glyphs_but_no_sequences)
{
	struct display *display = display_new(5, 2, TEXTLCD_ROM_A00);

	CHECK_EQ(SET_ROW(display, 1, "\e[2J\e[1me\u0301\t\1\xdf\r\n"), 0);
	CHECK_READ(display, "     |é \1° |");
}

TEST(a_bad_row_is_refused_and_changes_nothing)
{
	struct display *display = display_new(5, 2, TEXTLCD_ROM_A00);
	char text[2 * 1025];
	size_t i;

	for (i = 0; i < sizeof(text); i += 2)
		memcpy(text + i, "é", 2);
	SET_ROW(display, 0, "kept");
	CHECK_EQ(SET_ROW(display, 0, "a\fb"), -EINVAL);
	CHECK_EQ(SET_ROW(display, 0, "a\nb\b\n"), -EINVAL);
	CHECK_EQ(display_set_row(display, 0, text, 2 * 1025), -EINVAL);
	CHECK_READ(display, "kept |     |");
	CHECK_EQ(display_set_row(display, 0, text, 2 * 1024), 0);
}

TEST(of_several_lines_a_row_keeps_the_last)
{
	struct display *display = display_new(5, 3, TEXTLCD_ROM_A00);

	CHECK_EQ(SET_ROW(display, 0, "1\n2\n3\n"), 0);
	CHECK_EQ(SET_ROW(display, 1, "a\fb\e]0;\r\n\e%@\né"), 0);
	SET_ROW(display, 2, "old");
	CHECK_EQ(SET_ROW(display, 2, "a\n\n"), 0);
	CHECK_READ(display, "3    |é    |     |");
	CHECK_EQ(SET_ROW(display, 2, "\r100%\r5%\r\r\n"), 0);
	CHECK_READ(display, "3    |é    |5%   |");
}

TEST(a_prefix_and_a_suffix_stay_while_the_text_between_them_moves)
{
	struct display *display = display_new(8, 1, TEXTLCD_ROM_A00);

	SET_ROW(display, 0, "1 \37abcde  \37é ");
	CHECK_READ(display, "1 abcdé |");
	check_row(display, 0, "1 \37abcde\37é\x20\n");
	step(display, 2);
	CHECK_READ(display, "1 cde é |");
	SET_ROW(display, 0, "next\37abcde\37!");
	CHECK_READ(display, "nextcde!|");
	step(display, 5);
	CHECK_READ(display, "next ab!|");
}

static void check_fixed_row(const char *text, const char *want)
{
	struct display *display = display_new(8, 1, TEXTLCD_ROM_A02);

	CHECK_EQ(display_set_row(display, 0, text, strlen(text)), 0);
	CHECK_EQ(display->screen.page.moving_rows, 0);
	check_row(display, 0, want);
}

TEST(text_that_fits_between_them_or_has_no_room_does_not_move)
{
	check_fixed_row("1 \37ab\37%", "1 ab   %\n");
	check_fixed_row("\37abcdefgh\37", "abcdefgh\n");
	check_fixed_row("\37\37ガ", "      ガ\n");
	check_fixed_row("1234\37hidden\0375678", "12345678\n");
	check_fixed_row("123456\37hidden\037789", "12345678\n");
	check_fixed_row("123456789\37hidden\37!", "12345678\n");
}

TEST(the_separator_is_a_rom_code_unless_there_are_just_two)
{
	check_fixed_row("a\37b", "a▼b\n");
	check_fixed_row("\37a\37b\37", "▼a▼b▼\n");
	check_fixed_row("\e%@a\37b\37c", "a▼b▼c\n");
}

TEST(a_long_row_runs_round_while_the_others_stay)
{
	struct display *display = display_new(5, 2, TEXTLCD_ROM_A00);

	SET_ROW(display, 0, "abcdガ");
	SET_ROW(display, 1, "still   ");
	CHECK_READ(display, "abcdカ|still|");
	step(display, 1);
	CHECK_READ(display, "bcdガ|still|");
	check_row(display, 0, "abcdガ\n");
	step(display, 6);
	CHECK_READ(display, "  abc|still|");
	step(display, 2);
	CHECK_READ(display, "abcdカ|still|");
}

static bool goes_on(const char *first, const char *second)
{
	struct display *display = display_new(5, 1, TEXTLCD_ROM_A00);

	display_set_row(display, 0, first, strlen(first));
	step(display, 2);
	display_set_row(display, 0, second, strlen(second));
	CHECK(display->rows[0].offset == 0 || display->rows[0].offset == 2, "it has jumped");
	return display->rows[0].offset;
}

TEST(a_marquee_goes_on_for_text_that_is_mostly_the_same)
{
	CHECK_EQ(goes_on("load 17", "load 18"), true);
	CHECK_EQ(goes_on("load 99", "load 100"), true);
	CHECK_EQ(goes_on("2026-12-31 23:59:59", "2027-01-01 00:00:00"), true);
	CHECK_EQ(goes_on("in  12.3 out 456.7", "in 987.0 out   1.2"), true);
	CHECK_EQ(goes_on("download 900 KB/s |", "download 1 MB/s /"), true);
	CHECK_EQ(goes_on("the pump is on, the tank is full", "the pump is off, the tank is full"),
		 true);
}

TEST(a_marquee_starts_again_for_new_text)
{
	CHECK_EQ(goes_on("Miles Davis - So What", "Nina Simone - Be Mine"), false);
	CHECK_EQ(goes_on("01 The Beatles - Let It Be", "02 The Beatles - Yesterday"), false);
	CHECK_EQ(goes_on("abcdefgh", "abcdefgh and much more"), false);
	CHECK_EQ(goes_on("12345678", "abcdefgh"), false);
	CHECK_EQ(goes_on("load 100", "load1"), false);
}

TEST(a_marquee_that_gets_shorter_stays_within_its_text)
{
	struct display *display = display_new(5, 1, TEXTLCD_ROM_A00);

	SET_ROW(display, 0, "load 1000000000");
	step(display, 12);
	SET_ROW(display, 0, "load 1");
	CHECK_READ(display, " load|");
}

TEST(a_row_may_declare_its_encoding_and_counts_an_emoji_once)
{
	struct display *display = display_new(5, 2, TEXTLCD_ROM_A00);

	SET_ROW(display, 0, "\e%@é\e%Gé\xdf\xa5");
	SET_ROW(display, 1, "☀\ufe0f👨\u200d👩\xdf\xa5!");
	CHECK_READ(display, "ﾃｩé°･|☀👨°･!|");
	CHECK_EQ(display->screen.page.moving_rows, 0);
}

TEST(writing_into_a_marquee_stops_it)
{
	struct display *display = display_new(5, 2, TEXTLCD_ROM_A00);

	SET_ROW(display, 0, "abcdefg");
	SET_ROW(display, 1, "1234567");
	WRITE(display, "x");
	step(display, 1);
	CHECK_READ(display, "xbcde|23456|");
	WRITE(display, "\f");
	CHECK_EQ(display->screen.page.moving_rows, 0);
}

#define WRAPS(text, want) do {						\
	struct display *display = display_new(5, 3, TEXTLCD_ROM_A00);	\
									\
	WRITE(display, "junk\njunk\njunk");				\
	textlcd_wrap(&display->screen, (const u8 *)LITERAL(text), NULL); \
	CHECK_READ(display, want);					\
} while (0)

TEST(text_is_wrapped_at_words)
{
	WRAPS("a bc def", "a bc |def  |     |");
	WRAPS("a bcd   ef\tg\n", "a bcd|ef g |     |");
	WRAPS("abcde\n\n f", "abcde|     | f   |");
	WRAPS("a bcdefgh i", "a    |bcdef|gh i |");
	WRAPS("\e[31mab cde\u0301f ガガ", "ab   |cdéf |ガガ |");
	WRAPS("abcde\u0301 abcdガ", "abcdé|abcd |ガ   |");
	WRAPS("one two 3 four five", "one  |two 3|four |");
	WRAPS("1\n2\n3 four\n5", "1    |2    |3 fou|");
	WRAPS("\n\nlow", "     |     |low  |");
	WRAPS("\n\r\n\n\x20\n\nDisk full", "Disk |full |     |");
	WRAPS("\n\n      Disk full", "Disk |full |     |");
}
