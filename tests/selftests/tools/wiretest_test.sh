#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcd-wiretest on a simulated panel.
# shellcheck source=tests/selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

# By the simulator's name: how the tool names the line, and its bit in "levels".
declare -A labels=(
	[d0]='DB0 (GPIO 22, module pin 7)' [d1]='DB1 (GPIO 23, module pin 8)'
	[d2]='DB2 (GPIO 24, module pin 9)' [d3]='DB3 (GPIO 25, module pin 10)'
	[d4]='DB4 (GPIO 6, module pin 11)' [d5]='DB5 (GPIO 13, module pin 12)'
	[d6]='DB6 (GPIO 19, module pin 13)' [d7]='DB7 (GPIO 26, module pin 14)'
	[rs]='RS (GPIO 20, module pin 4)' [rw]='R/W (GPIO 16, module pin 5)'
	[e]='E (GPIO 21, module pin 6)' [bl]='backlight (GPIO 18)'
)
declare -A bits=([d4]=4 [d5]=5 [d6]=6 [d7]=7 [rs]=8 [rw]=9 [e]=10 [bl]=12)

_plug() {
	panel plug driver=none no_node label=pinctrl-rp1 columns=16 rows=2 "$@"
}

# The pattern's block is glyph 0.
_expect_pattern() {
	expect_eq "${1//#/\\x08}" "$(panel rows)"
	expect_in "    ${1//$'\n'/$'\n    '}" "$output"
}

_expect_16x2() {
	_expect_pattern $'1ABCDEFGHIJKLMN#\n2OPQRSTUVWXYZAB#'
	expect_eq 1f1f1f1f1f1f1f1f "$(panel pixels 15 1)"
}

# _expect_fault 'INJECTION' MESSAGE PARAMETER...: that fault and no other, then mends it.
_expect_fault() {
	local line faults=

	# shellcheck disable=SC2086 # several words
	panel inject $1
	expect_status 1 lcd-wiretest pin_rw=16 readable "${@:3}"
	while read -r line; do
		[[ $line != FAULT:* ]] || faults+=$line
	done <<<"$output"
	expect_eq "FAULT: $2" "$faults"
	panel inject mend
}

# Garbled cycles are a fault's doing. Driving against the module would be the tool's.
_expect_no_fight() {
	expect_eq 0 "$(panel get contentions)"
	panel forgive
}

pattern_shows_and_rw_stays_low() {
	_plug rw_wired model=ks0066 oscillator_hz=190000 low_voltage
	expect_status 0 lcd-wiretest pin_rw=16 pin_bl=18
	_expect_16x2
	expect_eq 0 "$(panel get rw_high)"
	expect_eq 1 "$(panel get light)"
}

pattern_takes_a_line_of_config_txt() {
	_plug columns=20 rows=4 wiring=pi5 model=st7066u pins='rs=7 e=8 d4=0 d7=27' active_low=4096
	expect_status 0 lcd-wiretest dtoverlay=textlcd,pin_rs=7,pin_en=8,pin_d4=0,pin_d7=27,rom=a02 \
		display_width=20,display_height=4,pin_bl=18,bl_active_low
	_expect_pattern '1ABCDEFGHIJKLMNOPQR#
2STUVWXYZABCDEFGHIJ#
3KLMNOPQRSTUVWXYZAB#
4CDEFGHIJKLMNOPQRST#'
	expect_eq 1 "$(panel get light)"
}

every_parameter_of_the_overlay_is_taken() {
	_plug
	expect_status 0 lcd-wiretest dtoverlay=textlcd,lcd1,rom=st7032,boot_backlight=off,pin_pwm=12 \
		dtparam=pwm_channel=0,pwm_active_low,brightness=9,oscillator=190000,edge_delay=0 \
		dtparam=boot_message=Starting up now,display_height=2$'\r'
	_expect_16x2
	expect_status 2 lcd-wiretest boot_message=Starting up,typo
}

a_message_is_never_a_parameter() {
	local status line

	_plug rw_wired
	while read -r status line; do
		eval "expect_status $status lcd-wiretest $line"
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
		_plug model="$model" oscillator_hz=110000 clear_us=4500 edge_ns=2000
		expect_status 0 lcd-wiretest controller="$model"
		_expect_16x2
		panel remove
	done
}

slower_ones_need_theirs() {
	local case

	for case in 'oscillator_hz=50000 oscillator=50000' 'edge_ns=60000 edge_delay=60000'; do
		_plug "${case% *}"
		lcd-wiretest >/dev/null
		# Under the sanitizers, the tool's own system calls are slow enough for these.
		[[ ${TEXTLCD_KERNEL:-} == debug ]] || expect_status 1 panel check
		panel forgive
		panel remove
		_plug "${case% *}"
		expect_status 0 lcd-wiretest "${case#* }"
		_expect_16x2
		panel remove
	done
}

