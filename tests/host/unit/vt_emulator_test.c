// SPDX-License-Identifier: GPL-2.0
/* The tty against libvterm, the terminal emulator of Neovim, and against wcwidth(). */

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <vterm.h>

#include "display.h"
#include "tables/tables.h"

#define STREAMS	300
#define WORDS	200

/* The C library's, whose wchar_t is wider than the kernel's. */
int libc_width(u32 ch) __asm__("wcwidth");

/*
 * In these, # is a number of columns and & one of rows. Either may be left out,
 * be 0, or lie off the screen.
 */
static const char *const text_words[] = {
	"a", "Hello", " ", "21.5°C", "Привет", "the quick brown fox", "0123456789",
	"\r\n", "\r\n",
	"\r", "\t", "\b", "\eE", "\016lqkxmj\017", "\e(0tnuwva`\e(B", "\e[1;31m", "\e[m\017",
	"\e]0;title\a", "\a", "\177", "\e[1\030", "\e[&;#H", "\e[&;#f", "\e[H", "\e[&A", "\e[&B",
	"\e[#C", "\e[#D", "\e[&E", "\e[&F", "\e[#G", "\e[#`", "\e[&d", "\e[#a", "\e[&e", "\e[#I",
	"\e[#Z", "\eH", "\e[g", "\e[4h", "\e[4l", "\e[4l", "\e[&S", "\e[&T", "\e[#\rC",
};

/* libvterm keeps a wrap pending through these; the Linux console does not, and vt_test.c agrees. */
static const char *const edit_words[] = {
	"\n", "\n", "\v", "\f", "\eD", "\eM", "\eM", "\e[K", "\e[1K", "\e[2K", "\e[J", "\e[1J",
	"\e[2J", "\e[#X", "\e[#@", "\e[#P", "\e[&L", "\e[&M", "\e[L", "\e7", "\e8", "\e[3g",
	"\e[?7l", "\e[?7h", "\e[?7h", "\e[20h", "\e[20l",
};

static const char *const wide_words[] = { "a", "bc", "é", "中", "文字", "🔔", "\r\n" };

struct pair {
	struct display *ours;
	VTerm *theirs;
	char stream[8192];
	size_t length;
	int top, bottom;
	unsigned short random[3];
};

static unsigned int below(struct pair *pair, unsigned int limit)
{
	return (nrand48(pair->random) >> 8) % limit;
}

#define PICK(pair, words)	((words)[below(pair, sizeof(words) / sizeof(char *))])

static VTermPos their_cursor(const struct pair *pair)
{
	VTermPos at;

	vterm_state_get_cursorpos(vterm_obtain_state(pair->theirs), &at);
	return at;
}

static void check_same(struct pair *pair)
{
	const struct textlcd_screen *screen = &pair->ours->screen;
	int columns = screen->geometry->columns;
	const char *last = pair->stream + pair->length - min(pair->length, 60);
	VTermScreenCell cell;
	VTermPos at;
	int i;

	for (i = 0; i < screen->geometry->cells; i++) {
		u32 want;

		at = (VTermPos){ .row = i / columns, .col = i % columns };
		vterm_screen_get_cell(vterm_obtain_screen(pair->theirs), at, &cell);
		/* An erased cell is 0, and the second half of a wide one -1. */
		want = (int)cell.chars[0] > 0 ? cell.chars[0] : ' ';
		CHECK(screen->page.cells[i] == want, "cell %d, %d is U+%04X, not U+%04X, after %s",
		      at.col, at.row, screen->page.cells[i], want, last);
	}

	at = their_cursor(pair);
	/* It waits on the first half of a wide character that ends a row. */
	vterm_screen_get_cell(vterm_obtain_screen(pair->theirs), at, &cell);
	at.col += cell.width - 1;
	CHECK(textlcd_screen_column(screen) == at.col && screen->page.at.row == at.row,
	      "the cursor is at %d, %d, not %d, %d, after %s", screen->page.at.column,
	      screen->page.at.row, at.col, at.row, last);
}

