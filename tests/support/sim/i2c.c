// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C adapter. As with one that runs on interrupts, the caller sleeps through
 * a transfer while its bytes reach the chips one by one.
 *
 * It can also wake the caller for each byte, or interrupt as the Pi's i2c-bcm2835 does.
 * The time that a Pi takes to reach the adapter's registers is not modelled.
 */

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "compat.h"
#include "i2c.h"

#define ADDRESS_BITS	10	/* start, seven of address, direction, acknowledge */
#define BYTE_BITS	9
#define STOP_BITS	1
#define MAX_CHIPS	(3 + SIM_STRANGERS)	/* the board's two and the neighbour too */

/* The BCM2835 asks for more when its FIFO is under 1/4 full, and for a read at 3/4. */
#define FIFO_BYTES	16
#define REFILL_BYTES	13
#define DRAIN_BYTES	12

struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct sim_panel *panel;
	u32 bit_ns;
	unsigned int chip_count;
	struct sim_chip *chips[MAX_CHIPS];

	/* The transfer under way */
	struct i2c_msg *first, *message, *end;
	u64 began;
	struct hrtimer interrupt;
	struct sim_chip *chip;		/* NULL until the address has gone */
	unsigned int done;
	u64 next_due;			/* of the next acknowledge; afterwards, of the stop */
	unsigned int board_bytes;
	int result;

	u64 held_up;			/* bytes since another client last had its turn */
};

struct sim_chip *sim_i2c_add(struct sim_panel *panel, const struct sim_chip_ops *ops, u8 address,
			     size_t size)
{
	struct sim_chip *chip = devm_kzalloc(panel->dev, size, GFP_KERNEL);
	struct sim_i2c *i2c = panel->front_end;

	if (!chip || i2c->chip_count == MAX_CHIPS)
		return NULL;

	chip->ops = ops;
	chip->panel = panel;
	chip->address = address;
	i2c->chips[i2c->chip_count++] = chip;
	return chip;
}

static bool is_cut_off(const struct sim_chip *chip)
{
	const struct sim_panel *panel = chip->panel;

	return chip->on_board && (panel->no_ack || panel->stopped & SIM_UNPOWERED ||
				  (panel->unplugged && sim_is_one_board(panel)));
}

struct sim_chip *sim_i2c_find(struct sim_panel *panel, unsigned int address)
{
	struct sim_i2c *i2c = panel->front_end;
	unsigned int i;

	for (i = 0; i < i2c->chip_count; i++)
		if (i2c->chips[i]->address == address)
			return i2c->chips[i];
	return NULL;
}

static struct sim_traffic *traffic_of(struct sim_i2c *i2c)
{
	return &i2c->panel->traffic[i2c->message->addr % SIM_I2C_ADDRESSES];
}

static int send_address(struct sim_i2c *i2c)
{
	struct sim_counts *counts = &i2c->panel->counts;
	const struct i2c_msg *message = i2c->message;
	struct sim_chip *chip = sim_i2c_find(i2c->panel, message->addr);
	bool reading = message->flags & I2C_M_RD;
	unsigned int i;

	traffic_of(i2c)->reads += reading;
	traffic_of(i2c)->writes += !reading;
	traffic_of(i2c)->empty_writes += !reading && !message->len;
	if (chip && chip->on_board) {
		counts->i2c_messages++;
		counts->i2c_longest = max_t(u64, counts->i2c_longest, message->len);
	} else {
		i2c->held_up = 0;
	}

	for (i = 0; i < i2c->chip_count; i++) {
		chip = i2c->chips[i];
		if (is_cut_off(chip))
			continue;
		if (chip->ops->start)
			chip->listening = chip->ops->start(chip, message->addr, reading);
		else
			chip->listening = chip->address == message->addr;
		if (chip->listening) {
			i2c->chip = chip;
			i2c->done = 0;
			return 0;
		}
	}
	traffic_of(i2c)->refused++;
	counts->i2c_refused++;
	return -ENXIO;
}

