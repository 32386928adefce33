// SPDX-License-Identifier: GPL-2.0
/*
 * The chips that drive the light of an AiP31068 module, with their sleep, reset and update
 * registers. One that is reset is assumed not to acknowledge the rest of that message.
 */

#include <linux/string.h>
#include <linux/time64.h>

#include "i2c.h"

enum { RED, GREEN, BLUE, CHANNELS };

struct light;

struct light_model {
	struct sim_chip_ops ops;
	u8 defaults[SIM_CHIP_REGISTERS];
	/* Whether it acknowledges @value for the register at chip.pointer. */
	bool (*store)(struct light *light, u8 value);
	u8 (*level)(const struct light *light, unsigned int channel);
	u32 (*microamps)(const struct light *light);	/* optional */
};

struct light {
	struct sim_chip chip;
	const struct light_model *model;
	u64 ready;
	u8 auto_increment;			/* PCA9633 */
	u8 latched[SIM_CHIP_REGISTERS];		/* SN3193 */
};

static struct light *to_light(struct sim_chip *chip)
{
	return container_of(chip, struct light, chip);
}

static void shine(struct light *light)
{
	struct sim_panel *panel = light->chip.panel;
	unsigned int channel;
	u32 color = 0;

	for (channel = RED; channel < CHANNELS; channel++)
		color = color << 8 | light->model->level(light, channel);
	sim_display_set_color(panel, color);
	if (light->model->microamps)
		panel->light_microamps = light->model->microamps(light);
}

static void load_defaults(struct light *light)
{
	memcpy(light->chip.regs, light->model->defaults, sizeof(light->chip.regs));
	memcpy(light->latched, light->model->defaults, sizeof(light->latched));
}

static void light_reset(struct sim_chip *chip)
{
	load_defaults(to_light(chip));
	to_light(chip)->ready = 0;
	chip->listening = false;
	shine(to_light(chip));
}

static void light_upset(struct sim_chip *chip, u8 number, u8 value)
{
	chip->regs[number] = value;
	to_light(chip)->latched[number] = value;
	shine(to_light(chip));
}

/* Only the PCA9633 is known to step its pointer. */
static bool light_write(struct sim_chip *chip, u8 byte, unsigned int index)
{
	struct light *light = to_light(chip);
	bool taken;

	if (!index) {
		chip->pointer = byte;
		return true;
	}
	if (chip->pointer >= SIM_CHIP_REGISTERS)
		return true;

	taken = light->model->store(light, byte);
	shine(light);
	return taken;
}

/* No source says what these chips do when they are read, so they refuse. */
static bool start_write_only(struct sim_chip *chip, u8 address, bool reading)
{
	return address == chip->address && !reading;
}

static bool is_ready(struct light *light)
{
	struct sim_panel *panel = light->chip.panel;

	if (panel->now < light->ready)
		sim_violation(panel, SIM_INIT_WAIT, "the light chip needed %llu ns more",
			      light->ready - panel->now);
	return panel->now >= light->ready;
}

#define WRITE_ONLY_OPS(count) {						\
	.start = start_write_only, .write = light_write,		\
	.reset = light_reset, .upset = light_upset, .register_count = count,	\
}

enum {
	PCA_MODE1, PCA_MODE2, PCA_PWM0, PCA_PWM3 = 5, PCA_GRPPWM, PCA_GRPFREQ, PCA_LEDOUT,
	PCA_SUBADR1, PCA_SUBADR2, PCA_SUBADR3, PCA_ALLCALLADR
};

#define PCA_ALLCALL	BIT(0)
#define PCA_SLEEP	BIT(4)
#define PCA_INVRT	BIT(4)
#define PCA_WAKE_NS	(500 * NSEC_PER_USEC)

static bool pca9633_start(struct sim_chip *chip, u8 address, bool reading)
{
	return address == chip->address ||
	       (chip->regs[PCA_MODE1] & PCA_ALLCALL && address == chip->regs[PCA_ALLCALLADR] >> 1);
}

