#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl setup on a machine that is no Raspberry Pi: the search, the questions and the udev rule.

# shellcheck source=tests/selftests/lib/setup.sh
. "$(dirname "$0")/../lib/setup.sh"

_rule_for() {
	printf 'ACTION=="add", SUBSYSTEM=="i2c", KERNEL=="i2c-*", ENV{OF_FULLNAME}=="/sim-panel0", ATTR{new_device}="%s"\n' "$@"
}

one_command_gives_text_and_a_rule() {
	plug i2c_address=0x3f
	expect_error 0 '/dev/lcd is a 20x4 display' setup --yes --address 0x3f --size 20x4
	expect_not_in 'another name' "$output"
	expect_display Ready///
	echo Hi >/dev/lcd
	expect_display Hi///
	expect_eq "$(_rule_for 'textlcd-20x4 0x3f')" "$(<"$rules")"
	grep -x OF_FULLNAME=/sim-panel0 "/sys/bus/i2c/devices/i2c-$bus/uevent"
}

the_dialogue_measures_and_checks_the_size() {
	plug columns=16 rows=4
	converse 0 9 '1,x' 1 '!panel row 0 | grep -x ...4...8..12..16' y '16x4,evil' 16x3 ' 16 X 2 ' n 1604 y n --
	expect_in 'The sizes are: 8x1' "$output"
	expect_in "+ $(_rule_for 'textlcd-16x4 0x27')" "$output"
	expect_in 'until the next boot' "$output"
	printf '\fa\nb\nc\nd' >/dev/lcd
	expect_display a/b/c/d
	[[ ! -e $rules ]]
}

nothing_but_empty_writes_goes_to_a_chip_that_is_not_named() {
	plug stranger=0x21:relays-pcf8574:0xff stranger=0x48
	converse 3 '' --
	expect_eq "$(printf '0x%x\n' {32..39} {56..63})" "$(panel traffic | cut -d ' ' -f 1)"
	expect_error 2 'it could be any of these' setup --yes
	panel inject no-ack
	expect_error 2 'give --address 0x21' setup --yes
	expect_error 2 'give --address 0x21' setup --yes --board pcf8574
	expect_error 2 'give --address 0x21' setup --yes --backpack jeelabs
	expect_error 3 'found no display; check its power' setup --yes --address 27
	expect_only_empty_writes
	expect_no_display
}

an_address_that_the_kernel_has_is_not_touched() {
	plug stranger=0x21
	echo pcf8574 0x21 >"/sys/bus/i2c/devices/i2c-$bus/new_device"
	echo not-loaded 0x22 >"/sys/bus/i2c/devices/i2c-$bus/new_device"
	panel reset-counts
	expect_error 2 "0x21 is left alone: the kernel has it as 'pcf8574'" setup --yes
	expect_error 3 'found no display' setup --yes --address 0x21
	expect_output '0 0' echo "$(panel writes 0x21) $(panel writes 0x22)"
}

of_several_buses_only_the_named_one_is_looked_at() {
	plug
	panel plug wiring=backpack no_node
	expect_error 2 "--bus $bus " setup --yes
	expect_output '' panel traffic
	lcdctl setup --yes --bus "$(panel -s 1 get bus_dev | sed 's|/dev/||')" --address 27 --size 20x4
	expect_display Ready/// 1
	expect_output '' panel traffic
	expect_error 3 'no bus i2c-99' setup --yes --bus 99
}

a_bus_without_empty_writes_needs_the_address() {
	plug adapter=smbus-byte
	expect_error 2 'give --address' setup --yes
	expect_output '' panel traffic
	expect_error 3 'does not answer' setup --yes --address 0x3f
	expect_no_display
	lcdctl setup --yes --address 0x27 --size 20x4
	expect_display Ready///
}

a_dry_run_changes_nothing() {
	plug
	expect_error 0 "+ $(_rule_for 'textlcd-20x4 0x27')" setup --dry-run --size 20x4
	converse 0 1 -- --dry-run --size 8x2
	expect_in 'textlcd-8x2 0x27' "$output"
	expect_only_empty_writes
	expect_no_display
}

