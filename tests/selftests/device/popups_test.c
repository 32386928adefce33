// SPDX-License-Identifier: GPL-2.0
/* Pop-ups and the alert, and the file that tells what is shown. */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>

#include "lib/expect.h"
#include "lib/scene.h"

#define MOST_POPUPS	8
#define SCREEN		"Track 3\nPlaying"

FIXTURE(popups) {
	struct panel *p;
};

FIXTURE_SETUP(popups)
{
	self->p = PANEL_PLUG(.columns = 16, .rows = 2, .properties = { "hit,boot-message=Boot" });
}

FIXTURE_TEARDOWN(popups)
{
	PANEL_TEARDOWN();
}

/* A file that has written @text, and stays open. */
static int keep_open(struct panel *p, const char *text)
{
	int fd = scene_open(p, O_RDWR);

	scene_send(fd, text);
	scene_flush(fd);
	return fd;
}

static int write_error(int fd, const char *text)
{
	return write(fd, text, strlen(text)) < 0 ? errno : 0;
}

/* As "shown" gives them, less the last line break. */
static const char *two_rows(const char *first, const char *second)
{
	return format("%-16s\n%-16s", first, second);
}

TEST_F(popups, one_covers_every_other_writer_for_its_time)
{
	struct panel *p = self->p;

	EXPECT_AFTER(p, SCREEN, SCREEN);
	EXPECT_AFTER(p, "\e[LP2000;Volume 70", "Volume 70");
	EXPECT_AFTER(p, "\fTrack 4", "Volume 70");
	ASSERT_SET(p, "row1", "Paused");
	ASSERT_EQ(0, file_write("/dev/ttyLCD0", "\e[1;16H!"));
	EXPECT_STREQ(format("%s\n", two_rows("Track 4        !", "Paused")), panel_read(p));
	EXPECT_SETTING(p, "row0", "Track 4        !");
	sleep_ms(1900);
	EXPECT_DISPLAY(p, "Volume 70");
	EXPECT_DISPLAY_WITHIN(p, 150, "Track 4        !\nPaused");
}

TEST_F(popups, the_time_runs_from_the_close)
{
	int fd = keep_open(self->p, SCREEN "\e[LP500;Menu");

	sleep_ms(2000);
	EXPECT_DISPLAY(self->p, "Menu");
	ASSERT_EQ(0, close(fd));
	sleep_ms(450);
	EXPECT_DISPLAY(self->p, "Menu");
	EXPECT_DISPLAY_WITHIN(self->p, 100, SCREEN);

	ASSERT_EQ(0, close(keep_open(self->p, "\e[LP0;Menu")));
	EXPECT_DISPLAY(self->p, SCREEN);
}

TEST_F(popups, a_killed_program_leaves_none_behind)
{
	pid_t pid = child_fork();

	if (!pid) {
		keep_open(self->p, SCREEN "\e[LP300;Stuck?");
		pause();
	}
	EXPECT_DISPLAY_WITHIN(self->p, 500, "Stuck?");
	kill(pid, SIGKILL);
	EXPECT_EQ(128 + SIGKILL, child_wait(pid));
	EXPECT_DISPLAY_WITHIN(self->p, 400, SCREEN);
}

TEST_F(popups, the_boot_message_comes_back_and_still_gives_way)
{
	EXPECT_AFTER(self->p, "\e[LP100;Hi", "Hi");
	EXPECT_DISPLAY_WITHIN(self->p, 200, "Boot");
	EXPECT_AFTER(self->p, "x", "x");
}

TEST_F(popups, the_newest_is_in_front_and_replaces_those_that_are_closed)
{
	struct panel *p = self->p;
	int menu = keep_open(p, SCREEN "\e[LP0;Menu");

	EXPECT_AFTER(p, "\e[LP60000;Volume 70", "Volume 70");
	EXPECT_AFTER(p, "\e[LP300;Volume 75", "Volume 75");
	EXPECT_SETTING(p, "popups", "2");
	scene_send(menu, " 2");
	EXPECT_DISPLAY_WITHIN(p, 400, "Menu 2");

	EXPECT_AFTER(p, "\e[LP60000;Volume 80", "Volume 80");
	scene_send(menu, "\e[LP0;Again");
	EXPECT_DISPLAY_WITHIN(p, 100, "Again");
	ASSERT_EQ(0, close(menu));
	EXPECT_DISPLAY(p, SCREEN);
}

