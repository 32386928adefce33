/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Checks for suites about text. A picture is panel_display(), but a cell that
 * shows character RAM is judged by its pixels, whichever slot holds them. It
 * reads "{é}" if they have a name in scene.c, and else as their hex in braces.
 */
#ifndef SELFTESTS_SCENE_H
#define SELFTESTS_SCENE_H

#include "panel.h"

/* Shapes for the user's glyphs, which read as {box} and {dots}. */
#define BOX	"1f1111111111111f"
#define DOTS	"1100000400000011"

/* Eight characters that no ROM has: enough to take every slot. */
#define EIGHT_BLOCKS		"▁▂▃▄▅▆▇▍"
#define EIGHT_BLOCKS_DRAWN	"{▁}{▂}{▃}{▄}{▅}{▆}{▇}{▍}"

#define EXPECT_PICTURE(p, picture)	EXPECT_TRUE(scene_check(p, picture))
/* After @text, in one write. */
#define EXPECT_AFTER(p, text, picture)	EXPECT_TRUE(scene_print(p, text, picture))
/* On a cleared display: in one write, and again with each byte flushed by itself. */
#define EXPECT_SCENE(p, text, picture)	EXPECT_TRUE(scene_play(p, text, picture))
/* Stores a setting, and waits for the display. */
#define ASSERT_SET(p, setting, value)	ASSERT_EQ(0, panel_set(p, setting, value) ?: panel_sync(p))
/* Of the one cursor on the display, as "column row"; or "none". */
#define EXPECT_CURSOR(p, place)		EXPECT_STREQ(place, scene_cursor(p))

/* A screenful in which every cell differs from that of the @number before. */
const char *scene_frame(struct panel *p, unsigned int number);
const char *scene_cursor(struct panel *p);
bool scene_check(struct panel *p, const char *picture);
bool scene_print(struct panel *p, const char *text, const char *picture);
bool scene_play(struct panel *p, const char *text, const char *picture);

/* These end the test on any error. */
int scene_open(struct panel *p, int flags);
void scene_send(int fd, const char *text);
void scene_flush(int fd);

#endif
