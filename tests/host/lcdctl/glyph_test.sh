#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl glyph: pictures, and code from character generators.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

a_bad_picture_is_refused_by_its_line() {
	preview 8 1
	lcdctl glyph 0 <<<'#####'
	expect_error 2 ':2: a row has 5 pixels, not 6' glyph 0 <<<$'.....\n......'
	expect_error 2 ":1: 'o' is not a pixel" glyph 0 <<<'..o..'
	expect_error 2 ':9: a glyph has at most 8 rows' glyph 0 < <(yes ..... | head -9)
	expect_error 2 'holds no picture' glyph 0 </dev/null
	expect_error 2 'from 0 to 7' glyph 8
	expect_eq 1f00000000000000 "$(lcdctl get glyph0)"
}

code_from_a_generator_becomes_a_glyph() {
	local code

	preview 8 1
	for code in \
		'byte up[] = {B00100, B01110, B11111, B00000, B01010};' \
		'{0x4,0xe,0x1f,0x0,0xa}' \
		'uint8_t up[8] PROGMEM =\r\n{\r\n\t0b00100,\r\n\t0b01110,\r\n\t0b11111,\r\n\t0,\r\n\t0B00001010,\r\n};' \
		'const char character[] = {4,14,31,0,10,0,0,0};' \
		'up = (\n  0b00100,  # the tip, 1\n  0b01110, 0b11111, 0b00000, 0b01010,\n)' \
		'lcd.custom_char(0, bytearray([0x04,0x0E,0x1F,0x00,0x0A]))' \
		'/* {1, 2}\n */ {00100, 01110, // 3, 4\n 11111,\xc2\xa000000, 01010}' \
		'4,14,31,0,10' 'In hex: 0x04 0x0e 0x1f 0x00 0x0a' '%100,%1110,%11111,%0,%1010' \
		'B00100\nB01110\nB11111\nB00000\nB01010\n' \
		'#include <LiquidCrystal.h>\nconst int rs = 12, en = 11;\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2);
		byte up[8] = {0x04, 0x0E, 0x1F, 0x00, 0x0A};
		void setup() {\n lcd.begin(16, 2);\n lcd.createChar(0, up);\n lcd.write(byte(0));\n}\nvoid loop() { }'; do
		echo "$code"
		printf %b "$code" >code
		lcdctl set glyph1 0000000000000000
		lcdctl glyph 1 code
		expect_eq 040e1f000a000000 "$(lcdctl get glyph1)"
	done
}

what_is_a_picture_is_never_read_as_numbers() {
	preview 8 1
	lcdctl glyph 0 <<<$'0x001\n0x010'
	expect_eq 090a000000000000 "$(lcdctl get glyph0)"
	expect_error 2 ':2: a row has 5 pixels, not 2' glyph 0 <<<$'00100\n11'
}

doubtful_code_is_refused_by_its_line() {
	preview 8 1
	expect_error 2 ":2: '0xff' is not a row of 5 pixels" glyph 0 <<<$'{0x04,\n0xff}'
	expect_error 2 ":1: 'B00120' is not a row" glyph 0 <<<'{B00100, B00120}'
	expect_error 2 ":1: '010' is not a row" glyph 0 <<<'{4, 010}'
	expect_error 2 ':1: the list has something' glyph 0 <<<'{4, 14, FULL, 0}'
	expect_error 2 ':1: the list has something' glyph 0 <<<'{4, 14, -1}'
	expect_error 2 ':2: the list is not closed' glyph 0 <<<$'{4,\n14,'
	expect_error 2 ':1: a glyph has at most 8 rows' glyph 0 <<<'{1,2,3,4,5,6,7,8,9}'
	expect_error 2 ':2: a second list' glyph 0 <<<$'byte a[] = {1, 2};\nbyte b[] = {3, 4};'
	expect_error 2 ':1: a second list' glyph 0 <<<'byte a[2][8] = {{1, 2}, {3, 4}};'
	expect_error 2 ':1: a second list' glyph 0 <<<'[[1, 2], [3, 4]]'
	expect_error 2 'is not a pixel' glyph 0 < <(yes)
	expect_eq 0000000000000000 "$(lcdctl get glyph0)"
}

tap_all
