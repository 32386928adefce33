// SPDX-License-Identifier: GPL-2.0
/*
 * The controller: nibbles, instructions, RAM and busy time.
 *
 * Where the datasheets are silent, this is assumed:
 *
 * - A busy controller ignores the whole pulse, so it expects the same nibble as before.
 * - A status read counts as a nibble. The second pulse of a pair decides what the
 *   operation is.
 * - An operation shows on the display as it is latched, not at the end of its busy time.
 * - The status is live while E is high. For 1.5 oscillator periods after the busy flag
 *   falls, it has the old address.
 * - A RAM read that follows a write gives the byte that was written.
 * - The first two 8-bit function sets after power-on take 4.1 ms and 100 us, unless the
 *   controller has been put in 4-bit mode first. Until then it takes other instructions
 *   as usual.
 * - The KS0066's gap is half an oscillator period, whether or not the flag was read.
 * - Display RAM is kept by address, so a change in the number of lines moves no text.
 *   Glyph RAM powers up random.
 * - Five 0 nibbles leave a WS0010 half way through a byte, so the 2 that follows is a
 *   Home. On four wires it never returns to 8-bit mode. In graphic mode it is dark.
 * - After a reset, a controller needs its whole power-on time.
 */

#include <linux/bitops.h>
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "sim.h"

#define NOMINAL_HZ		270000
#define FIRST_INIT_WAIT_NS	(4100 * NSEC_PER_USEC)
#define SECOND_INIT_WAIT_NS	(100 * NSEC_PER_USEC)
#define ST7066U_POLL_WAIT_NS	(80 * NSEC_PER_USEC)
/* A WS0010's sheet lists these as 0. They are what its users have found. */
#define WS0010_WAIT_NS		(100 * NSEC_PER_USEC)
#define WS0010_MODE_WAIT_NS	(600 * NSEC_PER_USEC)
#define WS0010_RESYNC_NIBBLES	5
#define BUSY_FLAG		BIT(7)

/* How many of the three opening function sets have come since power-on. */
enum { INIT_NONE, INIT_FIRST, INIT_SECOND, INIT_THIRD, INIT_DONE };

static const struct sim_extension *const extensions[SIM_MODELS] = {
	[SIM_ST7032I] = &sim_st7032i,
	[SIM_US2066] = &sim_us2066,
};

static bool is_ws0010(const struct sim_panel *panel)
{
	return panel->config.model == SIM_WS0010;
}

unsigned int sim_line_length(const struct sim_panel *panel, const struct sim_controller *c)
{
	return (is_ws0010(panel) ? 128 : 80) >> (7 - sim_line_bits(c));
}

/* In two-line mode, the address after the first line is the start of the second. */
u8 sim_true_address(const struct sim_panel *panel, const struct sim_controller *c, u8 address)
{
	return address == 0x28 && sim_line_count(c) == 2 && !is_ws0010(panel) ? 0x40 : address;
}

static void go_busy(struct sim_panel *panel, struct sim_controller *c, u32 ns,
		    enum sim_violation kind)
{
	c->started = panel->faulting ? 0 : panel->now;
	c->busy_until = panel->now + ns;
	c->busy_kind = kind;
}

static u8 *addressed(struct sim_controller *c)
{
	if (c->reg.in_cgram)
		return &c->cgram[c->reg.address % sizeof(c->cgram)];
	return &c->ddram[c->reg.address];
}

/* Whether an access at the counter reaches any RAM. */
static bool reach_address(struct sim_panel *panel, struct sim_controller *c)
{
	u8 address = c->reg.address, offset = address & (BIT(sim_line_bits(c)) - 1);

	if (c->reg.in_cgram || offset < sim_line_length(panel, c))
		return true;

	sim_violation(panel, SIM_BAD_ADDRESS, "there is no DDRAM at %#04x", address);
	c->reg.address = sim_true_address(panel, c, address);
	return c->reg.address != address;
}

