// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C adapter with a PCF8574 in front of the module. As with an adapter that
 * runs on interrupts, the caller sleeps through a message while its bytes reach
 * the pins one by one.
 */

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "sim.h"

#define ADDRESS_BITS	10	/* start, seven of address, direction, acknowledge */
#define BYTE_BITS	9
#define STOP_BITS	1

struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct sim_panel *panel;
	u32 bit_ns;
	u8 port;
	u16 signals_of[256];	/* for each value of the port */

	struct i2c_msg *message;	/* under way to the PCF8574 */
	unsigned int done;
	u64 next_due;
	u64 held_up;			/* bytes since another client last had its turn */
};

/* A pin is pulled down hard, and up only weakly. */
static void write_port(struct sim_i2c *i2c, u8 port)
{
	u32 high = i2c->signals_of[port];

	i2c->port = port;
	sim_bus_drive(i2c->panel, high ^ i2c->panel->config.inverted, ~high);
}

static u8 read_port(struct sim_i2c *i2c)
{
	struct sim_panel *panel = i2c->panel;
	u32 low = ~(sim_bus_sample(panel, panel->wired) ^ panel->config.inverted);
	unsigned int pin;
	u8 port = i2c->port;

	for (pin = 0; pin < BITS_PER_BYTE; pin++)
		if (i2c->signals_of[BIT(pin)] & low)
			port &= ~BIT(pin);
	return port;
}

static void reset_expander(struct sim_panel *panel)
{
	write_port(panel->front_end, 0xff);
}

static void catch_up(struct sim_panel *panel, u64 now)
{
	struct sim_i2c *i2c = panel->front_end;
	struct i2c_msg *message = i2c->message;

	while (message && i2c->done < message->len && i2c->next_due <= now) {
		if (panel->no_ack) {
			i2c->message = NULL;
			return;
		}

		sim_advance(panel, i2c->next_due);
		if (message->flags & I2C_M_RD)
			message->buf[i2c->done] = read_port(i2c);
		else
			write_port(i2c, message->buf[i2c->done]);
		i2c->done++;
		i2c->next_due += BYTE_BITS * i2c->bit_ns;
		panel->counts.i2c_bytes++;
	}
}

static void sleep_through(struct sim_i2c *i2c, u64 start, unsigned int bytes)
{
	ktime_t end = start + (u64)(ADDRESS_BITS + bytes * BYTE_BITS + STOP_BITS) * i2c->bit_ns;

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
}

/* A client cannot time its own wait: that would include the wait for a CPU. */
static void count_hold_up(struct sim_i2c *i2c)
{
	struct sim_counts *counts = &i2c->panel->counts;

	if (!RB_EMPTY_ROOT(&i2c->adapter.bus_lock.rtmutex.waiters.rb_root))
		i2c->held_up += i2c->done;
	counts->i2c_held_up = max_t(u64, counts->i2c_held_up, i2c->held_up);
}

static int expander_message(struct sim_i2c *i2c, struct i2c_msg *message)
{
	/* Pins change at a byte's own acknowledge, and are read at the one before it. */
	unsigned int first_bit = ADDRESS_BITS + (message->flags & I2C_M_RD ? 0 : BYTE_BITS);
	struct sim_panel *panel = i2c->panel;
	unsigned long flags = sim_lock(panel);
	bool answers = !panel->no_ack;
	u64 start = panel->now;

	panel->counts.i2c_messages++;
	panel->counts.i2c_longest = max_t(u64, panel->counts.i2c_longest, message->len);
	i2c->message = answers ? message : NULL;
	i2c->done = 0;
	i2c->next_due = start + first_bit * i2c->bit_ns;
	sim_unlock(panel, flags);

	sleep_through(i2c, start, answers ? message->len : 0);
	if (!answers)
		return -ENXIO;

	flags = sim_lock(panel);
	i2c->message = NULL;
	count_hold_up(i2c);
	sim_unlock(panel, flags);
	return i2c->done == message->len ? 0 : -EREMOTEIO;
}

