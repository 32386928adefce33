#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What the Tab key offers for the tools.
# shellcheck source=tests/selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=tools/lcdctl/lcdctl.bash
. /completions/lcdctl.bash
# shellcheck source=tools/wiretest/lcd-wiretest.bash
. /completions/lcd-wiretest.bash

# The builtin works only under a real Tab key.
compopt() { :; }

# _expect_offer WORDS COMMAND ARGUMENT...: with the cursor at the end of the last argument.
_expect_offer() {
	local function

	COMP_WORDS=("${@:2}") COMP_CWORD=$(($# - 2)) COMPREPLY=()
	read -r _ _ function _ < <(complete -p "$2")
	"$function" || true
	expect_eq "$1" "$(printf '%s\n' "${COMPREPLY[@]}" | sort | xargs)"
}

lcdctl_offers_commands_and_their_options() {
	_expect_offer 'set setup show spark status' lcdctl s
	_expect_offer 'menu mirror' lcdctl -d lcd1 m
	_expect_offer --for lcdctl bar --f
	_expect_offer 'a00 a02 ascii' lcdctl preview --rom a
	_expect_offer '16x1 16x2 16x4' lcdctl preview --size 16
	_expect_offer /completions/lcdctl.bash lcdctl preview --layout /completions/lcdc
	_expect_offer mjkdz lcdctl setup --backpack m
	_expect_offer centre lcdctl row --align = c
	_expect_offer 'centre left right' lcdctl row --align =
	_expect_offer /completions/lcdctl.bash lcdctl show /completions/lcdc
	_expect_offer 'pcf8574 plate' lcdctl setup --board p
	_expect_offer '20x1 20x2 20x4' lcdctl setup --size 20
	_expect_offer '' lcdctl print ''
}

lcdctl_offers_the_settings_of_the_chosen_display() {
	panel plug columns=16 rows=2 wiring=plate
	panel -s 1 plug columns=20 rows=4
	_expect_offer '/dev/lcd /dev/lcd1 /dev/ttyLCD0 /dev/ttyLCD1' lcdctl -d ''
	_expect_offer 'row0 row1 rows' lcdctl get row
	_expect_offer 'row0 row1 row2 row3 rows' lcdctl --device = lcd1 get row
	_expect_offer heal_ms lcdctl set -d lcd1 he
	_expect_offer 'off on' lcdctl set wrap ''
	_expect_offer 'marquee_ms marquee_pause_ms' lcdctl set --save marq
	_expect_offer "$(panel get keys_dev)" lcdctl menu --keys ''
	_expect_offer '5x10 5x8' lcdctl set font ''
	_expect_offer latin1 lcdctl set encoding l
	_expect_offer st7032 lcdctl set rom s
}

wiretest_offers_parameters_and_controllers() {
	local controllers

	# Those of the overlay, which has a table of them all.
	controllers=$(tr -c a-z0-9_= '\n' </overlays/textlcd.dtbo | sed -n 's/\(.\)=__dormant__.*/\1/p')
	_expect_offer 'pin_en2= pin_en=' lcd-wiretest pin_e
	_expect_offer "$(sort <<<"$controllers" | xargs)" lcd-wiretest controller =
	_expect_offer ws0010 lcd-wiretest controller = w
	_expect_offer '' lcd-wiretest pin_rs = ''
}

tap_all
