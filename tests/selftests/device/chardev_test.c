// SPDX-License-Identifier: GPL-2.0
/* The system calls on /dev/lcd. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/uio.h>

#include "lib/expect.h"
#include "lib/scene.h"

FIXTURE(chardev) {
	struct panel *p;
	int fd;
};

FIXTURE_SETUP(chardev)
{
	self->p = PANEL_PLUG(.columns = 8, .rows = 2, .properties = { "hit,boot-message=" });
	self->fd = scene_open(self->p, O_RDWR);
}

FIXTURE_TEARDOWN(chardev)
{
	close(self->fd);
	PANEL_TEARDOWN();
}

/* As read() gives them: at full width. */
static const char *two_rows(const char *first, const char *second)
{
	return format("%-8s\n%-8s\n", first, second);
}

TEST_F(chardev, write_returns_before_the_display_changes_and_needs_no_flush)
{
	scene_send(self->fd, "soon");
	EXPECT_DISPLAY(self->p, "");
	EXPECT_DISPLAY_WITHIN(self->p, 200, "soon");
}

TEST_F(chardev, a_new_digit_does_not_wait)
{
	EXPECT_AFTER(self->p, "12:00:59\nsteady", "12:00:59\nsteady");
	sleep_ms(500);	/* the worker rests after a screen */
	scene_send(self->fd, "\e[1;5H");
	scene_send(self->fd, "1:00");
	EXPECT_DISPLAY_WITHIN(self->p, 10, "12:01:00\nsteady");
}

TEST_F(chardev, a_write_of_any_length_reports_a_refused_value)
{
	char text[10100];

	sprintf(text, "\e_row0=kept\a%5000s\e_row0=\f\a%5000s\e_row1=next\a", "", "");
	EXPECT_AFTER(self->p, "\e[Lx7; ", "");
	EXPECT_EQ(-1, write(self->fd, text, strlen(text)));
	EXPECT_EQ(EINVAL, errno);
	EXPECT_AFTER(self->p, "\e_color=ff8000\a", "kept\nnext");
}

TEST_F(chardev, fsync_close_and_o_sync_wait_for_the_display)
{
	int fd = scene_open(self->p, O_WRONLY);

	scene_send(fd, "fsync");
	ASSERT_EQ(0, fsync(fd));
	EXPECT_DISPLAY(self->p, "fsync");
	scene_send(fd, "\fclose");
	ASSERT_EQ(0, close(fd));
	EXPECT_DISPLAY(self->p, "close");

	scene_send(scene_open(self->p, O_WRONLY | O_SYNC), "\fO_SYNC");
	EXPECT_DISPLAY(self->p, "O_SYNC");
	scene_send(scene_open(self->p, O_WRONLY | O_DSYNC), "\fO_DSYNC");
	EXPECT_DISPLAY(self->p, "O_DSYNC");
}

TEST_F(chardev, fsync_waits_for_other_files_and_for_settings)
{
	scene_send(self->fd, "theirs");
	ASSERT_EQ(0, panel_set(self->p, "row1", "sysfs"));
	scene_flush(scene_open(self->p, O_RDONLY));
	EXPECT_DISPLAY(self->p, "theirs\nsysfs");
}

TEST_F(chardev, each_way_of_waiting_reports_a_module_that_does_not_answer)
{
	struct panel *p = PANEL_PLUG(.columns = 8, .rows = 2, .readable = true);
	int fd = scene_open(p, O_WRONLY), sync_fd = scene_open(p, O_WRONLY | O_SYNC);

	PANEL_INJECT(p, SIM_UNPLUG, .value = 1);
	EXPECT_EQ(-EIO, panel_print(p, "a"));
	scene_send(fd, "b");
	EXPECT_EQ(EIO, fsync(fd) ? errno : 0);
	EXPECT_EQ(EIO, write(sync_fd, "c", 1) < 0 ? errno : 0);
	EXPECT_STREQ(two_rows("abc", ""), panel_read(p));

	PANEL_INJECT(p, SIM_MEND);
	EXPECT_DISPLAY_WITHIN(p, 5000, "abc");
	EXPECT_EQ(0, fsync(fd));
	/* The driver cannot know when the power came back. */
	panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);
}

