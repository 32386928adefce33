#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl preview. The guest's suite of the same name holds it to the simulated display.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

# _gives ROWS TEXT [OPTION...]: on an 8x2, with a / after each row.
_gives() {
	expect_eq "$1" "$(printf '%b' "$2" | lcdctl preview --plain --size 8x2 "${@:3}" | tr '\n' /)"
}

plain_text_has_every_cell_of_every_row() {
	_gives 'one     /21°C é① /' 'one\n21°C é\1'
	_gives '⓪"e"?   /        /' '\0“ệ”中'
	_gives 'cd      /        /' 'abcd\e[LL\e[LL\nefgh\e[Ln'
	_gives '        /        /' 'abcd\e[Ld'
	_gives '°ß      /        /' '\xb0\xdf' --rom A02
	_gives '2 345678/9       /' '1\n2 3456789' --wrap --scroll
	expect_eq "$(printf '%20s/' '' '' '' '')" "$(lcdctl preview --plain </dev/null | tr '\n' /)"
	expect_eq 164 "$(lcdctl preview --plain --size 40x4 </dev/null | wc -c)"
}

plain_text_does_not_depend_on_the_pace() {
	expect_eq two "$({ printf one && sleep 0.1 && printf '\ftwo'; } | lcdctl preview -p -s 3x1)"
}

a_frame_stays_straight_and_has_notes() {
	expect_eq $'┌────┐\n│🔋a │\n└────┘ [light off] [free glyph slots: 7]' \
		"$(printf '🔋a\e[L-' | lcdctl preview --size 4x1)"
}

it_says_where_the_glyph_slots_run_out() {
	local text='▁▂▃▄▅▆▇▍\n  é Жук'

	expect_eq "┌────────┐
│▁▂▃▄▅▆▇▍│
│  e Zuk │
└────────┘ [free glyph slots: 0]
The glyph slots ran out, so words are in capitals.
Row 1, from column 2: no glyph slot is left for é Ж у к" "$(printf '%b' "$text" | lcdctl preview -s 8x2)"
	_gives '▁▂▃▄▅▆▇▍/ e      /' '▁▂▃▄▅▆▇▍\n é' 2>errors
	expect_eq 'lcdctl: Row 1, from column 1: no glyph slot is left for é' "$(<errors)"
	printf ' ▁▂▃▄▅▆▇▍ő\e[LL' | lcdctl preview -p -s 16x1 2>errors >/dev/null
	expect_eq 'lcdctl: Row 0, from column 8: no glyph slot is left for ő' "$(<errors)"
}

a_popup_is_shown_as_it_is_after_the_close() {
	_gives 'Volume  /        /' 'one\ntwo\e[LP9;first\e[LP2000;Volume'
	_gives 'one     /two     /' 'one\ntwo\e[LP0;gone'
	_gives 'P12     /        /' '\e[LP12'
	expect_in '┘ [pop-up for 2000 ms]' "$(printf '\e[LP2000;' | lcdctl preview)"
	expect_error 2 'more than 3600000 ms' preview <<<$'\e[LP3600001;'
}

it_follows_a_pipe_live() {
	local word line

	coproc lcdctl preview --size 3x1
	for word in one two; do
		printf '\f%s' "$word" >&"${COPROC[1]}"
		for line in ┌───┐ "│$word│" └───┘; do
			read -rt 20 <&"${COPROC[0]}"
			expect_eq "$line" "$REPLY"
		done
	done
}

on_a_terminal_each_picture_replaces_the_last() {
	script -qec "{ printf 1; while [ ! -s seen ] || ! grep -q ┘ seen; do sleep 0.02; done; printf 2; } |
		lcdctl preview -s 2x1" /dev/null >seen
	expect_eq $'\e[?7l┌──┐\n│1 │\n└──┘\n\e[?7h\e[3A\e[J\e[?7l┌──┐\n│12│\n└──┘\n\e[?7h' "$(tr -d '\r' <seen)"
}

