#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The options of lcdctl setup that are refused before it looks at the machine.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

# refused MESSAGE OPTION...: a dry run on a bus that no machine has, should the options pass.
refused() {
	expect_error 2 "$1" setup --dry-run --bus 99999 "${@:2}"
}

text_never_reaches_a_boot_file() {
	refused '--size takes' --size $'20x4\ninit=/bin/sh'
	refused '--size takes' --size 20x4,rom=a02
	refused 'the boards are: pcf8574' --board 'plate,x'
	refused 'the backpacks are: mjkdz' --backpack 'mjkdz,x'
	refused '--address takes' --address '0x27"'
	refused '--pins takes' --pins 1,2,3,4,5,5
	refused '--pins takes' --pins 1,2,3,4,5,6,7,readable
	refused '--pins takes' --pins 1,2,3,4,5,6,7,8,9
	refused '--light takes' --light 0x62,x
}

options_must_agree() {
	refused 'give --board too' --address 0x50
	refused 'either on GPIO' --board gpio
	refused 'either on GPIO' --backpack mjkdz --pins 1,2,3,4,5,6
	refused 'is a pcf8574 board, not plate' --backpack mjkdz --board plate
	refused 'takes no --size' --remove --size 20x4
	refused 'only an aip31068' --light 62 --board plate
	refused 'finds its display itself' --device lcd1
}

the_help_lists_every_board_and_backpack() {
	local kind

	for kind in board backpack; do
		refused 'there is no' "--$kind" none
		output=${output#*are:}
		expect_in "The ${kind}s are:${output%%$'\n'*}"$'\n' "$(lcdctl setup --help)"
	done
}

tap_test \
	text_never_reaches_a_boot_file \
	options_must_agree \
	the_help_lists_every_board_and_backpack
tap_done
