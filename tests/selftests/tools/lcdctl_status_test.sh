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

# _steps [ARGUMENT...]: runs lcdctl status as _run does. Each line of the input then has seconds
# to wait, what the display must show after them, and a command to run before them.
_steps() {
	local seconds rows command

	_run "$@" </dev/null
	while IFS=$'\t' read -r seconds rows command; do
		eval "$command" </dev/null
		_after "$seconds" "$rows"
	done
	stop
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

fields_give_their_values() {
	local size

	panel plug columns=40 rows=4
	for size in 404k 1000k 1228k 412g 1048572k; do
		mkdir "$size"
		mount -t tmpfs -o size="$size" disk "$size"
	done
	# That is 40.6%, which df rounds up.
	head -c 164000 /dev/zero >404k/file
	set_clock '2025-01-31 14:05:09'
	TZ=CET-1 _draw '{date} {TIME}:{seconds} { uptime } {3}' '{time:%I:%M %p} {date:%d.%m.%Y|%n%a} {time:%9999Y}' \
		"$(echo '{free:'{1000k,1228k,412g,1048572k,none}'}')" '{disk:404k} {address:lan} {address:none}'
	expect_output '164K 404K 40.6% 1.20M' lcdctl preview --plain --size 21x1 --layout - \
		<<<'{used:404k} {size:40*} {round:1:disk:404k} {round:2:free:1228k}'
	umount ./*[0-9][kg]
	expect_display '2025-01-31 15:05:09 12d03h \x0b/03:05 PM 31.01.2025| Fri --/1000K 1.2M 412G 1.0G --/41% 192.0.2.20 offline'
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
	_after 3.5 'kept/one 03'
	_after 1 'kept/two 04'
	_after 4 'kept/one 08'
	stop
	expect_eq 0 "$job_status"
	expect_display kept/
}

status_outlasts_a_silent_module() {
	panel plug columns=16 rows=2 wiring=backpack
	_steps '{host} {file:note}' <<-'END'
		2	pi --/		panel inject no-ack
		2	pi --/		echo back >note
		7	pi back/	panel inject mend
		0	pi back/	panel forgive
	END
	expect_eq 'does not answer; carrying on/answers again/' "$(cut -d ' ' -f 6- log | tr '\n' /)"
}

cpu_is_the_share_since_the_last_reading() {
	panel plug columns=16 rows=2
	replace /proc/stat 'cpu  500 0 0 500 0 0 0 0 0 0\n'
	_run '{cpu}\n{spark:cpu}'
	expect_drawing 50% ▅
	# Waiting for a disk is idle time, and a guest's time is counted in the user's already.
	echo 'cpu  502 1 1 590 3 1 1 1 2 0' >/proc/stat
	sleep 1
	expect_drawing 7% ▅▁
	echo 'cpu  602 1 1 590 2 1 1 1 2 0' >/proc/stat
	sleep 1
	expect_drawing 100% ▅▁█
	stop
	restore /proc/stat
}

traffic_is_counted_by_the_second_on_a_network_that_changes() {
	panel plug columns=16 rows=2
	_steps '{address}\n{tx} {rx} {tx:wan}' <<-'END'
		1	192.0.2.20/0 0 --
		1	192.0.2.20/1.5K 0 --	head -c 1500 /dev/zero | dd bs=1500 iflag=fullblock status=none >/dev/udp/192.0.2.21/9
		2	192.0.2.20/0 0 0	ip link add wan type dummy; ip address add 198.51.100.7/24 dev wan; ip link set wan up
		1	198.51.100.7/0 0 49	echo before >/dev/udp/198.51.100.8/9; ip route add default dev wan
		1	198.51.100.7/53 0 53	echo afterwards >/dev/udp/198.51.100.8/9
		1	192.0.2.20/53 0 --	ip link delete wan
		2	192.0.2.20/0 0 --	cp /proc/net/dev before
		1	offline/-- -- --	cmp /proc/net/dev before; ip link set lan down
	END
	ip link set lan up
	_steps '{rx:lo}' <<<$'1\t0/\n1\t200/\tping -c 1 -s 72 127.0.0.1'
}

wifi_is_the_signal_that_iw_shows() {
	panel plug columns=16 rows=2
	ip link add link lan name wlan0 type virt_wifi
	ip link set wlan0 up
	# Linux 6.1's virt_wifi crashes unless it is given the access point's address.
	_steps '{wifi} {wifi:wlan0} {wifi:lan}\n{if:wifi} on air' <<-'END'
		0	-- -- --/
		3	86% 86% --/on air	/debian/bin/iw dev wlan0 connect -w VirtWifi "$(/debian/bin/iw dev wlan0 scan | sed -n 's/^BSS \([0-9a-f:]*\).*/\1/p')"
		0	86% 86% --/on air	expect_in 'signal: -50 dBm' "$(/debian/bin/iw dev wlan0 link)"
		3	-- -- --/		/debian/bin/iw dev wlan0 disconnect
	END
	ip link delete wlan0
}

systemd_is_asked_when_a_unit_starts_or_stops() {
	panel plug columns=16 rows=2
	_stand_in systemctl 'echo "$*" >>asked; cat state; grep -qx active state'
	mkdir -p /run/systemd/units
	echo active >state
	_steps '{service:smbd}\n{if:service:smbd!=active} down' <<-'END'
		20	active/
		0	active/		expect_eq 'is-active -- smbd' "$(<asked)"
		1	failed/down	echo failed >state; touch /run/systemd/units/changed
		5	active/		rm -r /run/systemd; echo active >state
		5	--/down		rm bin/systemctl
	END
}

a_file_that_is_rewritten_keeps_its_value_for_a_while() {
	panel plug columns=16 rows=2
	echo old >value
	echo 21000 >sensor
	_steps '{file:value} {temperature:sensor}' <<-'END'
		4	old 21\xdfC/	: >value; : >sensor
		1	new 21\xdfC/	echo new >value
		1	new --/
		5	new --/		: >value
		1	--/
		1	again --/	echo again >value
		1	--/		echo >value
		3	-- --/		rm value; mkfifo value; echo kept >value &
	END
	expect_eq kept "$(<value)"
	expect_eq 1 "$(grep -c 'is a named pipe' log)"
}

a_command_that_is_slow_fails_or_floods_holds_nothing_up() {
	panel plug columns=16 rows=2
	touch runs tries floods
	_steps '{seconds} {run:1:sleep 3; echo slow} {run:2:echo >>runs; wc -l <runs}
		{run:3600:echo >>tries; cat late} {run:1:echo >>floods; yes}' <<-'END'
		2	02 -- 2/-- y
		4	06 slow 4/here y	echo here >late
		20	26 slow 14/here y	rm late
	END
	expect_eq '2 27' "$(wc -l <tries) $(wc -l <floods)"
}

the_clock_and_the_uptime_are_compared_as_such() {
	panel plug
	set_clock '2026-03-07 15:04:00'
	_draw '{if:time<7:00} no' '{if:time>22} no' '{if:time>15} {if:time<=15:04} time' \
		'{if:date<2026-3-1} no' '{if:date>2026} {if:date:%m-%d<12-1} date' '{if:uptime<10m} no' \
		'{if:uptime>0} {if:uptime>290h} {if:uptime<13d} {if:uptime=12d03h} up'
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
	_steps '{disk:link} {free:link/in} {free:below/bound}\n{free:below/usb} {free:below/usb2}' <<-'END'
		0	-- -- 1.0M/2.0M 1.0M
		2	-- -- --/-- 1.0M	umount below/{usb,bound,'my disk'}
		1	0% 3.0M --/-- 1.0M	mount -t tmpfs -o size=3m data link; mkdir link/in
		1	0% 3.0M --/2.0M 1.0M	mount -t tmpfs -o size=2m usb below/usb
	END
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
	echo '{run:30:setsid ./sleeper & timeout 99 ./sleeper & sleep 0.1; echo done}' >layout
	_after 1 done/
	expect_eq 0 "$(_count_sleepers)"
	echo "$hung" >layout
	sleep 1
	expect_eq 4 "$(_count_sleepers)"
	stop
	expect_eq 0 "$(_count_sleepers)"
	_run "${hung/setsid/}"
	kill -KILL -- -"$job"
	sleep 1
	expect_eq 0 "$(_count_sleepers)"
	_draw "$hung"
	expect_eq 0 "$(_count_sleepers)"
}

a_changed_layout_is_taken_up_if_it_is_right() {
	panel plug columns=16 rows=2
	_steps 'one {seconds}' <<-'END'
		1	two 01/		echo 'two {seconds}' >layout
		2	two 03/		printf '%s\n' three '{hots}' >draft; mv draft layout
		1	two 04/		rm layout
		1	two 05/		mkdir layout
		1	four/		rmdir layout; echo four >layout
	END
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
	_steps '>{scroll:file:title} {seconds}\n---\nnext' --page 2 <<-'END'
		0	>abcdefghijkl 00/
		4	>efghijklmnop 04/
		2	next/
	END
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
	_steps 'one\n---\ntwo' --keys none <<<$'0.1\tone/\tpanel press down'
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
	_after 0.3 one/
	panel turn 1
	_after 0.1 two/
	sleep 9
	expect_eq 1 "$(panel get light)"
	sleep 2
	expect_eq 0 "$(panel get light)"
	stop
	expect_eq 1 "$(panel get light)"
}

# An OLED has no light, and is dark by its text.
the_dark_ends_after_a_kill_but_not_if_another_began_it() {
	panel plug columns=16 rows=2 wiring=us2066
	_run one --dark 14:00-14:06
	expect_eq 0 "$(panel get display)"
	kill -KILL -- -"$job"
	sleep 1
	expect_eq 1 "$(panel get display)"

	lcdctl set display off
	_run one --dark 14:00-14:06
	stop
	expect_eq 0 "$(panel get display)"
	# If all its processes were killed at once, the next run finds the display off.
	_steps one --dark 14:00-14:06 <<<$'1.5\tone/\tset_clock "2025-01-31 14:06:00"'
	expect_eq 1 "$(panel get display)"
}

an_urgent_page_comes_at_once_and_a_key_shows_the_others() {
	panel plug columns=16 rows=2 wiring=plate
	lcdctl set backlight_timeout_ms 2000
	_run 'one\n---\n{urgent:ff0000}\n{if:file:fire} fire' --page 3
	echo 1 >fire
	_after 1 fire/
	_after 4 fire/
	expect_eq '1 ff0000' "$(panel get light) $(lcdctl get color)"
	panel press down
	_after 0.1 one/
	expect_eq ffffff "$(lcdctl get color)"
	sleep 31
	for _ in 1 2; do
		_after 3 fire/
	done
	kill -KILL -- -"$job"
	sleep 1
	expect_eq ffffff "$(lcdctl get color)"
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

_machine
trap _real_machine EXIT

tap_all
