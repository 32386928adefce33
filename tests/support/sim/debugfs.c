// SPDX-License-Identifier: GPL-2.0
/* A panel's debugfs file: text for cat, and the ioctls of abi.h. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string_helpers.h>
#include <linux/uaccess.h>

#include "i2c.h"

#define ESCAPED_ROW_SIZE	(4 * SIM_MAX_COLUMNS + 1)

static void fill_violations(struct sim_panel *panel, struct sim_state *state)
{
	unsigned int kind;
	u64 latest = 0;

	for (kind = 0; kind < SIM_VIOLATIONS; kind++) {
		state->violations[kind] = panel->violations[kind].count;
		state->violation_total += panel->violations[kind].count;
		if (panel->violations[kind].count && panel->violations[kind].time > latest) {
			latest = panel->violations[kind].time;
			memcpy(state->last_violation, panel->violations[kind].words,
			       sizeof(state->last_violation));
		}
	}
}

static void fill_state(struct sim_panel *panel, struct sim_state *state)
{
	unsigned int i;

	state->counts = panel->counts;
	memcpy(state->looks, panel->looks, sizeof(state->looks));
	for (i = 0; i < panel->config.rows; i++)
		memcpy(state->text[i], panel->codes[i], panel->config.columns);

	state->cursor_column = -1;
	state->cursor_row = -1;
	for (i = 0; i < panel->config.controllers; i++) {
		const struct sim_controller *c = &panel->controllers[i];
		struct sim_memory *memory = &state->controller[i];

		memory->reg = c->reg;
		memory->ext = c->ext;
		state->armed += c->lose_pulse + c->extra_clock;
		memcpy(memory->ddram, c->ddram, sizeof(c->ddram));
		memcpy(memory->cgram, c->cgram, sizeof(c->cgram));
		if (c->cursor.shape && !state->cursors++) {
			state->cursor_column = c->cursor.column;
			state->cursor_row = c->cursor.row;
		}
	}

	if (panel->has_color && !(panel->wired & BIT(SIM_LIGHT)))
		state->light = !!panel->color;
	else
		state->light = !!(panel->levels & BIT(SIM_LIGHT));
	state->color = panel->color;
	state->light_microamps = panel->light_microamps;
	state->powered = !(panel->stopped & SIM_UNPOWERED);
	state->contrast = panel->controllers->ext.contrast;
	state->drive = panel->controllers->drive;
	state->rows_swapped = panel->controllers[0].rows_swapped;
	state->supply_settling = panel->now < panel->controllers->supply_due;
	if (panel->chip) {
		memcpy(state->chip, panel->chip->regs, sizeof(state->chip));
		state->chip_registers = panel->chip->ops->register_count;
	}
	state->pwm_duty_ns = panel->pwm_duty;
	state->pwm_period_ns = panel->pwm_period;
	state->levels = panel->levels;
	state->driven = panel->host_driven;
	state->armed += panel->armed_count;
	state->last_fault_ns = panel->last_fault_ns;
	fill_violations(panel, state);
	state->config = panel->config;
}

static struct sim_state *snapshot(struct sim_panel *panel)
{
	struct sim_state *state = kzalloc(sizeof(*state), GFP_KERNEL);
	unsigned long flags;

	if (state) {
		flags = sim_lock(panel);
		fill_state(panel, state);
		sim_unlock(panel, flags);
	}
	return state;
}

static const char *escape_row(const struct sim_state *state, unsigned int row, char *buffer)
{
	buffer[string_escape_str(state->text[row], buffer, ESCAPED_ROW_SIZE,
				 ESCAPE_NAP | ESCAPE_HEX, NULL)] = '\0';
	return buffer;
}

/* This runs at a panic too, so it allocates nothing. Only one CPU is left by then. */
void sim_log_display(struct sim_panel *panel)
{
	static struct sim_state state;
	unsigned long flags = sim_lock(panel);
	char buffer[ESCAPED_ROW_SIZE];
	unsigned int row;

	memset(&state, 0, sizeof(state));
	fill_state(panel, &state);
	sim_unlock(panel, flags);

	for (row = 0; row < state.config.rows; row++)
		dev_crit(panel->dev, "|%s|\n", escape_row(&state, row, buffer));
	dev_crit(panel->dev, "light %u\n", state.light);
	if (state.pwm_period_ns)
		dev_crit(panel->dev, "pwm_duty_ns %u\n", state.pwm_duty_ns);
	if (state.config.log_chip)
		dev_crit(panel->dev, "iocon %02x\n", state.chip[SIM_MCP_IOCON]);
	dev_crit(panel->dev, "violations %u\n", state.violation_total);
}

