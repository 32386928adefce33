#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# lcdctl's help, and its answers to wrong use.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

every_command_has_help() {
	local command commands=()

	mapfile -t commands < <(lcdctl --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' | sort)
	expect_output "$(printf '%s\n' "${commands[@]}")" basename -s .c "$TEXTLCD_MANUAL"/../tools/lcdctl/commands/*.c
	for command in "${commands[@]}"; do
		expect_error 0 "Usage: lcdctl $command [OPTION]" "$command" --help
		expect_error 0 "Usage: lcdctl $command [OPTION]" --help-all
	done
	[[ $(lcdctl --version) =~ ^lcdctl\ [0-9]+\.[0-9]+ ]]
}

bad_usage_is_explained_and_changes_nothing() {
	preview 16 2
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
	expect_error 2 'too long for row0' set row0 "$(printf %01001d 0)"
	expect_error 2 COLUMN,ROW print --clear --at 3 x
	expect_error 2 'COLUMN must be from 0 to 15' print --clear --at 16,0 x
	expect_error 2 'options go first' show file --tail
	expect_error 2 "unexpected '1'" clear 1
	expect_error 2 'seconds from 0 to 3600' print --for 3601 x
	expect_error 2 "not '-1'" row --for -1 0 x
	expect_error 2 "not '2s'" bar --for 2s 0 1
	expect_error 2 "not '2'" row --for 1 2 x
	expect_error 2 'no room in 16 columns' row --prefix 12345678 --suffix 12345678 0 x
	expect_error 2 "such as 42 or -0.5, not '1,5'" bar 0 1,5
	expect_error 2 "not 'nan'" bar 0 nan
	expect_error 2 "not ''" bar 0 ''
	expect_error 2 'above 0' bar --max 0 0 1
	expect_error 2 "not 'inf'" spark 0 1 inf
	expect_error 2 'above --min' spark --min 1 --max 1 0 1
	expect_error 2 "standard input:3: 'x' is not a number" spark 0 <<<$'1  2 \n\n3 x'
	expect_error 2 'two rows or more' big --rows 1 1
	expect_error 2 'the last row must be from 1 to 1' big --rows 1-0 1
	expect_error 2 "needs 19 columns and $LCDCTL_DEVICE has 16" big 12345
	expect_error 2 'with --rows in it the text is too wide' big 12:34 --rows 0-1
	expect_error 2 '--save comes after the name' set backlight off --save
	expect_error 2 "backlight, which stays '1'; it takes one of: on off" set backlight dim
	expect_error 2 'one of: a00 a02 european' set rom klingon
	expect_error 2 'columns is read-only' set columns 20
	expect_error 2 "no setting 'row2'" set row2 x
	expect_error 2 "no setting '../lcd/rom'" get ../lcd/rom
	expect_error 2 "no setting 'colour'" restore colour
	expect_error 2 "unexpected 'x'" alert --clear x
	expect_error 2 'not an input device' key --keys /dev/null
	expect_error 2 'no such input device' key --keys ./missing
	expect_error 3 "no display at /dev/lcd7; 'lcdctl doctor'" -d 7 print x
	expect_error 3 'an ordinary file' -d "$TEXTLCD_MANUAL/text.md" print x
	expect_display kept/
	expect_output 1 lcdctl get backlight
}

an_option_among_the_text_is_text_with_a_hint() {
	preview 20 4
	expect_error 0 '--align is taken as text here; options go first' row 0 hi --align centre
	expect_error 0 '--cut is taken as text' row 1 hi -c
	expect_output '' lcdctl row -- 2 a --cut
	expect_output '' lcdctl row 3 '--cut it' --cute
	expect_display 'hi --align centre/hi -c/a --cut/--cut it --cute'
}

a_closed_or_full_descriptor_fails_and_never_becomes_the_display() {
	preview 20 4
	expect_status 2 sh -c 'lcdctl row 9 x 2>&-'
	expect_status 2 sh -c 'lcdctl row 9 x <&- >&- 2>&-'
	expect_status 1 sh -c 'lcdctl get rows >&-'
	expect_status 1 sh -c 'lcdctl get rows >/dev/full'
	expect_status 1 sh -c 'lcdctl show <&-'
	expect_status 0 sh -c 'lcdctl row 0 x <&- >&- 2>&-'
	expect_display x///
}

input_that_nobody_reads_gets_a_hint() {
	local case words

	preview 20 4
	date >input
	for case in '0 row 0' '0 print' '2 alert' '2 big' '2 bar 0' '2 menu' '2 set row0'; do
		read -ra words <<<"$case"
		expect_error "${words[0]}" "'lcdctl show'" "${words[@]:1}" <input
	done
	expect_error 0 "'lcdctl show'" row 0 < <(sleep 0.3 && date)
	expect_output '' lcdctl row 0 '' <input
	# cron gives its jobs an empty pipe.
	exec 3< <(:)
	wait $!
	expect_output '' lcdctl row 0 <&3
}

the_manuals_knob_and_button_are_on_free_pins() {
	local pins

	pins=$(recipe status.md rotary-encoder | grep -oP '(pin_.|gpio)=\K\d+')
	expect_status 1 grep -E "(GPIO ([0-9]+, )*|pin_[a-z]+=)(${pins//$'\n'/|})\b" \
		<(sed "/^## I2C boards/q" "$TEXTLCD_MANUAL/hardware.md")
}

tap_all
