// SPDX-License-Identifier: GPL-2.0
/*
 * The operations that make the display show its target; health.c says when each is
 * needed. Only textlcd_sync_start() changes a display that is right. Each returns
 * the first fault that it meets.
 */

#include <linux/string.h>

#include "update/health.h"

#define for_each_chip(chip, health) for (chip = 0; chip < (health)->config->geometry.chips; chip++)

static bool sync_reads(const struct textlcd_health *health)
{
	return health->report.status == TEXTLCD_STATUS_OK;
}

static void sync_set_modes(struct textlcd_health *health, u8 chip)
{
	const struct textlcd_controller_ops *ops = health->config->controller->ops;

	if (ops->set_modes)
		ops->set_modes(&health->pacer, chip, &health->modes);
}

/* Take one transfer from the diff. Each kind of controller has its own function set. */
void textlcd_sync_send(struct textlcd_sink *sink, const struct textlcd_transfer *transfer)
{
	struct textlcd_health *health = container_of(sink, struct textlcd_health, sink);

	health->written |= BIT(transfer->chip);
	if (!transfer->ram && transfer->byte >= HD44780_FUNCTION && transfer->byte < HD44780_CGRAM)
		sync_set_modes(health, transfer->chip);
	else
		textlcd_protocol_send(&health->pacer, transfer);
}

/* Whether the target asks for a change that may only be made with the display off. */
static bool sync_needs_start(const struct textlcd_health *health)
{
	const struct textlcd_controller_ops *ops = health->config->controller->ops;
	const struct textlcd_frame *frame = &health->target->frame;

	return (ops->pick_rom && health->modes.rom != frame->rom) ||
	       (!ops->set_modes && health->modes.function != frame->function);
}

static void sync_take_modes(struct textlcd_health *health)
{
	health->modes.function = health->target->frame.function;
	health->modes.contrast = health->target->contrast;
	health->modes.rom = health->target->frame.rom;
}

/* The display control that hides the cursor of this controller, or 0 if it shows none. */
static u8 sync_cursor_off(const struct textlcd_health *health, u8 chip)
{
	const struct textlcd_frame *frame = &health->target->frame;

	if (health->shadows[chip].control & HD44780_CURSORS ||
	    (frame->control & HD44780_CURSORS && frame->cursor_chip == chip))
		return frame->control & ~HD44780_CURSORS;
	return 0;
}

/* The cursor is drawn wherever the address counter stands, so it goes off first. */
static void sync_borrow_counter(struct textlcd_health *health, u8 chip)
{
	u8 control = sync_cursor_off(health, chip);

	if (control) {
		health->shadows[chip].control = control;
		textlcd_protocol_instruct(&health->pacer, chip, control);
	}
	health->shadows[chip].address = TEXTLCD_UNKNOWN;
}

/* Send what differs, and check that it arrived if the wiring allows. */
static enum textlcd_fault sync_draw(struct textlcd_health *health, bool renew_light)
{
	const struct textlcd_geometry *geometry = &health->config->geometry;
	struct textlcd_pacer *pacer = &health->pacer;
	bool counter_moved = false;
	unsigned int chip;

	health->written = 0;
	textlcd_diff(health->shadows, &health->target->frame, geometry, &health->sink);
	if (renew_light || health->light != health->target->light)
		textlcd_pacer_light(pacer, health->target->light);
	health->light = health->target->light;

	for_each_chip(chip, health) {
		if (!sync_reads(health) || !(health->written & BIT(chip)) ||
		    textlcd_protocol_check(pacer, chip))
			continue;
		sync_borrow_counter(health, chip);
		textlcd_protocol_probe(pacer, chip);
		counter_moved = true;
	}
	if (counter_moved)
		textlcd_diff(health->shadows, &health->target->frame, geometry, &health->sink);
	return textlcd_pacer_finish(pacer);
}