static int send_byte(struct sim_i2c *i2c)
{
	u8 *byte = &i2c->message->buf[i2c->done];
	struct sim_chip *chip = i2c->chip;

	if (is_cut_off(chip) || !chip->listening)
		return -EREMOTEIO;

	i2c->panel->counts.i2c_bytes += chip->on_board;
	i2c->board_bytes += chip->on_board;
	if (i2c->message->flags & I2C_M_RD) {
		*byte = chip->ops->read(chip);
	} else {
		traffic_of(i2c)->data_bytes++;
		if (!chip->ops->write(chip, *byte, i2c->done))
			return -EREMOTEIO;
	}
	i2c->done++;
	return 0;
}

/* A byte is written at its own acknowledge, and read at the one before it. */
static void step(struct sim_i2c *i2c)
{
	bool reading = i2c->message->flags & I2C_M_RD;
	bool addressing = !i2c->chip;
	unsigned int bits;

	i2c->result = addressing ? send_address(i2c) : send_byte(i2c);
	if (i2c->result) {
		bits = STOP_BITS;
		i2c->message = i2c->end;
	} else if (i2c->done < i2c->message->len) {
		bits = addressing && reading ? 0 : BYTE_BITS;
	} else {
		bits = (reading && !addressing ? BYTE_BITS : 0) + STOP_BITS;
		i2c->chip = NULL;
		if (++i2c->message < i2c->end)
			bits += ADDRESS_BITS;
	}
	i2c->next_due += bits * i2c->bit_ns;
}

static void catch_up(struct sim_panel *panel, u64 now)
{
	struct sim_i2c *i2c = panel->front_end;

	while (i2c->message != i2c->end && i2c->next_due <= now) {
		sim_advance(panel, i2c->next_due);
		step(i2c);
	}
}

/* When the transfer will end, unless a chip surprises. */
static u64 likely_end(struct sim_i2c *i2c, u64 start)
{
	const struct i2c_msg *message;
	u64 bits = 0;

	for (message = i2c->message; message < i2c->end; message++) {
		const struct sim_chip *chip = sim_i2c_find(i2c->panel, message->addr);

		bits += ADDRESS_BITS + STOP_BITS;
		if (!chip || is_cut_off(chip))
			break;
		bits += message->len * BYTE_BITS;
	}
	return start + bits * i2c->bit_ns;
}

/*
 * The first time after @now at which a BCM2835 wants its FIFO served, or 0.
 * i2c-bcm2835 starts each write with the FIFO empty, so that asks at once.
 */
static u64 next_interrupt(const struct sim_i2c *i2c, u64 now)
{
	const struct i2c_msg *message;
	u64 start = i2c->began;

	for (message = i2c->first; message < i2c->end; message++) {
		bool reading = message->flags & I2C_M_RD;
		unsigned int done = reading ? DRAIN_BYTES : 0;
		/* The bytes that are served by then */
		unsigned int served = done;

		while (served < message->len) {
			u64 due = start + (done ? ADDRESS_BITS + done * BYTE_BITS : 1) *
					  (u64)i2c->bit_ns;

			if (due > now)
				return due;
			served = done + (reading ? DRAIN_BYTES : FIFO_BYTES);
			done += reading ? DRAIN_BYTES : REFILL_BYTES;
		}
		start += (ADDRESS_BITS + message->len * BYTE_BITS + STOP_BITS) * (u64)i2c->bit_ns;
	}
	return 0;
}

static enum hrtimer_restart serve_fifo(struct hrtimer *timer)
{
	struct sim_i2c *i2c = container_of(timer, struct sim_i2c, interrupt);
	unsigned long flags = sim_lock(i2c->panel);
	u64 due = next_interrupt(i2c, hrtimer_get_expires(timer));

	i2c->panel->counts.i2c_interrupts++;
	sim_unlock(i2c->panel, flags);
	if (!due)
		return HRTIMER_NORESTART;
	hrtimer_set_expires(timer, due);
	return HRTIMER_RESTART;
}

static void sleep_until(ktime_t end)
{
	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
}

