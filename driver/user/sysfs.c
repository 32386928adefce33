// SPDX-License-Identifier: GPL-2.0
/*
 * The sysfs files: one for each setting in the core's table, and facts about the module.
 *
 * The text of a row or a message arrives in pieces. bash writes each line by
 * itself, stdio sends its buffer whenever that is full, and sysfs takes a page at a
 * time. Those files are binary attributes, because only these are told the offset
 * that joins the pieces. Each piece takes effect at once, as sysfs never tells
 * that a file has been closed.
 */

#include <linux/fs.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "compat.h"
#include "user/display.h"

/* Longer than a change is held back, unless a script keeps clearing the screen. */
#define SHOWN_WAIT_MS	150
/* Pages and stdio's buffers are all multiples of this. */
#define PIECE_UNIT	SZ_1K

#define VALUE_SETTINGS	(TEXTLCD_SETTINGS - TEXTLCD_TEXT_SETTINGS)

static struct textlcd *textlcd_from_device(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct textlcd, misc);
}

static const struct textlcd_setting *setting_from_attr(struct device_attribute *attr)
{
	return container_of(attr, struct dev_ext_attribute, attr)->var;
}

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct textlcd_setting *setting = setting_from_attr(attr);
	struct textlcd *lcd = textlcd_from_device(dev);
	ssize_t ret = textlcd_lock(lcd);

	/* A reader expects to see its own last write, but must not hurry a half-written screen. */
	if (!ret && setting->type == TEXTLCD_SETTING_SHOWN) {
		textlcd_wait_for_changes(lcd, msecs_to_jiffies(SHOWN_WAIT_MS));
		ret = textlcd_lock(lcd);
	}
	if (ret)
		return ret;

	ret = textlcd_setting_show(&lcd->core, setting, buf);
	textlcd_unlock(lcd);
	return ret;
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct textlcd *lcd = textlcd_from_device(dev);
	int ret = textlcd_lock(lcd);

	if (ret)
		return ret;

	ret = textlcd_setting_store(&lcd->core, setting_from_attr(attr), buf, count, textlcd_now());
	textlcd_unlock(lcd);
	return ret ?: count;
}

/* Add a piece to the text that a writer has sent so far, and store the whole. */
static int text_file_add(struct textlcd *lcd, const struct textlcd_setting *setting,
			 struct textlcd_text_file *state, const char *buf, size_t count)
{
	char *bytes;

	lockdep_assert_held(&lcd->lock);
	if (state->count > TEXTLCD_VALUE_MAX)
		return -EINVAL;

	bytes = krealloc(state->bytes, state->count + count, GFP_KERNEL);
	if (!bytes)
		return -ENOMEM;

	memcpy(bytes + state->count, buf, count);
	state->bytes = bytes;
	state->count += count;
	return textlcd_setting_store(&lcd->core, setting, bytes, state->count, textlcd_now());
}

/* Each write replaces a row, unless the write before it looks like a buffer that was full. */
static int text_file_add_to_row(struct textlcd *lcd, const struct textlcd_setting *setting,
				struct textlcd_text_file *state, const char *buf, size_t count)
{
	bool is_long = state->goes_on || count >= PIECE_UNIT;
	size_t start = textlcd_last_line(buf, count);
	int ret;

	/* A shell sends the line break by itself after a long text, even one that was refused. */
	if (start || (!state->goes_on && (count > 1 || buf[0] != '\n')))
		state->count = 0;

	ret = text_file_add(lcd, setting, state, buf + start, count - start);

	state->goes_on = !(count % PIECE_UNIT) &&
			 (ret || lcd->core.rows[setting->index].characters < TEXTLCD_ROW_MAX);
	if (!is_long || buf[count - 1] == '\n')
		state->count = 0;
	return ret;
}

static ssize_t text_file_write(struct file *file, struct kobject *kobj, TEXTLCD_BIN_ATTRIBUTE *attr,
			       char *buf, loff_t offset, size_t count)
{
	struct textlcd *lcd = textlcd_from_device(kobj_to_dev(kobj));
	const struct textlcd_setting *setting = attr->private;
	struct textlcd_text_file *state = &lcd->text_files[setting - textlcd_settings];
	const unsigned int *stores = &lcd->core.text_stores[setting - textlcd_settings];
	int ret = textlcd_lock(lcd);

	if (ret)
		return ret;

	if (file != state->writer || offset != state->write_end || *stores != state->stores) {
		state->count = 0;
		state->goes_on = false;
	}
	state->writer = file;
	state->write_end = offset + count;

	if (setting->type == TEXTLCD_SETTING_ROW)
		ret = text_file_add_to_row(lcd, setting, state, buf, count);
	else
		ret = text_file_add(lcd, setting, state, buf, count);
	state->stores = *stores;
	if (!ret)
		textlcd_core_written(&lcd->core, textlcd_now());
	textlcd_unlock(lcd);

	/* Skip a refused piece, so that the rest of its text cannot pass for a new one. */
	if (ret)
		vfs_setpos(file, offset + count, MAX_LFS_FILESIZE);
	return ret ?: count;
}

