// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "boot/overlay.h"

/* The overlays that come with Raspberry Pi OS. textlcd drives their displays too. */
bool is_stock_overlay(const char *name)
{
	return !strcmp(name, "hd44780-lcd") || !strcmp(name, "hd44780-i2c-lcd");
}

bool is_display_overlay(const char *name)
{
	return !strcmp(name, GPIO_OVERLAY) || !strcmp(name, I2C_OVERLAY) || is_stock_overlay(name);
}

/* A dtparam line after an overlay may just as well be for the Pi itself. */
bool is_display_parameter(const char *parameter)
{
	static const char *const starts[] = {
		"addr", "backpack", "bl_active_low", "board", "boot_backlight", "boot_message",
		"brightness", "contrast", "controller", "display_height", "display_width",
		"edge_delay", "five_volt", "four_lines", "i2c-path", "lcd", "light", "oscillator",
		"pin_", "pwm_", "readable", "rom", "sequential_segments", "split_row",
		/* These are mistakes, but surely meant for the display. */
		"columns", "height", "rows", "width",
	};

	for (size_t i = 0; i < countof(starts); i++)
		if (starts_with(parameter, starts[i]))
			return true;
	return false;
}

const char *parameter_name(const char *parameter)
{
	return format("%.*s", (int)strcspn(parameter, "="), parameter);
}

/* @name may have a value after it. */
static int find(const struct overlay *overlay, const char *name)
{
	size_t length = strcspn(name, "=");
	int i = 0;

	while (i < overlay->count && (strcspn(overlay->parameters[i], "=") != length ||
				      strncmp(overlay->parameters[i], name, length)))
		i++;
	return i;
}

/* Replaces one of the same name. */
void overlay_add(struct overlay *overlay, const char *parameter)
{
	int at = find(overlay, parameter);

	if (at == MAX_PARAMETERS)
		errx(EXIT_BAD_INPUT, "the overlay %s has more than %d parameters", overlay->name,
		     MAX_PARAMETERS);
	overlay->parameters[at] = parameter;
	overlay->count += at == overlay->count;
}

void overlay_drop(struct overlay *overlay, const char *name)
{
	int at = find(overlay, name);

	if (at < overlay->count)
		memmove(&overlay->parameters[at], &overlay->parameters[at + 1],
			(--overlay->count - at) * sizeof(*overlay->parameters));
}

/* Returns NULL if it is not given. */
const char *overlay_get(const struct overlay *overlay, const char *name)
{
	int at = find(overlay, name);
	const char *rest = at < overlay->count ? overlay->parameters[at] + strlen(name) : NULL;

	return !rest ? NULL : *rest ? rest + 1 : "on";
}

int overlay_integer(const struct overlay *overlay, const char *name, int absent)
{
	const char *value = overlay_get(overlay, name);

	return value ? strtol(value, NULL, 0) : absent;
}

bool overlay_switch(const struct overlay *overlay, const char *name)
{
	const char *value = overlay_get(overlay, name) ?: "off";

	return !strcmp(value, "on") || *value == 'y' || *value == 't' || atoi(value);
}

/* The N of its lcdN, or -1. */
int overlay_number(const struct overlay *overlay)
{
	int number = MAX_NUMBER;

	while (number >= 0 && !overlay_get(overlay, format("lcd%d", number)))
		number--;
	return number;
}

struct size overlay_size(const struct overlay *overlay)
{
	return (struct size){
		overlay_integer(overlay, "display_width", 16),
		overlay_integer(overlay, "display_height", 2),
		overlay_switch(overlay, "split_row"),
	};
}

/* A board that does not exist counts as the default one. */
const struct board *overlay_board(const struct overlay *overlay)
{
	const char *name = overlay_get(overlay, "backpack") ?: overlay_get(overlay, "board");
	const struct board *board = find_board(name ?: "");

	if (!strstr(overlay->name, "i2c"))
		return gpio_board;
	return board && board != gpio_board ? board : default_board;
}

struct spot overlay_spot(const struct overlay *overlay)
{
	const char *bus = overlay_get(overlay, "i2c-path") ?: "i2c1";
	const struct board *board = overlay_board(overlay)->base;

	if (board == gpio_board)
		return (struct spot){ ON_GPIO, MAX(overlay_number(overlay), 0) };
	if (strcmp(bus, "i2c1") && strcmp(bus, "i2c_arm"))
		return (struct spot){ NOWHERE };
	return (struct spot){ ON_HEADER_BUS, overlay_integer(overlay, "addr", board->address) };
}

bool same_spot(struct spot a, struct spot b)
{
	return a.kind != NOWHERE && a.kind == b.kind && a.id == b.id;
}
