// SPDX-License-Identifier: GPL-2.0
/*
 * What can be shown in the place of a character: another that looks the same,
 * or, when nothing else can be had, plain ASCII.
 *
 * A substitute must never read as another unit, currency or number: R is not a
 * rupee, % is not per mille, and 8 is not infinity. Such a sign has no
 * substitute, and shows as '?' when it cannot be drawn.
 */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "tables/tables.h"

#define PLAIN_RUN	16
#define NO_PLAIN	'~'	/* not in every ROM, so never a substitute itself */

#define FIRST_SIGN	0x2000
#define FIRST_CJK	0x3000
#define FIRST_HALF_KANA	0xff61
#define FIRST_EMOJI	0x1f000
#define TO_KATAKANA	0x60

#define SURROGATE_BITS	10
#define HIGH_SURROGATE	0xd800

/* A character below FIRST_SIGN, and another of the same shape. */
static const u16 letter_twins[] =
	/* Cyrillic */ L"аa еe оo рp сc уy хx ѕs іi јj ѐè ћħ "
	/* Cyrillic */ L"АA ВB ЕE КK МM НH ОO РP СC ТT ХX ЅS ІI ЈJ ЀÈ "
	/* Kazakh, Azeri */ L"ҮY һh ƏӘ əә "
	/* horn, less the tone */ L"ỚƠ ỜƠ ỞƠ ỠƠ ỢƠ "
	/* horn, less the tone */ L"ớơ ờơ ởơ ỡơ ợơ "
	/* horn, less the tone */ L"ỨƯ ỪƯ ỬƯ ỮƯ ỰƯ "
	/* horn, less the tone */ L"ứư ừư ửư ữư ựư "
	/* Greek */ L"ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX οo νv "
	/* Greek */ L"ΪÏ ΫŸ \x037e; \x0387· "
	/* both ways */ L"ΓГ ГΓ ΠП ПΠ ΦФ ФΦ ËЁ ЁË ëё ёë ÏЇ ЇÏ ïї їï "
	/* the rest */ L"ÐĐ ĐÐ µμ μµ κк кκ ĸк ˚° ";

/*
 * Words: a character, then those from FIRST_SIGN on that are shown as it. In
 * five pixels, an emoji is the same as the plain sign for the same thing.
 */
static const u16 sign_families[] =
	/* letters */ L"Ω\x2126 K\x212a Å\x212b Δ∆ Σ∑ Π∏ IⅠ "
	/* signs */ L"·∙⋅ -‐‑‒−─➖ "
	/* signs */ L"/⁄∕ \\∖ |∣│ :∶ ~∼ _⎽ +➕ ×✕✖ !❗❕ ?❓❔ "
	/* arrows */ L"←⬅⭠ ↑⬆⭡ →➔➜➡⭢ ↓⬇⭣ "
	/* arrows */ L"↵↲⏎↩ ⇥↦ "
	/* lines */ L"┌╭┏ ┐╮┓ └╰┗ ┘╯┛ ├┣ ┤┫ ┬┳ ┴┻ ┼╋ "
	/* lines */ L"▔⎺ ⎛⎧ ⎝⎩ ⎞⎫ ⎠⎭ "
	/* shapes */ L"▶►▸⏵⯈ ◀◄◂⏴⯇ ▲▴⏶⯅🔼🔺 ▼▾⏷⯆🔽🔻 "
	/* shapes */ L"■⏹◼◾⬛ □☐◻◽⬜ █▮ ◆♦🔶🔷 ★☆⭐✨🌟 "
	/* shapes */ L"●⏺⚫⬤🔴🔵🟠🟡🟢🌑 ○◯⚪⭕🌕 "
	/* shapes */ L"✓✔☑✅ ✗✘☒❌❎ ♥❤💓💖💙💚💛💜🖤🧡 ♡🤍 "
	/* music */ L"♪🎵🎼🎧 ♫♬🎶 🔁🔂🔃🔄↻⟳ "
	/* weather */ L"☀☼🌞🌣🔅🔆 ☁🌥 ⛅🌤 🌧🌦⛆ ☂☔🌂 "
	/* weather */ L"❄❅❆☃⛄🌨 ⚡↯⛈🌩🗲 🌫🌁 💧💦 💨🌬🌪🌀 "
	/* weather */ L"☾☽🌙🌛🌜 ◐🌒🌓🌔 ◑🌖🌗🌘 "
	/* status */ L"⏻⏼ ⚠🚨 ⌂🏠🏡 ⌛⏳ "
	/* status */ L"⌚⏰⏱⏲ ✉📧📨📩 🔒🔐 📶🛜 ";

