# SPDX-License-Identifier: GPL-2.0
"""What needs a kernel; the rest is in tests/host/python. Each compares the whole display."""

import errno
import os
import re
import signal
import subprocess
import sys
import threading
import time
import warnings

import tap
from common import BELL, refused
from textlcd import Display, DisplayError, lcddriver
from textlcd.rplcd import CharLCD, cleared, cursor

SMALL = ("columns=16", "rows=2")
tests = []


def panel(*arguments):
    return subprocess.run(["panel", *arguments], check=True, text=True,
                          stdout=subprocess.PIPE).stdout.strip()


def on(*plug):
    """Make the function a test, on such a panel."""
    def add(function):
        def test():
            panel("plug", *plug)
            # A test that waits for a key that never comes must not wait for ever.
            signal.alarm(60)
            try:
                function()
            finally:
                panel("remove-all")
        test.__name__ = function.__name__
        tests.append(test)
    return add


def expect(screen, **state):
    """Rows are parted by /, and a ROM code that is not ASCII is written as \\xdf."""
    with open("/sys/kernel/debug/textlcd-sim/panel0") as file:
        lines = file.read().splitlines()
    seen = "/".join(line[1:-1].rstrip() for line in lines if line.startswith("|"))
    assert seen == screen, f"expected {screen!r}\n but saw {seen!r}"
    for name, value in state.items():
        assert f"{name} {value}" in lines, f"{name} is not {value}: {lines}"


def soon(screen, **state):
    time.sleep(0.2)
    expect(screen, **state)


@on()
def each_call_returns_with_the_text_shown():
    lcd = Display()
    assert (lcd.columns, lcd.rows) == (20, 4)
    lcd.show("one\r\ntwo\nthree\nfour\nfive")
    expect("one/two/three/four")
    lcd.row(1, 21.5, suffix="°C")
    lcd.row(2, "a\nb\n")
    expect(r"one/21.5              \xdfC/a b/four")
    lcd.clear()
    soon("///")
    lcd.print("a", 1)
    lcd.print("b", end="")
    lcd.print("c", column=5)
    lcd.print("d", "e", sep="-", row=3, column=17, end="")
    expect("a 1/b    c//                 d-e")
    assert lcd.read() == [row.ljust(20) for row in ("a 1", "b    c", "", " " * 17 + "d-e")]


@on(*SMALL, "wiring=backpack")
def errors_name_the_cure():
    lcd = Display("lcd0")
    refused(DisplayError, "keys='/dev/input", lcd.key)
    refused(ValueError, "cannot be read", lcd.get, "clear")
    os.seteuid(65534)
    try:
        refused(DisplayError, "usermod -aG lcd", lcd.show, "x")
        refused(DisplayError, "usermod -aG lcd", lcd.row, 0, "x")
    finally:
        os.seteuid(0)
    panel("inject", "no-ack")
    assert refused(DisplayError, "power and wiring", lcd.show, "kept").errno == errno.EIO
    panel("inject", "mend")
    time.sleep(6)
    expect("kept/")
    panel("unbind")
    refused(DisplayError, "lcdctl setup", lcd.clear)
    panel("bind")
    lcd.show("back")
    expect("back/")


@on(*SMALL)
def the_device_file_is_enough():
    subprocess.run(["mount", "-t", "tmpfs", "none", "/sys/dev"], check=True)
    try:
        lcddriver.lcd(0x27).lcd_display_string("old", 2)
        lcd = Display()
        lcd.row(0, lcd.glyph(7, BELL) + "°")
        lcd.set("backlight", False)
        refused(ValueError, "wrong", lcd.set, "cursor", "toggle")
        refused(ValueError, "no setting", lcd.set, "color", "ff0000")
        refused(DisplayError, "/sys", lcd.get, "rom")
        soon(r"\x0f\xdf/old", light=0)
        lcd.alert("5°")
        expect(r"5\xdf/")
    finally:
        subprocess.run(["umount", "/sys/dev"], check=True)


def keys_of_lcdctl(device, keys):
    command = ["lcdctl", "key", "--timeout", "2.5", "--keys", device]
    while key := subprocess.run(command, text=True, stdout=subprocess.PIPE).stdout.strip():
        keys.append(key)


def keys_of_python(device, keys):
    with Display(keys=device) as lcd:
        keys.extend(iter(lambda: lcd.key(2.5), None))


# This table tests both Python and lcdctl: the panel, its device, what is done, and the keys.
KEY_CASES = [
    ("wiring=plate", "keys", "press select 900,press left", "select left"),
    ("wiring=plate", "keys", "press up 1200", "up( up){2,9}"),
    ("gpio_keys", "keys", "press down 1200,press select 900", "down( down){2,9} select"),
    ("gpio_keys", "knob", "turn 1,turn -1", "down up"),
    ("gpio_keys knob_steps=6", "knob", "turn -1,turn 1,turn 1", "up down down"),
    ("gpio_keys", "keys", "dark,press up 900,press right", "right"),
]


