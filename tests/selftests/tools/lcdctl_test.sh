#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl's command line, text and settings.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "$0")/../lib/lcdctl.sh"

rows_move_and_leave_the_rest_alone() {
	panel plug columns=8 rows=4
	printf keep >/dev/lcd
	lcdctl row -a right 1 'ガ°|'
	lcdctl row --cut 2 abcdefghijk
	lcdctl row --prefix '° ' --suffix ' !' 3 abcdefghijklmnopqrstuvwxyz
	printf '!' >/dev/lcd
	expect_display 'keep!/    \xb6\xde\xdf|/abcdefgh/\xdf abcd !'
	await_display 'keep!/    \xb6\xde\xdf|/abcdefgh/\xdf defg !'
	# The driver holds back a close() that leaves the screen blank, but lcdctl waits for it.
	lcdctl clear
	expect_display ///
}

text_and_the_alert_show_whatever_the_encoding() {
	local encoding

	panel plug columns=16 rows=4
	for encoding in raw latin1 utf-8; do
		lcdctl set encoding "$encoding"
		lcdctl print --clear '21°C ü'
		lcdctl row 1 'ä α ա|'
		lcdctl set row2 ä°
		lcdctl bar --max 16 3 2
		lcdctl alert Fan at $'90°C\e'
		expect_error 2 'too long for alert' alert "$(printf %0600d 0)"
		expect_display 'Fan at 90\xdfC?///'
		lcdctl alert --clear
		expect_display '21\xdfC \xf5/\xe1 \xe0 ?|/\xe1\xdf/\xff\xff'
	done
}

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
	expect_status 4 as_user 900 lcdctl row 0 x
	expect_in '/row0; the group lcd has no access' "$output"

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
	for command in clear 'print x' 'big 1' 'bar 0 5' 'spark 0 1 2' 'glyph 0 picture' \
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

set_reaches_the_module_and_get_reads_it() {
	panel plug columns=16 rows=2 pins=bl=18
	lcdctl set backlight off
	lcdctl set Cursor=on
	lcdctl set position 4 1
	expect_eq '0 4 1' "$(panel get light) $(panel get cursor_column) $(panel get cursor_row)"
	expect_error 2 "backlight, which stays '0'; it takes one of: on off" set backlight dim
	expect_error 2 'one of: a00 a02 european' set rom klingon
	expect_error 2 "oscillator, which stays '110000'; it takes 50000 to 1000000" set oscillator 49999
	expect_error 2 'columns is read-only' set columns 20
	expect_error 2 "no setting 'uevent'" set uevent add
	expect_output $'0\n4 1\na00' lcdctl get backlight position rom
}

mirror_prints_each_change_once_and_ends_with_its_display() {
	panel plug columns=8 rows=1
	lcdctl row 0 one
	start lcdctl mirror --live --plain >frames
	sleep 0.5
	lcdctl row --glyphs --for 9 0 '°{7}'
	sleep 0.5
	stop
	expect_eq $'0: one     \n°⑦      ' "$job_status: $(<frames)"
	lcdctl set backlight off
	expect_output $'┌────────┐\n│°⑦      │\n└────────┘ [light off]' lcdctl mirror
	(sleep 0.5 && panel unbind) &
	expect_error 3 'has gone away' mirror --live
	wait $!
}

each_command_makes_a_pop_up_and_returns() {
	panel plug columns=8 rows=2
	lcdctl print --clear behind
	lcdctl set wrap on
	lcdctl print --for 60 --at 1,1 ä
	expect_display '/ \xe1'
	lcdctl row --for 60 --prefix '<' --suffix '>' 1 abcdefghijk
	expect_display '/<abcdef>'
	printf 'one two three' | lcdctl show --for 60 --wrap --align right
	expect_display ' one two/   three'
	lcdctl big --for 60 0
	expect_drawing '  █▀█' '  █▄█'
	lcdctl bar --for 1.5 --suffix % 0 100
	lcdctl row 1 changed
	sleep 0.5
	expect_drawing ███████% ''
	sleep 1.2
	expect_display behind/changed
}

a_pop_up_follows_a_pipe_and_a_ninth_is_refused() {
	local count fd

	panel plug columns=8 rows=2
	lcdctl print --clear behind
	feed lcdctl show --tail --for 0
	echo second >&3
	await_display second/
	echo 3 >&3
	await_display second/3
	end_feed
	expect_display behind/
	for count in {1..8}; do
		exec {fd}>/dev/lcd
		printf '\e[LP0;%s' "$count" >&"$fd"
	done
	expect_error 1 'too many pop-ups' print --for 1 ninth
	await_display 8/
}

the_recipes_work() {
	panel plug
	lcdctl clear
	run_recipe text.md 'align centre'
	expect_drawing '       21.5\xdfC' 'Copy ██████<2>' '' ''
	run_recipe text.md Kitchen
	expect_display 'Kitchen/3. The Long and 2:41//'
	run_recipe text.md 'Fan is'
	expect_display 'Fan is on///'
	journalctl() { printf '%s\r\n' old 20°C newest; }
	run_recipe text.md journalctl
	expect_display 'Fan is on//20\xdfC/newest'
	run_recipe text.md 'lcdctl alert'
	expect_display 'The disk is nearly/full//'
	run_recipe text.md '--for 2'
	expect_drawing '' 'Vol ███████████<1>' '' ''
	run_recipe text.md 'set --raw'
	expect_eq $'Safe to unplug\e[L-' "$(lcdctl get --raw shutdown_message)"
}

tap_all
