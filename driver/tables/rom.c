// SPDX-License-Identifier: GPL-2.0
/*
 * What the character generator ROMs hold, as charts of sixteen codes a line.
 *
 * The charts are model-compiled from the datasheets. The first four are checked against
 * the tables of RPLCD, luma.lcd, Marlin, LCDproc, LCDI2C_Multilingual and LiquidCrystalRus.
 * st7032 and us2066-b are read from the US2066's datasheet, and checked against the
 * bitmaps of Smdn.Devices.US2066; st7032 also against Sitronix's chart for the ST7036-0A.
 *
 * To add a ROM, put it at the end of enum textlcd_rom, and give it a name and a chart here.
 * Use U+FFFD for a code that is blank or in doubt. A character may stand in a chart only
 * once, and those of "ascii" must be at their own codes. Then add the name wherever
 * "git grep us2066-b" finds the others, and see that "lcdctl doctor --rom" tells it apart.
 */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "tables/tables.h"

#define FIRST_CODE	0x10	/* the codes below it show character RAM */
#define NO_CHAR		0xfffd	/* in a chart: blank, or not in Unicode */
#define BELL		0x1f514

/**
 * struct rom - one character generator ROM
 * @chart: the character of each code from FIRST_CODE to 0xff
 * @aliases: pairs: the first is not in @chart, and is shown with the glyph of
 *	the second. What holds for any ROM is in textlcd_look_alike() instead.
 * @bell: the code of the one character that is too large for a chart, or 0
 */
struct rom {
	const u16 *chart;
	const u16 *aliases;
	u8 bell;
};

const char *const textlcd_rom_names[TEXTLCD_ROM_COUNT] = {
	[TEXTLCD_ROM_A00] = "a00",
	[TEXTLCD_ROM_A02] = "a02",
	[TEXTLCD_ROM_EUROPEAN] = "european",
	[TEXTLCD_ROM_CYRILLIC] = "cyrillic",
	[TEXTLCD_ROM_ASCII] = "ascii",
	[TEXTLCD_ROM_ST7032] = "st7032",
	[TEXTLCD_ROM_US2066_B] = "us2066-b",
};

