// SPDX-License-Identifier: GPL-2.0
/*
 * The wires between host and module, and the timing that the datasheets ask of them.
 *
 * On slow wires a level is uncertain for edge_ns after it moves. That comes out of
 * every set-up and hold time and of E's high and low times. A read pays it there and back.
 * A pulse that is then too short or too early is lost, and a late line has its old level.
 *
 * It is assumed that an undriven E is low. The host's pull resistors are taken to be
 * weaker than the module's, and than a pull-down that a test puts on a line.
 */

#include <linux/kernel.h>

#include "sim.h"

#define E_LOW_NS	230	/* from the APEX sheet, and asked of every model */

void sim_violation(struct sim_panel *panel, enum sim_violation kind, const char *fmt, ...)
{
	va_list args;

	if (panel->faulting)
		return;

	panel->violations[kind].count++;
	panel->violations[kind].time = panel->now;
	va_start(args, fmt);
	vsnprintf(panel->violations[kind].words, sizeof(panel->violations[kind].words), fmt, args);
	va_end(args);
}

static __always_inline bool check(struct sim_panel *panel, enum sim_violation kind,
				  const char *name, u64 since, u32 minimum)
{
	u64 elapsed = panel->now - since;

	if (likely(elapsed >= minimum))
		return true;

	sim_violation(panel, kind, "%s was %llu ns, not %u or more", name, elapsed, minimum);
	return false;
}

/* Checks a time that a slow edge eats into, and returns whether the edge came too late. */
static __always_inline bool lags(struct sim_panel *panel, enum sim_violation kind,
				 const char *name, u64 since, u32 minimum)
{
	u32 edge = panel->config.edge_ns;

	return !check(panel, kind, name, since, minimum + edge) && edge;
}

/* An edge that a fault made is dated long ago, so that the host's next is not too soon. */
static u64 stamp(const struct sim_panel *panel)
{
	return panel->faulting ? 0 : panel->now;
}

/* Until a slow E is surely low, the other lines must stay as they are. */
static void check_hold(struct sim_panel *panel, struct sim_controller *c, enum sim_violation kind,
		       const char *name, u32 minimum)
{
	check(panel, kind, name, c->fell, minimum + panel->config.edge_ns);
}

static void enable_rose(struct sim_panel *panel, struct sim_controller *c)
{
	const struct sim_bus_timing *timing = panel->timing;
	bool rs;

	check(panel, SIM_CYCLE_TIME, "tcycE", c->rose, timing->cycle);
	c->stale = 0;
	if (lags(panel, SIM_ADDRESS_SETUP, "tAS", panel->address_moved, timing->address_setup))
		c->stale = (panel->levels ^ panel->settled) & SIM_ADDRESS_LINES;
	/* If E never got low, this pulse and the last are one. */
	c->ignore_pulse = lags(panel, SIM_LOW_TIME, "E low", c->fell, E_LOW_NS) ||
			  c->stale & BIT(SIM_RW) || c->lose_pulse;
	c->rose = stamp(panel);
	if (c->lose_pulse)
		panel->last_fault_ns = panel->now;
	c->lose_pulse = false;

	rs = (panel->levels ^ c->stale) & BIT(SIM_RS);
	if (!c->ignore_pulse && panel->levels & BIT(SIM_RW))
		c->ignore_pulse = !sim_controller_begin_read(panel, c, rs);
}

/* @levels are those from before the edge. */
static void enable_fell(struct sim_panel *panel, struct sim_controller *c, u32 levels)
{
	const struct sim_bus_timing *timing = panel->timing;
	bool rs = (levels ^ c->stale) & BIT(SIM_RS);

	if (lags(panel, SIM_PULSE_WIDTH, "PWEH", c->rose, timing->pulse_width))
		c->ignore_pulse = true;
	c->fell = stamp(panel);
	c->output_mask = 0;
	c->wrote = !(levels & BIT(SIM_RW));
	if (c->wrote && lags(panel, SIM_DATA_SETUP, "tDSW", panel->data_moved, timing->data_setup))
		levels = panel->settled;

	if (c->ignore_pulse)
		c->ignore_pulse = false;
	else if (c->wrote)
		sim_controller_write(panel, c, rs, levels & SIM_DATA_LINES);
	else
		sim_controller_end_read(panel, c, rs);
}

static void address_moved(struct sim_panel *panel, struct sim_controller *c, bool mid_pulse)
{
	if (!mid_pulse) {
		check_hold(panel, c, SIM_ADDRESS_HOLD, "tAH", panel->timing->address_hold);
		return;
	}

	sim_violation(panel, SIM_ADDRESS_SETUP, "RS or R/W moved while E was high");
	c->output_mask = 0;
	if (panel->levels & BIT(SIM_RW))
		sim_controller_begin_read(panel, c, panel->levels & BIT(SIM_RS));
}

static void check_contention(struct sim_panel *panel)
{
	u8 first = panel->controllers[0].output_mask, second = panel->controllers[1].output_mask;
	u8 clash = ((first | second) & panel->driven) | (first & second);

	if (clash && !panel->contending)
		sim_violation(panel, SIM_CONTENTION, "contention on data lines %#04x", clash);
	panel->contending = clash;
}

/* Of two shorted lines a driven one wins, and of two driven ones the lower. */
static u32 apply_short_and_stuck(const struct sim_wire_faults *wires, u32 levels, u32 driven)
{
	u32 strong = driven & wires->shorted;
	bool high = strong ? (levels & strong) == strong : levels & wires->shorted;

	levels = high ? levels | wires->shorted : levels & ~wires->shorted;
	return (levels & ~wires->stuck) | wires->stuck_high;
}

