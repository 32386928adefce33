// SPDX-License-Identifier: GPL-2.0
/*
 * Turns the events of buttons and knobs into key presses.
 *
 * A device is grabbed while we read it, so that its keys do not also type on the
 * console. Only one program can grab a device, and yet a menu must work while
 * 'lcdctl status' runs. So programs take turns, and the newest goes first:
 *
 * - Each locks one byte of the device node, at an offset that is its starting time.
 * - It is a program's turn while no later byte is locked.
 * - The one with the grab looks for such a lock several times a second, and then lets go.
 *
 * The kernel drops the lock and the grab of a program that is killed.
 */
#include <errno.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <linux/input.h>
#include <linux/major.h>

#include "display/display.h"

#define MAX_DEVICES		8
#define REPEAT_TICK		0.025	/* these six are in seconds */
#define TURN_TICK		0.1
#define REPEAT_DELAY		0.4
#define REPEAT_PERIOD		0.1
#define LONGEST_RELEASE		1.0
#define LONGEST_HANDOVER	3.0
#define HANDOVER_STEP_US	10000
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

const char *const key_names[] = {
	[UP_KEY] = "up", [DOWN_KEY] = "down", [LEFT_KEY] = "left", [RIGHT_KEY] = "right",
	[SELECT_KEY] = "select",
};

struct device {
	const char *name;	/* as the user gave it, or NULL for the display's own keys */
	char path[PATH_MAX];
	int fd;			/* negative while it is not open */
	off_t ticket;		/* the byte that we lock */
	bool grabbed;
	bool repeats;		/* the kernel repeats its held keys */
	int axis;		/* the absolute axis of a knob, or NO_AXIS */
	struct input_absinfo knob;
};

static struct {
	const struct display *lcd;
	struct device devices[MAX_DEVICES];
	int chosen, count;	/* of the devices; @count is 0 until keys_open() */
	bool in_background;	/* any other lcdctl gets the keys first, and trouble is not fatal */
	bool shared;		/* the display's own keys are read, but not grabbed */
	bool waking;		/* the last press only woke the display, and so do its repeats */
	bool asked;		/* the preview owes us a key */
	int fd;			/* can be read when a key may have come: an epoll, or the preview */
	enum key held;
	const struct device *held_on;
	double next_repeat;
} keys = { .fd = -1 };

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
	bool useful = can_send(device->fd, 0, EV_REL);
	unsigned long down[BITMAP_SIZE] = {};

	device->repeats = can_send(device->fd, 0, EV_REP);
	device->axis = NO_AXIS;
	for (int axis = 0; axis <= ABS_MISC && device->axis == NO_AXIS; axis++)
		if (can_send(device->fd, EV_ABS, axis) &&
		    !ioctl(device->fd, EVIOCGABS(axis), &device->knob))
			device->axis = axis;

	ioctl(device->fd, EVIOCGKEY(sizeof(down)), down);
	for (size_t i = 0; i < countof(key_codes); i++) {
		useful |= can_send(device->fd, EV_KEY, key_codes[i].code);
		/* So that a held key also repeats from one 'lcdctl key' to the next. */
		if (has_bit(down, key_codes[i].code))
			hold(device, key_codes[i].key);
	}
	return useful || device->axis != NO_AXIS;
}

/* Finds the first event device in sysfs that matches @pattern and, if it is given, @name. */
static bool find_in_sysfs(const char *pattern, const char *name, char path[PATH_MAX])
{
	bool found = false;
	glob_t list = {};

	glob(pattern, 0, NULL, &list);
	for (size_t i = 0; i < list.gl_pathc && !found; i++) {
		const char *node = basename(list.gl_pathv[i]);
		char its_name[256];

		sysfile_read(its_name, sizeof(its_name), "%s/device/name", list.gl_pathv[i]);
		its_name[strcspn(its_name, "\n")] = '\0';
		found = !name || !strcmp(name, its_name) || !strcmp(name, node);
		if (found)
			snprintf(path, PATH_MAX, "/dev/input/%s", node);
	}
	globfree(&list);
	return found;
}

bool find_own_keys(const struct display *lcd, char path[PATH_MAX])
{
	char pattern[sizeof(lcd->sysfs) + 32];

	snprintf(pattern, sizeof(pattern), "%s/device/input/input*/event*", lcd->sysfs);
	return find_in_sysfs(pattern, NULL, path);
}

