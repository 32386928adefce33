// SPDX-License-Identifier: GPL-2.0
/*
 * The bus on GPIO lines.
 *
 * The data is out before E rises, and every line stays as it is until the fall of E
 * has reached the module. The datasheets also allow the data to change as E rises,
 * since only its fall latches. That is used on an expander, where it saves a message,
 * but not elsewhere: a Pi sets one line at a time, so its data would come late.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "bus/bus.h"
#include "tables/tables.h"

/* The data lines come first, so that a byte is its own bit mask. */
enum { LINE_RS = 8, LINE_RW, LINE_E, LINE_LIGHT = LINE_E + TEXTLCD_MAX_CHIPS, LINES };

/**
 * struct gpio_bus - a bus on GPIO lines; each mask has a bit for each of @lines
 * @bus: what the controller sees
 * @lines: %NULL where one is not wired
 * @wired: mask of the others
 * @sleeping: mask of those that are on a chip that sleeps
 * @known: mask of those whose level is in @levels; E never is
 * @levels: mask of those that are high
 * @control_set: a time no earlier than the last change of RS or R/W
 * @pulse_start: a time no earlier than the last rise of E
 * @call_ns: least time that a call to change E has been seen to take, or 0
 * @expander: all lines to the controller sleep
 * @listening: some data lines may be inputs, or a line's direction is being set
 */
struct gpio_bus {
	struct textlcd_bus bus;
	struct gpio_desc *lines[LINES];
	unsigned long wired, sleeping, known, levels;
	ktime_t control_set;
	ktime_t pulse_start;
	u32 call_ns;
	bool expander;
	bool listening;
};

