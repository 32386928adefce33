// SPDX-License-Identifier: GPL-2.0
/* The sysfs files. What each setting takes and does is tested on the host. */

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

#include "lib/expect.h"
#include "lib/scene.h"

FIXTURE(sysfs) {
	struct panel *p;
};

FIXTURE_SETUP(sysfs)
{
	self->p = PANEL_PLUG(.columns = 8, .rows = 2);
}

FIXTURE_TEARDOWN(sysfs)
{
	PANEL_TEARDOWN();
}

TEST_F(sysfs, each_kind_of_file_has_its_access)
{
	static const struct { const char *name, *value; int mode; } files[] = {
		{ "controller", "hd44780", 0444 }, { "pacing", "timed", 0444 },
		{ "status", "write-only", 0444 }, { "repairs", "0", 0444 },
		{ "repair_log", "", 0444 }, { "columns", "8", 0444 },
		{ "oscillator", "110000", 0644 }, { "glyph7", "0000000000000000", 0644 },
		{ "row0", NULL, 0640 }, { "alert", "", 0640 }, { "reboot_message", "", 0640 },
		{ "shown", NULL, 0440 }, { "clear", NULL, 0200 },
		{ "row2", NULL, 0 }, { "color", NULL, 0 }, { "contrast", NULL, 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		struct stat file = {};

		stat(format("%s/%s", self->p->sysfs, files[i].name), &file);
		EXPECT_EQ(files[i].mode, file.st_mode & 0777) TH_LOG("%s", files[i].name);
		if (files[i].value)
			EXPECT_SETTING(self->p, files[i].name, files[i].value);
	}
	EXPECT_EQ(-EINVAL, panel_set(self->p, "backlight", "toggle"));
}

TEST_F(sysfs, each_display_has_its_own_settings)
{
	struct panel *other = PANEL_PLUG(.model = SIM_KS0066, .named = true, .readable = true);

	EXPECT_SETTING(other, "controller", "ks0066");
	/* Asking gains nothing under the sanitizers. */
	EXPECT_SETTING(other, "pacing", on_debug_kernel() ? "timed" : "busy-flag");
	EXPECT_SETTING(other, "status", "ok");
	ASSERT_SET(other, "rom", "cyrillic");
	EXPECT_AFTER(other, "Я", "\xb1");
	EXPECT_AFTER(self->p, "°", "\xdf");
}

TEST_F(sysfs, a_setting_needs_no_flush_and_shown_waits_for_it)
{
	ASSERT_EQ(0, panel_set(self->p, "row1", "unaided"));
	EXPECT_SETTING(self->p, "shown", format("%8s\n%-8s", "", "unaided"));
	EXPECT_DISPLAY(self->p, "\nunaided");
}

/* Every switch to a task, on any CPU. */
static unsigned long context_switches(void)
{
	return strtoul(strstr(file_read("/proc/stat"), "ctxt ") + strlen("ctxt "), NULL, 10);
}

TEST_F(sysfs, the_timer_moves_a_marquee_on_time_and_stops_with_it)
{
	struct panel *p = self->p;
	unsigned long switches;

	ASSERT_SET(p, "row0", "abcdefghijkl");
	sleep_ms(1750);
	EXPECT_DISPLAY(p, "bcdefghi");
	EXPECT_DISPLAY_WITHIN(p, 100, "cdefghij");

	/* A timer left running at 5 ms would wake a task 400 times. */
	ASSERT_SET(p, "marquee_ms", "5");
	ASSERT_SET(p, "heal_ms", "0");
	ASSERT_SET(p, "row0", "fits");
	switches = context_switches();
	sleep_ms(2000);
	EXPECT_GT(200, context_switches() - switches);
}

/* @count times @word, then @end. It lasts until the next call. */
static const char *repeated(const char *word, size_t count, const char *end)
{
	static char text[32768];
	char *at = text;

	while (count--)
		at = stpcpy(at, word);
	strcpy(at, end);
	return text;
}

static int open_row(struct panel *p, int flags)
{
	return open(format("%s/row0", p->sysfs), flags);
}

/* As stdio does it: a buffer at a time, going on after an error. Returns the last error. */
static int write_in_pieces(struct panel *p, const char *text, size_t piece)
{
	int fd = open_row(p, O_WRONLY), error = 0;

	for (size_t left = strlen(text); left;) {
		size_t size = left < piece ? left : piece;
		ssize_t done = write(fd, text, size);

		if (done < 0) {
			error = errno;
			done = size;
		}
		text += done;
		left -= done;
	}
	close(fd);
	return error;
}

static bool row_reads(struct panel *p, const char *text)
{
	static char seen[8192];
	int fd = open_row(p, O_RDONLY);
	size_t length = 0;
	ssize_t more;

	while ((more = read(fd, seen + length, sizeof(seen) - length)) > 0)
		length += more;
	close(fd);
	return length == strlen(text) && !memcmp(seen, text, length);
}

static const size_t pieces[] = { 1024, 4096, 8192, 32768 };

TEST_F(sysfs, the_limit_is_1024_characters_of_any_size_in_any_pieces)
{
	static const char *const characters[] = { "x", "ä", "→", "🦕" };
	static const char *const shown[] = { "x", "\xe1", "\x7e", "?" };
	struct panel *p = self->p;

	for (size_t i = 0; i < ARRAY_SIZE(pieces) * ARRAY_SIZE(characters); i++) {
		size_t piece = pieces[i / ARRAY_SIZE(characters)];
		size_t kind = i % ARRAY_SIZE(characters);
		const char *text = repeated(characters[kind], 1024, "\n");

		EXPECT_EQ(0, write_in_pieces(p, text, piece));
		EXPECT_TRUE(row_reads(p, text))
			TH_LOG("%s in pieces of %zu", characters[kind], piece);
		ASSERT_EQ(0, panel_sync(p));
		EXPECT_DISPLAY(p, repeated(shown[kind], 8, ""));
	}
}

TEST_F(sysfs, a_refused_text_changes_nothing_and_does_not_spoil_the_next)
{
	static const size_t lengths[] = { 1025, 2048, 4100, 8200, 20000 };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(lengths); i++) {
		const char *text = repeated("x", lengths[i / 2], i % 2 ? "\n" : "");

		ASSERT_SET(self->p, "row0", format("%zu", i));
		EXPECT_EQ(EINVAL, write_in_pieces(self->p, text, 4096));
		EXPECT_AFTER(self->p, "", format("%zu", i));
	}
}

