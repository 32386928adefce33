# SPDX-License-Identifier: GPL-2.0
"""What each overlay parameter must do to the device tree."""

import re
from collections.abc import Iterator
from itertools import permutations
from pathlib import Path

# A property's path and its value, in which "&/path" is a phandle.
Value = list[int | str]
Changes = dict[str, Value]

NODES = {"textlcd": "/auxdisplay", "textlcd-i2c": "/i2c1/auxdisplay@27"}
COMPATIBLES = {"textlcd": "hit,hd44780", "textlcd-i2c": "hit,hd44780-pcf8574"}
BINDINGS = Path(__file__).resolve().parents[3] / "dts/bindings"
CONTROLLERS = {name: compatible for compatible, name in re.findall(
    r"- (\w+,(\w+))\n", (BINDINGS / "auxdisplay/hit,hd44780-controller.yaml").read_text())}
EXPANDERS = {"pcf8574": ("hit,hd44780-pcf8574", 0x27), "mcp23008": ("hit,hd44780-mcp23008", 0x20),
             "plate": ("adafruit,rgb-lcd-plate", 0x20)}
BOARDS = EXPANDERS | {"aip31068": ("icore,aip31068", 0x3e), "st7032i": ("sitronix,st7032i", 0x3e),
                      "us2066": ("wisechip,us2066", 0x3c)}


def pins(rs: int, rw: int | None, enable: int, data: Value, light: int | None,
         active_low: bool = False) -> Changes:
    changes: Changes = {"hit,rs-pin": [rs], "hit,enable-pins": [enable], "hit,data-pins": data}
    if rw is not None:
        changes["hit,rw-pin"] = [rw]
    if light is not None:
        changes["hit,backlight-pin"] = [light]
    if active_low:
        changes["hit,backlight-active-low"] = []
    return changes


# The board of each named backpack, and its pins. Robot's R/W is the chip's usual one.
BACKPACKS = {
    "robot": ("pcf8574", pins(0, None, 2, [4, 5, 6, 7], 3, active_low=True)),
    "mjkdz": ("pcf8574", pins(6, 5, 4, [0, 1, 2, 3], 7, active_low=True)),
    "lcdxio": ("pcf8574", pins(4, 5, 6, [0, 1, 2, 3], 7, active_low=True)),
    "joy-it": ("pcf8574", pins(4, 5, 7, [0, 1, 2, 3], None)),
    "wide-hk": ("mcp23008", pins(4, 5, 7, [0, 1, 2, 3], 6)),
    "jeelabs": ("mcp23008", pins(4, None, 6, [0, 1, 2, 3], 7)),
    "elecfreaks": ("mcp23008", pins(7, None, 6, [5, 4, 3, 2], 1)),
}


def gpios(*pins: int) -> Value:
    entries: list[Value] = [["&/gpio", pin, 0] for pin in pins]
    return [cell for entry in entries for cell in entry]


def under(path: str, changes: Changes) -> Changes:
    """Names that are not paths already belong to the node at path."""
    return {key if key[0] == "/" else f"{path}/{key}": value for key, value in changes.items()}


def display(overlay: str, path: str, bus: str = "/i2c1") -> Changes:
    """The default display, as the node at path."""
    changes: Changes = {
        "compatible": [COMPATIBLES[overlay]],
        "display-width-chars": [16],
        "display-height-chars": [2],
    }
    if overlay == "textlcd":
        changes |= {"rs-gpios": gpios(20), "enable-gpios": gpios(21),
                    "data-gpios": gpios(6, 13, 19, 26), "hit,edge-delay-ns": [2000]}
    else:
        changes |= {"reg": [0x27]}
        changes |= under(bus, {"status": ["okay"], "#address-cells": [1], "#size-cells": [0]})
    return under(path, changes)


def dimmer(pin: int, function: int, channel: int, name: str = "lcd") -> Changes:
    return {
        "backlight": [f"&/{name}-backlight"],
        "/pwm/status": ["okay"],
        **under(f"/gpio/{name}-pwm-pins", {"brcm,pins": [pin], "brcm,function": [function]}),
        **under(f"/{name}-backlight", {
            "compatible": ["pwm-backlight"],
            "pinctrl-names": ["default"],
            "pinctrl-0": [f"&/gpio/{name}-pwm-pins"],
            "pwms": ["&/pwm", channel, 1000000, 0],
            "brightness-levels": [0, 255],
            "num-interpolated-steps": [255],
            "default-brightness-level": [255],
        }),
    }


