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

	preview "$1" "$2"
	while IFS= read -r row; do
		tr / '\n' <<<"${row% => *}" | lcdctl status --once --layout -
		expect_rows "$(printf %b "${row##* => }")"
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

	preview 16 2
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
		{bar:big:cpu}			can have one of bar
		{round:1:bar:cpu}		and that comes first
		{round:cpu}			needs from 0 to 9 digits
		{round:1.5:cpu}			needs from 0 to 9 digits
		{round:1}			needs from 0 to 9 digits
		{round:1:round:2:cpu}		rounds twice
		{round:1:host}			has no number
		{divide:2:time}			has no number
		{round:1:uptime}		divide it first
		{divide:0:cpu}			needs a number but 0
		{fahrenheit:cpu}		is not a temperature
		{fahrenheit:fahrenheit:file:a}	in °F already
		{if:fahrenheit:file:a>20°C}	compares °F with °C
		{bar:5..5:cpu}			from low to high
		{bar:a..5:cpu}			from low to high
		{bar:0..2G:cpu}			in its own unit
		{bar:0..2G:temperature}		in its own unit
		{big:0..5:cpu}			only bar: and spark:
		{lines:cpu}			has only one line
		{lines:follow:cat}		has only one line
		{spark:lines:file:a}		lines have no past
		{follow}			needs an argument
		{urgent:red}			six hex digits
		{urgent} Fire			alone on its line
		{urgent}\na\n{urgent}		:3: {urgent} is the second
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
	expect_rows kept/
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

	preview 16 1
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
	preview 20 4
	echo '$(touch ran) `touch ran`' >value
	_draw "{run:5:printf 'a b\\nc' | awk '{ print \$2 \\}'}|{run:5:exit 3}|{run:5:true}." \
		'{run:5:echo {file:value\}}' '{run:5:cat value}' '{run:5:printf "\033[Ld"; cat}'
	expect_rows 'b        --        ./{file:value}/$(touch ran) `touch ran`/?[Ld'
	[[ ! -e ran ]]
	_draw '{if:run:5:echo 7 2>/dev/null} a' '{if:run:5:echo 7 2>&1>5} b' \
		'{if:run:5:test 1 = 2 && echo y} c' '{if:run:5:echo --x=1;} d' '{run:5:yes}'
	expect_rows a/b/d/y
}

