// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display/display.h"

struct menu {
	struct display lcd;
	const char *title;	/* or NULL */
	char **items;
	int count;
	int current;		/* the item with the mark */
	int top;		/* the first item on the display */
	int skipped;		/* characters of the current item that are off to the left */
};

static void add_item(const struct menu *menu, struct text *row, int index)
{
	bool current = index == menu->current;
	struct text item = {};

	text_add_string(&item, menu->items[index], 0);
	text_add(row, current ? '>' : ' ');
	text_add_range(row, &item, current ? menu->skipped : 0, item.length);
}

static void draw(struct menu *menu)
{
	const struct display *lcd = &menu->lcd;
	int first = menu->title && lcd->rows > 1, height = lcd->rows - first;
	struct text rows[MAX_ROWS] = {};

	if (menu->top > menu->current)
		menu->top = menu->current;
	if (menu->top <= menu->current - height)
		menu->top = menu->current - height + 1;

	if (first)
		text_add_string(&rows[0], menu->title, 0);
	for (int i = 0; i < height && menu->top + i < menu->count; i++)
		add_item(menu, &rows[first + i], menu->top + i);
	for (int i = 0; i < lcd->rows; i++)
		fit_to(&rows[i], lcd->columns, ALIGN_LEFT);

	/* A new pop-up each time, which comes in front of any that has covered the last. */
	popup_choose("0");
	draw_rows(lcd, 0, lcd->rows, rows);
}

/* Draws the menu again, and returns whether the display showed something else until now. */
static bool uncover(struct menu *menu)
{
	char before[VALUE_SIZE], after[VALUE_SIZE];
	size_t size = display_get(&menu->lcd, "shown", before);

	draw(menu);
	return display_get(&menu->lcd, "shown", after) != size || memcmp(before, after, size);
}

/* Goes on to the next part of a long item, and from its last part back to its first. */
static void show_more(struct menu *menu)
{
	struct text item = {};

	text_add_string(&item, menu->items[menu->current], 0);
	menu->skipped = end_of_fit(&item, menu->skipped, menu->lcd.columns - 1);
	if (menu->skipped == item.length)
		menu->skipped = 0;
}

static void move(struct menu *menu, int by)
{
	if (menu->current + by >= 0 && menu->current + by < menu->count)
		menu->current += by;
	menu->skipped = 0;
}

/* Returns true if the current item was chosen. */
static bool ask(struct menu *menu, double timeout)
{
	draw(menu);
	for (;;) {
		struct key_press press = keys_wait(timeout);

		/* Left may still be held from the menu before this one. */
		if (press.repeated && (press.key == LEFT_KEY || press.key == RIGHT_KEY))
			continue;
		if (press.key == SELECT_KEY && uncover(menu))
			continue;
		if (press.key == SELECT_KEY || press.key == LEFT_KEY || !press.key)
			return press.key == SELECT_KEY;

		if (press.key == RIGHT_KEY)
			show_more(menu);
		else
			move(menu, press.key == UP_KEY ? -1 : 1);
		draw(menu);
	}
}

static int run(void)
{
	double timeout = INFINITY;
	const char *start = NULL;
	struct menu menu = {};
	bool chosen;

	for (int option; (option = next_option());) {
		if (option == 'k')
			keys_choose(optarg);
		else if (option == 's')
			start = optarg;
		else if (option == 'T')
			menu.title = optarg;
		else
			timeout = parse_seconds(optarg, "--timeout", LONGEST_TIMEOUT);
	}
	warn_of_stray_option();
	menu.items = remaining_operands("ITEM", &menu.count);
	for (int i = menu.count - 1; start && i >= 0; i--)
		if (!strcmp(menu.items[i], start))
			menu.current = i;

	display_open(&menu.lcd, O_WRONLY);
	keys_open(&menu.lcd, KEYS_REQUIRED);
	chosen = ask(&menu, timeout);
	if (chosen)
		puts(menu.items[menu.current]);
	keys_wait_for_release();

	/* This takes the pop-up away. The choice stands even if the module does not answer. */
	close(menu.lcd.fd);
	return chosen ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct command cmd_menu = {
	.name = "menu",
	.operands = "ITEM...",
	.summary = "Let the user choose from a list with the keys",
	.details = "Up and down move the mark, and right shows more of a long item. Select prints\n"
		   "the item. Left prints nothing, and the exit code is then 1.\n",
	.options = {
		{ 'T', "title", "TEXT", "put TEXT in the top row" },
		{ 's', "start", "ITEM", "begin with the mark on this item" },
		TIMEOUT_OPTION,
		KEYS_OPTION,
	},
	.run = run,
};
