#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl setup on a machine that is no Raspberry Pi: the search, the questions and the udev rule.

# shellcheck source=tests/selftests/lib/setup.sh
. "$(dirname "$0")/../lib/setup.sh"

rule_for() {
	printf 'ACTION=="add", SUBSYSTEM=="i2c", KERNEL=="i2c-*", ENV{OF_FULLNAME}=="/sim-panel0", ATTR{new_device}="%s"\n' "$@"
}

one_command_gives_text_and_a_rule() {
	plug i2c_address=0x3f
	expect_error 0 '/dev/lcd is a 20x4 display' setup --yes --address 0x3f --size 20x4
	expect_display Ready///
	echo Hi >/dev/lcd
	expect_display Hi///
	expect_eq "$(rule_for 'textlcd-20x4 0x3f')" "$(<"$rules")"
	grep -x OF_FULLNAME=/sim-panel0 "/sys/bus/i2c/devices/i2c-$bus/uevent"
	expect_error 0 'textlcd has taken the textlcd-20x4' doctor
}

the_dialogue_measures_and_checks_the_size() {
	plug columns=16 rows=4
	converse 0 9 '1,x' 1 maybe y '16x4,evil' 16x3 ' 16 X 2 ' n 1604 '' '' --
	expect_in 'The sizes are: 8x1' "$output"
	expect_in $'    <3------------3>\n    <4------------4>' "$output"
	expect_in "+ $(rule_for 'textlcd-16x4 0x27')" "$output"
	printf '\fa\nb\nc\nd' >/dev/lcd
	expect_display a/b/c/d
}

the_ruler_ends_in_the_width() {
	plug columns=20 rows=2
	converse 3 1 '!panel rows' n '' --
	expect_in $'...4...8..12..16..20\n...4...8..12..16..20' "$output"
	expect_in 'PCF8574 (tried)' "$output"
	expect_no_display
}

nothing_but_empty_writes_goes_out_unasked() {
	plug stranger=0x21 stranger=0x39 stranger=0x48
	converse 3 '' --
	expect_in 'relays will switch' "$output"
	expect_only_empty_writes
	expect_eq "$(printf '0x%x\n' {32..39} {56..63})" "$(panel traffic | cut -d ' ' -f 1)"
	expect_no_display
}

yes_agrees_to_one_candidate_only() {
	plug stranger=0x21
	expect_error 2 'it could be any of these' setup --yes
	expect_in '0x21  pcf8574' "$output"
	expect_only_empty_writes
	expect_no_display

	panel reset-counts
	lcdctl setup --yes --address 27 --size 20x4
	expect_display Ready///
	expect_eq 0x27 "$(panel traffic | cut -d ' ' -f 1)"
}

yes_does_not_guess_the_chip_at_a_shared_address() {
	plug i2c_address=0x3c
	expect_error 2 '--board' setup --yes
	expect_only_empty_writes
}

an_address_that_the_kernel_has_is_not_touched() {
	plug stranger=0x21
	echo pcf8574 0x21 >"/sys/bus/i2c/devices/i2c-$bus/new_device"
	echo not-loaded 0x22 >"/sys/bus/i2c/devices/i2c-$bus/new_device"
	panel reset-counts
	expect_error 2 "0x21 is left alone: the kernel has it as 'pcf8574'" setup --yes
	expect_error 3 'found no display' setup --yes --address 0x21
	expect_eq '' "$(panel traffic | grep '^0x2[12]')"
}

of_several_buses_only_the_named_one_is_looked_at() {
	plug
	panel plug wiring=backpack no_node
	expect_error 2 "--bus $bus " setup --yes
	expect_eq '' "$(panel traffic)"
	lcdctl setup --yes --bus "$(panel -s 1 get bus_dev | sed 's|/dev/||')" --address 27 --size 20x4
	expect_display Ready/// 1
	expect_eq '' "$(panel traffic)"
	expect_error 3 'no bus i2c-99' setup --yes --bus 99
}

