# SPDX-License-Identifier: GPL-2.0
"""Nodes for the binding to accept and to reject."""

from parameters import BOARDS

Properties = dict[str, str | None]


def lines(count: int) -> str:
    return ", ".join(f"<&gpio {line} 0>" for line in range(count))


SIZE: Properties = {"display-width-chars": "<16>", "display-height-chars": "<2>"}
GPIO = SIZE | {"compatible": '"hit,hd44780"', "data-gpios": lines(4),
               "enable-gpios": lines(1), "rs-gpios": lines(1)}
LEAST = {name: SIZE | {"compatible": f'"{compatible}"', "reg": "<0x27>"}
         for name, (compatible, _) in BOARDS.items()} | {"gpio": GPIO}
I2C, MCP23008, PLATE = LEAST["pcf8574"], LEAST["mcp23008"], LEAST["plate"]
AIP31068, ST7032I, US2066 = LEAST["aip31068"], LEAST["st7032i"], LEAST["us2066"]
WS0010 = GPIO | {"compatible": '"winstar,ws0010", "hit,hd44780"'}

GOOD: dict[str, Properties] = {
    **{f"the least for {name}": node for name, node in LEAST.items()},
    "all that Linux's binding has": GPIO | {
        "data-gpios": lines(8), "rw-gpios": lines(1), "backlight-gpios": lines(1),
        "internal-buffer-width": "<64>", "display-width-chars": "<64>"},
    "all additions on GPIO": GPIO | {
        "compatible": '"winstar,ws0010", "hit,hd44780"', "enable-gpios": lines(2),
        "rw-gpios": lines(1), "hit,bus-readable": "", "hit,character-rom": '"a02"',
        "hit,min-clock-frequency": "<50000>", "backlight": "<&gpio>",
        "hit,edge-delay-ns": "<1000000>",
        "hit,boot-message": '"Hello"', "hit,backlight-off-at-boot": ""},
    "all additions on I2C": I2C | {
        "compatible": '"samsung,ks0066", "hit,hd44780-pcf8574"', "hit,bus-readable": "",
        "hit,rs-pin": "<6>", "hit,rw-pin": "<5>", "hit,enable-pins": "<4>",
        "hit,data-pins": "<0 1 2 3>", "hit,backlight-pin": "<7>", "hit,backlight-active-low": ""},
    "a second E on I2C": I2C | {"hit,enable-pins": "<2 1>"},
    "a split row": GPIO | {"display-height-chars": "<1>", "hit,split-row": ""},
    "no edge delay": GPIO | {"hit,edge-delay-ns": "<0>"},
    "all additions on an MCP23008": MCP23008 | {
        "compatible": '"sitronix,st7066u", "hit,hd44780-mcp23008"', "hit,bus-readable": "",
        "hit,rs-pin": "<4>", "hit,rw-pin": "<5>", "hit,enable-pins": "<7>",
        "hit,data-pins": "<0 1 2 3>", "hit,backlight-pin": "<6>", "hit,backlight-active-low": ""},
    "all additions on the plate": PLATE | {
        "compatible": '"samsung,ks0066", "adafruit,rgb-lcd-plate"', "hit,bus-readable": "",
        "hit,backlight-pin": "<5>", "hit,backlight-active-low": ""},
    **{f"a light at {address}": AIP31068 | {"hit,light-address": f"<{address}>"}
       for address in ("0x62", "0x60", "0x30", "0x6b", "0x2d", "0")},
    "a light's current": AIP31068 | {"led-max-microamp": "<5000>"},
    **{f"a supply and a reset line for {node['compatible']}":
       node | {"vdd-supply": "<&gpio>", "reset-gpios": lines(1)}
       for node in LEAST.values()},
    "all additions on an ST7032i": ST7032I | {
        "hit,contrast": "<63>", "hit,five-volt": "", "hit,character-rom": '"st7032"'},
    "all additions on a US2066": US2066 | {
        "hit,contrast": "<255>", "hit,five-volt": "", "hit,sequential-segments": "",
        "hit,four-line-mode": "", "hit,character-rom": '"us2066-b"'},
    **{f"a WS0010 with {rom} on {width} lines":
       WS0010 | {"hit,character-rom": f'"{rom}"', "data-gpios": lines(width)}
       for rom in ("a00", "a02", "european", "cyrillic", "ascii") for width in (4, 8)},
}


def forbidden(name: str) -> str:
    """A property of another board. Later versions of dt-schema may leave its name out."""
    return f"(?m)^({name}: )?False schema does not allow|'{name}' was unexpected"


