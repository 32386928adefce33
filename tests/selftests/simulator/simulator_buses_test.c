// SPDX-License-Identifier: GPL-2.0
/* The simulator's GPIO chips and I2C adapters behave like the parts they stand for. */

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <time.h>

#include "lib/expect.h"
#include "lib/pins.h"

/* Enough that the writes in question share a bunch at least once. */
#define TRIES	20
/* It holds writes for longer than a system call takes on any kernel. */
#define SLOW_PI5	.wiring = WIRED_PI5, .posted_hold_us = 5000, .warm = true

PINS_FIXTURE(bus);

static uint64_t cpu_ns(void)
{
	struct timespec spent;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &spent);
	return spent.tv_sec * 1000000000ULL + spent.tv_nsec;
}

TEST_F(bus, posted_writes_arrive_bunched_unless_a_read_follows_each)
{
	struct panel *p = PINS_PLUG(SLOW_PI5);

	/* Status reads, since they need no wait between them. */
	pins_drive_data(false);
	pins_set(PIN_RW);
	pins_get(PIN_RW);
	for (int i = 0; i < 2 * TRIES; i++) {
		pins_set(PIN_RW | (i % 2 ? 0 : PIN_E));
		pins_get(PIN_E);
	}
	EXPECT_EQ(TRIES, panel_counts(p).pulses);
	EXPECT_NO_VIOLATION(p);

	for (int i = 0; i < 2 * TRIES; i++)
		pins_set(PIN_RW | (i % 2 ? 0 : PIN_E));
	sleep_ms(5);
	EXPECT_EQ(2 * TRIES, panel_counts(p).pulses);
	EXPECT_TRUE(panel_take_violations(p) & 1 << SIM_PULSE_WIDTH);
}

TEST_F(bus, a_read_that_flushes_e_comes_too_soon_for_the_data)
{
	struct panel *p = PINS_PLUG(SLOW_PI5, .low_voltage = true);

	pins_drive_data(false);
	pins_set(PIN_RW);
	pins_get(PIN_RW);
	pins_set(PIN_RW | PIN_E);
	pins_get(PIN_E);
	EXPECT_EQ(0x00, pins_get(0xf0));
	EXPECT_NO_VIOLATION(p);

	for (int i = 0; i < TRIES; i++) {
		pins_set(PIN_RW);
		pins_get(PIN_E);
		pins_set(PIN_RW | PIN_E);
		pins_get(0xf0);
	}
	EXPECT_ONLY(p, SIM_DATA_DELAY);
}

TEST_F(bus, a_pi_5_is_slow_to_turn_the_bus_round)
{
	uint64_t start;

	PINS_PLUG(.wiring = WIRED_PI5);
	start = now_ns();
	pins_drive_data(false);
	pins_drive_data(true);
	EXPECT_LT(43000, now_ns() - start);
}

TEST_F(bus, a_sleeping_chip_says_so)
{
	PINS_PLUG(.wiring = WIRED_SLEEPING_GPIO, .label = "pinctrl-bcm2711");
	EXPECT_NE(NULL, strstr(file_read("/sys/kernel/debug/gpio"), "pinctrl-bcm2711, can sleep"));
}

TEST_F(bus, a_pcf8574_powers_up_in_the_middle_of_a_read)
{
	struct panel *p = PORT_PLUG();

	EXPECT_EQ(PIN_RS | PIN_RW | PIN_E | PIN_LIGHT | 0xff, panel_state(p).levels);
	ASSERT_EQ(0, port_write(p, "\xef", 1));
	EXPECT_ONLY(p, SIM_CONTENTION);
	ASSERT_EQ(0, port_write(p, "\xe8", 1));
	EXPECT_ONLY(p, SIM_ADDRESS_HOLD);
	EXPECT_EQ(0xe8, port_read(p));

	PANEL_INJECT(p, SIM_RESET_EXPANDER);
	EXPECT_EQ(0x0f, port_read(p) & 0x0f);
}

