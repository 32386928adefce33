#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What lcdctl's everyday commands send to a display, and print of it.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

# _draws COLUMNSxROWS ROWS ARGUMENT...
_draws() {
	fake_display "${1%x*}" "${1#*x}"
	expect_output '' lcdctl "${@:3}"
	expect_display "$2"
}

rows_are_aligned_and_cut_by_cells() {
	_draws 8x2 '/  mid' row --align centre 1 mid
	_draws 8x1 '   ab' row -a center 0 ab
	_draws 8x1 '    -5°C' row -a Right 0 -5°C
	_draws 8x1 $'      a\u0308|' row -a right 0 $'a\u0308|'
	_draws 8x1 $'      a\u200b\u00ad\ufe0f|' row -a right 0 $'a\u200b\u00ad\ufe0f\ufeff|'
	_draws 8x1 '     が|' row -a right 0 'が|'
	_draws 8x1 $'      \U1f9d1\U1f3fd\u200d\U1f680|' row -a right 0 $'\U1f9d1\U1f3fd\u200d\U1f680|'
	_draws 8x1 1234567 row --cut 0 1234567ガ
	_draws 8x1 abcdefgh row --cut 0 "abcdefghij$(printf %02000d 0)"
	_draws 8x1 "$(printf %01000d 7)" row 0 "$(printf %01000d 7)"
	_draws 12x1 '1. abc    °C' row --prefix '1. ' --suffix ' °C' 0 abc
	_draws 12x1 '[   äガ    ]' row --prefix '[' --suffix ']' --align centre 0 äガ
	_draws 12x1 '<abcdefghi >' row --prefix '<' --suffix '>' --cut 0 abcdefghiガ
}

control_bytes_and_bad_bytes_never_reach_the_driver() {
	local text=$'\e[Ld\f\b\r\x01\x7f\xc2\x9b%s\t\e[1;31mred\e[m\e[K\xb0°\xed\xa0\x80\nx\r'

	_draws 40x1 '?[Ld??????%s red?°??? x' row 0 "$text"
	_draws 40x1 '?[Ld??????%s red?°??? x' set row0 "$text"
	_draws 40x1 '?[2J' bar --label $'\e[2J' 0 0
	_draws 40x1 '{7}' row 0 '{7}'
	_draws 40x1 $'\7{8}' row --glyphs 0 '{7}{8}'
}

# _prints BYTES ARGUMENT...: what the device gets, after the declaration of UTF-8.
_prints() {
	_draws 8x1 '' print "${@:2}"
	printf '\e%%G%b' "$1" | cmp - "$FAKE_DISPLAY/device"
}

print_works_like_echo() {
	_prints '-5 two\n' -5 two
	_prints 'a\n?[L-' -n $'a\r\n\e[L-'
	_prints '\e[Lx1y0;b' --at 1,0 b
	_prints '\f--new\n' --clear -- --new
}

settings_are_listed_and_only_raw_passes_escapes() {
	fake_display 8 1
	rm "$FAKE_DISPLAY"/lcd/{glyph[1-7],marquee*,status,display}
	echo 40 | tee "$FAKE_DISPLAY"/lcd/{alert,contrast}
	lcdctl set alert $'a\n\e[L-'
	expect_output $'a\n?[L-' lcdctl get --raw alert
	lcdctl set --raw alert $'"°\\\xdf\e'
	expect_error 0 $'alert="°\\\\xdf\\x1b\nbacklight=1\ncolumns=8\n' get
	expect_eq '{ "device": "/dev/lcd", "alert": "\"°\\\ufffd\u001b", "backlight": true, "columns": 8, "contrast": 40, "encoding": "utf-8", "glyph0": "0000000000000000", "pacing": "timed", "rom": "a00", "row0": "", "rows": 1, "place": "wires" }' \
		"$(lcdctl info --json | sed 's/^  //' | paste -sd ' ')"
}

a_picture_becomes_a_glyph_and_back() {
	fake_display 8 1
	printf '\xef\xbb\xbf\r\n  #....\r\n-*-__ \r\n\r\n00100\r\n...X.\r\n....x\r\n█████' | lcdctl glyph 7
	expect_eq '#.... .#... ..#.. ...#. ....# ##### ..... .....' "$(lcdctl glyph --print 7 | xargs)"
}

a_bar_is_empty_or_full_only_at_its_ends() {
	_draws 8x1 '' bar 0 -5
	_draws 8x1 ▎ bar 0 0.01
	_draws 8x1 ███████▊ bar 0 99.99%
	_draws 8x1 'CPU ████' bar --label CPU 0 250
	_draws 12x1 'V ██▊    45%' bar --label V --suffix ' 45%' 0 45
}

a_sparkline_has_eight_heights() {
	_draws 8x1 ▁▂▃▄▅▆▇█ spark 0 -3 -2 -1 0 1 2 3 4
	_draws 8x1 ▁▂▃▄▅▆▇█ spark 0 < <(seq -s ' ' 5000)
	_draws 8x1 'Net ▁█▁█' spark --label Net 0 <<<$'900 0\r\n7\t0\r\n\r\n7'
	_draws 8x1 ▁▂▇█ spark --min 0 --max 70 0 -10 10 60 700
	_draws 8x1 ▁▁▁ spark 0 5 5 5
	_draws 8x1 N spark --label N 0 </dev/null
}

a_sparkline_follows_a_pipe() {
	fake_display 6 1
	feed lcdctl spark --label N --min 0 --max 7 0
	printf '7\n0 3 ' >&3
	await_display 'N █▁▄'
	printf '1\r2\t6' >&3
	await_display 'N ▁▄▂▃'
	end_feed
	expect_display 'N ▄▂▃▇'
}

big_digits_take_the_height_they_get() {
	_draws 16x2 '▀█  ▀▀█·▀██ █▄█/▄█▄ █▄▄·▄▄█   █' big 12:34
	_draws 16x2 '▄▄▄ ▀▀█ █▀▀°/      █.▄▄█ C' big --align left -7.5°C
	_draws 16x2 $'▀█  ·  ▀█/▄█▄e\u0301·ガ▄█▄' big --align left $'1e\u0301:ガ1'
	_draws 40x4 "\
█▀█ ▄█  ▀▀█ ▀▀█ █ █ █▀▀ █▀▀ ▀▀█ █▀█ █▀█/\
█ █  █  ▄▄█ ▄▄█ █▄█ █▄▄ █▄▄   █ █▄█ █▄█/\
█ █  █  █     █   █   █ █ █   █ █ █   █/\
█▄█ ▄█▄ █▄▄ ▄▄█   █ ▄▄█ █▄█   █ █▄█ ▄▄█" big 0123456789
	_draws 40x4 "/\
█▀█ ▄█  ▀▀█ ▀▀█ █ █ █▀▀ █▀▀ ▀▀█ █▀█ █▀█/\
█ █  █  █▀▀ ▀▀█ ▀▀█ ▀▀█ █▀█   █ █▀█ ▀▀█/\
▀▀▀ ▀▀▀ ▀▀▀ ▀▀▀   ▀ ▀▀▀ ▀▀▀   ▀ ▀▀▀ ▀▀▀" big --rows 1-3 0123456789
}

tap_all
