#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The manual's layouts that read the kernel's files. Their formats are from Linux's Documentation/:
# w1/slaves/w1_therm.rst, ABI/testing/sysfs-class-hwmon, hwmon/raspberrypi-hwmon.rst,
# power/power_supply_class.rst and admin-guide/md.rst.

# shellcheck source=tests/selftests/lib/status.sh
. "$(dirname "$0")/../lib/status.sh"

faked=(/sys/block /sys/bus/w1 /sys/class/{hwmon,power_supply})

# From here on, /sys holds links to the real one, and the tests fill the folders above.
mkdir real
mount --rbind /sys real
mount -t tmpfs links /sys
trap 'umount /sys; umount -l real' EXIT
mkdir /sys/{bus,class}
for path in real/{dev,devices,firmware,kernel,module,bus/*,class/*}; do
	ln -s "$PWD/$path" "/sys/${path#real/}"
done

# _put FILE LINE...
_put() {
	mkdir -p "${1%/*}"
	printf '%s\n' "${@:2}" >"$1"
}

# _on_both_sizes FUNCTION TEXT: calls it with that recipe in the file "layout".
_on_both_sizes() {
	local size

	for size in 16x2 20x4; do
		panel plug "columns=${size%x*}" "rows=${size#*x}" wiring=plate
		rm -rf "${faked[@]}"
		# What the larger display has more: blank rows, and cells in a row.
		[[ $size == 16x2 ]] && more='' wider='' || more=// wider='    '
		recipe recipes.md "$2" >layout
		"$1"
		stop
		panel remove
	done
}

_room() {
	local sensor=/sys/bus/w1/devices/28-0316a2791aff

	_put "$sensor/temperature" 21625
	_put "$sensor/w1_slave" '5a 01 4b 46 7f ff 06 10 a3 : crc=a3 YES' '5a 01 4b 46 7f ff 06 10 a3 t=21625'
	start lcdctl status --layout layout
	_after 0.5 "Room ${wider:2}21.6\\xdfC ${wider:2}71\\xdfF/$more"
	rm -r "$sensor"
	_after 1.1 "Sensor silent!/Room    ${wider:2}--    ${wider:2}--$more"
}

_hardware() {
	_put /sys/block/sda/device/hwmon/hwmon3/temp1_input 34000
	_put /sys/block/nvme0n1/device/hwmon1/temp1_input 41850
	_put /sys/class/hwmon/hwmon0/temp1_input 48000
	_put /sys/class/hwmon/hwmon2/fan1_input 750
	_put /sys/class/power_supply/BAT0/voltage_now 4123000
	start lcdctl status --layout layout
	if [[ $more ]]; then
		_after 0.5 'nvme0n1 42\xdfC/sda 34\xdfC/Fan \xff\xff\xff\xff/Battery        4.12V'
	else
		_after 0.5 'nvme0n1 42\xdfC/sda 34\xdfC'
		_after 4 'Fan \xff\xff\xff/Battery    4.12V'
	fi
}

_trouble() {
	local alarm=/sys/class/hwmon/hwmon1/in0_lcrit_alarm

	_put /sys/block/md0/md/degraded 0
	_put /sys/block/md1/md/degraded 0
	_put "$alarm" 0
	_put /etc/fstab '/dev/sda1 /mnt ext4 nofail'
	mkdir -p /mnt
	mount -t tmpfs data /mnt
	set_clock '2025-01-31 14:05:00'
	start lcdctl status --layout layout --dark always
	_after 0.5 "textlcd    ${wider}14:05/$more"
	expect_eq 0 "$(panel get light)"
	echo 1 >"$alarm"
	_after 1.1 "Under-voltage!/$more"
	expect_eq '1 ff0000' "$(panel get light) $(lcdctl get color)"
	echo 0 >"$alarm"
	_after 1.1 "textlcd    ${wider}14:05/$more"
	expect_eq '0 ffffff' "$(panel get light) $(lcdctl get color)"
	echo 1 >/sys/block/md1/md/degraded
	umount /mnt
	_after 4 "RAID degraded!/Disk missing!$more"
	rm /etc/fstab
}

a_room_sensor_says_when_it_is_silent() {
	_on_both_sizes _room 'Sensor silent'
}

disks_a_fan_and_a_battery_are_in_their_units() {
	_on_both_sizes _hardware voltage_now
}

trouble_is_red_on_a_dark_display() {
	_on_both_sizes _trouble 'RAID degraded'
}

tap_all
