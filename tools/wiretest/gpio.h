/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The little that the tool needs of libgpiod, whose versions 1 and 2 share no
 * interface. A call that fails returns NULL or -1 and sets errno.
 */
#ifndef WIRETEST_GPIO_H
#define WIRETEST_GPIO_H

#include <stdbool.h>

#define GPIO_CONSUMER "lcd-wiretest"

enum gpio_mode {
	GPIO_LOW,
	GPIO_HIGH,
	GPIO_PULL_UP,		/* these two are inputs */
	GPIO_PULL_DOWN,
};

struct gpio_chip;
struct gpio_line;

const char *gpio_library_version(void);

struct gpio_chip *gpio_chip_open(const char *path);
void gpio_chip_close(struct gpio_chip *chip);
const char *gpio_chip_label(struct gpio_chip *chip);
unsigned int gpio_chip_size(struct gpio_chip *chip);

/* Who holds a line, in a string to be freed; NULL if nobody is named. */
char *gpio_holder(struct gpio_chip *chip, unsigned int offset);

/* Claims a line as an output at @level. */
struct gpio_line *gpio_request(struct gpio_chip *chip, unsigned int offset, bool level);
void gpio_release(struct gpio_line *line);
int gpio_set_mode(struct gpio_line *line, enum gpio_mode mode);
/* The level at the pin, of an output too. */
int gpio_get(struct gpio_line *line);

#endif
