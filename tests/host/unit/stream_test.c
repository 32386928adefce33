// SPDX-License-Identifier: GPL-2.0
/* Controls and escape sequences, against literal screens. */

#include <string.h>

#include "display.h"

enum { WRAP = 1, NO_SCROLL = 2, RAW = 4, LATIN1 = 8 };

static struct display *small_display(int switches)
{
	struct display *display = display_new(5, 2, TEXTLCD_ROM_A00);

	display->screen.wrap = switches & WRAP;
	if (switches & NO_SCROLL)
		display->screen.scroll = false;
	display->screen.encoding = switches & RAW ? TEXTLCD_ENCODING_RAW :
				   switches & LATIN1 ? TEXTLCD_ENCODING_LATIN1 :
				   TEXTLCD_ENCODING_UTF8;
	return display;
}

/* On a blank 5x2 display, in one write and again in a write for each byte. */
static void check_stream(int line, int switches, const char *stream, size_t size,
			 const char *want, size_t want_size)
{
	struct display *display = small_display(switches);
	size_t i;

	display_write(display, 0, stream, size);
	display_check_read(__FILE__, line, display, want, want_size);

	display = small_display(switches);
	for (i = 0; i < size; i++)
		display_write(display, 0, stream + i, 1);
	display_check_read(__FILE__, line, display, want, want_size);
}

#define GIVES_WITH(switches, stream, want) \
	check_stream(__LINE__, switches, LITERAL(stream), LITERAL(want))
#define GIVES(stream, want)	GIVES_WITH(0, stream, want)

#define FULL	"abcde\nfghij"

TEST(a_line_feed_blanks_the_rest_of_the_row)
{
	GIVES(FULL "\e[Hx\ny", "x    |yghij|");
	GIVES_WITH(NO_SCROLL, "1\n2\n3", "3    |2    |");
}

TEST(return_backspace_and_tab)
{
	GIVES("abc\rx", "xbc  |     |");
	GIVES("abc\b", "ab   |     |");
	GIVES("abc\b\bx", "ax   |     |");
	GIVES("abcde\bx", "abcdx|     |");
	GIVES("a\n\b\bx", "a    |x    |");
	GIVES("abc\r\tx", " xc  |     |");
}

TEST(cr_lf_is_one_line_break_unless_raw)
{
	GIVES("one\r\ntwo\r\n", "one  |two  |");
	GIVES(FULL "\e[Hx\r\r\n", "x    |fghij|");
	GIVES_WITH(RAW, "one\r\ntwo", "     |two  |");
}

TEST(clearing_goes_home)
{
	GIVES(FULL "\fx", "x    |     |");
	GIVES(FULL "\e[2Jx", "x    |     |");
	GIVES(FULL "\ecx", "x    |     |");
	GIVES(FULL "\e[H\e[2J\e[3JHello", "Hello|     |");
}

TEST(text_past_the_last_column_is_dropped_unless_wrap_is_on)
{
	GIVES("abcdefg", "abcde|     |");
	GIVES_WITH(WRAP, "abcdefg", "abcde|fg   |");
	GIVES_WITH(WRAP, "abcde\u0301\e[0mf\r\ng", "f    |g    |");
	GIVES_WITH(WRAP, "abcde\nB", "abcde|B    |");
	GIVES_WITH(WRAP | NO_SCROLL, "abcdefghijk", "kbcde|fghij|");
}

TEST(scrolling_waits_for_the_next_character)
{
	GIVES("1\n2\n3\n", "2    |3    |");
	GIVES("1\r\n2\r\n\e[0m", "1    |2    |");
	GIVES("1\n2\n\e[Ax\n\r3", "x    |3    |");
	GIVES("1\n2\n\n3", "     |3    |");
	GIVES_WITH(WRAP, "abcdefghijk", "fghij|k    |");
	GIVES_WITH(WRAP, "abcdefghijé", "fghij|é    |");
}

