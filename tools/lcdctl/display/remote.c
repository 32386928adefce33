// SPDX-License-Identifier: GPL-2.0
/* The way to a display that exists only in 'lcdctl preview'. docs/architecture.md has the rules. */
#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <unistd.h>

#include "display/display.h"

/* Returns what stands for an open device, or -ENODEV. */
int preview_connect(const char *path)
{
	struct sockaddr_un address = { AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);

	snprintf(address.sun_path, sizeof(address.sun_path), "%s", path);
	if (!connect(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;
	close(fd);
	return -ENODEV;
}

/* @reply has VALUE_SIZE bytes and gets a terminator, or is NULL. Returns its length, or -errno. */
ssize_t preview_ask(int fd, char request, const void *bytes, size_t size, char *reply)
{
	unsigned char error;
	struct iovec out[] = { { &request, 1 }, { (void *)bytes, size } };
	struct iovec in[] = { { &error, 1 }, { reply, reply ? VALUE_SIZE - 1 : 0 } };
	struct msghdr message = { .msg_iov = out, .msg_iovlen = countof(out) };
	ssize_t length;

	if (sendmsg(fd, &message, MSG_NOSIGNAL) < 0)
		return -ENODEV;
	length = TEMP_FAILURE_RETRY(readv(fd, in, 2)) - 1;
	if (length < 0)
		return -ENODEV;
	if (reply)
		reply[length] = '\0';
	return error ? -error : length;
}