static void step_address(struct sim_panel *panel, struct sim_controller *c, bool up)
{
	u8 stride = BIT(sim_line_bits(c)), offset_mask = stride - 1;
	u8 other_line = (c->reg.address + (up ? stride : -stride)) & ~offset_mask & 0x7f;
	u8 last = sim_line_length(panel, c) - 1;
	u8 next = c->reg.address + (up ? 1 : -1);

	if (c->reg.in_cgram)
		c->reg.address = next % sizeof(c->cgram);
	else if ((c->reg.address & offset_mask) == (up ? last : 0))
		c->reg.address = other_line | (up ? 0 : last);
	else
		c->reg.address = next & 0x7f;
}

static void shift_display(struct sim_panel *panel, struct sim_controller *c, bool left)
{
	unsigned int length = sim_line_length(panel, c);

	c->reg.shift = (c->reg.shift + (left ? 1 : length - 1)) % length;
}

static void set_address(struct sim_controller *c, bool in_cgram, u8 address)
{
	c->reg.in_cgram = in_cgram;
	c->reg.address = address;
}

static void clear(struct sim_panel *panel, struct sim_controller *c)
{
	memset(c->ddram, ' ', sizeof(c->ddram));
	c->reg.shift = 0;
	c->reg.increment = 1;
	if (!panel->config.no_home_on_clear)
		set_address(c, false, 0);
	sim_display_mark_all(panel, c);
	panel->counts.blinks += panel->display_changed;
}

/*
 * Users of a WS0010 report that its rows sometimes change places when it is set
 * up while it shows text, though the reports do not prove that cause. Here they
 * always do, until it is set up with the display off.
 */
static void set_up_ws0010(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	/* On four wires, the datasheet's own way out of 8-bit mode switches the display on. */
	if (!(panel->wired & BIT(SIM_DB0)) && c->reg.eight_bit)
		return;
	if (c->reg.display)
		sim_violation(panel, SIM_LIVE_CHANGE, "%#04x came with the display on", byte);
	c->rows_swapped = c->reg.display;
}

static void shift(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	if (is_ws0010(panel) && (byte & 3) == 3) {
		c->reg.graphic = !!(byte & BIT(3));
		c->reg.power = !!(byte & BIT(2));
	} else if (byte & BIT(3)) {
		shift_display(panel, c, !(byte & BIT(2)));
	} else {
		step_address(panel, c, byte & BIT(2));
		c->data_register = *addressed(c);
	}
}

static void function_set(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	bool eight_bit = byte & BIT(4) || sim_is_native(panel);

	if (is_ws0010(panel)) {
		if (!c->reg.eight_bit && !eight_bit && byte & BIT(0))
			sim_violation(panel, SIM_BAD_INSTRUCTION,
				      "%#04x asks for a Western font on a 4-bit bus", byte);
		/* On four wires nothing but its own sequence regains the phase. */
		if (!(panel->wired & BIT(SIM_DB0)))
			eight_bit &= c->reg.eight_bit;
		c->reg.font_table = byte & 3;
	}
	/* The HD44780U's datasheet says so. */
	if (panel->config.function_set_once && c->had_other_write && c->reg.eight_bit == eight_bit)
		return;

	c->had_other_write = false;
	c->reg.eight_bit = eight_bit;
	c->reg.two_lines = !!(byte & BIT(3));
	c->reg.tall_font = !!(byte & BIT(2));
}

/*
 * Lengthens the busy time of the function sets that open an initialisation. A
 * controller that was put on four bits without them has made its own reset.
 */
static void follow_init(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	if (byte >> 4 != 3) {
		if (c->init_step != INIT_NONE || !c->reg.eight_bit)
			c->init_step = INIT_DONE;
		return;
	}

	c->init_step++;
	if (c->init_step == INIT_FIRST)
		go_busy(panel, c, FIRST_INIT_WAIT_NS, SIM_INIT_WAIT);
	else if (c->init_step == INIT_SECOND && panel->takes.instruction < SECOND_INIT_WAIT_NS)
		go_busy(panel, c, SECOND_INIT_WAIT_NS, SIM_INIT_WAIT);
}

