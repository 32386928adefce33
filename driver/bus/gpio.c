// SPDX-License-Identifier: GPL-2.0
/*
 * The bus on GPIO lines.
 *
 * The data is out before E rises, and every line stays as it is until the fall of E
 * has reached the module. The datasheets also allow the data to change as E rises,
 * since only its fall latches. That is used on an expander, where it saves a message.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "bus/gpio.h"
#include "tables/tables.h"

#define MAX_WIDTH	8

enum control_line { LINE_RS, LINE_RW, CONTROL_LINES };

#define LEVELS_UNKNOWN	ULONG_MAX

/**
 * struct gpio_bus - a bus on GPIO lines
 * @bus: what the controller sees
 * @strobe: for each controller, the data lines followed by its E
 * @control: RS and R/W
 * @light: the backlight's line, or %NULL
 * @data_levels: the levels of the data lines, or %LEVELS_UNKNOWN
 * @control_levels: the levels of @control, or %LEVELS_UNKNOWN
 * @control_set: a time no earlier than the last change of @control
 * @pulse_start: a time no earlier than the last rise of E
 * @call_ns: least time that a call to change E has been seen to take, or 0
 * @sleeps: some of the lines to the controller are on a chip that sleeps
 * @expander: all of them are
 * @listening: some data lines may be inputs, or a line's direction is being set
 */
struct gpio_bus {
	struct textlcd_bus bus;
	struct gpio_desc *strobe[TEXTLCD_MAX_CHIPS][MAX_WIDTH + 1];
	struct gpio_desc *control[CONTROL_LINES];
	struct gpio_desc *light;
	unsigned long data_levels;
	unsigned long control_levels;
	ktime_t control_set;
	ktime_t pulse_start;
	u32 call_ns;
	bool sleeps;
	bool expander;
	bool listening;
};

