// SPDX-License-Identifier: GPL-2.0
/*
 * Bytes to tokens: UTF-8, controls and escape sequences.
 *
 * Sequences are recognised by their ECMA-48 form, so one that means nothing
 * here is still skipped whole. A byte that cannot belong to the sequence in
 * hand ends it and is then taken as text: a stray ESC costs no more than the
 * sequence that it seemed to start. The exception is a setting's value, which
 * may be anyone's text, and so is ended by its terminator alone.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "compat.h"
#include "text/screen.h"

#define ASCII_BEL	0x07
#define ASCII_CAN	0x18
#define ASCII_SUB	0x1a
#define ASCII_ESC	0x1b
#define ASCII_DEL	0x7f

/* As UTF-8 this byte starts only N'Ko letters, and programs send it as a ROM code. */
#define A00_DEGREE_SIGN		0xdf

#define ZERO_WIDTH_JOINER	0x200d

#define PARAM_MAX	9999
#define POPUP_MS_MAX	99999999U
#define PALETTE_DIGITS	7

enum state {
	STATE_TEXT,
	STATE_ESCAPE,	/* after ESC */
	STATE_ANSI,	/* after ESC [ */
	STATE_LCD,	/* after ESC [ L */
	STATE_POPUP,	/* after ESC [ L P */
	STATE_COMMAND,	/* after ESC ] */
	STATE_PALETTE,	/* after ESC ] P */
	STATE_STRING,	/* in a title or the like */
	STATE_NAME,	/* after ESC _ */
	STATE_VALUE,	/* after ESC _ NAME = */
	STATE_QUOTE,	/* after an ESC in a value */
};

enum emoji {
	EMOJI_NONE,
	EMOJI_PICTURE,
	EMOJI_JOINER,	/* after a picture */
};

static void parser_emit(struct textlcd_parser *parser, enum textlcd_token_type type, u32 value)
{
	const struct textlcd_token token = {
		.type = type,
		.value = value,
		.params = parser->sequence.params,
		.text = parser->sequence.text,
	};

	parser->handle(parser, &token);
}

static bool is_printable(u8 byte)
{
	return byte >= ' ' && byte < ASCII_DEL;
}

static void parser_finish(struct textlcd_parser *parser, enum textlcd_token_type type, u8 letter)
{
	parser->sequence.state = STATE_TEXT;
	if (!parser->sequence.foreign)
		parser_emit(parser, type, letter);
}

/* Each parser_in_*() for a sequence returns whether the byte was a part of it. */

static bool parser_in_escape(struct textlcd_parser *parser, u8 byte)
{
	struct textlcd_sequence *sequence = &parser->sequence;
	u8 before = sequence->intermediate;

	if (byte < '0') {
		sequence->foreign = before;
		sequence->intermediate = byte;
	} else if (before == '(' || before == ')') {
		parser_finish(parser, before == '(' ? TEXTLCD_TOKEN_G0 : TEXTLCD_TOKEN_G1, byte);
	} else if (before) {
		if (before == '%' && !sequence->foreign && (byte == '@' || byte == 'G'))
			parser->declared = byte;
		sequence->state = STATE_TEXT;
	} else if (byte == '[') {
		sequence->state = STATE_ANSI;
	} else if (byte == '_' && !parser->tty) {
		sequence->state = STATE_NAME;
	} else if (strchr("]PX^_", byte)) {
		sequence->state = byte == ']' ? STATE_COMMAND : STATE_STRING;
	} else {
		parser_finish(parser, TEXTLCD_TOKEN_ESCAPE, byte);
	}
	return true;
}

