// SPDX-License-Identifier: GPL-2.0
/*
 * The same seeded streams go to the in-tree driver and to textlcd, and must
 * leave the same panel. Each stream starts from what the last one left. The
 * generator avoids nothing but what differences_test.c pins down.
 *
 * TEXTLCD_STREAMS is the number of streams, and TEXTLCD_SEED varies them.
 */
#include <fcntl.h>

#include "lib/expect.h"

#define DEFAULT_STREAMS		504
#define VARIANTS		12	/* share them */
#define TOKENS			10	/* in a stream, at least */
#define FLASH_OVER_MS		5000
#define TIMEOUT_S		100000	/* of the virtual clock, on which flashes add up */
#define GLYPH_PIXELS		0x1f
#define ONE_LINE_RAM		0x50

struct stream {
	char bytes[1024];
	size_t length;
	bool flashes;
	/* What the in-tree driver left: at once, and when a flash is over. */
	struct sim_state expected[2];
};

/* As much of the in-tree driver's state as it takes to keep off the differences. */
struct generator {
	uint64_t random;
	struct stream *stream;
	bool raw;
	unsigned int columns, rows;
	unsigned int line_length;	/* its internal-buffer-width */
	unsigned int x, y;		/* x equals columns when the row is full */
	bool cursor_off_glass;
	bool after_return;
	bool one_line;
};

static unsigned int pick(struct generator *g, unsigned int bound)
{
	return random_below(&g->random, bound);
}

static void add_byte(struct generator *g, char byte)
{
	if (g->stream->length == sizeof(g->stream->bytes))
		fatal("a stream is too long");
	g->stream->bytes[g->stream->length++] = byte;
}

static void add(struct generator *g, const char *text)
{
	while (*text)
		add_byte(g, *text++);
}

static void add_one_of(struct generator *g, const char *bytes)
{
	add_byte(g, bytes[pick(g, strlen(bytes))]);
}

/* The row is full, and RAM goes on beyond it. */
static bool at_open_end(const struct generator *g)
{
	return g->x == g->columns && g->line_length > g->columns;
}

/* Printing parks the cursor on a full row's last cell; setting the address does not. */
static void set_address(struct generator *g)
{
	g->cursor_off_glass = at_open_end(g);
}

static void move_to(struct generator *g, unsigned int x, unsigned int y)
{
	g->x = x;
	g->y = y;
	g->after_return = false;
	set_address(g);
}

/* Each of these adds a token, or returns false where the drivers are meant to differ. */

static bool add_text(struct generator *g)
{
	for (unsigned int count = 1 + pick(g, 5); count; count--) {
		unsigned char byte;

		do
			byte = !pick(g, 5) ? pick(g, 8) : g->raw ? pick(g, 256) : ' ' + pick(g, 95);
		while (byte && strchr(g->raw ? "\b\n\f\r\e" : "\\~", byte));
		add_byte(g, pick(g, 20) ? byte : '\t');
		g->x += g->x < g->columns;
	}
	g->after_return = false;
	return true;
}

static bool add_newline(struct generator *g)
{
	static const char *const unfinished[] = { "\e", "\e[", "\e[L", "\e[Lx1", "\e[LG01f" };

	if (g->after_return && !g->raw)
		return false;
	if (!pick(g, 5))
		add(g, unfinished[pick(g, ARRAY_SIZE(unfinished))]);
	add(g, "\n");
	move_to(g, 0, (g->y + 1) % g->rows);
	return true;
}

static bool add_return(struct generator *g)
{
	add(g, "\r");
	move_to(g, 0, g->y);
	g->after_return = true;
	return true;
}

static bool add_backspace(struct generator *g)
{
	if (at_open_end(g))
		return false;
	add(g, "\b");
	move_to(g, g->x - !!g->x, g->y);
	return true;
}

static bool add_step_left(struct generator *g)
{
	if (at_open_end(g) && !g->cursor_off_glass)
		return false;
	add(g, "\e[Ll");
	move_to(g, g->x - !!g->x, g->y);
	return true;
}

static bool add_step_right(struct generator *g)
{
	add(g, "\e[Lr");
	if (g->x < g->columns)
		move_to(g, g->x + 1, g->y);
	return true;
}

