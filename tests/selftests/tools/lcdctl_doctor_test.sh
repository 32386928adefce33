#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl doctor names each cause of a blank screen, and no other.
# shellcheck disable=SC2317 # tap_test calls the tests by name

# shellcheck source=tests/selftests/lib/setup.sh
. "$(dirname "$0")/../lib/setup.sh"

a_healthy_display_passes_untouched() {
	panel plug columns=16 rows=2 readable
	lcdctl print kept
	expect_error 0 'ok       The module answers' doctor
	expect_in '/dev/lcd is a 16x2 display' "$output"
	expect_not_in PROBLEM "$output"
	expect_not_in note "$output"
	expect_display kept/
}

a_missing_module_and_node_are_named() {
	panel reset
	expect_error 3 'module textlcd is not loaded' doctor
	expect_in 'sudo lcdctl setup' "$output"
	expect_eq 1 "$(grep -c PROBLEM <<<"$output")"
	panel plug driver=none
	expect_error 3 'sudo modprobe textlcd' doctor
	expect_not_in setup "$output"
}

a_disabled_node_is_named() {
	panel plug property=status=disabled
	expect_error 3 'is disabled' doctor
}

a_refused_node_is_explained_from_the_log() {
	panel plug 'property=display-height-chars=<0>'
	expect_error 3 'No driver has taken the node' doctor
	expect_in "log says: textlcd" "$output"
	expect_in display-height-chars "$output"
	expect_not_in 'is held' "$output"
}

a_held_pin_is_named_with_its_holder() {
	panel plug pins=bl=18
	panel unbind
	start hold-line "$(panel get bus_dev)" 19 fan
	sleep 0.1
	expect_error 3 "(data-gpios) is held by 'fan'" doctor
	expect_in 'Pin 19 of gpiochip' "$output"
	expect_eq 1 "$(grep -c 'is held' <<<"$output")"
	stop
}

a_pin_that_does_not_exist_is_named() {
	panel plug 'property=rs-gpios=<&gpio 38 0>'
	expect_error 3 'rs-gpios names pin 38' doctor
}

an_expander_without_a_driver_is_named() {
	local expander

	panel plug wiring=expander
	panel unbind
	expander=(/sys/bus/i2c/drivers/pcf857x/*-0027)
	echo "${expander[0]##*/}" >/sys/bus/i2c/drivers/pcf857x/unbind
	expect_error 3 'GPIO controller that data-gpios names has no driver' doctor
}

the_in_tree_driver_is_named() {
	panel plug driver=in-tree
	expect_error 3 'The driver hd44780, not textlcd, has taken the node' doctor
	expect_in 'A driver other than textlcd has /dev/lcd' "$output"
}

a_file_in_place_of_the_device_is_named() {
	echo Hello >lcd
	expect_error 3 './lcd is an ordinary file' -d ./lcd doctor
}

a_wrong_device_name_is_not_blamed_on_the_driver() {
	panel plug wiring=backpack
	expect_error 3 'ls /dev/lcd*' doctor -d 3
	expect_eq 1 "$(grep -c PROBLEM <<<"$output")"
}

missing_permissions_are_told_apart() {
	panel plug
	expect_status 4 as_user 900 lcdctl doctor
	expect_in 'udev rule' "$output"
	chgrp lcd /dev/lcd
	chmod 660 /dev/lcd
	expect_status 4 as_user 900 lcdctl doctor
	expect_in /row0 "$output"
	sh /packaging/share-settings /sys/class/misc/lcd
	expect_status 4 as_user 65534 lcdctl doctor
	expect_in 'usermod -aG lcd' "$output"
	expect_status 0 as_user 900 lcdctl doctor
}

an_unplugged_module_is_named() {
	panel plug readable
	panel inject unplug value=1
	sleep 6
	expect_error 5 'PROBLEM  The module does not answer' doctor
	panel forgive
}

settings_that_hide_text_are_named() {
	panel plug
	printf '\f\e[Ld\e[L-' >/dev/lcd
	lcdctl set encoding raw
	expect_error 1 'lcdctl set display on' doctor
	expect_in 'backlight is off' "$output"
	expect_in 'holds no text' "$output"
	expect_in 'encoding is raw' "$output"
	expect_in 'write-only' "$output"
}

# hidden_by STATUS WORDS: doctor says those words, and not that all is well.
hidden_by() {
	expect_error "$1" "$2" doctor
	expect_not_in 'Nothing is wrong' "$output"
}

