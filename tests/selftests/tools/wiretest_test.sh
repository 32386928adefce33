#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcd-wiretest on a simulated panel, in its libgpiod 1.6 and 2.x builds.
# shellcheck disable=SC2317 # tap_test calls the tests by name
# shellcheck source=tests/selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

# By the simulator's name: how the tool names the line, and its bit in "levels".
declare -A names=(
	[d0]='DB0 (GPIO 22, module pin 7)' [d1]='DB1 (GPIO 23, module pin 8)'
	[d2]='DB2 (GPIO 24, module pin 9)' [d3]='DB3 (GPIO 25, module pin 10)'
	[d4]='DB4 (GPIO 6, module pin 11)' [d5]='DB5 (GPIO 13, module pin 12)'
	[d6]='DB6 (GPIO 19, module pin 13)' [d7]='DB7 (GPIO 26, module pin 14)'
	[rs]='RS (GPIO 20, module pin 4)' [rw]='R/W (GPIO 16, module pin 5)'
	[e]='E (GPIO 21, module pin 6)' [bl]='backlight (GPIO 18)'
)
declare -A bits=([d4]=4 [d5]=5 [d6]=6 [d7]=7 [rs]=8 [rw]=9 [e]=10 [bl]=12)
narrow=(d4 d5 d6 d7 rs rw e)
wide=(d0 d1 d2 d3 "${narrow[@]}")

plug() {
	panel plug driver=none no_node label=pinctrl-rp1 columns=16 rows=2 "$@"
}

# The pattern's block is glyph 0.
expect_pattern() {
	expect_eq "${1//#/\\x08}" "$(panel rows)"
	expect_in "    ${1//$'\n'/$'\n    '}" "$output"
}

expect_16x2() {
	expect_pattern $'1ABCDEFGHIJKLMN#\n2OPQRSTUVWXYZAB#'
	expect_eq 1f1f1f1f1f1f1f1f "$(panel pixels 15 1)"
}

# expect_fault 'INJECTION' MESSAGE PARAMETER...: that fault and no other, then mends it.
expect_fault() {
	local line faults=

	# shellcheck disable=SC2086 # several words
	panel inject $1
	expect_status 1 "$tool" pin_rw=16 readable "${@:3}"
	while read -r line; do
		[[ $line != FAULT:* ]] || faults+=$line
	done <<<"$output"
	expect_eq "FAULT: $2" "$faults"
	panel inject mend
}

# Garbled cycles are a fault's doing. Driving against the module would be the tool's.
expect_no_fight() {
	expect_eq 0 "$(panel get contentions)"
	panel forgive
}

uses_its_own_libgpiod() {
	expect_status 0 "$tool" --version
	expect_in "(libgpiod $major." "$output"
}

pattern_shows_and_rw_stays_low() {
	plug rw_wired model=ks0066 oscillator_hz=190000 low_voltage
	expect_status 0 "$tool" pin_rw=16 pin_bl=18
	expect_16x2
	expect_eq 0 "$(panel get rw_high)"
	expect_eq 1 "$(panel get light)"
}

pattern_takes_a_line_of_config_txt() {
	plug columns=20 rows=4 wiring=pi5 model=st7066u pins='rs=7 e=8 d4=0 d7=27' active_low=4096
	expect_status 0 "$tool" dtoverlay=textlcd,pin_rs=7,pin_en=8,pin_d4=0,pin_d7=27,rom=a02 \
		display_width=20,display_height=4,pin_bl=18,bl_active_low
	expect_pattern '1ABCDEFGHIJKLMNOPQR#
2STUVWXYZABCDEFGHIJ#
3KLMNOPQRSTUVWXYZAB#
4CDEFGHIJKLMNOPQRST#'
	expect_eq 1 "$(panel get light)"
}

every_parameter_of_the_overlay_is_taken() {
	plug
	expect_status 0 "$tool" dtoverlay=textlcd,lcd1,rom=st7032,boot_backlight=off,pin_pwm=12 \
		dtparam=pwm_channel=0,pwm_active_low,brightness=9,oscillator=190000,edge_delay=0 \
		dtparam=boot_message=Starting up now,display_height=2$'\r'
	expect_16x2
	expect_status 2 "$tool" boot_message=Starting up,typo
}