a_bus_without_empty_writes_needs_the_address() {
	plug adapter=smbus-byte
	expect_error 2 'give --address' setup --yes
	expect_eq '' "$(panel traffic)"
	expect_error 3 'does not answer' setup --yes --address 0x3f
	expect_no_display
	lcdctl setup --yes --address 0x27 --size 20x4
	expect_display Ready///
}

a_dry_run_changes_nothing() {
	plug
	expect_error 0 "+ $(rule_for 'textlcd-20x4 0x27')" setup --dry-run --size 20x4
	expect_only_empty_writes
	converse 0 1 8x2 -- --dry-run
	expect_in 'textlcd-8x2 0x27' "$output"
	expect_eq '0x27 empty_writes=2 data_bytes=0 reads=0' "$(panel traffic 0x27)"
	expect_no_display
}

# tests/host/lcdctl has the options that are wrong on any machine.
bad_use_is_refused_before_anything_is_sent() {
	plug
	expect_error 2 'no terminal' setup
	expect_status 4 as_user 900 lcdctl setup --yes
	expect_error 2 '--size takes' setup --yes --size 20x4,rom=a02
	expect_error 1 'needs a node in the device tree' setup --yes --board gpio
	expect_error 3 'no display that setup can remove' setup --yes --remove
	expect_eq '' "$(panel traffic)"
	expect_no_display
}

an_empty_bus_is_reported() {
	plug
	panel inject no-ack
	expect_error 3 'found no display; check its power' setup --yes
	expect_no_display
}

stopping_at_any_question_undoes_all() {
	local answers=(1 y 20x4 y) count

	plug
	for count in 0 1 2 3 4; do
		converse 130 "${answers[@]:0:count}" '^C' --
		expect_no_display
	done
	converse 1 1 y --
	expect_in 'no answer was given' "$output"
	expect_no_display
}

a_display_can_be_had_without_the_rule() {
	plug
	converse 0 1 y n -- --size 20x4
	expect_in 'until the next boot' "$output"
	expect_display Ready///
	[[ ! -e $rules ]]
}

a_second_run_changes_its_own_line() {
	plug
	mkdir -p "${rules%/*}"
	echo '# mine' >"$rules"
	lcdctl setup --yes --address 27
	expect_size 16x2
	panel reset-counts
	expect_error 0 'has it already' setup --yes
	expect_in 'empty_writes=0' "$(panel traffic 0x27)"

	converse 130 1 n 20x4 '^C' --
	expect_size 16x2
	lcdctl setup --yes --size 20x4
	expect_size 20x4
	expect_eq "# mine"$'\n'"$(rule_for 'textlcd-20x4 0x27')" "$(<"$rules")"
	expect_eq "# mine"$'\n'"$(rule_for 'textlcd-16x2 0x27')" "$(<"$rules.before-lcdctl.1")"
}

a_display_that_has_moved_takes_its_old_place() {
	plug i2c_address=0x3f
	rule_for 'textlcd-20x4 0x27' >"$rules"
	echo textlcd-20x4 0x27 >"/sys/bus/i2c/devices/i2c-$bus/new_device"
	sleep 0.2
	expect_error 2 '/dev/lcd is set up, but does not answer' setup --yes
	lcdctl setup --yes --address 3f --size 20x4
	echo moved >/dev/lcd
	expect_display moved///
	expect_eq "$(rule_for 'textlcd-20x4 0x3f')" "$(<"$rules")"
}

a_further_display_gets_a_further_line() {
	plug stranger=0x26
	lcdctl setup --yes --size 20x4 --address 0x27
	expect_error 0 '/dev/lcd1 is a 16x2' setup --yes --address 0x26
	expect_eq "$(rule_for 'textlcd-20x4 0x27' 'textlcd-16x2 0x26')" "$(<"$rules")"
}

a_node_of_the_device_tree_is_left_as_it_is() {
	rm -f "$rules"
	panel plug wiring=backpack
	expect_error 0 'nothing to add' setup --yes
	expect_error 1 'change its node' setup --yes --size 16x2
	expect_size 20x4
	[[ ! -e $rules ]]
}

