// SPDX-License-Identifier: GPL-2.0
/*
 * What of a stream belongs to an open file or to a setting. The sequences
 * themselves are tested on the host, in stream_test.c, and against the in-tree
 * driver, in differential_test.c.
 */

#include <fcntl.h>

#include "lib/expect.h"
#include "lib/scene.h"

FIXTURE(sequences) {
	struct panel *p;
};

FIXTURE_SETUP(sequences)
{
	self->p = PANEL_PLUG(.columns = 8, .rows = 2);
}

FIXTURE_TEARDOWN(sequences)
{
	PANEL_TEARDOWN();
}

#define GIVES(text, picture)	EXPECT_SCENE(self->p, text, picture)
#define THEN(text, picture)	EXPECT_AFTER(self->p, text, picture)

TEST_F(sequences, an_encoding_is_declared_for_one_open_file)
{
	int fd = scene_open(self->p, O_WRONLY);

	scene_send(fd, "\e%@");
	THEN("ä", "\xe1");
	scene_send(fd, "ä\e%Gä");
	close(fd);
	EXPECT_DISPLAY(self->p, "\xe1\xc3\xa4\xe1");
	EXPECT_SETTING(self->p, "encoding", "utf-8");
}

TEST_F(sequences, latin1_is_taken_by_the_device_and_the_rows)
{
	ASSERT_SET(self->p, "encoding", "latin1");
	GIVES("21\260C \xfc\r\n\xe9", "21\337C \xf5\n{é}");
	ASSERT_SET(self->p, "row1", "\xe4");
	EXPECT_ROW(self->p, 1, "\xe1");
	EXPECT_SETTING(self->p, "row0", "21°C ü");
}

TEST_F(sequences, glyphs_are_defined_and_redefined_in_place)
{
	GIVES("\e[LG7" BOX ";a\7", "a{box}");
	THEN("\e[LG7" DOTS ";b", "a{dots}b");
	THEN("\e[LG70A0b;", "a{0a0b000400000011}b");
	THEN("\e[LG7ffffffffffffffff;", "a{█}b");
	THEN("\e[LG8" BOX ";c", "a{█}bc");
	/* As in the controller, glyphs 2 and 3 of the tall font are the halves of one shape. */
	GIVES("\e[Ln\e[LF\e[LG2" BOX ";\e[LG30102;\2é", "{" BOX "0102}{é}");
}

TEST_F(sequences, scroll_and_wrap_are_settings)
{
	GIVES("1\n2\n3456789abc\n", "2\n3456789a");
	ASSERT_SET(self->p, "wrap", "1");
	GIVES("1\n23456789ab", "23456789\nab");
	ASSERT_SET(self->p, "scroll", "0");
	GIVES("1\n23456789ab", "ab\n23456789");
}

TEST_HARNESS_MAIN
