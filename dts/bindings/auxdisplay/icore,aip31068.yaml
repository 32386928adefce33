# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/icore,aip31068.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character display with an AiP31068 controller

maintainers:
  - Textlcd maintainers <maintainers@users.noreply.textlcd.example>

description: |
  The controller speaks I2C itself. On Grove, Waveshare and DFRobot modules a
  second chip on the same bus drives the light.

  Datasheets:
    https://www.newhavendisplay.com/resources_dataFiles/datasheets/LCDs/AiP31068.pdf
    https://www.nxp.com/docs/en/data-sheet/PCA9633.pdf

properties:
  compatible:
    const: icore,aip31068

  reg:
    maxItems: 1

  hit,light-address:
    description:
      The I2C address of the chip that drives the light, which also tells its
      kind; 0 for none. Without it, the light is not used.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0x62, 0x60, 0x30, 0x6b, 0x2d, 0]

  led-max-microamp:
    description:
      The most current for each output of the light's chip, if that chip sets
      the current. Without it, 10000 on an SN3193 and 24000 on an SGM31323.
    minimum: 5000

required:
  - compatible
  - reg

allOf:
  - $ref: hit,hd44780-common.yaml#

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display-controller@3e {
            compatible = "icore,aip31068";
            reg = <0x3e>;
            display-width-chars = <16>;
            display-height-chars = <2>;
            hit,light-address = <0x6b>;
        };
    };
