// SPDX-License-Identifier: GPL-2.0
/*
 * As much of Unicode as a character display needs: what takes no cell, what
 * combines, and what takes two.
 */

#include <linux/kernel.h>

#include "tables/tables.h"

#define PAIR_LENGTH	3
#define VOICED_MARK	0x3099
#define FIRST_KANA	0x3041
#define LAST_KANA	0x30fe

/* A table of these is in ascending order. */
struct range {
	u32 first, last;
};

/* The kana voicing marks U+3099 and U+309A do take a cell: that is how a00 shows them. */
static const struct range zero_width[] = {
	{ 0x0080, 0x009f },	/* C1 controls */
	{ 0x00ad, 0x00ad },	/* soft hyphen */
	{ 0x0300, 0x036f },	/* combining accents */
	{ 0x0483, 0x0489 },	/* Cyrillic marks */
	{ 0x0591, 0x05bd },	/* Hebrew accents and points */
	{ 0x05bf, 0x05bf },
	{ 0x05c1, 0x05c2 },
	{ 0x05c4, 0x05c5 },
	{ 0x05c7, 0x05c7 },
	{ 0x0610, 0x061a },	/* Arabic marks */
	{ 0x061c, 0x061c },
	{ 0x064b, 0x065f },
	{ 0x0670, 0x0670 },
	{ 0x180b, 0x180f },	/* Mongolian variation selectors */
	{ 0x1ab0, 0x1aff },	/* more combining accents */
	{ 0x1dc0, 0x1dff },
	{ 0x200b, 0x200f },	/* zero-width space, joiners, direction marks */
	{ 0x202a, 0x202e },	/* direction embeddings and overrides */
	{ 0x2060, 0x206f },	/* word joiner, invisible operators, isolates */
	{ 0x20d0, 0x20ff },	/* combining marks for symbols */
	{ 0x2de0, 0x2dff },	/* combining Cyrillic letters */
	{ 0xfb1e, 0xfb1e },	/* Hebrew varika */
	{ 0xfe00, 0xfe0f },	/* variation selectors */
	{ 0xfe20, 0xfe2f },	/* combining half marks */
	{ 0xfeff, 0xfeff },	/* byte-order mark */
	{ 0xfff9, 0xfffb },	/* annotation anchors */
	{ 0x1f3fb, 0x1f3ff },	/* emoji skin tones */
	{ 0xe0000, 0xe0fff },	/* tags, more variation selectors */
};

/* Unicode 14's East Asian Width W and F, joined over unassigned code points. */
static const struct range wide[] = {
	{ 0x1100, 0x115f }, { 0x231a, 0x231b }, { 0x2329, 0x232a }, { 0x23e9, 0x23ec },
	{ 0x23f0, 0x23f0 }, { 0x23f3, 0x23f3 }, { 0x25fd, 0x25fe }, { 0x2614, 0x2615 },
	{ 0x2648, 0x2653 }, { 0x267f, 0x267f }, { 0x2693, 0x2693 }, { 0x26a1, 0x26a1 },
	{ 0x26aa, 0x26ab }, { 0x26bd, 0x26be }, { 0x26c4, 0x26c5 }, { 0x26ce, 0x26ce },
	{ 0x26d4, 0x26d4 }, { 0x26ea, 0x26ea }, { 0x26f2, 0x26f3 }, { 0x26f5, 0x26f5 },
	{ 0x26fa, 0x26fa }, { 0x26fd, 0x26fd }, { 0x2705, 0x2705 }, { 0x270a, 0x270b },
	{ 0x2728, 0x2728 }, { 0x274c, 0x274c }, { 0x274e, 0x274e }, { 0x2753, 0x2755 },
	{ 0x2757, 0x2757 }, { 0x2795, 0x2797 }, { 0x27b0, 0x27b0 }, { 0x27bf, 0x27bf },
	{ 0x2b1b, 0x2b1c }, { 0x2b50, 0x2b50 }, { 0x2b55, 0x2b55 }, { 0x2e80, 0x303e },
	{ 0x3041, 0xa4c6 }, { 0xa960, 0xa97c }, { 0xac00, 0xd7a3 }, { 0xf900, 0xfad9 },
	{ 0xfe10, 0xfe19 }, { 0xfe30, 0xfe6b }, { 0xff01, 0xff60 }, { 0xffe0, 0xffe6 },
	{ 0x16fe0, 0x1b2fb }, { 0x1f004, 0x1f004 }, { 0x1f0cf, 0x1f0cf }, { 0x1f18e, 0x1f18e },
	{ 0x1f191, 0x1f19a }, { 0x1f200, 0x1f320 }, { 0x1f32d, 0x1f335 }, { 0x1f337, 0x1f37c },
	{ 0x1f37e, 0x1f393 }, { 0x1f3a0, 0x1f3ca }, { 0x1f3cf, 0x1f3d3 }, { 0x1f3e0, 0x1f3f0 },
	{ 0x1f3f4, 0x1f3f4 }, { 0x1f3f8, 0x1f43e }, { 0x1f440, 0x1f440 }, { 0x1f442, 0x1f4fc },
	{ 0x1f4ff, 0x1f53d }, { 0x1f54b, 0x1f54e }, { 0x1f550, 0x1f567 }, { 0x1f57a, 0x1f57a },
	{ 0x1f595, 0x1f596 }, { 0x1f5a4, 0x1f5a4 }, { 0x1f5fb, 0x1f64f }, { 0x1f680, 0x1f6c5 },
	{ 0x1f6cc, 0x1f6cc }, { 0x1f6d0, 0x1f6d2 }, { 0x1f6d5, 0x1f6df }, { 0x1f6eb, 0x1f6ec },
	{ 0x1f6f4, 0x1f6fc }, { 0x1f7e0, 0x1f7f0 }, { 0x1f90c, 0x1f93a }, { 0x1f93c, 0x1f945 },
	{ 0x1f947, 0x1f9ff }, { 0x1fa70, 0x1faff }, { 0x20000, 0x3ffff },
};

