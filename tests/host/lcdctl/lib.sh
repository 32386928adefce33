# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the host's suites of lcdctl share. They have the helpers of the guest's suites,
# with a preview in place of the simulated one.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../selftests/lib/lcdctl.sh"

export LC_ALL=C.UTF-8

# preview COLUMNS ROWS [OPTION]...: a new display in LCDCTL_DEVICE, until the test ends.
preview() {
	local test=$BASHPID

	# shellcheck disable=SC2016 # for the inner shell
	read -r LCDCTL_DEVICE < <(lcdctl preview --plain --size "$1x$2" "${@:3}" -- \
		sh -c 'echo "$LCDCTL_DEVICE"; exec tail -s 0.2 --pid="$0" -f /dev/null >/dev/null' "$test" &)
	export LCDCTL_DEVICE
}

# Sets $screen to the lines of its input, without their last blanks and with a / between them.
join_rows() {
	local line

	screen=
	while IFS= read -r line; do
		screen+=/${line%"${line##*[! ]}"}
	done
	screen=${screen#/}
}

# expect_rows ROWS: the text behind any pop-up, all of a long row, and with no substitutes.
expect_rows() {
	local rows

	rows=$(lcdctl get rows)
	# shellcheck disable=SC2046 # a word for each row
	join_rows <<<"$(lcdctl get --raw $(seq -f row%g 0 $((rows - 1))) && echo .)"
	expect_eq "$1/." "$screen"
}

# For expect_display and await_display: what a user sees.
look() {
	join_rows <<<"$(lcdctl mirror --plain)"
}