static void execute(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	u32 takes = panel->takes.instruction;
	int kind = fls(byte) - 1;

	c->old_address = c->reg.address;
	if (is_ws0010(panel) &&
	    (kind == SIM_FUNCTION_SET || (kind == SIM_SHIFT && (byte & 3) == 3))) {
		takes = WS0010_MODE_WAIT_NS;
		set_up_ws0010(panel, c, byte);
	}

	if (panel->extension && panel->extension->instruction(panel, c, byte))
		kind = -1;

	switch (kind) {
	case SIM_CLEAR:
		clear(panel, c);
		takes = panel->takes.clear;
		break;
	case SIM_HOME:
		if (is_ws0010(panel) && byte & BIT(0)) {
			sim_violation(panel, SIM_BAD_INSTRUCTION, "Home has bit 0 set");
			break;
		}
		set_address(c, false, 0);
		c->reg.shift = 0;
		takes = panel->takes.home;
		break;
	case SIM_ENTRY_MODE:
		c->reg.increment = !!(byte & BIT(1));
		c->reg.entry_shift = !!(byte & BIT(0));
		break;
	case SIM_DISPLAY_CONTROL:
		c->reg.display = !!(byte & BIT(2));
		c->reg.cursor = !!(byte & BIT(1));
		c->reg.blink = !!(byte & BIT(0));
		break;
	case SIM_SHIFT:
		shift(panel, c, byte);
		break;
	case SIM_FUNCTION_SET:
		function_set(panel, c, byte);
		break;
	case SIM_SET_CGRAM_ADDRESS:
	case SIM_SET_DDRAM_ADDRESS:
		set_address(c, kind == SIM_SET_CGRAM_ADDRESS, byte & ~BIT(kind));
		c->data_register = *addressed(c);
		break;
	}

	panel->counts.instructions++;
	if (kind >= 0)
		panel->counts.by_kind[kind]++;
	c->address_due = 0;
	go_busy(panel, c, takes, SIM_WRITE_WHILE_BUSY);
	if (c->init_step != INIT_DONE)
		follow_init(panel, c, byte);
}

static void finish_ram_access(struct sim_panel *panel, struct sim_controller *c)
{
	go_busy(panel, c, panel->takes.ram_access, SIM_WRITE_WHILE_BUSY);
	c->old_address = c->reg.address;
	c->address_due = c->busy_until + panel->takes.address_update;
	step_address(panel, c, c->reg.increment);
}

static void write_ram(struct sim_panel *panel, struct sim_controller *c, u8 byte)
{
	bool reached = reach_address(panel, c);
	u8 *cell = addressed(c);

	panel->counts.data_writes++;
	c->data_register = byte;

	if (c->reg.entry_shift && !c->reg.in_cgram)
		shift_display(panel, c, c->reg.increment);
	if (reached && *cell != byte) {
		*cell = byte;
		if (c->reg.in_cgram)
			sim_display_mark_cgram(panel, c);
		else if (!c->reg.entry_shift)	/* a shift has all cells looked at */
			sim_display_mark_ddram(panel, c, c->reg.address);
	}
	finish_ram_access(panel, c);
}

static bool ready_for_write(struct sim_panel *panel, struct sim_controller *c, bool rs, u8 bus)
{
	static const char *const waits[SIM_VIOLATIONS] = {
		[SIM_WRITE_WHILE_BUSY] = "busy time",
		[SIM_POWER_ON_WAIT] = "power-on time",
		[SIM_INIT_WAIT] = "wait in the initialisation",
	};

	if (panel->now < c->busy_until) {
		sim_violation(panel, c->busy_kind, "%s %#04x came %llu ns before the end of the %s",
			      rs ? "data" : "instruction", bus, c->busy_until - panel->now,
			      waits[c->busy_kind]);
		return false;
	}

	if (c->busy_kind == SIM_WRITE_WHILE_BUSY &&
	    panel->now - c->busy_until < panel->takes.busy_gap)
		sim_violation(panel, SIM_BUSY_GAP, "latch %llu ns after BF fell, not %u or more",
			      panel->now - c->busy_until, panel->takes.busy_gap);
	return true;
}

