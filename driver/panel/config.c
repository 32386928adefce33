// SPDX-License-Identifier: GPL-2.0
/* The device-tree properties that are not about pins. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "panel/panel.h"

#define MALFORMED		U32_MAX

#define refuse(dev, ...)	dev_err_probe(dev, -EINVAL, __VA_ARGS__)

#define TEXTLCD_CONTROLLER(name, compatible) { &textlcd_##name, compatible },
static const struct {
	const struct textlcd_controller *controller;
	const char *compatible;
} controllers[] = {
#include "panel/controllers/parallel.h"
	/* These speak I2C themselves, so each is also a board. */
	{ &textlcd_aip31068, "icore,aip31068" },
	{ &textlcd_st7032i, "sitronix,st7032i" },
	{ &textlcd_us2066, "wisechip,us2066" },
};

/* The controller that a board always has, or a parallel one that the node names, or the HD44780. */
static const struct textlcd_controller *config_find_controller(struct device *dev,
							       const char *of_board)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(controllers); i++) {
		const char *compatible = controllers[i].compatible;

		if (of_board ? !strcmp(of_board, compatible) :
		    !controllers[i].controller->speaks_i2c &&
		    device_property_match_string(dev, "compatible", compatible) >= 0)
			return controllers[i].controller;
	}
	return &textlcd_hd44780;
}

static u32 config_number(struct device *dev, const char *property, u32 absent)
{
	u32 value;

	if (!device_property_present(dev, property))
		return absent;
	return device_property_read_u32(dev, property, &value) ? MALFORMED : value;
}

static int config_read_features(struct textlcd_config *config, const struct textlcd_bus *bus)
{
	const struct textlcd_controller *controller = config->controller;
	struct device *dev = bus->dev;
	bool has_contrast;
	const struct {
		const char *name;
		bool allowed;
		bool *present;
	} features[] = {
		{ "hit,five-volt", controller->has_supply_choice, &config->five_volt },
		{ "hit,sequential-segments", controller->has_segment_choice,
		  &config->sequential_segments },
		{ "hit,four-line-mode", controller->has_four_lines, &config->four_lines },
		{ "hit,contrast", controller->max_contrast, &has_contrast },
		{ "hit,bus-readable", !controller->speaks_i2c, &config->readable },
	};
	unsigned int i;
	u32 contrast;

	for (i = 0; i < ARRAY_SIZE(features); i++) {
		*features[i].present = device_property_present(dev, features[i].name);
		if (*features[i].present && !features[i].allowed)
			return refuse(dev, "%s must be left out: controller %s does not have it\n",
				      features[i].name, controller->name);
	}
	if (config->readable && !bus->has_rw)
		return refuse(dev,
			      "hit,bus-readable needs R/W: give rw-gpios, or hit,rw-pin on a backpack\n");

	contrast = config_number(dev, "hit,contrast", controller->contrast[config->five_volt]);
	if (contrast > controller->max_contrast)
		return refuse(dev, "hit,contrast must be 0 to %u\n", controller->max_contrast);
	config->contrast = contrast;
	return 0;
}

static int config_read_geometry(struct textlcd_config *config, const struct textlcd_bus *bus,
				const struct textlcd_known *known)
{
	struct device *dev = bus->dev;
	struct textlcd_shape shape = {
		.columns = config_number(dev, "display-width-chars", known->columns),
		.rows = config_number(dev, "display-height-chars", known->rows),
		.split_row = known->split_row || device_property_read_bool(dev, "hit,split-row"),
		.chips = bus->chips,
		.line_cells = config->controller->line_cells,
	};
	const char *fault;

	if (device_property_present(dev, "internal-buffer-width"))
		shape.buffer_width = config_number(dev, "internal-buffer-width", 0) ?: MALFORMED;
	if (config->controller->has_four_lines && shape.rows > 2)
		config->four_lines = true;
	shape.four_lines = config->four_lines;

	fault = textlcd_geometry_init(&config->geometry, &shape);
	return fault ? refuse(dev, "%s\n", fault) : 0;
}