a_stray_escape_is_named_and_its_cure_works() {
	panel plug
	printf '\fa\nb\nc\nd\e[Lname' >/dev/lcd
	hidden_by 1 "one-line mode"
	expect_in "'lcdctl set lines 2'" "$output"
	lcdctl set lines 2
	expect_display a/b/c/dame
	printf '\e[LL\e[LF' >/dev/lcd
	hidden_by 0 'shifted sideways'
	expect_in 'The font is 5x10' "$output"
	eval "$(sed -n 's/.*To undo it, run: //p' <<<"$output")"
	expect_display a/b/c/dame
	panel plug columns=16 rows=1
	lcdctl -d 1 print one line
	expect_error 0 'Nothing is wrong' doctor -d 1
	panel plug columns=16 rows=1 split_row
	printf 'two halves\e[Ln' >/dev/lcd2
	expect_error 1 'one-line mode' doctor -d 2
	expect_in "'lcdctl -d lcd2 set lines 2'" "$output"
}

covers_and_timeouts_are_named() {
	local settings=/sys/class/misc/lcd

	panel plug
	echo text >/dev/lcd
	echo alarm >"$settings"/alert
	printf '\e[LP60000;volume' >/dev/lcd
	echo 900 | tee "$settings"/{display,backlight}_timeout_ms
	echo 0 >"$settings"/heal_ms
	hidden_by 0 'An alert covers the screen'
	expect_in 'A pop-up covers the screen' "$output"
	expect_in 'The text goes off 900 ms after' "$output"
	expect_in 'The backlight goes off 900 ms after' "$output"
	expect_in 'heal_ms is 0' "$output"
}

a_dark_light_or_contrast_is_explained() {
	panel plug wiring=plate columns=16 rows=2
	echo text >/dev/lcd
	lcdctl set color 640000
	expect_error 0 'Nothing is wrong' doctor
	lcdctl set color 00ff00
	hidden_by 0 'has no red'
	panel remove

	panel plug pwm
	echo text >/dev/lcd
	expect_error 0 'Nothing is wrong' doctor
	echo 0 >/sys/class/backlight/sim-light0/brightness
	hidden_by 0 'brightness is only 0 of 100'
	panel remove

	panel plug wiring=st7032i columns=16 rows=2
	echo text >/dev/lcd
	lcdctl set contrast 5
	hidden_by 0 'The contrast is 5, which is very low'
}

an_unnamed_light_is_named_with_its_cure() {
	panel plug wiring=aip31068 columns=16 rows=2
	echo text >/dev/lcd
	hidden_by 0 'add light=ADDRESS'
	panel remove
	panel plug wiring=aip31068 columns=16 rows=2 'property=hit,light-address=<0>'
	echo text >/dev/lcd
	expect_error 0 'Nothing is wrong' doctor
}

other_writers_are_named() {
	local file

	panel plug
	sh /packaging/share-settings /sys/class/misc/lcd
	chgrp lcd /dev/lcd
	chmod 660 /dev/lcd
	start lcdctl status
	sleep 1
	hidden_by 0 "lcdctl status (process $job) has the display open"
	expect_status 0 as_user 900 lcdctl doctor
	expect_in "lcdctl status (process $job) is running" "$output"
	# The guest has no control groups.
	mkdir process
	cat "/proc/$job/cmdline" >process/cmdline
	echo 0::/system.slice/textlcd-status.service >process/cgroup
	mount --bind process "/proc/$job"
	hidden_by 0 "'sudo systemctl stop textlcd-status'"
	umount "/proc/$job"
	stop

	echo text >/dev/lcd
	start tail -f /dev/null >/dev/lcd
	hidden_by 0 "tail (process $job)"
	expect_error 0 "A program (process $job)" doctor --report
	stop
	for file in /dev/lcd /sys/class/misc/lcd/row3; do
		start bash -c "while sleep 2; do printf '\rtext' >$file; done"
		hidden_by 0 'Another program keeps writing'
		stop
	done
	start tail -f /dev/null </dev/lcd
	expect_error 0 'Nothing is wrong' doctor
}

the_report_has_the_overlays_line_but_not_its_message() {
	plug columns=16 rows=2
	pi dtoverlay=textlcd-i2c,boot_message=alice
	boot
	echo text >/dev/lcd
	expect_error 0 'Nothing is wrong' doctor
	expect_error 0 'config.txt:1: dtoverlay=textlcd-i2c' doctor --report
	expect_not_in alice "$output"
}

a_line_that_waits_for_a_reboot_is_named() {
	plug columns=16 rows=2
	pi dtoverlay=textlcd-i2c,display_width=0x10,controller=hd44780
	expect_error 3 'config.txt:1 adds a display, but is not in effect yet' doctor
	expect_eq 1 "$(grep -c PROBLEM <<<"$output")"
	boot
	echo text >/dev/lcd
	expect_error 0 'Nothing is wrong' doctor
	echo dtparam=controller=ws0010,display_height=1 >>"$config"
	hidden_by 0 'config.txt:1 has controller=ws0010, but the display runs with hd44780'
	expect_in 'display_height=1, but the display runs with 2' "$output"
}

