/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_BOARD_H
#define TEXTLCD_BOARD_H

#include <linux/bits.h>

#include "bus/link.h"

/* Groups of properties that only some boards take. */
#define TEXTLCD_TAKES_PINS		BIT(0)
#define TEXTLCD_TAKES_LIGHT_PIN		BIT(1)
#define TEXTLCD_TAKES_LIGHT_CHIP	BIT(2)

enum textlcd_key {
	TEXTLCD_KEY_SELECT,
	TEXTLCD_KEY_RIGHT,
	TEXTLCD_KEY_DOWN,
	TEXTLCD_KEY_UP,
	TEXTLCD_KEY_LEFT,
	TEXTLCD_KEYS
};

/**
 * struct textlcd_board - one kind of I2C board
 * @controller: the compatible of its controller, or %NULL if it may have any
 * @takes: the TEXTLCD_TAKES_ groups that its node may have
 * @message_bytes: the adapter must be able to send a message of this length
 * @reads: and to do these I2C_FUNC_SMBUS_ reads
 * @size: of the board's own structure, which starts with a &struct textlcd_link
 * @init: read the board's properties and describe its bus. It sends and registers
 *	nothing, and logs one line if it fails.
 * @start: optional; see devm_textlcd_add()
 * @read_keys: optional; returns a bit for each &enum textlcd_key that is down, or
 *	an error. Any task may call it.
 */
struct textlcd_board {
	const char *controller;
	unsigned int takes;
	unsigned int message_bytes;
	u32 reads;
	size_t size;
	int (*init)(struct textlcd_link *link);
	int (*start)(struct textlcd_bus *bus);
	int (*read_keys)(struct textlcd_link *link);
};

extern const struct textlcd_board textlcd_pcf8574_board, textlcd_mcp23008_board,
	textlcd_plate_board, textlcd_aip31068_board, textlcd_st7032i_board, textlcd_us2066_board;

#endif
