// SPDX-License-Identifier: GPL-2.0
/*
 * A GPIO chip in front of the module, in three flavours: immediate, sleeping,
 * and posted. The last is a Pi 5, whose GPIO block lies across PCIe: writes wait
 * until the link wakes or a read pushes them out, and then arrive in a bunch.
 * The longest that they wait, POSTED_HOLD_US, is a guess.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "compat.h"
#include "sim.h"

#define SLEEPING_CALL_US	10
#define POSTED_HOLD_US		10
#define POSTED_MIN_GAP_NS	50
#define POSTED_MAX_GAP_NS	200
#define POSTED_READ_NS		2000
#define POSTED_DEPTH		32
/* Function select, pad and output enable are each read and written back. */
#define READS_PER_TURN		3

/* One set of pins, by GPIO line and by signal. */
struct pin_set {
	u32 lines, signals;
};

struct sim_gpio {
	struct gpio_chip chip;
	struct sim_panel *panel;
	u32 signals_of[SIM_GPIO_LINES];
	struct pin_set high, outputs;

	struct { u32 levels, driven; } posted[POSTED_DEPTH];
	unsigned int posted_count;
	u64 posted_due;
};

static bool is_posted(const struct sim_gpio *gpio)
{
	return gpio->panel->config.front_end == SIM_GPIO_POSTED;
}

static u32 to_signals(const struct sim_gpio *gpio, u32 lines)
{
	u32 signals = 0;

	for (; lines; lines &= lines - 1)
		signals |= gpio->signals_of[__ffs(lines)];
	return signals;
}

static void assign(const struct sim_gpio *gpio, struct pin_set *set, u32 mask, u32 bits)
{
	u32 flips = (set->lines ^ bits) & mask;

	set->lines ^= flips;
	set->signals ^= to_signals(gpio, flips);
}

/* Moves on to when the next transfer of a bunch arrives. */
static void next_in_bunch(struct sim_panel *panel)
{
	u32 spread = POSTED_MAX_GAP_NS - POSTED_MIN_GAP_NS + 1;

	panel->now += POSTED_MIN_GAP_NS + prandom_u32_state(&panel->random) % spread;
}

static void deliver_posted(struct sim_gpio *gpio, u64 time)
{
	unsigned int i;

	sim_advance(gpio->panel, time);
	for (i = 0; i < gpio->posted_count; i++) {
		sim_bus_drive(gpio->panel, gpio->posted[i].levels, gpio->posted[i].driven);
		next_in_bunch(gpio->panel);
	}
	gpio->posted_count = 0;
}

static void posted_catch_up(struct sim_panel *panel, u64 now)
{
	struct sim_gpio *gpio = panel->front_end;

	if (gpio->posted_count && now >= gpio->posted_due)
		deliver_posted(gpio, gpio->posted_due);
}

static void write_pins(struct sim_gpio *gpio)
{
	struct sim_panel *panel = gpio->panel;
	u32 driven = gpio->outputs.signals;
	u32 levels = ((gpio->high.signals ^ panel->config.active_low) & driven) |
		     ((SIM_PULLED_UP | panel->host_pull_up) & ~panel->config.pulled_down & ~driven);

	if (!is_posted(gpio)) {
		sim_bus_drive(panel, levels, driven);
		return;
	}

	if (!gpio->posted_count)
		gpio->posted_due = panel->now +
				   (panel->config.posted_hold_us ?: POSTED_HOLD_US) * NSEC_PER_USEC;
	gpio->posted[gpio->posted_count].levels = levels;
	gpio->posted[gpio->posted_count++].driven = driven;
	if (gpio->posted_count == POSTED_DEPTH)
		deliver_posted(gpio, panel->now);
}

/* As RPi.GPIO's cleanup() does, through /dev/gpiomem. */
void sim_gpio_release(struct sim_panel *panel)
{
	struct sim_gpio *gpio = panel->front_end;

	assign(gpio, &gpio->outputs, U32_MAX, 0);
	write_pins(gpio);
}

static unsigned long begin_call(struct sim_gpio *gpio)
{
	bool atomic = irqs_disabled() || preempt_count();
	unsigned long flags;

	if (gpio->chip.can_sleep)
		usleep_range(SLEEPING_CALL_US, SLEEPING_CALL_US + 1);

	flags = sim_lock(gpio->panel);
	gpio->panel->counts.gpio_calls++;
	gpio->panel->counts.atomic_calls += atomic;
	return flags;
}

static int sim_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	struct sim_gpio *gpio = gpiochip_get_data(chip);
	struct sim_panel *panel = gpio->panel;
	unsigned long flags = begin_call(gpio);
	u32 lines, levels, stall = 0;

	/* The read follows the writes out, and its answer takes as long to return. */
	if (is_posted(gpio)) {
		u64 issued = panel->now;

		deliver_posted(gpio, issued + POSTED_READ_NS / 2);
		stall = panel->now - issued + POSTED_READ_NS / 2;
	}

	levels = sim_bus_sample(panel, to_signals(gpio, *mask)) ^ panel->config.active_low;
	for (lines = *mask; lines; lines &= lines - 1) {
		unsigned int line = __ffs(lines);
		u32 signals = gpio->signals_of[line];

		__assign_bit(line, bits, signals ? levels & signals : gpio->high.lines & BIT(line));
	}
	sim_unlock(panel, flags);

	if (stall)
		ndelay(stall);
	return 0;
}

