#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl key, menu and number, on a preview. The guest's suite has the input devices.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

a_number_goes_in_exact_steps_and_stops_at_its_ends() {
	local expected keys options

	while read -r expected keys options; do
		preview 20 4 --press "$keys,select"
		# shellcheck disable=SC2086 # the command's words
		expect_output "$expected" lcdctl number $options
	done <<-END
		0.3 up,up,up --min 0 --max 1 --step .1
		0.0 up,up,up --min -0.3 --max 1 --step 0.1
		-0.25 down --min -1 --max 1 --start 0 --step 0.25
		-5 up,up,up --min -7 --max -5
		6 down,down,up,right --min 5 --max 30
		10 up,up,up --min 0 --max 10 --step 4
		8 up,up,up,up,down --min 0 --max 10 --step 4
		5 down,down,up --min 1 --max 100 --step 5 --start 5
		7 up --min 7 --max 7
		999999999.999998 down -m -999999999 -M 999999999.999999 -s 999999999.999999 -S 0.000001
	END
}

a_number_that_makes_no_sense_is_refused() {
	local bad

	preview 8 2
	for bad in '' . - 1e3 0x10 nan 1,5 5% 1.2.3 0.1234567 1000000000; do
		expect_error 2 "--max must be like 20 or -0.5" number --min 0 --max "$bad"
	done
	expect_error 2 'both --min and --max' number --max 1
	expect_error 2 'not be below --min' number --min 2 --max 1
	for bad in 0 -1 9.5; do
		expect_error 2 'above 0, and fit' number --min 0 --max 9 --step "$bad"
	done
	expect_error 2 "from 5 to 30, not '31'" number --min 5 --max 30 --start 31
	expect_error 2 'do not fit in 8 columns' number --min -100000 --max 0 --step 0.5
}

# _shows ROWS KEYS ARGUMENT...: the command waits with that on a 16x2 display.
_shows() {
	preview 16 2 --press "$2"
	start lcdctl "${@:3}"
	await_display "$1"
}

a_menu_scrolls_and_stops_at_its_ends() {
	local items=($'o\e[2Jne' two 'three is far too long')

	_shows '>o?[2Jne/ two' up menu "${items[@]}"
	_shows ' two/>three is far to' down,down,down menu "${items[@]}"
	_shows ' two/>o long' down,down,right menu "${items[@]}"
	preview 16 2 --press down,up,select
	expect_output "${items[0]}" lcdctl menu "${items[@]}"
}

only_no_choice_gives_1() {
	local command

	for command in 'key -t 0.5' 'menu -t 0.5 a' 'number -t 0.5 --min 1 --max 2'; do
		preview 16 2 --press select
		expect_status 6 sh -c "lcdctl $command >/dev/full"
		expect_status 1 sh -c "lcdctl $command"
		expect_eq '' "$output"
		expect_display /
	done
}

the_recipes_work() {
	preview 16 2 --press down,select,up,down,down
	run_recipe status.md 'lcdctl menu'
	expect_display 'Fan: Fast/'
	start run_recipe status.md 'lcdctl key'
	await_display 'Vol █████▍/'
	preview 16 2 --press down
	start run_recipe status.md 'lcdctl number'
	await_display 'Set °C/19.5'

	recipe status.md 'lcdctl menu' >fan.sh
	expect_output 'Fan: Fast       ' run_recipe recipes.md fan.sh
	recipe recipes.md fopen | sed 's|/dev/lcd|bytes|' | gcc -Wall -Werror -x c -
	./a.out
	expect_output $'Room    \n21.5°C  ' lcdctl preview --plain --size 8x2 <bytes
}

# _on_both_sizes FUNCTION: it gets the size, and what follows the second row in $screen.
_on_both_sizes() {
	("$1" 16 2 '')
	("$1" 20 4 //)
}

_await_heater() {
	# shellcheck disable=SC2016 # for the inner shell
	timeout 10 sh -c 'until grep -qx "$0" heater; do sleep 0.05; done' "$1"
}

_thermostat() {
	local case

	recipe recipes.md 'lcdctl number' >script
	(($(wc -l <script) <= 6))
	for case in 20400:1 20500:0 0:0 :0; do
		preview "$1" "$2" --press up,up,select,up,down,left
		echo unset >heater
		rm -f sensor
		[[ ! ${case%:*} ]] || echo "${case%:*}" >sensor
		start sh script sensor heater
		await_display "Heat to 20.5°C/$3"
		_await_heater "${case#*:}"
		stop
		expect_eq 0 "$(<heater)"
	done
}

the_thermostat_heats_only_below_the_number_that_was_set() {
	_on_both_sizes _thermostat
}

the_example_thermostat_stops_heating_on_any_fault() {
	local example=$TEXTLCD_MANUAL/../examples/thermostat

	preview 16 2 --press select,up,up,select,select,down,left
	echo 20400 >sensor
	start "$example" sensor heater
	await_display 'Room 20°C/Set 21.0°C    on'
	_await_heater 1
	echo 0 >stuck && mv stuck sensor
	await_display 'Room --/Set 21.0°C   off'
	_await_heater 0
	stop
	echo 1000 >sensor
	expect_status 1 "$example" sensor heater --keys /dev/null
	expect_eq 0 "$(<heater)"
	echo broken >sensor
	expect_status 2 "$example" sensor heater
}

_shutdown() {
	poweroff() { echo 'powered off'; }
	(($(recipe recipes.md 'Shut down?' | wc -l) <= 6))
	preview "$1" "$2" --press select,down,select
	expect_output 'powered off' run_recipe recipes.md 'Shut down?'
	preview "$1" "$2" --press select,select,select,down,left,select
	start run_recipe recipes.md 'Shut down?' >out
	sleep 1
	await_display "Shut down?/>No${3:+/ Yes/}"
	expect_eq '' "$(<out)"
}

a_shutdown_asks_first() {
	_on_both_sizes _shutdown
}

tap_all
