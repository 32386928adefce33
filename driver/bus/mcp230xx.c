// SPDX-License-Identifier: GPL-2.0
/*
 * The MCP23008, and the MCP23017 of Adafruit's Pi Plate, which with BANK set is
 * two of them: port A has the keys and most of the light, port B the module.
 *
 * With SEQOP set the register pointer stands still, so a message is a stream of
 * bytes for one port. A chip that has restarted would spread that stream over
 * all its registers; it is looked at first, and set up one register at a time.
 *
 * Other software expects IOCON as it is at power-on, so it is put back at the end.
 */

#include <linux/atomic.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/reboot.h>

#include "bus/board.h"
#include "bus/expander.h"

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
 * @base: of that port's registers
 * @iocon: what IOCON has to hold
 * @port_a: the plate's light, as levels on that port
 * @spare_light: the spare pin's mask, if a clone has its backlight there
 * @spare_active_low: and its polarity
 * @key_tries: readings of the keys that may still fail
 * @lock: keeps a reading of the keys from meeting the registers in the other bank
 * @reboot: tells of a shutdown
 */
struct mcp {
	struct textlcd_expander expander;
	u8 base;
	u8 iocon;
	u8 port_a;
	u8 spare_light;
	bool spare_active_low;
	atomic_t key_tries;
	struct mutex lock; /* see above */
	struct notifier_block reboot;
};

static struct mcp *to_mcp(struct textlcd_expander *expander)
{
	return container_of(expander, struct mcp, expander);
}

static int mcp_get(struct mcp *mcp, u8 reg)
{
	return i2c_smbus_read_byte_data(mcp->expander.link.client, reg);
}

static int mcp_set(struct mcp *mcp, u8 reg, u8 value)
{
	return textlcd_link_write_register(mcp->expander.link.client, reg, value);
}

static int mcp_verify(struct textlcd_expander *expander)
{
	struct mcp *mcp = to_mcp(expander);
	int iocon = mcp_get(mcp, MCP_IOCON);

	if (iocon < 0)
		return iocon;
	if (iocon != mcp->iocon)
		return -EILSEQ;

	atomic_set(&mcp->key_tries, KEY_TRIES);
	return 0;
}

static int mcp_read(struct textlcd_expander *expander)
{
	struct mcp *mcp = to_mcp(expander);

	return mcp_get(mcp, mcp->base + MCP_GPIO);
}

/* The outputs are push-pull, and would fight the module. */
static int mcp_listen(struct textlcd_expander *expander, bool listen)
{
	struct mcp *mcp = to_mcp(expander);

	return mcp_set(mcp, mcp->base + MCP_IODIR,
		       listen ? textlcd_expander_data_pins(expander, 0x0f) : 0);
}

/* E goes low first and alone: the module then drives nothing, and latches nothing more. */
static int write_port(struct mcp *mcp, u8 inputs, u8 latch)
{
	const struct textlcd_expander *expander = &mcp->expander;
	const struct textlcd_register steps[] = {
		{ mcp->base + MCP_OLAT, latch & ~textlcd_expander_enables(expander) },
		{ mcp->base + MCP_IODIR, inputs & ~textlcd_expander_enables(expander) },
		{ mcp->base + MCP_OLAT, expander->light_level },
		{ mcp->base + MCP_IODIR, 0 },
		{ mcp->base + MCP_IPOL, 0 },
		{ mcp->base + MCP_GPPU, 0 },
	};

	return textlcd_link_write_registers(expander->link.client, steps, ARRAY_SIZE(steps));
}

static int set_up_port(struct mcp *mcp)
{
	int inputs, latch;

	inputs = mcp_get(mcp, mcp->base + MCP_IODIR);
	if (inputs < 0)
		return inputs;

	latch = mcp_get(mcp, mcp->base + MCP_OLAT);
	if (latch < 0)
		return latch;

	return write_port(mcp, inputs, latch);
}

static int mcp23008_reset(struct textlcd_expander *expander)
{
	struct mcp *mcp = to_mcp(expander);
	int ret = mcp_set(mcp, MCP_IOCON, mcp->iocon);

	if (ret)
		return ret;

	return set_up_port(mcp);
}

static int plate_reset(struct textlcd_expander *expander)
{
	struct mcp *mcp = to_mcp(expander);
	const struct textlcd_register steps[] = {
		/* This clears BANK if it is set, and else only masks interrupts. */
		{ MCP_IOCON, 0 },
		{ MCP_IOCON_UNBANKED, mcp->iocon },
		{ MCP_IPOL, 0 },
		{ MCP_GPPU, PLATE_KEYS },
		{ MCP_OLAT, mcp->port_a },
		{ MCP_IODIR, ~(PLATE_RED | PLATE_GREEN | mcp->spare_light) & 0xff },
	};
	int ret;

	mutex_lock(&mcp->lock);
	ret = textlcd_link_write_registers(expander->link.client, steps, ARRAY_SIZE(steps));
	atomic_set(&mcp->key_tries, ret ? 0 : KEY_TRIES);
	mutex_unlock(&mcp->lock);
	if (ret)
		return ret;

	return set_up_port(mcp);
}

/* The plate cannot dim. The brightest colour is on, and any that has half of its level. */
static bool plate_is_lit(u32 color, u8 level)
{
	return level && 2 * level >= max3(color >> 16, color >> 8 & 0xff, color & 0xff);
}

static void mix_port_a(struct mcp *mcp, u32 color)
{
	mcp->port_a = (plate_is_lit(color, color >> 16) ? 0 : PLATE_RED) |
		      (plate_is_lit(color, color >> 8) ? 0 : PLATE_GREEN) |
		      (!color == mcp->spare_active_low ? mcp->spare_light : 0);
}

