#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The virtual display, and the recipes of the pages about boards, some of which run lcdctl.
# shellcheck source=tests/selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

# The manual's recipes call these two. In this form, tap_all does not take them for tests.
function sudo {
	"$@"
}

function modprobe {
	if [[ $1 == -r ]]; then
		rmmod "$2"
	else
		insmod "/modules/$1.ko" "${@:2}"
	fi
}

_load() {
	[[ ! -d /sys/module/textlcd ]] || rmmod textlcd
	modprobe textlcd "$@"
}

# The name that the virtual display has now.
_name() {
	local found=(/sys/devices/platform/textlcd-virtual/misc/*)

	echo "${found[0]##*/}"
}

_expect_shown() {
	expect_eq "$1" "$(sed 's/ *$//' "/sys/class/misc/$(_name)/shown")"
}

the_manual_starts_and_stops_it() {
	eval "$(recipe text.md 'echo Hello')"
	_expect_shown Hello
	expect_eq '20 4' "$(</sys/class/misc/lcd/columns) $(</sys/class/misc/lcd/rows)"
	eval "$(recipe text.md 'modprobe -r')"
	[[ ! -e /dev/lcd && ! -e /sys/devices/platform/textlcd-virtual ]]
}

it_has_the_files_of_a_real_display() {
	_load virtual=16x2
	printf '\fone\n21°C' >/dev/lcd
	_expect_shown $'one\n21°C'
	echo row >/sys/class/misc/lcd/row0
	_expect_shown $'row\n21°C'
	printf '\e[H\e[Jterminal' >/dev/ttyLCD0
	_expect_shown terminal
	expect_eq write-only "$(</sys/class/misc/lcd/status)"

	panel plug columns=16 rows=2
	expect_eq "$(ls /sys/class/misc/lcd/)" "$(ls "/sys/class/misc/$(_name)/")"
}

the_manuals_window_follows_it() {
	_load virtual=16x2
	eval "$(recipe text.md 'mirror --live' | sed 's/^/exec /')" >/tmp/window &
	sleep 0.5
	printf '\fseen live' >/dev/lcd
	sleep 0.5
	kill $!
	wait $! || true
	expect_in 'seen live' "$(</tmp/window)"
}

each_kind_of_size_works() {
	local size columns rows

	for size in 1x1 16x1-split 64x1 40x2 20x4 21x3 40x4; do
		_load "virtual=$size"
		columns=${size%x*} rows=${size#*x} rows=${rows%-split}
		printf '\f\e[Lx%dy%d;#' $((columns - 1)) $((rows - 1)) >/dev/lcd
		_expect_shown "$(printf '%*s' $((rows - 1)) '' | tr ' ' '\n' && printf '%*s' "$columns" '#')"
	done
}

a_bad_size_is_refused_by_name() {
	local size

	for size in '' 20 20x x4 0x2 20x0 20x5 41x2 65x1 120x1 20x44 20x4x -20x4 15x1-split \
		16x2-split big 4294967316x4; do
		dmesg -c >/dev/null
		fails_with 'nvalid' _load "virtual=$size"
		expect_in "virtual=$size is not a size" "$(dmesg)"
		[[ ! -e /dev/lcd && ! -d /sys/module/textlcd ]]
	done
}

a_bad_size_touches_no_real_display() {
	local pulses

	_load
	panel plug columns=16 rows=2
	rmmod textlcd
	pulses=$(panel get pulses)
	fails_with 'nvalid' _load virtual=20x5
	expect_eq "$pulses" "$(panel get pulses)"
}

a_real_display_that_is_there_keeps_its_name() {
	panel plug columns=16 rows=2
	_load virtual=20x4
	expect_eq lcd1 "$(eval "$(recipe text.md textlcd-virtual/misc)")"
	printf '\freal' >/dev/lcd
	expect_row 0 real
}

it_makes_room_for_real_displays_that_come_later() {
	_load virtual=20x4
	exec 3>/dev/lcd
	panel plug columns=16 rows=2
	expect_eq lcd1 "$(_name)"
	# A program that had the virtual display open does not reach the real one.
	fails_with 'No such device' eval 'echo old >&3'
	panel plug columns=16 rows=2 wiring=backpack
	expect_eq lcd2 "$(_name)"
	panel plug columns=16 rows=2 alias=lcd2
	expect_eq lcd3 "$(_name)"

	for n in '' 1 2 3; do
		printf '\fon lcd%s' "$n" >"/dev/lcd$n"
	done
	expect_row 0 'on lcd' 0
	expect_row 0 'on lcd1' 1
	expect_row 0 'on lcd2' 2
	_expect_shown 'on lcd3'
}

it_is_left_alone_by_a_real_display_with_another_name() {
	_load virtual=20x4
	printf '\fkept' >/dev/lcd
	panel plug columns=16 rows=2 alias=lcd2
	expect_eq lcd "$(_name)"
	_expect_shown kept
}

the_manual_names_a_backpack_with_no_device_tree() {
	local bus

	_load
	panel plug columns=20 rows=4 wiring=backpack no_node
	bus=$(panel get bus_dev)
	rmmod textlcd
	eval "$(recipe hardware.md new_device | sed "s/i2c-1/${bus##*/}/")"
	printf '\fnamed' >/dev/lcd
	expect_row 0 named
}

the_manual_sets_the_colour() {
	panel plug columns=16 rows=2 wiring=aip31068 light_chip=pca9633
	eval "$(recipe hardware.md 'set color')"
	expect_eq ff8000 "$(panel get color)"
}

the_manual_dims_the_light() {
	panel plug columns=16 rows=2 pwm
	eval "$(recipe hardware.md /sys/class/backlight | sed 's/lcd-backlight/sim-light0/')"
	expect_eq 640000 "$(panel get pwm_duty_ns)"
}

tap_all
