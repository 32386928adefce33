// SPDX-License-Identifier: GPL-2.0
/*
 * As much of Unicode as a character display needs: what takes no cell, what
 * combines, and what takes two.
 */

#include <linux/kernel.h>
#include <linux/types.h>

#include "tables/pairs.h"
#include "tables/unicode.h"

#define VOICED_MARK	0x3099
#define FIRST_KANA	0x3041
#define LAST_KANA	0x30fe

/* In ascending order. */
static const struct {
	u32 first, last;
} zero_width[] = {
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

/* The first character of the pair that ends with @second, or 0. */
static u32 pair_first(const u16 *pairs, u32 second)
{
	for (; *pairs; pairs += TEXTLCD_PAIR_LEN)
		if (pairs[1] == second)
			return pairs[0];
	return 0;
}

/**
 * textlcd_is_zero_width() - tell whether a character takes no cell
 * @ch: a Unicode code point
 *
 * The kana voicing marks U+3099 and U+309A do take one: that is how a00 shows them.
 *
 * Return: true for combining marks and invisible characters.
 */
bool textlcd_is_zero_width(u32 ch)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(zero_width) && ch >= zero_width[i].first; i++)
		if (ch <= zero_width[i].last)
			return true;
	return false;
}

/**
 * textlcd_compose() - join a character and a combining mark, as NFC does
 * @base: the character
 * @mark: the code point that follows it
 *
 * Return: the composed character, or 0 if there is none that could be shown.
 */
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

/**
 * textlcd_split_voiced() - take a voiced kana apart, for its two cells
 * @ch: a Unicode code point
 * @base: receives the kana without its mark
 * @mark: receives U+3099 or U+309A
 *
 * Return: false, with nothing stored, if @ch is not a voiced kana.
 */
bool textlcd_split_voiced(u32 ch, u32 *base, u32 *mark)
{
	size_t i;

	if (ch < FIRST_KANA || ch > LAST_KANA)
		return false;

	for (i = 0; i < ARRAY_SIZE(compositions); i++) {
		const struct composition *row = &compositions[i];
		u32 unvoiced = row->mark >= VOICED_MARK ? pair_first(row->pairs, ch) : 0;

		if (unvoiced) {
			*base = unvoiced;
			*mark = row->mark;
			return true;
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
