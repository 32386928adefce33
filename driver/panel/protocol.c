// SPDX-License-Identifier: GPL-2.0
/* The sequences of instructions that all controllers share: starting one, and testing it. */

#include "panel/pacer.h"

/* Between them, each of the low six bits of the counter is both 0 and 1. */
static const u8 probe_addresses[] = { HD44780_DDRAM | 0x25, HD44780_DDRAM | 0x1a };

/* So many equal answers are no chance. */
#define STEADY_READS	4

/* A character that a start leaves in a cell that is not shown. A reset clears it. */
#define MARK		'*'

/* Write a byte of RAM, or any of the HD44780's instructions but the function set. */
void textlcd_protocol_send(struct textlcd_pacer *pacer, const struct textlcd_transfer *transfer)
{
	enum textlcd_job job = TEXTLCD_JOB_INSTRUCTION;

	if (transfer->ram)
		job = TEXTLCD_JOB_RAM;
	else if (transfer->byte == HD44780_CLEAR)
		job = TEXTLCD_JOB_CLEAR;
	else if (transfer->byte == HD44780_HOME)
		job = TEXTLCD_JOB_HOME;
	textlcd_pacer_write(pacer, transfer, job);
}

/* Write any of the HD44780's instructions but the function set. */
void textlcd_protocol_instruct(struct textlcd_pacer *pacer, u8 chip, u8 byte)
{
	const struct textlcd_transfer transfer = {
		.chip = chip,
		.byte = byte,
		.address = byte >= HD44780_CGRAM ? byte : TEXTLCD_UNKNOWN,
	};

	textlcd_protocol_send(pacer, &transfer);
}

/* Write a function set, or a byte that only this kind of controller understands. */
void textlcd_protocol_set(struct textlcd_pacer *pacer, u8 chip, u16 step)
{
	const struct textlcd_transfer transfer = {
		.chip = chip, .ram = step & TEXTLCD_DATA, .byte = step,
	};

	textlcd_pacer_write(pacer, &transfer, TEXTLCD_JOB_MODE);
}

void textlcd_protocol_set_all(struct textlcd_pacer *pacer, u8 chip, const u16 *steps, size_t count)
{
	while (count--)
		textlcd_protocol_set(pacer, chip, *steps++);
}

/* The controller may be out of step, so each pulse may complete an instruction. */
void textlcd_protocol_hide_cursor(struct textlcd_pacer *pacer, u8 chip,
				  const struct textlcd_modes *modes)
{
	unsigned int sent;

	if (!modes->cursor_off)
		return;

	for (sent = 0; sent < BITS_PER_BYTE; sent += pacer->config->bus_width)
		textlcd_pacer_pulse(pacer, chip, modes->cursor_off << sent, TEXTLCD_JOB_MODE);
}

/*
 * A controller whose function set cannot be repeated must be started again after a
 * reset. The last cell of its RAM tells of one. Returns that cell's address, or
 * TEXTLCD_UNKNOWN if it is not needed, cannot be read or is on the display.
 */
static u8 protocol_mark_address(const struct textlcd_config *config)
{
	u8 address = HD44780_SECOND_LINE + config->geometry.line_cells - 1;
	const struct textlcd_span *span;

	if (config->controller->ops->set_modes || !config->readable)
		return TEXTLCD_UNKNOWN;

	textlcd_for_each_span(span, &config->geometry)
		if (span->address + span->length > address)
			return TEXTLCD_UNKNOWN;
	return HD44780_DDRAM | address;
}

/* Initialise a controller from any state. This leaves the display off and blank. */
void textlcd_protocol_start(struct textlcd_pacer *pacer, u8 chip, const struct textlcd_modes *modes)
{
	const struct textlcd_transfer mark = { .chip = chip, .ram = true, .byte = MARK };
	const struct textlcd_config *config = pacer->config;
	u8 address = protocol_mark_address(config);

	textlcd_pacer_assume_job(pacer, TEXTLCD_JOB_UNKNOWN);
	if (config->controller->ops->start) {
		config->controller->ops->start(pacer, chip, modes);
	} else {
		config->controller->ops->refresh(pacer, chip, modes);
		textlcd_protocol_instruct(pacer, chip, HD44780_CONTROL);
	}
	textlcd_pacer_pause(pacer, config->controller->settle_ms[config->five_volt]);
	textlcd_protocol_instruct(pacer, chip, HD44780_CLEAR);
	if (address != TEXTLCD_UNKNOWN) {
		textlcd_protocol_instruct(pacer, chip, address);
		textlcd_protocol_send(pacer, &mark);
	}
}

