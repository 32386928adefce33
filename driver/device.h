/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_DEVICE_H
#define TEXTLCD_DEVICE_H

#include <linux/device.h>
#include <linux/pm.h>

#include "panel/config.h"

int devm_textlcd_add(struct textlcd_bus *bus, const struct textlcd_known *known,
		     int (*start)(struct textlcd_bus *bus));

extern const struct dev_pm_ops textlcd_pm_ops;

#endif
