#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl status and its service, on a machine whose figures the suite sets.
# shellcheck disable=SC2016 # the layouts hold commands

PATH=/bin

# shellcheck source=tests/selftests/lib/status.sh
. "$(dirname "$0")/../lib/status.sh"

_machine() {
	hostname pi.example
	set_clock '2025-01-31 14:05:00'
	replace /proc/loadavg '0.42 1.00 2.00 1/50 99\n'
	replace /proc/uptime '1047600.00 0.00\n'
	replace /proc/meminfo 'MemTotal: 1000 kB\nMemFree: 100 kB\nMemAvailable: 770 kB\n'
	ip link add lan type dummy
	ip address add 192.0.2.20/24 dev lan
	ip link set lan up
}

_real_machine() {
	hostname textlcd
	restore /proc/{loadavg,uptime,meminfo}
	ip link delete lan
}

# _draw LINE...: the first page of this layout.
_draw() {
	printf '%s\n' "$@" >layout
	lcdctl status --once --layout layout
}

_disk() {
	df -P "$1" | awk 'NR == 2 { print $5 }'
}

the_default_layout_shows_the_vital_signs() {
	panel plug
	set_clock '2025-01-31 14:05:00'
	mount -t tmpfs class /sys/class
	mkdir -p /sys/class/thermal/thermal_zone0
	echo 47500 >/sys/class/thermal/thermal_zone0/temp
	lcdctl status --once || true
	umount /sys/class
	expect_row 0 'pi              48\xdfC'
	expect_row 1 192.0.2.20
	expect_row 2 '14:05       load 0.4'
	[[ $(panel row 3) =~ ^mem\ 23%\ +disk\ ([0-9]+%|--)$ ]] || fail "$(panel rows)"
}

the_default_layout_fits_any_size() {
	local size part seen

	for size in 8x1 16x1 16x2 40x2 16x4 40x4; do
		panel plug columns="${size%x*}" rows="${size#*x}"
		set_clock '2025-01-31 14:05:00'
		start lcdctl status --page 1
		sleep 0.1
		seen=
		for _ in {1..20}; do
			look
			seen+=$screen/
			sleep 0.5
		done
		stop
		for part in pi 192.0.2. 2.20 14:05 'load 0.4' 'mem 23%' disk; do
			expect_in "$part" "$size: $seen"
		done
		panel remove
	done
}

fields_give_their_values() {
	panel plug columns=40 rows=4
	mkdir disk
	mount -t tmpfs -o size=400k disk disk
	head -c 164000 /dev/zero >disk/file
	echo -5600 >sensor
	printf '\e[Ld{host}|\r\nsecond line' >note
	set_clock '2025-01-31 14:05:09'
	TZ=CET-1 _draw '{date} {TIME}:{seconds} { uptime }' '{disk:disk} {temperature:sensor} {3}' \
		'{file:note}' '{file:none} {temperature:note} {disk:none} {address:none}'
	expect_eq 41% "$(_disk disk)"
	umount disk
	expect_display '2025-01-31 15:05:09 12d03h/41% -6\xdfC \x0b/?[Ld{host}|/-- -- -- offline'
}

the_address_follows_the_default_route_and_sends_nothing() {
	local first

	panel plug columns=16 rows=2
	ip link add wan type dummy
	ip address add 198.51.100.7/24 dev wan
	ip link set wan up
	ip route add default dev wan
	cp /proc/net/dev before
	_draw '{address}' '{address:lan}'
	look
	first=$screen
	cp /proc/net/dev after
	ip link delete wan
	ip link set lan down
	_draw '{address}'
	ip link set lan up
	expect_eq 198.51.100.7/192.0.2.20 "$first"
	expect_display offline/
	expect_eq "$(<before)" "$(<after)"
}

status_turns_pages_and_blanks_only_its_rows() {
	panel plug columns=16 rows=2
	chgrp lcd /dev/lcd
	chmod 660 /dev/lcd
	sh /packaging/share-settings /sys/class/misc/lcd
	lcdctl print kept
	printf '%s\n' 'one {seconds}' 'two {seconds}' >layout
	set_clock '2025-01-31 14:05:00'
	start become 900 lcdctl status --layout layout --rows 1
	sleep 3.5
	expect_display 'kept/one 03'
	sleep 1
	expect_display 'kept/two 04'
	sleep 4
	expect_display 'kept/one 08'
	stop
	expect_eq 0 "$job_status"
	expect_display kept/
}

