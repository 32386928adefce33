// SPDX-License-Identifier: GPL-2.0
/* What the display must show for a screen, worked out without the renderer. */

#include "check.h"
#include "oracle.h"
#include "tables/tables.h"

/* Keeps the name of a letter of a word apart from that of the same character as a sign. */
#define LETTER_NAME	BIT(30)

static bool is_5x10(const struct textlcd_screen *screen)
{
	return screen->tall_font && !screen->two_lines;
}

u64 oracle_user_glyph(const struct textlcd_screen *screen, unsigned int glyph)
{
	const u8 *rows = (const u8 *)screen->glyphs;

	if (is_5x10(screen))
		return look_of_rows(rows + (glyph & 6) * 8, GLYPH_ROWS_5X10);
	return look_of_rows(rows + glyph * 8, 8);
}

static struct wish rom_wish(u8 code)
{
	return (struct wish){ WISH_ROM, 0, LOOK_ROM | code, LOOK_ROM | code };
}

struct wish oracle_wish_for(const struct textlcd_screen *screen, u32 cell)
{
	u32 shapes[] = { cell, textlcd_look_alike(cell) };
	unsigned int i;
	u8 rows[8];

	if (textlcd_cell_is_glyph(cell))
		return (struct wish){
			WISH_USER_GLYPH, cell % 8, oracle_user_glyph(screen, cell % 8), LOOK_BLANK,
		};
	if (textlcd_cell_is_code(cell))
		return rom_wish(cell);

	for (i = 0; i < ARRAY_SIZE(shapes); i++)
		if (textlcd_rom_code(screen->rom, shapes[i]) >= 0)
			return rom_wish(textlcd_rom_code(screen->rom, shapes[i]));
	for (i = 0; i < ARRAY_SIZE(shapes); i++)
		if (textlcd_font_find(shapes[i])) {
			textlcd_font_pixels(textlcd_font_find(shapes[i]), rows);
			return (struct wish){
				WISH_DRAWN, shapes[i], look_of_rows(rows, 8),
				LOOK_ROM | textlcd_plain(cell),
			};
		}
	return rom_wish(textlcd_plain(cell));
}

static struct wish letter_wish(const struct textlcd_screen *screen, u32 letter)
{
	u32 capital = textlcd_capital(letter);
	struct wish forms[SPELLINGS] = {
		oracle_wish_for(screen, letter), oracle_wish_for(screen, capital),
	};
	struct wish wish = {
		WISH_LETTER, forms[0].name ? LETTER_NAME | forms[0].name : 0, forms[0].shape,
		LOOK_ROM | (textlcd_transliterate(letter) ?: '\''),
	};
	unsigned int i;

	forms[2] = forms[1];
	if (forms[1].kind == WISH_DRAWN)
		forms[2] = oracle_wish_for(screen, textlcd_rough_capital(capital));
	for (i = 0; i < SPELLINGS; i++) {
		wish.spelt[i].shape = forms[i].shape;
		wish.spelt[i].substitute = forms[i].substitute;
	}
	return wish;
}

/* @values has a blank before its first cell and after its last. */
static void find_words(struct wishes *wishes, const struct textlcd_screen *screen,
		       const u32 *values)
{
	int cell, columns = screen->geometry->columns;

	for (cell = 0; cell < screen->geometry->cells; cell++) {
		bool micro_ohm = values[cell] == L'μ' && values[cell + 1] == L'Ω';
		int neighbours = textlcd_is_foreign_letter(values[cell + 1]) +
				 (textlcd_is_foreign_letter(values[cell - 1]) &&
				  !(values[cell - 1] == L'μ' && values[cell] == L'Ω'));
		bool moving = screen->page.moving_rows & BIT(cell / columns);
		bool at_edge = cell % columns == 0 || cell % columns == columns - 1;
		bool in_word = textlcd_is_foreign_letter(values[cell]);

		if (textlcd_is_greek(values[cell]))
			in_word = !micro_ohm && (neighbours || (moving && at_edge));
		else if (values[cell] == '\'' || values[cell] == L'’' || values[cell] == L'ʼ')
			in_word = neighbours == 2;
		if (!in_word)
			continue;

		wishes->cells[cell] = letter_wish(screen, values[cell]);
		wishes->cells[cell].starts_word =
			!cell || wishes->cells[cell - 1].kind != WISH_LETTER ||
			(cell % columns == 0 &&
			 screen->page.moving_rows & 3 << (cell / columns - 1));
	}
}