def common(compatible: str) -> dict[str, Changes]:
    return {
        "": {},
        "display_width=20": {"display-width-chars": [20]},
        "display_height=4": {"display-height-chars": [4]},
        "display_height=1,split_row": {"display-height-chars": [1], "hit,split-row": []},
        "split_row=off": {},
        "readable=off": {},
        "rom=cyrillic": {"hit,character-rom": ["cyrillic"]},
        "oscillator=250000": {"hit,min-clock-frequency": [250000]},
        "edge_delay=10000": {"hit,edge-delay-ns": [10000]},
        "oscillator=190000,edge_delay=0":
            {"hit,min-clock-frequency": [190000], "hit,edge-delay-ns": [0]},
        "boot_message=Starting up": {"hit,boot-message": ["Starting up"]},
        "boot_message=": {"hit,boot-message": [""]},
        "boot_backlight=off": {"hit,backlight-off-at-boot": []},
        "boot_backlight=on": {},
        "controller=hd44780": {},
        **{f"controller={name}": {"compatible": [first, compatible]}
           for name, first in CONTROLLERS.items()},
        "controller=ws0010,controller=ks0066": {"compatible": ["samsung,ks0066", compatible]},
        "pin_pwm=12": dimmer(12, 4, 0),
        "pin_pwm=13": dimmer(13, 4, 1),
        "pin_pwm=18": dimmer(18, 2, 0),
        "pin_pwm=19": dimmer(19, 2, 1),
        "pin_pwm=18,pwm_channel=2": dimmer(18, 2, 2),
        "pwm_active_low,pin_pwm=12":
            dimmer(12, 4, 0) | {"/lcd-backlight/pwms": ["&/pwm", 0, 1000000, 1]},
        "pin_pwm=12,brightness=128":
            dimmer(12, 4, 0) | {"/lcd-backlight/default-brightness-level": [128]},
    }


WIRING: dict[str, dict[str, Changes]] = {
    "textlcd": {
        "pin_rs=7": {"rs-gpios": gpios(7)},
        "pin_rw=7": {"rw-gpios": gpios(7)},
        "pin_rw=7,readable": {"rw-gpios": gpios(7), "hit,bus-readable": []},
        "pin_en=7": {"enable-gpios": gpios(7)},
        "pin_en2=7": {"enable-gpios": gpios(21, 7)},
        "pin_en=8,pin_en2=7": {"enable-gpios": gpios(8, 7)},
        "pin_en2=7,pin_en=8": {"enable-gpios": gpios(8, 7)},
        "pin_d0=7": {"data-gpios": gpios(7, 23, 24, 25, 6, 13, 19, 26)},
        "pin_d1=7": {"data-gpios": gpios(22, 7, 24, 25, 6, 13, 19, 26)},
        "pin_d2=7": {"data-gpios": gpios(22, 23, 7, 25, 6, 13, 19, 26)},
        "pin_d3=7": {"data-gpios": gpios(22, 23, 24, 7, 6, 13, 19, 26)},
        "pin_d4=7,pin_d5=8,pin_d6=9,pin_d7=10": {"data-gpios": gpios(7, 8, 9, 10)},
        "pin_d7=11,pin_d6=10,pin_d0=0,pin_d1=1,pin_d2=2,pin_d3=3,pin_d4=8,pin_d5=9":
            {"data-gpios": gpios(0, 1, 2, 3, 8, 9, 10, 11)},
        "pin_bl=7": {"backlight-gpios": gpios(7)},
        "pin_bl=0": {"backlight-gpios": gpios(0)},
        "bl_active_low,pin_bl=7": {"backlight-gpios": ["&/gpio", 7, 1]},
        "bl_active_low": {},
    },
    "textlcd-i2c": {
        "readable": {"hit,bus-readable": []},
        "pin_en=3": {"hit,enable-pins": [3]},
        "pin_d5=3": {"hit,data-pins": [4, 3, 6, 7]},
        "pin_en2=1": {"hit,enable-pins": [2, 1]},
        "pin_en2=2,pin_en=1": {"hit,enable-pins": [1, 2]},
        "pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_en=4,pin_rw=5,pin_rs=6,pin_bl=7": {
            "hit,data-pins": [0, 1, 2, 3], "hit,enable-pins": [4], "hit,rw-pin": [5],
            "hit,rs-pin": [6], "hit,backlight-pin": [7]},
        "bl_active_low": {"hit,backlight-active-low": []},
    },
}

