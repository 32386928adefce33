#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What lcdctl's everyday commands send to a display, and print of it.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

# _draws COLUMNSxROWS ROWS ARGUMENT...
_draws() {
	preview "${1%x*}" "${1#*x}"
	expect_output '' lcdctl "${@:3}"
	expect_rows "$2"
}

rows_are_aligned_and_cut_by_cells() {
	_draws 8x2 '/  mid' row --align centre 1 mid
	_draws 8x1 '   ab' row -a center 0 ab
	_draws 8x1 '    -5°C' row -a Right 0 -5°C
	_draws 8x1 '      ä|' row -a right 0 $'a\u0308|'
	_draws 8x1 '      a|' row -a right 0 $'a\u200b\u00ad\ufe0f\ufeff|'
	_draws 8x1 '     が|' row -a right 0 'が|'
	_draws 8x1 $'      \U1f9d1|' row -a right 0 $'\U1f9d1\U1f3fd\u200d\U1f680|'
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

print_works_like_echo() {
	preview 8 4
	lcdctl print -5 two
	lcdctl print -n $'a\r\n\e[L-'
	lcdctl row 3 row
	lcdctl print -n !
	lcdctl print --at 1,0 b
	expect_display '-b two/a/?[L-!/row'
	lcdctl print --clear -- --new
	expect_display --new///
	lcdctl clear
	expect_display ///
}

only_the_middle_of_a_row_moves() {
	preview 8 1
	lcdctl row --prefix '° ' --suffix ' !' 0 abcdefghijklmnopqrstuvwxyz
	await_display '° bcde !'
}

text_and_the_alert_show_whatever_the_encoding() {
	local encoding

	preview 16 4
	for encoding in raw latin1 utf-8; do
		lcdctl set encoding "$encoding"
		lcdctl print --clear '21°C ü'
		lcdctl row 1 'ä α ա|'
		lcdctl set row2 ä°
		lcdctl alert Fan at $'90°C\e'
		expect_error 2 'too long for alert' alert "$(printf %0600d 0)"
		expect_display 'Fan at 90°C?///'
		lcdctl alert --clear
		expect_display '21°C ü/ä α ?|/ä°/'
	done
}

settings_are_listed_and_only_raw_passes_escapes() {
	preview 8 1
	lcdctl set alert $'a\n\e[L-'
	expect_output $'a\n?[L-' lcdctl get --raw alert
	lcdctl set --raw alert $'"°\\\xdf\e'
	expect_error 0 $'alert="°\\\\xdf\\x1b\nasleep=0\nbacklight=1\n' get
	expect_output "['\"°\\\\�\\x1b', True, 8, 32, 'preview']" python3 -c "import json, sys
print([*map(json.load(sys.stdin).get, 'alert backlight columns contrast place'.split())])" < <(lcdctl info --json)
}

mirror_prints_each_change_once() {
	preview 8 1
	lcdctl row 0 one
	exec 3< <(exec lcdctl mirror --live --plain)
	expect_output one head -c 3 <&3
	sleep 0.3
	lcdctl row --glyphs --for 60 0 '°{7}'
	expect_output $'     \n°⑦      ' head -n 2 <&3
	kill $!
	wait $!
	lcdctl set backlight off
	expect_output $'┌────────┐\n│°⑦      │\n└────────┘ [light off]' lcdctl mirror
}

each_command_makes_a_pop_up_and_returns() {
	preview 8 2
	lcdctl print --clear behind
	lcdctl set wrap on
	lcdctl print --for 60 --at 1,1 ä
	expect_display '/ ä'
	lcdctl row --for 60 --prefix '<' --suffix '>' 1 abcdefghijk
	expect_display '/<abcdef>'
	printf 'one two three' | lcdctl show --for 60 --wrap --align right
	expect_display ' one two/   three'
	lcdctl big --for 60 0
	expect_display '  █▀█/  █▄█'
	lcdctl bar --for 1.5 --suffix % 0 100
	expect_display ███████%/
	lcdctl row 1 changed
	await_display behind/changed
	feed lcdctl show --tail --for 0
	printf 'second\n3\n' >&3
	await_display second/3
	end_feed
	expect_display behind/changed
}

drawings_spare_glyphs_and_the_cursor() {
	preview 8 4
	lcdctl set glyph0 0102030405060708
	lcdctl print --glyphs -n '{0}'
	lcdctl big --rows 1-2 0
	lcdctl bar 3 5
	lcdctl spark 3 1 2
	lcdctl print -n x
	expect_display '⓪x/  █▀█/  █▄█/▁█'
	expect_output 0102030405060708 lcdctl get glyph0
}

the_recipes_work() {
	local key rows

	journalctl() { printf '%s\r\n' old 20°C newest; }
	while IFS='|' read -r key rows; do
		preview 20 4
		run_recipe text.md "$key"
		expect_display "$rows"
	done <<-'END'
		align centre|       21.5°C/Copy ██████▍//
		Kitchen|Kitchen/3. The Long and 2:41//
		Fan is|Fan is on///
		journalctl|//20°C/newest
		lcdctl alert|The disk is nearly/full//
		--for 2|/Vol ███████████▎//
		glyph 3|③ 50%///
		B00100|⓪ 12 MB/s///
	END
	expect_eq "$(recipe text.md │CPU)" "$(run_recipe text.md 12:34)"
	run_recipe text.md 'set --raw'
	expect_output $'Safe to unplug\e[L-' lcdctl get --raw shutdown_message
	lcdctl clear
	echo '4.00 0.00' >loadavg
	start bash -c "$(recipe text.md loadavg | sed s,/proc/,,)"
	await_display 'Load ██///'
}

a_picture_becomes_a_glyph_and_back() {
	preview 8 1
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
	preview 6 1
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
	_draws 16x2 '▀█  ·  ▀█/▄█▄é·ガ▄█▄' big --align left $'1e\u0301:ガ1'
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