# A good node, one property changed (None: removed), and a pattern that the complaint must match.
BAD: list[tuple[Properties, str, str | None, str]] = [
    (GPIO, "compatible", '"samsung,ks0066"', "compatible"),
    (GPIO, "compatible", '"hit,hd44780", "samsung,ks0066"', "compatible"),
    (GPIO, "compatible", '"acme,lcd1", "hit,hd44780"', "compatible"),
    (I2C, "compatible", '"acme,lcd1", "hit,hd44780-pcf8574"', "compatible"),
    (PLATE, "compatible", '"acme,lcd1", "adafruit,rgb-lcd-plate"', "compatible"),
    (GPIO, "data-gpios", lines(3), "data-gpios"),
    (GPIO, "data-gpios", lines(5), "data-gpios"),
    (GPIO, "enable-gpios", lines(3), "enable-gpios"),
    (GPIO, "rs-gpios", None, "rs-gpios"),
    (GPIO, "display-height-chars", "<0>", "display-height-chars"),
    (GPIO, "display-height-chars", "<5>", "display-height-chars"),
    (GPIO, "display-width-chars", "<65>", "display-width-chars"),
    (GPIO, "display-width-chars", None, "display-width-chars"),
    (GPIO, "hit,bus-readable", "", "rw-gpios"),
    (GPIO, "hit,split-row", "", "display-height-chars"),
    (GPIO, "hit,character-rom", '"a01"', "hit,character-rom"),
    (GPIO, "hit,min-clock-frequency", "<190>", "hit,min-clock-frequency"),
    (GPIO, "hit,rs-pin", "<0>", forbidden("hit,rs-pin")),
    (GPIO, "contrast", "<1>", "contrast"),
    (I2C, "rs-gpios", lines(1), forbidden("rs-gpios")),
    (I2C, "hit,rs-pin", "<8>", "hit,rs-pin"),
    (I2C, "hit,data-pins", "<4 5 6>", "hit,data-pins"),
    (I2C, "hit,data-pins", "<4 5 6 8>", "hit,data-pins"),
    (I2C, "hit,enable-pins", "<1 2 3>", "hit,enable-pins"),
    (GPIO, "hit,edge-delay-ns", "<1000001>", "hit,edge-delay-ns"),
    (WS0010, "hit,character-rom", '"st7032"', "hit,character-rom"),
    (WS0010, "hit,character-rom", '"us2066-b"', "hit,character-rom"),
    (MCP23008, "hit,bus-readable", "", "hit,rw-pin"),
    (MCP23008, "hit,rs-pin", "<8>", "hit,rs-pin"),
    (PLATE, "hit,backlight-pin", "<6>", "hit,backlight-pin"),
    (AIP31068, "compatible", '"samsung,ks0066", "icore,aip31068"', "compatible"),
    (AIP31068, "hit,light-address", "<0x61>", "hit,light-address"),
    (AIP31068, "led-max-microamp", "<4999>", "led-max-microamp"),
    (ST7032I, "reset-gpios", lines(2), "reset-gpios"),
    (ST7032I, "hit,contrast", "<64>", "hit,contrast"),
    (US2066, "hit,contrast", "<256>", "hit,contrast"),
]

EXPANDERS, NATIVE = [I2C, MCP23008, PLATE], [AIP31068, ST7032I, US2066]
# A property, a good value, and the nodes that must not have it.
MISPLACED: list[tuple[str, str, list[Properties]]] = [
    ("rw-gpios", lines(1), EXPANDERS + NATIVE),
    ("hit,data-pins", "<4 5 6 7>", [GPIO, PLATE, *NATIVE]),
    ("hit,backlight-pin", "<5>", [GPIO, *NATIVE]),
    ("hit,bus-readable", "", NATIVE),
    ("hit,edge-delay-ns", "<0>", NATIVE),
    ("hit,light-address", "<0x62>", [GPIO, *EXPANDERS, ST7032I, US2066]),
    ("led-max-microamp", "<10000>", [GPIO, *EXPANDERS, ST7032I, US2066]),
    ("hit,contrast", "<1>", [GPIO, *EXPANDERS, AIP31068]),
    ("hit,five-volt", "", [GPIO, *EXPANDERS, AIP31068]),
    ("hit,sequential-segments", "", [GPIO, *EXPANDERS, AIP31068, ST7032I]),
    ("hit,four-line-mode", "", [GPIO, *EXPANDERS, AIP31068, ST7032I]),
]
BAD += [(node, name, value, forbidden(name)) for name, value, nodes in MISPLACED for node in nodes]
BAD += [(node, "reg", None, "reg") for node in EXPANDERS + NATIVE]


def source(nodes: dict[str, Properties]) -> str:
    """A device tree that holds these nodes."""
    text = "/dts-v1/; / { #address-cells = <1>; #size-cells = <0>;"
    text += "gpio: gpio { gpio-controller; #gpio-cells = <2>; };"
    for name, properties in nodes.items():
        text += name + " {" + "".join(f"{key} = {value};" if value else f"{key};"
                                      for key, value in properties.items()
                                      if value is not None) + "};"
    return text + "};"