/* A client cannot time its own wait: that would include the wait for a CPU. */
static void count_hold_up(struct sim_i2c *i2c)
{
	struct sim_counts *counts = &i2c->panel->counts;

	if (!RB_EMPTY_ROOT(&i2c->adapter.bus_lock.rtmutex.waiters.rb_root))
		i2c->held_up += i2c->board_bytes;
	counts->i2c_held_up = max_t(u64, counts->i2c_held_up, i2c->held_up);
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	struct sim_panel *panel = i2c->panel;
	unsigned long flags = sim_lock(panel);
	u64 end, fifo_due = 0;

	i2c->began = panel->now;
	i2c->first = messages;
	i2c->message = messages;
	i2c->end = messages + count;
	i2c->chip = NULL;
	i2c->board_bytes = 0;
	i2c->next_due = panel->now + ADDRESS_BITS * i2c->bit_ns;
	end = panel->config.interrupts == SIM_IRQ_EACH_BYTE ? i2c->next_due :
							      likely_end(i2c, panel->now);
	if (panel->config.interrupts == SIM_IRQ_BCM2835)
		fifo_due = next_interrupt(i2c, panel->now);
	if (fifo_due)
		hrtimer_start(&i2c->interrupt, fifo_due, HRTIMER_MODE_ABS);

	/* Each byte's wake-up ends at its acknowledge, so the stop then takes one more. */
	do {
		sim_unlock(panel, flags);
		sleep_until(end);
		flags = sim_lock(panel);
		panel->counts.i2c_interrupts++;
		end = i2c->next_due;
	} while (i2c->message != i2c->end ||
		 (panel->config.interrupts == SIM_IRQ_EACH_BYTE && panel->now < end));

	count_hold_up(i2c);
	sim_unlock(panel, flags);
	if (fifo_due)
		hrtimer_cancel(&i2c->interrupt);
	return i2c->result ?: count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);

	switch (i2c->panel->config.adapter) {
	case SIM_I2C_SMBUS_BYTE:
		return I2C_FUNC_SMBUS_BYTE;
	case SIM_I2C_SMBUS:
		return I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA |
		       I2C_FUNC_SMBUS_WORD_DATA | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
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
	if (protocol == I2C_SMBUS_QUICK) {
		messages[reading].len = 0;
		return min(transfer(adapter, &messages[reading], 1), 0);
	}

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

/* The I2C core refuses an empty write before transfer() sees it. This counts SMBus's. */
static int count_quick_write(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			     char direction, u8 command, int protocol, union i2c_smbus_data *data)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	unsigned long lock_flags = sim_lock(i2c->panel);

	if (protocol == I2C_SMBUS_QUICK && direction == I2C_SMBUS_WRITE) {
		i2c->panel->traffic[address % SIM_I2C_ADDRESSES].refused++;
		i2c->panel->counts.i2c_refused++;
	}
	sim_unlock(i2c->panel, lock_flags);
	/* The core goes on to make plain messages of it. */
	return -EOPNOTSUPP;
}

static const struct i2c_algorithm no_empty_writes_algorithm = {
	.master_xfer = transfer,
	.smbus_xfer = count_quick_write,
	.functionality = functionality,
};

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
	struct sim_i2c *i2c;
	int err;

	i2c = devm_kzalloc(panel->dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->panel = panel;
	i2c->bit_ns = NSEC_PER_SEC / config->i2c_hz;
	panel->front_end = i2c;
	panel->catch_up = catch_up;
	hrtimer_setup(&i2c->interrupt, serve_fifo, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	if (config->front_end == SIM_PCF8574)
		err = sim_pcf8574_add(panel);
	else if (config->front_end == SIM_NATIVE_I2C)
		err = sim_native_add(panel);
	else
		err = sim_mcp230xx_add(panel);
	if (err)
		return err;
	err = sim_strangers_add(panel);
	if (err)
		return err;

	i2c->quirks.max_write_len = config->max_message;
	i2c->quirks.max_read_len = config->max_message;
	i2c->quirks.flags = config->no_empty_writes ? I2C_AQ_NO_ZERO_LEN_WRITE : 0;
	i2c->adapter.quirks = config->max_message || config->no_empty_writes ? &i2c->quirks : NULL;
	i2c->adapter.algo = config->adapter == SIM_I2C_PLAIN ? &plain_algorithm : &smbus_algorithm;
	if (config->no_empty_writes)
		i2c->adapter.algo = &no_empty_writes_algorithm;
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.dev.parent = panel->dev;
	i2c->adapter.dev.of_node = panel->dev->of_node;
	strscpy(i2c->adapter.name, dev_name(panel->dev), sizeof(i2c->adapter.name));
	i2c_set_adapdata(&i2c->adapter, i2c);

	return devm_i2c_add_adapter(panel->dev, &i2c->adapter);
}
