/* SPDX-License-Identifier: GPL-2.0 */
/* Sending bytes to a controller (pacer.c), and the sequences that all share (protocol.c). */
#ifndef TEXTLCD_PACER_H
#define TEXTLCD_PACER_H

#include "panel/panel.h"

/* In the steps of textlcd_protocol_set_all(): this byte is sent with RS high. */
#define TEXTLCD_DATA	0x100

/* What can be found wrong with a module. */
enum textlcd_fault {
	TEXTLCD_FAULT_NONE,
	TEXTLCD_FAULT_TEXT,	/* a cell read back wrong */
	TEXTLCD_FAULT_GLYPH,	/* a row of a glyph read back wrong */
	TEXTLCD_FAULT_STEP,	/* the address counter was not where it should be */
	TEXTLCD_FAULT_BUSY,	/* the busy flag stayed high */
	TEXTLCD_FAULT_RESET,	/* the controller has lost its settings, and needs a start */
	TEXTLCD_FAULT_SILENT,	/* nothing answers on the data lines */
	TEXTLCD_FAULT_BUS,	/* an I2C adapter or a GPIO chip gave an error */
};

/* How the end of a job is waited for. */
enum textlcd_pace {
	TEXTLCD_PACE_CAUTIOUS,	/* by the clock, for the slowest oscillator of all */
	TEXTLCD_PACE_TIMED,	/* by the clock, for the declared one or a slower measured one */
	TEXTLCD_PACE_POLLED,	/* the same, but by the busy flag where that is quicker */
};

/**
 * struct textlcd_waits - how long a controller may take on one oscillator
 * @hz: that oscillator
 * @half_period_ns: half of its period
 * @job_ns: the time for each job
 */
struct textlcd_waits {
	u32 hz;
	u32 half_period_ns;
	u32 job_ns[TEXTLCD_JOB_COUNT];
};

/**
 * struct textlcd_pacer - sends bytes to the one or two controllers of a module, never too soon
 * @config: the module
 * @bus: its wiring
 * @pace: how jobs are waited for; callers set it
 * @fault: the first failure since textlcd_pacer_finish()
 * @oscillator_hz: the slowest oscillator that the user has declared
 * @cautious: the waits of %TEXTLCD_PACE_CAUTIOUS
 * @timed: the waits of the other two paces
 * @first_poll_ns: how long each job has lately taken, less the time to wake up
 * @poll_cost_ns: least time that reading the status has been seen to take
 * @flag_delay_ns: from a write until the busy flag can be believed
 * @flag_known: @flag_delay_ns is this module's own, not a guess
 * @lone_busy_nibble: a status read that says busy ends after one pulse
 * @busy: a job may still be running
 * @job: which job that is
 * @chip: which controller it runs on
 * @address_before: that controller's address counter before the job
 * @address: each controller's address counter after its last job, or %TEXTLCD_UNKNOWN
 */
struct textlcd_pacer {
	const struct textlcd_config *config;
	struct textlcd_bus *bus;
	enum textlcd_pace pace;
	enum textlcd_fault fault;

	u32 oscillator_hz;
	struct textlcd_waits cautious;
	struct textlcd_waits timed;
	u32 first_poll_ns[TEXTLCD_JOB_COUNT];
	u32 poll_cost_ns;
	u32 flag_delay_ns;
	bool flag_known;
	bool lone_busy_nibble;

	bool busy;
	enum textlcd_job job;
	u8 chip;
	u8 address_before;
	u8 address[TEXTLCD_MAX_CHIPS];
};

void textlcd_pacer_init(struct textlcd_pacer *pacer, struct textlcd_bus *bus,
			const struct textlcd_config *config, const struct textlcd_tuning *tuning);
void textlcd_pacer_forget_flag(struct textlcd_pacer *pacer);
void textlcd_pacer_reset_bus(struct textlcd_pacer *pacer);
void textlcd_pacer_assume_job(struct textlcd_pacer *pacer, enum textlcd_job job);
void textlcd_pacer_write(struct textlcd_pacer *pacer, const struct textlcd_transfer *transfer,
			 enum textlcd_job job);
void textlcd_pacer_pulse(struct textlcd_pacer *pacer, u8 chip, u8 byte, enum textlcd_job job);
void textlcd_pacer_pause(struct textlcd_pacer *pacer, unsigned int ms);
void textlcd_pacer_measure(struct textlcd_pacer *pacer);
u8 textlcd_pacer_read_ram(struct textlcd_pacer *pacer, u8 chip);
u8 textlcd_pacer_read_status(struct textlcd_pacer *pacer, u8 chip);
void textlcd_pacer_expect_address(struct textlcd_pacer *pacer, u8 chip);
void textlcd_pacer_light(struct textlcd_pacer *pacer, u32 color);
bool textlcd_pacer_polling_pays(const struct textlcd_pacer *pacer, enum textlcd_job job);
enum textlcd_fault textlcd_pacer_finish(struct textlcd_pacer *pacer);

void textlcd_protocol_send(struct textlcd_pacer *pacer, const struct textlcd_transfer *transfer);
void textlcd_protocol_instruct(struct textlcd_pacer *pacer, u8 chip, u8 byte);
void textlcd_protocol_set(struct textlcd_pacer *pacer, u8 chip, u16 step);
void textlcd_protocol_set_all(struct textlcd_pacer *pacer, u8 chip, const u16 *steps, size_t count);
void textlcd_protocol_hide_cursor(struct textlcd_pacer *pacer, u8 chip,
				  const struct textlcd_modes *modes);
void textlcd_protocol_start(struct textlcd_pacer *pacer, u8 chip,
			    const struct textlcd_modes *modes);
void textlcd_protocol_home(struct textlcd_pacer *pacer, u8 chip, bool measure);
void textlcd_protocol_read_ram(struct textlcd_pacer *pacer, u8 chip, u8 address, u8 *bytes,
			       unsigned int count);
void textlcd_protocol_probe(struct textlcd_pacer *pacer, u8 chip);
bool textlcd_protocol_check(struct textlcd_pacer *pacer, u8 chip);
bool textlcd_protocol_is_silent(struct textlcd_pacer *pacer, u8 chip);
bool textlcd_protocol_was_reset(struct textlcd_pacer *pacer, u8 chip);

#endif
