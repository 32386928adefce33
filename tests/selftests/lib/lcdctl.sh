# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the suites that run lcdctl, the examples and other programs share.

# shellcheck source=tests/selftests/lib/tap.sh
. "$(dirname "${BASH_SOURCE[0]}")/tap.sh"

cd "$(mktemp -d)" && chmod 755 . || exit

# Unlike the program, this starts no process. Nothing is ever written to the pipe.
exec {idle}<> <(:)
sleep() {
	read -rt "$1" -u "$idle" || true
}

# Sets $screen to the rows' ROM codes, with a / between rows. It starts no
# process, as those are what takes the time under emulation.
look() {
	local line

	screen=
	while IFS= read -r line && [[ $line == '|'* ]]; do
		line=${line:1:-1}
		screen+=/${line%"${line##*[! ]}"}
	done <"/sys/kernel/debug/textlcd-sim/panel${1:-0}"
	screen=${screen#/}
}

# expect_display ROWS [SLOT]
expect_display() {
	look "${2:-0}"
	expect_eq "$1" "$screen"
}

# await_display ROWS: the same, for what a program in the background is about to show.
await_display() {
	local tries

	for ((tries = 0; tries < 200; tries++)); do
		look
		[[ $screen != "$1" ]] || return 0
		sleep 0.05
	done
	expect_eq "$1" "$screen"
}

# expect_screen ROW...: each without trailing blanks, and \xdf for a code. The rest are blank.
expect_screen() {
	expect_eq "$(printf '%s\n' "$@")" "$(panel rows)"
}

# await_screen ROW...: within 10 s. Each ROW is a pattern, for clocks and the like.
await_screen() {
	local want try

	want=$(printf '%s\n' "$@")
	for ((try = 0; try < 50; try++)); do
		# shellcheck disable=SC2053 # it is meant as a pattern
		[[ $(panel rows) != $want ]] || return 0
		sleep 0.2
	done
	fail "expected" "$want" "but saw" "$(panel rows)"
}

# expect_drawing ROW...: all rows, with block elements recognised by their pixels.
# <3> is the end of a bar, three pixels wide.
expect_drawing() {
	local -A blocks=(
		[1f1f1f1f00000000]=▀ [000000000000001f]=▁ [0000000000001f1f]=▂
		[00000000001f1f1f]=▃ [000000001f1f1f1f]=▄ [0000001f1f1f1f1f]=▅
		[00001f1f1f1f1f1f]=▆ [001f1f1f1f1f1f1f]=▇ [1f1f1f1f1f1f1f1f]=█
		[1010101010101010]='<1>' [1818181818181818]='<2>' [1c1c1c1c1c1c1c1c]='<3>'
		[1e1e1e1e1e1e1e1e]='<4>'
	)
	local IFS=/ seen line row=0 code before pixels

	look
	seen=$screen
	while IFS= read -r -d / line; do
		for code in '\x0'{8,9,a,b,c,d,e,f}; do
			[[ $line == *"$code"* && $seen == *"$code"* ]] || continue
			before=${line%%"$code"*}
			before=${before//\\x??/.}
			pixels=$(panel pixels ${#before} "$row")
			seen=${seen//"$code"/${blocks[$pixels]:-<$pixels>}}
		done
		row=$((row + 1))
	done <<<"$screen/"
	seen=${seen//'\xff'/█}
	expect_eq "$*" "${seen//'\xa5'/·}"
}

# expect_error STATUS PART-OF-MESSAGE ARGUMENT...
expect_error() {
	expect_status "$1" lcdctl "${@:3}"
	expect_in "$2" "$output"
}

expect_not_in() {
	[[ $2 != *"$1"* ]] || fail "did not expect '$1'" "in '$2'"
}

# start COMMAND...: runs it in a process group, $job, until stop or the end of the test.
start() {
	set -m
	"$@" &
	job=$!
	set +m
	started+=("$job")
	trap '{ kill -KILL -- "${started[@]/#/-}"; wait "${started[@]}"; } 2>/dev/null || true' EXIT
}

# Leaves the exit status in $job_status.
stop() {
	job_status=0
	kill -- -"$job"
	# shellcheck disable=SC2034 # for the suites
	wait "$job" || job_status=$?
}

# feed COMMAND...: starts it on a pipe that the test writes to as descriptor 3.
feed() {
	exec 3> >(exec "$@")
	fed=$!
}

# Closes that pipe, and fails if the command does.
end_feed() {
	exec 3>&-
	wait "$fed"
}

# run_recipe PAGE TEXT: as it is printed, in this shell. The tests are root already.
run_recipe() {
	eval "sudo() { \"\$@\"; }; $(recipe "$@")"
}

# become GID COMMAND...: replaces this shell, as nobody and in no group but that one.
become() {
	exec start-stop-daemon -S -p /none -c "65534:$1" -x "/bin/$2" -- "${@:3}"
}

as_user() (
	become "$@"
)

# replace PATH TEXT: what a file of /proc holds until restore PATH.
replace() {
	local file

	file=$(mktemp)
	printf '%b' "$2" >"$file"
	mount --bind "$file" "$1"
}

restore() {
	umount "$@"
}

# For suites that overwrite what a real machine boots from.
only_in_the_rig() {
	[[ ! -e /etc/job ]] || return 0
	echo 'Bail out! This suite rewrites /etc and /boot, so it runs only in tests/support/rig.'
	exit 1
}

set_clock() {
	date -u -s "$1" >/dev/null
}
