// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/ttyLCDn.
 *
 * A write goes straight to the screen, under the display's lock, so the writer
 * pays for its own work and nothing is ever queued. That is possible because
 * the ordinary line discipline writes only from where it may sleep.
 *
 * Each display has a tty driver of its own. With a shared one, a program that
 * kept a hung-up tty open would hold its number against the next display.
 */

#include <linux/module.h>
#include <linux/serial.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/tty_driver.h>
#include <linux/tty_flip.h>

#include "compat.h"
#include "user/display.h"

/* Any number would do, as there is no buffer to fill. */
#define WRITE_ROOM	4096

/**
 * struct textlcd_tty - a display's terminal
 * @port: counts the references: the display's, and the tty layer's
 * @lcd: the display, of which it holds a reference
 * @driver: for this tty alone
 * @closed: refuse to open; under the port's mutex
 * @vt: the terminal's modes; under the display's lock
 * @unwritten: the file opened last, until something is written; only compared
 */
struct textlcd_tty {
	struct tty_port port;
	struct textlcd *lcd;
	struct tty_driver *driver;
	bool closed;
	struct textlcd_vt vt;
	const struct file *unwritten;
};

static struct textlcd_tty *lcd_tty_from_port(struct tty_port *port)
{
	return container_of(port, struct textlcd_tty, port);
}

/* Once the tty's input buffer is full, answers that nobody reads are dropped. */
static void lcd_tty_answer(struct textlcd_vt *vt, const char *text)
{
	struct textlcd_tty *term = container_of(vt, struct textlcd_tty, vt);

	lockdep_assert_held(&term->lcd->lock);
	tty_insert_flip_string(&term->port, text, strlen(text));
	tty_flip_buffer_push(&term->port);
}

static TEXTLCD_TTY_SSIZE lcd_tty_write(struct tty_struct *tty, const u8 *bytes,
				       TEXTLCD_TTY_SIZE count)
{
	struct textlcd_tty *term = lcd_tty_from_port(tty->port);

	/* With OPOST the caller has asked for room, and would not send a refused byte again. */
	if (tty->flow.stopped && !O_OPOST(tty))
		return 0;
	if (textlcd_lock(term->lcd))
		return -EIO;

	WRITE_ONCE(term->unwritten, NULL);
	textlcd_screen_dismiss_boot_message(&term->lcd->core.screen);
	textlcd_vt_write(&term->vt, bytes, count);
	textlcd_core_written(&term->lcd->core, textlcd_now());
	textlcd_unlock(term->lcd);
	return count;
}

static unsigned int lcd_tty_write_room(struct tty_struct *tty)
{
	return tty->flow.stopped ? 0 : WRITE_ROOM;
}

/* For tcdrain(). A signal ends the wait too, which is how programs put a limit on it. */
static void lcd_tty_wait_until_sent(struct tty_struct *tty, int timeout)
{
	textlcd_flush(lcd_tty_from_port(tty->port)->lcd, timeout ?: MAX_SCHEDULE_TIMEOUT);
}

static int lcd_tty_resize(struct tty_struct *tty, struct winsize *size)
{
	if (size->ws_col != tty->winsize.ws_col || size->ws_row != tty->winsize.ws_row)
		return -EINVAL;
	return 0;
}

static int lcd_tty_install(struct tty_driver *driver, struct tty_struct *tty)
{
	struct textlcd_tty *term = driver->driver_state;
	int ret = tty_port_install(&term->port, driver, tty);

	if (ret)
		return ret;

	tty_port_get(&term->port);
	tty->winsize.ws_col = term->lcd->config.geometry.columns;
	tty->winsize.ws_row = term->lcd->config.geometry.rows;
	return 0;
}

static void lcd_tty_cleanup(struct tty_struct *tty)
{
	tty_port_put(tty->port);
}

static int lcd_tty_open(struct tty_struct *tty, struct file *file)
{
	WRITE_ONCE(lcd_tty_from_port(tty->port)->unwritten, file);
	return tty_port_open(tty->port, tty, file);
}

/*
 * A close by someone who has not written must not show another program's half
 * screen. A user inside the kernel, such as speakup, has no @file.
 */
static void lcd_tty_close(struct tty_struct *tty, struct file *file)
{
	struct textlcd_tty *term = lcd_tty_from_port(tty->port);

	tty_port_close(tty->port, tty, file);
	if (file && !tty_hung_up_p(file) && file->f_mode & FMODE_WRITE &&
	    file != READ_ONCE(term->unwritten))
		textlcd_flush_for_close(term->lcd);
}

static void lcd_tty_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

