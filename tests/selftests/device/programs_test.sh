#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Ordinary programs, with their output sent to the display.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "$0")/../lib/lcdctl.sh"

settings=/sys/class/misc/lcd
terminals=(linux xterm-256color vt100 screen tmux-256color)
# A program that exits with the screen blank holds the display back for a moment.
hold=0.12

clear_and_tput_work_for_common_terminals() {
	panel plug
	for TERM in "${terminals[@]}"; do
		echo junk >/dev/lcd
		{
			clear
			printf Hello
			tput -S <<<$'sc\ncup 2 5\nbold\nsmul'
			printf there!!
			tput -S <<<$'sgr0\ncub 2\nel\nrc'
			printf ,
		} >/dev/lcd
		sleep "$hold"
		expect_screen Hello, '' '     there'
	done
}

tput_hides_the_cursor_and_resets() {
	panel plug
	echo text >/dev/lcd
	tput cnorm >/dev/lcd
	expect_eq 1 "$(panel get cursor)"
	tput civis >/dev/lcd
	expect_eq 0 "$(panel get cursor)"
	expect_screen text
	{ echo junk && tput rs1 && echo clean; } >/dev/lcd
	sleep "$hold"
	expect_screen clean
}

tail_follows_a_log() {
	panel plug columns=16 rows=2
	seq 100 >log
	start tail -f log >/dev/lcd
	sleep 0.5
	expect_screen 99 100
	printf '\e[1;31mfailed\e[0m: the line is too long\r\n' >>log
	sleep 1.5
	expect_screen 100 'failed: the line'
}

a_row_keeps_the_last_line_of_seq_and_tail() {
	panel plug
	seq 3 >"$settings"/row1
	seq 10000 >"$settings"/row2
	seq 5 >log
	start tail -f log >"$settings"/row3
	await_screen '' 3 10000 5
	printf 'two lines\ncome together\n' >>log
	await_screen '' 3 10000 'come together'
	echo 'and one more' >>log
	await_screen '' 3 10000 'and one more'
}

the_manuals_recipes_work() {
	panel plug columns=16 rows=2
	bash -ec "$(recipe protocol.md 'Fan on')" >screen
	expect_screen 'T=21.5\xdfC' 'Fan on    3%\x08'
	expect_eq 000a1f1f0e040000 "$(panel pixels 12 1)"
	expect_eq $'T=21.5°C        \nFan on    3%@   ' "$(tr '\0' @ <screen)"
	bash -ec "$(recipe protocol.md 'Good night')"
	expect_screen 'T=21.5\xdfC' 'Good night'
	expect_eq 0 "$(panel get light)"
}

a_container_needs_only_the_device() {
	docker() {
		mkdir -p root/{bin,dev}
		cp -a "$3" root/dev
		cp "/bin/$4" root/bin/sh
		chroot root "${@:5}"
	}
	panel plug
	run_recipe recipes.md 'docker run'
	await_screen Hello
}

# Each shell has its own way to cut a text into writes.
an_alert_and_a_long_row_are_the_same_from_each_shell() {
	local shell

	panel plug columns=16 rows=2
	for shell in bash ash; do
		"$shell" -c "printf 'Backup failed\n\n' >$settings/alert"
		expect_status 1 "$shell" -c "echo $(printf %09000d 0) >$settings/alert"
		await_screen 'Backup failed'
		"$shell" -c "{ echo one; sleep 0.15; echo two; } >$settings/alert"
		await_screen one two
		expect_eq $'one\ntwo' "$(dd bs=1 status=none <"$settings"/alert)"
		lcdctl alert $'\n\n\n\nDisk full'
		await_screen 'Disk full'
		"$shell" -c "echo >$settings/alert; echo kept >$settings/row0"
		expect_status 1 "$shell" -c "echo $(printf %09000d 0) >$settings/row0"
		await_screen kept
	done
	# This is how dash's printf sends a long text.
	{ env printf %s "$(seq 2000)" && echo; } >"$settings"/row0
	await_screen 2000
}

# The guest has no udev, so this does what the shipped rule asks of it.
a_member_of_the_group_needs_no_privilege() {
	local file script="echo Hello >/dev/lcd && echo there >$settings/row1 && sync /dev/lcd"

	panel plug
	expect_status 1 start-stop-daemon -S -c nobody:lcd -n none -a /bin/bash -- -c "$script"
	expect_in 'Permission denied' "$output"
	for file in row1 shown alert shutdown_message reboot_message; do
		expect_status 1 start-stop-daemon -S -c nobody:lcd -n none -a /bin/cat -- "$settings/$file"
	done
	chgrp lcd /dev/lcd
	chmod 0660 /dev/lcd
	sh /packaging/share-settings "$settings"
	start-stop-daemon -S -c nobody:lcd -n none -a /bin/bash -- -c "$script"
	expect_screen Hello there
	expect_in there "$(start-stop-daemon -S -c nobody:lcd -n none -a /bin/cat -- "$settings/shown")"
}

tap_all
