// SPDX-License-Identifier: GPL-2.0
/* What all of a display's files share: its screen, its lock and its worker. */

#include <linux/slab.h>
#include <linux/string.h>
#include <linux/utsname.h>

#include "text/screen.h"
#include "user/display.h"

#define DEFAULT_HEAL_MS	5000

static void release(struct kref *ref)
{
	struct textlcd *lcd = container_of(ref, struct textlcd, ref);
	unsigned int i;

	textlcd_marquee_destroy(&lcd->marquee);
	for (i = 0; i < ARRAY_SIZE(lcd->messages); i++)
		kfree(lcd->messages[i].text);
	for (i = 0; i < ARRAY_SIZE(lcd->text_files); i++)
		kfree(lcd->text_files[i].bytes);
	mutex_destroy(&lcd->lock);
	kfree(lcd);
}

void textlcd_put(struct textlcd *lcd)
{
	kref_put(&lcd->ref, release);
}

/* Returns 0 with the lock held, or -ENODEV without it. */
int textlcd_lock(struct textlcd *lcd)
{
	mutex_lock(&lcd->lock);
	if (lcd->gone) {
		mutex_unlock(&lcd->lock);
		return -ENODEV;
	}
	return 0;
}

void textlcd_unlock(struct textlcd *lcd)
{
	mutex_unlock(&lcd->lock);
}

/* Unlock, and have the display follow what was changed under the lock. */
void textlcd_unlock_changed(struct textlcd *lcd)
{
	textlcd_worker_changed(&lcd->worker);
	mutex_unlock(&lcd->lock);
}

static bool is_silent(struct textlcd *lcd)
{
	return textlcd_worker_report(&lcd->worker)->status == TEXTLCD_STATUS_NO_ANSWER;
}

/* Call with the lock held; this drops it. */
static int unlock_and_flush(struct textlcd *lcd, long timeout)
{
	unsigned long changes;
	int ret;

	/* The module may be back by now, so try again before giving an error. */
	if (is_silent(lcd))
		textlcd_worker_changed(&lcd->worker);
	textlcd_worker_hurry(&lcd->worker);
	changes = textlcd_worker_changes(&lcd->worker);
	textlcd_unlock(lcd);

	ret = textlcd_worker_wait(&lcd->worker, changes, timeout);
	if (ret)
		return ret;

	ret = textlcd_lock(lcd);
	if (ret)
		return ret;
	ret = is_silent(lcd) ? -EIO : 0;
	textlcd_unlock(lcd);
	return ret;
}

/**
 * textlcd_flush_timeout() - update the display now, and wait until it shows all changes
 * @lcd: not locked
 * @timeout: in jiffies, and any signal ends the wait too; or 0, to wait unless killed
 *
 * Return: 0, -EIO if the module is known not to answer, -ENODEV, -EINTR or -ETIMEDOUT.
 */
int textlcd_flush_timeout(struct textlcd *lcd, long timeout)
{
	int ret = textlcd_lock(lcd);

	if (ret)
		return ret;
	return unlock_and_flush(lcd, timeout);
}

/* Flush, unless the screen has just been cleared and is likely to be drawn again. */
int textlcd_flush_for_close(struct textlcd *lcd)
{
	int ret = textlcd_lock(lcd);

	if (ret)
		return ret;
	if (!textlcd_worker_hold(&lcd->worker))
		return unlock_and_flush(lcd, 0);

	textlcd_unlock(lcd);
	return 0;
}

/* Start the timeouts of the light and the text again, as a key does. */
void textlcd_wake(struct textlcd *lcd)
{
	if (textlcd_lock(lcd))
		return;
	textlcd_light_wake(&lcd->light);
	textlcd_unlock_changed(lcd);
}

/* Whether a timeout has put the light or the text out. */
bool textlcd_is_asleep(struct textlcd *lcd)
{
	bool asleep;

	if (textlcd_lock(lcd))
		return false;
	asleep = textlcd_light_is_asleep(&lcd->light);
	textlcd_unlock(lcd);
	return asleep;
}

