#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The Python package on a preview. It is here because it needs lcdctl, and is held to it.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../../scripts/lib.sh"

need_packages python3-pytest
cd "$(mktemp -d)" || exit
# Only the system's Python has that pytest. The lcdctl under test stays first.
PATH=${PATH%%:*}:/usr/bin:$PATH
PYTHONPATH+=:$top/tools/python:$top/tests/selftests/python PYTHONDONTWRITEBYTECODE=1 \
	exec python3 "$top/tests/host/python/cases.py"
