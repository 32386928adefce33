// SPDX-License-Identifier: GPL-2.0
/* Programs that share a display. These mean most with --smp 4 --real-clock. */

#include <fcntl.h>
#include <sched.h>

#include "lib/expect.h"
#include "lib/scene.h"

#define COLUMNS		20
#define ROWS		4
#define WRITERS		8
#define UPDATES		1000
#define ATOMIC_BYTES	4096

PANEL_FIXTURE(writers);

static const char *row_of(char letter)
{
	return memset(format("%*s", COLUMNS, ""), letter, COLUMNS);
}

/* Ends the process unless read() shows every row as one letter. */
static void check_rows_are_whole(int fd)
{
	char screen[ROWS][COLUMNS + 1];

	if (pread(fd, screen, sizeof(screen), 0) != sizeof(screen))
		fatal("a short read");
	for (int row = 0; row < ROWS; row++)
		if (memcmp(screen[row], row_of(screen[row][0]), COLUMNS))
			fatal("row %d is mixed: %.*s", row, COLUMNS, screen[row]);
}

/* Two writers share each row, and each alternates between two letters of its own. */
static _Noreturn void update_a_row(struct panel *p, unsigned int writer)
{
	int fd = scene_open(p, O_RDWR);
	uint64_t seed = writer;

	for (int update = 0; update < UPDATES; update++) {
		char letter = (update % 2 ? 'A' : 'a') + writer;

		scene_send(fd, format("\e[Lx0y%u;%s", writer % ROWS, row_of(letter)));
		if (!random_below(&seed, 4))
			check_rows_are_whole(fd);
		if (!random_below(&seed, 4))
			sleep_us(random_below(&seed, 100));
		if (!random_below(&seed, 100))
			scene_flush(fd);
	}
	_exit(!!close(fd));
}

TEST_F(writers, eight_never_mix_a_row)
{
	struct panel *p = PANEL_PLUG(.properties = { "hit,boot-message=" });
	const struct sim_change *changes;
	pid_t writers[WRITERS];
	size_t count;

	panel_reset_counts(p);
	for (int i = 0; i < WRITERS; i++) {
		writers[i] = child_fork();
		if (!writers[i])
			update_a_row(p, i);
	}
	for (int i = 0; i < WRITERS; i++)
		EXPECT_EQ(0, child_wait(writers[i]));

	/* The display takes a cell at a time, so it must have changed in runs of a whole row. */
	count = panel_history(p, &changes);
	EXPECT_LE(WRITERS * COLUMNS, count);
	EXPECT_EQ(0, count % COLUMNS);
	for (size_t i = 0; i < count; i++) {
		ASSERT_EQ(changes[i - i % COLUMNS].row, changes[i].row);
		ASSERT_EQ(changes[i - i % COLUMNS].code, changes[i].code);
	}

	for (int row = 0; row < ROWS; row++) {
		char letter = *panel_row(p, row);

		EXPECT_TRUE(letter == 'A' + row || letter == 'A' + row + ROWS);
		EXPECT_ROW(p, row, row_of(letter));
	}
}

/* Wakes in the middle of other writes, to look and to take the cursor away. */
static _Noreturn void keep_interrupting(struct panel *p)
{
	int fd = scene_open(p, O_RDWR);

	if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }))
		fatal("no real-time priority");
	for (int i = 0; i < 300; i++) {
		scene_send(fd, format("\e[Lx0y1;%s\r", row_of('-')));
		check_rows_are_whole(fd);
		sleep_us(50);
	}
	_exit(0);
}

TEST_F(writers, a_write_of_4096_bytes_is_never_interleaved)
{
	struct panel *p = PANEL_PLUG(.properties = { "hit,boot-message=" });
	int fd = scene_open(p, O_WRONLY), status, round = 0;
	char texts[2][ATOMIC_BYTES];
	pid_t other;

	/* One row, its letters spread over the whole write by padding that shows nothing. */
	for (int i = 0; i < 2; i++) {
		char *end = stpcpy(texts[i], "\e[Lx0y0;");

		for (int column = 0; column < COLUMNS - 1; column++)
			end += sprintf(end, "%c\e[%0207dm", 'a' + i, 0);
		end += sprintf(end, "\e[%0*dm", (int)(texts[i] + ATOMIC_BYTES - end - 4), 0);
		*end = 'a' + i;
	}

	other = child_fork();
	if (!other)
		keep_interrupting(p);
	while (!waitpid(other, &status, WNOHANG))
		ASSERT_EQ(ATOMIC_BYTES, write(fd, texts[round++ % 2], ATOMIC_BYTES));
	EXPECT_EQ(0, status);

	ASSERT_EQ(0, panel_write(p, texts[1], ATOMIC_BYTES));
	EXPECT_DISPLAY(p, format("%s\n%s", row_of('b'), row_of('-')));
}

TEST_HARNESS_MAIN
