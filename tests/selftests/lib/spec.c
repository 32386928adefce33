// SPDX-License-Identifier: GPL-2.0
/* The boards, and the simulated hardware that a struct panel_spec stands for. */

#include <stdlib.h>
#include <string.h>

#include "internal.h"

#define NONE	SIM_UNWIRED

const char *const signal_names[SIM_SIGNALS] = {
	"d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "rs", "rw", "e", "e2", "bl",
};

static const uint32_t gpio_lines[] = { 22, 23, 24, 25, 6, 13, 19, 26, 20, 16, 21, 12, 18 };
static const uint32_t backpack_pins[] = { NONE, NONE, NONE, NONE, 4, 5, 6, 7, 0, 1, 2, NONE, 3 };
static const uint32_t adafruit_pins[] = { NONE, NONE, NONE, NONE, 3, 4, 5, 6, 1, NONE, 2, NONE, 7 };
static const uint32_t plate_pins[] = {
	NONE, NONE, NONE, NONE, 12, 11, 10, 9, 15, 14, 13, NONE, NONE,
};

#define NATIVE(name, usual_address, its_model, hz) {					\
	.front_end = SIM_NATIVE_I2C, .compatible = name, .address = usual_address,	\
	.model = its_model, .oscillator_hz = hz,					\
}

#define PINNED(its_front_end, name, its_lines, usual_address) {				\
	.front_end = its_front_end, .compatible = name, .lines = its_lines,		\
	.address = usual_address, .oscillator_hz = 270000,				\
}

static const struct board boards[] = {
	[WIRED_GPIO] = PINNED(SIM_GPIO, "hit,hd44780", gpio_lines, 0),
	[WIRED_SLEEPING_GPIO] = PINNED(SIM_GPIO_SLEEPING, "hit,hd44780", gpio_lines, 0),
	[WIRED_PI5] = PINNED(SIM_GPIO_POSTED, "hit,hd44780", gpio_lines, 0),
	[WIRED_EXPANDER] = PINNED(SIM_PCF8574, "hit,hd44780", backpack_pins, 0x27),
	[WIRED_BACKPACK] = PINNED(SIM_PCF8574, "hit,hd44780-pcf8574", backpack_pins, 0x27),
	[WIRED_MCP23008] = PINNED(SIM_MCP23008, "hit,hd44780-mcp23008", adafruit_pins, 0x20),
	[WIRED_PLATE] = PINNED(SIM_MCP23017, "adafruit,rgb-lcd-plate", plate_pins, 0x20),
	[WIRED_AIP31068] = NATIVE("icore,aip31068", 0x3e, SIM_AIP31068, 190000),
	[WIRED_ST7032I] = NATIVE("sitronix,st7032i", 0x3e, SIM_ST7032I, 380000),
	[WIRED_US2066] = NATIVE("wisechip,us2066", 0x3c, SIM_US2066, 270000),
};

/* The other backpacks, from the duinoWitchery/hd44780 library and users' reports */
static const struct backpack {
	const char *name;
	enum panel_wiring wiring;
	const char *pins;
	bool light_active_low;
} backpacks[] = {
	{ "robot", WIRED_BACKPACK, "", true },
	{ "mjkdz", WIRED_BACKPACK, "rs=6 rw=5 e=4 d4=0 d5=1 d6=2 d7=3 bl=7", true },
	{ "lcdxio", WIRED_BACKPACK, "rs=4 rw=5 e=6 d4=0 d5=1 d6=2 d7=3 bl=7", true },
	{ "joy-it", WIRED_BACKPACK, "rs=4 rw=5 e=7 d4=0 d5=1 d6=2 d7=3 bl=-", false },
	{ "wide-hk", WIRED_MCP23008, "rs=4 rw=5 e=7 d4=0 d5=1 d6=2 d7=3 bl=6", false },
	{ "jeelabs", WIRED_MCP23008, "rs=4 rw=- e=6 d4=0 d5=1 d6=2 d7=3 bl=7", false },
	{ "elecfreaks", WIRED_MCP23008, "rs=7 rw=- e=6 d4=5 d5=4 d6=3 d7=2 bl=1", false },
};

static void choose_backpack(struct panel_spec *spec)
{
	const struct backpack *backpack = backpacks;

	while (strcmp(backpack->name, spec->backpack))
		if (++backpack == backpacks + COUNT_OF(backpacks))
			fatal("no backpack is called %s", spec->backpack);
	spec->wiring = backpack->wiring;
	spec->pins = backpack->pins;
	spec->active_low = backpack->light_active_low << SIM_LIGHT;
}

const struct board *board_of(const struct panel_spec *spec)
{
	return &boards[spec->wiring];
}