/* Prints state->light as "light 1". */
#define SHOW(m, field)	seq_printf(m, "%s %lld\n", strchr(#field, '>') + 1, (s64)(field))

static int panel_show(struct seq_file *m, void *unused)
{
	struct sim_state *state = snapshot(m->private);
	const struct sim_registers *reg;
	const struct sim_counts *counts;
	char buffer[ESCAPED_ROW_SIZE];
	unsigned int row;

	if (!state)
		return -ENOMEM;

	reg = &state->controller[0].reg;
	counts = &state->counts;
	for (row = 0; row < state->config.rows; row++)
		seq_printf(m, "|%s|\n", escape_row(state, row, buffer));
	SHOW(m, state->light);
	seq_printf(m, "violations %u\n", state->violation_total);
	if (state->violation_total)
		seq_printf(m, "last_violation %s\n", state->last_violation);
	seq_printf(m, "contentions %u\n", state->violations[SIM_CONTENTION]);
	seq_printf(m, "color %06x\n", state->color);
	SHOW(m, state->contrast);
	SHOW(m, state->levels);
	SHOW(m, state->driven);
	SHOW(m, state->pwm_duty_ns);
	SHOW(m, state->cursor_column);
	SHOW(m, state->cursor_row);
	SHOW(m, reg->display);
	SHOW(m, reg->cursor);
	SHOW(m, reg->blink);
	SHOW(m, counts->pulses);
	SHOW(m, counts->data_reads);
	SHOW(m, counts->rw_high);
	SHOW(m, counts->changes);
	kfree(state);
	return 0;
}

static int get_state(struct sim_panel *panel, struct sim_state __user *user)
{
	struct sim_state *state = snapshot(panel);
	int err;

	if (!state)
		return -ENOMEM;

	err = copy_to_user(user, state, sizeof(*state)) ? -EFAULT : 0;
	kfree(state);
	return err;
}

static int get_traffic(struct sim_panel *panel, void __user *user)
{
	void *traffic = kmalloc(sizeof(panel->traffic), GFP_KERNEL);
	unsigned long flags;
	int err;

	if (!traffic)
		return -ENOMEM;

	flags = sim_lock(panel);
	memcpy(traffic, panel->traffic, sizeof(panel->traffic));
	sim_unlock(panel, flags);
	err = copy_to_user(user, traffic, sizeof(panel->traffic)) ? -EFAULT : 0;
	kfree(traffic);
	return err;
}

static int get_chip(struct sim_panel *panel, struct sim_chip_state __user *user)
{
	struct sim_chip_state state;
	struct sim_chip *chip = NULL;
	unsigned long flags;

	if (get_user(state.address, &user->address))
		return -EFAULT;
	if (IS_ENABLED(CONFIG_I2C) && panel->config.front_end >= SIM_PCF8574)
		chip = sim_i2c_find(panel, state.address);
	if (!chip)
		return -ENXIO;

	flags = sim_lock(panel);
	memcpy(state.registers, chip->regs, sizeof(state.registers));
	sim_unlock(panel, flags);
	return copy_to_user(user, &state, sizeof(state)) ? -EFAULT : 0;
}

