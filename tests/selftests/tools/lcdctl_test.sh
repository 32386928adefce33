#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl's command line, text and settings.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "$0")/../lib/lcdctl.sh"

print_works_like_echo() {
	panel plug
	lcdctl print one two
	lcdctl print -n thr
	lcdctl print $'ee\r\n-4'
	expect_display 'one two/three/-4/'
	lcdctl print --at 1,0 NE
	expect_display 'oNE two/three/-4/'
	lcdctl print --clear -- --new
	expect_display '--new///'
	lcdctl clear
	expect_display ///
	lcdctl print -5
	expect_display -5///
}

row_aligns_and_leaves_the_rest_alone() {
	panel plug columns=16 rows=4
	printf 'keep' >/dev/lcd
	lcdctl row 1 left --right
	lcdctl row --align centre 2 mid
	lcdctl row -a Right 3 -5°C
	printf '!' >/dev/lcd
	expect_display 'keep!/left --right/      mid/            -5\xdfC'
	lcdctl row -a center 1 ab
	lcdctl row 2
	expect_display 'keep!/       ab//            -5\xdfC'
}

# The driver holds back a close() that leaves the screen blank.
a_blank_screen_shows_before_the_command_returns() {
	local command

	panel plug columns=16 rows=2
	for command in clear 'print --clear' 'row 0' 'show /dev/null' 'set row0='; do
		lcdctl print --clear text
		# shellcheck disable=SC2086 # the command's words
		lcdctl $command
		expect_display /
	done
}

a_long_row_is_kept_whole() {
	panel plug
	lcdctl row 0 "$(printf %01000d 7)"
	expect_eq "$(printf %01000d 7)" "$(lcdctl get row0)"
}

alignment_counts_cells_as_the_driver_does() {
	panel plug columns=8 rows=4
	lcdctl row -a right 0 $'a\xcc\x88|'
	lcdctl row -a right 1 $'a\xe2\x80\x8b\xc2\xad\xef\xb8\x8f\xef\xbb\xbf|'
	lcdctl row -a right 2 'ガ|'
	lcdctl row --cut 3 1234567ガ
	expect_display '      \xe1|/      a|/     \xb6\xde|/1234567'
	lcdctl row -a right 0 'が|'
	lcdctl row -a right 1 $'\xf0\x9f\xa7\x91\xf0\x9f\x8f\xbd\xe2\x80\x8d\xf0\x9f\x9a\x80|'
	expect_row 0 '     \xb6\xde|'
	expect_row 1 '      ?|'
}

wide_text_moves_unless_it_is_cut() {
	panel plug columns=8 rows=2
	lcdctl row 0 abcdefghijklmnopqrstuvwxyz
	lcdctl row --cut 1 "abcdefghij$(printf %02000d 0)"
	sleep 3
	[[ $(panel row 0) != abcdefgh ]]
	expect_in "$(panel row 0)" abcdefghijklmnopqrstuvwxyz
	expect_row 1 abcdefgh
}

control_bytes_never_act_as_escapes() {
	local command text=$'\e[Ld\e[L-\f\b\r\x01\x7f\xc2\x9b%s\t\e[1;31mred\e[m\e[K'

	panel plug columns=40 rows=2
	for command in 'print --at 0,1' 'row 1' 'set row1'; do
		printf '\fkept' >/dev/lcd
		# shellcheck disable=SC2086 # the command's words
		lcdctl $command "${text/$'\xc2\x9b'/$'\xc2\x9b°'}"
		expect_display 'kept/?[Ld?[L-??????\xdf%s red'
	done
	lcdctl bar --label $'\e[2J' 1 0
	expect_display 'kept/?[2J'
	lcdctl row 1 $'a\nb\r'
	expect_display 'kept/a b'
	expect_eq 1 "$(panel get light)"
}

invalid_utf8_is_never_a_rom_code() {
	panel plug columns=16 rows=4
	lcdctl row 0 $'20\xb0 \xe4'
	lcdctl row 1 $'°° cut\xc2'
	lcdctl row 2 $'°°°°°°\xed\xa0\x80\xc0\x9b'
	expect_display '20? ?/\xdf\xdf cut?/\xdf\xdf\xdf\xdf\xdf\xdf?????/'
}

text_shows_whatever_the_encoding() {
	local encoding

	panel plug columns=16 rows=4
	for encoding in raw latin1 utf-8; do
		lcdctl set encoding "$encoding"
		lcdctl print --clear '21°C ü'
		lcdctl row 1 'ä α ա|'
		lcdctl set row2 ä°
		lcdctl bar --max 16 3 2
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
	lcdctl -d /dev/ttyLCD1 row 3 terminal
	expect_display path/name/variable/terminal 1
}

what_is_no_display_is_left_alone() {
	echo precious >file
	expect_error 3 "no display at /dev/lcd; 'lcdctl doctor'" print x
	[[ ! -e /dev/lcd ]]
	expect_error 3 'an ordinary file' -d ./file print x
	expect_eq precious "$(<file)"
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
	expect_status 4 as_user 65534 lcdctl clear
	expect_in 'usermod -aG lcd' "$output"
	expect_eq 16 "$(as_user 65534 lcdctl get columns)"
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
	expect_eq no-answer "$(lcdctl get status)"
	expect_in '[no answer]' "$(lcdctl mirror)"
	panel inject mend
	sleep 6
	panel forgive
	expect_display '#####/kept'
}

