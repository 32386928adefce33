# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Putting a guest together and booting it. Call guest_begin, then any guest_add*,
# then write $root/etc/job (the bash script that it runs), then guest_boot.

# shellcheck source=scripts/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../../scripts/lib.sh"
shopt -s nullglob

# One nanosecond an instruction, and no time spent asleep, whatever the host is doing.
# shellcheck disable=SC2034 # for those who source this
virtual_clock=(-icount 'shift=0,sleep=off')

# guest_begin FLAVOUR|KERNEL-DIRECTORY: sets $kernel, $run (scratch space) and
# $root (the guest's /).
guest_begin() {
	local name

	need_compiler aarch64-linux-gnu
	need_packages qemu-system-arm device-tree-compiler cpio
	kernel=$1
	[[ $1 == */* ]] || kernel=$("$top/scripts/kernel" "$1")
	sysroot=$("$top/tests/support/rig/sysroot")
	run=$(mktemp -d "$build/run.XXXXXX")
	trap 'rm -rf "$run"' EXIT
	root=$run/root
	archives=("$sysroot/base.cpio")

	guest_add /init "$top/tests/support/rig/init"
	for name in ld-linux-aarch64.so.1 libc.so.6 libm.so.6 libgcc_s.so.1; do
		guest_add "/lib/$name" "$(aarch64-linux-gnu-gcc -print-file-name="$name")"
	done
	mkdir "$root/etc"
	for name in "${!TEXTLCD_@}"; do
		printf 'export %s=%q\n' "$name" "${!name}"
	done >"$root/etc/environment"
}

# guest_add PATH FILE, or guest_add DIRECTORY/ FILE...
guest_add() {
	(($# > 1)) || return 0
	mkdir -p "$root${1%/*}"
	cp -rL "${@:2}" "$root$1"
}

# Debian's own programs, in /debian/bin
guest_add_debian() {
	archives[1]=$("$top/tests/support/rig/debian")
}

# The package textlcd and tap.py, for PYTHONPATH=/python
guest_add_python_package() {
	guest_add /python/ "$top/tools/python/textlcd" "$top/tests/support/tap.py"
}

guest_add_modules() (
	local out=$build/${kernel##*/}

	lock "$out"
	"$top/scripts/build-modules" "$kernel" "$out" . >&2
	"$top/scripts/build-modules" "$kernel" "$out" tests/support/sim >&2
	guest_add /modules/ "$out"/*.ko "$out"/tests/support/sim/*.ko "$kernel"/drivers/auxdisplay/*.ko
)

# guest_add_driver_of COMMIT: in place of this checkout's.
guest_add_driver_of() (
	local commit out target

	commit=$(git -C "$top" rev-parse --short=12 "$1^{commit}")
	out=$cache/driver/$commit-${kernel##*/}
	lock "$out"
	if [[ ! -e $out/textlcd.ko ]]; then
		mkdir -p "$out"
		git -C "$top" archive "$commit" Kbuild VERSION driver | tar -x -C "$out"
		read -ra target <"$kernel/target"
		MAKEFLAGS='' make -s -j"$(nproc)" -C "$kernel" "${target[@]}" M="$out" >&2
	fi
	guest_add /modules/ "$out/textlcd.ko"
)

# make_selftests MAKE-ARGUMENT...: what it builds goes in $build/tests/selftests.
make_selftests() (
	local linux

	linux=$("$top/scripts/kernel-source" 6.12)
	lock "$build/tests"
	mkdir -p "$build/tests/selftests"
	MAKEFLAGS='' make -s -j"$(nproc)" -C "$top/tests/selftests" LINUX="$linux" \
		OUTPUT="$build/tests/selftests" CROSS_COMPILE=aarch64-linux-gnu- \
		USERCFLAGS="-isystem $sysroot/usr/include" \
		USERLDFLAGS="-L$sysroot/usr/lib/aarch64-linux-gnu" "$@" >&2
)

# guest_add_programs DIRECTORY/ SOURCE...: each source file under tests/ becomes a
# program, with the selftests' library.
guest_add_programs() {
	local source programs=()

	for source in "${@:2}"; do
		source=$(cd "$top" && realpath --relative-to tests/selftests "$source")
		programs+=("$build/tests/selftests/${source%.c}")
	done
	make_selftests "${programs[@]}"
	guest_add "$1" "${programs[@]}"
}

# guest_add_tool PATH TARGET: a target of tools.mk, relative to $build/guest.
guest_add_tool() (
	lock "$build/guest"
	MAKEFLAGS='' make -s -j"$(nproc)" -C "$top" -f tests/support/rig/tools.mk O="$build/guest" \
		"$build/guest/$2" >&2
	guest_add "$1" "$build/guest/$2"
)

# guest_boot SECONDS KERNEL-ARGUMENTS QEMU-ARGUMENT...: a limit of 0 is none. The
# job's terminal is named by job_tty=, and the kernel's log goes to $run/console.
# $kernel_arguments, if set, are added.
guest_boot() {
	chmod -R go+rX "$root"
	{
		cat "${archives[@]}"
		(cd "$root" && find . -mindepth 1 | cpio --quiet -o -H newc -R 0:0)
	} >"$run/initramfs"
	# With norandmaps, QEMU need not translate a program anew each time that it runs.
	timeout --foreground -k 5 "$1" qemu-system-aarch64 -nodefaults -display none -no-reboot \
		-kernel "$kernel/arch/arm64/boot/Image" -initrd "$run/initramfs" \
		-append "console=ttyAMA0 oops=panic panic=-1 norandmaps $2 ${kernel_arguments:-}" \
		-serial "file:$run/console" "${@:3}"
}

# guest_boot_virt SECONDS CPUS QEMU-ARGUMENT...: the job talks to the chardev "job".
# Overlays in $run are applied to the machine's device tree.
guest_boot_virt() {
	local overlay machine=(-M virt -cpu 'cortex-a53,cntfrq=1000000000' -m 1G -smp "$2")

	qemu-system-aarch64 -nodefaults -display none "${machine[@]}" \
		-M dumpdtb="$run/virt.dtb" 2>"$run/console" || die "$(<"$run/console")"
	# Overlays can add aliases only to a node that is there.
	fdtput -p -c "$run/virt.dtb" /aliases
	for overlay in "$run"/*.dtbo; do
		fdtoverlay -i "$run/virt.dtb" -o "$run/virt.dtb" "$overlay"
	done
	guest_boot "$1" job_tty=hvc0 "${machine[@]}" -dtb "$run/virt.dtb" \
		-device virtio-serial-device -device virtconsole,chardev=job "${@:3}"
}

# kernel_report: print the kernel's log from its first complaint on; false if there is none.
kernel_report() {
	local complaint='WARNING:|BUG:|Oops|UBSAN:|INFO:|Kernel panic|Unable to handle|Call trace:'

	complaint+='|cut here|unreferenced object|kmemleak: Kernel memory leak detector disabled'
	# Every Pi says this of an overlay that adds an alias at run time.
	tr -d '\r' <"$run/console" | sed '\|memory leak will occur .* property: /aliases/|d' |
		grep -a -E -m 1 -B 3 -A 120 "$complaint"
}
