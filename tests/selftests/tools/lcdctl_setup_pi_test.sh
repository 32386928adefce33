#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl setup on a guest dressed as a Raspberry Pi. tests/host/boot-file has the forms of config.txt.

# shellcheck source=tests/selftests/lib/setup.sh
. "$(dirname "$0")/../lib/setup.sh"

size=display_width=20,display_height=4

the_bus_is_switched_on_and_the_line_added() {
	pi dtparam=audio=on '[cm4]' otg_mode=1
	[[ -d /sys/module/textlcd ]] || insmod /modules/textlcd.ko
	expect_error 0 'would switch' setup --dry-run
	expect_error 0 '+ dtoverlay=textlcd-i2c,addr=0x3f' setup --dry-run --address 0x3f
	converse 130 y '^C' --
	expect_eq $'dtparam i2c_arm=on\ndtoverlay -r dtparam' "$(</tmp/calls)"

	lcdctl setup --yes --address 27 --size 20x4
	echo Hello >/dev/lcd
	expect_display Hello///
	expect_config dtparam=audio=on '[cm4]' otg_mode=1 '[all]' \
		dtoverlay=textlcd-i2c,addr=0x27,display_width=20,display_height=4
	expect_eq $'dtparam=audio=on\n[cm4]\notg_mode=1' "$(<"$config.before-lcdctl")"
	[[ ! -e $rules ]]
}

only_the_header_is_looked_at_and_another_bus_gets_a_rule() {
	pi '# empty'
	plug
	panel inject no-ack
	panel plug wiring=backpack no_node
	expect_error 3 'found no display' setup --yes
	expect_eq '' "$(panel -s 1 traffic)"
	make-overlay / i2c-gpio >/boot/firmware/overlays/i2c-gpio.dtbo
	dtoverlay i2c-gpio
	expect_error 0 'add dtoverlay=i2c-gpio to' setup --yes --address 27 --size 20x4 --bus $((bus + 1))
	expect_display Ready/// 1
	expect_in '"/sim-panel1", ATTR{new_device}="textlcd-20x4 0x27"' "$(<"$rules")"
	expect_config '# empty'
}

a_second_run_reloads_the_overlay_with_the_users_parameters() {
	pi dtoverlay=textlcd-i2c,rom=cyrillic dtoverlay=other
	plug
	converse 0 1 y '' y y --
	converse 130 1 n 20x4 '^C' --
	expect_size 16x2
	lcdctl setup --yes --size 20x4
	printf '\fЯ\n\n\nend' >/dev/lcd
	expect_display '\xb1///end'
	expect_config dtoverlay=textlcd-i2c,rom=cyrillic,addr=0x27,display_width=20,display_height=4 \
		dtoverlay=other
}

a_display_from_the_boot_changes_at_the_next() {
	pi dtoverlay=textlcd-i2c
	plug
	boot
	expect_error 0 reboot setup --yes --size 20x4
	expect_size 16x2
	expect_config dtoverlay=textlcd-i2c,addr=0x27,display_width=20,display_height=4
	expect_error 0 'has it already' setup --yes
	expect_in reboot "$output"
	boot
	expect_text lcd booted///
}

a_line_with_the_wrong_address_is_mended() {
	pi "dtoverlay=textlcd-i2c,$size"
	plug i2c_address=0x3f
	boot
	sleep 0.2
	lcdctl setup --yes --address 3f
	echo mended >/dev/lcd
	expect_display mended///
	expect_config dtoverlay=textlcd-i2c,display_width=20,display_height=4,addr=0x3f
}

a_further_display_gets_a_number() {
	pi '# two'
	plug stranger=0x26
	lcdctl setup --yes --address 0x27
	converse 0 1 y y y -- --address 0x26 --size 8x2
	expect_size 8x2 lcd1
	expect_config '# two' dtoverlay=textlcd-i2c,addr=0x27,display_width=16,display_height=2 \
		dtoverlay=textlcd-i2c,lcd1,addr=0x26,display_width=8,display_height=2
}

