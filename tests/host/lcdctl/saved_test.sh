#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# How lcdctl reads and edits settings.conf. Each file here has printf's escapes.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

_begin() {
	fake_display 16 2
	file=$FAKE_DISPLAY/etc/settings.conf
	printf '%b' "$1" >"$file"
}

# _gives ROWS FILE [NAME...]
_gives() {
	_begin "$2"
	expect_output '' lcdctl restore "${@:3}"
	expect_display "$1"
}

# _refuses MESSAGE LINES: they are named, and the lines around them apply.
_refuses() {
	_begin "row0 = first\\n$2\\n[lcd]\\nrow1 = last"
	expect_error 2 "/etc/textlcd/settings.conf:2: $1" restore
	expect_display first/last
}

# _saves BEFORE AFTER
_saves() {
	_begin "$1"
	lcdctl set --save rom a02
	printf '%b' "$2" | cmp - "$file"
}

sections_choose_and_any_editor_will_do() {
	local sections='color = ff0000\nrow0 = all\nrow1 = all\n[lcd1]\nrow0 = other\n[ LCD ]\nrow1 = named\n'

	_gives all/named "$sections"
	_gives /named "$sections" ROW1 color
	_gives 'a # b/A"\e' '[wires]\nrow0 = a # b\nrow1 = \\x41\\"\\\\e'
	_gives 20°/ '\xef\xbb\xbfROW0\t=\t20°\r\nversion=1 # old\r\n'
	_gives 20°/ '; caf\xe9\rversion = "1"\rrow0 = "20°"'
	_gives ' 20°/' 'row0\xc2\xa0= “ 20°”  \n\n\x1a'
}

a_bad_line_is_named_and_the_rest_apply() {
	_refuses 'expected NAME = VALUE' nonsense
	_refuses 'expected NAME = VALUE' '= x'
	_refuses "/dev/lcd has no setting 'sparkle'" 'sparkle = on'
	_refuses 'a backslash' 'row0 = a\\q'
	_refuses 'a backslash' 'row0 = a\\x4'
	_refuses 'a line has at most' "row0 = $(printf %01000d 0)"
	_refuses 'the ] is missing' '[lcd\nrow0 = lost'
	_refuses "this is not UTF-8; convert the file with 'iconv -f" 'row0 = 20\xb0'
	_refuses 'this is not UTF-8' 'row0 = a\0b'
}

a_saved_value_wins_and_other_lines_stay_byte_for_byte() {
	local odd new='\n[wires]\nrom = a02\n'

	odd='\xef\xbb\xbf# caf\xe9\t\e[1m\0 \r\nx\r'$(printf %05000d 0)'\n'
	_saves '[wires]\n# a\nROM = a00\nx\n[lcd3]\nrom = x' '[wires]\n# a\nrom = a02\nx\n[lcd3]\nrom = x'
	_saves '[wires]\nx\n\n# next\n[lcd3]\n' '[wires]\nx\nrom = a02\n\n# next\n[lcd3]\n'
	_saves '[wires]\nwrap = on' '[wires]\nwrap = on\nrom = a02\n'
	_saves "$odd" "$odd$new"
	_saves '[wires]\nrom = a00\n[lcd]\nrom = ascii\r' "[wires]\\nrom = a00\\n[lcd]\\nrom = ascii\\r$new"
	_saves '[lcd]\nrom = ascii\n[wires]\nrom = a00\n' "[lcd]\\nrom = ascii$new"
}

saves_at_the_same_time_all_last() {
	_begin ''
	seq 0 7 | xargs -P 8 -I N lcdctl set --save glyphN 0101010101010101
	expect_output 8 grep -c ^glyph "$file"
}

what_cannot_be_saved_changes_nothing() {
	local case

	for case in 'knows version 1:version = 2\nrow0 = future' 'not UTF-8:\xff\xfer\0o\0w\0'; do
		_begin "${case#*:}"
		expect_error 2 "${case%%:*}" restore
		expect_error 2 "${case%%:*}" set --save row0 changed
		expect_error 2 'at most 1000' set --save row0 "$(printf %0999d 0)"
		printf '%b' "${case#*:}" | cmp - "$file"
		expect_display /
	done
}

tap_all
