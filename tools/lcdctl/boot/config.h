/* SPDX-License-Identifier: GPL-2.0 */
/* The display lines of a Raspberry Pi's boot configuration. Changes go to drafts. */
#ifndef LCDCTL_CONFIG_H
#define LCDCTL_CONFIG_H

#include "base/base.h"
#include "boot/overlay.h"

#define MAX_BOOT_DISPLAYS	16
#define MAX_LINE_LENGTH		98	/* the firmware ignores the rest of a line */

#define SETUP_RULES		"/etc/udev/rules.d/61-textlcd-setup.rules"

struct draft_line {
	struct draft_line *next;
	const char *text;	/* NULL once it is dropped */
	const char *was;	/* NULL if it is new */
	const char *end;	/* the line break, which the last line may lack */
	const char *place;	/* FILE:NUMBER; NULL if it is new */
};

/* A file with changes to its lines that are not yet saved. Other bytes stay. */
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

/* A display's dtoverlay line, and the dtparam lines that continue it. */
struct boot_entry {
	struct overlay overlay;
	struct draft *file;
	struct draft_line *lines[MAX_PARAMETERS + 1];
	int nr_lines;
};

/* What the firmware finds in a file and in the files that it includes. */
struct boot_reading {
	struct boot_entry entries[MAX_BOOT_DISPLAYS];
	int nr_entries;
	const char *os_prefix, *overlay_prefix;
	const char *other_overlays;		/* their names, with blanks between */
	const struct draft_line *idle;		/* is meant for a display, but adds none */
	const char *fault;			/* why the files cannot be used at all */
	bool in_section;			/* at the end, a section other than [all] is open */
};

struct boot_config {
	const char *folder;
	const char *overlays;		/* the folder in which the firmware looks for them */
	const char *device_tree;
	const char *obstacle;		/* why our overlays cannot load; NULL if they can */
	/* config.txt; before it, on Debian, the file that it is made from. */
	struct draft *files[2];
	int nr_files;
};

/* Which conditional sections apply. All false at the start of a file, and after [all]. */
struct filters {
	bool any;
	bool wrong_model;
	bool wrong_serial;
	bool doubtful;	/* [none], or one that depends on the moment: [gpio4=1], [tryboot] */
};

struct outcome {
	bool started, succeeded;
	char *output;	/* with its errors */
};

/* draft.c. The last two cover every file that has been opened. */
struct draft *draft_open(const char *path);
struct draft_line *draft_insert(struct draft *draft, struct draft_line *after, const char *text);
struct draft_line *draft_append(struct draft *draft, const char *text);
bool drafts_show(void);
void drafts_save(void);

/* config.c, filter.c. @root goes before every path: "" but for tests. */
bool boot_open(struct boot_config *config, const char *root);
const struct boot_reading *boot_read(const struct boot_config *config, int file);
void boot_put(const struct boot_config *config, const struct overlay *overlay,
	      struct spot replaced);
void filters_add(struct filters *filters, const char *name, const char *device_tree);

/* check.c */
char *boot_check(const char *root);
bool boot_has_own_display(const struct boot_config *config);
const char *boot_report(const char *root);
const char *overlay_problem(const struct boot_config *config, const struct overlay *overlay);

/* program.c */
#define RUN(...) run_program((const char *const []){ __VA_ARGS__, NULL }, "/")
struct outcome run_program(const char *const *argv, const char *folder);
struct outcome run_dtoverlay(const char *overlays, const struct overlay *overlay, bool dry_run);

#endif
