// SPDX-License-Identifier: GPL-2.0
/* ROM codes, slots, addresses and transfers, against literal values. */

#include <string.h>

#include "display.h"

/* No ROM has any of these. */
#define EIGHT_DRAWN	"ąćęłńśźż"

static struct display *showing(enum textlcd_rom rom, const char *text)
{
	struct display *display = display_new(20, 4, rom);

	display_write(display, 0, text, strlen(text));
	return display;
}

TEST(text_takes_the_glyphs_of_the_rom)
{
	CHECK_CODES(showing(TEXTLCD_ROM_A00, "30°C"), "\x33\x30\xdf\x43");
	CHECK_CODES(showing(TEXTLCD_ROM_A00, "äöüÄń¥→█"), "\xe1\xef\xf5**\x5c\x7e\xff");
	CHECK_CODES(showing(TEXTLCD_ROM_A00, "ガパｶﾞア"), "\xb6\xde\xca\xdf\xb6\xde\xb1");
	CHECK_CODES(showing(TEXTLCD_ROM_A02, "Äñ°▶Я🔔█"), "\xc4\xf1\xb0\x10\xad\x98*");
	CHECK_CODES(showing(TEXTLCD_ROM_EUROPEAN, "Äñ°±ω█"), "\x8e\x9b\xb2\x10\xf4*");
	CHECK_CODES(showing(TEXTLCD_ROM_CYRILLIC, "Привет°"), "\xa8\x70\xb8\xb3\x65\xbf*");
	CHECK_CODES(showing(TEXTLCD_ROM_ST7032, "ä°Ω£ガパ→█≤"),
		    "\x84\xf2\x1e\xe5\xb6\xde\xca\xdf\x7e**");
	CHECK_CODES(showing(TEXTLCD_ROM_ASCII, "ΑВ\u00a0Ｃ−🇩🇪"), "AB C-DE");
	CHECK_CODES(showing(TEXTLCD_ROM_US2066_B, "ЯéłŠ♪\\°"), "\x9f\xe9\xab\xb3\x17\\*");
}

TEST(ascii_that_the_rom_lacks_is_drawn)
{
	CHECK_CODES(showing(TEXTLCD_ROM_A00, "a\\b~{|}"), "a*b*{|}");
	CHECK_CODES(showing(TEXTLCD_ROM_A02, "a\\b~{|}"), "a\\b~{|}");
	CHECK_CODES(showing(TEXTLCD_ROM_CYRILLIC, "a\\b~{|}"), "a*b****");
	CHECK_CODES(showing(TEXTLCD_ROM_ASCII, "a\\b~{|}"), "a*b****");
}

TEST(what_cannot_be_drawn_is_plain_or_a_question_mark)
{
	CHECK_CODES(showing(TEXTLCD_ROM_A00, "“ệ’—╔═中😀ر"), "\"e'-+=?\?\?");
	CHECK_CODES(showing(TEXTLCD_ROM_ASCII, "ガa"), "? a");
}

TEST(hiragana_show_as_katakana_and_read_as_written)
{
	struct display *display = display_new(13, 1, TEXTLCD_ROM_A00);

	WRITE(display, "こんにちはがぱっゃは\u3099");
	CHECK_CODES(display, "\xba\xdd\xc6\xc1\xca\xb6\xde\xca\xdf\xaf\xac\xca\xde");
	CHECK_READ(display, "こんにちはがぱっゃば|");
	CHECK_CODES(showing(TEXTLCD_ROM_ST7032, "ゔゎぽ"), "\xb3\xde\xdc\xce\xdf");
}

TEST(a_ninth_glyph_is_plain_until_a_slot_is_free)
{
	struct display *display = showing(TEXTLCD_ROM_A00, " " EIGHT_DRAWN "éą");

	CHECK_CODES(display, " ********e*");
	WRITE(display, "\rő");
	CHECK_CODES(display, "o********e*");
	WRITE(display, "\r  --");
	CHECK_CODES(display, "  --*******");
}

