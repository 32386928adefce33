# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_TEXTLCD) += textlcd.o

textlcd-source := $(src)/$(textlcd-folder)
# Inside a kernel tree before Linux 6.10, $(src) does not lead from the objects to the source.
ifeq ($(wildcard $(textlcd-source)main.c),)
textlcd-source := $(srctree)/$(textlcd-source)
endif
ccflags-y += -I$(textlcd-source)

controllers := $(basename $(notdir $(sort $(wildcard $(textlcd-source)panel/controllers/*.c))))

# One line for each layer
parts := main device number virtual
parts += $(addprefix user/, chardev display shutdown sysfs worker)
parts += $(addprefix update/, health sync)
parts += $(addprefix core/, hold layers light marquee settings state)
parts += $(addprefix render/, diff render slots spelling)
parts += $(addprefix text/, ansi parser readout row screen stream wrap)
parts += $(addprefix panel/, config pacer panic power protocol)
parts += $(addprefix panel/controllers/, $(controllers))
parts += $(addprefix bus/, bus gpio)
parts += $(addprefix tables/, font font_latin font_scripts font_symbols)
parts += $(addprefix tables/, geometry letters rom substitutes unicode)

ifdef CONFIG_TTY
parts += user/tty text/vt
endif

ifdef CONFIG_I2C
parts += boards $(addprefix bus/, expander light_chip link mcp230xx native pcf8574 pinmap)
ifdef CONFIG_INPUT
parts += keys
endif
endif

textlcd-y := $(parts:%=$(textlcd-folder)%.o)
