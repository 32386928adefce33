# SPDX-License-Identifier: GPL-2.0
"""The class lcd of the much-copied script of this name."""

from __future__ import annotations

import os
from collections.abc import Iterable

from .rplcd.common import *  # noqa: F401, F403
from .rplcd.lcd import CharLCD
from .text import encode

# Bits of the backpack's port
LCD_BACKLIGHT, LCD_NOBACKLIGHT, Rs = 8, 0, 1


class lcd:
    """It acts as the controller would: text is ROM codes, and replaces only what it reaches."""

    def __init__(
        self, address: int | None = None, port: int = 1, *, addr: int | None = None,
        device: str | int | os.PathLike[str] | None = None,
    ) -> None:
        self._lcd = CharLCD(
            address=address or addr, port=port, auto_linebreaks=False, device=device
        )
        self._glyphs = bytearray(64)
        # Where in the glyphs data goes, or None while it goes to the screen
        self._glyph_row: int | None = None

    @property
    def lcd_device(self) -> lcd:
        return self

    def write_cmd(self, port: int) -> None:
        """Programs write to the backpack's port to switch the light."""
        self.backlight(port & LCD_BACKLIGHT)

    def backlight(self, state: int | str) -> None:
        """As in the script, the light is off only until the next write."""
        self._lcd.backlight_enabled = bool(state) and str(state).lower() != "off"

    lcd_backlight = backlight

    def _relight(self) -> None:
        if not self._lcd.backlight_enabled:
            self.backlight(1)

    def _data(self, values: Iterable[int]) -> None:
        self._relight()
        changed = set()
        for value in values:
            if self._glyph_row is None:
                # No ROM code is that large, so the character itself is shown.
                self._lcd._put(self._lcd._code(value) if value < 256 else encode(chr(value)))
            else:
                self._glyphs[self._glyph_row] = value & 0x1F
                changed.add(self._glyph_row // 8)
                self._glyph_row = (self._glyph_row + 1) % 64
        for glyph in changed:
            self._lcd.create_char(glyph, self._glyphs[8 * glyph : 8 * glyph + 8])
        self._lcd._send()

    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        """Do an instruction, or with mode Rs write data. A function set is left to the driver."""
        cmd &= 0xFF
        if mode & Rs:
            self._data([cmd])
            return
        self._relight()
        if cmd in range(0x40, 0x80):
            self._glyph_row = cmd - 0x40
        elif cmd and cmd not in range(0x20, 0x40):
            if cmd not in range(4, 0x20):
                self._glyph_row = None
            self._lcd.command(cmd)

    def lcd_write_char(self, charvalue: int, mode: int = Rs) -> None:
        self.lcd_write(charvalue, mode)

    def lcd_display_string(self, string: str, line: int = 1, pos: int = 0) -> None:
        """Lines count from 1. With any other number the text goes to the cursor."""
        codes = [ord(character) for character in string]
        if line in (1, 2, 3, 4):
            self._lcd._cursor_pos, self._glyph_row = (line - 1, pos), None
        self._data(codes)

    lcd_display_string_pos = lcd_display_string

    def lcd_clear(self) -> None:
        self.lcd_write(1)

    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        """Define the glyphs from 0 on, each as 8 rows."""
        self._glyph_row = 0
        self._data(row for glyph in fontdata for row in glyph)