static bool add_clear_or_home(struct generator *g)
{
	static const char *const tokens[] = { "\f", "\e[2J", "\e[H", "\e[H" };

	add(g, tokens[pick(g, ARRAY_SIZE(tokens))]);
	move_to(g, 0, 0);
	return true;
}

/* Up to three coordinates in any order. Most of the faults are at the end of a row. */
static bool add_go_to(struct generator *g)
{
	unsigned int x = g->x, y = g->y;

	add(g, "\e[L");
	for (unsigned int count = 1 + pick(g, 3); count; count--) {
		if (pick(g, 2)) {
			x = g->columns - 1 - pick(g, pick(g, 2) ? 3 : g->columns);
			add(g, format("x%0*u", pick(g, 4), x));
		} else {
			y = pick(g, g->rows);
			add(g, format("y%0*u", pick(g, 4), y));
		}
	}
	add(g, ";");
	move_to(g, x, y);
	return true;
}

static void add_glyph_rows(struct generator *g, unsigned int glyph, unsigned int digits)
{
	add(g, format("\e[LG%u", glyph));
	while (digits--)
		add_one_of(g, "0123456789abcdefABCDEF");
	add(g, ";");
	set_address(g);
}

static bool add_glyph(struct generator *g)
{
	unsigned int glyph = pick(g, 8);

	add_glyph_rows(g, glyph, pick(g, 20));
	return true;
}

static bool add_erase(struct generator *g)
{
	add(g, "\e[Lk");
	set_address(g);
	return true;
}

static bool add_switch(struct generator *g)
{
	/* A display that is off hides every difference, so it is mostly on. */
	add(g, "\e[L");
	add_one_of(g, "DDDDdCCcBBb++--Ff");
	return true;
}

static bool add_shift(struct generator *g)
{
	const char *token = pick(g, 2) ? "\e[LL" : "\e[LR";

	for (unsigned int count = 1 + pick(g, 3); count; count--)
		add(g, token);
	return true;
}

static bool add_lines(struct generator *g)
{
	g->one_line = g->rows == 1 ? pick(g, 4) : !pick(g, 4);
	add(g, g->one_line ? "\e[Ln" : "\e[LN");
	return true;
}

static bool add_flash(struct generator *g)
{
	add(g, "\e[L*");
	g->stream->flashes = true;
	return true;
}

static bool add_init(struct generator *g)
{
	add(g, g->x || g->y ? "\e[LI\e[H" : "\e[LI");
	move_to(g, 0, 0);
	g->one_line = g->rows == 1;
	return true;
}

static bool add_invalid(struct generator *g)
{
	static const char *const tokens[] = {
		"\e[Lx;", "\e[Lxy1;", "\e[Lx1z;", "\e[Ly-1;", "\e[LG81f1f;", "\e[LG;",
		"\e[Lx000000000000000000001",	/* dropped at this length */
	};

	add(g, tokens[pick(g, ARRAY_SIZE(tokens))]);
	return true;
}

static const struct token {
	bool (*add)(struct generator *g);
	unsigned int percent;
} tokens[] = {
	{ add_text, 29 }, { add_go_to, 14 }, { add_switch, 14 }, { add_backspace, 6 },
	{ add_step_left, 5 }, { add_step_right, 5 }, { add_newline, 4 }, { add_return, 3 },
	{ add_clear_or_home, 3 }, { add_glyph, 3 }, { add_shift, 3 }, { add_lines, 3 },
	{ add_erase, 3 }, { add_invalid, 3 }, { add_flash, 1 }, { add_init, 1 },
};

/* One line of RAM is too short for the second row of most modules. */
static bool row_has_ram(const struct generator *g)
{
	unsigned int start = g->y % 2 * 0x40 + g->y / 2 * g->line_length;

	return !g->one_line || start + g->columns + g->cursor_off_glass <= ONE_LINE_RAM;
}

static void add_token(struct generator *g)
{
	for (;;) {
		const struct stream before = *g->stream;
		const struct token *token = tokens;
		struct generator next = *g;

		for (unsigned int n = pick(&next, 100); n >= token->percent; token++)
			n -= token->percent;
		if (token->add(&next) && row_has_ram(&next)) {
			*g = next;
			return;
		}
		g->random = next.random;
		*g->stream = before;
	}
}

