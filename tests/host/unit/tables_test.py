# SPDX-License-Identifier: GPL-2.0
"""Check the character tables against Python's Unicode database."""

import itertools
import re
import string
import sys
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from tables import Tables

# Each test yields what it finds wrong.
Faults = Iterator[str]

ROMS = "a00", "a02", "european", "cyrillic", "st7032", "us2066-b"


def span(first: int, last: int) -> str:
    return "".join(map(chr, range(first, last + 1)))


def letters(first: int, last: int) -> str:
    return "".join(filter(str.isalpha, span(first, last)))


def nfc(text: str) -> str:
    return unicodedata.normalize("NFC", text)


ASCII = span(0x20, 0x7E)
LATIN = letters(0xA0, 0x17F) + "ȘșȚțƠơƯư"
GREEK = letters(0x386, 0x3CE)
CYRILLIC = span(0x400, 0x45F) + "ҐґҒғҖҗҚқҢңҮүҰұҲҳҶҷҺһӘәӨө"
HEBREW = span(0x5D0, 0x5EA)
HIRAGANA = span(0x3041, 0x3096) + "ゝゞ"
# Within a group, each has a shape of its own.
ICONS = [
    "▶◀⏸⏹⏺⏩⏪⏫⏬⏭⏮⏯⏏🔀🔁🔇🔈🔉🔊♩♪♫♭♯",
    "☀☁⛅🌧☂❄⚡🌫💨💧🌡☾◐◑★℃℉",
    "🔋🪫🔌⏻💡⚠🔔🔒🔓⌚⌛✉📶⌂♥♡✓✗",
    "¼½¾⅓⅔⅛⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ₀₁₂₃₄₅₆₇₈₉₊₋",
    "─│┌┐└┘├┤┬┴┼◆≠⎺⎻⎼⎽°←↑→↓",
    "$¢¥€£₩₪₫₱₴₸₹₺₽₿%‰∞",
]
# Any ASCII in their place would be read as another unit, currency or number.
NO_SUBSTITUTE = "£₧₩₪₫₱₴₸₹₺₽₿‰∞"
EMOJI = "🎵🎶🌞🌤🌥🌦🌨🌩⛈☔✨⭐🌙🌑🌒🌓🌔🌕🌖🌗🌘❤✅❌⏰🕒🏠"
REPERTOIRE = (
    ASCII + LATIN + GREEK + CYRILLIC + HEBREW + "".join(ICONS) + EMOJI + span(0x2580, 0x259F)
)

# Characters that libraries' tables put at a code whose glyph has another name in our charts.
ALIASES = {
    "a00": {0xA5: "·・", 0xDF: "°゜", 0xE2: "ß", 0xE4: "µ", 0xF4: "\u2126", 0xF6: "∑", 0xFF: "▮"},
    "a02": {0x17: "↵⏎", 0x62: "Ь", 0x92: "Г", 0x94: "∑", 0x96: "♫🎶", 0x9D: "♡❤", 0xA0: "⏸"}
    | {0x99: "θ", 0x9A: "\u2126", 0xB5: "μ", 0xCB: "Ё", 0xD8: "ФΦ", 0xDF: "β"},
    "european": {0x14: "⎧", 0x15: "⎩", 0x16: "⎫", 0x17: "⎭", 0x60: "‘", 0xBF: "¯", 0xC4: "↲"}
    | {0xC5: "⭡", 0xC7: "⭢", 0xCD: "•⋅", 0xE0: "ß", 0xFB: "↦", 0xFC: "☐", 0xFD: "━"},
    "cyrillic": {0x62: "Ь", 0x7E: "↲", 0xA1: "Γ", 0xA2: "Ë", 0xBA: "κ", 0xFF: "▮"},
    "st7032": {0x14: "Г", 0x19: "П", 0x1C: "Ф", 0x1E: "\u2126", 0xA5: "·", 0xDF: "゜", 0xF2: "˚"},
    "us2066-b": {0x1A: "✔", 0x83: "Γ", 0xCB: "Ё", 0xD0: "Đ", 0xEF: "ї"},
}
# And those whose glyph there would mislead, or differs from one maker's chart to another's.
POOR_TWINS = {"a00": "£δ", "european": "●⌂Я₽", "cyrillic": "°←→", "st7032": "≤≥\\"}