static int other_message(struct sim_i2c *i2c, struct i2c_msg *message)
{
	bool answers = message->addr == SIM_NEIGHBOUR_ADDRESS;

	i2c->held_up = 0;
	sleep_through(i2c, ktime_get_ns(), answers ? message->len : 0);
	if (!answers)
		return -ENXIO;

	if (message->flags & I2C_M_RD)
		memset(message->buf, SIM_NEIGHBOUR_BYTE, message->len);
	return 0;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	int i, err;

	for (i = 0; i < count; i++) {
		if (messages[i].addr == i2c->panel->config.i2c_address)
			err = expander_message(i2c, &messages[i]);
		else
			err = other_message(i2c, &messages[i]);
		if (err)
			return err;
	}
	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);

	switch (i2c->panel->config.adapter) {
	case SIM_I2C_SMBUS_BYTE:
		return I2C_FUNC_SMBUS_BYTE;
	case SIM_I2C_SMBUS:
		return I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_WORD_DATA |
		       I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
	default:
		return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	}
}

static int smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int protocol, union i2c_smbus_data *data)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	u8 out[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg messages[] = {
		{ .addr = address, .buf = out, .len = 1 },
		{ .addr = address, .buf = (u8 *)data, .len = 1, .flags = I2C_M_RD },
	};
	bool reading = direction == I2C_SMBUS_READ;
	const u8 *payload = (u8 *)data;
	unsigned int length;

	if (protocol == I2C_SMBUS_BYTE)
		return min(transfer(adapter, &messages[reading], 1), 0);
	if (i2c->panel->config.adapter == SIM_I2C_SMBUS_BYTE)
		return -EOPNOTSUPP;

	/* A word goes low byte first, as the guest stores it. */
	if (protocol == I2C_SMBUS_BYTE_DATA || protocol == I2C_SMBUS_WORD_DATA)
		length = protocol == I2C_SMBUS_WORD_DATA ? 2 : 1;
	else if (protocol == I2C_SMBUS_I2C_BLOCK_DATA && !reading)
		length = *payload++;
	else
		return -EOPNOTSUPP;

	if (length > I2C_SMBUS_BLOCK_MAX)
		return -EINVAL;
	/* The I2C core enforces quirks only on plain transfers. */
	if (i2c->quirks.max_write_len && length + !reading > i2c->quirks.max_write_len)
		return -EOPNOTSUPP;

	if (reading) {
		messages[1].len = length;
	} else {
		memcpy(out + 1, payload, length);
		messages[0].len += length;
	}
	return min(transfer(adapter, messages, 1 + reading), 0);
}

static const struct i2c_algorithm plain_algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = smbus_transfer,
	.functionality = functionality,
};

int sim_i2c_register(struct sim_panel *panel)
{
	const struct sim_config *config = &panel->config;
	unsigned int port, signal;
	struct sim_i2c *i2c;

	i2c = devm_kzalloc(panel->dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->panel = panel;
	i2c->bit_ns = NSEC_PER_SEC / config->i2c_hz;
	i2c->port = 0xff;
	for (port = 0; port < ARRAY_SIZE(i2c->signals_of); port++)
		for (signal = 0; signal < SIM_SIGNALS; signal++)
			if (panel->wired & BIT(signal) && port & BIT(config->lines[signal]))
				i2c->signals_of[port] |= BIT(signal);

	panel->front_end = i2c;
	panel->catch_up = catch_up;
	panel->reset_expander = reset_expander;
	sim_bus_init(panel, ~config->inverted);

	i2c->quirks.max_write_len = config->max_message;
	i2c->quirks.max_read_len = config->max_message;
	i2c->adapter.quirks = config->max_message ? &i2c->quirks : NULL;
	i2c->adapter.algo = config->adapter == SIM_I2C_PLAIN ? &plain_algorithm : &smbus_algorithm;
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.dev.parent = panel->dev;
	i2c->adapter.dev.of_node = panel->dev->of_node;
	strscpy(i2c->adapter.name, dev_name(panel->dev), sizeof(i2c->adapter.name));
	i2c_set_adapdata(&i2c->adapter, i2c);

	return devm_i2c_add_adapter(panel->dev, &i2c->adapter);
}
