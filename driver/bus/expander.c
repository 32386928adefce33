// SPDX-License-Identifier: GPL-2.0
/*
 * Pulses on the port of an I2C expander.
 *
 * Each byte of a message reaches the pins as it is acknowledged, so pulses are
 * queued as bytes and the I2C clock does the timing. A byte outlasts every
 * setup and hold time; a longer wait is the same byte sent again.
 */

#include "bus/board.h"

/* A wait that would take more bytes than this frees the bus and sleeps. */
#define LONGEST_PADDING	12

/* After a pause this long, the chip may have restarted, and is verified before a message. */
#define IDLE_MS		20

#define to_expander(ptr) container_of(ptr, struct textlcd_expander, link.bus)

static int expander_send(struct textlcd_expander *expander)
{
	int ret = textlcd_link_send(&expander->link);

	if (ret)
		expander->port_lost = true;
	return ret;
}

static int expander_queue_byte(struct textlcd_expander *expander, u8 port)
{
	struct textlcd_link *link = &expander->link;
	int ret;

	if (expander->port_lost)
		return -EIO;

	if (link->length == link->capacity) {
		ret = expander_send(expander);
		if (ret)
			return ret;
	}
	if (!link->length && link->board->verify &&
	    ktime_ms_delta(ktime_get(), link->bus.pulse_end) >= IDLE_MS) {
		ret = link->board->verify(expander);
		expander->port_lost = ret;
		if (ret)
			return ret;
	}
	if (!link->length && link->board->port_register)
		link->queue[link->length++] = link->board->port_register;

	expander->port = port;
	link->queue[link->length++] = port | expander->light_level;
	return 0;
}

/* A change of the pins is repeated until the edge delay is over. One byte usually covers it. */
static int expander_queue_port(struct textlcd_expander *expander, u8 port)
{
	const struct textlcd_link *link = &expander->link;
	s64 left_ns = port != expander->port ? link->bus.edge_ns : 0;
	int ret;

	do {
		ret = expander_queue_byte(expander, port);
		left_ns -= link->byte_ns;
	} while (!ret && left_ns > 0);
	return ret;
}

u8 textlcd_data_pins(const struct textlcd_pinmap *pins, u8 lines)
{
	unsigned int i;
	u8 port = 0;

	for (i = 0; i < TEXTLCD_EXPANDER_LINES; i++)
		if (lines & BIT(i))
			port |= pins->data[i];
	return port;
}

/* Queue everything up to a rise of E, @rise_ns after the last fall. @port has the other pins. */
static int expander_raise_e(struct textlcd_expander *expander, const struct textlcd_pulse *pulse,
			    u32 rise_ns, u8 port)
{
	struct textlcd_link *link = &expander->link;
	unsigned int bytes = DIV_ROUND_UP(rise_ns, link->byte_ns);
	int ret;

	if (pulse->ram)
		port |= expander->pins.rs;

	if (bytes > LONGEST_PADDING || !link->length) {
		ret = expander_send(expander);
		if (ret)
			return ret;
		/* The address and the byte itself pass before E rises. */
		textlcd_bus_wait(&link->bus, link->bus.pulse_end,
				 rise_ns - min(rise_ns, 2 * link->byte_ns));
		bytes = 0;
	}
	/* tAS: RS and R/W must not change in the byte that raises E. */
	if ((port ^ expander->port) & (expander->pins.rs | expander->pins.rw))
		bytes = max(bytes, 2U);

	for (; bytes > 1; bytes--) {
		ret = expander_queue_port(expander, port);
		if (ret)
			return ret;
	}
	return expander_queue_port(expander, port | expander->pins.enable[pulse->chip]);
}

/* Queue a fall of those of @pins that are high. */
static int expander_lower(struct textlcd_expander *expander, u8 pins)
{
	if (!(expander->port & pins))
		return 0;
	return expander_queue_port(expander, expander->port & ~pins);
}

static int expander_listen(struct textlcd_expander *expander, bool listen)
{
	int ret;

	if (!expander->link.board->listen || expander->listening == listen)
		return 0;
	if (expander->port_lost)
		return -EIO;

	ret = expander_send(expander);
	if (ret)
		return ret;

	ret = expander->link.board->listen(expander, listen);
	expander->port_lost = ret;
	expander->listening = listen;
	return ret;
}

