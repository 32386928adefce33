# SPDX-License-Identifier: GPL-2.0
"""CharLCD, for programs that were written for RPLCD 1.4.

RPLCD's rules are not those of /dev/lcd, and its programs count on the controller's
memory, which is wider than the display. So this keeps a cursor and such a memory of its
own, and tells the driver which cell each character goes to.
"""

from __future__ import annotations

import errno
import importlib
import os
import re
import unicodedata
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple, TypeVar, cast

from ..device import Device, File, i2c_displays
from ..errors import DisplayError, explained
from ..text import UTF8, encode, go_to

# The arguments of RPLCD's three classes, in their order
_COMMON = "cols rows dotsize charmap auto_linebreaks"
_I2C = f"i2c_expander address expander_params port {_COMMON} backlight_enabled".split()
_GPIO = (
    "numbering_mode pin_rs pin_rw pin_e pins_data pin_backlight backlight_mode "
    f"backlight_enabled {_COMMON} compat_mode"
).split()
_PIGPIO = (
    "pi pin_rs pin_rw pin_e pin_e2 pins_data pin_backlight backlight_mode backlight_pwm "
    f"backlight_enabled pin_contrast contrast_mode contrast_pwm contrast {_COMMON}"
).split()

# A controller's memory is two lines of this many cells. A 40x4 has two controllers.
_LINE = 40
_CURSOR_MODES = {
    "hide": b"\033[Lc\033[Lb",
    "line": b"\033[LC\033[Lb",
    "blink": b"\033[Lc\033[LB",
}
_BLANKS = (b" ", b"\033%@ " + UTF8)
_MOST_CONTRAST = {"st7032i": 63, "us2066": 255}
# The I2C addresses for which this program has been given a display
_addresses: set[int] = set()
_Value = TypeVar("_Value")


class LCDConfig(NamedTuple):
    rows: int
    cols: int
    dotsize: int


def _name_arguments(args: tuple[Any, ...], kwargs: dict[str, Any]) -> dict[str, Any]:
    first = args[0] if args else None
    names = _I2C if isinstance(first, str) else _GPIO if first in (None, 10, 11) else _PIGPIO
    if len(args) > len(names):
        raise TypeError(f"CharLCD() takes at most {len(names)} arguments")
    for name in kwargs:
        if name not in _I2C + _GPIO + _PIGPIO:
            raise TypeError(f"CharLCD() has no argument {name!r}")
    return {**dict(zip(names, args)), **kwargs}


def _display_at(address: int | None, port: int) -> str | None:
    """None stands for the default display, which will do if there can be no mistaking it."""
    if address is None or os.environ.get("LCDCTL_DEVICE"):
        return None
    displays = i2c_displays()
    # The bus may have had another number, or been made of GPIO pins.
    paths = [path for (_, its_address), path in displays.items() if its_address == address]
    path = displays.get((port, address), paths[0] if len(paths) == 1 else None)
    if not path and (len(displays) > 1 or displays and _addresses - {address}):
        raise DisplayError(
            errno.ENXIO,
            f"there is no display at {address:#04x} on i2c-{port}; "
            "run 'sudo lcdctl setup', or name one, as in device='lcd1'",
        )
    if path:
        _addresses.add(address)
    return path


def _cells(text: str) -> list[str]:
    """Split text into characters, each with the accents and joiners that follow it."""
    cells: list[str] = []
    # The mark of a voiced kana has a cell of its own.
    text = re.sub("[\u3041-\u30ff]", lambda kana: unicodedata.normalize("NFD", kana[0]), text)
    for character in text.replace("\u3099", "ﾞ").replace("\u309a", "ﾟ"):
        mark = unicodedata.category(character) in ("Mn", "Me", "Cf")
        if cells and (mark or cells[-1][-1] == "\u200d"):
            cells[-1] += character
        elif not mark:
            cells.append(character)
    return cells


def _row_start(row: int, columns: int) -> int:
    """Rows 2 and 3 go on from rows 0 and 1, or are on a second controller."""
    return row % 2 * _LINE + row // 2 * (columns if 2 * columns <= _LINE else 2 * _LINE)


