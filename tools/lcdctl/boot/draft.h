/* SPDX-License-Identifier: GPL-2.0 */
/* A draft is a file with changes to its lines that are not yet saved. Other bytes stay. */
#ifndef LCDCTL_DRAFT_H
#define LCDCTL_DRAFT_H

#include "base/file.h"

struct draft_line {
	struct draft_line *next;
	const char *text;	/* NULL once it is dropped */
	const char *was;	/* NULL if it is new */
	const char *end;	/* the line break, which the last line may lack */
	const char *place;	/* FILE:NUMBER; NULL if it is new */
};

struct draft {
	struct draft *next;
	const char *path;
	const char *fault;	/* why it cannot be read; it then has no lines */
	bool exists;
	bool optional;		/* it is deleted with its last line */
	struct contents original;
	const char *mark;	/* a byte-order mark, or nothing */
	const char *line_end;	/* for new lines */
	struct draft_line *lines;
};

struct draft *draft_open(const char *path);
struct draft_line *draft_insert(struct draft *draft, struct draft_line *after, const char *text);
struct draft_line *draft_append(struct draft *draft, const char *text);

/* These cover every file that has been opened. */
bool drafts_show(void);
void drafts_save(void);

#endif
