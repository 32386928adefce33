// SPDX-License-Identifier: GPL-2.0
/*
 * Seeded random input on every geometry and ROM. The properties themselves are
 * in script.c, display.c and oracle.c, which the fuzzer shares.
 */

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "display.h"
#include "script.h"

#define PICK(words)	pick(words, sizeof(words) / sizeof(char *))

struct buffer {
	u8 bytes[16384];
	size_t size;
};

static const char *const text_words[] = {
	"a", "Hello", " ", "21.5°C", "\\", "~", "é", "e\u0301", "\u0323", "\u200d", "\ufeff",
	"Привет", "ガ", "カ", "\u3099", "中", "😀", "🔔", "“", "█", "\xdf",
	"\xff", "\xc3", "\xe2\x96", "\xf0\x9f\x98", "\x80", "\xed\xa0\x80", "\x01", "\x07",
	"\x0f", "\x10", "\x7f", "\t", "\xdf\xa5", "☀\ufe0f", "🔔\u200d", "\x0e", "\x18",
	"\x1f", "\x1f", "ң", "Қ", "ر", "ب", "م", "Բ",
};

static const char *const control_words[] = {
	"\n", "\n", "\r", "\r\n", "\b", "\f", "\e", "\e[", "\e[L", ";", "3", "\e[H", "\e[2J",
	"\e[J", "\e[1J", "\e[K", "\e[1K", "\e[2K", "\e[2;3H", "\e[99;99H", "\e[A", "\e[2B",
	"\e[7C", "\e[D", "\e[E", "\e[F", "\e[5G", "\e[3d", "\e[4X", "\e[s", "\e[u", "\e7", "\e8",
	"\eD", "\eE", "\eM", "\ec", "\e[?25h", "\e[?25l", "\e[1;31m", "\e(B", "\e]0;title\a",
	"\e]P1ff0000", "\e]R", "\ePq\e\\", "\e[Lx3y1;", "\e[Lx63;", "\e[Ly3;", "\e[LD", "\e[Ld",
	"\e[LC", "\e[Lc", "\e[LB", "\e[Lb", "\e[L+", "\e[L-", "\e[L*", "\e[Ll", "\e[Lr", "\e[LL",
	"\e[LR", "\e[Lk", "\e[LI", "\e[LF", "\e[Lf", "\e[LN", "\e[Ln", "\e[LG1ff00aa;",
	"\e%@", "\e%G", "\e%G", "\e(0", "\e[2;3r", "\e[r", "\e[2L", "\e[M", "\e[3@", "\e[99P",
	"\e[4h", "\e[4l", "\e[?6h", "\e[?7l", "\e[?7h", "\eH", "\e[3g", "\e[Z", "\e[99b", "\e[S",
	"\e[9T", "\e[6n", "\e[?8c", "\e[LP", "\e[LP5;",
};

/* More shapes than slots, in few cells, so that they keep replacing each other. */
static const char *const glyph_words[] = {
	"ą", "ć", "ę", "ł", "ń", "ś", "ź", "ż", "Ж", "Π", "П", "✓", "▃", "\\", "x",
	"\x01", "\x06", "\e[H", "\e[H", "\e[H", "\b", "\e[Lk", "\e[Lx4y0;", "\e[Ly2x0;",
	"\e[LG11f111f;", "\e[LG1040e1f;", "\e[LG60102030405060708;", "\e[LG7ff;",
};

static const char *const foreign_words[] = {
	"Погода ", "облачно ", "ЗУБ ", "щи", "Ёж ", "м'яч ",
	"Љубав ", "ψυχή ", "μ", "λ ", "שלום ", "é", "▃", "♪",
	"x ", "\1", "\6", "\n", "\e[H", "\e[3;9H",
};

static const char *const mode_words[] = {
	"\e[LF\e[Ln", "\e[Lf", "\e[LN", "\e[LL", "\e[LR", "\e[LC", "\e[Lc", "\f",
};

static const char *const setting_words[] = {
	"\e_row0=", "\e_row1=", "\e_alert=", "\e_nothing=", "\e_", "=", "\a", "\a", "\a", "\e\\",
	"\e\e", "\e\a", "\e_encoding=latin1\a", "\e_encoding=utf-8\a", "\e_wrap=1\e\\",
	"\e_clear=\a", "\e_position=1 0\a", "\e_color=ff8000\a", "\e_heal_ms=1\a", "\e_rows=1\a",
	"\e_marquee_pause_ms=0\a", "\e[LP900;",
};