/* A character, and what it becomes when the mark follows it. */
static const struct composition {
	u16 mark;
	const u16 *pairs;
} compositions[] = {
	/* grave accent */
	{ 0x0300, L"AÀ EÈ IÌ NǸ OÒ UÙ WẀ YỲ aà eè iì nǹ oò uù wẁ yỳ " },
	{ 0x0300, L"ÂẦ ÊỀ ÔỒ ÜǛ âầ êề ôồ üǜ ĂẰ ăằ ĒḔ ēḕ " },
	{ 0x0300, L"ŌṐ ōṑ ƠỜ ơờ ƯỪ ưừ ЕЀ ИЍ еѐ иѝ " },
	/* acute accent */
	{ 0x0301, L"AÁ CĆ EÉ GǴ IÍ KḰ LĹ MḾ NŃ OÓ PṔ RŔ SŚ UÚ WẂ YÝ ZŹ " },
	{ 0x0301, L"aá cć eé gǵ ií kḱ lĺ mḿ nń oó pṕ rŕ sś uú wẃ yý zź " },
	{ 0x0301, L"¨΅ ÂẤ ÅǺ ÆǼ ÇḈ ÊẾ ÏḮ ÔỐ ÕṌ ØǾ ÜǗ âấ åǻ " },
	{ 0x0301, L"æǽ çḉ êế ïḯ ôố õṍ øǿ üǘ ĂẮ ăắ ĒḖ ēḗ " },
	{ 0x0301, L"ŌṒ ōṓ ŨṸ ũṹ ƠỚ ơớ ƯỨ ưứ ΑΆ ΕΈ ΗΉ ΙΊ " },
	{ 0x0301, L"ΟΌ ΥΎ ΩΏ αά εέ ηή ιί οό υύ ωώ ϊΐ ϋΰ ГЃ КЌ " },
	{ 0x0301, L"гѓ кќ \x2126Ώ \x212aḰ \x212bǺ " },
	/* circumflex accent */
	{ 0x0302, L"AÂ CĈ EÊ GĜ HĤ IÎ JĴ OÔ SŜ UÛ WŴ YŶ ZẐ aâ cĉ eê gĝ " },
	{ 0x0302, L"hĥ iî jĵ oô sŝ uû wŵ yŷ zẑ ẠẬ ạậ ẸỆ ẹệ ỌỘ " },
	{ 0x0302, L"ọộ " },
	/* tilde */
	{ 0x0303, L"AÃ EẼ IĨ NÑ OÕ UŨ VṼ YỸ aã eẽ iĩ nñ oõ uũ vṽ yỹ " },
	{ 0x0303, L"ÂẪ ÊỄ ÔỖ âẫ êễ ôỗ ĂẴ ăẵ ƠỠ ơỡ ƯỮ ưữ " },
	/* macron */
	{ 0x0304, L"AĀ EĒ GḠ IĪ OŌ UŪ YȲ aā eē gḡ iī oō uū yȳ ÄǞ ÆǢ " },
	{ 0x0304, L"ÕȬ ÖȪ ÜǕ äǟ æǣ õȭ öȫ üǖ ǪǬ ǫǭ ȦǠ ȧǡ ȮȰ ȯȱ " },
	{ 0x0304, L"ḶḸ ḷḹ ṚṜ ṛṝ " },
	/* breve */
	{ 0x0306, L"AĂ EĔ GĞ IĬ OŎ UŬ aă eĕ gğ iĭ oŏ uŭ ȨḜ ȩḝ ИЙ УЎ " },
	{ 0x0306, L"ий уў ẠẶ ạặ " },
	/* dot above */
	{ 0x0307, L"AȦ BḂ CĊ DḊ EĖ FḞ GĠ HḢ Iİ MṀ NṄ OȮ PṖ RṘ SṠ " },
	{ 0x0307, L"TṪ WẆ XẊ YẎ ZŻ aȧ bḃ cċ dḋ eė fḟ gġ hḣ mṁ nṅ " },
	{ 0x0307, L"oȯ pṗ rṙ sṡ tṫ wẇ xẋ yẏ zż ŚṤ śṥ ŠṦ šṧ " },
	{ 0x0307, L"ſẛ ṢṨ ṣṩ " },
	/* diaeresis */
	{ 0x0308, L"AÄ EË HḦ IÏ OÖ UÜ WẄ XẌ YŸ aä eë hḧ iï oö tẗ uü " },
	{ 0x0308, L"wẅ xẍ yÿ ÕṎ õṏ ŪṺ ūṻ ΙΪ ΥΫ ιϊ υϋ ІЇ ЕЁ " },
	{ 0x0308, L"её ії " },
	/* hook above */
	{ 0x0309, L"AẢ EẺ IỈ OỎ UỦ YỶ aả eẻ iỉ oỏ uủ yỷ ÂẨ ÊỂ " },
	{ 0x0309, L"ÔỔ âẩ êể ôổ ĂẲ ăẳ ƠỞ ơở ƯỬ ưử " },
	/* ring above */
	{ 0x030a, L"AÅ UŮ aå uů wẘ yẙ " },
	/* double acute accent */
	{ 0x030b, L"OŐ UŰ oő uű " },
	/* caron */
	{ 0x030c, L"AǍ CČ DĎ EĚ GǦ HȞ IǏ KǨ LĽ NŇ OǑ RŘ SŠ TŤ UǓ ZŽ aǎ cč " },
	{ 0x030c, L"dď eě gǧ hȟ iǐ jǰ kǩ lľ nň oǒ rř sš tť uǔ zž ÜǙ üǚ " },
	{ 0x030c, L"\x212aǨ " },
	/* double grave accent */
	{ 0x030f, L"AȀ EȄ IȈ OȌ RȐ UȔ aȁ eȅ iȉ oȍ rȑ uȕ " },
	/* inverted breve */
	{ 0x0311, L"AȂ EȆ IȊ OȎ RȒ UȖ aȃ eȇ iȋ oȏ rȓ uȗ " },
	/* horn */
	{ 0x031b, L"OƠ UƯ oơ uư ÒỜ ÓỚ ÕỠ ÙỪ ÚỨ òờ óớ õỡ ùừ " },
	{ 0x031b, L"úứ ŨỮ ũữ ỌỢ ọợ ỎỞ ỏở ỤỰ ụự ỦỬ " },
	{ 0x031b, L"ủử " },
	/* dot below */
	{ 0x0323, L"AẠ BḄ DḌ EẸ HḤ IỊ KḲ LḶ MṂ NṆ OỌ RṚ SṢ TṬ " },
	{ 0x0323, L"UỤ VṾ WẈ YỴ ZẒ aạ bḅ dḍ eẹ hḥ iị kḳ lḷ mṃ " },
	{ 0x0323, L"nṇ oọ rṛ sṣ tṭ uụ vṿ wẉ yỵ zẓ ÂẬ ÊỆ ÔỘ " },
	{ 0x0323, L"âậ êệ ôộ ĂẶ ăặ ƠỢ ơợ ƯỰ ưự ṠṨ ṡṩ " },
	{ 0x0323, L"\x212aḲ " },
	/* diaeresis below */
	{ 0x0324, L"UṲ uṳ " },
	/* ring below */
	{ 0x0325, L"AḀ aḁ " },
	/* comma below */
	{ 0x0326, L"SȘ TȚ sș tț " },
	/* cedilla */
	{ 0x0327, L"CÇ DḐ EȨ GĢ HḨ KĶ LĻ NŅ RŖ SŞ TŢ cç dḑ eȩ gģ hḩ kķ " },
	{ 0x0327, L"lļ nņ rŗ sş tţ ĆḈ ćḉ ĔḜ ĕḝ \x212aĶ " },
	/* ogonek */
	{ 0x0328, L"AĄ EĘ IĮ OǪ UŲ aą eę iį oǫ uų ŌǬ ōǭ " },
	/* circumflex accent below */
	{ 0x032d, L"DḒ EḘ LḼ NṊ TṰ UṶ dḓ eḙ lḽ nṋ tṱ uṷ " },
	/* breve below */
	{ 0x032e, L"HḪ hḫ " },
	/* tilde below */
	{ 0x0330, L"EḚ IḬ UṴ eḛ iḭ uṵ " },
	/* macron below */
	{ 0x0331, L"BḆ DḎ KḴ LḺ NṈ RṞ TṮ ZẔ bḇ dḏ hẖ kḵ lḻ nṉ " },
	{ 0x0331, L"rṟ tṯ zẕ \x212aḴ " },
	/* long solidus overlay */
	{ 0x0338, L"=≠ " },
	/* greek dialytika tonos */
	{ 0x0344, L"IḮ UǗ iḯ uǘ ιΐ υΰ " },
	/* voiced sound mark */
	{ 0x3099, L"うゔ かが きぎ くぐ けげ こご さざ しじ すず せぜ " },
	{ 0x3099, L"そぞ ただ ちぢ つづ てで とど はば ひび ふぶ へべ " },
	{ 0x3099, L"ほぼ ゝゞ ウヴ カガ キギ クグ ケゲ コゴ サザ シジ " },
	{ 0x3099, L"スズ セゼ ソゾ タダ チヂ ツヅ テデ トド ハバ ヒビ " },
	{ 0x3099, L"フブ ヘベ ホボ ワヷ ヰヸ ヱヹ ヲヺ ヽヾ " },
	/* semi-voiced sound mark */
	{ 0x309a, L"はぱ ひぴ ふぷ へぺ ほぽ ハパ ヒピ フプ ヘペ ホポ " },
};

