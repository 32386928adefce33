#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl key and menu: on a Pi Plate, the kernel's gpio-keys and rotary-encoder, and a remote control.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "$0")/../lib/lcdctl.sh"

plug_plate() {
	panel plug wiring=plate columns=16 rows=2
	lcdctl print --clear behind
}

# Sets $keys and $knob to the options for them.
plug_gpio_keys() {
	panel plug columns=8 rows=4 gpio_keys "$@"
	lcdctl print --clear behind
	keys=--keys=$(panel get keys_dev) knob=--keys=$(panel get knob_dev)
}

press() {
	local key

	for key; do
		panel press "$key"
	done
}

# expect_end STATUS OUTPUT: of the job, which writes to the file "out".
expect_end() {
	local status=0

	wait "$job" || status=$?
	expect_eq "$1: $2" "$status: $(<out)"
}

key_names_each_key_of_the_plate() {
	local key

	plug_plate
	for key in up down left right select; do
		start lcdctl key >out
		sleep 0.3
		press "$key"
		expect_end 0 "$key"
	done
	expect_status 1 lcdctl key --timeout 0.5
	expect_eq '' "$output"
	expect_display behind/
}

# Nobody polls the plate between two commands, so the kernel misses the key's release.
a_key_is_not_reported_again_later() {
	local pause

	plug_plate
	for pause in 0.30 0.31 0.32 0.33; do
		start lcdctl key >out
		sleep 0.2
		press up
		expect_end 0 up
		sleep "$pause"
		expect_status 1 lcdctl key --timeout 0.3
	done
}

info_names_the_keys_and_the_group_may_read_them() {
	local device

	plug_plate
	device=$(panel get keys_dev)
	expect_in $'\n'"keys        $device"$'\n' "$(lcdctl info)"
	expect_in "\"keys\": \"$device\"," "$(lcdctl info --json)"
	expect_status 4 as_user 900 lcdctl key
	expect_in 'udev rule' "$output"
	chgrp lcd "$device"
	chmod 660 "$device"
	start become 900 lcdctl key >out
	sleep 0.3
	press up
	expect_end 0 up
}

a_menu_scrolls_and_stops_at_its_ends() {
	plug_plate
	start lcdctl menu one $'t\e[2Jwo' 'three is far too long' >out
	await_display '>one/ t?[2Jwo'
	press up down down
	await_display ' t?[2Jwo/>three is far to'
	press down right
	await_display ' t?[2Jwo/>o long'
	lcdctl row 1 changed
	press up
	await_display '>t?[2Jwo/ three is far to'
	press select
	expect_end 0 $'t\e[2Jwo'
	expect_display behind/changed
}

a_menu_that_is_left_or_killed_leaves_nothing() {
	plug_plate
	start lcdctl menu a >out
	await_display '>a/'
	press left
	expect_end 1 ''
	expect_display behind/
	expect_status 1 lcdctl menu --timeout 1 a
	expect_display behind/
	start lcdctl menu a >out
	await_display '>a/'
	kill -KILL "$job"
	await_display behind/
}

a_covered_menu_comes_forward_and_chooses_nothing() {
	plug_plate
	start lcdctl menu keep erase >out
	await_display '>keep/ erase'
	lcdctl print --for 60 news
	press down
	await_display ' keep/>erase'
	lcdctl print --for 60 'more news'
	press select
	await_display ' keep/>erase'
	press up select
	expect_end 0 keep
}

a_menu_ends_with_its_display() {
	plug_plate
	(sleep 1 && panel unbind) &
	expect_error 1 'cannot read keys from /dev/input/event' menu a
	wait $!
}

