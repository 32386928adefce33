# SPDX-License-Identifier: GPL-2.0
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from .lcd import CharLCD


@contextmanager
def cursor(lcd: CharLCD, row: int, col: int) -> Iterator[None]:
    warnings.warn("set cursor_pos in place of cursor()", DeprecationWarning, stacklevel=3)
    lcd.cursor_pos = (row, col)
    yield


@contextmanager
def cleared(lcd: CharLCD) -> Iterator[None]:
    warnings.warn("call clear() in place of cleared()", DeprecationWarning, stacklevel=3)
    lcd.clear()
    yield
