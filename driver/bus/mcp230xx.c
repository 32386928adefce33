// SPDX-License-Identifier: GPL-2.0
/*
 * The MCP23008, and the MCP23017 of Adafruit's Pi Plate, which with BANK set is
 * two of them: port A has the keys and most of the light, port B the module.
 *
 * With SEQOP set the register pointer stands still, so a message is a stream of
 * bytes for one port. A chip that has restarted would spread that stream over
 * all its registers; it is verified first, and set up one register at a time.
 *
 * Other software expects IOCON as it is at power-on, so it is put back at the end.
 */

#include <linux/reboot.h>

#include "bus/board.h"

#define MCP_IODIR		0x00
#define MCP_IPOL		0x01
#define MCP_IOCON		0x05
#define MCP_GPPU		0x06
#define MCP_GPIO		0x09
#define MCP_OLAT		0x0a
#define MCP_PORT_B		0x10
#define MCP_IOCON_UNBANKED	0x0a

#define MCP_IOCON_BANK		BIT(7)
#define MCP_IOCON_SEQOP		BIT(5)

/* On port A. The three colours are lit when low; blue is pin 0 of port B. */
#define PLATE_KEYS		GENMASK(TEXTLCD_KEYS - 1, 0)
#define PLATE_SPARE_PIN		5
#define PLATE_RED		BIT(6)
#define PLATE_GREEN		BIT(7)

/* After so many failures in a row, the keys are left alone until the chip answers again. */
#define KEY_TRIES		4

/**
 * struct mcp - a bus on one of these chips
 * @expander: the module's port
 * @port_a: the plate's light, as levels on that port
 * @spare_light: the spare pin's mask, if a clone has its backlight there
 * @spare_active_low: and its polarity
 * @key_tries: readings of the keys that may still fail
 * @lock: keeps a reading of the keys from meeting the registers in the other bank
 * @reboot: restores IOCON at a shutdown
 */
struct mcp {
	struct textlcd_expander expander;
	u8 port_a;
	u8 spare_light;
	bool spare_active_low;
	atomic_t key_tries;
	struct mutex lock; /* see above */
	struct notifier_block reboot;
};

#define to_mcp(ptr) container_of(ptr, struct mcp, expander)

/* The number of @reg on the module's port. */
static u8 mcp_register(const struct textlcd_expander *expander, u8 reg)
{
	return expander->link.board->port_register - MCP_OLAT + reg;
}

static u8 mcp_iocon(const struct textlcd_expander *expander)
{
	return MCP_IOCON_SEQOP | (mcp_register(expander, 0) == MCP_PORT_B ? MCP_IOCON_BANK : 0);
}

static int mcp_verify(struct textlcd_expander *expander)
{
	int iocon = i2c_smbus_read_byte_data(expander->link.client, MCP_IOCON);

	if (iocon != mcp_iocon(expander))
		return iocon < 0 ? iocon : -EILSEQ;

	atomic_set(&to_mcp(expander)->key_tries, KEY_TRIES);
	return 0;
}

static int mcp_read(struct textlcd_expander *expander)
{
	return i2c_smbus_read_byte_data(expander->link.client, mcp_register(expander, MCP_GPIO));
}

/* The outputs are push-pull, and would fight the module. */
static int mcp_listen(struct textlcd_expander *expander, bool listen)
{
	u8 inputs = listen ? textlcd_data_pins(&expander->pins, 0x0f) : 0;

	return TEXTLCD_WRITE(expander->link.client, { mcp_register(expander, MCP_IODIR), inputs });
}

/* E goes low first and alone: the module then drives nothing, and latches nothing more. */
static int mcp_reset_port(struct textlcd_expander *expander)
{
	const struct i2c_client *client = expander->link.client;
	u8 base = mcp_register(expander, 0), enables = textlcd_enable_pins(&expander->pins);
	int inputs, latch;

	inputs = i2c_smbus_read_byte_data(client, base + MCP_IODIR);
	if (inputs < 0)
		return inputs;

	latch = i2c_smbus_read_byte_data(client, base + MCP_OLAT);
	if (latch < 0)
		return latch;

	return TEXTLCD_WRITE(client,
			     { base + MCP_OLAT, latch & ~enables },
			     { base + MCP_IODIR, inputs & ~enables },
			     { base + MCP_OLAT, expander->light_level },
			     { base + MCP_IODIR, 0 },
			     { base + MCP_IPOL, 0 },
			     { base + MCP_GPPU, 0 });
}

static int mcp23008_reset(struct textlcd_expander *expander)
{
	int ret = TEXTLCD_WRITE(expander->link.client, { MCP_IOCON, mcp_iocon(expander) });

	return ret ?: mcp_reset_port(expander);
}

static int plate_reset(struct textlcd_expander *expander)
{
	struct mcp *mcp = to_mcp(expander);
	int ret;

	mutex_lock(&mcp->lock);
	ret = TEXTLCD_WRITE(expander->link.client,
			    /* This clears BANK if it is set, and else only masks interrupts. */
			    { MCP_IOCON, 0 },
			    { MCP_IOCON_UNBANKED, mcp_iocon(expander) },
			    { MCP_IPOL, 0 },
			    { MCP_GPPU, PLATE_KEYS },
			    { MCP_OLAT, mcp->port_a },
			    { MCP_IODIR, ~(PLATE_RED | PLATE_GREEN | mcp->spare_light) & 0xff });
	atomic_set(&mcp->key_tries, ret ? 0 : KEY_TRIES);
	mutex_unlock(&mcp->lock);
	return ret ?: mcp_reset_port(expander);
}