/**
 * textlcd_protocol_home() - undo any shift of the display, and set the entry mode
 * @pacer: the way to the module
 * @chip: which controller
 * @measure: learn its speed meanwhile; it must have passed a probe
 *
 * Only Home is long enough to be timed over a slow bus, but on some modules it
 * does not follow the oscillator. So the short instruction is timed too.
 */
void textlcd_protocol_home(struct textlcd_pacer *pacer, u8 chip, bool measure)
{
	static const u8 instructions[] = { HD44780_HOME, HD44780_ENTRY | HD44780_ENTRY_INCREMENT };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(instructions); i++) {
		textlcd_protocol_instruct(pacer, chip, instructions[i]);
		if (measure)
			textlcd_pacer_measure(pacer);
	}
}

void textlcd_protocol_read_ram(struct textlcd_pacer *pacer, u8 chip, u8 address, u8 *bytes,
			       unsigned int count)
{
	textlcd_protocol_instruct(pacer, chip, address);
	while (count--)
		*bytes++ = textlcd_pacer_read_ram(pacer, chip);
}

/* Fail unless the controller is there and in step. This moves its address counter. */
void textlcd_protocol_probe(struct textlcd_pacer *pacer, u8 chip)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(probe_addresses); i++) {
		textlcd_protocol_instruct(pacer, chip, probe_addresses[i]);
		textlcd_pacer_expect_address(pacer, chip);
	}
}

/**
 * textlcd_protocol_check() - fail if the last transfers are seen to be out of step
 * @pacer: on a readable bus
 * @chip: which controller
 *
 * Return: whether that is proof enough. If not, only a probe can tell.
 */
bool textlcd_protocol_check(struct textlcd_pacer *pacer, u8 chip)
{
	u8 address = pacer->address[chip];
	u8 counter = address & ~HD44780_DDRAM;

	if (address != TEXTLCD_UNKNOWN)
		textlcd_pacer_expect_address(pacer, chip);

	/* Two equal nibbles read the same when out of step, or from floating lines. */
	return address & HD44780_DDRAM && counter >> 4 != (counter & 0x0f);
}

/*
 * After a failed probe: whether nobody answers, or a line is dead. Both give the
 * same wrong answer each time, unlike noise on the way back from the module.
 */
bool textlcd_protocol_is_silent(struct textlcd_pacer *pacer, u8 chip)
{
	bool steady = true, wrong = false;
	unsigned int i, reads;

	for (i = 0; i < ARRAY_SIZE(probe_addresses); i++) {
		u8 first;

		textlcd_protocol_instruct(pacer, chip, probe_addresses[i]);
		first = textlcd_pacer_read_status(pacer, chip);
		wrong |= first != (probe_addresses[i] & ~HD44780_DDRAM);
		for (reads = 1; reads < STEADY_READS; reads++)
			steady &= textlcd_pacer_read_status(pacer, chip) == first;
	}
	return steady && wrong;
}

/*
 * After a probe: whether the controller has lost its mark, and needs a start. That
 * blanks the display for a moment, so noise must not pass for it.
 */
bool textlcd_protocol_was_reset(struct textlcd_pacer *pacer, u8 chip)
{
	u8 address = protocol_mark_address(pacer->config), byte;
	unsigned int reads;

	if (address == TEXTLCD_UNKNOWN)
		return false;

	for (reads = 0; reads < STEADY_READS; reads++) {
		textlcd_protocol_read_ram(pacer, chip, address, &byte, 1);
		if (byte != ' ')
			return false;
	}
	return true;
}
