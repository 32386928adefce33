// SPDX-License-Identifier: GPL-2.0
/* The character device, /dev/lcd. */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "compat.h"
#include "text/screen.h"
#include "user/display.h"
#include "user/files.h"

/* A write of up to this many bytes is never interleaved with another. */
#define ATOMIC_WRITE	4096

/**
 * struct client - an open file
 * @lcd: the display, of which it holds a reference
 * @unsynced: it has written since it, or a copy of it, was last closed
 * @stream: its place in a sequence or a character; under the display's lock
 * @popup: what @stream writes to, or %NULL for the screen; under the display's lock
 * @refusal: why the last pop-up that it asked for was refused; under the display's lock
 * @lock: guards the rest against threads that share the file
 * @text_length: bytes in @text
 * @text: the screen when it last read from offset 0, so that short reads fit together
 */
struct client {
	struct textlcd *lcd;
	atomic_t unsynced;
	struct textlcd_stream stream;
	struct textlcd_layer *popup;
	int refusal;
	struct mutex lock; /* taken before the display's */
	size_t text_length;
	char text[TEXTLCD_READOUT_SCREEN_MAX];
};

/* Text that was meant for a refused pop-up goes to a layer that is not shown. */
static int open_popup(struct textlcd_stream *stream, unsigned int ms)
{
	struct client *client = container_of(stream, struct client, stream);
	struct textlcd_layers *layers = &client->lcd->layers;
	int ret = -ENOMEM;

	if (!client->popup)
		client->popup = textlcd_layer_create(layers);
	if (client->popup) {
		stream->screen = &client->popup->screen;
		ret = textlcd_popup_open(layers, client->popup, ms);
	}
	client->refusal = ret;
	return ret;
}

/* The misc core calls this under a lock that misc_deregister() also takes. */
static int lcd_open(struct inode *inode, struct file *file)
{
	struct textlcd *lcd = container_of(file->private_data, struct textlcd, misc);
	struct client *client = kzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);

	if (!client)
		return -ENOMEM;

	kref_get(&lcd->ref);
	client->lcd = lcd;
	mutex_init(&client->lock);
	textlcd_stream_init(&client->stream, &lcd->screen);
	client->stream.popup = open_popup;
	file->private_data = client;
	return 0;
}

/* Returns whether the display has something else to show now. */
static bool end_writing(struct client *client)
{
	struct textlcd *lcd = client->lcd;
	bool changed;

	if (textlcd_lock(lcd)) {
		kfree(client->popup);
		return false;
	}

	changed = textlcd_stream_end(&client->stream);
	if (client->popup && textlcd_popup_close(client->popup))
		changed = true;
	if (client->popup || changed)
		textlcd_unlock_changed(lcd);
	else
		textlcd_unlock(lcd);
	return changed;
}

static int lcd_release(struct inode *inode, struct file *file)
{
	struct client *client = file->private_data;
	struct textlcd *lcd = client->lcd;

	if (end_writing(client))
		textlcd_flush(lcd);
	textlcd_put(lcd);
	mutex_destroy(&client->lock);
	kfree(client);
	return 0;
}

static int lcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct client *client = file->private_data;

	return textlcd_flush(client->lcd);
}

/* Unlike release, this can give close() an error. It runs for each copy of the file. */
static int lcd_flush(struct file *file, fl_owner_t owner)
{
	struct client *client = file->private_data;

	if (!atomic_xchg(&client->unsynced, 0))
		return 0;
	return textlcd_flush_for_close(client->lcd);
}

/* The first text replaces the boot message, but a pop-up only covers it. */
static noinline_for_stack int write_over_boot_message(struct client *client, const u8 *chunk,
						      size_t length)
{
	struct textlcd *lcd = client->lcd;
	const struct textlcd_page message = lcd->screen.page;
	int ret;

	textlcd_dismiss_boot_message(lcd);
	ret = textlcd_stream_write(&client->stream, chunk, length);
	if (client->popup && textlcd_screen_is_blank(&lcd->screen)) {
		lcd->screen.page = message;
		lcd->boot_message_shown = true;
	}
	return ret;
}

