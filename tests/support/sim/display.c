// SPDX-License-Identifier: GPL-2.0
/*
 * What a person sees, and its history. The controller marks the cells that an
 * operation may have changed, then calls sim_display_update() once.
 */

#include <linux/string.h>

#include "sim.h"

#define CGRAM_CODES	16

static bool is_lit(const struct sim_panel *panel, const struct sim_controller *c)
{
	return c->reg.display && c->reg.power && !c->reg.graphic && sim_is_running(panel) &&
	       (!panel->extension || c->drive);
}

static bool is_tall(const struct sim_controller *c)
{
	return c->reg.tall_font && !c->reg.two_lines;
}

/* Codes below this show character RAM. */
static u8 glyph_codes(const struct sim_controller *c)
{
	static const u8 codes[] = { CGRAM_CODES, 8, 6, 0 };

	return codes[c->ext.glyph_slots];
}

static u64 look_of(const struct sim_controller *c, u8 code)
{
	bool tall = is_tall(c);
	const u8 *pixels;
	u64 look = 0;
	int row;

	if (code == ' ')
		return code;
	if (code >= glyph_codes(c))
		return code | (tall ? SIM_LOOK_TALL : 0) |
		       (c->reg.font_table | c->ext.rom) << SIM_LOOK_TABLE_SHIFT;

	pixels = &c->cgram[(code & (tall ? 6 : 7)) * 8];
	for (row = tall ? 10 : 7; row >= 0; row--)
		look = look << 5 | (pixels[row] & 0x1f);
	return look ? SIM_LOOK_GLYPH | look : ' ';
}

static void record(struct sim_panel *panel, u8 row, u8 column, u8 code, u64 look)
{
	sim_ring_add(&panel->changes, struct sim_change, .time_ns = panel->now,
		     .look = look, .row = row, .column = column, .code = code);
	panel->display_changed = true;
}

static void show(struct sim_panel *panel, const struct sim_segment *segment, int cell, u8 code)
{
	u8 row = segment->row, column = segment->column + cell;
	const struct sim_controller *c = segment->controller;
	u64 look = look_of(c, code);

	if (unlikely(c->garbled)) {
		code = SIM_GARBLED;
		look = SIM_GARBLED;
	}
	if (code < CGRAM_CODES)
		code |= 8;
	panel->codes[row][column] = code;
	if (panel->looks[row][column] != look) {
		panel->looks[row][column] = look;
		record(panel, row, column, code, look);
	}
}

static u8 line_of(const struct sim_segment *segment)
{
	return segment->line ^ segment->controller->rows_swapped;
}

/* The segment that shows @address, or NULL; and the cell within it. */
static const struct sim_segment *locate(struct sim_panel *panel, struct sim_controller *c,
					u8 address, int *cell)
{
	unsigned int length = sim_line_length(panel, c);
	u8 line = address >> sim_line_bits(c);
	u8 offset = address - (line << sim_line_bits(c));
	const struct sim_segment *segment;

	if (offset >= length || line >= sim_line_count(c) || !is_lit(panel, c))
		return NULL;

	offset = (offset + length - c->reg.shift % length) % length;
	for (segment = panel->segments; segment < panel->segments + panel->segment_count;
	     segment++) {
		*cell = offset - segment->offset;
		if (segment->controller == c && line_of(segment) == line &&
		    *cell >= 0 && *cell < segment->length)
			return segment;
	}
	return NULL;
}

void sim_display_mark_ddram(struct sim_panel *panel, struct sim_controller *c, u8 address)
{
	const struct sim_segment *segment;
	int cell;

	segment = locate(panel, c, address, &cell);
	if (segment)
		show(panel, segment, cell, c->ddram[address]);
}

void sim_display_mark_all(struct sim_panel *panel, struct sim_controller *c)
{
	unsigned int length = sim_line_length(panel, c);
	unsigned int i, cell;

	for (i = 0; i < panel->segment_count; i++) {
		const struct sim_segment *segment = &panel->segments[i];
		bool lit = is_lit(panel, c) && line_of(segment) < sim_line_count(c);
		const u8 *line = &c->ddram[lit ? line_of(segment) << sim_line_bits(c) : 0];

		if (segment->controller != c)
			continue;
		for (cell = 0; cell < segment->length; cell++) {
			unsigned int offset = segment->offset + cell;

			show(panel, segment, cell,
			     lit && offset < length ? line[(offset + c->reg.shift) % length] : ' ');
		}
	}
}

