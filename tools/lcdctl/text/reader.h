/* SPDX-License-Identifier: GPL-2.0 */
/* Reads lines from a text file or a pipe. They may end in LF, CR LF or CR. */
#ifndef LCDCTL_READER_H
#define LCDCTL_READER_H

#include <sys/types.h>

#include "base/base.h"
#include "text/text.h"

struct reader {
	const char *name;	/* for messages */
	int line_number;	/* of the line last returned */
	bool is_file;

	/* Optional; called when a pipe's input so far is used up: more may be long in coming. */
	void (*before_read)(void);

	/* Optional; a blank ends a word, and each word is returned as if it were a line. */
	bool by_words;

	/* Optional; a line that cannot be decoded is returned, and does not end the program. */
	bool tolerant;
	const char *mistake;	/* what to say of such a line, which is marked as damaged */

	iconv_t decoder;
	int fd;
	off_t origin;		/* where in its file the input began */
	bool had_null;
	bool after_cr;		/* so an LF now ends no line */
	bool after_word;	/* so the next one is on the same line */
	bool in_long_line;	/* whose start was returned, and whose rest is to be skipped */
	bool at_end;
	char *next;		/* in @buffer */
	size_t left;		/* bytes from @next on */
	char buffer[4096];
};

bool reader_open(struct reader *reader, const char *path, const char *encoding);
void reader_open_string(struct reader *reader, const char *name, const char *string);
bool reader_seek_tail(struct reader *reader, off_t size);
bool reader_next_line(struct reader *reader, struct text *line);
void reader_close(struct reader *reader);

unsigned long long read_glyph_file(const char *path);

#endif
