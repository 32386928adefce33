#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Settings that last: lcdctl set --save, and lcdctl restore.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "$0")/../lib/lcdctl.sh"

only_in_the_rig
file=/etc/textlcd/settings.conf

begin() {
	rm -rf /etc/textlcd
	panel plug columns=16 rows=2 "$@"
}

write_file() {
	mkdir -p /etc/textlcd
	printf '%b' "$@" >"$file"
}

# As after a reboot: the driver has forgotten everything.
rebind() {
	panel unbind
	panel bind
}

saved_settings_come_back() {
	begin
	expect_status 0 lcdctl restore
	expect_eq '' "$output"
	(umask 077 && lcdctl set --save backlight on)
	lcdctl set --save rom cyrillic
	lcdctl set --save backlight off
	lcdctl set --save row0 ' Я "a\n" #1'
	lcdctl set --save --raw row1 $'\xf4\x01'
	lcdctl set --save glyph1 1f1f1f1f00000001
	lcdctl set --save --raw shutdown_message $'bye\n\e[L-'
	lcdctl set wrap on
	expect_eq 'version = 1

[/auxdisplay]
backlight = off
rom = cyrillic
row0 = " Я \"a\\n\" #1"
row1 = "\xf4\x01"
glyph1 = 1f1f1f1f00000001
shutdown_message = "bye\n\e[L-"' "$(tail -n +2 "$file")"
	expect_eq '755 644' "$(stat -c %a /etc/textlcd "$file" | xargs)"

	rebind
	expect_eq 1 "$(panel get light)"
	lcdctl restore
	expect_eq 0 "$(panel get light)"
	expect_in ' \xb1 "a' "$(panel row 0)"
	expect_eq ' Я "a\n" #1' "$(lcdctl get row0)"
	expect_in '\xf4' "$(panel row 1)"
	expect_eq 1f1f1f1f00000001 "$(panel pixels 1 1)"
	expect_eq $'bye\n\e[L-\n0' "$(lcdctl get --raw shutdown_message wrap)"
}

settings_follow_the_hardware_not_the_number() {
	begin
	panel plug columns=16 rows=2 wiring=backpack
	lcdctl -d 0 set --save row0 wires
	lcdctl -d 1 set --save row0 backpack
	expect_in '[0x27 on /sim-panel1]' "$(<"$file")"
	panel -s 1 unbind
	panel unbind
	panel -s 1 bind
	panel bind
	lcdctl -d lcd restore
	lcdctl -d /dev/lcd1 restore
	expect_eq backpack "$(lcdctl get row0)"
	expect_display wires/ 0
	expect_display backpack/ 1
}

a_bus_with_an_alias_goes_by_its_number() {
	local aliases=/sys/firmware/devicetree/base/aliases bus

	begin wiring=backpack
	bus=$(panel get bus_dev)
	mount -t tmpfs tmp "$aliases"
	printf '/sim-panel0\0' >"$aliases/i2c${bus##*-}"
	output=$(lcdctl info)
	umount "$aliases"
	expect_in "place       0x27 on ${bus#/dev/}" "$output"
}

sections_choose_and_names_limit() {
	begin
	write_file 'color = ff0000\nrow0 = all\nrow1 = all\n[lcd1]\nrow0 = other\n[ LCD ]\nrow1 = named\n'
	lcdctl restore ROW1
	expect_display /named
	lcdctl restore
	expect_display all/named
	expect_error 2 "there is no setting 'colour'" restore colour
}

any_editor_will_do() {
	local text

	begin
	for text in '\xef\xbb\xbfrow0=20\xc2\xb0\r\nBacklight\t=\tOFF # night\r\n' \
		'; caf\xe9\rversion = "1"\rrow0 = "20\xc2\xb0"\rbacklight = 0' \
		'row0\xc2\xa0= \xe2\x80\x9c20\xc2\xb0\xe2\x80\x9d  \n\n  backlight = "off"\n\x1a'; do
		lcdctl set backlight on
		lcdctl clear
		write_file "$text"
		lcdctl restore
		expect_display '20\xdf/'
		expect_eq 0 "$(panel get light)"

		lcdctl set --save row1 saved
		lcdctl clear
		lcdctl restore
		expect_display '20\xdf/saved'
	done
}