/* The plate cannot dim. The brightest colour is on, and any that has half of its level. */
static bool plate_is_lit(u32 color, u8 level)
{
	return level && 2 * level >= max3(color >> 16, color >> 8 & 0xff, color & 0xff);
}

static void plate_mix_port_a(struct mcp *mcp, u32 color)
{
	mcp->port_a = (plate_is_lit(color, color >> 16) ? 0 : PLATE_RED) |
		      (plate_is_lit(color, color >> 8) ? 0 : PLATE_GREEN) |
		      (!color == mcp->spare_active_low ? mcp->spare_light : 0);
}

/* If this fails, the reset that follows sets port A. */
static bool plate_light(struct textlcd_expander *expander, u32 color)
{
	struct mcp *mcp = to_mcp(expander);

	plate_mix_port_a(mcp, color);
	if (!expander->port_lost)
		expander->port_lost = mcp_verify(expander) ||
			TEXTLCD_WRITE(expander->link.client, { MCP_OLAT, mcp->port_a });
	return plate_is_lit(color, color);
}

static int plate_sample_keys(struct mcp *mcp)
{
	int port;

	lockdep_assert_held(&mcp->lock);
	port = i2c_smbus_read_byte_data(mcp->expander.link.client, MCP_GPIO);
	if (port < 0)
		return port;
	if (!(~port & PLATE_KEYS))
		return 0;

	/* A chip that has restarted has another register there, which reads as all keys down. */
	return mcp_verify(&mcp->expander) ?: ~port & PLATE_KEYS;
}

static int plate_read_keys(struct textlcd_link *link)
{
	struct mcp *mcp = container_of(link, struct mcp, expander.link);
	int ret = -EIO;

	mutex_lock(&mcp->lock);
	if (atomic_dec_if_positive(&mcp->key_tries) >= 0)
		ret = plate_sample_keys(mcp);
	if (ret >= 0)
		atomic_set(&mcp->key_tries, KEY_TRIES);
	mutex_unlock(&mcp->lock);
	return ret;
}

/* The pins stay as they are, so that E does not float and a last message keeps its light. */
static void mcp_restore_iocon(void *data)
{
	struct mcp *mcp = data;

	mutex_lock(&mcp->lock);
	atomic_set(&mcp->key_tries, 0);
	TEXTLCD_WRITE(mcp->expander.link.client, { MCP_IOCON, 0 });
	mutex_unlock(&mcp->lock);
}

static int mcp_reboot(struct notifier_block *block, unsigned long event, void *unused)
{
	mcp_restore_iocon(container_of(block, struct mcp, reboot));
	return NOTIFY_DONE;
}

static int mcp_start(struct textlcd_bus *bus)
{
	struct mcp *mcp = container_of(bus, struct mcp, expander.link.bus);
	int ret;

	mutex_init(&mcp->lock);
	ret = devm_add_action(bus->dev, mcp_restore_iocon, mcp);
	if (ret)
		return ret;

	/* This must run after the notifier that shows the shutdown message. */
	mcp->reboot.priority = INT_MIN;
	mcp->reboot.notifier_call = mcp_reboot;
	return devm_register_reboot_notifier(bus->dev, &mcp->reboot);
}

static int plate_init(struct textlcd_link *link)
{
	struct mcp *mcp = container_of(link, struct mcp, expander.link);
	struct device *dev = link->bus.dev;
	u32 pin = 0;

	if (device_property_present(dev, "hit,backlight-pin")) {
		device_property_read_u32(dev, "hit,backlight-pin", &pin);
		if (pin != PLATE_SPARE_PIN)
			return dev_err_probe(dev, -EINVAL,
					     "hit,backlight-pin must be 5 on a plate, or left out\n");
		mcp->spare_light = BIT(pin);
	}
	mcp->spare_active_low = device_property_read_bool(dev, "hit,backlight-active-low");
	plate_mix_port_a(mcp, 0);
	link->bus.has_color = true;
	return textlcd_expander_init(link);
}

const struct textlcd_board textlcd_mcp23008_board = {
	.takes = TEXTLCD_TAKES_PINS | TEXTLCD_TAKES_LIGHT_PIN,
	.reads = I2C_FUNC_SMBUS_READ_BYTE_DATA,
	.size = sizeof(struct mcp),
	.init = textlcd_expander_init,
	.start = mcp_start,
	.pins = { .rs = BIT(1), .enable = { BIT(2) }, .light = BIT(7),
		  .data = { BIT(3), BIT(4), BIT(5), BIT(6) } },
	.port_register = MCP_OLAT,
	.reset = mcp23008_reset,
	.read = mcp_read,
	.listen = mcp_listen,
	.verify = mcp_verify,
};

const struct textlcd_board textlcd_plate_board = {
	.takes = TEXTLCD_TAKES_LIGHT_PIN,
	.reads = I2C_FUNC_SMBUS_READ_BYTE_DATA,
	.size = sizeof(struct mcp),
	.init = plate_init,
	.start = mcp_start,
	.read_keys = plate_read_keys,
	.pins = { .rs = BIT(7), .rw = BIT(6), .enable = { BIT(5) }, .light = BIT(0),
		  .data = { BIT(4), BIT(3), BIT(2), BIT(1) }, .light_active_low = true },
	.port_register = MCP_PORT_B + MCP_OLAT,
	.reset = plate_reset,
	.read = mcp_read,
	.listen = mcp_listen,
	.verify = mcp_verify,
	.light = plate_light,
};
