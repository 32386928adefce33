// SPDX-License-Identifier: GPL-2.0
/* The patterns that a person is shown, and what is asked about each. */
#include <string.h>

#include "dialogue/dialogue.h"
#include "tables/tables.h"

#define RULER_STEP	4
#define SOLID_GLYPH	0x1f1f1f1f1f1f1f1full

/* No two ROMs have the same characters for these. */
#define TELLING_CODES	"\xb1\xb6\xe0"

/* "...4...8..12": each number ends in its column. */
static int ruler_code(int column, int number)
{
	return format("....%d", number)[strlen(format("%d", number)) + column % RULER_STEP];
}

/* Glyph 0 is a solid block here, because not every ROM has one. */
static int code_at(int cell, int pattern)
{
	int columns = visited->columns, column = cell % columns, row = cell / columns;

	switch (pattern) {
	case RULER:
		return ruler_code(column, column - column % RULER_STEP + RULER_STEP);
	case FRAME:
		if (column == 0 || column == columns - 1)
			return '1' + row;
		return 'a' + (row * (columns - 2) + column - 1) % 26;
	case CONTRAST:
		return "\0\0  Ab  "[column % 8];
	case GLYPHS:
		return NR_GLYPHS - 1 - column % NR_GLYPHS;
	default:
		return 0;
	}
}

static void step_light(int step)
{
	visit_print(step % 2 ? "\fOff" : "\fOn");
	visit_set("backlight", step % 2 ? "0" : "1");
}

static void step_colors(int step)
{
	static const char *const colors[][2] = {
		{ "\fRed", "ff0000" }, { "\fGreen", "00ff00" }, { "\fBlue", "0000ff" },
	};

	visit_print(colors[step % countof(colors)][0]);
	visit_set("color", colors[step % countof(colors)][1]);
}

static void draw_rom(int step)
{
	visit_print("\033[HROM: " TELLING_CODES);
}

/* What each ROM shows for the pattern ROM. */
const char *rom_key(void)
{
	const char *key = "The three characters after \"ROM:\" tell which ROM the module has:\n";

	for (int rom = 0; rom < TEXTLCD_ROM_COUNT; rom++) {
		char bytes[TEXT_MAX_BYTES + 1];
		struct text text = {};

		for (const char *code = TELLING_CODES; *code; code++)
			text_add(&text, textlcd_rom_char(rom, *code));
		text_encode(&text, bytes);
		if (rom != TEXTLCD_ROM_ASCII)
			key = format("%s    %s  %s\n", key, bytes, textlcd_rom_names[rom]);
	}
	return format("%sAny others mean ascii. The driver assumes %s.\n", key,
		      setting_of(visited, "rom"));
}

static const struct {
	const char *question;		/* NULL if it is only shown */
	const char *(*key)(void);	/* what to print before the question */
	void (*draw)(int step);		/* in place of code_at(); again while the user looks */
} patterns[] = {
	[RULER] = { "Does the display show a ruler, ...4...8..12?" },
	[FRAME] = { "Does the display show just this, from edge to edge?", visit_shown },
	[PIXELS] = { "Is every cell a solid block, with no pixel missing?" },
	[ROM] = { "Is that the module's ROM?", rom_key, draw_rom },
	[GLYPHS] = { "Does every row show stairs of eight even steps, ▁▂▃▄▅▆▇█?" },
	[LIGHT] = { "Does the light go on and off as the display says? Skip if it has no switch.",
		    .draw = step_light },
	[COLORS] = { "Has the light each colour that the display names? Skip if it has only one.",
		     .draw = step_colors },
};

/* Returns once the display shows it, or false if the module does not answer. */
bool visit_show(enum pattern pattern)
{
	visit_clear();
	for (int glyph = 0; glyph < (pattern == GLYPHS ? NR_GLYPHS : 1); glyph++)
		visit_define_glyph(glyph, SOLID_GLYPH >> 8 * glyph);
	if (patterns[pattern].draw)
		patterns[pattern].draw(0);
	else
		visit_fill(code_at, pattern);
	return display_sync(visited);
}

enum answer visit_ask(enum pattern pattern)
{
	typeof(*patterns) *it = &patterns[pattern];
	enum answer answer;

	if (!asking)
		return SKIP;
	visit_show(pattern);
	answer = ask_yes_or_no(format("%s%s", it->key ? it->key() : "", it->question), it->draw);
	visit_set("backlight", "1");
	visit_set("color", "ffffff");
	return answer;
}
