/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The screen in memory, and the text that edits it. One parser serves three
 * front ends: the stream of /dev/lcd, the terminal, and the files for rows.
 */
#ifndef TEXTLCD_SCREEN_H
#define TEXTLCD_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "tables/tables.h"

/*
 * A cell is a u32: a Unicode character, or a ROM code that a program sent as
 * such. Characters stay characters until they are drawn, so that they can be
 * read back, and drawn again for another ROM.
 */
#define TEXTLCD_CELL_CODE	0x80000000U

/* How bytes become cells. */
enum textlcd_encoding {
	TEXTLCD_ENCODING_UTF8,
	TEXTLCD_ENCODING_RAW,
	TEXTLCD_ENCODING_LATIN1,
};

static inline u32 textlcd_code_cell(u8 code)
{
	return TEXTLCD_CELL_CODE | code;
}

static inline bool textlcd_cell_is_code(u32 cell)
{
	return cell & TEXTLCD_CELL_CODE;
}

static inline bool textlcd_cell_is_blank(u32 cell)
{
	return (cell & ~TEXTLCD_CELL_CODE) == ' ';
}

/* Codes 0x00 to 0x0f show character RAM; the upper eight repeat the lower. */
static inline bool textlcd_cell_is_glyph(u32 cell)
{
	return (cell & ~0x0fU) == TEXTLCD_CELL_CODE;
}

/**
 * struct textlcd_position - the cursor
 * @column: equals the number of columns when the row is full
 * @row: equals the number of rows while a scroll waits for the next character
 * @return_column: where a carriage return came from, for a line feed that follows
 * @after_print: the cell on the left was just printed, and may take an accent
 */
struct textlcd_position {
	u8 column;
	u8 row;
	u8 return_column;
	bool after_print;
};

/**
 * struct textlcd_page - all that printing can change
 * @cells: in reading order
 * @at: the cursor
 * @moving_rows: bit mask of the rows that are a marquee
 * @scrolls: counts the times that printing has moved all rows up
 */
struct textlcd_page {
	u32 cells[TEXTLCD_MAX_CELLS];
	struct textlcd_position at;
	u32 moving_rows;
	u32 scrolls;
};

/* What users have asked to see, whether or not the display shows it yet. */
struct textlcd_screen {
	const struct textlcd_geometry *geometry;
	struct textlcd_page page;
	struct textlcd_position saved;
	u8 glyphs[HD44780_GLYPHS][HD44780_GLYPH_ROWS];
	u8 defined_glyphs;
	u8 shift;
	enum textlcd_rom rom;
	enum textlcd_encoding encoding;
	bool display;
	bool cursor;
	bool blink;
	bool two_lines;
	bool tall_font;
	bool wrap;
	bool scroll;
	bool has_boot_message;	/* and so nothing that a user wrote */
};

void textlcd_screen_init(struct textlcd_screen *screen, const struct textlcd_geometry *geometry,
			 enum textlcd_rom rom);
void textlcd_screen_copy_settings(struct textlcd_screen *to, const struct textlcd_screen *from);
void textlcd_screen_inherit(struct textlcd_screen *front, const struct textlcd_screen *back);
void textlcd_screen_clear(struct textlcd_screen *screen);
bool textlcd_screen_is_blank(const struct textlcd_screen *screen);
void textlcd_screen_erase(struct textlcd_screen *screen, unsigned int from, unsigned int to);
void textlcd_screen_slide(struct textlcd_screen *screen, int from, int to, int by);
void textlcd_screen_move(struct textlcd_screen *screen, int column, int row);
void textlcd_screen_move_in_row(struct textlcd_screen *screen, int column);
void textlcd_screen_step(struct textlcd_screen *screen, int by);
void textlcd_screen_cancel_scroll(struct textlcd_screen *screen);
void textlcd_screen_make_room(struct textlcd_screen *screen);
void textlcd_screen_next_row(struct textlcd_screen *screen);
void textlcd_screen_print(struct textlcd_screen *screen, u32 cell);
void textlcd_screen_define_glyph(struct textlcd_screen *screen, unsigned int glyph,
				 const u8 *rows, size_t count);
unsigned int textlcd_screen_column(const struct textlcd_screen *screen);
unsigned int textlcd_screen_row(const struct textlcd_screen *screen);

/* Call before a user's text goes on the screen. */
static inline void textlcd_screen_dismiss_boot_message(struct textlcd_screen *screen)
{
	if (screen->has_boot_message)
		textlcd_screen_erase(screen, 0, TEXTLCD_MAX_CELLS);
	screen->has_boot_message = false;
}

/* The parameter of "erase in display" and of "erase in line". */
enum textlcd_erase {
	TEXTLCD_ERASE_FROM_CURSOR,
	TEXTLCD_ERASE_TO_CURSOR,
	TEXTLCD_ERASE_ALL,
};

/* The private mode that shows the cursor. */
#define TEXTLCD_MODE_CURSOR	25

void textlcd_ansi_move(struct textlcd_screen *screen, u8 letter, const u16 *params, int column,
		       int top, int bottom);
void textlcd_ansi_erase(struct textlcd_screen *screen, u8 letter, unsigned int param);

/* A sequence that has not ended this many bytes after its ESC is dropped, unless it has a value. */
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
	TEXTLCD_TOKEN_VALUE,	/* @value is the next byte after ESC _ @text = */
	TEXTLCD_TOKEN_SETTING,	/* the end of the value for the setting @text */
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
 * @declared: the letter of the last ESC % @ or ESC % G, which declare an encoding; or 0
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