a_message_is_never_a_parameter() {
	local status line

	plug rw_wired
	while read -r status line; do
		eval "expect_status $status $tool $line"
		expect_eq 0 "$(panel get rw_high)"
	done <<-'END'
		0 'pin_rw=16,boot_message=Not readable yet'
		0 pin_rw=16,boot_message=Not readable yet
		0 pin_rw=16 boot_message=Now, readable
		0 $'dtoverlay=textlcd,pin_rw=16\r\ndtparam=boot_message=Is readable\r\n'
		2 pin_rw=16,boot_message=Say readable=1
		2 pin_rw=16,boot_message=Add dtparam=readable
		2 pin_rw=16,boot_message=Add,dtparam=readable
		2 $'pin_rw=16,boot_message=Not\nreadable'
		2 dtoverlay=textlcd,pin_rw=16 dtoverlay=textlcd,lcd1,readable
	END
}

slow_modules_and_wires_need_no_parameter() {
	local model

	for model in ks0066 ws0010; do
		plug model="$model" oscillator_hz=110000 clear_us=4500 edge_ns=2000
		expect_status 0 "$tool" controller="$model"
		expect_16x2
		panel remove
	done
}

slower_ones_need_theirs() {
	local case

	for case in 'oscillator_hz=50000 oscillator=50000' 'edge_ns=60000 edge_delay=60000'; do
		plug "${case% *}"
		"$tool" >/dev/null
		# Under the sanitizers, the tool's own system calls are slow enough for these.
		[[ ${TEXTLCD_KERNEL:-} == debug ]] || expect_status 1 panel check
		panel forgive
		panel remove
		plug "${case% *}"
		expect_status 0 "$tool" "${case#* }"
		expect_16x2
		panel remove
	done
}

pattern_fills_a_split_row() {
	plug rows=1 split_row eight_bit
	expect_status 0 "$tool" display_height=1 split_row pin_d0=22
	expect_pattern '1ABCDEFGHIJKLMN#'
}

pattern_fills_both_halves_of_a_40x4() {
	plug columns=40 rows=4 eight_bit
	expect_status 0 "$tool" display_width=40 display_height=4 pin_en2=12 pin_d0=22
	expect_pattern '1ABCDEFGHIJKLMNOPQRSTUVWXYZABCDEFGHIJKL#
2MNOPQRSTUVWXYZABCDEFGHIJKLMNOPQRSTUVWX#
3YZABCDEFGHIJKLMNOPQRSTUVWXYZABCDEFGHIJ#
4KLMNOPQRSTUVWXYZABCDEFGHIJKLMNOPQRSTUV#'
	expect_eq 1f1f1f1f1f1f1f1f "$(panel pixels 39 3)"
}

pattern_shows_from_either_nibble_phase() {
	local model

	for model in ks0066 ws0010; do
		plug model="$model"
		"$tool" controller="$model" display_height=1
		panel inject stray-pulse
		expect_status 0 "$tool" controller="$model"
		expect_16x2
		panel remove
	done
}

a_ws0010_that_shows_text_is_switched_off_before_it_is_set_up() {
	plug model=ws0010 eight_bit
	"$tool" controller=ws0010 pin_d0=22
	expect_status 0 "$tool" controller=ws0010 pin_d0=22
	expect_16x2
	# The same wires, after a program that used only four of them
	panel inject set-register at=8 value=0
	expect_status 0 "$tool" controller=ws0010 pin_d0=22
	expect_16x2
	panel remove

	plug model=ws0010 eight_bit
	"$tool" controller=ws0010 pin_d0=22
	panel inject set-register at=8 value=0
	panel inject stray-pulse
	expect_status 0 "$tool" controller=ws0010 pin_d0=22
	expect_16x2
}

a_stopped_step_leaves_e_and_rw_low() {
	local job status=0

	plug readable
	# Seven lines come before the light, and E is the last of them.
	"$tool" --step pin_rw=16 readable < <(printf '\n%.0s' {1..6} && sleep 5) &
	job=$!
	sleep 1
	expect_eq 1 $(($(panel get levels) >> bits[e] & 1))
	kill "$job"
	wait "$job" || status=$?
	expect_eq 143 "$status"
	expect_eq 0 $(($(panel get levels) & (1 << bits[e] | 1 << bits[rw])))
}