/* Looks only at the cells that show a glyph, since a glyph comes a row at a time. */
void sim_display_mark_cgram(struct sim_panel *panel, struct sim_controller *c)
{
	unsigned int i, cell;

	/* Without twins, the codes that were kept do not tell glyphs from the ROM. */
	if (c->ext.glyph_slots) {
		sim_display_mark_all(panel, c);
		return;
	}

	for (i = 0; i < panel->segment_count; i++) {
		const struct sim_segment *segment = &panel->segments[i];
		const u8 *codes = &panel->codes[segment->row][segment->column];

		if (segment->controller != c)
			continue;
		for (cell = 0; cell < segment->length; cell++)
			if (codes[cell] < CGRAM_CODES)
				show(panel, segment, cell, codes[cell]);
	}
}

static void update_drive(struct sim_panel *panel, struct sim_controller *c)
{
	u32 drive = panel->extension->drive(panel, c);

	if (c->mode && drive) {
		panel->counts.contrast_changes += drive != c->drive;
		panel->counts.blinks += drive < c->drive;
	}
	c->drive = drive;
	c->garbled = is_lit(panel, c) && panel->extension->is_garbled(panel, c);
}

static void update_mode(struct sim_panel *panel, struct sim_controller *c)
{
	u32 mode = 0;

	if (is_lit(panel, c))
		mode = 1 | c->reg.two_lines << 1 | is_tall(c) << 2 | c->reg.font_table << 3 |
		       c->reg.shift << 8 | c->garbled << 16 | c->ext.four_lines << 17 |
		       c->ext.rom << 18 | c->ext.glyph_slots << 20 | c->rows_swapped << 22;
	if (mode == c->mode)
		return;

	c->mode = mode;
	panel->counts.blinks += !mode;
	record(panel, SIM_MODE_CHANGE, 0, 0, 0);
	sim_display_mark_all(panel, c);
}

/* With a CGRAM address the cursor still shows, at the cell of that number. */
static void update_cursor(struct sim_panel *panel, struct sim_controller *c)
{
	u8 shape = c->reg.cursor | c->reg.blink << 1;
	const struct sim_segment *segment = NULL;
	struct sim_cursor cursor = {}, *last = &panel->last_cursor;
	int cell;

	if (shape)
		segment = locate(panel, c, sim_true_address(panel, c, c->reg.address), &cell);
	if (segment)
		cursor = (struct sim_cursor){ shape, segment->row, segment->column + cell };

	/* A cursor that hides while the address wanders, and shows where it was, has not moved. */
	if (cursor.shape && memcmp(&cursor, &c->cursor, sizeof(cursor))) {
		panel->counts.cursor_moves += last->shape && (cursor.row != last->row ||
							      cursor.column != last->column);
		*last = cursor;
	}
	c->cursor = cursor;
}

void sim_display_update(struct sim_panel *panel, struct sim_controller *c)
{
	if (panel->extension)
		update_drive(panel, c);
	update_mode(panel, c);
	update_cursor(panel, c);

	if (panel->display_changed) {
		panel->display_changed = false;
		panel->counts.changes++;
		panel->counts.last_change_ns = panel->now;
	}
}

void sim_display_note_light(struct sim_panel *panel, bool dimmer)
{
	panel->counts.light_changes++;
	panel->counts.blinks += dimmer;
}

void sim_display_set_color(struct sim_panel *panel, u32 color)
{
	bool dimmer = false;
	u32 channel;

	if (color == panel->color)
		return;

	for (channel = 0xff0000; channel; channel >>= 8)
		dimmer |= (color & channel) < (panel->color & channel);
	panel->color = color;
	sim_display_note_light(panel, dimmer);
}

static void lay_out(struct sim_panel *panel)
{
	const struct sim_config *config = &panel->config;
	unsigned int i;

	panel->segment_count = config->split_row ? 2 : config->rows;
	for (i = 0; i < panel->segment_count; i++) {
		struct sim_segment *segment = &panel->segments[i];

		*segment = (struct sim_segment){
			.controller = panel->controllers,
			.line = i % 2,
			.row = i,
			.length = config->columns,
		};
		if (config->split_row) {
			segment->row = 0;
			segment->length /= 2;
			segment->column = i * segment->length;
		} else if (config->model == SIM_US2066) {
			segment->line = i;
		} else if (config->controllers == 2) {
			segment->controller += i / 2;
		} else {
			segment->offset = i / 2 * (config->row_stride ?: config->columns);
		}
	}
}

void sim_display_init(struct sim_panel *panel)
{
	unsigned int row;

	lay_out(panel);
	memset(panel->codes, ' ', sizeof(panel->codes));
	for (row = 0; row < SIM_MAX_ROWS; row++)
		memset64(panel->looks[row], ' ', SIM_MAX_COLUMNS);
}
