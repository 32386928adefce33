#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl setup on a guest dressed as a Raspberry Pi. tests/host/boot-file has the forms of config.txt.

# shellcheck source=tests/selftests/lib/setup.sh
. "$(dirname "$0")/../lib/setup.sh"

size=display_width=20,display_height=4

the_bus_is_switched_on_and_the_line_added() {
	pi dtparam=audio=on
	[[ -d /sys/module/textlcd ]] || insmod /modules/textlcd.ko
	expect_error 0 'would switch' setup --dry-run
	expect_error 0 '+ dtoverlay=textlcd-i2c,addr=0x3f' setup --dry-run --address 0x3f
	converse 130 y '^C' --
	expect_eq $'dtparam i2c_arm=on\ndtoverlay -r dtparam' "$(</tmp/calls)"

	lcdctl setup --yes --address 27 --size 20x4
	expect_text lcd Hello///
	expect_config dtparam=audio=on "dtoverlay=textlcd-i2c,addr=0x27,$size,lcd0"
	[[ ! -e $rules && ! $(compgen -G '/tmp/lcdctl-*') ]]
}

only_the_header_is_looked_at_and_another_bus_gets_a_rule() {
	pi '# empty'
	plug
	panel inject no-ack
	panel plug wiring=backpack no_node
	expect_error 3 'found no display' setup --yes
	expect_output '' panel -s 1 traffic
	expect_error 0 'add dtoverlay=' setup --yes --address 27 --size 20x4 --bus $((bus + 1))
	expect_in '"/sim-panel1", ATTR{new_device}="textlcd-20x4 0x27"' "$(<"$rules")"
	expect_config '# empty'
}

a_second_run_reloads_the_overlay_unless_another_came_after_it() {
	pi dtoverlay=textlcd-i2c,rom=cyrillic dtoverlay=sensor
	plug
	converse 0 1 y '' y y --
	converse 130 1 n 20x4 '^C' --
	expect_size 16x2
	lcdctl setup --yes --size 20x4
	printf '\fЯ\n\n\nend' >/dev/lcd
	expect_display '\xb1///end'
	expect_config "dtoverlay=textlcd-i2c,rom=cyrillic,addr=0x27,$size,lcd0" dtoverlay=sensor

	make-overlay / sensor >/boot/firmware/overlays/sensor.dtbo
	dtoverlay sensor
	expect_error 0 'Now reboot' setup --yes --size 16x2
	expect_display '\xb1///end'
}

a_display_from_the_boot_changes_at_the_next() {
	local line

	pi
	plug
	for line in hd44780-i2c-lcd: textlcd-i2c:,lcd0; do
		echo "dtoverlay=${line%:*}" >"$config"
		boot
		expect_error 0 'Now reboot' setup --yes --size 20x4
		expect_error 0 'Now reboot' setup --yes
		expect_error 0 'display_width=20, but the display runs with 16' doctor
		expect_config "dtoverlay=${line%:*},addr=0x27,$size${line#*:}"
		boot
		expect_text lcd booted///
	done
	echo dtparam=rom=a01 >>"$config"
	expect_error 0 'has not tried rom=a01' setup --yes
	echo dtparam=controller=ks066 >>"$config"
	expect_error 1 "$config:1: dtoverlay says: Failed to set controller=ks066" doctor
}

a_line_with_the_wrong_address_is_mended() {
	pi "dtoverlay=textlcd-i2c,$size,lcd0"
	plug i2c_address=0x3f
	boot
	sleep 0.2
	expect_error 0 'its name is /dev/lcd.' setup --yes --address 3f
	expect_text lcd1 mended///
	expect_config "dtoverlay=textlcd-i2c,$size,lcd0,addr=0x3f"
}

a_gpio_line_that_was_a_mistake_gives_way() {
	GPIO_SLOT=1 pi dtoverlay=textlcd,pin_bl=12,boot_message=Hi
	plug
	panel plug no_node
	boot
	converse 0 2 n y y -- --size 20x4
	expect_not_in 'another name' "$output"
	expect_text lcd here///
	expect_config "dtoverlay=textlcd-i2c,boot_message=Hi,addr=0x27,$size,lcd0"
}

