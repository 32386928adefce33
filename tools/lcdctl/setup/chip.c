// SPDX-License-Identifier: GPL-2.0
/*
 * What the user tries may be a relay board, or another chip with the address of
 * a display. It is read first, and put back as it was if the try is undone.
 */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include "setup/setup.h"

/* An MCP23017 has 22 registers. With BANK set in IOCON, they are spread up to 0x1a. */
#define MCP_REGISTERS		22
#define MCP_ADDRESSES		0x1b
#define MCP_IOCON_BANKED	0x05
#define MCP_IOCON_BANKED_B	0x15
#define MCP_IOCON_UNBANKED	0x0a
#define MCP_IOCON_BANK		0x80

/* Numbers up to this one do not raise E on the usual backpack. */
#define LAST_ECHO		3

struct chip {
	const struct board *board;
	int bus, address;
	int port;			/* what a plain read gave */
	bool has_registers;
	int registers[MCP_ADDRESSES];	/* -1 for one that cannot be read */
};

/* An open adapter cannot be removed, so it is opened anew each time. */
static int open_chip(const struct chip *chip)
{
	int fd = open(format("/dev/i2c-%d", chip->bus), O_RDWR | O_CLOEXEC);

	if (fd >= 0 && ioctl(fd, I2C_SLAVE, (long)chip->address)) {
		close(fd);
		return -1;
	}
	return fd;
}

/* Returns the byte that was read or written, or -1. */
static int transfer(int fd, int direction, int size, int command, int value)
{
	union i2c_smbus_data data = { .byte = value };
	struct i2c_smbus_ioctl_data request = { direction, command, size, &data };

	return ioctl(fd, I2C_SMBUS, &request) ? -1 : data.byte;
}

#define read_port(fd)			transfer(fd, I2C_SMBUS_READ, I2C_SMBUS_BYTE, 0, 0)
#define write_port(fd, value)		transfer(fd, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE, value, 0)
#define read_register(fd, at)		transfer(fd, I2C_SMBUS_READ, I2C_SMBUS_BYTE_DATA, at, 0)
#define write_register(fd, at, byte)	transfer(fd, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE_DATA, at, byte)

static void put_registers_back(int fd, const int *registers)
{
	int iocon = registers[MCP_IOCON_BANKED];

	/* This clears BANK if it is set, and otherwise only switches interrupts off. */
	write_register(fd, MCP_IOCON_BANKED, 0);
	if (iocon > 0 && (iocon & MCP_IOCON_BANK) && iocon == registers[MCP_IOCON_BANKED_B])
		write_register(fd, MCP_IOCON_UNBANKED, iocon);

	/* Downwards, so levels come before directions. Twice, as writing GPIO changes OLAT. */
	for (int round = 0; round < 2; round++)
		for (int at = MCP_ADDRESSES - 1; at >= 0; at--)
			if (registers[at] >= 0 && read_register(fd, at) != registers[at])
				write_register(fd, at, registers[at]);
}

/*
 * A backpack powers up with all pins high, which makes its module drive the data
 * lines. What was read from those is the module's, and must not be written against it.
 */
static bool put_port_back(int fd, const struct chip *chip)
{
	int enable = 1 << chip->board->pins.enable, data = enable < 0x10 ? 0xf0 : 0x0f;
	int released = chip->port | data;

	if (read_port(fd) == chip->port)
		return true;
	if (chip->board->base == default_board && (chip->port & enable)) {
		bool high_without_e = write_port(fd, released & ~enable) >= 0 &&
				      (read_port(fd) & data) == data;

		write_port(fd, released);
		if (high_without_e && (read_port(fd) & data) != data)
			return true;
	}
	return write_port(fd, chip->port) >= 0;
}

static void put_back(const void *data)
{
	const struct chip *chip = data;
	int fd = chip->port < 0 ? -1 : open_chip(chip);
	bool done = fd >= 0 && (chip->has_registers || put_port_back(fd, chip));

	if (done && chip->has_registers)
		put_registers_back(fd, chip->registers);
	close(fd);
	if (!done)
		warnx("cannot put 0x%02x back as it was; %s", chip->address,
		      "if that chip is no display, switch its power off and on");
}

/* A PCF8574 gives the same byte again and again, and reads back a pin that is written high. */
static bool can_be_pcf8574(int fd, int port)
{
	unsigned char bytes[MCP_REGISTERS];
	bool follows;

	for (ssize_t count = read(fd, bytes, sizeof(bytes)); count > 1; count--)
		if (bytes[count - 1] != *bytes)
			return false;
	if (port)
		return true;

	/* Pin 0 is no backpack's E, so a module takes no notice of this. */
	follows = write_port(fd, 1) < 0 || read_port(fd) == 1;
	write_port(fd, 0);
	return follows;
}

/* Returns false for a PCF8574, which takes a register's number for its pins and reads it back. */
static bool read_registers(int fd, struct chip *chip)
{
	int echoes = 0;

	for (int at = 0; at < MCP_ADDRESSES; at++) {
		chip->registers[at] = read_register(fd, at);
		echoes += chip->registers[at] == at;
		if (at == LAST_ECHO && echoes > LAST_ECHO) {
			write_port(fd, chip->port);
			return false;
		}
	}
	chip->has_registers = true;
	return true;
}

/* Returns false if the chip answers as that of @board cannot. */
bool remember_chip(const struct board *board, int bus, int address)
{
	struct chip *chip = allocated(malloc(sizeof(*chip)));
	/* These share their address, and a read makes an AiP31068 hang. */
	bool readable = !board_among(board, "aip31068 st7032i"), fits = true;
	int fd;

	*chip = (struct chip){ board, bus, address, -1 };
	fd = readable ? open_chip(chip) : -1;
	if (fd >= 0)
		chip->port = read_port(fd);
	if (chip->port >= 0 && board_among(board, "pcf8574"))
		fits = can_be_pcf8574(fd, chip->port);
	if (chip->port >= 0 && board_among(board, "mcp23008 plate"))
		fits = read_registers(fd, chip);
	close(fd);

	if (!fits)
		warnx("the chip at 0x%02x is no %s, so it is not tried as one", address,
		      board_among(board, "pcf8574") ? "PCF8574" : "MCP230xx");
	else if (chip->port >= 0 || !readable)
		undo_later(put_back, chip);
	return fits;
}