/*
 * The second character of the pair that starts with @first, or 0. Each of @pairs
 * is two characters and a space. The kernel is built with -fshort-wchar, so a
 * wide string is an array of u16.
 */
u32 textlcd_pair_second(const u16 *pairs, u32 first)
{
	for (; *pairs; pairs += PAIR_LENGTH)
		if (pairs[0] == first)
			return pairs[1];
	return 0;
}

static bool unicode_in_ranges(u32 ch, const struct range *range, size_t count)
{
	for (; count && ch >= range->first; count--, range++)
		if (ch <= range->last)
			return true;
	return false;
}

/* Whether @ch is a combining mark or an invisible character, which takes no cell. */
bool textlcd_is_zero_width(u32 ch)
{
	return unicode_in_ranges(ch, zero_width, ARRAY_SIZE(zero_width));
}

/* Whether @ch takes two columns of a terminal. */
bool textlcd_is_wide(u32 ch)
{
	return unicode_in_ranges(ch, wide, ARRAY_SIZE(wide));
}

/* Join a character and a mark as NFC does. Returns 0 if there is no result that could be shown. */
u32 textlcd_compose(u32 base, u32 mark)
{
	u32 composed = 0;
	size_t i;

	if (mark < compositions[0].mark)
		return 0;
	/* The two tone marks are other names for the grave and the acute. */
	if (mark == 0x0340 || mark == 0x0341)
		mark -= 0x40;

	for (i = 0; i < ARRAY_SIZE(compositions) && !composed; i++)
		if (compositions[i].mark == mark)
			composed = textlcd_pair_second(compositions[i].pairs, base);
	return composed;
}

/* Take a voiced kana apart, for its two cells. Returns false, and stores nothing, for any other. */
bool textlcd_split_voiced(u32 ch, u32 *base, u32 *mark)
{
	const struct composition *row;
	const u16 *pair;

	if (ch < FIRST_KANA || ch > LAST_KANA)
		return false;

	for (row = &compositions[ARRAY_SIZE(compositions) - 1]; row->mark >= VOICED_MARK; row--) {
		for (pair = row->pairs; *pair; pair += PAIR_LENGTH) {
			if (pair[1] == ch) {
				*base = pair[0];
				*mark = row->mark;
				return true;
			}
		}
	}
	return false;
}

/* The cells that a character takes on /dev/lcd: 0, 1 or 2. A ROM code's cell takes 1. */
unsigned int textlcd_cells_for(u32 ch)
{
	u32 base, mark;

	return textlcd_is_zero_width(ch) ? 0 : 1 + textlcd_split_voiced(ch, &base, &mark);
}