/* From FIRST_CJK on, where the next table has none. */
static const u16 wide_twins[] =
	/* kana */ L"ヮﾜ ヰｲ ヱｴ ヵｶ ヶｹ ヽ､ ゛ﾞ ゜ﾟ 『｢ 』｣ "
	/* signs */ L"〜~ ￠¢ ￡£ ￥¥ ￦₩ ";

/* In the order of their half-width forms, which are the ones that ROMs have. */
static const u16 full_width_kana[] =
	/* ff61 */ L"。「」、・ヲァィゥェォャュョッーアイウエオ"
	/* ff76 */ L"カキクケコサシスセソタチツテトナニヌネノハ"
	/* ff8b */ L"ヒフヘホマミムメモヤユヨラリルレロワン\x3099\x309a";

/* Substitutes for runs of code points, in ascending order; NO_PLAIN where there is none. */
static const struct plain_run {
	u16 first;
	char plain[PLAIN_RUN + 1];
} plain_runs[] = {
	{ 0x0050, "~~~~~~~~~~~~/~~~" }, /* \ */
	{ 0x0070, "~~~~~~~~~~~(!)-~" }, /* {|}~ */
	{ 0x00a0, "~!c~*Y!S\"Ca<-~R-" }, /* ¡¢¤¥¦§¨©ª«¬®¯ */
	{ 0x00b0, "o+23'uP.,1o>///?" }, /* °±²³´µ¶·¸¹º»¼½¾¿ */
	{ 0x00c0, "AAAAAAACEEEEIIII" }, /* ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ */
	{ 0x00d0, "DNOOOOOxOUUUUYPs" }, /* ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß */
	{ 0x00e0, "aaaaaaaceeeeiiii" }, /* àáâãäåæçèéêëìíîï */
	{ 0x00f0, "dnooooo/ouuuuypy" }, /* ðñòóôõö÷øùúûüýþÿ */
	{ 0x0100, "AaAaAaCcCcCcCcDd" }, /* ĀāĂăĄąĆćĈĉĊċČčĎď */
	{ 0x0110, "DdEeEeEeEeEeGgGg" }, /* ĐđĒēĔĕĖėĘęĚěĜĝĞğ */
	{ 0x0120, "GgGgHhHhIiIiIiIi" }, /* ĠġĢģĤĥĦħĨĩĪīĬĭĮį */
	{ 0x0130, "IiJjJjKkkLlLlLlL" }, /* İıĲĳĴĵĶķĸĹĺĻļĽľĿ */
	{ 0x0140, "lLlNnNnNnnNnOoOo" }, /* ŀŁłŃńŅņŇňŉŊŋŌōŎŏ */
	{ 0x0150, "OoOoRrRrRrSsSsSs" }, /* ŐőŒœŔŕŖŗŘřŚśŜŝŞş */
	{ 0x0160, "SsTtTtTtUuUuUuUu" }, /* ŠšŢţŤťŦŧŨũŪūŬŭŮů */
	{ 0x0170, "UuUuWwYyYZzZzZzs" }, /* ŰűŲųŴŵŶŷŸŹźŻżŽžſ */
	{ 0x0180, "~~~~~~~~~~~~~~~E" }, /* Ə */
	{ 0x0190, "~~f~~~~~~~~~~~~~" }, /* ƒ */
	{ 0x01a0, "Oo~~~~~~~~~~~~~U" }, /* ƠơƯ */
	{ 0x01b0, "u~~~~~~~~~~~~~~~" }, /* ư */
	{ 0x01c0, "~~~~~~~~~~~~~AaI" }, /* ǍǎǏ */
	{ 0x01d0, "iOoUuUuUuUuUu~Aa" }, /* ǐǑǒǓǔǕǖǗǘǙǚǛǜǞǟ */
	{ 0x01e0, "AaAa~~GgKkOoOo~~" }, /* ǠǡǢǣǦǧǨǩǪǫǬǭ */
	{ 0x01f0, "j~~~Gg~~NnAaAaOo" }, /* ǰǴǵǸǹǺǻǼǽǾǿ */
	{ 0x0200, "AaAaEeEeIiIiOoOo" }, /* ȀȁȂȃȄȅȆȇȈȉȊȋȌȍȎȏ */
	{ 0x0210, "RrRrUuUuSsTt~~Hh" }, /* ȐȑȒȓȔȕȖȗȘșȚțȞȟ */
	{ 0x0220, "~~~~~~AaEeOoOoOo" }, /* ȦȧȨȩȪȫȬȭȮȯ */
	{ 0x0230, "OoYy~~~j~~~~~~~~" }, /* ȰȱȲȳȷ */
	{ 0x0250, "~~~~~~~~~e~~~~~~" }, /* ə */
	{ 0x02b0, "~~~~~~~~~'~''~~~" }, /* ʹʻʼ */
	{ 0x02c0, "~~~~~~^v~~~`~~~~" }, /* ˆˇˋ */
	{ 0x02d0, "~~~~~~~~^.~,-\"~~" }, /* ˘˙˛˜˝ */
	{ 0x02e0, "~~~x~~~~~~~~~~~~" }, /* ˣ */
	{ 0x0380, "~~~~'\"A~EHI~O~YO" }, /* ΄΅ΆΈΉΊΌΎΏ */
	{ 0x0390, "i~~GD~~~O~~L~~X~" }, /* ΐΓΔΘΛΞ */
	{ 0x03a0, "P~~S~~F~POIYaeni" }, /* ΠΣΦΨΩΪΫάέήί */
	{ 0x03b0, "uabydezn0iklu~x~" }, /* ΰαβγδεζηθικλμξ */
	{ 0x03c0, "ppsstufxpwiuouw~" }, /* πρςστυφχψωϊϋόύώ */
	{ 0x05b0, "~~~~~~~~~~~~~~-~" }, /* Hebrew */
	{ 0x05f0, "~~~'\"~~~~~~~~~~~" }, /* Hebrew */
	{ 0x0600, "~~~~~~~~~~~~,~~~" }, /* Arabic comma */
	{ 0x0660, "0123456789%.,~~~" }, /* Arabic digits, and the signs among them */
	{ 0x06f0, "0123456789~~~~~~" }, /* Persian digits */
	{ 0x1e00, "AaBbBbBbCcDdDdDd" }, /* ḀḁḂḃḄḅḆḇḈḉḊḋḌḍḎḏ */
	{ 0x1e10, "DdDdEeEeEeEeEeFf" }, /* ḐḑḒḓḔḕḖḗḘḙḚḛḜḝḞḟ */
	{ 0x1e20, "GgHhHhHhHhHhIiIi" }, /* ḠḡḢḣḤḥḦḧḨḩḪḫḬḭḮḯ */
	{ 0x1e30, "KkKkKkLlLlLlLlMm" }, /* ḰḱḲḳḴḵḶḷḸḹḺḻḼḽḾḿ */
	{ 0x1e40, "MmMmNnNnNnNnOoOo" }, /* ṀṁṂṃṄṅṆṇṈṉṊṋṌṍṎṏ */
	{ 0x1e50, "OoOoPpPpRrRrRrRr" }, /* ṐṑṒṓṔṕṖṗṘṙṚṛṜṝṞṟ */
	{ 0x1e60, "SsSsSsSsSsTtTtTt" }, /* ṠṡṢṣṤṥṦṧṨṩṪṫṬṭṮṯ */
	{ 0x1e70, "TtUuUuUuUuUuVvVv" }, /* ṰṱṲṳṴṵṶṷṸṹṺṻṼṽṾṿ */
	{ 0x1e80, "WwWwWwWwWwXxXxYy" }, /* ẀẁẂẃẄẅẆẇẈẉẊẋẌẍẎẏ */
	{ 0x1e90, "ZzZzZzhtwy~s~~S~" }, /* ẐẑẒẓẔẕẖẗẘẙẛẞ */
	{ 0x1ea0, "AaAaAaAaAaAaAaAa" }, /* ẠạẢảẤấẦầẨẩẪẫẬậẮắ */
	{ 0x1eb0, "AaAaAaAaEeEeEeEe" }, /* ẰằẲẳẴẵẶặẸẹẺẻẼẽẾế */
	{ 0x1ec0, "EeEeEeEeIiIiOoOo" }, /* ỀềỂểỄễỆệỈỉỊịỌọỎỏ */
	{ 0x1ed0, "OoOoOoOoOoOoOoOo" }, /* ỐốỒồỔổỖỗỘộỚớỜờỞở */
	{ 0x1ee0, "OoOoUuUuUuUuUuUu" }, /* ỠỡỢợỤụỦủỨứỪừỬửỮữ */
	{ 0x1ef0, "UuYyYyYyYy~~~~~~" }, /* ỰựỲỳỴỵỶỷỸỹ */
	{ 0x2010, "~~~---!~'','\"\"\"\"" }, /* –—―‖‘’‚‛“”„‟ */
	{ 0x2020, "++**...~  ~~~~~~" }, /* †‡•‣․‥… */
	{ 0x2030, "~~'\"~~~~~<>~~~-~" }, /* ′″‹›‾ */
	{ 0x2040, "~~~-~~~~~~~~~~~~" }, /* ⁃ */
	{ 0x2070, "0i~~456789+-=()n" }, /* ⁰ⁱ⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿ */
	{ 0x2080, "0123456789+-=()~" }, /* ₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ */
	{ 0x20a0, "~~~~~~~~~~~~E~~~" }, /* € */
	{ 0x2100, "~~~C~~~~~F~~~~~~" }, /* ℃℉ */
	{ 0x2110, "~~~l~~N~~~~~~~~~" }, /* ℓ№ */
	{ 0x2120, "~~T~~~~~~~~~~~~~" }, /* ™ */
	{ 0x2150, "///////////////~" }, /* ⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞ */
	{ 0x2160, "~2~~~~~~~~~~~~~~" }, /* Ⅱ */
	{ 0x2190, "<^>v-!^^vv~~~~~~" }, /* ←↑→↓↔↕↖↗↘↙ */
	{ 0x21a0, "~~~~<~~~~~~~~~~~" }, /* ↤ */
	{ 0x21b0, "~~<~~<~~~~~~~~~~" }, /* ↲↵ */
	{ 0x21d0, "<^>v~~~~~~~~~~~~" }, /* ⇐⇑⇒⇓ */
	{ 0x21e0, "~~~~<>~~~~~~~~~~" }, /* ⇤⇥ */
	{ 0x2210, "~~~~~~~*~~v~~~~~" }, /* ∗√ */
	{ 0x2220, "~~~~~~~~~n~S~~~~" }, /* ∩∫ */
	{ 0x2240, "~~~~~~~~=~~~~~~~" }, /* ≈ */
	{ 0x2260, "#=~~<>~~~~~~~~~~" }, /* ≠≡≤≥ */
	{ 0x2300, "~~^~~~~~~~~~~~~~" }, /* ⌂ */
	{ 0x2310, "~~~~~~~~~~@X~~~~" }, /* ⌚⌛ */
	{ 0x2320, "SS~~~~~~~~~~~~~~" }, /* ⌠⌡ */
	{ 0x2390, "~~~~~~~~~~~(~()~" }, /* ⎛⎝⎞ */
	{ 0x23a0, ")~~~~~~~~~~~~~~~" }, /* ⎠ */
	{ 0x23b0, "()EE~~~~~~---~~~" }, /* ⎰⎱⎲⎳⎺⎻⎼ */
	{ 0x23c0, "~~~~~~~~~~~~~~~^" }, /* ⏏ */
	{ 0x23e0, "~~~~~~~~~><^v><>" }, /* ⏩⏪⏫⏬⏭⏮⏯ */
	{ 0x23f0, "~~~~~~~~\"~~O~~~~" }, /* ⏸⏻ */
	{ 0x2500, "--~!--!!--!!++++" }, /* ─━┃┄┅┆┇┈┉┊┋┌┍┎┏ */
	{ 0x2510, "++++++++++++++++" }, /* ┐┑┒┓└┕┖┗┘┙┚┛├┝┞┟ */
	{ 0x2520, "++++++++++++++++" }, /* ┠┡┢┣┤┥┦┧┨┩┪┫┬┭┮┯ */
	{ 0x2530, "++++++++++++++++" }, /* ┰┱┲┳┴┵┶┷┸┹┺┻┼┽┾┿ */
	{ 0x2540, "++++++++++++--!!" }, /* ╀╁╂╃╄╅╆╇╈╉╊╋╌╍╎╏ */
	{ 0x2550, "=!++++++++++++++" }, /* ═║╒╓╔╕╖╗╘╙╚╛╜╝╞╟ */
	{ 0x2560, "++++++++++++++++" }, /* ╠╡╢╣╤╥╦╧╨╩╪╫╬╭╮╯ */
	{ 0x2570, "+//X-!-!-!-!-!-!" }, /* ╰╱╲╳╴╵╶╷╸╹╺╻╼╽╾╿ */
	{ 0x2580, "\"__--==#####[[!!" }, /* ▀▁▂▃▄▅▆▇█▉▊▋▌▍▎▏ */
	{ 0x2590, "].:#-!..'L:F7'/J" }, /* ▐░▒▓▔▕▖▗▘▙▚▛▜▝▞▟ */
	{ 0x25a0, "#O~~~~~~~~#~=~~O" }, /* ■□▪▬▯ */
	{ 0x25b0, "~~^^~~>~~~~~vv~~" }, /* ▲△▶▼▽ */
	{ 0x25c0, "<~~~~~*o~~~oo~~*" }, /* ◀◆◇○◌● */
	{ 0x25d0, "oo~~~~~~~~~~~~~~" }, /* ◐◑ */
	{ 0x25e0, "~~~~~~o~~~~~~~~~" }, /* ◦ */
	{ 0x25f0, "~~~~~~~~F~~~~~~~" }, /* ◸ */
	{ 0x2600, "*=T~~**~~~~~~~~~" }, /* ☀☁☂★☆ */
	{ 0x2610, "Ovx~~~~~~~~~~~~~" }, /* ☐☑☒ */
	{ 0x2630, "~~~~~~~~~~~~~~(~" }, /* ☾ */
	{ 0x2660, "~*~~~**~~****b~#" }, /* ♡♥♦♩♪♫♬♭♯ */
	{ 0x26a0, "!!~~~~~~~~~~~~~~" }, /* ⚠⚡ */
	{ 0x26c0, "~~~~~*~~~~~~~~~~" }, /* ⛅ */
	{ 0x2700, "~~~~~~~~~M~~~~~~" }, /* ✉ */
	{ 0x2710, "~~~v~~~x~~~~~~~~" }, /* ✓✗ */
	{ 0x2730, "~*~~~~~~~~~~~~~~" }, /* ✱ */
	{ 0x2740, "~~~~*~~~~~~~~~~~" }, /* ❄ */
	{ 0x2c60, "L~~~~~~~~~~~~~~~" }, /* Ⱡ */
	{ 0x3000, "~,.~~~~~~~~~[]~~" }, /* 、。「」 */
	{ 0x3090, "~~~~~~~~~    ~~~" }, /* ゛゜ */
	{ 0x30f0, "~~~~~~~~~~~.-~~~" }, /* ・ー */
	{ 0xff60, "~.[],.~~~~~~~~~~" }, /* ｡｢｣､･ */
	{ 0xff70, "-~~~~~~~~~~~~~~~" }, /* ｰ */
	{ 0xff90, "~~~~~~~~~~~~~~  " }, /* ﾞﾟ */
};

