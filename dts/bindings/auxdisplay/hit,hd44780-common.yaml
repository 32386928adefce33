# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/hit,hd44780-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of character displays of the HD44780 family

maintainers:
  - Textlcd maintainers <maintainers@users.noreply.textlcd.example>

description: |
  A text display of up to four rows. Where the compatible names no controller,
  the timings suit every LCD controller.

  Datasheets:
    https://www.sparkfun.com/datasheets/LCD/HD44780.pdf

select: false

properties:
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

  vdd-supply:
    description: The supply of the module's logic.

  reset-gpios:
    description:
      The reset pin of the controller (XRESET of an ST7032i, RES# of a US2066)
      or of the port expander. These pins are active low.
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
    description:
      The controller's font. Any that is not listed is ascii. Without it,
      st7032 on an ST7032i or US2066, and a00 on the others.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, european, cyrillic, ascii, st7032, us2066-b]

  hit,edge-delay-ns:
    description:
      How long a signal may take to settle. It is added to the set-up and hold
      times and to the high and low times of E. Without it, 21000 on write-only
      GPIO lines, and else 2000.
    maximum: 1000000

  hit,min-clock-frequency:
    description:
      The slowest that the controller's oscillator may run, in Hz. Without it,
      110000, or the datasheet's least for a controller that speaks I2C itself.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 50000
    maximum: 1000000

  hit,split-row:
    description:
      The controller sees the module's only row as two lines of half the
      width, as in most 16x1 modules.
    type: boolean

required:
  - display-width-chars
  - display-height-chars

allOf:
  - if:
      properties:
        compatible:
          minItems: 2
    then:
      $ref: hit,hd44780-controller.yaml#

  # These controllers speak I2C themselves, and have no parallel bus.
  - if:
      properties:
        compatible:
          contains:
            enum:
              - icore,aip31068
              - sitronix,st7032i
              - wisechip,us2066
    then:
      properties:
        hit,bus-readable: false
        hit,edge-delay-ns: false

  - if:
      properties:
        compatible:
          contains:
            const: winstar,ws0010
    then:
      properties:
        hit,character-rom:
          enum: [a00, a02, european, cyrillic, ascii]

  - if:
      required:
        - hit,split-row
    then:
      properties:
        display-height-chars:
          const: 1

additionalProperties: true
