# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What tools/demo/run does inside the guest.

export LANG=C.UTF-8

# A status screen: ROM characters, the built-in font's, and one of the user's own.
showcase=$(
	cat <<'END'
printf '\e[LG0040e0e0e1f000400;' > /dev/lcd
printf '\fHello from textlcd \0\n' > /dev/lcd
echo 'Kraków  21.5°C  ✓' > /dev/lcd
echo 'load ▂▃▅▃▂▅█ 0.42' > /dev/lcd
echo 'disk ███████▍    61%' > /dev/lcd
END
)

shell() {
	stty rows "$1" cols "$2" iutf8
	view live
	cat <<'END'
This shell runs in an arm64 guest, with a simulated 20x4 panel. Try:
  echo Hello > /dev/lcd
  printf '\fZażółć 21.5°C\n███▍' > /dev/lcd
  echo 'A row that is too long runs by' > /sys/class/misc/lcd/row3
There are also lcdctl --help and /examples. Type exit to leave.
END
	PS1='demo# ' bash --norc -i
}

script() {
	local command

	stty -opost
	for command in 'echo Hello > /dev/lcd' "$showcase"; do
		echo "$ ${command//$'\n'/$'\n'$ }"
		eval "$command"
		view
	done
}

# The simulator counts each time that the driver breaks a rule of the datasheet.
panel_is_well() {
	local panel=/sys/kernel/debug/textlcd-sim/panel0

	grep -qx ok /sys/class/misc/lcd/status && grep -qx 'violations 0' "$panel" && return
	cat /sys/class/misc/lcd/status "$panel"
	return 1
}

insmod /modules/textlcd-sim.ko && insmod /modules/textlcd.ko && sync /dev/lcd || exit
