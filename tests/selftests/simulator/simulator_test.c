// SPDX-License-Identifier: GPL-2.0
/*
 * The simulated chips do what their datasheets say, each fault strikes, and each
 * check can fire. A row is a script of these steps; numbers are in hex.
 *
 *	*	the datasheet's start-up		+8	sleep for 8 ms
 *	0c	an instruction, and its wait		~02	one with no wait
 *	[ab]	data					!	the row's next fault
 *	^3 '1	one pulse, with RS low and high		(09 01)	an I2C message
 *	{09 01}	a message that must be refused
 *
 * And of these checks:
 *
 *	<ab>	the display, as a picture of scene.h	#ff00ff	the light
 *	?01 @61	a read of the status, and of RAM	%80	one pulse of the status
 *	$0a=02	a register of an I2C chip		.	no violation so far
 *	_2 3_	the cursor
 */

#include <ctype.h>

#include "lib/expect.h"
#include "lib/pins.h"
#include "lib/scene.h"

struct row {
	const char *rule;
	struct panel_spec spec;
	const char *script[3];
	struct sim_fault faults[4];
	unsigned int violations;	/* exactly these, by the end */
	unsigned int address;		/* of the messages, if not the display's */
};

#define FAULT(...)		{ .kind = __VA_ARGS__ }
#define UPSET(field, to)	FAULT(SIM_SET_REGISTER, .value = to, \
				      .at = offsetof(struct sim_registers, field))
#define BREAKS(kind)		.violations = 1 << (kind)

/* In slot 2. The top three bits of a row are not shown. */
#define HEART		"50 [\x20\x0a\x1f\x1f\x0e\x04\x40\x80] "
#define TALL_HEART	"{000a1f1f0e040000010203}"
#define BLANKS_17	"                 "

/* These run on four data lines and on eight. */
static const struct row instructions[] = {
	{ "the counter runs through both lines and round", .script = {
	  "* 92 [abcd] a7 [ef] e7 [gh] ?01",
	  "<h" BLANKS_17 "ab\nf\ncd" BLANKS_17 "e\n  " BLANKS_17 "g>" } },
	{ "entry mode steps backwards, and shifts", .script = {
	  "* 04 c0 [ab] <\na\n  " BLANKS_17 "b> 01 85 [c] 07 [de] <   cde>" } },
	{ "a shift moves each line in a ring, until Home", .script = {
	  "* [ab] 18 <b\n\n  " BLANKS_17 "a> 1c 1c < ab> 10 ?01 14 ?02 03 <ab> ?00" } },
	{ "display control hides the text and shows the cursor", .script = {
	  "* d4 [ab] _none_ 0a <> _none_ 0d <\n\n\nab> _2 3_" } },
	{ "one-line mode has 80 cells, and leaves the other line dark", .script = {
	  "* c0 [a] 20 <> cf [bc] 1c <bc>" } },
	{ "a glyph shows under both its codes", .script = {
	  "* " HEART "80 [\x02\x0a!] <{♥}{♥}!>" } },
	{ "the tall font has four glyphs, and needs one line", .script = {
	  "* " HEART "[\x01\x02\x03] 80 [\x02] 2c <{♥}>",
	  "24 [\x03] <" TALL_HEART TALL_HEART ">" } },
	{ "a read is wrong unless it follows an address or a read", .script = {
	  "* [abcd] 80 @61 @62 80 [x] @78 @63 7f [\x80] 7f @80 ?00" } },
};

#define WS0010	.model = SIM_WS0010