/* If this fails, the reset that follows sets port A. */
static bool plate_light(struct textlcd_expander *expander, u32 color)
{
	struct mcp *mcp = to_mcp(expander);

	mix_port_a(mcp, color);
	if (!expander->port_lost && (mcp_verify(expander) || mcp_set(mcp, MCP_OLAT, mcp->port_a)))
		expander->port_lost = true;
	return plate_is_lit(color, color);
}

static int read_keys(struct mcp *mcp)
{
	int ret, port = mcp_get(mcp, MCP_GPIO);

	if (port < 0)
		return port;

	/* A chip that has restarted has another register there, which reads as all keys down. */
	if (~port & PLATE_KEYS) {
		ret = mcp_verify(&mcp->expander);
		if (ret)
			return ret;
	}
	return ~port & PLATE_KEYS;
}

static int plate_read_keys(struct textlcd_link *link)
{
	struct mcp *mcp = to_mcp(textlcd_to_expander(&link->bus));
	int ret = -EIO;

	mutex_lock(&mcp->lock);
	if (atomic_dec_if_positive(&mcp->key_tries) >= 0)
		ret = read_keys(mcp);
	if (ret >= 0)
		atomic_set(&mcp->key_tries, KEY_TRIES);
	mutex_unlock(&mcp->lock);
	return ret;
}

static const struct textlcd_expander_chip mcp23008 = {
	.reset = mcp23008_reset,
	.read = mcp_read,
	.listen = mcp_listen,
	.verify = mcp_verify,
	.port_register = MCP_OLAT,
};

static const struct textlcd_expander_chip plate = {
	.reset = plate_reset,
	.read = mcp_read,
	.listen = mcp_listen,
	.verify = mcp_verify,
	.light = plate_light,
	.port_register = MCP_PORT_B + MCP_OLAT,
};

/* The pins stay as they are, so that E does not float and a last message keeps its light. */
static void hand_back(void *data)
{
	struct mcp *mcp = data;

	mutex_lock(&mcp->lock);
	atomic_set(&mcp->key_tries, 0);
	mcp_set(mcp, MCP_IOCON, 0);
	mutex_unlock(&mcp->lock);
}

static int mcp_reboot(struct notifier_block *block, unsigned long event, void *unused)
{
	hand_back(container_of(block, struct mcp, reboot));
	return NOTIFY_DONE;
}

static int mcp_start(struct textlcd_bus *bus)
{
	struct mcp *mcp = to_mcp(textlcd_to_expander(bus));
	int ret;

	mutex_init(&mcp->lock);
	ret = devm_add_action(bus->dev, hand_back, mcp);
	if (ret)
		return ret;

	/* After the notifier that shows the shutdown message. */
	mcp->reboot.priority = INT_MIN;
	mcp->reboot.notifier_call = mcp_reboot;
	return devm_register_reboot_notifier(bus->dev, &mcp->reboot);
}

static const struct textlcd_backpack backpacks[] = {
	{ "lcd-wide-hk-", { .rs = BIT(4), .rw = BIT(5), .enable = { BIT(7) }, .light = BIT(6),
			    .data = TEXTLCD_PINS(0, 1, 2, 3) } },
	{ "lcd-jeelabs-", { .rs = BIT(4), .enable = { BIT(6) }, .light = BIT(7),
			    .data = TEXTLCD_PINS(0, 1, 2, 3) } },
	{ "lcd-elecfreaks-", { .rs = BIT(7), .enable = { BIT(6) }, .light = BIT(1),
			       .data = TEXTLCD_PINS(5, 4, 3, 2) } },
	/* Adafruit's */
	{ "", { .rs = BIT(1), .enable = { BIT(2) }, .light = BIT(7),
		.data = TEXTLCD_PINS(3, 4, 5, 6) } },
};

static int mcp23008_init(struct textlcd_link *link)
{
	struct mcp *mcp = to_mcp(textlcd_to_expander(&link->bus));
	int ret = textlcd_pinmap_read(link->client, backpacks, &mcp->expander.pins);

	if (ret)
		return ret;

	mcp->iocon = MCP_IOCON_SEQOP;
	textlcd_expander_init(&mcp->expander, &mcp23008);
	return 0;
}

static int plate_init(struct textlcd_link *link)
{
	static const struct textlcd_pinmap pins = {
		.rs = BIT(7), .rw = BIT(6), .enable = { BIT(5) }, .light = BIT(0),
		.data = TEXTLCD_PINS(4, 3, 2, 1), .light_active_low = true,
	};
	struct mcp *mcp = to_mcp(textlcd_to_expander(&link->bus));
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
	mix_port_a(mcp, 0);

	mcp->base = MCP_PORT_B;
	mcp->iocon = MCP_IOCON_BANK | MCP_IOCON_SEQOP;
	mcp->expander.pins = pins;
	link->bus.has_color = true;
	textlcd_expander_init(&mcp->expander, &plate);
	return 0;
}

const struct textlcd_board textlcd_mcp23008_board = {
	.takes = TEXTLCD_TAKES_PINS | TEXTLCD_TAKES_LIGHT_PIN,
	.message_bytes = 2,
	.reads = I2C_FUNC_SMBUS_READ_BYTE_DATA,
	.size = sizeof(struct mcp),
	.init = mcp23008_init,
	.start = mcp_start,
};

const struct textlcd_board textlcd_plate_board = {
	.takes = TEXTLCD_TAKES_LIGHT_PIN,
	.message_bytes = 2,
	.reads = I2C_FUNC_SMBUS_READ_BYTE_DATA,
	.size = sizeof(struct mcp),
	.init = plate_init,
	.start = mcp_start,
	.read_keys = plate_read_keys,
};