static void pca9633_step(struct light *light)
{
	/* For each value of AI2-0, the registers that the pointer goes round. */
	static const struct { u8 first, last; } rounds[] = {
		[4] = { PCA_MODE1, PCA_ALLCALLADR },
		[5] = { PCA_PWM0, PCA_PWM3 },
		[6] = { PCA_GRPPWM, PCA_GRPFREQ },
		[7] = { PCA_PWM0, PCA_GRPFREQ },
	};
	u8 *pointer = &light->chip.pointer, mode = light->auto_increment;

	if (mode & BIT(2))
		*pointer = *pointer == rounds[mode].last ? rounds[mode].first :
							   (*pointer + 1) % (PCA_ALLCALLADR + 1);
}

static bool pca9633_write(struct sim_chip *chip, u8 byte, unsigned int index)
{
	if (index)
		return light_write(chip, byte, index);
	if ((byte & 0x1f) > PCA_ALLCALLADR)
		return false;

	to_light(chip)->auto_increment = byte >> 5;
	chip->pointer = byte & 0x1f;
	return true;
}

static bool pca9633_store(struct light *light, u8 value)
{
	u8 *regs = light->chip.regs, number = light->chip.pointer;

	if (number == PCA_MODE1 && regs[PCA_MODE1] & ~value & PCA_SLEEP)
		light->ready = light->chip.panel->now + PCA_WAKE_NS;
	if (number < PCA_PWM0 || number > PCA_GRPFREQ || is_ready(light))
		regs[number] = value;
	pca9633_step(light);
	return true;
}

static u8 pca9633_read(struct sim_chip *chip)
{
	u8 value = chip->regs[chip->pointer];

	/* MODE1's top bits only mirror the control byte's. */
	if (chip->pointer == PCA_MODE1)
		value = (value & 0x1f) | to_light(chip)->auto_increment << 5;
	pca9633_step(to_light(chip));
	return value;
}

static u8 pca9633_level(const struct light *light, unsigned int channel)
{
	const u8 *regs = light->chip.regs;
	unsigned int output = BLUE - channel;
	u8 pwm = regs[PCA_MODE1] & PCA_SLEEP ? 0 : regs[PCA_PWM0 + output];
	u8 levels[] = { 0, U8_MAX, pwm, pwm * regs[PCA_GRPPWM] / U8_MAX };
	u8 level = levels[regs[PCA_LEDOUT] >> 2 * output & 3];

	return regs[PCA_MODE2] & PCA_INVRT ? U8_MAX - level : level;
}

static const struct light_model pca9633 = {
	/* Upsets spare the addresses, by which a host tells this chip from others. */
	.ops = {
		.start = pca9633_start, .write = pca9633_write, .read = pca9633_read,
		.reset = light_reset, .upset = light_upset, .register_count = PCA_SUBADR1,
	},
	.defaults = {
		[PCA_MODE1] = PCA_SLEEP | PCA_ALLCALL, [PCA_MODE2] = 0x05, [PCA_GRPPWM] = 0xff,
		[PCA_SUBADR1] = 0xe2, [PCA_SUBADR2] = 0xe4, [PCA_SUBADR3] = 0xe8,
		[PCA_ALLCALLADR] = 0xe0,
	},
	.store = pca9633_store,
	.level = pca9633_level,
};

enum { SGM_CONTROL, SGM_CHANNELS = 4, SGM_CURRENT = 6, SGM_REGISTERS = 9 };

#define SGM_RESET	7
#define SGM_RESET_NS	(200 * NSEC_PER_USEC)
#define SGM_STEPS	192

static bool sgm31323_store(struct light *light, u8 value)
{
	if (!is_ready(light))
		return true;

	if (light->chip.pointer == SGM_CONTROL && (value & 7) == SGM_RESET) {
		load_defaults(light);
		light->ready = light->chip.panel->now + SGM_RESET_NS;
	} else {
		light->chip.regs[light->chip.pointer] = value;
	}
	return true;
}