the_manuals_reset_undoes_stray_sequences() {
	panel plug columns=8 rows=2
	printf 'junk\e[Ln\e[LF\e[Ld\e[L-\e[LB\e[LL' >/dev/lcd
	eval "$(recipe troubleshooting.md '[LI')"
	lcdctl show <<<$'a\nb'
	expect_display a/b
	expect_error 0 'Nothing is wrong' doctor
}

a_virtual_display_is_no_problem() {
	panel reset
	insmod /modules/textlcd.ko virtual=20x4
	expect_error 0 'The display is virtual' doctor
	rmmod textlcd
}

the_timing_in_force_is_shown_with_what_to_try() {
	panel plug
	expect_error 0 'ok       The timing is oscillator=110000, edge_delay_ns=2000.' doctor
	[[ $output == *--contrast*--garbled*'RS 20, E 21, data 6 13 19 26.'*wiretest*--rom*'20 columns and 4 rows'*ws0010* ]]
	panel plug 'property=hit,min-clock-frequency=<190000>' 'property=hit,edge-delay-ns=<0>'
	expect_error 0 'faster than the default: oscillator=190000, edge_delay_ns=0.' doctor -d 1
	panel plug wiring=backpack i2c_hz=400000
	expect_error 0 'The timing is oscillator=110000.' doctor -d 2
	expect_in 'rated for 100 kHz' "$output"
	expect_in 'another pin map' "$output"
	expect_not_in edge_delay "$output"
}

# Runs doctor --garbled, and answers as a person would who compares the display with the
# terminal. $1 answers the offer to save. Sets $output and $status.
garbled_by_eye() {
	local line rows=()

	mkfifo answers
	output='' status=0
	exec 3<>answers
	rm answers
	while IFS= read -r line; do
		output+=$line$'\n'
		case $line in
		'Does the display'*)
			look
			[[ $screen == "${rows[-2]}/${rows[-1]}" ]] && echo y || echo n
			;;
		Save*) echo "$1" ;;
		exit=*) status=${line#*=} ;;
		esac >&3
		rows+=("$line")
	done < <(lcdctl doctor --garbled <&3 2>&1 || echo "exit=$?")
}

# expect_timing OSCILLATOR EDGE-DELAY
expect_timing() {
	expect_eq "$1 $2" "$(</sys/class/misc/lcd/oscillator) $(</sys/class/misc/lcd/edge_delay_ns)"
}

slow_edges_are_found_by_eye_and_saved() {
	rm -rf /etc/textlcd
	panel plug columns=8 rows=2 edge_ns=21000
	echo kept >/dev/lcd
	garbled_by_eye y
	expect_eq 0 "$status"
	expect_timing 110000 25000
	expect_display kept/
	expect_in 'edge_delay_ns = 25000' "$(</etc/textlcd/settings.conf)"
	rm -r /etc/textlcd
	panel forgive
}

both_values_are_saved_when_both_are_too_fast() {
	panel plug columns=8 rows=2 edge_ns=12000 oscillator_hz=52000
	garbled_by_eye y
	expect_timing 50000 25000
	expect_in $'oscillator = 50000\nedge_delay_ns = 25000' "$(</etc/textlcd/settings.conf)"
	rm -r /etc/textlcd
	panel forgive
}

a_slow_oscillator_is_found_and_need_not_be_saved() {
	panel plug columns=8 rows=2 oscillator_hz=55000
	garbled_by_eye n
	expect_timing 50000 2000
	expect_in 'set --save oscillator 50000' "$output"
	[[ ! -e /etc/textlcd ]]
	panel forgive
}

a_readable_bus_is_checked_with_no_question() {
	panel plug columns=8 rows=2 readable edge_ns=6000
	echo kept >/sys/class/misc/lcd/row0
	expect_error 0 'works with oscillator=110000, edge_delay_ns=8000' doctor --garbled </dev/null
	expect_not_in 'Does the display' "$output"
	expect_display kept/
	expect_eq 5000 "$(</sys/class/misc/lcd/heal_ms)"
	panel forgive
}

the_timing_goes_back_if_none_helps_or_it_is_stopped() {
	panel plug columns=8 rows=2 swapped=d4,d6
	garbled_by_eye n
	expect_eq 1 "$status"
	expect_in 'Two wires may be swapped' "$output"
	expect_timing 110000 2000

	expect_error 1 'stopped; the timing is back' doctor --garbled <<<$'n\nn'
	expect_timing 110000 2000

	start sh -c '(echo n; sleep 60) | lcdctl doctor --garbled'
	sleep 2
	expect_timing 110000 8000
	stop
	sleep 1
	expect_timing 110000 2000
	expect_eq 0 "$(</sys/class/misc/lcd/popups)"
	panel forgive
}