/* Grabs the device or lets go of it, and returns whether it is our turn. */
static bool take_turn(struct device *device)
{
	double deadline = monotonic_seconds() + LONGEST_HANDOVER;

	do {
		struct flock later = { .l_type = F_WRLCK, .l_start = device->ticket + 1 };
		bool ours = fcntl(device->fd, F_OFD_GETLK, &later) || later.l_type == F_UNLCK;
		bool grab = ours && !keys.shared;

		if (grab == device->grabbed || !ioctl(device->fd, EVIOCGRAB, (unsigned long)grab))
			device->grabbed = grab;
		else if (errno == EBUSY && !keys.in_background)
			continue;
		return ours;
	} while (!usleep(HANDOVER_STEP_US) && monotonic_seconds() < deadline);

	errx(EXIT_FAILURE, "another program keeps the keys of %s to itself; stop it first",
	     device->path);
}

/* Says what @error means for this device, and ends the program unless it is in the background. */
static void complain(const struct device *device, int error)
{
	const char *problem = strerror(error);
	int status = EXIT_BAD_INPUT;

	if (!device->name && keys.in_background)
		return;
	if (!device->name && error == ENOENT)
		errx(status, "%s has no keys of its own; name an input device with --keys",
		     keys.lcd->path);

	if (error == EACCES || error == EPERM) {
		status = EXIT_NO_PERMISSION;
		problem = device->name ? "no permission; join the group input, or use sudo" :
					permission_advice(device->path);
	} else if (error == ENOENT) {
		problem = "there is no such input device; /proc/bus/input/devices lists them";
	} else if (error == ENOTTY) {
		problem = "it is not an input device, such as /dev/input/event0";
	} else if (error == ENOKEY) {
		problem = "it has no arrow key, no Enter key and no knob";
	} else {
		status = EXIT_FAILURE;
	}
	warnx("cannot read keys from %s: %s", device->path, problem);
	if (!keys.in_background)
		exit(status);
}

static void detach(struct device *device)
{
	epoll_ctl(keys.fd, EPOLL_CTL_DEL, device->fd, NULL);
	close(device->fd);
	device->fd = -1;
	device->grabbed = false;
}

