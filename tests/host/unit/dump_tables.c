// SPDX-License-Identifier: GPL-2.0
/* Print every answer that the character tables give, a line each, for tables.py. */

#include <stdio.h>

#include "tables/tables.h"

/* Past the emoji, the only thing that the tables know is what takes no cell. */
#define TABLES_END	0x20000
#define UNICODE_END	0x110000
#define KANA_END	0x3100

static void dump_character(u32 ch)
{
	u32 base, mark;
	u8 rows[8];
	int i;

	for (i = 0; i < TEXTLCD_ROM_COUNT; i++)
		if (textlcd_rom_code(i, ch) >= 0)
			printf("code-%s %x %x\n", textlcd_rom_names[i], ch,
			       textlcd_rom_code(i, ch));
	if (textlcd_look_alike(ch) != ch)
		printf("look-alike %x %x\n", ch, textlcd_look_alike(ch));
	if (textlcd_plain(ch) != '?')
		printf("plain %x %x\n", ch, textlcd_plain(ch));
	if (textlcd_transliterate(ch))
		printf("spellings %x %x %x %x\n", ch, textlcd_capital(ch),
		       textlcd_rough_capital(textlcd_capital(ch)), textlcd_transliterate(ch));
	if (textlcd_split_voiced(ch, &base, &mark))
		printf("split %x %x %x\n", ch, base, mark);
	if (textlcd_font_find(ch)) {
		textlcd_font_pixels(textlcd_font_find(ch), rows);
		printf("glyph %x", ch);
		for (i = 0; i < 8; i++)
			printf(" %x", rows[i]);
		putchar('\n');
	}
}

static void dump_compositions(u32 mark)
{
	u32 base;

	for (base = 0; base < KANA_END; base++)
		if (textlcd_compose(base, mark))
			printf("compose-%x %x %x\n", mark, base, textlcd_compose(base, mark));
}

int main(void)
{
	u32 i;
	int rom;

	for (rom = 0; rom < TEXTLCD_ROM_COUNT; rom++)
		for (i = 0; i <= 0xff; i++)
			printf("char-%s %x %x\n", textlcd_rom_names[rom], i,
			       textlcd_rom_char(rom, i));
	for (i = 0; i < TABLES_END; i++)
		dump_character(i);
	for (i = 0; i < UNICODE_END; i++)
		if (textlcd_is_zero_width(i))
			printf("zero-width %x\n", i);
	for (i = 0x300; i < 0x370; i++)
		dump_compositions(i);
	dump_compositions(0x3099);
	dump_compositions(0x309a);
	return 0;
}