a_gpio_line_that_was_a_mistake_gives_way() {
	GPIO_SLOT=1 pi dtoverlay=textlcd,pin_bl=12,boot_message=Hi
	plug
	panel plug no_node
	boot
	converse 0 2 n y y -- --size 20x4
	echo here >/dev/lcd
	expect_display here///
	expect_config dtoverlay=textlcd-i2c,boot_message=Hi,addr=0x27,display_width=20,display_height=4
}

gpio_pins_are_asked_for() {
	pi '# gpio'
	panel plug no_node pins='rs=25 e=24 d4=23 d5=17 d6=27 d7=22 bl=-'
	converse 0 n 1 25 25 '24,readable' 24 23 17 27 22 '' '' y y 20x4 y y --
	expect_in 'GPIO of RS (module pin 4)? [20]' "$output"
	printf '\fa\nb\nc\nd' >/dev/lcd
	expect_display a/b/c/d
	expect_config '# gpio' \
		dtoverlay=textlcd,pin_rs=25,pin_en=24,pin_d4=23,pin_d5=17,pin_d6=27,pin_d7=22,display_width=20 \
		dtparam=display_height=4
	expect_error 0 'has it already' setup --yes
}

rplcds_wiring_has_r_w_held_low() {
	pi '# RPLCD'
	panel plug no_node pins='rs=22 e=23 d4=9 d5=25 d6=11 d7=8 rw=24 bl=-'
	expect_error 2 'R/W on GPIO 24' setup --yes --pins 22,23,9,25,11,8
	converse 0 '' y y y -- --pins 22,23,9,25,11,8 --size 20x4
	expect_text lcd low///
	expect_in pin_rw=24 "$(<"$config")"
	output=$(run_recipe setup.md none,24)
	expect_in 'has it already' "$output"
}

a_tree_without_the_labels_gets_a_rule() {
	LABELS=rp1_gpio=/sim-panel0 pi dtoverlay=textlcd-i2c
	plug
	expect_error 1 "no overlay can load, as the device tree has no label 'gpio'" setup --yes --board gpio
	expect_in "$config:1: this line cannot load" "$output"
	lcdctl setup --remove --yes
	expect_error 0 '/dev/lcd is a 20x4' setup --yes --address 27 --size 20x4
	expect_in 'textlcd-20x4 0x27' "$(<"$rules")"
	expect_config
}

gpio_pins_can_be_put_right() {
	pi '# gpio'
	panel plug no_node columns=16 rows=1 split_row pins='rs=7 bl=-'
	lcdctl setup --yes --board gpio
	panel forgive
	lcdctl setup --yes --pins 7,21,6,13,19,26 --size 16x1-split
	printf '\f0123456789abcdef' >/dev/lcd
	expect_display 0123456789abcdef
	expect_config '# gpio' dtoverlay=textlcd,display_width=16,display_height=1,pin_rs=7,split_row
	panel forgive
}

the_in_tree_driver_hands_over_and_its_line_stays() {
	pi dtoverlay=hd44780-lcd,display_width=20,display_height=4
	panel plug driver=in-tree
	insmod /modules/textlcd.ko
	converse 130 y n '^C' --
	expect_eq hd44780 "$(basename "$(realpath /sys/bus/platform/devices/auxdisplay/driver)")"
	expect_error 0 'has it already' setup --yes
	expect_display Ready///
	expect_config dtoverlay=hd44780-lcd,display_width=20,display_height=4
	panel forgive
}

the_stock_backpack_line_is_recognised() {
	pi dtoverlay=hd44780-i2c-lcd,addr=0x27
	plug columns=16 rows=2
	boot
	expect_error 0 reboot setup --yes --size 20x4
	expect_config dtoverlay=hd44780-i2c-lcd,addr=0x27,display_width=20,display_height=4
}