a_bad_line_is_named_and_the_rest_apply() {
	begin
	write_file 'row0 = first\nnonsense\nheal_ms = soon\nrows = 4\nsparkle = on\nrow0 = a\\q\n' \
		"row0 = $(printf %01000d 0)\\n" 'row1 = last\n[lcd\nrow1 = lost\n' \
		'[lcd]\nrow1 = \xc2\xb0\xc2\xb0\xff\n'
	expect_error 2 "$file:2: expected NAME = VALUE" restore
	expect_in ':3: heal_ms takes a whole number' "$output"
	expect_in ':4: rows is read-only' "$output"
	expect_in ":5: /dev/lcd has no setting 'sparkle'" "$output"
	expect_in ':6: a backslash' "$output"
	expect_in ':7: a line has at most' "$output"
	expect_in ':9: the ] is missing' "$output"
	expect_in ':12: this is not UTF-8; convert the file with '\''iconv -f' "$output"
	expect_display first/last
}

saving_keeps_what_the_user_wrote() {
	begin
	write_file '# mine\n[/auxdisplay]\nwrap = on\n# dim\nBACKLIGHT = on\nnonsense\n\n# next\n[lcd3]\nbacklight = on\n'
	lcdctl set --save backlight off
	lcdctl set --save heal_ms 100
	expect_eq $'# mine\n[/auxdisplay]\nwrap = on\n# dim\nbacklight = off\nnonsense\nheal_ms = 100\n\n# next\n[lcd3]\nbacklight = on' \
		"$(<"$file")"
}

a_saved_value_wins_and_other_lines_stay_byte_for_byte() {
	local odd='\xef\xbb\xbf# caf\xe9\t\e[1m\0 \r\n' later='[lcd]\r\nrom = ascii\r'

	begin
	odd+="# $(printf %05000d 0)\\n"
	write_file "${odd}[/auxdisplay]\\nrom = a00\\n$later"
	lcdctl set --save rom cyrillic
	lcdctl set --save rom a02
	printf '%b' "${odd}[/auxdisplay]\\n$later\\n[/auxdisplay]\\nrom = a02\\n" | cmp - "$file"
	rebind
	lcdctl restore
	expect_eq a02 "$(lcdctl get rom)"
}

too_little_memory_never_cuts_the_file() {
	local limit status results=

	begin
	write_file ''
	yes "# $(printf %0900d 0)" | head -n 500 >old
	printf '\n[/auxdisplay]\nrom = a02\n' | cat old - >new
	for ((limit = 400; limit < 4000; limit += 200)); do
		cp old "$file"
		(ulimit -d "$limit" && exec lcdctl set --save rom a02) && status=new || status=old
		cmp "$status" "$file"
		results+=$status
	done
	expect_in oldnew "$results"
}

a_lock_is_reported_and_a_kill_leaves_nothing() {
	begin
	write_file 'row0 = old\n'
	# This save keeps the lock while it waits for its file.
	mv "$file" old
	mkfifo "$file"
	start lcdctl set --save row0 first
	sleep 0.5
	expect_status 1 timeout 10 lcdctl set --save row0 second
	expect_in 'another program has locked /etc/textlcd' "$output"
	stop
	mv old "$file"

	# This one has written the new file, and waits to open the setting.
	mkfifo stuck
	mount --bind stuck /sys/class/misc/lcd/row0
	start lcdctl set --save row0 new
	sleep 0.5
	kill -KILL "$job"
	umount -l /sys/class/misc/lcd/row0
	expect_eq 'settings.conf: row0 = old' "$(ls -A /etc/textlcd): $(<"$file")"
}

text_cannot_become_a_line_of_its_own() {
	begin
	lcdctl set --save shutdown_message $'x"\nbacklight = off\n[lcd]'
	rebind
	lcdctl restore
	expect_eq 1 "$(panel get light)"
	expect_eq $'x"\nbacklight = off\n[lcd]' "$(lcdctl get --raw shutdown_message)"
}

