# SPDX-License-Identifier: GPL-2.0
"""What the tests of the Python package share, in the guest and on the host."""

import os
import re

BELL = [4, 14, 14, 14, 31, 0, 4, 0]


def refused(kind, words, function, *arguments, **named):
    try:
        function(*arguments, **named)
    except kind as error:
        assert words in str(error), error
        return error
    raise AssertionError(f"no {kind.__name__}")


def recipe(text):
    with open(os.getenv("TEXTLCD_MANUAL", "/manual") + "/python.md", encoding="utf-8") as file:
        blocks = re.findall("```[a-z]+\n(.*?)```", file.read(), re.DOTALL)
    (block,) = (block for block in blocks if text in block)
    return block
