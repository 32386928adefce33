/* SPDX-License-Identifier: GPL-2.0 */
/* The simulated controllers, with the figures of their datasheets. */
#ifndef TEXTLCD_SIM_MODELS_H
#define TEXTLCD_SIM_MODELS_H

#include <linux/types.h>

/* In any order, but the first is the default. */
enum sim_model {
	SIM_HD44780U, SIM_KS0066, SIM_ST7066U, SIM_WS0010, SIM_AIP31068, SIM_ST7032I, SIM_US2066,
	SIM_MODELS
};

/* In ns. All are minimums for the host. */
struct sim_bus_timing {
	__u32 cycle, pulse_width;			/* tcycE, PWEH */
	__u32 address_setup, address_hold;		/* tAS, tAH */
	__u32 data_setup, data_hold, data_delay;	/* tDSW, tH, tDDR */
};

struct sim_datasheet {
	const char *name;
	const char *compatible;		/* that a node may put in front of its board's */
	struct sim_bus_timing at_5v, at_3v;
	__u32 instruction_us, ram_access_us, clear_us;	/* at 270 kHz */
	__u32 power_on_ms;
	__u8 busy_gap;			/* see SIM_BUSY_GAP */
	__u8 slow_flag;		/* see SIM_EARLY_POLL */
	__u8 speaks_i2c;
};

#define SIM_HITACHI_TIMING							\
	.at_5v = { .cycle = 500, .pulse_width = 230, .address_setup = 40,	\
		   .address_hold = 10, .data_setup = 80, .data_hold = 10,	\
		   .data_delay = 160 },						\
	.at_3v = { .cycle = 1000, .pulse_width = 450, .address_setup = 60,	\
		   .address_hold = 20, .data_setup = 195, .data_hold = 10,	\
		   .data_delay = 360 }

#define SIM_WINSTAR_TIMING								\
	{ .cycle = 500, .pulse_width = 250, .address_setup = 20, .address_hold = 0,	\
	  .data_setup = 40, .data_hold = 20, .data_delay = 180 }

static inline const struct sim_datasheet *sim_datasheet(enum sim_model model)
{
	static const struct sim_datasheet sheets[SIM_MODELS] = {
		[SIM_HD44780U] = {
			.name = "hd44780u", SIM_HITACHI_TIMING,
			.instruction_us = 37, .ram_access_us = 37, .clear_us = 1520,
			.power_on_ms = 40,
		},
		[SIM_KS0066] = {
			.name = "ks0066", .compatible = "samsung,ks0066", SIM_HITACHI_TIMING,
			.instruction_us = 39, .ram_access_us = 43, .clear_us = 1530,
			.power_on_ms = 40, .busy_gap = 1,
		},
		[SIM_ST7066U] = {
			.name = "st7066u", .compatible = "sitronix,st7066u",
			.at_5v = { .cycle = 1200, .pulse_width = 140, .address_setup = 0,
				   .address_hold = 10, .data_setup = 40, .data_hold = 10,
				   .data_delay = 100 },
			.at_3v = { .cycle = 1200, .pulse_width = 480, .address_setup = 0,
				   .address_hold = 10, .data_setup = 80, .data_hold = 10,
				   .data_delay = 320 },
			.instruction_us = 37, .ram_access_us = 37, .clear_us = 1520,
			.power_on_ms = 40, .slow_flag = 1,
		},
		/* Its sheet lists the other times as 0. controller.c has what users find. */
		[SIM_WS0010] = {
			.name = "ws0010", .compatible = "winstar,ws0010",
			.at_5v = SIM_WINSTAR_TIMING, .at_3v = SIM_WINSTAR_TIMING,
			.clear_us = 6200, .power_on_ms = 500,
		},
		[SIM_AIP31068] = {
			.name = "aip31068", .speaks_i2c = 1, .power_on_ms = 30,
			.instruction_us = 39, .ram_access_us = 43, .clear_us = 1530,
		},
		/* These make 26.3 and 1080 at its own 380 kHz. */
		[SIM_ST7032I] = {
			.name = "st7032i", .speaks_i2c = 1, .power_on_ms = 40,
			.instruction_us = 37, .ram_access_us = 37, .clear_us = 1520,
		},
		/* Its sheet gives no execution times. These and the 1 ms are assumed. */
		[SIM_US2066] = {
			.name = "us2066", .speaks_i2c = 1, .power_on_ms = 1,
			.instruction_us = 37, .ram_access_us = 37, .clear_us = 1520,
		},
	};

	return &sheets[model];
}

#endif
