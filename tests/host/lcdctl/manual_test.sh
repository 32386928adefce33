#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The tutorial, and the manual's recipes for the preview, as they are printed.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

a_pipe_gives_the_printed_picture() {
	expect_eq "$(recipe text.md '│Hello')" "$(run_recipe text.md "'Hello\\n")"
}

the_tutorials_layout_has_two_pages() {
	run_recipe tutorial.md '{host}'
	expect_status 0 run_recipe tutorial.md --layout
	expect_eq 2 "$(grep -c ┌ <<<"$output")"
	expect_in '│CPU ' "$output"
	expect_in '│Disk ' "$output"
}

tap_all