# tests/host/lcdctl has the options that are wrong on any machine.
bad_use_is_refused_before_anything_is_sent() {
	plug
	expect_error 2 'no terminal' setup
	expect_status 4 as_user 900 lcdctl setup --yes
	expect_error 1 'needs its own node' setup --yes --board gpio
	expect_error 3 'no display that setup can remove' setup --yes --remove
	expect_output '' panel traffic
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
	expect_eq "# mine"$'\n'"$(_rule_for 'textlcd-20x4 0x27')" "$(<"$rules")"
}

a_display_that_has_moved_takes_its_old_place() {
	plug i2c_address=0x3f
	_rule_for 'textlcd-20x4 0x27' >"$rules"
	echo textlcd-20x4 0x27 >"/sys/bus/i2c/devices/i2c-$bus/new_device"
	sleep 0.2
	expect_error 2 '/dev/lcd is set up, but does not answer' setup --yes
	lcdctl setup --yes --address 3f --size 20x4
	echo moved >/dev/lcd
	expect_display moved///
	expect_eq "$(_rule_for 'textlcd-20x4 0x3f')" "$(<"$rules")"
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
	local kind name address

	while read -r kind name address; do
		plug "${kind/board/wiring}=$name" columns=16 rows=2
		[[ $kind == backpack ]] || expect_error 2 "0x$address  $name" setup --yes --address "$address"
		lcdctl setup --yes "--$kind" "$name" --address "$address"
		expect_display Ready/
		expect_error 0 'has it already' setup --yes
		expect_eq "$(_rule_for "lcd-$name-16x2 0x$address")" "$(<"$rules")"
		panel remove
	done < <(printf '%s %s %s\n' board mcp23008 20 board plate 20 board aip31068 3e board st7032i 3e \
		board us2066 3c backpack robot 27 backpack wide-hk 20)
}

at_0x3e_no_read_goes_out_and_a_wrong_guess_is_mended() {
	plug wiring=aip31068 light_chip=pca9633 columns=16 rows=2
	converse 3 '' --
	expect_not_in pcf8574 "$output"
	expect_error 0 'textlcd-16x2 0x3e' setup --yes --dry-run --board pcf8574 --address 3e
	lcdctl setup --yes --board st7032i
	expect_error 2 'is one of: 16x2 20x4' setup --yes --board aip31068 --size 40x2
	lcdctl setup --yes --light 62
	expect_display Ready/
	expect_in reads=0 "$(panel traffic 0x3e)"
	panel forgive
}

wrong_guesses_are_undone_until_the_pin_map_is_found() {
	plug backpack=jeelabs
	converse 0 1 '!test ! -e /dev/lcd' 2 n 4 n 5 y 20x4 y y --
	expect_in 'is no PCF8574' "$output"
	expect_text lcd found///
	expect_eq "$(_rule_for 'lcd-jeelabs-20x4 0x20')" "$(<"$rules")"
	panel forgive
}

a_light_is_tried_only_when_it_is_named() {
	plug wiring=aip31068 light_chip=pca9633 stranger=0x6b:charger stranger=0x30:spd columns=16 rows=2
	expect_error 0 'give --light' setup --yes --board aip31068
	expect_eq 0x3e "$(panel traffic | cut -c -4)"
	expect_error 3 'no light answers at 0x60' setup --yes --light 60
	converse 0 1 1 n '' y y --
	expect_eq "$(_rule_for 'lcd-aip-00-16x2 0x3e')" "$(<"$rules")"
	expect_error 0 'has it already' setup --yes
	converse 0 1 5 1 y y y --
	expect_error 0 'has it already' setup --yes
	expect_eq "$(_rule_for 'lcd-aip-62-16x2 0x3e')" "$(<"$rules")"
	expect_eq '1 0 0' "$(panel get light) $(panel writes 0x6b) $(panel writes 0x30)"
}

# _expect_put_back ADDRESS STATUS ANSWER... -- OPTION...
_expect_put_back() {
	local before

	before=$(panel chip "$1")
	converse "${@:2}" --address "$1"
	expect_eq "$before" "$(panel chip "$1")"
	expect_no_display
}

