#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl's help, and its answers to wrong use.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

every_command_has_help_and_a_place_in_the_manual() {
	local command commands=() option page

	mapfile -t commands < <(lcdctl --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')
	expect_eq "$(basename -s .c "$TEXTLCD_MANUAL"/../tools/lcdctl/commands/*.c)" \
		"$(printf '%s\n' "${commands[@]}" | sort)"
	page=$(sed 's/\\-/-/g' "$TEXTLCD_MANUAL"/../tools/lcdctl/*.1)
	for command in "${commands[@]}"; do
		expect_status 0 lcdctl "$command" --help
		expect_in "Usage: lcdctl $command [OPTION]" "$output"
		while read -r option; do
			[[ $page == *"$option"* ]] || fail "no manual page has $command $option"
		done < <(sed -n 's/^  -., \(--[a-z-]*\).*/\1/p' <<<"$output")
	done
	[[ $(lcdctl --version) =~ ^lcdctl\ [0-9]+\.[0-9]+ ]]
}

bad_usage_is_explained_and_changes_nothing() {
	fake_display 16 2
	lcdctl row 0 kept
	expect_error 2 'COMMAND is missing'
	expect_error 2 "unknown command 'paint'" paint
	expect_error 2 "Try 'lcdctl row --help'" row --bold 0 x
	expect_error 2 "'--align' needs a value" row --align
	expect_error 2 'left, centre or right' row --align top 0 x
	expect_error 2 "ROW must be from 0 to 1, not '2'" row 2 x
	expect_error 2 "not '-1'" row -1 x
	expect_error 2 "not 'Hello'" row Hello
	expect_error 2 'at most 1000 characters' row 0 "$(printf %01001d 0)"
	expect_error 2 'at most 1000 characters' print "$(printf %01001d 0)"
	expect_error 2 COLUMN,ROW print --clear --at 3 x
	expect_error 2 'COLUMN must be from 0 to 15' print --clear --at 16,0 x
	expect_error 2 'options go first' show file --tail
	expect_error 2 "unexpected '1'" clear 1
	expect_error 2 'seconds from 0 to 3600' print --for 3601 x
	expect_error 2 "not '-1'" row --for -1 0 x
	expect_error 2 "not '2s'" bar --for 2s 0 1
	expect_error 2 "not '2'" row --for 1 2 x
	expect_error 2 'no room in 16 columns' row --prefix 12345678 --suffix 12345678 0 x
	expect_error 2 'TEXT is missing' alert
	expect_error 2 "unexpected 'x'" alert --clear x
	expect_error 2 'ITEM is missing' menu
	expect_error 2 'has no keys of its own; name an input device with --keys' menu a
	expect_error 2 'not an input device' key --keys /dev/null
	expect_error 2 'no such input device' key --keys ./missing
	expect_display kept/
	expect_eq '' "$(<"$FAKE_DISPLAY/device")"
}

an_option_among_the_text_is_text_with_a_hint() {
	fake_display 20 4
	expect_error 0 '--align is taken as text here; options go first' row 0 hi --align centre
	expect_error 0 '--cut is taken as text' row 1 hi -c
	expect_error 2 'with --rows in it the text is too wide' big 12:34 --rows 0-1
	expect_error 2 '--save comes after the name' set backlight off --save
	expect_eq '' "$(lcdctl row -- 2 a --cut 2>&1)$(lcdctl row 3 '--cut it' --cute 2>&1)"
	expect_display 'hi --align centre/hi -c/a --cut/--cut it --cute'
	expect_eq 1 "$(lcdctl get backlight)"
}

lost_output_is_a_failure() {
	fake_display 20 4
	expect_status 1 sh -c 'lcdctl get rows >/dev/full'
	expect_in 'cannot write to standard output' "$output"
}

a_closed_descriptor_never_becomes_the_display() {
	fake_display 20 4
	expect_status 2 sh -c 'lcdctl row 9 x 2>&-'
	expect_status 2 sh -c 'lcdctl row 9 x <&- >&- 2>&-'
	expect_status 1 sh -c 'lcdctl get rows >&-'
	expect_status 1 sh -c 'lcdctl show <&-'
	expect_status 0 sh -c 'lcdctl row 0 x <&- >&- 2>&-'
	expect_eq '' "$(<"$FAKE_DISPLAY/device")"
	expect_display x///
}

input_that_nobody_reads_gets_a_hint() {
	local status command

	fake_display 20 4
	date >input
	while read -r status command; do
		# shellcheck disable=SC2086 # the command's words
		expect_error "$status" "'lcdctl show'" $command <input
	done <<-END
		0 row 0
		0 print
		2 alert
		2 big
		2 bar 0
		2 menu
		2 set row0
	END
	expect_error 0 "'lcdctl show'" row 0 < <(sleep 0.3; date)
	# cron gives its jobs an empty pipe.
	exec 3< <(:)
	wait $!
	expect_output '' lcdctl row 0 <&3
	expect_output '' lcdctl row 0 </dev/null
	expect_output '' lcdctl row 0 '' <input
}

the_manuals_knob_and_button_are_on_free_pins() {
	local pin pins

	pins=$(recipe keys.md rotary-encoder | grep -oP '(pin_.|gpio)=\K\d+')
	for pin in $pins; do
		expect_status 1 grep -E "GPIO ([0-9]+, )*$pin\b|pin_[a-z]+=$pin\b" "$TEXTLCD_MANUAL/wiring.md"
	done
}

no_right_to_write_gets_advice() {
	local command

	fake_display 16 2
	echo >"$FAKE_DISPLAY/lcd/alert"
	echo '#####' >picture
	chmod a-w "$FAKE_DISPLAY"/lcd/*
	for command in 'row 0 hi' 'bar 0 1' 'spark 0 1' 'big 1' 'show picture' 'glyph 0 picture' \
		'alert hi' 'set backlight off'; do
		# shellcheck disable=SC2086 # the command's words
		expect_error 4 "no permission to use $FAKE_DISPLAY/lcd/" $command
		expect_in group "$output"
	done
	chmod a-w "$FAKE_DISPLAY/device"
	expect_error 4 'no permission to use /dev/lcd' print hi
}

a_driver_from_before_an_upgrade_gets_nothing_that_it_would_print() {
	fake_display 8 1
	expect_error 1 'too old for this; restart' print --for 1 x
	expect_error 1 'too old for this; restart' alert x
	expect_error 1 'too old for this; restart' row --prefix a 0 123456789
	expect_display ''
	expect_eq '' "$(<"$FAKE_DISPLAY/device")"
	echo 'a screen' >"$FAKE_DISPLAY/device"
	expect_eq 'a screen' "$(lcdctl mirror --plain)"
}

tap_test \
	every_command_has_help_and_a_place_in_the_manual \
	bad_usage_is_explained_and_changes_nothing \
	an_option_among_the_text_is_text_with_a_hint \
	lost_output_is_a_failure \
	a_closed_descriptor_never_becomes_the_display \
	input_that_nobody_reads_gets_a_hint \
	the_manuals_knob_and_button_are_on_free_pins \
	no_right_to_write_gets_advice \
	a_driver_from_before_an_upgrade_gets_nothing_that_it_would_print
tap_done