static const struct row modules[] = {
	{ "unwired data lines are pulled up", { .warm = true }, .script = { "^0 _0 0_" } },
	{ "reads and writes share the nibble phase", .script = { "* '4 %00 [b] <b>" } },
	{ "some give only the high nibble while busy",
	  { .high_nibble_while_busy = true, .clear_us = 8000, .no_home_on_clear = true },
	  .script = { "* 95 ~01 %90 %90 %90 +8 ?15" } },
	{ "a split row has its right half at 40", { .columns = 16, .rows = 1, .split_row = true },
	  .script = { "* [0123456789] c0 [ab] <01234567ab>" } },
	{ "the lower rows of a 16x4 start at 10 and 50", { .columns = 16 },
	  .script = { "* 90 [a] d0 [b] <\n\na\nb>" } },
	{ "some do not home on Clear", { .no_home_on_clear = true },
	  .script = { "* [ab] 01 [c] <  c>" } },
	{ "a WS0010 has long lines, a power switch and a graphic mode",
	  { WS0010, .eight_bit = true }, .script = {
	  "* a7 [a] ?28 08 13 0c <> 08 1f 0c <> 08 17 0c <\n\n  " BLANKS_17 "a>" } },
	{ "a WS0010 that is set up while it shows text swaps its rows",
	  { WS0010, .rows = 2, .eight_bit = true }, BREAKS(SIM_LIVE_CHANGE),
	  .script = { "* [top] 17 <\ntop> 08 38 0c <top>" } },
	{ "a WS0010 refuses a Home with bit 0 set", { WS0010 }, BREAKS(SIM_BAD_INSTRUCTION),
	  .script = { "* . 03" } },
	{ "and some fonts on four lines", { WS0010 }, BREAKS(SIM_BAD_INSTRUCTION),
	  .script = { "* 08 . 29" } },
	{ "a write while busy is dropped", BREAKS(SIM_WRITE_WHILE_BUSY),
	  .script = { "* ~02 [a] +2 [b] <b>" } },
	{ "so is a read of RAM", { .clear_us = 8000 }, BREAKS(SIM_READ_WHILE_BUSY),
	  .script = { "* ~02 @ +8 ?00" } },
	{ "RAM has a gap between its lines", BREAKS(SIM_BAD_ADDRESS),
	  .script = { "* a9 . [a] <>" } },
	{ "address 28 shows on the second row", BREAKS(SIM_BAD_ADDRESS),
	  .script = { "* 0e a8 _0 1_ [ab] <\nab>" } },
	{ "a module with no power takes nothing", { .warm = true, .supply = true },
	  BREAKS(SIM_POWER_ON_WAIT), .script = { "^0 _none_" } },
};

/* The last nibble on the bus is the 2 of "b". */
#define AB	"* [ab] "

static const struct row faults[] = {
	{ "a stray pulse loses the phase", .faults = { FAULT(SIM_STRAY_PULSE) },
	  .script = { AB "! '1 <ab!>" } },
	{ "so does a lost one", .faults = { FAULT(SIM_LOST_PULSE) },
	  .script = { AB "! [c] '7 <ab7>" } },
	{ "an armed fault fires within a byte", .script = { AB "! [c] <abc> '6 <abcf>" },
	  .faults = { FAULT(SIM_STRAY_PULSE, .after_edges = 6) } },
	{ "flipped RAM shows",
	  .script = { AB "! " HEART "82 [\x02] ! <aB{110a1f1f0e040000}>" },
	  .faults = { FAULT(SIM_FLIP_DDRAM, .at = 1, .value = 0x20),
		      FAULT(SIM_FLIP_CGRAM, .at = 16, .value = 0x11) } },
	{ "upset registers take effect", .script = { AB "! < ab> ! ! '4 < ab\n O> ! <>" },
	  .faults = { UPSET(shift, 39), UPSET(address, 0x40), UPSET(eight_bit, 1),
		      UPSET(display, 0) } },
	{ "a brown-out resets everything", .faults = { FAULT(SIM_BROWN_OUT) },
	  .script = { AB "! <> %80 +32 ^0 <> _0 0_" } },
	{ "an unplugged module floats, and comes back blank",
	  .script = { AB "! <> ?ff ! ?00 [c] ! * [d] <d>" },
	  .faults = { FAULT(SIM_UNPLUG, .value = 1), FAULT(SIM_UNPLUG), FAULT(SIM_MEND) } },
	{ "a stuck flag hides a working controller", .script = { AB "! [c] <abc> ?83 ! ?03" },
	  .faults = { FAULT(SIM_BUSY_STUCK), FAULT(SIM_MEND) } },
	{ "a drifting oscillator stretches the busy time", BREAKS(SIM_WRITE_WHILE_BUSY),
	  .script = { AB "! [cd] ! +a [ef] <abcef>" },
	  .faults = { FAULT(SIM_DRIFT, .value = 1000), FAULT(SIM_DRIFT, .value = 270000) } },
	{ "with R/W grounded, a read writes ff", .script = { AB "! @ff <ab\xff>" },
	  .faults = { FAULT(SIM_LINE_STUCK, .at = SIM_RW) } },
	{ "an open line is high at the module, and floats at the host",
	  .script = { AB "! [b] <abs> ?02 ! ?13" },
	  .faults = { FAULT(SIM_LINE_OPEN, .at = SIM_DB4),
		      FAULT(SIM_LINE_OPEN, .at = SIM_DB4, .value = 1) } },
	{ "a stuck line is stuck at both ends", .script = { AB "! [!] <abe> ?47" },
	  .faults = { FAULT(SIM_LINE_STUCK, .at = SIM_DB6, .value = 1) } },
	{ "of two shorted lines the low one wins", .script = { AB "! [cs] <abCs> ! ?30" },
	  .faults = { FAULT(SIM_LINES_SHORTED, .at = SIM_DB4, .value = SIM_DB5),
		      UPSET(address, 0x31) } },
};

