# SPDX-License-Identifier: GPL-2.0
# The program that draws the panel. tools/demo/run sets O (output) and CC.

driver := ../../driver

$(O)/view: view.c $(wildcard $(driver)/tables/*) ../../tests/support/sim/abi.h
	mkdir -p $(@D)
	$(CC) -O1 -Wall -fshort-wchar -I../include -iquote $(driver) -o $@ $(filter %.c,$^)