TEST_F(bus, each_byte_lands_at_its_own_time_while_the_caller_sleeps)
{
	struct panel *p = PORT_PLUG(.i2c_hz = 400000);
	uint8_t bytes[2000] = { 0xfb, 0x00, 0x00, 0x04, 0x00, 0x41, 0x41, 0x45, 0x41 };
	const struct sim_change *seen;
	uint64_t start = now_ns(), spent = cpu_ns();

	ASSERT_EQ(0, port_write(p, bytes, sizeof(bytes)));
	EXPECT_LE(sizeof(bytes) * 22500, now_ns() - start);
	EXPECT_GT(sizeof(bytes) * 22500 / 2, cpu_ns() - spent);

	/* Display on, then a character four bytes later */
	ASSERT_EQ(2, panel_history(p, &seen));
	EXPECT_EQ(4 * 22500, seen[1].time_ns - seen[0].time_ns);
	EXPECT_EQ(1, panel_counts(p).i2c_messages);
	EXPECT_EQ(sizeof(bytes), panel_counts(p).i2c_bytes);
	EXPECT_EQ(sizeof(bytes), panel_counts(p).i2c_longest);
}

TEST_F(bus, a_pcf8574_can_stop_acknowledging_mid_message)
{
	struct panel *p = PORT_PLUG();
	int neighbour = port_open(p, SIM_NEIGHBOUR_ADDRESS);
	uint8_t byte;

	PANEL_INJECT(p, SIM_NO_ACK, .after_edges = 1);
	EXPECT_EQ(-EREMOTEIO, port_write(p, "\xfb\x00", 2));
	EXPECT_EQ(-ENXIO, port_write(p, "\x00", 1));
	EXPECT_EQ(1, read(neighbour, &byte, 1));
	EXPECT_EQ(SIM_NEIGHBOUR_BYTE, byte);
	close(neighbour);

	PANEL_INJECT(p, SIM_MEND);
	EXPECT_EQ(0xfb, port_read(p));
}

TEST_F(bus, a_client_that_keeps_the_i2c_bus_is_seen_to_hold_another_up)
{
	struct panel *p = PORT_PLUG();
	int neighbour = port_open(p, SIM_NEIGHBOUR_ADDRESS);
	uint8_t bytes[500] = {};
	struct i2c_msg message = {
		.addr = p->spec.i2c_address, .len = sizeof(bytes), .buf = bytes,
	};
	struct i2c_rdwr_ioctl_data both = { (struct i2c_msg[]){ message, message }, 2 };
	pid_t reader;

	/* Leave E low, so that the module takes no notice. */
	ASSERT_EQ(0, port_write(p, "\xfb\x00", 2));
	EXPECT_EQ(0, panel_counts(p).i2c_held_up);

	reader = child_fork();
	if (!reader) {
		while (panel_counts(p).i2c_messages < 2)
			sleep_ms(1);
		_exit(read(neighbour, bytes, 1) != 1);
	}
	EXPECT_EQ(2, ioctl(neighbour, I2C_RDWR, &both));
	EXPECT_EQ(0, child_wait(reader));
	EXPECT_EQ(2 * sizeof(bytes), panel_counts(p).i2c_held_up);
	close(neighbour);
}

TEST_F(bus, traffic_is_counted_by_address_and_a_stranger_answers)
{
	struct panel *p = PORT_PLUG(.strangers = { 0x20 });
	int stranger = port_open(p, 0x20), nobody = port_open(p, 0x21);
	struct sim_traffic traffic;
	uint8_t byte;

	EXPECT_EQ(0, write(stranger, "", 0));
	EXPECT_EQ(2, write(stranger, "ab", 2));
	EXPECT_EQ(1, read(stranger, &byte, 1));
	EXPECT_EQ('b', byte);
	traffic = panel_traffic(p, 0x20);
	EXPECT_TRUE(traffic.empty_writes == 1 && traffic.data_bytes == 2 && traffic.reads == 1);

	EXPECT_EQ(-1, write(nobody, "", 0));
	EXPECT_EQ(1, panel_traffic(p, 0x21).empty_writes);
	EXPECT_EQ(0, panel_counts(p).i2c_messages);
	close(stranger);
	close(nobody);
}

TEST_F(bus, an_adapter_can_limit_the_message_length)
{
	struct panel *p = PORT_PLUG(.max_message = 2);

	EXPECT_EQ(0, port_write(p, "\xfb\x00", 2));
	EXPECT_EQ(-EOPNOTSUPP, port_write(p, "\0\0\0", 3));
}

static int smbus_write(struct panel *p, unsigned int protocol, uint8_t command)
{
	union i2c_smbus_data data = { .block = { 2, 0x10, 0x20 } };
	struct i2c_smbus_ioctl_data request = { I2C_SMBUS_WRITE, command, protocol, &data };
	int fd = port_open(p, p->spec.i2c_address);
	int err = ioctl(fd, I2C_SMBUS, &request) ? -errno : 0;

	close(fd);
	return err;
}