static struct gpio_bus *to_gpio_bus(struct textlcd_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

/* Those lines of @mask that must be written to bring them to @levels. */
static unsigned long gpio_movers(struct gpio_bus *gpio, unsigned long mask, unsigned long levels)
{
	return ((gpio->levels ^ levels) | ~gpio->known) & mask & gpio->wired;
}

static int gpio_set_lines(struct gpio_bus *gpio, unsigned long mask, unsigned long levels)
{
	struct gpio_desc *lines[LINES];
	unsigned long left, values = 0;
	unsigned int count = 0;
	int ret = 0;

	for (left = mask; left; left &= left - 1) {
		values |= (levels >> __ffs(left) & 1) << count;
		lines[count++] = gpio->lines[__ffs(left)];
	}

	/* A chip that sleeps can fail, and before Linux 6.15 only the array has a result. */
	if (mask & gpio->sleeping)
		ret = gpiod_set_array_value_cansleep(count, lines, NULL, &values);
	else if (count == 1)
		gpiod_set_value(lines[0], values);
	else
		ret = gpiod_set_array_value(count, lines, NULL, &values);

	gpio->levels = (gpio->levels & ~mask) | (levels & mask);
	gpio->known = ret ? 0 : gpio->known | (mask & (BIT(LINE_E) - 1));
	return ret;
}

/*
 * Returns a time by which the last write to @line has reached its pin. A write may be
 * posted (a Pi 5's crosses PCIe), and a delay would then pass before it arrives. A
 * read cannot overtake it. A chip that sleeps has waited for its own bus.
 */
static ktime_t gpio_arrival(struct gpio_bus *gpio, unsigned int line)
{
	if (!(gpio->sleeping & BIT(line)))
		gpiod_get_raw_value(gpio->lines[line]);
	return textlcd_bus_read_clock(&gpio->bus);
}

/* Move E, and note when the edge has arrived. This is most of the calls, so it has a short cut. */
static int gpio_set_enable(struct gpio_bus *gpio, unsigned int chip, bool high)
{
	unsigned int line = LINE_E + chip;
	int ret = 0;

	if (gpio->sleeping & BIT(line))
		ret = gpio_set_lines(gpio, BIT(line), high << line);
	else
		gpiod_set_value(gpio->lines[line], high);

	if (high)
		gpio->pulse_start = gpio_arrival(gpio, line);
	else
		gpio->bus.pulse_end = gpio_arrival(gpio, line);
	return ret;
}

/*
 * How long to wait for an edge. An expander's pins change no more often than it is
 * called. Only half a call is counted, since the moment of the change within it varies.
 */
static u32 gpio_edge_ns(const struct gpio_bus *gpio)
{
	return gpio->bus.edge_ns - (gpio->expander ? min(gpio->bus.edge_ns, gpio->call_ns / 2) : 0);
}

/* tAH and tH. The fall of E may be slower than the edges of the other lines. */
static void gpio_wait_for_hold(struct gpio_bus *gpio)
{
	struct textlcd_bus *bus = &gpio->bus;

	textlcd_bus_wait(bus, bus->pulse_end, bus->timing->hold + gpio_edge_ns(gpio));
}

/* Wait until E may rise: PWEL, tAS and tcycE, and @after_ns since it fell. */
static void gpio_wait_for_rise(struct gpio_bus *gpio, u32 after_ns)
{
	struct textlcd_bus *bus = &gpio->bus;
	const struct textlcd_timing *timing = bus->timing;
	u32 edge_ns = gpio_edge_ns(gpio);

	textlcd_bus_wait_until(bus, max3(bus->pulse_end + max(after_ns, timing->low + edge_ns),
					 gpio->control_set + timing->setup + edge_ns,
					 gpio->pulse_start + timing->cycle));
}

/*
 * Set RS and R/W, and turn the data lines to suit; as outputs they start at @data.
 * R/W is high only while they are inputs. That also suits a level translator that
 * takes its direction from R/W.
 */
static int gpio_turn(struct gpio_bus *gpio, bool ram, bool read, u8 data)
{
	unsigned long levels = ram << LINE_RS | read << LINE_RW;
	unsigned long movers = gpio_movers(gpio, BIT(LINE_RS) | BIT(LINE_RW), levels);
	unsigned int i;
	int ret = 0;

	if (movers) {
		gpio_wait_for_hold(gpio);
		gpio->listening |= read;
		for (i = 0; read && movers & BIT(LINE_RW) && i < gpio->bus.width && !ret; i++)
			ret = gpiod_direction_input(gpio->lines[i]);
		ret = ret ?: gpio_set_lines(gpio, movers, levels);
		gpio->control_set = gpio_arrival(gpio, __ffs(movers));
	}
	if (ret || read || !gpio->listening)
		return ret;

	/* A translator lets go of the lines only when it hears of R/W. */
	textlcd_bus_wait(&gpio->bus, gpio->control_set, gpio->bus.edge_ns);
	for (i = 0; i < gpio->bus.width && !ret; i++)
		ret = gpiod_direction_output(gpio->lines[i], data >> i & 1);
	gpio->listening = ret;
	gpio->levels = levels | data;
	gpio->known |= U8_MAX;
	return ret;
}

static int gpio_write(struct textlcd_bus *bus, const struct textlcd_pulse *pulse, u8 data)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	u32 high_ns = bus->timing->pulse + gpio_edge_ns(gpio); /* PWEH, tDSW */
	unsigned long movers, enable = BIT(LINE_E + pulse->chip);
	ktime_t lowered;
	int ret;

	ret = gpio_turn(gpio, pulse->ram, false, data);
	movers = gpio_movers(gpio, U8_MAX, data);
	if (!ret && movers && !gpio->expander) {
		gpio_wait_for_hold(gpio);
		ret = gpio_set_lines(gpio, movers, data);
	}
	if (ret)
		return ret;

	/* It is the fall that latches. On an expander, raising E outlasts most waits. */
	gpio_wait_for_rise(gpio, pulse->after_ns - min(pulse->after_ns, gpio->call_ns + high_ns));
	if (gpio->expander) {
		ret = gpio_set_lines(gpio, movers | enable, data | enable);
		gpio->pulse_start = textlcd_bus_read_clock(bus);
	} else {
		ret = gpio_set_enable(gpio, pulse->chip, true);
	}
	if (ret)
		return ret;

	textlcd_bus_wait_until(bus, max(gpio->pulse_start + high_ns,
					bus->pulse_end + pulse->after_ns));
	lowered = bus->now;
	ret = gpio_set_enable(gpio, pulse->chip, false);
	if (!ret)
		gpio->call_ns = min_not_zero(gpio->call_ns, (u32)(bus->pulse_end - lowered));
	return ret;
}

static int gpio_read(struct textlcd_bus *bus, const struct textlcd_pulse *pulse)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	unsigned long data = 0;
	int ret;

	ret = gpio_turn(gpio, pulse->ram, true, 0);
	if (ret)
		return ret;

	gpio_wait_for_rise(gpio, pulse->after_ns);
	ret = gpio_set_enable(gpio, pulse->chip, true);
	if (!ret) {
		/* PWEH and tDDR. E has to get to the module, and the answer back. */
		textlcd_bus_wait(bus, gpio->pulse_start, bus->timing->pulse + 2 * bus->edge_ns);
		ret = gpiod_get_array_value_cansleep(bus->width, gpio->lines, NULL, &data);
	}
	/* While E is high, the module drives the data lines. */
	gpio_set_enable(gpio, pulse->chip, false);
	return ret ?: data;
}

static int gpio_flush(struct textlcd_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);

	return gpio->listening ? gpio_turn(gpio, false, false, 0) : 0;
}

