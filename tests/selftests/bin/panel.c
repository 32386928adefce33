// SPDX-License-Identifier: GPL-2.0
/* Simulated panels from the shell. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/internal.h"

static const char usage[] =
	"usage: panel [-s SLOT] COMMAND\n"
	"  plug [FIELD[=VALUE]]...  add a panel in the first free slot. Fields are those of\n"
	"                           struct panel_spec. These may be repeated: property=TEXT and\n"
	"                           stranger=ADDRESS[:KIND[:VALUE]].\n"
	"  remove | remove-all      fail if the panel saw a violation\n"
	"  reset                    remove all panels and unload all modules\n"
	"  bind | unbind\n"
	"  rows | row N             without trailing blanks; \\xdf for what is not ASCII\n"
	"  pixels COLUMN ROW        of a glyph, in hex\n"
	"  state | get KEY          registers and counts; also the keys dev, sysfs, bus_dev,\n"
	"                           keys_dev and knob_dev\n"
	"  traffic [ADDRESS]        a line for that I2C address, or each that was called:\n"
	"                           0x27 empty_writes=1 data_bytes=0 reads=0\n"
	"  writes ADDRESS           the number of write messages to it, empty ones too\n"
	"  chip ADDRESS [REGISTER]  registers of any chip on the bus, in hex\n"
	"  transfers                the bytes since last time: 0 write instruction 28\n"
	"  press KEY [MS]           up, down, left, right or select, for 100 ms\n"
	"  turn CLICKS              of the knob; negative for the other way\n"
	"  inject FAULT [at=N] [value=N] [controller=N] [after_edges=N]\n"
	"                           N may name a signal: d0-d7, rs, rw, e, e2, bl\n"
	"  check | forgive          fail on a violation, or forget them all\n"
	"  reset-counts\n"
	"  overlay NAME [FILE]      apply a compiled overlay, or remove it\n";

static const char *const wirings[] = {
	"gpio", "sleeping", "pi5", "expander", "backpack", "mcp23008", "plate", "aip31068",
	"st7032i", "us2066",
};

static const char *const light_chips[] = { "none", "pca9633", "sgm31323", "sn3193", "2d" };
static const char *const interrupts[] = { "none", "bcm2835", "each-byte" };
static const char *const keys[SIM_KEYS] = { "select", "right", "down", "up", "left" };
static const char *const stranger_kinds[SIM_STRANGER_KINDS] = {
	"pcf8574", "relays-pcf8574", "relays-mcp23008", "relays-mcp23017", "charger", "spd",
	"sensor",
};

static const char *const adapters[] = { "plain", "smbus", "smbus-byte" };
static const char *const drivers[] = { "textlcd", "in-tree", "none" };
static const char *const faults[SIM_FAULT_KINDS] = {
	"stray-pulse", "lost-pulse", "flip-ddram", "flip-cgram", "set-register", "set-extended",
	"scramble", "brown-out", "restart", "reset-expander", "scramble-chip", "set-chip-register",
	"key", "drift", "panic", "release-pins", "unplug", "no-ack", "busy-stuck", "bad-ram-reads",
	"bad-reads", "line-open", "line-stuck", "lines-shorted", "mend",
};

/* A bare word is a switch that is on. */
static unsigned int number(const char *text)
{
	unsigned long value;
	char *end;

	if (!text)
		return 1;
	value = strtoul(text, &end, 0);
	return end == text || *end ? index_of(text, signal_names, SIM_SIGNALS) : value;
}

#define WORD(text, names)	index_of((text) ?: "", names, COUNT_OF(names))
/* Whether key names this field of a struct, as "spec->rows" does "rows"; if so, sets it. */
#define FIELD(field, from)	(!strcmp(key, strchr(#field, '>') + 1) && ((field) = (from), true))
#define NUMBER(field)		FIELD(field, number(value))