/* Whether the pulse that just ended was the last of a byte. */
static bool step_phase(struct sim_controller *c)
{
	c->reg.low_nibble_next = !c->reg.eight_bit && !c->reg.low_nibble_next;
	return !c->reg.low_nibble_next;
}

static void log_transfer(struct sim_panel *panel, struct sim_controller *c, bool rs, bool read,
			 u8 byte)
{
	sim_ring_add(&panel->transfers, struct sim_transfer, .time_ns = panel->now,
		     .controller = c != panel->controllers, .rs = rs, .read = read, .byte = byte);
}

/* E fell with R/W low, or a byte came by I2C. */
void sim_controller_write(struct sim_panel *panel, struct sim_controller *c, bool rs, u8 bus)
{
	u8 byte = c->reg.eight_bit ? bus : c->reg.high_nibble << 4 | bus >> 4;

	if (!ready_for_write(panel, c, rs, bus))
		return;

	if (is_ws0010(panel) && !c->reg.eight_bit && !rs && !(bus >> 4))
		c->zero_nibbles = min(c->zero_nibbles + 1, WS0010_RESYNC_NIBBLES);
	else
		c->zero_nibbles = 0;
	if (c->zero_nibbles == WS0010_RESYNC_NIBBLES)
		c->reg.low_nibble_next = 0;

	if (!step_phase(c)) {
		c->reg.high_nibble = bus >> 4;
		return;
	}

	log_transfer(panel, c, rs, false, byte);
	if (!rs && byte >> SIM_FUNCTION_SET == 1) {
		c->had_function_set = true;
	} else {
		c->had_other_write = true;
		panel->counts.before_function_set += !c->had_function_set;
	}

	if (!rs)
		execute(panel, c, byte);
	else if (panel->extension && panel->extension->data(panel, c, byte))
		go_busy(panel, c, panel->takes.ram_access, SIM_WRITE_WHILE_BUSY);
	else
		write_ram(panel, c, byte);
	sim_display_update(panel, c);
}

static void check_poll(struct sim_panel *panel, struct sim_controller *c)
{
	u64 elapsed = panel->now - c->started;

	if (c->init_step != INIT_NONE && c->init_step != INIT_DONE)
		sim_violation(panel, SIM_INIT_WAIT, "BF was read before the function set");

	if (elapsed >= ST7066U_POLL_WAIT_NS ||
	    !(panel->sheet->slow_flag || panel->config.late_flag))
		return;
	panel->counts.early_polls++;
	if (panel->config.strict_polls)
		sim_violation(panel, SIM_EARLY_POLL, "BF was read after %llu ns, not 80 us",
			      elapsed);
}

static bool at_low_nibble(const struct sim_controller *c)
{
	return !c->reg.eight_bit && c->reg.low_nibble_next;
}

static void give(struct sim_controller *c, u8 byte)
{
	byte ^= c->read_error;
	c->output = at_low_nibble(c) ? byte << 4 : byte;
}

/* Sets the output to the status as it was at @time, for it is live while E is high. */
void sim_controller_give_status(struct sim_panel *panel, struct sim_controller *c, u64 time)
{
	bool late = panel->config.late_flag && time < c->started + ST7066U_POLL_WAIT_NS;
	u8 byte = late || time < c->address_due ? c->old_address : c->reg.address;

	if ((time < c->busy_until && !late) || panel->busy_stuck)
		byte |= BUSY_FLAG;
	give(c, byte);
}

