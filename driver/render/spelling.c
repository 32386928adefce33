// SPDX-License-Identifier: GPL-2.0
/*
 * How characters are shown, given that only a few can be drawn at once.
 *
 * A word is a run of Greek, Cyrillic or Hebrew letters; any other character is
 * a sign. All words of a screen have one spelling, the first that fits into the
 * slots. If none does, each word gets all of its glyphs or is transliterated,
 * and each sign gets its glyph or its substitute.
 *
 * Text that stays on screen keeps its look as far as it can. So a frame notes
 * its words, and the next one looks for them there and one cell to the left.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "render/render.h"

/* An entry of a frame's letters, which is 0 outside words. */
#define LETTER_HASH		0x3f
#define LETTER_IN_WORD		0x40
#define LETTER_TRANSLITERATED	0x80

#define GREEK_OMEGA	0x03a9
#define GREEK_MU	0x03bc

/* Enough for the Russian alphabet in one case, with no two letters in one entry. */
#define KNOWN_CHOICES	32
/* Counting stops here, far past any number that could fit. */
#define SET_SIZE	48

/* A character's code in the ROM; or else its substitute, and the font's glyph if it has one. */
struct choice {
	u32 ch;
	u16 glyph;
	u8 code;
};

struct speller {
	struct textlcd_frame *frame;
	const struct textlcd_frame *last;
	const u32 *cells;
	unsigned int count;
	unsigned int columns;
	unsigned int moving_rows;
	unsigned int slots;
	unsigned int needed;	/* entries of @set */
	u16 set[SET_SIZE];
	struct choice known[KNOWN_CHOICES];
	u16 glyphs[TEXTLCD_MAX_CELLS];
};

/* The order in which words and signs get slots; in reading order within each. */
enum claim {
	CLAIM_SETTLED,	/* needs no glyph that the last frame lacked */
	CLAIM_GROWING,	/* a word that was drawn, and has gained a letter */
	CLAIM_NEW,
	CLAIM_NONE,	/* a word of a marquee that was transliterated: it stays so */
};

static void spell_cell(struct speller *sp, unsigned int cell, u32 ch)
{
	struct choice *choice = &sp->known[ch % KNOWN_CHOICES];

	if (choice->ch != ch) {
		int code = textlcd_rom_code(sp->frame->rom, ch);
		u32 twin = code < 0 ? textlcd_look_alike(ch) : ch;

		if (twin != ch)
			code = textlcd_rom_code(sp->frame->rom, twin);
		choice->ch = ch;
		choice->code = code < 0 ? textlcd_plain(ch) : code;
		choice->glyph = code < 0 ? textlcd_font_find(ch) ?: textlcd_font_find(twin) : 0;
	}
	sp->frame->codes[cell] = choice->code;
	sp->glyphs[cell] = choice->glyph;
}

/* Add the glyphs of some cells to the set. Returns its size. */
static unsigned int spell_add_glyphs(struct speller *sp, unsigned int start, unsigned int end)
{
	unsigned int i;

	for (; start < end && sp->needed < SET_SIZE; start++) {
		if (!sp->glyphs[start])
			continue;
		for (i = 0; i < sp->needed && sp->set[i] != sp->glyphs[start]; i++)
			;
		if (i == sp->needed)
			sp->set[sp->needed++] = sp->glyphs[start];
	}
	return sp->needed;
}

static bool spell_is_moving(const struct speller *sp, unsigned int cell)
{
	return sp->moving_rows && sp->moving_rows & BIT(cell / sp->columns);
}

/* Whether the edge of a marquee lies just before @cell. Other rows may wrap within a word. */
static bool spell_is_cut(const struct speller *sp, unsigned int cell)
{
	return sp->moving_rows && cell % sp->columns == 0 &&
	       (spell_is_moving(sp, cell) || (cell && spell_is_moving(sp, cell - 1)));
}

static bool spell_is_letter(const struct speller *sp, unsigned int cell)
{
	if (cell >= sp->count)
		return false;
	/* Micro-ohms are two signs. As a word in capitals they would be megohms. */
	if (sp->cells[cell] == GREEK_MU && cell + 1 < sp->count &&
	    sp->cells[cell + 1] == GREEK_OMEGA)
		return false;
	return textlcd_is_foreign_letter(sp->cells[cell]);
}

