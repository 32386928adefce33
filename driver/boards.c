// SPDX-License-Identifier: GPL-2.0
/* The I2C driver, and the boards that it knows. */

#include <linux/ctype.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "bus/board.h"
#include "compat.h"
#include "device.h"
#include "drivers.h"
#include "user/keys.h"

static const struct of_device_id compatibles[] = {
	{ .compatible = "hit,hd44780-pcf8574", .data = &textlcd_pcf8574_board },
	{ .compatible = "hit,hd44780-mcp23008", .data = &textlcd_mcp23008_board },
	{ .compatible = "adafruit,rgb-lcd-plate", .data = &textlcd_plate_board },
	{ .compatible = "icore,aip31068", .data = &textlcd_aip31068_board },
	{ .compatible = "sitronix,st7032i", .data = &textlcd_st7032i_board },
	{ .compatible = "wisechip,us2066", .data = &textlcd_us2066_board },
	{ }
};
MODULE_DEVICE_TABLE(of, compatibles);

/*
 * With no node, the name that is written to new_device has to tell everything:
 * the board, the size, and a backpack's pins or the address of a light.
 */
#define NAME(name, board)	{ name, (kernel_ulong_t)&textlcd_##board##_board }
#define LIST(...)		__VA_ARGS__
#define TWO_SIZES(prefix, board) LIST(NAME(prefix "16x2", board), NAME(prefix "20x4", board))
#define SEVEN_SIZES(prefix, board) \
	LIST(TWO_SIZES(prefix, board), NAME(prefix "8x2", board), NAME(prefix "16x4", board), \
	     NAME(prefix "20x2", board), NAME(prefix "24x2", board), NAME(prefix "40x2", board))

static const struct i2c_device_id names[] = {
	SEVEN_SIZES("textlcd-", pcf8574),
	NAME("textlcd-8x1", pcf8574),
	NAME("textlcd-12x2", pcf8574),
	NAME("textlcd-16x1", pcf8574),
	NAME("textlcd-16x1-split", pcf8574),
	NAME("textlcd-20x1", pcf8574),
	NAME("textlcd-24x1", pcf8574),
	NAME("textlcd-40x1", pcf8574),
	SEVEN_SIZES("lcd-robot-", pcf8574),
	SEVEN_SIZES("lcd-mjkdz-", pcf8574),
	SEVEN_SIZES("lcd-lcdxio-", pcf8574),
	SEVEN_SIZES("lcd-joy-it-", pcf8574),
	SEVEN_SIZES("lcd-mcp23008-", mcp23008),
	SEVEN_SIZES("lcd-wide-hk-", mcp23008),
	SEVEN_SIZES("lcd-jeelabs-", mcp23008),
	SEVEN_SIZES("lcd-elecfreaks-", mcp23008),
	TWO_SIZES("lcd-plate-", plate),
	TWO_SIZES("lcd-aip31068-", aip31068),
	TWO_SIZES("lcd-aip-62-", aip31068),
	TWO_SIZES("lcd-aip-60-", aip31068),
	TWO_SIZES("lcd-aip-30-", aip31068),
	TWO_SIZES("lcd-aip-6b-", aip31068),
	TWO_SIZES("lcd-aip-2d-", aip31068),
	TWO_SIZES("lcd-aip-00-", aip31068),
	NAME("lcd-st7032i-8x2", st7032i),
	NAME("lcd-st7032i-16x2", st7032i),
	NAME("lcd-st7032i-20x2", st7032i),
	TWO_SIZES("lcd-us2066-", us2066),
	NAME("lcd-us2066-20x2", us2066),
	{ }
};
MODULE_DEVICE_TABLE(i2c, names);

static const struct {
	const char *name;
	unsigned int group;
} properties[] = {
	{ "hit,rs-pin", TEXTLCD_TAKES_PINS },
	{ "hit,rw-pin", TEXTLCD_TAKES_PINS },
	{ "hit,enable-pins", TEXTLCD_TAKES_PINS },
	{ "hit,data-pins", TEXTLCD_TAKES_PINS },
	{ "hit,backlight-pin", TEXTLCD_TAKES_LIGHT_PIN },
	{ "hit,backlight-active-low", TEXTLCD_TAKES_LIGHT_PIN },
	{ "hit,light-address", TEXTLCD_TAKES_LIGHT_CHIP },
	{ "led-max-microamp", TEXTLCD_TAKES_LIGHT_CHIP },
};

/* Returns NULL for a bare name such as "us2066", which the I2C core matches too. */
static const struct textlcd_board *identify(struct i2c_client *client, struct textlcd_known *known)
{
	const struct i2c_device_id *id = i2c_match_id(names, client);
	const char *size;

	if (!id)
		return device_get_match_data(&client->dev);

	size = strrchr(id->name, 'x');
	while (isdigit(size[-1]))
		size--;
	if (sscanf(size, "%ux%u", &known->columns, &known->rows) != 2)
		return NULL;

	known->split_row = strstr(size, "-split");
	return (const struct textlcd_board *)id->driver_data;
}

static int check_properties(struct device *dev, const struct textlcd_board *board)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(properties); i++)
		if (!(board->takes & properties[i].group) &&
		    device_property_present(dev, properties[i].name))
			return dev_err_probe(dev, -EINVAL,
					     "%s must be left out: this board has no such choice\n",
					     properties[i].name);
	return 0;
}

static int board_probe(struct i2c_client *client)
{
	struct textlcd_known known = { };
	const struct textlcd_board *board = identify(client, &known);
	struct device *dev = &client->dev;
	struct textlcd_link *link;
	int ret;

	if (!board)
		return dev_err_probe(dev, -EINVAL,
				     "the name must give the size, as textlcd-20x4 does\n");

	ret = check_properties(dev, board);
	if (ret)
		return ret;

	link = devm_kzalloc(dev, board->size, GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	ret = textlcd_link_init(link, client, board->message_bytes, board->reads);
	if (ret)
		return ret;

	ret = board->init(link);
	if (ret)
		return ret;

	known.compatible = board->controller;
	ret = devm_textlcd_add(&link->bus, &known, board->start);
	if (ret)
		return ret;

	dev_info(dev, "I2C messages of up to %u bytes, at least %u ns a byte\n", link->capacity,
		 link->byte_ns);
	return board->read_keys ? devm_textlcd_keys_add(link, board) : 0;
}

static struct i2c_driver board_driver = {
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = compatibles,
		.pm = pm_sleep_ptr(&textlcd_pm_ops),
	},
	.id_table = names,
	.TEXTLCD_I2C_PROBE = board_probe,
};

int textlcd_boards_init(void)
{
	return i2c_add_driver(&board_driver);
}

void textlcd_boards_exit(void)
{
	i2c_del_driver(&board_driver);
}