debian_has_no_dtoverlay_and_a_file_of_its_own() {
	local line=dtoverlay=textlcd-i2c,addr=0x27,display_width=20,display_height=4

	pi '# Do not modify this file!' '# /etc/default/raspi-firmware-custom'
	rm /bin/dtoverlay /bin/dtparam
	plug
	lcdctl setup --yes --address 27 --size 20x4
	expect_display Ready///
	expect_eq "$line" "$(</etc/default/raspi-firmware-custom)"
	expect_in "$line" "$(<"$config")"
	expect_error 0 reboot setup --yes --board gpio
	expect_in dtoverlay=textlcd,lcd1, "$(</etc/default/raspi-firmware-custom)"
}

a_read_only_boot_folder_leaves_the_display_working() {
	pi '# read-only'
	plug
	mount --bind /boot /boot
	mount -o remount,bind,ro /boot
	trap 'umount /boot; no_longer_a_pi' EXIT
	expect_error 1 'Read-only file system' setup --yes --address 27 --size 20x4
	expect_in '+ dtoverlay=textlcd-i2c' "$output"
	expect_display Ready///
}

an_edit_during_the_questions_is_not_lost() {
	pi '# before'
	plug
	converse 1 1 y "!echo '# meanwhile' >>$config" y -- --size 20x4
	expect_config '# before' '# meanwhile'
}

the_name_stays_beside_a_line_whose_chip_is_gone() {
	GPIO_SLOT=1 pi dtoverlay=hd44780-i2c-lcd
	plug i2c_address=0x3f
	panel plug no_node
	boot
	expect_error 0 '/dev/lcd1 is a 20x4' setup --yes --board gpio --size 20x4
	expect_in 'dtoverlay=hd44780-i2c-lcd' "$output"
	expect_text lcd1 now/// 1
	boot
	expect_text lcd1 later/// 1
}

names_stay_when_the_first_display_is_resized_or_removed() {
	GPIO_SLOT=1 pi '# two'
	panel plug no_node wiring=backpack
	panel plug no_node
	lcdctl setup --yes --board gpio --size 20x4
	lcdctl setup --yes --address 0x27 --size 20x4
	expect_text lcd first/// 1
	expect_text lcd1 second///
	expect_error 0 'Now reboot' setup --yes --board gpio --size 16x2
	expect_display second///

	expect_error 2 'say which' setup --remove --yes
	lcdctl -d lcd setup --remove --yes
	[[ ! -e /dev/lcd ]]
	expect_text lcd1 still///
	expect_config '# two' "dtoverlay=textlcd-i2c,lcd1,addr=0x27,$size"
	boot
	expect_text lcd1 booted///
}

two_lines_with_no_number_get_the_ones_that_they_have() {
	GPIO_SLOT=1 pi "dtoverlay=textlcd-i2c,$size" "dtoverlay=textlcd,$size"
	plug
	panel plug no_node
	boot
	lcdctl setup --yes --address 0x27
	expect_config "dtoverlay=textlcd-i2c,$size,addr=0x27,lcd1" "dtoverlay=textlcd,$size,lcd0"
	boot
	expect_text lcd1 same///
}

a_name_that_will_change_is_told() {
	pi dtoverlay=textlcd
	rm /bin/dtoverlay /bin/dtparam
	plug
	expect_error 0 '/dev/lcd will be /dev/lcd1 after the next boot' setup --yes --address 27 --size 20x4
}

what_was_loaded_later_by_hand_is_not_unloaded() {
	pi '# sensor'
	plug
	lcdctl setup --yes --address 27
	make-overlay / sensor >/boot/firmware/overlays/sensor.dtbo
	dtoverlay sensor
	expect_error 0 reboot setup --yes --size 20x4
	expect_not_in 'dtoverlay -r' "$(</tmp/calls)"
}