static u8 pick_read_error(struct sim_panel *panel, bool rs)
{
	u32 share = rs ? panel->bad_ram_reads : panel->bad_status_reads;

	if (likely(!share) || prandom_u32_state(&panel->random) % 1000 >= share)
		return 0;
	return 1 + prandom_u32_state(&panel->random) % U8_MAX;
}

/* E rose with R/W high. Sets the output, and returns whether the pulse counts. */
bool sim_controller_begin_read(struct sim_panel *panel, struct sim_controller *c, bool rs)
{
	bool busy = panel->now < c->busy_until;

	if (!at_low_nibble(c)) {
		c->read_error = pick_read_error(panel, rs);
		if (!rs)
			check_poll(panel, c);
	}
	if (rs)
		give(c, c->data_register);
	else
		sim_controller_give_status(panel, c, panel->now);
	c->giving_status = !rs;
	c->output_mask = c->reg.eight_bit ? 0xff : 0xf0;

	if (rs && busy) {
		sim_violation(panel, SIM_READ_WHILE_BUSY, "RAM was read %llu ns before BF fell",
			      c->busy_until - panel->now);
		return false;
	}
	return true;
}

/* E fell with R/W high. */
void sim_controller_end_read(struct sim_panel *panel, struct sim_controller *c, bool rs)
{
	c->zero_nibbles = 0;
	/* Such a controller goes on giving the high nibble until that says "ready". */
	if (!rs && panel->config.high_nibble_while_busy && !c->reg.eight_bit &&
	    !c->reg.low_nibble_next && (c->output ^ c->read_error) & BUSY_FLAG)
		return;
	if (rs && panel->now < c->busy_until)
		return;
	if (!step_phase(c)) {
		c->given_nibble = c->output & 0xf0;
		return;
	}

	log_transfer(panel, c, rs, true,
		     c->reg.eight_bit ? c->output : c->given_nibble | c->output >> 4);
	if (!rs) {
		panel->counts.status_reads++;
		return;
	}

	panel->counts.data_reads++;
	reach_address(panel, c);
	finish_ram_access(panel, c);
	c->data_register = *addressed(c);
	sim_display_update(panel, c);
}

/* How many of the fields of struct sim_registers this model has. */
unsigned int sim_register_count(const struct sim_panel *panel)
{
	return is_ws0010(panel) ? sizeof(struct sim_registers) :
				offsetof(struct sim_registers, font_table);
}

/* Sets one of them to as much of @value as it holds. */
void sim_controller_upset(struct sim_panel *panel, struct sim_controller *c, u32 offset, u32 value)
{
	static const struct sim_registers masks = {
		.address = 0x7f, .in_cgram = 1, .shift = 0x7f, .increment = 1, .entry_shift = 1,
		.display = 1, .cursor = 1, .blink = 1, .eight_bit = 1, .two_lines = 1,
		.tall_font = 1, .low_nibble_next = 1, .high_nibble = 0xf,
		.font_table = 3, .graphic = 1, .power = 1,
	};

	((u8 *)&c->reg)[offset] = value & ((const u8 *)&masks)[offset];
	c->reg.shift %= sim_line_length(panel, c);
	c->reg.eight_bit |= sim_is_native(panel);
	c->reg.low_nibble_next &= !c->reg.eight_bit;
	if (!c->reg.eight_bit)
		c->init_step = INIT_DONE;
	c->address_due = 0;
}

void sim_controller_upset_extended(struct sim_panel *panel, struct sim_controller *c, u32 offset,
				   u32 value)
{
	u8 *field = (u8 *)&c->ext + offset, mask = ((const u8 *)&panel->extension->masks)[offset];

	*field = (*field & ~mask) | (value & mask);
	if (panel->extension->make_possible)
		panel->extension->make_possible(c);
	sim_controller_retime(panel);
}

/* Only an LCD controller on eight lines may still be waiting for its three function sets. */
static void await_init(struct sim_panel *panel, struct sim_controller *c)
{
	bool done = is_ws0010(panel) || sim_is_native(panel) || !c->reg.eight_bit;

	c->init_step = done ? INIT_DONE : INIT_NONE;
}

