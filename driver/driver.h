/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_DRIVER_H
#define TEXTLCD_DRIVER_H

#include <linux/platform_device.h>

#include "panel/panel.h"

#define TEXTLCD_VIRTUAL_NAME	"textlcd-virtual"

struct textlcd_link;

/* device.c */
extern const struct dev_pm_ops textlcd_pm_ops;
int devm_textlcd_add(struct textlcd_bus *bus, const struct textlcd_known *known,
		     int (*start)(struct textlcd_bus *bus));

/* number.c */
int textlcd_number_get(struct device *dev);
void textlcd_number_put(struct device *dev, unsigned int number);

/* boards.c */
#if IS_REACHABLE(CONFIG_I2C)
int textlcd_boards_register(void);
void textlcd_boards_unregister(void);
#else
static inline int textlcd_boards_register(void) { return 0; }
static inline void textlcd_boards_unregister(void) { }
#endif

/* keys.c */
int devm_textlcd_keys_add(struct textlcd_link *link);

/* virtual.c */
extern struct platform_driver textlcd_virtual_driver;
struct platform_device *textlcd_virtual_register(void);

#endif
