# SPDX-License-Identifier: GPL-2.0
# The tools, built for the guest. guest.sh runs this from the top of the checkout,
# with O (output) set.

CC := aarch64-linux-gnu-gcc

# $(call tool,DIRECTORY): a tool's own Makefile
tool = mkdir -p $(@D) && $(MAKE) -C tools/$1 O=$(@D) CC=$(CC) LDFLAGS=$(LDFLAGS)

# Shell suites start it hundreds of times, and emulating the loader is slow.
$(O)/lcdctl/lcdctl: LDFLAGS := -static
$(O)/lcdctl/lcdctl: FORCE
	+$(call tool,lcdctl)

$(O)/wiretest/lcd-wiretest: FORCE
	+$(call tool,wiretest)

.PHONY: FORCE
