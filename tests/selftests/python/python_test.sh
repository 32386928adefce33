#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The Python package on a real kernel, beside lcdctl.

PYTHONPATH=/python exec python3 "$(dirname "$0")/cases.py"