bool spec_is_client(const struct panel_spec *spec)
{
	return spec->wiring >= WIRED_BACKPACK;
}

/* A PCF8574 is taken for a backpack. */
enum panel_wiring wiring_of(const struct sim_config *config)
{
	enum panel_wiring wiring = COUNT_OF(boards) - 1;

	while (boards[wiring].front_end != config->front_end ||
	       (boards[wiring].model && boards[wiring].model != config->model))
		wiring--;
	return wiring;
}

void spec_fill_defaults(struct panel_spec *spec)
{
	static const unsigned int light_addresses[SIM_LIGHT_CHIPS] = {
		[SIM_PCA9633] = 0x62, [SIM_SGM31323] = 0x30, [SIM_SN3193] = 0x6b,
		[SIM_LIGHT_2D] = 0x2d,
	};
	const struct board *board;

	if (spec->backpack)
		choose_backpack(spec);
	board = board_of(spec);
	spec->model = board->model ?: spec->model;
	spec->columns = spec->columns ?: 20;
	spec->rows = spec->rows ?: 4;
	spec->oscillator_hz = spec->oscillator_hz ?: board->oscillator_hz;
	spec->i2c_hz = spec->i2c_hz ?: 100000;
	spec->i2c_address = spec->i2c_address ?: board->address;
	spec->light_address = spec->light_address ?: light_addresses[spec->light_chip];
}

static unsigned int controller_count(const struct panel_spec *spec)
{
	unsigned int line_length = spec->model == SIM_WS0010 ? 64 : 40;

	return spec->rows > 2 && 2 * spec->columns > line_length ? 2 : 1;
}

static void map_pins(const struct panel_spec *spec, uint32_t *lines)
{
	char *text = strdupa(spec->pins ?: ""), *word;
	const struct board *board = board_of(spec);

	for (int signal = 0; signal < SIM_SIGNALS; signal++)
		lines[signal] = board->lines ? board->lines[signal] : SIM_UNWIRED;
	if (spec->wiring == WIRED_MCP23008 && (spec->readable || spec->rw_wired))
		lines[SIM_RW] = 0;

	if (board->front_end == SIM_PCF8574 && controller_count(spec) == 2) {
		enum sim_signal spare = spec->readable ? SIM_LIGHT : SIM_RW;

		lines[SIM_E2] = lines[spare];
		lines[spare] = SIM_UNWIRED;
	} else if (!board->address) {
		for (int signal = SIM_DB0; signal <= SIM_DB3 && !spec->eight_bit; signal++)
			lines[signal] = SIM_UNWIRED;
		if (!spec->readable && !spec->rw_wired)
			lines[SIM_RW] = SIM_UNWIRED;
		if (controller_count(spec) == 1)
			lines[SIM_E2] = SIM_UNWIRED;
		if (spec->pwm)
			lines[SIM_LIGHT] = SIM_UNWIRED;
	}

	while ((word = strtok_r(text, " ,", &text))) {
		unsigned int signal = index_of(strsep(&word, "="), signal_names, SIM_SIGNALS);

		if (!word)
			fatal("pin %s has no line", signal_names[signal]);
		lines[signal] = *word == '-' ? SIM_UNWIRED : strtoul(word, NULL, 0);
	}
}

/* Whether the node names a controller whose busy flag must not be read early. */
static bool names_slow_flag(const struct panel_spec *spec)
{
	bool named = spec->named && sim_datasheet(spec->model)->slow_flag;

	for (int i = 0; i < PANEL_PROPERTIES; i++)
		if (spec->properties[i] && !strncmp(spec->properties[i], "compatible=", 11))
			named = strstr(spec->properties[i], sim_datasheet(SIM_ST7066U)->compatible);
	return named;
}

struct sim_config config_of(const struct panel *p)
{
	const struct panel_spec *spec = &p->spec;
	struct sim_config config = spec->config;

	config.slot = p->slot;
	config.controllers = controller_count(spec);
	config.front_end = board_of(spec)->front_end;
	config.warm |= spec->driver == DRIVER_IN_TREE;
	config.strict_polls = names_slow_flag(spec);
	map_pins(spec, config.lines);
	return config;
}

struct sim_config true_config_of(const struct panel *p)
{
	struct sim_config config = config_of(p);

	if (p->spec.swapped) {
		char *second = strdupa(p->spec.swapped), *first = strsep(&second, ", ");
		uint32_t *one = &config.lines[index_of(first, signal_names, SIM_SIGNALS)];
		uint32_t *other = &config.lines[index_of(second ?: "", signal_names, SIM_SIGNALS)];
		uint32_t line = *one;

		*one = *other;
		*other = line;
	}
	return config;
}
