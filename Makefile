# SPDX-License-Identifier: GPL-2.0
# A menu: `make help` shows it. Kbuild describes the module.

KDIR ?= /lib/modules/$(shell uname -r)/build

module: ## build textlcd.ko for the running kernel, or for KDIR
	@scripts/check-headers '' '$(KDIR)'
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

tools: ## build lcdctl and lcd-wiretest
	@scripts/build-tools

preview: ## run an example on a display in the terminal; needs only a C compiler
	@tools/demo/preview

demo: ## try the driver on a simulated panel, in QEMU
	@tools/demo/run

test: ## run the host tests, then the selftests in QEMU
	@scripts/test

test-full: ## run all that CI does, with every selftest on every kernel
	@.ci/run --full

lint: ## check layers and links; run checkpatch, sparse, shellcheck, flake8 and mypy
	@scripts/lint

build-check: ## compile for other kernels, architectures and configurations
	@scripts/build-check

bench: ## measure this driver and the in-tree one
	@tests/bench/run

fuzz: ## fuzz the terminal, the render code and status layouts
	@tests/host/fuzz/run
	@tests/host/fuzz/layout

install: ## install the module (DKMS), overlays and tools; takes DESTDIR and PREFIX
	@packaging/install

uninstall: ## undo install
	@packaging/uninstall

deb: ## build Debian packages
	@packaging/build-deb

test-install: ## install as a user would, in a Debian guest
	@tests/system/install/run

test-hardware: ## test the display of this machine; LCD=lcd1 chooses another
	@tools/lcdctl/test/run

clean: ## remove what was built from this checkout; kernels stay cached
	@scripts/clean

help: ## show this list
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-15s%s\n", $$1, $$2 }' Makefile

.PHONY: module tools preview demo test test-full lint build-check bench fuzz install uninstall deb \
	test-install test-hardware clean help
