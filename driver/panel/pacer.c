// SPDX-License-Identifier: GPL-2.0
/*
 * Bytes as pulses on a bus, paced so that none finds the controller busy.
 *
 * A job is what one byte makes the controller do. It is waited for only when the
 * next is about to start, so the time spent between them counts.
 *
 * Each poll of the busy flag also compares the address counter, which shows whether
 * the controller is in step. It times the job too: a module that is still busy when
 * a timed wait would have ended gets longer waits.
 *
 * After a failure every call does nothing, until textlcd_pacer_finish() reports
 * it. Callers can thus write a sequence as the datasheet does.
 */

#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/math64.h>

#include "panel/pacer.h"

#define CREATE_TRACE_POINTS
#include "panel/trace.h"

/* tADD: the counter moves 1.5 oscillator periods after the busy flag falls. */
#define TADD_HALF_PERIODS	3

/* A flag that stays high for twice the job's longest time is stuck. */
#define STUCK_FACTOR		2

#define NIBBLE_BITS		4

/*
 * Some modules take 4.5 ms for Clear and Home where the datasheet gives 1.5, and some
 * run at 140 kHz. Scaled to the default oscillator, this covers one that does both.
 */
#define SLOW_CLEAR_US		3800

/*
 * On any oscillator: those 4.5 ms, the 4.1 ms after the first function set of
 * "Initializing by Instruction", and the timer tick that the in-tree driver waits.
 */
#define LEAST_CLEAR_NS		max_t(u32, 5 * NSEC_PER_MSEC, TICK_NSEC + 200 * NSEC_PER_USEC)

/* How long @us of the datasheet last on an oscillator of @hz. */
static u32 pacer_scaled_ns(const struct textlcd_pacer *pacer, u32 us, u32 hz)
{
	u64 product = mul_u32_u32(us * NSEC_PER_USEC, pacer->config->controller->nominal_hz);

	return DIV_ROUND_UP_ULL(product, hz);
}

/* How long a job takes on an oscillator of @hz. */
static u32 pacer_job_ns(const struct textlcd_pacer *pacer, enum textlcd_job job, u32 hz)
{
	const struct textlcd_controller *controller = pacer->config->controller;

	return max_t(u32, pacer_scaled_ns(pacer, controller->busy_us[job], hz),
		     controller->least_us[job] * NSEC_PER_USEC);
}

static u32 pacer_nominal_ns(const struct textlcd_pacer *pacer, enum textlcd_job job)
{
	const struct textlcd_controller *controller = pacer->config->controller;

	return max(controller->busy_us[job], controller->least_us[job]) * NSEC_PER_USEC;
}

static void pacer_set_waits(const struct textlcd_pacer *pacer, struct textlcd_waits *waits, u32 hz)
{
	u32 slow_clear_ns = pacer_scaled_ns(pacer, SLOW_CLEAR_US, pacer->oscillator_hz);
	/* Most controllers take as long for an instruction as for a character. */
	u32 short_ns = pacer_job_ns(pacer, TEXTLCD_JOB_RAM, hz);
	enum textlcd_job job;

	slow_clear_ns = max_t(u32, slow_clear_ns, LEAST_CLEAR_NS);
	waits->hz = hz;
	waits->half_period_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, hz);
	for (job = 0; job < TEXTLCD_JOB_UNKNOWN; job++)
		waits->job_ns[job] = max(pacer_job_ns(pacer, job, hz),
					 job >= TEXTLCD_JOB_HOME ? slow_clear_ns : short_ns);
	waits->job_ns[TEXTLCD_JOB_UNKNOWN] = waits->job_ns[TEXTLCD_JOB_CLEAR];
}

static const struct textlcd_waits *pacer_waits(const struct textlcd_pacer *pacer)
{
	return pacer->pace == TEXTLCD_PACE_CAUTIOUS ? &pacer->cautious : &pacer->timed;
}

