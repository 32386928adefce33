// SPDX-License-Identifier: GPL-2.0
/* The row files and their marquee. */

#include <errno.h>
#include <fcntl.h>

#include "lib/expect.h"
#include "lib/scene.h"

#define STEP_MS		300
#define LONG_TEXT	"abcdefghijkl"

FIXTURE(rows) {
	struct panel *p;
};

FIXTURE_SETUP(rows)
{
	self->p = PANEL_PLUG(.columns = 8, .rows = 2);
	ASSERT_SET(self->p, "heal_ms", "0");
	ASSERT_SET(self->p, "marquee_pause_ms", "0");
}

FIXTURE_TEARDOWN(rows)
{
	PANEL_TEARDOWN();
}

/* Every switch to a task, on any CPU. */
static unsigned long context_switches(void)
{
	return strtoul(strstr(file_read("/proc/stat"), "ctxt ") + strlen("ctxt "), NULL, 10);
}

/* A timer left running at 5 ms would wake a task 400 times. */
static void expect_at_rest(struct __test_metadata *_metadata, struct panel *p)
{
	unsigned long switches;

	ASSERT_EQ(0, panel_sync(p));
	panel_reset_counts(p);
	switches = context_switches();
	sleep_ms(2000);
	EXPECT_GT(200, context_switches() - switches);
	EXPECT_EQ(0, panel_counts(p).gpio_calls);
}

TEST_F(rows, a_row_is_replaced_and_the_cursor_left_alone)
{
	EXPECT_AFTER(self->p, "\e[LClong one\nab", "long one\nab");
	ASSERT_SET(self->p, "row0", "new\n");
	EXPECT_DISPLAY(self->p, "new\nab");
	EXPECT_CURSOR(self->p, "2 1");
	EXPECT_AFTER(self->p, "c", "new\nabc");
	EXPECT_SETTING(self->p, "row1", "abc");
	ASSERT_SET(self->p, "row1", "");
	EXPECT_DISPLAY(self->p, "new");
}

TEST_F(rows, a_row_takes_characters_and_glyphs_but_obeys_no_escape)
{
	ASSERT_SET(self->p, "glyph1", BOX);
	ASSERT_SET(self->p, "row0", "kept");
	ASSERT_SET(self->p, "row1", "\e[2J\e[L-\e[31me\u0301\1\tガ3\xdf\r\n");
	EXPECT_PICTURE(self->p, "kept\n{é}{box} \xb6\3363\xdf");
	EXPECT_EQ(1, panel_state(self->p).light);
}

TEST_F(rows, a_marquee_steps_round_while_the_other_row_stays_still)
{
	struct panel *p = self->p;
	const struct sim_change *change;
	int steps = 0;

	EXPECT_AFTER(p, "\e[LC\nstill", "\nstill");
	ASSERT_SET(p, "row0", LONG_TEXT);
	EXPECT_DISPLAY(p, "abcdefgh\nstill");
	panel_reset_counts(p);

	for (int at = 1; at <= 4; at++)
		EXPECT_DISPLAY_WITHIN(p, 2 * STEP_MS, format("%.8s\nstill", LONG_TEXT + at));
	EXPECT_DISPLAY_WITHIN(p, 2 * STEP_MS, "fghijkl\nstill");
	EXPECT_SETTING(p, "row0", LONG_TEXT);
	EXPECT_DISPLAY_WITHIN(p, 16 * STEP_MS, "abcdefgh\nstill");
	ASSERT_EQ(0, panel_sync(p));
	EXPECT_CURSOR(p, "5 1");

	for (size_t count = panel_history(p, &change); count--; change++) {
		ASSERT_EQ(0, change->row);
		steps += change->column == 0;
	}
	EXPECT_LE(strlen(LONG_TEXT), steps);
}

TEST_F(rows, marquee_ms_sets_the_pace_at_once)
{
	struct panel *p = self->p;

	ASSERT_SET(p, "marquee_ms", "3600000");
	ASSERT_SET(p, "row0", LONG_TEXT);
	ASSERT_SET(p, "marquee_ms", "1000");
	sleep_ms(900);
	EXPECT_DISPLAY(p, "abcdefgh");
	sleep_ms(2600);
	EXPECT_DISPLAY(p, "defghijk");
}

TEST_F(rows, other_updates_neither_hurry_nor_hold_a_marquee)
{
	struct panel *p = self->p;
	uint64_t start = now_ns();

	ASSERT_SET(p, "marquee_ms", "1000");
	ASSERT_SET(p, "row0", LONG_TEXT);
	for (int i = 0; now_ns() - start < 3500 * 1000000ULL; i++) {
		ASSERT_SET(p, "row1", format("%d", i));
		/* A status script sends its long row again with each round. */
		ASSERT_SET(p, "row0", LONG_TEXT);
		sleep_ms(70);
	}
	EXPECT_ROW(p, 0, "defghijk");
}

TEST_F(rows, two_marquees_run_with_drawn_characters)
{
	struct panel *p = self->p;

	ASSERT_EQ(0, panel_set(p, "row0", EIGHT_BLOCKS "é€"));
	ASSERT_SET(p, "row1", LONG_TEXT);
	EXPECT_PICTURE(p, EIGHT_BLOCKS_DRAWN "\nabcdefgh");
	sleep_ms(2 * STEP_MS + STEP_MS / 2);
	EXPECT_PICTURE(p, "{▃}{▄}{▅}{▆}{▇}{▍}{é}{€}\ncdefghij");
}