a_still_status_lets_the_light_go_out() {
	panel plug columns=16 rows=2
	lcdctl set backlight_timeout_ms 2000
	start lcdctl status --layout <(echo '{host}')
	sleep 4
	expect_display pi/
	expect_eq 0 "$(panel get light)"
	stop
}

status_outlasts_a_silent_module() {
	panel plug columns=16 rows=2 wiring=backpack
	start lcdctl status --layout <(echo '{host} {file:value}') 2>log
	panel inject no-ack
	sleep 2
	echo back >value
	sleep 2
	panel inject mend
	sleep 7
	panel forgive
	expect_display 'pi back/'
	stop
	expect_eq 'does not answer; carrying on/answers again/' "$(cut -d ' ' -f 6- log | tr '\n' /)"
}

times_and_sizes_have_their_formats() {
	panel plug columns=40 rows=2
	mkdir size{1,2,3,4}
	mount -t tmpfs -o size=1000k size size1
	mount -t tmpfs -o size=1228k size size2
	mount -t tmpfs -o size=412g size size3
	mount -t tmpfs -o size=1048572k size size4
	set_clock '2025-01-31 14:05:00'
	_draw '{time:%I:%M %p} {date:%d.%m.%Y|%n%a} {time:%9999Y}' "$(echo '{free:size'{1..5}'}')"
	umount size?
	expect_display '02:05 PM 31.01.2025| Fri --/1000K 1.2M 412G 1.0G --'
}

cpu_is_the_share_since_the_last_reading() {
	panel plug columns=16 rows=2
	replace /proc/stat 'cpu  500 0 0 500 0 0 0 0 0 0\n'
	_run '{cpu} {bar:cpu}\n{spark:cpu}'
	expect_drawing '50% ██████' ▅
	# Waiting for a disk is idle time, and a guest's time is counted in the user's already.
	echo 'cpu  502 1 1 590 3 1 1 1 2 0' >/proc/stat
	sleep 1
	expect_drawing '7% █' ▅▁
	echo 'cpu  602 1 1 590 2 1 1 1 2 0' >/proc/stat
	sleep 1
	expect_drawing '100% ███████████' ▅▁█
	stop
	restore /proc/stat
}

traffic_is_counted_by_the_second() {
	panel plug columns=16 rows=2
	_run '{rx:lo} {tx:lo} {tx:none}\n{rx} {tx}'
	_after 1 '0 0 --/0 0'
	# Three packets of 100 bytes, and their answers.
	for _ in 1 2 3; do ping -c 1 -s 72 127.0.0.1; done
	sleep 1
	look
	[[ $screen =~ ^(59[89]|60[0-2])\ (59[89]|60[0-2])\ --/0\ 0$ ]] || fail "$screen"
	_after 1 '0 0 --/0 0'
	# The dummy interface counts a packet, and drops it.
	head -c 1500 /dev/zero | dd bs=1500 iflag=fullblock status=none >/dev/udp/192.0.2.21/9
	_after 1 '0 0 --/0 1.5K'
	stop
}

the_fields_follow_a_network_that_changes() {
	panel plug columns=16 rows=2
	_run '{address}\n{tx} {tx:wan}'
	ip link add wan type dummy
	ip address add 198.51.100.7/24 dev wan
	ip link set wan up
	_after 2 '192.0.2.20/0 0'
	echo before >/dev/udp/198.51.100.8/9
	ip route add default dev wan
	_after 1 '198.51.100.7/0 49'
	echo afterwards >/dev/udp/198.51.100.8/9
	_after 1 '198.51.100.7/53 53'
	ip link delete wan
	_after 1 '192.0.2.20/53 --'
	_after 1 '192.0.2.20/0 --'
	stop
}

wifi_is_the_signal_that_iw_shows() {
	panel plug columns=16 rows=2
	ip link add link lan name wlan0 type virt_wifi
	ip link set wlan0 up
	_run '{wifi} {wifi:wlan0} {wifi:lan}\n{if:wifi} on air'
	expect_display '-- -- --/'
	# Linux 6.1's virt_wifi crashes unless it is given the access point's address.
	/debian/bin/iw dev wlan0 connect -w VirtWifi \
		"$(/debian/bin/iw dev wlan0 scan | sed -n 's/^BSS \([0-9a-f:]*\).*/\1/p')"
	expect_in 'signal: -50 dBm' "$(/debian/bin/iw dev wlan0 link)"
	_after 3 '86% 86% --/on air'
	/debian/bin/iw dev wlan0 disconnect
	_after 3 '-- -- --/'
	ip link delete wlan0
	stop
}