static bool spell_is_in_word(const struct speller *sp, unsigned int cell)
{
	u32 ch = sp->cells[cell];

	if (ch == '\'' || ch == 0x2019 || ch == 0x02bc)	/* as in Ukrainian */
		return spell_is_letter(sp, cell - 1) && spell_is_letter(sp, cell + 1);
	if (!spell_is_letter(sp, cell))
		return false;
	if (!textlcd_is_greek(ch))
		return true;

	/*
	 * A Greek letter by itself is a sign, which a capital would falsify: 5 μs.
	 * At either edge of a marquee, the rest of its word may be out of sight.
	 */
	return spell_is_letter(sp, cell - 1) || spell_is_letter(sp, cell + 1) ||
	       (spell_is_moving(sp, cell) && (cell + 1) % sp->columns <= 1);
}

/* Show the signs, and note the words. Returns the number of their letters. */
static unsigned int spell_find_words(struct speller *sp)
{
	unsigned int cell, letters = 0;

	for (cell = 0; cell < sp->count; cell++) {
		u32 ch = sp->cells[cell];

		if ((textlcd_in_every_rom(ch) && ch != '\'') || textlcd_cell_is_code(ch))
			continue;

		if (spell_is_in_word(sp, cell)) {
			sp->frame->letters[cell] = LETTER_IN_WORD | (ch & LETTER_HASH);
			letters++;
		} else {
			spell_cell(sp, cell, ch);
		}
	}
	return letters;
}

/* The cell after the word or the sign that starts at @cell. */
static unsigned int spell_end_of(const struct speller *sp, unsigned int cell)
{
	const u8 *letters = sp->frame->letters;

	if (!letters[cell++])
		return cell;
	while (cell < sp->count && letters[cell] && !spell_is_cut(sp, cell))
		cell++;
	return cell;
}

/* The last frame's entry for a letter of this word, if it was @step cells to the right; or 0. */
static u8 spell_match_word(const struct speller *sp, unsigned int start, unsigned int end,
			   unsigned int step)
{
	u8 found = 0;

	if (step && end % sp->columns == 0)
		end--;

	for (; start < end; start++) {
		u8 old = sp->last->letters[start + step];

		if (old && (old ^ sp->frame->letters[start]) & LETTER_HASH)
			return 0;
		found |= old;
	}
	return found;
}

static u8 spell_find_in_last(const struct speller *sp, unsigned int start, unsigned int end)
{
	if (!sp->frame->letters[start])
		return 0;
	return spell_match_word(sp, start, end, 0) ?: spell_match_word(sp, start, end, 1);
}

/* Whether the last frame's text is still on screen, at least in part. */
static bool spell_text_goes_on(const struct speller *sp, unsigned int letters)
{
	unsigned int start, end;

	/* Between two words, each marquee shows at most the first letter of the next. */
	if (sp->moving_rows && letters <= TEXTLCD_MAX_ROWS)
		return true;

	for (start = 0; start < sp->count; start = end) {
		end = spell_end_of(sp, start);
		if (spell_find_in_last(sp, start, end))
			return true;
	}
	return false;
}

/*
 * Show the words in a spelling. Returns the number of glyphs that the screen
 * then needs, but gives up once that is more than @limit.
 */
static unsigned int spell_words(struct speller *sp, enum textlcd_spelling spelling,
				unsigned int limit)
{
	unsigned int cell;

	sp->frame->spelling = spelling;
	sp->needed = 0;
	for (cell = 0; cell < sp->count; cell++) {
		u32 ch = sp->cells[cell];

		if (sp->frame->letters[cell]) {
			ch = spelling == TEXTLCD_AS_WRITTEN ? ch : textlcd_capital(ch);
			spell_cell(sp, cell, ch);
			if (spelling == TEXTLCD_ROUGH_CAPITALS && sp->glyphs[cell])
				spell_cell(sp, cell, textlcd_rough_capital(ch));
		}
		if (sp->glyphs[cell] && spell_add_glyphs(sp, cell, cell + 1) > limit)
			break;
	}
	return sp->needed;
}