TEST_F(bus, an_adapter_can_refuse_empty_writes)
{
	struct panel *p = PORT_PLUG(.no_empty_writes = true);

	EXPECT_EQ(-EOPNOTSUPP, smbus_write(p, I2C_SMBUS_QUICK, 0));
	EXPECT_EQ(0, smbus_write(p, I2C_SMBUS_BYTE, 0xfb));
	EXPECT_EQ(1, panel_counts(p).i2c_refused);
	EXPECT_EQ(1, panel_counts(p).i2c_messages);
}

TEST_F(bus, an_adapter_interrupts_as_it_is_told)
{
	static const struct { enum sim_interrupts kind; unsigned int length, count; } cases[] = {
		{ SIM_IRQ_NONE, 30, 1 },
		/* One to fill the FIFO, one for each refill, and one at the end */
		{ SIM_IRQ_BCM2835, 16, 2 }, { SIM_IRQ_BCM2835, 29, 3 }, { SIM_IRQ_BCM2835, 30, 4 },
		/* The address and the stop count too. */
		{ SIM_IRQ_EACH_BYTE, 30, 32 },
	};
	uint8_t bytes[30] = { 0xfb };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct panel *p = PORT_PLUG(.interrupts = cases[i].kind, .i2c_hz = 10000);

		ASSERT_EQ(0, port_write(p, bytes, cases[i].length));
		EXPECT_EQ(cases[i].count, panel_counts(p).i2c_interrupts);
	}
}

TEST_F(bus, a_chip_that_sets_one_line_at_a_time_lets_db7_follow_e)
{
	for (unsigned int single = 0; single <= 1; single++) {
		struct panel *p = PINS_PLUG(.warm = true, .one_line_at_a_time = single);

		pins_set(PIN_E | 0x80);
		EXPECT_EQ(single, panel_counts(p).late_data);
	}
}

TEST_F(bus, a_function_set_that_is_not_first_can_be_ignored)
{
	struct panel *p = PINS_PLUG(.warm = true, .eight_bit = true, .function_set_once = true);

	pins_command(0x0c);
	pins_command(0x38);
	EXPECT_EQ(1, panel_counts(p).before_function_set);
	EXPECT_EQ(0, panel_registers(p).two_lines);
	PANEL_INJECT(p, SIM_BROWN_OUT);
	pins_init();
	EXPECT_EQ(1, panel_counts(p).before_function_set);
	EXPECT_EQ(1, panel_registers(p).two_lines);
}

TEST_F(bus, an_smbus_adapter_takes_only_its_own_transfers)
{
	struct panel *p = PORT_PLUG(.adapter = SIM_I2C_SMBUS);

	EXPECT_EQ(-EOPNOTSUPP, port_write(p, "\xfb", 1));
	EXPECT_EQ(0, smbus_write(p, I2C_SMBUS_I2C_BLOCK_DATA, 0xfb));
	EXPECT_EQ(3, panel_counts(p).i2c_bytes);
	EXPECT_EQ(0x2f, panel_state(p).levels);

	EXPECT_EQ(0, smbus_write(p, I2C_SMBUS_QUICK, 0));
	EXPECT_EQ(1, panel_traffic(p, 0x27).empty_writes);

	p = PORT_PLUG(.adapter = SIM_I2C_SMBUS_BYTE);
	EXPECT_EQ(-EOPNOTSUPP, smbus_write(p, I2C_SMBUS_QUICK, 0));
	EXPECT_EQ(-EOPNOTSUPP, smbus_write(p, I2C_SMBUS_I2C_BLOCK_DATA, 0xfb));
	EXPECT_EQ(0, smbus_write(p, I2C_SMBUS_BYTE, 0xfb));
	EXPECT_EQ(1, panel_counts(p).i2c_bytes);
}

