/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_PARSER_H
#define TEXTLCD_PARSER_H

#include <linux/types.h>

#include "text/cell.h"

/* A sequence that has not ended this many bytes after its ESC is dropped. */
#define TEXTLCD_SEQUENCE_MAX	1024
#define TEXTLCD_LCD_SEQUENCE_MAX 24

#define TEXTLCD_ANSI_PARAMS	8
#define TEXTLCD_UTF8_MAX	4

#define ASCII_SO	0x0e
#define ASCII_SI	0x0f

enum textlcd_token_type {
	TEXTLCD_TOKEN_CELL,	/* @value is a character or a ROM code */
	TEXTLCD_TOKEN_CONTROL,	/* @value is one of \b \t \n \f \r; on a tty, any control */
	TEXTLCD_TOKEN_ESCAPE,	/* ESC @value */
	TEXTLCD_TOKEN_G0,	/* ESC ( @value */
	TEXTLCD_TOKEN_G1,	/* ESC ) @value */
	TEXTLCD_TOKEN_ANSI,	/* ESC [ @params @value */
	TEXTLCD_TOKEN_PRIVATE,	/* ESC [ ? @params @value */
	TEXTLCD_TOKEN_LCD,	/* ESC [ L @text, whose first letter is @value */
	TEXTLCD_TOKEN_POPUP,	/* ESC [ L P @value ; */
};

struct textlcd_token {
	enum textlcd_token_type type;
	u32 value;
	const u16 *params;
	const char *text;
};

/* What has been read since an ESC. */
struct textlcd_sequence {
	u8 state;
	u8 intermediate;
	u8 param_index;
	bool private;
	bool foreign;
	u16 length;
	u16 params[TEXTLCD_ANSI_PARAMS];
	char text[TEXTLCD_LCD_SEQUENCE_MAX];
};

/**
 * struct textlcd_parser - where a stream stands; zero it, then set the first two
 * @handle: takes each token
 * @tty: read as a terminal does: no LCD sequences, no control is a glyph, and
 *	no emoji are joined, since programs count on each character's width
 * @held: the start of a UTF-8 character; they are ROM codes if it breaks off
 * @held_count: bytes in @held
 * @declared: what the stream has said of its own encoding
 * @emoji: how far an emoji of several characters has come
 * @sequence: the escape sequence that is being read
 */
struct textlcd_parser {
	void (*handle)(struct textlcd_parser *parser, const struct textlcd_token *token);
	bool tty;
	u8 held[TEXTLCD_UTF8_MAX];
	u8 held_count;
	u8 declared;
	u8 emoji;
	struct textlcd_sequence sequence;
};

void textlcd_parser_feed(struct textlcd_parser *parser, const u8 *bytes, size_t count,
			 enum textlcd_encoding setting);
enum textlcd_encoding textlcd_parser_encoding(const struct textlcd_parser *parser,
					      enum textlcd_encoding setting);
bool textlcd_parser_continues(const struct textlcd_parser *parser, u8 byte);
void textlcd_parser_emit_held(struct textlcd_parser *parser);
void textlcd_parser_drop_held(struct textlcd_parser *parser);
bool textlcd_parser_end(struct textlcd_parser *parser);

#endif
