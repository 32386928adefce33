# SPDX-License-Identifier: GPL-2.0
"""Draw the last Braille panel of standard input as a lit one, into the PNG that is named."""

import sys

from PIL import Image, ImageDraw  # type: ignore

COLUMNS, ROWS, CELL_WIDTH, CELL_HEIGHT = 20, 4, 5, 8
BRAILLE_BITS = (1, 8), (2, 16), (4, 32), (64, 128)
DOT, PITCH, MARGIN, BEZEL = 5, 6, 18, 14
BEZEL_COLOUR, LIGHT, DOT_OFF, DOT_ON = "#202225", "#a5cc3a", "#98bf33", "#1b2a12"


def position(index: int, dots_per_cell: int) -> int:
    """Where a dot starts. Cells are one dot apart."""
    return BEZEL + MARGIN + (index + index // dots_per_cell) * PITCH


def main() -> None:
    # The panel's dots are eleven lines, and six of text follow them.
    lines = sys.stdin.read().splitlines()[-17:-6]
    width = position(COLUMNS * CELL_WIDTH - 1, CELL_WIDTH) + DOT + MARGIN + BEZEL
    height = position(ROWS * CELL_HEIGHT - 1, CELL_HEIGHT) + DOT + MARGIN + BEZEL
    image = Image.new("RGBA", (width, height))
    draw = ImageDraw.Draw(image)
    draw.rounded_rectangle((0, 0, width - 1, height - 1), BEZEL, BEZEL_COLOUR)
    draw.rounded_rectangle((BEZEL, BEZEL, width - 1 - BEZEL, height - 1 - BEZEL), DOT, LIGHT)
    for y in range(ROWS * CELL_HEIGHT):
        for x in range(COLUMNS * CELL_WIDTH):
            across = x + x // CELL_WIDTH
            pattern = lines[y // 4 + y // CELL_HEIGHT][1 + across // 2]
            lit = pattern != " " and ord(pattern) & BRAILLE_BITS[y % 4][across % 2]
            left, top = position(x, CELL_WIDTH), position(y, CELL_HEIGHT)
            draw.rectangle((left, top, left + DOT - 1, top + DOT - 1), DOT_ON if lit else DOT_OFF)
    image.save(sys.argv[1], optimize=True)


if __name__ == "__main__":
    main()
