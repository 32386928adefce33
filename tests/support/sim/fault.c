// SPDX-License-Identifier: GPL-2.0
/* Faults, at once or after a number of E edges. */

#include <linux/string.h>
#include <linux/time64.h>

#include "i2c.h"

#define KEY_BOUNCE_NS	(5 * NSEC_PER_MSEC)

static bool is_valid(const struct sim_panel *panel, const struct sim_fault *fault)
{
	if (fault->controller >= panel->config.controllers)
		return false;

	switch (fault->kind) {
	case SIM_FLIP_DDRAM:
		return fault->at < sizeof(panel->controllers->ddram);
	case SIM_FLIP_CGRAM:
		return fault->at < sizeof(panel->controllers->cgram);
	case SIM_SET_REGISTER:
		return fault->at < sim_register_count(panel);
	case SIM_SET_EXTENDED:
		return panel->extension && fault->at < sizeof(struct sim_extended);
	case SIM_RESET_EXPANDER:
	case SIM_SCRAMBLE_CHIP:
		return panel->chip;
	case SIM_SET_CHIP_REGISTER:
		return panel->chip && fault->at < panel->chip->ops->register_count;
	case SIM_KEY:
		return panel->config.front_end == SIM_MCP23017 && fault->at < SIM_KEYS;
	case SIM_NO_ACK:
		return panel->config.front_end >= SIM_PCF8574;
	case SIM_RELEASE_PINS:
		return panel->config.front_end < SIM_PCF8574 || panel->config.reset_line;
	case SIM_DRIFT:
		return fault->value >= SIM_MIN_HZ;
	case SIM_BAD_RAM_READS:
	case SIM_BAD_READS:
		return fault->value <= 1000;
	case SIM_LINES_SHORTED:
		return fault->at < SIM_SIGNALS && fault->value < SIM_SIGNALS &&
		       fault->at != fault->value;
	case SIM_LINE_OPEN:
	case SIM_LINE_STUCK:
		return fault->at < SIM_SIGNALS;
	default:
		return fault->kind < SIM_FAULT_KINDS;
	}
}

static void seed(struct sim_panel *panel, u32 value)
{
	prandom_seed_state(&panel->random, value * 0x9e3779b97f4a7c15ULL);
}

static void power_on(struct sim_panel *panel)
{
	struct sim_controller *c;

	if (sim_is_running(panel))
		for_each_controller(c, panel)
			sim_controller_power_on(panel, c);
}

static void reset_chip(struct sim_panel *panel)
{
	if (panel->chip)
		panel->chip->ops->reset(panel->chip);
}

static void scramble_chip(struct sim_panel *panel, struct sim_chip *chip)
{
	unsigned int number;

	for (number = 0; number < chip->ops->register_count; number++)
		chip->ops->upset(chip, number, prandom_u32_state(&panel->random));
}

static void open_lines(struct sim_panel *panel, u32 lines, bool float_high)
{
	panel->wires.open |= lines;
	panel->wires.float_low &= ~lines;
	if (!float_high)
		panel->wires.float_low |= lines;
}

static void mend(struct sim_panel *panel)
{
	memset(&panel->wires, 0, sizeof(panel->wires));
	panel->no_ack = false;
	panel->busy_stuck = false;
	panel->bad_ram_reads = 0;
	panel->bad_status_reads = 0;

	/* The pins make contact before the controller is awake. */
	sim_bus_settle(panel);
	if (panel->unplugged) {
		panel->unplugged = false;
		power_on(panel);
	}
}

/* Ends what began with setting panel->faulting. */
static void show_outcome(struct sim_panel *panel)
{
	struct sim_controller *c;

	sim_bus_settle(panel);
	for_each_controller(c, panel) {
		sim_display_mark_all(panel, c);
		sim_display_update(panel, c);
	}
	panel->faulting = false;
}

/* Starts or ends one @reason for the module not to run. With none left, it starts afresh. */
void sim_fault_stop(struct sim_panel *panel, u32 reason, bool stopped)
{
	struct sim_controller *c;

	if (stopped == !!(panel->stopped & reason))
		return;

	panel->faulting = true;
	if (reason == SIM_UNPOWERED)
		reset_chip(panel);
	panel->stopped ^= reason;
	panel->counts.power_ons += !panel->stopped;
	for_each_controller(c, panel)
		c->output_mask = 0;
	power_on(panel);
	show_outcome(panel);
}