/* Learn anew how the busy flag behaves. */
void textlcd_pacer_forget_flag(struct textlcd_pacer *pacer)
{
	const struct textlcd_controller *controller = pacer->config->controller;
	enum textlcd_job job;

	for (job = 0; job < TEXTLCD_JOB_COUNT; job++)
		pacer->first_poll_ns[job] = pacer_nominal_ns(pacer, job);
	pacer->flag_delay_ns = controller->flag_delay_us * NSEC_PER_USEC;
	pacer->flag_known = !controller->any_clone;
	pacer->lone_busy_nibble = false;
}

/* This sends nothing. It may be called again, to use another @tuning. */
void textlcd_pacer_init(struct textlcd_pacer *pacer, struct textlcd_bus *bus,
			const struct textlcd_config *config, const struct textlcd_tuning *tuning)
{
	*pacer = (struct textlcd_pacer){
		.config = config,
		.bus = bus,
		.pace = TEXTLCD_PACE_CAUTIOUS,
		.oscillator_hz = tuning->oscillator_hz,
		.poll_cost_ns = NSEC_PER_SEC,
	};
	pacer_set_waits(pacer, &pacer->cautious, TEXTLCD_MIN_OSCILLATOR_HZ);
	pacer_set_waits(pacer, &pacer->timed, pacer->oscillator_hz);
	textlcd_pacer_forget_flag(pacer);
	bus->edge_ns = tuning->edge_ns;
}

static void pacer_fail(struct textlcd_pacer *pacer, enum textlcd_fault fault)
{
	if (!pacer->fault)
		pacer->fault = fault;
}

/* Note an error of the bus. Returns what the bus did, or 0 for an error. */
static u8 pacer_check(struct textlcd_pacer *pacer, int ret)
{
	if (ret < 0)
		pacer_fail(pacer, TEXTLCD_FAULT_BUS);
	return max(ret, 0);
}

/* Returns a time no earlier than the last latch. */
static ktime_t pacer_flush(struct textlcd_pacer *pacer)
{
	if (!pacer->fault)
		pacer_check(pacer, pacer->bus->ops->flush(pacer->bus));
	return pacer->bus->pulse_end;
}

/* Send the top @bits of @byte, in one pulse or two. */
static void pacer_write_bits(struct textlcd_pacer *pacer, u8 chip, bool ram, u8 byte,
			     unsigned int bits, u32 after_ns)
{
	struct textlcd_pulse pulse = { .chip = chip, .ram = ram, .after_ns = after_ns };
	struct textlcd_bus *bus = pacer->bus;

	if (pacer->fault)
		return;

	trace_textlcd_transfer(bus->dev, chip, false, ram, byte >> (BITS_PER_BYTE - bits), bits);
	for (; bits && !pacer->fault; bits -= bus->width) {
		pacer_check(pacer, bus->ops->write(bus, &pulse,
						   byte >> (BITS_PER_BYTE - bus->width)));
		byte <<= bus->width;
		pulse.after_ns = 0;
	}
}

static u8 pacer_read_byte(struct textlcd_pacer *pacer, u8 chip, bool ram, u32 after_ns)
{
	struct textlcd_pulse pulse = { .chip = chip, .ram = ram, .after_ns = after_ns };
	struct textlcd_bus *bus = pacer->bus;
	int shift = BITS_PER_BYTE - bus->width;
	u8 byte = 0;

	for (; shift >= 0 && !pacer->fault; shift -= bus->width) {
		byte |= pacer_check(pacer, bus->ops->read(bus, &pulse)) << shift;
		pulse.after_ns = 0;
		if (!ram && pacer->lone_busy_nibble && byte & HD44780_STATUS_BUSY)
			break;
	}
	if (pacer->fault)
		return byte;

	if (ram)
		trace_textlcd_transfer(bus->dev, chip, true, true, byte, BITS_PER_BYTE);
	else
		trace_textlcd_status(bus->dev, chip, byte);
	return byte;
}

