// SPDX-License-Identifier: GPL-2.0
/*
 * The chips that dim and colour the light on Grove, Waveshare and DFRobot
 * modules. Raspberry Pi OS has a driver for only one, so they are driven here.
 *
 * Each setting writes every register that matters, so that a refresh mends a
 * chip that has restarted. None uses the chip's reset, which would blink.
 *
 * Battery chargers, sensors and EEPROMs use the same addresses, and no probing
 * tells them from a light without risk. So only a chip that the user names is used.
 */

#include <linux/delay.h>

#include "bus/board.h"

#define PCA9633_MODE1		0x00
#define PCA9633_WAKE_US		500	/* for the oscillator, after SLEEP is cleared */

#define SGM31323_STEPS		192U
#define SGM31323_STEP_MICROAMP	125

#define SN3193_USUAL_MICROAMP	10000
#define LEAST_MICROAMP		5000

enum { RED, GREEN, BLUE, COLORS };

/**
 * struct textlcd_light_chip - the LED driver beside an AiP31068
 * @client: its I2C device
 * @set: writes the three levels; it may stop at the first error
 * @microamp: led-max-microamp, or 0
 */
struct textlcd_light_chip {
	struct i2c_client *client;
	void (*set)(const struct textlcd_light_chip *light, const u8 *levels);
	u32 microamp;
};

static void pca9633_set(const struct textlcd_light_chip *light, const u8 *levels)
{
	if (TEXTLCD_WRITE(light->client, { PCA9633_MODE1, 0 }))
		return;

	fsleep(PCA9633_WAKE_US);
	TEXTLCD_WRITE(light->client,
		      { 0x01, 0x00 },	/* MODE2: open drain, not inverted */
		      { 0x04, levels[RED] }, { 0x03, levels[GREEN] }, { 0x02, levels[BLUE] },
		      { 0x08, 0xaa });	/* LEDOUT: each output follows its own level */
}

/* Its lowest step is not dark: a channel has to be switched off for that. */
static void sgm31323_set(const struct textlcd_light_chip *light, const u8 *levels)
{
	const u32 top = min_not_zero(light->microamp / SGM31323_STEP_MICROAMP, SGM31323_STEPS);

	TEXTLCD_WRITE(light->client,
		      { 0x00, 0x00 },	/* awake */
		      { 0x06, levels[RED] * top >> 8 },
		      { 0x07, levels[GREEN] * top >> 8 },
		      { 0x08, levels[BLUE] * top >> 8 },
		      { 0x04, (levels[RED] ? BIT(0) : 0) | (levels[GREEN] ? BIT(2) : 0) |
			      (levels[BLUE] ? BIT(4) : 0) });
}

/* The code for the highest of the chip's currents that is not above @microamp. */
static u8 sn3193_current(u32 microamp)
{
	if (microamp >= 42000)
		return 0x00;
	if (microamp >= 30000)
		return 0x0c;
	if (microamp >= 17500)
		return 0x10;
	return microamp >= 10000 ? 0x04 : 0x08;
}

/* These modules have a light of one colour, on whichever channel. */
static void sn3193_set(const struct textlcd_light_chip *light, const u8 *levels)
{
	const u8 level = max3(levels[RED], levels[GREEN], levels[BLUE]);

	TEXTLCD_WRITE(light->client,
		      /* The current goes first, since the chip starts at 42 mA. */
		      { 0x03, sn3193_current(light->microamp ?: SN3193_USUAL_MICROAMP) },
		      { 0x00, 0x20 },	/* running */
		      { 0x02, 0x00 },	/* steady, not breathing */
		      { 0x04, level }, { 0x05, level }, { 0x06, level },
		      { 0x1d, 0x07 },	/* all outputs */
		      { 0x07, 0x00 });	/* take the new values */
}

static void dfrobot_set(const struct textlcd_light_chip *light, const u8 *levels)
{
	TEXTLCD_WRITE(light->client,
		      { 0x01, levels[RED] }, { 0x02, levels[GREEN] }, { 0x03, levels[BLUE] });
}

/* On these modules, the address tells the kind of chip. */
#define KIND(address, chip, ...)	{ 0x##address, chip##_set },
#define LISTED(address, ...)		"0x" #address ", "
#define ADDRESSES			TEXTLCD_LIGHTS(LISTED) "or 0 for none"
static const struct {
	u8 address;
	void (*set)(const struct textlcd_light_chip *light, const u8 *levels);
} kinds[] = { TEXTLCD_LIGHTS(KIND) };

/* A light that fails is no reason to give up the text, so this reports nothing. */
void textlcd_light_chip_set(const struct textlcd_light_chip *light, u32 color)
{
	const u8 levels[COLORS] = { color >> 16, color >> 8, color };

	light->set(light, levels);
}

/* Returns whether the node names an address, or else a device name such as lcd-aip-6b-16x2. */
static bool light_chip_read_address(struct device *dev, u32 *address)
{
	if (!device_property_present(dev, "hit,light-address"))
		return sscanf(to_i2c_client(dev)->name, "lcd-aip-%x-", address) == 1;

	if (device_property_read_u32(dev, "hit,light-address", address))
		*address = U32_MAX;
	return true;
}

static ssize_t light_address_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u32 address = 0;

	light_chip_read_address(dev, &address);
	return address ? sysfs_emit(buf, "0x%02x\n", address) : sysfs_emit(buf, "none\n");
}
static DEVICE_ATTR_RO(light_address);

static struct attribute *light_chip_attrs[] = { &dev_attr_light_address.attr, NULL };
static const struct attribute_group light_chip_group = { .attrs = light_chip_attrs };

/*
 * Returns the light of @display, NULL if none is named, or an error pointer.
 * Nothing is sent. This registers a device, so probe must not defer after it.
 */
struct textlcd_light_chip *devm_textlcd_light_chip_create(struct i2c_client *display)
{
	struct device *dev = &display->dev;
	struct textlcd_light_chip *light;
	u32 address = 0, microamp = 0;
	unsigned int i;
	int ret;

	device_property_read_u32(dev, "led-max-microamp", &microamp);
	if (microamp < LEAST_MICROAMP && device_property_present(dev, "led-max-microamp"))
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "led-max-microamp must be at least %u\n",
					     LEAST_MICROAMP));

	ret = devm_device_add_group(dev, &light_chip_group);
	if (ret)
		return ERR_PTR(ret);

	if (!light_chip_read_address(dev, &address))
		dev_warn(dev, "the light stays off until its address is named: run lcdctl setup, or give %s. The address is %s\n",
			 dev_fwnode(dev) ? "it as in light=0x62" : "a name like lcd-aip-62-16x2",
			 ADDRESSES);
	if (!address)
		return NULL;

	light = devm_kzalloc(dev, sizeof(*light), GFP_KERNEL);
	if (!light)
		return ERR_PTR(-ENOMEM);

	light->microamp = microamp;
	for (i = 0; i < ARRAY_SIZE(kinds); i++)
		if (kinds[i].address == address)
			light->set = kinds[i].set;
	if (!light->set) {
		dev_err(dev, "hit,light-address must be %s\n", ADDRESSES);
		return ERR_PTR(-EINVAL);
	}

	light->client = devm_i2c_new_dummy_device(dev, display->adapter, address);
	if (IS_ERR(light->client))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(light->client),
					     "hit,light-address must not be another device's\n"));
	return light;
}