static void send(struct pair *pair, const char *text)
{
	textlcd_vt_write(&pair->ours->vt, (const u8 *)text, strlen(text));
	vterm_input_write(pair->theirs, text, strlen(text));

	for (; *text; text++)
		pair->length += sprintf(pair->stream + pair->length,
					(u8)*text < ' ' ? "\\%03o" : "%c", *text);
	check_same(pair);
}

static void send_word(struct pair *pair, const char *word)
{
	const struct textlcd_geometry *geometry = &pair->ours->geometry;
	char text[64], *end = text;

	for (; *word; word++) {
		unsigned int size = *word == '#' ? geometry->columns : geometry->rows;

		if (*word != '#' && *word != '&')
			*end++ = *word;
		else if (below(pair, 4))
			end += sprintf(end, "%u", below(pair, size + 3));
	}
	*end = '\0';
	send(pair, text);
}

static void send_edit(struct pair *pair, const char *word)
{
	VTermPos at = their_cursor(pair);

	/* Unlike the console, it inserts and deletes characters only within the region. */
	if (strpbrk(word, "@P") && (at.row < pair->top || at.row >= pair->bottom))
		return;
	if (at.col == pair->ours->geometry.columns - 1)
		send(pair, "\e[99G");
	send_word(pair, word);
}

static void send_region(struct pair *pair)
{
	unsigned int rows = pair->ours->geometry.rows;
	bool whole = !below(pair, 3);
	char text[32];

	pair->top = whole ? 0 : below(pair, rows);
	pair->bottom = whole ? rows : pair->top + 1 + below(pair, rows - pair->top);
	sprintf(text, "\e[%d;%dr", pair->top + 1, pair->bottom);
	send_edit(pair, whole ? "\e[r" : text);
}

static void send_anything(struct pair *pair)
{
	if (below(pair, 3))
		send_word(pair, PICK(pair, text_words));
	else if (below(pair, 10))
		send_edit(pair, PICK(pair, edit_words));
	else
		send_region(pair);
}

static void send_wide(struct pair *pair)
{
	send(pair, PICK(pair, wide_words));
}

static void compare(int columns, int rows, void (*send_some)(struct pair *pair), int streams)
{
	int seed, i;

	for (seed = 0; seed < streams; seed++) {
		struct pair pair = {
			.ours = display_new(columns, rows, TEXTLCD_ROM_A00),
			.theirs = vterm_new(rows, columns),
			.bottom = rows,
			.random = { 0x330e, seed, columns },
		};

		snprintf(check_context, sizeof(check_context), "%dx%d, seed %d", columns, rows,
			 seed);
		vterm_set_utf8(pair.theirs, true);
		vterm_screen_reset(vterm_obtain_screen(pair.theirs), true);
		/* What terminfo's enacs sends, and the console has from the start */
		send(&pair, "\e)0\e7");
		for (i = 0; i < WORDS; i++)
			send_some(&pair);
		display_update(pair.ours);
		vterm_free(pair.theirs);
	}
}

TEST(the_tty_agrees_with_libvterm_at_16x2)
{
	compare(16, 2, send_anything, STREAMS);
}

TEST(the_tty_agrees_with_libvterm_at_20x4)
{
	compare(20, 4, send_anything, STREAMS);
}

TEST(the_tty_agrees_with_libvterm_on_wide_characters)
{
	compare(16, 2, send_wide, STREAMS / 10);
	compare(20, 4, send_wide, STREAMS / 10);
}

/* The two versions of Unicode may differ, so not quite all need agree. */
TEST(the_tty_agrees_with_wcwidth_on_what_is_wide)
{
	unsigned int known = 0, differ = 0;
	u32 ch;

	CHECK(setlocale(LC_CTYPE, "C.UTF-8"), "there is no C.UTF-8 locale");
	for (ch = 0xa0; ch < 0x1fb00; ch++) {
		int width = libc_width(ch);

		if (width <= 0 || (ch > 0xffff && ch < 0x1f000))
			continue;
		known++;
		differ += (width == 2) != textlcd_is_wide(ch);
	}
	CHECK(known > 50000 && differ < 40, "%u of %u differ", differ, known);
}