TEST_F(popups, one_has_its_own_cursor_shift_and_glyphs)
{
	struct panel *p = self->p;
	int fd;

	EXPECT_AFTER(p, "\e[LG1" BOX ";\e[LG2" BOX ";\1\2\e[LR\e[LC", " {box}{box}");
	fd = keep_open(p, "\e[LP0;\e[LG1" DOTS ";\n\1\2\3");
	ASSERT_SET(p, "glyph3", DOTS);
	EXPECT_PICTURE(p, "\n{dots}{box}{dots}");
	EXPECT_CURSOR(p, "none");
	EXPECT_SETTING(p, "position", "2 0");
	EXPECT_SETTING(p, "glyph1", BOX);

	ASSERT_EQ(0, close(fd));
	EXPECT_PICTURE(p, " {box}{box}");
	EXPECT_CURSOR(p, "3 0");
}

TEST_F(popups, all_eight_slots_go_to_whatever_is_in_front)
{
	EXPECT_AFTER(self->p, EIGHT_BLOCKS, EIGHT_BLOCKS_DRAWN);
	EXPECT_AFTER(self->p, "\e[LP100;é\\", "{é}{\\}");
	sleep_ms(200);
	EXPECT_PICTURE(self->p, EIGHT_BLOCKS_DRAWN);
}

TEST_F(popups, the_other_settings_are_the_displays)
{
	struct panel *p = self->p;
	int fd = keep_open(p, "\e[LP0;\e[L-");

	EXPECT_SETTING(p, "backlight", "0");
	ASSERT_SET(p, "wrap", "1");
	ASSERT_SET(p, "encoding", "latin1");
	scene_send(fd, "0123456789abcdef\xb0");
	EXPECT_DISPLAY_WITHIN(p, 100, "0123456789abcdef\n\xdf");
	ASSERT_SET(p, "display", "0");
	EXPECT_DISPLAY(p, "");
	close(fd);
	EXPECT_SETTING(p, "display", "0");
}

TEST_F(popups, a_marquee_goes_on_behind_and_costs_the_bus_nothing)
{
	struct panel *p = self->p;

	ASSERT_SET(p, "heal_ms", "0");
	ASSERT_SET(p, "marquee_pause_ms", "0");
	ASSERT_SET(p, "row0", "abcdefghijklmnopqrstuvwxyz");
	EXPECT_AFTER(p, "\e[LP1050;Hi", "Hi");
	panel_reset_counts(p);
	sleep_ms(1000);
	EXPECT_EQ(0, panel_counts(p).pulses);
	sleep_ms(100);
	EXPECT_DISPLAY(p, "defghijklmnopqrs");
}

TEST_F(popups, they_heal)
{
	struct panel *p = self->p;

	ASSERT_SET(p, "alert", "Disk full");
	PANEL_INJECT(p, SIM_FLIP_DDRAM, .at = 0, .value = 1);
	EXPECT_DISPLAY(p, "Eisk full");
	EXPECT_DISPLAY_WITHIN(p, 5000, "Disk full");
	EXPECT_AFTER(p, "\e[LP60000;Volume", "Volume");
	PANEL_INJECT(p, SIM_FLIP_DDRAM, .at = 0, .value = 1);
	EXPECT_DISPLAY(p, "Wolume");
	EXPECT_DISPLAY_WITHIN(p, 5000, "Volume");
}

TEST_F(popups, they_wake_the_light_as_they_come_but_not_as_they_go)
{
	struct panel *p = self->p;

	ASSERT_SET(p, "backlight_timeout_ms", "300");
	for (int i = 0; i < 2; i++) {
		sleep_ms(400);
		EXPECT_FALSE(panel_state(p).light);
		EXPECT_AFTER(p, "\e[LP600;Volume 100", "Volume 100");
		EXPECT_TRUE(panel_state(p).light);
	}
	EXPECT_DISPLAY_WITHIN(p, 700, "Boot");
	sleep_ms(50);
	EXPECT_FALSE(panel_state(p).light);
	for (int i = 0; i < 2; i++) {
		ASSERT_SET(p, "alert", "Hot");
		EXPECT_TRUE(panel_state(p).light);
		sleep_ms(400);
		EXPECT_FALSE(panel_state(p).light);
	}
}