TEST_F(rows, a_marquee_rests_each_time_that_it_is_at_its_start)
{
	struct panel *p = self->p;

	ASSERT_SET(p, "marquee_ms", "50");
	ASSERT_SET(p, "marquee_pause_ms", "1500");
	ASSERT_SET(p, "row0", LONG_TEXT);
	for (int lap = 0; lap < 2; lap++) {
		sleep_ms(1400);
		EXPECT_DISPLAY(p, "abcdefgh");
		EXPECT_DISPLAY_WITHIN(p, 200, "bcdefghi");
		EXPECT_DISPLAY_WITHIN(p, 1000, "abcdefgh");
	}
}

TEST_F(rows, a_new_title_starts_again_and_rests_while_a_clock_goes_on)
{
	struct panel *p = self->p;

	ASSERT_SET(p, "marquee_ms", "1000");
	ASSERT_SET(p, "row0", "So What - Davis");
	ASSERT_SET(p, "row1", "Mon 09:59:59 UTC");
	sleep_ms(2500);
	ASSERT_SET(p, "marquee_pause_ms", "3000");
	ASSERT_SET(p, "row0", "Sinnerman, Nina");
	ASSERT_SET(p, "row1", "Mon 10:00:00 UTC");
	EXPECT_DISPLAY(p, "Sinnerma\nn 10:00:");
	sleep_ms(2800);
	EXPECT_DISPLAY(p, "Sinnerma\n0:00:00");
	sleep_ms(400);
	EXPECT_ROW(p, 0, "innerman");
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

TEST_F(rows, the_limit_is_1024_characters_of_any_size_in_any_pieces)
{
	static const char *const characters[] = { "x", "ä", "→", "🦕" };
	static const char *const shown[] = { "x", "\xe1", "\x7e", "?" };
	struct panel *p = self->p;

	ASSERT_SET(p, "marquee_ms", "3600000");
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

TEST_F(rows, longer_text_is_refused_whole_in_any_pieces)
{
	static const struct {
		const char *word;
		size_t count;
	} texts[] = {
		{ "x", 1025 }, { "x", 4100 }, { "x", 8200 }, { "→", 1025 }, { "\b", 4096 },
	};
	struct panel *p = self->p;

	ASSERT_SET(p, "marquee_ms", "100");
	ASSERT_SET(p, "row0", LONG_TEXT);
	EXPECT_DISPLAY_WITHIN(p, 1000, "cdefghij");
	ASSERT_SET(p, "marquee_ms", "3600000");

	for (int moving = 1; moving >= 0; moving--) {
		for (size_t i = 0; i < 2 * ARRAY_SIZE(texts); i++) {
			size_t piece = i % 2 ? 4096 : 8192, kind = i / 2;
			const char *text = repeated(texts[kind].word, texts[kind].count, "\n");

			EXPECT_EQ(EINVAL, write_in_pieces(p, text, piece));
			ASSERT_EQ(0, panel_sync(p));
			EXPECT_SETTING(p, "row0", moving ? LONG_TEXT : "printed");
			ASSERT_DISPLAY(p, moving ? "cdefghij" : "printed")
				TH_LOG("text %zu in pieces of %zu", kind, piece);
		}
		EXPECT_AFTER(p, "\fprinted", "printed");
	}
}

TEST_F(rows, of_several_lines_the_last_stays_in_any_pieces)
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

TEST_F(rows, a_refused_text_does_not_spoil_the_next_writers)
{
	EXPECT_EQ(EINVAL, write_in_pieces(self->p, repeated("x", 2048, ""), 4096));
	ASSERT_SET(self->p, "row0", "next");
	EXPECT_DISPLAY(self->p, "next");
}

TEST_F(rows, text_moves_between_a_prefix_and_a_suffix)
{
	struct panel *p = self->p;

	ASSERT_SET(p, "marquee_ms", "1000");
	ASSERT_SET(p, "row0", "1 \037" LONG_TEXT "\037 ▁");
	EXPECT_PICTURE(p, "1 abcd {▁}");
	sleep_ms(2500);
	ASSERT_SET(p, "row0", "2 \037" LONG_TEXT "\037 ▂");
	EXPECT_PICTURE(p, "2 cdef {▂}");
	EXPECT_SETTING(p, "row0", "2 \037" LONG_TEXT "\037 ▂");
}

TEST_F(rows, each_text_on_a_file_that_stays_open_replaces_the_last)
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

TEST_F(rows, a_reader_gets_one_line_though_the_row_grows)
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

TEST_F(rows, nothing_runs_once_a_marquee_is_replaced)
{
	struct panel *p = self->p;

	ASSERT_SET(p, "marquee_ms", "5");
	ASSERT_SET(p, "row0", LONG_TEXT);
	ASSERT_SET(p, "row0", "8 fit in    ");
	expect_at_rest(_metadata, p);
	EXPECT_DISPLAY(p, "8 fit in");

	ASSERT_SET(p, "row0", LONG_TEXT);
	EXPECT_AFTER(p, "\e[Hwritten\n", "written");
	expect_at_rest(_metadata, p);

	ASSERT_SET(p, "row1", LONG_TEXT);
	EXPECT_AFTER(p, "\f", "");
	expect_at_rest(_metadata, p);
}

TEST_F(rows, nothing_runs_while_the_display_is_off)
{
	struct panel *p = self->p;

	ASSERT_SET(p, "marquee_ms", "5");
	ASSERT_SET(p, "row0", LONG_TEXT);
	ASSERT_SET(p, "display", "0");
	expect_at_rest(_metadata, p);

	ASSERT_SET(p, "marquee_ms", "100");
	ASSERT_SET(p, "display", "1");
	EXPECT_DISPLAY_WITHIN(p, 2000, "abcdefgh");
	EXPECT_DISPLAY_WITHIN(p, 2000, "bcdefghi");
}

TEST_HARNESS_MAIN