static ssize_t text_file_read(struct file *file, struct kobject *kobj, TEXTLCD_BIN_ATTRIBUTE *attr,
			      char *buf, loff_t offset, size_t count)
{
	struct textlcd *lcd = textlcd_from_device(kobj_to_dev(kobj));
	const struct textlcd_setting *setting = attr->private;
	struct textlcd_text_file *state = &lcd->text_files[setting - textlcd_settings];
	char *text = kmalloc(TEXTLCD_READOUT_ROW_MAX, GFP_KERNEL);
	ssize_t ret = text ? textlcd_lock(lcd) : -ENOMEM;
	size_t length;

	if (ret)
		goto free_text;

	length = textlcd_setting_show(&lcd->core, setting, text);
	/* A reader that has had the line break is at the end, even if the text has grown since. */
	if (!offset)
		state->read_end = length;
	if (offset != state->read_end)
		ret = memory_read_from_buffer(buf, count, &offset, text, length);
	textlcd_unlock(lcd);
free_text:
	kfree(text);
	return ret;
}

static struct bin_attribute text_files[TEXTLCD_TEXT_SETTINGS];
static struct dev_ext_attribute value_files[VALUE_SETTINGS];
static TEXTLCD_BIN_ATTRIBUTE *text_attrs[TEXTLCD_TEXT_SETTINGS + 1];
static struct attribute *value_attrs[VALUE_SETTINGS + 1];

/* Make the files from the core's table. Only those who may read the device may read its text. */
void __init textlcd_sysfs_init(void)
{
	const struct textlcd_setting *setting = textlcd_settings;
	unsigned int i;

	for (i = 0; i < TEXTLCD_TEXT_SETTINGS; i++, setting++) {
		text_files[i] = (struct bin_attribute){
			.attr = { .name = setting->name, .mode = 0640 },
			.read = text_file_read,
			.write = text_file_write,
			.private = (void *)setting,
		};
		text_attrs[i] = &text_files[i];
	}
	for (i = 0; i < VALUE_SETTINGS; i++, setting++) {
		umode_t mode = setting->read_only ? 0444 : 0644;

		if (setting->type == TEXTLCD_SETTING_SHOWN)
			mode = 0440;
		else if (setting->type == TEXTLCD_SETTING_TRIGGER)
			mode = 0200;
		value_files[i] = (struct dev_ext_attribute){
			.attr.attr = { .name = setting->name, .mode = mode },
			.attr.show = setting_show,
			.attr.store = setting_store,
			.var = (void *)setting,
		};
		value_attrs[i] = &value_files[i].attr.attr;
	}
}

static umode_t text_file_is_visible(struct kobject *kobj, TEXTLCD_VISIBLE_BIN_ATTRIBUTE *attr,
				    int index)
{
	const struct textlcd *lcd = textlcd_from_device(kobj_to_dev(kobj));

	return textlcd_setting_exists(&lcd->core, attr->private) ? attr->attr.mode : 0;
}

static umode_t setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct textlcd *lcd = textlcd_from_device(kobj_to_dev(kobj));

	return textlcd_setting_exists(&lcd->core, value_files[index].var) ? attr->mode : 0;
}

static const struct attribute_group settings_group = {
	.attrs = value_attrs,
	.bin_attrs = text_attrs,
	.is_visible = setting_is_visible,
	.is_bin_visible = text_file_is_visible,
};

static struct textlcd_report textlcd_copy_report(struct device *dev)
{
	struct textlcd *lcd = textlcd_from_device(dev);
	struct textlcd_report report;

	mutex_lock(&lcd->lock);
	report = lcd->report;
	mutex_unlock(&lcd->lock);
	return report;
}

static ssize_t controller_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", textlcd_from_device(dev)->config.controller->name);
}
static DEVICE_ATTR_RO(controller);

static ssize_t pacing_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", textlcd_copy_report(dev).polling ? "busy-flag" : "timed");
}
static DEVICE_ATTR_RO(pacing);

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const words[] = {
		[TEXTLCD_STATUS_OK] = "ok",
		[TEXTLCD_STATUS_WRITE_ONLY] = "write-only",
		[TEXTLCD_STATUS_NO_ANSWER] = "no-answer",
	};

	return sysfs_emit(buf, "%s\n", words[textlcd_copy_report(dev).status]);
}
static DEVICE_ATTR_RO(status);

static ssize_t repairs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", textlcd_copy_report(dev).repairs);
}
static DEVICE_ATTR_RO(repairs);

static ssize_t repair_log_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct textlcd_report report = textlcd_copy_report(dev);

	return textlcd_repair_log_emit(&report, buf);
}
static DEVICE_ATTR_RO(repair_log);

static struct attribute *module_attrs[] = {
	&dev_attr_controller.attr,
	&dev_attr_pacing.attr,
	&dev_attr_status.attr,
	&dev_attr_repairs.attr,
	&dev_attr_repair_log.attr,
	NULL
};

static const struct attribute_group module_group = { .attrs = module_attrs };

const struct attribute_group *textlcd_groups[] = { &settings_group, &module_group, NULL };
