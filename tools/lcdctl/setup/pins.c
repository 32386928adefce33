// SPDX-License-Identifier: GPL-2.0
/* The pins that a module is wired to. What the user types reaches the overlay only as numbers. */
#include "setup/setup.h"

#define LAST_PIN	27
#define UNWIRED		-1
#define NOT_A_PIN	-2

enum { RS, E, DB4, DB5, DB6, DB7, BL, RW, NR_SIGNALS };

static const struct {
	const char *name, *parameter, *property;
	int usual;
} signals[NR_SIGNALS] = {
	{ "RS (module pin 4)", "pin_rs", "rs-gpios", 20 },
	{ "E (module pin 6)", "pin_en", "enable-gpios", 21 },
	{ "DB4 (module pin 11)", "pin_d4", "data-gpios", 6 },
	{ "DB5 (module pin 12)", "pin_d5", "data-gpios", 13 },
	{ "DB6 (module pin 13)", "pin_d6", "data-gpios", 19 },
	{ "DB7 (module pin 14)", "pin_d7", "data-gpios", 26 },
	{ "the backlight's transistor", "pin_bl", "backlight-gpios", UNWIRED },
	{ "R/W (module pin 5)", "pin_rw", "rw-gpios", UNWIRED },
};

/* The wiring in RPLCD's manual. Nothing else there holds R/W low. */
static const int rplcd_pins[NR_SIGNALS] = { 22, 23, 9, 25, 11, 8, UNWIRED, 24 };

static const char *pin_name(int pin)
{
	return pin == UNWIRED ? "none" : format("%d", pin);
}

/* One of the header's pins that is not among the first @count of @taken. */
static int read_pin(const char *string, const int *taken, int count, bool optional)
{
	int pin = atoi(string);

	if (optional && !strcasecmp(string, "none"))
		return UNWIRED;
	if (pin < 0 || pin > LAST_PIN || strcmp(string, pin_name(pin)))
		return NOT_A_PIN;
	while (count--)
		if (taken[count] == pin)
			return NOT_A_PIN;
	return pin;
}

static int ask_pin(const char *signal, int preset, const int *taken, int count, bool optional)
{
	for (;;) {
		const char *answer = ask(format("GPIO of %s?", signal), pin_name(preset));
		int pin = read_pin(answer, taken, count, optional);

		if (pin != NOT_A_PIN)
			return pin;
		if (!asking)
			errx(EXIT_BAD_INPUT, "GPIO %s cannot be %s; run this without --yes", answer,
			     signal);
		printf("Type a number from 0 to %d that no other signal has.\n", LAST_PIN);
	}
}

void parse_pins(const char *list)
{
	char *rest = format("%s", list);

	for (int i = 0; rest || i < BL; wishes.nr_pins = ++i) {
		wishes.pins[i] = read_pin(strsep(&rest, ",") ?: "", wishes.pins, i, i >= BL);
		if (wishes.pins[i] == NOT_A_PIN || (i == RW && rest))
			die_usage("--pins takes 6 to 8 different pins from 0 to %d, not '%s'",
				  LAST_PIN, list);
	}
}

static void get_pins(const struct overlay *overlay, int pins[NR_SIGNALS])
{
	for (int i = 0; i < NR_SIGNALS; i++)
		pins[i] = overlay_integer(overlay, signals[i].parameter, signals[i].usual);
}

static void set_pins(struct overlay *overlay, const int pins[NR_SIGNALS])
{
	for (int i = 0; i < NR_SIGNALS; i++) {
		if (pins[i] == signals[i].usual)
			overlay_drop(overlay, signals[i].parameter);
		else
			overlay_add(overlay, format("%s=%d", signals[i].parameter, pins[i]));
	}
}

/* A list of GPIOs has three cells for each: the controller, the pin and flags. */
static int node_pin(const char *node, const char *property, int index)
{
	return node_number(node, property, 3 * index + 1, UNWIRED);
}

void copy_node_pins(struct overlay *overlay, const char *node)
{
	/* With eight data lines, DB4 is the fifth. */
	int first = node_pin(node, "data-gpios", 4) == UNWIRED ? 0 : 4, pins[NR_SIGNALS];

	for (int i = 0; i < NR_SIGNALS; i++)
		pins[i] = node_pin(node, signals[i].property,
				   i >= DB4 && i <= DB7 ? first + i - DB4 : 0);
	set_pins(overlay, pins);
	if (node_pin(node, "enable-gpios", 1) != UNWIRED)
		overlay_add(overlay, format("pin_en2=%d", node_pin(node, "enable-gpios", 1)));
}

bool node_has_pins(const char *node, const struct overlay *overlay)
{
	int wanted[NR_SIGNALS], now[NR_SIGNALS];
	struct overlay running = {};

	copy_node_pins(&running, node);
	get_pins(&running, now);
	get_pins(overlay, wanted);
	/* A light that the overlay lacks takes nothing away from the display. */
	if (wanted[BL] == UNWIRED)
		now[BL] = UNWIRED;
	return !memcmp(wanted, now, sizeof(now));
}

/* If R/W floats, the module's pull-up raises it, and a 5 V module then drives the Pi's pins. */
static int ask_rw(const int pins[NR_SIGNALS])
{
	bool like_rplcd = pins[RW] == UNWIRED && !memcmp(pins, rplcd_pins, BL * sizeof(*pins));

	if (like_rplcd && !asking)
		die_usage("RPLCD's wiring has R/W on GPIO %d; %s", rplcd_pins[RW],
			  "give that as the eighth of --pins, or none if R/W goes to ground");
	if (asking)
		puts("R/W must stay low. Type its GPIO, or none if it goes to ground.");
	return ask_pin(signals[RW].name, like_rplcd ? rplcd_pins[RW] : pins[RW], pins, RW, true);
}

/* From --pins, or else from the user. Pins that neither names stay as @overlay has them. */
void choose_pins(struct overlay *overlay)
{
	int pins[NR_SIGNALS];

	get_pins(overlay, pins);
	memcpy(pins, wishes.pins, wishes.nr_pins * sizeof(*pins));
	if (asking && !wishes.nr_pins)
		puts("\nGive GPIO numbers, not the header's pin numbers.");
	for (int i = 0; i < RW && !wishes.nr_pins; i++)
		pins[i] = ask_pin(signals[i].name, pins[i], pins, i, i == BL);
	if (wishes.nr_pins <= RW)
		pins[RW] = ask_rw(pins);
	set_pins(overlay, pins);
}

int ask_second_enable(const struct overlay *overlay)
{
	int pins[NR_SIGNALS];

	get_pins(overlay, pins);
	return ask_pin("the second E", 5, pins, NR_SIGNALS, false);
}
