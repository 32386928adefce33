/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The checks of a readable bus, in the order to run them: each counts on those
 * before it. Each prints the faults that it finds, and returns true for none.
 */
#ifndef WIRETEST_CHECKS_H
#define WIRETEST_CHECKS_H

#include "wires.h"

#define FAULT "FAULT: "

bool check_shorts(struct wires *wires);
bool check_opens(struct wires *wires, enum line enable);
bool check_ram(struct wires *wires, enum line enable);

#endif
