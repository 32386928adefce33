// SPDX-License-Identifier: GPL-2.0
/* The pins that a module is wired to. What the user types reaches the overlay only as numbers. */
#include <stdlib.h>
#include <string.h>

#include "base/sysfile.h"
#include "setup/dialog.h"
#include "setup/setup.h"

#define LAST_PIN	27
#define UNWIRED		-1
#define NOT_A_PIN	-2

enum { RS, E, DB4, DB5, DB6, DB7, LED, RW, NR_SIGNALS };

static const struct {
	const char *name, *parameter;
	int usual;
} signals[NR_SIGNALS] = {
	{ "RS (module pin 4)", "pin_rs", 20 }, { "E (module pin 6)", "pin_en", 21 },
	{ "DB4 (module pin 11)", "pin_d4", 6 }, { "DB5 (module pin 12)", "pin_d5", 13 },
	{ "DB6 (module pin 13)", "pin_d6", 19 }, { "DB7 (module pin 14)", "pin_d7", 26 },
	{ "the backlight's transistor", "pin_bl", UNWIRED },
	{ "R/W (module pin 5)", "pin_rw", UNWIRED },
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
			die(EXIT_BAD_INPUT, "GPIO %s cannot be %s; run this without --yes", answer,
			    signal);
		printf("Type a number from 0 to %d that no other signal has.\n", LAST_PIN);
	}
}

/* Pins that the list leaves out stay as they are. Returns how many it has. */
static int read_pin_list(const char *list, int pins[NR_SIGNALS])
{
	char *rest = format("%s", list);
	int i;

	for (i = 0; rest || i < LED; i++) {
		pins[i] = read_pin(strsep(&rest, ",") ?: "", pins, i, i >= LED);
		if (pins[i] == NOT_A_PIN || (i == RW && rest))
			die_usage("--pins takes 6 to 8 different pins from 0 to %d, not '%s'",
				  LAST_PIN, list);
	}
	return i;
}

void check_pin_list(const char *list)
{
	int pins[NR_SIGNALS];

	read_pin_list(list, pins);
}

static void get_pins(const struct overlay *overlay, int pins[NR_SIGNALS])
{
	for (int i = 0; i < NR_SIGNALS; i++)
		pins[i] = overlay_integer(overlay, signals[i].parameter, signals[i].usual);
}

static void set_pins(struct overlay *overlay, const int pins[NR_SIGNALS])
{
	for (int i = 0; i < NR_SIGNALS; i++) {
		if (pins[i] == overlay_integer(overlay, signals[i].parameter, signals[i].usual))
			continue;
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

static void get_node_pins(const char *node, int pins[NR_SIGNALS])
{
	/* With eight data lines, DB4 is the fifth. */
	int first = node_pin(node, "data-gpios", 4) == UNWIRED ? 0 : 4;

	pins[RS] = node_pin(node, "rs-gpios", 0);
	pins[E] = node_pin(node, "enable-gpios", 0);
	for (int i = DB4; i <= DB7; i++)
		pins[i] = node_pin(node, "data-gpios", first + i - DB4);
	pins[LED] = node_pin(node, "backlight-gpios", 0);
	pins[RW] = node_pin(node, "rw-gpios", 0);
}

void copy_node_pins(struct overlay *overlay, const char *node)
{
	int pins[NR_SIGNALS];

	get_node_pins(node, pins);
	set_pins(overlay, pins);
	if (node_pin(node, "enable-gpios", 1) != UNWIRED)
		overlay_add(overlay, format("pin_en2=%d", node_pin(node, "enable-gpios", 1)));
}

/* Whether @display is driven, right now, through the board and the pins of @overlay. */
bool has_wiring(const struct present *display, const struct overlay *overlay)
{
	const struct board *board = overlay_board(overlay);
	int wanted[NR_SIGNALS], now[NR_SIGNALS];

	if (base_board(board) != base_board(display->board) ||
	    overlay_integer(overlay, "light", 0) != (display->light > 0 ? display->light : 0))
		return false;
	if (board != gpio_board)
		return same_pin_map(display->pins, (struct pin_map){
			overlay_integer(overlay, "pin_rs", board->pins.rs),
			overlay_integer(overlay, "pin_en", board->pins.enable),
			overlay_get(overlay, "bl_active_low") ?
			overlay_switch(overlay, "bl_active_low") : board->pins.light_active_low,
		});

	get_pins(overlay, wanted);
	get_node_pins(format("%s/of_node", display->device), now);
	/* A light that the overlay lacks takes nothing away from the display. */
	if (wanted[LED] == UNWIRED)
		now[LED] = UNWIRED;
	return !memcmp(wanted, now, sizeof(now));
}

/* If R/W floats, the module's pull-up raises it, and a 5 V module then drives the Pi's pins. */
static int ask_rw(const int pins[NR_SIGNALS])
{
	bool like_rplcd = pins[RW] == UNWIRED && !memcmp(pins, rplcd_pins, LED * sizeof(*pins));

	if (like_rplcd && !asking)
		die_usage("RPLCD's wiring has R/W on GPIO %d; %s", rplcd_pins[RW],
			  "give that as the eighth of --pins, or none if R/W goes to ground");
	if (asking)
		puts("R/W must stay low. Type its GPIO, or none if it goes to ground.");
	return ask_pin(signals[RW].name, like_rplcd ? rplcd_pins[RW] : pins[RW], pins, RW, true);
}

/* From @list, or else from the user, who is offered those of @overlay. */
void choose_pins(struct overlay *overlay, const char *list)
{
	int pins[NR_SIGNALS], given = 0;

	get_pins(overlay, pins);
	if (list)
		given = read_pin_list(list, pins);
	else if (asking)
		puts("\nGive GPIO numbers, not the header's pin numbers.");

	for (int i = 0; i < RW && !list; i++)
		pins[i] = ask_pin(signals[i].name, pins[i], pins, i, i == LED);
	if (given <= RW)
		pins[RW] = ask_rw(pins);
	set_pins(overlay, pins);
}

void choose_second_enable(struct overlay *overlay)
{
	int pins[NR_SIGNALS], pin = overlay_integer(overlay, "pin_en2", 5);

	get_pins(overlay, pins);
	pin = ask_pin("the second E", pin, pins, NR_SIGNALS, false);
	overlay_add(overlay, format("pin_en2=%d", pin));
}
