// SPDX-License-Identifier: GPL-2.0
/* /dev/ttyLCDn as a tty. What its sequences do is tested on the host. */

#include <fcntl.h>
#include <linux/tty.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "lib/expect.h"
#include "lib/scene.h"

#define TTY	"/dev/ttyLCD0"

FIXTURE(tty) {
	struct panel *p;
	int fd;
};

FIXTURE_SETUP(tty)
{
	self->p = PANEL_PLUG(.columns = 16, .rows = 2);
	ASSERT_SET(self->p, "heal_ms", "0");
	self->fd = open(TTY, O_RDWR | O_NOCTTY);
	ASSERT_GE(self->fd, 0);
}

FIXTURE_TEARDOWN(tty)
{
	close(self->fd);
	PANEL_TEARDOWN();
}

static int error_of(ssize_t result)
{
	return result < 0 ? errno : 0;
}

static const char *size_of(int fd)
{
	struct winsize size;

	return ioctl(fd, TIOCGWINSZ, &size) ? "" : format("%ux%u", size.ws_col, size.ws_row);
}

TEST_F(tty, each_display_has_a_terminal_of_its_own_number_and_size)
{
	struct panel *other = PANEL_PLUG(.columns = 40, .rows = 4, .alias = "lcd3");
	int fd = open("/dev/ttyLCD3", O_WRONLY);

	EXPECT_STREQ(TTY, ttyname(self->fd));
	EXPECT_STREQ("16x2", size_of(self->fd));
	EXPECT_STREQ("40x4", size_of(fd));
	EXPECT_EQ(0, ioctl(fd, TIOCSWINSZ, &(struct winsize){ 4, 40, 0, 0 }));
	EXPECT_EQ(EINVAL, error_of(ioctl(fd, TIOCSWINSZ, &(struct winsize){ 24, 80, 0, 0 })));
	EXPECT_STREQ("40x4", size_of(fd));

	scene_send(self->fd, "zero");
	scene_send(fd, "three");
	close(fd);
	EXPECT_DISPLAY(other, "three");
	EXPECT_DISPLAY_WITHIN(self->p, 100, "zero");
}

TEST_F(tty, it_follows_the_setting_encoding_but_not_wrap_or_scroll)
{
	ASSERT_SET(self->p, "scroll", "0");
	ASSERT_SET(self->p, "encoding", "latin1");
	scene_send(self->fd, "gone\na line that goes on\tto\b\b\xe9");
	EXPECT_EQ(0, tcdrain(self->fd));
	EXPECT_PICTURE(self->p, "a line that goes\n on     {é}o");
	EXPECT_CURSOR(self->p, "none");
}

TEST_F(tty, any_close_brings_the_display_up_to_date)
{
	int second = open(TTY, O_WRONLY);

	scene_send(second, "one");
	close(second);
	EXPECT_DISPLAY(self->p, "one");
	scene_send(self->fd, " 2\xdf");
	close(self->fd);
	EXPECT_DISPLAY(self->p, "one 2\xdf");
}

TEST_F(tty, a_new_digit_does_not_wait)
{
	scene_send(self->fd, "12:00:59\nsteady");
	ASSERT_EQ(0, tcdrain(self->fd));
	sleep_ms(500);	/* the worker rests after a screen */
	scene_send(self->fd, "\e[H12:01:00\nsteady");
	EXPECT_DISPLAY_WITHIN(self->p, 10, "12:01:00\nsteady");
}

TEST_F(tty, a_close_by_a_reader_shows_no_half_screen)
{
	static const int modes[] = { O_RDONLY, O_RDWR };

	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		scene_send(self->fd, "\e[Hold\nold");
		ASSERT_EQ(0, tcdrain(self->fd));
		scene_send(self->fd, "\e[H\e[Jnew\n");
		close(open(TTY, modes[i] | O_NOCTTY));
		EXPECT_DISPLAY(self->p, "old\nold");
		scene_send(self->fd, "new");
		EXPECT_DISPLAY_WITHIN(self->p, 100, "new\nnew");
	}
}

TEST_F(tty, output_stops_and_starts_with_tcflow)
{
	struct pollfd room = { .fd = self->fd, .events = POLLOUT };
	struct termios modes;

	ASSERT_EQ(0, tcgetattr(self->fd, &modes));
	for (int raw = 0; raw < 2; raw++) {
		int impatient = open(TTY, O_WRONLY | O_NONBLOCK);
		pid_t writer;

		scene_send(self->fd, "\e[H\e[Jone");
		ASSERT_EQ(0, tcflow(self->fd, TCOOFF));
		EXPECT_EQ(EAGAIN, error_of(write(impatient, "lost", 4)));
		EXPECT_EQ(0, poll(&room, 1, 0));
		close(impatient);

		writer = child_fork();
		if (!writer) {
			scene_send(self->fd, " two");
			_exit(0);
		}
		sleep_ms(500);
		EXPECT_DISPLAY(self->p, "one");
		ASSERT_EQ(0, tcflow(self->fd, TCOON));
		EXPECT_EQ(0, child_wait(writer));
		EXPECT_DISPLAY_WITHIN(self->p, 100, "one two");

		modes.c_oflag &= ~OPOST;
		ASSERT_EQ(0, tcsetattr(self->fd, TCSANOW, &modes));
	}
}

static void do_nothing(int signal) {}

TEST_F(tty, an_alarm_ends_a_wait_for_the_display)
{
	struct panel *slow = PANEL_PLUG(.wiring = WIRED_BACKPACK, .i2c_hz = 10000);
	int fd = open("/dev/ttyLCD1", O_WRONLY);
	const char *screen = scene_frame(slow, 0);
	uint64_t start;

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = do_nothing }, NULL);
	scene_send(fd, screen);
	start = now_ns();
	ualarm(20000, 0);
	EXPECT_EQ(EINTR, error_of(tcdrain(fd)));
	/* The screen takes more than 300 ms on this bus. */
	EXPECT_LT(now_ns() - start, 100000000);
	close(fd);
	EXPECT_DISPLAY(slow, scene_frame(slow, 0));
}

