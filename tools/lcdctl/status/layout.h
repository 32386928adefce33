/* SPDX-License-Identifier: GPL-2.0 */
/* How readings come onto the display. docs/status.md gives the format of a layout. */
#ifndef LCDCTL_LAYOUT_H
#define LCDCTL_LAYOUT_H

#include "status/source.h"

#define MAX_LAYOUT_LINES	64
#define MAX_ITEMS		8	/* on a line */

enum part_kind {
	PART_TEXT,
	PART_NEXT_ITEM,		/* a | */
	PART_URGENT,
	PART_VALUE,
	PART_BAR,
	PART_SPARK,
	PART_SCROLL,
	PART_BIG,
	PART_IF,
	NR_PART_KINDS
};

enum { LESS = 1, EQUAL = 2, GREATER = 4, UNORDERED = 8 };

/* What {if:...} asks of a reading. */
struct condition {
	int outcomes;		/* of the comparison, that make it hold; 0 asks only for a value */
	struct reading operand;
};

/* All that stands between a widget and its field. A reading x becomes (x * times + plus) / over. */
struct words {
	double times, plus, over;
	enum unit unit;		/* of that, or 0 if it is still the reading */
	bool takes_celsius, lines, rounds;
	int digits;
};

struct part {
	enum part_kind kind;
	int start, end;		/* of PART_TEXT, in its line's text */
	struct source *source;	/* of PART_VALUE and those after it */
	struct words words;
	double range[2];	/* of a bar or a spark line; both 0 if it has none */
	bool range_is_size;
	struct condition condition;
};

/* A line with no parts starts a page. */
struct line {
	struct text text;
	struct part *parts;
	int count;
	int counts[NR_PART_KINDS];	/* of each kind */
	char color[7];			/* of PART_URGENT, or empty */
};

struct layout {
	struct line lines[MAX_LAYOUT_LINES];
	int count;
	struct source *sources;
};

struct page {
	struct text rows[MAX_ROWS];	/* as they are written to the row files */
	int hidden;			/* the most cells that a row has out of view */
	uint64_t lines;			/* a bit for each line of the layout that is on it */
	char color[7];			/* of the light, or empty */

	/* Of all pages. The urgent ones come first. */
	int nr_urgent;
	uint64_t urgent_lines;
};

/* A setting that is ours for a while. */
struct loan {
	const char *name;	/* NULL while it is not */
	char before[8];
	struct job guard;
};

/* The hours in which the light, or an OLED's text, is kept off. If all is 0, there are none. */
struct dark {
	double from, until;	/* hours after midnight */
	bool lit;		/* the last update was outside them, and not urgent */
	struct loan hours, light, color;
};

extern const char default_layout[];

struct layout *layout_load(const char *path, bool tolerant);
void layout_free(struct layout *layout);

/* condition.c */
void condition_cut(struct condition *condition, char *text, bool is_command);
const char *condition_check(struct condition *condition, enum unit unit);
bool condition_holds(const struct condition *condition, const struct reading *value);

/* dark.c */
void dark_parse(struct dark *dark, const char *hours);
void dark_update(struct dark *dark, const struct display *lcd, const struct page *page, bool once);

/* words.c */
bool take_word(char **rest, const char *word);
const char *words_parse(struct words *words, char **rest);
const char *words_check(struct part *part, char *range);
double words_convert(const struct words *words, double exact);
enum unit part_unit(const struct part *part);
int part_rows(const struct part *part);
struct reading part_value(const struct part *part, int index);

/* page.c */
int layout_render(const struct layout *layout, int columns, int height, int number,
		  struct page *page);

#endif
