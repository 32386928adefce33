# SPDX-License-Identifier: GPL-2.0
# Run by build.sh in a build directory, with $(top) set to the checkout.

vpath %.c $(top)/driver $(top)/tests/unit $(top)/tests/fuzz

CC = gcc
INSTRUMENT = -fsanitize=address,undefined -fno-sanitize-recover=all
CFLAGS = -std=gnu11 -g -O1 -fshort-wchar -Wall -Wextra -Wno-sign-compare \
	 -Wno-missing-field-initializers -Werror $(INSTRUMENT)
CPPFLAGS = -MMD -MP -I$(top)/tests/unit/include -iquote $(top)/tests/unit -iquote $(top)/driver
LDFLAGS = $(INSTRUMENT)

tables = rom.o unicode.o font.o
driver = $(tables) geometry.o screen.o parser.o terminal.o row.o readout.o render.o diff.o
harness = check.o panel.o oracle.o display.o script.o
suites = $(patsubst %.c,%.o,$(notdir $(wildcard $(top)/tests/unit/*_test.c)))

# The fuzzer is to be led by the driver's branches, not by those of the checks.
$(harness): CFLAGS += $(HARNESS_FLAGS)

runner: runner.o $(suites) $(harness) $(driver)
dump_tables: dump_tables.o $(tables)
fuzzer: fuzzer.o $(harness) $(driver)

$(wildcard *.o): $(top)/tests/unit/Makefile
-include *.d