/* Other disciplines, such as PPP, write from interrupts, where a mutex cannot be taken. */
static int __maybe_unused lcd_tty_ldisc_ok(struct tty_struct *tty, int ldisc)
{
	return ldisc == N_TTY ? 0 : -EINVAL;
}

static const struct tty_operations tty_ops = {
	.install = lcd_tty_install,
	.cleanup = lcd_tty_cleanup,
	.open = lcd_tty_open,
	.close = lcd_tty_close,
	.hangup = lcd_tty_hangup,
	.write = lcd_tty_write,
	.write_room = lcd_tty_write_room,
	.wait_until_sent = lcd_tty_wait_until_sent,
	.resize = lcd_tty_resize,
#ifdef TEXTLCD_HAS_LDISC_OK
	.ldisc_ok = lcd_tty_ldisc_ok,
#endif
};

static int lcd_tty_port_activate(struct tty_port *port, struct tty_struct *tty)
{
	return lcd_tty_from_port(port)->closed ? -ENODEV : 0;
}

/* The last close, or a hang-up. */
static void lcd_tty_port_shutdown(struct tty_port *port)
{
	struct textlcd_tty *term = lcd_tty_from_port(port);

	if (textlcd_lock(term->lcd))
		return;
	if (textlcd_parser_end(&term->vt.parser))
		textlcd_core_changed(&term->lcd->core, textlcd_now());
	textlcd_unlock(term->lcd);
}

static void lcd_tty_port_destruct(struct tty_port *port)
{
	struct textlcd_tty *term = lcd_tty_from_port(port);

	textlcd_put(term->lcd);
	kfree(term);
}

static const struct tty_port_operations port_ops = {
	.activate = lcd_tty_port_activate,
	.shutdown = lcd_tty_port_shutdown,
	.destruct = lcd_tty_port_destruct,
};

static int lcd_tty_register(struct textlcd_tty *term)
{
	struct tty_driver *driver;
	struct device *dev;
	int ret;

	driver = tty_alloc_driver(1, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV);
	if (IS_ERR(driver))
		return PTR_ERR(driver);

	/* No driver_name: later kernels name a workqueue after it, which must be unique. */
	driver->name = "ttyLCD";
	driver->name_base = term->lcd->number;
	driver->minor_start = term->lcd->number;
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->driver_state = term;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_iflag |= IUTF8;
	driver->init_termios.c_cflag |= CLOCAL;
	/* The only input is the answers to queries, which must not land on the display. */
	driver->init_termios.c_lflag &= ~ECHO;
	tty_set_operations(driver, &tty_ops);

	ret = tty_register_driver(driver);
	if (ret)
		goto put_driver;

	dev = tty_port_register_device(&term->port, driver, 0, term->lcd->misc.parent);
	ret = PTR_ERR_OR_ZERO(dev);
	if (ret)
		goto unregister_driver;

	term->driver = driver;
	return 0;

unregister_driver:
	tty_unregister_driver(driver);
put_driver:
	tty_driver_kref_put(driver);
	return ret;
}

/* Call once the display has its number and its worker runs. */
int textlcd_tty_add(struct textlcd *lcd)
{
	struct textlcd_tty *term = kzalloc(sizeof(*term), GFP_KERNEL);
	int ret;

	if (!term)
		return -ENOMEM;

	tty_port_init(&term->port);
	term->port.ops = &port_ops;
	/* lcd_tty_close() does the waiting, and not only for the last file. */
	term->port.closing_wait = ASYNC_CLOSING_WAIT_NONE;
	kref_get(&lcd->ref);
	term->lcd = lcd;
	textlcd_vt_init(&term->vt, &lcd->core.screen, lcd_tty_answer);

	ret = lcd_tty_register(term);
	if (ret) {
		tty_port_put(&term->port);
		return dev_err_probe(lcd->misc.parent, ret, "cannot add /dev/ttyLCD%u\n",
				     lcd->number);
	}
	lcd->tty = term;
	return 0;
}

/* The tty cannot be opened again. This waits for a close that may be waiting for the worker. */
void textlcd_tty_hang_up(struct textlcd *lcd)
{
	struct textlcd_tty *term = lcd->tty;
	struct tty_struct *tty;

	if (!term)
		return;

	mutex_lock(&term->port.mutex);
	term->closed = true;
	tty = tty_port_tty_get(&term->port);
	mutex_unlock(&term->port.mutex);

	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
}

/* Call after textlcd_tty_hang_up(). */
void textlcd_tty_remove(struct textlcd *lcd)
{
	struct textlcd_tty *term = lcd->tty;

	if (!term)
		return;

	lcd->tty = NULL;
	tty_unregister_device(term->driver, 0);
	tty_unregister_driver(term->driver);
	tty_driver_kref_put(term->driver);
	tty_port_put(&term->port);
}
