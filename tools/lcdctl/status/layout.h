/* SPDX-License-Identifier: GPL-2.0 */
/* How readings come onto the display. docs/status.md gives the format of a layout. */
#ifndef LCDCTL_LAYOUT_H
#define LCDCTL_LAYOUT_H

#include "status/source.h"

#define MAX_LAYOUT_LINES	64
#define MAX_ITEMS		8	/* on a line */
#define DISK_PATIENCE		15	/* seconds for a single drawing: it may have to spin up */

enum part_kind {
	PART_TEXT,
	PART_NEXT_ITEM,		/* a | */
	PART_VALUE,
	PART_BAR,
	PART_SPARK,
	PART_SCROLL,
	PART_BIG,
	PART_IF,
	NR_PART_KINDS
};

/* What {if:...} asks of a reading. */
struct condition {
	int outcomes;		/* of the comparison, that make it hold; 0 asks only for a value */
	struct reading operand;
};

struct part {
	enum part_kind kind;
	int start, end;		/* of PART_TEXT, in its line's text */
	struct source *source;	/* of PART_VALUE and those after it */
	struct condition condition;
};

/* A line with no parts starts a page. */
struct line {
	struct text text;
	struct part *parts;
	int count;
	int counts[NR_PART_KINDS];	/* of each kind */
};

struct layout {
	struct line lines[MAX_LAYOUT_LINES];
	int count;
	struct source *sources;
};

struct page {
	struct text rows[MAX_ROWS];	/* as they are written to the row files */
	int hidden;			/* the most cells that a row has out of view */
};

/* The hours in which the light, or an OLED's text, is kept off. If all is 0, there are none. */
struct dark {
	double from, until;	/* hours after midnight */
	double lit_until;	/* after a key; by monotonic_seconds() */
	bool switched_off;	/* by us, so that we must switch it on when we end */
	bool switched_on;	/* since it was last dark */
	struct job guard;
};

extern const char default_layout[];

struct layout *layout_load(const char *path, bool tolerant);
void layout_free(struct layout *layout);

/* condition.c */
void condition_cut(struct condition *condition, char *text);
const char *condition_check(struct condition *condition, struct source *source);
bool condition_holds(const struct condition *condition, const struct reading *value);

/* dark.c */
void dark_parse(struct dark *dark, const char *hours);
void dark_update(struct dark *dark, const struct display *lcd);
void dark_guard(struct dark *dark, const struct display *lcd);
void dark_end(struct dark *dark, const struct display *lcd);

/* page.c */
int layout_render(const struct layout *layout, int columns, int height, int number,
		  struct page *page);
void layout_each_page(const char *path, int columns, int height,
		      void (*draw)(const struct page *page, void *context), void *context);

#endif