/* Adafruit's library: 3 3 3 2, 28, 0C, 06, 01; and then "H". 1 in the high digit is RS. */
TEST_F(bus, an_mcp23008_and_a_plate_start_as_adafruits_library_does)
{
	static const uint8_t nibbles[] = { 3, 3, 3, 2, 2, 8, 0, 0xc, 0, 6, 0, 1, 0x14, 0x18 };
	static const struct {
		enum panel_wiring wiring;
		const char *set_up;
		uint8_t gpio, light, rs, e, data[4];
	} boards[] = {
		{ WIRED_MCP23008, "\x00\x01\x00", 0x09, 0x80, 1, 2, { 3, 4, 5, 6 } },
		{ WIRED_PLATE, "\x00\x3f\x00", 0x13, 0x00, 7, 5, { 4, 3, 2, 1 } },
	};

	for (const typeof(*boards) *board = boards; board < boards + ARRAY_SIZE(boards); board++) {
		struct panel *p = PORT_PLUG(.wiring = board->wiring);

		EXPECT_EQ(0, panel_state(p).light);
		ASSERT_EQ(0, port_write(p, board->set_up, 3));
		for (size_t i = 0; i < 3 * ARRAY_SIZE(nibbles); i++) {
			uint8_t port = board->light | nibbles[i / 3] >> 4 << board->rs |
				       (i % 3 == 1) << board->e;

			for (int bit = 0; bit < 4; bit++)
				port |= (nibbles[i / 3] >> bit & 1) << board->data[bit];
			ASSERT_EQ(0, port_write(p, (uint8_t[]){ board->gpio, port }, 2));
			sleep_ms(3);
		}
		EXPECT_DISPLAY(p, "H");
		EXPECT_EQ(1, panel_state(p).light);
	}
}

/* The keys that read high in any of many looks, and in the high byte those that read low. */
static unsigned int key_levels(struct panel *p)
{
	unsigned int seen = 0;

	for (int i = 0; i < 24; i++) {
		uint8_t keys = port_write_read(p, "\x12", 1);

		seen |= (keys & 0x1f) | (~keys & 0x1f) << 8;
	}
	return seen;
}

TEST_F(bus, a_plates_keys_need_pull_ups_and_bounce)
{
	struct panel *p = PORT_PLUG(.wiring = WIRED_PLATE, .i2c_hz = 400000);

	EXPECT_EQ(0x1f1f, key_levels(p));
	ASSERT_EQ(0, port_write(p, "\x0c\x1f", 2));
	EXPECT_EQ(0x001f, key_levels(p));
	PANEL_INJECT(p, SIM_KEY, .at = SIM_UP, .value = 1);
	EXPECT_EQ(0x081f, key_levels(p));
	sleep_ms(5);
	EXPECT_EQ(0x0817, key_levels(p));
	ASSERT_EQ(0, port_write(p, "\x02\x1f", 2));
	EXPECT_EQ(0x1708, key_levels(p));
	ASSERT_EQ(0, port_write(p, "\x14\x08", 2) ?: port_write(p, "\x00\xf7", 2));
	EXPECT_ONLY(p, SIM_CONTENTION);
}

TEST_F(bus, a_dip_in_the_contrast_or_in_the_light_is_a_blink)
{
	struct panel *p = PORT_PLUG(.wiring = WIRED_ST7032I, .rows = 2);

	ASSERT_EQ(0, port_write(p, "\x00\x39\x14\x70\x56\x6c", 6));
	sleep_ms(200);
	ASSERT_EQ(0, port_write(p, "\x00\x0c\x71\x70", 4));
	EXPECT_EQ(2 * 3300 * (32 + 36) / 100, panel_state(p).drive);
	EXPECT_TRUE(panel_counts(p).contrast_changes == 2 && panel_counts(p).blinks == 1);

	p = PORT_PLUG(.wiring = WIRED_PLATE);
	ASSERT_EQ(0, port_write(p, "\x00\xbf", 2) ?: port_write(p, "\x00\xff", 2));
	EXPECT_TRUE(panel_counts(p).light_changes == 2 && panel_counts(p).blinks == 1);
}

TEST_F(bus, scrambles_and_upsets_reach_the_boards_registers)
{
	struct panel *plate = PORT_PLUG(.wiring = WIRED_PLATE);
	struct panel *oled = PORT_PLUG(.wiring = WIRED_US2066);
	unsigned int banks = 0, oled_sets = 0;

	for (int seed = 0; seed < 16; seed++) {
		PANEL_INJECT(plate, SIM_SCRAMBLE_CHIP, .value = seed);
		PANEL_INJECT(oled, SIM_SCRAMBLE, .value = seed);
		banks |= 1 << (panel_state(plate).chip[SIM_MCP_IOCON] >> 7);
		oled_sets |= 1 << panel_state(oled).controller[0].ext.oled_set;
	}
	EXPECT_EQ(3, banks);
	EXPECT_EQ(3, oled_sets);
	PANEL_INJECT(oled, SIM_SET_EXTENDED, .at = offsetof(struct sim_extended, contrast),
		     .value = 0x42);
	EXPECT_EQ(0x42, panel_state(oled).contrast);
}

TEST_HARNESS_MAIN