/* See whether each controller answers, as far as the wiring can tell. */
static enum textlcd_fault sync_ask(struct textlcd_health *health)
{
	struct textlcd_pacer *pacer = &health->pacer;
	enum textlcd_fault fault = textlcd_pacer_finish(pacer);
	unsigned int chip;

	for (chip = 0; !fault && sync_reads(health) && chip < health->bus->chips; chip++) {
		textlcd_protocol_probe(pacer, chip);
		if (textlcd_pacer_finish(pacer)) {
			bool silent = textlcd_protocol_is_silent(pacer, chip);

			fault = textlcd_pacer_finish(pacer) ?:
				silent ? TEXTLCD_FAULT_SILENT : TEXTLCD_FAULT_STEP;
		}
	}
	return fault;
}

static bool sync_was_reset(struct textlcd_health *health)
{
	unsigned int chip;

	for_each_chip(chip, health)
		if (sync_reads(health) && textlcd_protocol_was_reset(&health->pacer, chip))
			return true;
	return false;
}

/* The datasheet's initialisation, from any state. A redraw must follow. */
enum textlcd_fault textlcd_sync_start(struct textlcd_health *health)
{
	const struct textlcd_modes before = health->modes;
	enum textlcd_fault fault;
	unsigned int chip;

	sync_take_modes(health);
	textlcd_pacer_init(&health->pacer, health->bus, health->config, &health->target->tuning);
	if (health->config->readable && !sync_reads(health))
		textlcd_bus_slow_down(health->bus);

	/* Wrong answers may be those of slow wires. */
	do {
		textlcd_pacer_reset_bus(&health->pacer);
		for_each_chip(chip, health)
			textlcd_protocol_start(&health->pacer, chip, &health->modes);
		fault = sync_ask(health);
	} while (fault && fault != TEXTLCD_FAULT_BUS && textlcd_bus_slow_down(health->bus));

	/* If the new modes did not arrive, sync_needs_start() must go on saying so. */
	if (fault == TEXTLCD_FAULT_BUS)
		health->modes = before;
	return fault;
}

/* Bring each controller in step and set its registers, unseen. A redraw must follow. */
enum textlcd_fault textlcd_sync_restore(struct textlcd_health *health)
{
	enum textlcd_fault fault;
	unsigned int chip;

	if (sync_needs_start(health))
		return textlcd_sync_start(health);

	sync_take_modes(health);
	/* What has failed may have been learnt while the module was upset. */
	textlcd_pacer_forget_flag(&health->pacer);
	textlcd_pacer_reset_bus(&health->pacer);
	for_each_chip(chip, health) {
		health->modes.cursor_off = sync_cursor_off(health, chip);
		health->config->controller->ops->refresh(&health->pacer, chip, &health->modes);
		sync_borrow_counter(health, chip);
	}

	fault = sync_ask(health);
	if (!fault && sync_was_reset(health))
		return textlcd_sync_start(health);
	return fault;
}

static void sync_go_home(struct textlcd_health *health)
{
	unsigned int chip;

	for_each_chip(chip, health) {
		textlcd_protocol_home(&health->pacer, chip, sync_reads(health));
		health->shadows[chip].function = health->modes.function;
		health->shadows[chip].control = TEXTLCD_UNKNOWN;
	}
	/* A readable bus that is not believed may be so because the module is slow. */
	if (sync_reads(health))
		health->pacer.pace = TEXTLCD_PACE_TIMED;
}

/* Forget what the display holds, and send it all. */
enum textlcd_fault textlcd_sync_redraw(struct textlcd_health *health)
{
	unsigned int chip;

	for_each_chip(chip, health)
		textlcd_shadow_forget(&health->shadows[chip]);
	sync_go_home(health);
	return sync_draw(health, true);
}

/* Send what differs, which may be nothing, and check that it arrived. */
enum textlcd_fault textlcd_sync_update(struct textlcd_health *health)
{
	bool new_contrast = health->modes.contrast != health->target->contrast;
	enum textlcd_fault fault;
	unsigned int chip;