the_report_has_the_facts_and_nothing_private() {
	local settings=/sys/class/misc/lcd words

	panel plug wiring=backpack columns=8 rows=2 readable property=hit,boot-message=alice
	echo 'alice 192.0.2.7' | tee "$settings"/{row0,alert,shutdown_message,reboot_message}
	sleep 1
	panel inject flip-ddram at=1 value=1
	sleep 6
	for words in {1..30}; do
		echo 'textlcd 0-0027: again' >/dev/kmsg
	done
	echo 'alice in another textlcd line' >/dev/kmsg
	hostname alice
	expect_status 0 bash -c "$(recipe troubleshooting.md --report | sed 's/^sudo //')"
	hostname textlcd
	output=$(<report.txt)
	for words in "$(lcdctl --version | tr ' ' :  | sed 's/:/: /')" "kernel: $(uname -r)" \
		'board: linux,dummy-virt' 'reg = <0x27>' '100000 Hz' oscillator=110000 repairs=1 \
		'/dev/lcd: hd44780, 8x2' 'An alert covers' 's ago: text'; do
		expect_in "$words" "$output"
	done
	[[ $output =~ 'latest repairs'[^:]*:$'\n'' '+[0-9]+' text' ]]
	expect_not_in alice "$output"
	expect_eq 1 "$(grep -c '0027: again' report.txt)"
	expect_not_in 192.0.2 "$output"
}

the_report_explains_a_display_that_is_not_there() {
	panel plug 'property=display-height-chars=<0>'
	expect_error 0 'display-height-chars = <0>' doctor --report
	[[ $output == *log:*'textlcd auxdisplay: '*checks:*PROBLEM* ]]
}

the_contrast_pattern_shows_on_a_dark_display() {
	panel plug columns=16 rows=2
	printf '\e[Ld\e[L-' >/dev/lcd
	expect_error 0 potentiometer doctor --contrast
	expect_drawing '██  Ab  ██  Ab' '██  Ab  ██  Ab'
	expect_eq 1 "$(panel get light)"
}

the_rom_pattern_sends_the_codes_of_its_key() {
	local rom key

	panel plug columns=8 rows=2
	for rom in a00 a02 european cyrillic st7032 us2066-b; do
		lcdctl set rom "$rom"
		expect_error 0 "assumes $rom" doctor --rom
		expect_display 'ROM: \xb1\xb6\xe0/'
		key=$(awk -v rom="$rom" '$4 == rom { print $1 $2 $3 }' <<<"$output")
		lcdctl row 1 "$key"
		expect_row 1 '\xb1\xb6\xe0'
	done
	expect_error 2 'only one pattern' doctor --rom --contrast
}

tap_test \
	a_healthy_display_passes_untouched \
	a_missing_module_and_node_are_named \
	a_disabled_node_is_named \
	a_refused_node_is_explained_from_the_log \
	a_held_pin_is_named_with_its_holder \
	a_pin_that_does_not_exist_is_named \
	an_expander_without_a_driver_is_named \
	the_in_tree_driver_is_named \
	a_file_in_place_of_the_device_is_named \
	a_wrong_device_name_is_not_blamed_on_the_driver \
	missing_permissions_are_told_apart \
	an_unplugged_module_is_named \
	settings_that_hide_text_are_named \
	a_stray_escape_is_named_and_its_cure_works \
	covers_and_timeouts_are_named \
	a_dark_light_or_contrast_is_explained \
	an_unnamed_light_is_named_with_its_cure \
	other_writers_are_named \
	the_report_has_the_overlays_line_but_not_its_message \
	a_line_that_waits_for_a_reboot_is_named \
	the_manuals_reset_undoes_stray_sequences \
	a_virtual_display_is_no_problem \
	the_timing_in_force_is_shown_with_what_to_try \
	slow_edges_are_found_by_eye_and_saved \
	both_values_are_saved_when_both_are_too_fast \
	a_slow_oscillator_is_found_and_need_not_be_saved \
	a_readable_bus_is_checked_with_no_question \
	the_timing_goes_back_if_none_helps_or_it_is_stopped \
	the_report_has_the_facts_and_nothing_private \
	the_report_explains_a_display_that_is_not_there \
	the_contrast_pattern_shows_on_a_dark_display \
	the_rom_pattern_sends_the_codes_of_its_key
tap_done
