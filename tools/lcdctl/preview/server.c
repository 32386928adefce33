// SPDX-License-Identifier: GPL-2.0
/* A connection is an open device. None is ever waited for, and each gets one request a round. */
#include <argz.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "preview/preview.h"

#define SHOWN_WAIT_MS	150

struct client {
	struct client *older;
	int fd, events;
	struct textlcd_writer writer;
	bool has_written;
	char reads_keys;	/* its last request for a key, or 0 */
	bool wants_key;
	u64 wants_shown_by;	/* or 0 */
};

/* What the driver reports of a module. */
static const char *const facts[][2] = {
	{ "controller", "hd44780" }, { "pacing", "timed" }, { "repairs", "0" }, { "status", "ok" },
};

static struct textlcd_core *core;
static struct client *newest;
static int listener, clients;
static bool is_full;
static u64 now;
static char *keys;		/* their names, each with a terminator */
static size_t keys_size;

/*
 * Returns the display's path. The socket loses its name at once, so none can be left behind.
 * It is reached through our folder in /proc, which the kernel closes to other users.
 */
const char *server_start(struct textlcd_core *display)
{
	char *folder = format("%s/lcdctl-XXXXXX", getenv("TMPDIR") ?: P_tmpdir);
	int inside = mkdtemp(folder) ? open(folder, O_PATH) : -1, node = -1;
	struct sockaddr_un address = { AF_UNIX };

	core = display;
	now = monotonic_seconds() * 1000;
	textlcd_core_wake(core, now);
	listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	sprintf(address.sun_path, "/proc/self/fd/%d/lcd", inside);
	if (!bind(listener, (struct sockaddr *)&address, sizeof(address)))
		node = open(address.sun_path, O_PATH | O_CLOEXEC);
	unlink(address.sun_path);
	if (rmdir(folder) || node < 0 || listen(listener, SOMAXCONN))
		errx(EXIT_FAILURE, "cannot make a socket in %s; set TMPDIR to a folder of yours",
		     folder);
	close(inside);
	return format("%s/fd/%d", sysfile_target("/proc/self"), node);
}

/* @result is the length of @bytes, or -errno. A client that reads no replies is cut off. */
static void reply(const struct client *client, ssize_t result, const char *bytes)
{
	char packet[VALUE_SIZE] = { result < 0 ? -result : 0 };

	memcpy(packet + 1, bytes, MAX(result, 0));
	if (send(client->fd, packet, 1 + MAX(result, 0), MSG_NOSIGNAL) < 0)
		shutdown(client->fd, SHUT_RDWR);
}

static const struct textlcd_setting *setting_named(const char *name)
{
	const struct textlcd_setting *setting = textlcd_setting_find(name);

	return setting && textlcd_setting_exists(core, setting) ? setting : NULL;
}

static ssize_t get(const char *name, char *text)
{
	const struct textlcd_setting *setting = setting_named(name);
	size_t size = 0;

	if (setting && setting->type == TEXTLCD_SETTING_TRIGGER)
		return -EACCES;
	if (setting)
		return textlcd_setting_show(core, setting, text);
	for (size_t i = 0; i < countof(facts); i++) {
		if (!strcmp(name, facts[i][0]))
			return sprintf(text, "%s\n", facts[i][1]);
		size += sprintf(text + size, "%s\n", facts[i][0]);
	}
	for (setting = textlcd_settings; setting < textlcd_settings + TEXTLCD_SETTINGS; setting++)
		if (textlcd_setting_exists(core, setting))
			size += sprintf(text + size, "%s\n", setting->name);
	return *name ? -ENOENT : (ssize_t)size;
}

static int put(char *value, const char *end)
{
	const struct textlcd_setting *setting = setting_named(strsep(&value, "="));

	return setting && value ? textlcd_setting_store(core, setting, value, end - value, now) :
				  -ENOENT;
}

static void flush(void)
{
	textlcd_core_hurry(core);
	textlcd_core_update(core, now);
}

static void serve(struct client *client)
{
	char request[1 + PREVIEW_WRITE_MAX + 1] = "", text[VALUE_SIZE], *bytes = request + 1;
	ssize_t size = recv(client->fd, request, sizeof(request) - 1, MSG_TRUNC) - 1;

	if (size < 0) {
		shutdown(client->fd, SHUT_RDWR);
	} else if (size > PREVIEW_WRITE_MAX) {
		reply(client, -EINVAL, "");
	} else if (*request == 'w') {
		client->has_written = true;
		reply(client, textlcd_writer_write(&client->writer, (u8 *)bytes, size, now), "");
	} else if (*request == 'r') {
		reply(client, textlcd_readout_screen(&core->screen, text), text);
	} else if (!strcmp(request, "gshown")) {
		client->wants_shown_by = now + SHOWN_WAIT_MS;
	} else if (*request == 'g') {
		reply(client, get(bytes, text), text);
	} else if (*request == 's') {
		flush();
		reply(client, 0, "");
	} else if (*request == 'k' || *request == 'K') {
		client->reads_keys = *request;
		client->wants_key = true;
	} else {
		reply(client, *request == 'p' ? put(bytes, bytes + size) : -EINVAL, "");
	}
}

