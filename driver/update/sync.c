// SPDX-License-Identifier: GPL-2.0
/*
 * The operations that make the display show its target; health.c says when each is
 * needed. Only textlcd_sync_start() changes a display that is right. Each returns
 * the first fault that it meets.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "panel/protocol.h"
#include "update/sync.h"

#define for_each_chip(chip, sync) for (chip = 0; chip < (sync)->config->geometry.chips; chip++)

static const struct textlcd_controller_ops *ops(const struct textlcd_sync *sync)
{
	return sync->config->controller->ops;
}

static void set_modes(struct textlcd_sync *sync, u8 chip)
{
	if (ops(sync)->set_modes)
		ops(sync)->set_modes(&sync->pacer, chip, &sync->modes);
}

static void send(struct textlcd_sink *sink, const struct textlcd_transfer *transfer)
{
	struct textlcd_sync *sync = container_of(sink, struct textlcd_sync, sink);

	sync->written |= BIT(transfer->chip);
	if (!transfer->ram && transfer->byte >= HD44780_FUNCTION && transfer->byte < HD44780_CGRAM)
		set_modes(sync, transfer->chip);
	else
		textlcd_protocol_send(&sync->pacer, transfer);
}

void textlcd_sync_init(struct textlcd_sync *sync, struct textlcd_bus *bus,
		       const struct textlcd_config *config, const struct textlcd_target *target)
{
	sync->target = target;
	sync->config = config;
	sync->bus = bus;
	sync->sink.send = send;
	textlcd_bus_prepare(bus);
	textlcd_pacer_init(&sync->pacer, bus, config, &config->tuning);
}

/* Whether the target asks for a change that may only be made with the display off. */
static bool needs_start(const struct textlcd_sync *sync)
{
	const struct textlcd_frame *frame = &sync->target->frame;

	return (ops(sync)->pick_rom && sync->modes.rom != frame->rom) ||
	       (!ops(sync)->set_modes && sync->modes.function != frame->function);
}

static void take_modes(struct textlcd_sync *sync)
{
	sync->modes.function = sync->target->frame.function;
	sync->modes.contrast = sync->target->contrast;
	sync->modes.rom = sync->target->frame.rom;
}

/* The display control that hides the cursor of this controller, or 0 if it shows none. */
static u8 cursor_off(const struct textlcd_sync *sync, u8 chip)
{
	const struct textlcd_frame *frame = &sync->target->frame;

	if (sync->shadows[chip].control & HD44780_CURSORS ||
	    (frame->control & HD44780_CURSORS && frame->cursor_chip == chip))
		return frame->control & ~HD44780_CURSORS;
	return 0;
}

/* The cursor is drawn wherever the address counter stands, so it goes off first. */
static void borrow_counter(struct textlcd_sync *sync, u8 chip)
{
	u8 control = cursor_off(sync, chip);

	if (control) {
		sync->shadows[chip].control = control;
		textlcd_protocol_instruct(&sync->pacer, chip, control);
	}
	sync->shadows[chip].address = TEXTLCD_UNKNOWN;
}

static void send_differences(struct textlcd_sync *sync)
{
	textlcd_diff(sync->shadows, &sync->target->frame, &sync->config->geometry, &sync->sink);
}

static enum textlcd_fault draw(struct textlcd_sync *sync, bool renew_light)
{
	struct textlcd_pacer *pacer = &sync->pacer;
	bool counter_moved = false;
	unsigned int chip;

	sync->written = 0;
	send_differences(sync);
	if (renew_light || sync->light != sync->target->light)
		textlcd_pacer_light(pacer, sync->target->light);
	sync->light = sync->target->light;

	for_each_chip(chip, sync) {
		if (!sync->reading || !(sync->written & BIT(chip)) ||
		    textlcd_protocol_check(pacer, chip))
			continue;
		borrow_counter(sync, chip);
		textlcd_protocol_probe(pacer, chip);
		counter_moved = true;
	}
	if (counter_moved)
		send_differences(sync);
	return textlcd_pacer_finish(pacer);
}

/* See whether each controller answers, as far as the wiring can tell. */
static enum textlcd_fault ask(struct textlcd_sync *sync)
{
	struct textlcd_pacer *pacer = &sync->pacer;
	enum textlcd_fault fault = textlcd_pacer_finish(pacer);
	unsigned int chip;
	bool silent;