gpio_pins_are_asked_for_and_rplcds_r_w_is_held_low() {
	pi '# RPLCD'
	panel plug no_node pins='rs=22 e=23 d4=9 d5=25 d6=11 d7=8 rw=24 bl=-'
	expect_error 2 'R/W on GPIO 24' setup --yes --pins 22,23,9,25,11,8
	converse 0 n 1 22 22 '23,readable' 23 9 25 11 8 '' '' y y 20x4 y y --
	expect_text lcd low///
	expect_config '# RPLCD' dtoverlay=textlcd,pin_rs=22,pin_en=23,pin_d4=9,pin_d5=25,pin_d6=11,pin_d7=8,pin_rw=24 \
		"dtparam=$size,lcd0"
	expect_in 'has it already' "$(run_recipe hardware.md none,24)"
}

gpio_pins_can_be_put_right() {
	pi '# gpio'
	panel plug no_node columns=16 rows=1 split_row pins='rs=7 bl=-'
	lcdctl setup --yes --board gpio
	lcdctl setup --yes --pins 7,21,6,13,19,26 --size 16x1-split
	expect_text lcd 0123456789abcdef
	expect_config '# gpio' dtoverlay=textlcd,display_width=16,display_height=1,lcd0,pin_rs=7,split_row
	panel forgive
}

a_tree_without_the_labels_gets_a_rule() {
	LABELS=rp1_gpio=/sim-panel0 pi dtoverlay=textlcd
	plug
	expect_error 1 "no label 'gpio' for overlays, so GPIO" setup --yes --board gpio
	expect_in "$config:1: the device tree has no label" "$output"
	lcdctl setup --yes --address 27 --size 20x4
	expect_in 'textlcd-20x4 0x27' "$(<"$rules")"
	expect_config dtoverlay=textlcd
}

the_in_tree_driver_hands_over_and_its_line_stays() {
	pi "dtoverlay=hd44780-lcd,$size"
	panel plug driver=in-tree
	insmod /modules/textlcd.ko
	converse 130 y n '^C' --
	expect_eq hd44780 "$(basename "$(realpath /sys/bus/platform/devices/auxdisplay/driver)")"
	expect_error 0 'has it already' setup --yes
	expect_display Ready///
	panel forgive
}

debian_has_no_dtoverlay() {
	pi '# Debian'
	rm /bin/dtoverlay /bin/dtparam
	plug
	lcdctl setup --yes --address 27 --size 20x4
	expect_display Ready///
	expect_error 0 'Now reboot' setup --yes --board gpio --size 20x4
	expect_config '# Debian' "dtoverlay=textlcd-i2c,addr=0x27,$size,lcd0" "dtoverlay=textlcd,$size,lcd1"
}

a_read_only_boot_folder_leaves_the_display_working() {
	pi '# read-only'
	plug
	mount --bind /boot /boot
	mount -o remount,bind,ro /boot
	trap 'umount /boot; no_longer_a_pi' EXIT
	expect_error 1 'Read-only file system' setup --yes --address 27 --size 20x4
	expect_display Ready///
}

a_name_stays_beside_a_line_with_no_number_and_after_its_removal() {
	GPIO_SLOT=1 pi dtoverlay=hd44780-i2c-lcd
	plug i2c_address=0x3f
	panel plug no_node
	boot
	expect_error 0 '/dev/lcd1 is a 20x4' setup --yes --board gpio --size 20x4
	expect_error 2 'say which' setup --remove --yes
	lcdctl setup --remove --yes --address 27
	expect_text lcd1 now/// 1
	boot
	expect_text lcd1 later/// 1
	lcdctl -d lcd1 setup --remove --yes
	expect_config
}

a_line_of_an_older_setup_gets_the_number_that_its_display_has() {
	GPIO_SLOT=1 pi "dtoverlay=textlcd-i2c,$size" "dtoverlay=textlcd,$size"
	plug
	panel plug no_node
	boot
	lcdctl setup --yes --address 0x27
	lcdctl setup --yes --board gpio
	expect_config "dtoverlay=textlcd-i2c,$size,addr=0x27,lcd1" "dtoverlay=textlcd,$size,lcd0"
}

