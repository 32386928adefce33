# SPDX-License-Identifier: GPL-2.0
"""The package on 'lcdctl preview'. 'tests/host/lcdctl/run python' runs this."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from unittest import mock

import tap
from common import BELL, recipe, refused
from textlcd import Display, DisplayError, I2C_LCD_driver, RPi_I2C_driver, lcddriver
from textlcd.rplcd import BaseCharLCD, CharLCD, gpio, i2c, pigpio

# These two tables test both Python and lcdctl. A text, and the row that it gives:
TEXTS = {
    "\033[01;31m\033[Kerror\033[m\033[K: 1": "error: 1",
    "\033[31ma\033(B\033[m \033[1mb\033[m\017\017": "a b?",
    "\033[38:5:9mred\033[2J": "red?[2J",
    "\ufeffa\tb\r": "a b",
    "a\rb\x7f\x85\x1f\x1f\f\u07ca": "a?b??????",
    "\033\\\033_clear=1": "?\\?_clear=1",
    "--help %s {0}": "--help %s {0}",
}
# A picture, and its glyph unless it is refused:
PICTURES = {
    "..#..\n.###.\n": "040e", "\n    *Xx1█\r\n\t_-0.#\r\n\n": "1f01", ".....\n#....": "0010",
    "..o..": None, "####": None, "######": None, ".....\n" * 9: None, "": None,
}
tests = []


def on(size, press=None):
    """Make the function a test, on a preview of its own."""
    def add(function):
        def test():
            command = ["lcdctl", "preview", "--plain", "--size", size]
            command += ["--press", press] if press else []
            command += ["--", "sh", "-c", 'echo "$LCDCTL_DEVICE"; cat']
            with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as shell:
                os.environ["LCDCTL_DEVICE"] = shell.stdout.readline().decode().strip()
                signal.alarm(60)
                function()
                shell.communicate()
        test.__name__ = function.__name__
        tests.append(test)
    return add


def expect(screen, **settings):
    """Rows are parted by /."""
    lcd = Display()
    seen = "/".join(row.rstrip() for row in lcd.get("shown").split("\n"))
    assert seen == screen, f"expected {screen!r}\n but saw {seen!r}"
    assert settings == {name: lcd.get(name) for name in settings}


def lcdctl(*words, given=""):
    return subprocess.run(["lcdctl", *words], input=given.encode(), capture_output=True).returncode


@on("16x1")
def python_and_lcdctl_clean_text_alike():
    lcd = Display()
    for text, row in TEXTS.items():
        for write in lcd.show, lambda t: lcd.row(0, t), lambda t: lcdctl("row", "0", t):
            lcd.show("before")
            write(text)
            expect(row)


@on("16x1")
def python_and_lcdctl_read_pictures_alike():
    lcd = Display()
    for picture, glyph in PICTURES.items():
        assert lcdctl("glyph", "0", given=picture) == (0 if glyph else 2), picture
        if glyph:
            lcd.glyph(1, picture)
            assert lcd.get("glyph0") == lcd.get("glyph1") == glyph.ljust(16, "0"), picture
        else:
            refused(ValueError, "glyph", lcd.glyph, 1, picture)
    lcd.glyph(0, "  #  \n     \n ### ")
    assert lcd.get("glyph0") == "04000e0000000000"


@on("8x2")
def long_lines_are_cut_and_glyph_7_ends_no_value():
    lcd = Display()
    lcd.set("wrap", True)
    lcd.set("marquee_pause_ms", 0)
    lcd.show("a\u0308bcdefghijk\n" + "ガ12345678" * 200)
    time.sleep(0.5)
    expect("äbcdefgh/ｶﾞ123456")
    lcd.show("a")
    lcd.print("b", end="")
    lcd.row(lcd.rows / 2, "\a\033_clear=1\a")
    assert lcd.read()[0] == "ab      " and lcd.get("row1") == "\a?_clear=1\a"


@on("20x4", "down,select,left,up,select,down,select,right")
def drawings_and_questions_are_those_of_lcdctl():
    lcd = Display()
    for draw, words in (
        (lambda: lcd.bar(1, 3, "-L", "%", max=8), "bar -l -L -s % -M 8 1 3"),
        (lambda: lcd.spark(2, iter([-1, 0.5, 9]), min=-2), "spark -m -2 2 -1 0.5 9"),
        (lambda: lcd.big(-12, rows="1-2", align="left"), "big --rows 1-2 -a left -- -12"),
    ):
        lcd.show("")
        assert lcdctl(*words.split()) == 0
        wanted = lcd.get("shown"), lcd.read()
        lcd.show("")
        draw()
        assert (lcd.get("shown"), lcd.read()) == wanted
    assert lcd.menu(["--help", 7, "x\ny"]) == 7
    assert lcd.menu("ab") is None
    assert lcd.number(0, 1, step=0.1, start=0.1 + 0.2) == 0.4
    assert repr(lcd.number(-20, 0, start=-10)) == "-11"
    assert [lcd.key(0), lcd.key(0.1), lcd.menu("a", timeout=0.1)] == ["right", None, None]
    refused(ValueError, "ROW", lcd.bar, 4, 1)
    refused(ValueError, "ITEM", lcd.menu, [])


@on("16x2")
def text_stays_text():
    lcd = Display()
    lcd.set("encoding", "latin1")
    hostile, shown = "\033[L-\f%s\x1f\b\033[31mä\udcff\u07ca", "?[L-?%s??ä??"
    for write in lcd.show, lcd.print, lambda text: lcd.row(0, text), lcd.alert, lcd.popup:
        lcd.clear_alert()
        lcd.clear()
        write(hostile)
        expect(shown + "/", backlight="1")


@on("16x2")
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


@on("16x2")
def bad_values_are_named_and_change_nothing():
    lcd = Display()
    lcd.show("kept")
    refused(ValueError, "from 0 to 1", lcd.row, 2, "x")
    refused(ValueError, "from 0 to 15", lcd.print, "x", column=-1)
    refused(ValueError, "too long", lcd.row, 0, "x" * 2000)
    refused(ValueError, "too long", lcd.row, 0, "x" * 4100)
    refused(ValueError, "3600", lcd.popup, "x", float("nan"))
    refused(ValueError, "5 pixels", lcd.glyph, 0, [32])
    refused(ValueError, "8 rows", lcd.glyph, 0, [0] * 9)
    refused(ValueError, "lcdctl get", lcd.set, "../lcd/row0", "x")
    refused(ValueError, "lcdctl get", lcd.get, "row2")
    refused(ValueError, "lcdctl get", lcd.set, "row2", "x")
    refused(ValueError, "wrong", lcd.set, "heal_ms", -1)
    refused(ValueError, "cannot be changed", lcd.set, "rows", 4)
    refused(ValueError, "cannot be read", lcd.get, "clear")
    refused(ValueError, "wrong", lcd.set, "rom", "a01")
    refused(AttributeError, "backlight", setattr, lcd, "backlight", False)
    refused(DisplayError, "not an input device", Display(keys="/dev/null").key)
    expect("kept/")


@on("20x4")
def rplcd_wraps_and_breaks_lines_by_its_own_rules():
    for setting in "0", "1":
        Display().set("wrap", setting)
        Display().set("scroll", setting)
        lcd = CharLCD("PCF8574", 0x27)
        lcd.write_string("ab\ncd\rE\n\n\nF")
        expect("aF/E cd//")
        lcd.clear()
        lcd.write_string("0123456789" * 8 + "xy")
        expect("xy234567890123456789" + "/01234567890123456789" * 3)
        assert lcd.cursor_pos == (0, 2)
        lcd.clear()
        lcd.write_string("a" * 20 + "\r\n" + "b" * 20 + "\nc")
        expect("a" * 20 + "/" + "b" * 20 + "//c")
        lcd.text_align_mode = "right"
        lcd.cursor_pos = (2, 1)
        lcd.write_string("123\r\n4")
        expect("a" * 19 + "4/" + "b" * 20 + "/21/c" + " " * 18 + "3")
        lcd.close()


@on("16x2")
def rplcd_scrolls_text_that_is_wider_than_the_display():
    lcd = CharLCD(cols=16, rows=2, auto_linebreaks=False)
    lcd.write_string("0123456789abcdefghij\r\nrow")
    expect("0123456789abcdef/row")
    lcd.shift_display(-6)
    expect("6789abcdefghij/")
    lcd.shift_display(8)
    expect("  0123456789abcd/  row")
    lcd.home()
    lcd.cursor_pos = (1, 16)
    lcd.write_shift_mode = "display"
    lcd.write_string("in")
    expect("23456789abcdefgh/w             in")
    lcd.write_shift_mode = "cursor"
    lcd.clear()
    lcd.write_string("unshifted")
    lcd.close()
    expect("unshifted/")


@on("16x2")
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


@on("40x4")
def rplcd_fills_both_controllers_of_a_40x4():
    lcd = CharLCD(object(), pin_e2=5, cols=40, rows=4)
    lcd.write_string("".join(letter * 40 for letter in "abcd"))
    lcd.close()
    expect("/".join(letter * 40 for letter in "abcd"))


@on("16x2")
def rplcd_has_the_names_that_plug_ins_use():
    with mock.patch.dict(sys.modules, {"RPi": mock.Mock(), "RPi.GPIO": mock.Mock()}):
        lcd = gpio.CharLCD(numbering_mode=11, pin_rs=26)
        sys.modules["RPi.GPIO"].setmode.assert_called_once_with(11)
    assert isinstance(lcd, BaseCharLCD) and i2c.BaseCharLCD is pigpio.CharLCD
    lcd._set_cursor_mode("blink")
    lcd._set_cursor_pos((1, 2))
    lcd._set_backlight_enabled(False)
    lcd._send_data(65)
    assert (lcd._get_cursor_pos(), lcd._get_backlight_enabled()) == ((1, 3), False)
    expect("/  A", blink="1", backlight="0")


@on("20x4")
def the_copied_script_acts_as_the_controller():
    assert lcddriver.lcd is RPi_I2C_driver.lcd is I2C_LCD_driver.lcd
    lcd = lcddriver.lcd(0x3F)
    lcd.lcd_display_string("0123456789" * 2 + "on", 1)
    lcd.lcd_display_string("ab")
    lcd.lcd_display_string_pos("\xdf\xe4\033[L-→", 4, 2)
    lcd.lcd_device.write_cmd(lcddriver.LCD_NOBACKLIGHT)
    expect("ab234567890123456789//on/  °μ [L-→", backlight="0")
    lcd.lcd_load_custom_chars([[0xFF] * 8, BELL])
    for instruction in 0x28, 0, 0x40 + 7:
        lcd.lcd_write(instruction)
    lcd.lcd_write_char(1)
    lcd.lcd_clear()
    lcd.lcd_write(lcddriver.LCD_SETDDRAMADDR | 0x55)
    lcd.lcd_write(ord("x"), lcddriver.Rs)
    lcd.lcd_write(0x1C)
    expect("///  x", backlight="1", glyph0="1f" * 7 + "01", glyph1=bytes(BELL).hex())


@on("16x2", "up,up,left,down,up,select,down,up,select")
def the_manuals_recipes_run():
    for text, screen in (
        ("bell", "\0 07:30/Vol ██████"), ("Level", "Level 7/"), ("up_button", "Level 7/"),
        ("CharLCD", "Hello/world     21°C"), ("Outside", "Outside/   12°C"),
        ("Kitchen", "Volume 70/"),
    ):
        exec(recipe(text), {})
        expect(screen)
    assert Display().get("color") == "ff8000"
    for name, text in ("fan", "def ask"), ("test_fan", "import fan"), ("test_menu", "Popen"):
        Path(f"{name}.py").write_text(recipe(text))
    assert b"1 passed" in subprocess.check_output(recipe("-m pytest"), shell=True)
    assert b"2 passed" in subprocess.check_output(["python3", "-m", "pytest", "test_menu.py"])


sys.exit(tap.report(map(tap.run, tests)))
