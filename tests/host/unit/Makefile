# SPDX-License-Identifier: GPL-2.0
# Run by build.sh in a build directory, with $(top) set to the checkout.

vpath %.c $(addprefix $(top)/driver/,tables text render core) $(top)/tests/host/unit $(top)/tests/host/fuzz

CC = gcc
INSTRUMENT = -fsanitize=address,undefined -fno-sanitize-recover=all
CFLAGS = -std=gnu11 -g -O1 -fshort-wchar -Wall -Wextra -Wno-sign-compare \
	 -Wno-missing-field-initializers -Wno-unused-parameter -Werror $(INSTRUMENT)
CPPFLAGS = -MMD -MP -I$(top)/tools/include -iquote $(top)/tests/host/unit -iquote $(top)/driver
LDFLAGS = $(INSTRUMENT)

objects = $(patsubst %.c,%.o,$(notdir $(wildcard $(addprefix $(top)/,$1))))
tables = $(call objects,driver/tables/*.c)
driver = $(tables) $(call objects,driver/text/*.c driver/render/*.c driver/core/*.c)
harness = check.o panel.o oracle.o display.o script.o core_script.o
suites = $(call objects,tests/host/unit/*_test.c)

# The fuzzer is to be led by the driver's branches, not by those of the checks.
$(harness): CFLAGS += $(HARNESS_FLAGS)

runner: LDLIBS = -lvterm
runner: runner.o shell.o $(suites) $(harness) $(driver)
dump_tables: dump_tables.o $(tables)
fuzzer: fuzzer.o $(harness) $(driver)

$(wildcard *.o): $(top)/tests/host/unit/Makefile
-include *.d
