// SPDX-License-Identifier: GPL-2.0
/* How words are spelt when the slots run out, and that they keep their spelling. */

#include <string.h>
#include <uchar.h>

#include "display.h"

#define WEATHER		"Погода: облачно\nВетер 5 м/с\nВлажность 80%"
#define IN_CAPITALS	"ПОГОДА: ОБЛАЧНО\nВЕТЕР 5 М/С\n"
#define TITLE		"Городской оркестр - Зимний вальс для двух гитар"
#define PANGRAM		"Съешь же ещё этих мягких французских"
#define UTF32(text)	U##text
#define SIX_BLOCKS	"▁▂▃▄▅▆"

/* The rows start with these lines. */
static void check_looks(int line, const struct display *display, const char32_t *want)
{
	unsigned int row = 0, column = 0;

	for (; *want; want++) {
		if (*want == '\n') {
			row++;
			column = 0;
			continue;
		}
		if (panel_look(&display->panel, row * display->geometry.columns + column) !=
		    oracle_wish_for(&display->screen, *want).shape)
			check_failed(__FILE__, line, "no U+%04X in row %u, column %u",
				     *want, row, column);
		column++;
	}
}

#define CHECK_LOOKS(display, want)	check_looks(__LINE__, display, UTF32("") want)

#define CHECK_SPELT(rom, text, want) do {					\
	struct display *display = display_new(20, 4, TEXTLCD_ROM_##rom);	\
										\
	WRITE(display, text);							\
	CHECK_LOOKS(display, want);						\
} while (0)

TEST(words_that_fit_are_spelt_as_written)
{
	CHECK_SPELT(A00, "Привет, Ђорђе", "Привет, Ђорђе");
	CHECK_SPELT(A00, "Ђ Љ ћ џ ѓ ќ њ", "Ђ Љ ћ џ ѓ ќ њ");
	CHECK_SPELT(CYRILLIC, WEATHER, WEATHER);
	CHECK_SPELT(A00, "Қазақ әні 21C", "Қазақ әні 21C");
	CHECK_SPELT(A00, "Trời mưa 35‰ ₹40", "Trơi mưa 35‰ ₹40");
	CHECK_SPELT(A00, "بكم ٩٨٫٥", "??? 98.5");
}

TEST(past_eight_slots_all_words_are_spelt_in_capitals)
{
	CHECK_SPELT(A00, WEATHER "\nwifi ok", IN_CAPITALS "ВЛАЖНОСТЬ 80%\nwifi ok");
	CHECK_SPELT(A02, WEATHER "\nЗавтра дождь",
		    IN_CAPITALS "ВЛАЖНОСТЬ 80%\nЗАВТРА ДОЖДЬ");
	CHECK_SPELT(A00, "Ξεσκεπάζω την\nψυχοφθόρα βδελυγμία",
		    "ΞΕΣΚΕΠΑΖΩ ΤΗΝ\nΨΥΧΟΦΘΟΡΑ ΒΔΕΛΥΓΜΙΑ");
}

TEST(rough_capitals_are_spelt_before_any_transliteration)
{
	CHECK_SPELT(A00, WEATHER "\nЗавтра ☁",
		    IN_CAPITALS "ВЛАЖНОСТb 80%\n3АВТРА ☁");
	/* What the ROM has needs no such help. */
	CHECK_SPELT(CYRILLIC, SIX_BLOCKS "▇▍\nЗуй їсть",
		    SIX_BLOCKS "▇▍\nЗУЙ IСТЬ");
}

TEST(a_word_that_does_not_fit_is_spelt_wholly_in_latin)
{
	CHECK_SPELT(A00, SIX_BLOCKS "\nГод Страница где",
		    SIX_BLOCKS "\nГОД Stranica ГДЕ");
	CHECK_SPELT(A00, SIX_BLOCKS "\nсім'я п’ятниця",
		    SIX_BLOCKS "\nСІМ'Я p'atnica");
	CHECK_SPELT(A00, SIX_BLOCKS "\nΕλλάδα Πάρος", SIX_BLOCKS "\nΕΛΛΑΔΑ Paros");
	CHECK_SPELT(A00, SIX_BLOCKS "\nשלום אב", SIX_BLOCKS "\nslvm אב");
}

TEST(a_word_that_wraps_is_spelt_as_one)
{
	struct display *display = display_new(10, 2, TEXTLCD_ROM_A00);

	display->screen.wrap = true;
	WRITE(display, SIX_BLOCKS " Площадка");
	CHECK_LOOKS(display, SIX_BLOCKS " Plo\nsadka");
}