TEST(whole_screens_and_a_placed_cursor_look_the_same_with_scroll_off)
{
	for (int off = 0; off <= NO_SCROLL; off += NO_SCROLL) {
		GIVES_WITH(off, "a\nb\nc\nd\n", "c    |d    |");
		GIVES_WITH(off, "\fa\nb\n\fc\nd", "c    |d    |");
		GIVES_WITH(off, "\e[H" FULL "\n\e[Hc\nd\n", "c    |d    |");
		GIVES_WITH(off | WRAP, "0123456789abcdefghij", "abcde|fghij|");
		GIVES_WITH(off | WRAP, "0123456789\nabcdefghij\n", "abcde|fghij|");
		GIVES_WITH(off, "a\nb\n\e[Lx2y1;c\n\e[Ly0;d", "d    |b c  |");
		GIVES_WITH(off, "a\nb\n\e[Lx2;c", "a c  |b    |");
		GIVES_WITH(off, "a\nb\n\e[Lrc", "ac   |b    |");
		GIVES_WITH(off, "a\nb\n\e[3Gc", "a c  |b    |");
		GIVES_WITH(off, "a\nb\n\e[2C\e[Bc", "a    |b c  |");
		GIVES_WITH(off, "a\nb\n\e[2Ac", "c    |b    |");
	}
}

TEST(go_to_takes_either_order_and_is_clamped)
{
	GIVES("\e[Lx3y1;A", "     |   A |");
	GIVES("\e[Ly1x3;A", "     |   A |");
	GIVES("ab\e[Ly1;A", "ab   |  A  |");
	GIVES("\e[Lx4294967296y9;A", "     |    A|");
	GIVES("\n\e[Lx002;A", "     |  A  |");
	GIVES("\e[Lx99999999999y7;A", "     |    A|");
}

TEST(a_bad_go_to_or_glyph_changes_nothing)
{
	GIVES("a\e[Lx;b\e[Lx1z2;c\e[Lxy1;d", "abcd |     |");
	GIVES("a\e[LG8ff;b\e[LG;c\e[LG0zz;d", "abcd |     |");
}

TEST(the_cursor_steps_within_its_row)
{
	GIVES("abc\e[Ll\e[Llx", "axc  |     |");
	GIVES("\e[Lla\e[Lrb", "a b  |     |");
	GIVES(FULL "\e[Lx2y0;\e[Lkx", "abx  |fghij|");
}

TEST(ansi_moves_count_from_one_and_are_clamped)
{
	GIVES("\e[2;3Hx", "     |  x  |");
	GIVES("\e[2;3fx\e[;2Hy\e[0;0Hz", "zy   |  x  |");
	GIVES("\e[99999999999;99Hx", "     |    x|");
	GIVES("\e[Ba\e[Ab\e[2Cc", " b  c|a    |");
	GIVES("abcd\e[3Dx\e[9Dy", "yxcd |     |");
	GIVES("ab\e[Ec\e[Fd", "db   |c    |");
	GIVES("\e[3Ga\e[2db", "  a  |   b |");
	GIVES("a\eDb\eMc\eEd", "a c  |db   |");
}

TEST(ansi_erases_leave_the_cursor)
{
	GIVES(FULL "\e[1;3H\e[K", "ab   |fghij|");
	GIVES(FULL "\e[1;3H\e[1K", "   de|fghij|");
	GIVES(FULL "\e[1;3H\e[2Kx", "  x  |fghij|");
	GIVES(FULL "\e[1;3H\e[J", "ab   |     |");
	GIVES(FULL "\e[2;3H\e[1J", "     |   ij|");
	GIVES(FULL "\e[1;2H\e[2X", "a  de|fghij|");
	GIVES(FULL "\e[1;4H\e[99X", "abc  |fghij|");
	/* As grep --color ends a match in the last column. */
	GIVES("abcde\e[m\e[K", "abcde|     |");
}

TEST(the_cursor_is_saved_and_restored)
{
	GIVES("a\e[s\nb\e[uc", "ac   |b    |");
	GIVES("a\e7\nb\e8c", "ac   |b    |");
	GIVES("abc\e8x", "xbc  |     |");
}

TEST(other_sequences_are_skipped_whole)
{
	GIVES("\e[31mred\e[0m!", "red! |     |");
	GIVES("\e[38;2;1;2;3ma\e[38:5:1mb\e[2 qc\e[>0cd", "abcd |     |");
	GIVES("\e[?1049ha\e[?2Jb\e[3Lc", "abc  |     |");
	GIVES("\e]0;tïtle\aa\e]8;;file:///\e\\b", "ab   |     |");
	GIVES("\e(Ba\e[m\017b\e=c\e#8d", "abcd |     |");
	GIVES("\e[?2004la\e[6nb\e)0c\ePq#0\e\\d", "abcd |     |");
	/* With no letter of the LCD protocol after it, this is ANSI's "insert line". */
	GIVES("\e[Lok", "ok   |     |");
	GIVES("\eP1$r\e\\a\e]Rb\e]P1ff0000c", "abc  |     |");
}