a_line_that_the_loader_or_the_driver_refuses_is_never_saved() {
	local status word said

	pi
	plug
	while read -r status word said; do
		echo "dtoverlay=textlcd-i2c,$word" >"$config"
		expect_error "$status" "$said" setup --yes --size 20x4
		expect_config "dtoverlay=textlcd-i2c,$word"
		expect_no_display
	done <<-END
		2 width=20 $config:1: dtoverlay says: Unknown parameter 'width'
		3 rom=a01 hit,character-rom
		3 pin_rs=2 must not share pin 2
	END
	boot
	expect_error 3 'must not share pin 2' setup --yes
}

added_pins_work_at_once_on_pi_os_and_after_a_reboot_on_ubuntu() {
	pi
	panel plug no_node columns=40 rows=4 pins='e2=5 bl=18'
	DTOVERLAY=userland expect_error 0 'too old' setup --yes --pins 20,21,6,13,19,26,18 --size 40x4
	[[ ! -e /dev/lcd ]]
	expect_error 0 '/dev/lcd is a 40x4' setup --yes --board gpio
	printf '\fa\nb\nc\nd' >/dev/lcd
	expect_display a/b/c/d
	expect_output 1 panel get light
	unload_overlays
	echo dtoverlay=textlcd,pin_pwm=12 >"$config"
	DTOVERLAY=userland expect_error 0 'too old' setup --yes --board gpio
}

a_light_pin_that_the_stock_overlay_loses_is_kept() {
	pi "dtoverlay=hd44780-lcd,$size"
	panel plug no_node pins=bl=18
	boot
	expect_error 0 'Now reboot' setup --yes --pins 20,21,6,13,19,26,18
	expect_config "dtoverlay=textlcd,$size,pin_bl=18,lcd0"
}

the_bus_stays_off_beside_a_display_on_gpio() {
	export HEADER_SLOT=1
	pi dtoverlay=hd44780-lcd
	panel plug no_node
	boot
	expect_error 0 'For a display on it, give --address' setup --yes
	echo dtoverlay=hd44780-lcd,pin_rs=3 >"$config"
	boot
	expect_error 3 'GPIO 3 is in use' setup --yes --address 27
	expect_output '' cat /tmp/calls
	panel forgive
}

a_display_from_the_boot_is_removed_and_set_up_again() {
	local line=dtoverlay=textlcd-i2c,backpack=mjkdz,addr=0x27,$size,lcd0

	pi "$line"
	plug backpack=mjkdz
	boot
	converse 3 1 n none none --
	[[ $output == *'other pin maps come next'*'Name yours with --backpack'* ]]
	expect_error 0 "- $line" setup --remove --dry-run
	expect_error 0 'Now reboot' setup --remove --yes
	expect_no_display
	lcdctl setup --yes
	expect_display Ready///
	expect_config "$line"
}

a_backpack_replaces_the_pins_and_keeps_the_rest() {
	pi dtoverlay=textlcd-i2c,board=mcp23008,rom=a02,pin_rs=0
	plug backpack=wide-hk
	lcdctl setup --yes --backpack wide-hk --size 20x4
	expect_display Ready///
	expect_config "dtoverlay=textlcd-i2c,rom=a02,backpack=wide-hk,addr=0x20,$size,lcd0"
}

the_lights_address_is_in_the_line() {
	pi '# grove'
	plug wiring=aip31068 light_chip=sn3193
	lcdctl setup --yes --light 6b --size 20x4
	expect_config '# grove' "dtoverlay=textlcd-i2c,board=aip31068,addr=0x3e,light=0x6b,$size,lcd0"
	boot
	expect_error 0 'has it already' setup --yes --light 6b
	echo charger 0x62 >"/sys/bus/i2c/devices/i2c-$bus/new_device"
	expect_error 3 'another device is at 0x62' setup --yes --light 62
	expect_output 1 panel get light
}

tap_all
