// SPDX-License-Identifier: GPL-2.0
/*
 * Where textlcd is meant to differ from the in-tree driver: the rows of docs/migrating.md.
 */
#include <fcntl.h>

#include "lib/expect.h"

#define FULL_ROW "0123456789abcdef"

FIXTURE(driver) {
	struct panel *p;
};

FIXTURE_VARIANT(driver) {
	enum driver driver;
};

FIXTURE_VARIANT_ADD(driver, in_tree) { DRIVER_IN_TREE };
FIXTURE_VARIANT_ADD(driver, textlcd) { DRIVER_TEXTLCD };

FIXTURE_SETUP(driver)
{
	self->p = PANEL_PLUG(.columns = 16, .rows = 2, .driver = variant->driver);
}

FIXTURE_TEARDOWN(driver)
{
	PANEL_TEARDOWN();
}

#define EITHER(in_tree, textlcd) (variant->driver == DRIVER_IN_TREE ? (in_tree) : (textlcd))

/* Text, in the default encoding */

TEST_F(driver, utf8_is_one_cell)
{
	ASSERT_EQ(0, panel_print(self->p, "30°C"));
	EXPECT_DISPLAY(self->p, EITHER("30\302\260C", "30\337C"));
}

TEST_F(driver, a_line_after_the_last_row)
{
	ASSERT_EQ(0, panel_print(self->p, "1\n2\n3\n"));
	EXPECT_DISPLAY(self->p, EITHER("3\n2", "2\n3"));
}

TEST_F(driver, return_and_newline)
{
	ASSERT_EQ(0, panel_print(self->p, "one\r\ntwo"));
	EXPECT_DISPLAY(self->p, EITHER("\ntwo", "one\ntwo"));
}

TEST_F(driver, shift_out_and_shift_in)
{
	ASSERT_EQ(0, panel_print(self->p, "a\016b\017c"));
	EXPECT_DISPLAY(self->p, EITHER("a\016b\017c", "abc"));
}

TEST_F(driver, ascii_that_the_rom_lacks)
{
	ASSERT_EQ(0, panel_print(self->p, "\\~"));
	for (unsigned int column = 0; column < 2; column++)
		EXPECT_EQ(EITHER(false, true), !!*panel_pixels(self->p, column, 0));
}

/* Sequences */

TEST_F(driver, ansi_sequence)
{
	ASSERT_EQ(0, panel_print(self->p, "\e[2;3Hab"));
	EXPECT_DISPLAY(self->p, EITHER("", "\n  ab"));
}

TEST_F(driver, unknown_sequence)
{
	ASSERT_EQ(0, panel_print(self->p, "\e[31mred\e[0m ok"));
	EXPECT_DISPLAY(self->p, EITHER("", "red ok"));
}

TEST_F(driver, unknown_lcd_sequence)
{
	ASSERT_EQ(0, panel_print(self->p, "a\e[Lzb"));
	EXPECT_DISPLAY(self->p, EITHER("a", "azb"));
}

TEST_F(driver, control_in_a_sequence)
{
	ASSERT_EQ(0, panel_print(self->p, "ab\e[Lx1\rc"));
	EXPECT_DISPLAY(self->p, EITHER("ab", "cb"));
}

TEST_F(driver, column_out_of_range)
{
	ASSERT_EQ(0, panel_print(self->p, "\e[Lx16;a"));
	EXPECT_DISPLAY(self->p, EITHER("", "               a"));
}

TEST_F(driver, row_out_of_range)
{
	ASSERT_EQ(0, panel_print(self->p, "\e[Ly4;a"));
	EXPECT_DISPLAY(self->p, EITHER("a", "\na"));
}

TEST_F(driver, sequence_left_open_at_close)
{
	ASSERT_EQ(0, panel_print(self->p, "\e[Lx"));
	ASSERT_EQ(0, panel_print(self->p, "3;a"));
	EXPECT_DISPLAY(self->p, EITHER("   a", "3;a"));
}

TEST_F(driver, glyph_with_a_bad_digit)
{
	ASSERT_EQ(0, panel_print(self->p, "\e[LG10101010101010101;\e[LG11f 1f;\1"));
	EXPECT_PIXELS(self->p, 0, 0, EITHER("1f01010101010101", "0101010101010101"));
}