a_relay_board_with_a_pcf8574_is_put_back() {
	plug stranger=0x21:relays-pcf8574:0xf5 stranger=0x22:relays-pcf8574:0 stranger=0x3c:relays-pcf8574:0x7e
	_expect_put_back 0x21 3 1 '!panel chip 0x21 0 | grep -qv f5' n '' --
	_expect_put_back 0x21 130 1 n 3 n '^C' --
	_expect_put_back 0x22 1 1 y 20x4 --
	_expect_put_back 0x21 3 -- --yes --board mcp23008
	expect_in 'is no MCP230xx' "$output"
	_expect_put_back 0x3c 3 1 n '' -- --board us2066
}

a_relay_board_with_an_mcp230xx_is_put_back() {
	local address

	plug stranger=0x21:relays-mcp23008:0xa5 stranger=0x22:relays-mcp23017:0xa5f0 stranger=0x23:relays-mcp23008:0
	for address in 0x21 0x22; do
		_expect_put_back "$address" 130 1 '^C' -- --board mcp23008 --size 16x2
		_expect_put_back "$address" 130 1 '^C' -- --board plate
	done
	i2cset -y "$bus" 0x22 0x0a 0x80
	_expect_put_back 0x22 130 1 '^C' -- --board plate
	for address in 0x22 0x23; do
		_expect_put_back "$address" 3 -- --yes --board pcf8574
		expect_in 'is no PCF8574, so it is not tried' "$output"
	done
}

removing_undoes_a_setup_and_tells_of_names_that_change() {
	plug stranger=0x26
	lcdctl setup --yes --size 20x4 --address 0x26
	expect_error 0 '/dev/lcd1 is a 20x4' setup --yes --size 20x4 --address 0x27
	expect_in 'may have another name' "$output"
	converse 3 2 n -- --remove
	converse 0 1 y -- --remove
	expect_in 'may have another name' "$output"
	expect_eq "$(_rule_for 'textlcd-20x4 0x27')" "$(<"$rules")"
	expect_text lcd1 stays///
	lcdctl setup --remove --yes
	[[ ! -e /dev/lcd1 && ! -e /sys/bus/i2c/devices/$bus-0027 ]]
	expect_no_display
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
	run_recipe hardware.md '--backpack mjkdz'
	expect_display Ready///
	run_recipe hardware.md '--remove --yes'
	expect_no_display
	panel remove
	plug
	run_recipe hardware.md 'echo Hello'
	expect_display Hello///
}

# _expect_match FOLDER NAME KEYS: what the rule says of an adapter of that name in that folder.
_expect_match() {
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
	_expect_match "$usb/1-1.2:1.0" 'i2c-tiny-usb at bus 001 device 005' \
		"ATTR{name}==\"i2c-tiny-usb*\", $ids, KERNELS==\"1-1.2\""
	echo 'A1", RUN+="x|*' >"$usb/serial"
	_expect_match "$usb/1-1.2:1.0/hid" 'CP2112 SMBus Bridge on hidraw3' \
		"ATTR{name}==\"CP2112 SMBus Bridge*\", $ids, ATTRS{serial}==\"A1?, RUN+??x??\""
	_expect_match 0000:00:1f.4/i2c-4 'i2c-4-mux (chan_id 1)' \
		'ATTR{name}=="i2c-*-mux (chan_id 1)", KERNELS=="0000:00:1f.4"'
}

whoever_ran_sudo_can_write_at_once() {
	plug
	mkdir bin
	printf '#!/bin/sh\necho "$@" >%s/usermod\n' "$PWD" >bin/usermod
	chmod +x bin/usermod
	SUDO_USER=nobody PATH=$PWD/bin:$PATH lcdctl setup --yes --address 27 --size 20x4
	expect_eq '-aG lcd -- nobody' "$(<usermod)"
	as_user 65534 sh -c 'echo mine >/dev/lcd && lcdctl row 1 too && lcdctl get shown'
	expect_display mine/too//
}

tap_all