TEST(a_broken_sequence_does_not_eat_the_next_line)
{
	GIVES("\e[12\nok", "     |ok   |");
	GIVES("\e[12\e[2;1Hok", "     |ok   |");
	GIVES("\e]0;title\nok", "     |ok   |");
	GIVES("\e[Lx1\e[Ly1;ok", "     |ok   |");
	GIVES("\eé", "é    |     |");
}

TEST(a_sequence_that_never_ends_is_dropped_at_the_stated_length)
{
	static const struct {
		const char *start;
		size_t limit;
	} kinds[] = {
		{ "\e[", 1024 }, { "\e[?", 1024 }, { "\e]", 1024 }, { "\eP", 1024 },
		{ "\e[Lx", 24 }, { "\e[LG", 24 },
	};
	char stream[1 + 1024 + 2];
	size_t i;

	for (i = 0; i < ARRAY_SIZE(kinds); i++) {
		struct display *display = small_display(0);

		memset(stream, '1', sizeof(stream));
		memcpy(stream, kinds[i].start, strlen(kinds[i].start));
		display_write(display, 0, stream, 1 + kinds[i].limit + 2);
		CHECK_READ(display, "11   |     |");
	}
}

TEST(invisible_characters_take_no_cell)
{
	GIVES("\ufeffa\u200db\u00adc\ufe0f\xc2\x85!", "abc! |     |");
	GIVES("ש\u05b8\u05c1ל", "של   |     |");
}

TEST(an_accent_joins_the_letter_before_it)
{
	GIVES("e\u0301a\u0323\u0306и\u0306x\u0301", "éặйx |     |");
	GIVES("abcde\u0301", "abcdé|     |");
	GIVES("abcdef\u0301", "abcde|     |");
	GIVES("e\n\u0301", "e    |     |");
}

TEST(bytes_that_are_not_utf8_are_rom_codes)
{
	GIVES("30\xdf", "30°  |     |");
	GIVES("30\337C", "30°C |     |");
	GIVES("\xc0\xb1\xe0\x80\xb1", "ﾀｱα\ufffdｱ|     |");
	GIVES("\xed\xa1\xb1", "Ⱡ｡ｱ  |     |");
	GIVES("\xf4\x90\xb1\xb1", "Ω\ufffdｱｱ |     |");
	GIVES_WITH(RAW, "é\\~", "ﾃｩ¥→ |     |");
}

TEST(the_degree_sign_of_the_usual_rom_starts_no_character)
{
	GIVES("5\xdf\xa5ok", "5°･ok|     |");
	GIVES("\e%G\xdf\xa5\xdfé", "°･°é |     |");
}

TEST(valid_utf8_is_text_whatever_stands_around_it)
{
	GIVES("ү 1", "ү 1  |     |");
	for (u32 ch = 0xa0; ch < 0x7c0; ch++) {
		struct display *display = small_display(0);
		char bytes[] = "\xb1..\xb1";

		textlcd_put_utf8(bytes + 1, ch);
		display_write(display, 0, bytes, 4);
		CHECK_EQ(display->screen.page.cells[1],
			 textlcd_is_zero_width(ch) ? textlcd_code_cell(0xb1) : ch);
	}
}

TEST(a_stream_may_declare_its_encoding)
{
	GIVES("\e%@é\e%Gé", "ﾃｩé  |     |");
	GIVES("\e%@one\r\ntwo", "     |two  |");
	GIVES("\e%%@é\e%Xé", "éé   |     |");
	GIVES_WITH(RAW, "\e%Gé\r\n\\", "é    |\\    |");
	GIVES_WITH(LATIN1, "\xe9\e%Gé\e%@\xb1", "ééｱ  |     |");
}

TEST(latin1_has_a_character_for_each_byte)
{
	GIVES_WITH(LATIN1, "21\260C\r\n\xfc\xc3\xa9\x85\\\1", "21°C |üÃ©\\\1|");
}

TEST(an_emoji_takes_one_cell_however_it_is_spelt)
{
	GIVES("☀\ufe0f☀\ufe0e👍🏽1\ufe0f\u20e3!", "☀☀👍1!|     |");
	GIVES("👨\u200d👩\u200d👧👩🏽\u200d⚕\ufe0f❤\ufe0f\u200d🔥!",
	      "👨👩❤! |     |");
	GIVES("a\u200d☀☀\u200db☀", "a☀☀b☀|     |");
	GIVES("☀\u200d\n☀", "☀    |☀    |");
}