static void drop(struct client **link)
{
	struct client *client = *link;

	if (client->has_written && !textlcd_core_closed(core, now))
		flush();
	if (textlcd_writer_end(&client->writer, now))
		flush();
	*link = client->older;
	close(client->fd);
	free(client);
	clients--;
	is_full = false;
}

static void admit(void)
{
	int fd = accept4(listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
	struct client *client;

	is_full = fd < 0 && errno == EMFILE;
	if (fd < 0)
		return;
	client = allocated(malloc(sizeof(*client)));
	*client = (struct client){ newest, fd };
	textlcd_writer_init(&client->writer, core);
	newest = client;
	clients++;
}

/* The newest goes first, and those in the background last. */
static struct client *key_reader(void)
{
	struct client *found = NULL;

	for (struct client *client = newest; client; client = client->older)
		if (client->reads_keys > (found ? found->reads_keys : 0))
			found = client;
	return found;
}

/* @names has commas between them. */
void server_queue_keys(const char *names)
{
	size_t start = keys_size;

	argz_add_sep(&keys, &keys_size, names, ',');
	for (char *key = keys + start; key < keys + keys_size; key += strlen(key) + 1)
		if (strchr(key, ' ') || !word_in("up down left right select", key))
			die_usage("the keys are up, down, left, right and select, not '%s'", key);
}

static void answer_waiting(void)
{
	struct client *reader = key_reader();
	char text[VALUE_SIZE];

	for (; keys_size && reader && reader->wants_key; argz_delete(&keys, &keys_size, keys)) {
		reader->wants_key = textlcd_core_press(core, now);
		if (!reader->wants_key)
			reply(reader, strlen(keys), keys);
	}
	if (now >= textlcd_core_due(core))
		textlcd_core_update(core, now);
	for (struct client *client = newest; client; client = client->older) {
		if (client->wants_shown_by &&
		    (core->changes_taken == core->changes || now >= client->wants_shown_by)) {
			reply(client, get("shown", text), text);
			client->wants_shown_by = 0;
		}
	}
}

/* Returns false if no program reads the keys. Then it only wakes the display. */
bool server_press(const char *name)
{
	if (key_reader())
		server_queue_keys(name);
	else
		textlcd_core_press(core, now);
	answer_waiting();
	return key_reader();
}

/* With no keyboard, a wait that has no timeout would never end, and nobody would know why. */
void server_warn_of_no_keys(void)
{
	const struct client *reader = key_reader();
	static bool warned;

	if (!warned && reader && reader->reads_keys == 'k' && reader->wants_key) {
		warnx("a program waits for a key, with no keyboard and --press used up");
		warned = true;
	}
}

void server_warn_of_spare_keys(void)
{
	argz_stringify(keys, keys_size, ',');
	if (keys_size)
		warnx("no program took these keys: %s", keys);
}

/* One round, once a client, the core or one of @others has work. The last does not @wait. */
void server_run(struct pollfd *others, int count, bool wait)
{
	struct pollfd watched[count + 1 + clients], *next = watched + count;
	u64 due = wait ? textlcd_core_due(core) : 0;

	memcpy(watched, others, count * sizeof(*others));
	*next++ = (struct pollfd){ is_full ? -1 : listener, POLLIN };
	for (struct client *client = newest; client; client = client->older)
		*next++ = (struct pollfd){ client->fd, POLLIN };
	poll(watched, countof(watched), MIN(due - MIN(due, now), INT_MAX));
	memcpy(others, watched, count * sizeof(*others));
	now = monotonic_seconds() * 1000;

	/* Closes come first: whoever asks now may know of one, and expect its effect. */
	next = watched + count + 1;
	for (struct client **link = &newest; *link; next++) {
		(*link)->events = next->revents;
		if (next->revents & POLLHUP)
			drop(link);
		else
			link = &(*link)->older;
	}
	for (struct client *client = newest; client; client = client->older)
		if (client->events)
			serve(client);
	if (watched[count].revents)
		admit();
	if (!wait)
		flush();
	answer_waiting();
}
