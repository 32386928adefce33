#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What lcdctl needs a kernel for. The host's suites have the rest.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "$0")/../lib/lcdctl.sh"

a_display_is_chosen_by_path_name_or_number() {
	panel plug columns=8 rows=1
	panel plug columns=16 rows=4
	ln -s /dev/lcd1 front
	lcdctl -d /dev/lcd1 row 0 path
	lcdctl row -d lcd1 1 name
	LCDCTL_DEVICE=1 lcdctl row 2 variable
	lcdctl --device=./front row 3 link
	LCDCTL_DEVICE=1 lcdctl -d 0 row 0 first
	expect_display first
	expect_display path/name/variable/link 1
	expect_output 16 lcdctl -d /dev/ttyLCD1 get columns
	expect_eq 'device /dev/lcd size 8x1 controller hd44780 rom a00 encoding utf-8 pacing timed status write-only repairs 0 terminal /dev/ttyLCD0 place /auxdisplay' \
		"$(lcdctl info | xargs)"
}

the_kernels_own_driver_is_left_alone() {
	panel plug driver=in-tree
	expect_error 3 'a driver other than textlcd' print x
}

the_group_is_enough_and_others_get_advice() {
	panel plug columns=16 rows=2
	expect_status 4 as_user 900 lcdctl row 0 x
	expect_in 'udev rule' "$output"
	chgrp lcd /dev/lcd
	chmod 660 /dev/lcd
	expect_status 4 as_user 900 lcdctl set heal_ms 0
	expect_in '/heal_ms; the group lcd has no access' "$output"

	sh /packaging/share-settings /sys/class/misc/lcd
	as_user 900 lcdctl print --clear member
	as_user 900 lcdctl row 1 too
	expect_status 0 as_user 65534 lcdctl info --json
	expect_not_in member "$output"
	expect_status 4 as_user 65534 lcdctl mirror
	expect_in 'usermod -aG lcd' "$output"
	expect_display member/too
}

a_silent_module_is_reported_and_the_text_kept() {
	local command

	panel plug columns=16 rows=2 wiring=backpack
	panel inject no-ack
	echo '#####' >picture
	for command in 'print x' clear 'big 1' 'bar 0 5' 'spark 0 1 2' 'glyph 0 picture' \
		'status --once' 'set blink off' 'doctor --rom' 'show picture' 'row 1 kept'; do
		# shellcheck disable=SC2086 # the command's words
		expect_error 5 'does not answer; check its power' $command
	done
	expect_in '[no answer]' "$(lcdctl mirror)"
	panel inject mend
	sleep 6
	panel forgive
	expect_display '#####/kept'
}

a_clear_before_the_same_text_does_not_blink() {
	local before

	panel plug columns=8 rows=2
	lcdctl set heal_ms 0
	lcdctl print --clear $'one\ntwo'
	before=$(panel get changes)
	lcdctl clear
	lcdctl print one
	lcdctl row 1 two
	sleep 0.2
	expect_eq "$before" "$(panel get changes)"
	lcdctl clear
	sleep 0.15
	expect_display /
}

set_reaches_the_module_and_get_reads_it() {
	panel plug columns=16 rows=2 pins=bl=18
	lcdctl set backlight off
	lcdctl set Cursor=on
	lcdctl set position 4 1
	expect_eq '0 4 1' "$(panel get light) $(panel get cursor_column) $(panel get cursor_row)"
	expect_error 2 "backlight, which stays '0'" set backlight dim
	expect_error 2 potentiometer set contrast 5
	expect_error 2 'has no keys of its own; name an input device with --keys' menu a
	expect_error 2 "oscillator, which stays '110000'; it takes 50000 to 1000000" set oscillator 49999
	expect_error 2 'columns is read-only' set columns 20
	expect_error 2 "no setting 'uevent'" set uevent add
	expect_output $'0\n4 1\na00' lcdctl get backlight position rom
}

a_refused_pop_up_and_a_display_that_goes_are_reported() {
	local fd

	panel plug columns=8 rows=1
	for _ in {1..8}; do
		exec {fd}>/dev/lcd
		printf '\e[LP0;' >&"$fd"
	done
	expect_error 1 'too many pop-ups' print --for 1 ninth
	(sleep 0.5 && panel unbind) &
	expect_error 3 'has gone away' mirror --live
	wait $!
}

a_bar_and_a_sparkline_grow_a_pixel_at_a_time() {
	local value expected=('' '<1>' '<2>' '<3>' '<4>' █ '█<1>')

	# This ROM has no full block.
	panel plug columns=8 rows=1 property=hit,character-rom=a02
	for value in "${!expected[@]}"; do
		lcdctl bar --max 40 0 "$value"
		sync /dev/lcd # an empty bar is a blank screen, which the driver holds back
		expect_drawing "${expected[value]}"
		expect_not_in '\xff' "$screen"
	done
	lcdctl spark 0 1 2 3 4 5 6 7 8
	expect_drawing ▁▂▃▄▅▆▇█
}

tap_all
