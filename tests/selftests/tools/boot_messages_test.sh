#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What textlcd-boot.service shows, in front of lcdctl status.
# shellcheck disable=SC2016 # the stand-ins are scripts

# shellcheck source=tests/selftests/lib/status.sh
. "$(dirname "$0")/../lib/status.sh"

# _boot_unit Start|Stop: what the unit runs for that.
_boot_unit() {
	local command

	read -ra command < <(sed -n "s|^Exec$1=-@PREFIX@/libexec/textlcd/|/packaging/|p" \
		/units/textlcd-boot.service)
	"${command[@]}"
}

starting_shows_until_the_boot_is_complete() {
	_stand_in systemctl 'while [ "${2:-}" = --wait ] && grep -q starting state; do sleep 1; done; cat state'
	_recipe textlcd-boot text.md
	echo starting >state
	_boot_unit Start &
	sleep 1
	panel plug columns=16 rows=2
	_run behind
	_after 2 Starting/
	echo running >state
	wait %?_boot_unit
	_after 0.1 behind/
	_boot_unit Start
	expect_display behind/
	stop
}

a_shutdown_is_announced_over_the_status_and_the_alert() {
	panel plug columns=16 rows=2
	_stand_in systemctl 'cat state'
	_run '{seconds}'
	lcdctl alert 'Disk full'
	: >state
	_boot_unit Stop
	_after 0.1 'Disk full/'
	for step in poweroff:'Shutting down' reboot:Restarting halt:'Shutting down' \
		kexec:Restarting soft-reboot:Restarting; do
		printf '%s start waiting\n' '91 shutdown.target' "90 ${step%:*}.target" >state
		_boot_unit Stop
		_after 1 "${step#*:}/"
	done
	stop
	expect_display Restarting/
	echo running >state
	_boot_unit Start
	_after 0.1 /
}

the_last_messages_are_set_as_a_pair() {
	panel plug columns=16 rows=2
	_recipe '--save reboot' text.md
	rm -r /etc/textlcd
	expect_eq $'Safe to unplug\nBack soon' "$(lcdctl get shutdown_message reboot_message)"
}

tap_all