TEST(glyph_bytes_read_back_as_themselves)
{
	GIVES("\0\1\7", "\0\1\7  |     |");
}

TEST(each_writer_has_its_own_place_in_a_sequence)
{
	struct display *display = small_display(0);

	WRITE_AS(0, display, "\e[Lx3");
	WRITE_AS(1, display, "ab\e[");
	WRITE_AS(0, display, "y1;X");
	WRITE_AS(1, display, "1;5HY");
	CHECK_READ(display, "ab  Y|   X |");
}

TEST(half_a_character_is_taken_back_after_another_writer)
{
	struct display *display = small_display(0);

	WRITE_AS(0, display, "a\xc3");
	WRITE_AS(1, display, "\e7\e[2;1Hother\e8");
	WRITE_AS(0, display, "\xa9");
	CHECK_READ(display, "aé   |other|");
}

TEST(half_a_character_scrolls_only_once)
{
	struct display *display = display_new(5, 4, TEXTLCD_ROM_A00);

	WRITE(display, "one\ntwo\nthree\nfour\n\xc3");
	SET_ROW(display, 0, "12:00");
	WRITE(display, "\xa9té");
	CHECK_READ(display, "12:00|three|four |été  |");

	/* Here it is the second of its bytes that scrolls. */
	display->screen.wrap = true;
	WRITE(display, " \xe2\x82");
	SET_ROW(display, 0, "12:01");
	WRITE(display, "\xac!");
	CHECK_READ(display, "12:01|four |été €|!    |");

	WRITE(display, "\xc3");
	WRITE_AS(1, display, "\nx");
	WRITE(display, "\xa9");
	CHECK_READ(display, "four |été €|!    |xé   |");
}

static unsigned int popup_ms;

static int refuse_long_popups(struct textlcd_stream *stream, const struct textlcd_token *token)
{
	popup_ms = token->value;
	return popup_ms > 3600000 ? -EINVAL : 0;
}

TEST(a_popup_is_asked_for_with_its_time)
{
	struct display *display = small_display(0);
	struct textlcd_stream *stream = &display->writers[0];

	stream->command = refuse_long_popups;
	WRITE(display, "a\e[LP20");
	WRITE(display, "00;b");
	CHECK_EQ(popup_ms, 2000);
	CHECK_EQ(textlcd_stream_write(stream, (u8 *)LITERAL("c\e[LP4294967297;d\xc3")), -EINVAL);
	CHECK_EQ(textlcd_stream_write(stream, (u8 *)LITERAL("e")), 0);
	CHECK_READ(display, "abce |     |");
}

TEST(what_only_starts_like_a_popup_is_text)
{
	struct display *display;

	GIVES("\e[LPlay", "Play |     |");
	GIVES("\e[LP;\n\e[LP12é", "P;   |P12é |");
	GIVES("\e[LP1\e[LP2\n", "P1P2 |     |");
	GIVES("\e[LP1234567890123456789012345;", "P1234|     |");
	display = small_display(0);
	WRITE(display, "\e[LP12");
	CHECK_EQ(textlcd_stream_end(&display->writers[0]), true);
	CHECK_READ(display, "P12  |     |");
}

TEST(display_cursor_and_blink_are_switched_apart_but_hiding_stops_the_blink)
{
	static const struct {
		const char *stream;
		u8 control;
	} steps[] = {
		{ "\e[LC", 0x0e }, { "\e[LB", 0x0f }, { "\e[Ld", 0x0b }, { "\e[Lc", 0x09 },
		{ "\e[LD", 0x0d }, { "\e[Lb", 0x0c }, { "\e[?25h", 0x0e }, { "\e[LB\e[?7l", 0x0f },
		{ "\e[?25l", 0x0c }, { "\e[?12;25h", 0x0e }, { "\e[Ld\e[Lc\e[LI", 0x0f },
	};
	struct display *display = small_display(0);

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		display_write(display, 0, steps[i].stream, strlen(steps[i].stream));
		CHECK_EQ(display->panel.chips[0].control, steps[i].control);
	}
	WRITE(display, "junk\e[Ln\e[LF\e[LIa");
	CHECK_EQ(display->panel.chips[0].function, 0x28);
	CHECK_READ(display, "a    |     |");
}
