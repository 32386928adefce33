// SPDX-License-Identifier: GPL-2.0
/* Every cell of every shape of module can be reached. */

#include "lib/expect.h"
#include "lib/scene.h"

FIXTURE(size) {};
FIXTURE_SETUP(size) {}
FIXTURE_TEARDOWN(size) { PANEL_TEARDOWN(); }

FIXTURE_VARIANT(size) {
	struct panel_spec spec;
};

FIXTURE_VARIANT_ADD(size, 1x1) { { .columns = 1, .rows = 1 } };
FIXTURE_VARIANT_ADD(size, 16x1) { { .columns = 16, .rows = 1 } };
FIXTURE_VARIANT_ADD(size, 16x1_split) { { .columns = 16, .rows = 1, .split_row = true } };
FIXTURE_VARIANT_ADD(size, 64x1) { { .columns = 64, .rows = 1 } };
FIXTURE_VARIANT_ADD(size, 16x2_in_a_buffer_of_20) {
	{ .columns = 16, .rows = 2, .row_stride = 20 }
};

FIXTURE_VARIANT_ADD(size, 40x2) { { .columns = 40, .rows = 2 } };
FIXTURE_VARIANT_ADD(size, 16x3) { { .columns = 16, .rows = 3 } };
FIXTURE_VARIANT_ADD(size, 16x4) { { .columns = 16, .rows = 4 } };
FIXTURE_VARIANT_ADD(size, 16x4_in_a_buffer_of_20) {
	{ .columns = 16, .rows = 4, .row_stride = 20 }
};

FIXTURE_VARIANT_ADD(size, 20x4) { { .columns = 20, .rows = 4 } };
FIXTURE_VARIANT_ADD(size, 20x4_that_does_not_home_on_clear) {
	{ .columns = 20, .rows = 4, .no_home_on_clear = true }
};

FIXTURE_VARIANT_ADD(size, 40x4) { { .columns = 40, .rows = 4 } };
FIXTURE_VARIANT_ADD(size, 20x4_oled) { { .columns = 20, .rows = 4, .model = SIM_WS0010 } };

TEST_F(size, is_filled_to_its_last_cell)
{
	struct panel *p = panel_plug(&variant->spec);
	char screen[SIM_MAX_ROWS * (SIM_MAX_COLUMNS + 1)], *end = screen;

	EXPECT_EQ(p->columns, panel_get_number(p, "columns"));
	EXPECT_EQ(p->rows, panel_get_number(p, "rows"));
	for (unsigned int row = 0; row <= SIM_MAX_ROWS; row++)
		EXPECT_EQ(row < p->rows, file_exists(format("%s/row%u", p->sysfs, row)));

	/* 43 is prime, so that no mistake in an address lands on the same letter. */
	for (unsigned int row = 0; row < p->rows; row++) {
		for (unsigned int column = 0; column < p->columns; column++)
			*end++ = '0' + (row * p->columns + column) % 43;
		*end++ = '\n';
	}
	end[-1] = '\0';
	EXPECT_AFTER(p, screen, screen);
	EXPECT_STREQ(format("%s\n", screen), panel_read(p));

	end[-2] = '#';
	EXPECT_AFTER(p, "\e[LC\e[Lx99y99;#dropped", screen);
	EXPECT_CURSOR(p, format("%u %u", p->columns - 1, p->rows - 1));
	/* With two controllers, each must have the glyph. */
	EXPECT_AFTER(p, "\fé\e[Ly9x0;é\e[H",
		     p->rows > 1 ? format("{é}%.*s{é}", p->rows - 1, "\n\n\n") : "{é}");
	EXPECT_CURSOR(p, "0 0");
}

TEST_HARNESS_MAIN