/* Opens the device, and joins the queue for it. Returns 0 or -errno. */
static int attach(struct device *device)
{
	struct flock lock = { .l_type = F_RDLCK, .l_len = 1 };
	struct stat info;

	snprintf(device->path, sizeof(device->path), "%s", device->name ?: "");
	if (!device->name && !find_own_keys(keys.lcd, device->path))
		return -ENOENT;
	if (!strchr(device->path, '/') &&
	    !find_in_sysfs("/sys/class/input/event*", device->name, device->path))
		return -ENOENT;
	if (stat(device->path, &info))
		return -errno;
	/* Opening another kind of device can have effects. */
	if (!S_ISCHR(info.st_mode) || major(info.st_rdev) != INPUT_MAJOR)
		return -ENOTTY;
	device->fd = open(device->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (device->fd < 0)
		return -errno;
	if (!examine(device)) {
		detach(device);
		return -ENOKEY;
	}

	device->ticket = keys.in_background ? 0 : monotonic_seconds() * 1e6;
	lock.l_start = device->ticket;
	fcntl(device->fd, F_OFD_SETLK, &lock);
	if (epoll_ctl(keys.fd, EPOLL_CTL_ADD, device->fd, &(struct epoll_event){ EPOLLIN }))
		err(EXIT_FAILURE, "cannot wait for keys");
	return 0;
}

/* Adds a device for keys_open(): a path, a name such as event0, or the name that it reports. */
void keys_choose(const char *name)
{
	if (keys.chosen == MAX_DEVICES)
		die_usage("--keys can be given at most %d times", MAX_DEVICES);
	keys.devices[keys.chosen++] = (struct device){ .name = name, .fd = -1 };
}

static void take_turns(void)
{
	for (int i = 0; i < keys.count; i++)
		if (keys.devices[i].fd >= 0)
			take_turn(&keys.devices[i]);
}

/* Opens the chosen devices, with which @lcd may be NULL, or else the display's own keys. */
void keys_open(const struct display *lcd, bool in_background)
{
	char path[PATH_MAX];

	keys.lcd = lcd;
	keys.in_background = in_background;
	keys.fd = !keys.chosen && lcd->preview ? preview_connect(lcd->path) : -1;
	keys.shared = keys.in_background && !keys.chosen;
	if (keys.fd >= 0 || (keys.shared && !find_own_keys(lcd, path)))
		return;
	if (!keys.chosen)
		keys_choose(NULL);

	keys.count = keys.chosen;
	keys.fd = epoll_create1(EPOLL_CLOEXEC);
	for (int i = 0; i < keys.count; i++) {
		int error = -attach(&keys.devices[i]);

		if (error)
			complain(&keys.devices[i], error);
	}
	take_turns();
}

/* Whether other programs get the display's own keys too. In the background they do at first. */
void keys_share(bool share)
{
	if (keys.count && !keys.devices[0].name && keys.shared != share) {
		keys.shared = share;
		take_turns();
	}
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
	return (struct key_press){ !turn ? NO_KEY : turn > 0 ? DOWN_KEY : UP_KEY, .turned = true };
}

static struct key_press read_device(struct device *device)
{
	bool was_grabbed = device->grabbed;
	bool ours = take_turn(device);
	struct input_event event;

	while (read(device->fd, &event, sizeof(event)) > 0) {
		struct key_press press = from_event(device, &event);

		if (press.key && ours)
			return press;
	}
	if (errno != EAGAIN) {
		complain(device, errno);
		detach(device);
	} else if (!was_grabbed && device->axis != NO_AXIS) {
		/* It may have been turned while another program had it. */
		ioctl(device->fd, EVIOCGABS(device->axis), &device->knob);
	}
	return (struct key_press){};
}

/* A key is asked for only when it is needed, so that the next program gets the rest of --press. */
static struct key_press read_preview(void)
{
	char reply[16] = "";
	ssize_t size;

	if (!keys.asked && send(keys.fd, keys.in_background ? "K" : "k", 1, MSG_NOSIGNAL) > 0)
		wait_for_input(keys.fd, keys.in_background ? 0 : TURN_TICK);
	size = recv(keys.fd, reply, sizeof(reply) - 1, MSG_DONTWAIT);
	keys.asked = size < 0 && errno == EAGAIN;
	if (size <= 0 && !keys.asked)
		errx(EXIT_NO_DISPLAY, "the preview has ended");

	for (enum key key = UP_KEY; key <= SELECT_KEY; key++)
		if (!strcmp(reply + 1, key_names[key]))
			return (struct key_press){ key };
	return (struct key_press){};
}

/* Returns whether that ended its sleep. So a user who may not wake it still gets every key. */
static bool wake_display(void)
{
	static const char wake[] = "\033_wake=1\a";
	struct display lcd = *keys.lcd;
	bool was_asleep = false;

	lcd.fd = lcd.preview ? preview_connect(lcd.path) : open(lcd.path, O_WRONLY | O_CLOEXEC);
	/* With no /sys, only this call tells our device from another driver's. */
	if (lcd.fd >= 0 && (lcd.preview || !ioctl(lcd.fd, TIOCGWINSZ, &(struct winsize){}))) {
		was_asleep = display_get_or(&lcd, "asleep", false);
		display_write(&lcd, wake, strlen(wake));
	}
	close(lcd.fd);
	return was_asleep;
}

/*
 * Returns the next key, or NO_KEY, at once. A key that wakes the display does nothing else.
 * In the background, each call also looks for a device that was unplugged.
 */
struct key_press keys_read(void)
{
	struct key_press press = {};

	if (keys.fd >= 0 && !keys.count)
		return read_preview();
	for (int i = 0; i < keys.count && !press.key; i++)
		if (keys.devices[i].fd >= 0 || !attach(&keys.devices[i]))
			press = read_device(&keys.devices[i]);

	/* Its release will go to another program, or nowhere. */
	if (keys.held && !keys.held_on->grabbed)
		keys.held = NO_KEY;
	if (!press.key && keys.held && !keys.held_on->repeats)
		press = repeat_if_due();

	if (press.key && keys.lcd)
		keys.waking = wake_display() || (keys.waking && press.repeated);
	return keys.waking ? (struct key_press){} : press;
}

/*
 * Waits for at most @seconds, until keys_read() may have work. No event says that a key is still
 * held, or that another program has come or gone. Returns false if there was no time left.
 */
bool keys_sleep(double seconds)
{
	double tick = keys.held ? REPEAT_TICK : TURN_TICK;

	wait_for_input(keys.fd, keys.count && !keys.shared ? MIN(seconds, tick) : seconds);
	return seconds > 0;
}

/* Returns the next key, or NO_KEY after @seconds, which may be INFINITY. */
struct key_press keys_wait(double seconds)
{
	double deadline = monotonic_seconds() + seconds;
	struct key_press press;

	do
		press = keys_read();
	while (!press.key && keys_sleep(deadline - monotonic_seconds()));
	return press;
}

/* A key that is still down when we end would repeat into the next program, or the console. */
void keys_wait_for_release(void)
{
	double deadline = monotonic_seconds() + LONGEST_RELEASE;

	while (keys.held && keys_sleep(deadline - monotonic_seconds()))
		keys_read();
}