def test_every_promised_character_has_its_shape_on_any_rom(tables: Tables) -> Faults:
    yield from (char for char in REPERTOIRE if not tables.shape(char))


def test_letters_of_one_alphabet_can_be_told_apart(tables: Tables) -> Faults:
    for alphabet in string.ascii_letters + LATIN, GREEK, CYRILLIC, HEBREW:
        by_shape = defaultdict(list)
        for char in alphabet:
            if tables.look_alike.get(char, "?") not in alphabet:
                by_shape[tables.shape(char)].append(char)
        yield from ("=".join(chars) for chars in by_shape.values() if len(chars) > 1)


def test_icons_of_one_kind_can_be_told_apart(tables: Tables) -> Faults:
    yield from (group for group in ICONS if len({*map(tables.shape, group)}) != len(group))


def test_a_rom_is_used_for_all_that_it_has(tables: Tables) -> Faults:
    for rom, aliases in ALIASES.items():
        for code, chars in aliases.items():
            yield from (f"{rom}:{char}" for char in chars if tables.code(rom, char) != code)


def test_a_poor_twin_in_the_rom_is_passed_over_for_the_font(tables: Tables) -> Faults:
    for rom, chars in POOR_TWINS.items():
        yield from (f"{rom}:{c}" for c in chars if tables.code(rom, c) or not tables.shape(c))


def test_what_one_rom_has_is_no_question_mark_on_another(tables: Tables) -> Faults:
    for char in set().union(*(tables.numbers[f"code-{rom}"] for rom in ROMS)):
        if char not in {*tables.plain, *"?¿", *NO_SUBSTITUTE} and not "\u3000" < char < "\uffa0":
            yield char


def test_a_look_alike_leads_to_something(tables: Tables) -> Faults:
    for char, twin in tables.look_alike.items():
        if not tables.shape(char) and not any(tables.code(rom, twin) for rom in ROMS):
            yield char


def test_hiragana_have_the_codes_of_their_katakana(tables: Tables) -> Faults:
    for rom, char in itertools.product(("a00", "st7032"), HIRAGANA):
        katakana = unicodedata.lookup(unicodedata.name(char).replace("HIRAGANA", "KATAKANA"))
        codes = [
            [tables.code(rom, part) for part in tables.text("split").get(kana, kana)]
            for kana in (char, katakana)
        ]
        if codes[0] != codes[1] or None in codes[0]:
            yield f"{rom}:{char}"


def test_capitals_are_unicodes_without_greek_accents(tables: Tables) -> Faults:
    spellings = tables.text("spellings")
    yield from spellings.keys() ^ {*GREEK, *CYRILLIC, *HEBREW}
    for char, forms in spellings.items():
        capital, rough = forms[0], forms[1]
        bare = unicodedata.normalize("NFD", char).replace("\u0301", "") if char in GREEK else char
        if capital != nfc(bare.upper()) or not tables.shape(rough):
            yield char


def test_transliteration_goes_by_sound_and_keeps_the_case(tables: Tables) -> Faults:
    latin = {char: forms[2] for char, forms in tables.text("spellings").items()}
    for char, letter in latin.items():
        if letter != "'" and not (letter.isalpha() and letter.isupper() == char.isupper()):
            yield char
    for text, want in ("ВетерСНУХруськаЏ", "VeterSNUHrus'kaD"), ("ΡόδοςΉλιοςΝΒ", "RodosIliosNV"):
        if "".join(latin[char] for char in text) != want:
            yield text