static struct gpio_bus *to_gpio_bus(struct textlcd_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

static struct gpio_desc **data_lines(struct gpio_bus *gpio)
{
	return gpio->strobe[0];
}

static struct gpio_desc **enable_line(struct gpio_bus *gpio, unsigned int chip)
{
	return &gpio->strobe[chip][gpio->bus.width];
}

/* Change @count lines to @levels from @old, which differs or is LEVELS_UNKNOWN. */
static int drive(struct gpio_bus *gpio, struct gpio_desc **lines, unsigned int count,
		 unsigned long old, unsigned long levels)
{
	unsigned long changed = old == LEVELS_UNKNOWN ? BIT(count) - 1 : old ^ levels;
	struct gpio_desc *movers[MAX_WIDTH + 1];
	unsigned long values = 0;
	unsigned int moving = 0;

	/* Each line costs gpiolib more than all of this. */
	for (; changed; changed &= changed - 1) {
		values |= (levels >> __ffs(changed) & 1) << moving;
		movers[moving++] = lines[__ffs(changed)];
	}

	/* A chip that sleeps can fail, and before Linux 6.15 only the array has a result. */
	if (gpio->sleeps)
		return gpiod_set_array_value_cansleep(moving, movers, NULL, &values);
	if (moving > 1)
		return gpiod_set_array_value(moving, movers, NULL, &values);

	gpiod_set_value(movers[0], values);
	return 0;
}

static int drive_enable(struct gpio_bus *gpio, unsigned int chip, bool high)
{
	if (gpio->sleeps)
		return drive(gpio, enable_line(gpio, chip), 1, !high, high);

	gpiod_set_value(*enable_line(gpio, chip), high);
	return 0;
}

/*
 * A write may be posted (a Pi 5's crosses PCIe), and a delay would then pass
 * before it arrives. A read cannot overtake it. A chip that sleeps has waited
 * for its own bus.
 */
static void wait_for_arrival(struct gpio_bus *gpio, struct gpio_desc *line)
{
	if (!gpio->sleeps || !gpiod_cansleep(line))
		gpiod_get_raw_value(line);
}

/* A time by which the last write to @line has reached its pin. */
static ktime_t arrival(struct gpio_bus *gpio, struct gpio_desc *line)
{
	wait_for_arrival(gpio, line);
	return ktime_get();
}

/* How long to wait for an edge. An expander's pins change no more often than it is called. */
static u32 edge_ns(const struct gpio_bus *gpio)
{
	return gpio->bus.edge_ns - (gpio->expander ? min(gpio->bus.edge_ns, gpio->call_ns) : 0);
}

/* tAH and tH. The fall of E may be slower than the edges of the other lines. */
static void wait_for_hold(struct gpio_bus *gpio)
{
	textlcd_bus_wait(&gpio->bus, gpio->bus.pulse_end, gpio->bus.timing->hold + edge_ns(gpio));
}

static int set_control(struct gpio_bus *gpio, bool ram, bool read)
{
	unsigned long levels = ram << LINE_RS | read << LINE_RW;
	int ret;

	if (levels == gpio->control_levels)
		return 0;

	wait_for_hold(gpio);
	ret = drive(gpio, gpio->control, gpio->bus.has_rw ? CONTROL_LINES : 1,
		    gpio->control_levels, levels);
	gpio->control_set = arrival(gpio, gpio->control[LINE_RS]);
	gpio->control_levels = ret ? LEVELS_UNKNOWN : levels;
	return ret;
}

/* Make the data lines inputs, or else outputs at @levels. */
static int turn_data(struct gpio_bus *gpio, bool listen, u8 levels)
{
	struct gpio_desc **lines = data_lines(gpio);
	unsigned int i;
	int ret = 0;

	gpio->listening = true;
	for (i = 0; i < gpio->bus.width && !ret; i++) {
		if (listen)
			ret = gpiod_direction_input(lines[i]);
		else
			ret = gpiod_direction_output(lines[i], levels >> i & 1);
	}
	gpio->listening = listen || ret;
	gpio->data_levels = levels;
	return ret;
}

/*
 * R/W is high only while the data lines are inputs. That also suits a level
 * translator that takes its direction from R/W.
 */
static int turn_to_read(struct gpio_bus *gpio, bool ram)
{
	int ret;

	if (gpio->control_levels == LEVELS_UNKNOWN || !(gpio->control_levels & BIT(LINE_RW))) {
		wait_for_hold(gpio);
		ret = turn_data(gpio, true, 0);
		if (ret)
			return ret;
	}
	return set_control(gpio, ram, true);
}

/* Data lines that were inputs start at @levels. */
static int turn_to_write(struct gpio_bus *gpio, bool ram, u8 levels)
{
	int ret = set_control(gpio, ram, false);

	if (ret || !gpio->listening)
		return ret;

	/* A translator lets go of the lines only when it hears of R/W. */
	textlcd_bus_wait(&gpio->bus, gpio->control_set, gpio->bus.edge_ns);
	return turn_data(gpio, false, levels);
}

/* Wait until E may rise: PWEL, tAS and tcycE. */
static void wait_for_rise(struct gpio_bus *gpio, u32 after_ns)
{
	struct textlcd_bus *bus = &gpio->bus;
	const struct textlcd_timing *timing = bus->timing;
	ktime_t due;

	due = max3(ktime_add_ns(bus->pulse_end, max(after_ns, timing->low + edge_ns(gpio))),
		   ktime_add_ns(gpio->control_set, timing->setup + edge_ns(gpio)),
		   ktime_add_ns(gpio->pulse_start, timing->cycle));
	textlcd_bus_wait_until(bus, due);
}

/* Put @levels on the data lines, and raise E no sooner than @after_ns after its last fall. */
static int start_write(struct gpio_bus *gpio, unsigned int chip, u8 levels, u32 after_ns)
{
	struct textlcd_bus *bus = &gpio->bus;
	unsigned long old = gpio->data_levels;
	int ret;

	gpio->data_levels = LEVELS_UNKNOWN;
	if (!gpio->expander && levels != old) {
		wait_for_hold(gpio);
		ret = drive(gpio, data_lines(gpio), bus->width, old, levels);
		if (ret)
			return ret;
	}

	wait_for_rise(gpio, after_ns);
	if (gpio->expander)
		ret = drive(gpio, gpio->strobe[chip], bus->width + 1, old,
			    levels | BIT(bus->width));
	else
		ret = drive_enable(gpio, chip, true);
	if (ret)
		return ret;

	gpio->data_levels = levels;
	gpio->pulse_start = arrival(gpio, *enable_line(gpio, chip));
	return 0;
}

static int end_pulse(struct gpio_bus *gpio, unsigned int chip)
{
	int ret = drive_enable(gpio, chip, false);

	gpio->bus.pulse_end = arrival(gpio, *enable_line(gpio, chip));
	return ret;
}

static int gpio_write(struct textlcd_bus *bus, const struct textlcd_pulse *pulse, u8 levels)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	u32 high_ns = bus->timing->pulse + edge_ns(gpio); /* PWEH, tDSW */
	int ret;

	ret = turn_to_write(gpio, pulse->ram, levels);
	if (ret)
		return ret;

	/* It is the fall that latches. On an expander, raising E outlasts most waits. */
	ret = start_write(gpio, pulse->chip, levels,
			  pulse->after_ns - min(pulse->after_ns, gpio->call_ns + high_ns));
	if (ret)
		return ret;

	textlcd_bus_wait_until(bus, max(ktime_add_ns(gpio->pulse_start, high_ns),
					ktime_add_ns(bus->pulse_end, pulse->after_ns)));
	ret = end_pulse(gpio, pulse->chip);
	if (!ret)
		gpio->call_ns = min_not_zero(gpio->call_ns, (u32)(bus->pulse_end - bus->now));
	return ret;
}

