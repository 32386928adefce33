// SPDX-License-Identifier: GPL-2.0
/* Finding the GPIO chip, claiming the module's lines, and moving them. */
#include <assert.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/base.h"
#include "wiretest.h"

/* The longest bus parameter, tcycE; so also E's least high and low times. */
#define BUS_SETTLE_NS	1200
/* Four time constants of a 50 kOhm pull on 100 pF of cable. */
#define PULL_SETTLE_NS	20000

/* A sleep would take fifty times as long as most of these waits. */
static void spin(long ns)
{
	for (double end = monotonic_seconds() + ns / 1e9; monotonic_seconds() < end;)
		;
}

static bool is_wanted(const char *wanted, const char *path, const char *label)
{
	/* A chip's number differs from one Pi and kernel to the next; its label does not. */
	if (!wanted)
		return word_in("pinctrl-rp1 pinctrl-bcm2711 pinctrl-bcm2835", label);
	return !strcmp(wanted, label) || !strcmp(wanted, path) || !strcmp(wanted, basename(path));
}

static int open_chip(const char *wanted)
{
	bool denied = false;

	for (char **path = sysfile_list("/dev/gpiochip*"); *path; path++) {
		int chip = open(*path, O_RDWR);
		struct gpiochip_info info;

		denied |= chip < 0 && errno == EACCES;
		if (!ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info) &&
		    is_wanted(wanted, *path, info.label)) {
			printf("Using %s (%s).\n", *path, info.label);
			return chip;
		}
		close(chip);
	}

	if (denied)
		errx(EXIT_TROUBLE, "no permission for /dev/gpiochip*; use sudo or join group gpio");
	if (wanted)
		errx(EXIT_TROUBLE, "no GPIO chip is called '%s'; gpiodetect lists them", wanted);
	errx(EXIT_TROUBLE, "found no Raspberry Pi header; name a GPIO chip with --chip");
}

enum line wires_next(const struct wires *wires, unsigned int set, enum line line)
{
	while (line < LINE_COUNT && !(set & wires->config->wired & BIT(line)))
		line++;
	return line;
}

static void name_line(struct wires *wires, enum line line)
{
	const struct config *config = wires->config;
	const char *pin = "";

	/* 40x4 modules have a connector of their own, and the light has a transistor. */
	if (!(config->wired & BIT(LINE_E2)) && line != LINE_LIGHT)
		pin = format(", module pin %u", line < LINE_RS ? 7 + line : 4 + line - LINE_RS);
	wires->name[line] = format("%s (GPIO %u%s)", line_info[line].name, config->offset[line],
				   pin);
}

static struct gpio_v2_line_config line_config(enum gpio_mode mode)
{
	static const uint64_t flags[] = {
		[GPIO_LOW] = GPIO_V2_LINE_FLAG_OUTPUT,
		[GPIO_HIGH] = GPIO_V2_LINE_FLAG_OUTPUT,
		[GPIO_PULL_UP] = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP,
		[GPIO_PULL_DOWN] = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN,
	};

	return (struct gpio_v2_line_config){
		.flags = flags[mode],
		.num_attrs = 1,
		.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
		.attrs[0].attr.values = mode == GPIO_HIGH,
		.attrs[0].mask = 1,
	};
}

static void claim_line(struct wires *wires, int chip, enum line line)
{
	const struct config *config = wires->config;
	enum gpio_mode mode = line == LINE_LIGHT && config->light_active_low ? GPIO_HIGH : GPIO_LOW;
	const char *name = format("%s=%u", line_info[line].parameter, config->offset[line]);
	struct gpio_v2_line_info info = { .offset = config->offset[line] };
	struct gpio_v2_line_request request = {
		.offsets = { info.offset },
		.consumer = "lcd-wiretest",
		.config = line_config(mode),
		.num_lines = 1,
	};

	if (ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &info))
		errx(EXIT_TROUBLE, "%s, but the chip has no such line", name);
	if (!ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request)) {
		name_line(wires, line);
		wires->mode[line] = mode;
		wires->fd[line] = request.fd;
	} else if (errno == EBUSY) {
		errx(EXIT_TROUBLE, "%s is held by '%s'; unload its driver (sudo rmmod textlcd)",
		     name, *info.consumer ? info.consumer : "the kernel");
	} else {
		err(EXIT_TROUBLE, "cannot claim %s", name);
	}
}

void wires_open(struct wires *wires, const struct config *config)
{
	int chip = open_chip(config->chip);

	*wires = (struct wires) { .config = config };

	/* With E low the module ignores the other lines. */
	for_each_line(line, wires, ENABLE_LINES)
		claim_line(wires, chip, line);
	wires_get(wires, ENABLE_LINES);
	spin(BUS_SETTLE_NS + config->edge_delay_ns);
	/* R/W turns a level translator round, so it goes before the data. */
	for_each_line(line, wires, BIT(LINE_RW))
		claim_line(wires, chip, line);
	for_each_line(line, wires, ALL_LINES & ~(ENABLE_LINES | BIT(LINE_RW)))
		claim_line(wires, chip, line);
}

void wires_close(struct wires *wires)
{
	/* Many chips keep a released line as it is, and the module must not go on driving. */
	wires_set(wires, ENABLE_LINES, GPIO_LOW);
	wires_set(wires, BIT(LINE_RW), GPIO_LOW);
}

unsigned int wires_get(struct wires *wires, unsigned int set)
{
	unsigned int high = 0;

	for_each_line(line, wires, set) {
		struct gpio_v2_line_values level = { .mask = 1 };

		if (ioctl(wires->fd[line], GPIO_V2_LINE_GET_VALUES_IOCTL, &level))
			err(EXIT_TROUBLE, "cannot read %s", wires->name[line]);
		high |= level.bits << line;
	}
	return high;
}

void wires_set(struct wires *wires, unsigned int set, enum gpio_mode mode)
{
	struct gpio_v2_line_config config = line_config(mode);
	unsigned int last = 0;

	for_each_line(line, wires, set) {
		if (wires->mode[line] == mode)
			continue;
		/* A 5 V module that is asked to answer destroys a Pi's pins. */
		assert(line != LINE_RW || wires->config->readable);
		if (ioctl(wires->fd[line], GPIO_V2_LINE_SET_CONFIG_IOCTL, &config))
			err(EXIT_TROUBLE, "cannot set %s", wires->name[line]);
		wires->mode[line] = mode;
		last = BIT(line);
	}
	if (last) {
		/* A Pi 5 posts its writes; a read waits for them. */
		wires_get(wires, last);
		spin(wires->config->edge_delay_ns +
		     (mode == GPIO_LOW || mode == GPIO_HIGH ? BUS_SETTLE_NS : PULL_SETTLE_NS));
	}
}

void wires_light(struct wires *wires, bool on)
{
	wires_set(wires, BIT(LINE_LIGHT),
		  on != wires->config->light_active_low ? GPIO_HIGH : GPIO_LOW);
}