/* The same for the emoji that the font has: each, then its substitute. */
static const u16 plain_emoji[] =
	/* 1f321 */ L"🌡T🌧/🌫=💡*💧,💨=📶#🔀x🔁o"
	/* 1f507 */ L"🔇x🔈<🔉<🔊<🔋B🪫b🔌P🔒L🔓U🔔!";

static bool twin_is_space(u32 ch)
{
	return ch == 0x00a0 || ch == 0x1680 || (ch >= 0x2000 && ch <= 0x200a) ||
	       ch == 0x202f || ch == 0x205f || ch == 0x3000;
}

/* A wide string is UTF-16, so an emoji takes two places in it. */
static u32 twin_next_char(const u16 **text)
{
	u32 high = *(*text)++ - HIGH_SURROGATE;

	if (high >> SURROGATE_BITS)
		return high + HIGH_SURROGATE;
	return 0x10000 + (high << SURROGATE_BITS) + *(*text)++ % (1 << SURROGATE_BITS);
}

static u32 twin_of_sign(u32 ch)
{
	const u16 *text = sign_families;
	u32 head = twin_next_char(&text);

	if (ch >= 0x1f1e6 && ch <= 0x1f1ff)	/* the two letters of a flag */
		return ch - 0x1f1e6 + 'A';
	if (ch >= 0x1f550 && ch <= 0x1f567)	/* clock faces */
		return 0x231a;

	while (*text) {
		u32 member = twin_next_char(&text);

		if (member == ch)
			return head;
		if (member == ' ' && *text)
			head = twin_next_char(&text);
	}
	return 0;
}