static unsigned short random_state[3];

static void start(unsigned int seed)
{
	snprintf(check_context, sizeof(check_context), "seed %u", seed);
	random_state[0] = 0x330e;
	random_state[1] = seed;
	random_state[2] = seed >> 16;
}

static unsigned int below(unsigned int limit)
{
	return (nrand48(random_state) >> 8) % limit;
}

static const char *pick(const char *const *words, size_t count)
{
	return words[below(count)];
}

static void add_byte(struct buffer *buffer, u8 byte)
{
	CHECK(buffer->size < sizeof(buffer->bytes), "the buffer is full");
	buffer->bytes[buffer->size++] = byte;
}

static void add(struct buffer *buffer, const char *text)
{
	while (*text)
		add_byte(buffer, *text++);
}

static void add_anything(struct buffer *script)
{
	add(script, below(2) ? PICK(text_words) : PICK(control_words));
}

static void add_text(struct buffer *script)
{
	add(script, PICK(text_words));
}

static void add_glyph(struct buffer *script)
{
	add(script, below(40) ? PICK(glyph_words) : PICK(mode_words));
}

static void add_foreign(struct buffer *script)
{
	add(script, below(20) ? PICK(foreign_words) : PICK(mode_words));
}

static void add_setting(struct buffer *script)
{
	if (below(4))
		add_anything(script);
	else
		add(script, PICK(setting_words));
}

static void add_noise(struct buffer *script)
{
	add_byte(script, below(SCRIPT_END));
}

/* Two seeds for each geometry with each ROM; TEXTLCD_SEEDS asks for another number. */
static unsigned int seed_count(void)
{
	const char *count = getenv("TEXTLCD_SEEDS");

	return count && atoi(count) > 0 ? atoi(count) : 2 * script_shape_count * TEXTLCD_ROM_COUNT;
}

static void save_for_the_fuzzer(const struct buffer *script)
{
	char path[] = "seed-XXXXXX";

	if (getenv("TEXTLCD_CORPUS") && !chdir(getenv("TEXTLCD_CORPUS")))
		CHECK_EQ(write(mkstemp(path), script->bytes, script->size), script->size);
}

static void run_scripts(void (*add_word)(struct buffer *script), unsigned int update_one_in)
{
	static const u8 writes[] = { ACTION_WRITE, ACTION_WRITE_OTHER, ACTION_WRITE_TTY };
	unsigned int seed, step, words;

	for (seed = 0; seed < seed_count(); seed++) {
		struct buffer script = { .size = 0 };

		start(seed);
		add_byte(&script, seed % script_shape_count);
		add_byte(&script, seed / script_shape_count);
		for (step = 0; step < 24; step++) {
			u8 action = below(3) ? writes[below(ARRAY_SIZE(writes))] :
					       below(ACTION_COUNT);
			bool text_only = action == ACTION_SET_ROW && add_word != add_foreign;

			add_byte(&script, action | below(3) << SCRIPT_CUT_SHIFT |
					  (below(update_one_in) ? 0 : SCRIPT_UPDATE));
			if (action > ACTION_WRITE_OTHER)
				add_noise(&script);
			for (words = below(24); words; words--)
				(text_only ? add_text : add_word)(&script);
			add_byte(&script, SCRIPT_END);
		}
		save_for_the_fuzzer(&script);
		(add_word == add_setting ? script_run_on_core : script_run)(script.bytes,
									    script.size);
	}
}

TEST(any_stream_gives_the_same_screen_however_it_is_cut)
{
	run_scripts(add_anything, 24);
}

TEST(any_value_in_a_sequence_does_what_it_does_in_sysfs_however_it_is_cut)
{
	run_scripts(add_setting, 1);
}

TEST(the_display_after_any_run_of_updates_equals_a_fresh_drawing)
{
	run_scripts(add_anything, 2);
}

TEST(no_cell_flashes_as_another_glyph_while_slots_change_hands)
{
	run_scripts(add_glyph, 1);
}

TEST(noise_breaks_nothing)
{
	run_scripts(add_noise, 12);
}

TEST(any_words_are_spelt_whole)
{
	run_scripts(add_foreign, 2);
}
