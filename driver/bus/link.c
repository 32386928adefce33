// SPDX-License-Identifier: GPL-2.0
/* Messages to a chip on I2C, by whatever means its adapter has. */

#include <linux/property.h>

#include "bus/board.h"

#define CLOCKS_PER_BYTE	9

/* These chips cannot tell an SMBus command byte from the first byte of a plain message. */
static int link_write(const struct i2c_client *client, const u8 *bytes, unsigned int length)
{
	int ret;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		ret = i2c_master_send(client, bytes, length);
		if (ret < 0)
			return ret;
		return ret == length ? 0 : -EIO;
	}
	if (length == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return i2c_smbus_write_i2c_block_data(client, bytes[0], length - 1, bytes + 1);
	return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);
}

/* Write each register in a message of its own, and stop at the first error. */
int textlcd_write_registers(const struct i2c_client *client,
			    const struct textlcd_register *registers, size_t count)
{
	int ret = 0;

	for (; count && !ret; count--, registers++)
		ret = link_write(client, (u8[]){ registers->number, registers->value }, 2);
	return ret;
}

/* Send the queue, if there is anything in it. */
int textlcd_link_send(struct textlcd_link *link)
{
	int ret;

	if (!link->length)
		return 0;

	ret = link_write(link->client, link->queue, link->length);
	link->length = 0;
	link->bus.pulse_end = ktime_get();
	return ret;
}

static unsigned int link_longest_message(struct i2c_adapter *adapter)
{
	unsigned int length = 0;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C) ||
	    i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		length = TEXTLCD_LONGEST_MESSAGE;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		length = 2;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE))
		length = 1;

	if (adapter->quirks && adapter->quirks->max_write_len)
		length = min_t(unsigned int, length, adapter->quirks->max_write_len);
	return length;
}

static u32 link_byte_ns(struct i2c_adapter *adapter)
{
	struct i2c_adapter *parent;
	u32 hz = 0;

	/* Behind a multiplexer, the clock is that of the root adapter. */
	while ((parent = i2c_parent_is_i2c_adapter(adapter)))
		adapter = parent;

	/* To guess too fast costs padding; to guess too slow would lose text. */
	device_property_read_u32(&adapter->dev, "clock-frequency", &hz);
	hz = clamp_t(u32, hz ?: I2C_MAX_FAST_MODE_FREQ, 1000, I2C_MAX_HIGH_SPEED_MODE_FREQ);
	return NSEC_PER_SEC / hz * CLOCKS_PER_BYTE;
}

/* Find out what the adapter can do. Returns 0, or -EOPNOTSUPP after logging one line. */
int textlcd_link_init(struct textlcd_link *link)
{
	struct i2c_adapter *adapter = link->client->adapter;
	const struct textlcd_board *board = link->board;
	/* A register's number or a control byte has to go in the same message as its data. */
	unsigned int shortest = board->port_register || board->controller ? 2 : 1;

	link->byte_ns = link_byte_ns(adapter);
	link->capacity = link_longest_message(adapter);
	if (link->capacity < shortest ||
	    !(i2c_check_functionality(adapter, I2C_FUNC_I2C) ||
	      i2c_check_functionality(adapter, board->reads)))
		return dev_err_probe(link->bus.dev, -EOPNOTSUPP,
				     "the I2C adapter cannot send the messages that this board needs\n");
	return 0;
}
