#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl with only /dev/lcd, as in a container, where /sys is read-only or absent.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "$0")/../lib/lcdctl.sh"

# The simulator's files are in /sys too, so it is back after each command.
_inside() {
	local status=0

	mount "${cover[@]}" /sys
	"$@" || status=$?
	umount /sys
	return "$status"
}

_all_is_shown() {
	panel plug columns=8 rows=2 gpio_keys
	echo '#####' >picture
	_inside sh -ec "lcdctl set encoding raw; lcdctl glyph 7 picture; lcdctl clear
		lcdctl big 1; lcdctl row -g 0 'a{7}°'; lcdctl bar -l x 1 100"
	sync /dev/lcd
	expect_drawing 'a<1f00000000000000>\xdf' 'x ██████'
	_inside sh -ec 'echo one | lcdctl show; lcdctl print -p 4,0 two; lcdctl spark 1 1 9'
	expect_drawing 'one two' '▁█'
	_inside lcdctl alert 'Fan at 90°C'
	expect_display 'Fan at/90\xdfC'
	_inside lcdctl row --for 1 1 abcdefghijk
	expect_display /abcdefgh
	_inside lcdctl alert --clear
	_inside lcdctl set --raw row1 $'\e%@b\e\\c\e'
	_inside lcdctl set --raw row0 $'a\e_row1=no\a\e[L-z'
	await_display az/bc

	expect_status 2 _inside lcdctl set backlight dim
	expect_in 'refuses that value for backlight' "$output"
	expect_status 2 _inside lcdctl set color ff8000
	expect_in "no setting 'color'" "$output"
	expect_status 2 _inside lcdctl set row2 x

	printf 'up\nand running\n' >layout
	expect_status 0 _inside timeout 1.5 lcdctl status --layout layout --dark always
	_inside lcdctl status --once --layout layout
	expect_display 'up/and runn'
}

a_read_only_sys_is_enough_and_can_be_read() {
	cover=(-o 'bind,ro' /sys)
	_all_is_shown
	expect_output raw _inside lcdctl get encoding
}

no_sys_is_enough_but_for_reading() {
	cover=(-t tmpfs none)
	_all_is_shown
	expect_status 1 _inside lcdctl get encoding
	expect_in 'needs /sys' "$output"
	expect_status 3 _inside lcdctl -d /dev/null print x
	panel plug wiring=plate columns=16 rows=2
	_inside lcdctl -d 1 set color ff0000
	expect_output ff0000 lcdctl -d 1 get color

	keys=$(panel get keys_dev)
	mount -t tmpfs none /sys
	start lcdctl menu --keys "$keys" --timeout 5 tea coffee >out
	sleep 0.5
	umount /sys
	expect_display '>tea/ coffee'
	panel press down
	panel press select
	wait "$job"
	expect_eq coffee "$(<out)"
}

tap_all