/* Call with the display's lock held. */
static int apply_chunk(struct client *client, const u8 *chunk, size_t length)
{
	struct textlcd *lcd = client->lcd;
	int ret;

	if (client->popup)
		textlcd_layer_begin_write(&lcd->layers, client->popup);
	else if (client->refusal)
		return client->refusal;

	if (lcd->boot_message_shown && !client->popup)
		ret = write_over_boot_message(client, chunk, length);
	else
		ret = textlcd_stream_write(&client->stream, chunk, length);
	if (!client->popup)
		return ret;

	textlcd_layer_end_write(&lcd->layers, client->popup);
	return textlcd_popup_is_open(client->popup) ? ret : client->refusal;
}

static int write_chunk(struct client *client, const u8 *chunk, size_t length)
{
	struct textlcd *lcd = client->lcd;
	int ret = textlcd_lock(lcd);

	if (ret)
		return ret;

	ret = apply_chunk(client, chunk, length);
	textlcd_worker_written(&lcd->worker);
	textlcd_unlock(lcd);
	atomic_set(&client->unsynced, 1);
	return ret;
}

static ssize_t lcd_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct client *client = iocb->ki_filp->private_data;
	size_t size = min_t(size_t, iov_iter_count(from), ATOMIC_WRITE);
	size_t written = 0;
	int ret = 0;
	u8 *chunk;

	/* A copy can fault and sleep for long, so it is not made under the lock. */
	chunk = kmalloc(size, GFP_KERNEL);
	if (!chunk)
		return -ENOMEM;

	while (iov_iter_count(from) && !(written && signal_pending(current))) {
		size_t length = copy_from_iter(chunk, size, from);

		ret = length ? write_chunk(client, chunk, length) : -EFAULT;
		if (ret)
			break;
		written += length;
		cond_resched();
	}
	kfree(chunk);

	if (!written)
		return ret;

	if (iocb_is_dsync(iocb)) {
		ret = textlcd_flush(client->lcd);
		if (ret)
			return ret;
	}
	return written;
}

/* Call with the client's lock held. */
static int look_at_screen(struct client *client, bool afresh)
{
	int ret = textlcd_lock(client->lcd);

	if (ret)
		return ret;

	if (afresh || !client->text_length)
		client->text_length = textlcd_readout_screen(&client->lcd->screen, client->text);
	textlcd_unlock(client->lcd);
	return 0;
}

static ssize_t lcd_read_iter(struct kiocb *iocb, struct iov_iter *to)
{
	struct client *client = iocb->ki_filp->private_data;
	loff_t offset = iocb->ki_pos;
	ssize_t ret;

	if (mutex_lock_killable(&client->lock))
		return -EINTR;

	ret = look_at_screen(client, !offset);
	if (!ret && offset < client->text_length && iov_iter_count(to)) {
		size_t copied = copy_to_iter(client->text + offset, client->text_length - offset,
					     to);

		iocb->ki_pos += copied;
		ret = copied ?: -EFAULT;
	}
	mutex_unlock(&client->lock);
	return ret;
}

/* The offset is for reading only; but a program that appends seeks to the end first. */
static loff_t lcd_llseek(struct file *file, loff_t offset, int whence)
{
	struct client *client = file->private_data;
	loff_t ret = 0;

	if (mutex_lock_killable(&client->lock))
		return -EINTR;

	if (whence != SEEK_SET && whence != SEEK_CUR)
		ret = look_at_screen(client, true);
	if (!ret)
		ret = generic_file_llseek_size(file, offset, whence, MAX_LFS_FILESIZE,
					       client->text_length);
	mutex_unlock(&client->lock);
	return ret;
}

/* Neither reading nor writing ever waits. */
static __poll_t lcd_poll(struct file *file, poll_table *table)
{
	struct client *client = file->private_data;
	struct textlcd *lcd = client->lcd;

	textlcd_worker_poll(&lcd->worker, file, table);
	if (READ_ONCE(lcd->gone))
		return EPOLLERR | EPOLLHUP;
	return EPOLLIN | EPOLLRDNORM | EPOLLOUT | EPOLLWRNORM;
}

const struct file_operations textlcd_fops = {
	.owner = THIS_MODULE,
	.open = lcd_open,
	.release = lcd_release,
	.flush = lcd_flush,
	.fsync = lcd_fsync,
	.write_iter = lcd_write_iter,
	.read_iter = lcd_read_iter,
	.splice_write = iter_file_splice_write,
	.splice_read = TEXTLCD_SPLICE_READ,
	.llseek = lcd_llseek,
	.poll = lcd_poll,
};
