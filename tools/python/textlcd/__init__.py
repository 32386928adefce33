# SPDX-License-Identifier: GPL-2.0
"""Character displays that the textlcd driver runs.

    from textlcd import Display

    lcd = Display()
    lcd.row(0, "21.5°C")

A program that was written for RPLCD imports CharLCD from textlcd.rplcd, and one
for the script I2C_LCD_driver imports that name from textlcd.
"""

from .display import Display
from .errors import DisplayError

__all__ = ["Display", "DisplayError"]
