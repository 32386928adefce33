/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Text on its way to the display. Whatever comes from outside is decoded and made
 * safe on the way in. So a struct text holds only printable characters, line
 * breaks that were asked for, and the user's glyphs as 0 to 7.
 */
#ifndef LCDCTL_TEXT_H
#define LCDCTL_TEXT_H

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NR_GLYPHS		8
#define GLYPH_WIDTH		5
#define GLYPH_HEIGHT		8
#define REPLACEMENT_CHARACTER	0xfffd
#define LAST_CHARACTER		0x10ffff
#define FULL_BLOCK		0x2588

/* At four bytes each, this many still fit in the 4096 that the driver takes as one write. */
#define TEXT_MAX	1000
#define TEXT_MAX_BYTES	(4 * TEXT_MAX)

struct text {
	int length;
	bool overflowed;	/* characters past TEXT_MAX were dropped */
	bool damaged;		/* a '?' stands for a byte that could not be decoded */
	uint32_t chars[TEXT_MAX];
};

enum text_flags {
	TEXT_LINES = 1,		/* keep line breaks, which are otherwise spaces */
	TEXT_GLYPHS = 2,	/* {0} to {7} stand for the user glyphs */
};

enum alignment { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

#define ALIGN_OPTION { 'a', "align", "WHERE", "left, centre (or center), or right" }
#define GLYPHS_OPTION { 'g', "glyphs", NULL, "let {0} to {7} in TEXT stand for your own glyphs" }

iconv_t open_decoder(const char *encoding);
size_t utf8_decode(const char *bytes, size_t size, uint32_t *c);
size_t utf8_encode(uint32_t c, char *bytes);
bool is_one_of(uint32_t c, const char *set);
bool is_control(uint32_t c);
bool is_blank(uint32_t c);

void text_add(struct text *text, uint32_t c);
void text_repeat(struct text *text, uint32_t c, int count);
void text_add_range(struct text *text, const struct text *from, int start, int end);
void text_append(struct text *text, const struct text *from);
void text_add_string(struct text *text, const char *string, unsigned int flags);
void text_make_safe(struct text *text, unsigned int flags);
void text_trim_end(struct text *text);
void text_trim(struct text *text);
size_t text_encode(const struct text *text, char bytes[TEXT_MAX_BYTES + 1]);

enum alignment parse_alignment(const char *word);

#endif
