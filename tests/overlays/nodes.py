# SPDX-License-Identifier: GPL-2.0
"""Nodes for the binding to accept and to reject."""

Properties = dict[str, str | None]


def lines(count: int) -> str:
    return ", ".join(f"<&gpio {line} 0>" for line in range(count))


SIZE: Properties = {"display-width-chars": "<16>", "display-height-chars": "<2>"}
GPIO = SIZE | {"compatible": '"hit,hd44780"', "data-gpios": lines(4),
               "enable-gpios": lines(1), "rs-gpios": lines(1)}
I2C = SIZE | {"compatible": '"hit,hd44780-pcf8574"', "reg": "<0x27>"}

GOOD: dict[str, Properties] = {
    "the least on GPIO": GPIO,
    "the least on I2C": I2C,
    "all that Linux's binding has": GPIO | {
        "data-gpios": lines(8), "rw-gpios": lines(1), "backlight-gpios": lines(1),
        "internal-buffer-width": "<64>", "display-width-chars": "<64>"},
    "all additions on GPIO": GPIO | {
        "compatible": '"winstar,ws0010", "hit,hd44780"', "enable-gpios": lines(2),
        "rw-gpios": lines(1), "hit,bus-readable": "", "hit,character-rom": '"a02"',
        "hit,min-clock-frequency": "<50000>", "backlight": "<&gpio>",
        "hit,boot-message": '"Hello"', "hit,backlight-off-at-boot": ""},
    "all additions on I2C": I2C | {
        "compatible": '"samsung,ks0066", "hit,hd44780-pcf8574"', "hit,bus-readable": "",
        "hit,rs-pin": "<6>", "hit,rw-pin": "<5>", "hit,enable-pins": "<4>",
        "hit,data-pins": "<0 1 2 3>", "hit,backlight-pin": "<7>", "hit,backlight-active-low": ""},
    "a second E on I2C": I2C | {"hit,enable-pins": "<2 1>"},
    "a split row": GPIO | {"display-height-chars": "<1>", "hit,split-row": ""},
}


def forbidden(name: str) -> str:
    """A property of the other bus. Later versions of dt-schema leave its name out."""
    return f"(?m)^({name}: )?False schema does not allow"


# A good node, one property changed (None: removed), and a pattern that the complaint must match.
BAD: list[tuple[Properties, str, str | None, str]] = [
    (GPIO, "compatible", '"samsung,ks0066"', "compatible"),
    (GPIO, "compatible", '"hit,hd44780", "samsung,ks0066"', "compatible"),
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
    (I2C, "reg", None, "reg"),
    (I2C, "rs-gpios", lines(1), forbidden("rs-gpios")),
    (I2C, "hit,rs-pin", "<8>", "hit,rs-pin"),
    (I2C, "hit,data-pins", "<4 5 6>", "hit,data-pins"),
    (I2C, "hit,data-pins", "<4 5 6 8>", "hit,data-pins"),
    (I2C, "hit,enable-pins", "<1 2 3>", "hit,enable-pins"),
]


def source(nodes: dict[str, Properties]) -> str:
    """A device tree that holds these nodes."""
    text = "/dts-v1/; / { #address-cells = <1>; #size-cells = <0>;"
    text += "gpio: gpio { gpio-controller; #gpio-cells = <2>; };"
    for name, properties in nodes.items():
        text += name + " {" + "".join(f"{key} = {value};" if value else f"{key};"
                                      for key, value in properties.items()
                                      if value is not None) + "};"
    return text + "};"
