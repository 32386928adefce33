// SPDX-License-Identifier: GPL-2.0
/*
 * Random faults at random moments, while the text and the glyphs change.
 *
 * TEXTLCD_FAULTS is how many, shared among the wirings. TEXTLCD_SEED picks them, so
 * runs with different seeds add up.
 */

#include <errno.h>
#include <limits.h>

#include "common.h"

#define READABLE	.readable = true

FIXTURE(wiring) {
	struct panel *p;
};

FIXTURE_VARIANT(wiring) {
	const char *name;
	unsigned int share;
	struct panel_spec spec;
};

/* Each gets so many in 1000 of the faults: fewer where a refresh takes long to simulate. */
#define WIRED_AS(name, share, width, height, ...) FIXTURE_VARIANT_ADD(wiring, name) \
	{ #name, share, { .columns = width, .rows = height, __VA_ARGS__ } }

WIRED_AS(polled, 40, 16, 2, .model = SIM_KS0066, READABLE);
WIRED_AS(polled_8bit, 50, 8, 2, .model = SIM_ST7066U, .named = true, .eight_bit = true, READABLE);
WIRED_AS(polled_late_flag, 20, 8, 2, .late_flag = true, .oscillator_hz = 110000, READABLE);
WIRED_AS(polled_40x4, 5, 40, 4, .oscillator_hz = 350000, READABLE);
WIRED_AS(polled_ws0010, 20, 8, 2, .model = SIM_WS0010, READABLE);
WIRED_AS(polled_pi5, 10, 8, 2, .wiring = WIRED_PI5, .low_voltage = true, READABLE);
WIRED_AS(timed, 60, 8, 2, .model = SIM_KS0066, .oscillator_hz = 110000, .clear_us = 4500,
	 .edge_ns = 2000, .rw_wired = true);
WIRED_AS(timed_8bit, 60, 8, 2, .eight_bit = true, .no_home_on_clear = true);
WIRED_AS(timed_40x4, 5, 40, 4);
WIRED_AS(timed_ws0010, 30, 8, 2, .model = SIM_WS0010);
WIRED_AS(timed_8bit_ws0010, 30, 8, 2, .model = SIM_WS0010, .eight_bit = true);
WIRED_AS(expander, 10, 8, 2, .wiring = WIRED_EXPANDER);
WIRED_AS(readable_expander, 5, 8, 2, .wiring = WIRED_EXPANDER, READABLE);
WIRED_AS(backpack, 100, 20, 4, .wiring = WIRED_BACKPACK);
WIRED_AS(readable_backpack, 15, 8, 2, .wiring = WIRED_BACKPACK, AT_400_KHZ, READABLE);
WIRED_AS(mcp23008, 70, 16, 2, .wiring = WIRED_MCP23008);
WIRED_AS(readable_mcp23008, 10, 8, 2, .wiring = WIRED_MCP23008, AT_400_KHZ, READABLE);
WIRED_AS(plate, 70, 16, 2, .wiring = WIRED_PLATE, AT_400_KHZ);
WIRED_AS(readable_plate, 10, 8, 2, .wiring = WIRED_PLATE, READABLE);
WIRED_AS(aip31068_pca9633, 50, 20, 4, .wiring = WIRED_AIP31068, .light_chip = SIM_PCA9633);
WIRED_AS(aip31068_sgm31323, 30, 16, 2, .wiring = WIRED_AIP31068, AT_400_KHZ,
	 .light_chip = SIM_SGM31323);
WIRED_AS(aip31068_sn3193, 40, 16, 2, .wiring = WIRED_AIP31068, .light_chip = SIM_SN3193);
WIRED_AS(aip31068_2d, 40, 16, 2, .wiring = WIRED_AIP31068, .light_chip = SIM_LIGHT_2D);
WIRED_AS(st7032i, 70, 16, 2, .wiring = WIRED_ST7032I);
WIRED_AS(st7032i_5_v, 40, 8, 2, .wiring = WIRED_ST7032I, AT_400_KHZ, .five_volt = true);
WIRED_AS(us2066, 70, 20, 4, .wiring = WIRED_US2066);
WIRED_AS(us2066_5_v, 40, 16, 2, .wiring = WIRED_US2066, AT_400_KHZ, .five_volt = true);

FIXTURE_SETUP(wiring)
{
	self->p = panel_plug(&variant->spec);
	ASSERT_TRUE(panel_bound(self->p));
}

FIXTURE_TEARDOWN(wiring)
{
	EXPECT_EQ(0, panel_counts(self->p).atomic_calls);
	PANEL_TEARDOWN();
}

#define DEFAULT_FAULTS	100
#define DEBUG_FAULTS	20

#define READS_RESUME_MS	35000

#define USER_GLYPHS	2
#define DRAWN_AT_ONCE	2

static const char *const drawn[] = { "\\", "~", "ń", "Ж", "€", "▃", "ł", "✓" };
static const char *const colors[] = { "ffffff", "80ff10", "0020c0" };

struct campaign {
	struct panel *p;
	struct sim_state healthy;
	unsigned int heal_ms;
	bool has_light, has_color;
	uint64_t pins_known_ns;		/* by when the driver must have noticed a fault of them */
	uint64_t random;
	struct sight sight;
	/* A ROM character, a glyph's number, or -1 - n for drawn[n] */
	int cells[SIM_MAX_ROWS][SIM_MAX_COLUMNS];
	unsigned int first_drawn;
	uint64_t glyph_looks[USER_GLYPHS], drawn_looks[ARRAY_SIZE(drawn)];
	unsigned int color, color_looks[ARRAY_SIZE(colors)];
	/* What has yet to be written to make the screen so */
	char script[STRING_SIZE];
	size_t length;
};

static unsigned int below(struct campaign *c, unsigned int bound)
{
	return random_below(&c->random, bound);
}

static void add(struct campaign *c, const char *text)
{
	c->length = stpcpy(c->script + c->length, text) - c->script;
}

static void change_glyph(struct campaign *c, unsigned int glyph)
{
	const char *hex = format("%08x%08x", below(c, UINT_MAX) & 0x1f1f1f1f,
				 below(c, UINT_MAX) & 0x1f1f1f1f);

	add(c, format("\e[LG%u%s;", glyph, hex));
	c->glyph_looks[glyph] = panel_glyph_look(hex);
}

static void change_cells(struct campaign *c, unsigned int row, unsigned int from, unsigned int to)
{
	add(c, format("\e[Lx%uy%u;", from, row));
	for (unsigned int column = from; column < to; column++) {
		unsigned int kind = below(c, 8);
		int cell = kind ? ' ' + below(c, 'Z' - ' ' + 1) : below(c, USER_GLYPHS);

		if (kind == 1) {
			cell = -1 - (c->first_drawn + below(c, DRAWN_AT_ONCE)) % ARRAY_SIZE(drawn);
			add(c, drawn[-1 - cell]);
		} else {
			c->script[c->length++] = cell;
		}
		c->cells[row][column] = cell;
	}
}

static void change_all_cells(struct campaign *c)
{
	c->first_drawn = below(c, ARRAY_SIZE(drawn));
	for (unsigned int row = 0; row < c->p->rows; row++)
		change_cells(c, row, 0, c->p->columns);
}

static void change_cursor_and_light(struct campaign *c)
{
	unsigned int column = below(c, c->p->columns), row = below(c, c->p->rows);
	struct sight *sight = &c->sight;

	sight->cursor = !below(c, 3);
	sight->blink = !below(c, 4);
	sight->light = below(c, 8) || !c->has_light;
	sight->color = sight->light ? c->color_looks[c->color] : 0;
	sight->cursor_column = sight->cursor || sight->blink ? (int)column : -1;
	sight->cursor_row = sight->cursor || sight->blink ? (int)row : -1;
	add(c, format("\e[Lx%uy%u;\e[L%c\e[L%c\e[L%c", column, row, sight->cursor ? 'C' : 'c',
		      sight->blink ? 'B' : 'b', sight->light ? '+' : '-'));
}

static void set(struct campaign *c, const char *setting, const char *value)
{
	int err = panel_set(c->p, setting, value);

	if (err)
		fatal("setting %s: %s", setting, strerror(-err));
}

static void change_color_or_contrast(struct campaign *c)
{
	if (c->has_color) {
		c->color = below(c, ARRAY_SIZE(colors));
		set(c, "color", colors[c->color]);
	} else if (c->healthy.drive) {
		c->sight.ext.contrast = below(c, 64);
		set(c, "contrast", format("%u", c->sight.ext.contrast));
	}
}

static uint64_t look_of(struct campaign *c, int cell)
{
	if (cell < 0)
		return c->drawn_looks[-1 - cell];
	if (cell < USER_GLYPHS)
		return c->glyph_looks[cell];
	return cell == ' ' ? cell : cell | c->sight.ext.rom << SIM_LOOK_TABLE_SHIFT;
}

/* Writes the script, and works out the looks that it should give. */
static void send(struct campaign *c)
{
	int err = panel_write(c->p, c->script, c->length);

	/* A module that is hit during a repair may seem absent until the next refresh. */
	if (err && (err != -EIO || !(c->p->spec.readable || c->p->spec.wiring >= WIRED_EXPANDER)))
		fatal("writing: %s", strerror(-err));
	c->length = 0;

	for (unsigned int row = 0; row < c->p->rows; row++)
		for (unsigned int column = 0; column < c->p->columns; column++)
			c->sight.looks[row][column] = look_of(c, c->cells[row][column]);
}

static void update(struct campaign *c)
{
	unsigned int columns = c->p->columns, from = below(c, columns);
	unsigned int row = below(c, c->p->rows);

	if (!below(c, 4))
		change_glyph(c, below(c, USER_GLYPHS));
	if (!below(c, 6))
		change_color_or_contrast(c);
	if (!below(c, 5))
		change_all_cells(c);
	else
		change_cells(c, row, from, from + 1 + below(c, columns - from));
	change_cursor_and_light(c);
	send(c);
}

/* The font's shapes and the colors are learnt from the healthy panel. */
static void begin(struct campaign *c)
{
	const struct panel_spec *spec = &c->p->spec;

	c->healthy = panel_state(c->p);
	c->has_color = spec->light_chip || spec->wiring == WIRED_PLATE;
	c->has_light = c->has_color || c->healthy.config.lines[SIM_LIGHT] != SIM_UNWIRED;
	/* A refresh over I2C is slow, and an OLED needs half a second after a brown-out. */
	c->heal_ms = spec->wiring >= WIRED_EXPANDER || spec->model == SIM_WS0010 ? 2000 : 500;
	/* Reading a 40x4 back takes 100 ms on this CPU, and heal_ms has to hold five refreshes. */
	if (spec->readable && c->healthy.config.controllers > 1)
		c->heal_ms = 1000;

	set(c, "heal_ms", "0");
	for (int i = ARRAY_SIZE(colors) - 1; c->has_color && i >= 0; i--) {
		set(c, "color", colors[i]);
		panel_sync(c->p);
		c->color_looks[i] = panel_state(c->p).color;
	}
	for (size_t i = 0; i < ARRAY_SIZE(drawn); i++)
		add(c, drawn[i]);
	send(c);
	c->sight = sight_take(c->p);
	for (size_t i = 0; i < ARRAY_SIZE(drawn); i++) {
		c->drawn_looks[i] = c->sight.looks[0][i];
		if (!(c->drawn_looks[i] & SIM_LOOK_GLYPH))
			fatal("%s is not drawn", drawn[i]);
	}

	for (unsigned int glyph = 0; glyph < USER_GLYPHS; glyph++)
		change_glyph(c, glyph);
	change_all_cells(c);
	change_cursor_and_light(c);
	send(c);
}

static enum sim_fault_kind pick_kind(struct campaign *c)
{
	enum sim_fault_kind kinds[24] = {
		SIM_STRAY_PULSE, SIM_STRAY_PULSE, SIM_LOST_PULSE, SIM_FLIP_DDRAM, SIM_FLIP_CGRAM,
		SIM_SET_REGISTER, SIM_SET_REGISTER, SIM_SET_REGISTER, SIM_SCRAMBLE, SIM_BROWN_OUT,
		SIM_UNPLUG,
	};
	unsigned int count = 11;

	if (c->healthy.chip_registers) {
		kinds[count++] = SIM_RESTART;
		kinds[count++] = SIM_RESET_EXPANDER;
		kinds[count++] = SIM_SCRAMBLE_CHIP;
		kinds[count++] = SIM_SET_CHIP_REGISTER;
	}
	for (int i = 0; i < 3 && c->healthy.drive; i++)
		kinds[count++] = SIM_SET_EXTENDED;
	/* Through gpiolib a driver does not hear of a write that failed. */
	if (c->p->spec.wiring >= WIRED_BACKPACK)
		kinds[count++] = SIM_NO_ACK;
	return kinds[below(c, count)];
}

static unsigned int pick_place(struct campaign *c, enum sim_fault_kind kind)
{
	switch (kind) {
	case SIM_FLIP_DDRAM:
		return (c->sight.ext.four_lines ? 0x20 * below(c, 4) : 0x40 * below(c, 2)) +
		       below(c, c->p->columns);
	case SIM_FLIP_CGRAM:	/* in the slots most used: 6, 7, 0 and 1 */
		return 8 * ((below(c, 4) + 6) % 8) + below(c, 8);
	case SIM_SET_REGISTER:
		return below(c, c->p->spec.model == SIM_WS0010 ? sizeof(struct sim_registers) :
			     offsetof(struct sim_registers, font_table));
	case SIM_SET_EXTENDED:
		return below(c, c->p->spec.model == SIM_US2066 ? sizeof(struct sim_extended) :
			     offsetof(struct sim_extended, extended_set));
	case SIM_SET_CHIP_REGISTER:
		return below(c, c->healthy.chip_registers);
	default:
		return 0;
	}
}

static struct sim_fault pick_fault(struct campaign *c)
{
	struct sim_fault fault = { .kind = pick_kind(c) };

	fault.controller = below(c, c->healthy.config.controllers);
	fault.at = pick_place(c, fault.kind);
	fault.value = below(c, fault.kind == SIM_UNPLUG ? 2 : UINT_MAX);
	return fault;
}

enum moment { WHILE_IDLE, BEFORE_UPDATE, DURING_UPDATE, DURING_REFRESH, DURING_REPAIR, MOMENTS };

/* Returns once the fault has struck, and ended. An edge count may end anywhere in a byte. */
static void strike(struct campaign *c, struct sim_fault *fault, enum moment moment)
{
	const struct panel_spec *spec = &c->p->spec;
	unsigned int per_byte = sim_datasheet(spec->model)->speaks_i2c || spec->eight_bit ? 2 : 4;
	/* About those of a refresh, halved up to five times, so that its opening gets its share. */
	unsigned int edges = (c->p->rows * c->p->columns + 50) * per_byte;

	/* With no good update between spoilt ones, the driver would blame its own reads. */
	if (spec->readable || (moment != DURING_UPDATE && moment != BEFORE_UPDATE))
		update(c);
	if (moment == WHILE_IDLE || moment == BEFORE_UPDATE)
		sleep_us(below(c, c->heal_ms * 1000));
	else
		fault->after_edges = 1 + below(c, edges >> below(c, 6));
	if (moment == DURING_REPAIR)
		PANEL_INJECT(c->p, SIM_STRAY_PULSE, .controller = fault->controller);

	panel_inject(c->p, *fault);
	if (moment == DURING_UPDATE || moment == BEFORE_UPDATE)
		update(c);
	while (panel_state(c->p).armed)
		sleep_ms(c->heal_ms / 4);

	if (fault->kind == SIM_UNPLUG || fault->kind == SIM_NO_ACK) {
		sleep_us(below(c, c->heal_ms * 1000 >> below(c, 8)));
		PANEL_INJECT(c->p, SIM_MEND);
	}
}

static bool moves_pins(struct campaign *c, enum sim_fault_kind kind)
{
	enum sim_front_end chip = c->healthy.config.front_end;

	if (chip < SIM_PCF8574 || chip == SIM_NATIVE_I2C)
		return false;
	return kind == SIM_RESTART || kind == SIM_RESET_EXPANDER || kind == SIM_SCRAMBLE_CHIP ||
	       kind == SIM_SET_CHIP_REGISTER || (kind == SIM_UNPLUG && chip != SIM_PCF8574);
}

/*
 * The host cannot know that a fault has made the controller busy. Nor, until its
 * next refresh, that an expander's pins are not as it left them: its next byte then
 * moves several at once. No check could prevent that, as the fault may follow it.
 */
static void forgive(struct campaign *c, uint64_t since_ns)
{
	panel_forgive(c->p, SIM_PROTOCOL_VIOLATIONS |
			    (since_ns < c->pins_known_ns ? MOVED_PIN_VIOLATIONS : 0));
}

static unsigned int fault_count(unsigned int share)
{
	unsigned long usual = on_debug_kernel() ? DEBUG_FAULTS : DEFAULT_FAULTS;

	return (env_number("TEXTLCD_FAULTS", usual) * share + 999) / 1000;
}

TEST_F_TIMEOUT(wiring, every_fault_is_mended_within_heal_ms, 10000000)
{
	struct campaign c = { .p = self->p, .random = env_number("TEXTLCD_SEED", 1) };
	uint64_t start;

	for (const char *letter = variant->name; *letter; letter++)
		c.random = c.random * 31 + *letter;
	begin(&c);
	ASSERT_TRUE(sight_check(c.p, &c.sight) && panel_check_clean(c.p));
	set(&c, "heal_ms", format("%u", c.heal_ms));

	for (unsigned int i = 0, count = fault_count(variant->share); i < count; i++) {
		struct sim_fault fault = pick_fault(&c);
		enum moment moment = below(&c, MOMENTS);
		bool mended;

		start = now_ns();
		strike(&c, &fault, moment);
		if (moves_pins(&c, fault.kind))
			c.pins_known_ns = panel_state(c.p).last_fault_ns + c.heal_ms * 1000000ULL;
		mended = heals_as_documented(c.p, &c.sight, c.heal_ms);
		forgive(&c, start);
		ASSERT_TRUE(mended && panel_check_clean(c.p))
			TH_LOG("fault %u: kind %u, at %#x, value %#x, moment %u, after %u edges", i,
			       fault.kind, fault.at, fault.value, moment, fault.after_edges);
	}

	/* Nothing may be left that spoils a later update. */
	start = now_ns();
	sleep_ms(c.heal_ms);
	/* After a run of spoilt updates the driver stops reading for a while. */
	while (c.p->spec.readable && strcmp(panel_get(c.p, "status"), "ok") &&
	       now_ns() - start < READS_RESUME_MS * 1000000ULL)
		sleep_ms(c.heal_ms);
	set(&c, "heal_ms", "0");
	panel_sync(c.p);
	forgive(&c, start);
	update(&c);
	EXPECT_TRUE(sight_check(c.p, &c.sight));
	EXPECT_SETTING(c.p, "status", variant->spec.readable ? "ok" : "write-only");
}

TEST_HARNESS_MAIN