def test_what_follows_an_emoji_takes_no_cell(tables: Tables) -> Faults:
    for char in "\ufe0e\ufe0f\u200d\u20e3\U000e0067\U000e0100" + span(0x1F3FB, 0x1F3FF):
        if char not in tables.numbers["zero-width"]:
            yield ascii(char)


def test_glyphs_are_five_pixels_wide_and_not_blank(tables: Tables) -> Faults:
    yield from (char for char, rows in tables.font.items() if not 0 < max(rows) < 32)


def test_capitals_are_as_tall_as_the_roms(tables: Tables) -> Faults:
    for char, rows in tables.font.items():
        if char.isupper() and not (rows[0] and any(rows[6:])):
            yield char


def test_bars_grow_with_their_value(tables: Tables) -> Faults:
    for bar in "▏▎▍▌▋▊▉█", "▁▂▃▄▅▆▇█":
        lit = [sum(row.bit_count() for row in tables.font[char]) for char in bar]
        if lit != sorted(lit) or lit[-1] != 40:
            yield bar


def test_searched_tables_are_sorted(tables: Tables) -> Faults:
    driver = Path(__file__).parents[3] / "driver" / "tables"
    font = "".join(part.read_text("utf-8") for part in sorted(driver.glob("font_*.c")))
    substitutes = (driver / "substitutes.c").read_text("utf-8")
    unicode = (driver / "unicode.c").read_text("utf-8")
    for name, keys, least in (
        ("font", re.findall(r"0x(\w+)", font), len(tables.font)),
        ("plain_runs", re.findall(r'\{ 0x(\w+), "', substitutes), 2),
        ("zero_width", re.findall(r"\{ 0x(\w+), 0x", unicode.split("wide[]")[0]), 2),
    ):
        numbers = [int(key, 16) for key in keys]
        if len(numbers) < least or numbers != sorted(set(numbers)):
            yield name


def test_composition_is_nfc_for_all_that_can_be_shown(tables: Tables) -> Faults:
    known = {*tables.font, *tables.plain, *tables.look_alike, *span(0x3041, 0x30FE)}
    known.update(*(tables.numbers[f"code-{rom}"] for rom in ROMS))
    for mark in span(0x300, 0x36F) + "\u3099\u309a":
        pairs = tables.text(f"compose-{ord(mark):x}")
        for base in known | pairs.keys():
            composed = nfc(base + mark)
            if (composed in known or base in pairs) and pairs.get(base) != composed:
                yield ascii(base + mark)


def test_voiced_kana_split_as_nfd(tables: Tables) -> Faults:
    split = tables.text("split")
    for char in {*span(0x3041, 0x30FE), *split}:
        if split.get(char, char) != unicodedata.normalize("NFD", char):
            yield char


def test_only_marks_and_invisibles_take_no_cell(tables: Tables) -> Faults:
    for char in tables.numbers["zero-width"]:
        modifier = "\U0001f3fb" <= char <= "\U0001f3ff"
        if unicodedata.category(char) not in ("Mn", "Me", "Cf", "Cc", "Cn") and not modifier:
            yield ascii(char)
    yield from (ascii(char) for char in "\u3099\u309a" if char in tables.numbers["zero-width"])


def test_marks_of_the_supported_scripts_take_no_cell(tables: Tables) -> Faults:
    for char in span(0x80, 0x5FF) + span(0x2000, 0x20FF) + span(0xFE00, 0xFEFF):
        invisible = unicodedata.category(char) in ("Mn", "Me", "Cf", "Cc")
        if invisible and char not in tables.numbers["zero-width"]:
            yield ascii(char)


def test_spaces_and_full_width_ascii_look_like_ascii(tables: Tables) -> Faults:
    spaces = [char for char in span(0x80, 0x3000) if unicodedata.category(char) == "Zs"]
    yield from (ascii(char) for char in spaces if tables.look_alike.get(char) != " ")
    for char in span(0xFF01, 0xFF5E):
        if tables.look_alike.get(char) != unicodedata.normalize("NFKC", char):
            yield char