# The left of each row is a layout as it is stored, and the right what it shows.
braces_in_a_command_pair_and_stored_ones_keep_their_sense() {
	local row

	preview 20 1
	while IFS= read -r row; do
		_draw "${row% => *}"
		expect_rows "${row##* => }"
	done <<-'END'
		{run:5:echo a b | awk '{ print $2 }'} {run:5:echo '{{.Names}}'} => b {{.Names}}
		{run:5:x=1; { echo ${x}; }} {round:1:run:5:awk "BEGIN { print 2 }"} => 1 2.0
		{follow:echo "$(echo 'a"b' | awk -F'"' '{ print $2 }')"} => b
		{if:run:5:awk 'BEGIN { print 7 }'>5} {if:follow:echo 1 2>/dev/null} yes => yes
		{run:5:echo a b | awk '{ print $1 \}'} } => a }
		{run:5:x=1; echo ${x\}}} => 1}
		{run:5:echo '{'} {run:5:echo '\}'} } => { } }
		{run:5:echo \} { .}{file:none}} => } { .--}
		{run:5:echo {} {run:5:echo \}} => { }
		\{{run:5:echo \{}} => {{}
		{run:5:echo a # it's} it's} => a it's}
		{file:a{b}} => --}
	END
}

# Each row has a value, a field with words, and what that shows.
words_work_on_the_reading() {
	local value field shown

	preview 10 1
	while IFS=$'\t' read -r value field shown; do
		echo "$value" >v
		_draw "$field"
		look
		expect_eq "$field of $value: $shown" "$field of $value: $screen"
	done <<-'END'
		21625	{round:1:temperature:v}			21.6°C
		21250	{round:1:temperature:v}			21.3°C
		-40	{round:1:temperature:v}			0.0°C
		21625	{fahrenheit:temperature:v}		71°F
		21625	{round:1:fahrenheit:temperature:v}	70.9°F
		21625	{fahrenheit:round:1:temperature:v}	70.9°F
		-400	{fahrenheit:divide:10:file:v}		-40°F
		70°F	{fahrenheit:file:v}			--
		4123000	{divide:1000000:file:v}V		4.123V
		4100000	{divide:1000:divide:1000:file:v}	4.1
		3000	{divide:100:file:v}			30
		4125000	{round:2:divide:1000000:file:v}		4.13
		21,65 C	{round:1:file:v}			21.7 C
		1.26M	{round:1:file:v}			1.3M
		0 GB	{round: 1: file:v}			0.0 GB
		broken	{round:1:file:v}			--
		1500	{bar:0..3000:file:v}			█████
		21400	{bar:21..23:temperature:v}		██
		1 GB	{bar:0..2G:file:v}			█████
		2500	{bar:0..5:divide:1000:file:v}		█████
		40000	{spark:-10..40:temperature:v}		█
		21400	{if:round:1:temperature:v>21.3} warm	warm
		21625	{if:fahrenheit:temperature:v>70°F} hot	hot
	END
}

a_star_is_the_first_match_until_that_goes() {
	preview 16 2
	mkdir -p hw{1,2} 'a*' a!
	echo 2 >hw2/value
	echo real >'a*/value'
	echo other >a!/value
	touch -d '-400 seconds' hw2/value
	printf '%s\n' '{file:hw*/value} {file:a*/value}' '{if:age:hw*/value>5m} {if:age:hw*/value<420} old' >layout
	start lcdctl status --layout layout
	await_display '2 real/old'
	echo 1 >hw1/value
	echo still >'a*/value'
	await_display '2 still/old'
	rm -r hw2
	await_display '1 still/'
}

lines_take_a_row_each() {
	printf '%s\n' 10 '' 95 >list
	printf 'a\r\nb\rc' >names
	: >empty
	_table 16 4 <<-'END'
		top/{lines:run:5:echo a; sleep 0.1; echo b}/end => top/a/b/end
		-{lines:file:list}|{lines:file:names} => -10            a/-              b/-95            c/
		{if:lines:file:list>50} {round:1:lines:file:list}/{file:list} => 95.0/10//
		{follow:printf '1\r2\r3'; sleep 9}/{follow:printf '1\r\n2\r\r\n'} => 2/2//
		{lines:file:empty}/{lines:run:5:true}/{lines:run:5:false}/end => --/end//
	END
	expect_status 0 lcdctl preview --plain --size 8x2 --layout - <<<'{lines:run:5:seq 1000000}'
	expect_eq "$(seq 99 | xargs) ..." "$(grep -v -- --- <<<"$output" | xargs)"
}

a_followed_command_gives_its_newest_line_and_is_started_again() {
	preview 16 2
	mkfifo feed
	printf '%s\n' '{follow:cat feed}' '{follow:seq 200000; yes | tr -d "\n"}' >layout
	start lcdctl status --layout layout
	exec 3>feed
	printf 'one\n$(touch ran)\nhal' >&3
	await_display '$(touch ran)/200000'
	printf 'f\nlast' >&3
	await_display half/200000
	exec 3>&-
	await_display last/200000
	echo again >feed
	await_display again/200000
	stop
	[[ ! -e ran ]]
}

# The daemon leaves its session and closes its files. The bystander is lcdctl's child, but no job.
a_daemon_ends_with_its_own_command_and_no_other() {
	preview 16 2
	printf '%s\n' 'for fd in /proc/$$/fd/*; do ((${fd##*/} > 99)) || eval "exec ${fd##*/}>&-"; done' \
		'trap "" TERM; echo $$ >$1; exec sleep 60' >daemon
	printf '%s\n' '{follow:setsid -f bash daemon long; sleep 0.3; echo on; exec sleep 60}' \
		'{run:60:setsid -f bash daemon short; sleep 0.5; echo done}' >layout
	start sh -c 'setsid sleep 60 & echo $! >bystander; exec lcdctl status --layout layout'
	await_display on/done
	expect_status 1 kill -0 "$(<short)"
	kill -0 "$(<long)"
	stop
	expect_status 1 kill -0 "$(<long)"
	kill "$(<bystander)"
	echo '{follow:setsid -f bash daemon long; until [ -s long ]; do :; done; kill $PPID; sleep 60}' >layout
	for command in 'status --once' preview; do
		rm long
		# shellcheck disable=SC2086 # it is two words
		expect_status 143 lcdctl $command --layout layout
		expect_status 1 kill -0 "$(<long)"
	done
}

# _expect_light ASLEEP BACKLIGHT COLOUR
_expect_light() {
	sleep 0.2
	expect_eq "$*" "$(lcdctl get asleep backlight color | xargs)"
}

an_urgent_page_comes_alone_and_borrows_the_light() {
	preview 16 2
	lcdctl set color 00ff00
	lcdctl set backlight off
	printf '%s\n' calm --- '{urgent}' '{if:file:warm} warm' --- '{if:file:fire} fire' '{urgent:FF0000}' >layout
	start lcdctl status --layout layout --dark always --page 100
	await_display calm/
	_expect_light 1 1 00ff00
	lcdctl alert Look
	_expect_light 0 1 00ff00
	lcdctl set alert ''
	echo 1 >warm
	await_display warm/
	_expect_light 0 1 00ff00
	echo 1 >fire
	await_display fire/
	_expect_light 0 1 ff0000
	expect_output $'warm\n---\nfire' lcdctl preview --plain --size 4x1 --layout layout
	rm warm fire
	await_display calm/
	_expect_light 1 1 00ff00
	echo 1 >fire
	await_display fire/
	stop
	_expect_light 0 0 00ff00
}

a_file_is_cut_between_characters() {
	local pad

	preview 16 2
	for pad in 249 250 251 252; do
		printf '°C%*s\360\237\230\200 and more\n' "$pad" . >long
		_draw '{file:long}' '{run:5:cat long}'
		printf -v line '°C%*s' "$pad" .
		expect_rows "$line/$line"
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

	preview 16 4
	mkdir -p 28-0/hwmon
	ln -s .. 28-0/hwmon/device
	while read -r shown crc milli bytes; do
		printf '%s\n' "$bytes : crc=${bytes: -2} $crc" "$bytes t=$milli" >28-0/w1_slave
		head -n 1 28-0/w1_slave >half
		tee 28-0/{temperature,hwmon/temp1_input} <<<"$milli"
		_draw '{temperature:'{28-0/{w1_slave,temperature,hwmon/temp1_input},half}'}'
		expect_rows "$shown/$shown/$shown/--"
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
	preview 16 2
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
	expect_rows /
}

tap_all
