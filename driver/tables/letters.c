// SPDX-License-Identifier: GPL-2.0
/* Other ways to write Greek, Cyrillic and Hebrew letters, a cell for a cell. */

#include "tables/tables.h"

#define FIRST_GREEK	0x0391
#define FIRST_CYRILLIC	0x0400
#define FIRST_EXTENDED	0x0460
#define FIRST_HEBREW	0x05d0
#define LAST_HEBREW	0x05ea
#define TO_SMALL	0x20

/* Greek that is set in capitals loses its accents. */
static const u16 greek_capitals[] =
	/* small */ L"άΑ έΕ ήΗ ίΙ όΟ ύΥ ώΩ ΐΪ ΰΫ ςΣ "
	/* capital */ L"ΆΑ ΈΕ ΉΗ ΊΙ ΌΟ ΎΥ ΏΩ ";

/* Nearly the same shape, or the same letter without its mark. */
static const u16 rough_capitals[] =
	/* basic */ L"З3 УY Ьb ЙИ ЁЕ ЇІ ЎY ЃГ ЌК ЀЕ ЍИ ΪΙ ΫΥ "
	/* extended */ L"ҐГ ҒГ ҖЖ ҚК ҢН ҰҮ ҲХ ҶЧ ";

static const char latin_for_greek[] =
	"AVGDEZITIKLMNXOPR"	/* ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡ */
	"?STYFHPOIY";		/* ΣΤΥΦΧΨΩΪΫ */

static const char latin_for_cyrillic[] =
	"EEDGEZIIJLNCKIUD"	/* ЀЁЂЃЄЅІЇЈЉЊЋЌЍЎЏ */
	"ABVGDEZZIJKLMNOP"	/* АБВГДЕЖЗИЙКЛМНОП */
	"RSTUFHCCSS'Y'EUA";	/* РСТУФХЦЧШЩЪЫЬЭЮЯ */

/* The capitals after U+045F that the font has. Each has its small letter next to it. */
static const u16 latin_for_extended[] = L"ҐG ҒG ҖJ ҚQ ҢN ҮU ҰU ҲH ҶJ ҺH ӘA ӨO ";

static const char latin_for_hebrew[] = "abgdhvzhtykklmmnnsappccqrst";

static char transliterate_extended(u32 ch)
{
	return ch >= FIRST_EXTENDED && ch < FIRST_HEBREW ?
	       textlcd_pair_second(latin_for_extended, ch & ~1) : 0;
}

/* Whether @ch belongs to one of the alphabets that the font has beside Latin. */
bool textlcd_is_foreign_letter(u32 ch)
{
	if (ch < FIRST_CYRILLIC)
		return textlcd_is_greek(ch);
	return ch < FIRST_EXTENDED || (ch >= FIRST_HEBREW && ch <= LAST_HEBREW) ||
	       transliterate_extended(ch);
}

/* The capital of a Greek or Cyrillic letter; any other character is returned as it is. */
u32 textlcd_capital(u32 ch)
{
	if (ch >= 0x0430 && ch <= 0x044f)
		return ch - TO_SMALL;
	if (ch >= 0x0450 && ch <= 0x045f)
		return ch - 0x0450 + FIRST_CYRILLIC;
	if (transliterate_extended(ch))
		return ch & ~1;
	if (!textlcd_is_greek(ch))
		return ch;
	return textlcd_pair_second(greek_capitals, ch) ?: (ch >= 0x03b1 ? ch - TO_SMALL : ch);
}

/* A character that passes for @capital within a word, or else @capital itself. */
u32 textlcd_rough_capital(u32 capital)
{
	return textlcd_pair_second(rough_capitals, capital) ?: capital;
}

/* The Latin letter with the nearest sound, in the case of @ch; 0 if that is no foreign letter. */
char textlcd_transliterate(u32 ch)
{
	u32 big = textlcd_capital(ch);
	bool small = big != ch && ch >= 0x0390;	/* below that are accented capitals */
	char latin;

	if (!textlcd_is_foreign_letter(ch))
		return 0;
	if (ch >= FIRST_HEBREW)
		return latin_for_hebrew[ch - FIRST_HEBREW];

	if (big >= FIRST_EXTENDED)
		latin = transliterate_extended(big);
	else if (big >= FIRST_CYRILLIC)
		latin = latin_for_cyrillic[big - FIRST_CYRILLIC];
	else
		latin = latin_for_greek[big - FIRST_GREEK];
	return small && latin >= 'A' ? latin + TO_SMALL : latin;
}