TEST_F(popups, one_too_many_is_refused_and_its_text_goes_nowhere)
{
	struct panel *p = self->p;
	int fds[MOST_POPUPS], late = keep_open(p, SCREEN);

	ASSERT_SET(p, "alert", "Alert");
	for (int i = 0; i < MOST_POPUPS; i++)
		fds[i] = keep_open(p, format("\e[LP0;%d", i));
	EXPECT_EQ(EBUSY, write_error(late, "\e[LP0;Too\n"));
	EXPECT_EQ(EBUSY, write_error(late, "many\e[L-"));
	EXPECT_EQ(0, write_error(fds[0], "\e[LP0;First"));
	EXPECT_DISPLAY_WITHIN(p, 100, "First");
	EXPECT_SETTING(p, "backlight", "1");

	for (int i = 0; i < MOST_POPUPS; i++)
		close(fds[i]);
	EXPECT_EQ(0, write_error(late, "\e[LP0;Room"));
	EXPECT_DISPLAY_WITHIN(p, 100, "Room");
	close(late);
	ASSERT_SET(p, "alert", "\n");
	EXPECT_DISPLAY(p, SCREEN);
}

TEST_F(popups, more_than_an_hour_is_refused)
{
	struct panel *p = self->p;

	EXPECT_AFTER(p, SCREEN, SCREEN);
	EXPECT_EQ(-EINVAL, panel_print(p, "\e[LP3600001;Long"));
	EXPECT_EQ(-EINVAL, panel_print(p, "\e[LP4294967297;Long"));
	EXPECT_AFTER(p, "", SCREEN);
	EXPECT_AFTER(p, "\e[LP3600000;An hour", "An hour");
	EXPECT_AFTER(p, "\e[LP0;", SCREEN);
}

TEST_F(popups, an_unbind_blanks_them_and_their_files_can_still_be_closed)
{
	int fd = keep_open(self->p, "\e[LP500;Open");

	ASSERT_SET(self->p, "alert", "Alert");
	EXPECT_AFTER(self->p, "\e[LP60000;Closed", "Closed");
	ASSERT_EQ(0, panel_unbind(self->p));
	EXPECT_DISPLAY(self->p, "");
	EXPECT_EQ(ENODEV, write_error(fd, "more"));
	close(fd);
}

TEST_F(popups, the_alert_stays_between_the_screen_and_them_until_an_empty_line)
{
	struct panel *p = self->p;

	EXPECT_AFTER(p, "\e[LP300;Volume", "Volume");
	ASSERT_SET(p, "alert", "The backup has failed again\n");
	EXPECT_AFTER(p, SCREEN, "Volume");
	sleep_ms(10000);
	EXPECT_DISPLAY(p, "The backup has\nfailed again");
	EXPECT_EQ(-EINVAL, panel_set(p, "alert", format("%0513d", 0)));
	EXPECT_SETTING(p, "alert", "The backup has failed again");
	ASSERT_SET(p, "alert", "\n");
	EXPECT_DISPLAY(p, SCREEN);
	EXPECT_SETTING(p, "alert", "");
}

TEST_F(popups, all_that_one_file_writes_is_one_alert_however_slowly)
{
	struct panel *p = PANEL_PLUG(.properties = { "hit,boot-message=Boot" });
	int fd = open(format("%s/alert", p->sysfs), O_WRONLY);

	scene_send(fd, "one\n");
	scene_send(fd, "\n");
	scene_send(fd, "three\n");
	EXPECT_AFTER(p, "\fScreen", "one\n\nthree");
	sleep_ms(1000);
	scene_send(fd, "later\n");
	scene_send(fd, "\n");
	EXPECT_DISPLAY_WITHIN(p, 50, "one\n\nthree\nlater");
	ASSERT_EQ(6, pwrite(fd, "again\n", 6, 0));
	EXPECT_DISPLAY_WITHIN(p, 50, "again");
	ASSERT_SET(p, "alert", "\n");
	scene_send(fd, "afresh\n");
	EXPECT_DISPLAY_WITHIN(p, 50, "afresh");
	close(fd);
}

TEST_F(popups, shown_is_what_a_person_sees)
{
	struct panel *p = self->p;

	ASSERT_EQ(0, panel_set(p, "row1", "No flush"));
	EXPECT_SETTING(p, "shown", two_rows("", "No flush"));
	ASSERT_EQ(0, panel_print(p, "\f" SCREEN "\e[LL\e[LL"));
	EXPECT_SETTING(p, "shown", two_rows("ack 3", "aying"));
	ASSERT_EQ(0, panel_set(p, "alert", "Alert"));
	EXPECT_SETTING(p, "shown", two_rows("Alert", ""));
	ASSERT_EQ(0, panel_print(p, "\e[LP60000;one\ntwo"));
	EXPECT_SETTING(p, "shown", two_rows("one", "two"));
	ASSERT_SET(p, "lines", "1");
	EXPECT_SETTING(p, "shown", two_rows("one", ""));
	ASSERT_SET(p, "display_timeout_ms", "100");
	sleep_ms(200);
	EXPECT_SETTING(p, "shown", two_rows("", ""));
}

TEST_HARNESS_MAIN