# The plate's driver repeats its keys. gpio-keys by default does not.
a_held_key_repeats() {
	local plug item keys=

	for plug in plug_plate plug_gpio_keys; do
		"$plug"
		# shellcheck disable=SC2086 # no word, or one
		start lcdctl menu $keys {0..50} >out
		sleep 0.5
		panel press down 2000
		sleep 1
		press select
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

a_key_wakes_the_light_and_the_text() {
	plug_plate
	lcdctl set backlight_timeout_ms 1000
	lcdctl set display_timeout_ms 1000
	start lcdctl key >out
	sleep 2
	expect_eq 0 "$(panel get light)"
	expect_display /
	press up
	expect_end 0 up
	await_display behind/
	expect_eq 1 "$(panel get light)"
}

turn_and_choose() {
	start lcdctl menu "$knob" "$keys" --title Pick --start c {a..z} >out
	await_display 'Pick/ a/ b/>c'
	panel turn 9
	await_display 'Pick/ j/ k/>l'
	panel turn -10
	await_display 'Pick/>b/ c/ d'
	press select
	expect_end 0 b
	expect_display behind///
}

a_relative_knob_and_a_button_work_a_menu() {
	plug_gpio_keys
	turn_and_choose
}

an_absolute_knob_goes_on_past_the_end_of_its_range() {
	plug_gpio_keys knob_steps=6
	turn_and_choose
}

a_remote_control_is_found_by_its_name() {
	local key_1=2 key_down=108 key_back=158 key_ok=352

	panel plug columns=8 rows=1
	feed remote-control 'IR receiver'
	sleep 0.3
	start lcdctl menu --keys 'IR receiver' --title unseen a b >out
	await_display '>a'
	echo "$key_1 $key_down $key_ok" >&3
	expect_end 0 b
	panel remove
	start lcdctl key --keys 'IR receiver' >out
	sleep 0.3
	echo "$key_back" >&3
	expect_end 0 left
	end_feed
	expect_error 2 'no such input device' key --keys 'IR receiver'
}

# The console is one more reader of the device, as this cat is.
keys_reach_no_other_reader() {
	local reader

	plug_gpio_keys
	cat "${keys#*=}" >typed &
	reader=$!
	start lcdctl menu "$keys" a b >out
	await_display '>a/ b//'
	press down
	panel press select 600
	expect_end 0 b
	expect_eq 0 "$(wc -c <typed)"
	press down
	kill "$reader"
	[[ -s typed ]]
}

the_newest_command_has_the_keys_and_status_comes_last() {
	local older

	# None of this may depend on inotify, which other programs can use up.
	echo 0 >/proc/sys/fs/inotify/max_user_instances
	plug_plate
	printf '%s\n' one --- two >layout
	lcdctl menu a b c >older &
	older=$!
	await_display '>a/ b'
	start lcdctl status --layout layout --page 3600
	sleep 0.5
	press down
	await_display ' a/>b'
	lcdctl menu x y >newer &
	await_display '>x/ y'
	press down select
	wait $!
	await_display ' a/>b'
	press down select
	wait "$older"
	expect_eq 'y c' "$(<newer) $(<older)"
	await_display one/
	press down
	await_display two/
	lcdctl menu z >newer &
	await_display '>z/'
	press select
	wait $!
	expect_display two/
	echo 128 >/proc/sys/fs/inotify/max_user_instances
}

a_program_that_keeps_the_keys_is_reported() {
	plug_plate
	start lcdctl key
	sleep 0.3
	kill -STOP "$job"
	expect_error 1 'another program keeps the keys' key
}

the_recipes_work() {
	plug_plate
	start run_recipe keys.md 'lcdctl menu' >out
	await_display "$(recipe keys.md '>Slow' | xargs | tr ' ' /)"
	press down select
	expect_end 0 ''
	expect_display 'Fan: Fast/'

	start run_recipe keys.md 'lcdctl key' >out
	for key in up down down; do
		sleep 0.5
		press "$key"
	done
	expect_end 0 ''
	expect_drawing 'Vol █████<2>' ''
}

tap_test \
	key_names_each_key_of_the_plate \
	a_key_is_not_reported_again_later \
	info_names_the_keys_and_the_group_may_read_them \
	a_menu_scrolls_and_stops_at_its_ends \
	a_menu_that_is_left_or_killed_leaves_nothing \
	a_covered_menu_comes_forward_and_chooses_nothing \
	a_menu_ends_with_its_display \
	a_held_key_repeats \
	a_key_wakes_the_light_and_the_text \
	a_relative_knob_and_a_button_work_a_menu \
	an_absolute_knob_goes_on_past_the_end_of_its_range \
	a_remote_control_is_found_by_its_name \
	keys_reach_no_other_reader \
	the_newest_command_has_the_keys_and_status_comes_last \
	a_program_that_keeps_the_keys_is_reported \
	the_recipes_work
tap_done
