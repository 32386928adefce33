/* SPDX-License-Identifier: GPL-2.0 */
/* I2C boards: port expanders, and controllers that speak I2C themselves. */
#ifndef TEXTLCD_BOARD_H
#define TEXTLCD_BOARD_H

#include <linux/i2c.h>

#include "bus/board_list.h"
#include "bus/bus.h"
#include "tables/tables.h"

/* Other devices get the bus between messages: after 3 ms at 100 kHz. */
#define TEXTLCD_LONGEST_MESSAGE		32
#define TEXTLCD_EXPANDER_LINES		4
#define TEXTLCD_KEYS			5

/* Groups of properties that only some boards take. */
#define TEXTLCD_TAKES_PINS		BIT(0)
#define TEXTLCD_TAKES_LIGHT_PIN		BIT(1)
#define TEXTLCD_TAKES_LIGHT_CHIP	BIT(2)

/**
 * struct textlcd_link - a bus whose pulses are bytes in I2C messages
 * @bus: what the controller sees
 * @client: the chip
 * @board: its kind
 * @byte_ns: least time that a byte takes on the wire
 * @capacity: longest message that the adapter takes
 * @length: bytes in @queue
 * @queue: the next message
 */
struct textlcd_link {
	struct textlcd_bus bus;
	struct i2c_client *client;
	const struct textlcd_board *board;
	u32 byte_ns;
	unsigned int capacity;
	unsigned int length;
	u8 queue[TEXTLCD_LONGEST_MESSAGE];
};

/* Each signal as a mask of an expander's port; 0 if it is not wired. */
struct textlcd_pinmap {
	u8 rs;
	u8 rw;
	u8 light;
	u8 enable[TEXTLCD_MAX_CHIPS];
	u8 data[TEXTLCD_EXPANDER_LINES];
	bool light_active_low;
};

/**
 * struct textlcd_expander - a bus on one port of an I2C expander
 * @link: the way to it
 * @pins: how it is wired
 * @light_level: the light's bit of every byte
 * @port: the last byte queued, without the light
 * @port_lost: a message was cut short, so only a reset may send the next
 * @listening: the data pins may be inputs
 */
struct textlcd_expander {
	struct textlcd_link link;
	struct textlcd_pinmap pins;
	u8 light_level;
	u8 port;
	bool port_lost;
	bool listening;
};

/**
 * struct textlcd_board - one kind of I2C board; the members from @pins on are an expander's
 * @controller: the compatible of its controller, or %NULL if it may have any
 * @takes: the TEXTLCD_TAKES_ groups that its node may have
 * @reads: the I2C_FUNC_SMBUS_ reads that it needs
 * @size: of the board's own structure, which starts with a &struct textlcd_link
 * @init: read the board's properties and describe its bus; send and register nothing
 * @start: optional; see devm_textlcd_add()
 * @read_keys: optional; returns a bit for each key that is down, or an error. Any
 *	task may call it.
 * @pins: the usual wiring
 * @port_register: starts each message, unless it is 0
 * @reset: make the chip fit for messages, from any state. Returns how its port
 *	stands, or an error.
 * @read: returns the levels on the port, or an error
 * @listen: optional; make the data pins inputs, or outputs again
 * @verify: optional; fail if the chip has lost what @reset gave it
 * @light: optional; set what the light has beside the port. Returns whether its pin
 *	on the port is to be lit.
 */
struct textlcd_board {
	const char *controller;
	unsigned int takes;
	u32 reads;
	size_t size;
	int (*init)(struct textlcd_link *link);
	int (*start)(struct textlcd_bus *bus);
	int (*read_keys)(struct textlcd_link *link);

	struct textlcd_pinmap pins;
	u8 port_register;
	int (*reset)(struct textlcd_expander *expander);
	int (*read)(struct textlcd_expander *expander);
	int (*listen)(struct textlcd_expander *expander, bool listen);
	int (*verify)(struct textlcd_expander *expander);
	bool (*light)(struct textlcd_expander *expander, u32 color);
};

extern const struct textlcd_board textlcd_pcf8574_board, textlcd_mcp23008_board,
	textlcd_plate_board, textlcd_aip31068_board, textlcd_st7032i_board, textlcd_us2066_board;

/* link.c */
struct textlcd_register {
	u8 number;
	u8 value;
};

int textlcd_link_init(struct textlcd_link *link);
int textlcd_link_send(struct textlcd_link *link);
int textlcd_write_registers(const struct i2c_client *client,
			    const struct textlcd_register *registers, size_t count);

/* Takes pairs such as { MCP_IOCON, 0 }. */
#define TEXTLCD_WRITE(client, ...) ({						\
	const struct textlcd_register __steps[] = { __VA_ARGS__ };		\
	textlcd_write_registers(client, __steps, ARRAY_SIZE(__steps));		\
})

/* expander.c and pinmap.c */
int textlcd_expander_init(struct textlcd_link *link);
int textlcd_pinmap_read(struct textlcd_expander *expander);
u8 textlcd_data_pins(const struct textlcd_pinmap *pins, u8 lines);

static inline u8 textlcd_enable_pins(const struct textlcd_pinmap *pins)
{
	return pins->enable[0] | pins->enable[1];
}

/* light_chip.c */
struct textlcd_light_chip *devm_textlcd_light_chip_create(struct i2c_client *display);
void textlcd_light_chip_set(const struct textlcd_light_chip *light, u32 color);

#endif