# What a board takes beyond its name and address.
OPTIONS: list[tuple[str, str, Changes]] = [
    ("mcp23008", "pin_d4=0", {"hit,data-pins": [0, 4, 5, 6]}),
    ("mcp23008", "pin_d5=0,pin_d7=1", {"hit,data-pins": [3, 0, 5, 1]}),
    ("mcp23008", "pin_d6=0", {"hit,data-pins": [3, 4, 0, 6]}),
    ("mcp23008", "pin_rw=0,readable", {"hit,rw-pin": [0], "hit,bus-readable": []}),
    ("plate", "pin_bl=5,bl_active_low", {"hit,backlight-pin": [5], "hit,backlight-active-low": []}),
    ("aip31068", "light=0x30", {"hit,light-address": [0x30]}),
    ("aip31068", "light_current=17500", {"led-max-microamp": [17500]}),
    ("aip31068", "light=0", {"hit,light-address": [0]}),
    ("aip31068", "display_width=20,display_height=4",
     {"display-width-chars": [20], "display-height-chars": [4]}),
    ("st7032i", "contrast=40,five_volt", {"hit,contrast": [40], "hit,five-volt": []}),
    ("us2066", "sequential_segments", {"hit,sequential-segments": []}),
    ("us2066", "four_lines,rom=st7032",
     {"hit,four-line-mode": [], "hit,character-rom": ["st7032"]}),
]

REFUSED = [f"{overlay},{parameter}" for overlay in NODES
           for parameter in ("controller=hd4478", "pin_pwm=17", "pin_rs=rs", "pin_e=7")]
REFUSED += ["textlcd-i2c,board=grove", "textlcd-i2c,addr=0x3e,board=grove", "textlcd,board=plate",
            "textlcd-i2c,backpack=joyit", "textlcd-i2c,addr=0x20,backpack=joyit"]


def board(name: str, address: int | None = None, node: str = "",
          changes: Changes | None = None) -> Changes:
    compatible, default = BOARDS[name]
    address = address or default
    path = "/i2c1/" + (node or f"auxdisplay@{address:x}")
    return display("textlcd-i2c", path) | under(
        path, {"compatible": [compatible], "reg": [address], **(changes or {})})


def any_order(settings: str, changes: Changes) -> Iterator[tuple[str, Changes]]:
    for order in permutations(settings.split(",")):
        yield ",".join(("textlcd-i2c", *order)), changes


def board_cases() -> Iterator[tuple[str, Changes]]:
    for name, (compatible, _) in BOARDS.items():
        yield from any_order(f"board={name}", board(name))
        yield from any_order(f"board={name},addr=0x21", board(name, 0x21))
        for controller, first in CONTROLLERS.items() if name in EXPANDERS else ():
            yield from any_order(f"board={name},controller={controller}",
                                 board(name, changes={"compatible": [first, compatible]}))
    for name, settings, changes in OPTIONS:
        yield from any_order(f"board={name},{settings}", board(name, changes=changes))
    yield from any_order("board=plate,addr=0x27,lcd2", board(
        "plate", 0x27, "auxdisplay2", {"/aliases/lcd2": ["/i2c1/auxdisplay2"]}))
    yield "textlcd-i2c,board=us2066,board=mcp23008,board=pcf8574,pin_d4=3", board(
        "pcf8574", changes={"hit,data-pins": [3, 5, 6, 7]})
    yield ("textlcd-i2c + textlcd-i2c,board=plate + textlcd-i2c,addr=0x21,board=plate",
           board("pcf8574") | board("plate") | board("plate", 0x21))