/* The least current is one step, so only the channel's mode turns it off. */
static u8 sgm31323_level(const struct light *light, unsigned int channel)
{
	const u8 *regs = light->chip.regs;
	u8 level = min(regs[SGM_CURRENT + channel] + 1, SGM_STEPS) * U8_MAX / SGM_STEPS;
	u8 levels[] = { 0, level, level / 2, level / 2 };	/* off, on, and two that flash */

	return levels[regs[SGM_CHANNELS] >> 2 * channel & 3];
}

static const struct light_model sgm31323 = {
	.ops = WRITE_ONLY_OPS(SGM_REGISTERS),
	.defaults = { [SGM_CURRENT] = 0x4f, 0x4f, 0x4f },
	.store = sgm31323_store,
	.level = sgm31323_level,
};

enum {
	SN_SHUTDOWN, SN_MODE = 2, SN_CURRENT, SN_PWM, SN_UPDATE = 7, SN_OUTPUTS = 0x1d,
	SN_RESET = 0x2f
};

#define SN_ASLEEP	BIT(0)
#define SN_ENABLED	BIT(5)
#define SN_ONE_SHOT	BIT(5)

static bool sn3193_store(struct light *light, u8 value)
{
	light->chip.regs[light->chip.pointer] = value;
	if (light->chip.pointer == SN_UPDATE)
		memcpy(light->latched, light->chip.regs, sizeof(light->latched));
	else if (light->chip.pointer == SN_RESET)
		load_defaults(light);
	return true;
}

static u8 sn3193_level(const struct light *light, unsigned int channel)
{
	unsigned int output = BLUE - channel;
	const u8 *regs = light->chip.regs;

	if ((regs[SN_SHUTDOWN] & (SN_ASLEEP | SN_ENABLED)) != SN_ENABLED ||
	    regs[SN_MODE] & SN_ONE_SHOT || !(light->latched[SN_OUTPUTS] & BIT(output)))
		return 0;
	return light->latched[SN_PWM + output];
}

static u32 sn3193_microamps(const struct light *light)
{
	static const u32 limits[] = { 42000, 10000, 5000, 30000, 17500, 17500, 17500, 17500 };

	return limits[light->chip.regs[SN_CURRENT] >> 2 & 7];
}

static const struct light_model sn3193 = {
	.ops = WRITE_ONLY_OPS(SN_OUTPUTS + 1),
	.defaults = { [SN_SHUTDOWN] = SN_ASLEEP, [SN_OUTPUTS] = 7 },
	.store = sn3193_store,
	.level = sn3193_level,
	.microamps = sn3193_microamps,
};

#define UNNAMED_RED	1

static bool unnamed_store(struct light *light, u8 value)
{
	light->chip.regs[light->chip.pointer] = value;
	return true;
}

static u8 unnamed_level(const struct light *light, unsigned int channel)
{
	return light->chip.regs[UNNAMED_RED + channel];
}

static const struct light_model unnamed = {
	.ops = WRITE_ONLY_OPS(UNNAMED_RED + CHANNELS),
	.store = unnamed_store,
	.level = unnamed_level,
};

int sim_light_add(struct sim_panel *panel)
{
	static const struct light_model *const models[SIM_LIGHT_CHIPS] = {
		[SIM_PCA9633] = &pca9633,
		[SIM_SGM31323] = &sgm31323,
		[SIM_SN3193] = &sn3193,
		[SIM_LIGHT_2D] = &unnamed,
	};
	const struct light_model *model = models[panel->config.light_chip];
	struct sim_chip *chip;

	chip = sim_i2c_add(panel, &model->ops, panel->config.light_address, sizeof(struct light));
	if (!chip)
		return -ENOMEM;

	to_light(chip)->model = model;
	chip->on_board = true;
	panel->chip = chip;
	panel->has_color = true;
	light_reset(chip);
	return 0;
}