/* Any state in which an earlier program may have left it. */
void sim_controller_scramble(struct sim_panel *panel, struct sim_controller *c)
{
	struct rnd_state *random = &panel->random;
	u32 offset;

	for (offset = 0; panel->extension && offset < sizeof(c->ext); offset++)
		sim_controller_upset_extended(panel, c, offset, prandom_u32_state(random));
	for (offset = 0; offset < sim_register_count(panel); offset++)
		sim_controller_upset(panel, c, offset, prandom_u32_state(random));
	prandom_bytes_state(random, c->ddram, sizeof(c->ddram));
	prandom_bytes_state(random, c->cgram, sizeof(c->cgram));
	c->data_register = prandom_u32_state(random);
	c->zero_nibbles = 0;
	await_init(panel, c);
	go_busy(panel, c, prandom_u32_state(random) % panel->takes.clear, SIM_WRITE_WHILE_BUSY);
}

void sim_controller_power_on(struct sim_panel *panel, struct sim_controller *c)
{
	c->reg = (struct sim_registers){ .increment = 1, .eight_bit = 1, .power = 1 };
	memset(c->ddram, ' ', sizeof(c->ddram));
	prandom_bytes_state(&panel->random, c->cgram, sizeof(c->cgram));
	if (panel->extension)
		panel->extension->reset(c);
	sim_controller_retime(panel);
	await_init(panel, c);
	c->had_function_set = false;
	c->had_other_write = false;
	c->rows_swapped = false;
	c->clear_owed = false;
	c->addressed = false;
	c->hung = false;
	c->supply_due = 0;
	c->zero_nibbles = 0;
	c->address_due = 0;
	c->output_mask = 0;
	c->ignore_pulse = false;
	go_busy(panel, c, panel->sheet->power_on_ms * NSEC_PER_MSEC, SIM_POWER_ON_WAIT);

	/* So it is behind a PCF8574, whose pins all come up high. */
	if (panel->levels & c->enable && panel->levels & BIT(SIM_RW)) {
		c->output = c->data_register;
		c->output_mask = 0xff;
		c->giving_status = false;
	}
}

static u32 scaled(u32 us, u32 hz)
{
	return div_u64((u64)us * NSEC_PER_USEC * NOMINAL_HZ, hz);
}

static u32 oscillator_hz(const struct sim_panel *panel)
{
	if (panel->extension && panel->extension->oscillator_hz)
		return panel->extension->oscillator_hz(panel, panel->controllers);
	return panel->config.oscillator_hz;
}

/* Works out the durations anew. What is under way keeps its time. */
void sim_controller_retime(struct sim_panel *panel)
{
	u32 hz = oscillator_hz(panel), half_period = NSEC_PER_SEC / 2 / hz;
	struct sim_durations *takes = &panel->takes;

	*takes = (struct sim_durations){
		.instruction = scaled(panel->sheet->instruction_us, hz),
		.ram_access = scaled(panel->sheet->ram_access_us, hz),
		.clear = scaled(panel->sheet->clear_us, hz),
		.home = scaled(panel->sheet->clear_us, hz),
		.address_update = 3 * half_period,
		.busy_gap = panel->sheet->busy_gap ? half_period : 0,
	};
	if (is_ws0010(panel)) {
		takes->instruction = WS0010_WAIT_NS;
		takes->ram_access = WS0010_WAIT_NS;
		takes->home = WS0010_WAIT_NS;
	}
	if (panel->config.clear_us) {
		takes->clear = panel->config.clear_us * NSEC_PER_USEC;
		takes->home = takes->clear;
	}
}

void sim_controller_init(struct sim_panel *panel)
{
	struct sim_controller *c;

	panel->extension = extensions[panel->config.model];
	for_each_controller(c, panel) {
		sim_controller_power_on(panel, c);
		c->started = 0;
		if (panel->config.warm)
			c->busy_until = 0;
	}
}