/* The bits of the address counter in @status that are not those of @address. */
static u8 pacer_wrong_bits(u8 status, u8 address)
{
	u8 counter_bits = address & HD44780_DDRAM ? HD44780_DDRAM - 1 : HD44780_CGRAM - 1;

	return address == TEXTLCD_UNKNOWN ? 0 : (status ^ address) & counter_bits;
}

/* Where the bus is slow to turn round, asking takes longer than waiting. */
bool textlcd_pacer_polling_pays(const struct textlcd_pacer *pacer, enum textlcd_job job)
{
	return max(pacer_nominal_ns(pacer, job), pacer->flag_delay_ns) + pacer->poll_cost_ns <
	       pacer->timed.job_ns[job];
}

/* The job was still running after @busy_ns, and over after @done_ns. */
static void pacer_note_duration(struct textlcd_pacer *pacer, u32 busy_ns, u32 done_ns)
{
	u32 allowed_ns = pacer_job_ns(pacer, pacer->job, pacer->timed.hz);
	u32 hz;

	/* Sleep through the job: aim for about one first poll in 33 to be early. */
	pacer->first_poll_ns[pacer->job] = busy_ns + busy_ns / 32;

	/* The polls are a 32nd apart, and an oscillator drifts: hence the margins. */
	if (busy_ns < allowed_ns - allowed_ns / 16)
		return;
	hz = div_u64(mul_u32_u32(allowed_ns, pacer->timed.hz), done_ns + done_ns / 16);
	hz = clamp_t(u32, hz, TEXTLCD_MIN_OSCILLATOR_HZ, pacer->timed.hz);
	pacer_set_waits(pacer, &pacer->timed, hz);
}

static u32 pacer_ns_since(const struct textlcd_pacer *pacer, ktime_t start)
{
	return min_t(s64, ktime_sub(pacer->bus->pulse_end, start), NSEC_PER_SEC);
}

static void pacer_poll_until_ready(struct textlcd_pacer *pacer, ktime_t latched)
{
	u32 *first_ns = &pacer->first_poll_ns[pacer->job];
	u32 stuck_ns = STUCK_FACTOR * pacer->cautious.job_ns[pacer->job];
	u32 due_ns = max(min(*first_ns, pacer->timed.job_ns[pacer->job]), pacer->flag_delay_ns);
	u32 now_ns = pacer_ns_since(pacer, latched), busy_ns = 0;
	u8 status;

	for (;;) {
		status = pacer_read_byte(pacer, pacer->chip, false, due_ns - min(due_ns, now_ns));
		now_ns = pacer_ns_since(pacer, latched);
		if (!(status & HD44780_STATUS_BUSY) || pacer->fault)
			break;
		if (due_ns >= stuck_ns) {
			pacer_fail(pacer, TEXTLCD_FAULT_BUSY);
			return;
		}
		busy_ns = due_ns;
		due_ns = max(now_ns, due_ns + due_ns / 32);
	}

	/* The counter moves tADD after the flag falls, perhaps in the middle of this read. */
	if (pacer_wrong_bits(status, pacer->address[pacer->chip]) &
	    pacer_wrong_bits(status, pacer->address_before))
		pacer_fail(pacer, TEXTLCD_FAULT_STEP);
	else if (busy_ns)
		pacer_note_duration(pacer, busy_ns, now_ns);
	else
		*first_ns = due_ns - due_ns / 1024;
}

/* Returns how long after the last pulse the next job may start. */
static u32 pacer_end_job(struct textlcd_pacer *pacer, bool may_poll)
{
	u32 wait_ns = 0;

	if (!pacer->busy || pacer->fault)
		return 0;

	pacer->busy = false;
	if (may_poll && pacer->pace == TEXTLCD_PACE_POLLED && pacer->job != TEXTLCD_JOB_UNKNOWN &&
	    textlcd_pacer_polling_pays(pacer, pacer->job))
		pacer_poll_until_ready(pacer, pacer_flush(pacer));
	else
		wait_ns = pacer_waits(pacer)->job_ns[pacer->job];
	if (pacer->config->controller->latch_gap)
		wait_ns += pacer_waits(pacer)->half_period_ns;
	return wait_ns;
}

