// SPDX-License-Identifier: GPL-2.0
/* Drawing one screen when the kernel has panicked. */

#include "panel/pacer.h"

#define WHITE	0xffffff

/**
 * textlcd_panic_draw() - initialise the module, show a text and switch the light on
 * @bus: the wiring, which nothing else may use afterwards
 * @config: the module
 * @tuning: its timings
 * @cells: a character for each cell, in reading order; one that some ROM lacks shows as '?'
 *
 * This relies on nothing that the interrupted code knew. It reads neither the
 * module nor the clock, and its waits suit the slowest oscillator and slow wires.
 *
 * Context: Atomic, with the other CPUs stopped.
 */
void textlcd_panic_draw(struct textlcd_bus *bus, const struct textlcd_config *config,
			const struct textlcd_tuning *tuning, const u32 *cells)
{
	const struct textlcd_geometry *geometry = &config->geometry;
	const struct textlcd_modes modes = {
		.function = HD44780_FUNCTION |
			    (geometry->two_lines ? HD44780_FUNCTION_TWO_LINES : 0),
		.rom = TEXTLCD_ROM_ASCII,
	};
	const struct textlcd_span *span;
	struct textlcd_pacer pacer;
	unsigned int chip, i;

	textlcd_pacer_init(&pacer, bus, config, tuning);
	textlcd_bus_slow_down(bus);
	if (!bus->ops->panic || bus->ops->panic(bus))
		return;

	for (chip = 0; chip < geometry->chips; chip++) {
		textlcd_protocol_start(&pacer, chip, &modes);
		textlcd_protocol_home(&pacer, chip, false);
		textlcd_protocol_instruct(&pacer, chip, HD44780_CONTROL | HD44780_CONTROL_DISPLAY);
	}
	textlcd_for_each_span(span, geometry) {
		struct textlcd_transfer transfer = { .chip = span->chip, .ram = true };

		textlcd_protocol_instruct(&pacer, span->chip, HD44780_DDRAM | span->address);
		for (i = span->cell; i < span->cell + span->length; i++) {
			transfer.byte = textlcd_in_every_rom(cells[i]) ? cells[i] : '?';
			textlcd_protocol_send(&pacer, &transfer);
		}
	}
	textlcd_pacer_light(&pacer, WHITE);
}
