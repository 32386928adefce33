// SPDX-License-Identifier: GPL-2.0
/*
 * Sequences that reach the controller, the light or a setting. Those that only
 * edit the text are tested on the host, in stream_test.c, and against the
 * in-tree driver, in differential_test.c.
 */

#include <fcntl.h>

#include "lib/expect.h"
#include "lib/scene.h"

#define FULL	"abcdefgh\nijklmnop"

FIXTURE(sequences) {
	struct panel *p;
};

FIXTURE_SETUP(sequences)
{
	self->p = PANEL_PLUG(.columns = 8, .rows = 2);
}

FIXTURE_TEARDOWN(sequences)
{
	PANEL_TEARDOWN();
}

#define GIVES(text, picture)	EXPECT_SCENE(self->p, text, picture)
#define THEN(text, picture)	EXPECT_AFTER(self->p, text, picture)

TEST_F(sequences, an_encoding_is_declared_for_one_open_file)
{
	int fd = scene_open(self->p, O_WRONLY);

	scene_send(fd, "\e%@");
	THEN("ä", "\xe1");
	scene_send(fd, "ä\e%Gä");
	close(fd);
	EXPECT_DISPLAY(self->p, "\xe1\xc3\xa4\xe1");
	EXPECT_SETTING(self->p, "encoding", "utf-8");
}

TEST_F(sequences, latin1_is_taken_by_the_device_and_the_rows)
{
	ASSERT_SET(self->p, "encoding", "latin1");
	GIVES("21\260C \xfc\r\n\xe9", "21\337C \xf5\n{é}");
	ASSERT_SET(self->p, "row1", "\xe4");
	EXPECT_ROW(self->p, 1, "\xe1");
	EXPECT_SETTING(self->p, "row0", "21°C ü");
}

TEST_F(sequences, the_cursor_outlasts_the_file)
{
	THEN("ab", "ab");
	THEN("c\e[Lx5y1;", "abc");
	THEN("d", "abc\n     d");
}

TEST_F(sequences, the_display_shifts_until_it_is_cleared)
{
	GIVES(FULL "\e[LL\e[LL", "cdefgh\nklmnop");
	THEN("\e[LR\e[LR\e[LR", " abcdefg\n ijklmno");
	THEN("\e[LC\e[Hx", " xbcdefg\n ijklmno");
	EXPECT_CURSOR(self->p, "2 0");
	THEN("\fy", "y");
	THEN("\e[LR\e[2Jz", "z");
}

TEST_F(sequences, display_cursor_and_blink_are_switched_apart)
{
	static const struct {
		const char *text;
		int display, cursor, blink;
	} steps[] = {
		{ "\e[LC", 1, 1, 0 }, { "\e[LB", 1, 1, 1 }, { "\e[Ld", 0, 1, 1 },
		{ "\e[Lc", 0, 0, 1 }, { "\e[LD", 1, 0, 1 }, { "\e[Lb", 1, 0, 0 },
		{ "\e[?25h", 1, 1, 0 }, { "\e[?25l", 1, 0, 0 },
	};

	THEN("ab", "ab");
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		struct sim_registers reg;

		THEN(steps[i].text, steps[i].display ? "ab" : "");
		reg = panel_registers(self->p);
		EXPECT_EQ(steps[i].cursor, reg.cursor);
		EXPECT_EQ(steps[i].blink, reg.blink);
		if (reg.display)
			EXPECT_CURSOR(self->p, reg.cursor || reg.blink ? "2 0" : "none");
	}
}

TEST_F(sequences, text_written_while_the_display_is_off_is_kept)
{
	THEN("\e[Ldhidden", "");
	THEN("\e[LD", "hidden");
}

TEST_F(sequences, one_line_and_the_tall_font_can_be_undone)
{
	THEN("one\ntwo\e[Ln", "one");
	EXPECT_EQ(0, panel_registers(self->p).two_lines);
	THEN("\e[LF", "one");
	EXPECT_EQ(1, panel_registers(self->p).tall_font);
	THEN("\e[Lf\e[LN", "one\ntwo");
	EXPECT_EQ(0, panel_registers(self->p).tall_font);
}

TEST_F(sequences, initialising_again_turns_cursor_and_blink_on_and_the_light_off)
{
	struct sim_state state;

	THEN("junk\e[Ld\e[LL\e[Ln\e[LF", "");
	THEN("\e]unfinished\e[LIa\nb", "a\nb");
	state = panel_state(self->p);
	EXPECT_EQ(1, state.controller[0].reg.cursor);
	EXPECT_EQ(1, state.controller[0].reg.blink);
	EXPECT_EQ(0, state.controller[0].reg.tall_font);
	EXPECT_EQ(0, state.light);
}

TEST_F(sequences, glyphs_are_defined_and_redefined_in_place)
{
	GIVES("\e[LG7" BOX ";a\7", "a{box}");
	THEN("\e[LG7" DOTS ";b", "a{dots}b");
	THEN("\e[LG70A0b;", "a{0a0b000400000011}b");
	THEN("\e[LG7ffffffffffffffff;", "a{█}b");
	THEN("\e[LG8" BOX ";c", "a{█}bc");

	THEN("\f\e[LG0" BOX ";", "");
	ASSERT_EQ(0, panel_write(self->p, "a\0b", 3));
	EXPECT_PICTURE(self->p, "a{box}b");
}

TEST_F(sequences, wrap)
{
	ASSERT_SET(self->p, "wrap", "1");
	GIVES("abcdefghij", "abcdefgh\nij");
	GIVES("abcdefgh\nB", "abcdefgh\nB");
	GIVES("abcdefgh\r\nB", "abcdefgh\nB");
	GIVES("abcdefgh\e[0mé", "abcdefgh\n{é}");
	GIVES("abcdefge\u0301", "abcdefg{é}");
	ASSERT_SET(self->p, "scroll", "0");
	GIVES("abcdefghijklmnopq", "qbcdefgh\nijklmnop");
}

TEST_F(sequences, scroll)
{
	GIVES("1\n2\n3\n", "2\n3");
	THEN("\e[0m", "2\n3");
	THEN("4\n", "3\n4");
	THEN("\n5", "\n5");
	GIVES("1\r\n2\r\n3\r\n", "2\n3");
	GIVES("1\n2\n\e[Hx", "x\n2");
	GIVES("1\nabcdefghij", "1\nabcdefgh");
	ASSERT_SET(self->p, "wrap", "1");
	GIVES("abcdefghijklmnop", FULL);
	THEN("é", "ijklmnop\n{é}");
}

PANEL_FIXTURE(four_rows);

TEST_F(four_rows, a_split_character_scrolls_once_though_a_row_is_set_meanwhile)
{
	struct panel *p = PANEL_PLUG(.columns = 20, .rows = 4);
	int fd = scene_open(p, O_WRONLY | O_SYNC);

	scene_send(fd, "one\ntwo\nthree\nfour\n\xc3");
	ASSERT_SET(p, "row0", "12:00");
	scene_send(fd, "\xa9té");
	EXPECT_PICTURE(p, "12:00\nthree\nfour\n{é}t{é}");
}

TEST_F(four_rows, a_full_row_and_a_newline_advance_one_row_with_wrap)
{
	struct panel *p = PANEL_PLUG(.columns = 20, .rows = 4);

	ASSERT_SET(p, "wrap", "1");
	EXPECT_SCENE(p, "01234567890123456789\nB", "01234567890123456789\nB");
	EXPECT_SCENE(p, "01234567890123456789B", "01234567890123456789\nB");
}

TEST_HARNESS_MAIN
