#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl doctor names each cause of a blank screen, and no other.

# shellcheck source=tests/selftests/lib/setup.sh
. "$(dirname "$0")/../lib/setup.sh"

sysfs=/sys/class/misc/lcd

# _symptoms [cured]: reads rows of STATUS | PANEL | COMMAND | WORDS | MORE WORDS. Doctor says the
# words, and not that all is well. With "cured", the command that it prints must make all well.
_symptoms() {
	local status spec command words more cure

	while IFS='|' read -r status spec command words more <&4; do
		eval "panel plug columns=16 rows=2 $spec"
		[[ ! -e /dev/lcd ]] || printf 'a\nb' >/dev/lcd
		eval "$command"
		expect_error "$status" "$words" doctor
		expect_in "$more" "$output"
		expect_not_in 'Nothing is wrong' "$output"
		if (($#)); then
			[[ $output =~ Run\ \'(sudo )?([^\']*)\'|Run:\ ([^$'\n']*) ]]
			cure=${BASH_REMATCH[2]}${BASH_REMATCH[3]}
			eval "sudo() { \"\$@\"; }; $cure"
			expect_error 0 'Nothing is wrong' doctor
			expect_display a/b
		fi
		panel forgive
		panel remove-all
	done 4<&0 </dev/null
}

a_healthy_display_passes_untouched() {
	panel plug columns=16 rows=2 readable
	lcdctl print kept
	expect_error 0 'ok       The module answers' doctor
	[[ $output == *'a 16x2 display'*'Nothing is wrong'*--garbled*--rom*ws0010*wiretest* ]]
	expect_not_in PROBLEM "$output"
	expect_not_in note "$output"
	expect_display kept/

	panel plug columns=16 rows=1 wiring=backpack i2c_hz=400000
	echo 'one line' >/dev/lcd1
	expect_error 0 'Nothing is wrong' doctor -d 1
	[[ $output == *write-only*'rated for 100 kHz'*'another pin map'*' mjkdz joy-it '*'Wrong or'* ]]
}

what_keeps_the_display_from_working_is_named() {
	_symptoms <<-'END'
		3|driver=none||sudo modprobe textlcd
		3|property=status=disabled||is disabled
		3|'property=display-height-chars=<0>'||No driver has taken the node|display-height-chars must
		3|'property=rs-gpios=<&gpio 38 0>'||rs-gpios names pin 38
		3|wiring=expander|panel unbind; (cd /sys/bus/i2c/drivers/pcf857x; echo *-0027 >unbind)|-gpios names has no driver
		3|driver=in-tree||The driver hd44780, not textlcd|A driver other than textlcd has /dev/lcd
		5|readable|panel inject unplug value=1; sleep 6|PROBLEM  The module does not answer
		1|rows=1 split_row|printf '\e[Ln' >/dev/lcd|one-line mode
		0||lcdctl clear|holds no text
		0||printf '\e[LP60000;volume' >/dev/lcd|A pop-up covers the screen
		0|wiring=st7032i|lcdctl set contrast 5|The contrast is very low
		0|wiring=st7032i|lcdctl set contrast 60|The contrast is very high
		0|wiring=aip31068||add light=ADDRESS
	END
}

what_hides_the_text_is_named_and_its_cure_works() {
	_symptoms cured <<-'END'
		1||printf '\e[Ld' >/dev/lcd|The display is switched off
		1||printf '\e[Ln' >/dev/lcd|one-line mode|ESC [ L n
		0||printf '\e[LF' >/dev/lcd|The font is 5x10
		0||printf '\e[LL\e[LL' >/dev/lcd|shifted sideways
		0||printf '\e[L-' >/dev/lcd|The backlight is off
		0||printf '\nalarm' >$sysfs/alert|An alert covers the screen
		0||echo 900 >$sysfs/display_timeout_ms|The text goes off
		0||echo 900 >$sysfs/backlight_timeout_ms|The backlight goes off
		0||echo raw >$sysfs/encoding|junk of UTF-8
		0||lcdctl set --save heal_ms 0|heal_ms is 0|'sudo lcdctl set --save heal_ms
		0|wiring=plate|echo 00ff00 >$sysfs/color|has no red
		0|wiring=aip31068 light_chip=pca9633|echo 000000 >$sysfs/color|colour is black
		0|wiring=aip31068 light_chip=pca9633|echo 101010 >$sysfs/color|very dim
		0|pwm|echo 0 >/sys/class/backlight/sim-light0/brightness|brightness is only 0 of 100
		0|pwm|echo 4 >/sys/class/backlight/sim-light0/bl_power|switched off by bl_power
	END
	rm -r /etc/textlcd
}

a_light_that_is_meant_so_is_no_symptom() {
	panel plug wiring=plate columns=16 rows=2
	panel plug wiring=aip31068 columns=16 rows=2 'property=hit,light-address=<0>'
	echo text | tee /dev/lcd /dev/lcd1
	lcdctl set color 100000
	expect_error 0 'Nothing is wrong' doctor
	expect_error 0 'Nothing is wrong' doctor -d 1
	lcdctl -d 1 set display off
	expect_error 1 "'lcdctl -d lcd1 set display on'" doctor -d 1
}

# _one_problem WORDS OPTION...
_one_problem() {
	expect_error 3 "$1" doctor "${@:2}"
	expect_eq 1 "$(grep -c PROBLEM <<<"$output")"
}

a_missing_display_has_one_cause() {
	panel reset
	_one_problem 'sudo lcdctl setup'
	insmod /modules/textlcd.ko virtual=20x4
	expect_error 0 'The display is virtual' doctor
	_one_problem 'ls /dev/lcd*' -d 3
	echo Hello >lcd
	_one_problem './lcd is an ordinary file' -d ./lcd
	rmmod textlcd
}

a_held_pin_is_named_with_its_holder() {
	panel plug
	panel unbind
	start hold-line "$(panel get bus_dev)" 19 fan
	sleep 0.1
	expect_error 3 "(data-gpios) is held by 'fan'" doctor
	expect_in 'Pin 19 of gpiochip' "$output"
	expect_eq 1 "$(grep -c 'is held' <<<"$output")"
	expect_not_in 'log says' "$output"
	stop
}

missing_permissions_are_told_apart() {
	panel plug
	expect_status 4 as_user 900 lcdctl doctor
	expect_in 'udev rule' "$output"
	chgrp lcd /dev/lcd
	chmod 660 /dev/lcd
	expect_status 4 as_user 900 lcdctl doctor
	expect_in /row0 "$output"
	sh /packaging/share-settings "$sysfs"
	expect_status 4 as_user 65534 lcdctl doctor
	expect_in 'usermod -aG lcd' "$output"
	start lcdctl status
	sleep 1
	expect_status 0 as_user 900 lcdctl doctor
	expect_in "lcdctl status (process $job) is running" "$output"
	stop
}

other_writers_are_named() {
	local file

	panel plug
	start lcdctl status
	sleep 1
	expect_error 0 "lcdctl status (process $job) has the display open" doctor
	expect_not_in 'Nothing is wrong' "$output"
	# The guest has no control groups.
	mkdir process
	cat "/proc/$job/cmdline" >process/cmdline
	echo 0::/system.slice/textlcd-status.service >process/cgroup
	mount --bind process "/proc/$job"
	expect_error 0 "'sudo systemctl stop textlcd-status'" doctor
	umount "/proc/$job"
	stop

	start tail -f /dev/null >/dev/lcd
	expect_error 0 "tail (process $job)" doctor
	expect_error 0 "A program (process $job)" doctor --report
	stop
	for file in /dev/lcd $sysfs/row3; do
		start bash -c "while sleep 2; do printf '\rtext' >$file; done"
		expect_error 0 'Another program keeps writing' doctor
		stop
	done
	start tail -f /dev/null </dev/lcd
	expect_error 0 'Nothing is wrong' doctor
}

a_line_that_waits_for_a_reboot_is_named_but_not_its_message() {
	plug columns=16 rows=2
	pi dtoverlay=textlcd-i2c,display_width=0x10,controller=hd44780,boot_message=alice
	_one_problem 'config.txt:1 adds a display, but is not in effect yet'
	boot
	echo text >/dev/lcd
	expect_error 0 'config.txt:1: dtoverlay=textlcd-i2c' doctor --report
	expect_not_in alice "$output"
	expect_not_in 'runs with' "$output"
	echo dtparam=controller=ws0010,display_height=1 >>"$config"
	expect_error 0 'config.txt:1 has controller=ws0010, but the display runs with hd44780' doctor
	expect_in 'display_height=1, but the display runs with 2' "$output"
}

the_manuals_reset_undoes_stray_sequences() {
	panel plug columns=8 rows=2
	printf 'junk\e[Ln\e[LF\e[Ld\e[L-\e[LB\e[LL' >/dev/lcd
	run_recipe troubleshooting.md '[LI'
	lcdctl show <<<$'a\nb'
	expect_display a/b
	expect_error 0 'Nothing is wrong' doctor
}

# Runs doctor --garbled, and answers as a person would who compares the display with the
# terminal. $1 answers the offer to save. Sets $output and $status.
_garbled_by_eye() {
	local line rows=()

	mkfifo answers
	output='' status=0
	exec 3<>answers
	rm answers
	while read -r line; do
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

a_timing_that_works_is_found() {
	local spec save expected words

	while IFS='|' read -r spec save expected words <&4; do
		eval "panel plug columns=8 rows=2 'property=hit,edge-delay-ns=<2000>' $spec"
		echo kept >/dev/lcd
		_garbled_by_eye "$save"
		expect_eq "$expected" "$status $(<"$sysfs"/oscillator) $(<"$sysfs"/edge_delay_ns)"
		((status)) || expect_display kept/
		[[ $save == n ]] || output=$(tr '\n' ' ' </etc/textlcd/settings.conf && rm -r /etc/textlcd)
		expect_in "$words" "$output"
		[[ ! -e /etc/textlcd && $(<"$sysfs"/heal_ms) == 5000 ]]
		panel forgive
		panel remove
	done 4<<-'END'
		|n|0 110000 2000|The present timing works
		edge_ns=21000|y|0 110000 25000|edge_delay_ns = 25000
		edge_ns=12000 oscillator_hz=52000|y|0 50000 25000|oscillator = 50000 edge_delay_ns = 25000
		oscillator_hz=55000|n|0 50000 2000|set --save oscillator 50000
		readable edge_ns=6000|n|0 110000 2000|The present timing works
		readable edge_ns=60000|n|0 50000 100000|set --save edge_delay_ns 100000
		swapped=d4,d6|n|1 110000 2000|Two wires may be swapped
	END
}

the_timing_goes_back_if_the_search_is_stopped() {
	panel plug columns=8 rows=2 'property=hit,edge-delay-ns=<2000>'
	expect_error 1 stopped doctor --garbled <<<$'n\nn'
	expect_eq 2000 "$(<"$sysfs"/edge_delay_ns)"
	start sh -c '(echo n; sleep 60) | lcdctl doctor --garbled'
	sleep 2
	expect_eq 8000 "$(<"$sysfs"/edge_delay_ns)"
	stop
	sleep 1
	expect_eq '2000 0' "$(<"$sysfs"/edge_delay_ns) $(<"$sysfs"/popups)"
}

the_report_has_the_facts_and_nothing_private() {
	local words

	panel plug wiring=backpack columns=8 rows=2 readable property=hit,boot-message=alice
	echo 'alice 192.0.2.7' | tee "$sysfs"/{row0,alert,shutdown_message,reboot_message}
	sleep 1
	panel inject flip-ddram at=1 value=1
	sleep 6
	for words in 'textlcd 0-0027: again'{,,} 'alice in another textlcd line'; do
		echo "$words" >/dev/kmsg
	done
	hostname alice
	run_recipe troubleshooting.md --report
	hostname textlcd
	output=$(<report.txt)
	for words in "$(lcdctl --version | sed 's/ /: /;q')" "kernel: $(uname -r)" 'reg = <0x27>' \
		'board: linux,dummy-virt' 'compatible = "hit,hd44780-pcf8574"' 'width-chars = <8>' \
		'100000 Hz' oscillator=110000 repairs=1 '/dev/lcd: hd44780, 8x2' 's ago: text'; do
		expect_in "$words" "$output"
	done
	[[ $output =~ 'latest repairs'[^:]*:$'\n'[0-9]+' text' ]]
	expect_eq 1 "$(grep -c '0027: again' report.txt)"
	expect_not_in alice "$output"
	expect_not_in 192.0.2 "$output"

	panel unbind
	expect_error 0 'reg = <0x27>' doctor --report
	[[ $output == *log:*checks:*PROBLEM* ]]
}

the_contrast_pattern_covers_a_dark_display_for_a_while() {
	panel plug columns=16 rows=2
	printf 'kept\e[Ld\e[L-' >/dev/lcd
	expect_error 0 potentiometer doctor --contrast </dev/null
	expect_drawing '██  Ab  ██  Ab' '██  Ab  ██  Ab'
	expect_eq 1 "$(panel get light)"
	sleep 31
	expect_display kept/
}

a_contrast_is_judged_by_the_driver_and_kept() {
	panel plug wiring=st7032i columns=16 rows=2
	echo kept >/dev/lcd
	expect_status 0 on-terminal 64 41 '' n -- lcdctl doctor --contrast
	[[ $output == *refuses*'set --save contrast 41'* ]]
	expect_eq 41 "$(panel get contrast)"
	expect_display kept/
}

the_rom_key_is_the_manuals() {
	local characters rom count=0

	panel plug columns=8 rows=2
	expect_error 0 'assumes a00' doctor --rom </dev/null
	expect_display 'ROM: \xb1\xb6\xe0/'
	while IFS=\` read -r _ characters _ rom _; do
		expect_in "    $characters  $rom"$'\n' "$output"
		count=$((count + 1))
	done < <(sed -n '/^### Find the ROM/,/^## /{/^| `/p}' /manual/troubleshooting.md)
	expect_eq "$(grep -c '^    ' <<<"$output")" "$count"
	expect_error 2 'only one pattern' doctor --rom --contrast
}

tap_all