pattern_fills_a_split_row() {
	_plug rows=1 split_row eight_bit
	expect_status 0 lcd-wiretest display_height=1 split_row pin_d0=22
	_expect_pattern '1ABCDEFGHIJKLMN#'
}

pattern_fills_both_halves_of_a_40x4() {
	_plug columns=40 rows=4 eight_bit
	expect_status 0 lcd-wiretest display_width=40 display_height=4 pin_en2=12 pin_d0=22
	_expect_pattern '1ABCDEFGHIJKLMNOPQRSTUVWXYZABCDEFGHIJKL#
2MNOPQRSTUVWXYZABCDEFGHIJKLMNOPQRSTUVWX#
3YZABCDEFGHIJKLMNOPQRSTUVWXYZABCDEFGHIJ#
4KLMNOPQRSTUVWXYZABCDEFGHIJKLMNOPQRSTUV#'
	expect_eq 1f1f1f1f1f1f1f1f "$(panel pixels 39 3)"
}

pattern_shows_from_either_nibble_phase() {
	local model

	for model in ks0066 ws0010; do
		_plug model="$model"
		lcd-wiretest controller="$model" display_height=1
		panel inject stray-pulse
		expect_status 0 lcd-wiretest controller="$model"
		_expect_16x2
		panel remove
	done
}

a_ws0010_that_shows_text_is_switched_off_before_it_is_set_up() {
	_plug model=ws0010 eight_bit
	lcd-wiretest controller=ws0010 pin_d0=22
	expect_status 0 lcd-wiretest controller=ws0010 pin_d0=22
	_expect_16x2
	# The same wires, after a program that used only four of them
	panel inject set-register at=8 value=0
	expect_status 0 lcd-wiretest controller=ws0010 pin_d0=22
	_expect_16x2
	panel remove

	_plug model=ws0010 eight_bit
	lcd-wiretest controller=ws0010 pin_d0=22
	panel inject set-register at=8 value=0
	panel inject stray-pulse
	expect_status 0 lcd-wiretest controller=ws0010 pin_d0=22
	_expect_16x2
}

a_stopped_step_leaves_e_and_rw_low() {
	local job status=0

	_plug readable
	# Seven lines come before the light, and E is the last of them.
	lcd-wiretest --step pin_rw=16 readable < <(printf '\n%.0s' {1..6} && sleep 5) &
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
	eval "$(recipe troubleshooting.md 'lcd-wiretest --step')"
	printf '\fback' >/dev/lcd
	expect_row 0 back
}

header_is_found_by_its_label() {
	local label

	panel plug driver=none no_node label=other
	for label in pinctrl-bcm2835 pinctrl-bcm2711 pinctrl-rp1; do
		_plug label="$label"
		expect_status 0 lcd-wiretest --step
		expect_in "Using $(panel -s 1 get bus_dev) ($label)" "$output"
		panel -s 1 remove
	done
	expect_status 2 lcd-wiretest
	expect_in 'name a GPIO chip with --chip' "$output"
}

another_chip_can_be_named() {
	local path chip

	_plug label=other
	path=$(panel get bus_dev)
	for chip in other "$path" "${path##*/}"; do
		expect_status 0 lcd-wiretest --step --chip "$chip"
		expect_in "Using $path (other)" "$output"
	done
	expect_status 2 lcd-wiretest --chip nonesuch
	expect_in "no GPIO chip is called 'nonesuch'" "$output"
}

a_line_that_a_driver_holds_is_left_alone() {
	panel plug label=pinctrl-rp1
	echo kept >/dev/lcd
	expect_status 2 lcd-wiretest
	expect_in "pin_en=21 is held by '" "$output"
	expect_row 0 kept
}

bad_parameters_are_refused() {
	local parameters message

	_plug
	while read -r parameters message; do
		expect_status 2 lcd-wiretest "$parameters"
		expect_in "$message" "$output"
	done <<-'END'
		pin_e=1 unknown parameter 'pin_e'
		pin_rs pin_rs takes a number
		pin_rs=-1 pin_rs takes a number
		pin_rs=4x pin_rs takes a number
		pin_rs=32 the chip has no such line
		pin_rs=21 pin_rs and pin_en are both GPIO 21
		oscillator=1 oscillator takes a number
		edge_delay=-1 edge_delay takes a number
		readable readable needs pin_rw
		pin_rw=16,readable=maybe readable takes one of
		display_height=5 from 1 to 4
		display_width=40,display_height=4 on one E line
		pin_en2=5 two enable lines
		split_row needs one row
		controller=other controller takes
		dtoverlay=textlcd-i2c dtoverlay takes one of
	END
	expect_eq 0 "$(panel get pulses)"
}

