/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between the supported kernels, which start at 6.1. */
#ifndef TEXTLCD_COMPAT_H
#define TEXTLCD_COMPAT_H

#include <linux/version.h>

/* The member of struct i2c_driver whose probe function takes only the client. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define TEXTLCD_I2C_PROBE	probe_new
#else
#define TEXTLCD_I2C_PROBE	probe
#endif

#endif