static void strike(struct sim_panel *panel, const struct sim_fault *fault)
{
	struct sim_controller *c = &panel->controllers[fault->controller];

	panel->faulting = true;
	panel->last_fault_ns = panel->now;

	switch (fault->kind) {
	case SIM_STRAY_PULSE:
		if (sim_is_native(panel))
			c->extra_clock = true;
		else if (sim_is_running(panel))
			sim_bus_stray_pulse(panel, c);
		break;
	case SIM_LOST_PULSE:
		c->lose_pulse = true;
		break;
	case SIM_FLIP_DDRAM:
		c->ddram[fault->at] ^= fault->value;
		break;
	case SIM_FLIP_CGRAM:
		c->cgram[fault->at] ^= fault->value;
		break;
	case SIM_SET_REGISTER:
		sim_controller_upset(panel, c, fault->at, fault->value);
		break;
	case SIM_SET_EXTENDED:
		sim_controller_upset_extended(panel, c, fault->at, fault->value);
		break;
	case SIM_SCRAMBLE:
		seed(panel, fault->value);
		for_each_controller(c, panel)
			sim_controller_scramble(panel, c);
		break;
	case SIM_BROWN_OUT:
		power_on(panel);
		break;
	case SIM_RESTART:
		reset_chip(panel);
		power_on(panel);
		break;
	case SIM_RESET_EXPANDER:
		reset_chip(panel);
		break;
	case SIM_SCRAMBLE_CHIP:
		seed(panel, fault->value);
		scramble_chip(panel, panel->chip);
		break;
	case SIM_SET_CHIP_REGISTER:
		panel->chip->ops->upset(panel->chip, fault->at, fault->value);
		break;
	case SIM_KEY:
		panel->keys_down &= ~BIT(fault->at);
		panel->keys_down |= !!fault->value << fault->at;
		panel->key_settles[fault->at] = panel->now + KEY_BOUNCE_NS;
		break;
	case SIM_DRIFT:
		panel->config.oscillator_hz = fault->value;
		sim_controller_retime(panel);
		break;
	case SIM_PANIC:
		panel->panic_due = true;
		break;
	case SIM_RELEASE_PINS:
		if (panel->config.front_end < SIM_PCF8574)
			sim_gpio_release(panel);
		if (panel->config.reset_line)
			sim_fault_stop(panel, SIM_IN_RESET, true);
		break;
	case SIM_UNPLUG:
		panel->unplugged = true;
		open_lines(panel, GENMASK(SIM_SIGNALS - 1, 0), fault->value);
		for_each_controller(c, panel)
			c->output_mask = 0;
		if (sim_is_one_board(panel))
			reset_chip(panel);
		break;
	case SIM_NO_ACK:
		panel->no_ack = true;
		break;
	case SIM_BUSY_STUCK:
		panel->busy_stuck = true;
		break;
	case SIM_BAD_RAM_READS:
	case SIM_BAD_READS:
		seed(panel, fault->at);
		panel->bad_ram_reads = fault->value;
		panel->bad_status_reads = fault->kind == SIM_BAD_READS ? fault->value : 0;
		break;
	case SIM_LINE_OPEN:
		open_lines(panel, BIT(fault->at), fault->value);
		break;
	case SIM_LINE_STUCK:
		panel->wires.stuck |= BIT(fault->at);
		panel->wires.stuck_high &= ~BIT(fault->at);
		if (fault->value)
			panel->wires.stuck_high |= BIT(fault->at);
		break;
	case SIM_LINES_SHORTED:
		panel->wires.shorted = BIT(fault->at) | BIT(fault->value);
		break;
	case SIM_MEND:
		mend(panel);
		break;
	}

	show_outcome(panel);
}

int sim_fault_inject(struct sim_panel *panel, const struct sim_fault *fault)
{
	if (!is_valid(panel, fault))
		return -EINVAL;

	if (!fault->after_edges) {
		strike(panel, fault);
		return 0;
	}

	if (panel->armed_count == SIM_MAX_ARMED)
		return -ENOSPC;
	panel->armed[panel->armed_count].fault = *fault;
	panel->armed[panel->armed_count++].edge = panel->edges + fault->after_edges;
	return 0;
}

/* Fires the faults that were waiting for this edge. */
void sim_fault_count_edge(struct sim_panel *panel)
{
	unsigned int i, kept = 0;

	panel->edges++;
	for (i = 0; i < panel->armed_count; i++) {
		if (panel->armed[i].edge == panel->edges)
			strike(panel, &panel->armed[i].fault);
		else
			panel->armed[kept++] = panel->armed[i];
	}
	panel->armed_count = kept;
}