TEST_F(sysfs, of_several_lines_the_last_stays_in_any_pieces)
{
	struct panel *p = self->p;

	for (size_t i = 0; i < ARRAY_SIZE(pieces); i++) {
		/* The last line lies across a boundary of each size of piece. */
		EXPECT_EQ(0, write_in_pieces(p, repeated("line\n", 4915, "the last\n"), pieces[i]));
		EXPECT_DISPLAY_WITHIN(p, 100, "the last");
		ASSERT_SET(p, "row0", "1\r\n2\r\n3");
		EXPECT_DISPLAY(p, "3");
	}
}

TEST_F(sysfs, each_text_on_a_file_that_stays_open_replaces_the_last)
{
	struct panel *p = self->p;
	int fd = open_row(p, O_WRONLY);

	scene_send(fd, "one");
	scene_send(fd, "two");
	EXPECT_SETTING(p, "row0", "two");
	EXPECT_EQ(-1, write(fd, repeated("x", 2047, "\n"), 2048));
	scene_send(fd, "three\n");
	EXPECT_SETTING(p, "row0", "three");

	for (int gap_ms = 0; gap_ms <= 1000; gap_ms += 1000) {
		scene_send(fd, repeated("x", 1024, ""));
		sleep_ms(gap_ms);
		scene_send(fd, "new");
		EXPECT_DISPLAY_WITHIN(p, 100, "new");

		/* This fills a buffer but not the row. */
		scene_send(fd, repeated("ä", 512, ""));
		sleep_ms(gap_ms);
		scene_send(fd, "end\n");
		EXPECT_SETTING(p, "row0", repeated("ä", 512, "end"));
	}
	close(fd);
}

TEST_F(sysfs, a_reader_gets_one_line_though_the_row_grows)
{
	int fd = open_row(self->p, O_RDONLY);
	char text[16];

	ASSERT_SET(self->p, "row0", "one");
	EXPECT_EQ(4, read(fd, text, sizeof(text)));
	ASSERT_SET(self->p, "row0", "one more");
	EXPECT_EQ(0, read(fd, text, sizeof(text)));
	EXPECT_EQ(9, pread(fd, text, sizeof(text), 0));
	close(fd);
}

TEST_F(sysfs, all_that_one_file_writes_is_one_alert_however_slowly)
{
	int fd = open(format("%s/alert", self->p->sysfs), O_WRONLY);

	scene_send(fd, "one\n");
	sleep_ms(1000);
	scene_send(fd, "two\n");
	scene_send(fd, "\n");
	EXPECT_AFTER(self->p, "Screen", "one\ntwo");
	ASSERT_EQ(6, pwrite(fd, "again\n", 6, 0));
	EXPECT_AFTER(self->p, "", "again");
	ASSERT_SET(self->p, "alert", "\n");
	scene_send(fd, "afresh\n");
	EXPECT_AFTER(self->p, "", "afresh");
	EXPECT_AFTER(self->p, "\e_alert=\a", "Screen");
	scene_send(fd, "alone\n");
	EXPECT_AFTER(self->p, "", "alone");
	close(fd);
}

TEST_HARNESS_MAIN
