#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The recipes of docs/troubleshooting.md and docs/healing.md, and whether the trace tells the truth.

# shellcheck source=tests/selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

cd "$(mktemp -d)" || exit

tracing=/sys/kernel/tracing
settings=/sys/class/misc/lcd

_start_trace() {
	echo >"$tracing/trace"
	echo 1 >"$tracing/events/textlcd/enable"
	panel transfers >/dev/null
}

# The events of a trace, in the words of "panel transfers". Two single nibbles
# make a byte, as they do for a controller that is in step.
_as_transfers() {
	awk '
		function number(hex) {
			return index("0123456789abcdef", substr(hex, 1, 1)) * 16 - 17 + \
			       index("0123456789abcdef", substr(hex, 2, 1))
		}
		{ gsub(/=/, " ") }
		/textlcd_status:/ {
			printf "%s read status %02x\n", $(NF - 4), $(NF - 2) * 128 + number($NF)
		}
		/textlcd_transfer:/ && !/nibble/ { print $(NF - 3), $(NF - 2), $(NF - 1), $NF }
		/nibble/ && high != "" { print $(NF - 3), "write instruction", high substr($NF, 2) }
		/nibble/ { high = high == "" ? substr($NF, 2) : "" }
	' "$1"
}

# _trace_matches FIELD...: through an update with a glyph and a cursor, and a refresh.
_trace_matches() {
	local received

	panel plug columns=8 rows=2 "$@"
	echo 0 >"$settings/heal_ms"
	_start_trace
	printf '\fTwo €\nrows\e[LC' >/dev/lcd
	echo 1000 >"$settings/heal_ms"
	sleep 1.2
	echo 0 >"$settings/heal_ms"
	sleep 0.5
	echo 0 >"$tracing/events/textlcd/enable"

	received=$(panel transfers)
	expect_in '0 write data 54' "$received"
	expect_eq "$received" "$(_as_transfers "$tracing/trace")"
	expect_in 'textlcd_refresh: ' "$(<"$tracing/trace")"
	panel remove
}

the_trace_is_what_the_module_received() {
	_trace_matches
	_trace_matches readable
	_trace_matches readable eight_bit columns=40 rows=4
	_trace_matches readable wiring=backpack
	_trace_matches wiring=us2066
}

the_manual_records_a_trace() {
	panel plug columns=16 rows=2
	echo 0 >"$settings/heal_ms"
	printf '\f' >/dev/lcd
	sleep 1
	eval "$(recipe troubleshooting.md events/textlcd/enable)"
	expect_eq Hi "$(panel rows)"
	expect_eq $'0 write instruction 80\n0 write data 48\n0 write data 69' \
		"$(_as_transfers /tmp/lcd-trace.txt)"

	# Switched off again, it records nothing.
	echo more >/dev/lcd
	expect_eq 3 "$(grep -c textlcd_transfer "$tracing/trace")"
}

# _strike KIND FAULT...: it is mended, and logged as KIND with the time.
_strike() {
	local before after log

	read -r before _ </proc/uptime
	panel inject "${@:2}"
	if [[ $2 == unplug || $2 == no-ack ]]; then
		sleep 1
		panel inject mend
	fi
	sleep 1
	read -r after _ </proc/uptime
	expect_eq 'a\x09' "$(panel rows)"

	mapfile -t log <"$settings/repair_log"
	expect_eq "$1" "${log[-1]#* }"
	((${before%.*} <= ${log[-1]% *} && ${log[-1]% *} <= ${after%.*})) ||
		fail "'${log[-1]}' is not between $before and $after"
}

each_repair_has_its_time_and_kind() {
	local kinds=(text glyph step silent bus text glyph text glyph)

	panel plug columns=8 rows=2 readable wiring=backpack i2c_hz=400000
	echo 1000 >"$settings/heal_ms"
	printf '\f\e[LG11f1111111111111f;a\1' >/dev/lcd
	expect_eq '' "$(<"$settings/repair_log")"
	_start_trace
	echo 0 >"$tracing/events/textlcd/textlcd_transfer/enable"
	echo 0 >"$tracing/events/textlcd/textlcd_status/enable"

	_strike text flip-ddram at=0 value=1
	_strike glyph flip-cgram at=8 value=1
	_strike step stray-pulse
	_strike silent unplug value=1
	_strike bus no-ack
	for _ in 1 2; do
		_strike text flip-ddram at=0 value=1
		_strike glyph flip-cgram at=8 value=1
	done
	echo 0 >"$tracing/events/textlcd/enable"
	panel forgive

	# The log keeps the latest eight.
	expect_eq 9 "$(<"$settings/repairs")"
	expect_eq "${kinds[*]:1}" "$(eval "$(recipe healing.md repair_log)" | cut -d' ' -f2 | xargs)"
	expect_eq "${kinds[*]}" "$(sed -n 's/.*textlcd_repair: .* kind=//p' "$tracing/trace" | xargs)"
}

the_manual_starts_an_oled_again() {
	panel plug columns=16 rows=2 model=ws0010 eight_bit
	printf '\fupper\nlower' >/dev/lcd
	panel inject brown-out
	sleep 6
	expect_eq upper "$(panel rows)"
	panel forgive

	eval "$(recipe healing.md oscillator)"
	sleep 1
	expect_eq $'upper\nlower' "$(panel rows)"
}

tap_all
