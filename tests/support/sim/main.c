// SPDX-License-Identifier: GPL-2.0
/*
 * A simulated HD44780 module for each "textlcd,sim-panel" node. For tests only.
 *
 * On a kernel without overlays, put this in the boot device tree, and read
 * /sys/kernel/debug/textlcd-sim/panel0:
 *
 *	gpio: panel { compatible = "textlcd,sim-panel"; gpio-controller; #gpio-cells = <2>; };
 *
 * The properties columns, rows, lines and front-end set those fields of struct sim_config.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/panic_notifier.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/syscore_ops.h>
#include <linux/timekeeping.h>
#include <linux/vmalloc.h>

#include "compat.h"
#include "sim.h"

/* A node without properties is a 20x4 on the pins of the Pi's stock overlay, and a light. */
static const struct sim_config defaults = {
	.columns = 20,
	.rows = 4,
	.controllers = 1,
	.oscillator_hz = 270000,
	.i2c_hz = 100000,
	.i2c_address = 0x27,
	.lines = {
		SIM_UNWIRED, SIM_UNWIRED, SIM_UNWIRED, SIM_UNWIRED, 6, 13, 19, 26,
		[SIM_RS] = 20, [SIM_RW] = SIM_UNWIRED, [SIM_E] = 21, [SIM_E2] = SIM_UNWIRED,
		[SIM_LIGHT] = 18,
	},
};

static struct dentry *debugfs_dir;

/* Locks the panel and brings it up to the present. */
unsigned long sim_lock(struct sim_panel *panel) __acquires(&panel->lock)
{
	unsigned long flags;
	u64 now;

	spin_lock_irqsave(&panel->lock, flags);
	now = ktime_get_ns();
	if (panel->catch_up)
		panel->catch_up(panel, now);
	sim_advance(panel, now);
	return flags;
}

void sim_unlock(struct sim_panel *panel, unsigned long flags) __releases(&panel->lock)
{
	bool panic_due = panel->panic_due;

	panel->panic_due = false;
	spin_unlock_irqrestore(&panel->lock, flags);
	if (unlikely(panic_due))
		panic("simulated fault");
}

static bool is_valid(const struct sim_config *config)
{
	return config->model < SIM_MODELS && config->front_end < SIM_FRONT_ENDS &&
	       sim_datasheet(config->model)->speaks_i2c == (config->front_end == SIM_NATIVE_I2C) &&
	       config->adapter < SIM_ADAPTERS && config->light_chip < SIM_LIGHT_CHIPS &&
	       config->columns >= 1 && config->columns <= SIM_MAX_COLUMNS &&
	       config->rows >= 1 && config->rows <= SIM_MAX_ROWS &&
	       config->row_stride <= SIM_MAX_COLUMNS &&
	       (!config->split_row || config->rows == 1) &&
	       (config->controllers == 1 || config->controllers == 2) &&
	       config->oscillator_hz >= SIM_MIN_HZ &&
	       config->clear_us <= USEC_PER_SEC && config->edge_ns <= NSEC_PER_SEC &&
	       config->i2c_hz >= 1000 && config->i2c_hz <= NSEC_PER_SEC;
}

static unsigned int line_count(const struct sim_config *config)
{
	switch (config->front_end) {
	case SIM_PCF8574:
	case SIM_MCP23008:
		return 8;
	case SIM_MCP23017:
		return 16;
	case SIM_NATIVE_I2C:
		return 0;
	default:
		return SIM_GPIO_LINES;
	}
}

static int read_config(struct sim_panel *panel)
{
	struct sim_config *config = &panel->config;
	struct device *dev = panel->dev;
	unsigned int signal;

	*config = defaults;
	device_property_read_u8_array(dev, "config", (u8 *)config, sizeof(*config));
	/* These are for a node that is written by hand. */
	device_property_read_u32(dev, "slot", &config->slot);
	device_property_read_u32(dev, "columns", &config->columns);
	device_property_read_u32(dev, "rows", &config->rows);
	device_property_read_u32(dev, "front-end", &config->front_end);
	device_property_read_u32_array(dev, "lines", config->lines, SIM_SIGNALS);

	for (signal = 0; signal < SIM_SIGNALS; signal++) {
		if (config->lines[signal] < line_count(config))
			panel->wired |= BIT(signal);
		else if (config->lines[signal] != SIM_UNWIRED)
			return -EINVAL;
	}
	return is_valid(config) ? 0 : -EINVAL;
}