/* The cell of the screen that the controller's own shift would bring to @cell, or -1. */
static int shifted_source(const struct textlcd_screen *screen, const struct panel *panel, int cell)
{
	const struct textlcd_geometry *geometry = screen->geometry;
	unsigned int ring = geometry->line_cells * (screen->two_lines ? 1 : 2);
	struct panel_place here = panel_place(panel, cell);
	unsigned int line = here.address & 0x40;
	unsigned int address = line + (here.address - line + screen->shift) % ring;
	int source;

	if (line && !screen->two_lines)
		return -1;
	if (!screen->shift)
		return cell;
	if (geometry->rows == 1) {
		source = (cell + screen->shift) % ring;
		return source < geometry->cells ? source : -1;
	}

	for (source = 0; source < geometry->cells; source++) {
		struct panel_place there = panel_place(panel, source);

		if (there.chip == here.chip && there.address == address)
			return source;
	}
	return -1;
}

void oracle_wish(struct wishes *wishes, const struct textlcd_screen *screen,
		 const struct panel *panel)
{
	const struct textlcd_geometry *geometry = screen->geometry;
	int cursor = min(screen->page.at.row, geometry->rows - 1) * geometry->columns +
		     min(screen->page.at.column, geometry->columns - 1);
	u32 values[TEXTLCD_MAX_CELLS + 2] = {};
	int cell;

	wishes->cursor = -1;
	wishes->slots = is_5x10(screen) ? 4 : 8;
	for (cell = 0; cell < geometry->cells; cell++) {
		int source = shifted_source(screen, panel, cell);

		values[cell + 1] = source < 0 ? ' ' : screen->page.cells[source];
		wishes->cells[cell] = oracle_wish_for(screen, values[cell + 1]);
		if (source == cursor && (screen->cursor || screen->blink))
			wishes->cursor = cell;
	}
	find_words(wishes, screen, values + 1);
}

bool oracle_is_substitute(const struct wish *wish, u64 look)
{
	unsigned int i;

	for (i = 0; wish->kind == WISH_LETTER && i < SPELLINGS; i++)
		if (look == wish->spelt[i].substitute)
			return true;
	return look == wish->substitute;
}

bool oracle_allows(const struct wish *wish, u64 look)
{
	unsigned int i;

	for (i = 0; wish->kind == WISH_LETTER && i < SPELLINGS; i++)
		if (look == wish->spelt[i].shape)
			return true;
	return look == wish->shape || oracle_is_substitute(wish, look);
}

static void check_registers(const struct wishes *wishes, const struct textlcd_screen *screen,
			    const struct panel *panel)
{
	unsigned int i;

	CHECK_EQ(panel_cursor(panel), wishes->cursor);
	for (i = 0; i < panel->shape.chips; i++) {
		bool marked = wishes->cursor >= 0 && panel_place(panel, wishes->cursor).chip == i;

		CHECK_EQ(panel->chips[i].function,
			 0x20 | screen->two_lines << 3 | screen->tall_font << 2);
		CHECK_EQ(panel->chips[i].control,
			 0x08 | screen->display << 2 |
			 marked * (screen->cursor << 1 | screen->blink));
	}
}

/* Characters may have the same pixels, so they are told apart by name. */
struct names {
	u32 names[TEXTLCD_MAX_CELLS];
	unsigned int count;
};

