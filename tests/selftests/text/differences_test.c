// SPDX-License-Identifier: GPL-2.0
/*
 * Where textlcd is meant to differ from the in-tree driver: docs/install.md sums it up.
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

TEST_F(driver, text_and_sequences)
{
	static const struct {
		const char *stream, *in_tree, *textlcd;
	} rows[] = {
		{ "30°C", "30\302\260C", "30\337C" },
		{ "1\n2\n3\n", "3\n2", "2\n3" },
		{ "one\r\ntwo", "\ntwo", "one\ntwo" },
		{ "a\016b\017c", "a\016b\017c", "abc" },
		{ "\e[2;3Hab", "", "\n  ab" },
		{ "\e[31mred\e[0m ok", "", "red ok" },
		{ "a\e[Lzb", "a", "azb" },
		{ "ab\e[Lx1\rc", "ab", "cb" },
		{ "\e[Lx16;a", "", "               a" },
		{ "\e[Ly4;a", "a", "\na" },
		{ FULL_ROW "\b", "0123456789abcd f", "0123456789abcde" },
		{ FULL_ROW "\e[Ll!", "0123456789abcd!f", "0123456789abcde!" },
		{ "\e[Lx14;\e[LIhello", "he", "hello" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		ASSERT_EQ(0, panel_print(self->p, rows[i].stream));
		EXPECT_DISPLAY(self->p, EITHER(rows[i].in_tree, rows[i].textlcd))
			TH_LOG("after \"%s\"", escaped(rows[i].stream));
		ASSERT_EQ(0, panel_print(self->p, "\n\f"));
	}
}

TEST_F(driver, ascii_that_the_rom_lacks)
{
	ASSERT_EQ(0, panel_print(self->p, "\\~"));
	for (unsigned int column = 0; column < 2; column++)
		EXPECT_EQ(EITHER(false, true), !!*panel_pixels(self->p, column, 0));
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
