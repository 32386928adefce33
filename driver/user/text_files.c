// SPDX-License-Identifier: GPL-2.0
/*
 * The sysfs files that hold text: the rows, the alert and the last messages.
 *
 * Text arrives in pieces. bash writes each line by itself, stdio sends its buffer
 * whenever that is full, and sysfs takes a page at a time. These are binary
 * attributes, because only those are told the offset that joins the pieces. Each
 * piece takes effect at once, as sysfs never tells that a file has been closed.
 */

#include <linux/fs.h>
#include <linux/reboot.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "compat.h"
#include "text/screen.h"
#include "user/display.h"
#include "user/files.h"

/* Pages and stdio's buffers are all multiples of this. */
#define PIECE_UNIT	SZ_1K
/* Accents and skipped sequences count towards this limit only. */
#define ROW_BYTES_MAX	SZ_16K
#define MESSAGE_MAX	512

/* What to leave on the display at a reboot notifier's @event. Call with the lock held. */
const u8 *textlcd_last_message(struct textlcd *lcd, unsigned long event, size_t *length)
{
	const struct textlcd_message *message =
		&lcd->messages[event == SYS_RESTART ? TEXTLCD_REBOOT : TEXTLCD_SHUTDOWN];
	const char *text;

	*length = message->length;
	if (*length)
		return message->text;

	text = event == SYS_RESTART ? "Restarting" : event == SYS_HALT ? "Halted" : "Powered off";
	*length = strlen(text);
	return text;
}