#define TEXTLCD_MAX_POPUP_MS	3600000

/**
 * struct textlcd_stream - what one open file of /dev/lcd writes to a screen
 * @parser: where in a sequence or a character the stream stands
 * @screen: what it edits
 * @command: called for each LCD sequence, pop-up and part of a setting, to do what
 *	reaches beyond @screen. It may point @screen elsewhere, or return an error.
 *	It may be %NULL.
 * @error: what @command has returned during the present write
 * @before: the page before the parser's held bytes were shown as ROM codes
 * @after: the page just after they were shown
 */
struct textlcd_stream {
	struct textlcd_parser parser;
	struct textlcd_screen *screen;
	int (*command)(struct textlcd_stream *stream, const struct textlcd_token *token);
	int error;
	struct textlcd_page before;
	struct textlcd_page after;
};

void textlcd_stream_init(struct textlcd_stream *stream, struct textlcd_screen *screen);
int textlcd_stream_write(struct textlcd_stream *stream, const u8 *bytes, size_t count);
bool textlcd_stream_end(struct textlcd_stream *stream);

/**
 * struct textlcd_charsets - which characters draw lines
 * @graphic: for G0 and G1, whether it is the VT100's line-drawing set
 * @shifted: G1 is in use
 */
struct textlcd_charsets {
	bool graphic[2];
	bool shifted;
};

/**
 * struct textlcd_vt_modes - all that a reset puts back
 * @tab_stops: bit mask of columns
 * @repeat: the last character printed, or 0
 * @top: the first row that scrolls
 * @bottom: the row after the last that does
 * @wrap: text past the last column goes on in the next row
 * @insert: printing pushes the rest of the row aside
 * @new_line: a line feed also returns the carriage
 * @origin: rows count from @top, and the cursor stays in the region
 * @block_cursor: the cursor, when it shows, is the blinking block
 * @charsets: the charsets in use
 * @saved_charsets: the charsets at the last "save cursor"
 * @saved_column: the cursor's column at the last "save cursor"
 * @saved_row: the cursor's row at the last "save cursor"
 */
struct textlcd_vt_modes {
	u64 tab_stops;
	u32 repeat;
	u8 top;
	u8 bottom;
	bool wrap;
	bool insert;
	bool new_line;
	bool origin;
	bool block_cursor;
	struct textlcd_charsets charsets;
	struct textlcd_charsets saved_charsets;
	u8 saved_column;
	u8 saved_row;
};

/**
 * struct textlcd_vt - a terminal of type "linux" on a screen
 * @parser: where in a sequence or a character the stream stands
 * @screen: what it edits; the cursor is the screen's
 * @answer: takes what the terminal says to a query
 * @modes: outlast the programs that set them, as on a real terminal
 */
struct textlcd_vt {
	struct textlcd_parser parser;
	struct textlcd_screen *screen;
	void (*answer)(struct textlcd_vt *vt, const char *text);
	struct textlcd_vt_modes modes;
};

void textlcd_vt_init(struct textlcd_vt *vt, struct textlcd_screen *screen,
		     void (*answer)(struct textlcd_vt *vt, const char *text));
void textlcd_vt_write(struct textlcd_vt *vt, const u8 *bytes, size_t count);

/* The most characters in a row's text, and the most cells that they can take. */
#define TEXTLCD_ROW_MAX		1024
#define TEXTLCD_ROW_MAX_CELLS	(2 * TEXTLCD_ROW_MAX)

/* Stands after a row's prefix, and again before its suffix. */
#define TEXTLCD_ROW_SEPARATOR	0x1f

/**
 * struct textlcd_row - text for one row, which may be longer than the row
 * @text: cells, with the two separators if it has any; the caller allocates and frees it
 * @length: entries in @text
 * @characters: how many counted towards %TEXTLCD_ROW_MAX
 * @start: where in @text the part that may move starts; 0 if there are no separators
 * @end: the entry after the last one of that part
 * @offset: cells by which that part has moved
 * @started: the marquee's clock has taken note of the row
 * @moved_at: when, by that clock, it came to where it stands
 */
struct textlcd_row {
	u32 *text;
	u16 length;
	u16 characters;
	u16 start;
	u16 end;
	u16 offset;
	bool started;
	u64 moved_at;
};

size_t textlcd_last_line(const u8 *bytes, size_t count);
void textlcd_row_add(struct textlcd_row *row, u32 cell);
int textlcd_row_parse(struct textlcd_row *row, const u8 *bytes, size_t count,
		      enum textlcd_encoding encoding);
bool textlcd_row_swap(struct textlcd_screen *screen, struct textlcd_row *rows, unsigned int index,
		      struct textlcd_row *row);
void textlcd_row_step(struct textlcd_screen *screen, struct textlcd_row *rows, unsigned int index);

void textlcd_wrap(struct textlcd_screen *screen, const u8 *bytes, size_t count,
		  struct textlcd_row *rest);

/* Room that the readouts need. Neither adds a NUL. */
#define TEXTLCD_READOUT_SCREEN_MAX	(TEXTLCD_MAX_CELLS * TEXTLCD_UTF8_MAX + TEXTLCD_MAX_ROWS)
#define TEXTLCD_READOUT_ROW_MAX		(TEXTLCD_ROW_MAX * TEXTLCD_UTF8_MAX + 1)

char *textlcd_put_utf8(char *text, u32 character);
size_t textlcd_readout_screen(const struct textlcd_screen *screen, char *text);
size_t textlcd_readout_row(const struct textlcd_screen *screen, const struct textlcd_row *rows,
			   unsigned int index, char *text);

#endif
