#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The scripts in examples/, run as they are.
# shellcheck disable=SC2016 # the stand-ins are scripts

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "$0")/../lib/lcdctl.sh"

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
}

the_readmes_commands_work() {
	panel plug
	# shellcheck disable=SC2317 # the recipe calls it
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

the_clock_fits_two_rows() {
	panel plug columns=16 rows=2
	set_clock '2025-01-31 06:09:00'
	start /examples/clock
	sleep 0.5
	expect_drawing \
		'█▀█ █▄▄·█▀█ █▀█' \
		'█▄█ █▄█·█▄█ ▀▀█'
	stop
}

system_status_shows_host_time_and_load() {
	panel plug columns=16 rows=2
	set_clock '2025-01-31 14:05:00'
	start /examples/system-status
	sleep 0.5
	expect_display "$(hostname)/14:05 load 0.25"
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
	sleep 0.5
	expect_display 4/5
	printf '\e[31merror\e[0m \e[Ld\n' >>log
	sleep 2
	expect_display '5/error ?[Ld'
	stop
}

# _stand_in NAME LINE...: a script in place of that program.
_stand_in() {
	mkdir -p bin
	printf '%s\n' '#!/bin/sh' "${@:2}" >"bin/$1"
	chmod +x "bin/$1"
	PATH=$PWD/bin:$PATH
}

# _start_recipe TEXT: that recipe of the manual, from the folder that has the examples.
_start_recipe() {
	start sh -c "cd /; $(recipe examples.md "$1")"
}

# _music_player COLUMNS FIRST-BAR VOLUME LATER-TITLE LATER-BAR [EMPTY-ROW]...
# mpc pads a percentage to three digits, and prints the name of each event that it waits for.
_music_player() {
	local columns=$1 lower=("${@:6}") title='Miles Davis - Blue in Green'

	panel plug columns="$columns" rows=$((2 + ${#lower[@]}))
	lcdctl set marquee_ms 1000
	lcdctl set marquee_pause_ms 0
	rm -f mixer
	mkfifo mixer
	echo 40 2:10 >progress
	_stand_in mpc "cd $PWD; read -r percent time <progress" 'case $* in' \
		"current) echo '$title' ;;" \
		'"status %songpos%") echo 3 ;;' \
		'"status %currenttime%") echo "$time" ;;' \
		'"status %percenttime%") printf "%3u%%\n" "$percent" ;;' \
		'"status %volume%") printf "%3i%%\n" 70 ;;' \
		'"idleloop mixer") cat <>mixer ;;' \
		'*) exit 1 ;;' 'esac'
	_start_recipe music-volume
	sleep 0.5
	expect_drawing "3. ${title:0:columns-3}" "$2" "${lower[@]}"
	echo mixer >mixer
	echo 41 2:12 >progress
	sleep 1.7
	expect_drawing '' "$3" "${lower[@]}"
	sleep 1.3
	expect_drawing "$4" "$5" "${lower[@]}"
	stop
}

the_music_player_goes_on_under_the_volume_on_16x2() {
	_music_player 16 '████<2>       2:10' 'Vol ████████<2>' '3. es Davis - Bl' '████<3>       2:12'
}

the_music_player_goes_on_under_the_volume_on_20x4() {
	_music_player 20 '██████          2:10' 'Vol ███████████<1>' '3. es Davis - Blue i' \
		'██████<1>         2:12' '' ''
}

# Starts the layout on a server whose 400K disk is half full, half a second into its first page.
_start_nas() {
	_stand_in systemctl "cat $PWD/state; grep -qx active $PWD/state"
	echo active >state
	mkdir -p /mnt
	mount -t tmpfs -o size=400k data /mnt
	head -c 204800 /dev/zero >/mnt/file
	ip link add lan type dummy
	ip address add 192.0.2.20/24 dev lan
	ip link set lan up
	set_clock '2025-01-31 14:05:00'
	_start_recipe nas.layout
	sleep 0.5
}

_stop_nas() {
	stop
	umount /mnt
	ip link delete lan
}

the_nas_has_a_page_for_trouble_on_16x2() {
	panel plug columns=16 rows=2
	_start_nas
	expect_display 'textlcd       --/192.0.2.20'
	sleep 4
	expect_drawing 'Data ███    200K' 'In 0       Out 0'
	sleep 4
	expect_display 'textlcd       --/192.0.2.20'
	head -c 184320 /dev/zero >/mnt/more
	echo failed >state
	sleep 8
	expect_display 'Disk 95% full!/Samba failed!'
	_stop_nas
}

the_nas_has_a_page_for_trouble_on_20x4() {
	local well=('textlcd           --' 192.0.2.20 'Data █████      200K' 'In 0           Out 0')

	panel plug
	_start_nas
	sleep 4
	expect_drawing "${well[@]}"
	echo inactive >state
	sleep 4
	expect_display 'Samba inactive!///'
	echo active >state
	sleep 8
	expect_drawing "${well[@]}"
	head -c 184320 /dev/zero >/mnt/more
	sleep 4
	expect_display 'Disk 95% full!///'
	_stop_nas
}

# _thermostat BLANKS LOWER-ROWS MENU-AT-20 MENU-AT-18 [OPTION]...
_thermostat() {
	local command

	mkdir -p sys/bus/w1/devices/28-0 sys/class/leds/heater
	ln -sf sys/bus/w1/devices/28-0/temperature sensor
	ln -sf sys/class/leds/heater/brightness heater
	echo 19400 >sensor
	command=$(recipe examples.md examples/thermostat)
	start sh -c "exec /${command// \/sys/ sys} ${*:5}"
	sleep 0.5
	expect_display "Room 19\xdfC/Heat to 20\xdfC$1 on$2"
	expect_eq 1 "$(<heater)"
	panel press select
	sleep 0.5
	expect_display "Set \xdfC/$3"
	panel press up
	panel press up
	expect_display "Set \xdfC/$4"
	panel press select
	sleep 0.5
	expect_display "Room 19\xdfC/Heat to 18\xdfC$1off$2"
	expect_eq 0 "$(<heater)"

	echo 17000 >sensor
	for key in down down left; do
		panel press "$key"
		sleep 0.5
	done
	expect_display "Room 17\xdfC/Heat to 18\xdfC$1 on$2"
	expect_eq 1 "$(<heater)"
}

the_thermostat_is_set_from_a_menu_on_16x2() {
	panel plug columns=16 rows=2 wiring=plate
	_thermostat ' ' '' '>20' '>18'
	stop
	expect_eq 0 "$(<heater)"
}

the_thermostat_is_set_from_a_menu_on_20x4() {
	panel plug gpio_keys
	_thermostat '     ' // ' 18/ 19/>20' '>18/ 19/ 20' --keys "$(panel get keys_dev)"
	echo broken >sensor
	wait "$job" && fail 'it ended with success'
	expect_eq 0 "$(<heater)"
}

the_thermostat_neither_heats_on_a_stuck_line_nor_races() {
	panel plug columns=16 rows=2
	_stand_in lcdctl '[ "$1" = key ] || exec /bin/lcdctl "$@"' 'echo >>asked; exit 1'
	echo 0 >stuck
	start /examples/thermostat stuck relay
	sleep 2.5
	expect_display 'Room --/Heat to 20\xdfC off'
	expect_eq '0 3' "$(<relay) $(wc -l <asked)"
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

tap_test \
	the_thermostat_neither_heats_on_a_stuck_line_nor_races \
	the_clock_shows_the_time_and_goes_on \
	the_clock_fits_two_rows \
	system_status_shows_host_time_and_load \
	load_graph_draws_the_history \
	log_tail_follows_a_log_and_takes_it_as_text \
	the_music_player_goes_on_under_the_volume_on_16x2 \
	the_music_player_goes_on_under_the_volume_on_20x4 \
	the_nas_has_a_page_for_trouble_on_16x2 \
	the_nas_has_a_page_for_trouble_on_20x4 \
	the_thermostat_is_set_from_a_menu_on_16x2 \
	the_thermostat_is_set_from_a_menu_on_20x4 \
	examples_stop_when_there_is_no_display the_readmes_commands_work the_readmes_layout_works
tap_done
