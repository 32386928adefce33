#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl's drawings, judged by the pixels on the display.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "$0")/../lib/lcdctl.sh"

a_bar_and_a_sparkline_grow_a_pixel_at_a_time() {
	local value expected=('' '<1>' '<2>' '<3>' '<4>' █ '█<1>')

	# This ROM has no full block.
	panel plug columns=8 rows=1 property=hit,character-rom=a02
	for value in "${!expected[@]}"; do
		lcdctl bar --max 40 0 "$value"
		expect_drawing "${expected[value]}"
		expect_not_in '\xff' "$screen"
	done
	lcdctl spark 0 1 2 3 4 5 6 7 8
	expect_drawing ▁▂▃▄▅▆▇█
}

drawings_spare_glyphs_and_the_cursor() {
	panel plug columns=8 rows=4
	printf '\f\e[LG00102030405060708;\0' >/dev/lcd
	lcdctl big --rows 1-2 0
	lcdctl bar 3 5
	lcdctl spark 3 1 2
	printf x >/dev/lcd
	expect_drawing '<0102030405060708>x' '  █▀█' '  █▄█' ▁█
}

the_recipes_work() {
	panel plug
	lcdctl clear
	expect_eq "$(recipe text.md │CPU)" "$(run_recipe text.md 12:34)"
	expect_drawing '  ▀█  ▀▀█·▀██ █▄█' '  ▄█▄ █▄▄·▄▄█   █' 'CPU ████<4>        40%' ▁▂▃▅█▅▃▂▁
	lcdctl clear
	run_recipe text.md 'glyph 3'
	expect_drawing '<0e1b11111f1f1f00> 50%' '' '' ''
	run_recipe text.md B00100
	expect_drawing '<040e1f0404000000> 12 MB/s' '' '' ''

	replace /proc/loadavg '4.00 0.00 0.00 1/1 1\n'
	start run_recipe text.md loadavg
	await_display 'Load \xff\xff///'
	stop
	restore /proc/loadavg
}

tap_all
