// SPDX-License-Identifier: GPL-2.0
/* Rows that are replaced whole, and the marquee. */

#include <string.h>

#include "display.h"

static void check_row(const struct display *display, unsigned int index, const char *want)
{
	char text[TEXTLCD_READOUT_ROW_MAX];

	CHECK_BYTES(text, textlcd_readout_row(&display->screen, display->rows, index, text),
		    want, strlen(want));
}

static void step(struct display *display, unsigned int steps)
{
	while (steps--)
		textlcd_rows_step(&display->screen, display->rows);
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
	char text[2 * 257];
	size_t i;

	for (i = 0; i < sizeof(text); i += 2)
		memcpy(text + i, "é", 2);
	SET_ROW(display, 0, "kept");
	CHECK_EQ(SET_ROW(display, 0, "a\nb"), -EINVAL);
	CHECK_EQ(SET_ROW(display, 0, "a\n\n"), -EINVAL);
	CHECK_EQ(display_set_row(display, 0, text, 2 * 257), -EINVAL);
	CHECK_READ(display, "kept |     |");
	CHECK_EQ(display_set_row(display, 0, text, 2 * 256), 0);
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

TEST(a_marquee_goes_on_when_only_its_characters_change)
{
	struct display *display = display_new(5, 1, TEXTLCD_ROM_A00);

	SET_ROW(display, 0, "load 17");
	step(display, 2);
	SET_ROW(display, 0, "load 18");
	CHECK_READ(display, "ad 18|");
	SET_ROW(display, 0, "load 100");
	CHECK_READ(display, "load |");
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
