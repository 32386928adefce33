// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "text/reader.h"

#define END_OF_INPUT	UINT32_MAX
#define BAD_BYTE	(LAST_CHARACTER + 1)
#define DOS_END_OF_FILE	0x1a
#define NOT_UTF8	"not UTF-8; convert it with 'iconv -f NAME -t UTF-8', where NAME is " \
			"its encoding, such as WINDOWS-1252 or UTF-16"

/* A @path of "-" is standard input, and no @encoding is UTF-8. Gives false after a message. */
bool reader_open(struct reader *reader, const char *path, const char *encoding)
{
	bool is_input = !strcmp(path, "-");
	int fd = is_input ? STDIN_FILENO : open(path, O_RDONLY);
	struct stat info;

	if (fd < 0) {
		warn("cannot open %s", path);
		return false;
	}
	*reader = (struct reader){
		.name = is_input ? "standard input" : path,
		.is_file = !fstat(fd, &info) && S_ISREG(info.st_mode),
		.mistake = encoding ? "not in the encoding that was named" : NOT_UTF8,
		.decoder = open_decoder(encoding ?: "UTF-8"),
		.fd = fd,
		.origin = lseek(fd, 0, SEEK_CUR),
		.next = reader->buffer,
	};
	return true;
}

/* Reads valid UTF-8 in memory as if it were a file. */
void reader_open_string(struct reader *reader, const char *name, const char *string)
{
	*reader = (struct reader){ name, .decoder = open_decoder("UTF-8"), .at_end = true,
				   .next = (char *)string, .left = strlen(string) };
}

void reader_close(struct reader *reader)
{
	iconv_close(reader->decoder);
	if (reader->fd > STDIN_FILENO)
		close(reader->fd);
}

/*
 * Goes to the first line that starts in the last @size bytes of a UTF-8 file.
 * Returns true if that is the first line of all.
 */
bool reader_seek_tail(struct reader *reader, off_t size)
{
	off_t start = lseek(reader->fd, 0, SEEK_END) - reader->origin - size;

	start = start > 0 ? start : 0;
	if (lseek(reader->fd, reader->origin + start, SEEK_SET) < 0)
		return true;

	reader->left = 0;
	reader->line_number = 0;
	reader->had_null = false;
	reader->at_end = false;
	reader->after_cr = false;
	reader->in_long_line = start;
	return !start;
}

static void read_more(struct reader *reader)
{
	ssize_t size;

	reader->next = memmove(reader->buffer, reader->next, reader->left);
	if (reader->before_read && !reader->is_file)
		reader->before_read();
	size = read(reader->fd, reader->next + reader->left, sizeof(reader->buffer) - reader->left);
	if (size < 0)
		err(EXIT_FAILURE, "cannot read %s", reader->name);
	reader->at_end = !size;
	reader->left += size;
}

static uint32_t next_character(struct reader *reader)
{
	for (;; read_more(reader)) {
		uint32_t c;
		char *out = (char *)&c;
		size_t room = sizeof(c);
		/* With no input, iconv() gives up a letter that it has kept for an accent. */
		char **in = reader->at_end && !reader->left ? NULL : &reader->next;
		bool failed = iconv(reader->decoder, in, &reader->left, &out, &room) == (size_t)-1;

		if (!room)
			return c <= LAST_CHARACTER ? c : BAD_BYTE;
		if (reader->at_end && !reader->left)
			return END_OF_INPUT;
		if (failed && (errno != EINVAL || reader->at_end)) {
			reader->next++;
			reader->left--;
			return BAD_BYTE;
		}
	}
}

/* As next_character(), with each of CR LF, CR and LF as one '\n'. */
static uint32_t next_in_line(struct reader *reader)
{
	uint32_t c = next_character(reader);

	if (c == '\n' && reader->after_cr)
		c = next_character(reader);
	reader->after_cr = c == '\r';
	return c == '\r' ? '\n' : c;
}

/* Gives the next line, cleaned and without blanks at its end. Returns false if there is none. */
bool reader_next_line(struct reader *reader, struct text *line)
{
	uint32_t c;

	while (reader->in_long_line) {
		c = next_in_line(reader);
		reader->in_long_line = c != '\n' && c != END_OF_INPUT;
	}

	*line = (struct text){};
	while (!line->overflowed && (c = next_in_line(reader)) != '\n' && c != END_OF_INPUT) {
		if (reader->by_words && (c == ' ' || c == '\t'))
			break;
		/* One null may end a string, as in the device tree. More are not text. */
		line->damaged |= c == BAD_BYTE || (!c && reader->had_null);
		reader->had_null |= !c;
		text_add(line, c == BAD_BYTE ? '?' : c);
	}
	if (c == END_OF_INPUT && line->length && line->chars[line->length - 1] == DOS_END_OF_FILE)
		line->length--;
	if (c == END_OF_INPUT && !line->length)
		return false;

	reader->in_long_line = line->overflowed;
	reader->line_number += !reader->after_word;
	reader->after_word = reader->by_words && c != '\n';
	if (line->damaged && !reader->tolerant)
		errx(EXIT_BAD_INPUT, "%s:%d: %s", reader->name, reader->line_number,
		     reader->mistake);
	text_make_safe(line, 0);
	text_trim_end(line);
	return true;
}
