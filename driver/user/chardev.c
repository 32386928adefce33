// SPDX-License-Identifier: GPL-2.0
/* The character device, /dev/lcd. */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "compat.h"
#include "user/display.h"

/* A write of up to this many bytes is never interleaved with another. */
#define ATOMIC_WRITE	4096

/**
 * struct client - an open file
 * @lcd: the display, of which it holds a reference
 * @unsynced: it has written since it, or a copy of it, was last closed
 * @writer: its stream and its pop-up; under the display's lock
 * @lock: guards the rest against threads that share the file
 * @text_length: bytes in @text
 * @text: the screen when it last read from offset 0, so that short reads fit together
 */
struct client {
	struct textlcd *lcd;
	atomic_t unsynced;
	struct textlcd_writer writer;
	struct mutex lock; /* taken before the display's */
	size_t text_length;
	char text[TEXTLCD_READOUT_SCREEN_MAX];
};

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
	textlcd_writer_init(&client->writer, &lcd->core);
	file->private_data = client;
	return 0;
}

static int lcd_release(struct inode *inode, struct file *file)
{
	struct client *client = file->private_data;
	struct textlcd *lcd = client->lcd;
	bool changed;

	/* The writer must give up its pop-up even if the display has gone. */
	mutex_lock(&lcd->lock);
	changed = textlcd_writer_end(&client->writer, textlcd_now());
	textlcd_unlock(lcd);
	if (changed)
		textlcd_flush(lcd, 0);

	textlcd_put(lcd);
	mutex_destroy(&client->lock);
	kfree(client);
	return 0;
}

static int lcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct client *client = file->private_data;

	return textlcd_flush(client->lcd, 0);
}

/* Unlike release, this can give close() an error. It runs for each copy of the file. */
static int lcd_flush(struct file *file, fl_owner_t owner)
{
	struct client *client = file->private_data;

	if (!atomic_xchg(&client->unsynced, 0))
		return 0;
	return textlcd_flush_for_close(client->lcd);
}

static ssize_t lcd_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct client *client = iocb->ki_filp->private_data;
	size_t size = min_t(size_t, iov_iter_count(from), ATOMIC_WRITE);
	size_t written = 0;
	int ret = 0, refusal = 0;
	u8 *chunk;

	/* A copy can fault and sleep for long, so it is not made under the lock. */
	chunk = kmalloc(size, GFP_KERNEL);
	if (!chunk)
		return -ENOMEM;

	while (iov_iter_count(from) && !(written && signal_pending(current))) {
		size_t length = copy_from_iter(chunk, size, from);

		ret = length ? textlcd_lock(client->lcd) : -EFAULT;
		if (ret)
			break;

		/* To stop here could leave the stream in the middle of a value. */
		refusal = textlcd_writer_write(&client->writer, chunk, length, textlcd_now()) ?:
			  refusal;
		textlcd_unlock(client->lcd);
		atomic_set(&client->unsynced, 1);
		written += length;
		cond_resched();
	}
	kfree(chunk);

	if (refusal || !written)
		return refusal ?: ret;

	if (iocb_is_dsync(iocb)) {
		ret = textlcd_flush(client->lcd, 0);
		if (ret)
			return ret;
	}
	return written;
}

static int lcd_snapshot_screen(struct client *client, bool afresh)
{
	struct textlcd *lcd = client->lcd;
	int ret;

	lockdep_assert_held(&client->lock);
	ret = textlcd_lock(lcd);
	if (ret)
		return ret;

	if (afresh || !client->text_length)
		client->text_length = textlcd_readout_screen(&lcd->core.screen, client->text);
	textlcd_unlock(lcd);
	return 0;
}

static ssize_t lcd_read_iter(struct kiocb *iocb, struct iov_iter *to)
{
	struct client *client = iocb->ki_filp->private_data;
	loff_t offset = iocb->ki_pos;
	ssize_t ret;

	if (mutex_lock_killable(&client->lock))
		return -EINTR;

	ret = lcd_snapshot_screen(client, !offset);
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
		ret = lcd_snapshot_screen(client, true);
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

	poll_wait(file, &lcd->done, table);
	if (textlcd_lock(lcd))
		return EPOLLERR | EPOLLHUP;
	textlcd_unlock(lcd);
	return EPOLLIN | EPOLLRDNORM | EPOLLOUT | EPOLLWRNORM;
}

/* For a program that has no sysfs. */
static long lcd_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	const struct client *client = file->private_data;
	const struct textlcd_geometry *geometry = &client->lcd->config.geometry;
	const struct winsize size = { .ws_row = geometry->rows, .ws_col = geometry->columns };

	if (command != TIOCGWINSZ)
		return -ENOTTY;
	return copy_to_user((void __user *)argument, &size, sizeof(size)) ? -EFAULT : 0;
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
	.unlocked_ioctl = lcd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