static void generate(struct stream *streams, unsigned int count, const struct panel *p, bool raw,
		     uint64_t seed)
{
	struct generator g = {
		.random = seed,
		.stream = streams,
		.raw = raw,
		.columns = p->columns,
		.rows = p->rows,
		.line_length = p->rows <= 2 ? 40 : p->spec.row_stride ?: p->columns,
		.one_line = p->rows == 1,
	};

	/* The light and the glyphs start out differently. */
	add(&g, "\e[L+");
	for (unsigned int glyph = 0; glyph < 8; glyph++)
		add_glyph_rows(&g, glyph, 16);

	for (; g.stream < streams + count; g.stream++)
		for (unsigned int i = 0; i < TOKENS || g.cursor_off_glass; i++)
			add_token(&g);
}

/* The name of the first thing that differs, or NULL. */
static const char *difference(const struct sim_state *a, const struct sim_state *b)
{
	const struct sim_memory *ours = a->controller, *theirs = b->controller;

	if (memcmp(a->looks, b->looks, sizeof(a->looks)))
		return "the display";
	if (a->cursors != b->cursors || a->cursor_column != b->cursor_column ||
	    a->cursor_row != b->cursor_row)
		return "the cursor's place";
	/* One that is shifted out of sight has no shape to compare. */
	if (a->cursors && (ours->reg.cursor != theirs->reg.cursor ||
			   ours->reg.blink != theirs->reg.blink))
		return "the cursor's shape";
	if (ours->reg.display != theirs->reg.display ||
	    ours->reg.two_lines != theirs->reg.two_lines ||
	    ours->reg.tall_font != theirs->reg.tall_font)
		return "a mode flag";
	for (unsigned int i = 0; i < sizeof(ours->cgram); i++)
		if ((ours->cgram[i] ^ theirs->cgram[i]) & GLYPH_PIXELS)
			return "a glyph";
	return a->light != b->light ? "the backlight" : NULL;
}

static void print_state(const char *driver, const struct sim_state *state)
{
	const struct sim_registers *reg = &state->controller[0].reg;

	printf("# %s: cursor %d,%d D%u C%u B%u N%u F%u shift %u light %u\n", driver,
	       state->cursor_column, state->cursor_row, reg->display, reg->cursor, reg->blink,
	       reg->two_lines, reg->tall_font, reg->shift, state->light);
	for (unsigned int row = 0; row < state->config.rows; row++)
		printf("#   |%s|\n", escaped(state->text[row]));
}

static void print_stream(const struct stream *stream)
{
	printf("# stream: ");
	for (size_t i = 0; i < stream->length; i++)
		printf("%s", stream->bytes[i] ? escaped(format("%c", stream->bytes[i])) : "\\x00");
	printf("\n");
}

static bool is_blank(const char *screen)
{
	return !screen[strspn(screen, "\n ")];
}

/* A pass hides the cursor, so none may be under way when the panel is looked at. */
static void set_healing(struct panel *p, bool on)
{
	if (p->spec.driver == DRIVER_TEXTLCD &&
	    (panel_set(p, "heal_ms", on ? "5000" : "0") || panel_sync(p)))
		fatal("cannot set heal_ms");
}

/* Sends a stream in up to three writes. Returns how many of @seen it has filled in. */
static unsigned int play(struct panel *p, const struct stream *stream, uint64_t *random,
			 struct sim_state *seen)
{
	int fd = panel_open(p, O_WRONLY);
	size_t done = 0;

	for (int left = 2; left >= 0; left--) {
		ssize_t size = stream->length - done;

		if (left)
			size = random_below(random, size + 1);
		if (write(fd, stream->bytes + done, size) != size)
			fatal("write: %m");
		done += size;
	}
	if (close(fd))
		fatal("close: %m");
	/* That close leaves a blank screen for later. */
	if (p->spec.driver == DRIVER_TEXTLCD && is_blank(panel_read(p)) && panel_sync(p))
		fatal("cannot flush");

	seen[0] = panel_state(p);
	if (!stream->flashes)
		return 1;
	set_healing(p, true);
	sleep_ms(FLASH_OVER_MS);
	set_healing(p, false);
	seen[1] = panel_state(p);
	return 2;
}

