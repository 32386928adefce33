#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The manual's recipes for pop-ups and settings, as they are printed.

# shellcheck source=tests/selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

settings=/sys/class/misc/lcd

# _shows ROW...: once the display has caught up.
_shows() {
	sleep 0.15
	expect_eq "$(printf '%s\n' "$@")" "$(panel rows)"
}

popups_and_the_alert() {
	panel plug columns=16 rows=2
	echo Screen >/dev/lcd
	eval "$(recipe status.md 'Volume 70')"
	_shows 'Volume 70'
	expect_eq "$(printf '%-16s\n' 'Volume 70' '')" "$(eval "$(recipe status.md lcd/shown)")"

	(eval "$(recipe status.md Copying)") &
	sleep 3
	_shows Copying... 'Nearly done'
	wait $!
	_shows Screen

	eval "$(recipe status.md 'has failed')"
	_shows 'The backup has' failed
	eval "$(recipe status.md 'echo > ')"
	_shows Screen
	printf 'Two\nlines\n' >"$settings/alert"
	_shows Two lines
}

rows_and_the_light() {
	panel plug columns=16 rows=2
	eval "$(recipe text.md hostname)"
	_shows textlcd 'A line that is t'
	eval "$(recipe text.md 'A title')"
	_shows '03 A title  2:41' 'A line that is t'

	echo >"$settings/clear"
	sleep 31
	expect_eq 0 "$(panel get light)"
	eval "$(recipe text.md wake)"
	_shows
	expect_eq 1 "$(panel get light)"
}

other_timings() {
	panel plug columns=16 rows=2 oscillator_hz=75000 edge_ns=9000 'property=hit,min-clock-frequency=<1000000>'
	echo 'Slow and steady' >/dev/lcd
	[[ $(panel rows) != 'Slow and steady' ]]
	eval "$(recipe troubleshooting.md edge_delay_ns)"
	_shows 'Slow and steady'
	panel forgive
}

tap_all
