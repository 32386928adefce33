/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_UNICODE_H
#define TEXTLCD_UNICODE_H

#include <linux/types.h>

bool textlcd_is_zero_width(u32 ch);
u32 textlcd_compose(u32 base, u32 mark);
bool textlcd_split_voiced(u32 ch, u32 *base, u32 *mark);
unsigned int textlcd_cells_for(u32 ch);

#endif