FIXTURE(streams) {};

FIXTURE_VARIANT(streams) {
	bool raw;
	struct panel_spec spec;
};

FIXTURE_VARIANT_ADD(streams, raw_8x1) {
	true, { .columns = 8, .rows = 1, .eight_bit = true }
};

FIXTURE_VARIANT_ADD(streams, raw_16x1) {
	true, { .columns = 16, .rows = 1 }
};

FIXTURE_VARIANT_ADD(streams, raw_8x2) {
	true, { .columns = 8, .rows = 2 }
};

FIXTURE_VARIANT_ADD(streams, raw_16x2) {
	true, { .columns = 16, .rows = 2, .eight_bit = true }
};

FIXTURE_VARIANT_ADD(streams, raw_40x2) {
	true, { .columns = 40, .rows = 2, .eight_bit = true }
};

FIXTURE_VARIANT_ADD(streams, raw_16x4) {
	true, { .columns = 16, .rows = 4, .eight_bit = true, .readable = true }
};

FIXTURE_VARIANT_ADD(streams, raw_20x4) {
	true, { .columns = 20, .rows = 4 }
};

FIXTURE_VARIANT_ADD(streams, raw_16x4_in_20x4_ram) {
	true, { .columns = 16, .rows = 4, .eight_bit = true,
		.row_stride = 20, .properties = { "internal-buffer-width=<20>" } }
};

FIXTURE_VARIANT_ADD(streams, text_20x1) {
	false, { .columns = 20, .rows = 1, .eight_bit = true }
};

FIXTURE_VARIANT_ADD(streams, text_16x2) {
	false, { .columns = 16, .rows = 2, .readable = true }
};

FIXTURE_VARIANT_ADD(streams, text_24x2) {
	false, { .columns = 24, .rows = 2, .eight_bit = true }
};

FIXTURE_VARIANT_ADD(streams, text_20x4) {
	false, { .columns = 20, .rows = 4, .eight_bit = true }
};

FIXTURE_SETUP(streams) {}

FIXTURE_TEARDOWN(streams)
{
	PANEL_TEARDOWN();
}

TEST_F_TIMEOUT(streams, leave_the_same_panel_under_both_drivers, TIMEOUT_S)
{
	unsigned int count = (env_number("TEXTLCD_STREAMS", DEFAULT_STREAMS) - 1) / VARIANTS + 1;
	struct stream *streams = calloc(count, sizeof(*streams));
	uint64_t random = env_number("TEXTLCD_SEED", 1);
	struct panel_spec spec = variant->spec;
	struct panel *p;

	ASSERT_NE(NULL, streams);
	random = random << 32 | spec.columns << 16 | spec.rows << 8 | spec.row_stride << 1 |
		 variant->raw;

	spec.driver = DRIVER_IN_TREE;
	p = panel_plug(&spec);
	sleep_ms(FLASH_OVER_MS);	/* it starts with one */
	generate(streams, count, p, variant->raw, random);
	for (unsigned int i = 0; i < count; i++)
		play(p, &streams[i], &random, streams[i].expected);
	panel_remove(p);

	p = panel_plug(&variant->spec);
	set_healing(p, false);
	ASSERT_EQ(0, panel_set(p, "scroll", "0"));
	if (variant->raw)
		ASSERT_EQ(0, panel_set(p, "encoding", "raw"));
	for (unsigned int i = 0; i < count; i++) {
		struct sim_state seen[2];
		unsigned int looks = play(p, &streams[i], &random, seen);

		for (unsigned int look = 0; look < looks; look++) {
			const char *what = difference(&seen[look], &streams[i].expected[look]);

			ASSERT_EQ(NULL, what) {
				printf("# %s differs after stream %u%s\n", what, i,
				       look ? " and its flash" : "");
				if (i)
					print_state("before", streams[i - 1].expected);
				print_stream(&streams[i]);
				print_state("in-tree", &streams[i].expected[look]);
				print_state("textlcd", &seen[look]);
			}
		}
	}
	TH_LOG("%u streams", count);
	free(streams);
}

TEST_HARNESS_MAIN