def test_substitutes_are_in_every_rom(tables: Tables) -> Faults:
    for char, plain in tables.plain.items():
        if tables.numbers["code-ascii"].get(plain) != (ord(plain),):
            yield char


def test_all_that_is_drawn_or_typographic_has_a_substitute(tables: Tables) -> Faults:
    wanted = {*REPERTOIRE, *tables.font, *"‘’‚“”„‹›–—―‐−…•", *span(0x2500, 0x257F)}
    yield from wanted - {*tables.plain, *"?¿", *NO_SUBSTITUTE}


def test_no_substitute_is_another_unit_or_currency(tables: Tables) -> Faults:
    same_meaning = {"$": "$", "¢": "c", "¤": "*", "¥": "Y", "€": "E", "%": "%", "٪": "%"}
    yield from (char for char in NO_SUBSTITUTE if char in tables.plain)
    for char, plain in tables.plain.items():
        if unicodedata.category(char) == "Sc" or plain in "$%":
            if same_meaning.get(unicodedata.normalize("NFKC", char)) != plain:
                yield char


def test_a_digit_stands_in_only_for_that_digit(tables: Tables) -> Faults:
    for char, plain in tables.plain.items():
        if char.isnumeric() and plain.isdigit() and unicodedata.numeric(char) != int(plain):
            yield char
    yield from (c for c in span(0x660, 0x669) + span(0x6F0, 0x6F9) if c not in tables.plain)


def test_a_horn_is_drawn_under_any_tone_mark(tables: Tables) -> Faults:
    for char, tone in itertools.product("ƠơƯư", "\u0300\u0301\u0303\u0309\u0323"):
        if tables.shape(nfc(char + tone)) != tables.font[char]:
            yield char + tone


def test_an_accented_latin_letter_stands_in_as_its_base(tables: Tables) -> Faults:
    for char in letters(0xC0, 0x24F) + letters(0x1E00, 0x1EFF):
        base = unicodedata.normalize("NFD", char)[0]
        if base.isascii() and tables.plain.get(char) != base:
            yield char


def test_a_rom_code_reads_as_a_character_that_writes_it(tables: Tables) -> Faults:
    for rom in *ROMS, "ascii":
        codes = tables.text(f"code-{rom}")
        for code, char in tables.text(f"char-{rom}").items():
            if codes.get(char) != (None if char == "\ufffd" else code):
                yield f"{rom}:{ord(code):02x}"
        named = tables.text(f"char-{rom}")
        yield from (f"{rom}:{char}" for char, code in codes.items() if named[code] == "\ufffd")


def test_the_ascii_rom_is_what_the_others_share(tables: Tables) -> Faults:
    shared = set.intersection(*({*tables.text(f"code-{rom}").items()} for rom in ROMS))
    yield from (char for char, _ in shared ^ tables.text("code-ascii").items())


def test_katakana_are_in_the_order_of_jis_x_0201(tables: Tables) -> Faults:
    for rom, code in itertools.product(("a00", "st7032"), range(0xA1, 0xE0)):
        half = bytes([code]).decode("shift_jis")
        full = unicodedata.normalize("NFKC", half)
        yield from (f"{rom}:{char}" for char in (half, full) if tables.code(rom, char) != code)


def test_the_font_has_what_the_manual_lists(tables: Tables) -> Faults:
    page = (Path(__file__).parents[3] / "docs/characters.md").read_text(encoding="utf-8")
    section = page.split("## What the font has")[1].split("##")[0]
    yield from (char for char in set(section) - {"\n"} if not tables.shape(char))


def main() -> None:
    tables = Tables(sys.argv[1])
    for name, test in globals().items():
        title = name.removeprefix("test_").replace("_", " ")
        if name.startswith("test_") and sys.argv[2] in title:
            faults = sorted(test(tables))
            if faults:
                print("wrong:", *faults)
            print("not ok" if faults else "ok", title)


if __name__ == "__main__":
    main()
