// SPDX-License-Identifier: GPL-2.0
/* Turns the events of buttons and knobs into key presses. */
#include <errno.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <linux/input.h>

#include "base/wait.h"
#include "display/input.h"
#include "display/keys.h"

#define MAX_DEVICES		8
#define REPEAT_TICK_NS		25000000
#define TURN_TICK_NS		100000000
#define REPEAT_DELAY		0.4	/* these three are in seconds */
#define REPEAT_PERIOD		0.1
#define LONGEST_RELEASE		1.0
#define NO_AXIS			(-1)
#define BITMAP_SIZE		(KEY_CNT / LONG_BIT)

/* The value of an EV_KEY event. */
enum { RELEASED, PRESSED, REPEATED };

static const struct {
	unsigned short code;
	enum key key;
} key_codes[] = {
	{ KEY_UP, UP_KEY }, { BTN_DPAD_UP, UP_KEY },
	{ KEY_DOWN, DOWN_KEY }, { BTN_DPAD_DOWN, DOWN_KEY },
	{ KEY_LEFT, LEFT_KEY }, { BTN_DPAD_LEFT, LEFT_KEY },
	{ KEY_BACK, LEFT_KEY }, { KEY_ESC, LEFT_KEY }, { KEY_EXIT, LEFT_KEY },
	{ KEY_RIGHT, RIGHT_KEY }, { BTN_DPAD_RIGHT, RIGHT_KEY },
	{ KEY_ENTER, SELECT_KEY }, { KEY_KPENTER, SELECT_KEY }, { KEY_OK, SELECT_KEY },
	{ KEY_SELECT, SELECT_KEY }, { BTN_SELECT, SELECT_KEY }, { BTN_0, SELECT_KEY },
};

struct device {
	struct input input;
	bool repeats;		/* the kernel repeats its held keys */
	int axis;		/* the absolute axis of a knob, or NO_AXIS */
	struct input_absinfo knob;
};

static struct {
	const struct display *lcd;
	struct device devices[MAX_DEVICES];
	int count;
	int epoll, timer;
	enum key held;
	const struct device *held_on;
	double next_repeat;
} keys;

static bool has_bit(const unsigned long *bits, unsigned int bit)
{
	return bits[bit / LONG_BIT] >> bit % LONG_BIT & 1;
}

/* The first repeat always waits: a device that nobody had open may still think a key is down. */
static void hold(const struct device *device, enum key key)
{
	keys.held = key;
	keys.held_on = device;
	keys.next_repeat = monotonic_seconds() + (device->repeats ? REPEAT_PERIOD : REPEAT_DELAY);
}

/* Whether the device can send that code of that type. Type 0 has the types as its codes. */
static bool can_send(int fd, int type, unsigned int code)
{
	unsigned long bits[BITMAP_SIZE] = {};

	ioctl(fd, EVIOCGBIT(type, sizeof(bits)), bits);
	return has_bit(bits, code);
}

/* Returns false if the device has neither one of our keys nor a knob. */
static bool examine(struct device *device)
{
	bool useful = can_send(device->input.fd, 0, EV_REL);
	unsigned long down[BITMAP_SIZE] = {};

	device->repeats = can_send(device->input.fd, 0, EV_REP);
	device->axis = NO_AXIS;
	for (int axis = 0; axis <= ABS_MISC && device->axis == NO_AXIS; axis++)
		if (can_send(device->input.fd, EV_ABS, axis) &&
		    !ioctl(device->input.fd, EVIOCGABS(axis), &device->knob))
			device->axis = axis;

	ioctl(device->input.fd, EVIOCGKEY(sizeof(down)), down);
	for (size_t i = 0; i < countof(key_codes); i++) {
		useful |= can_send(device->input.fd, EV_KEY, key_codes[i].code);
		/* So that a held key also repeats from one 'lcdctl key' to the next. */
		if (has_bit(down, key_codes[i].code))
			hold(device, key_codes[i].key);
	}
	return useful || device->axis != NO_AXIS;
}

static void watch(int fd)
{
	struct epoll_event event = { .events = EPOLLIN };

	if (fd < 0 || epoll_ctl(keys.epoll, EPOLL_CTL_ADD, fd, &event))
		err(EXIT_FAILURE, "cannot wait for keys");
}

/* Returns 0 or -errno. */
static int attach(struct device *device)
{
	int ret = input_open(&device->input);

	if (ret)
		return ret;
	if (!examine(device)) {
		input_close(&device->input);
		return -ENOKEY;
	}
	watch(device->input.fd);
	return 0;
}

static void detach(struct device *device)
{
	epoll_ctl(keys.epoll, EPOLL_CTL_DEL, device->input.fd, NULL);
	input_close(&device->input);
}

/* Adds a device for keys_open(): a path, a name such as event0, or the name that it reports. */
void keys_choose(const char *name)
{
	if (keys.count == MAX_DEVICES)
		die_usage("--keys can be given at most %d times", MAX_DEVICES);
	keys.devices[keys.count++].input = (struct input){ .name = name, .fd = -1 };
}

/* No event says that a key is still held, or that another program has come or gone. */
static void set_timer(void)
{
	struct itimerspec tick = {};

	for (int i = 0; i < keys.count; i++)
		if (keys.devices[i].input.fd >= 0 && !keys.devices[i].input.shared)
			tick.it_value.tv_nsec = keys.held ? REPEAT_TICK_NS : TURN_TICK_NS;
	timerfd_settime(keys.timer, 0, &tick, NULL);
}