/* @call runs with the lock held, once or more each time that the display sleeps. NULL ends that. */
void textlcd_on_sleep(struct textlcd *lcd, void (*call)(void *data), void *data)
{
	mutex_lock(&lcd->lock);
	textlcd_light_on_sleep(&lcd->light, call, data);
	mutex_unlock(&lcd->lock);
}

void textlcd_set_rom(struct textlcd *lcd, enum textlcd_rom rom)
{
	lcd->rom = rom;
	lcd->screen.rom = textlcd_config_rom(&lcd->config, rom);
}

/* Call before a user's text goes on the screen. */
void textlcd_dismiss_boot_message(struct textlcd *lcd)
{
	if (lcd->boot_message_shown)
		textlcd_screen_erase(&lcd->screen, 0, TEXTLCD_MAX_CELLS);
	lcd->boot_message_shown = false;
}

/* Put text of the driver's own on the screen, as a write to the device would. */
int textlcd_print(struct textlcd *lcd, const void *text, size_t length)
{
	struct textlcd_stream *stream = kmalloc(sizeof(*stream), GFP_KERNEL);

	if (!stream)
		return -ENOMEM;

	textlcd_stream_init(stream, &lcd->screen);
	textlcd_stream_write(stream, text, length);
	textlcd_stream_end(stream);
	kfree(stream);
	return 0;
}

static int print_boot_message(struct textlcd *lcd)
{
	char release[sizeof("Linux-") + __NEW_UTS_LEN];
	const char *message = lcd->config.boot_message ?: release;
	int ret;

	snprintf(release, sizeof(release), "Linux-%s", init_utsname()->release);

	/* Text that cannot fit would wrap onto its own start. */
	lcd->screen.wrap = strlen(message) <= lcd->config.geometry.cells && !strchr(message, '\n');
	ret = textlcd_print(lcd, message, strlen(message));
	lcd->screen.wrap = false;
	textlcd_screen_move(&lcd->screen, 0, 0);
	lcd->boot_message_shown = true;
	return ret;
}

/* A display with its boot message and one reference, or an error pointer. It is not started. */
struct textlcd *textlcd_create(struct textlcd_bus *bus, const struct textlcd_config *config,
			       struct backlight_device *dimmer, textlcd_notify_t notify)
{
	struct textlcd *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	struct textlcd_source source;
	int ret;

	if (!lcd)
		return ERR_PTR(-ENOMEM);

	kref_init(&lcd->ref);
	mutex_init(&lcd->lock);
	lcd->config = *config;
	lcd->bus = bus;
	textlcd_screen_init(&lcd->screen, &lcd->config.geometry, config->rom);
	textlcd_set_rom(lcd, config->rom);
	textlcd_marquee_init(&lcd->marquee);
	textlcd_layers_init(&lcd->layers, &lcd->screen);
	textlcd_light_init(&lcd->light, dimmer, config->light_at_boot);
	lcd->settings = (struct textlcd_settings){
		.heal_ms = DEFAULT_HEAL_MS,
		.contrast = config->contrast,
		.tuning = config->tuning,
	};

	source = (struct textlcd_source){
		.lock = &lcd->lock,
		.screen = &lcd->screen,
		.marquee = &lcd->marquee,
		.layers = &lcd->layers,
		.light = &lcd->light,
		.settings = &lcd->settings,
		.notify = notify,
	};
	ret = print_boot_message(lcd);
	if (!ret)
		ret = textlcd_worker_init(&lcd->worker, &source, bus, &lcd->config);
	if (ret) {
		textlcd_put(lcd);
		return ERR_PTR(ret);
	}
	return lcd;
}

/*
 * Turn users away, and stop the worker. The module often stays powered, so the
 * screen is blanked: old readings must not pass for new. Hang the tty up
 * first, since its closer may be waiting for the worker.
 */
void textlcd_close_down(struct textlcd *lcd)
{
	textlcd_worker_stop(&lcd->worker);

	mutex_lock(&lcd->lock);
	lcd->gone = true;
	textlcd_layers_remove_all(&lcd->layers);
	textlcd_screen_clear(&lcd->screen);
	lcd->screen.display = true;
	lcd->screen.cursor = false;
	lcd->screen.blink = false;
	mutex_unlock(&lcd->lock);
}
