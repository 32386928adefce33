// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/base.h"
#include "text/screen.h"
#include "text/text.h"

/* From UTF-8, iconv() needs neither a module nor a locale, so an initramfs can do it too. */
iconv_t open_decoder(const char *encoding)
{
	iconv_t decoder = iconv_open("WCHAR_T", encoding);

	if (decoder == (iconv_t)-1 && errno == EINVAL)
		die_usage("unknown encoding '%s'; 'iconv -l' lists the names", encoding);
	if (decoder == (iconv_t)-1)
		err(EXIT_FAILURE, "cannot decode %s", encoding);
	return decoder;
}

/* Returns the length of the character at @bytes, or 0 if that is not valid UTF-8. */
size_t utf8_decode(const char *bytes, size_t size, uint32_t *c)
{
	char *in = (char *)bytes, *out = (char *)c;
	size_t left = size < TEXTLCD_UTF8_MAX ? size : TEXTLCD_UTF8_MAX, room = sizeof(*c);
	iconv_t decoder;

	*c = (unsigned char)*bytes;
	if (*c < 0x80)
		return 1;
	/* Status values are read in threads, which cannot share a decoder. */
	decoder = open_decoder("UTF-8");
	iconv(decoder, &in, &left, &out, &room);
	iconv_close(decoder);
	return *c <= LAST_CHARACTER ? in - bytes : 0;
}

size_t utf8_encode(uint32_t c, char *bytes)
{
	return textlcd_put_utf8(bytes, c) - bytes;
}

/* @set is UTF-8. */
bool is_one_of(uint32_t c, const char *set)
{
	char bytes[5] = {};

	utf8_encode(c, bytes);
	return c && strstr(set, bytes);
}

bool is_control(uint32_t c)
{
	return c < ' ' || (c >= 0x7f && c < 0xa0);
}

/* The space, and the no-break spaces that word processors put in for it. */
bool is_blank(uint32_t c)
{
	return c == ' ' || c == 0xa0 || c == 0x202f;
}

void text_add(struct text *text, uint32_t c)
{
	if (text->length < TEXT_MAX)
		text->chars[text->length++] = c;
	else
		text->overflowed = true;
}

void text_repeat(struct text *text, uint32_t c, int count)
{
	while (count-- > 0)
		text_add(text, c);
}

void text_add_range(struct text *text, const struct text *from, int start, int end)
{
	for (int i = start; i < end; i++)
		text_add(text, from->chars[i]);
}

void text_append(struct text *text, const struct text *from)
{
	text_add_range(text, from, 0, from->length);
	text->overflowed |= from->overflowed;
	text->damaged |= from->damaged;
}

/*
 * The length of the colour sequence at @c, or 0. Grep ends each with an erase, and 'tput sgr0'
 * also goes back to the usual character set, in one of two ways.
 */
static int colour_length(const uint32_t *c, int available)
{
	int i = 2;

	if (available < 3 || c[0] != '\033')
		return 0;
	if (c[1] != '[')
		return c[1] == '(' && c[2] == 'B' ? 3 : 0;
	while (i < available && c[i] >= '0' && c[i] <= ';')
		i++;
	if (i == available || (c[i] != 'm' && c[i] != 'K'))
		return 0;
	return i + 1 + (i + 1 < available && c[i + 1] == '\017');
}

static bool is_glyph_reference(const uint32_t *c, int available)
{
	return available >= 3 && c[0] == '{' && c[1] - '0' < NR_GLYPHS && c[2] == '}';
}

/* Drops colours and byte-order marks, and replaces other controls by a blank or '?'. */
void text_make_safe(struct text *text, unsigned int flags)
{
	int kept = 0;

	for (int i = 0; i < text->length; i++) {
		const uint32_t *at = &text->chars[i];
		int available = text->length - i;
		int colour = colour_length(at, available);
		uint32_t c = *at;

		if (colour) {
			i += colour - 1;
			continue;
		}
		if (c == 0xfeff || (c == '\r' && (available == 1 || at[1] == '\n')))
			continue;

		if ((flags & TEXT_GLYPHS) && is_glyph_reference(at, available)) {
			c = at[1] - '0';
			i += 2;
		} else if (c == '\t' || c == '\n') {
			c = c == '\n' && (flags & TEXT_LINES) ? '\n' : ' ';
		} else if (is_control(c) || (c >= 0x7c0 && c <= 0x7ff)) {
			/* The driver would take the bytes of an N'Ko letter for ROM codes. */
			c = '?';
		}
		text->chars[kept++] = c;
	}
	text->length = kept;
}

/* @string is UTF-8, and a bad byte becomes '?'. */
void text_add_string(struct text *text, const char *string, unsigned int flags)
{
	struct text decoded = {};

	for (size_t length; *string; string += length ?: 1) {
		uint32_t c;

		length = utf8_decode(string, strnlen(string, TEXTLCD_UTF8_MAX), &c);
		text_add(&decoded, length ? c : '?');
		decoded.damaged |= !length;
	}
	text_make_safe(&decoded, flags);
	text_append(text, &decoded);
}

void text_trim_end(struct text *text)
{
	while (text->length && is_blank(text->chars[text->length - 1]))
		text->length--;
}

void text_trim(struct text *text)
{
	int start = 0;

	text_trim_end(text);
	while (start < text->length && is_blank(text->chars[start]))
		start++;
	text->length -= start;
	memmove(text->chars, text->chars + start, text->length * sizeof(*text->chars));
}

/* Returns the size. Use it rather than strlen(), because glyph 0 is a null byte. */
size_t text_encode(const struct text *text, char bytes[TEXT_MAX_BYTES + 1])
{
	size_t size = 0;

	for (int i = 0; i < text->length; i++)
		size += utf8_encode(text->chars[i], bytes + size);
	bytes[size] = '\0';
	return size;
}

enum alignment parse_alignment(const char *word)
{
	if (!strcasecmp(word, "left"))
		return ALIGN_LEFT;
	if (!strcasecmp(word, "centre") || !strcasecmp(word, "center"))
		return ALIGN_CENTRE;
	if (!strcasecmp(word, "right"))
		return ALIGN_RIGHT;
	die_usage("alignment must be left, centre or right, not '%s'", word);
}
