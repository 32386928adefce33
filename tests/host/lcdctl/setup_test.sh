#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The options of lcdctl setup that are refused before it looks at the machine.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

# Each is a dry run on a bus that no machine has, should the options pass.
wrong_options_are_refused() {
	local message options

	while IFS='|' read -r message options; do
		# shellcheck disable=SC2086 # a word for each option
		expect_error 2 "$message" setup --dry-run --bus 99999 $options
	done <<-'END'
		--size takes|--size 20x4,rom=a02
		--size takes|--size 16x3
		no board or backpack|--board plate,x
		--address takes|--address 0x27"
		--address takes|--address 0x78
		--pins takes|--pins 1,2,3,4,5,5
		--pins takes|--pins 1,2,3,4,5
		--pins takes|--pins 1,2,3,4,5,28
		--pins takes|--pins 1,2,3,4,5,6,7,readable
		--pins takes|--pins 1,2,3,4,5,6,7,8,9
		--light takes|--light 0x62,x
		give --board too|--address 0x50
		either on GPIO|--board gpio
		board pcf8574, and others for gpio|--backpack mjkdz --pins 0,2,3,4,5,27
		board pcf8574, and others for plate|--backpack mjkdz --board plate
		board plate, and others for aip31068|--light 62 --board plate
		takes no --size|--remove --size 20x4
		finds its display itself|--device lcd1
	END
}

tap_all
