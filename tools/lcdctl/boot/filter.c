// SPDX-License-Identifier: GPL-2.0
/* Which of the conditional sections of config.txt apply to this Raspberry Pi. */
#include <stdlib.h>
#include <string.h>

#include "boot/config.h"

/* The filters that a model sees, by how its name goes on after "Raspberry Pi ". First match. */
static const struct {
	const char *model, *filters;
} models[] = {
	{ "Zero 2", "pi0 pi0w pi02" },
	{ "Zero W", "pi0 pi0w" },
	{ "Zero", "pi0" },
	{ "Model", "pi1" },
	{ "2", "pi2" },
	{ "3 Model A", "pi3 pi3+" },
	{ "3 Model B Plus", "pi3 pi3+" },
	{ "3 Model B+", "pi3 pi3+" },
	{ "3", "pi3" },
	{ "400", "pi4 pi400" },
	{ "4", "pi4" },
	{ "500", "pi5 pi500" },
	{ "5", "pi5" },
	{ "Compute Module 0", "pi0 pi02 cm0" },
	{ "Compute Module 3 Plus", "pi3 pi3+ cm3+" },
	{ "Compute Module 3", "pi3 cm3" },
	{ "Compute Module 4S", "pi4 cm4s" },
	{ "Compute Module 4", "pi4 cm4" },
	{ "Compute Module 5", "pi5 cm5" },
	{ "Compute Module", "pi1 cm1" },
};

static bool is_this_model(const char *name, const char *device_tree)
{
	const char *model = sysfile_line("%s/model", device_tree);

	for (size_t i = 0; i < countof(models); i++)
		if (starts_with(model, format("Raspberry Pi %s", models[i].model)))
			return word_in(models[i].filters, name);
	return false;
}

/* Bits 4 to 11 of the revision code. */
static bool is_this_type(const char *type, const char *device_tree)
{
	long revision = node_number(device_tree, "system/linux,revision", 0, 0);

	return revision && (revision >> 4 & 0xff) == strtol(type, NULL, 0);
}

/* Only its last eight digits count. */
static bool is_this_serial(const char *serial, const char *device_tree)
{
	const char *own = sysfile_line("%s/serial-number", device_tree);

	return *own && (strtoull(own, NULL, 16) & 0xffffffff) == strtoull(serial, NULL, 16);
}

/* A filter replaces the last of its own kind, and adds to those of other kinds. */
void filters_add(struct filters *filters, const char *name, const char *device_tree)
{
	filters->any = true;
	if (!strcmp(name, "all"))
		*filters = (struct filters){};
	else if (starts_with(name, "pi") || starts_with(name, "cm"))
		filters->wrong_model = !is_this_model(name, device_tree);
	else if (starts_with(name, "board-type="))
		filters->wrong_model = !is_this_type(strchr(name, '=') + 1, device_tree);
	else if (starts_with(name, "0x"))
		filters->wrong_serial = !is_this_serial(name, device_tree);
	else
		filters->doubtful = true;
}
