#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The layouts of lcdctl status. What takes time, or needs the kernel, is in the guest's suite.
# shellcheck disable=SC2016 # the layouts hold commands

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

# _draw LINE...: the first page of this layout.
_draw() {
	printf '%s\n' "$@" >layout
	lcdctl status --once --layout layout
}

# _refused PART-OF-MESSAGE LAYOUT
_refused() {
	expect_error 2 "$1" status --once --layout - <<<"$2"
}

items_are_spread_and_flow_on() {
	fake_display 16 4
	_draw '# comment' '' 'a | b | c' '| right' '| mid |' '\#\|\{ }'
	expect_display 'a      b       c/           right/      mid/#|{ }'
	_draw '1234567 | 12345678' '12345678 | 12345678' '|' hidden
	expect_display '1234567 12345678/12345678/12345678/'
	_draw '| 1234567890123456 |' '| 1234567 | 12345678' 'a||123456789012|b' --- hidden
	expect_display '1234567890123456/1234567 12345678/a 123456789012 b/'
	echo ' 7 ' >padded
	_draw '{file:padded}|{file:padded}' '<{file:padded}>'
	expect_display '7              7/< 7 >//'
}

a_bad_layout_is_refused_by_its_line() {
	fake_display 16 2
	lcdctl row 0 kept
	_refused 'input:2: {hots} is not a field' $'{run:1:touch ran}\n{hots}'
	_refused ':1: a { is not closed' '{host'
	_refused ':1: a { is not closed' '{run:5:echo \}'
	_refused '{load:5} takes nothing' '{load:5}'
	_refused '{file} needs an argument' '{file}'
	_refused '{bar:service} needs an argument' '{bar:service}'
	_refused '{bar} needs a field' '{bar}'
	_refused '{bar:big:cpu} is not a field' '{bar:big:cpu}'
	_refused '{cpu:bar} is the wrong way round' '{cpu:bar}'
	_refused 'a bar needs a percentage' '{bar:free:/mnt}'
	_refused 'compares a size with a percentage' '{if:free<10%}'
	_refused 'compares a percentage with a size' '{if:disk:/mnt>10G}'
	_refused 'only one text in a line can move' '{scroll:host} {scroll:date}'
	_refused 'must be at the start' 'a {if:host}'
	_refused 'needs a number such as 90' '{if:disk>ninety}'
	_refused 'needs a number such as 90' '{if:disk>}'
	for condition in 'time>2200' 'time>2026-3-1' 'time:%I:%M %p<7:00' 'date>15' 'date>12-20' \
		'date:%d.%m.%Y<2026-3-1' 'uptime>10G' 'load>7:00'; do
		_refused "{if:$condition} compares unlike things" "{if:$condition}"
	done
	for run in date 0:date 5: 5s:date 86401:date; do
		_refused 'needs seconds from 1 to 86400 and a command' "{run:$run}"
	done
	_refused 'at most 8 items' '||||||||'
	_refused ':65: a layout has at most 64' "$(seq 65)"
	_refused 'is empty' '# nothing'
	_refused 'is empty' ---
	expect_error 1 'cannot open missing' status -l missing
	for hours in 23:00 23-7 23:00-07:60 25:00-07:00 07:00-07:00 23:00-07:00x; do
		expect_error 2 'two different times' status --dark "$hours"
	done
	expect_display kept/
	[[ ! -e ran ]]
}

widgets_take_the_room_that_is_left() {
	fake_display 16 4
	echo 50 >half
	echo 'A title that is long' >title
	echo Hi >short
	_draw 'a {bar:file:half} z' '{bar:file:half}|{bar:file:half}' 'x | {bar:file:title} | y' \
		'{spark:file:half}.'
	expect_display 'a ██████       z/███▋    ████/x --           y/▁              .'
	_draw '1. {scroll:file:title} 3:05' '{scroll:file:short}| end' \
		'fourteen cells {scroll:file:short} and more' '{scroll:file:title}|{bar:file:half}'
	expect_display $'1. \x1fA title that is long\x1f 3:05/Hi           end/fourteen cells Hi and more/\x1fA title that is long\x1f ████'
	printf '\e[32m50\e[0m\n' >half
	_draw '123456789012 | {bar:file:half}' '12345678901234 {bar:file:half}'
	expect_display '123456789012/████████/12345678901234 ▋/'
}