static int set_message(struct textlcd *lcd, unsigned int which, const u8 *bytes, size_t count)
{
	size_t length = count - (bytes[count - 1] == '\n');
	int ret = 0;
	u8 *text;

	if (length > MESSAGE_MAX)
		return -EINVAL;

	text = kmemdup(bytes, count, GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	if (which == TEXTLCD_ALERT)
		ret = textlcd_layers_set_alert(&lcd->layers, text, length);
	if (!ret) {
		swap(lcd->messages[which].text, text);
		lcd->messages[which].length = length;
	}
	kfree(text);
	return ret;
}

static int set_row(struct textlcd *lcd, unsigned int index, const u8 *bytes, size_t count)
{
	struct textlcd_row row;
	int ret;

	if (count > ROW_BYTES_MAX)
		return -EINVAL;

	row.text = kmalloc_array(min_t(size_t, count, TEXTLCD_ROW_MAX_CELLS), sizeof(*row.text),
				 GFP_KERNEL);
	if (!row.text)
		return -ENOMEM;

	ret = textlcd_row_parse(&row, bytes, count, lcd->screen.encoding);
	if (!ret) {
		textlcd_dismiss_boot_message(lcd);
		textlcd_row_swap(&lcd->screen, lcd->marquee.rows, index, &row);
	}
	kfree(row.text);
	return ret;
}

static int text_file_append(struct textlcd_text_file *state, const char *buf, size_t count)
{
	u8 *bytes;

	if (state->count > ROW_BYTES_MAX)
		return -EINVAL;

	bytes = krealloc(state->bytes, state->count + count, GFP_KERNEL);
	if (!bytes)
		return -ENOMEM;

	memcpy(bytes + state->count, buf, count);
	state->bytes = bytes;
	state->count += count;
	return 0;
}

/* Each write replaces a row, unless the write before it looks like a buffer that was full. */
static int row_write(struct textlcd *lcd, unsigned int index, struct textlcd_text_file *state,
		     const char *buf, size_t count)
{
	size_t start = textlcd_last_line(buf, count);
	bool is_long = state->goes_on || count >= PIECE_UNIT;
	int ret;

	/* A shell sends the line break by itself after a long text, even one that was refused. */
	if (start || (!state->goes_on && (count > 1 || buf[0] != '\n')))
		state->count = 0;

	ret = text_file_append(state, buf + start, count - start) ?:
	      set_row(lcd, index, state->bytes, state->count);

	state->goes_on = !(count % PIECE_UNIT) &&
			 (ret || lcd->marquee.rows[index].characters < TEXTLCD_ROW_MAX);
	if (!is_long || buf[count - 1] == '\n')
		state->count = 0;
	return ret;
}

static ssize_t text_file_write(struct file *file, struct kobject *kobj, TEXTLCD_BIN_ATTRIBUTE *attr,
			       char *buf, loff_t offset, size_t count)
{
	struct textlcd *lcd = textlcd_from_device(kobj_to_dev(kobj));
	unsigned int index = (uintptr_t)attr->private;
	struct textlcd_text_file *state = &lcd->text_files[index];
	int ret = textlcd_lock(lcd);

	if (ret)
		return ret;

	if (file != state->writer || offset != state->write_end) {
		state->count = 0;
		state->goes_on = false;
	}
	state->writer = file;
	state->write_end = offset + count;

	if (index < TEXTLCD_MAX_ROWS)
		ret = row_write(lcd, index, state, buf, count);
	else
		ret = text_file_append(state, buf, count) ?:
		      set_message(lcd, index - TEXTLCD_MAX_ROWS, state->bytes, state->count);
	textlcd_unlock_changed(lcd);

	/* Skip a refused piece, so that the rest of its text cannot pass for a new one. */
	if (ret)
		vfs_setpos(file, offset + count, MAX_LFS_FILESIZE);
	return ret ?: count;
}

static ssize_t text_file_read(struct file *file, struct kobject *kobj, TEXTLCD_BIN_ATTRIBUTE *attr,
			      char *buf, loff_t offset, size_t count)
{
	struct textlcd *lcd = textlcd_from_device(kobj_to_dev(kobj));
	char *text = kmalloc(TEXTLCD_READOUT_ROW_MAX, GFP_KERNEL);
	unsigned int index = (uintptr_t)attr->private;
	struct textlcd_text_file *state = &lcd->text_files[index];
	ssize_t ret = text ? textlcd_lock(lcd) : -ENOMEM;
	size_t length;

	if (ret)
		goto free_text;

	if (index < TEXTLCD_MAX_ROWS) {
		length = textlcd_readout_row(&lcd->screen, lcd->marquee.rows, index, text);
	} else {
		const struct textlcd_message *message = &lcd->messages[index - TEXTLCD_MAX_ROWS];

		length = message->length;
		memcpy(text, message->text, length);
		text[length++] = '\n';
	}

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

/* Only those who may read the device may read its text. */
#define TEXT_FILE(_name, _index) (&(TEXTLCD_BIN_ATTRIBUTE){				\
	.attr = { .name = _name, .mode = 0640 },					\
	.read = text_file_read, .write = text_file_write, .private = (void *)(_index),	\
})

static TEXTLCD_BIN_ATTRIBUTE *text_files[] = {
	TEXT_FILE("row0", 0), TEXT_FILE("row1", 1), TEXT_FILE("row2", 2), TEXT_FILE("row3", 3),
	TEXT_FILE("alert", TEXTLCD_MAX_ROWS + TEXTLCD_ALERT),
	TEXT_FILE("shutdown_message", TEXTLCD_MAX_ROWS + TEXTLCD_SHUTDOWN),
	TEXT_FILE("reboot_message", TEXTLCD_MAX_ROWS + TEXTLCD_REBOOT),
	NULL
};

static umode_t text_file_is_visible(struct kobject *kobj, TEXTLCD_VISIBLE_BIN_ATTRIBUTE *attr,
				    int index)
{
	const struct textlcd *lcd = textlcd_from_device(kobj_to_dev(kobj));

	return index < lcd->config.geometry.rows || index >= TEXTLCD_MAX_ROWS ? attr->attr.mode : 0;
}

const struct attribute_group textlcd_text_group = {
	.bin_attrs = text_files,
	.is_bin_visible = text_file_is_visible,
};
