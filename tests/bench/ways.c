// SPDX-License-Identifier: GPL-2.0
/* A screen and a digit by each way in, and whether a clear before the same screen blinks. */

#include <sys/wait.h>

#include "bench.h"

#define ROUNDS		4
/* It outlasts any hold. The odd length meets the timer tick at every phase. */
#define PAUSE_US	300300
#define START_MS	3000

/* A program that is already running gets a line: what to do, then rows a to d and the digit n. */
#define SHELL(start, screen, digit, clear) "bash", start "\nwhile read -r what a b c d n; do\n" \
	"[[ $what != clear ]] || { " clear "; }\n" \
	"if [[ $what == digit ]]; then " digit "; else " screen "; fi; done"
#define PYTHON(start, screen, digit, clear) "python3", "import sys\n" start "\n" \
	"for what, *rows, n in map(str.split, sys.stdin):\n" \
	" if what == 'clear': " clear "\n if what == 'digit': " digit "\n else: " screen

static const struct way {
	const char *name, *program, *script;
	double screen_ms, digit_ms;	/* the targets */
} ways[] = {
	{ "/dev/lcd", SHELL("", "printf '\\e[H%s\\eE%s\\eE%s\\eE%s' $a $b $c $d >/dev/lcd",
		"printf '\\e[2;10H%s' $n >/dev/lcd", "printf '\\f' >/dev/lcd"), 12, 2 },
	{ "rows in /dev/lcd", SHELL("",
		"printf '\\e_row%d=%s\\a' 0 $a 1 $b 2 $c 3 $d >/dev/lcd",
		"printf '\\e_row1=%s\\a' $b >/dev/lcd", "printf '\\f' >/dev/lcd"), 12, 2 },
	{ "sysfs rows", SHELL("cd /sys/class/misc/lcd",
		"echo $a >row0; echo $b >row1; echo $c >row2; echo $d >row3",
		"echo $b >row1", "echo >clear"), 36, 2 },
	{ "tty", SHELL("t=/dev/ttyLCD0", "printf '\\e[H%s\\eE%s\\eE%s\\eE%s' $a $b $c $d >$t",
		"printf '\\e[2;10H%s' $n >$t", "printf '\\e[2J' >$t"), 12, 2 },
	{ "lcdctl", SHELL("", "lcdctl print -c \"$a\n$b\n$c\n$d\"", "lcdctl row 1 $b",
		"lcdctl clear"), 13, 2 },
	{ "Display", PYTHON("from textlcd import Display; lcd = Display()",
		"lcd.show('\\n'.join(rows))", "lcd.row(1, rows[1])", "lcd.clear()"), 12, 2 },
	{ "CharLCD", PYTHON("from textlcd.rplcd import CharLCD; lcd = CharLCD()",
		"lcd.home(); lcd.write_string('\\r\\n'.join(rows))",
		"lcd.cursor_pos = 1, 9; lcd.write_string(n)", "lcd.clear()"), 14, 2 },
	{ "I2C_LCD_driver", PYTHON("from textlcd import I2C_LCD_driver as m; lcd = m.lcd()",
		"[lcd.lcd_display_string(row, i + 1) for i, row in enumerate(rows)]",
		"lcd.lcd_display_string(rows[1], 2)", "lcd.lcd_clear()"), 14, 2 },
	{ }
};

/* Returns the ms from the request to the module's last change, or less than 0 if it had none. */
static double play(struct panel *p, int fd, const char *what, int turn, int digit)
{
	char rows[4][21] = { };
	uint64_t start;

	for (int i = 0; i < 80; i++)
		rows[i / 20][i % 20] = 'a' + (i + turn) % 26;
	rows[1][9] = '0' + digit;
	start = now_ns();
	dprintf(fd, "%s %s %s %s %s %d\n", what, rows[0], rows[1], rows[2], rows[3], digit);
	sleep_us(PAUSE_US);
	if (!panel_check_text(p, panel_display(p),
			      format("%s\n%s\n%s\n%s", rows[0], rows[1], rows[2], rows[3])))
		fatal("the display is wrong");
	return (int64_t)(panel_state(p).counts.last_change_ns - start) / MS;
}

static void measure(struct panel *p, const struct way *way)
{
	double screen = 0, digit = 0;
	bool blinks = false;
	int ends[2];

	if (pipe(ends))
		fatal("pipe: %m");
	if (!fork()) {
		dup2(ends[0], STDIN_FILENO);
		close(ends[1]);
		execlp(way->program, way->program, "-c", way->script, NULL);
		fatal("%s: %m", way->program);
	}
	close(ends[0]);
	sleep_ms(START_MS);

	play(p, ends[1], "screen", 0, 0);
	for (int n = 1; n <= ROUNDS; n++)
		screen += play(p, ends[1], "screen", n, n) / ROUNDS;
	for (int n = 0; n < ROUNDS; n++)
		digit += play(p, ends[1], "digit", ROUNDS, n) / ROUNDS;
	for (int n = 0; n < ROUNDS; n++)
		blinks |= play(p, ends[1], "clear", ROUNDS, ROUNDS - 1) > 0;
	close(ends[1]);
	wait(NULL);
	printf("%-16s | screen %5.1f%s | digit %5.2f%s | after a clear it %s%s\n", way->name,
	       screen, judge(screen <= way->screen_ms), digit, judge(digit <= way->digit_ms),
	       blinks ? "blinks" : "is steady", judge(!blinks));
}

int main(void)
{
	struct panel *p = plug((struct panel_spec){ });

	setvbuf(stdout, NULL, _IOLBF, 0);
	panel_set(p, "heal_ms", "0");
	puts("Each way in, to a 20x4 on GPIO with timed waits, in ms");
	for (const struct way *way = ways; way->name; way++)
		measure(p, way);
	unplug(p);
	return missed;
}
