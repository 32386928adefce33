# SPDX-License-Identifier: GPL-2.0
# make O=DIRECTORY [install]. The bus code is this tool's own; the rest is lcdctl's and the driver's.

O ?= .
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g

version := $(file < ../../VERSION)
sources := $(wildcard *.c) ../../driver/tables/geometry.c \
	   $(addprefix ../lcdctl/,base/cli.c base/sysfile.c base/wait.c boot/overlay.c boot/board.c)

$(O)/lcd-wiretest: $(sources) Makefile ../../VERSION \
		   $(wildcard *.h ../lcdctl/*/*.h ../../driver/*/*.h ../../driver/*/*/*.h)
	@mkdir -p $(O)
	$(CC) -std=gnu11 -Wall -Wextra -Wno-sign-compare -Wno-missing-field-initializers \
		-Wno-unused-parameter -D_GNU_SOURCE -DVERSION='"$(version)"' -I../include \
		-iquote ../lcdctl -iquote ../../driver $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(sources)

program := lcd-wiretest
include ../manual.mk

$(O)/lcd-wiretest.1: $(native)
	$(call manual,check the wiring of an HD44780 character LCD,--help)

install: $(O)/lcd-wiretest $(O)/lcd-wiretest.1
	install -D -m 755 $< $(DESTDIR)$(PREFIX)/bin/lcd-wiretest
	install -D -m 644 $(O)/lcd-wiretest.1 $(DESTDIR)$(PREFIX)/share/man/man1/lcd-wiretest.1
	install -D -m 644 lcd-wiretest.bash \
		$(DESTDIR)$(PREFIX)/share/bash-completion/completions/lcd-wiretest

clean:
	rm -rf $(O)/lcd-wiretest $(O)/lcd-wiretest.1 $(O)/native

.PHONY: install clean