systemd_is_asked_when_a_unit_starts_or_stops() {
	panel plug columns=16 rows=2
	_fake_systemctl 'cat state; grep -qx active state'
	mkdir -p /run/systemd/units
	echo active >state
	_run '{service:smbd}\n{if:service:smbd!=active} down'
	_after 20 active/
	expect_eq 'is-active -- smbd' "$(<asked)"
	echo failed >state
	touch /run/systemd/units/changed
	_after 1 failed/down
	rm -r /run/systemd
	echo active >state
	_after 5 active/
	stop
}

a_file_that_is_rewritten_keeps_its_value_for_a_while() {
	panel plug columns=16 rows=2
	echo old >value
	echo 21000 >sensor
	_run '{file:value} {temperature:sensor}'
	: >value
	: >sensor
	_after 4 'old 21\xdfC/'
	echo new >value
	_after 1 'new 21\xdfC/'
	_after 1 'new --/'
	: >value
	_after 5 'new --/'
	_after 1 --/
	echo again >value
	_after 1 'again --/'
	echo >value
	_after 1 --/
	rm value
	mkfifo value
	echo kept >value &
	_after 3 '-- --/'
	expect_eq kept "$(<value)"
	stop
	rm value
	expect_eq 1 "$(grep -c 'value is a named pipe' log)"
}

a_slow_command_holds_nothing_up() {
	panel plug columns=16 rows=2
	: >runs
	_run '{seconds} {run:1:sleep 3; echo late}\n{run:2:echo >>runs; wc -l <runs}'
	expect_display '00 --/1'
	_after 2 '02 --/2'
	_after 2 '04 late/3'
	stop
}

a_command_that_fails_or_floods_is_soon_run_again() {
	panel plug columns=16 rows=2
	: >runs
	: >tries
	_run '{run:3600:echo >>tries; cat late}\n{run:1:echo >>runs; wc -l <runs; yes}'
	_after 3 --/3
	echo here >late
	_after 3 here/6
	rm late
	_after 20 here/26
	expect_eq 2 "$(wc -l <tries)"
	stop
}

the_clock_and_the_uptime_are_compared_as_such() {
	panel plug
	set_clock '2026-03-07 15:04:00'
	_draw '{if:time<7:00} no' '{if:time>22} no' '{if:time>15} {if:time<=15:04} time' \
		'{if:date<2026-3-1} no' '{if:date>2026} {if:date:%m-%d<12-1} date' '{if:uptime<10m} no' \
		'{if:uptime>0} {if:uptime>12d2h} {if:uptime<13d} {if:uptime=12d03h} up'
	expect_display time/date/up/
}

a_disk_that_is_not_mounted_has_no_value() {
	panel plug columns=16 rows=2
	mkdir -p below
	mount -t tmpfs -o size=1m below below
	mkdir -p below/{'my disk/in',usb,usb2,bound}
	ln -s 'below/my disk' link
	printf '%s\n' '# comment' '/dev/sda1 / ext4 defaults' '/dev/sda2 none swap sw' \
		"/dev/sdb1 $PWD/below/my\\040disk/ ext4 nofail" "/srv $PWD/below/bound none bind" >/etc/fstab
	mount -t tmpfs -o size=2m usb below/usb
	mount --bind below/usb2 below/bound
	# As systemd does to protect a folder.
	mount --bind 'below/my disk' 'below/my disk'
	_run '{disk:link} {free:link/in} {free:below/bound}\n{free:below/usb} {free:below/usb2}'
	expect_display '-- -- 1.0M/2.0M 1.0M'
	umount below/{usb,bound,'my disk'}
	mount -t tmpfs -o size=3m data link
	mkdir link/in
	_after 2 '0% 3.0M --/-- 1.0M'
	mount -t tmpfs -o size=2m usb below/usb
	_after 1 '0% 3.0M --/2.0M 1.0M'
	stop
	umount below/{usb,'my disk',}
	rm /etc/fstab
	expect_eq 1 "$(grep -c 'below/usb} has no value: its disk is not mounted' log)"
}