static int gpio_read(struct textlcd_bus *bus, const struct textlcd_pulse *pulse)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	unsigned long levels = 0;
	int ret;

	ret = turn_to_read(gpio, pulse->ram);
	if (ret)
		return ret;

	wait_for_rise(gpio, pulse->after_ns);
	ret = drive_enable(gpio, pulse->chip, true);
	gpio->pulse_start = arrival(gpio, *enable_line(gpio, pulse->chip));
	if (!ret) {
		/* PWEH and tDDR. E has to get to the module, and the answer back. */
		textlcd_bus_wait(bus, gpio->pulse_start, bus->timing->pulse + 2 * bus->edge_ns);
		ret = gpiod_get_array_value_cansleep(bus->width, data_lines(gpio), NULL, &levels);
	}
	/* While E is high, the module drives the data lines. */
	end_pulse(gpio, pulse->chip);
	return ret ? ret : levels;
}

static int gpio_flush(struct textlcd_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);

	if (!gpio->listening)
		return 0;
	return turn_to_write(gpio, false, 0);
}

/* Programs that write the chip's registers, as RPi.GPIO does, can leave any line an input. */
static int gpio_reset(struct textlcd_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	unsigned int chip;
	int ret = 0;

	gpio->listening = true;
	gpio->control_levels = LEVELS_UNKNOWN;
	for (chip = 0; chip < bus->chips && !ret; chip++) {
		ret = gpiod_direction_output(*enable_line(gpio, chip), 0);
		bus->pulse_end = arrival(gpio, *enable_line(gpio, chip));
	}
	wait_for_hold(gpio);
	return ret ?: gpiod_direction_output(gpio->control[LINE_RW], 0) ?:
		      gpiod_direction_output(gpio->control[LINE_RS], 0) ?: gpio_flush(bus);
}

/* A light that fails is no reason to hold the text back. */
static int gpio_light(struct textlcd_bus *bus, u32 color)
{
	gpiod_direction_output(to_gpio_bus(bus)->light, !!color);
	return 0;
}

static const struct textlcd_bus_ops gpio_ops = {
	.reset = gpio_reset,
	.write = gpio_write,
	.read = gpio_read,
	.flush = gpio_flush,
	.light = gpio_light,
};

/* Each step is followed by this, and tcycE is the longest of the bus's times. */
static void gpio_panic_delay(struct gpio_bus *gpio, struct gpio_desc *line, u32 more_ns)
{
	u32 us = DIV_ROUND_UP(gpio->bus.timing->cycle + gpio->bus.edge_ns + more_ns, NSEC_PER_USEC);

	wait_for_arrival(gpio, line);
	mdelay(us / USEC_PER_MSEC);
	udelay(us % USEC_PER_MSEC);
}

static void gpio_panic_set(struct gpio_bus *gpio, struct gpio_desc *line, bool level, u32 more_ns)
{
	gpiod_set_value(line, level);
	gpio_panic_delay(gpio, line, more_ns);
}

static int gpio_panic_reset(struct textlcd_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	unsigned int chip;

	/* Setting a direction takes a mutex on some chips. A reboot matters more than the text. */
	if (gpio->listening)
		return -EBUSY;

	/* The code that was interrupted may have only just changed a line. */
	gpio_panic_delay(gpio, gpio->control[LINE_RS], 0);
	for (chip = 0; chip < bus->chips; chip++)
		gpio_panic_set(gpio, *enable_line(gpio, chip), 0, 0);
	if (bus->has_rw)
		gpio_panic_set(gpio, gpio->control[LINE_RW], 0, 0);
	return 0;
}

