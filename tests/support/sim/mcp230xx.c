// SPDX-License-Identifier: GPL-2.0
/*
 * The MCP23008, and the MCP23017 with the keys and the RGB light of Adafruit's plate.
 * They have BANK, SEQOP, the pointer's wrap, IODIR, IPOL and GPPU. One that is reset
 * is assumed not to acknowledge the rest of that message.
 */

#include <linux/string.h>

#include "i2c.h"

/* chip.regs is laid out as with BANK=1. */
enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, PER_PORT };

#define PORT_B		0x10
#define NO_REGISTER	0xff
#define IOCON_BANK	BIT(7)
#define IOCON_SEQOP	BIT(5)
#define FIRST_COLOR_PIN	6

static bool has_port_b(const struct sim_chip *chip)
{
	return chip->ops->register_count > PER_PORT;
}

static bool ports_alternate(const struct sim_chip *chip)
{
	return has_port_b(chip) && !(chip->regs[IOCON] & IOCON_BANK);
}

/* Of port A in the low byte, and of port B in the high. */
static u16 both(const struct sim_chip *chip, u8 number)
{
	return chip->regs[number] | chip->regs[PORT_B + number] << 8;
}

static u32 signals_of(const struct sim_panel *panel, u16 pins)
{
	u32 wired, signals = 0;

	for (wired = panel->wired; wired; wired &= wired - 1)
		if (pins & BIT(panel->config.lines[__ffs(wired)]))
			signals |= BIT(__ffs(wired));
	return signals;
}

static void drive_plate(struct sim_panel *panel, u16 outputs, u16 high)
{
	unsigned int channel;
	u32 color = 0;

	for (channel = 0; channel < 3; channel++)
		color = color << 8 | (outputs & ~high & BIT(FIRST_COLOR_PIN + channel) ? 0xff : 0);
	sim_display_set_color(panel, color);

	if (outputs & high & panel->keys_down)
		sim_violation(panel, SIM_CONTENTION, "a key shorts an output to ground");
}

/* An undriven E is low and an undriven light is off, unless a pull-up raises them. */
static void drive(struct sim_chip *chip)
{
	struct sim_panel *panel = chip->panel;
	u16 outputs = ~both(chip, IODIR), high = both(chip, OLAT);
	u32 driven = signals_of(panel, outputs), inverted = panel->config.active_low;

	panel->host_pull_up = both(chip, GPPU) ? signals_of(panel, both(chip, GPPU)) : 0;
	if (has_port_b(chip))
		drive_plate(panel, outputs, high);
	sim_bus_drive(panel, ((signals_of(panel, high) ^ inverted) & driven) |
			     ((SIM_PULLED_UP | (panel->host_pull_up & ~inverted)) & ~driven),
		      driven);
}

static u16 closed_keys(struct sim_panel *panel, u16 noise)
{
	u16 closed = panel->keys_down;
	unsigned int key;

	for (key = 0; key < SIM_KEYS; key++)
		if (panel->now < panel->key_settles[key])
			closed ^= noise & BIT(key);
	return closed;
}

/* An input with nothing on it reads at random. */
static u8 read_pins(struct sim_chip *chip, unsigned int shift)
{
	struct sim_panel *panel = chip->panel;
	u32 noise = prandom_u32_state(&panel->random);
	u16 inputs = both(chip, IODIR) & 0xff << shift;
	u16 pins = (both(chip, GPPU) | noise) & ~closed_keys(panel, noise >> 16);
	u32 signals = signals_of(panel, inputs);
	u32 levels = sim_bus_sample(panel, signals) ^ panel->config.active_low;

	for (; signals; signals &= signals - 1) {
		u16 pin = BIT(panel->config.lines[__ffs(signals)]);

		pins = levels & BIT(__ffs(signals)) ? pins | pin : pins & ~pin;
	}
	return (((pins ^ both(chip, IPOL)) & inputs) | (both(chip, OLAT) & ~inputs)) >> shift;
}