static int expander_flush(struct textlcd_bus *bus)
{
	struct textlcd_expander *expander = to_expander(bus);
	int ret;

	/* E is high here only after an error. */
	ret = expander_lower(expander, textlcd_enable_pins(&expander->pins));
	if (ret)
		return ret;

	ret = expander_lower(expander, expander->pins.rw);
	if (ret)
		return ret;

	ret = expander_send(expander);
	if (ret)
		return ret;

	return expander_listen(expander, false);
}

static int expander_write(struct textlcd_bus *bus, const struct textlcd_pulse *pulse, u8 lines)
{
	struct textlcd_expander *expander = to_expander(bus);
	/* It is the fall that latches, a byte after the rise. */
	u32 rise_ns = pulse->after_ns - min(pulse->after_ns, expander->link.byte_ns);
	int ret;

	if (expander->listening) {
		ret = expander_flush(bus);
		if (ret)
			return ret;
	}

	ret = expander_raise_e(expander, pulse, rise_ns, textlcd_data_pins(&expander->pins, lines));
	if (ret)
		return ret;

	return expander_lower(expander, expander->pins.enable[pulse->chip]);
}

static int expander_read(struct textlcd_bus *bus, const struct textlcd_pulse *pulse)
{
	struct textlcd_expander *expander = to_expander(bus);
	/* A PCF8574's pin that is written high is only pulled up, and so is an input. */
	u8 released = expander->pins.rw | textlcd_data_pins(&expander->pins, 0x0f);
	int ret, port, lines = 0;
	unsigned int i;

	ret = expander_listen(expander, true);
	if (ret)
		return ret;

	ret = expander_raise_e(expander, pulse, pulse->after_ns, released);
	if (ret)
		return ret;

	ret = expander_send(expander);
	if (ret)
		return ret;

	port = expander->link.board->read(expander);
	if (port < 0)
		return port;

	for (i = 0; i < TEXTLCD_EXPANDER_LINES; i++)
		if (port & expander->pins.data[i])
			lines |= BIT(i);

	ret = expander_lower(expander, expander->pins.enable[pulse->chip]);
	return ret ? ret : lines;
}

static int expander_reset(struct textlcd_bus *bus)
{
	struct textlcd_expander *expander = to_expander(bus);
	int port, ret = expander_send(expander);

	if (ret)
		return ret;

	port = expander->link.board->reset(expander);
	expander->port_lost = port < 0;
	if (port < 0)
		return port;

	expander->listening = false;
	/* The reset may have lowered E, so the next pulse has to wait as after any other. */
	bus->pulse_end = ktime_get();
	expander->port = port | textlcd_enable_pins(&expander->pins);

	/* A pin that is held low reads so, whatever was written: write them all. */
	ret = expander_lower(expander, expander->pins.light | textlcd_enable_pins(&expander->pins));
	if (ret)
		return ret;

	return expander_flush(bus);
}

static int expander_light(struct textlcd_bus *bus, u32 color)
{
	struct textlcd_expander *expander = to_expander(bus);
	bool on = color;

	if (expander->link.board->light)
		on = expander->link.board->light(expander, color);
	expander->light_level = on != expander->pins.light_active_low ? expander->pins.light : 0;
	return expander_queue_port(expander, expander->port);
}

static const struct textlcd_bus_ops expander_ops = {
	.reset = expander_reset,
	.write = expander_write,
	.read = expander_read,
	.flush = expander_flush,
	.light = expander_light,
};

int textlcd_expander_init(struct textlcd_link *link)
{
	struct textlcd_expander *expander = to_expander(&link->bus);
	struct textlcd_pinmap *pins = &expander->pins;
	int ret = 0;

	if (link->board->takes & TEXTLCD_TAKES_PINS)
		ret = textlcd_pinmap_read(expander);
	else
		*pins = link->board->pins;

	expander->light_level = pins->light_active_low ? pins->light : 0;
	link->bus.ops = &expander_ops;
	link->bus.width = TEXTLCD_EXPANDER_LINES;
	link->bus.chips = pins->enable[1] ? 2 : 1;
	link->bus.has_rw = pins->rw;
	return ret;
}