static bool set_spec_field(struct panel_spec *spec, const char *key, const char *value)
{
	const char *models[SIM_MODELS];

	for (int model = 0; model < SIM_MODELS; model++)
		models[model] = sim_datasheet(model)->name;

	return FIELD(spec->model, WORD(value, models)) ||
	       FIELD(spec->wiring, WORD(value, wirings)) ||
	       FIELD(spec->adapter, WORD(value, adapters)) ||
	       FIELD(spec->light_chip, WORD(value, light_chips)) ||
	       FIELD(spec->driver, WORD(value, drivers)) ||
	       FIELD(spec->interrupts, WORD(value, interrupts)) ||
	       FIELD(spec->backpack, value) || FIELD(spec->swapped, value) ||
	       FIELD(spec->pins, value) || FIELD(spec->label, value) || FIELD(spec->alias, value) ||
	       NUMBER(spec->columns) || NUMBER(spec->rows) || NUMBER(spec->row_stride) ||
	       NUMBER(spec->oscillator_hz) || NUMBER(spec->split_row) ||
	       NUMBER(spec->low_voltage) || NUMBER(spec->no_home_on_clear) || NUMBER(spec->warm) ||
	       NUMBER(spec->off_in_suspend) || NUMBER(spec->eight_bit) || NUMBER(spec->readable) ||
	       NUMBER(spec->rw_wired) || NUMBER(spec->pwm) || NUMBER(spec->active_low) ||
	       NUMBER(spec->i2c_hz) || NUMBER(spec->no_i2c_hz_property) ||
	       NUMBER(spec->i2c_address) || NUMBER(spec->max_message) || NUMBER(spec->named) ||
	       NUMBER(spec->no_node) || NUMBER(spec->posted_hold_us) ||
	       NUMBER(spec->clear_us) || NUMBER(spec->edge_ns) || NUMBER(spec->late_flag) ||
	       NUMBER(spec->high_nibble_while_busy) || NUMBER(spec->five_volt) ||
	       NUMBER(spec->sequential_segments) || NUMBER(spec->four_line_mode) ||
	       NUMBER(spec->light_address) || NUMBER(spec->function_set_once) ||
	       NUMBER(spec->supply) || NUMBER(spec->reset_line) ||
	       NUMBER(spec->log_chip) || NUMBER(spec->pulled_down) ||
	       NUMBER(spec->one_line_at_a_time) || NUMBER(spec->gpio_keys) ||
	       NUMBER(spec->no_empty_writes) || NUMBER(spec->knob_steps);
}

static unsigned int stranger(char *text)
{
	const char *address = strsep(&text, ":"), *kind = strsep(&text, ":");

	return SIM_STRANGER(kind ? WORD(kind, stranger_kinds) : SIM_IDLE_PCF8574, number(address),
			    text ? number(text) : 0);
}

static void plug(char **words)
{
	struct panel_spec spec = {};
	unsigned int properties = 0, strangers = 0;

	for (; *words; words++) {
		char *value = *words, *key = strsep(&value, "=");

		if (!strcmp(key, "property") && properties < PANEL_PROPERTIES)
			spec.properties[properties++] = value;
		else if (!strcmp(key, "stranger") && strangers < SIM_STRANGERS)
			spec.strangers[strangers++] = stranger(value);
		else if (!set_spec_field(&spec, key, value))
			fatal("cannot set %s", key);
	}
	panel_plug_another(&spec);
}

static void inject(struct panel *p, char **words)
{
	struct sim_fault *fault = &(struct sim_fault){ .kind = WORD(*words, faults) };

	for (words++; *words; words++) {
		char *value = *words, *key = strsep(&value, "=");

		if (!NUMBER(fault->at) && !NUMBER(fault->value) && !NUMBER(fault->controller) &&
		    !NUMBER(fault->after_edges))
			fatal("a fault has no %s", key);
	}
	panel_inject(p, *fault);
}

static const char *get(struct panel *p, const char *key)
{
	char *state = format("%s\ndev %s\nsysfs %s\nbus_dev %s", file_read(panel_file(p->slot)),
			     p->dev, p->sysfs, p->bus_dev);
	char *line = strstr(state, format("\n%s ", key));

	if (!strcmp(key, "keys_dev") || !strcmp(key, "knob_dev"))
		return panel_input(p, format("%.4s", key));
	if (!line)
		fatal("a panel has no %s", key);
	line += strlen(key) + 2;
	return strsep(&line, "\n");
}

static void print_traffic(struct panel *p, const char *only)
{
	struct sim_traffic all[SIM_I2C_ADDRESSES];

	must(path_ioctl(panel_file(p->slot), SIM_GET_TRAFFIC, all), "reading the traffic");
	for (unsigned int address = 0; address < SIM_I2C_ADDRESSES; address++) {
		const struct sim_traffic *t = &all[address];

		if (only ? address == number(only) : t->empty_writes || t->data_bytes || t->reads)
			printf("0x%02x empty_writes=%u data_bytes=%u reads=%u\n", address,
			       t->empty_writes, t->data_bytes, t->reads);
	}
}

