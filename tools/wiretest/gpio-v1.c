// SPDX-License-Identifier: GPL-2.0
/* gpio.h on libgpiod 1.6, whose objects serve as they are. */
#include <gpiod.h>
#include <string.h>

#include "gpio.h"

const char *gpio_library_version(void)
{
	return gpiod_version_string();
}

struct gpio_chip *gpio_chip_open(const char *path)
{
	return (struct gpio_chip *)gpiod_chip_open(path);
}

void gpio_chip_close(struct gpio_chip *chip)
{
	gpiod_chip_close((struct gpiod_chip *)chip);
}

const char *gpio_chip_label(struct gpio_chip *chip)
{
	return gpiod_chip_label((struct gpiod_chip *)chip);
}

unsigned int gpio_chip_size(struct gpio_chip *chip)
{
	return gpiod_chip_num_lines((struct gpiod_chip *)chip);
}

char *gpio_holder(struct gpio_chip *chip, unsigned int offset)
{
	struct gpiod_line *line = gpiod_chip_get_line((struct gpiod_chip *)chip, offset);
	const char *name = line ? gpiod_line_consumer(line) : NULL;

	return name ? strdup(name) : NULL;
}

struct gpio_line *gpio_request(struct gpio_chip *chip, unsigned int offset, bool level)
{
	struct gpiod_line *line = gpiod_chip_get_line((struct gpiod_chip *)chip, offset);

	if (!line || gpiod_line_request_output(line, GPIO_CONSUMER, level))
		return NULL;
	return (struct gpio_line *)line;
}

void gpio_release(struct gpio_line *line)
{
	gpiod_line_release((struct gpiod_line *)line);
}

int gpio_set_mode(struct gpio_line *line, enum gpio_mode mode)
{
	int direction = GPIOD_LINE_REQUEST_DIRECTION_INPUT, flags = 0;

	if (mode == GPIO_PULL_UP)
		flags = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP;
	else if (mode == GPIO_PULL_DOWN)
		flags = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN;
	else
		direction = GPIOD_LINE_REQUEST_DIRECTION_OUTPUT;
	return gpiod_line_set_config((struct gpiod_line *)line, direction, flags,
				     mode == GPIO_HIGH);
}

int gpio_get(struct gpio_line *line)
{
	return gpiod_line_get_value((struct gpiod_line *)line);
}
