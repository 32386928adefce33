#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Which driver gets the display when the in-tree one is installed too. This is
# the real modprobe, asked for the device's modalias as udev asks.
# shellcheck source=tests/selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

root=$(mktemp -d)
trap 'rm -r "$root"' EXIT
modules=$root/lib/modules/$(uname -r)
mkdir -p "$modules"/{kernel,updates/dkms} "$root/none"
cp /modules/{hd44780,hd44780_common,charlcd}.ko "$modules/kernel"
cp /modules/textlcd.ko "$modules/updates/dkms"
# A distribution lists its own modules here, which puts them before those of DKMS.
printf 'kernel/%s.ko\n' charlcd hd44780_common hd44780 >"$modules/modules.order"
touch "$modules"/modules.builtin{,.modinfo}
depmod -b "$root"

_plug_with_no_driver() {
	modprobe -d "$root" -C "$root/none" -r textlcd hd44780
	panel plug driver=none
	# The in-tree driver allows a module less than its 40 ms after power-on.
	sleep 0.05
	device=$(dirname "$(grep -l 'Chit,hd44780$' /sys/bus/platform/devices/*/modalias)")
	[[ ! -e $device/driver ]]
}

# _expect_driver NAME CONFIGURATION MODULE-OR-ALIAS
_expect_driver() {
	modprobe -d "$root" -C "$2" "$3"
	expect_eq "$1" "$(basename "$(readlink "$device/driver")")"
}

the_in_tree_driver_binds_without_the_configuration() {
	_plug_with_no_driver
	_expect_driver hd44780 "$root/none" "$(<"$device/modalias")"
}

ours_binds_with_it() {
	_plug_with_no_driver
	_expect_driver textlcd /packaging/modprobe.conf "$(<"$device/modalias")"
	[[ ! -d /sys/module/hd44780 ]]
	printf '\fOurs' >/dev/lcd
	expect_row 0 Ours
}

ours_binds_when_the_in_tree_one_is_loaded_by_name() {
	_plug_with_no_driver
	_expect_driver textlcd /packaging/modprobe.conf hd44780
	[[ -d /sys/module/hd44780 ]]
}

tap_all
