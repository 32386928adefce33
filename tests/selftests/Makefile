# SPDX-License-Identifier: GPL-2.0
# kselftest's targets (all, install, run_tests, clean) and variables, and these:
#
#   LINUX    a kernel source tree, for lib.mk and the harness
#   SUITES   names of suites, as in SUITES='chardev programs'; all by default
#
# A suite is FOLDER/NAME_test.c or FOLDER/NAME_test.sh.

ifndef LINUX
LINUX := $(shell ../../scripts/kernel-source 6.12)
endif
OUTPUT ?= $(CURDIR)
SUITES ?= *

all_suites := $(wildcard */*_test.c */*_test.sh)
suites := $(sort $(foreach name,$(SUITES), \
	$(or $(wildcard */$(name)_test.c */$(name)_test.sh),$(error no suite named $(name)))))
helpers := $(basename $(wildcard bin/*.c))

TEST_GEN_PROGS := $(basename $(filter %.c,$(suites)))
TEST_PROGS := $(filter %.sh,$(suites))
TEST_GEN_PROGS_EXTENDED := $(helpers)
TEST_FILES := $(filter-out %.c %.h %.o %.d %_test bin/% $(TEST_PROGS),$(wildcard */*))
EXTRA_CLEAN := $(wildcard $(OUTPUT)/*/*.[od])

# struct panel_spec has an unnamed struct sim_config in it.
CFLAGS += -fms-extensions -O1 -Wall -Wextra -Wno-unused-parameter -pthread
CPPFLAGS += -MMD -MP -I. -Ilib -I../support/sim -isystem $(selfdir)
LDLIBS += -lfdt -lgpiod -lm -lutil

OVERRIDE_TARGETS := 1
include $(LINUX)/tools/testing/selftests/lib.mk

lib := $(patsubst %.c,$(OUTPUT)/%.o,$(wildcard lib/*.c))

$(OUTPUT)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(OUTPUT)/%: $(OUTPUT)/%.o $(lib)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

# Shell suites start these hundreds of times, and emulating the loader is slow.
$(OUTPUT)/bin/%: LDFLAGS += -static

# Outside the kernel's tree the runner does not find "settings" by itself.
include settings
run_tests: export kselftest_override_timeout := $(timeout)
run_tests: export PATH := $(OUTPUT)/bin:$(PATH)

# lib.mk's rule would put everything in one folder. Here each folder becomes a
# collection of run_kselftest.sh, and scripts still find ../lib.
override define INSTALL_RULE
	mkdir -p $(INSTALL_PATH)/kselftest
	cp -rL --parents $(TEST_PROGS) $(TEST_FILES) config $(INSTALL_PATH)
	cd $(OUTPUT) && cp --parents $(patsubst $(OUTPUT)/%,%,$(TEST_GEN_PROGS) \
		$(TEST_GEN_PROGS_EXTENDED)) $(abspath $(INSTALL_PATH))
	for folder in $(sort $(dir $(suites))); do cp settings $(INSTALL_PATH)/$$folder; done
	cp $(selfdir)/run_kselftest.sh $(INSTALL_PATH)
	cp $(selfdir)/kselftest/runner.sh $(selfdir)/kselftest/prefix.pl $(INSTALL_PATH)/kselftest
	printf '%s\n' $(subst /,:,$(suites:.c=)) >$(INSTALL_PATH)/kselftest-list.txt
endef

.SECONDARY:
.DELETE_ON_ERROR:
MAKEFLAGS += --no-builtin-rules

# The second is for tests/bench, which the rig builds on the same library.
-include $(wildcard $(OUTPUT)/*/*.d $(OUTPUT)/../*/*.d)
