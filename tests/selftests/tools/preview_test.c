// SPDX-License-Identifier: GPL-2.0
/* Random writers use a display and 'lcdctl preview' alike, and the two must never differ. */

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "lib/expect.h"
#include "lib/scene.h"

#define WRITERS		10	/* two more than may have a pop-up */
#define STEPS		300
#define TICK_MS		600
#define FROZEN		"2000000000"

static const char *const texts[] = {
	"a", "Hello", "21 C", "a line that is longer than any row is", "\n", "\r", "\b", "\f",
	"\e[Lx3y1;", "\e[K", "\e[LL", "\e[L+", "\e[L-", "\e[Ld", "\e[LD", "\e[LD", "\e[L", "\e[2",
	"\e[LP0;menu", "\e[LP0;", "\e[LP3600000;note", "\e[LP3600001;refused",
	"\e_row0=this row moves, in a pop-up too, as it is long\a", "\e_row1=short\e\\",
	"\e_row1=", "\a", "\e_wrap=maybe\a", "\e_rows=1\a", "\e_alert=\a",
};

static const char *const settings[][2] = {
	{ "row0", "0123456789 and on, past the end of every display" },
	{ "row1", "1. \x1fthe middle of this row moves, and its ends stay\x1f !" },
	{ "row3", "low" }, { "alert", "Fan" }, { "alert", "\n" }, { "alert", "\n" },
	{ "alert", "Lengthiest alphabetical announcement overflowing everything hereabouts" },
	{ "wrap", "on" }, { "scroll", "off" }, { "clear", "1" }, { "position", "9 1" },
	{ "popups", "1" },
};

static struct sockaddr_un preview = { .sun_family = AF_UNIX };
static char answer[STRING_SIZE];
static int control;

static int preview_open(void)
{
	int fd = socket(AF_UNIX, SOCK_SEQPACKET, 0);

	if (connect(fd, (struct sockaddr *)&preview, sizeof(preview)))
		fatal("no preview at '%s'", preview.sun_path);
	return fd;
}

/* Returns 0 or -errno, and leaves the text in answer + 1. */
static int ask(int fd, const char *request)
{
	memset(answer, 0, sizeof(answer));
	if (write(fd, request, strlen(request)) < 0 || read(fd, answer, sizeof(answer) - 1) < 1)
		fatal("the preview has gone");
	return -answer[0];
}

static void agree(const char *what, const char *real, const char *previewed)
{
	if (strcmp(real, previewed))
		fatal("%s: '%s', but the preview '%s'", what, escaped(real), escaped(previewed));
}

static void set_both(struct panel *p, const char *name, const char *value)
{
	int real = panel_set(p, name, value);

	agree(name, strerror(-real), strerror(-ask(control, format("p%s=%s", name, value))));
}

static void write_both(int real, int previewed, const char *text)
{
	int error = write(real, text, strlen(text)) < 0 ? errno : 0;

	agree(text, strerror(error), strerror(-ask(previewed, format("w%s", text))));
}

static void compare(struct panel *p)
{
	static const char *const names[] = { "popups", "position", "row0", "alert", "backlight" };
	char seen[STRING_SIZE], *end = seen;

	panel_sync(p);
	ask(control, "s");
	for (unsigned int row = 0; row < p->rows; row++)
		end += sprintf(end, "%-*s\n", p->columns, panel_row(p, row));
	/* A stray BEL is glyph 7, which the simulator gives as its twin. */
	while ((end = strchr(seen, 8 + '\a')))
		*end = '\a';
	ask(control, "gshown");
	agree("the panel", seen, answer + 1);
	ask(control, "r");
	agree("a read", panel_read(p), answer + 1);
	for (size_t i = 0; i < COUNT_OF(names); i++) {
		ask(control, format("g%s", names[i]));
		agree(names[i], format("%s\n", panel_get(p, names[i])), answer + 1);
	}
}

/* The two have their own clocks, so time passes only here, and each look is far from an event. */
static void let_time_pass(struct panel *p)
{
	int real = scene_open(p, O_WRONLY), previewed = preview_open();

	write_both(real, previewed, format("\e[LP%d;brief", TICK_MS / 2));
	close(real);
	close(previewed);
	compare(p);
	sleep_ms(TICK_MS);
	set_both(p, "marquee_ms", format("%d", TICK_MS));
	sleep_ms(TICK_MS * 3 / 2);
	set_both(p, "marquee_ms", FROZEN);
}

SPEC_FIXTURE(preview);
SPEC(preview, 16x2, .columns = 16, .rows = 2, .properties = { "hit,boot-message=" });
SPEC(preview, 20x4, .properties = { "hit,boot-message=" });

TEST_F_TIMEOUT(preview, shows_what_the_display_does, 300)
{
	struct panel *p = panel_plug(&variant->spec);
	FILE *program = popen(format("lcdctl preview -p -s %ux%u -- sh -c '%s'", p->columns,
				     p->rows, "echo $$ $LCDCTL_DEVICE; exec sleep 300"), "r");
	uint64_t seed = env_number("TEXTLCD_SEED", 1) + p->rows;
	int real[WRITERS], previewed[WRITERS], pid;

	ASSERT_EQ(2, fscanf(program, "%d %99s", &pid, preview.sun_path));
	control = preview_open();
	set_both(p, "marquee_ms", FROZEN);
	set_both(p, "marquee_pause_ms", "0");
	for (int i = 0; i < WRITERS; i++) {
		real[i] = scene_open(p, O_WRONLY);
		previewed[i] = preview_open();
	}

	for (int step = 1; step <= STEPS; step++) {
		const char *const *setting = settings[random_below(&seed, COUNT_OF(settings))];
		const char *text = texts[random_below(&seed, COUNT_OF(texts))];
		int i = random_below(&seed, WRITERS), deed = random_below(&seed, 10);

		if (step % 30 == 0) {
			let_time_pass(p);
		} else if (step > STEPS - WRITERS) {
			i = step % WRITERS;
			write_both(real[i], previewed[i], "\a\e[LP0;last");
		} else if (deed < 2) {
			set_both(p, setting[0], setting[1]);
		} else if (deed < 5) {
			close(real[i]);
			close(previewed[i]);
			real[i] = scene_open(p, O_WRONLY);
			previewed[i] = preview_open();
		} else {
			write_both(real[i], previewed[i], text);
		}
		compare(p);
	}
	for (int i = 0; i < WRITERS; i++)
		close(real[i]);
	kill(pid, SIGTERM);
	pclose(program);
}

TEST_HARNESS_MAIN
