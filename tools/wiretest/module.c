// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "wiretest.h"

#define CLEAR			0x01
#define ENTRY_INCREMENT		0x06
#define DISPLAY_OFF		0x08
#define DISPLAY_ON		0x0c
#define WS0010_CHARACTER_MODE	0x17	/* with the power on */
#define FUNCTION_SET		0x20
#define FUNCTION_8_BIT		0x10
#define FUNCTION_TWO_LINES	0x08

#define POWER_ON_US		40000
#define WS0010_POWER_ON_US	500000

/* The datasheets' times hold at this fOSC, and scale with it. */
#define NOMINAL_HZ		270000
#define RAM_ACCESS_US		(43 + 6)	/* with tADD */
#define HOME_US			1530
#define WS0010_CLEAR_US		6200

/* These hold at any fOSC. The second reset step takes 100 us, and a WS0010 about as long. */
#define LEAST_EXECUTION_US	120
/* What slow modules take for Clear and Home; covers the first reset step's 4.1 ms. */
#define LEAST_HOME_US		5000

static bool is_8_bit(const struct wires *wires)
{
	return wires->config->wired & BIT(LINE_DB0);
}

void module_wait_for_power(const struct config *config)
{
	usleep(config->ws0010 ? WS0010_POWER_ON_US : POWER_ON_US);
}

static void wait_scaled(const struct config *config, unsigned int nominal_us, unsigned int least_us)
{
	unsigned int us = nominal_us * NOMINAL_HZ / config->oscillator_hz + 1;

	usleep(us > least_us ? us : least_us);
}

void module_wait(const struct wires *wires)
{
	wait_scaled(wires->config, RAM_ACCESS_US, LEAST_EXECUTION_US);
}

/* For Clear and Home, and for whatever else is slow: a WS0010 takes 600 us to change mode. */
static void wait_long(const struct wires *wires)
{
	wait_scaled(wires->config, wires->config->ws0010 ? WS0010_CLEAR_US : HOME_US,
		    LEAST_HOME_US);
}

/* One pulse. A 4-bit bus carries the high nibble of @byte. */
static void strobe_out(struct wires *wires, enum line enable, enum module_register reg,
		       uint8_t byte)
{
	unsigned int high = byte | reg << LINE_RS;

	wires_set(wires, BIT(LINE_RW), GPIO_LOW);
	wires_set(wires, high, GPIO_HIGH);
	wires_set(wires, ~high & (DATA_LINES | BIT(LINE_RS)), GPIO_LOW);
	wires_set(wires, BIT(enable), GPIO_HIGH);
	wires_set(wires, BIT(enable), GPIO_LOW);
}

static uint8_t strobe_in(struct wires *wires, enum line enable)
{
	uint8_t byte;

	wires_set(wires, BIT(enable), GPIO_HIGH);
	byte = wires_get(wires, DATA_LINES);
	wires_set(wires, BIT(enable), GPIO_LOW);
	return byte;
}

void module_write(struct wires *wires, enum line enable, enum module_register reg, uint8_t byte)
{
	strobe_out(wires, enable, reg, byte);
	if (!is_8_bit(wires))
		strobe_out(wires, enable, reg, byte << 4);
	module_wait(wires);
}

void module_listen(struct wires *wires, enum module_register reg)
{
	wires_set(wires, DATA_LINES, GPIO_PULL_UP);
	wires_set(wires, BIT(LINE_RS), reg == REGISTER_RAM ? GPIO_HIGH : GPIO_LOW);
	wires_set(wires, BIT(LINE_RW), GPIO_HIGH);
}

uint8_t module_read(struct wires *wires, enum line enable, enum module_register reg)
{
	uint8_t byte;

	module_listen(wires, reg);
	byte = strobe_in(wires, enable);
	if (!is_8_bit(wires))
		byte |= strobe_in(wires, enable) >> 4;
	module_wait(wires);
	return byte;
}

/* Leaves the controller at the start of a byte, with the bus as wide as the wiring. */
static void synchronise(struct wires *wires, enum line enable)
{
	/*
	 * A WS0010 finds the start of a byte by five zeros. Its rows can change places
	 * if it gets a function set while it shows text. So on eight lines 80 08 80
	 * follows, which switches it off whichever width it takes the bus for.
	 */
	static const struct { size_t count; uint8_t pulses[11]; } sequences[2][2] = {
		{ { 4, { 0x30, 0x30, 0x30, 0x20 } }, { 3, { 0x30, 0x30, 0x30 } } },
		{ { 6, { 0, 0, 0, 0, 0, 0x20 } },
		  { 11, { 0, 0, 0, 0, 0, 0x80, 0x08, 0x80, 0x30, 0x30, 0x30 } } },
	};
	typeof(**sequences) *sequence = &sequences[wires->config->ws0010][is_8_bit(wires)];

	for (size_t i = 0; i < sequence->count; i++) {
		strobe_out(wires, enable, REGISTER_CONTROL, sequence->pulses[i]);
		wait_long(wires);
	}
}

void module_init(struct wires *wires, enum line enable, bool two_lines)
{
	synchronise(wires, enable);
	if (wires->config->ws0010)
		module_write(wires, enable, REGISTER_CONTROL, DISPLAY_OFF);
	module_write(wires, enable, REGISTER_CONTROL, FUNCTION_SET |
		     (is_8_bit(wires) ? FUNCTION_8_BIT : 0) | (two_lines ? FUNCTION_TWO_LINES : 0));
	if (wires->config->ws0010) {
		wait_long(wires);
		module_write(wires, enable, REGISTER_CONTROL, WS0010_CHARACTER_MODE);
		wait_long(wires);
	}
	module_write(wires, enable, REGISTER_CONTROL, CLEAR);
	wait_long(wires);
	module_write(wires, enable, REGISTER_CONTROL, ENTRY_INCREMENT);
	module_write(wires, enable, REGISTER_CONTROL, DISPLAY_ON);
}
