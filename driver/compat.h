/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between the supported kernels, which start at 6.1. */
#ifndef TEXTLCD_COMPAT_H
#define TEXTLCD_COMPAT_H

#include <linux/version.h>

/* hex2bin() and hex_to_bin(). */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 4, 0)
#include <linux/kernel.h>
#else
#include <linux/hex.h>
#endif

/* The member of struct i2c_driver whose probe function takes only the client. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define TEXTLCD_I2C_PROBE	probe_new
#else
#define TEXTLCD_I2C_PROBE	probe
#endif

/* What sysfs hands to a binary attribute's functions, and takes in a group. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define TEXTLCD_BIN_ATTRIBUTE	struct bin_attribute
#else
#define TEXTLCD_BIN_ATTRIBUTE	const struct bin_attribute
#endif

/* What it hands to is_bin_visible(). */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define TEXTLCD_VISIBLE_BIN_ATTRIBUTE	struct bin_attribute
#else
#define TEXTLCD_VISIBLE_BIN_ATTRIBUTE	const struct bin_attribute
#endif

/* Before Linux 6.14, a new kthread worker was running already. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 14, 0)
#define kthread_run_worker	kthread_create_worker
#endif

/* Splicing from a file that has no pages of its own. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 5, 0)
#define TEXTLCD_SPLICE_READ	generic_file_splice_read
#else
#define TEXTLCD_SPLICE_READ	copy_splice_read
#endif

/* A tty can refuse a line discipline. The stable series got this in June 2024. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 9, 7) || \
	(LINUX_VERSION_PATCHLEVEL == 6 && LINUX_VERSION_SUBLEVEL >= 36) || \
	(LINUX_VERSION_PATCHLEVEL == 1 && LINUX_VERSION_SUBLEVEL >= 96)
#define TEXTLCD_HAS_LDISC_OK
#endif

/* The count that a tty's write takes, and the one that it returns. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define TEXTLCD_TTY_SIZE	int
#define TEXTLCD_TTY_SSIZE	int
#else
#define TEXTLCD_TTY_SIZE	size_t
#define TEXTLCD_TTY_SSIZE	ssize_t
#endif

#endif