TEST_F(tty, clearing_with_one_command_and_drawing_with_the_next_does_not_blink)
{
	ASSERT_EQ(0, file_write(TTY, "steady"));
	panel_reset_counts(self->p);
	ASSERT_EQ(0, file_write(TTY, "\e[H\e[J"));
	ASSERT_EQ(0, file_write(TTY, "steady"));
	sleep_ms(200);
	EXPECT_EQ(0, panel_counts(self->p).pulses);

	ASSERT_EQ(0, file_write(TTY, "\e[H\e[J"));
	EXPECT_DISPLAY_WITHIN(self->p, 150, "");
}

TEST_F(tty, its_text_is_on_the_screen_when_write_returns)
{
	int lcd = scene_open(self->p, O_WRONLY);

	for (int i = 0; i < 4; i++) {
		scene_send(self->fd, "t");
		scene_send(lcd, "l");
	}
	scene_send(self->fd, "!");
	EXPECT_SETTING(self->p, "row0", "tltltltl!");
	scene_send(self->fd, "?");
	scene_flush(lcd);
	EXPECT_DISPLAY(self->p, "tltltltl!?");
	close(lcd);
}

TEST_F(tty, modes_and_termios_outlast_a_close)
{
	struct termios modes;

	scene_send(self->fd, "title\e[2;2r\e[2H");
	ASSERT_EQ(0, tcgetattr(self->fd, &modes));
	modes.c_oflag |= OLCUC;
	ASSERT_EQ(0, tcsetattr(self->fd, TCSADRAIN, &modes));
	close(self->fd);

	ASSERT_EQ(0, file_write(TTY, "first\nnext"));
	EXPECT_DISPLAY(self->p, "title\nNEXT");
}

TEST_F(tty, an_answer_can_be_read_and_is_not_echoed)
{
	struct termios modes;
	char answer[16] = "";

	ASSERT_EQ(0, tcgetattr(self->fd, &modes));
	modes.c_lflag &= ~ICANON;
	ASSERT_EQ(0, tcsetattr(self->fd, TCSANOW, &modes));
	scene_send(self->fd, "\nabc\e[6n");
	EXPECT_EQ(6, read(self->fd, answer, sizeof(answer)));
	EXPECT_STREQ("\e[2;4R", answer);

	/* Nobody reads these. */
	for (int i = 0; i < 2000; i++)
		scene_send(self->fd, "\e[6n\e[c");
	sleep_ms(100);
	EXPECT_DISPLAY(self->p, "\nabc");
}

/* The kernel writes an echo from a work item, not from the writer's call. */
TEST_F(tty, an_echo_is_shown)
{
	struct termios modes;

	ASSERT_EQ(0, tcgetattr(self->fd, &modes));
	modes.c_lflag |= ECHO;
	ASSERT_EQ(0, tcsetattr(self->fd, TCSANOW, &modes));
	scene_send(self->fd, "\e[5n");
	EXPECT_DISPLAY_WITHIN(self->p, 100, "^[[0n");
}

TEST_F(tty, it_can_take_the_consoles_output)
{
	int console = open("/dev/console", O_WRONLY | O_NOCTTY);

	ASSERT_EQ(0, ioctl(self->fd, TIOCCONS));
	scene_send(console, "console");
	ASSERT_EQ(0, ioctl(console, TIOCCONS));
	close(console);
	EXPECT_DISPLAY_WITHIN(self->p, 100, "console");
}

TEST_F(tty, another_line_discipline_is_refused)
{
	EXPECT_EQ(EINVAL, error_of(ioctl(self->fd, TIOCSETD, &(int){ N_NULL })));
	scene_send(self->fd, "back");
	EXPECT_DISPLAY_WITHIN(self->p, 100, "back");
}

TEST_F(tty, unbinding_hangs_it_up_and_frees_its_name)
{
	struct pollfd hung_up = { .fd = self->fd };
	pid_t session = child_fork();
	char byte;
	int fd;

	if (!session) {
		setsid();
		scene_send(open(TTY, O_RDWR), "\e[?7lmine");
		pause();
		_exit(0);
	}
	EXPECT_DISPLAY_WITHIN(self->p, 1000, "mine");

	panel_remove(self->p);
	EXPECT_EQ(128 + SIGHUP, child_wait(session));
	EXPECT_FALSE(file_exists(TTY));
	EXPECT_EQ(1, poll(&hung_up, 1, 0));
	EXPECT_TRUE(hung_up.revents & POLLHUP);

	/* The old file is still open. */
	self->p = PANEL_PLUG(.columns = 8, .rows = 2);
	fd = open(TTY, O_WRONLY);
	EXPECT_STREQ("8x2", size_of(fd));
	EXPECT_EQ(EIO, error_of(write(self->fd, "old", 3)));
	EXPECT_EQ(0, read(self->fd, &byte, 1));
	scene_send(fd, "a new one");
	close(fd);
	EXPECT_DISPLAY(self->p, "a new on\ne");
}

TEST_F(tty, it_opens_again_after_a_session_has_hung_it_up)
{
	pid_t session = child_fork();

	if (!session) {
		setsid();
		scene_send(open(TTY, O_RDWR), "last ");
		_exit(0);
	}
	EXPECT_EQ(0, child_wait(session));
	EXPECT_EQ(0, file_write(TTY, "words"));
	EXPECT_DISPLAY(self->p, "last words");
}

TEST_HARNESS_MAIN
