# SPDX-License-Identifier: GPL-2.0
"""Each test compares the whole simulated display."""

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
from textlcd import Display, DisplayError
from textlcd.rplcd import CharLCD, cleared, cursor

SMALL = ("columns=16", "rows=2")
BELL = [4, 14, 14, 14, 31, 0, 4, 0]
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


def refused(kind, words, function, *arguments, **named):
    try:
        function(*arguments, **named)
    except kind as error:
        assert words in str(error), error
        return error
    raise AssertionError(f"no {kind.__name__}")


def run_recipe(page, text):
    with open(f"/manual/{page}", encoding="utf-8") as file:
        blocks = re.findall("```python\n(.*?)```", file.read(), re.DOTALL)
    (block,) = (block for block in blocks if text in block)
    exec(block, {})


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
    expect("///")
    lcd.print("a", 1)
    lcd.print("b", end="")
    lcd.print("c", column=5)
    lcd.print("d", "e", sep="-", row=3, column=17, end="")
    expect("a 1/b    c//                 d-e")
    assert lcd.read() == [row.ljust(20) for row in ("a 1", "b    c", "", " " * 17 + "d-e")]


@on(*SMALL)
def text_stays_text():
    lcd = Display()
    lcd.set("encoding", "latin1")
    hostile, shown = "\033[L-\f%s\x1f\b\033[31mä\udcff\u07ca", r"?[L-?%s??\xe1??"
    for write in lcd.show, lcd.print, lambda text: lcd.row(0, text), lcd.alert, lcd.popup:
        lcd.clear_alert()
        lcd.clear()
        write(hostile)
        expect(shown + "/", light=1)


@on(*SMALL)
def popups_and_the_alert_come_and_go():
    lcd = Display()
    lcd.show("back")
    lcd.alert("The disk is nearly full")
    lcd.popup("Volume\n70", 1.5)
    lcd.row(1, "changed")
    time.sleep(1)
    expect("Volume/70")
    time.sleep(1)
    expect("The disk is/nearly full")
    assert lcd.get("alert") == "The disk is nearly full"
    lcd.clear_alert()
    expect("back/changed")


@on(*SMALL)
def bad_values_are_named_and_change_nothing():
    lcd = Display("lcd0")
    lcd.show("kept")
    refused(ValueError, "from 0 to 1", lcd.row, 2, "x")
    refused(ValueError, "from 0 to 15", lcd.print, "x", column=-1)
    refused(ValueError, "too long", lcd.row, 0, "x" * 2000)
    refused(ValueError, "too long", lcd.row, 0, "x" * 4100)
    refused(ValueError, "3600", lcd.popup, "x", float("nan"))
    refused(ValueError, "5 pixels", lcd.glyph, 0, [32])
    refused(ValueError, "8 rows", lcd.glyph, 0, [0] * 9)
    refused(ValueError, "lcdctl get", lcd.set, "../lcd/row0", "x")
    refused(ValueError, "lcdctl get", lcd.get, "color")
    refused(ValueError, "cannot be changed", lcd.set, "rows", 4)
    refused(ValueError, "cannot be read", lcd.get, "clear")
    refused(ValueError, "wrong", lcd.set, "rom", "a01")
    refused(AttributeError, "backlight", setattr, lcd, "backlight", False)
    refused(DisplayError, "keys='/dev/input", lcd.key)
    refused(DisplayError, "not an input device", Display(keys="/dev/null").key)
    expect("kept/")


@on(*SMALL, "wiring=backpack")
def errors_name_the_cure():
    lcd = Display()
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
def the_manuals_first_programs_run():
    run_recipe("python.md", "bell")
    expect(r"\x08 07:30/")
    assert panel("pixels", "0", "0") == bytes(BELL).hex()
    run_recipe("python.md", "Kitchen")
    expect("Volume 70/")


@on("wiring=plate", *SMALL)
def the_manuals_keys_and_colour_work_on_a_plate():
    def press():
        time.sleep(1)
        for key in "up", "up", "left", "down", "up", "select":
            panel("press", key)

    threading.Thread(target=press).start()
    run_recipe("python.md", "Level")
    run_recipe("python.md", "100, 50, 0")
    expect("Level 7/", color="ffff00")
    with Display() as lcd:
        assert lcd.key(timeout=0.5) is None
        refused(DisplayError, "another program", Display().key, 0)