static void print_chip(struct panel *p, const char *address, const char *only)
{
	struct sim_chip_state chip = panel_chip(p, number(address));

	for (unsigned int i = 0; i < SIM_CHIP_REGISTERS; i++)
		if (!only || i == number(only))
			printf("%02x%c", chip.registers[i],
			       only || i == SIM_CHIP_REGISTERS - 1 ? '\n' : ' ');
}

static void print_transfers(struct panel *p)
{
	const struct sim_transfer *t;

	for (size_t count = panel_transfers(p, &t); count--; t++)
		printf("%u %s %s %02x\n", t->controller, t->read ? "read" : "write",
		       t->rs ? "data" : t->read ? "status" : "instruction", t->byte);
}

static void overlay(const char *name, const char *path)
{
	static uint64_t blob[8192];
	FILE *file;

	if (!path) {
		must(overlay_remove(name), name);
		return;
	}

	file = fopen(path, "rb");
	if (!file)
		fatal("cannot open %s", path);
	must(overlay_apply(name, blob, fread(blob, 1, sizeof(blob), file)), path);
	fclose(file);
}

static bool is(char **words, const char *command, int arguments)
{
	int count = 0;

	while (words[count + 1])
		count++;
	return !strcmp(*words, command) && count == arguments;
}

static int run_on_panel(struct panel *p, char **words)
{
	if (is(words, "remove", 0)) {
		bool clean;

		panel_remove_node(p);
		clean = panel_check_clean(p);
		tree_remove_hardware(p);
		return !clean;
	}
	if (is(words, "check", 0))
		return !panel_check_clean(p);

	if (is(words, "bind", 0)) {
		must(panel_bind(p), "bind");
	} else if (is(words, "unbind", 0)) {
		must(panel_unbind(p), "unbind");
	} else if (is(words, "rows", 0)) {
		for (unsigned int row = 0; row < p->rows; row++)
			puts(escaped(panel_row(p, row)));
	} else if (is(words, "row", 1)) {
		puts(escaped(panel_row(p, number(words[1]))));
	} else if (is(words, "pixels", 2)) {
		puts(panel_pixels(p, number(words[1]), number(words[2])));
	} else if (is(words, "state", 0)) {
		puts(file_read(panel_file(p->slot)));
	} else if (is(words, "get", 1)) {
		puts(get(p, words[1]));
	} else if (is(words, "traffic", 0) || is(words, "traffic", 1)) {
		print_traffic(p, words[1]);
	} else if (is(words, "writes", 1)) {
		printf("%u\n", panel_traffic(p, number(words[1])).writes);
	} else if (is(words, "chip", 1) || is(words, "chip", 2)) {
		print_chip(p, words[1], words[2]);
	} else if (is(words, "transfers", 0)) {
		print_transfers(p);
	} else if (is(words, "press", 1) || is(words, "press", 2)) {
		panel_press(p, WORD(words[1], keys), words[2] ? number(words[2]) : 100);
	} else if (is(words, "turn", 1)) {
		panel_turn(p, number(words[1]));
	} else if (!strcmp(*words, "inject")) {
		inject(p, words + 1);
	} else if (is(words, "forgive", 0)) {
		panel_forgive(p, SIM_ALL_VIOLATIONS);
	} else if (is(words, "reset-counts", 0)) {
		panel_reset_counts(p);
	} else {
		fputs(usage, stderr);
		return 2;
	}
	return 0;
}

int main(int argc, char **argv)
{
	char **words = argv + 1;
	unsigned int slot = 0;

	if (argc > 2 && !strcmp(*words, "-s")) {
		slot = number(words[1]);
		words += 2;
	}

	if (!*words || is(words, "--help", 0)) {
		fputs(usage, *words ? stdout : stderr);
		return *words ? 0 : 2;
	}

	if (!strcmp(*words, "plug")) {
		plug(words + 1);
	} else if (is(words, "overlay", 1) || is(words, "overlay", 2)) {
		overlay(words[1], words[2]);
	} else if (is(words, "remove-all", 0)) {
		for (slot = 0; slot < PANEL_SLOTS; slot++)
			panel_find(slot);
		return !panel_check_and_remove_all();
	} else if (is(words, "reset", 0)) {
		panel_reset_guest();
	} else if (!panel_find(slot)) {
		fatal("slot %u is empty: try \"panel plug\"", slot);
	} else {
		return run_on_panel(panel_find(slot), words);
	}
	return 0;
}
