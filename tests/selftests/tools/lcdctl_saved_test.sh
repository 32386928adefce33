#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Settings that last: lcdctl set --save, and lcdctl restore.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "$0")/../lib/lcdctl.sh"

only_in_the_rig
file=/etc/textlcd/settings.conf

_begin() {
	rm -rf /etc/textlcd
	panel plug columns=16 rows=2 "$@"
}

_write_file() {
	mkdir -p /etc/textlcd
	printf '%b' "$@" >"$file"
}

settings_follow_the_hardware_not_the_number() {
	local aliases=/sys/firmware/devicetree/base/aliases bus

	_begin
	panel plug columns=16 rows=2 wiring=backpack
	chgrp 900 /dev/lcd
	(umask 077 && lcdctl -d 0 set --save row0 wires)
	expect_eq '755 0 640 900' "$(stat -c '%a %g' /etc/textlcd "$file" | xargs)"
	lcdctl -d 1 set --save row0 backpack
	expect_in '[0x27 on /sim-panel1]' "$(<"$file")"
	panel -s 1 unbind
	panel unbind
	panel -s 1 bind
	panel bind
	lcdctl -d lcd restore
	lcdctl -d /dev/lcd1 restore
	expect_display wires/ 0
	expect_display backpack/ 1

	# A bus that has an alias goes by its number.
	bus=$(panel -s 1 get bus_dev)
	mount -t tmpfs tmp "$aliases"
	trap 'umount /sys/firmware/devicetree/base/aliases' EXIT
	printf '/sim-panel1\0' >"$aliases/i2c${bus##*-}"
	expect_error 0 "place       0x27 on ${bus#/dev/}" info
}

too_little_memory_never_cuts_the_file() {
	local limit status results=

	_begin
	_write_file ''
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
	_begin
	_write_file 'row0 = old\n'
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
	mount --bind stuck /sys/class/misc/lcd/heal_ms
	start lcdctl set --save heal_ms 9
	sleep 0.5
	kill -KILL "$job"
	umount -l /sys/class/misc/lcd/heal_ms
	expect_eq 'settings.conf: row0 = old' "$(ls -A /etc/textlcd): $(<"$file")"
}

a_file_that_cannot_be_written_changes_nothing() {
	_begin
	lcdctl print --clear kept°
	mkdir /etc/textlcd
	mount -t tmpfs -o size=4k tmp /etc/textlcd
	trap 'umount -l /etc/textlcd' EXIT
	_write_file 'row0 = old\n'
	expect_error 1 'No space left' set --save row0 new
	expect_error 1 'No space left' set --save backlight off
	chmod 666 /dev/lcd /sys/class/misc/lcd/row0
	chmod 755 /etc/textlcd
	expect_status 4 as_user 900 lcdctl set --save row0 new
	expect_in 'use sudo' "$output"

	# A file that is mounted by itself, as in a container, cannot be replaced.
	mount -o remount,size=64k /etc/textlcd
	mount --bind "$file" "$file"
	expect_error 1 busy set --save row0 new
	sync /dev/lcd
	expect_display 'kept\xdf/'
	expect_eq 1 "$(panel get light)"
	expect_eq 'row0 = old' "$(cat /etc/textlcd/*)"
}

the_recipes_work() {
	_begin wiring=backpack
	run_recipe text.md '--save backlight'
	grep -x 'backlight_timeout_ms = 30000' "$file"
	# As after a reboot: the driver has forgotten everything.
	panel unbind
	panel bind
	recipe text.md 'version = 1' | sed 's|on i2c-1|on /sim-panel0|' >"$file"
	lcdctl restore
	expect_eq $'30000\na02\nSafe to unplug\e[L-\nBack soon' \
		"$(lcdctl get --raw backlight_timeout_ms rom shutdown_message reboot_message)"
	rm -r /etc/textlcd
}

tap_all