static bool parser_in_ansi(struct textlcd_parser *parser, u8 byte)
{
	struct textlcd_sequence *sequence = &parser->sequence;
	bool first = sequence->length == 2;

	if (byte >= '0' && byte <= '9') {
		if (sequence->param_index < TEXTLCD_ANSI_PARAMS) {
			u16 *param = &sequence->params[sequence->param_index];

			*param = min(*param * 10 + byte - '0', PARAM_MAX);
		}
	} else if (byte == ';') {
		sequence->param_index = min(sequence->param_index + 1, TEXTLCD_ANSI_PARAMS);
	} else if (first && byte == '?') {
		sequence->private = true;
	} else if (first && byte == 'L' && !parser->tty) {
		sequence->state = STATE_LCD;
	} else if (byte < '@') {
		sequence->foreign = true;
	} else {
		parser_finish(parser,
			      sequence->private ? TEXTLCD_TOKEN_PRIVATE : TEXTLCD_TOKEN_ANSI, byte);
	}
	return true;
}

static bool parser_in_lcd(struct textlcd_parser *parser, u8 byte)
{
	struct textlcd_sequence *sequence = &parser->sequence;
	unsigned int index = sequence->length - sizeof("[L");
	bool ends = index ? byte == ';' : !strchr("xyG", byte);

	/* Without a known letter it was ANSI's "insert line", and this is text. */
	if (!index && !strchr("xyGPDdCcBb+-*lrLRkFfNnI", byte))
		return false;

	sequence->text[index] = byte;
	sequence->text[index + 1] = '\0';
	if (!index && byte == 'P')
		sequence->state = STATE_POPUP;
	else if (ends)
		parser_finish(parser, TEXTLCD_TOKEN_LCD, sequence->text[0]);
	else if (sequence->length == TEXTLCD_LCD_SEQUENCE_MAX)
		sequence->state = STATE_TEXT;
	return true;
}

static bool parser_in_popup(struct textlcd_parser *parser, u8 byte)
{
	struct textlcd_sequence *sequence = &parser->sequence;
	size_t i, length = strlen(sequence->text);
	u32 ms = 0;

	if (byte >= '0' && byte <= '9' && sequence->length < TEXTLCD_LCD_SEQUENCE_MAX) {
		sequence->text[length] = byte;
		return true;
	}
	if (byte != ';' || length == strlen("P"))
		return false;

	for (i = strlen("P"); i < length; i++)
		ms = min(ms * 10 + sequence->text[i] - '0', POPUP_MS_MAX);
	sequence->state = STATE_TEXT;
	parser_emit(parser, TEXTLCD_TOKEN_POPUP, ms);
	return true;
}

/*
 * What begins as ESC [ L P but is no pop-up was ANSI's "insert line" and then
 * text. Returns whether there was such text.
 */
static bool parser_abandon_sequence(struct textlcd_parser *parser)
{
	bool was_text = parser->sequence.state == STATE_POPUP;
	const char *text;

	parser->sequence.state = STATE_TEXT;
	for (text = parser->sequence.text; was_text && *text; text++)
		parser_emit(parser, TEXTLCD_TOKEN_CELL, *text);
	return was_text;
}

/* The ESC of a string terminator starts a sequence of its own, which is ignored. */
static bool parser_in_string(struct textlcd_sequence *sequence, u8 byte)
{
	sequence->state = byte == ASCII_BEL ? STATE_TEXT : STATE_STRING;
	return byte != ASCII_ESC && byte != '\n';
}

static bool parser_in_name(struct textlcd_sequence *sequence, u8 byte)
{
	size_t length = strlen(sequence->text);

	if (byte == '=' && length)
		sequence->state = STATE_VALUE;
	else if (length + 1 < sizeof(sequence->text) &&
		 (byte == '_' || (byte >= 'a' && byte <= 'z') || (byte >= '0' && byte <= '9')))
		sequence->text[length] = byte;
	else
		return parser_in_string(sequence, byte);
	return true;
}

/* An ESC quotes a BEL, which is also glyph 7, or an ESC. Before other bytes it is itself. */
static void parser_in_value(struct textlcd_parser *parser, u8 byte)
{
	bool quoted = parser->sequence.state == STATE_QUOTE;

	if (byte == (quoted ? '\\' : ASCII_BEL)) {
		parser_finish(parser, TEXTLCD_TOKEN_SETTING, 0);
	} else if (byte == ASCII_ESC && !quoted) {
		parser->sequence.state = STATE_QUOTE;
	} else {
		parser->sequence.state = STATE_VALUE;
		if (quoted && byte != ASCII_ESC && byte != ASCII_BEL)
			parser_emit(parser, TEXTLCD_TOKEN_VALUE, ASCII_ESC);
		parser_emit(parser, TEXTLCD_TOKEN_VALUE, byte);
	}
}

