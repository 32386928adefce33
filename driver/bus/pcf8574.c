// SPDX-License-Identifier: GPL-2.0
/* The PCF8574: a port with no registers, whose pins are pulled down hard and up weakly. */

#include "bus/board.h"

static int pcf8574_read(struct textlcd_expander *expander)
{
	return i2c_smbus_read_byte(expander->link.client);
}

/*
 * The chip powers up with every pin high. E has to fall before R/W does (tAH),
 * but R/W must not be raised for that, so look at how the pins stand.
 */
static int pcf8574_reset(struct textlcd_expander *expander)
{
	int port = pcf8574_read(expander);

	if (port >= 0 && port & expander->pins.rw)
		port |= textlcd_data_pins(&expander->pins, 0x0f);
	return port;
}

const struct textlcd_board textlcd_pcf8574_board = {
	.takes = TEXTLCD_TAKES_PINS | TEXTLCD_TAKES_LIGHT_PIN,
	.reads = I2C_FUNC_SMBUS_READ_BYTE,
	.size = sizeof(struct textlcd_expander),
	.init = textlcd_expander_init,
	.pins = { .rs = BIT(0), .rw = BIT(1), .enable = { BIT(2) }, .light = BIT(3),
		  .data = { BIT(4), BIT(5), BIT(6), BIT(7) } },
	.reset = pcf8574_reset,
	.read = pcf8574_read,
};
