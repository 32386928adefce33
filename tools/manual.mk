# SPDX-License-Identifier: GPL-2.0
#
# Manual pages, which help2man makes from --help. Set $(program) and $(version) first.

CC_FOR_BUILD ?= cc

# A cross build cannot run its program, so it builds a second one for this machine.
native := $(O)/$(program)
ifneq ($(shell $(CC) -dumpmachine),$(shell $(CC_FOR_BUILD) -dumpmachine))
native := $(O)/native/$(program)
$(native): $(O)/$(program)
	$(MAKE) O=$(@D) CC='$(CC_FOR_BUILD)' CPPFLAGS= CFLAGS= LDFLAGS= $@
endif

# $(call manual,SUMMARY,OPTION): write the target, from what the program prints with OPTION.
manual = help2man --locale=C.UTF-8 --no-info --source='textlcd $(version)' \
	--version-string='$(basename $(@F)) $(version)' --name="$1" --help-option='$2' \
	--output=$@ $(native)

.DELETE_ON_ERROR:
