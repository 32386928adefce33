#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The tutorial, the recipes for the preview and the README's figures, as they are printed.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

the_preview_gives_the_printed_picture() {
	expect_eq "$(recipe text.md '│Hello')" "$(run_recipe text.md "'Hello\\n")"
	expect_in '│Hello           │' "$(run_recipe text.md '-- lcdctl')"
}

the_tutorial_writes_text() {
	expect_eq "$(recipe text.md '│Hello')" \
		"$(eval "$(recipe tutorial.md printf | sed 's,> /dev/lcd,| lcdctl preview --size 16x2,')")"
	preview 16 2
	run_recipe tutorial.md 'lcdctl bar'
	expect_rows 'A text that is too long for its row moves/Disk ██████▋'
}

the_tutorial_ends_with_a_status_display() {
	run_recipe tutorial.md '{host}'
	expect_status 0 run_recipe tutorial.md --layout
	expect_eq 2 "$(grep -c ┌ <<<"$output")"
	expect_in '│CPU ' "$output"
	expect_in '│Disk ' "$output"

	sudo() { "${@/#\/etc/$PWD}"; }
	systemctl() { [[ -e $TEXTLCD_MANUAL/../tools/lcdctl/${*: -1}.service ]]; }
	eval "$(recipe tutorial.md systemctl)"
	cmp my.layout textlcd/status.layout
	expect_in /etc/textlcd/status.layout "$(lcdctl status --help)"
}

the_readmes_speeds_are_those_measured() {
	local line count=0

	while read -r line; do
		grep -E "$line" "$TEXTLCD_MANUAL/performance.md"
		count=$((count + 1))
	done < <(sed -En 's/.* (\S+) ms, (\S+) faster . (\S+) less . (\S+) faster.*/ \1 .\2.*\3.*\4/p' \
		"$TEXTLCD_MANUAL/../README.md")
	expect_eq 3 "$count"
}

tap_all