static int sim_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	unsigned long mask = BIT(line), bits = 0;

	sim_gpio_get_multiple(chip, &mask, &bits);
	return !!bits;
}

static GPIO_SET_RESULT sim_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask,
					     unsigned long *bits)
{
	struct sim_gpio *gpio = gpiochip_get_data(chip);
	unsigned long flags = begin_call(gpio);

	assign(gpio, &gpio->high, *mask, *bits);
	write_pins(gpio);
	sim_unlock(gpio->panel, flags);
	return (GPIO_SET_RESULT)0;
}

static GPIO_SET_RESULT sim_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	unsigned long mask = BIT(line), bits = value ? mask : 0;

	return sim_gpio_set_multiple(chip, &mask, &bits);
}

static int set_direction(struct gpio_chip *chip, unsigned int line, bool output, bool high)
{
	struct sim_gpio *gpio = gpiochip_get_data(chip);
	unsigned long flags, nothing = 0;
	unsigned int i;

	/* An STM32 takes pinctrl's mutex here. */
	WARN_ON_ONCE(irqs_disabled());
	for (i = 0; is_posted(gpio) && i < READS_PER_TURN; i++)
		sim_gpio_get_multiple(chip, &nothing, &nothing);

	flags = begin_call(gpio);
	assign(gpio, &gpio->high, BIT(line), high ? BIT(line) : 0);
	assign(gpio, &gpio->outputs, BIT(line), output ? BIT(line) : 0);
	write_pins(gpio);
	sim_unlock(gpio->panel, flags);
	return 0;
}

static int sim_gpio_direction_input(struct gpio_chip *chip, unsigned int line)
{
	return set_direction(chip, line, false, false);
}

static int sim_gpio_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	return set_direction(chip, line, true, value);
}

static int sim_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct sim_gpio *gpio = gpiochip_get_data(chip);

	return READ_ONCE(gpio->outputs.lines) & BIT(line) ? GPIO_LINE_DIRECTION_OUT :
							    GPIO_LINE_DIRECTION_IN;
}

/* As on a Pi, a pull stays until another is chosen. */
static int sim_gpio_set_config(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	enum pin_config_param bias = pinconf_to_config_param(config);
	struct sim_gpio *gpio = gpiochip_get_data(chip);
	struct sim_panel *panel = gpio->panel;
	u32 signals = gpio->signals_of[line];
	unsigned long flags;

	/* A Pi takes pinctrl's mutexes here, whatever is asked for. */
	WARN_ON_ONCE(irqs_disabled());
	if (bias != PIN_CONFIG_BIAS_PULL_UP && bias != PIN_CONFIG_BIAS_PULL_DOWN &&
	    bias != PIN_CONFIG_BIAS_DISABLE)
		return -ENOTSUPP;

	flags = begin_call(gpio);
	panel->host_pull_up &= ~signals;
	panel->host_pull_down &= ~signals;
	if (bias == PIN_CONFIG_BIAS_PULL_UP)
		panel->host_pull_up |= signals;
	else if (bias == PIN_CONFIG_BIAS_PULL_DOWN)
		panel->host_pull_down |= signals;
	write_pins(gpio);
	sim_unlock(panel, flags);
	return 0;
}

int sim_gpio_register(struct sim_panel *panel)
{
	struct device *dev = panel->dev;
	struct sim_gpio *gpio;
	unsigned int signal;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->panel = panel;
	for (signal = 0; signal < SIM_SIGNALS; signal++)
		if (panel->wired & BIT(signal))
			gpio->signals_of[panel->config.lines[signal]] |= BIT(signal);

	panel->front_end = gpio;
	if (is_posted(gpio))
		panel->catch_up = posted_catch_up;
	sim_bus_init(panel, SIM_PULLED_UP);

	gpio->chip = (struct gpio_chip){
		.label = dev_name(dev),
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = SIM_GPIO_LINES,
		.can_sleep = panel->config.front_end == SIM_GPIO_SLEEPING,
		.get = sim_gpio_get,
		.get_multiple = sim_gpio_get_multiple,
		.set = sim_gpio_set,
		.set_multiple = sim_gpio_set_multiple,
		.direction_input = sim_gpio_direction_input,
		.direction_output = sim_gpio_direction_output,
		.get_direction = sim_gpio_get_direction,
		.set_config = sim_gpio_set_config,
	};
	/* Then gpiolib goes through the lines in the order of their numbers. */
	if (panel->config.one_line_at_a_time) {
		gpio->chip.get_multiple = NULL;
		gpio->chip.set_multiple = NULL;
	}
	device_property_read_string(dev, "label", &gpio->chip.label);

	return devm_gpiochip_add_data(dev, &gpio->chip, gpio);
}
