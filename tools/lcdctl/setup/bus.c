// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include "setup/setup.h"

/* For udev to load a bus's driver, or to make a device file, on the slowest Pi. */
#define MAX_PAUSES 100

int bus_number(const char *adapter)
{
	return atoi(strrchr(adapter, '-') + 1);
}

static const char *labelled_node(const char *label)
{
	const char *node = sysfile_line(DEVICE_TREE "/aliases/%s", label);

	return *node ? node : sysfile_line(DEVICE_TREE "/__symbols__/%s", label);
}

/* The header's bus is i2c1, but i2c0 on the very first Model B. Mainline trees lack i2c_arm. */
const char *header_node(void)
{
	const char *node = labelled_node("i2c_arm");

	return *node ? node : labelled_node("i2c1");
}

bool header_is_i2c1(void)
{
	return !strcmp(header_node(), labelled_node("i2c1"));
}

/* The bus at pins 3 and 5 of a Raspberry Pi, or -1 while it is off. */
int find_header_bus(void)
{
	const char *node = header_node();

	for (char **adapter = sysfile_list(ALL_ADAPTERS); *node && *adapter; adapter++)
		if (!strcmp(node, node_of(*adapter)))
			return bus_number(*adapter);
	return -1;
}

/* Switching the bus on would take its two pins from whoever has them. Returns who, or NULL. */
const char *header_pins_in_use(void)
{
	const char *user = NULL;

	for (char **chip = sysfile_list("/sys/bus/gpio/devices/gpiochip*"); *chip; chip++) {
		int fd;

		if (strcmp(node_of(*chip), labelled_node("gpio")))
			continue;
		fd = open(format("/dev/%s", basename(*chip)), O_RDONLY | O_CLOEXEC);
		for (int pin = 0; pin < 2 && fd >= 0; pin++) {
			struct gpio_v2_line_info line = { .offset = pin + 2 * header_is_i2c1() };

			if (!ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &line) && *line.consumer)
				user = format("GPIO %u is in use by '%s'", line.offset,
					      line.consumer);
		}
		close(fd);
	}
	return user;
}

/* Until the next boot; the display's overlay does it from then on. Returns the bus, or -1. */
int switch_header_bus_on(void)
{
	static const struct overlay dtparam = { "dtparam" };

	if (!tell(RUN("dtparam", "i2c_arm=on")))
		return -1;
	undo_later(unload_overlay, &dtparam);
	for (int i = 0; i < MAX_PAUSES && find_header_bus() < 0; i++)
		pause_for(PAUSE_SECONDS);
	return find_header_bus();
}

int bus_open(int bus)
{
	const char *path = format("/dev/i2c-%d", bus);
	int fd;

	if (!sysfile_exists("/sys/class/i2c-dev") && !tell(RUN("modprobe", "i2c-dev")))
		errx(EXIT_FAILURE, "cannot search the bus: the module i2c-dev does not load");
	for (int i = 0; i < MAX_PAUSES && !sysfile_exists("%s", path); i++)
		pause_for(PAUSE_SECONDS);

	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		die_of_file("open", path, errno);
	return fd;
}

bool bus_can_probe(int fd)
{
	unsigned long functions;

	return !ioctl(fd, I2C_FUNCS, &functions) && (functions & I2C_FUNC_SMBUS_QUICK);
}

/*
 * Sends an address and nothing else. One byte more would set the pins of a
 * PCF8574, which may be switching relays, and a read can hang an AiP31068.
 * @ours says that the kernel's device at the address is a display with no driver.
 */
enum probe bus_probe(int fd, int bus, int address, bool ours)
{
	struct i2c_smbus_ioctl_data empty_write = {
		.read_write = I2C_SMBUS_WRITE,
		.size = I2C_SMBUS_QUICK,
	};

	/* The ioctl refuses only an address whose driver is already loaded. */
	if ((!ours && sysfile_exists(I2C_DEVICE, bus, address)) ||
	    ioctl(fd, I2C_SLAVE, (long)address))
		return PROBE_TAKEN;
	if (!bus_can_probe(fd))
		return PROBE_UNKNOWN;
	return ioctl(fd, I2C_SMBUS, &empty_write) ? PROBE_SILENT : PROBE_ANSWERS;
}
