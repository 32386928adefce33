// SPDX-License-Identifier: GPL-2.0
/* The driver's hold on its GPIO lines, as another program sees it through libgpiod. */
#include <fcntl.h>
#include <gpiod.h>

#include "lib/expect.h"

FIXTURE(lines) {
	struct panel *p;
	struct gpiod_chip *chip;
	unsigned int wired;	/* a bit for each line of the chip */
};

FIXTURE_VARIANT(lines) {
	struct panel_spec spec;
};

FIXTURE_VARIANT_ADD(lines, four_bit) { { .pins = "bl=-" } };
FIXTURE_VARIANT_ADD(lines, eight_bit_readable) { { .eight_bit = true, .readable = true } };
FIXTURE_VARIANT_ADD(lines, two_enables) { { .columns = 40, .rw_wired = true } };

static unsigned int offset_of(struct panel *p, enum sim_signal signal)
{
	return panel_state(p).config.lines[signal];
}

static unsigned int used_lines(struct gpiod_chip *chip)
{
	unsigned int used = 0;

	for (unsigned int offset = 0; offset < SIM_GPIO_LINES; offset++) {
		/* This reads the line's state afresh. */
		struct gpiod_line *line = gpiod_chip_get_line(chip, offset);

		if (!line)
			fatal("line %u: %m", offset);
		used |= (unsigned int)gpiod_line_is_used(line) << offset;
	}
	return used;
}

/* Claims a line as an input, and gives 0 or a negative errno. */
static int claim(struct gpiod_chip *chip, unsigned int offset)
{
	return gpiod_line_request_input(gpiod_chip_get_line(chip, offset), "rival") ? -errno : 0;
}

FIXTURE_SETUP(lines)
{
	self->p = panel_plug(&variant->spec);
	self->chip = gpiod_chip_open(self->p->bus_dev);
	ASSERT_NE(NULL, self->chip);
	for (enum sim_signal signal = 0; signal < SIM_SIGNALS; signal++)
		if (offset_of(self->p, signal) != SIM_UNWIRED)
			self->wired |= 1U << offset_of(self->p, signal);
}

FIXTURE_TEARDOWN(lines)
{
	gpiod_chip_close(self->chip);
	PANEL_TEARDOWN();
}

TEST_F(lines, driver_holds_the_wired_lines_and_no_others)
{
	EXPECT_EQ(self->wired, used_lines(self->chip));
	for (unsigned int offset = 0; offset < SIM_GPIO_LINES; offset++)
		EXPECT_EQ(self->wired & 1U << offset ? -EBUSY : 0, claim(self->chip, offset));
}

TEST_F(lines, unbind_and_removal_release_them_though_a_file_is_open)
{
	int fd = panel_open(self->p, O_WRONLY);

	ASSERT_GE(fd, 0);
	ASSERT_EQ(0, panel_unbind(self->p));
	EXPECT_EQ(0, used_lines(self->chip));
	close(fd);

	ASSERT_EQ(0, panel_bind(self->p));
	EXPECT_EQ(self->wired, used_lines(self->chip));
	panel_remove_node(self->p);
	EXPECT_EQ(0, used_lines(self->chip));
}

TEST_F(lines, unloading_the_module_releases_them)
{
	ASSERT_EQ(0, module_unload("textlcd"));
	EXPECT_EQ(0, used_lines(self->chip));
}

TEST_F(lines, a_probe_that_finds_one_taken_keeps_none)
{
	ASSERT_EQ(0, panel_unbind(self->p));
	for (unsigned int offset = 0; offset < SIM_GPIO_LINES; offset++) {
		if (!(self->wired & 1U << offset))
			continue;
		ASSERT_EQ(0, claim(self->chip, offset));
		EXPECT_EQ(-EBUSY, panel_bind(self->p));
		EXPECT_EQ(1U << offset, used_lines(self->chip));
		gpiod_line_release(gpiod_chip_get_line(self->chip, offset));
	}

	ASSERT_EQ(0, panel_bind(self->p));
	ASSERT_EQ(0, panel_print(self->p, "back"));
	EXPECT_DISPLAY(self->p, "back");
}

TEST_HARNESS_MAIN