#define BOARD(name, ...)	{ .wiring = WIRED_##name, .columns = 16, .rows = 2, __VA_ARGS__ }
#define LIGHT(chip)		BOARD(AIP31068, .light_chip = chip)
#define AIP_START		"(80 28) (80 0c) (80 01) (80 06) "
#define ST7032I_SUPPLY		"38 39 14 70 56 6c "
/* Newhaven's sequence, which leaves these three to the module. */
#define US2066_START(regulator, lines, segments) \
	"2a 71 (40 " regulator ") 28 08 2a 79 d5 70 78 " lines " 06 72 (40 00)", \
	"2a 79 da " segments " dc 00 81 7f d9 f1 db 40 78 28 01 80 0c"
#define US2066_20X4		{ .wiring = WIRED_US2066 }
#define US2066_5_V		BOARD(US2066, .five_volt = true, .sequential_segments = true)
#define GARBLED_8		"\xff\xff\xff\xff\xff\xff\xff\xff"
#define GARBLES(steps)		{ "a US2066 is unreadable after " steps, US2066_5_V, .script = { \
	US2066_START("5c", "08", "00"), \
	"c0 [a] <\na> " steps " <" GARBLED_8 GARBLED_8 "\n" GARBLED_8 GARBLED_8 ">" } }