each_board_is_set_up_by_its_name() {
	local board address

	for board in mcp23008:20 plate:20 aip31068:3e st7032i:3e us2066:3c; do
		address=${board#*:} board=${board%:*}
		plug wiring="$board" light_chip="$([[ $board == aip* ]] && echo pca9633 || echo none)" columns=16 rows=2
		expect_error 2 "0x$address  $board" setup --yes
		expect_only_empty_writes
		lcdctl setup --yes --board "$board" --address "$address"
		expect_display Ready/
		expect_eq "$(rule_for "lcd-$board-16x2 0x$address")" "$(<"$rules")"
		expect_error 0 'has it already' setup --yes
		panel remove
	done
}

a_wrong_guess_is_undone_and_another_tried() {
	plug wiring=mcp23008 columns=16 rows=2
	converse 0 1 '!test ! -e /dev/lcd' 2 y '' y y --
	expect_in 'is no PCF8574' "$output"
	echo right >/dev/lcd
	expect_display right/
	expect_eq "$(rule_for 'lcd-mcp23008-16x2 0x20')" "$(<"$rules")"
	panel forgive
}

a_wrong_guess_that_was_saved_is_mended() {
	plug wiring=aip31068 light_chip=pca9633 columns=16 rows=2
	converse 3 '' --
	expect_in '1  0x3e  aip31068' "$output"
	expect_not_in '0x3e  pcf8574' "$output"
	expect_error 0 'textlcd-16x2 0x3e' setup --yes --dry-run --board pcf8574 --address 3e
	lcdctl setup --yes --board st7032i
	expect_error 2 'the size is one of: 16x2 20x4' setup --yes --board aip31068 --size 40x2
	lcdctl setup --yes --light 62
	expect_display Ready/
	expect_in reads=0 "$(panel traffic 0x3e)"
	expect_eq "$(rule_for 'lcd-aip-62-16x2 0x3e')" "$(<"$rules")"
	panel forgive
}

each_backpack_is_set_up_by_its_name() {
	local name

	for name in robot:27 mjkdz:27 lcdxio:27 joy-it:27 wide-hk:20 jeelabs:20 elecfreaks:20; do
		plug backpack="${name%:*}"
		lcdctl setup --yes --backpack "${name%:*}" --address "${name#*:}" --size 20x4
		expect_display Ready///
		expect_eq "$(rule_for "lcd-${name%:*}-20x4 0x${name#*:}")" "$(<"$rules")"
		panel remove
	done
}

a_blank_display_that_was_saved_finds_its_pin_map() {
	plug backpack=jeelabs
	lcdctl setup --yes --board mcp23008 --address 20 --size 20x4
	converse 0 1 n '' 2 n y '' y y -- --board mcp23008
	expect_in 'Trying wide-hk' "$output"
	expect_text lcd found///
	expect_eq "$(rule_for 'lcd-jeelabs-20x4 0x20')" "$(<"$rules")"
	panel forgive
}

a_light_is_tried_only_when_it_is_named() {
	local options

	plug wiring=aip31068 light_chip=pca9633 stranger=0x6b:charger stranger=0x30:spd columns=16 rows=2
	expect_error 0 'give --light' setup --yes --board aip31068
	expect_eq 0x3e "$(panel traffic | cut -c -4)"
	expect_error 3 'no light answers at 0x60' setup --yes --light 60
	converse 0 1 1 n '' y y --
	expect_eq "$(rule_for 'lcd-aip-00-16x2 0x3e')" "$(<"$rules")"
	converse 0 1 5 1 '!panel get light | grep -x 1' y y y --
	for options in '' '--light 0x62'; do
		# shellcheck disable=SC2086 # an option and its value
		expect_error 0 'has it already' setup --yes $options
	done
	expect_eq "$(rule_for 'lcd-aip-62-16x2 0x3e')" "$(<"$rules")"
	expect_eq '0 0' "$(panel writes 0x6b) $(panel writes 0x30)"
}

yes_writes_to_no_chip_that_is_not_named() {
	plug stranger=0x21:relays-pcf8574:0xff
	panel inject no-ack
	expect_error 2 'give --address 0x21' setup --yes
	expect_error 2 'give --address 0x21' setup --yes --board pcf8574
	expect_error 2 'give --address 0x21' setup --yes --backpack jeelabs
	expect_eq '0x21 empty_writes=3 data_bytes=0 reads=0' "$(panel traffic 0x21)"
	expect_no_display
}

# expect_put_back ADDRESS STATUS ANSWER... -- OPTION...
expect_put_back() {
	local before

	before=$(panel chip "$1")
	converse "${@:2}" --address "$1"
	expect_eq "$before" "$(panel chip "$1")"
	expect_no_display
}

a_relay_board_with_a_pcf8574_is_put_back() {
	plug stranger=0x21:relays-pcf8574:0xf5 stranger=0x22:relays-pcf8574:0 stranger=0x3c:relays-pcf8574:0x7e
	expect_put_back 0x21 3 1 '!panel chip 0x21 0 | grep -qv f5' n '' --
	expect_put_back 0x21 130 1 n 3 n '^C' --
	expect_put_back 0x22 1 1 y 20x4 --
	expect_put_back 0x21 3 -- --yes --board mcp23008
	expect_in 'is no MCP230xx' "$output"
	expect_put_back 0x3c 3 1 n '' -- --board us2066
}

a_relay_board_with_an_mcp230xx_is_put_back() {
	local address

	plug stranger=0x21:relays-mcp23008:0xa5 stranger=0x22:relays-mcp23017:0xa5f0 stranger=0x23:relays-mcp23008:0
	for address in 0x21 0x22; do
		expect_put_back "$address" 130 1 '^C' -- --board mcp23008 --size 16x2
		expect_put_back "$address" 130 1 '^C' -- --board plate
	done
	i2cset -y "$bus" 0x22 0x0a 0x80
	expect_put_back 0x22 130 1 '^C' -- --board plate
	for address in 0x22 0x23; do
		expect_put_back "$address" 3 -- --yes --board pcf8574
		expect_in 'is no PCF8574, so it is not tried' "$output"
	done
}

removing_undoes_a_setup_and_tells_of_names_that_change() {
	plug stranger=0x26
	lcdctl setup --yes --size 20x4 --address 0x26
	lcdctl setup --yes --size 20x4 --address 0x27
	converse 3 2 n -- --remove
	converse 0 1 y -- --remove
	expect_in '/dev/lcd1 will be /dev/lcd after the next boot' "$output"
	expect_eq "$(rule_for 'textlcd-20x4 0x27')" "$(<"$rules")"
	expect_text lcd1 stays///
	lcdctl setup --remove --yes
	[[ ! -e /dev/lcd1 && ! -e /sys/bus/i2c/devices/$bus-0027 ]]
	expect_no_display
}

displays_on_two_buses_may_swap_and_setup_says_so() {
	plug
	panel plug wiring=backpack no_node
	expect_status 0 lcdctl setup --yes --bus "$bus" --address 27
	expect_not_in 'another name' "$output"
	expect_error 0 '/dev/lcd1 may have another name' setup --yes --bus $((bus + 1)) --address 0x27
}

a_module_that_the_boot_would_not_find_is_named() {
	plug
	mkdir -p failing "/lib/modules/$(uname -r)"
	touch "/lib/modules/$(uname -r)/modules.dep"
	trap 'rm -r /lib/modules' EXIT
	printf '#!/bin/sh\nexit 1\n' >failing/modprobe
	chmod +x failing/modprobe
	PATH=$PWD/failing:$PATH expect_error 0 'is not installed' setup --yes --address 27
}

the_manuals_commands_work() {
	plug backpack=mjkdz
	sudo() { "$@"; }
	eval "$(recipe setup.md '--backpack mjkdz')"
	expect_display Ready///
	eval "$(recipe setup.md '--remove --yes')"
	expect_no_display
	panel remove
	plug
	eval "$(recipe setup.md 'echo Hello')"
	expect_display Hello///
}

# expect_match FOLDER NAME KEYS: what the rule says of an adapter of that name in that folder.
expect_match() {
	mkdir -p "$1/i2c-9"
	echo "$2" >"$1/i2c-9/name"
	ln -sfn "$PWD/$1/i2c-9" /sys/bus/i2c/devices/i2c-9
	expect_error 0 "SUBSYSTEM==\"i2c\", $3, ATTR{new_device}=" setup --dry-run --bus 9 --address 27
}

the_rule_names_no_number_that_can_change() {
	local usb=pci/usb1/1-1.2 ids='ATTRS{idVendor}=="0403", ATTRS{idProduct}=="c631"'

	mount -t tmpfs tmp /sys/bus/i2c/devices
	trap 'umount /sys/bus/i2c/devices' EXIT
	mkdir -p "$usb" 0000:00:1f.4/{subsystem,i2c-4/subsystem} /sys/bus/i2c/devices/i2c-4
	echo 0403 >"$usb/idVendor"
	echo c631 >"$usb/idProduct"
	expect_match "$usb/1-1.2:1.0" 'i2c-tiny-usb at bus 001 device 005' \
		"ATTR{name}==\"i2c-tiny-usb*\", $ids, KERNELS==\"1-1.2\""
	echo 'A1", RUN+="x|*' >"$usb/serial"
	expect_match "$usb/1-1.2:1.0/hid" 'CP2112 SMBus Bridge on hidraw3' \
		"ATTR{name}==\"CP2112 SMBus Bridge*\", $ids, ATTRS{serial}==\"A1?, RUN+??x??\""
	expect_match 0000:00:1f.4/i2c-4 'i2c-4-mux (chan_id 1)' \
		'ATTR{name}=="i2c-*-mux (chan_id 1)", KERNELS=="0000:00:1f.4"'
}

whoever_ran_sudo_can_write_at_once() {
	plug
	mkdir bin
	printf '#!/bin/sh\necho "$@" >%s/usermod\n' "$PWD" >bin/usermod
	chmod +x bin/usermod
	SUDO_USER=nobody SUDO_UID=65534 PATH=$PWD/bin:$PATH lcdctl setup --yes --address 27 --size 20x4
	expect_eq '-aG lcd -- nobody' "$(<usermod)"
	as_user 65534 sh -c 'echo mine >/dev/lcd && lcdctl row 1 too'
	expect_display mine/too//
}

tap_test \
	one_command_gives_text_and_a_rule \
	the_dialogue_measures_and_checks_the_size \
	the_ruler_ends_in_the_width \
	nothing_but_empty_writes_goes_out_unasked \
	yes_agrees_to_one_candidate_only \
	yes_does_not_guess_the_chip_at_a_shared_address \
	an_address_that_the_kernel_has_is_not_touched \
	of_several_buses_only_the_named_one_is_looked_at \
	a_bus_without_empty_writes_needs_the_address \
	a_dry_run_changes_nothing \
	bad_use_is_refused_before_anything_is_sent \
	an_empty_bus_is_reported \
	stopping_at_any_question_undoes_all \
	a_display_can_be_had_without_the_rule \
	a_second_run_changes_its_own_line \
	a_display_that_has_moved_takes_its_old_place \
	a_further_display_gets_a_further_line \
	a_node_of_the_device_tree_is_left_as_it_is \
	each_board_is_set_up_by_its_name \
	a_wrong_guess_is_undone_and_another_tried \
	a_wrong_guess_that_was_saved_is_mended \
	each_backpack_is_set_up_by_its_name \
	a_blank_display_that_was_saved_finds_its_pin_map \
	a_light_is_tried_only_when_it_is_named \
	yes_writes_to_no_chip_that_is_not_named \
	a_relay_board_with_a_pcf8574_is_put_back \
	a_relay_board_with_an_mcp230xx_is_put_back \
	removing_undoes_a_setup_and_tells_of_names_that_change \
	displays_on_two_buses_may_swap_and_setup_says_so \
	a_module_that_the_boot_would_not_find_is_named \
	the_manuals_commands_work \
	the_rule_names_no_number_that_can_change \
	whoever_ran_sudo_can_write_at_once
tap_done