/* Takes the oldest entry that is still in the ring. */
static bool take_entry(struct sim_panel *panel, struct sim_ring *ring, void *entry, size_t size,
		       u32 *lost)
{
	unsigned long flags = sim_lock(panel);
	u32 waiting = ring->head - ring->tail;

	if (waiting > SIM_HISTORY_LENGTH) {
		*lost += waiting - SIM_HISTORY_LENGTH;
		ring->tail = ring->head - SIM_HISTORY_LENGTH;
	}
	if (waiting)
		memcpy(entry, ring->entries + ring->tail++ % SIM_HISTORY_LENGTH * size, size);
	sim_unlock(panel, flags);
	return waiting;
}

static int take_history(struct sim_panel *panel, struct sim_ring *ring, size_t size,
			struct sim_history __user *user)
{
	u8 entry[sizeof(struct sim_change) + sizeof(struct sim_transfer)];
	struct sim_history history;

	if (copy_from_user(&history, user, sizeof(history)))
		return -EFAULT;

	history.count = 0;
	history.lost = 0;
	while (history.count < SIM_HISTORY_LENGTH &&
	       take_entry(panel, ring, entry, size, &history.lost))
		if (copy_to_user(u64_to_user_ptr(history.entries) + history.count++ * size, entry,
				 size))
			return -EFAULT;

	return copy_to_user(user, &history, sizeof(history)) ? -EFAULT : 0;
}

static long panel_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct sim_panel *panel = file_inode(file)->i_private;
	void __user *user = (void __user *)argument;
	struct sim_fault fault;
	unsigned long flags;
	unsigned int kind;
	int err = 0;

	if (command == SIM_GET_STATE)
		return get_state(panel, user);
	if (command == SIM_GET_TRAFFIC)
		return get_traffic(panel, user);
	if (command == SIM_TAKE_HISTORY)
		return take_history(panel, &panel->changes, sizeof(struct sim_change), user);
	if (command == SIM_TAKE_TRANSFERS)
		return take_history(panel, &panel->transfers, sizeof(struct sim_transfer), user);
	if (command == SIM_GET_CHIP)
		return get_chip(panel, user);
	if (command == SIM_INJECT && copy_from_user(&fault, user, sizeof(fault)))
		return -EFAULT;

	flags = sim_lock(panel);
	switch (command) {
	case SIM_INJECT:
		err = sim_fault_inject(panel, &fault);
		break;
	case SIM_DISARM:
		panel->armed_count = 0;
		panel->controllers[0].extra_clock = false;
		panel->controllers[0].lose_pulse = false;
		panel->controllers[1].lose_pulse = false;
		break;
	case SIM_RESET_COUNTS:
		memset(&panel->counts, 0, sizeof(panel->counts));
		memset(panel->traffic, 0, sizeof(panel->traffic));
		panel->changes.tail = panel->changes.head;
		panel->transfers.tail = panel->transfers.head;
		break;
	case SIM_FORGIVE:
		for_each_set_bit(kind, &argument, SIM_VIOLATIONS)
			panel->violations[kind].count = 0;
		break;
	default:
		err = -ENOTTY;
	}
	sim_unlock(panel, flags);
	return err;
}

static int panel_open(struct inode *inode, struct file *file)
{
	return single_open(file, panel_show, inode->i_private);
}

static const struct file_operations panel_fops = {
	.owner = THIS_MODULE,
	.open = panel_open,
	.read = seq_read,
	.llseek = seq_lseek,
	.unlocked_ioctl = panel_ioctl,
	.release = single_release,
};

static void remove_file(void *file)
{
	debugfs_remove(file);
}

int sim_debugfs_register(struct sim_panel *panel, struct dentry *dir)
{
	struct dentry *file;
	char name[16];

	snprintf(name, sizeof(name), "panel%u", panel->config.slot);
	file = debugfs_create_file(name, 0600, dir, panel, &panel_fops);
	if (IS_ERR(file))
		return PTR_ERR(file);
	return devm_add_action_or_reset(panel->dev, remove_file, file);
}
