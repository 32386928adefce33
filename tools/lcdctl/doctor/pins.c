// SPDX-License-Identifier: GPL-2.0
/* Asks who holds the GPIO lines that a node names. No line is claimed or driven. */
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "doctor/doctor.h"

/* The folder of the GPIO controller that has this phandle, or NULL. */
static const char *find_chip(long phandle)
{
	char **chip = sysfile_list("/sys/bus/gpio/devices/gpiochip*");

	while (*chip && node_number(*chip, "of_node/phandle", 0, -1) != phandle)
		chip++;
	return *chip;
}

/* Returns false if there is no point in asking about further lines. */
static bool check_line(const char *chip, uint32_t offset, const char *property)
{
	struct gpio_v2_line_info line = { .offset = offset };
	const char *path = format("/dev/%s", chip);
	int fd = open(path, O_RDONLY);

	if (fd < 0) {
		report(NOTE, "The pins were not checked: %s: %s.", path, strerror(errno));
		return false;
	}

	if (ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &line)) {
		report(PROBLEM, "%s names pin %u, which %s does not have.", property, offset,
		       chip);
		report(CURE, "Pins go by their GPIO number, not by their place on the header.");
	} else if (line.flags & GPIO_V2_LINE_FLAG_USED) {
		report(PROBLEM, "Pin %u of %s (%s) is held by '%s'.", offset, chip, property,
		       *line.consumer ? line.consumer : "the kernel");
		report(CURE, "Turn that off, or move the wire and the overlay to a free pin.");
	}
	close(fd);
	return true;
}

void check_pins(const char *node)
{
	for (char **path = sysfile_list("%s/*-gpios", node); *path; path++) {
		const char *list = basename(*path);

		/* Each line has its controller's phandle, its number, and cells that we skip. */
		for (int i = 0; node_number(node, list, i + 1, -1) != -1; i++) {
			const char *chip = find_chip(node_number(node, list, i, 0));

			if (!chip) {
				report(PROBLEM, "The GPIO controller that %s names has no driver.",
				       list);
				report(CURE, "Check an I2C expander's address, power and wires.");
				return;
			}
			if (!check_line(basename(chip), node_number(node, list, i + 1, 0), list))
				return;
			i += node_number(chip, "of_node/#gpio-cells", 0, 2);
		}
	}
}
