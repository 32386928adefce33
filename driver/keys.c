// SPDX-License-Identifier: GPL-2.0
/*
 * A board's keys. The Pi Plate's interrupt pins are not wired, so they are polled: while
 * their input device is open, while one is down, and while the display waits to be woken.
 */

#include <linux/devm-helpers.h>
#include <linux/input.h>

#include "bus/board.h"
#include "driver.h"
#include "user/display.h"

/* A key counts once two polls agree, so the interval must outlast a contact's bounce. */
#define POLL_MS		15

/* The interval while the display sleeps must be shorter than the tap of a finger. */
#define WATCH_MS	40

/* In the order of the pins. The console takes only codes below BTN_MISC, so these cannot type. */
static const unsigned short default_codes[TEXTLCD_KEYS] = {
	BTN_SELECT, BTN_DPAD_RIGHT, BTN_DPAD_DOWN, BTN_DPAD_UP, BTN_DPAD_LEFT,
};

/**
 * struct keys - the keys of one board
 * @lcd: the display that they wake
 * @link: the way to the board
 * @input: their input device
 * @poll: reads them, and queues itself again while that is needed
 * @codes: the keymap, which EVIOCSKEYCODE changes
 * @last_down: what the last poll found
 * @reported: the keys that were last reported as down
 * @waking: the keys that are down have woken the display, and are not reported
 * @open: a program has @input open
 * @stopped: the board is being unbound, so @poll must report nothing more
 */
struct keys {
	struct textlcd *lcd;
	struct textlcd_link *link;
	struct input_dev *input;
	struct delayed_work poll;
	unsigned short codes[TEXTLCD_KEYS];
	unsigned int last_down;
	unsigned int reported;
	bool waking;
	bool open;
	bool stopped;
};

static void keys_poll(struct work_struct *work)
{
	struct keys *keys = container_of(work, struct keys, poll.work);
	unsigned long changed;
	int key, down;

	if (READ_ONCE(keys->stopped))
		return;

	/* A board that is unplugged leaves no key held. */
	down = keys->link->board->read_keys(keys->link);
	down = max(down, 0);
	if (down && textlcd_poll_sleep(keys->lcd, true))
		keys->waking = true;
	else if (!down && !keys->last_down)
		keys->waking = false;

	/* Only changes are reported, since two keys may have the same code. */
	changed = keys->waking ? 0 : (down ^ keys->reported) & ~(down ^ keys->last_down);
	for_each_set_bit(key, &changed, TEXTLCD_KEYS)
		input_report_key(keys->input, READ_ONCE(keys->codes[key]), down & BIT(key));
	input_sync(keys->input);
	keys->reported ^= changed;
	keys->last_down = down;

	/* The input core repeats a key until its release, even with no program to read it. */
	if (READ_ONCE(keys->open) || down || keys->reported || keys->waking)
		queue_delayed_work(system_freezable_wq, &keys->poll, msecs_to_jiffies(POLL_MS));
	else if (textlcd_poll_sleep(keys->lcd, false))
		queue_delayed_work(system_freezable_wq, &keys->poll, msecs_to_jiffies(WATCH_MS));
}

static void keys_start_polling(void *data)
{
	struct keys *keys = data;

	queue_delayed_work(system_freezable_wq, &keys->poll, msecs_to_jiffies(POLL_MS));
}

static int keys_open(struct input_dev *input)
{
	struct keys *keys = input_get_drvdata(input);

	WRITE_ONCE(keys->open, true);
	keys_start_polling(keys);
	return 0;
}

static void keys_close(struct input_dev *input)
{
	struct keys *keys = input_get_drvdata(input);

	WRITE_ONCE(keys->open, false);
}

static void keys_stop(void *data)
{
	struct keys *keys = data;

	textlcd_on_sleep(keys->lcd, NULL, NULL);
	WRITE_ONCE(keys->stopped, true);
	cancel_delayed_work_sync(&keys->poll);
}

/* Add an input device for the board's keys until it is unbound. The display must exist already. */
int devm_textlcd_keys_add(struct textlcd_link *link)
{
	struct device *dev = link->bus.dev;
	struct keys *keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	struct input_dev *input = devm_input_allocate_device(dev);
	unsigned int key;
	int ret;

	if (!keys || !input)
		return -ENOMEM;

	keys->lcd = dev_get_drvdata(dev);
	keys->link = link;
	keys->input = input;

	input->name = "textlcd keys";
	input->phys = dev_name(dev);
	input->id.bustype = BUS_I2C;
	input->open = keys_open;
	input->close = keys_close;
	memcpy(keys->codes, default_codes, sizeof(keys->codes));
	input->keycode = keys->codes;
	input->keycodesize = sizeof(keys->codes[0]);
	input->keycodemax = TEXTLCD_KEYS;
	input_set_drvdata(input, keys);
	/* The input core then repeats a key that is held. */
	__set_bit(EV_REP, input->evbit);
	for (key = 0; key < TEXTLCD_KEYS; key++)
		input_set_capability(input, EV_KEY, keys->codes[key]);

	/* Until the input device is unregistered, keys_open() can queue the work again. */
	ret = devm_delayed_work_autocancel(dev, &keys->poll, keys_poll);
	if (ret)
		return ret;

	ret = input_register_device(input);
	if (ret)
		return ret;

	textlcd_on_sleep(keys->lcd, keys_start_polling, keys);
	if (textlcd_poll_sleep(keys->lcd, false))
		keys_start_polling(keys);
	return devm_add_action_or_reset(dev, keys_stop, keys);
}
