# SPDX-License-Identifier: GPL-2.0
"""What each overlay parameter must do to the device tree."""

from collections.abc import Iterator

# A property's path and its value, in which "&/path" is a phandle.
Value = list[int | str]
Changes = dict[str, Value]

NODES = {"textlcd": "/auxdisplay", "textlcd-i2c": "/i2c1/auxdisplay@27"}
COMPATIBLES = {"textlcd": "hit,hd44780", "textlcd-i2c": "hit,hd44780-pcf8574"}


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
                    "data-gpios": gpios(6, 13, 19, 26)}
    else:
        changes |= {"reg": [0x27], "hit,enable-pins": [2], "hit,data-pins": [4, 5, 6, 7]}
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
        "boot_message=Starting up": {"hit,boot-message": ["Starting up"]},
        "boot_message=": {"hit,boot-message": [""]},
        "boot_backlight=off": {"hit,backlight-off-at-boot": []},
        "boot_backlight=on": {},
        "controller=hd44780": {},
        "controller=ks0066": {"compatible": ["samsung,ks0066", compatible]},
        "controller=st7066u": {"compatible": ["sitronix,st7066u", compatible]},
        "controller=ws0010": {"compatible": ["winstar,ws0010", compatible]},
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
        "pin_en2=1": {"hit,enable-pins": [2, 1]},
        "pin_en2=2,pin_en=1": {"hit,enable-pins": [1, 2]},
        "pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_en=4,pin_rw=5,pin_rs=6,pin_bl=7": {
            "hit,data-pins": [0, 1, 2, 3], "hit,enable-pins": [4], "hit,rw-pin": [5],
            "hit,rs-pin": [6], "hit,backlight-pin": [7]},
        "bl_active_low": {"hit,backlight-active-low": []},
    },
}

REFUSED = [f"{overlay},{parameter}" for overlay in NODES
           for parameter in ("controller=hd4478", "pin_pwm=17", "pin_rs=rs", "pin_e=7")]


def cases() -> Iterator[tuple[str, Changes]]:
    """Values of dtoverlay= lines, joined by " + ", and all that they change in base.dts."""
    for overlay, path in NODES.items():
        for parameters, changes in (common(COMPATIBLES[overlay]) | WIRING[overlay]).items():
            yield f"{overlay},{parameters}".rstrip(","), display(overlay, path) | under(path, changes)
        for n, suffix in enumerate(("", "1", "2", "3")):
            node = path.removesuffix("@27") + suffix
            yield f"{overlay},lcd{n},pin_pwm=18", display(overlay, node) | under(node, {
                f"/aliases/lcd{n}": [node], **dimmer(18, 2, 0, f"lcd{suffix}")})

    def backpack(path: str, address: int) -> Changes:
        return display("textlcd-i2c", path, path.rpartition("/")[0]) | {f"{path}/reg": [address]}

    yield "textlcd-i2c,addr=0x3f", backpack("/i2c1/auxdisplay@3f", 0x3f)
    yield "textlcd-i2c,i2c-path=/i2c3", backpack("/i2c3/auxdisplay@27", 0x27)
    yield ("textlcd-i2c,lcd1,i2c-path=i2c3,addr=0x3f",
           backpack("/i2c3/auxdisplay1", 0x3f) | {"/aliases/lcd1": ["/i2c3/auxdisplay1"]})
    yield ("textlcd-i2c + textlcd-i2c,addr=0x26,lcd1",
           backpack("/i2c1/auxdisplay@27", 0x27) | backpack("/i2c1/auxdisplay1", 0x26)
           | {"/aliases/lcd1": ["/i2c1/auxdisplay1"]})
    yield ("textlcd + textlcd,lcd1,pin_rs=4,pin_en=5,pin_d4=22,pin_d5=23,pin_d6=24,pin_d7=25",
           display("textlcd", "/auxdisplay") | display("textlcd", "/auxdisplay1")
           | under("/auxdisplay1", {"rs-gpios": gpios(4), "enable-gpios": gpios(5),
                                    "data-gpios": gpios(22, 23, 24, 25),
                                    "/aliases/lcd1": ["/auxdisplay1"]}))