set_reaches_the_module_and_get_reads_it() {
	panel plug columns=16 rows=2 pins=bl=18
	lcdctl clear
	lcdctl set backlight off
	expect_eq 0 "$(panel get light)"
	lcdctl set Cursor=on
	lcdctl set position 4 1
	expect_eq '4 1' "$(panel get cursor_column) $(panel get cursor_row)"
	lcdctl set row0 Я
	lcdctl set rom cyrillic
	expect_row 0 '\xb1'
	lcdctl set row0 ''
	expect_row 0 ''
	expect_eq $'0\n4 1\ncyrillic' "$(lcdctl get backlight position rom)"
}

get_lists_every_setting_of_the_driver() {
	panel plug columns=16 rows=2
	expect_eq "$(find /sys/class/misc/lcd/ -maxdepth 1 -type f -perm -400 ! -name dev \
		! -name uevent | sed 's|.*/||' | sort)" "$(lcdctl get | cut -d = -f 1 | sort)"
}

colour_and_contrast_are_there_where_the_board_has_them() {
	panel plug wiring=aip31068 columns=16 rows=2 light_chip=pca9633
	panel plug wiring=st7032i columns=16 rows=2
	lcdctl set color ff8000
	lcdctl -d 1 set contrast 40
	expect_eq 'ff8000 40' "$(panel get color) $(panel -s 1 get contrast)"
	expect_in 'color       ff8000' "$(lcdctl info)"
	expect_in '"contrast": 40,' "$(lcdctl -d 1 info --json)"
	expect_error 2 'six hex digits' set color orange
	expect_error 2 '0 to 63' -d 1 set contrast 64
	expect_error 2 "no setting 'color'" -d 1 set color ff0000
	expect_error 0 'The contrast is 40. Try 0 to 63' -d 1 doctor --contrast
	lcdctl set color 000000
	expect_error 0 'colour is black' doctor
}

a_bad_setting_says_what_would_do() {
	panel plug columns=16 rows=2
	expect_error 2 'backlight takes on or off' set backlight dim
	expect_error 2 'a00, a02, european' set rom klingon
	expect_error 2 'milliseconds' set heal_ms 99999999999999999999
	expect_error 2 '50000 to 1000000' set oscillator 49999
	expect_error 2 '0 to 1000000' set edge_delay_ns 1000001
	expect_error 2 '1 or 2' set lines 4
	expect_error 2 '5x8 or 5x10' set font bold
	expect_error 2 'columns is read-only' set columns 20
	expect_error 2 'VALUE is missing' set backlight
	expect_error 2 "no setting 'row2'" set row2 x
	expect_error 2 "no setting '../lcd/wrap'" get ../lcd/wrap
	expect_error 2 potentiometer set contrast 5
	expect_eq $'1\na00' "$(lcdctl get backlight rom)"
}

only_raw_passes_escapes_in_and_out() {
	panel plug
	lcdctl set shutdown_message $'bye\n\e[L-'
	expect_eq $'bye\n?[L-' "$(</sys/class/misc/lcd/shutdown_message)"
	lcdctl set --raw shutdown_message $'bye\e[L-'
	expect_eq 'bye\x1b[L-' "$(lcdctl get shutdown_message)"
	expect_eq $'bye\e[L-' "$(lcdctl get --raw shutdown_message)"
	lcdctl set --raw row0 $'\xf4'
	expect_row 0 '\xf4'
}

info_describes_the_display() {
	local json pacing=busy-flag

	# Under the sanitizers, asking takes longer than waiting.
	[[ ${TEXTLCD_KERNEL:-} != debug ]] || pacing=timed
	panel plug columns=16 rows=2 model=ks0066 named readable
	expect_eq "device /dev/lcd size 16x2 controller ks0066 rom a00 encoding utf-8 pacing $pacing status ok repairs 0 terminal /dev/ttyLCD0 place /auxdisplay" \
		"$(lcdctl info | xargs)"
	lcdctl row --glyphs 0 '"°\{0}'
	lcdctl set --raw shutdown_message $'\xdf\e'
	json=$(lcdctl info --json)
	expect_in $'{\n  "device": "/dev/lcd",\n  "columns": 16,\n  "rows": 2,\n' "$json"
	expect_in $'"display": true,\n  "cursor": false,' "$json"
	expect_in '"row0": "\"°\\\u0000",' "$json"
	expect_in '"shutdown_message": "\ufffd\u001b",' "$json"
	expect_in $'"glyph7": "0000000000000000",\n  "terminal": "/dev/ttyLCD0",\n  "place": "/auxdisplay"\n}' "$json"
}