def backpack_cases() -> Iterator[tuple[str, Changes]]:
    for name, (chip, wiring) in BACKPACKS.items():
        yield from any_order(f"backpack={name}", board(chip, changes=wiring))
        yield from any_order(f"backpack={name},board={chip},addr=0x21",
                             board(chip, 0x21, changes=wiring))
        for controller, first in CONTROLLERS.items():
            yield from any_order(f"backpack={name},controller={controller}", board(
                chip, changes=wiring | {"compatible": [first, BOARDS[chip][0]]}))

    changed: list[tuple[str, str, Changes]] = [
        ("mjkdz", "pin_rs=5,pin_rw=6", pins(5, 6, 4, [0, 1, 2, 3], 7, active_low=True)),
        ("mjkdz", "bl_active_low=off", pins(6, 5, 4, [0, 1, 2, 3], 7)),
        ("joy-it", "pin_bl=6,bl_active_low", pins(4, 5, 7, [0, 1, 2, 3], 6, active_low=True)),
        ("jeelabs", "pin_en=5,pin_d5=6", pins(4, None, 5, [0, 6, 2, 3], 7)),
        ("elecfreaks", "pin_d7=0,pin_bl=2", pins(7, None, 6, [5, 4, 3, 0], 2)),
        ("jeelabs", "pin_en2=5", BACKPACKS["jeelabs"][1] | {"hit,enable-pins": [6, 5]}),
    ]
    for name, settings, wiring in changed:
        yield from any_order(f"backpack={name},{settings}",
                             board(BACKPACKS[name][0], changes=wiring))
    yield ("textlcd-i2c,backpack=elecfreaks,backpack=mjkdz,backpack=joy-it",
           board("pcf8574", changes=BACKPACKS["joy-it"][1]))


def cases() -> Iterator[tuple[str, Changes]]:
    """Values of dtoverlay= lines, joined by " + ", and all that they change in base.dts."""
    for overlay, path in NODES.items():
        for parameters, changes in (common(COMPATIBLES[overlay]) | WIRING[overlay]).items():
            yield (f"{overlay},{parameters}".rstrip(","),
                   display(overlay, path) | under(path, changes))
        for n, suffix in enumerate(("", "1", "2", "3")):
            node = path.replace("@27", str(n)) if "@" in path else path + suffix
            yield f"{overlay},lcd{n},pin_pwm=18", display(overlay, node) | under(node, {
                f"/aliases/lcd{n}": [node], **dimmer(18, 2, 0, f"lcd{suffix}")})
            yield (f"{overlay},alias_path=/given,lcd{n}",
                   display(overlay, node) | {f"/aliases/lcd{n}": ["/given"]})

    def backpack(path: str, address: int) -> Changes:
        return display("textlcd-i2c", path, path.rpartition("/")[0]) | {f"{path}/reg": [address]}

    yield "textlcd-i2c,addr=0x3f", backpack("/i2c1/auxdisplay@3f", 0x3f)
    yield "textlcd-i2c,i2c-path=/i2c3", backpack("/i2c3/auxdisplay@27", 0x27)
    yield ("textlcd-i2c,lcd1,i2c-path=i2c3,addr=0x3f",
           backpack("/i2c3/auxdisplay1", 0x3f) | {"/aliases/lcd1": ["/i2c3/auxdisplay1"]})
    yield ("textlcd-i2c + textlcd-i2c,addr=0x26,lcd1",
           backpack("/i2c1/auxdisplay@27", 0x27) | backpack("/i2c1/auxdisplay1", 0x26)
           | {"/aliases/lcd1": ["/i2c1/auxdisplay1"]})
    numbered = board("pcf8574", 0x3f, "auxdisplay0", {"/aliases/lcd0": ["/i2c1/auxdisplay0"]})
    for lines in permutations(("textlcd-i2c", "textlcd-i2c,lcd0,addr=0x3f")):
        yield " + ".join(lines), backpack("/i2c1/auxdisplay@27", 0x27) | numbered
    yield from board_cases()
    yield from backpack_cases()
    yield ("textlcd + textlcd,lcd1,pin_rs=4,pin_en=5,pin_d4=22,pin_d5=23,pin_d6=24,pin_d7=25",
           display("textlcd", "/auxdisplay") | display("textlcd", "/auxdisplay1")
           | under("/auxdisplay1", {"rs-gpios": gpios(4), "enable-gpios": gpios(5),
                                    "data-gpios": gpios(22, 23, 24, 25),
                                    "/aliases/lcd1": ["/auxdisplay1"]}))