@on()
def python_and_lcdctl_read_keys_alike():
    for plug, device, steps, wanted in KEY_CASES:
        for read in keys_of_lcdctl, keys_of_python:
            signal.alarm(60)
            panel("remove-all")
            panel("plug", *SMALL, *plug.split())
            Display().show("")
            keys = []
            reader = threading.Thread(target=read, args=(panel("get", f"{device}_dev"), keys))
            reader.start()
            for step in steps.split(","):
                time.sleep(0.4)
                Display().set("dark", "light") if step == "dark" else panel(*step.split())
            reader.join()
            assert re.fullmatch(wanted, " ".join(keys)), (read, steps, keys)
            expect("/", light=1)


@on("wiring=plate", *SMALL)
def presses_wait_for_a_busy_program_and_a_menu_takes_its_turn():
    with Display() as lcd:
        assert lcd.key(0) is None
        for key in ["up", "down"] * 20:
            panel("press", key)
        assert list(iter(lambda: lcd.key(0), None)) == ["up", "down"] * 20
        threading.Timer(2, panel, ["press", "select"]).start()
        assert lcd.menu("ab") == "a"
        time.sleep(0.3)
        panel("press", "left")
        assert [lcd.key(1), lcd.key(0)] == ["left", None]


@on(*SMALL, "wiring=backpack", "i2c_address=0x26")
def each_address_finds_its_display():
    first = CharLCD("PCF8574", 0x26)
    refused(DisplayError, "no display at 0x27", CharLCD, "PCF8574", 0x27)
    panel("plug", *SMALL, "wiring=backpack", "i2c_address=0x27")
    lcddriver.lcd(0x27).lcd_display_string("second", 1)
    first.write_string("first")
    first.close()
    expect("first/")
    assert panel("-s", "1", "rows") == "second"


@on(*SMALL)
def clear_does_not_blink_and_a_whole_screen_does_not_wait():
    lcd = Display()
    lcd.show("Time 1")
    panel("reset-counts")
    lcd.clear()
    lcd.show("Time 2")
    expect("Time 2/")
    assert panel("get", "changes") == "1"
    old = CharLCD()
    old.write_string("a" * 16 + "b" * 16)
    expect("a" * 16 + "/" + "b" * 16)
    old.close()


@on(*SMALL)
def rplcd_shows_glyphs_codes_and_accents():
    lcd = CharLCD(None, 15, 18, 16, [21, 22, 23, 24], cols=16, rows=2)
    lcd.create_char(1, BELL)
    lcd.write_string("\x01 5" + chr(223) + chr(255) + "a\u0308ß\033[L-ガ!\r\n")
    for code in 0xF7, 9, 0x1B, 0x0D, 0xC3, 0xA4:
        lcd.write(code)
    lcd.close()
    expect(r"\x09 5\xdf\xff\xe1\xe2?[L-\xb6\xde!/\xf7\x09 \x0d\xc3\xa4", light=1)
    assert panel("pixels", "0", "0") == bytes(BELL).hex()


@on(*SMALL)
def rplcd_switches_the_cursor_light_and_display():
    lcd = CharLCD(i2c_expander="MCP23008", address=0x20, backlight_enabled=False)
    lcd.write_string("ab")
    lcd.cursor_mode = "line"
    soon("ab/", light=0, cursor=1, blink=0, cursor_column=2, cursor_row=0)
    lcd.command(0xC3)
    lcd.command(0x0D)
    lcd.command(0x14)
    lcd.backlight_enabled = True
    soon("ab/", light=1, cursor=0, blink=1, cursor_column=4, cursor_row=1)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        with cleared(lcd), cursor(lcd, 1, 1):
            lcd.write_string("c")
    assert len(caught) == 2
    soon("/ c")
    lcd.close(clear=True)
    lcd.display_enabled = False
    soon("/", display=0)
    assert (lcd.display_enabled, lcd.backlight_enabled, lcd.cursor_mode) == (False, True, "blink")
    lcd.close()


@on(*SMALL, "wiring=backpack")
def rplcd_redraws_without_a_blink():
    lcd = CharLCD()
    for turn in range(4):
        lcd.clear()
        lcd.write_string("Time")
        lcd.cursor_pos = (1, 0)
        lcd.write_string(f"12:00:0{turn}")
        soon(f"Time/12:00:0{turn}")
        if turn == 0:
            panel("reset-counts")
    assert panel("get", "changes") == "3"
    lcd.close()


@on(*SMALL, "wiring=st7032i")
def rplcd_sets_the_contrast_where_there_is_one():
    lcd = CharLCD()
    lcd.contrast = 1
    lcd.close()
    expect("/", contrast=63)


status = tap.report(map(tap.run, tests))
panel("reset")
sys.exit(status)
