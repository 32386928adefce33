#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# 'lcdctl test' on simulated displays: it must pass, fail and leave all as it was.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "$0")/../lib/lcdctl.sh"

# All that can be seen of the display: its text, a glyph, its light and its settings.
_sight() {
	panel rows && panel pixels 0 0 && panel get light && lcdctl get | grep -av '^status\|^pacing'
}

# Nothing is as it is by default. Sets $before.
_furnish() {
	local setting

	printf '\e[LG0040e0e0e1f000400;\0alice\x80' >/dev/lcd
	for setting in heal_ms=3600000 backlight_timeout_ms=3600000 backlight=0 cursor=1 wrap=1 \
		display_timeout_ms=3600000 color=ff0000 encoding=latin1; do
		[[ ! -e /sys/class/misc/lcd/${setting%=*} ]] || lcdctl set "$setting"
	done
	before=$(_sight)
}

# Patterns are read back while heal_ms is short, and at no other time.
_await_patterns() {
	until [[ $(</sys/class/misc/lcd/heal_ms) == @(???|[1-4]???) ]]; do
		sleep 0.05
	done
}

a_healthy_display_passes_and_stays_as_it_was() {
	local spec

	for spec in 'columns=40 rows=4' 'rows=1 split_row' wiring=us2066 readable \
		'columns=8 rows=1 wiring=backpack readable'; do
		eval "panel plug columns=16 rows=2 $spec"
		_furnish
		panel reset-counts
		expect_error 0 $'\nok 1 a screen is sent\n' test </dev/null
		expect_eq "$before" "$(_sight)"
		[[ $output == 'TAP version 13'*'# display: lcd, '*' ms'*'light # SKIP not checked'*1..7* ]]
		expect_not_in alice "$output"
		if [[ $spec == *readable ]]; then
			expect_in $'\nok 2 patterns read back\n' "$output"
			# Four patterns, each over all cells and all rows of the glyphs.
			(($(panel get data_reads) >= 4 * (8 + 64)))
		else
			expect_in 'read back # SKIP not checked: the bus is write-only' "$output"
		fi
		panel remove
	done
}

only_the_chosen_display_is_tested() {
	expect_error 3 'no display at /dev/lcd' test
	panel plug columns=8 rows=1
	panel plug columns=8 rows=2 wiring=backpack
	sync /dev/lcd
	panel reset-counts
	expect_error 0 '# display: lcd1, 8x2, ' test -d 1 </dev/null
	expect_eq 0 "$(panel get changes)"
	panel -s 1 inject no-ack
	expect_error 1 'not ok 1 a screen is sent' test -d 1 </dev/null
	panel -s 1 forgive
}

a_wrong_bit_fails_the_patterns() {
	panel plug columns=8 rows=1 readable
	(_await_patterns && panel inject flip-cgram at=63 value=1) &
	expect_error 1 $'status ok, 1 repairs\nnot ok 2 patterns read back' test </dev/null
	panel inject line-stuck at=d5 value=0
	expect_error 1 'not ok 2 patterns read back' test </dev/null
	panel unbind
	panel forgive
}

it_shows_what_it_asks_about() {
	local rows='!panel rows >>seen' light='!panel get light >>seen'

	panel plug columns=10 rows=2 wiring=plate
	expect_status 0 on-terminal "$rows" y '!panel pixels 9 1 >>seen' 'what?!' Yes "$rows" y \
		'!(panel pixels 0 0; panel pixels 7 1) >>seen' y \
		"$rows" "$light" '!usleep 1000000' "$rows" "$light" s "$rows" y -- lcdctl test
	expect_eq '1abcdefgh1 2ijklmnop2 1f1f1f1f1f1f1f1f ROM: \xb1\xb6\xe0 000000000000001f' \
		"$(grep . seen | head -5 | tr '\n' ' ' | sed 's/ $//')"
	expect_eq '1f1f1f1f1f1f1f1f On 1 Off 0 Red' "$(grep . seen | tail -n +6 | xargs)"
	[[ $output == *$'    1abcdefgh1\n    2ijklmnop2\n'*'ｱｶα  a00'*'6 passed, 0 failed'* ]]
	expect_in $'the light # SKIP not checked: skipped\nok 8 seen: colours\n' "$output"
}

a_no_fails_with_advice_and_typing_ahead_is_no_answer() {
	panel plug columns=8 rows=1
	expect_status 1 on-terminal $'n\nn' y n -- lcdctl test
	[[ $output == *--garbled*'set --save rom'*'not ok 3'*'not ok 5'*'glyphs # SKIP'* ]]
}

ctrl_c_and_a_kill_put_all_back() {
	panel plug columns=8 rows=2 readable
	_furnish
	expect_status 130 on-terminal y y y y ^C -- lcdctl test
	expect_eq "$before" "$(_sight)"
	start lcdctl test </dev/null
	_await_patterns
	stop
	expect_eq "130 $before" "$job_status $(_sight)"
}

tap_all