mirror_shows_the_screen() {
	panel plug columns=8 rows=2
	printf '\f20°C\n\0\7' >/dev/lcd
	expect_eq $'20°C    \n⓪⑦      ' "$(lcdctl mirror --plain)"
	lcdctl set backlight off
	expect_eq $'┌────────┐\n│20°C    │\n│⓪⑦      │\n└────────┘ [light off]' "$(lcdctl mirror)"
}

live_mirror_prints_each_change_once() {
	panel plug columns=8 rows=1
	lcdctl row 0 one
	start lcdctl mirror --live --plain >frames
	sleep 0.5
	lcdctl row 0 two
	sleep 0.5
	stop
	expect_eq 0 "$job_status"
	expect_eq $'one     \ntwo     ' "$(<frames)"
}

live_mirror_ends_with_its_display() {
	panel plug
	(sleep 0.5 && panel unbind) &
	expect_error 3 'has gone away' mirror --live
	wait $!
}

mirror_shows_what_the_display_shows() {
	panel plug columns=8 rows=2
	printf '\fabcdefgh\n12\e[LL\e[LL\e[LL\e[LL' >/dev/lcd
	expect_display efgh/
	expect_eq $'efgh    \n        ' "$(lcdctl mirror --plain)"
	lcdctl row --for 5 1 front
	expect_eq $'        \nfront   ' "$(lcdctl mirror --plain)"
}

each_command_makes_a_pop_up_and_returns() {
	panel plug columns=8 rows=2
	lcdctl print --clear behind
	lcdctl set wrap on
	lcdctl set scroll on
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

a_pop_up_follows_a_pipe() {
	panel plug columns=8 rows=2
	lcdctl print --clear behind
	feed lcdctl show --tail --for 0
	printf 'first\nsecond\n' >&3
	await_display first/second
	echo 3 >&3
	await_display second/3
	end_feed
	expect_display behind/
}

too_many_pop_ups_are_reported() {
	local count fd

	panel plug columns=8 rows=1
	for count in {1..8}; do
		exec {fd}>/dev/lcd
		printf '\e[LP0;%s' "$count" >&"$fd"
	done
	expect_error 1 'too many pop-ups' print --for 1 ninth
	await_display 8
}

an_alert_stays_until_it_is_cleared() {
	panel plug columns=8 rows=2
	lcdctl set encoding raw
	lcdctl alert Fan at $'90°C\e'
	lcdctl print --clear behind
	expect_display 'Fan at/90\xdfC?'
	expect_error 2 'too long for an alert' alert "$(printf %0600d 0)"
	expect_display 'Fan at/90\xdfC?'
	lcdctl alert --clear
	expect_display behind/
}

a_long_text_moves_between_prefix_and_suffix() {
	panel plug columns=8 rows=1
	lcdctl row --prefix '° ' --suffix ' !' 0 abcdefghijklmnopqrstuvwxyz
	expect_display '\xdf abcd !'
	await_display '\xdf defg !'
}

the_recipes_work() {
	panel plug
	lcdctl clear
	run_recipe lcdctl.md '21.5°C'
	expect_drawing '       21.5\xdfC' 'Copy ██████<2>' '' ''
	run_recipe lcdctl.md Kitchen
	expect_display 'Kitchen/3. The Long and 2:41//'
	run_recipe lcdctl.md 'Fan is'
	expect_display 'Fan is on///'
	journalctl() { printf '%s\r\n' old 20°C newest; }
	run_recipe lcdctl.md journalctl
	expect_display 'Fan is on//20\xdfC/newest'
	run_recipe lcdctl.md 'lcdctl alert'
	expect_display 'The disk is nearly/full//'
	run_recipe lcdctl.md '--for 2'
	expect_drawing '' 'Vol ███████████<1>' '' ''
	run_recipe lcdctl.md shutdown_message
	expect_eq $'Safe to unplug\e[L-' "$(lcdctl get --raw shutdown_message)"
}

tap_test \
	print_works_like_echo \
	row_aligns_and_leaves_the_rest_alone \
	a_blank_screen_shows_before_the_command_returns \
	a_long_row_is_kept_whole \
	alignment_counts_cells_as_the_driver_does \
	wide_text_moves_unless_it_is_cut \
	control_bytes_never_act_as_escapes \
	invalid_utf8_is_never_a_rom_code \
	text_shows_whatever_the_encoding \
	a_display_is_chosen_by_path_name_or_number \
	what_is_no_display_is_left_alone \
	the_group_is_enough_and_others_get_advice \
	a_silent_module_is_reported_and_the_text_kept \
	set_reaches_the_module_and_get_reads_it \
	get_lists_every_setting_of_the_driver \
	colour_and_contrast_are_there_where_the_board_has_them \
	a_bad_setting_says_what_would_do \
	only_raw_passes_escapes_in_and_out \
	info_describes_the_display \
	mirror_shows_the_screen \
	live_mirror_prints_each_change_once \
	live_mirror_ends_with_its_display \
	mirror_shows_what_the_display_shows \
	each_command_makes_a_pop_up_and_returns \
	a_pop_up_follows_a_pipe \
	too_many_pop_ups_are_reported \
	an_alert_stays_until_it_is_cleared \
	a_long_text_moves_between_prefix_and_suffix \
	the_recipes_work
tap_done