/* TEXTLCD_ROM_ASCII needs no chart: textlcd_in_every_rom() is all that is known of it. */
static const struct rom roms[TEXTLCD_ROM_COUNT] = {
	[TEXTLCD_ROM_A00] = {
		.chart =
			/* 10 */ L"����������������"
			/* 20 */ L" !\"#$%&'()*+,-./"
			/* 30 */ L"0123456789:;<=>?"
			/* 40 */ L"@ABCDEFGHIJKLMNO"
			/* 50 */ L"PQRSTUVWXYZ[¥]^_"
			/* 60 */ L"`abcdefghijklmno"
			/* 70 */ L"pqrstuvwxyz{|}→←"
			/* 80 */ L"����������������"
			/* 90 */ L"����������������"
			/* a0 */ L"�｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
			/* b0 */ L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
			/* c0 */ L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
			/* d0 */ L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°"
			/* e0 */ L"αäβεμσρ�√��ˣ¢Ⱡñö"
			/* f0 */ L"��θ∞ΩüΣπ��千万円÷�█",
		.aliases = L"·･ ﾟ° ßβ Θθ ",
	},
	[TEXTLCD_ROM_A02] = {
		.chart =
			/* 10 */ L"▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"
			/* 20 */ L" !\"#$%&'()*+,-./"
			/* 30 */ L"0123456789:;<=>?"
			/* 40 */ L"@ABCDEFGHIJKLMNO"
			/* 50 */ L"PQRSTUVWXYZ[\\]^_"
			/* 60 */ L"`abcdefghijklmno"
			/* 70 */ L"pqrstuvwxyz{|}~⌂"
			/* 80 */ L"БДЖЗИЙЛПУЦЧШЩЪЫЭ"
			/* 90 */ L"α♪ΓπΣσ♬τ�ΘΩδ∞♥ε∩"
			/* a0 */ L"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"
			/* b0 */ L"°±²³₧µ¶·ω¹º»¼½¾¿"
			/* c0 */ L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
			/* d0 */ L"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
			/* e0 */ L"àáâãäåæçèéêëìíîï"
			/* f0 */ L"ðñòóôõö÷øùúûüýþÿ",
		.aliases = L"↵↲ Ьb ♫♬ θΘ ♡♥ ⏸‖ ФØ ΦØ βß ",
		.bell = 0x98,
	},
	[TEXTLCD_ROM_EUROPEAN] = {
		.chart =
			/* 10 */ L"±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌∼²³"
			/* 20 */ L" !\"#$%&'()*+,-./"
			/* 30 */ L"0123456789:;<=>?"
			/* 40 */ L"@ABCDEFGHIJKLMNO"
			/* 50 */ L"PQRSTUVWXYZ[\\]^_"
			/* 60 */ L"`abcdefghijklmno"
			/* 70 */ L"pqrstuvwxyz{|}~△"
			/* 80 */ L"ÇüéâäàåçêëèïîìÄÅ"
			/* 90 */ L"ÉæÆôöòûùÿÖÜñÑªº¿"
			/* a0 */ L"áíóú¢£¥₧ƒ¡ÃãÕõØø"
			/* b0 */ L"˙¨°ˋ´½¼×÷≤≥«»≠√‾"
			/* c0 */ L"⌠⌡∞◸↵↑↓→←┌┐└┘·®©"
			/* d0 */ L"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
			/* e0 */ L"βγδεζηθικλμνξπρσ"
			/* f0 */ L"τυχψω▼▶◀�↤�⇥▯▬��",
		.aliases = L"‘` ¯‾ •· ßβ ☐▯ ━▬ ",
	},
	[TEXTLCD_ROM_CYRILLIC] = {
		.chart =
			/* 10 */ L"����������������"
			/* 20 */ L" !\"#$%&'()*+,-./"
			/* 30 */ L"0123456789:;<=>?"
			/* 40 */ L"@ABCDEFGHIJKLMNO"
			/* 50 */ L"PQRSTUVWXYZ[¢]^_"
			/* 60 */ L"`abcdefghijklmno"
			/* 70 */ L"pqrstuvwxyz���↵�"
			/* 80 */ L"����������������"
			/* 90 */ L"����������������"
			/* a0 */ L"БГЁЖЗИЙЛПУФЧШЪЫЭ"
			/* b0 */ L"ЮЯбвгёжзийклмнпт"
			/* c0 */ L"чшъыьэюя«»„”№¿ƒ£"
			/* d0 */ L"�����×�ⅠⅡ↑↓⇤⇥��·"
			/* e0 */ L"ДЦЩдфцщ´¨˜éç��◌○"
			/* f0 */ L"¼⅓½¾���������§¶█",
		.aliases = L"Ьb ",
		.bell = 0xed,
	},
	/* F9 and FA are left out: ≤ and ≥ in Sitronix's chart, the reverse in the US2066's. */
	[TEXTLCD_ROM_ST7032] = {
		.chart =
			/* 10 */ L"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
			/* 20 */ L" !\"#$%&'()*+,-./"
			/* 30 */ L"0123456789:;<=>?"
			/* 40 */ L"@ABCDEFGHIJKLMNO"
			/* 50 */ L"PQRSTUVWXYZ[¥]^_"
			/* 60 */ L"`abcdefghijklmno"
			/* 70 */ L"pqrstuvwxyz{|}→←"
			/* 80 */ L"ÇüéâäàåçêëèïîìÄÅ"
			/* 90 */ L"ÉæÆôöòûùÿÖÜñÑªº¿"
			/* a0 */ L"�｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
			/* b0 */ L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
			/* c0 */ L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
			/* d0 */ L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
			/* e0 */ L"áíóú¢£￥₧ƒ¡ÃãÕõØø"
			/* f0 */ L"˙¨°ˋ´½¼×÷��«»≠√‾",
		.aliases = L"·･ ¯‾ ",
	},
	[TEXTLCD_ROM_US2066_B] = {
		.chart =
			/* 10 */ L"▶◀⏫⏬£¿¡♪��✓�����"
			/* 20 */ L" !\"#$%&'()*+,-./"
			/* 30 */ L"0123456789:;<=>?"
			/* 40 */ L"@ABCDEFGHIJKLMNO"
			/* 50 */ L"PQRSTUVWXYZ[\\]^_"
			/* 60 */ L"`abcdefghijklmno"
			/* 70 */ L"pqrstuvwxyz{|}~¦"
			/* 80 */ L"АБВГДЕЖЗИЙКЛМНОП"
			/* 90 */ L"РСТУФХЦЧШЩЪЫЬЭЮЯ"
			/* a0 */ L"ĂąĆČĎĚęĞğıİłŃŇŐŘ"
			/* b0 */ L"ŚŞşŠŢŤŮŰŹŻŽ�����"
			/* c0 */ L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
			/* d0 */ L"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
			/* e0 */ L"àáâãäåæçèéêëìíîï"
			/* f0 */ L"ðñòóôõö÷øùúûüýþÿ",
	},
};

/* The code that shows @ch, or -ENOENT. */
int textlcd_rom_code(enum textlcd_rom rom, u32 ch)
{
	const struct rom *table = &roms[rom];
	int code;

	if (ch == BELL && table->bell)
		return table->bell;
	if (table->aliases)
		ch = textlcd_pair_second(table->aliases, ch) ?: ch;
	if (textlcd_in_every_rom(ch))
		return ch;
	if (!table->chart || ch == NO_CHAR)
		return -ENOENT;

	for (code = FIRST_CODE; code <= 0xff; code++)
		if (table->chart[code - FIRST_CODE] == ch)
			return code;
	return -ENOENT;
}

/* The character that a ROM code shows; U+FFFD if there is none or it is not known. */
u32 textlcd_rom_char(enum textlcd_rom rom, u8 code)
{
	if (!roms[rom].chart)
		return textlcd_in_every_rom(code) ? code : NO_CHAR;
	if (code < FIRST_CODE)
		return NO_CHAR;
	if (code == roms[rom].bell)
		return BELL;
	return roms[rom].chart[code - FIRST_CODE];
}