	if (sync_needs_start(health))
		return textlcd_sync_start(health) ?: textlcd_sync_redraw(health);

	sync_take_modes(health);
	if (sync_reads(health))
		health->pacer.pace = TEXTLCD_PACE_POLLED;
	if (new_contrast)
		for_each_chip(chip, health)
			sync_set_modes(health, chip);

	fault = sync_draw(health, false);
	/* Bytes that arrive out of step may have set any mode, and have spoilt the text anyway. */
	if (fault == TEXTLCD_FAULT_STEP)
		health->modes.function = TEXTLCD_UNKNOWN;
	return fault;
}

/* Forget those of @known that the RAM does not hold. Returns whether there were any. */
static bool sync_read_back(struct textlcd_health *health, u8 chip, u8 address, u16 *known,
			   unsigned int count)
{
	/* Some controllers store only the five bits of a glyph's row that show. */
	u8 bits = address & HD44780_DDRAM ? 0xff : HD44780_GLYPH_PIXELS;
	u8 bytes[TEXTLCD_MAX_COLUMNS];
	bool wrong = false;
	unsigned int i;

	textlcd_protocol_read_ram(&health->pacer, chip, address, bytes, count);
	for (i = 0; i < count; i++) {
		if (known[i] == (bytes[i] & bits))
			continue;
		known[i] = TEXTLCD_RAM_UNKNOWN;
		wrong = true;
	}
	return wrong;
}

/* Read all that shows. If both are wrong, the text is blamed and not the glyphs. */
static enum textlcd_fault sync_read_back_all(struct textlcd_health *health)
{
	const struct textlcd_frame *frame = &health->target->frame;
	enum textlcd_fault fault = TEXTLCD_FAULT_NONE;
	const struct textlcd_span *span;
	unsigned int chip, slot;

	textlcd_for_each_span(span, &health->config->geometry)
		if (textlcd_span_is_lit(span, textlcd_frame_two_lines(frame)) &&
		    sync_read_back(health, span->chip, HD44780_DDRAM | span->address,
				   &health->shadows[span->chip].codes[span->cell], span->length))
			fault = TEXTLCD_FAULT_TEXT;

	for_each_chip(chip, health) {
		for (slot = 0; slot < HD44780_GLYPHS; slot++) {
			u8 address = HD44780_CGRAM | slot * HD44780_GLYPH_ROWS;
			u16 *rows = health->shadows[chip].cgram[slot];

			/* An idle slot is not worth reading, and so cannot be trusted later. */
			if (!frame->owners[slot])
				memset16(rows, TEXTLCD_RAM_UNKNOWN, HD44780_GLYPH_ROWS);
			else if (sync_read_back(health, chip, address, rows, HD44780_GLYPH_ROWS))
				fault = fault ?: TEXTLCD_FAULT_GLYPH;
		}
	}
	return fault;
}

/**
 * textlcd_sync_inspect() - set the registers, read the RAM back and put it right
 * @health: must be reading, and have been sent the target
 *
 * Return: the fault that was found. Those of the text and the glyphs are mended.
 */
enum textlcd_fault textlcd_sync_inspect(struct textlcd_health *health)
{
	struct textlcd_pacer *pacer = &health->pacer;
	enum textlcd_fault found;
	unsigned int chip;

	textlcd_pacer_reset_bus(pacer);
	for_each_chip(chip, health) {
		/* After a reset the function set must come first, and on eight lines takes long. */
		sync_set_modes(health, chip);
		if (health->bus->width == 8)
			textlcd_pacer_assume_job(pacer, TEXTLCD_JOB_UNKNOWN);
		sync_borrow_counter(health, chip);
		textlcd_protocol_probe(pacer, chip);
		/* The first may have found it out of step, and have put only that right. */
		sync_set_modes(health, chip);
	}
	if (sync_was_reset(health))
		return TEXTLCD_FAULT_RESET;

	sync_go_home(health);
	found = sync_read_back_all(health);
	return sync_draw(health, true) ?: found;
}
