#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl key, menu and number: on a Pi Plate, gpio-keys, rotary-encoder and a remote control.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "$0")/../lib/lcdctl.sh"

_plug_plate() {
	panel plug wiring=plate columns=16 rows=2
	lcdctl print --clear behind
}

# Sets $keys and $knob to the options for them.
_plug_gpio_keys() {
	panel plug columns=8 rows=4 gpio_keys "$@"
	lcdctl print --clear behind
	keys=--keys=$(panel get keys_dev) knob=--keys=$(panel get knob_dev)
}

_press() {
	local key

	for key; do
		panel press "$key"
	done
}

# _expect_end STATUS OUTPUT: of the job, which writes to the file "out".
_expect_end() {
	local status=0

	wait "$job" || status=$?
	expect_eq "$1: $2" "$status: $(<out)"
}

the_group_gets_each_key_of_the_plate_once() {
	local step device

	_plug_plate
	device=$(panel get keys_dev)
	expect_error 0 $'\n'"keys        $device"$'\n' info
	expect_status 4 as_user 900 lcdctl key
	expect_in 'udev rule' "$output"
	chgrp lcd "$device"
	chmod 660 "$device"
	for step in up:0.30 down:0.31 left:0.32 right:0.33 select:0.30; do
		start become 900 lcdctl key --timeout 5 >out
		sleep 0.3
		_press "${step%:*}"
		_expect_end 0 "${step%:*}"
		# Nobody polls the plate between two commands, so the kernel misses the key's release.
		sleep "${step#*:}"
		expect_status 1 lcdctl key --timeout 0.3
		expect_eq '' "$output"
	done
	expect_display behind/
}

a_key_brings_back_a_covered_menu_and_select_then_chooses_nothing() {
	local key

	_plug_plate
	start lcdctl menu one two >out
	await_display '>one/ two'
	lcdctl row 1 changed
	for key in down select; do
		lcdctl print --for 60 news
		_press "$key"
		await_display ' one/>two'
	done
	_press select
	_expect_end 0 two
	expect_display behind/changed
}

a_menu_that_is_left_killed_or_unplugged_leaves_nothing() {
	_plug_plate
	start lcdctl menu a >out
	await_display '>a/'
	_press left
	_expect_end 1 ''
	expect_display behind/
	expect_status 1 lcdctl menu --timeout 1 a
	expect_display behind/
	start lcdctl menu a >out
	await_display '>a/'
	kill -KILL "$job"
	await_display behind/
	(sleep 1 && panel unbind) &
	expect_error 6 'cannot read keys from /dev/input/event' menu a
	wait $!
}

# The plate's driver repeats its keys. gpio-keys by default does not.
a_held_key_repeats() {
	local plug item keys=

	for plug in _plug_plate _plug_gpio_keys; do
		"$plug"
		# shellcheck disable=SC2086 # no word, or one
		start lcdctl menu $keys {0..50} >out
		sleep 0.5
		panel press down 2000
		sleep 1
		_press select
		wait "$job"
		item=$(<out)
		((item >= 10 && item <= 21)) || fail "two seconds of $plug moved by $item"

		# shellcheck disable=SC2086 # no word, or one
		while lcdctl key $keys --timeout 2; do :; done >out &
		sleep 0.3
		panel press up 1500
		panel press select 1500
		wait $!
		expect_eq $'up\nselect' "$(uniq out)"
		(($(grep -c up out) >= 3 && $(grep -c select out) == 1)) || fail "$(<out)"
		panel remove
	done
}

a_relative_or_absolute_knob_and_a_button_work_a_menu_and_nothing_else() {
	local kind

	# The absolute one goes on past the end of its range.
	for kind in '' knob_steps=6; do
		_plug_gpio_keys ${kind:+"$kind"}
		# The console is one more reader of the device, as this cat is.
		cat "${keys#*=}" >typed &
		start lcdctl menu "$knob" "$keys" --title Pick --start c {a..z} >out
		await_display 'Pick/ a/ b/>c'
		panel turn 9
		await_display 'Pick/ j/ k/>l'
		panel turn -10
		await_display 'Pick/>b/ c/ d'
		panel press select 600
		_expect_end 0 b
		expect_output '' cat typed
		_press down
		panel remove
		[[ -s typed ]]
	done
}

