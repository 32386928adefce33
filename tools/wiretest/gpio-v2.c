// SPDX-License-Identifier: GPL-2.0
/* gpio.h on libgpiod 2, with a request for each line. */
#include <gpiod.h>
#include <stdlib.h>
#include <string.h>

#include "gpio.h"

struct gpio_chip {
	struct gpiod_chip *chip;
	struct gpiod_chip_info *info;
};

struct gpio_line {
	struct gpiod_line_request *request;
	unsigned int offset;
};

const char *gpio_library_version(void)
{
	return gpiod_api_version();
}

struct gpio_chip *gpio_chip_open(const char *path)
{
	struct gpio_chip *chip = calloc(1, sizeof(*chip));

	if (!chip)
		return NULL;
	chip->chip = gpiod_chip_open(path);
	if (chip->chip)
		chip->info = gpiod_chip_get_info(chip->chip);
	if (chip->info)
		return chip;
	gpio_chip_close(chip);
	return NULL;
}

void gpio_chip_close(struct gpio_chip *chip)
{
	gpiod_chip_info_free(chip->info);
	gpiod_chip_close(chip->chip);
	free(chip);
}

const char *gpio_chip_label(struct gpio_chip *chip)
{
	return gpiod_chip_info_get_label(chip->info);
}

unsigned int gpio_chip_size(struct gpio_chip *chip)
{
	return gpiod_chip_info_get_num_lines(chip->info);
}

char *gpio_holder(struct gpio_chip *chip, unsigned int offset)
{
	struct gpiod_line_info *info = gpiod_chip_get_line_info(chip->chip, offset);
	const char *name = info ? gpiod_line_info_get_consumer(info) : NULL;
	char *copy = name ? strdup(name) : NULL;

	gpiod_line_info_free(info);
	return copy;
}

static int describe_mode(struct gpiod_line_settings *settings, enum gpio_mode mode)
{
	if (mode == GPIO_LOW || mode == GPIO_HIGH)
		return gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT) ||
		       gpiod_line_settings_set_output_value(settings, mode == GPIO_HIGH);
	return gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT) ||
	       gpiod_line_settings_set_bias(settings, mode == GPIO_PULL_UP ?
					    GPIOD_LINE_BIAS_PULL_UP : GPIOD_LINE_BIAS_PULL_DOWN);
}

static struct gpiod_line_config *new_config(unsigned int offset, enum gpio_mode mode)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();

	if (!settings || !config || describe_mode(settings, mode) ||
	    gpiod_line_config_add_line_settings(config, &offset, 1, settings)) {
		gpiod_line_config_free(config);
		config = NULL;
	}
	gpiod_line_settings_free(settings);
	return config;
}

struct gpio_line *gpio_request(struct gpio_chip *chip, unsigned int offset, bool level)
{
	struct gpiod_line_config *config = new_config(offset, level ? GPIO_HIGH : GPIO_LOW);
	struct gpiod_request_config *consumer = gpiod_request_config_new();
	struct gpio_line *line = calloc(1, sizeof(*line));

	if (config && consumer && line) {
		gpiod_request_config_set_consumer(consumer, GPIO_CONSUMER);
		line->request = gpiod_chip_request_lines(chip->chip, consumer, config);
		line->offset = offset;
	}
	gpiod_request_config_free(consumer);
	gpiod_line_config_free(config);
	if (line && line->request)
		return line;
	free(line);
	return NULL;
}

void gpio_release(struct gpio_line *line)
{
	gpiod_line_request_release(line->request);
	free(line);
}

int gpio_set_mode(struct gpio_line *line, enum gpio_mode mode)
{
	struct gpiod_line_config *config = new_config(line->offset, mode);
	int ret = config ? gpiod_line_request_reconfigure_lines(line->request, config) : -1;

	gpiod_line_config_free(config);
	return ret;
}

int gpio_get(struct gpio_line *line)
{
	return gpiod_line_request_get_value(line->request, line->offset);
}