static void free_ring(void *entries)
{
	vfree(entries);
}

static int make_ring(struct device *dev, struct sim_ring *ring, size_t entry_size)
{
	ring->entries = vmalloc(SIM_HISTORY_LENGTH * entry_size);
	if (!ring->entries)
		return -ENOMEM;
	return devm_add_action_or_reset(dev, free_ring, ring->entries);
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_panel *panel;
	int err;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;

	panel->dev = dev;
	panel->now = ktime_get_ns();
	spin_lock_init(&panel->lock);
	prandom_seed_state(&panel->random, 0x44780);
	dev_set_drvdata(dev, panel);

	err = read_config(panel);
	if (err)
		return dev_err_probe(dev, err, "no such module or wiring\n");

	err = make_ring(dev, &panel->changes, sizeof(struct sim_change));
	if (err)
		return err;
	err = make_ring(dev, &panel->transfers, sizeof(struct sim_transfer));
	if (err)
		return err;

	sim_display_init(panel);
	panel->stopped = (panel->config.supply ? SIM_UNPOWERED : 0) |
			 (panel->config.reset_line ? SIM_IN_RESET : 0);
	if (panel->config.front_end < SIM_PCF8574)
		err = sim_gpio_register(panel);
	else
		err = IS_ENABLED(CONFIG_I2C) ? sim_i2c_register(panel) : -ENODEV;
	if (!err && device_property_present(dev, "#pwm-cells"))
		err = IS_ENABLED(CONFIG_PWM) ? sim_pwm_register(panel) : -ENODEV;
	if (err)
		return err;

	err = sim_power_register(panel);
	if (err)
		return err;

	return sim_debugfs_register(panel, debugfs_dir);
}

static int sim_resume(struct device *dev)
{
	struct sim_panel *panel = dev_get_drvdata(dev);
	struct sim_fault fault = { .kind = sim_is_one_board(panel) ? SIM_RESTART : SIM_BROWN_OUT };
	unsigned long flags = sim_lock(panel);

	if (panel->config.off_in_suspend)
		sim_fault_inject(panel, &fault);
	sim_unlock(panel, flags);
	return 0;
}

static const struct dev_pm_ops sim_pm_ops = {
	.resume_early = sim_resume,
};

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "textlcd,sim-panel" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static struct platform_driver sim_driver = {
	.probe = sim_probe,
	.driver = {
		.name = "textlcd-sim",
		.of_match_table = sim_of_match,
		.pm = &sim_pm_ops,
	},
};

static int log_display(struct device *dev, void *unused)
{
	sim_log_display(dev_get_drvdata(dev));
	return 0;
}

static void log_every_display(void)
{
	WARN_ON(driver_for_each_device(&sim_driver.driver, NULL, NULL, log_display));
}

/* Every device has been shut down by now, and no test is left running to look. */
static void log_at_shutdown(SYSCORE_ARGUMENT)
{
	log_every_display();
}

static int log_at_panic(struct notifier_block *block, unsigned long event, void *reason)
{
	/* Posted writes are still on their way. */
	mdelay(1);
	log_every_display();
	return NOTIFY_DONE;
}

static struct notifier_block sim_panic_notifier = {
	.notifier_call = log_at_panic,
	.priority = INT_MIN,
};

static struct syscore_ops sim_syscore_ops = {
	.shutdown = log_at_shutdown,
};

static int __init sim_init(void)
{
	int err;

	debugfs_dir = debugfs_create_dir("textlcd-sim", NULL);
	err = platform_driver_register(&sim_driver);
	if (err) {
		debugfs_remove(debugfs_dir);
		return err;
	}

	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		sim_overlay_init(debugfs_dir);
	register_syscore_ops(&sim_syscore_ops);
	atomic_notifier_chain_register(&panic_notifier_list, &sim_panic_notifier);
	return 0;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	atomic_notifier_chain_unregister(&panic_notifier_list, &sim_panic_notifier);
	unregister_syscore_ops(&sim_syscore_ops);
	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		sim_overlay_exit();
	platform_driver_unregister(&sim_driver);
	debugfs_remove(debugfs_dir);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated HD44780 modules, for testing textlcd");
MODULE_LICENSE("GPL");
