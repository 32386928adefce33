# SPDX-License-Identifier: GPL-2.0

obj-m := textlcd.o

textlcd-y := $(addprefix driver/, \
	main.o config.o device.o chardev.o sysfs.o shutdown.o worker.o \
	parser.o terminal.o row.o screen.o readout.o \
	render.o rom.o font.o unicode.o geometry.o diff.o \
	sync.o controller.o model.o bus.o gpio.o)

ifdef CONFIG_I2C
textlcd-y += driver/pcf8574.o
endif
