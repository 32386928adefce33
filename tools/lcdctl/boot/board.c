// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boot/overlay.h"
#include "bus/board_list.h"

#define INDEX(name, ...)	BOARD_##name,
#define WORD(size, ...)		" " size
#define RS(pin)			.rs = (pin),
#define E(pin)			.enable = (pin),
#define ACTIVE_LOW		.light_active_low = true,
#define RW(...)
#define DATA(...)
#define LIGHT(...)

#define BOARD(name, compatible, address, prefix, SIZES, looks, ...) \
	{ #name, looks, &boards[BOARD_##name], prefix, &(SIZES(WORD))[1], compatible, \
	  address, { -1, 2 } },
#define BACKPACK(id, name, base, looks, signals, ...) \
	{ name, looks, &boards[BOARD_##base], "lcd-" name "-", &TEXTLCD_BACKPACK_SIZES(WORD)[1], \
	  .pins = { signals } },

enum { TEXTLCD_BOARDS(INDEX) BOARD_gpio };

const struct board boards[] = {
	TEXTLCD_BOARDS(BOARD)
	{ "gpio", "a module wired straight to GPIO pins", &boards[BOARD_gpio],
	  .sizes = &TEXTLCD_ALL_SIZES(WORD)[1] },
	TEXTLCD_BACKPACKS(BACKPACK)
	{}
};

const struct board *const default_board = &boards[BOARD_pcf8574];
const struct board *const gpio_board = &boards[BOARD_gpio];

/* Returns NULL if there is none of that name. */
const struct board *find_board(const char *name)
{
	for_each_board(board)
		if (!strcasecmp(name, board->name))
			return board;
	return NULL;
}

/* Whether the board, or its base, is in @names, which has blanks between them. */
bool board_among(const struct board *board, const char *names)
{
	return word_in(names, board->base->name);
}

/* Of a name that was written to new_device; NULL if it is no display's. */
const struct board *board_of_device_name(const char *name)
{
	if (starts_with(name, LIGHT_PREFIX))
		return &boards[BOARD_aip31068];
	for_each_board(board)
		if (board->device_prefix && starts_with(name, board->device_prefix))
			return board;
	return NULL;
}

/* "20x4", and as it is printed on modules and in shops: "20 X 4", "20×4", "2004". */
bool read_size(const char *string, struct size *size)
{
	char cross[4];
	int used = 0;

	*size = (struct size){};
	if (strlen(string) == 4 && strspn(string, "0123456789") == 4) {
		*size = (struct size){ atoi(string) / 100, atoi(string) % 100 };
		return true;
	}
	if (sscanf(string, "%2d %3[xX*×] %1d%n", &size->columns, cross, &size->rows, &used) != 3)
		return false;
	size->split = !strcasecmp(string + used, "-split");
	return size->split || !string[used];
}

const char *size_name(struct size size)
{
	return format("%dx%d%s", size.columns, size.rows, size.split ? "-split" : "");
}