def _one_of(what: str, value: str, *choices: str) -> str:
    if value not in choices:
        raise ValueError(f"{what} must be one of {', '.join(choices)}; not {value!r}")
    return value


def _stored(setter: Callable[[Any, _Value], None]) -> _Value:
    """Make a property of a setter. Reading it gives the attribute _NAME."""
    name = f"_{setter.__name__}"
    return cast(_Value, property(lambda lcd: getattr(lcd, name), setter, doc=setter.__doc__))


class CharLCD:
    """It takes the arguments of RPLCD's i2c, gpio or pigpio class, and ignores the pins.

    The address chooses the display, or device does as for Display.
    The default size is the display's own.
    """

    def __init__(
        self, *args: Any, device: str | int | os.PathLike[str] | None = None, **kwargs: Any
    ) -> None:
        given = _name_arguments(args, kwargs)
        charmap = _one_of("charmap", given.get("charmap", "A02"), "A00", "A02", "ST0B")
        if given.get("dotsize", 8) not in (8, 10):
            raise AssertionError("dotsize must be 8 or 10")

        if given.get("numbering_mode") is not None:
            # Programs that use other pins count on RPLCD to have done this.
            with suppress(ImportError, RuntimeError):
                importlib.import_module("RPi.GPIO").setmode(given["numbering_mode"])

        if device is None:
            device = _display_at(given.get("address"), given.get("port", 1))
        self._device = Device(device)
        self._file: File | None = None
        columns, rows = self._device.columns, self._device.rows
        self.lcd = LCDConfig(
            given.get("rows", rows), given.get("cols", columns), given.get("dotsize", 8)
        )
        self.auto_linebreaks: bool = given.get("auto_linebreaks", True)
        self.recent_auto_linebreak = False
        self._rom = "a00"
        with suppress(DisplayError):
            self._rom = self._device.load("rom")
        self._wrong_charmap = charmap == "A02" and self._rom != "a02"
        self._cursor_mode, self._text_align_mode, self._write_shift_mode = "hide", "left", "cursor"
        self._contrast: float = given.get("contrast", 0.5)

        self._cursor_pos = (0, 0)
        self._memory: dict[int, bytes] = {}
        self._shift = 0
        # The addresses whose cells the driver has not been told of yet
        self._changed: set[int] = set()
        # The places that have been written since the last whole screen
        self._drawn: set[tuple[int, int]] = set()

        # Where each cell of the display is in the memory, while nothing is shifted
        self._layout = {
            (column, row): _row_start(row, columns) + column
            for row in range(rows)
            for column in range(columns)
        }
        if rows == 1 and self.lcd.rows == 2 and 2 * self.lcd.cols == columns:
            # Most 16x1 modules are an 8x2 inside, and programs name them so.
            for column in range(self.lcd.cols):
                self._layout[self.lcd.cols + column, 0] = _LINE + column

        self.clear()
        if self.lcd.dotsize == 10 and rows == 1:
            self._send(b"\033[Ln\033[LF")
        self.display_enabled = True
        self.backlight_enabled = given.get("backlight_enabled", True)

    def _address(self) -> int:
        row, column = self._cursor_pos
        start = _row_start(row, self.lcd.cols)
        controller = start - start % (2 * _LINE)
        return controller + (start + column) % (2 * _LINE)

    def _send(self, commands: bytes = b"") -> None:
        """Send the commands, the cells that have changed, and the cursor, in one write."""
        data = [UTF8, commands]
        show_cursor = _CURSOR_MODES["hide"]
        cursor_address = self._address()
        for place, unshifted in self._layout.items():
            address = unshifted - unshifted % _LINE + (unshifted + self._shift) % _LINE
            if address in self._changed:
                data += go_to(*place), self._memory.get(address, b" ")
                self._drawn.add(place)
            if address == cursor_address:
                show_cursor = go_to(*place) + _CURSOR_MODES[self._cursor_mode]
        self._changed = set()
        # The file stays open, so that the driver shows a redrawn screen in one step.
        self._file = self._file or self._device.open()
        self._device.write(self._file, b"".join(data) + show_cursor)
        # A screen that has been written to its last cell need not wait for more.
        if (self._device.columns - 1, self._device.rows - 1) in self._drawn:
            whole, self._drawn = len(self._drawn) == len(self._layout), set()
            if whole and any(cell not in _BLANKS for cell in self._memory.values()):
                with suppress(OSError):
                    self._file.sync()

    def _shift_by(self, cells_left: int) -> None:
        self._shift = (self._shift + cells_left) % _LINE
        self._changed.update(range(4 * _LINE) if cells_left else ())

    def _put(self, cell: bytes) -> None:
        row, column = self._cursor_pos
        step = 1 if self._text_align_mode == "left" else -1
        self._memory[self._address()] = cell
        self._changed.add(self._address())
        if self._write_shift_mode == "display":
            self._shift_by(step)
        self.recent_auto_linebreak = bool(self.auto_linebreaks) and not (
            0 <= column + step < self.lcd.cols
        )
        if self.recent_auto_linebreak:
            self._cursor_pos = ((row + 1) % self.lcd.rows, self._first_column())
        else:
            self._cursor_pos = (row, column + step)

    def _first_column(self) -> int:
        return 0 if self._text_align_mode == "left" else self.lcd.cols - 1

    def write_string(self, value: str) -> None:
        """Write text. It wraps, \\n moves down, and \\r goes to the start of the row."""
        if not isinstance(value, str):
            raise TypeError(f"write_string() takes a str, not {type(value).__name__}")
        if self._wrong_charmap:
            # Such programs write chr(223) for a degree sign, and chr(255) for a block.
            value = unicodedata.normalize("NFC", value)
            value = re.sub(r"(?<![^\W\d_])ß", "°", value).replace("ÿ", "█")
        for piece in re.findall("[\r\n]+|[^\r\n]+", value):
            if piece[0] not in "\r\n":
                for cell in _cells(piece):
                    self._put(encode(cell))
                continue
            if self.recent_auto_linebreak:
                piece = re.sub("\r\n|\n\r", "", piece)
            row, column = self._cursor_pos
            self._cursor_pos = (
                (row + piece.count("\n")) % self.lcd.rows,
                self._first_column() if "\r" in piece else column,
            )
        self._send()

    def write(self, value: int) -> None:
        """Write the character that has this code in the ROM. 0 to 7 are create_char()'s."""
        if value not in range(256):
            raise ValueError(f"write() takes a code from 0 to 255, not {value!r}")
        self._put(self._code(value))
        self._send()

    def _code(self, value: int) -> bytes:
        if value == 0x1B:
            # This code cannot be sent, because it starts an escape sequence.
            return encode("←" if self._rom == "a02" else " ")
        # The controller shows its glyphs at 8 to 15 too.
        return b"\033%%@%c" % (value % 8 if value < 16 else value) + UTF8

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    def clear(self) -> None:
        """Blank the display, and go home."""
        self._memory.clear()
        self._drawn.clear()
        self._cursor_pos, self._shift = (0, 0), 0
        self._send(b"\f")

    def home(self) -> None:
        """Go to the first cell, and undo any shift."""
        self._cursor_pos = (0, 0)
        self.shift_display(self._shift)

    def shift_display(self, amount: int) -> None:
        """Move all rows to the right, or to the left if the amount is negative."""
        self._shift_by(-amount)
        self._send()

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        """Define glyph 0 to 7 from 8 rows of 5 pixels."""
        if location not in range(8) or len(bitmap) != 8:
            raise AssertionError("create_char() takes a location from 0 to 7, and 8 rows")
        rows = bytes(row & 0x1F for row in bitmap)
        self._send(b"\033[LG%d%s;" % (location, rows.hex().encode()))

    def command(self, value: int) -> None:
        """Do what this HD44780 instruction does, if the driver leaves that to programs."""
        if value in range(0x80, 0x100):
            row, column = divmod(value - 0x80, 0x40)
            if self.lcd.rows > 2 and column >= self.lcd.cols:
                row, column = row + 2, column - self.lcd.cols
            self._cursor_pos = (row, column)
        elif value in range(0x18, 0x20):
            self._shift_by(-1 if value & 4 else 1)
        elif value in range(0x10, 0x18):
            self._cursor_pos = (self._cursor_pos[0], self._cursor_pos[1] + (1 if value & 4 else -1))
        elif value in range(0x08, 0x10):
            self._cursor_mode = "blink" if value & 1 else "line" if value & 2 else "hide"
            self.display_enabled = bool(value & 4)
        elif value in range(0x04, 0x08):
            self._text_align_mode = "left" if value & 2 else "right"
            self._write_shift_mode = "display" if value & 1 else "cursor"
        elif value in (2, 3):
            self.home()
        elif value == 1:
            self.clear()
        else:
            raise NotImplementedError(
                f"command({value:#04x}) is not offered, because the driver sets the controller "
                "up. Use create_char() for glyphs, and 'lcdctl set' for lines, font and contrast"
            )
        self._send()

    def close(self, clear: bool = False) -> None:
        """Wait until the display shows everything. The object can still be used."""
        if clear:
            self.clear()
        if self._file:
            file, self._file = self._file, None
            with explained(self._device.path), file:
                file.sync()

    @_stored
    def cursor_pos(self, value: Sequence[int]) -> None:
        """The row and the column, both from 0."""
        if not hasattr(value, "__getitem__") or len(value) != 2:
            raise ValueError("cursor_pos takes a pair: (row, column)")
        row, column = value[0], value[1]
        inside = row in range(self.lcd.rows) and column in range(self.lcd.cols)
        if not (inside if self.auto_linebreaks else row in range(4)):
            raise ValueError(
                f"{value!r} is not a (row, column) of {self.lcd.rows} rows "
                f"and {self.lcd.cols} columns; both count from 0"
            )
        self._cursor_pos = (row, column)
        self._send()

    @_stored
    def cursor_mode(self, value: str) -> None:
        """"hide", "line" or "blink"."""
        self._cursor_mode = _one_of("cursor_mode", value, *_CURSOR_MODES)
        self._send()

    @_stored
    def text_align_mode(self, value: str) -> None:
        """"left", or "right" to write from right to left."""
        self._text_align_mode = _one_of("text_align_mode", value, "left", "right")

    @_stored
    def write_shift_mode(self, value: str) -> None:
        """What moves with each character: the "cursor" or the "display"."""
        self._write_shift_mode = _one_of("write_shift_mode", value, "cursor", "display")

    @_stored
    def display_enabled(self, value: bool) -> None:
        self._display_enabled: bool = bool(value)
        self._send(b"\033[LD" if value else b"\033[Ld")

    @_stored
    def backlight_enabled(self, value: float) -> None:
        self._backlight_enabled: bool = bool(value)
        self._send(b"\033[L+" if value else b"\033[L-")

    @_stored
    def contrast(self, value: float) -> None:
        """From 0 to 1, on the controllers that can set it."""
        most = _MOST_CONTRAST.get(self._device.load("controller"))
        if not most:
            raise NotImplementedError("this display's contrast is set with its potentiometer")
        if not 0 <= value <= 1:
            raise ValueError(f"contrast goes from 0 to 1, not {value!r}")
        self._device.store("contrast", b"%d" % round(value * most))
        self._contrast = value


BaseCharLCD = CharLCD

# Plug-ins call the methods behind RPLCD's properties, and those below write() and command().
for _name, _member in list(vars(CharLCD).items()):
    if isinstance(_member, property):
        setattr(CharLCD, f"_get_{_name}", _member.fget)
        setattr(CharLCD, f"_set_{_name}", _member.fset)
setattr(CharLCD, "_send_data", CharLCD.write)
setattr(CharLCD, "_send_instruction", CharLCD.command)
