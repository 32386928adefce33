# SPDX-License-Identifier: GPL-2.0
"""Another name of the same script."""

from .I2C_LCD_driver import *  # noqa: F401, F403
