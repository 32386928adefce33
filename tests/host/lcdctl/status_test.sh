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

# _table COLUMNS ROWS: each line of the input is LAYOUT => DISPLAY, with a / between their lines.
_table() {
	local row

	fake_display "$1" "$2"
	while IFS= read -r row; do
		tr / '\n' <<<"${row% => *}" | lcdctl status --once --layout -
		expect_display "$(printf %b "${row##* => }")"
	done
}

items_are_spread_and_flow_on() {
	echo ' 7 ' >padded
	_table 16 4 <<-'END'
		# comment//a | b | c/| right/| mid |/\#\|\{ } => a      b       c/           right/      mid/#|{ }
		1234567 | 12345678/12345678 | 12345678/|/hidden => 1234567 12345678/12345678/12345678/
		| 1234567890123456 |/| 1234567 | 12345678/a||123456789012|b/---/hidden => 1234567890123456/1234567 12345678/a 123456789012 b/
		{file:padded}|{file:padded}/<{file:padded}> => 7              7/< 7 >//
		{if:file:none} a/---/{if:file:none} b/---/c/---/d => c///
		{if:file:none} a => ///
	END
	expect_output $'c       \n---\nd       ' lcdctl preview --plain --size 8x1 --layout <(printf '%s\n' c --- '{if:file:none} x' --- d)
}

the_default_layout_fits_the_smallest_display() {
	lcdctl status --print-layout >layout
	expect_status 0 lcdctl preview --plain --size 8x1 --layout layout
	[[ $output == *"load "*---*"mem "*%*---*"disk "* ]] || fail "$output"
}

a_bad_layout_is_refused_by_its_line() {
	local layout message

	fake_display 16 2
	lcdctl row 0 kept
	while IFS=$'\t' read -r layout message; do
		expect_error 2 "$message" status --once --layout <(printf '%b\n' "$layout")
	done <<-'END'
		{run:1:touch ran}\n{hots}	:2: {hots} is not a field
		{run:5:echo \\}			:1: a { is not closed
		\260C				:1: not UTF-8
		{load:5}			{load:5} takes nothing
		{bar:service}			needs an argument
		{bar}				needs a field
		{bar:big:cpu}			is not a field
		{cpu:bar}			is the wrong way round
		{bar:free:/mnt}			a bar needs a percentage
		{scroll:host} {scroll:date}	only one text in a line can move
		a {if:host}			must be at the start
		{if:free<10%}			compares a percentage with a size
		{if:disk:/mnt>10G}		compares a percentage with a size
		{if:disk>ninety}		needs a number such as 90
		{if:disk>}			needs a number such as 90
		{if:time>2200}			{if:time>2200} compares unlike things
		{if:time:%I:%M %p<7:00}		unlike things
		{if:date>15}			unlike things
		{if:date>12-20}			unlike things
		{if:uptime>10G}			unlike things
		{if:load>7:00}			unlike things
		||||||||			at most 8 items
		# nothing\n---			is empty
	END
	for layout in date 0:date 5: 5s:date 86401:date; do
		expect_error 2 'needs seconds from 1 to 86400' status --once --layout - <<<"{run:$layout}"
	done
	expect_error 2 ':65: a layout has at most 64' status --once --layout <(seq 65)
	expect_error 1 'cannot open missing' status -l missing
	for hours in 23:00 23-7 23:00-07:60 25:00-07:00 07:00-07:00 23:00-07:00x; do
		expect_error 2 'two different times' status --once --dark "$hours"
	done
	expect_display kept/
	[[ ! -e ran ]]
}

widgets_take_the_room_that_is_left() {
	printf '\e[32m50\e[0m\n' >half
	echo 'A title that is long' >title
	echo Hi >short
	echo 17 >n
	echo 123456 >wide
	_table 16 4 <<-'END'
		a {bar:file:half} z/{bar:file:half}|{bar:file:half} => a ██████       z/███▋    ████//
		x | {bar:file:title} | y/{spark:file:half}. => x --           y/▁              .//
		1. {scroll:file:title} 3:05/{scroll:file:short}| end => 1. \x1fA title that is long\x1f 3:05/Hi           end//
		fourteen cells {scroll:file:short} and more => fourteen cells Hi and more///
		{scroll:file:title}|{bar:file:half} => \x1fA title that is long\x1f ████///
		123456789012 | {bar:file:half}/12345678901234 {bar:file:half} => 123456789012/████████/12345678901234 ▋/
		{big:file:n} => ▄█  ▀▀█/ █    █/ █    █/▄█▄   █
		| {big:file:n} |/below =>     ▄█  ▀▀█/     █    █/    ▀▀▀   ▀/below
		above/T {big:file:n} C | z/below => above/  ▀█  ▀▀█/T ▄█▄   █ C    z/below
		a/b/c/{big:file:n} => a/b/c/
		{big:file:wide}/next => 123456/next//
	END
	_table 16 1 <<<'{big:file:n} => 17'
}

# Each row has a value, the conditions that hold for it, and those that do not.
conditions_compare_numbers_sizes_times_and_words() {
	local value true false

	fake_display 16 1
	while IFS=$'\t' read -r value true false; do
		printf '%b\n' "$value" >value
		_draw "{if:file:value${false//;/$'} wrong\n{if:file:value'}} wrong" \
			"{if:file:value${true//;/'}{if:file:value'}} right"
		look
		expect_eq "$value: right" "$value: $screen"
	done <<-'END'
		91%		>90; >= 91%;<=91		>91;<91;!=91
		0		;<10;=0.0;!=90			==8;>=1
		-6°C		<0;<=-6°C			>-5.5
		21,5 C		>21;=21.5			<21,2
		1.2M		>900K;<1G;>1000000		>2M
		20 GB		>900M;=20G;<50			<10G
		1,5 tb free	>900 GB;<2TiB			<1T
		20 Tasks	<1K				>1K
		15:04		>7:00;=15:04:00;<22:00		<7:00;>5
		2026-03-07	<2026-10-1;=2026-3-7		<2026-3-1;>12-24
		\e[1;31m42\e[0m	>41				>42
		not ok \r	!=ok;=not ok			=ok;<5
		\x20		=				;<5
	END
	_table 16 4 <<<'{if:file:none} a/{if:file:none<5} b/{if:file:none=--} c/{if:address:none} d/{if:host} {if:file:none} e/{if:host} {if:date} f => c/f//'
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
	printf '\357\273\277Café \260C\r\nmore' >value
	printf '\357\273\27785000 \r\n' >temperature
	_table 16 2 <<<'{file:value}/{temperature:temperature} {temperature:value} => Café ?C/85°C --'
}

a_pipe_is_refused_and_its_writer_lives() {
	mkfifo pipe
	echo value >pipe &
	expect_error 2 '{file:pipe} is a named pipe' preview --layout - <<<'{file:pipe}'
	expect_error 2 'is a named pipe' preview --layout - <<<'{bar:temperature:pipe}'
	expect_eq value "$(timeout 5 cat pipe)"
	wait $!
}

a_one_wire_sensor_is_believed_if_its_conversion_worked() {
	local shown crc milli bytes

	fake_display 16 4
	mkdir -p 28-0/hwmon
	ln -s .. 28-0/hwmon/device
	while read -r shown crc milli bytes; do
		printf '%s\n' "$bytes : crc=${bytes: -2} $crc" "$bytes t=$milli" >28-0/w1_slave
		head -n 1 28-0/w1_slave >half
		tee 28-0/{temperature,hwmon/temp1_input} <<<"$milli"
		_draw '{temperature:'{28-0/{w1_slave,temperature,hwmon/temp1_input},half}'}'
		expect_display "$shown/$shown/$shown/--"
	done <<-'END'
		-10°C	YES	-10125	5e ff 4b 46 7f ff 02 10 b6
		--	NO	-10125	5e ff 4b 46 7f ff 02 10 1c
		--	YES	0	00 00 00 00 00 00 00 00 00
		--	YES	85000	50 05 4b 46 7f ff 0c 10 1c
		85°C	YES	85000	50 05 4b 46 7f ff 10 10 bd
		--	YES	127937	ff 07 4b 46 7f ff 01 10 2f
	END
}

a_single_drawing_waits_for_a_slow_sensor_and_names_a_missing_disk() {
	mkdir slow
	echo 21000 >slow/sensor
	expect_error 0 '{disk:typo} has no value: No such file' preview --plain --layout - \
		<<<'{if:disk:typo=--} {temperature:slow/sensor}'
	expect_in 21°C "$output"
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

tap_all