TEST_F(chardev, a_read_in_pieces_is_of_one_screen_until_it_starts_again)
{
	char text[32] = "", *end = text;

	scene_send(self->fd, "ééé45678\nold45678");
	while (end < text + sizeof(text) - 1 && read(self->fd, end, 1) == 1) {
		ASSERT_EQ(0, panel_print(self->p, "\fnew"));
		end++;
	}
	EXPECT_STREQ("ééé45678\nold45678\n", text);

	memset(text, 0, sizeof(text));
	ASSERT_EQ(0, lseek(self->fd, 0, SEEK_SET));
	EXPECT_EQ(18, read(self->fd, text, sizeof(text)));
	EXPECT_STREQ(two_rows("new", ""), text);
	EXPECT_EQ(0, read(self->fd, text, sizeof(text)));
	EXPECT_EQ(0, pread(self->fd, text, sizeof(text), 1000));
}

TEST_F(chardev, each_file_has_its_own_place_in_a_sequence)
{
	int other = scene_open(self->p, O_WRONLY);

	scene_send(self->fd, "\e[Lx3");
	scene_send(other, "ab\e[");
	scene_send(self->fd, "y1;X");
	scene_send(other, "1;5HY");
	scene_flush(other);
	EXPECT_DISPLAY(self->p, "ab  Y\n   X");
}

TEST_F(chardev, an_unfinished_sequence_ends_with_its_file)
{
	EXPECT_AFTER(self->p, "a\e]0;title", "a");
	EXPECT_AFTER(self->p, "b\e[L", "ab");
	EXPECT_AFTER(self->p, "d", "abd");
}

TEST_F(chardev, a_long_write_is_taken_whole)
{
	static char text[25000];

	/* Five bytes divide no power of two, so some characters straddle the driver's chunks. */
	for (size_t at = 0; at < sizeof(text); at += 5)
		memcpy(text + at, "€\b\r", 5);
	memcpy(text + sizeof(text) - 5, "end!!", 5);
	ASSERT_EQ(0, panel_write(self->p, text, sizeof(text)));
	EXPECT_DISPLAY(self->p, "end!!");
}

TEST_F(chardev, writev_and_the_shells_open_flags_work)
{
	struct iovec parts[] = { { "\e[2", 3 }, { "", 0 }, { ";1H\xc3", 4 }, { "\xa9", 1 } };
	int fd = scene_open(self->p, O_WRONLY | O_APPEND | O_TRUNC | O_NONBLOCK);

	EXPECT_EQ(0, write(fd, "", 0));
	EXPECT_EQ(8, writev(fd, parts, ARRAY_SIZE(parts)));
	ASSERT_EQ(0, close(fd));
	EXPECT_PICTURE(self->p, "\n{é}");
}

TEST_F(chardev, a_bad_buffer_is_an_error_that_changes_nothing)
{
	void *unreadable = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	scene_send(self->fd, "kept");
	EXPECT_EQ(EFAULT, write(self->fd, unreadable, 4) < 0 ? errno : 0);
	EXPECT_EQ(EFAULT, read(self->fd, unreadable, 4) < 0 ? errno : 0);
	EXPECT_AFTER(self->p, "!", "kept!");
}

TEST_F(chardev, poll_tells_of_a_display_that_has_gone)
{
	struct pollfd watch = { .fd = self->fd, .events = POLLOUT };

	EXPECT_EQ(1, poll(&watch, 1, 0));
	EXPECT_EQ(POLLOUT, watch.revents);
	ASSERT_EQ(0, panel_unbind(self->p));
	EXPECT_EQ(1, poll(&watch, 1, 0));
	EXPECT_EQ(POLLERR | POLLHUP, watch.revents);
}

TEST_F(chardev, a_clear_by_itself_shows_within_100_ms)
{
	uint64_t start;

	EXPECT_AFTER(self->p, "old", "old");
	start = now_ns();
	ASSERT_EQ(0, file_write(self->p->dev, "\f"));
	sleep_ms(40);
	EXPECT_DISPLAY(self->p, "old");
	EXPECT_DISPLAY_WITHIN(self->p, 200, "");
	EXPECT_GE(start + 100000000, panel_counts(self->p).last_change_ns);
}

TEST_F(chardev, a_popup_belongs_to_its_file)
{
	EXPECT_AFTER(self->p, "Screen", "Screen");
	EXPECT_EQ(-EINVAL, panel_print(self->p, "\e[LP3600001;Long"));
	scene_send(self->fd, "\e[LP0;Menu");
	EXPECT_AFTER(self->p, "!", "Menu");
	ASSERT_EQ(0, close(self->fd));
	EXPECT_DISPLAY(self->p, "Screen!");
}

TEST_HARNESS_MAIN