a_line_that_cannot_load_is_never_saved() {
	local word

	pi '# empty'
	plug
	for word in controller=ks066 width=20 rom=a01; do
		printf '%s\n' '# first' "dtoverlay=textlcd-i2c,$word" >"$config"
		expect_error 2 "$config:2: '$word' is wrong" setup --yes --size 20x4
		expect_config '# first' "dtoverlay=textlcd-i2c,$word"
	done
	lcdctl setup --remove --yes
	rm /boot/firmware/overlays/textlcd-i2c.dtbo
	expect_error 1 'overlays/textlcd-i2c.dtbo is missing' setup --yes --address 27 --size 20x4
	expect_config '# first'
	expect_eq '' "$(panel traffic | sed '/data_bytes=0 reads=0/d')"
	expect_no_display
}

doctor_names_what_the_next_boot_would_trip_over() {
	pi "dtoverlay=textlcd-i2c,$size"
	plug
	boot
	echo dtparam=controller=ks066 >>"$config"
	expect_error 1 "$config:2: 'controller=ks066' is wrong" doctor
	rm /boot/firmware/overlays/textlcd-i2c.dtbo
	expect_error 1 'overlays/textlcd-i2c.dtbo is missing' doctor
}

a_node_that_the_driver_refuses_is_explained() {
	pi dtoverlay=textlcd-i2c,pin_rs=2,pin_en=2
	plug
	expect_error 3 'must not share pin 2' setup --yes
	boot
	expect_error 3 'must not share pin 2' setup --yes
}

# light_and_40x4 MESSAGE: which setup has for each.
light_and_40x4() {
	pi '# gpio'
	panel plug no_node columns=40 rows=4 pins='e2=5 bl=18'
	expect_error 0 "$1" setup --yes --pins 20,21,6,13,19,26,18 --size 40x2
	lcdctl setup --remove --yes
	expect_error 0 "$1" setup --yes --board gpio --size 40x4
	expect_error 0 "$1" setup --yes --pins 20,21,6,13,19,26,18 --size 40x4
}

expect_lit_40x4() {
	printf '\fa\nb\nc\nd' >/dev/lcd
	expect_display a/b/c/d
	expect_eq 1 "$(panel get light)"
	panel forgive
}

a_light_pin_and_a_40x4_work_at_once_on_pi_os() {
	light_and_40x4 '/dev/lcd is a 40x'
	expect_lit_40x4
}

and_take_a_reboot_with_ubuntus_dtoverlay() {
	DTOVERLAY=userland light_and_40x4 "this system's dtoverlay is too old"
	[[ ! -e /dev/lcd ]]
	boot
	expect_lit_40x4
	echo dtoverlay=textlcd,pin_pwm=12 >"$config"
	unload_overlays
	DTOVERLAY=userland expect_error 0 'too old' setup --yes --board gpio
}

a_light_pin_that_the_stock_overlay_loses_is_kept() {
	pi "dtoverlay=hd44780-lcd,$size"
	panel plug no_node pins=bl=18
	boot
	expect_error 0 reboot setup --yes --pins 20,21,6,13,19,26,18
	expect_error 0 reboot setup --yes
	expect_config "dtoverlay=textlcd,$size,pin_bl=18"
	boot
	expect_text lcd lit///
	expect_eq 1 "$(panel get light)"
}

a_backpack_is_not_overlooked_beside_an_old_gpio_line() {
	export HEADER_SLOT=1
	pi dtoverlay=hd44780-lcd
	panel plug no_node
	boot
	expect_error 0 'If your display has a backpack' setup --yes
	expect_error 2 '0x27  pcf8574' setup --yes --size 20x4
	expect_config dtoverlay=hd44780-lcd,display_width=16,display_height=2
}

the_bus_stays_off_while_its_pins_are_in_use() {
	export HEADER_SLOT=1
	pi dtoverlay=hd44780-lcd,pin_rs=3
	panel plug no_node pins=rs=3
	boot
	expect_error 0 'GPIO 3 is in use' setup --yes --size 20x4
	expect_eq '' "$(</tmp/calls)"
}