/* Programs that write the chip's registers, as RPi.GPIO does, can leave any line an input. */
static int gpio_reset(struct textlcd_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	unsigned int line;
	int ret = 0;

	gpio->listening = true;
	gpio->known = 0;
	for (line = LINE_E; line < LINE_E + bus->chips && !ret; line++) {
		ret = gpiod_direction_output(gpio->lines[line], 0);
		bus->pulse_end = gpio_arrival(gpio, line);
	}
	gpio_wait_for_hold(gpio);
	return ret ?: gpiod_direction_output(gpio->lines[LINE_RW], 0) ?:
		      gpiod_direction_output(gpio->lines[LINE_RS], 0) ?: gpio_flush(bus);
}

/* A light that fails is no reason to hold the text back. */
static int gpio_light(struct textlcd_bus *bus, u32 color)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);

	if (!bus->panicked)
		gpiod_direction_output(gpio->lines[LINE_LIGHT], !!color);
	else if (!(gpio->sleeping & BIT(LINE_LIGHT)))
		gpiod_set_value(gpio->lines[LINE_LIGHT], !!color);
	gpio_arrival(gpio, LINE_LIGHT);
	return 0;
}

static int gpio_panic(struct textlcd_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	unsigned int chip;

	/* Setting a direction takes a mutex on some chips. A reboot matters more than the text. */
	if (gpio->listening || gpio->sleeping & ~BIT(LINE_LIGHT))
		return -EBUSY;

	/* The code that was interrupted may have only just changed any line. */
	bus->panicked = true;
	gpio->known = 0;
	gpio->control_set = gpio_arrival(gpio, LINE_RS);
	gpio->pulse_start = gpio->control_set;
	textlcd_bus_wait(bus, gpio->pulse_start, bus->timing->cycle + bus->edge_ns);
	for (chip = 0; chip < bus->chips; chip++)
		gpio_set_enable(gpio, chip, false);
	return 0;
}

static const struct textlcd_bus_ops gpio_ops = {
	.reset = gpio_reset,
	.write = gpio_write,
	.read = gpio_read,
	.flush = gpio_flush,
	.light = gpio_light,
	.panic = gpio_panic,
};

/* Take @count lines of the property @name, and lower them. */
static int gpio_claim(struct gpio_bus *gpio, const char *name, unsigned int first, int count)
{
	struct device *dev = gpio->bus.dev;
	int i;

	for (i = 0; i < count; i++) {
		struct gpio_desc *line = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);

		if (IS_ERR(line))
			return dev_err_probe(dev, PTR_ERR(line), "%s-gpios: line %d must %s\n",
					     name, i, PTR_ERR(line) == -EBUSY ?
					     "not be in use by anything else" :
					     "name a working GPIO");
		gpio->lines[first + i] = line;
		gpio->wired |= BIT(first + i);
		__assign_bit(first + i, &gpio->sleeping, gpiod_cansleep(line));
	}
	return 0;
}

/* The bus on the lines that @dev's node names, or an error pointer after logging one line. */
struct textlcd_bus *devm_textlcd_gpio_bus(struct device *dev)
{
	struct gpio_bus *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	int width = max(gpiod_count(dev, "data"), 0);
	int chips = max(gpiod_count(dev, "enable"), 0);
	int ret;

	if (!gpio)
		return ERR_PTR(-ENOMEM);
	if (width != 4 && width != 8)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "data-gpios must have 4 or 8 lines, not %d\n", width));
	if (chips < 1 || chips > TEXTLCD_MAX_CHIPS)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "enable-gpios must have 1 line, or 2 for 40x4, not %d\n",
					     chips));

	gpio->bus = (struct textlcd_bus){
		.ops = &gpio_ops,
		.dev = dev,
		.width = width,
		.chips = chips,
		.has_rw = gpiod_count(dev, "rw") > 0,
		.on_gpio = true,
	};
	/* A PCF8574 starts with all pins high, so E must fall first, and then R/W. */
	ret = gpio_claim(gpio, "enable", LINE_E, chips) ?:
	      gpio_claim(gpio, "rw", LINE_RW, gpio->bus.has_rw) ?:
	      gpio_claim(gpio, "rs", LINE_RS, 1) ?:
	      gpio_claim(gpio, "data", 0, width) ?:
	      gpio_claim(gpio, "backlight", LINE_LIGHT, gpiod_count(dev, "backlight") > 0);
	gpio->expander = !(gpio->wired & ~gpio->sleeping & ~BIT(LINE_LIGHT));
	return ret ? ERR_PTR(ret) : &gpio->bus;
}

/* Call before the module loses its supply, or a line that is high would feed it. */
void textlcd_gpio_bus_lower(void *bus)
{
	gpio_reset(bus);
}
