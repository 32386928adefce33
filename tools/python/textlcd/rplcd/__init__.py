# SPDX-License-Identifier: GPL-2.0
"""RPLCD 1.4's names. Its i2c, gpio and pigpio classes are all one class here."""

from . import gpio, i2c, pigpio
from .contextmanagers import cleared, cursor
from .lcd import BaseCharLCD, CharLCD

__all__ = ["BaseCharLCD", "CharLCD", "cleared", "cursor", "gpio", "i2c", "pigpio"]