@on("gpio_keys")
def a_knob_gives_keys_and_wakes_the_light():
    with Display(keys=panel("get", "knob_dev")) as lcd:
        lcd.show("knob")
        lcd.set("backlight_timeout_ms", 2000)
        assert lcd.key(3) is None
        expect("knob///", light=0)
        panel("turn", "1")
        panel("turn", "-1")
        assert [lcd.key(0), lcd.key(0), lcd.key(0)] == ["down", "up", None]
        expect("knob///", light=1)


@on(*SMALL)
def the_manuals_rplcd_program_runs():
    run_recipe("python.md", "CharLCD")
    expect(r"Hello/world     21\xdfC")


@on()
def rplcd_wraps_and_breaks_lines_by_its_own_rules():
    for setting in "0", "1":
        Display().set("wrap", setting)
        Display().set("scroll", setting)
        lcd = CharLCD("PCF8574", 0x27)
        lcd.write_string("ab\ncd\rE\n\n\nF")
        soon("aF/E cd//")
        lcd.clear()
        lcd.write_string("0123456789" * 8 + "xy")
        soon("xy234567890123456789" + "/01234567890123456789" * 3)
        assert lcd.cursor_pos == (0, 2)
        lcd.clear()
        lcd.write_string("a" * 20 + "\r\n" + "b" * 20 + "\nc")
        soon("a" * 20 + "/" + "b" * 20 + "//c")
        lcd.text_align_mode = "right"
        lcd.cursor_pos = (2, 1)
        lcd.write_string("123\r\n4")
        soon("a" * 19 + "4/" + "b" * 20 + "/21/c" + " " * 18 + "3")
        lcd.close()


@on(*SMALL)
def rplcd_scrolls_text_that_is_wider_than_the_display():
    lcd = CharLCD(cols=16, rows=2, auto_linebreaks=False)
    lcd.write_string("0123456789abcdefghij\r\nrow")
    soon("0123456789abcdef/row")
    lcd.shift_display(-6)
    soon("6789abcdefghij/")
    lcd.shift_display(8)
    soon("  0123456789abcd/  row")
    lcd.home()
    lcd.cursor_pos = (1, 16)
    lcd.write_shift_mode = "display"
    lcd.write_string("in")
    soon("23456789abcdefgh/w             in")
    lcd.write_shift_mode = "cursor"
    lcd.clear()
    lcd.write_string("unshifted")
    lcd.close()
    expect("unshifted/")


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


@on(*SMALL)
def rplcd_refuses_what_it_cannot_do():
    lcd = CharLCD()
    lcd.write_string("kept")
    refused(NotImplementedError, "create_char", lcd.command, 0x40)
    refused(NotImplementedError, "0x28", lcd.command, 0x28)
    refused(NotImplementedError, "potentiometer", setattr, lcd, "contrast", 0.5)
    refused(ValueError, "2 rows", setattr, lcd, "cursor_pos", (2, 0))
    refused(ValueError, "hide, line, blink", setattr, lcd, "cursor_mode", "on")
    refused(ValueError, "0 to 255", lcd.write, 256)
    refused(AssertionError, "8 rows", lcd.create_char, 0, [0])
    refused(TypeError, "str", lcd.write_string, 5)
    refused(TypeError, "colums", CharLCD, colums=16)
    refused(ValueError, "A00", CharLCD, charmap="A01")
    lcd.close()
    expect("kept/")


@on(*SMALL, "wiring=st7032i")
def rplcd_sets_the_contrast_where_there_is_one():
    lcd = CharLCD()
    lcd.contrast = 1
    lcd.close()
    expect("/", contrast=63)


@on("columns=40", "rows=4")
def rplcd_fills_both_controllers_of_a_40x4():
    lcd = CharLCD(object(), pin_e2=5, cols=40, rows=4)
    lcd.write_string("".join(letter * 40 for letter in "abcd"))
    lcd.close()
    expect("/".join(letter * 40 for letter in "abcd"))


status = tap.report(map(tap.run, tests))
panel("reset")
sys.exit(status)
