#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The scripts in examples/, run as they are.
# shellcheck disable=SC2016 # the stand-ins are scripts

# shellcheck source=tests/selftests/lib/status.sh
. "$(dirname "$0")/../lib/status.sh"

the_clock_shows_the_time_and_goes_on() {
	panel plug
	set_clock '2025-01-31 10:58:58'
	start /examples/clock
	sleep 4
	expect_drawing \
		'  ▄█  █▀█·█▀▀ █▀█' \
		'   █  █ █·▀▀█ ▀▀█' \
		'  ▀▀▀ ▀▀▀ ▀▀▀ ▀▀▀' \
		'  Fri 31 Jan 2025'
	stop
	panel remove
	panel plug columns=16 rows=2
	set_clock '2025-01-31 06:09:00'
	start /examples/clock
	sleep 0.5
	expect_drawing '█▀█ █▄▄·█▀█ █▀█' '█▄█ █▄█·█▄█ ▀▀█'
	stop
}

the_readmes_commands_work() {
	panel plug
	uptime() { echo 'up 3 days'; }
	eval "$(recipe README.md Kraków)"
	expect_drawing '' 'Vol ███████████<1>' '' ''
	sleep 2.2
	expect_drawing 'Krak<0204000e11110e00>w 21.5\xdfC <04110e0e0e110400>' '███<2> ▁▂▃▅▇' '' 'up 3 days'
}

the_readmes_layout_works() {
	panel plug columns=16 rows=2
	mkdir -p /mnt
	mount -t tmpfs -o size=8m tmpfs /mnt
	head -c 4194304 /dev/zero >/mnt/data
	recipe README.md '{bar:disk' >layout
	lcdctl status --once --layout layout
	umount /mnt
	expect_drawing 'textlcd       --' 'Data ███    4.0M'
	_stand_in systemctl 'echo active'
	echo '/dev/sda1 /mnt ext4 nofail' >/etc/fstab
	start lcdctl status --layout layout --page 1
	await_display 'Disk missing!/'
	stop
	rm /etc/fstab
}

system_status_shows_host_time_and_load() {
	panel plug columns=16 rows=2
	set_clock '2025-01-31 14:05:00'
	start /examples/system-status
	_after 0.5 "$(hostname)/14:05 load 0.25"
	stop
}

load_graph_draws_the_history() {
	panel plug columns=16 rows=2
	start /examples/load-graph
	sleep 2
	echo '1.75 0 0' >/proc/loadavg
	sleep 5
	expect_drawing 'load 1.75' ▂█
	stop
}

log_tail_follows_a_log_and_takes_it_as_text() {
	panel plug columns=16 rows=2
	seq 5 >log
	start /examples/log-tail log
	_after 0.5 4/5
	printf '\e[31merror\e[0m \e[Ld\n' >>log
	_after 2 '5/error ?[Ld'
	stop
}

# _start_recipe TEXT: that recipe of the manual, from the folder that has the examples.
_start_recipe() {
	start sh -c "cd /; $(recipe recipes.md "$1")"
}

# mpc pads a percentage to three digits, and prints the name of each event that it waits for.
the_music_player_goes_on_under_the_volume() {
	panel plug columns=16 rows=2
	lcdctl set marquee_ms 1000
	lcdctl set marquee_pause_ms 0
	mkfifo mixer
	echo 40 2:10 >progress
	_stand_in mpc "cd $PWD; read -r percent time <progress" 'case $* in' \
		"current) echo 'Miles Davis - Blue in Green' ;;" \
		'"status %songpos%") echo 3 ;;' \
		'"status %currenttime%") echo "$time" ;;' \
		'"status %percenttime%") printf "%3u%%\n" "$percent" ;;' \
		'"status %volume%") printf "%3i%%\n" 70 ;;' \
		'"idleloop mixer") cat <>mixer ;;' \
		'*) exit 1 ;;' 'esac'
	_start_recipe music-volume
	sleep 0.5
	expect_drawing '3. Miles Davis -' '████<2>       2:10'
	echo mixer >mixer
	echo 41 2:12 >progress
	sleep 1.7
	expect_drawing '' 'Vol ████████<2>'
	sleep 1.3
	expect_drawing '3. es Davis - Bl' '████<3>       2:12'
	stop
}

the_nas_has_a_page_for_trouble() {
	panel plug columns=16 rows=2
	_stand_in systemctl "cat $PWD/state; grep -qx active $PWD/state"
	echo active >state
	mkdir -p /mnt
	mount -t tmpfs -o size=400k data /mnt
	head -c 204800 /dev/zero >/mnt/file
	set_clock '2025-01-31 14:05:00'
	_start_recipe nas.layout
	sleep 4.5
	expect_drawing 'Data ███    200K' 'In --     Out --'
	_after 4 'textlcd       --/offline'
	head -c 184320 /dev/zero >/mnt/more
	echo failed >state
	_after 8 'Disk 95% full!/Samba failed!'
	umount /mnt
	await_display 'Disk missing!/Samba failed!'
	stop
}

examples_stop_when_there_is_no_display() {
	local example

	for example in clock load-graph; do
		expect_status 3 "/examples/$example"
	done
	expect_status 1 /examples/system-status
	[[ ! -e /dev/lcd ]]
}

replace /proc/loadavg '0.25 0 0\n'
trap 'restore /proc/loadavg' EXIT

tap_all
