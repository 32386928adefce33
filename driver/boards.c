// SPDX-License-Identifier: GPL-2.0
/* The I2C driver, and the boards that it knows. */

#include <linux/ctype.h>
#include <linux/module.h>

#include "bus/board.h"
#include "compat.h"
#include "driver.h"

#define OF_ID(board, string, ...) { .compatible = string, .data = &textlcd_##board##_board },
static const struct of_device_id board_of_match[] = {
	TEXTLCD_BOARDS(OF_ID)
	{ }
};
MODULE_DEVICE_TABLE(of, board_of_match);

/*
 * With no node, the name that is written to new_device has to tell everything:
 * the board, the size, and a backpack's pins or the address of a light.
 */
#define ID(size, prefix, board) { prefix size, (kernel_ulong_t)&textlcd_##board##_board },
#define BOARD_IDS(board, compatible, address, prefix, SIZES, ...) SIZES(ID, prefix, board)
#define BACKPACK_IDS(id, name, board, ...) TEXTLCD_BACKPACK_SIZES(ID, "lcd-" name "-", board)
#define LIGHT_IDS(address, ...) TEXTLCD_COMMON_SIZES(ID, "lcd-aip-" #address "-", aip31068)
static const struct i2c_device_id board_ids[] = {
	TEXTLCD_BOARDS(BOARD_IDS)
	TEXTLCD_BACKPACKS(BACKPACK_IDS)
	TEXTLCD_LIGHTS(LIGHT_IDS)
	LIGHT_IDS(00)
	{ }
};
MODULE_DEVICE_TABLE(i2c, board_ids);

static const struct {
	const char *name;
	unsigned int group;
} board_properties[] = {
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
static const struct textlcd_board *board_identify(struct i2c_client *client,
						  struct textlcd_known *known)
{
	const struct i2c_device_id *id = i2c_match_id(board_ids, client);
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

static int board_probe(struct i2c_client *client)
{
	struct textlcd_known known = { };
	const struct textlcd_board *board = board_identify(client, &known);
	struct device *dev = &client->dev;
	struct textlcd_link *link;
	unsigned int i;
	int ret;

	if (!board)
		return dev_err_probe(dev, -EINVAL,
				     "the name must give the size, as textlcd-20x4 does\n");

	for (i = 0; i < ARRAY_SIZE(board_properties); i++)
		if (!(board->takes & board_properties[i].group) &&
		    device_property_present(dev, board_properties[i].name))
			return dev_err_probe(dev, -EINVAL,
					     "%s must be left out: this board has no such choice\n",
					     board_properties[i].name);

	link = devm_kzalloc(dev, board->size, GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	link->bus.dev = dev;
	link->client = client;
	link->board = board;
	ret = textlcd_link_init(link);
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
	return IS_REACHABLE(CONFIG_INPUT) && board->read_keys ? devm_textlcd_keys_add(link) : 0;
}

static struct i2c_driver board_driver = {
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = board_of_match,
		.pm = pm_sleep_ptr(&textlcd_pm_ops),
	},
	.id_table = board_ids,
	.TEXTLCD_I2C_PROBE = board_probe,
};

int textlcd_boards_register(void)
{
	return i2c_add_driver(&board_driver);
}

void textlcd_boards_unregister(void)
{
	i2c_del_driver(&board_driver);
}