static int config_read_rom(struct textlcd_config *config, struct device *dev)
{
	const char *name = textlcd_rom_names[config->controller->rom];
	char choices[TEXTLCD_ROM_COUNT * 16];
	int rom, length = 0;

	if (device_property_present(dev, "hit,character-rom") &&
	    device_property_read_string(dev, "hit,character-rom", &name))
		name = "";

	for (rom = 0; rom < TEXTLCD_ROM_COUNT; rom++) {
		if (!strcasecmp(name, textlcd_rom_names[rom])) {
			config->rom = rom;
			return 0;
		}
		length += scnprintf(choices + length, sizeof(choices) - length, " %s",
				    textlcd_rom_names[rom]);
	}
	return refuse(dev, "hit,character-rom must be one of:%s\n", choices);
}

static int config_read_tuning(struct textlcd_config *config, const struct textlcd_bus *bus)
{
	struct device *dev = bus->dev;
	/* On I2C a byte outlasts a slow edge, and readable wiring finds one out. */
	u32 default_ns = bus->on_gpio && !config->readable ? TEXTLCD_SLOW_EDGE_NS :
							     TEXTLCD_USUAL_EDGE_NS;
	u32 hz = config_number(dev, "hit,min-clock-frequency", config->controller->slowest_hz);
	u32 edge_ns = config_number(dev, "hit,edge-delay-ns", default_ns);

	if (hz < TEXTLCD_MIN_OSCILLATOR_HZ || hz > TEXTLCD_MAX_OSCILLATOR_HZ)
		return refuse(dev, "hit,min-clock-frequency must be %u to %u, in Hz\n",
			      TEXTLCD_MIN_OSCILLATOR_HZ, TEXTLCD_MAX_OSCILLATOR_HZ);
	if (edge_ns > TEXTLCD_MAX_EDGE_NS)
		return refuse(dev, "hit,edge-delay-ns must be 0 to %u\n", TEXTLCD_MAX_EDGE_NS);

	config->tuning.oscillator_hz = hz;
	config->tuning.edge_ns = edge_ns;
	return 0;
}

/**
 * textlcd_config_read() - read and check a node
 * @config: the result
 * @bus: its device and wiring; nothing is sent
 * @known: is used for what the node leaves out, and if there is no node
 *
 * Return: 0, or -EINVAL after logging one line.
 */
int textlcd_config_read(struct textlcd_config *config, const struct textlcd_bus *bus,
			const struct textlcd_known *known)
{
	struct device *dev = bus->dev;

	*config = (struct textlcd_config){
		.controller = config_find_controller(dev, known->compatible),
		.bus_width = bus->width,
		.light_at_boot = !device_property_read_bool(dev, "hit,backlight-off-at-boot"),
	};
	if (device_property_present(dev, "hit,boot-message") &&
	    device_property_read_string(dev, "hit,boot-message", &config->boot_message))
		return refuse(dev, "hit,boot-message must be a string\n");

	return config_read_features(config, bus) ?: config_read_geometry(config, bus, known) ?:
	       config_read_rom(config, dev) ?: config_read_tuning(config, bus);
}

/**
 * textlcd_config_rom() - choose the character ROM that text is drawn for
 * @config: the module
 * @asked: the ROM that the node or the user names
 *
 * An OLED controller holds several ROMs, and is told which to show. Asked for
 * one that it lacks, it shows another, so that text still comes out right.
 *
 * Return: @asked, or the one that is used in its place.
 */
enum textlcd_rom textlcd_config_rom(const struct textlcd_config *config, enum textlcd_rom asked)
{
	const struct textlcd_controller_ops *ops = config->controller->ops;

	return ops->pick_rom && asked != TEXTLCD_ROM_ASCII ? ops->pick_rom(config, asked) : asked;
}
