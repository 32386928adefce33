// SPDX-License-Identifier: GPL-2.0
/* Which pin of an expander each signal is on, as a node or a device's name says. */

#include "bus/board.h"

#define PORT_PINS	8
#define DATA_LINES	TEXTLCD_EXPANDER_LINES

#define RS(pin)			.rs = BIT(pin),
#define RW(pin)			.rw = BIT(pin),
#define E(pin)			.enable = { BIT(pin) },
#define DATA(a, b, c, d)	.data = { BIT(a), BIT(b), BIT(c), BIT(d) },
#define LIGHT(pin)		.light = BIT(pin),
#define ACTIVE_LOW		.light_active_low = true,
#define BACKPACK(id, name, board, looks, pins, ...) { "lcd-" name "-", { pins } },

static const struct {
	const char *prefix;
	struct textlcd_pinmap pins;
} backpacks[] = { TEXTLCD_BACKPACKS(BACKPACK) };

/* A signal: its property, how many pins it has, and its place in the map. */
struct signal {
	const char *property;
	u8 least;
	u8 most;
	u8 offset;
	bool optional;
};

static const struct signal signals[] = {
	{ "hit,rs-pin", 1, 1, offsetof(struct textlcd_pinmap, rs) },
	{ "hit,enable-pins", 1, TEXTLCD_MAX_CHIPS, offsetof(struct textlcd_pinmap, enable) },
	{ "hit,data-pins", DATA_LINES, DATA_LINES, offsetof(struct textlcd_pinmap, data) },
	{ "hit,rw-pin", 1, 1, offsetof(struct textlcd_pinmap, rw), true },
	{ "hit,backlight-pin", 1, 1, offsetof(struct textlcd_pinmap, light), true },
};

static int pinmap_read_signal(struct device *dev, const struct signal *signal, const u8 *usual,
			      u8 *masks, const char *owners[PORT_PINS])
{
	bool given = device_property_present(dev, signal->property);
	int i, count = given ? device_property_count_u32(dev, signal->property) : signal->least;
	u32 pins[DATA_LINES];

	if (!given && !usual[0])
		return 0;
	if (count < signal->least || count > signal->most ||
	    (given && device_property_read_u32_array(dev, signal->property, pins, count)))
		return dev_err_probe(dev, -EINVAL, "%s must have %s%u pin numbers\n",
				     signal->property, signal->least < signal->most ? "1 or " : "",
				     signal->most);

	for (i = 0; i < count; i++) {
		u32 pin = given ? pins[i] : __ffs(usual[i]);

		if (pin >= PORT_PINS)
			return dev_err_probe(dev, -EINVAL, "%s: pin %u must be 0 to 7\n",
					     signal->property, pin);
		if (!owners[pin]) {
			masks[i] = BIT(pin);
			owners[pin] = signal->property;
		} else if (given || !signal->optional) {
			return dev_err_probe(dev, -EINVAL, "%s and %s must not share pin %u\n",
					     owners[pin], signal->property, pin);
		}
	}
	return 0;
}

/*
 * Read and check the pins of a backpack. Those that the node gives go first, so that
 * R/W and the light yield their usual pins. Returns 0, or -EINVAL after logging one line.
 */
int textlcd_pinmap_read(struct textlcd_expander *expander)
{
	const struct textlcd_link *link = &expander->link;
	struct textlcd_pinmap usual = link->board->pins, *pins = &expander->pins;
	const char *owners[PORT_PINS] = {};
	struct device *dev = link->bus.dev;
	const struct signal *signal;
	int i, given, ret;

	for (i = 0; i < ARRAY_SIZE(backpacks); i++)
		if (strstarts(link->client->name, backpacks[i].prefix))
			usual = backpacks[i].pins;
	usual.rw = usual.rw ?: link->board->pins.rw;
	usual.light = usual.light ?: link->board->pins.light;

	pins->light_active_low = usual.light_active_low ||
				 device_property_read_bool(dev, "hit,backlight-active-low");

	for (given = 1; given >= 0; given--) {
		for (signal = signals; signal < signals + ARRAY_SIZE(signals); signal++) {
			if (device_property_present(dev, signal->property) != given)
				continue;
			ret = pinmap_read_signal(dev, signal, (u8 *)&usual + signal->offset,
						 (u8 *)pins + signal->offset, owners);
			if (ret)
				return ret;
		}
	}
	return 0;
}
