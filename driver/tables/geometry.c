// SPDX-License-Identifier: GPL-2.0
/* Which address of which controller each cell of the display shows. */

#include <linux/kernel.h>

#include "tables/tables.h"

#define SHORT_LINE_CELLS	20
#define SHORT_LINE_STEP		0x20

static void geometry_add_span(struct textlcd_geometry *geometry, u8 chip, u8 address, u8 cell,
			      u8 length)
{
	geometry->spans[geometry->span_count++] = (struct textlcd_span){
		.chip = chip, .address = address, .cell = cell, .length = length,
	};
}

static void geometry_add_rows(struct textlcd_geometry *geometry, const struct textlcd_shape *shape)
{
	static const u8 address_order[] = { 0, 2, 1, 3 };
	unsigned int i, columns = geometry->columns;

	for (i = 0; i < ARRAY_SIZE(address_order); i++) {
		unsigned int row = shape->four_lines ? i : address_order[i];
		unsigned int chip = geometry->chips > 1 ? row / 2 : 0;
		unsigned int address = row % 2 * HD44780_SECOND_LINE;

		/* With two lines, rows 2 and 3 are on a second controller or continue 0 and 1. */
		if (shape->four_lines)
			address = row * SHORT_LINE_STEP;
		else if (row >= 2 && !chip)
			address += shape->buffer_width ?: columns;
		if (row < geometry->rows)
			geometry_add_span(geometry, chip, address, row * columns, columns);
	}
}

/* The usual module of a size. What one controller cannot hold gets two, as on a 40x4. */
struct textlcd_shape textlcd_usual_shape(u32 columns, u32 rows)
{
	return (struct textlcd_shape){
		.columns = columns,
		.rows = rows,
		.chips = rows > 2 && columns > HD44780_LINE_CELLS / 2 ? 2 : 1,
		.line_cells = HD44780_LINE_CELLS,
	};
}

/* Lay a module out in display RAM. Returns NULL, or a sentence that names the property at fault. */
const char *textlcd_geometry_init(struct textlcd_geometry *geometry,
				  const struct textlcd_shape *shape)
{
	unsigned int stride = shape->buffer_width ?: shape->columns;
	unsigned int columns = min(shape->columns, stride);
	unsigned int line_cells = shape->line_cells;
	unsigned int needed = columns;

	if (shape->rows < 1 || shape->rows > TEXTLCD_MAX_ROWS)
		return "display-height-chars must be 1 to 4";
	if (shape->columns < 1 || shape->columns > TEXTLCD_MAX_COLUMNS)
		return "display-width-chars must be 1 to 64";
	if (shape->buffer_width > TEXTLCD_MAX_COLUMNS)
		return "internal-buffer-width must be 1 to 64";
	if (shape->split_row && (shape->rows != 1 || columns % 2))
		return "hit,split-row needs one row of an even width";
	if (shape->chips > 1 && shape->rows < 3)
		return "display-height-chars must be 3 or 4 with two enable lines";
	if (shape->four_lines && shape->rows < 2)
		return "display-height-chars must be 2 to 4 with hit,four-line-mode";
	if (shape->four_lines && shape->columns > SHORT_LINE_CELLS)
		return "display-width-chars must be at most 20 in the controller's four-line mode";
	if (shape->four_lines && shape->buffer_width)
		return "internal-buffer-width must be left out in the controller's four-line mode";

	if (shape->four_lines)
		line_cells = SHORT_LINE_CELLS;
	else if (shape->rows > 2 && shape->chips == 1)
		needed += stride;
	/* A node that states its buffer width knows of a controller with long lines. */
	if (shape->buffer_width && needed > line_cells)
		line_cells = HD44780_SECOND_LINE;
	if (shape->buffer_width && needed > line_cells)
		return "internal-buffer-width plus the width must be at most 64";
	if (shape->rows > 2 && shape->chips == 1 && needed > line_cells)
		return "display-width-chars must be at most 20 with 3 or 4 rows on one E line";
	if ((shape->rows > 1 && needed > line_cells) || columns * shape->rows > TEXTLCD_MAX_CELLS)
		return "display-width-chars must be at most 40 with more than one row";

	*geometry = (struct textlcd_geometry){
		.columns = columns,
		.rows = shape->rows,
		.cells = columns * shape->rows,
		.chips = shape->four_lines ? 1 : shape->chips,
		.line_cells = line_cells,
		.line_step = shape->four_lines ? SHORT_LINE_STEP : HD44780_SECOND_LINE,
		.two_lines = shape->rows > 1 || shape->split_row,
	};
	if (shape->split_row) {
		geometry_add_span(geometry, 0, 0, 0, columns / 2);
		geometry_add_span(geometry, 0, HD44780_SECOND_LINE, columns / 2, columns / 2);
	} else {
		geometry_add_rows(geometry, shape);
	}
	return NULL;
}

/* In one-line mode the controller does not scan the second line. */
bool textlcd_span_is_lit(const struct textlcd_span *span, bool two_lines)
{
	return two_lines || span->address < HD44780_SECOND_LINE;
}

/**
 * textlcd_geometry_source() - follow a display shift back to the cell it shows
 * @geometry: the module
 * @two_lines: whether display RAM is two rings, or one of twice the length
 * @shift: steps to the left
 * @span: where on the display
 * @offset: where in @span
 *
 * Return: the cell that appears there, or -1 for RAM that belongs to no cell.
 */
int textlcd_geometry_source(const struct textlcd_geometry *geometry, bool two_lines,
			    unsigned int shift, const struct textlcd_span *span,
			    unsigned int offset)
{
	unsigned int line = span->address & -geometry->line_step;
	unsigned int address = span->address - line + offset + shift;
	unsigned int cell = span->cell + offset;
	const struct textlcd_span *other;

	if (!shift)
		return cell;

	/* The halves of a split row move as the one row that users see. */
	if (geometry->rows == 1) {
		cell = (cell + shift) % (geometry->line_cells * (two_lines ? 1 : 2));
		return cell < geometry->columns ? cell : -1;
	}

	address = line + address % (geometry->line_cells * (two_lines ? 1 : 2));
	textlcd_for_each_span(other, geometry)
		if (other->chip == span->chip && address - other->address < other->length)
			return other->cell + address - other->address;
	return -1;
}

/* Where a RAM access at @address leaves the counter, if all datasheets agree. */
u8 textlcd_geometry_next(const struct textlcd_geometry *geometry, bool two_lines, u8 address)
{
	unsigned int offset = address % HD44780_SECOND_LINE;

	if (offset == HD44780_SECOND_LINE - 1)
		return TEXTLCD_UNKNOWN;
	if (address & HD44780_DDRAM && geometry->line_step == SHORT_LINE_STEP)
		return offset % SHORT_LINE_STEP < SHORT_LINE_CELLS - 1 ? address + 1 :
									 TEXTLCD_UNKNOWN;
	if (!(address & HD44780_DDRAM) || !two_lines || offset < HD44780_LINE_CELLS - 1)
		return address + 1;
	if (geometry->line_cells != HD44780_LINE_CELLS || offset >= HD44780_LINE_CELLS)
		return TEXTLCD_UNKNOWN;
	return (address - offset) ^ HD44780_SECOND_LINE;
}