static void add_name(struct names *set, u32 name)
{
	unsigned int i;

	for (i = 0; i < set->count; i++)
		if (set->names[i] == name)
			return;
	set->names[set->count++] = name;
}

/* Whether the screen as written needs so few slots that no other spelling can be right. */
static bool has_slots_to_spare(const struct wishes *wishes, const struct textlcd_screen *screen)
{
	unsigned int cell, halves = wishes->slots == 4;
	struct names font = {}, user = {};

	for (cell = 0; cell < screen->geometry->cells; cell++) {
		const struct wish *wish = &wishes->cells[cell];

		if (wish->kind == WISH_USER_GLYPH)
			add_name(&user, wish->name >> halves);
		else if (wish->name)
			add_name(&font, wish->name & ~LETTER_NAME);
	}
	return !screen->page.moving_rows && font.count <= (wishes->slots - user.count) / 2;
}

/*
 * Each word is wholly in the one spelling of the screen, or wholly transliterated.
 * Returns whether there is a word that may be other than as written.
 */
static bool check_words(const struct wishes *wishes, const struct textlcd_screen *screen,
			const struct panel *panel)
{
	unsigned int start, end, i, cells = screen->geometry->cells;
	bool spare = has_slots_to_spare(wishes, screen), words = false;
	unsigned int possible = spare ? BIT(0) : GENMASK(SPELLINGS - 1, 0);

	for (start = 0; start < cells; start++) {
		unsigned int matching = possible;
		bool transliterated = !spare;

		if (!wishes->cells[start].starts_word)
			continue;

		end = start;
		do {
			const struct wish *wish = &wishes->cells[end];

			transliterated &= panel_look(panel, end) == wish->substitute;
			for (i = 0; i < SPELLINGS; i++)
				if (panel_look(panel, end) != wish->spelt[i].shape)
					matching &= ~BIT(i);
		} while (++end < cells && wishes->cells[end].kind == WISH_LETTER &&
			 !wishes->cells[end].starts_word);

		CHECK(matching || transliterated, "the word at cell %u is out of step", start);
		if (!transliterated)
			possible = matching;
		words = true;
	}
	return words && !spare;
}

/*
 * Check a display that has come to rest. Returns whether it may depend on what was
 * shown before: it has a substitute, or words and few slots.
 */
bool oracle_check_display(const struct wishes *wishes, const struct textlcd_screen *screen,
			  const struct panel *panel)
{
	const struct wish *owners[8] = {};
	unsigned int cell, slot, used = 0;
	bool substitutes = false;

	check_registers(wishes, screen, panel);
	for (cell = 0; cell < screen->geometry->cells; cell++) {
		const struct wish *wish = &wishes->cells[cell];
		u64 look = panel_look(panel, cell);

		if (wish->kind == WISH_DRAWN && look == wish->substitute) {
			substitutes = true;
			continue;
		}
		CHECK(look == wish->shape || wish->kind == WISH_LETTER,
		      "cell %u shows %#llx, not %#llx", cell, look, wish->shape);
		if (wish->kind == WISH_USER_GLYPH)
			CHECK_EQ(panel_code(panel, cell) % 8, wish->name);
		if (look & LOOK_ROM)
			continue;

		slot = panel_code(panel, cell) % 8 * wishes->slots / 8;
		used += !owners[slot];
		owners[slot] = wish;
	}
	CHECK(!substitutes || used == wishes->slots, "a substitute shows while a slot is idle");

	/* A drawn character has one slot, in all of its cells, or none. */
	for (slot = 0; slot < wishes->slots; slot++) {
		if (!owners[slot] || owners[slot]->kind != WISH_DRAWN)
			continue;
		for (cell = 0; cell < screen->geometry->cells; cell++)
			if (wishes->cells[cell].name == owners[slot]->name)
				CHECK_EQ(panel_code(panel, cell) * wishes->slots / 8, slot);
	}
	return check_words(wishes, screen, panel) || substitutes;
}
