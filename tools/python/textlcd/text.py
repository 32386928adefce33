# SPDX-License-Identifier: GPL-2.0
"""Text and pictures as the driver takes them, by the same rules as in lcdctl."""

from __future__ import annotations

import re
from collections.abc import Sequence

# The text that follows is UTF-8, whatever the setting "encoding" says.
UTF8 = b"\033%G"
# Colours, what grep and tput end them with, byte-order marks, and the return at a line's end
_DROPPED = re.compile("\x1b\\[[0-;]*[mK]\x0f?|\x1b\\(B|\ufeff|\r(?=\n|\\Z)")
# All control characters but the line break, the tab and the eight glyphs. Also N'Ko, whose
# first byte the driver takes for the ROM's degree sign.
_CONTROLS = re.compile("[\x08\x0b-\x1f\x7f-\x9f\u07c0-\u07ff]")
_LIT, _DARK = "#*Xx1█", "._-0 "


def encode(text: object) -> bytes:
    """The bytes that show this text. None of them is a command to the driver."""
    return _CONTROLS.sub("?", _DROPPED.sub("", str(text))).encode("utf-8", "replace")


def go_to(column: int, row: int) -> bytes:
    return b"\033[Lx%dy%d;" % (column, row)


def setting(name: str, value: bytes) -> bytes:
    """The sequence that changes a setting. The value is quoted, so that it cannot end it."""
    return b"\033_%s=%s\a" % (name.encode(), re.sub(b"[\033\a]", b"\033\\g<0>", value))


def _pixels(row: int | str) -> int:
    if isinstance(row, str) and len(row) == 5 and not row.strip(_LIT + _DARK):
        return sum(0x10 >> i for i, pixel in enumerate(row) if pixel in _LIT)
    if isinstance(row, int) and row in range(32):
        return row
    raise ValueError(f"a row of a glyph is 5 pixels like '.###.', or 0 to 31; not {row!r}")


def glyph_rows(picture: Sequence[int | str] | str) -> bytes:
    if isinstance(picture, str):
        # In a line of five characters a blank is a pixel, and in any other it is indentation.
        lines = picture.splitlines()
        picture = [row for line in lines for row in ([line] if len(line) == 5 else line.split())]
    if not 1 <= len(picture) <= 8:
        raise ValueError(f"a glyph has 1 to 8 rows, and this one has {len(picture)}")
    return bytes(map(_pixels, picture)).ljust(8, b"\0")