static u32 twin_of_wide(u32 ch)
{
	size_t i;

	if (ch >= 0xff01 && ch <= 0xff5e)	/* full-width ASCII */
		return ch - 0xff01 + '!';
	if ((ch >= 0x3041 && ch <= 0x3096) || ch == 0x309d)	/* hiragana */
		ch += TO_KATAKANA;

	for (i = 0; full_width_kana[i]; i++)
		if (full_width_kana[i] == ch)
			return FIRST_HALF_KANA + i;
	return textlcd_pair_second(wide_twins, ch);
}

/*
 * A character of the same shape, which a ROM or the font may have when it lacks
 * @ch; or else @ch itself. Hiragana count as katakana: the sound is the same,
 * and no ROM has them.
 */
u32 textlcd_look_alike(u32 ch)
{
	if (ch < 0x80)
		return ch;
	if (twin_is_space(ch))
		return ' ';
	if (ch < FIRST_SIGN)
		return textlcd_pair_second(letter_twins, ch) ?: ch;
	if (ch >= FIRST_CJK && ch < FIRST_EMOJI)
		return twin_of_wide(ch) ?: ch;
	return twin_of_sign(ch) ?: ch;
}

static int plain_compare_run(const void *key, const void *element)
{
	const struct plain_run *run = element;
	u32 ch = *(const u32 *)key;

	return ch < run->first ? -1 : ch - run->first >= PLAIN_RUN;
}

static char plain_find(u32 ch)
{
	const struct plain_run *run;
	const u16 *emoji;

	if (textlcd_in_every_rom(ch))
		return ch;
	for (emoji = plain_emoji; ch >= FIRST_EMOJI && *emoji; emoji++)
		if (twin_next_char(&emoji) == ch)
			return *emoji;

	run = bsearch(&ch, plain_runs, ARRAY_SIZE(plain_runs), sizeof(*run), plain_compare_run);
	if (!run || run->plain[ch - run->first] == NO_PLAIN)
		return textlcd_transliterate(ch) ?: '?';
	return run->plain[ch - run->first];
}

/* The nearest ASCII character that every ROM has, or '?'. */
char textlcd_plain(u32 ch)
{
	char plain = plain_find(ch);

	return plain != '?' ? plain : plain_find(textlcd_look_alike(ch));
}