a_remote_control_is_found_by_its_name_and_wakes_the_text() {
	local key_1=2 key_down=108 key_back=158 key_ok=352

	panel plug columns=8 rows=1
	feed remote-control 'IR receiver'
	sleep 0.3
	start lcdctl menu --keys 'IR receiver' --title unseen a b >out
	await_display '>a'
	lcdctl set display_timeout_ms 1000
	await_display ''
	echo "$key_1 $key_ok" >&3
	await_display '>a'
	echo "$key_down" >&3
	await_display '>b'
	echo "$key_ok" >&3
	_expect_end 0 b
	panel remove
	start lcdctl key --keys 'IR receiver' >out
	sleep 0.3
	echo "$key_back" >&3
	_expect_end 0 left
	end_feed
	expect_error 2 'no such input device' key --keys 'IR receiver'
}

a_key_on_a_dark_display_only_wakes_it_however_long_it_is_held() {
	local plug dark keys=

	for plug in _plug_plate _plug_gpio_keys; do
		"$plug"
		for dark in backlight_timeout_ms:3000:0:1 dark:light:off:1 backlight:0:1:2; do
			IFS=: read -r name on off expected <<<"$dark"
			lcdctl set "$name" "$on"
			start lcdctl number ${keys:+"$keys"} --min 0 --max 9 >out
			sleep 11
			expect_eq 0 "$(panel get light)"
			panel press up $((expected == 1 ? 1000 : 100))
			sleep 0.1
			expect_eq $((expected == 1)) "$(panel get light)"
			_press up select
			_expect_end 0 "$expected"
			lcdctl set "$name" "$off"
		done
		panel remove
	done
}

a_key_wakes_the_display_without_writing_to_sys() {
	_plug_gpio_keys
	lcdctl set dark light
	replace /sys/class/misc/lcd/wake ''
	start lcdctl key --timeout 5 "$keys" >out
	sleep 0.5
	_press up down
	restore /sys/class/misc/lcd/wake
	_expect_end 0 down
}

a_number_rises_clockwise_and_faster_while_a_key_is_held() {
	_plug_gpio_keys
	start lcdctl number "$knob" "$keys" --title Fan --min -5 --max 3000 >out
	await_display Fan/-5//
	panel turn 7
	await_display Fan/2//
	panel press up 4000
	look
	((${screen//[!0-9]/} > 100 && ${screen//[!0-9]/} < 300)) || fail "$screen"
	panel press up 9000
	_press down select
	_expect_end 0 2999
}

the_newest_command_has_the_keys_and_status_comes_last() {
	local older

	# None of this may depend on inotify, which other programs can use up.
	echo 0 >/proc/sys/fs/inotify/max_user_instances
	_plug_plate
	printf '%s\n' one --- two >layout
	lcdctl menu a b c >older &
	older=$!
	await_display '>a/ b'
	start lcdctl status --layout layout --page 3600
	sleep 0.5
	_press down
	await_display ' a/>b'
	lcdctl menu x y >newer &
	await_display '>x/ y'
	_press down select
	wait $!
	await_display ' a/>b'
	_press down select
	wait "$older"
	expect_eq 'y c' "$(<newer) $(<older)"
	await_display one/
	_press down
	await_display two/
	lcdctl menu z >newer &
	await_display '>z/'
	_press select
	wait $!
	expect_display two/
	sleep 0.3
	kill -STOP "$job"
	expect_error 6 'another program keeps the keys' key --timeout 5
	echo 128 >/proc/sys/fs/inotify/max_user_instances
}

tap_all
