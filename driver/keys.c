// SPDX-License-Identifier: GPL-2.0
/*
 * A board's keys. The Pi Plate's interrupt pins are not wired, so they are polled:
 * while their input device is open, and while the display waits to be woken.
 */

#include <linux/input.h>
#include <linux/workqueue.h>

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
 * @watch: looks for a key while the display is asleep
 * @codes: the keymap, which EVIOCSKEYCODE changes
 * @last_down: what the last poll found
 * @reported: the keys that were last reported as down
 */
struct keys {
	struct textlcd *lcd;
	struct textlcd_link *link;
	struct input_dev *input;
	struct delayed_work watch;
	unsigned short codes[TEXTLCD_KEYS];
	unsigned int last_down;
	unsigned int reported;
};

/* A board that is unplugged leaves no key held. */
static unsigned int keys_read(struct keys *keys)
{
	int ret = keys->link->board->read_keys(keys->link);

	return max(ret, 0);
}

static void keys_poll(struct input_dev *input)
{
	struct keys *keys = input_get_drvdata(input);
	unsigned int key, down = keys_read(keys);
	/* Only changes are reported, since two keys may have the same code. */
	unsigned long changed = (down ^ keys->reported) & ~(down ^ keys->last_down);

	if (down & keys->last_down)
		textlcd_wake(keys->lcd);

	for_each_set_bit(key, &changed, TEXTLCD_KEYS)
		input_report_key(input, READ_ONCE(keys->codes[key]), down & BIT(key));
	input_sync(input);
	keys->reported ^= changed;
	keys->last_down = down;
}

static void keys_queue_watch(void *data)
{
	struct keys *keys = data;

	queue_delayed_work(system_freezable_wq, &keys->watch, msecs_to_jiffies(WATCH_MS));
}

static void keys_watch(struct work_struct *work)
{
	struct keys *keys = container_of(work, struct keys, watch.work);

	if (!textlcd_is_asleep(keys->lcd))
		return;

	if (!READ_ONCE(keys->input->users) && keys_read(keys))
		textlcd_wake(keys->lcd);
	keys_queue_watch(keys);
}

static void keys_stop_watch(void *data)
{
	struct keys *keys = data;

	textlcd_on_sleep(keys->lcd, NULL, NULL);
	cancel_delayed_work_sync(&keys->watch);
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
	INIT_DELAYED_WORK(&keys->watch, keys_watch);

	input->name = "textlcd keys";
	input->phys = dev_name(dev);
	input->id.bustype = BUS_I2C;
	memcpy(keys->codes, default_codes, sizeof(keys->codes));
	input->keycode = keys->codes;
	input->keycodesize = sizeof(keys->codes[0]);
	input->keycodemax = TEXTLCD_KEYS;
	input_set_drvdata(input, keys);
	/* The input core then repeats a key that is held. */
	__set_bit(EV_REP, input->evbit);
	for (key = 0; key < TEXTLCD_KEYS; key++)
		input_set_capability(input, EV_KEY, keys->codes[key]);

	ret = input_setup_polling(input, keys_poll);
	if (ret)
		return ret;

	input_set_poll_interval(input, POLL_MS);
	ret = input_register_device(input);
	if (ret)
		return ret;

	textlcd_on_sleep(keys->lcd, keys_queue_watch, keys);
	keys_queue_watch(keys);
	return devm_add_action_or_reset(dev, keys_stop_watch, keys);
}