static void pacer_begin_job(struct textlcd_pacer *pacer, u8 chip, enum textlcd_job job, u8 address)
{
	pacer->busy = true;
	pacer->job = job;
	pacer->chip = chip;
	pacer->address_before = pacer->address[chip];
	pacer->address[chip] = address;
}

/* Wait before the next byte as if @job had begun with the last pulse, or a longer one had. */
void textlcd_pacer_assume_job(struct textlcd_pacer *pacer, enum textlcd_job job)
{
	pacer_begin_job(pacer, 0, pacer->busy ? max(job, pacer->job) : job, TEXTLCD_UNKNOWN);
}

/*
 * Lower E, which ends a read on an expander that has just got its power. On a
 * readable bus the module's speed is unknown after this, until textlcd_pacer_measure().
 */
void textlcd_pacer_reset_bus(struct textlcd_pacer *pacer)
{
	if (!pacer->fault)
		pacer_check(pacer, pacer->bus->ops->reset(pacer->bus));
	pacer_set_waits(pacer, &pacer->timed, pacer->oscillator_hz);
	pacer->pace = pacer->config->readable ? TEXTLCD_PACE_CAUTIOUS : TEXTLCD_PACE_TIMED;
	textlcd_pacer_assume_job(pacer, TEXTLCD_JOB_RAM);
}

void textlcd_pacer_write(struct textlcd_pacer *pacer, const struct textlcd_transfer *transfer,
			 enum textlcd_job job)
{
	pacer_write_bits(pacer, transfer->chip, transfer->ram, transfer->byte, BITS_PER_BYTE,
			 pacer_end_job(pacer, true));
	pacer_begin_job(pacer, transfer->chip, job, transfer->address);
}

/*
 * Send as much of the top of @byte as one pulse carries, to a controller in any
 * state. @job is the longest that the pulse can start.
 */
void textlcd_pacer_pulse(struct textlcd_pacer *pacer, u8 chip, u8 byte, enum textlcd_job job)
{
	pacer_write_bits(pacer, chip, false, byte, pacer->bus->width, pacer_end_job(pacer, false));
	pacer_begin_job(pacer, chip, job, TEXTLCD_UNKNOWN);
}

/* Let @ms pass after what has been written. */
void textlcd_pacer_pause(struct textlcd_pacer *pacer, unsigned int ms)
{
	ktime_t latched = pacer_flush(pacer);

	if (ms && !pacer->fault)
		textlcd_bus_wait(pacer->bus, latched, ms * NSEC_PER_MSEC);
}

/*
 * Just after a Home the controller is certain to be busy. An ST7066U does not
 * say so for 80 us, and a Noritake VFD repeats the high nibble while it does.
 */
static void pacer_learn_flag(struct textlcd_pacer *pacer, ktime_t latched)
{
	u8 status = pacer_read_byte(pacer, pacer->chip, false, 0);
	u32 read_ns = pacer_ns_since(pacer, latched);

	if (pacer->fault)
		return;

	/* A read that came too late to tell is tried again with the next Home. */
	pacer->flag_known = read_ns < pacer->flag_delay_ns;
	if (!(status & HD44780_STATUS_BUSY))
		return;
	if (pacer->flag_known)
		pacer->flag_delay_ns = read_ns;
	if (status >> NIBBLE_BITS == (status & 0x0f) &&
	    pacer_read_byte(pacer, pacer->chip, false, 0) == status &&
	    pacer_read_byte(pacer, pacer->chip, false, 0) == status)
		pacer->lone_busy_nibble = true;
}

/**
 * textlcd_pacer_measure() - time the job that has just been written
 * @pacer: on a readable bus, with a controller that is known to be in step
 *
 * The next job still comes no sooner than a timed one would, so a wrong reading
 * does no harm.
 */