a_display_from_the_boot_is_removed_and_set_up_again() {
	local line=dtoverlay=textlcd-i2c,backpack=mjkdz,addr=0x27,$size

	pi dtparam=audio=on "$line"
	plug backpack=mjkdz
	boot
	expect_error 0 "- $line" setup --remove --dry-run
	expect_text lcd still///
	lcdctl setup --remove --yes
	expect_config dtparam=audio=on
	expect_no_display

	lcdctl setup --yes
	expect_display Ready///
	expect_config dtparam=audio=on "$line"
}

the_pin_maps_are_offered_in_turn() {
	pi '# joy-it'
	plug backpack=joy-it
	converse 0 1 n 4 n y 20x4 y y --
	expect_in 'Trying mjkdz' "$output"
	expect_display Ready///
	expect_config '# joy-it' "dtoverlay=textlcd-i2c,addr=0x27,backpack=joy-it,$size"
	panel forgive
	boot
	expect_text lcd booted///
	expect_error 0 'has it already' setup --yes
	converse 3 1 n none none --
	expect_in '--backpack' "$output"
}

a_backpack_replaces_the_pins_and_keeps_the_rest() {
	pi dtoverlay=textlcd-i2c,board=mcp23008,rom=a02,pin_rs=0
	plug backpack=wide-hk
	lcdctl setup --yes --backpack wide-hk --address 20 --size 20x4
	expect_display Ready///
	expect_config "dtoverlay=textlcd-i2c,rom=a02,backpack=wide-hk,addr=0x20,$size"
}

the_lights_address_is_written_out() {
	pi '# grove'
	plug wiring=aip31068 light_chip=sn3193 columns=16 rows=2
	lcdctl setup --yes --light 6b
	expect_config '# grove' \
		dtoverlay=textlcd-i2c,board=aip31068,addr=0x3e,light=0x6b,display_width=16,display_height=2
	boot
	expect_text lcd lit/
	expect_eq 1 "$(panel get light)"
	expect_error 0 'has it already' setup --yes
}

tap_test \
	the_bus_is_switched_on_and_the_line_added \
	only_the_header_is_looked_at_and_another_bus_gets_a_rule \
	a_second_run_reloads_the_overlay_with_the_users_parameters \
	a_display_from_the_boot_changes_at_the_next \
	a_line_with_the_wrong_address_is_mended \
	a_further_display_gets_a_number \
	a_gpio_line_that_was_a_mistake_gives_way \
	gpio_pins_are_asked_for \
	rplcds_wiring_has_r_w_held_low \
	a_tree_without_the_labels_gets_a_rule \
	gpio_pins_can_be_put_right \
	the_in_tree_driver_hands_over_and_its_line_stays \
	the_stock_backpack_line_is_recognised \
	debian_has_no_dtoverlay_and_a_file_of_its_own \
	a_read_only_boot_folder_leaves_the_display_working \
	an_edit_during_the_questions_is_not_lost \
	the_name_stays_beside_a_line_whose_chip_is_gone \
	names_stay_when_the_first_display_is_resized_or_removed \
	two_lines_with_no_number_get_the_ones_that_they_have \
	a_name_that_will_change_is_told \
	what_was_loaded_later_by_hand_is_not_unloaded \
	a_line_that_cannot_load_is_never_saved \
	doctor_names_what_the_next_boot_would_trip_over \
	a_node_that_the_driver_refuses_is_explained \
	a_light_pin_and_a_40x4_work_at_once_on_pi_os \
	and_take_a_reboot_with_ubuntus_dtoverlay \
	a_light_pin_that_the_stock_overlay_loses_is_kept \
	a_backpack_is_not_overlooked_beside_an_old_gpio_line \
	the_bus_stays_off_while_its_pins_are_in_use \
	a_display_from_the_boot_is_removed_and_set_up_again \
	the_pin_maps_are_offered_in_turn \
	a_backpack_replaces_the_pins_and_keeps_the_rest \
	the_lights_address_is_written_out
tap_done
