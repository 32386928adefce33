#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage, in the guest: status.sh [HOURS]
#
# What lcdctl status costs over a simulated day, with a layout that has every kind of word.
# Fails if it misses a target.
set -euo pipefail

most_kib=2441 # 2.5 MB
most_ppm=2000 # 0.2% of a CPU
seconds=$((${1:-24} * 3600))
part=$((seconds / 4))

# Sets $kib, $private_kib, $files and $ns.
measure() {
	local fds=(/proc/"$pid"/fd/*)

	kib=$(awk '$1 == "VmRSS:" { print $2 }' "/proc/$pid/status")
	private_kib=$(awk '$1 == "RssAnon:" { print $2 }' "/proc/$pid/status")
	files=${#fds[@]}
	# Unlike schedstat, this counts the threads that have ended. Its unit is 10 ms.
	ns=$(awk '{ print $14 + $15 }' "/proc/$pid/stat")
	ns=$((ns * 10000000))
}

cd "$(mktemp -d)"
ip link add lan type dummy
ip address add 192.0.2.20/24 dev lan
ip link set lan up
panel plug
# The refresh is the driver's work, and emulating a day of it takes long.
lcdctl set heal_ms 0
mkdir hwmon1
echo 21625 >hwmon1/temp1_input
echo 1500 >hwmon1/fan1_input
printf '%s\n' one two three >list
cat >layout <<'END'
{time} | up {uptime}
{address} | {rx}
CPU {bar:cpu} {cpu}
mem {memory} | {used} of {size}
{round:1:temperature:hwmon*/temp1_input} | {fahrenheit:temperature:hwmon*/temp1_input}
{bar:0..3000:file:hwmon*/fan1_input} {divide:1000:file:hwmon*/fan1_input}
{spark:0..60:follow:while sleep 10; do date +%S; done} {age:list}
{lines:file:list}
{lines:run:60:awk '{ print $1 }' list}
---
{urgent:ff0000}
{if:file:hwmon*/in0_lcrit_alarm=1} Under-voltage!
END

lcdctl status --layout layout --dark always &
pid=$!
# Half a minute from any start of the command, whose pipes would count as open files.
sleep 330.5
measure
first="$private_kib $files" status=0

echo 'lcdctl status with a layout that has every kind of word'
for quarter in 1 2 3 4; do
	before=$ns
	sleep "$part"
	measure
	ppm=$(((ns - before) / part / 1000))
	printf '  after %5d minutes: %d KiB resident, %d KiB of it private, %d open files, %d.%04d%% of a CPU' \
		$((quarter * part / 60)) "$kib" "$private_kib" "$files" $((ppm / 10000)) $((ppm % 10000))
	if ((kib >= most_kib || ppm >= most_ppm)) || [[ "$private_kib $files" != "$first" ]]; then
		printf ' MISSED'
		status=1
	fi
	echo
done

# A program that has stopped drawing costs nothing.
echo 1 >hwmon1/in0_lcrit_alarm
sleep 1
[[ $(panel row 0) == Under-voltage! ]] || { echo "The display is stale: $(panel rows)" && status=1; }
kill "$pid"
wait "$pid"
exit "$status"
