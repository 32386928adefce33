// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <string.h>

#include "display/display.h"

static struct question question;

static struct {
	char **items;
	int current;		/* the item with the mark */
	int top;		/* the first item on the display */
	int skipped;		/* characters of the current item that are off to the left */
} menu;

static void draw(struct text *rows, int height)
{
	if (menu.top > menu.current)
		menu.top = menu.current;
	if (menu.top <= menu.current - height)
		menu.top = menu.current - height + 1;

	for (int i = 0; i < height && menu.items[menu.top + i]; i++) {
		bool current = menu.top + i == menu.current;
		struct text item = {};

		text_add_string(&item, menu.items[menu.top + i], 0);
		text_add(&rows[i], current ? '>' : ' ');
		text_add_range(&rows[i], &item, current ? menu.skipped : 0, item.length);
	}
	question.answer = menu.items[menu.current];
}

/* Goes on to the next part of a long item, and from its last part back to its first. */
static void show_more(void)
{
	struct text item = {};

	text_add_string(&item, menu.items[menu.current], 0);
	menu.skipped = end_of_fit(&item, menu.skipped, question.lcd.columns - 1);
	if (menu.skipped == item.length)
		menu.skipped = 0;
}

static void change(struct key_press press)
{
	int next = menu.current + (press.key == UP_KEY ? -1 : 1);

	if (press.key == RIGHT_KEY) {
		show_more();
		return;
	}
	if (next >= 0 && menu.items[next])
		menu.current = next;
	menu.skipped = 0;
}

static int run(void)
{
	const char *start = NULL;

	question = (struct question){ .timeout = INFINITY, .draw = draw, .change = change };

	for (int option; (option = next_option());) {
		if (option == 's')
			start = optarg;
		else
			question_option(&question, option);
	}
	warn_of_stray_option();
	menu.items = remaining_operands("ITEM");
	for (int i = 0; start && menu.items[i]; i++)
		if (!strcmp(menu.items[i], start) && strcmp(menu.items[menu.current], start))
			menu.current = i;

	display_open(&question.lcd, O_WRONLY);
	return question_ask(&question);
}

const struct command cmd_menu = {
	.name = "menu",
	.operands = "ITEM...",
	.summary = "Let the user choose from a list with the keys",
	.details = "Up and down move the mark, and right shows more of a long item. Select prints\n"
		   "the item. Left prints nothing, and the exit status is then 1.\n",
	.options = { { 's', "start", "ITEM", "put the mark on this item" }, QUESTION_OPTIONS },
	.run = run,
	.asks = true,
};