# How many of the next test's processes there are, zombies included.
_count_sleepers() {
	grep -ls '(sleeper)' /proc/[0-9]*/stat | wc -l
}

a_command_is_ended_with_all_that_it_started() {
	local hung='{run:30:trap "" TERM; ./sleeper & setsid ./sleeper & (./sleeper &); ./sleeper}'

	panel plug columns=16 rows=2
	mkfifo never
	printf '%s\n' '#!/bin/sh' 'read -r _ <never' >sleeper
	chmod +x sleeper
	_run "${hung/30/12}"
	expect_eq 4 "$(_count_sleepers)"
	pidof sleeper >first
	sleep 13
	expect_eq 4 "$(_count_sleepers)"
	expect_status 1 kill -0 "$(cut -d ' ' -f 1 first)"
	echo '{run:30:setsid ./sleeper & echo done}' >layout
	_after 1 done/
	expect_eq 0 "$(_count_sleepers)"
	stop

	_run "$hung"
	stop
	expect_eq 0 "$(_count_sleepers)"
	_run "$hung"
	kill -KILL -- -"$job"
	sleep 1
	expect_eq 0 "$(_count_sleepers)"
	_draw "$hung"
	expect_eq 0 "$(_count_sleepers)"
}

a_changed_layout_is_taken_up_if_it_is_right() {
	panel plug columns=16 rows=2
	_run 'one {seconds}'
	echo 'two {seconds}' >layout
	_after 1 'two 01/'
	printf '%s\n' three '{hots}' >draft
	mv draft layout
	_after 2 'two 03/'
	rm layout
	_after 1 'two 04/'
	mkdir layout
	_after 1 'two 05/'
	rmdir layout
	echo four >layout
	_after 1 four/
	stop
	expect_in 'layout:2: {hots} is not a field' "$(<log)"
	expect_eq 3 "$(grep -c 'the old layout stays' log)"
}

the_system_layout_may_come_and_go() {
	panel plug columns=16 rows=2
	start lcdctl status --page 100
	_recipe '--now textlcd-status'
	_recipe --print-layout
	sed -i 's/{temperature}/mine/; s/$/\r/' /etc/textlcd/status.layout
	_after 1.5 'pi          mine/192.0.2.20'
	rm -r /etc/textlcd
	_after 1.5 'pi            --/192.0.2.20'
	stop
}

only_the_scrolled_text_moves_and_its_page_waits() {
	panel plug columns=16 rows=2
	lcdctl set marquee_ms 1000
	lcdctl set marquee_pause_ms 0
	echo abcdefghijklmnop >title
	_run '>{scroll:file:title} {seconds}\n---\nnext' --page 2
	expect_display '>abcdefghijkl 00/'
	_after 4 '>efghijklmnop 04/'
	_after 2 next/
	stop
}

the_manuals_layouts_give_what_it_says() {
	panel plug
	set_clock '2025-01-31 14:05:00'
	recipe status.md '| {big:time} |' | lcdctl status --once --layout -
	expect_drawing '  ▄█  █ █ █▀█ █▀▀' '   █  █▄█·█ █ █▄▄' '   █    █·█ █   █' '  ▄█▄   █ █▄█ ▄▄█'
	echo 'Backup done' >/run/note
	mkdir -p /mnt
	mount -t tmpfs -o size=9g data /mnt
	recipe status.md 'Too hot' | lcdctl status --once --layout -
	umount /mnt
	rm /run/note
	expect_display 'Backup done/Only 9.0G left//'
	recipe status.md 'Users:' | lcdctl status --once --layout -
	expect_display "Users: 0/Kernel $(uname -r | cut -d - -f 1)//"
}

keys_turn_the_pages_and_wake_the_light() {
	panel plug columns=16 rows=2 wiring=plate
	lcdctl set backlight_timeout_ms 2000
	_run 'one\n---\ntwo\n---\n{if:file:none} no\n---\nthree' --page 100
	for step in down:two right:three select:one up:three left:two; do
		panel press "${step%:*}"
		_after 0.1 "${step#*:}/"
	done
	echo still >layout
	sleep 4
	expect_eq 0 "$(panel get light)"
	panel press down
	expect_eq 1 "$(panel get light)"
	stop

	limit=$(</proc/sys/fs/inotify/max_user_instances)
	echo 0 >/proc/sys/fs/inotify/max_user_instances
	_run 'one\n---\ntwo'
	echo "$limit" >/proc/sys/fs/inotify/max_user_instances
	panel press down
	_after 0.1 two/
	stop

	_run 'one\n---\ntwo' --keys none
	panel press down
	_after 0.1 one/
	stop
}