static const struct row boards[] = {
	{ "a stream to a fresh MCP23008 wraps into IODIR", BOARD(MCP23008), .script = {
	  "(09 01 02 7f) $00=7f $0a=02 (05 a0) (09 01 02 80) $05=20 $0a=80" } },
	{ "an MCP23008 that is reset refuses the rest of the message", BOARD(MCP23008),
	  .script = { "! (00 00) {09 04 00} $00=ff" },
	  .faults = { FAULT(SIM_RESET_EXPANDER, .after_edges = 1) } },
	{ "its outputs fight a module that is read", BOARD(MCP23008, .rw_wired = true),
	  .script = { "! (0a 79) (00 78) (0a 7d) $09=2d . (00 00)" },
	  .faults = { UPSET(address, 0x50) }, BREAKS(SIM_CONTENTION) },
	{ "BANK moves an MCP23017's registers", BOARD(PLATE), .script = {
	  "(0a 20) (14 01 02 03 04) $14=03 $15=04 (0b a0) (1a 05 06) $0a=03 $1a=06 $15=a0" } },
	{ "an upset reaches the plate's light", BOARD(PLATE), .script = { "! #ff0000" },
	  .faults = { FAULT(SIM_SET_CHIP_REGISTER, .value = 0xbf) } },

	{ "an AiP31068 takes a stream at 100 kHz", BOARD(AIP31068), BREAKS(SIM_BAD_INSTRUCTION),
	  .script = { AIP_START "(40 61 62) (80 c0 c0 63 40 64 65) <ab\ncde> . (41 66)" } },
	{ "but not at 400", BOARD(AIP31068, .i2c_hz = 400000), BREAKS(SIM_WRITE_WHILE_BUSY),
	  .script = { AIP_START "(40 61 62 63 64) (c0 65 c0 66) <ade>" } },
	{ "a read hangs it until it loses power", BOARD(AIP31068), BREAKS(SIM_FORBIDDEN_READ),
	  .script = { AIP_START "@ {40 61} ! +28 (40 61)" }, .faults = { FAULT(SIM_BROWN_OUT) } },
	{ "faults strike between the bytes of a message", BOARD(AIP31068),
	  .script = { AIP_START "! ! (40 61 62 63 64) <ac2> ! {40 61}" },
	  .faults = { FAULT(SIM_LOST_PULSE, .after_edges = 2),
		      FAULT(SIM_STRAY_PULSE, .after_edges = 4),
		      FAULT(SIM_UNPLUG, .after_edges = 1) } },

	{ "an ST7032i is dark without its supply, which has to settle", BOARD(ST7032I),
	  .script = { "38 0c [a] <> 08 " ST7032I_SUPPLY ". 38 0c" }, BREAKS(SIM_INIT_WAIT) },
	{ "it has two lines or double height, not both", BOARD(ST7032I),
	  .script = { ST7032I_SUPPLY "+c8 38 0c 01 [b] <b> 34 <b> . 3c" },
	  BREAKS(SIM_BAD_INSTRUCTION) },
	{ "it cannot be read", BOARD(ST7032I), BREAKS(SIM_FORBIDDEN_READ), .script = { "@" } },
	{ "it has no glyphs from 08 on, and at 400 kHz takes only pairs",
	  BOARD(ST7032I, .i2c_hz = 400000), BREAKS(SIM_WRITE_WHILE_BUSY), .script = {
	  ST7032I_SUPPLY "+c8 38 0c 01 " HEART "80 (c0 02 c0 0a c0 61) <{♥}\na> . (40 62 63)" } },
	{ "at 5 V it wants no booster", BOARD(ST7032I, .five_volt = true), BREAKS(SIM_BAD_SUPPLY),
	  .script = { "38 39 14 74 52 69 +c8 38 0c [a] <a> . 39 56" } },

	{ "a US2066 has its own rows, and a status", US2066_20X4, .script = {
	  US2066_START("00", "09", "10"),
	  "[a] a0 [b] c0 [c] d3 [de] <a\nb\nc " BLANKS_17 "d\ne> @61 @21" } },
	{ "its ROM must be chosen in the dark", US2066_20X4, BREAKS(SIM_LIVE_CHANGE), .script = {
	  US2066_START("00", "09", "10"), "08 2a 72 [\x04] 28 01 0c . 2a 72 [\x04] 28" } },
	{ "and a Clear must follow", US2066_20X4, BREAKS(SIM_LIVE_CHANGE),
	  .script = { US2066_START("00", "09", "10"), "08 2a 72 [\x04] 28 . 0c" } },
	{ "only its OLED set works with SD", US2066_20X4, BREAKS(SIM_BAD_INSTRUCTION),
	  .script = { "2a 79 . 28" } },
	{ "at 5 V it needs its regulator", US2066_5_V, BREAKS(SIM_BAD_SUPPLY),
	  .script = { US2066_START("5c", "08", "00"), "[a] <a> . 2a 71 (40 00) <>" } },
	GARBLES("2a 09"), GARBLES("2a 05"), GARBLES("2a 0c"), GARBLES("2a 81"), GARBLES("2b"),
	GARBLES("2c"), GARBLES("2a 79 da 10"), GARBLES("2a 79 23 20"),

	{ "a PCA9633 lights once it is awake", LIGHT(SIM_PCA9633), .address = 0x62,
	  .script = { "(08 aa) (04 10) #0 (00 00) (a2 30 20 10) #102030 $08=aa ! #0" },
	  .faults = { FAULT(SIM_RESTART) } },
	{ "it needs time to wake", LIGHT(SIM_PCA9633), .address = 0x62, BREAKS(SIM_INIT_WAIT),
	  .script = { "(80 00 00 ff)" } },
	{ "until then it also answers at 70", LIGHT(SIM_PCA9633), .address = 0x70,
	  .script = { "(00 00) {}" } },
	{ "an SGM31323 needs time after its reset", LIGHT(SIM_SGM31323), .address = 0x30,
	  .script = { "(06 10) #0 (00 07) (06 bf) (07 00) (08 ff) (04 05) #ff0100 . (00 07 00)" },
	  BREAKS(SIM_INIT_WAIT) },
	{ "an SN3193 waits for its update register", LIGHT(SIM_SN3193), .address = 0x6b,
	  .script = { "(2f 00) (00 20) (06 10) (05 20) (04 30) #0 (07 00) #102030" } },
	{ "the chip at 2d is unplugged with its board", LIGHT(SIM_LIGHT_2D), .address = 0x2d,
	  .script = { "(00 ff) #0 (01 10) (02 20) (03 30) #102030 ! {} #0 ! ()" },
	  .faults = { FAULT(SIM_UNPLUG), FAULT(SIM_MEND) } },

	{ "a charger keeps what is written", { .wiring = WIRED_BACKPACK,
	  .strangers = { SIM_STRANGER(SIM_CHARGER, 0x6b, 0) } }, .address = 0x6b,
	  .script = { "$04=b2 (04 ff) $04=ff" } },
	{ "so does a relay board", { .wiring = WIRED_BACKPACK,
	  .strangers = { SIM_STRANGER(SIM_RELAYS_MCP23017, 0x20, 0xa5f0) } }, .address = 0x20,
	  .script = { "$14=f0 (14 01) $14=01 $15=a5" } },
	{ "even an empty write locks an EEPROM", { .wiring = WIRED_BACKPACK,
	  .strangers = { SIM_STRANGER(SIM_SPD_LOCK, 0x30, 0) } }, .address = 0x30,
	  .script = { "@ff () {}" } },
	{ "a board with no power does not answer", BOARD(BACKPACK, .supply = true),
	  .script = { "{}" } },
	{ "nor does one in reset", BOARD(US2066, .reset_line = true), .script = { "{}" } },
};

