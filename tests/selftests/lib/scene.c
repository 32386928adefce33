// SPDX-License-Identifier: GPL-2.0
/* The display as a reader sees it. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "scene.h"

static const struct {
	const char *name, *pixels;
} shapes[] = {
	{ "box", BOX },
	{ "dots", DOTS },
	{ "\\", "0010080402010000" },
	{ "~", "0000081502000000" },
	{ "|", "0404040404040400" },
	{ "Ä", "0a000e111f111100" },
	{ "ä", "0a000e010f110f00" },
	{ "é", "02040e111f100e00" },
	{ "ń", "0204161911111100" },
	{ "€", "07081e081e080700" },
	{ "♥", "000a1f1f0e040000" },
	{ "▁", "000000000000001f" },
	{ "▂", "0000000000001f1f" },
	{ "▃", "00000000001f1f1f" },
	{ "▄", "000000001f1f1f1f" },
	{ "▅", "0000001f1f1f1f1f" },
	{ "▆", "00001f1f1f1f1f1f" },
	{ "▇", "001f1f1f1f1f1f1f" },
	{ "█", "1f1f1f1f1f1f1f1f" },
	{ "▍", "1818181818181818" },
};

static char *put_cell(char *out, uint64_t look)
{
	if (!(look & SIM_LOOK_GLYPH))
		return out + sprintf(out, "%c", (unsigned char)look);

	for (size_t i = 0; i < sizeof(shapes) / sizeof(*shapes); i++)
		if (look == panel_glyph_look(shapes[i].pixels))
			return out + sprintf(out, "{%s}", shapes[i].name);

	*out++ = '{';
	/* The tall font's extra rows are spelt out only if any is lit. */
	look &= ~SIM_LOOK_GLYPH;
	for (int row = 0; row < 8 || look; row++, look >>= 5)
		out += sprintf(out, "%02x", (unsigned int)look & 0x1f);
	return stpcpy(out, "}");
}

const char *scene_cursor(struct panel *p)
{
	struct sim_state state = panel_state(p);

	if (state.cursors != 1)
		return state.cursors ? "several" : "none";
	return format("%d %d", state.cursor_column, state.cursor_row);
}

bool scene_check(struct panel *p, const char *picture)
{
	struct sim_state state = panel_state(p);
	char seen[2 * STRING_SIZE], *end = seen;

	for (unsigned int row = 0; row < p->rows; row++) {
		for (unsigned int column = 0; column < p->columns; column++)
			end = put_cell(end, state.looks[row][column]);
		while (end > seen && end[-1] == ' ')
			end--;
		*end++ = '\n';
	}
	while (end > seen && end[-1] == '\n')
		end--;
	*end = '\0';
	return panel_check_text(p, seen, picture);
}

bool scene_print(struct panel *p, const char *text, const char *picture)
{
	int err = panel_print(p, text);

	if (err)
		fatal("writing \"%s\": %s", escaped(text), strerror(-err));
	return scene_check(p, picture);
}

bool scene_play(struct panel *p, const char *text, const char *picture)
{
	int fd;

	if (!scene_print(p, "\f", "") || !scene_print(p, text, picture) ||
	    !scene_print(p, "\f", ""))
		return false;

	fd = scene_open(p, O_WRONLY | O_SYNC);
	for (; *text; text++)
		scene_send(fd, (char[]){ *text, '\0' });
	close(fd);
	if (scene_check(p, picture))
		return true;
	fputs("# only when sent a byte at a time\n", stderr);
	return false;
}

int scene_open(struct panel *p, int flags)
{
	int fd = panel_open(p, flags);

	if (fd < 0)
		fatal("opening %s: %s", p->dev, strerror(-fd));
	return fd;
}

void scene_send(int fd, const char *text)
{
	ssize_t length = strlen(text), written = write(fd, text, length);

	if (written != length)
		fatal("wrote %zd bytes of %zd: %s", written, length, strerror(errno));
}

void scene_flush(int fd)
{
	if (fsync(fd))
		fatal("fsync: %s", strerror(errno));
}

const char *scene_frame(struct panel *p, unsigned int number)
{
	char *text = format("%s", ""), *end = text;

	for (unsigned int row = 0; row < p->rows; row++) {
		for (unsigned int column = 0; column < p->columns; column++)
			*end++ = '!' + (number + 7 * row + column) % ('Z' - '!');
		*end++ = '\n';
	}
	end[-1] = '\0';
	return text;
}