static int gpio_panic_write(struct textlcd_bus *bus, const struct textlcd_pulse *pulse, u8 levels)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);

	drive(gpio, data_lines(gpio), bus->width, LEVELS_UNKNOWN, levels);
	gpio_panic_set(gpio, gpio->control[LINE_RS], pulse->ram, pulse->after_ns);
	gpio_panic_set(gpio, *enable_line(gpio, pulse->chip), 1, 0);
	gpio_panic_set(gpio, *enable_line(gpio, pulse->chip), 0, 0);
	return 0;
}

static int gpio_panic_flush(struct textlcd_bus *bus)
{
	return 0;
}

static int gpio_panic_light(struct textlcd_bus *bus, u32 color)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);

	if (gpio->light && !gpiod_cansleep(gpio->light))
		gpio_panic_set(gpio, gpio->light, color, 0);
	return 0;
}

static const struct textlcd_bus_ops gpio_panic_ops = {
	.reset = gpio_panic_reset,
	.write = gpio_panic_write,
	.flush = gpio_panic_flush,
	.light = gpio_panic_light,
};

static int count_lines(struct device *dev, struct textlcd_bus *bus)
{
	int width = max(gpiod_count(dev, "data"), 0);
	int chips = max(gpiod_count(dev, "enable"), 0);

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must have 4 or 8 lines, not %d\n",
				     width);
	if (chips < 1 || chips > TEXTLCD_MAX_CHIPS)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios must have 1 line, or 2 for 40x4, not %d\n",
				     chips);

	bus->width = width;
	bus->chips = chips;
	bus->has_rw = gpiod_count(dev, "rw") > 0;
	return 0;
}

static int claim_line(struct device *dev, const char *name, unsigned int index,
		      struct gpio_desc **line)
{
	*line = devm_gpiod_get_index(dev, name, index, GPIOD_OUT_LOW);
	if (IS_ERR(*line))
		return dev_err_probe(dev, PTR_ERR(*line), "%s-gpios: line %u must %s\n", name,
				     index, PTR_ERR(*line) == -EBUSY ?
				     "not be in use by anything else" : "name a working GPIO");
	return 0;
}

/*
 * A PCF8574 starts with all pins high, and an earlier driver may have left any line
 * so. E, R/W, RS and the data are therefore lowered in this order.
 */
static int claim_lines(struct device *dev, struct gpio_bus *gpio)
{
	const struct textlcd_bus *bus = &gpio->bus;
	const struct {
		const char *name;
		unsigned int index;
		struct gpio_desc **lines;
		unsigned int count;
	} groups[] = {
		{ "enable", 0, enable_line(gpio, 0), 1 },
		{ "enable", 1, enable_line(gpio, 1), bus->chips - 1 },
		{ "rw", 0, &gpio->control[LINE_RW], bus->has_rw },
		{ "rs", 0, &gpio->control[LINE_RS], 1 },
		{ "data", 0, data_lines(gpio), bus->width },
	};
	unsigned int group, i;
	int ret;

	gpio->expander = true;
	for (group = 0; group < ARRAY_SIZE(groups); group++) {
		for (i = 0; i < groups[group].count; i++) {
			ret = claim_line(dev, groups[group].name, groups[group].index + i,
					 &groups[group].lines[i]);
			if (ret)
				return ret;
			gpio->sleeps |= gpiod_cansleep(groups[group].lines[i]);
			gpio->expander &= gpiod_cansleep(groups[group].lines[i]);
		}
	}
	for (i = 0; i < bus->width; i++)
		gpio->strobe[1][i] = data_lines(gpio)[i];

	if (gpiod_count(dev, "backlight") > 0)
		return claim_line(dev, "backlight", 0, &gpio->light);
	return 0;
}

/* The bus on the lines that @dev's node names, or an error pointer after logging one line. */
struct textlcd_bus *devm_textlcd_gpio_bus(struct device *dev)
{
	struct gpio_bus *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	int ret;

	if (!gpio)
		return ERR_PTR(-ENOMEM);

	ret = count_lines(dev, &gpio->bus);
	if (ret)
		return ERR_PTR(ret);

	ret = claim_lines(dev, gpio);
	if (ret)
		return ERR_PTR(ret);

	gpio->bus.dev = dev;
	gpio->bus.ops = &gpio_ops;
	gpio->bus.on_gpio = true;
	gpio->bus.panic_ops = gpio->sleeps ? NULL : &gpio_panic_ops;
	return &gpio->bus;
}

/* Call before the module loses its supply, or a line that is high would feed it. */
void textlcd_gpio_bus_lower(void *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);

	wait_for_hold(gpio);
	if (!set_control(gpio, false, false))
		turn_data(gpio, false, 0);
}
