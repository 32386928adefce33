# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/hit,hd44780.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character LCD modules with an HD44780 or a compatible controller

maintainers:
  - Textlcd maintainers <maintainers@users.noreply.textlcd.example>

description:
  A text display of up to four rows with a parallel bus of four or eight data
  lines. The bus is wired either to GPIO lines or to the ports of a PCF8574
  that serves the display alone (an I2C backpack). This schema accepts every
  GPIO-wired node that the binding of the same name in Linux accepts.

properties:
  compatible:
    description:
      With no controller named in front, timings suit every LCD controller.
    oneOf:
      - enum:
          - hit,hd44780
          - hit,hd44780-pcf8574
      - items:
          - enum:
              - samsung,ks0066
              - sitronix,st7066u
              - winstar,ws0010
          - enum:
              - hit,hd44780
              - hit,hd44780-pcf8574

  reg:
    maxItems: 1

  display-width-chars:
    description: Number of columns.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  display-height-chars:
    description: Number of rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  internal-buffer-width:
    description:
      Cells that a row has in the controller's memory. Rows 2 and 3 begin this
      far behind rows 0 and 1. Without it, 40 on a display of one or two rows,
      and the number of columns on a taller one.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E
      - description: E of the controller for the lower two rows of a 40x4 module

  rs-gpios:
    description: RS, which selects instructions or data.
    maxItems: 1

  rw-gpios:
    description: R/W. It stays low unless the bus is readable.
    maxItems: 1

  backlight-gpios:
    description: The line that switches the light.
    maxItems: 1

  backlight:
    description: A backlight device that dims the light.
    $ref: /schemas/types.yaml#/definitions/phandle

  hit,backlight-off-at-boot:
    description: The light starts off.
    type: boolean

  hit,boot-message:
    description:
      Text to show until the first write; empty for none. Without it, the
      kernel's release is shown.
    $ref: /schemas/types.yaml#/definitions/string

  hit,bus-readable:
    description:
      The module may drive the data lines, because its voltage is safe for
      whatever they are wired to. R/W must be wired.
    type: boolean

  hit,character-rom:
    description: The controller's font. Any that is not listed is ascii.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, european, cyrillic, ascii]
    default: a00

  hit,min-clock-frequency:
    description: The slowest that the controller's oscillator may run, in Hz.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 50000
    maximum: 1000000
    default: 190000

  hit,split-row:
    description:
      The controller sees the module's only row as two lines of half the
      width, as in most 16x1 modules.
    type: boolean

  hit,rs-pin:
    description: The backpack's port for RS.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 0

  hit,rw-pin:
    description:
      The backpack's port for R/W. Without it, R/W is on port 1, or not wired
      if another signal has that port.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  hit,enable-pins:
    description:
      The backpack's port for E (2 without it), and for the second E of a 40x4
      module.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 2
    items:
      maximum: 7

  hit,data-pins:
    description: The backpack's ports for DB4 to DB7 (4 to 7 without it).
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  hit,backlight-pin:
    description:
      The backpack's port for the light. Without it, the light is on port 3,
      or not wired if another signal has that port.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  hit,backlight-active-low:
    description: The backpack's light is on while its port is low.
    type: boolean

required:
  - compatible
  - display-width-chars
  - display-height-chars

allOf:
  - if:
      properties:
        compatible:
          contains:
            const: hit,hd44780-pcf8574
    then:
      properties:
        data-gpios: false
        enable-gpios: false
        rs-gpios: false
        rw-gpios: false
        backlight-gpios: false
      required:
        - reg
    else:
      properties:
        reg: false
        hit,rs-pin: false
        hit,rw-pin: false
        hit,enable-pins: false
        hit,data-pins: false
        hit,backlight-pin: false
        hit,backlight-active-low: false
      required:
        - data-gpios
        - enable-gpios
        - rs-gpios
      dependencies:
        hit,bus-readable: [rw-gpios]

  - if:
      required:
        - hit,split-row
    then:
      properties:
        display-height-chars:
          const: 1

additionalProperties: false

examples:
  - |
    display-controller {
        compatible = "samsung,ks0066", "hit,hd44780";
        display-width-chars = <20>;
        display-height-chars = <4>;
        rs-gpios = <&gpio 20 0>;
        rw-gpios = <&gpio 16 0>;
        enable-gpios = <&gpio 21 0>;
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        hit,bus-readable;
        hit,character-rom = "cyrillic";
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display-controller@27 {
            compatible = "hit,hd44780-pcf8574";
            reg = <0x27>;
            display-width-chars = <16>;
            display-height-chars = <2>;
        };
    };