# _expect_steps 'LINES' PARAMETER...: each is high in turn, and alone among those driven.
_expect_steps() {
	local line said state levels driven from to pid

	coproc lcd-wiretest --step pin_rw=16 pin_bl=18 "${@:2}"
	pid=$COPROC_PID
	exec {from}<&"${COPROC[0]}" {to}>&"${COPROC[1]}"
	for line in $1; do
		while read -r said <&"$from" && [[ $said != *' is high.' && $said != *' is on.' ]]; do
			:
		done
		expect_in "${labels[$line]} is" "$said"
		state=$(panel state)
		[[ $state =~ levels\ ([0-9]+) ]] && levels=${BASH_REMATCH[1]}
		[[ $state =~ driven\ ([0-9]+) ]] && driven=${BASH_REMATCH[1]}
		expect_eq $((1 << ${bits[$line]})) $((levels & driven))
		echo >&"$to"
	done
	wait "$pid"
}

stepping_passes_over_rw() {
	_plug rw_wired
	_expect_steps 'd4 d5 d6 d7 rs e bl'
	expect_eq 0 "$(panel get rw_high)"
}

stepping_raises_rw_on_a_readable_bus() {
	_plug readable
	_expect_steps 'd4 d5 d6 d7 rs rw e bl' readable
}

sound_wiring_passes() {
	local wiring

	for wiring in : eight_bit:pin_d0=22 pulled_down=$((1 << bits[e])):; do
		# shellcheck disable=SC2086 # it may be no word
		_plug readable ${wiring%:*}
		expect_status 0 lcd-wiretest "pin_rw=16,readable,${wiring#*:}"
		expect_in 'the RAM is good' "$output"
		_expect_16x2
		panel remove
	done
}

# _expect_faults PARAMETERS LINE...: each line open, stuck, and shorted to each later one.
_expect_faults() {
	local parameters=$1 line other open

	shift
	while (($# > 0)); do
		line=$1 open='is open.'
		shift
		[[ $line != e ]] || open='is open, or the module has no power or has R/W tied to ground.'
		_expect_fault "line-open at=$line" "${labels[$line]} $open" "$parameters"
		_expect_fault "line-stuck at=$line value=0" "${labels[$line]} is shorted to ground." "$parameters"
		_expect_fault "line-stuck at=$line value=1" "${labels[$line]} is shorted to the supply." "$parameters"
		for other; do
			_expect_fault "lines-shorted at=$line value=$other" \
				"${labels[$line]} is shorted to ${labels[$other]}." "$parameters"
		done
	done
	_expect_no_fight
}

each_fault_of_a_4_bit_bus_is_named() {
	_plug readable
	_expect_faults '' d4 d5 d6 d7 rs rw e
}

each_fault_that_only_8_bits_have_is_named() {
	_plug readable eight_bit
	_expect_faults pin_d0=22 d0 d1 d2 d3
	_expect_faults pin_d0=22 rs rw e
}

second_enable_is_checked_too() {
	_plug readable columns=40 rows=4
	_expect_fault 'line-open at=e2' \
		'E2 (GPIO 12) is open, or the module has no power or has R/W tied to ground.' \
		display_width=40 display_height=4 pin_en2=12
	_expect_fault 'lines-shorted at=e value=e2' 'E (GPIO 21) is shorted to E2 (GPIO 12).' \
		display_width=40 display_height=4 pin_en2=12
	_expect_no_fight
}

crossed_data_lines_are_noticed() {
	_plug readable eight_bit
	expect_status 1 lcd-wiretest pin_rw=16 readable pin_d1=24 pin_d2=23
	expect_in 'Check the order of the data lines' "$output"
	_expect_no_fight
}

a_cell_that_changes_fails_the_ram_test() {
	_plug readable eight_bit
	# That is between the first line's writing and the reading of its last cell.
	_expect_fault 'flip-ddram at=0x27 value=0x10 after_edges=700' \
		'display RAM at 0x27 reads 0xb3, not 0xa3.' pin_d0=22
	# The same place in the second pass, which has every bit the other way.
	_expect_fault 'flip-ddram at=0x27 value=0x10 after_edges=864' \
		'display RAM at 0x27 reads 0x4c, not 0x5c.' pin_d0=22
}

tap_all