big_digits_take_the_rows_that_are_left() {
	echo 17 >n
	echo 123456 >wide
	fake_display 16 4
	_draw '{big:file:n}'
	expect_display '▄█  ▀▀█/ █    █/ █    █/▄█▄   █'
	_draw '| {big:file:n} |' below
	expect_display '    ▄█  ▀▀█/     █    █/    ▀▀▀   ▀/below'
	_draw above 'T {big:file:n} C | z' below
	expect_display 'above/  ▀█  ▀▀█/T ▄█▄   █ C    z/below'
	_draw a b c '{big:file:n}'
	expect_display a/b/c/
	_draw '{big:file:wide}' next
	expect_display 123456/next//
	fake_display 16 1
	_draw '{big:file:n}'
	expect_display 17
}

# _holds VALUE CONDITION...: prints the numbers, from 0, of those that hold for that value.
_holds() {
	local condition lines=()

	printf '%b\n' "$1" >value
	for condition in "${@:2}"; do
		lines+=("{if:file:value$condition} ${#lines[@]}")
	done
	_draw "${lines[@]}"
	look
	echo "${screen//\//}"
}

conditions_compare_numbers_sizes_times_and_words() {
	fake_display 16 4
	expect_eq 03 "$(_holds 91% '>90' '>91' '<91' ' >= 91%')"
	expect_eq 012 "$(_holds 9 '<10' '=9.0' '!=90' '==8')"
	expect_eq 01 "$(_holds -6°C '<0' '<=-6°C' '>-5.5')"
	expect_eq 02 "$(_holds '21,5 C' '>21' '<21,2' '=21.5')"
	expect_eq 012 "$(_holds 1.2M '>900K' '<1G' '>1000000' '>2M')"
	expect_eq 0 "$(_holds 22:05 '>22:00' '<07:00' '>5')"
	expect_eq 12 "$(_holds 15:04 '<7:00' '>7:00' '=15:04:00')"
	expect_eq 12 "$(_holds 2026-03-07 '<2026-3-1' '<2026-10-1' '=2026-3-7' '>12-24')"
	expect_eq 123 "$(_holds '20 GB' '<10G' '>900M' '=20G' '<50')"
	expect_eq 01 "$(_holds '1,5 tb free' '>900 GB' '<2TiB' '<1T')"
	expect_eq 0 "$(_holds '20 Tasks' '<1K' '>1K')"
	expect_eq 0 "$(_holds '\e[1;31m42\e[0m' '>41' '>42')"
	expect_eq 03 "$(_holds 'not ok \r' '!=ok' '=ok' '<5' '=not ok')"
	expect_eq 1 "$(_holds ' ' '' '=' '<5')"
	expect_eq 0 "$(_holds 0 '')"
	_draw '{if:file:none} a' '{if:file:none<5} b' '{if:file:none=--} c' '{if:address:none} d' \
		'{if:host} {if:file:none} e' '{if:host} {if:date} f'
	expect_display c/f//
}

a_page_with_no_line_is_skipped() {
	fake_display 8 2
	_draw '{if:file:none} a' --- '{if:file:none} b' --- c --- d
	expect_display c/
	expect_eq c/---/d/ "$(lcdctl preview --plain --size 8x1 --layout layout | tr -d ' ' | tr '\n' /)"
	_draw '{if:file:none} a'
	expect_display /
}

a_command_is_the_authors_text_alone() {
	fake_display 20 4
	echo '$(touch ran) `touch ran`' >value
	_draw "{run:5:printf 'a b\\nc' | awk '{ print \$2 \\}'}|{run:5:exit 3}|{run:5:true}." \
		'{run:5:echo {file:value\}}' '{run:5:cat value}' '{run:5:printf "\033[Ld"; cat}'
	expect_display 'b        --        ./{file:value}/$(touch ran) `touch ran`/?[Ld'
	[[ ! -e ran ]]
	_draw '{if:run:5:echo 7 2>/dev/null} a' '{if:run:5:echo 7 2>&1>5} b' \
		'{if:run:5:test 1 = 2 && echo y} c' '{if:run:5:echo --x=1;} d' '{run:5:yes}'
	expect_display a/b/d/y
}

