# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the suites of lcdctl status, the boot messages and the examples share.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "${BASH_SOURCE[0]}")/lcdctl.sh"

# _run LAYOUT [OPTION...]: starts at 14:05:00, and returns in the middle of that second.
_run() {
	printf '%b\n' "$1" >layout
	set_clock '2025-01-31 14:05:00'
	start lcdctl status --layout layout "${@:2}" 2>log
	sleep 0.5
}

# _after SECONDS ROWS
_after() {
	sleep "$1"
	expect_display "$2"
}

# _recipe TEXT [PAGE]: runs that recipe of the manual.
_recipe() (
	sudo() { "$@"; }
	systemctl() { [[ -e /units/${*: -1}.service ]]; }
	eval "$(recipe "${2:-status.md}" "$1")" >/dev/null
)

# _stand_in NAME LINE...: a script in place of that program.
_stand_in() {
	mkdir -p bin
	printf '%s\n' '#!/bin/sh' "${@:2}" >"bin/$1"
	chmod +x "bin/$1"
	PATH=$PWD/bin:$PATH
}
