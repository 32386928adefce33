# SPDX-License-Identifier: GPL-2.0
# Join the TAP of several suites, each between "rig: begin NAME" and
# "rig: end STATUS", into one. A skipped test fails, and so does a suite that
# dies, runs nothing or breaks its plan. "rig: fail TEXT" adds a failure.

function result(good, text) {
	printf "%s %d %s\n", good ? "ok" : "not ok", ++count, text
	failed += !good
}

function end_suite(status) {
	if (status == "")
		result(0, suite ": did not finish, after " ran " tests")
	else if (ran == 0 || ran != planned)
		result(0, suite ": ran " ran " tests of " planned " planned, exit status " status)
	else if (status != 0 && failed == failed_before)
		result(0, suite ": exit status " status)
	suite = ""
}

BEGIN { print "TAP version 13" }

/^rig: begin / { suite = $3; ran = 0; planned = "none"; failed_before = failed; next }
/^rig: end / { end_suite($3); next }
/^rig: fail / { result(0, substr($0, 11)); next }

suite != "" && /^1\.\.[0-9]+/ { planned = substr($1, 4) + 0; next }

suite != "" && /^(not )?ok( |$)/ {
	good = $1 == "ok" && toupper($0) !~ /# *(SKIP|TODO|XFAIL)/
	sub(/^(not )?ok *[0-9]* *(- )?/, "")
	result(good, suite ": " $0)
	ran++
	fflush()
	next
}

# The harness says everything three times.
/^$|^K?TAP version|^# +(RUN|OK) |^# (Starting [0-9]+ tests|PASSED:|Totals:)/ { next }

{ print (/^#/ ? "" : "# ") $0; fflush() }

END {
	if (suite != "")
		end_suite("")
	if (count == 0)
		result(0, "no test ran")
	print "1.." count
	exit failed != 0
}
