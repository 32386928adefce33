# SPDX-License-Identifier: GPL-2.0
"""What a new program uses."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import TypeVar

from . import lcdctl
from .device import Device
from .errors import DisplayError, explained
from .keys import Key, Keys, PreviewKeys
from .text import UTF8, encode, glyph_rows, go_to, setting

_Item = TypeVar("_Item")
_MOST_POPUP_SECONDS = 3600
# Far more than a row shows, even with accents, and less than the driver refuses
_MOST_LINE_BYTES = 400


def _check_range(what: str, value: int, count: int) -> None:
    if value not in range(count):
        raise ValueError(f"there is no {what} {value!r}; they go from 0 to {count - 1}")


def _decimal(number: float | None) -> str | None:
    """With no exponent, and without the noise in the last digits of a float."""
    return None if number is None else f"{number:.6f}".rstrip("0").rstrip(".")


class Display:
    """A character display. Each method returns once the display shows the change.

    device is "/dev/lcd1", "lcd1" or 1. The default is $LCDCTL_DEVICE, or else /dev/lcd.
    keys is the path of an input device. The default is the display's own keys.
    """

    # So that "lcd.backlight = False" is an error, and not a new attribute.
    __slots__ = ("_device", "_keys", "_keys_path", "columns", "rows")

    def __init__(
        self,
        device: str | int | os.PathLike[str] | None = None,
        keys: str | os.PathLike[str] | None = None,
    ) -> None:
        self._keys: Keys | PreviewKeys | None = None
        self._keys_path = None if keys is None else os.fspath(keys)
        self._device = Device(device)
        self.columns, self.rows = self._device.columns, self._device.rows

    def __del__(self) -> None:
        if hasattr(self, "_keys"):
            self.close()

    def __enter__(self) -> Display:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Let go of the keys. The text stays on the display."""
        if self._keys:
            self._keys.close()
            self._keys = None

    def row(self, number: int, text: object, prefix: object = "", suffix: object = "") -> None:
        """Replace a row. Text that is too long moves, between the prefix and the suffix."""
        _check_range("row", number, self.rows)
        parts = [encode(part).rstrip(b"\n").replace(b"\n", b" ") for part in (prefix, text, suffix)]
        line = b"\x1f".join(parts) if parts[0] or parts[2] else parts[1]
        self._device.store(f"row{int(number)}", UTF8 + line)

    def print(
        self,
        *values: object,
        sep: str = " ",
        end: str = "\n",
        column: int | None = None,
        row: int | None = None,
    ) -> None:
        """Write as Python's print() does: at the cursor, or at the column and row given."""
        move = b""
        if row is not None:
            _check_range("row", row, self.rows)
            move = go_to(0, row)
        if column is not None:
            _check_range("column", column, self.columns)
            move += b"\033[Lx%d;" % column
        self._device.send(UTF8 + move + encode(sep.join(map(str, values)) + end))

    def _screenful(self, text: object) -> bytes:
        lines = [line[:_MOST_LINE_BYTES] for line in encode(text).rstrip(b"\n").split(b"\n")]
        # The plain text places the cursor, but may wrap. So each line is then made the prefix
        # of its row, which the driver cuts by its own count of cells.
        rows = zip(range(self.rows), lines + [b""] * self.rows)
        cut = [setting(f"row{number}", UTF8 + line + b"\x1f\x1f") for number, line in rows]
        return UTF8 + b"\n".join(lines[: self.rows]) + b"".join(cut)

    def show(self, text: object) -> None:
        """Replace the whole screen in one step, with a line of the text in each row."""
        self._device.send(b"\f" + self._screenful(text), sync=True)

    def clear(self) -> None:
        """Blank the screen, and go home. The display waits up to 0.1 s for what comes next."""
        self._device.send(b"\f")

    def popup(self, text: object, seconds: float = 2) -> None:
        """Show the text in front of everything else. The driver takes it away again."""
        if not 0 <= seconds <= _MOST_POPUP_SECONDS:
            raise ValueError(f"a pop-up lasts from 0 to {_MOST_POPUP_SECONDS} seconds")
        self._device.send(b"\033[LP%d;" % round(seconds * 1000) + self._screenful(text), True)

    def alert(self, text: object) -> None:
        """Cover the screen with the text until clear_alert(). It is wrapped at words."""
        self._device.store("alert", self._value(str(text)))

    def clear_alert(self) -> None:
        """Take the alert away."""
        self.alert("")

    def glyph(self, number: int, picture: Sequence[int | str] | str) -> str:
        """Define glyph 0 to 7, and return the character that shows it.

        The picture has up to 8 rows, each a number like 0b01110 or a string like ".###.".
        """
        _check_range("glyph", number, 8)
        self._device.store(f"glyph{int(number)}", glyph_rows(picture).hex().encode())
        return chr(int(number))

    def read(self) -> list[str]:
        """The rows of the screen. get("shown") also has pop-ups and the alert."""
        with explained(self._device.path), self._device.open(os.O_RDONLY) as file:
            return file.readall().decode("utf-8", "replace").split("\n")[: self.rows]

    def get(self, name: str) -> str:
        """The value of a setting, such as "backlight" or "status"."""
        return self._device.load(name).removeprefix(UTF8.decode())

    def set(self, name: str, value: str | int | bool) -> None:
        """Change a setting, until the next boot."""
        self._device.check_writable(name)
        self._device.store(name, self._value(value))

    def _value(self, value: str | int | bool) -> bytes:
        data = encode(int(value) if isinstance(value, bool) else value)
        # Only where it is needed, because other programs read it back with the text.
        with suppress(DisplayError):
            if data.isascii() or self.get("encoding") == "utf-8":
                return data
        return UTF8 + data

    def bar(
        self, row: int, value: float, label: object = None, suffix: object = None, max: float = 100
    ) -> None:
        """Draw a progress bar, which is empty at 0 and fills the row at max."""
        lcdctl.run(self._device.path, "bar", (row, value), label=label, suffix=suffix, max=max)

    def spark(
        self, row: int, values: Iterable[float], label: object = None,
        min: float | None = None, max: float | None = None,
    ) -> None:
        """Draw a small graph of the last values that fit."""
        last = list(values)[-self.columns :]
        lcdctl.run(self._device.path, "spark", (row, *last), label=label, min=min, max=max)

    def big(self, text: object, rows: str | None = None, align: str = "centre") -> None:
        """Draw digits as high as the display, or as rows such as "0-1"."""
        lcdctl.run(self._device.path, "big", (text,), rows=rows, align=align)

    def menu(
        self, items: Iterable[_Item], title: object = None, start: _Item | None = None,
        timeout: float | None = None,
    ) -> _Item | None:
        """Let the user choose one of the items. Returns None after left, or the timeout."""
        choices = list(items)
        chosen = lcdctl.run(
            self._device.path, "menu", choices,
            title=title, start=start, timeout=timeout, keys=self._keys_path,
        )
        return next((item for item in choices if lcdctl.argument(item) == chosen), None)

    def number(
        self, min: float, max: float, step: float | None = None, start: float | None = None,
        title: object = None, timeout: float | None = None,
    ) -> float | None:
        """Let the user set a number. Returns None after left, or the timeout."""
        chosen = lcdctl.run(
            self._device.path, "number", (), min=_decimal(min), max=_decimal(max),
            step=_decimal(step), start=_decimal(start),
            title=title, timeout=timeout, keys=self._keys_path,
        )
        return None if chosen is None else float(chosen) if b"." in chosen else int(chosen)

    def key(self, timeout: float | None = None) -> Key | None:
        """Wait for a key. Returns None after timeout seconds.

        From the first call until close(), no press is lost. On a dark display a key only wakes it.
        """
        lcd, path = self._device, self._keys_path
        with explained(lcd.path):
            own = lcd.is_preview and not path
            self._keys = self._keys or (PreviewKeys(lcd.path) if own else Keys(lcd, path))
            return self._keys.wait(timeout)

    def keys(self) -> Iterator[Key]:
        """Each key as it is pressed, for ever."""
        while key := self.key():
            yield key
