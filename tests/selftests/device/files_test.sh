#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# /dev/lcd is a file like any other to coreutils, awk, Python and the C library,
# which seek, splice and poll where busybox only writes.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "$0")/../lib/lcdctl.sh"

these_are_not_busybox() {
	expect_in 'GNU coreutils' "$(tee --version)"
	expect_in 'GNU Awk' "$(gawk --version)"
}

tee_and_dd_append() {
	panel plug
	echo one | tee /dev/lcd >copy
	echo two | tee -a /dev/lcd >>copy
	echo three | dd of=/dev/lcd oflag=append conv=notrunc status=none
	expect_screen one two three
	expect_eq $'one\ntwo' "$(<copy)"
}

both_awks_write_and_append() {
	local awk

	panel plug
	for awk in mawk gawk; do
		"$awk" 'BEGIN { printf "\f%s\n", ARGV[0] >"/dev/lcd" }'
		"$awk" 'BEGIN { print "more" >>"/dev/lcd" }'
		expect_screen "$awk" more
	done
}

python_and_c_append_and_seek_to_the_end() {
	panel plug
	python3 - <<'END'
import ctypes, os

with open("/dev/lcd", "a", encoding="utf-8") as lcd:
    print("21°C", file=lcd)

libc = ctypes.CDLL(None, use_errno=True)
libc.fopen.restype = ctypes.c_void_p
for mode in b"a", b"a+":
    lcd = ctypes.c_void_p(libc.fopen(b"/dev/lcd", mode))
    assert lcd, os.strerror(ctypes.get_errno())
    assert libc.fputs(b"fopen %s\n" % mode, lcd) >= 0
    assert libc.fclose(lcd) == 0

with open("/dev/lcd", "r+b", buffering=0) as lcd:
    lcd.seek(0, os.SEEK_END)
    assert lcd.read() == b""
    lcd.write(b"end")
    lcd.seek(0)
    assert lcd.read().decode().split() == "21°C fopen a fopen a+ end".split()
END
	expect_screen '21\xdfC' 'fopen a' 'fopen a+' end
}

cat_cp_and_dd_copy_a_file_to_it() {
	panel plug
	echo cat >file
	cat file >/dev/lcd
	echo cp >file
	cp file /dev/lcd
	echo 'dd 21°C' >file
	dd if=file of=/dev/lcd bs=1 status=none
	echo busybox >file
	busybox cat file >/dev/lcd
	expect_screen cat cp 'dd 21\xdfC' busybox
	[[ -c /dev/lcd ]]
}

cp_tail_and_wc_read_it() {
	panel plug columns=8 rows=2
	printf 'one\ntwo' >/dev/lcd
	cp /dev/lcd file
	expect_eq $'one     \ntwo     ' "$(<file)"
	expect_eq 'two     ' "$(tail -n 1 /dev/lcd)"
	expect_eq 'o     ' "$(tail -c 7 /dev/lcd)"
	expect_eq '18 /dev/lcd' "$(wc -c /dev/lcd)"
}

# cat and shutil fall back to write(), so these make the calls themselves too.
sendfile_splice_and_shutil_copy_to_it() {
	panel plug
	python3 - <<'END'
import os, pathlib, shutil

file = pathlib.Path("file")
# More than a pipe's page, with a character across the boundary.
size = file.write_bytes(b"x" * 4092 + "\f21°C\n".encode())
with file.open("rb") as source, open("/dev/lcd", "wb") as lcd:
    assert os.sendfile(lcd.fileno(), source.fileno(), 0, size) == size

reader, writer = os.pipe()
with open("/dev/lcd", "wb") as lcd:
    size = os.write(writer, b"splice\n")
    assert os.splice(reader, lcd.fileno(), size) == size

file.write_text("shutil\n")
shutil.copyfile(file, "/dev/lcd")
END
	expect_screen '21\xdfC' splice shutil
}

sendfile_and_splice_copy_from_it() {
	panel plug columns=8 rows=2
	printf 'one\ntwo' >/dev/lcd
	python3 - <<'END'
import os

screen = b"one     \ntwo     \n"
reader, writer = os.pipe()
with open("/dev/lcd", "rb") as lcd:
    assert os.splice(lcd.fileno(), writer, 100) == len(screen)
    assert os.read(reader, 100) == screen
with open("/dev/lcd", "rb") as lcd, open("file", "w+b") as file:
    assert os.sendfile(file.fileno(), lcd.fileno(), None, 100) == len(screen)
    assert os.pread(file.fileno(), 100, 0) == screen
END
}

select_poll_and_epoll_find_it_ready() {
	panel plug
	python3 - <<'END'
import os, selectors

lcd = os.open("/dev/lcd", os.O_RDWR | os.O_NONBLOCK)
for name in "Select", "Poll", "Epoll":
    with getattr(selectors, name + "Selector")() as selector:
        selector.register(lcd, selectors.EVENT_WRITE)
        assert [events for _, events in selector.select(0)] == [selectors.EVENT_WRITE], name
        os.write(lcd, name.encode() + b"\n")
os.close(lcd)
END
	expect_screen Select Poll Epoll
}

clearing_and_redrawing_with_three_programs_sends_nothing() {
	local launcher=env

	# Under the sanitizers, starting three programs outlasts the hold.
	[[ ${TEXTLCD_KERNEL:-} != debug ]] || launcher=''
	panel plug
	echo 0 >/sys/class/misc/lcd/heal_ms
	printf 'one\ntwo' >/dev/lcd
	panel reset-counts
	for pause in 0.3 0 0 0 0.3; do
		$launcher printf '\f' >/dev/lcd
		$launcher echo one >/dev/lcd
		$launcher echo two >/dev/lcd
		sleep "$pause"
	done
	expect_eq 0 "$(panel get pulses)"
	expect_screen one two

	printf '\f' >/dev/lcd
	sync /dev/lcd
	expect_screen
}

tap_all