/*
 * Opens the chosen devices, or else the display's own keys. Returns a descriptor
 * that is readable when keys_read() has work, or -1 if there are no keys to read.
 * With chosen devices, @lcd may be NULL.
 */
int keys_open(const struct display *lcd, enum keys_use use)
{
	char path[PATH_MAX];

	if (!keys.count && use == KEYS_IN_BACKGROUND && !find_own_keys(lcd, path))
		return -1;
	if (!keys.count)
		keys_choose(NULL);

	keys.lcd = lcd;
	keys.epoll = epoll_create1(EPOLL_CLOEXEC);
	keys.timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC);
	watch(keys.timer);

	for (int i = 0; i < keys.count; i++) {
		struct input *input = &keys.devices[i].input;
		int ret;

		input->lcd = lcd;
		input->in_background = use == KEYS_IN_BACKGROUND;
		input->shared = input->in_background && !input->name;
		ret = attach(&keys.devices[i]);
		if (ret)
			input_complain(input, -ret);
	}
	for (int i = 0; i < keys.count; i++)
		if (keys.devices[i].input.fd >= 0)
			input_take_turn(&keys.devices[i].input);
	set_timer();
	return keys.epoll;
}

/* Whether other programs get the display's own keys too. In the background they do at first. */
void keys_share(bool share)
{
	struct input *input = &keys.devices[0].input;

	if (!keys.count || input->name || input->shared == share)
		return;
	input->shared = share;
	if (input->fd >= 0)
		input_take_turn(input);
	set_timer();
}

static struct key_press repeat_if_due(void)
{
	/* Whoever presses select slowly still means it once. */
	if (keys.held == SELECT_KEY || monotonic_seconds() < keys.next_repeat)
		return (struct key_press){};
	keys.next_repeat = monotonic_seconds() + REPEAT_PERIOD;
	return (struct key_press){ keys.held, true };
}

static struct key_press from_button(const struct device *device, const struct input_event *event)
{
	enum key key = NO_KEY;

	for (size_t i = 0; i < countof(key_codes); i++)
		if (key_codes[i].code == event->code)
			key = key_codes[i].key;

	if (event->value == RELEASED && key == keys.held)
		keys.held = NO_KEY;
	if (event->value == RELEASED || !key)
		return (struct key_press){};

	if (event->value == PRESSED || key != keys.held)
		hold(device, key);
	return event->value == PRESSED ? (struct key_press){ key } : repeat_if_due();
}

/* Turning a knob clockwise makes its value grow, and goes down a list. */
static struct key_press from_event(struct device *device, const struct input_event *event)
{
	long long turn = 0, range = (long long)device->knob.maximum - device->knob.minimum;

	if (event->type == EV_KEY)
		return from_button(device, event);

	if (event->type == EV_REL && event->code <= REL_MISC) {
		turn = event->value;
	} else if (event->type == EV_ABS && event->code == device->axis) {
		turn = (long long)event->value - device->knob.value;
		device->knob.value = event->value;
		/* A long jump is one step over the end of the range. */
		if (llabs(turn) > 1 && 2 * llabs(turn) > range)
			turn = -turn;
	}
	return (struct key_press){ turn > 0 ? DOWN_KEY : turn < 0 ? UP_KEY : NO_KEY };
}

static struct key_press read_device(struct device *device)
{
	bool was_grabbed = device->input.grabbed;
	bool ours = input_take_turn(&device->input);
	struct input_event event;

	while (read(device->input.fd, &event, sizeof(event)) > 0) {
		struct key_press press = from_event(device, &event);

		if (press.key && ours)
			return press;
	}
	if (errno != EAGAIN) {
		input_complain(&device->input, errno);
		detach(device);
	} else if (!was_grabbed && device->axis != NO_AXIS) {
		/* It may have been turned while another program had it. */
		ioctl(device->input.fd, EVIOCGABS(device->axis), &device->knob);
	}
	return (struct key_press){};
}

/*
 * Returns the next key, or NO_KEY, at once. A key wakes the display. In the
 * background, each call also looks for a device that was unplugged.
 */
struct key_press keys_read(void)
{
	struct key_press press = {};

	if (!keys.count)
		return press;

	for (int i = 0; i < keys.count && !press.key; i++)
		if (keys.devices[i].input.fd >= 0 || !attach(&keys.devices[i]))
			press = read_device(&keys.devices[i]);

	/* Its release will go to another program, or nowhere. */
	if (keys.held && !keys.held_on->input.grabbed)
		keys.held = NO_KEY;
	if (!press.key && keys.held && !keys.held_on->repeats)
		press = repeat_if_due();

	set_timer();
	/* A user who may not wake the display still gets the key. */
	if (press.key && keys.lcd)
		sysfile_write("1\n", "%s/wake", keys.lcd->sysfs);
	return press;
}

/* Returns false if the time, which may be infinite, has come. */
static bool wait_for_work(double deadline)
{
	double left = deadline - monotonic_seconds();

	wait_for_input(keys.epoll, left);
	return left > 0;
}

/* Returns the next key, or NO_KEY after @seconds, which may be INFINITY. */
struct key_press keys_wait(double seconds)
{
	double deadline = monotonic_seconds() + seconds;
	struct key_press press;

	do
		press = keys_read();
	while (!press.key && wait_for_work(deadline));
	return press;
}

/* A key that is still down when we end would repeat into the next program, or the console. */
void keys_wait_for_release(void)
{
	double deadline = monotonic_seconds() + LONGEST_RELEASE;

	while (keys.held && wait_for_work(deadline))
		keys_read();
}
