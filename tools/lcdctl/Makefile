# SPDX-License-Identifier: GPL-2.0
#
# commands/ has a file for each command. status/, doctor/, test/ and setup/ hold
# the workings of the larger ones, and boot/ edits what the next boot reads.
# They use display/, which uses text/, and all of them use base/.
#
# The rules for text are the driver's own: its folders that need no kernel are
# compiled in, with ../include in place of the kernel's headers.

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
own_flags := -iquote . -iquote $(driver) -DVERSION='"$(version)"' -Wformat=2 -Wshadow
driver_flags := -iquote $(driver) -fshort-wchar -Wno-sign-compare

# 32-bit ARM's linker warns of the driver's short wchar_t, which never leaves its tables.
ifneq ($(filter arm%,$(shell $(CC) -dumpmachine)),)
link_flags := -Wl,--no-wchar-size-warning
endif

sources := $(sort $(wildcard *.c */*.c))
driver_sources := $(sort $(wildcard $(foreach folder,tables text render core,$(driver)/$(folder)/*.c)))
objects := $(sources:%.c=$(O)/objects/%.o) $(driver_sources:$(driver)/%.c=$(O)/objects/driver/%.o)
root := $(DESTDIR)$(PREFIX)

# $(call fill_in,FILES,FOLDER): install them with the real path and version.
fill_in = for file in $1; do \
		sed -e 's|@BINDIR@|@PREFIX@/bin|g' -e 's|@PREFIX@|$(PREFIX)|g' \
			-e 's|@VERSION@|$(version)|g' $$file | \
			install -D -m 644 /dev/stdin "$(root)/$2/$$file" || exit; \
	done

$(O)/lcdctl: $(objects)
	$(CC) -pthread $(link_flags) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(O)/objects/driver/%.o: $(driver)/%.c Makefile
	@mkdir -p $(@D)
	$(CC) $(flags) $(driver_flags) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/objects/%.o: %.c $(version_file) Makefile
	@mkdir -p $(@D)
	$(CC) $(flags) $(own_flags) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

install: $(O)/lcdctl
	install -D -m 755 $< "$(root)/bin/lcdctl"
	install -D -m 644 lcdctl.bash "$(root)/share/bash-completion/completions/lcdctl"
	$(call fill_in,$(wildcard *.1),share/man/man1)
	$(call fill_in,$(wildcard *.service),lib/systemd/system)

clean:
	rm -rf $(O)/lcdctl $(O)/objects

.PHONY: install clean

-include $(objects:.o=.d)