void textlcd_pacer_measure(struct textlcd_pacer *pacer)
{
	u32 *first_ns = &pacer->first_poll_ns[pacer->job];
	ktime_t latched = pacer_flush(pacer);

	/* Only a poll that finds it busy can tell that it is slower than is assumed. */
	*first_ns = min(*first_ns, pacer_job_ns(pacer, pacer->job, pacer->timed.hz));
	if (pacer->job == TEXTLCD_JOB_HOME && !pacer->flag_known)
		pacer_learn_flag(pacer, latched);
	pacer_poll_until_ready(pacer, latched);
	textlcd_bus_wait(pacer->bus, latched, pacer->timed.job_ns[pacer->job]);
	textlcd_bus_wait(pacer->bus, pacer->bus->pulse_end, pacer->cautious.half_period_ns);
	/* A failure leaves the job to be waited for by the clock. */
	pacer->busy = pacer->fault;
}

/* Returns how long after the last pulse the counter has moved and the next byte is fetched. */
static u32 pacer_end_job_and_count(struct textlcd_pacer *pacer)
{
	return pacer_end_job(pacer, false) + TADD_HALF_PERIODS * pacer_waits(pacer)->half_period_ns;
}

/* Only a refresh reads the RAM, and it is in no hurry. So this spends no CPU time on polls. */
u8 textlcd_pacer_read_ram(struct textlcd_pacer *pacer, u8 chip)
{
	u8 byte = pacer_read_byte(pacer, chip, true, pacer_end_job_and_count(pacer));

	pacer_begin_job(pacer, chip, TEXTLCD_JOB_RAM, TEXTLCD_UNKNOWN);
	return byte;
}

/* Read the status once, when the last job must be over, and time the read. */
u8 textlcd_pacer_read_status(struct textlcd_pacer *pacer, u8 chip)
{
	u32 after_ns = max(pacer_end_job_and_count(pacer), pacer->flag_delay_ns);
	ktime_t start;
	u8 status;

	textlcd_bus_wait(pacer->bus, pacer_flush(pacer), after_ns);
	start = ktime_get();
	status = pacer_read_byte(pacer, chip, false, 0);
	if (!pacer->fault)
		pacer->poll_cost_ns = min_t(s64, pacer->poll_cost_ns,
					    ktime_sub(ktime_get(), start));

	/* If R/W is tied to ground, that read was an instruction. */
	if (status & HD44780_STATUS_BUSY || pacer_wrong_bits(status, pacer->address[chip]))
		pacer_begin_job(pacer, chip, TEXTLCD_JOB_INSTRUCTION, TEXTLCD_UNKNOWN);
	return status;
}

/* Fail unless the controller is idle, with its counter where the transfers should leave it. */
void textlcd_pacer_expect_address(struct textlcd_pacer *pacer, u8 chip)
{
	u8 address = pacer->address[chip];
	u8 status = textlcd_pacer_read_status(pacer, chip);

	if (status & HD44780_STATUS_BUSY || pacer_wrong_bits(status, address))
		pacer_fail(pacer, TEXTLCD_FAULT_STEP);
}

/* This is tried even after a failure, so that the bus knows the level to restore. */
void textlcd_pacer_light(struct textlcd_pacer *pacer, u32 color)
{
	pacer_check(pacer, pacer->bus->ops->light(pacer->bus, color));
}

/* Complete a run of calls, and return the first fault that it met. */
enum textlcd_fault textlcd_pacer_finish(struct textlcd_pacer *pacer)
{
	enum textlcd_fault fault;

	pacer_check(pacer, pacer->bus->ops->flush(pacer->bus));
	fault = pacer->fault;
	pacer->fault = TEXTLCD_FAULT_NONE;
	/* A controller that is out of step can take any byte for a Clear. */
	if (fault)
		textlcd_pacer_assume_job(pacer, TEXTLCD_JOB_UNKNOWN);
	return fault;
}
