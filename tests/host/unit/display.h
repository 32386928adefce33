/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "check.h"
#include "oracle.h"
#include "render/render.h"
#include "text/screen.h"

#define WRITERS	2

/* The driver's pure files, joined as in the driver, in front of a model panel. */
struct display {
	struct textlcd_geometry geometry;
	struct textlcd_screen screen;
	struct textlcd_stream writers[WRITERS];
	struct textlcd_vt vt;
	char answers[32];	/* the start of what the tty has said */
	struct textlcd_row rows[TEXTLCD_MAX_ROWS];
	struct textlcd_frame frame;
	struct textlcd_shadow shadows[TEXTLCD_MAX_CHIPS];
	struct textlcd_sink sink;
	struct panel panel;

	/* For the checks during an update. */
	struct wishes old, new;
	u64 old_looks[TEXTLCD_MAX_CELLS];
	bool was_lit[TEXTLCD_MAX_CELLS];
	bool scrambled;		/* since the last update */
	bool hidden_junk;	/* since the last update with both lines lit */
	unsigned int transfers;
};

/* @display is zeroed, or has been through this before. */
void display_init(struct display *display, const struct textlcd_shape *shape,
		  enum textlcd_rom rom);
void display_scramble(struct display *display, u8 seed);
unsigned int display_update(struct display *display);
int display_set_row(struct display *display, unsigned int index, const void *bytes, size_t count);
void display_step_marquees(struct display *display);

/* For tests that are written with string literals, which may hold NULs. */
struct display *display_new(unsigned int columns, unsigned int rows, enum textlcd_rom rom);
unsigned int display_write(struct display *display, int writer, const void *bytes, size_t count);
void display_check_read(const char *file, int line, const struct display *display,
			const char *want, size_t size);
void display_check_codes(const char *file, int line, const struct display *display,
			 const char *want, size_t size);

#define LITERAL(text)			"" text, (sizeof(text) - 1)
#define WRITE_AS(writer, display, ...)	display_write(display, writer, LITERAL(__VA_ARGS__))
#define WRITE(display, ...)		WRITE_AS(0, display, __VA_ARGS__)
#define SET_ROW(display, index, ...)	display_set_row(display, index, LITERAL(__VA_ARGS__))

/* What read() gives, with '|' for each line break. */
#define CHECK_READ(display, ...) \
	display_check_read(__FILE__, __LINE__, display, LITERAL(__VA_ARGS__))
/* The first codes on the display, with '*' for any slot of character RAM. */
#define CHECK_CODES(display, ...) \
	display_check_codes(__FILE__, __LINE__, display, LITERAL(__VA_ARGS__))

#endif
