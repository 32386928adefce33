/* SPDX-License-Identifier: GPL-2.0 */
/* The display lines of a Raspberry Pi's boot configuration. Changes go to drafts. */
#ifndef LCDCTL_CONFIG_H
#define LCDCTL_CONFIG_H

#include "boot/draft.h"
#include "boot/overlay.h"

#define MAX_BOOT_DISPLAYS	16
#define MAX_LINE_LENGTH		98	/* the firmware ignores the rest of a line */

#define SETUP_RULES		"/etc/udev/rules.d/61-textlcd-setup.rules"

/* A display's dtoverlay line, and the dtparam lines that continue it. */
struct boot_entry {
	struct overlay overlay;
	struct overlay words;	/* all its parameters, also those that a later one replaces */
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
	const struct draft_line *misspelt;	/* looks like a display's line, but is none */
	const struct draft_line *skipped;	/* a display's line for another Raspberry Pi */
	const char *fault;			/* why the files cannot be used at all */
	bool in_section;			/* at the end, a section other than [all] is open */
};

struct boot_config {
	const char *folder;
	const char *device_tree;
	const char *missing_label;	/* of those that our overlays need; NULL if none */
	/* config.txt; before it, on Debian, the file that it is made from. */
	struct draft *files[2];
	int nr_files;
};

bool boot_open(struct boot_config *config, const char *root);
const struct boot_reading *boot_read(const struct boot_config *config, int file);
int boot_list(const struct boot_config *config, struct overlay overlays[MAX_BOOT_DISPLAYS]);
const char *boot_overlay_file(const struct boot_config *config, const char *name);
const char *boot_other_overlays(const struct boot_config *config);
void boot_put(const struct boot_config *config, const struct overlay *overlay,
	      struct spot replaced);
void boot_remove(const struct boot_config *config, struct spot spot);

#endif