the_manuals_commands_run() {
	panel plug label=pinctrl-rp1 readable pins=bl=-
	sudo() { "$@" </dev/null; }
	modprobe() { insmod "/modules/$1.ko"; }
	eval "$(recipe wiring.md 'lcd-wiretest --step')"
	printf '\fback' >/dev/lcd
	expect_row 0 back
}

header_is_found_by_its_label() {
	local label

	panel plug driver=none no_node label=other
	for label in pinctrl-bcm2835 pinctrl-bcm2711 pinctrl-rp1; do
		plug label="$label"
		expect_status 0 "$tool" --step
		expect_in "Using $(panel -s 1 get bus_dev) ($label)" "$output"
		panel -s 1 remove
	done
	expect_status 2 "$tool"
	expect_in 'name a GPIO chip with --chip' "$output"
}

another_chip_can_be_named() {
	local path chip

	plug label=other
	path=$(panel get bus_dev)
	for chip in other "$path" "${path##*/}"; do
		expect_status 0 "$tool" --step --chip "$chip"
		expect_in "Using $path (other)" "$output"
	done
	expect_status 2 "$tool" --chip nonesuch
	expect_in "no GPIO chip is called 'nonesuch'" "$output"
}

a_line_that_a_driver_holds_is_left_alone() {
	panel plug label=pinctrl-rp1
	echo kept >/dev/lcd
	expect_status 2 "$tool"
	expect_in "pin_en=21 is held by '" "$output"
	expect_row 0 kept
}

bad_parameters_are_refused() {
	local parameters message

	plug
	while read -r parameters message; do
		expect_status 2 "$tool" "$parameters"
		expect_in "$message" "$output"
	done <<-'END'
		pin_e=1 unknown parameter 'pin_e'
		pin_rs pin_rs takes a number
		pin_rs=-1 pin_rs takes a number
		pin_rs=4x pin_rs takes a number
		pin_rs=32 the chip has only 32 lines
		pin_rs=21 pin_rs and pin_en are both GPIO 21
		oscillator=1 from 50000 to 1000000
		edge_delay=-1 edge_delay takes a number
		readable readable needs pin_rw
		pin_rw=16,readable=maybe readable takes on or off
		display_height=5 from 1 to 4
		display_width=40,display_height=4 needs pin_en2
		pin_en2=5 pin_en2 needs display_height
		split_row split_row needs display_height=1
		controller=other controller takes
		dtoverlay=textlcd-i2c only GPIO wiring
	END
	expect_eq 0 "$(panel get pulses)"
}

# expect_steps 'LINES' PARAMETER...: each is high in turn, and alone among those driven.
expect_steps() {
	local line said state levels driven from to pid

	coproc "$tool" --step pin_rw=16 pin_bl=18 "${@:2}"
	pid=$COPROC_PID
	exec {from}<&"${COPROC[0]}" {to}>&"${COPROC[1]}"
	for line in $1; do
		while read -r said <&"$from" && [[ $said != *' is high.' && $said != *' is on.' ]]; do
			:
		done
		expect_in "${names[$line]} is" "$said"
		state=$(panel state)
		[[ $state =~ levels\ ([0-9]+) ]] && levels=${BASH_REMATCH[1]}
		[[ $state =~ driven\ ([0-9]+) ]] && driven=${BASH_REMATCH[1]}
		expect_eq $((1 << ${bits[$line]})) $((levels & driven))
		echo >&"$to"
	done
	wait "$pid"
}

stepping_passes_over_rw() {
	plug rw_wired
	expect_steps 'd4 d5 d6 d7 rs e bl'
	expect_eq 0 "$(panel get rw_high)"
}

stepping_raises_rw_on_a_readable_bus() {
	plug readable
	expect_steps 'd4 d5 d6 d7 rs rw e bl' readable
}