	if (fault || !sync->reading)
		return fault;

	for_each_chip(chip, sync) {
		textlcd_protocol_probe(pacer, chip);
		fault = textlcd_pacer_finish(pacer);
		if (!fault)
			continue;

		silent = textlcd_protocol_is_silent(pacer, chip);
		fault = textlcd_pacer_finish(pacer);
		if (fault)
			return fault;
		return silent ? TEXTLCD_FAULT_SILENT : TEXTLCD_FAULT_STEP;
	}
	return TEXTLCD_FAULT_NONE;
}

static bool was_reset(struct textlcd_sync *sync)
{
	unsigned int chip;

	for_each_chip(chip, sync)
		if (sync->reading && textlcd_protocol_was_reset(&sync->pacer, chip))
			return true;
	return false;
}

/* The datasheet's initialisation, from any state. A redraw must follow. */
enum textlcd_fault textlcd_sync_start(struct textlcd_sync *sync)
{
	const struct textlcd_modes before = sync->modes;
	enum textlcd_fault fault;
	unsigned int chip;

	take_modes(sync);
	textlcd_pacer_init(&sync->pacer, sync->bus, sync->config, &sync->target->tuning);
	if (sync->config->readable && !sync->reading)
		textlcd_pacer_slow_edges(&sync->pacer);

	/* Wrong answers may be those of slow wires. */
	do {
		textlcd_pacer_reset_bus(&sync->pacer);
		for_each_chip(chip, sync)
			textlcd_protocol_start(&sync->pacer, chip, &sync->modes);
		fault = ask(sync);
	} while (fault && fault != TEXTLCD_FAULT_BUS && textlcd_pacer_slow_edges(&sync->pacer));

	/* If the new modes did not arrive, needs_start() must go on saying so. */
	if (fault == TEXTLCD_FAULT_BUS)
		sync->modes = before;
	return fault;
}

/* Bring each controller in step and set its registers, unseen. A redraw must follow. */
enum textlcd_fault textlcd_sync_restore(struct textlcd_sync *sync)
{
	enum textlcd_fault fault;
	unsigned int chip;

	if (needs_start(sync))
		return textlcd_sync_start(sync);

	take_modes(sync);
	/* What has failed may have been learnt while the module was upset. */
	textlcd_pacer_forget_flag(&sync->pacer);
	textlcd_pacer_reset_bus(&sync->pacer);
	for_each_chip(chip, sync) {
		sync->modes.cursor_off = cursor_off(sync, chip);
		ops(sync)->refresh(&sync->pacer, chip, &sync->modes);
		borrow_counter(sync, chip);
	}

	fault = ask(sync);
	if (!fault && was_reset(sync))
		return textlcd_sync_start(sync);
	return fault;
}

static void go_home(struct textlcd_sync *sync)
{
	unsigned int chip;

	for_each_chip(chip, sync) {
		textlcd_protocol_home(&sync->pacer, chip, sync->reading);
		sync->shadows[chip].function = sync->modes.function;
		sync->shadows[chip].control = TEXTLCD_UNKNOWN;
	}
	/* A readable bus that is not believed may be so because the module is slow. */
	if (sync->reading)
		textlcd_pacer_set_pace(&sync->pacer, TEXTLCD_PACE_TIMED);
}

/* Forget what the display holds, and send it all. */
enum textlcd_fault textlcd_sync_redraw(struct textlcd_sync *sync)
{
	unsigned int chip;

	for_each_chip(chip, sync)
		textlcd_shadow_forget(&sync->shadows[chip]);
	go_home(sync);
	return draw(sync, true);
}

/* Send what differs, which may be nothing, and check that it arrived. */
enum textlcd_fault textlcd_sync_update(struct textlcd_sync *sync)
{
	bool new_contrast = sync->modes.contrast != sync->target->contrast;
	enum textlcd_fault fault;
	unsigned int chip;

	if (needs_start(sync)) {
		fault = textlcd_sync_start(sync);
		if (fault)
			return fault;
		return textlcd_sync_redraw(sync);
	}

	take_modes(sync);
	if (sync->reading)
		textlcd_pacer_set_pace(&sync->pacer, TEXTLCD_PACE_POLLED);
	if (new_contrast)
		for_each_chip(chip, sync)
			set_modes(sync, chip);