TEST_F(driver, glyph_that_was_never_defined)
{
	ASSERT_EQ(0, panel_print(self->p, "\e[LG11f1f1f1f1f1f1f1f;"));
	ASSERT_EQ(0, panel_unbind(self->p));
	ASSERT_EQ(0, panel_bind(self->p));
	ASSERT_EQ(0, panel_print(self->p, "\1"));
	EXPECT_PIXELS(self->p, 0, 0, EITHER("1f1f1f1f1f1f1f1f", "0000000000000000"));
}

/* Where the in-tree driver loses its place */

TEST_F(driver, backspace_after_a_full_row)
{
	ASSERT_EQ(0, panel_print(self->p, FULL_ROW "\b"));
	EXPECT_DISPLAY(self->p, EITHER("0123456789abcd f", "0123456789abcde"));
}

TEST_F(driver, step_left_after_a_full_row)
{
	ASSERT_EQ(0, panel_print(self->p, FULL_ROW "\e[Ll!"));
	EXPECT_DISPLAY(self->p, EITHER("0123456789abcd!f", "0123456789abcde!"));
}

TEST_F(driver, init_away_from_home)
{
	ASSERT_EQ(0, panel_print(self->p, "\e[Lx14;\e[LIhello"));
	EXPECT_DISPLAY(self->p, EITHER("he", "hello"));
}

TEST_F(driver, cursor_after_a_full_row)
{
	static const char *const streams[] = {
		"\e[Lx15;\e[Lr", FULL_ROW "\e[Lk", FULL_ROW "\e[LG0;", FULL_ROW "\e[Ly1;",
	};

	for (size_t i = 0; i < ARRAY_SIZE(streams); i++) {
		ASSERT_EQ(0, panel_print(self->p, format("\f\e[LC%s", streams[i])));
		EXPECT_EQ(EITHER(-1, 15), panel_state(self->p).cursor_column);
	}
}

TEST_F(driver, second_row_in_one_line_mode)
{
	struct panel *p;

	panel_remove(self->p);
	p = PANEL_PLUG(.columns = 20, .rows = 2, .driver = variant->driver);
	ASSERT_EQ(0, panel_print(p, "\e[Ln\n" FULL_ROW "WXYZ\e[LN"));
	EXPECT_DISPLAY(p, EITHER("WXYZ\n" FULL_ROW, "\n" FULL_ROW "WXYZ"));
}

/* The device */

TEST_F(driver, second_open)
{
	int first = panel_open(self->p, O_WRONLY);

	ASSERT_GE(first, 0);
	EXPECT_EQ(EITHER(-EBUSY, 0), panel_print(self->p, "a"));
	close(first);
}

TEST_F(driver, open_for_reading)
{
	int fd = panel_open(self->p, O_RDONLY);

	EXPECT_EQ(EITHER(-EPERM, 0), fd < 0 ? fd : close(fd));
}

TEST_F(driver, display_when_write_returns)
{
	int fd = panel_open(self->p, O_WRONLY);

	ASSERT_EQ(5, write(fd, "hello", 5));
	EXPECT_EQ(EITHER(true, false), !strcmp(panel_display(self->p), "hello"));
	ASSERT_EQ(0, close(fd));
	EXPECT_DISPLAY(self->p, "hello");
}

TEST_F(driver, boot_message_after_an_open)
{
	ASSERT_EQ(0, strncmp(panel_row(self->p, 0), "Linux-", 6));
	ASSERT_EQ(0, close(panel_open(self->p, O_WRONLY)));
	EXPECT_STREQ(EITHER("", "Linux-"), format("%.6s", panel_row(self->p, 0)));
}

TEST_F(driver, light_after_boot)
{
	EXPECT_EQ(1, panel_state(self->p).light);
	sleep_ms(5000);
	EXPECT_EQ(EITHER(0, 1), panel_state(self->p).light);
}

TEST_F(driver, display_after_unbind)
{
	ASSERT_EQ(0, panel_print(self->p, "hello"));
	ASSERT_EQ(0, panel_unbind(self->p));
	EXPECT_DISPLAY(self->p, EITHER("LCD driver unloa", ""));
}

TEST_HARNESS_MAIN
