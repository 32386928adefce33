// SPDX-License-Identifier: GPL-2.0
/*
 * The N of /dev/lcdN. A display gets the number of its alias in the device tree,
 * or else the lowest that is free and is no other display's alias.
 *
 * The virtual display only borrows its number. A real display gets the one that
 * it would have had anyway, and the virtual one starts again with the next.
 */

#include <linux/bitmap.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/string.h>

#include "driver.h"

#define MAX_DISPLAYS	16

static struct device *owners[MAX_DISPLAYS];
static DEFINE_MUTEX(owners_lock);

/* Returns whether @dev has got the number. The virtual display gives way to it. */
static bool textlcd_number_claim(struct device *dev, unsigned int number)
{
	struct device *owner;
	bool free;

	mutex_lock(&owners_lock);
	owner = get_device(owners[number]);
	free = !owner || !strcmp(dev_name(owner), TEXTLCD_VIRTUAL_NAME);
	if (free)
		owners[number] = dev;
	mutex_unlock(&owners_lock);

	if (free && owner) {
		dev_info(owner, "moving to another name, to make room for %s\n", dev_name(dev));
		if (device_reprobe(owner))
			dev_warn(owner, "cannot start again\n");
	}
	put_device(owner);
	return free;
}

/* Returns the number for @dev, or an error after logging one line. */
int textlcd_number_get(struct device *dev)
{
	DECLARE_BITMAP(reserved, MAX_DISPLAYS) = { };
	char alias[sizeof("lcd") + 10];
	unsigned int number;

	for (number = 0; number < MAX_DISPLAYS; number++) {
		struct device_node *node;
		bool ours;

		/* of_alias_get_id() does not see the aliases that an overlay adds. */
		snprintf(alias, sizeof(alias), "lcd%u", number);
		node = of_find_node_by_path(alias);
		ours = node && node == dev_of_node(dev);
		/* On some boards "lcd0" is a video controller's, and reserves nothing. */
		if (node && of_device_is_available(node) &&
		    of_find_property(node, "display-width-chars", NULL))
			__set_bit(number, reserved);
		of_node_put(node);
		if (!ours)
			continue;

		if (textlcd_number_claim(dev, number))
			return number;
		return dev_err_probe(dev, -ENOSPC, "aliases: %s must be a free number\n", alias);
	}

	for_each_clear_bit(number, reserved, MAX_DISPLAYS)
		if (textlcd_number_claim(dev, number))
			return number;
	return dev_err_probe(dev, -ENOSPC, "there can be at most %u displays\n", MAX_DISPLAYS);
}

void textlcd_number_put(struct device *dev, unsigned int number)
{
	mutex_lock(&owners_lock);
	if (owners[number] == dev)
		owners[number] = NULL;
	mutex_unlock(&owners_lock);
}
