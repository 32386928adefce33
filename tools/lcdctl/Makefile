# SPDX-License-Identifier: GPL-2.0
#
# The rules of a display are the driver's own: its folders that need no kernel
# are compiled in, with ../include in place of the kernel's headers.

O ?= .
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g

# A plain "make" uses every CPU.
ifeq ($(MAKELEVEL)$(MAKECMDGOALS),0)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || echo 1)
endif

driver := ../../driver
version_file := ../../VERSION
version := $(file <$(version_file))
flags := -std=gnu11 -I../include -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -MMD -MP \
	-Wall -Wextra -Wmissing-prototypes -Wno-unused-parameter -Wno-missing-field-initializers
own_flags := -iquote . -iquote $(driver) -DVERSION='"$(version)"' -Wformat=2 -Wshadow \
	-DMANUAL='"$(PREFIX)/share/doc/textlcd/docs/"'
driver_flags := -iquote $(driver) -fshort-wchar -Wno-sign-compare

# 32-bit ARM's linker warns of the driver's short wchar_t, which never leaves its tables.
ifneq ($(filter arm%,$(shell $(CC) -dumpmachine)),)
link_flags := -Wl,--no-wchar-size-warning
endif

sources := $(sort $(wildcard *.c */*.c))
driver_sources := $(sort $(wildcard $(foreach folder,tables text render core,$(driver)/$(folder)/*.c)))
objects := $(sources:%.c=$(O)/objects/%.o) $(driver_sources:$(driver)/%.c=$(O)/objects/driver/%.o)
root := $(DESTDIR)$(PREFIX)

program := lcdctl
pages := $(patsubst %,$(O)/%.1,lcdctl lcdctl-setup lcdctl-status lcdctl-doctor)

$(O)/lcdctl: $(objects)
	$(CC) -pthread $(link_flags) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(O)/objects/driver/%.o: $(driver)/%.c Makefile
	@mkdir -p $(@D)
	$(CC) $(flags) $(driver_flags) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/objects/%.o: %.c $(version_file) Makefile
	@mkdir -p $(@D)
	$(CC) $(flags) $(own_flags) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

include ../manual.mk

$(O)/lcdctl.1: $(native)
	$(call manual,write to and set up a character LCD,--help-all)

# The third line of a command's help is its summary.
$(O)/lcdctl-%.1: $(native)
	$(call manual,$$($(native) $* --help | sed -n '3s/\.$$//p'),$* --help)

install: $(O)/lcdctl $(pages)
	install -D -m 755 $< "$(root)/bin/lcdctl"
	install -D -m 644 lcdctl.bash "$(root)/share/bash-completion/completions/lcdctl"
	install -D -m 644 -t "$(root)/share/man/man1" $(pages)
	for unit in *.service; do \
		sed 's|@BINDIR@|@PREFIX@/bin|g; s|@PREFIX@|$(PREFIX)|g' $$unit | \
			install -D -m 644 /dev/stdin "$(root)/lib/systemd/system/$$unit" || exit; \
	done

clean:
	rm -rf $(O)/lcdctl $(O)/objects $(O)/native $(pages)

.PHONY: install clean

-include $(objects:.o=.d)