the_service_is_dark_at_night_but_for_a_key() {
	local options

	panel plug columns=16 rows=2 gpio_keys
	_recipe STATUS_OPTIONS=
	read -ra options < <(sed 's/^STATUS_OPTIONS=//' /etc/textlcd/services.conf)
	rm -r /etc/textlcd
	_run 'one\n---\ntwo' "${options[@]}" --page 100 --keys "$(panel get knob_dev)"
	for step in 22:59:50=1 23:00:00=0 06:59:50=0 07:00:00=1 00:00:00=0; do
		set_clock "2025-01-31 ${step%=*}"
		sleep 1.5
		expect_eq "$step" "${step%=*}=$(panel get light)"
	done
	expect_display one/
	panel turn 1
	_after 0.1 two/
	sleep 9
	expect_eq 1 "$(panel get light)"
	sleep 2
	expect_eq 0 "$(panel get light)"
	stop
	expect_eq 1 "$(panel get light)"

	lcdctl set backlight off
	_run one --dark 14:00-15:00
	stop
	expect_eq 0 "$(panel get light)"
}

the_light_comes_back_after_a_kill_in_the_night() {
	panel plug columns=16 rows=2
	_run one --dark 14:00-14:06
	expect_eq 0 "$(panel get light)"
	kill -KILL -- -"$job"
	sleep 1
	expect_eq 1 "$(panel get light)"

	# If all its processes were killed at once, the next run finds the light off.
	lcdctl set backlight off
	_run one --dark 14:00-14:06
	set_clock '2025-01-31 14:06:00'
	sleep 1.5
	expect_eq 1 "$(panel get light)"
	stop
}

# cat stands for the user's own script.
the_plates_keys_are_taken_only_to_turn_pages() {
	local reader size

	panel plug columns=16 rows=2 wiring=plate
	cat "$(panel get keys_dev)" >typed &
	reader=$!
	_run 'one\n---\n{if:file:second} two' --page 100
	panel press down
	size=$(wc -c <typed)
	((size))
	echo on >second
	sleep 1.5
	panel press down
	_after 0.1 two/
	expect_eq "$size" "$(wc -c <typed)"
	rm second
	_after 1.5 one/
	panel press down
	kill "$reader"
	(($(wc -c <typed) > size))
	stop
}

an_oled_is_dark_by_its_text() {
	panel plug columns=16 rows=2 wiring=us2066
	_run one --dark 14:00-14:06
	expect_eq 0 "$(panel get display)"
	set_clock '2025-01-31 14:06:00'
	_after 1.5 one/
	expect_eq 1 "$(panel get display)"
	stop
}

_machine
trap _real_machine EXIT

tap_test \
	the_default_layout_shows_the_vital_signs \
	the_default_layout_fits_any_size \
	fields_give_their_values \
	the_address_follows_the_default_route_and_sends_nothing \
	status_turns_pages_and_blanks_only_its_rows \
	a_still_status_lets_the_light_go_out \
	status_outlasts_a_silent_module \
	times_and_sizes_have_their_formats \
	cpu_is_the_share_since_the_last_reading \
	traffic_is_counted_by_the_second \
	the_fields_follow_a_network_that_changes \
	wifi_is_the_signal_that_iw_shows \
	systemd_is_asked_when_a_unit_starts_or_stops \
	a_file_that_is_rewritten_keeps_its_value_for_a_while \
	a_slow_command_holds_nothing_up \
	a_command_that_fails_or_floods_is_soon_run_again \
	the_clock_and_the_uptime_are_compared_as_such \
	a_disk_that_is_not_mounted_has_no_value \
	a_command_is_ended_with_all_that_it_started \
	a_changed_layout_is_taken_up_if_it_is_right \
	the_system_layout_may_come_and_go \
	only_the_scrolled_text_moves_and_its_page_waits \
	the_manuals_layouts_give_what_it_says \
	keys_turn_the_pages_and_wake_the_light \
	the_service_is_dark_at_night_but_for_a_key \
	the_light_comes_back_after_a_kill_in_the_night \
	the_plates_keys_are_taken_only_to_turn_pages \
	an_oled_is_dark_by_its_text
tap_done
