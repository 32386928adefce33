/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_VERSION_H
#define SHIM_LINUX_VERSION_H

#define KERNEL_VERSION(major, minor, patch)	((major) << 16 | (minor) << 8 | (patch))
/* These headers have things where the oldest supported kernel has them. */
#define LINUX_VERSION_CODE			KERNEL_VERSION(6, 1, 0)

#endif
