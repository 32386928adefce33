// SPDX-License-Identifier: GPL-2.0
/* The tty against literal screens: what is the Linux console's or this driver's own. */

#include <string.h>

#include "display.h"

#define SEND(display, text)	textlcd_vt_write(&(display)->vt, (const u8 *)LITERAL(text))

static struct display *small_display(void)
{
	return display_new(5, 2, TEXTLCD_ROM_A00);
}

static void check_stream(int line, const char *stream, size_t size, const char *want,
			 size_t want_size)
{
	struct display *display = small_display();

	textlcd_vt_write(&display->vt, (const u8 *)stream, size);
	display_update(display);
	display_check_read(__FILE__, line, display, want, want_size);
}

#define GIVES(stream, want)	check_stream(__LINE__, LITERAL(stream), LITERAL(want))

static void check_answers(struct display *display, const char *want)
{
	CHECK_BYTES(display->answers, strlen(display->answers), want, strlen(want));
	display->answers[0] = '\0';
}

TEST(on_the_tty_line_feed_and_backspace_erase_nothing)
{
	GIVES("abcd\r\nefgh\e[Hx\ny", "xbcd |eygh |");
	GIVES("abc\b\bx", "axc  |     |");
	GIVES("1\r\n2\r\n", "2    |     |");
}

TEST(on_the_tty_a_wrap_waits_for_the_next_character)
{
	GIVES("abcdefghij", "abcde|fghij|");
	GIVES("abcdefghijk", "fghij|k    |");
	GIVES("abcde\r\nf", "abcde|f    |");
	GIVES("abcde\e[1m\tf", "abcde|f    |");
	GIVES("abcde\u0301", "abcdé|     |");
}

TEST(on_the_tty_an_edit_is_on_the_last_column_and_cancels_the_wrap)
{
	GIVES("abcde\bx", "abcxe|     |");
	GIVES("abcde\e[K", "abcd |     |");
	GIVES("abcde\e[Kx\e[Jy\e[Xz\e[Pv\e[@w", "abcdw|     |");
	GIVES("abcde\e[Lx", "    x|abcde|");
	GIVES("abcdefghij\nx", "fghij|    x|");
	GIVES("abcde\eMx", "    x|abcde|");
	GIVES("abcde\e7\e8x", "abcdx|     |");
}

TEST(on_the_tty_curses_can_print_the_last_cell)
{
	GIVES("top\e[2;5H\e[?7lx\e[?7hy", "top  |    y|");
	GIVES("\e[?7labcdefg", "abcdg|     |");
	GIVES("\e[?1;25;7labcdefg", "abcdg|     |");
}

TEST(on_the_tty_no_control_is_a_glyph_and_no_sequence_is_the_lcds)
{
	GIVES("a\0\1\a\x1f\177b", "ab   |     |");
	GIVES("one\r\e[Lx1;", "x1;  |one  |");
}

TEST(on_the_tty_lines_are_drawn_with_either_charset)
{
	GIVES("\016lqk\017q\r\n\e(0mx0\e(Bj", "┌─┐q |└│█j |");
	GIVES("\016+,-.~\r\nA{|}/", "→←↑↓·|Aπ≠£/|");
	GIVES("\e)B\016q\e)0q", "q─   |     |");
	GIVES("\016\e7\017q\e8\e[Cq", "q─   |     |");
	GIVES("\e%@\016q\017\xdf", "─°   |     |");
}

TEST(on_the_tty_origin_mode_keeps_to_the_region)
{
	struct display *display = display_new(5, 4, TEXTLCD_ROM_A00);

	SEND(display, "\e[2;3r\e[?6ha\e[9Bb\e[6n\e[9Ac\e[2;5Hd\e[?6le");
	CHECK_READ(display, "e    |a c  | b  d|     |");
	check_answers(display, "\e[2;3R");
}

TEST(on_the_tty_a_bad_region_is_ignored)
{
	GIVES("a\e[2;1rb\e[3;9rc\r\n2\r\n3", "2    |3    |");
}

TEST(on_the_tty_a_character_is_repeated)
{
	GIVES("\e[3bx\e[3b", "xxxx |     |");
	GIVES("\016q\017\e[5b", "─────|─    |");
}

TEST(on_the_tty_each_character_has_its_width)
{
	GIVES("\xdf\xa5!", "\u07e5!   |     |");
	GIVES("カガ!", "カ ガ!|     |");
	GIVES("カ\u3099!", "ガ!  |     |");
	GIVES("☀\ufe0f🔔!", "☀🔔 ! |     |");
}

TEST(the_tty_answers_queries)
{
	struct display *display = small_display();

	SEND(display, "\e[2;3H\e[6n\e[c\e[5n");
	check_answers(display, "\e[2;3R\e[?6c\e[0n");
	SEND(display, "abc\e[6n\eZ");
	check_answers(display, "\e[2;5R\e[?6c");
	/* Its own answers, echoed, must not ask again. */
	SEND(display, "\e[2;3R\e[?6c\e[0n\e[>c\e[1c\e[?6n");
	check_answers(display, "");
}

TEST(on_the_tty_the_cursor_shows_only_when_asked_for)
{
	static const struct {
		const char *stream;
		u8 control;
	} steps[] = {
		{ "text\r\n", 0x0c }, { "\e[?25h\e[?0c", 0x0e }, { "\e[?25h\e[?8c", 0x0f },
		{ "\e[?25h\e[?0c", 0x0e }, { "\e[?25l\e[?1c", 0x0c }, { "\e[?8c", 0x0c },
		{ "\e[?25h", 0x0f }, { "\ec", 0x0c },
	};
	struct display *display = small_display();
	size_t i;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		textlcd_vt_write(&display->vt, (const u8 *)steps[i].stream,
				 strlen(steps[i].stream));
		display_update(display);
		CHECK_EQ(display->panel.chips[0].control, steps[i].control);
	}
}

TEST(on_the_tty_a_reset_undoes_every_mode)
{
	GIVES("junk\e[2;2r\e[?6h\e[?7l\e[4h\e[3g\016\e%@\ec\e]Rabcdeé\rq", "abcde|q    |");
	GIVES("\e%@\ecé", "é    |     |");
}

TEST(on_the_tty_the_last_close_ends_the_stream_but_keeps_the_modes)
{
	struct display *display = small_display();

	SEND(display, "\e[?7l3\xdf");
	CHECK_EQ(textlcd_parser_end(&display->vt.parser), true);
	SEND(display, "\e%@\e]0;never ends");
	CHECK_EQ(textlcd_parser_end(&display->vt.parser), false);
	SEND(display, "éabcd");
	CHECK_READ(display, "3°éad|     |");
}

TEST(the_tty_shares_the_cursor_and_spares_a_marquee_outside_its_region)
{
	struct display *display = display_new(5, 3, TEXTLCD_ROM_A00);

	WRITE(display, "1\n2\n3\n");
	SEND(display, "\e[?25l\e[2;2Hx");
	CHECK_READ(display, "1    |2x   |3    |");
	WRITE(display, "\f1\n2\n3\n");
	SEND(display, "\e[1m4");
	WRITE(display, "5");
	CHECK_READ(display, "2    |3    |45   |");

	SET_ROW(display, 0, "abcdefg");
	SEND(display, "\e[2;3r\e[3Hx\r\ny");
	display_step_marquees(display);
	CHECK_READ(display, "bcdef|x5   |y    |");
	SEND(display, "\e[r\e[3H\n");
	CHECK_EQ(display->screen.page.moving_rows, 0);
}