	fault = draw(sync, false);
	/* Bytes that arrive out of step may have set any mode, and have spoilt the text anyway. */
	if (fault == TEXTLCD_FAULT_STEP)
		sync->modes.function = TEXTLCD_UNKNOWN;
	return fault;
}

/* Whether an update waits for the busy flag between its characters. */
bool textlcd_sync_polls(const struct textlcd_sync *sync)
{
	return sync->reading && textlcd_pacer_polling_pays(&sync->pacer, TEXTLCD_JOB_RAM);
}

/* Forget those of @known that the RAM does not hold. Returns whether there were any. */
static bool read_back(struct textlcd_sync *sync, u8 chip, u8 address, u16 *known,
		      unsigned int count)
{
	/* Some controllers store only the five bits of a glyph's row that show. */
	u8 bits = address & HD44780_DDRAM ? 0xff : HD44780_GLYPH_PIXELS;
	u8 bytes[TEXTLCD_MAX_COLUMNS];
	bool wrong = false;
	unsigned int i;

	textlcd_protocol_read_ram(&sync->pacer, chip, address, bytes, count);
	for (i = 0; i < count; i++) {
		if (known[i] == (bytes[i] & bits))
			continue;
		known[i] = TEXTLCD_RAM_UNKNOWN;
		wrong = true;
	}
	return wrong;
}

static bool read_back_text(struct textlcd_sync *sync, u8 chip)
{
	bool two_lines = textlcd_frame_two_lines(&sync->target->frame), wrong = false;
	const struct textlcd_span *span;

	textlcd_for_each_span(span, &sync->config->geometry)
		if (span->chip == chip && textlcd_span_is_lit(span, two_lines))
			wrong |= read_back(sync, chip, HD44780_DDRAM | span->address,
					   &sync->shadows[chip].codes[span->cell], span->length);
	return wrong;
}

static bool read_back_glyphs(struct textlcd_sync *sync, u8 chip)
{
	struct textlcd_shadow *shadow = &sync->shadows[chip];
	bool wrong = false;
	unsigned int slot;

	/* An idle slot is not worth reading, but then it cannot be trusted later. */
	for (slot = 0; slot < HD44780_GLYPHS; slot++)
		if (sync->target->frame.owners[slot])
			wrong |= read_back(sync, chip, HD44780_CGRAM | slot * HD44780_GLYPH_ROWS,
					   shadow->cgram[slot], HD44780_GLYPH_ROWS);
		else
			memset16(shadow->cgram[slot], TEXTLCD_RAM_UNKNOWN, HD44780_GLYPH_ROWS);
	return wrong;
}

/**
 * textlcd_sync_inspect() - set the registers, read the RAM back and put it right
 * @sync: must be reading, and have been sent the target
 *
 * Return: the fault that was found. Those of the text and the glyphs are mended.
 */
enum textlcd_fault textlcd_sync_inspect(struct textlcd_sync *sync)
{
	bool wrong_text = false, wrong_glyph = false;
	struct textlcd_pacer *pacer = &sync->pacer;
	enum textlcd_fault fault;
	unsigned int chip;

	textlcd_pacer_reset_bus(pacer);
	for_each_chip(chip, sync) {
		/* After a reset the function set must come first, and on eight lines takes long. */
		set_modes(sync, chip);
		if (sync->config->bus_width == 8)
			textlcd_pacer_assume_job(pacer, TEXTLCD_JOB_UNKNOWN);
		borrow_counter(sync, chip);
		textlcd_protocol_probe(pacer, chip);
		/* The first may have found it out of step, and have put only that right. */
		set_modes(sync, chip);
	}
	if (was_reset(sync))
		return TEXTLCD_FAULT_RESET;

	go_home(sync);
	for_each_chip(chip, sync) {
		wrong_text |= read_back_text(sync, chip);
		wrong_glyph |= read_back_glyphs(sync, chip);
	}

	fault = draw(sync, true);
	if (fault)
		return fault;
	if (wrong_text)
		return TEXTLCD_FAULT_TEXT;
	return wrong_glyph ? TEXTLCD_FAULT_GLYPH : TEXTLCD_FAULT_NONE;
}
