/* SPDX-License-Identifier: GPL-2.0 */
/* A display's character device, its sysfs files and its last message. */
#ifndef TEXTLCD_FILES_H
#define TEXTLCD_FILES_H

#include <linux/fs.h>
#include <linux/sysfs.h>

struct textlcd;

/* chardev.c */
extern const struct file_operations textlcd_fops;

/* sysfs.c */
extern const struct attribute_group textlcd_settings_group;

/* text_files.c */
extern const struct attribute_group textlcd_text_group;
const u8 *textlcd_last_message(struct textlcd *lcd, unsigned long event, size_t *length);

/* shutdown.c */
void textlcd_shutdown_register(struct textlcd *lcd);
void textlcd_shutdown_unregister(struct textlcd *lcd);

#endif
