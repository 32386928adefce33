// SPDX-License-Identifier: GPL-2.0
/* A pop-up that the keys change, until select takes what it shows or left gives up. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display/display.h"

/* Takes an option of QUESTION_OPTIONS. */
void question_option(struct question *question, int option)
{
	if (option == 'k')
		keys_choose(optarg);
	else if (option == 'T')
		question->title = optarg;
	else
		question->timeout = parse_seconds(optarg, "--timeout", LONGEST_TIMEOUT);
}

/* Rows are cut and do not move, so that uncover() can tell the question from other text. */
static void draw(struct question *question)
{
	const struct display *lcd = &question->lcd;
	int first = question->title && lcd->rows > 1;
	struct text rows[MAX_ROWS] = {};

	if (first)
		text_add_string(&rows[0], question->title, 0);
	question->draw(rows + first, lcd->rows - first);
	for (int i = 0; i < lcd->rows; i++)
		fit_to(&rows[i], lcd->columns, ALIGN_LEFT);

	/* A new pop-up each time, which comes in front of any that has covered the last. */
	popup_choose("0");
	draw_rows(lcd, 0, lcd->rows, rows);
}

/* Draws the question again, and returns whether the display showed something else until now. */
static bool uncover(struct question *question)
{
	char before[VALUE_SIZE], after[VALUE_SIZE];
	ssize_t size = display_try_get(&question->lcd, "shown", before);

	draw(question);
	/* With no /sys there is no telling. */
	return size >= 0 && (display_try_get(&question->lcd, "shown", after) != size ||
			     memcmp(before, after, size));
}

/* Prints the answer, if there is one, and returns the exit status. The display must be open. */
int question_ask(struct question *question)
{
	struct key_press press;

	keys_open(&question->lcd, false);
	draw(question);
	while ((press = keys_wait(question->timeout)).key) {
		/* Left may still be held from the question before this one. */
		if (press.repeated && (press.key == LEFT_KEY || press.key == RIGHT_KEY))
			continue;
		if (press.key == LEFT_KEY || (press.key == SELECT_KEY && !uncover(question)))
			break;
		if (press.key != SELECT_KEY) {
			question->change(press);
			draw(question);
		}
	}
	if (press.key == SELECT_KEY)
		puts(question->answer);
	keys_wait_for_release();

	/* This takes the pop-up away. The answer stands even if the module is silent. */
	close(question->lcd.fd);
	return press.key == SELECT_KEY ? EXIT_SUCCESS : EXIT_NOTHING_CHOSEN;
}