static void store(struct sim_chip *chip, u8 place, u8 value)
{
	u8 port = place & PORT_B, number = place & ~PORT_B;

	if (number >= PER_PORT || number == INTF || number == INTCAP)
		return;

	if (number == IOCON) {
		chip->regs[IOCON] = value & (has_port_b(chip) ? 0xfe : 0x3e);
		chip->regs[PORT_B + IOCON] = chip->regs[IOCON];
		return;
	}
	chip->regs[port + (number == GPIO ? OLAT : number)] = value;
	if (chip->on_board && (number == IODIR || number >= GPPU))
		drive(chip);
}

/* The place in chip->regs that the pointer names. */
static u8 pointed_at(const struct sim_chip *chip)
{
	u8 pointer = chip->pointer;

	if (ports_alternate(chip))
		return pointer < 2 * PER_PORT ? pointer % 2 * PORT_B + pointer / 2 : NO_REGISTER;
	return (has_port_b(chip) ? pointer & ~PORT_B : pointer) < PER_PORT ? pointer : NO_REGISTER;
}

static void step_pointer(struct sim_chip *chip)
{
	u8 pointer = chip->pointer;

	if (chip->regs[IOCON] & IOCON_SEQOP)
		chip->pointer ^= ports_alternate(chip);
	else if (ports_alternate(chip))
		chip->pointer = pointer == 2 * PER_PORT - 1 ? 0 : pointer + 1;
	else if (pointer == OLAT)
		chip->pointer = has_port_b(chip) ? PORT_B : 0;
	else
		chip->pointer = pointer == PORT_B + OLAT ? 0 : pointer + 1;
}

static bool write(struct sim_chip *chip, u8 byte, unsigned int index)
{
	if (index) {
		store(chip, pointed_at(chip), byte);
		step_pointer(chip);
	} else {
		chip->pointer = byte;
	}
	return true;
}

static u8 read(struct sim_chip *chip)
{
	u8 place = pointed_at(chip);

	step_pointer(chip);
	if (place == NO_REGISTER)
		return 0;
	if ((place & ~PORT_B) == GPIO && !chip->on_board)
		return chip->regs[place - GPIO + OLAT];
	return (place & ~PORT_B) == GPIO ? read_pins(chip, place & PORT_B ? 8 : 0) :
					   chip->regs[place];
}

static void reset(struct sim_chip *chip)
{
	memset(chip->regs, 0, sizeof(chip->regs));
	chip->regs[IODIR] = 0xff;
	chip->regs[PORT_B + IODIR] = 0xff;
	chip->pointer = 0;
	chip->listening = false;
	drive(chip);
}

static const struct sim_chip_ops mcp23008_ops = {
	.write = write,
	.read = read,
	.reset = reset,
	.upset = store,
	.register_count = PER_PORT,
};

static const struct sim_chip_ops mcp23017_ops = {
	.write = write,
	.read = read,
	.reset = reset,
	.upset = store,
	.register_count = PORT_B + PER_PORT,
};

/* A relay board that some other program has set up: every pin is an output. */
int sim_mcp230xx_add_relays(struct sim_panel *panel, bool two_ports, u8 address, u16 outputs)
{
	struct sim_chip *chip;

	chip = sim_i2c_add(panel, two_ports ? &mcp23017_ops : &mcp23008_ops, address,
			   sizeof(*chip));
	if (!chip)
		return -ENOMEM;

	chip->regs[OLAT] = outputs;
	chip->regs[PORT_B + OLAT] = two_ports ? outputs >> 8 : 0;
	return 0;
}

int sim_mcp230xx_add(struct sim_panel *panel)
{
	bool plate = panel->config.front_end == SIM_MCP23017;
	struct sim_chip *chip;

	chip = sim_i2c_add(panel, plate ? &mcp23017_ops : &mcp23008_ops, panel->config.i2c_address,
			   sizeof(*chip));
	if (!chip)
		return -ENOMEM;

	chip->on_board = true;
	panel->chip = chip;
	panel->has_color = plate;
	sim_bus_init(panel, SIM_PULLED_UP);
	reset(chip);
	return 0;
}