each_page_of_a_layout_is_drawn() {
	echo 'a title that is long' >title
	printf '%s\n' 'a|b' "1 {scroll:file:$PWD/title} !" --- same --- same >layout
	_gives 'a      b/1 a ti !/---/same    /        /---/same    /        /' '' --layout layout
}

a_bad_size_or_rom_is_refused() {
	local size

	for size in 0x2 20x0 20x5 41x2 20 x4 20x4x -1x2 '20x 4' 4294967316x4 ''; do
		expect_error 2 "from 1x1 to 40x4, not '$size'" preview --size "$size"
	done
	expect_error 2 'one of: a00 a02 european' preview --rom a01
	expect_error 1 'cannot read standard input' preview <.
}

a_command_keeps_its_input_output_and_status() {
	expect_status 7 lcdctl preview -p -s 3x1 -- sh -c 'lcdctl show; echo out; exit 7' <<<in
	expect_eq $'out\nin ' "$output"
	expect_error 127 'cannot run nonesuch' preview -- nonesuch
	expect_error 2 "not 'enter'" preview --press up,enter -- true
	expect_error 3 'needs a real display' preview -- lcdctl doctor
	expect_error 0 'set, but not saved' preview -- lcdctl set --save wrap on
	expect_output a env PATH=/nonexistent "$(type -P lcdctl)" preview -p -s 1x1 -- lcdctl row 0 a
	expect_error 0 'took these keys: down,left' preview --press up,down,left -- lcdctl key
	expect_error 1 'no keyboard and --press used up' preview -- lcdctl key --timeout 0.2
}

only_its_user_reaches_it_and_nothing_outlasts_it() {
	local signal device child

	mkdir empty
	for signal in TERM KILL; do
		# shellcheck disable=SC2016 # for the inner shell
		exec 3< <(TMPDIR=empty exec lcdctl preview -p -s 1x1 -- sh -c 'echo $$ $LCDCTL_DEVICE; exec sleep 60')
		read -r child device <&3
		expect_output "500 $UID" stat -c '%a %u' "${device%/*}"
		kill -"$signal" $!
		timeout 10 cat <&3 || fail "process $child is left"
		wait $! || expect_eq "$signal" "$(kill -l $?)"
		expect_error 3 'no display' -d "$device" clear
		expect_output '' ls -A empty
	done
}

a_client_that_dies_stalls_or_floods_harms_nothing() {
	expect_output fine lcdctl preview -p -s 4x1 -- python3 - <<-'END'
		import contextlib, os, resource, socket, subprocess
		def client(request):
		    connection = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
		    connection.connect(os.environ["LCDCTL_DEVICE"])
		    connection.send(request)
		    return connection
		stalled, flood = client(b"w\033[Lx"), client(b"r")
		with contextlib.suppress(ConnectionError):
		    while True:
		        flood.send(b"wflood")
		for wrong in b"?", b"pwrap", b"gwake", b"w" * 5000:
		    assert client(wrong).recv(99)[0]
		assert not client(b"").recv(99)
		resource.prlimit(os.getppid(), resource.RLIMIT_NOFILE, (32, 32))
		crowd = [client(b"w\033[LP0;dead") for _ in range(57)]
		crowd[15].recv(99)
		del crowd
		subprocess.run("lcdctl row 0 fine".split(), check=True)
	END
}

in_a_terminal_it_is_live_and_has_keys() {
	: >seen
	for text in bcd '>1' chose; do
		timeout 20 sh -c "until grep -q '$text' seen; do sleep 0.02; done"
		[[ $text != '>1' ]] || printf '\e[B\n'
		[[ $text != bcd ]] || printf 'typed\n'
	done | script -qec "lcdctl preview -s 3x1 -- sh -c 'lcdctl row 0 abcd; read -r x; echo \$x chose \$(lcdctl menu 1 2)'" \
		/dev/null >seen
	expect_in 'typed chose 2' "$(<seen)"
}

tap_all
