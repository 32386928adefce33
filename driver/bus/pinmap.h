/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_PINMAP_H
#define TEXTLCD_PINMAP_H

#include <linux/bits.h>
#include <linux/i2c.h>

#include "tables/tables.h"

#define TEXTLCD_EXPANDER_LINES	4

#define TEXTLCD_PINS(db4, db5, db6, db7) { BIT(db4), BIT(db5), BIT(db6), BIT(db7) }

/* Each signal as a mask of an expander's port; 0 if it is not wired. */
struct textlcd_pinmap {
	u8 rs;
	u8 rw;
	u8 light;
	u8 enable[TEXTLCD_MAX_CHIPS];
	u8 data[TEXTLCD_EXPANDER_LINES];
	bool light_active_low;
};

/* The pins of a backpack, for I2C devices whose name starts with @prefix. */
struct textlcd_backpack {
	const char *prefix;
	struct textlcd_pinmap pins;
};

int textlcd_pinmap_read(struct i2c_client *client, const struct textlcd_backpack *backpacks,
			struct textlcd_pinmap *pins);

#endif
