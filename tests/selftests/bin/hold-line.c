// SPDX-License-Identifier: GPL-2.0
/* hold-line CHIP OFFSET CONSUMER: keeps a GPIO line claimed, as it is, until killed. */

#include <err.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	struct gpio_v2_line_request request = { .num_lines = 1 };

	if (argc != 4)
		errx(2, "usage: hold-line CHIP OFFSET CONSUMER");

	request.offsets[0] = atoi(argv[2]);
	snprintf(request.consumer, sizeof(request.consumer), "%s", argv[3]);
	if (ioctl(open(argv[1], O_RDONLY), GPIO_V2_GET_LINE_IOCTL, &request))
		err(1, "%s", argv[1]);
	return pause();
}