sound_wiring_passes() {
	plug readable "${wiring[@]}"
	expect_status 0 "$tool" pin_rw=16 readable "${parameters[@]}"
	expect_in 'the RAM is good' "$output"
	expect_16x2
}

each_open_line_is_named() {
	local line message

	plug readable "${wiring[@]}"
	for line in "${lines[@]}"; do
		message="${names[$line]} is open."
		[[ $line != e ]] ||
			message="${message%.}, or the module has no power or has R/W tied to ground."
		expect_fault "line-open at=$line" "$message" "${parameters[@]}"
	done
	expect_no_fight
}

each_short_to_ground_or_supply_is_named() {
	local line

	plug readable "${wiring[@]}"
	for line in "${lines[@]}"; do
		expect_fault "line-stuck at=$line value=0" \
			"${names[$line]} is shorted to ground." "${parameters[@]}"
		expect_fault "line-stuck at=$line value=1" \
			"${names[$line]} is shorted to the supply." "${parameters[@]}"
	done
	expect_no_fight
}

# Each line with the next $reach.
each_short_between_lines_is_named() {
	local a b

	plug readable "${wiring[@]}"
	for ((a = 0; a < ${#lines[@]}; a++)); do
		for ((b = a + 1; b < ${#lines[@]} && b <= a + reach; b++)); do
			expect_fault "lines-shorted at=${lines[a]} value=${lines[b]}" \
				"${names[${lines[a]}]} is shorted to ${names[${lines[b]}]}." \
				"${parameters[@]}"
		done
	done
	expect_no_fight
}

second_enable_is_checked_too() {
	plug readable columns=40 rows=4
	expect_fault 'line-open at=e2' \
		'E2 (GPIO 12) is open, or the module has no power or has R/W tied to ground.' \
		display_width=40 display_height=4 pin_en2=12
	expect_fault 'lines-shorted at=e value=e2' 'E (GPIO 21) is shorted to E2 (GPIO 12).' \
		display_width=40 display_height=4 pin_en2=12
	expect_no_fight
}

crossed_data_lines_are_noticed() {
	plug readable eight_bit
	expect_status 1 "$tool" pin_rw=16 readable pin_d1=24 pin_d2=23
	expect_in 'Check the order of the data lines' "$output"
	expect_no_fight
}

a_cell_that_changes_fails_the_ram_test() {
	plug readable eight_bit
	# That is between the first line's writing and the reading of its last cell.
	expect_fault 'flip-ddram at=0x27 value=0x10 after_edges=700' \
		'display RAM at 0x27 reads 0xb3, not 0xa3.' pin_d0=22
}

# run_all PREFIX: the tests of one build, $tool, with the faults on one bus width.
run_all() {
	local name

	for name in uses_its_own_libgpiod pattern_shows_and_rw_stays_low \
		header_is_found_by_its_label a_line_that_a_driver_holds_is_left_alone \
		stepping_raises_rw_on_a_readable_bus sound_wiring_passes each_open_line_is_named \
		each_short_to_ground_or_supply_is_named each_short_between_lines_is_named; do
		eval "$1_$name() { $name; }"
		tap_test "$1_$name"
	done
}

tool=lcd-wiretest-v2 major=2 wiring=(eight_bit) parameters=(pin_d0=22) lines=("${wide[@]}") reach=1
run_all gpiod2_8_bit
tool=lcd-wiretest major=1 wiring=() parameters=() lines=("${narrow[@]}") reach=6
run_all gpiod1_4_bit

# Nothing in these depends on the library.
tap_test pattern_takes_a_line_of_config_txt pattern_fills_a_split_row \
	pattern_fills_both_halves_of_a_40x4 pattern_shows_from_either_nibble_phase \
	another_chip_can_be_named bad_parameters_are_refused stepping_passes_over_rw \
	a_message_is_never_a_parameter \
	every_parameter_of_the_overlay_is_taken slow_modules_and_wires_need_no_parameter \
	slower_ones_need_theirs second_enable_is_checked_too crossed_data_lines_are_noticed \
	a_cell_that_changes_fails_the_ram_test a_stopped_step_leaves_e_and_rw_low \
	a_ws0010_that_shows_text_is_switched_off_before_it_is_set_up the_manuals_commands_run
tap_done
