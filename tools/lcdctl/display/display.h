/* SPDX-License-Identifier: GPL-2.0 */
/* One display: its node, its rows and its keys. Failures end the program, with advice. */
#ifndef LCDCTL_DISPLAY_H
#define LCDCTL_DISPLAY_H

#include <fcntl.h>
#include <limits.h>

#include "base/base.h"
#include "text/text.h"

#define MAX_ROWS	4
#define MAX_COLUMNS	64

/* These tell the driver what the next bytes are, whatever its setting "encoding" says. */
#define DECLARE_UTF8		"\033%G"
#define DECLARE_ROM_CODES	"\033%@"

/* Clear, display on, light on. */
#define START_PATTERN		"\f\033[LD\033[L+"

/* In a row file, text between two of these moves and the rest stays. */
#define MOVING_MARK		0x1f

#define ROWS_OPTION { 'r', "rows", "FIRST-LAST", "use only these rows, or one row" }

struct display {
	char path[PATH_MAX];
	char sysfs[32];
	int fd;
	bool preview;		/* fd is a connection to 'lcdctl preview', and there is no sysfs */
	bool no_sysfs;		/* /sys is not mounted, so no setting can be read */
	bool old_driver;	/* it would skip a setting's sequence */
	int columns, rows;
};

struct row_range {
	int first, count;
};

/* What is at the display's path. */
enum presence {
	PRESENT,
	ABSENT,
	NOT_A_DEVICE,
	FOREIGN_DEVICE,
};

enum presence display_find(struct display *lcd);
void display_open(struct display *lcd, int mode);
void refuse_preview(void);
const char *display_name(const struct display *lcd);
const char *display_terminal(const struct display *lcd);
bool display_sync(const struct display *lcd);
int display_finish(struct display *lcd);
const char *permission_advice(const char *path);

void need_sysfs(const struct display *lcd);
ssize_t display_try_get(const struct display *lcd, const char *name, char value[VALUE_SIZE]);
size_t display_get(const struct display *lcd, const char *name, char value[VALUE_SIZE]);
bool display_is(const struct display *lcd, const char *name, const char *expected);
int display_get_integer(const struct display *lcd, const char *name);
int display_get_or(const struct display *lcd, const char *name, int fallback);
bool display_set(const struct display *lcd, const char *name, const char *value, size_t size);

/* Room for the sequence that stores a value of this size. */
#define SEQUENCE_SIZE(size)	(2 * (size) + 32)

size_t add_setting(const struct display *lcd, char *bytes, const char *name, const char *value,
		   size_t size);
bool display_write(const struct display *lcd, const char *bytes, size_t size);

int parse_row(const struct display *lcd, const char *string);
struct row_range parse_rows(const struct display *lcd, const char *string);

/* remote.c */
#define PREVIEW_WRITE_MAX	4096

int preview_connect(const char *path);
ssize_t preview_ask(int fd, char request, const void *bytes, size_t size, char *reply);

/* popup.c: a command's text goes to the screen, or with --for to a pop-up in front of it. */
#define FOR_OPTION { 'f', "for", "SECONDS", "show it as a pop-up, which goes after this long" }

void popup_choose(const char *seconds);
size_t begin_write(char *bytes);
void draw_rows(const struct display *lcd, int first, int count, const struct text *rows);

/* cells.c: text measured and arranged in the display's cells. */
int count_cells(const struct text *text);
int end_of_fit(const struct text *text, int start, int cells);
void fit_to(struct text *text, int cells, enum alignment alignment);
int room_between(const struct display *lcd, const struct text *left, const struct text *right);
void add_label(struct text *row, const char *label);

/* drawing.c: bars, spark lines and big digits, as text. */
/* Big digits are from this many rows to MAX_ROWS high. */
#define MIN_BIG_HEIGHT	2

void add_bar(struct text *text, int cells, double fraction);
void add_spark(struct text *text, const double *values, int count, double min, double max);
void add_big_row(struct text *out, const struct text *text, int row, int height);

/* picture.c: a display drawn on standard output. */
struct picture {
	const char *rows;	/* a full line for each row, as in the sysfs file "shown" */
	size_t size;		/* of rows, where the byte 0 is a glyph */
	int columns;
	bool plain;		/* only the rows, with no frame and no notes */
	bool another;		/* it follows the last picture, and does not replace it */
	bool floating;		/* it stays below the cursor, which another program uses */
	const char *notes;	/* go after the frame, and may be several lines; or NULL */
};

void picture_draw(const struct picture *picture);
void picture_erase_floating(void);

/* place.c: names for where hardware is connected, which mean the same after the next boot. */
#define ADAPTER		"/sys/bus/i2c/devices/i2c-%d"
#define I2C_DEVICE	"/sys/bus/i2c/devices/%d-%04x"

struct adapter_identity {
	const char *name;	/* for people, and for the saved settings */
	const char *udev_match;	/* the keys of a rule */
};

struct adapter_identity identify_adapter(int bus);
bool parse_i2c_device(const char *device, int *bus, int *address);
const char *display_place(const struct display *lcd);

/* keys.c: the five keys, from the display's own buttons or from any input device. */
#define KEYS_OPTION { 'k', "keys", "DEVICE", "an input device's path or name; may be repeated" }
#define TIMEOUT_OPTION { 't', "timeout", "SECONDS", "give up after this long with no key" }
#define LONGEST_TIMEOUT (365 * 24 * 3600)

enum key { NO_KEY, UP_KEY, DOWN_KEY, LEFT_KEY, RIGHT_KEY, SELECT_KEY };

extern const char *const key_names[];

struct key_press {
	enum key key;
	bool repeated;		/* it is still held from an earlier press */
	bool turned;		/* it comes from a knob */
};

bool find_own_keys(const struct display *lcd, char path[PATH_MAX]);
void keys_choose(const char *name);
void keys_open(const struct display *lcd, bool in_background);
void keys_share(bool share);
struct key_press keys_read(void);
bool keys_sleep(double seconds);
struct key_press keys_wait(double seconds);
void keys_wait_for_release(void);

/* question.c: the pop-up of menu and number. */
#define QUESTION_OPTIONS \
	{ 'T', "title", "TEXT", "put TEXT in the top row" }, TIMEOUT_OPTION, KEYS_OPTION

struct question {
	struct display lcd;
	const char *title;	/* or NULL */
	const char *answer;	/* what select prints; @draw sets it */
	double timeout;
	void (*draw)(struct text *rows, int height);
	void (*change)(struct key_press press);	/* for up, down and right */
};

void question_option(struct question *question, int option);
int question_ask(struct question *question);

#endif
