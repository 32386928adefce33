# SPDX-License-Identifier: GPL-2.0
from .lcd import BaseCharLCD, CharLCD

__all__ = ["BaseCharLCD", "CharLCD"]