TEST(the_tall_font_has_four_slots)
{
	CHECK_CODES(showing(TEXTLCD_ROM_A00, "\e[Ln\e[LF" EIGHT_DRAWN), "****nszz");
}

TEST(a_users_glyph_takes_its_own_slot_from_the_font)
{
	static const u8 rows[] = { 0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x1f };
	struct display *display = showing(TEXTLCD_ROM_A00, EIGHT_DRAWN);

	WRITE(display, "\e[LG3010203040506071F;");
	CHECK_CODES(display, "********");
	WRITE(display, "\3");
	CHECK_EQ(panel_code(&display->panel, 8), 3);
	CHECK_BYTES(&display->panel.chips[0].cgram[3 * 8], 8, rows, 8);
}

TEST(the_font_keeps_off_a_users_hidden_glyph_while_other_slots_are_free)
{
	CHECK_EQ(panel_code(&showing(TEXTLCD_ROM_A00, "\e[LG71f;ą")->panel, 0), 6);
}

TEST(a_redraw_sends_only_what_changed)
{
	struct display *display = showing(TEXTLCD_ROM_A00, "\fT=21 é");

	CHECK_EQ(WRITE(display, "\fT=22 é"), 2);
	CHECK_EQ(WRITE(display, "\fT=22 é"), 0);
}

TEST(a_whole_20x4_takes_one_address_and_80_bytes)
{
	struct display *display = display_new(20, 4, TEXTLCD_ROM_A00);
	char frame[80];

	memset(frame, 'x', sizeof(frame));
	display->screen.wrap = true;
	CHECK_EQ(display_write(display, 0, frame, sizeof(frame)), 81);
}

TEST(a_shape_that_no_controller_holds_is_refused_by_name)
{
	static const struct {
		struct textlcd_shape shape;
		const char *property;
	} bad[] = {
		{ { 16, 0, 1, 40 }, "display-height-chars" },
		{ { 16, 5, 1, 40 }, "display-height-chars" },
		{ { 16, 2, 2, 40 }, "display-height-chars" },
		{ { 0, 2, 1, 40 }, "display-width-chars" },
		{ { 41, 2, 1, 40 }, "display-width-chars" },
		{ { 21, 4, 1, 40 }, "display-width-chars" },
		{ { 41, 4, 2, 64 }, "display-width-chars" },
		{ { 0x80000010, 2, 1, 40 }, "display-width-chars" },
		{ { 16, 2, 1, 40, 0, true }, "hit,split-row" },
		{ { 15, 1, 1, 40, 0, true }, "hit,split-row" },
		{ { 16, 2, 1, 40, 1000 }, "internal-buffer-width" },
		{ { 20, 4, 1, 40, 60 }, "internal-buffer-width" },
		{ { 20, 1, 1, 40, .four_lines = true }, "display-height-chars" },
		{ { 21, 4, 1, 40, .four_lines = true }, "display-width-chars" },
		{ { 16, 4, 1, 40, 20, .four_lines = true }, "internal-buffer-width" },
	};
	struct textlcd_geometry geometry;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(bad); i++) {
		const char *error = textlcd_geometry_init(&geometry, &bad[i].shape) ?: "accepted";

		CHECK(strstr(error, bad[i].property) == error, "shape %zu: %s", i, error);
	}
}

TEST(the_display_shifts_as_the_controller_would)
{
	struct display *display = display_new(4, 4, TEXTLCD_ROM_A00);

	WRITE(display, "abcd\nefgh\nijkl\nmnop\e[LL");
	CHECK_CODES(display, "bcdifghmjkl nop ");
	WRITE(display, "\e[LR\e[LR");
	CHECK_CODES(display, " abc efgdijkhmno");
	WRITE(display, "\fx");
	CHECK_CODES(display, "x   ");
}
