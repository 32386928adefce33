// SPDX-License-Identifier: GPL-2.0
/*
 * The bus to a controller that speaks I2C itself. It is never read: that can
 * hang an AiP31068.
 *
 * None of them stretches the clock, so the spacing of the bytes is all that
 * gives them time. A byte follows the last one by one byte's time in a stream,
 * by two if it brings its own control byte, and by three in a new message.
 */

#include "bus/board.h"

#define CONTROL_MORE	BIT(7)	/* Co: another control byte follows the next byte */
#define CONTROL_RAM	BIT(6)	/* RS */

#define PAIR_BYTES	2
#define MESSAGE_BYTES	3

/**
 * struct native - the bus to such a controller
 * @link: the way to the controller
 * @control: where in the queue the last control byte is; it has Co clear
 * @light: the light's own chip, or %NULL
 * @away: a message was refused, so nothing is sent until the next reset
 */
struct native {
	struct textlcd_link link;
	unsigned int control;
	struct textlcd_light_chip *light;
	bool away;
};

#define to_native(ptr) container_of(ptr, struct native, link.bus)

static int native_flush(struct textlcd_bus *bus)
{
	struct native *native = to_native(bus);
	int ret = textlcd_link_send(&native->link);

	if (ret)
		native->away = true;
	return ret;
}

static int native_reset(struct textlcd_bus *bus)
{
	to_native(bus)->away = false;
	return native_flush(bus);
}

static int native_write(struct textlcd_bus *bus, const struct textlcd_pulse *pulse, u8 byte)
{
	struct native *native = to_native(bus);
	struct textlcd_link *link = &native->link;
	unsigned int room = link->capacity - link->length;
	bool streaming = link->length > native->control + PAIR_BYTES;
	u8 *control = &link->queue[native->control];
	int ret;

	if (native->away)
		return -EIO;

	/* Only text is streamed: a stream can be ended only by ending the message. */
	if (link->length && room && pulse->ram && *control == CONTROL_RAM &&
	    pulse->after_ns <= link->byte_ns) {
		link->queue[link->length++] = byte;
		return 0;
	}

	if (link->length && room >= PAIR_BYTES && !streaming &&
	    pulse->after_ns <= PAIR_BYTES * link->byte_ns) {
		*control |= CONTROL_MORE;
	} else {
		ret = native_flush(bus);
		if (ret)
			return ret;
		textlcd_bus_wait(bus, bus->pulse_end, pulse->after_ns -
				 min(pulse->after_ns, MESSAGE_BYTES * link->byte_ns));
	}
	native->control = link->length;
	link->queue[link->length++] = pulse->ram ? CONTROL_RAM : 0;
	link->queue[link->length++] = byte;
	return 0;
}

static int native_light(struct textlcd_bus *bus, u32 color)
{
	struct native *native = to_native(bus);
	int ret = native_flush(bus);

	if (ret || !native->light)
		return ret;
	/* A board that comes back is drawn anew, with its light. */
	if (native->away)
		return -EIO;

	textlcd_light_chip_set(native->light, color);
	return 0;
}

static const struct textlcd_bus_ops native_ops = {
	.reset = native_reset,
	.write = native_write,
	.flush = native_flush,
	.light = native_light,
};

static int native_init(struct textlcd_link *link)
{
	link->bus.ops = &native_ops;
	link->bus.width = BITS_PER_BYTE;
	link->bus.chips = 1;
	return 0;
}

static int aip31068_start(struct textlcd_bus *bus)
{
	struct native *native = to_native(bus);

	native->light = devm_textlcd_light_chip_create(native->link.client);
	bus->has_color = native->light;
	return PTR_ERR_OR_ZERO(native->light);
}

const struct textlcd_board textlcd_aip31068_board = {
	.controller = "icore,aip31068",
	.takes = TEXTLCD_TAKES_LIGHT_CHIP,
	.size = sizeof(struct native),
	.init = native_init,
	.start = aip31068_start,
};

const struct textlcd_board textlcd_st7032i_board = {
	.controller = "sitronix,st7032i",
	.size = sizeof(struct native),
	.init = native_init,
};

const struct textlcd_board textlcd_us2066_board = {
	.controller = "wisechip,us2066",
	.size = sizeof(struct native),
	.init = native_init,
};
