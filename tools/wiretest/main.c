// SPDX-License-Identifier: GPL-2.0
/* lcd-wiretest: check an HD44780 module's wiring from userspace. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/base.h"
#include "wiretest.h"

/* Not every ROM has a solid block, so the pattern brings its own. */
#define BLOCK_GLYPH	0
#define GLYPH_ROWS	8
#define SOLID_ROW	0x1f

static void step_through(struct wires *wires)
{
	puts("One line is high at a time: measure it at the module. Enter goes to the next.");
	for_each_line(line, wires, ALL_LINES) {
		bool more;

		if (line == LINE_RW && !wires->config->readable) {
			printf("%s stays low, as the bus is not readable.\n", wires->name[line]);
			continue;
		}
		if (line == LINE_LIGHT) {
			wires_light(wires, true);
			printf("%s is on.\n", wires->name[line]);
		} else {
			/* R/W turns a level translator round. */
			if (line == LINE_RW)
				wires_set(wires, DATA_LINES, GPIO_PULL_DOWN);
			wires_set(wires, BIT(line), GPIO_HIGH);
			printf("%s is high.\n", wires->name[line]);
		}
		more = read_answer(NULL);
		wires_light(wires, false);
		wires_set(wires, BIT(line) & ~BIT(LINE_LIGHT), GPIO_LOW);
		module_wait(wires);
		if (!more)
			return;
	}
}

/* The row's number, letters that run on from row to row, and a block in the last column. */
static uint8_t pattern_at(unsigned int cell, unsigned int columns)
{
	unsigned int column = cell % columns, row = cell / columns;

	if (!column)
		return '1' + row;
	if (column == columns - 1)
		return BLOCK_GLYPH;
	return 'A' + (row * (columns - 2) + column - 1) % 26;
}

static void show_pattern(struct wires *wires)
{
	const struct textlcd_geometry *geometry = &wires->config->geometry;
	const struct textlcd_span *span;

	for_each_line(enable, wires, ENABLE_LINES) {
		module_init(wires, enable, geometry->two_lines);
		module_write(wires, enable, REGISTER_CONTROL,
			     SET_CGRAM_ADDRESS | BLOCK_GLYPH * GLYPH_ROWS);
		for (int i = 0; i < GLYPH_ROWS; i++)
			module_write(wires, enable, REGISTER_RAM, SOLID_ROW);
	}
	textlcd_for_each_span(span, geometry) {
		enum line enable = LINE_E + span->chip;

		module_write(wires, enable, REGISTER_CONTROL, SET_DDRAM_ADDRESS | span->address);
		for (int i = 0; i < span->length; i++)
			module_write(wires, enable, REGISTER_RAM,
				     pattern_at(span->cell + i, geometry->columns));
	}
	wires_light(wires, true);

	fputs("The display should show this, with a solid block for each #:", stdout);
	for (int cell = 0; cell < geometry->cells; cell++)
		printf("%s%c", cell % geometry->columns ? "" : "\n    ",
		       pattern_at(cell, geometry->columns) ?: '#');
	putchar('\n');
	puts("If it is blank or all blocks, turn the contrast. If it is wrong, try --step.");
	puts("If this is right and the driver's text is not, run 'lcdctl doctor --garbled'.");

	/* The light may go out once its line is released. */
	if (isatty(STDIN_FILENO)) {
		puts("Press Enter to finish.");
		read_answer(NULL);
	}
}

static bool check_bus(struct wires *wires)
{
	if (!check_shorts(wires))
		return false;
	for_each_line(enable, wires, ENABLE_LINES)
		if (!check_opens(wires, enable) || !check_ram(wires, enable))
			return false;
	puts("No line is shorted or open, and the RAM is good.");
	return true;
}

int main(int argc, char **argv)
{
	int status = EXIT_SUCCESS;
	struct config config;
	struct wires wires;

	setlinebuf(stdout);
	config_parse(&config, argc, argv);
	/* Ctrl-C is seen only while waiting for Enter, so it never leaves a transfer half done. */
	catch_stop_signals(0);
	wires_open(&wires, &config);
	module_wait_for_power(&config);

	if (config.step)
		step_through(&wires);
	else if (!config.readable || check_bus(&wires))
		show_pattern(&wires);
	else
		status = EXIT_FAULT;

	wires_close(&wires);
	end_by_stop_signal();
	return status;
}