/*
 * Take the first spelling that fits, or else the one that comes nearest. The
 * same text goes back to an earlier one only with half of the slots to spare,
 * and never while a marquee runs. Returns whether it fits.
 */
static bool spell_choose(struct speller *sp, unsigned int letters)
{
	enum textlcd_spelling spelling, kept = sp->last->spelling, best = TEXTLCD_AS_WRITTEN;
	unsigned int needed, least = SET_SIZE + 1;

	if (kept != TEXTLCD_AS_WRITTEN && !spell_text_goes_on(sp, letters))
		kept = TEXTLCD_AS_WRITTEN;

	for (spelling = TEXTLCD_AS_WRITTEN; spelling < kept && !sp->moving_rows; spelling++)
		if (spell_words(sp, spelling, sp->slots / 2) <= sp->slots / 2)
			return true;

	for (spelling = kept; spelling < TEXTLCD_SPELLING_COUNT; spelling++) {
		needed = spell_words(sp, spelling, SET_SIZE);
		if (needed <= sp->slots)
			return true;
		if (!letters)
			return false;
		if (needed < least) {
			least = needed;
			best = spelling;
		}
	}
	if (best != sp->frame->spelling)
		spell_words(sp, best, SET_SIZE);
	return false;
}

static enum claim spell_claim_of(const struct speller *sp, unsigned int start, unsigned int end)
{
	u8 old = spell_find_in_last(sp, start, end);
	unsigned int cell;

	if (old & LETTER_TRANSLITERATED && spell_is_moving(sp, start))
		return CLAIM_NONE;

	for (cell = start; cell < end; cell++)
		if (sp->glyphs[cell] && textlcd_slot_of(sp->last, sp->glyphs[cell]) < 0)
			return old && !(old & LETTER_TRANSLITERATED) ? CLAIM_GROWING : CLAIM_NEW;
	return CLAIM_SETTLED;
}

static void spell_without_slots(struct speller *sp, unsigned int start, unsigned int end)
{
	struct textlcd_frame *frame = sp->frame;

	for (; start < end; start++) {
		if (frame->letters[start]) {
			frame->letters[start] |= LETTER_TRANSLITERATED;
			frame->codes[start] = textlcd_transliterate(sp->cells[start]) ?: '\'';
		}
		sp->glyphs[start] = 0;
		frame->substitutes[start] = frame->codes[start];
	}
}

static void spell_serve_claims(struct speller *sp, enum claim claim)
{
	unsigned int start, end;

	for (start = 0; start < sp->count; start = end) {
		unsigned int taken = sp->needed;

		end = spell_end_of(sp, start);
		if (!(sp->frame->letters[start] | sp->glyphs[start]) ||
		    spell_claim_of(sp, start, end) != claim)
			continue;
		if (claim != CLAIM_NONE && spell_add_glyphs(sp, start, end) <= sp->slots)
			continue;

		sp->needed = taken;
		spell_without_slots(sp, start, end);
	}
}

/**
 * textlcd_spell() - show the characters that are not in every ROM
 * @frame: has the codes of the other cells, and the slots of the user's glyphs
 * @last: the frame before it
 * @screen: what is being drawn
 * @cells: what each cell of the display is to show
 */
void textlcd_spell(struct textlcd_frame *frame, const struct textlcd_frame *last,
		   const struct textlcd_screen *screen, const u32 *cells)
{
	struct speller sp = {
		.frame = frame,
		.last = last,
		.cells = cells,
		.count = screen->geometry->cells,
		.columns = screen->geometry->columns,
		.moving_rows = screen->page.moving_rows,
		.slots = textlcd_slots_left(frame),
	};
	unsigned int letters = spell_find_words(&sp);
	enum claim claim;

	if (!spell_choose(&sp, letters) || (letters && sp.moving_rows)) {
		sp.needed = 0;
		for (claim = CLAIM_SETTLED; claim <= CLAIM_NONE; claim++)
			spell_serve_claims(&sp, claim);
	}
	if (sp.needed)
		textlcd_slots_give_to_font(frame, last, screen, sp.glyphs);
}