a_failure_changes_neither_file_nor_display() {
	begin
	lcdctl set --save row0 kept
	cp "$file" before
	expect_error 2 'rom takes' set --save rom klingon
	expect_error 2 'at most 1000' set --save row0 "$(printf %0999d 0)"
	chmod 666 /dev/lcd /sys/class/misc/lcd/row0
	expect_status 4 as_user 900 lcdctl set --save row0 changed
	expect_in 'use sudo' "$output"
	cmp before "$file"
	expect_eq settings.conf "$(ls /etc/textlcd)"

	write_file 'version = 2\nrow0 = future\n'
	expect_error 2 'knows version 1' restore
	expect_error 2 'knows version 1' set --save row0 changed
	write_file '\xff\xfer\0o\0w\0\x30\0=\0x\0\n\0'
	expect_error 2 "$file:1: this is not UTF-8" restore
	expect_error 2 "$file:1: this is not UTF-8" set --save row0 changed
	expect_display kept/
}

a_file_that_cannot_be_written_changes_nothing() {
	begin
	lcdctl print --clear kept°
	mkdir /etc/textlcd
	mount -t tmpfs -o size=4k tmp /etc/textlcd
	trap 'umount -l /etc/textlcd' EXIT
	write_file 'row0 = old\n'
	expect_error 1 'No space left' set --save row0 new
	expect_error 1 'No space left' set --save backlight off

	# A file that is mounted by itself, as in a container, cannot be replaced.
	mount -o remount,size=64k /etc/textlcd
	mount --bind "$file" "$file"
	expect_error 1 busy set --save row0 new
	sync /dev/lcd
	expect_display 'kept\xdf/'
	expect_eq 1 "$(panel get light)"
	expect_eq 'row0 = old' "$(cat /etc/textlcd/*)"
}

timings_modes_and_messages_come_back() {
	local setting settings=(oscillator=100000 edge_delay_ns=3000 lines=1 font=5x10
		display_timeout_ms=60000 reboot_message=Wait)

	begin
	for setting in "${settings[@]}"; do
		lcdctl set --save "$setting"
	done
	rebind
	lcdctl restore
	expect_eq "${settings[*]#*=}" "$(lcdctl get "${settings[@]%=*}" | xargs)"
	lcdctl print --clear $'one\ntwo'
	expect_display one/
}

the_recipes_work() {
	begin wiring=backpack
	run_recipe saved-settings.md 'set --save'
	rebind
	lcdctl restore
	expect_eq 30000 "$(lcdctl get backlight_timeout_ms)"

	rebind
	recipe saved-settings.md 'version = 1' | sed 's|on i2c-1|on /sim-panel0|' >"$file"
	lcdctl restore
	expect_eq $'30000\na02\nSafe to unplug\e[L-\nBack soon' \
		"$(lcdctl get --raw backlight_timeout_ms rom shutdown_message reboot_message)"
}

saves_at_the_same_time_all_last() {
	local glyph

	begin
	for glyph in 0 1 2 3 4 5; do
		lcdctl set --save "glyph$glyph" 0101010101010101 &
	done
	wait
	expect_eq 6 "$(grep -c ^glyph "$file")"
	rm -r /etc/textlcd
}

tap_test \
	saved_settings_come_back \
	settings_follow_the_hardware_not_the_number \
	a_bus_with_an_alias_goes_by_its_number \
	sections_choose_and_names_limit \
	any_editor_will_do \
	a_bad_line_is_named_and_the_rest_apply \
	saving_keeps_what_the_user_wrote \
	a_saved_value_wins_and_other_lines_stay_byte_for_byte \
	too_little_memory_never_cuts_the_file \
	a_lock_is_reported_and_a_kill_leaves_nothing \
	text_cannot_become_a_line_of_its_own \
	a_failure_changes_neither_file_nor_display \
	a_file_that_cannot_be_written_changes_nothing \
	timings_modes_and_messages_come_back \
	the_recipes_work \
	saves_at_the_same_time_all_last
tap_done
