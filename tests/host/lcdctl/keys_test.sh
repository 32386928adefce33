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
	_shows 'Set °C/19.5' down number --title 'Set °C' --min 5 --max 30 --step 0.5 --start 20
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
}

tap_all
