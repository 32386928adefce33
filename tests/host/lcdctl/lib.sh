# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the host's suites of lcdctl share. They have the helpers of the guest's suites,
# with a fake display in place of the simulated one.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../selftests/lib/lcdctl.sh"

export LC_ALL=C.UTF-8

# fake_display COLUMNS ROWS: from here on lcdctl finds a /dev/lcd. What it writes there
# is in $FAKE_DISPLAY/device, and each setting is a file in $FAKE_DISPLAY/lcd. Its
# place is "wires", and /etc/textlcd is $FAKE_DISPLAY/etc.
fake_display() {
	local name row

	FAKE_DISPLAY=$(mktemp -d)
	export FAKE_DISPLAY
	umask 002
	mkdir "$FAKE_DISPLAY"/{lcd,etc,wires}
	ln -s ../wires "$FAKE_DISPLAY/lcd/device"
	: >"$FAKE_DISPLAY/device"
	for name in "columns=$1" "rows=$2" pacing=timed status=ok display=1 backlight=1 rom=a00 \
		encoding=utf-8 marquee_ms=300 marquee_pause_ms=1000 glyph{0..7}=0000000000000000; do
		echo "${name#*=}" >"$FAKE_DISPLAY/lcd/${name%=*}"
	done
	for ((row = 0; row < $2; row++)); do
		echo >"$FAKE_DISPLAY/lcd/row$row"
	done
}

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
	local file line

	if [[ ${LCDCTL_DEVICE-} ]]; then
		join_rows <<<"$(lcdctl mirror --plain)"
		return
	fi
	screen=
	for file in "$FAKE_DISPLAY"/lcd/row[0-9]; do
		IFS= read -r line <"$file" || true
		line=${line#$'\e%G'}
		screen+=/${line%"${line##*[! ]}"}
	done
	screen=${screen#/}
}