/* Returns whether the message was taken. Any instruction has time to finish after it. */
static bool send_hex(struct panel *p, char *hex)
{
	uint8_t bytes[64];
	size_t length = 0;
	int err;

	while (*hex)
		bytes[length++] = strtoul(hex, &hex, 16);
	err = port_write(p, bytes, length);
	sleep_ms(3);
	return !err;
}

/* Returns -1 if an I2C chip refuses. */
static int read_data(struct panel *p)
{
	uint8_t byte;
	int fd, length;

	if (!p->spec.wiring)
		return pins_read_ram();

	fd = port_open(p, p->spec.i2c_address);
	length = read(fd, &byte, 1);
	close(fd);
	return length == 1 ? byte : -1;
}

/* Carries out the step at *@script, and moves past it. Returns whether its check holds. */
static bool play_step(struct panel *p, char **script, const struct sim_fault **fault)
{
	char kind = isxdigit(**script) ? 'I' : *(*script)++;
	const char *ends = strchr("[]<>(){}__", kind);
	char *text = strsep(script, ends ? (char[]){ ends[1], '\0' } : " "), *rest;
	int number = strtoul(text, &rest, 16), seen = number;
	bool i2c = p->spec.wiring;

	switch (kind) {
	case '*':
		pins_init();
		break;
	case '+':
		sleep_ms(number);
		break;
	case 'I':
		if (i2c)
			return send_hex(p, format("00 %x", number));
		pins_command(number | (p->spec.eight_bit && number >> 5 == 1) << 4);
		break;
	case '~':
		pins_write(0, number);
		break;
	case '[':
		while (i2c && *text)
			if (!send_hex(p, format("40 %x", (uint8_t)*text++)))
				return false;
		pins_print(text);
		break;
	case '^':
	case '\'':
		pins_write_pulse((kind == '^' ? 0 : PIN_RS) | number << 4);
		break;
	case '(':
	case '{':
		return send_hex(p, text) == (kind == '(');
	case '!':
		panel_inject(p, *(*fault)++);
		break;
	case '<':
		return scene_check(p, text);
	case '_':
		return panel_check_text(p, scene_cursor(p), text);
	case '.':
		return panel_check_clean(p);
	case '#':
		seen = panel_state(p).color;
		break;
	case '?':
	case '%':
		seen = kind == '?' ? pins_read(0) : pins_read_pulse(0);
		break;
	case '@':
		seen = read_data(p);
		break;
	case '$':
		seen = port_write_read(p, (uint8_t[]){ number }, 1);
		number = strtoul(rest + 1, NULL, 16);
		break;
	default:
		fatal("%c is no step", kind);
	}
	/* A read with no number is there for its effect. */
	return !*text || panel_check_text(p, format("%02x", seen), format("%02x", number));
}

static bool play_row(const struct row *row, bool eight_bit)
{
	char *script = strdupa(format("%s %s %s", row->script[0], row->script[1] ?: "",
				      row->script[2] ?: "")), *start = script;
	const struct sim_fault *fault = row->faults;
	struct panel_spec spec = row->spec;
	struct panel *p;
	bool right = true;
	long at = 0;

	spec.eight_bit |= eight_bit;
	p = spec.wiring ? port_plug(spec) : pins_plug(spec);
	p->spec.i2c_address = row->address ?: p->spec.i2c_address;
	while (right && script && *(script += strspn(script, " "))) {
		at = script - start;
		right = play_step(p, &script, &fault);
	}
	right &= panel_check_text(p, format("violations %#x", panel_take_violations(p)),
				  format("violations %#x", row->violations));
	if (!right)
		fprintf(stderr, "# \"%s\" stopped at byte %ld of its script\n", row->rule, at);
	pins_release();
	panel_remove(p);
	return right;
}

PANEL_FIXTURE(simulator);

#define TABLE(name, rows, eight_bit)				\
	TEST_F_TIMEOUT(simulator, name, 600)			\
	{							\
		for (size_t i = 0; i < ARRAY_SIZE(rows); i++)	\
			EXPECT_TRUE(play_row(&rows[i], eight_bit));	\
	}

TABLE(instructions_on_four_lines, instructions, false)
TABLE(instructions_on_eight_lines, instructions, true)
TABLE(modules_and_their_checks, modules, false)
TABLE(faults_strike, faults, false)
TABLE(i2c_chips, boards, false)

TEST_HARNESS_MAIN