static bool is_control(u8 byte)
{
	return (byte < ' ' && byte != ASCII_ESC) || byte == ASCII_DEL;
}

static bool parser_in_sequence(struct textlcd_parser *parser, u8 byte)
{
	struct textlcd_sequence *sequence = &parser->sequence;

	/* A terminal obeys a control in the middle of a sequence, and two of them cancel it. */
	if (parser->tty && is_control(byte)) {
		if (byte == ASCII_CAN || byte == ASCII_SUB)
			return false;
		if (sequence->state == STATE_ESCAPE || sequence->state == STATE_ANSI) {
			parser_emit(parser, TEXTLCD_TOKEN_CONTROL, byte);
			return true;
		}
	}
	if (sequence->state == STATE_VALUE || sequence->state == STATE_QUOTE) {
		parser_in_value(parser, byte);
		return true;
	}
	if (++sequence->length > TEXTLCD_SEQUENCE_MAX)
		return false;

	switch (sequence->state) {
	case STATE_ESCAPE:
		return is_printable(byte) && parser_in_escape(parser, byte);
	case STATE_ANSI:
		return is_printable(byte) && parser_in_ansi(parser, byte);
	case STATE_LCD:
		return is_printable(byte) && parser_in_lcd(parser, byte);
	case STATE_POPUP:
		return parser_in_popup(parser, byte);
	case STATE_NAME:
		return parser_in_name(sequence, byte);
	case STATE_COMMAND:
		/* The Linux console's two palette commands have no terminator. */
		if (byte != 'R' && byte != 'P')
			return parser_in_string(sequence, byte);
		sequence->state = byte == 'P' ? STATE_PALETTE : STATE_TEXT;
		return true;
	case STATE_PALETTE:
		if (sequence->length == strlen("]P") + PALETTE_DIGITS)
			sequence->state = STATE_TEXT;
		return hex_to_bin(byte) >= 0;
	default:
		return parser_in_string(sequence, byte);
	}
}

/* Bytes in the character that @lead starts, or 0 if it starts none. */
static unsigned int utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;
	return 2 + (lead >= 0xe0) + (lead >= 0xf0);
}

/* Whether @byte can go on from the held bytes as UTF-8. */
bool textlcd_parser_continues(const struct textlcd_parser *parser, u8 byte)
{
	if (!parser->held_count || (byte & 0xc0) != 0x80)
		return false;
	if (parser->held_count > 1)
		return true;

	/* No overlong form, no surrogate, nothing beyond U+10FFFF. */
	switch (parser->held[0]) {
	case 0xe0:
		return byte >= 0xa0;
	case 0xed:
		return byte < 0xa0;
	case 0xf0:
		return byte >= 0x90;
	case 0xf4:
		return byte < 0x90;
	default:
		return true;
	}
}

/* Hand the held bytes over as ROM codes. They stay held. */
void textlcd_parser_emit_held(struct textlcd_parser *parser)
{
	unsigned int i;

	for (i = 0; i < parser->held_count; i++)
		parser_emit(parser, TEXTLCD_TOKEN_CELL, textlcd_code_cell(parser->held[i]));
}

/* Forget the held bytes, once they have been handed over for good. */
void textlcd_parser_drop_held(struct textlcd_parser *parser)
{
	if (parser->held_count)
		parser->emoji = EMOJI_NONE;
	parser->held_count = 0;
}

/* End a stream, which leaves the parser as new. Returns whether any text was still to come out. */
bool textlcd_parser_end(struct textlcd_parser *parser)
{
	bool had_text = parser_abandon_sequence(parser) || parser->held_count;

	textlcd_parser_emit_held(parser);
	*parser = (struct textlcd_parser){ .handle = parser->handle, .tty = parser->tty };
	return had_text;
}

