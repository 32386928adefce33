#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Programs that know nothing of the driver, on /dev/ttyLCD0.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "$0")/../lib/lcdctl.sh"

tty=/dev/ttyLCD0
export TERM=linux LANG=C.UTF-8
unset LINES COLUMNS

_on_tty() {
	"$@" <>"$tty" >&0 2>&0
}

clear_and_tput_work_for_common_terminals() {
	panel plug
	for TERM in linux xterm-256color vt220; do
		echo junk >"$tty"
		{
			clear
			printf 'one\ntwo\nfour'
			tput -S <<<$'cup 2 0\nil1\nbold'
			printf three
			tput -S <<<$'sgr0\nsc\nhome\ndch 1\nsmir'
			printf 'li'
			tput -S <<<$'rmir\nrc'
			printf '\t!'
		} >"$tty"
		await_screen line two 'three   !' four
	done
}

watch_follows_a_command() {
	panel plug columns=16 rows=2
	printf '21.5°C\nfan is off\n' >state
	start _on_tty watch -t -n 0.5 cat state
	await_screen '21.5\\xdfC' 'fan is off'
	printf '30°C\nfan is on to end\nunseen\n' >state
	await_screen '30\\xdfC' 'fan is on to end'
	expect_eq 0 "$(panel get cursor)"
}

the_manuals_clock_runs() {
	panel plug columns=16 rows=2
	start bash -ec "$(recipe protocol.md watch)" >size
	await_screen '[0-9][0-9]:[0-9][0-9]:[0-9][0-9]'
	expect_eq '2 16' "$(<size)"
}

python_prints_with_no_flush() {
	panel plug columns=16 rows=2
	echo 'import time; print("no flush"); time.sleep(100)' >readings.py
	start bash -ec "$(recipe protocol.md 'readings.py >')"
	await_screen 'no flush'
}

a_title_moves_above_a_log() {
	panel plug
	echo 3600000 >/sys/class/misc/lcd/marquee_pause_ms
	seq 9 >app.log
	start bash -ec "$(recipe protocol.md app.log)"
	await_screen 'A title that is too' 8 9
	echo 3000 >/sys/class/misc/lcd/marquee_ms
	echo 0 >/sys/class/misc/lcd/marquee_pause_ms
	await_screen ' title that is too l' 8 9
}

# Without a UTF-8 locale, curses draws lines with the terminal's own charset.
curses_draws_a_box_and_scrolls_in_it() {
	local corner

	for LANG in C.UTF-8 C; do
		(
			panel plug
			LC_ALL=$LANG start _on_tty python3 -c '
import curses, time
def main(screen):
    curses.curs_set(0)
    screen.box()
    screen.refresh()
    log = screen.derwin(2, 18, 1, 1)
    log.scrollok(True)
    log.idlok(True)
    for i in range(5):
        log.addstr(f"\nline {i} of {curses.COLS}x{curses.LINES}")
        log.refresh()
    time.sleep(100)
curses.wrapper(main)'
			corner='\\x0?'
			await_screen "$corner------------------$corner" '|line 3 of 20x4    |' \
				'|line 4 of 20x4    |' "$corner------------------$corner"
			expect_eq $'┌──────────────────┐\n│line 3 of 20x4    │' "$(head -2 /dev/lcd)"
		)
		panel remove
	done
}

# _configure_lcdd TEXT...: with the manual's blocks that hold each TEXT.
_configure_lcdd() {
	local text

	[[ -e /etc/job ]] || fail 'This writes /etc/LCDd.conf, so it runs only in tests/support/rig.'
	{
		# Debian's own file has the first. The rest stop what changes by itself.
		printf '%s\n' '[server]' "DriverPath=$(echo /usr/lib/*/lcdproc/)" ServerScreen=no \
			Heartbeat=off AutoRotate=off
		for text; do
			recipe recipes.md "$text"
		done
	} >/etc/LCDd.conf
	mkdir -p /var/run # for the pid file of the client
	ip link set lo up
}

lcdd_shows_its_clients() {
	local system

	panel plug
	_configure_lcdd UseACS
	start bash -ec "$(recipe recipes.md 'lcdproc U')"$'\nwait'
	system="Linux $(uname -r)"
	await_screen '## SYSTEM UPTIME ###' '      textlcd' \
		'  0 days [0-2][0-9][ :][0-5][0-9][ :][0-5][0-9]' \
		"$(printf '%*s' $(((20 + ${#system}) / 2)) "$system")"

	rm -r /etc/textlcd
	exec 3<>/dev/tcp/127.0.0.1/13666
	printf '%s\n' hello 'screen_add s' 'screen_set s -priority alert' \
		'widget_add s t title' 'widget_set s t {Disk 7}' \
		'widget_add s a string' $'widget_set s a 1 2 {21\xb0C}' \
		'widget_add s h hbar' 'widget_set s h 1 3 27' \
		'widget_add s b string' 'widget_set s b 9 4 {bottom right}' >&3
	await_screen '## Disk 7 ##########' '21\\xdfC' '=====-' '        bottom right'
}

lcdd_takes_the_keys_of_a_plate() {
	local name

	panel plug wiring=plate columns=20 rows=4
	_configure_lcdd UseACS Device=
	start _on_tty LCDd
	await_screen '## LCDproc Server ##' 'Clients: 0' 'Screens: 0'

	exec 3<>/dev/tcp/127.0.0.1/13666
	echo hello >&3
	for name in first second; do
		printf '%s\n' "screen_add $name" "widget_add $name a string" \
			"widget_set $name a 1 1 $name" >&3
		sleep 1
		expect_screen first
	done
	panel inject key at=1 value=1
	sleep 0.1
	panel inject key at=1 value=0
	await_screen second
}

lcd4linux_shows_its_widgets() {
	panel plug
	mkdir -p /var/lock /var/run
	recipe recipes.md SimpleLCD >lcd4linux.conf
	cat >>lcd4linux.conf <<-END
		Widget value {
			class 'Text'
			expression file::readline('$PWD/value', 1)
			width 11
			align 'R'
			update 200
		}
		Layout mine {
			Row1.Col1 'value'
			Row4.Col10 'value'
		}
		Layout 'mine'
	END
	chmod 600 lcd4linux.conf
	echo 21.5 >value
	start lcd4linux -F -f lcd4linux.conf
	await_screen '       21.5' '' '' '                21.5'
	echo 'eleven wide' >value
	await_screen 'eleven wide' '' '' '         eleven wide'
}

tap_all
