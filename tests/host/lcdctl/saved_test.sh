#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# How lcdctl reads and edits settings.conf. Each file here has printf's escapes.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

_begin() {
	preview 16 2
	FAKE_ETC=$(mktemp -d)
	export FAKE_ETC
	file=$FAKE_ETC/settings.conf
	printf '%b' "$1" >"$file"
}

# _gives ROWS FILE [NAME...]
_gives() {
	_begin "$2"
	expect_output '' lcdctl restore "${@:3}"
	expect_rows "$1"
}

# _refuses MESSAGE LINES: they are named, and the lines around them apply.
_refuses() {
	_begin "row0 = first\\n$2\\n[lcd]\\nrow1 = last"
	expect_error 2 "/etc/textlcd/settings.conf:2: ${1/DEVICE/$LCDCTL_DEVICE}" restore
	expect_rows first/last
}

# _saves BEFORE AFTER
_saves() {
	_begin "$1"
	lcdctl set --save rom a02
	printf '%b' "$2" | cmp - "$file"
}

sections_choose_and_any_editor_will_do() {
	local sections='row3 = none\nrow0 = all\nrow1 = all\n[lcd1]\nrow0 = other\n[ LCD ]\nrow1 = named\n'

	_gives all/named "$sections"
	_gives /named "$sections" ROW1 row3
	_gives 'a # b/A"\e' '[preview]\nrow0 = a # b\nrow1 = \\x41\\"\\\\e'
	_gives 20°/ '\xef\xbb\xbfROW0\t=\t20°\r\nversion=1 # old\r\n'
	_gives 20°/ '; caf\xe9\rversion = "1"\rrow0 = "20°"'
	_gives ' 20°/' 'row0\xc2\xa0= “ 20°”  \n\n\x1a'
}

a_bad_line_is_named_and_the_rest_apply() {
	_refuses 'expected NAME = VALUE' nonsense
	_refuses 'expected NAME = VALUE' '= x'
	_refuses "DEVICE has no setting 'sparkle'" 'sparkle = on'
	_refuses 'a backslash' 'row0 = a\\q'
	_refuses 'a backslash' 'row0 = a\\x4'
	_refuses 'a line has at most' "row0 = $(printf %01000d 0)"
	_refuses 'the ] is missing' '[lcd\nrow0 = lost'
	_refuses "this is not UTF-8; convert the file with 'iconv -f" 'row0 = 20\xb0'
	_refuses 'this is not UTF-8' 'row0 = a\0b'
}

a_saved_value_wins_and_other_lines_stay_byte_for_byte() {
	local odd new='\n[preview]\nrom = a02\n'

	odd='\xef\xbb\xbf# caf\xe9\t\e[1m\0 \r\nx\r'$(printf %05000d 0)'\n'
	_saves '[preview]\n# a\nROM = a00\nx\n[lcd3]\nrom = x' '[preview]\n# a\nrom = a02\nx\n[lcd3]\nrom = x'
	_saves '[preview]\nx\n\n# next\n[lcd3]\n' '[preview]\nx\nrom = a02\n\n# next\n[lcd3]\n'
	_saves '[preview]\nwrap = on' '[preview]\nwrap = on\nrom = a02\n'
	_saves "$odd" "$odd$new"
	_saves '[preview]\nrom = a00\n[lcd]\nrom = ascii\r' "[preview]\\nrom = a00\\n[lcd]\\nrom = ascii\\r$new"
	_saves '[lcd]\nrom = ascii\n[preview]\nrom = a00\n' "[lcd]\\nrom = ascii$new"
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
		expect_rows /
	done
}

saved_settings_come_back() {
	_begin ''
	rm "$file"
	expect_output '' lcdctl restore
	lcdctl set --save backlight on
	lcdctl set --save rom cyrillic
	lcdctl set --save backlight off
	lcdctl set --save row0 ' Я "a\n" #1'
	lcdctl set --save --raw row1 $'\xf4\x01'
	lcdctl set --save --raw shutdown_message $'bye\n\e[L-'
	lcdctl set --save reboot_message $'x"\nwrap = on\n[lcd]'
	expect_error 2 'refuses that value for rom' set --save rom klingon
	expect_eq 'version = 1

[preview]
backlight = off
rom = cyrillic
row0 = " Я \"a\\n\" #1"
row1 = "\xf4\x01"
shutdown_message = "bye\n\e[L-"
reboot_message = "x\"\nwrap = on\n[lcd]"' "$(tail -n +2 "$file")"

	preview 16 2
	lcdctl restore
	expect_output $'0\ncyrillic' lcdctl get backlight rom
	expect_eq ' Я "a\n" #1' "$(lcdctl get row0)"
	expect_output '�\x01' lcdctl get row1
	expect_output $'bye\n\e[L-\nx"\nwrap = on\n[lcd]\n0' lcdctl get --raw {shutdown,reboot}_message wrap

	_begin 'heal_ms = soon\nrows = 4\n'
	expect_error 2 ':1: the driver refuses that value for heal_ms' restore
	expect_in ':2: rows is read-only' "$output"
}

tap_all