static bool is_picture(u32 ch)
{
	return (ch >= 0x2190 && ch <= 0x2bff) || (ch >= 0x1f000 && ch <= 0x1faff);
}

/* Whether @ch is a further part of the emoji before it, such as a member of a family. */
static bool parser_continues_emoji(struct textlcd_parser *parser, u32 ch)
{
	enum emoji before = parser->emoji;

	if (ch == ZERO_WIDTH_JOINER)
		parser->emoji = before == EMOJI_PICTURE ? EMOJI_JOINER : EMOJI_NONE;
	else if (before == EMOJI_NONE || !textlcd_is_zero_width(ch))
		parser->emoji = is_picture(ch) ? EMOJI_PICTURE : EMOJI_NONE;
	return before == EMOJI_JOINER && parser->emoji == EMOJI_PICTURE;
}

static void parser_in_character(struct textlcd_parser *parser, u8 byte)
{
	unsigned int i, length = utf8_length(parser->held[0]);
	u32 ch = parser->held[0] & (0x7f >> length);

	parser->held[parser->held_count++] = byte;
	if (parser->held_count < length)
		return;

	for (i = 1; i < length; i++)
		ch = ch << 6 | (parser->held[i] & 0x3f);
	parser->held_count = 0;
	if (parser->tty || !parser_continues_emoji(parser, ch))
		parser_emit(parser, TEXTLCD_TOKEN_CELL, ch);
}

/* How the stream's text is taken, where the display's encoding is @setting. */
enum textlcd_encoding textlcd_parser_encoding(const struct textlcd_parser *parser,
					      enum textlcd_encoding setting)
{
	if (!parser->declared)
		return setting;
	return parser->declared == 'G' ? TEXTLCD_ENCODING_UTF8 : TEXTLCD_ENCODING_RAW;
}

static void parser_in_text(struct textlcd_parser *parser, u8 byte, enum textlcd_encoding encoding)
{
	bool raw = encoding == TEXTLCD_ENCODING_RAW;

	if (encoding == TEXTLCD_ENCODING_UTF8 && utf8_length(byte) &&
	    (byte != A00_DEGREE_SIGN || parser->tty)) {
		parser->held[parser->held_count++] = byte;
		return;
	}

	parser->emoji = EMOJI_NONE;
	if ((!raw && is_printable(byte)) || (encoding == TEXTLCD_ENCODING_LATIN1 && byte >= 0x80)) {
		parser_emit(parser, TEXTLCD_TOKEN_CELL, byte);
	} else if (byte == ASCII_ESC) {
		parser->sequence = (struct textlcd_sequence){ .state = STATE_ESCAPE };
	} else if (parser->tty ? is_control(byte) : byte && strchr("\b\t\n\f\r", byte)) {
		parser_emit(parser, TEXTLCD_TOKEN_CONTROL, byte);
	} else if (raw || (byte != ASCII_SO && byte != ASCII_SI)) {
		/* Those two select a charset: "tput sgr0" ends in one on a console. */
		parser_emit(parser, TEXTLCD_TOKEN_CELL, textlcd_code_cell(byte));
	}
}

/* Call the handler for each token. @setting is the encoding, unless the stream declares one. */
void textlcd_parser_feed(struct textlcd_parser *parser, const u8 *bytes, size_t count,
			 enum textlcd_encoding setting)
{
	while (count--) {
		u8 byte = *bytes++;

		if (parser->held_count) {
			if (textlcd_parser_continues(parser, byte)) {
				parser_in_character(parser, byte);
				continue;
			}
			textlcd_parser_emit_held(parser);
			textlcd_parser_drop_held(parser);
		}
		if (parser->sequence.state != STATE_TEXT) {
			if (parser_in_sequence(parser, byte))
				continue;
			parser_abandon_sequence(parser);
		}
		parser_in_text(parser, byte, textlcd_parser_encoding(parser, setting));
	}
}