TEST(a_greek_letter_in_a_unit_is_never_spelt_as_a_capital)
{
	CHECK_SPELT(A00, WEATHER "\n5 μs 2π", IN_CAPITALS "ВЛАЖНОСТЬ 80%\n5 μs 2π");
	CHECK_SPELT(A00, WEATHER "\n5 μΩ", IN_CAPITALS "ВЛАЖНОСТЬ 80%\n5 μΩ");
}

TEST(a_unit_with_no_slot_is_never_another_unit)
{
	CHECK_SPELT(A00, SIX_BLOCKS "▇▍\n35‰ ₹40 £5", SIX_BLOCKS "▇▍\n35? ?40 ?5");
}

TEST(nothing_is_spelt_in_capitals_that_would_save_no_slot)
{
	CHECK_SPELT(CYRILLIC, SIX_BLOCKS "▇▍ń\nПогода",
		    SIX_BLOCKS "▇▍n\nПогода");
}

TEST(a_blinking_icon_changes_how_a_screen_is_spelt_only_once)
{
	struct display *display = display_new(20, 4, TEXTLCD_ROM_A00);
	int tick;

	WRITE(display, "Погода облачно\nв");
	CHECK_LOOKS(display, "Погода облачно\nв");
	WRITE(display, "\e[4H♥");
	for (tick = 0; tick < 3; tick++) {
		CHECK_EQ(WRITE(display, "\e[4H "), 2);
		CHECK_LOOKS(display, "ПОГОДА ОБЛАЧНО\nВ\n\n ");
		WRITE(display, "\e[4H♥");
		CHECK_LOOKS(display, "ПОГОДА ОБЛАЧНО\nВ\n\n♥");
	}
}

TEST(new_or_much_shorter_text_is_spelt_afresh)
{
	struct display *display = display_new(20, 4, TEXTLCD_ROM_A00);

	WRITE(display, WEATHER);
	WRITE(display, "\fДобрый вечер");
	CHECK_LOOKS(display, "Добрый вечер");
	WRITE(display, "\f" WEATHER);
	WRITE(display, "\fПогода");
	CHECK_LOOKS(display, "Погода");
}

TEST(a_word_on_screen_is_not_spelt_in_latin_for_a_newcomer)
{
	struct display *display = display_new(20, 4, TEXTLCD_ROM_A00);

	WRITE(display, "\n" SIX_BLOCKS "\nГОД");
	WRITE(display, "\e[HЛИПА");
	CHECK_LOOKS(display, "LIPA\n" SIX_BLOCKS "\nГОД");
	WRITE(display, "\e[2H\e[K");
	CHECK_LOOKS(display, "ЛИПА\n\nГОД");
}

/*
 * Run the marquee of row 0 twice round. Returns how often the screen changed
 * its spelling, and checks that otherwise no letter changes its look twice.
 */
static unsigned int run_marquee(struct display *display, unsigned int steps)
{
	unsigned int columns = display->geometry.columns, cells = display->geometry.cells;
	unsigned int cell, changes[TEXTLCD_MAX_CELLS] = {}, respellings = 0;

	display_update(display);
	while (steps--) {
		enum textlcd_spelling before = display->frame.spelling;

		display_step_marquees(display);
		display_update(display);
		memmove(changes, changes + 1, (columns - 1) * sizeof(*changes));
		changes[columns - 1] = 0;
		respellings += display->frame.spelling != before;

		for (cell = 0; cell < cells && display->frame.spelling == before; cell++) {
			u64 old = display->old_looks[cell < columns ? cell + 1 : cell];

			if (cell != columns - 1 && panel_look(&display->panel, cell) != old)
				CHECK(++changes[cell] == 1, "cell %u flickers", cell);
		}
	}
	return respellings;
}

TEST(a_marquee_is_not_spelt_now_one_way_and_now_another)
{
	struct display *display = display_new(16, 2, TEXTLCD_ROM_A00);

	SET_ROW(display, 0, TITLE " (recorded live, 1990)");
	CHECK_EQ(run_marquee(display, 160), 1);
	CHECK_EQ(display->frame.spelling, TEXTLCD_CAPITALS);

	display = display_new(20, 2, TEXTLCD_ROM_A00);
	SET_ROW(display, 1, "▶ Шаг ▁▃");
	SET_ROW(display, 0, PANGRAM " булок, да выпей чаю");
	CHECK(run_marquee(display, 120) <= 2, "the spelling goes back and forth");
}
