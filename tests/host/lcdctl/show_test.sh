#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl show: files as people save them, and pipes.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

# _show FORMAT [OPTION]...: the bytes that printf makes of FORMAT, as a file.
_show() {
	printf '%b' "$1" >file
	lcdctl print --clear --no-newline $'stale\nstale'
	lcdctl show "${@:2}" file 2>notes
}

utf8_may_have_a_mark_and_any_line_ends() {
	local file

	preview 16 2
	for file in 'a°\nbä\n' 'a°\r\nbä\r\n' 'a°\rbä' 'a°\nbä\x1a' '\xef\xbb\xbfa°\r\nbä'; do
		echo "$file"
		_show "$file"
		expect_rows a°/bä
		expect_eq '' "$(<notes)"
	done
}

another_encoding_is_refused_by_its_line_until_it_is_named() {
	local encoding line text

	preview 16 2
	while read -r encoding line text; do
		printf 'ok\r\n%s' "$text" | iconv -f utf-8 -t "$encoding" >file
		lcdctl show <<<kept
		expect_error 2 "file:$line: not UTF-8; convert it with 'iconv -f" show file
		expect_error 2 "file:$line: not UTF-8" show --tail file
		expect_rows kept/
		lcdctl show --encoding "$encoding" file
		expect_rows "ok/$text"
		lcdctl show --tail --encoding "$encoding" file
		expect_rows "ok/$text"
	done <<-END
		windows-1251 2 Привет
		iso-8859-2 2 Łódź
		Windows-1252 2 20°€
		windows-1255 2 שלום
		shift_jis 2 アカ
		utf-16 1 a😀
		utf-16le 1 plain
		utf-32be 1 plain
	END
	expect_error 2 "unknown encoding 'klingon'" show --encoding klingon file
	expect_error 2 ':1: not in the encoding that was named' show --encoding utf-16le < <(printf 'a\0\0\xdc')
	for text in '\xed\xa0\x80' '\xc0\x9b' '\xf4\x90\x80\x80' '°\xe2\x82'; do
		expect_error 2 'standard input:1: not UTF-8' show < <(printf %b "$text")
	done
}

a_bad_byte_does_not_stop_a_log() {
	preview 8 2
	printf '\xff\n20\xb0\n21°\n' | lcdctl show --tail 2>notes
	expect_rows '20?/21°'
	expect_eq 1 "$(grep -c 'not UTF-8.*iconv' notes)"
	_show "$(seq 9000)\n\xe4\nend" --tail
	expect_rows '?/end'
}

a_pipe_may_be_cut_anywhere() {
	local byte

	preview 16 2
	for byte in ff fe 61 00 0d 00 0a 00 e4 00; do
		printf '%b' "\\x$byte"
		sleep 0.01
	done | lcdctl show --encoding utf-16
	expect_rows a/ä
}

controls_in_a_file_stay_harmless() {
	preview 16 2
	_show '\e[32mok\e[0m\t\e[Ld\nnull\x00\fbyteߥ'
	expect_rows 'ok ?[Ld/null??byte?'
}

long_lines_are_cut_or_wrapped() {
	preview 8 4
	_show 'one two three\n\nabcdefghijk\nlast\nmore'
	expect_rows 'one two//abcdefgh/last'
	_show 'one four three\nabcdefghijk\nlast' --wrap
	expect_rows 'one four/three/abcdefgh/ijk'
	_show "$(printf %09000d 0)\nnext"
	expect_rows '00000000/next//'
	_show ''
	expect_rows ///
}

show_keeps_to_its_rows() {
	preview 8 4
	seq 0 3 | lcdctl show
	printf 'a\nb\nc\n' | lcdctl show --rows 1-2 --align right -
	expect_rows '0/       a/       b/3'
	yes | lcdctl show --rows 3
	expect_rows '0/       a/       b/y'
	expect_error 2 'from 2 to 3' show --rows 2-1
	expect_error 2 'from 0 to 3' show --rows 4
}

tail_keeps_up_with_a_pipe() {
	preview 8 2
	set -o pipefail
	seq 2000 | lcdctl show --tail
	expect_rows 1999/2000
	feed lcdctl show --tail
	echo a >&3
	await_display a/
	printf 'b\r\nc\r\nunfinished' >&3
	await_display b/c
	end_feed
	expect_rows c/unfinish
}

the_first_lines_of_a_slow_pipe_show_as_they_come() {
	preview 8 4
	seq 4 | lcdctl show
	feed lcdctl show
	echo a >&3
	await_display a/2/3/4
	echo b >&3
	await_display a/b/3/4
	end_feed
	expect_rows a/b//
}

tail_shows_the_start_of_huge_lines() {
	local size ending

	preview 8 4
	for size in 16378 16379 16380 300000; do
		for ending in '' '\r\n'; do
			printf "lost\r\na\r\nb%0${size}d\r\nc\r\nlast%0${size}d$ending" 0 0 >file
			lcdctl show /dev/null
			lcdctl show --tail file
			expect_rows a/b0000000/c/last0000
		done
	done
	iconv -f utf-8 -t utf-16 file >wide
	lcdctl show --tail --align right --encoding utf-16 wide
	expect_rows '       a/b0000000/       c/last0000'
	printf 'only%0300000d' 0 >file
	lcdctl show --tail file
	expect_rows only0000///
}

tail_leaves_out_what_was_read_before_it() {
	preview 8 4
	seq 3 >file
	{
		read -r
		lcdctl show --tail
	} <file
	expect_rows 2/3//
}

tail_does_not_read_all_of_a_long_file() {
	preview 8 2
	printf no >file
	truncate -s 100G file
	printf '\na\r\nä\r' >>file
	timeout 5 lcdctl show --tail file
	expect_rows a/ä
}

an_unreadable_file_changes_nothing() {
	preview 8 1
	lcdctl row 0 kept
	expect_error 1 'cannot open missing: No such file' show missing
	expect_error 1 'Is a directory' show .
	expect_rows kept
}

tap_all
