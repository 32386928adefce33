# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# How every shell test reports, on the host and in the guest: as TAP.
#
#	echo_shows_hello() {
#		panel plug columns=16 rows=2
#		echo Hello >/dev/lcd
#		expect_row 0 Hello
#	}
#
#	check "the manual is there" test -e /manual/README.md
#	tap_all

tap_count=0
tap_failures=0
# A suite may change its folder before tap_all reads it.
[[ $0 == /* ]] && tap_suite=$0 || tap_suite=$PWD/$0

fail() {
	printf '%s\n' "$@"
	exit 1
}

# expect_eq EXPECTED SEEN
expect_eq() {
	[[ $1 == "$2" ]] || fail "expected '$1'" " but saw '$2'"
}

# expect_in PART WHOLE
expect_in() {
	[[ $2 == *"$1"* ]] || fail "expected to find '$1'" "in '$2'"
}

# expect_row ROW TEXT [SLOT]: without trailing blanks; other codes than ASCII as \xdf.
expect_row() {
	expect_eq "$2" "$(panel -s "${3:-0}" row "$1")"
}

# expect_status STATUS COMMAND...: leaves what it printed, errors too, in $output.
expect_status() {
	local expected=$1 status=0

	shift
	output=$("$@" 2>&1) || status=$?
	((status == expected)) || fail "'$*' gave $status, not $expected:" "$output"
}

# expect_output EXPECTED COMMAND...: it succeeds, and prints just that. In expect_eq '' "$(COMMAND)",
# a command that fails would pass.
expect_output() {
	expect_status 0 "${@:2}"
	expect_eq "$1" "$output"
}

# fails_with TEXT COMMAND...
fails_with() {
	local output

	if output=$("${@:2}" 2>&1); then
		echo "it succeeded: $output"
		return 1
	fi
	grep -qF -- "$1" <<<"$output" || ! echo "no '$1' in: $output"
}

# recipe PAGE TEXT: print the one fenced block of that page of the manual that contains TEXT.
recipe() {
	local line block inside='' found=()

	while IFS= read -r line; do
		if [[ ! $line =~ ^\ *\`{3} ]]; then
			block+=$line$'\n'
		elif [[ ! $inside ]]; then
			inside=1 block=''
		else
			inside=''
			[[ $block != *"$2"* ]] || found+=("$block")
		fi
	done <"${TEXTLCD_MANUAL:-/manual}/$1"
	if ((${#found[@]} == 1)); then
		printf %s "${found[0]}"
	else
		# The caller runs what is printed, and may not look at the status.
		printf 'echo %q >&2; exit 1\n' "$1 has ${#found[@]} recipes with '$2'"
		return 1
	fi
}

# tap_result NAME STATUS OUTPUT: the output is shown only after a failure.
tap_result() {
	((tap_count++)) || echo 'TAP version 13'
	if (($2)); then
		tap_failures=$((tap_failures + 1))
		echo "# ${3//$'\n'/$'\n'# }"
		printf 'not '
	fi
	echo "ok $tap_count $1"
}

# check NAME COMMAND...: a test that is one command.
check() {
	local output status=0

	output=$("${@:2}" 2>&1) || status=$?
	tap_result "$1" "$status" "$output"
}

# Only the guest has simulated panels.
if_panels() {
	! command -v panel >/dev/null || panel "$@"
}

# tap_test FUNCTION...: each runs in a subshell under set -e. Afterwards the panels
# are unplugged, and the test fails if one of them saw a datasheet's rule broken.
tap_test() {
	local name status log options=$-

	log=$(mktemp)
	set +e
	for name; do
		(
			set -eE
			trap 'echo "line $LINENO: $BASH_COMMAND failed with $?" >&2' ERR
			"$name"
		) >"$log" 2>&1
		status=$?
		if_panels remove-all >>"$log" 2>&1 || status=1
		tap_result "$name" "$status" "$(<"$log")"
	done
	[[ $options != *e* ]] || set -e
	rm -f "$log"
}

tap_done() {
	if_panels reset || tap_failures=$((tap_failures + 1))
	echo "1..$tap_count"
	exit $((tap_failures > 0))
}

# Runs each function of the suite as a test, but those whose names start with _, and ends.
tap_all() {
	local names

	mapfile -t names < <(sed -n 's/^\([a-z][a-z0-9_]*\)() [{(]$/\1/p' "$tap_suite")
	tap_test "${names[@]}"
	tap_done
}