/* Dates a move of some of these @lines, which were at @old. */
static void note_move(struct sim_panel *panel, u64 *moved, u32 lines, u32 old)
{
	if (panel->now - *moved >= panel->config.edge_ns)
		panel->settled = (panel->settled & ~lines) | (old & lines);
	*moved = stamp(panel);
}

/* Brings the module's pins into line with the host's, and acts on each edge. */
void sim_bus_settle(struct sim_panel *panel)
{
	const struct sim_wire_faults *wires = &panel->wires;
	u32 levels = panel->host_levels, driven = panel->host_driven;
	u32 old = panel->levels, moved;
	struct sim_controller *c;

	if (unlikely(wires->open | wires->stuck | wires->shorted)) {
		levels = (levels & ~wires->open) | (SIM_PULLED_UP & wires->open);
		driven &= ~wires->open;
		levels = apply_short_and_stuck(wires, levels, driven);
	}

	moved = (levels ^ old) | ((driven ^ panel->driven) & SIM_DATA_LINES);
	panel->levels = levels;
	panel->driven = driven;

	if (moved & BIT(SIM_LIGHT))
		sim_display_note_light(panel, old & BIT(SIM_LIGHT));
	if (unlikely(!sim_is_running(panel))) {
		if (panel->stopped && moved & levels & SIM_ENABLE_LINES)
			sim_violation(panel, SIM_POWER_ON_WAIT, "E rose while off or in reset");
		return;
	}

	/* Lines that move together with E have had no setup or hold time. */
	for_each_controller(c, panel) {
		bool mid_pulse = old & levels & c->enable;

		if (moved & old & c->enable)
			enable_fell(panel, c, old);
		if (moved & SIM_ADDRESS_LINES)
			address_moved(panel, c, mid_pulse);
		if (moved & SIM_DATA_LINES && c->wrote && !mid_pulse)
			check_hold(panel, c, SIM_DATA_HOLD, "tH", panel->timing->data_hold);
		if (moved & SIM_DATA_LINES && mid_pulse && !(levels & BIT(SIM_RW)))
			panel->counts.late_data++;
	}
	if (moved & SIM_ADDRESS_LINES)
		note_move(panel, &panel->address_moved, SIM_ADDRESS_LINES, old);
	if (moved & SIM_DATA_LINES)
		note_move(panel, &panel->data_moved, SIM_DATA_LINES, old);
	for_each_controller(c, panel)
		if (moved & levels & c->enable)
			enable_rose(panel, c);

	check_contention(panel);
}

/* Unwired data lines and RS are pulled up, R/W is tied to ground, and the light is on. */
static u32 with_unwired(const struct sim_panel *panel, u32 levels)
{
	u32 unwired_high = SIM_DATA_LINES | BIT(SIM_RS) | BIT(SIM_LIGHT);

	return (levels & panel->wired) | (unwired_high & ~panel->wired);
}

/**
 * sim_bus_drive() - change the host's pins, at panel->now
 * @panel: locked
 * @levels: of every signal, be it driven or only pulled
 * @driven: signals that the host drives hard enough to fight the module
 */
void sim_bus_drive(struct sim_panel *panel, u32 levels, u32 driven)
{
	u32 moved, rose;

	levels = with_unwired(panel, levels);
	moved = levels ^ panel->host_levels;
	rose = moved & levels;
	panel->host_levels = levels;
	panel->host_driven = driven & panel->wired;
	sim_bus_settle(panel);

	if (panel->faulting)
		return;

	if (levels & BIT(SIM_RW) && rose & (BIT(SIM_RW) | SIM_ENABLE_LINES))
		panel->counts.rw_high++;
	if (moved & SIM_ENABLE_LINES) {
		panel->counts.pulses += !!(rose & BIT(SIM_E)) + !!(rose & BIT(SIM_E2));
		sim_fault_count_edge(panel);
	}
}

/* The levels that the host finds at panel->now, when it looks at @signals. */
u32 sim_bus_sample(struct sim_panel *panel, u32 signals)
{
	const struct sim_wire_faults *wires = &panel->wires;
	u32 levels = panel->host_levels, driven = panel->host_driven;
	u32 edge = panel->config.edge_ns;
	struct sim_controller *c;
	u32 low;

	low = (wires->float_low & ~panel->host_pull_up) | (wires->open & panel->host_pull_down);
	levels &= ~(low & ~driven);
	for_each_controller(c, panel) {
		u32 heard = c->output_mask & ~driven & ~wires->open;

		if (heard & signals) {
			if (!check(panel, SIM_DATA_DELAY, "tDDR", c->rose,
				   panel->timing->data_delay + 2 * edge))
				continue;
			if (c->giving_status)
				sim_controller_give_status(panel, c, panel->now - edge);
		}
		levels = (levels & ~heard) | (c->output & heard);
		driven |= heard;
	}

	return apply_short_and_stuck(wires, levels, driven);
}

/* A spike on E: up and down again, or if E is high, down and up. */
void sim_bus_stray_pulse(struct sim_panel *panel, struct sim_controller *c)
{
	if (panel->levels & c->enable) {
		enable_fell(panel, c, panel->levels);
		enable_rose(panel, c);
	} else {
		enable_rose(panel, c);
		enable_fell(panel, c, panel->levels);
	}
}

/* @levels are the host's at power-on. */
void sim_bus_init(struct sim_panel *panel, u32 levels)
{
	panel->sheet = sim_datasheet(panel->config.model);
	panel->timing = panel->config.low_voltage ? &panel->sheet->at_3v : &panel->sheet->at_5v;
	panel->controllers[0].enable = BIT(SIM_E);
	panel->controllers[1].enable = BIT(SIM_E2);
	panel->host_levels = with_unwired(panel, levels);
	panel->levels = panel->host_levels;
	sim_controller_init(panel);
}