a_file_is_cut_between_characters() {
	local pad

	fake_display 16 2
	for pad in 249 250 251 252; do
		printf '°C%*s\360\237\230\200 and more\n' "$pad" . >long
		_draw '{file:long}' '{run:5:cat long}'
		printf -v line '°C%*s' "$pad" .
		expect_display "$line/$line"
	done
}

a_bad_byte_in_a_value_is_a_question_mark() {
	fake_display 16 2
	printf '\357\273\277Café \260C\r\nmore' >value
	printf '\357\273\27721500\r\n' >sensor
	_draw '{file:value}' '{temperature:sensor}'
	expect_display 'Café ?C/22°C'
}

a_pipe_is_refused_and_its_writer_lives() {
	fake_display 16 2
	mkfifo pipe
	echo value >pipe &
	_refused '{file:pipe} is a named pipe' '{file:pipe}'
	_refused 'is a named pipe' '{bar:temperature:pipe}'
	expect_eq value "$(timeout 5 cat pipe)"
	wait $!
}

a_one_wire_sensor_is_believed_if_its_crc_is_right() {
	local bytes='5e ff 4b 46 7f ff 02 10 b6' zeros='00 00 00 00 00 00 00 00 00'

	fake_display 16 4
	printf '%s\n' "$bytes : crc=b6 YES" "$bytes t=-10125" >good
	printf '%s\n' "$bytes : crc=1c NO" "$bytes t=-10125" >bad
	printf '%s\n' "$zeros : crc=00 YES" "$zeros t=0" >shorted
	head -n 1 good >half
	_draw '{temperature:'{good,bad,shorted,half}'}'
	expect_display '-10°C/--/--/--'

	printf '%s\n' '50 05 4b 46 7f ff 0c 10 1c '{': crc=1c YES',t=85000} >reset
	printf '%s\n' '50 05 4b 46 7f ff 10 10 bd '{': crc=bd YES',t=85000} >hot
	printf '%s\n' 'ff 07 4b 46 7f ff 01 10 2f '{': crc=2f YES',t=127937} >weak
	echo 85000 >cpu
	_draw '{temperature:'{reset,hot,weak,cpu}'}'
	expect_display '--/85°C/--/85°C'

	mkdir -p 28-0/hwmon
	ln -s .. 28-0/hwmon/device
	cp reset 28-0/w1_slave
	tee temperature 28-0/{temperature,hwmon/temp1_input} <cpu
	_draw '{temperature:'{temperature,28-0/temperature,28-0/hwmon/temp1_input}'}'
	expect_display '85°C/--/--/'
}

a_disk_that_does_not_exist_is_named() {
	expect_error 0 '{disk:typo} has no value: No such file' preview --layout - <<<'{if:disk:typo>90} full'
}

a_slow_sensor_is_waited_for_by_a_single_drawing() {
	fake_display 16 2
	mkdir slow
	echo 21000 >slow/sensor
	_draw '{temperature:slow/sensor}'
	expect_display 21°C/
}

a_dead_mount_holds_nothing_up() {
	fake_display 16 2
	mkdir mount
	echo old >mount/value
	echo 1 >value
	printf '%s\n' '{file:mount/value}' '{if:disk:mount/}{if:free:mount/} disk' '{file:value}' >layout
	start lcdctl status --layout layout --page 3600
	await_display old/disk
	touch dead
	await_display --/1
	echo new >mount/value
	rm dead
	await_display new/disk

	# Neither a new layout nor the end waits for it.
	touch dead
	echo '{file:mount/value} {temperature:mount/value} {file:value}' >layout
	await_display '-- -- 1/'
	stop
	expect_eq 0 "$job_status"
	expect_display /
}

tap_test \
	a_disk_that_does_not_exist_is_named \
	a_slow_sensor_is_waited_for_by_a_single_drawing \
	a_dead_mount_holds_nothing_up \
	items_are_spread_and_flow_on \
	a_bad_layout_is_refused_by_its_line \
	widgets_take_the_room_that_is_left \
	big_digits_take_the_rows_that_are_left \
	conditions_compare_numbers_sizes_times_and_words \
	a_page_with_no_line_is_skipped \
	a_command_is_the_authors_text_alone \
	a_file_is_cut_between_characters \
	a_bad_byte_in_a_value_is_a_question_mark \
	a_pipe_is_refused_and_its_writer_lives \
	a_one_wire_sensor_is_believed_if_its_crc_is_right
tap_done
