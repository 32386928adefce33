# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The displays that tests/system/shutdown/run looks at after a kernel panic.
set -e
cd /sys/class/misc

# The message must get past a pop-up, a shift, one-line mode, a dark light and sleeping text.
panel plug columns=16 rows=2
echo 1 >lcd/display_timeout_ms
printf '\e[LP60000;All is well\e[LR\e[Ln\e[L-' >/dev/lcd

panel plug columns=20 rows=4 readable property=hit,boot-message=
panel plug columns=40 rows=4 eight_bit
panel plug columns=40 rows=1 wiring=pi5

# These two cannot be reached without sleeping.
panel plug columns=16 rows=2 wiring=backpack
echo 'All is well' >/dev/lcd4
panel plug columns=16 rows=2 wiring=expander
echo 'All is well' >/dev/lcd5

# A module that has gone must not hold the reboot up.
panel plug columns=16 rows=2 readable
panel -s 6 inject unplug value=1

# Nor may a display that was unbound be touched.
panel plug columns=16 rows=2
panel -s 7 unbind

# panic_in_transfer SLOT EDGES: panic inside the driver's call to a GPIO line, after that many
# edges of E.
panic_in_transfer() {
	panel -s "$1" inject panic "after_edges=$2"
	printf '\fAll is well' >"/dev/lcd${1#0}"
}

# The first display is the first to resume.
panic_in_resume() {
	echo 'All is well' >/dev/lcd2
	echo 0 | tee lcd/heal_ms >/sys/module/suspend/parameters/pm_test_delay
	echo N >/sys/module/printk/parameters/console_suspend
	echo platform >/sys/power/pm_test
	panel -s 0 inject panic after_edges=20
	echo freeze >/sys/power/state
}
