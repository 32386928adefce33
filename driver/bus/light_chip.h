/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_LIGHT_CHIP_H
#define TEXTLCD_LIGHT_CHIP_H

#include <linux/i2c.h>

struct textlcd_light_chip;

struct textlcd_light_chip *devm_textlcd_light_chip_create(struct i2c_client *display);
void textlcd_light_chip_set(struct textlcd_light_chip *light, u32 color);

#endif
