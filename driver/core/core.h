/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All the rules of a display, with no lock, I/O or clock.
 *
 * A shell owns the core and makes one call at a time. It gives each call the
 * present time as @now, in milliseconds from any start. It calls
 * textlcd_core_update() when textlcd_core_due() has come, which any other call may
 * bring forward, and then shows the target.
 */
#ifndef TEXTLCD_CORE_H
#define TEXTLCD_CORE_H

#include "render/render.h"
#include "tables/limits.h"

#define TEXTLCD_NEVER		(~0ULL >> 1)

#define TEXTLCD_MAX_POPUPS	8
#define TEXTLCD_MESSAGE_MAX	512
/* The limit of any value. A row's accents and skipped sequences count towards this one only. */
#define TEXTLCD_VALUE_MAX	16384

/* The states from TEXTLCD_UNBOUND on are final, and those after it show a last message. */
enum textlcd_state {
	TEXTLCD_SUSPENDED,
	TEXTLCD_RUNNING,
	TEXTLCD_UNBOUND,
	TEXTLCD_HALTED,
	TEXTLCD_POWERED_OFF,
	TEXTLCD_RESTARTING,
};

/* What the module needs in order to show the target. */
enum textlcd_action {
	TEXTLCD_ACTION_NONE,
	TEXTLCD_ACTION_UPDATE,
	TEXTLCD_ACTION_INITIALISE,
};

enum { TEXTLCD_DARK_OFF, TEXTLCD_DARK_LIGHT, TEXTLCD_DARK_TEXT };
enum { TEXTLCD_ALERT, TEXTLCD_SHUTDOWN_MESSAGE, TEXTLCD_REBOOT_MESSAGE, TEXTLCD_MESSAGES };

/* The rows and the messages come first in the table of settings. */
#define TEXTLCD_TEXT_SETTINGS	(TEXTLCD_MAX_ROWS + TEXTLCD_MESSAGES)
#define TEXTLCD_SETTINGS	44

/**
 * struct textlcd_target - what a module is to show, and how it is to be driven
 * @frame: the text, the glyphs and the cursor
 * @light: the backlight as 0xrrggbb, or 0 for off
 * @contrast: for a controller that has this setting
 * @tuning: takes effect when the module is next initialised
 *
 * Only textlcd_core_update() changes it, so its caller may read it during other calls.
 */
struct textlcd_target {
	struct textlcd_frame frame;
	u32 light;
	u8 contrast;
	struct textlcd_tuning tuning;
};

/* The settings that are not part of a screen, by their names in sysfs. */
struct textlcd_settings {
	enum textlcd_rom rom;
	bool backlight;
	u8 dark;
	u8 contrast;
	u32 color;
	u32 backlight_timeout_ms;
	u32 display_timeout_ms;
	u32 marquee_ms;
	u32 marquee_pause_ms;
	u32 heal_ms;
	struct textlcd_tuning tuning;
};

/* The text is from kmalloc(). The length leaves out a final line break. */
struct textlcd_message {
	char *text;
	size_t length;
};

/* A screen that covers the ordinary one, and the text last set for each row, from kmalloc(). */
struct textlcd_layer {
	struct textlcd_screen screen;
	struct textlcd_row rows[TEXTLCD_MAX_ROWS];
};

/**
 * struct textlcd_popup - a layer that is there for a while
 * @below: the pop-up that this one covers, or %NULL
 * @ms: how long it stays once its writer has ended
 * @until: when it goes; %TEXTLCD_NEVER while it has its writer
 * @layer: what it shows
 */
struct textlcd_popup {
	struct textlcd_popup *below;
	unsigned int ms;
	u64 until;
	struct textlcd_layer layer;
};

/**
 * struct textlcd_hold - the wait between a change and its update
 * @until: when it ends: 0 if someone needs the update now, and %TEXTLCD_NEVER
 *	if nothing has changed
 * @tries: how many writes have been tested for being a small change
 * @cleared: a close has left the screen blank, so further closes do not end the wait
 * @draft: the screen at the last such close, or %NULL if nothing has been drawn yet
 * @ready: a whole screen that is to be shown while the wait goes on, or %NULL
 *
 * Both frames are from kmalloc(), and last no longer than the wait.
 */
struct textlcd_hold {
	u64 until;
	unsigned int tries;
	bool cleared;
	struct textlcd_frame *draft;
	struct textlcd_frame *ready;
};

/**
 * struct textlcd_core - one display
 * @pick_rom: gives the ROM that the module shows when asked for one; %NULL if that is the same
 * @max_contrast: 0 if the module has no such setting
 * @has_color: its light takes a colour
 * @settings: what users have set
 * @state: whether the display is in use
 * @screen: the ordinary screen, which the alert and the pop-ups cover
 * @rows: the text last set for each row of @screen, from kmalloc()
 * @messages: the text of the alert and the last messages
 * @text_stores: counts the values that each row and message has taken
 * @alert: the alert as it is shown, or %NULL
 * @popups: the pop-up in front, or %NULL
 * @woken_at: when the timeouts of the light and the text last started
 * @lit_until: until when the last key overrides the setting "dark"
 * @asleep: a key would bring the light or the text back
 * @flash_until: the end of the last flash
 * @initialise: the module is to be initialised at the next update
 * @changes: counts what users have done
 * @changes_taken: how many of @changes are in @target
 * @hold: decides when the others are taken
 * @next_event: the next step of a marquee, or end of a pop-up, flash or timeout
 * @control: the display control of @target's frame, as it is while the text is awake
 * @target: what the module should show
 */
struct textlcd_core {
	enum textlcd_rom (*pick_rom)(const struct textlcd_core *core, enum textlcd_rom asked);
	u8 max_contrast;
	bool has_color;
	struct textlcd_settings settings;
	enum textlcd_state state;
	struct textlcd_screen screen;
	struct textlcd_row rows[TEXTLCD_MAX_ROWS];
	struct textlcd_message messages[TEXTLCD_MESSAGES];
	unsigned int text_stores[TEXTLCD_TEXT_SETTINGS];
	struct textlcd_layer *alert;
	struct textlcd_popup *popups;
	u64 woken_at;
	u64 lit_until;
	bool asleep;
	u64 flash_until;
	bool initialise;
	unsigned long changes;
	unsigned long changes_taken;
	struct textlcd_hold hold;
	u64 next_event;
	u8 control;
	struct textlcd_target target;
};

/**
 * struct textlcd_writer - one stream of text to a display, such as an open /dev/lcd
 * @stream: its place in a sequence or a character
 * @core: the display
 * @now: the time of the write in progress
 * @popup: what @stream writes to, or %NULL for the ordinary screen
 * @refusal: why it has no pop-up that is shown although it asked for one, or 0
 * @value: as much of a setting's value as has come, from kmalloc()
 * @value_length: bytes in @value, or the error for which that value will be refused
 * @error: why a value was refused during the write in progress, or 0
 */
struct textlcd_writer {
	struct textlcd_stream stream;
	struct textlcd_core *core;
	u64 now;
	struct textlcd_popup *popup;
	int refusal;
	char *value;
	int value_length;
	int error;
};

enum textlcd_setting_type {
	TEXTLCD_SETTING_NUMBER,
	TEXTLCD_SETTING_CONTRAST,	/* a number up to the module's own limit */
	TEXTLCD_SETTING_SWITCH,
	TEXTLCD_SETTING_TRIGGER,	/* a switch that acts once, and cannot be read */
	TEXTLCD_SETTING_WORD,
	TEXTLCD_SETTING_COLOR,
	TEXTLCD_SETTING_POSITION,
	TEXTLCD_SETTING_GLYPH,
	TEXTLCD_SETTING_ROW,
	TEXTLCD_SETTING_MESSAGE,
	TEXTLCD_SETTING_SHOWN,
};

/**
 * struct textlcd_setting - one row of the table of settings
 * @name: of its file in sysfs
 * @type: how it is parsed and printed
 * @read_only: it cannot be stored
 * @sysfs_only: a wrong value upsets the module, so no text that is printed may set it
 * @index: which glyph, row or message it is
 * @offset: where its value is in &struct textlcd_core
 * @size: of that value, or 0 if it has none there
 * @least: the lowest value of a number
 * @most: the highest value of a number, or the last index of @words
 * @words: the name of each value of a word
 * @get: gives a number that is not kept in the core, or is %NULL
 * @apply: acts on a value that has just been stored, or is %NULL
 */
struct textlcd_setting {
	const char *name;
	enum textlcd_setting_type type;
	bool read_only;
	bool sysfs_only;
	u8 index;
	u16 offset;
	u8 size;
	u32 least;
	u32 most;
	const char *const *words;
	u32 (*get)(const struct textlcd_core *core);
	void (*apply)(struct textlcd_core *core, u32 value, u64 now);
};

extern const struct textlcd_setting textlcd_settings[];

void textlcd_core_init(struct textlcd_core *core, const struct textlcd_geometry *geometry);
void textlcd_core_destroy(struct textlcd_core *core);
int textlcd_core_print_boot_message(struct textlcd_core *core, const char *text, u64 now);
void textlcd_core_set_state(struct textlcd_core *core, enum textlcd_state state, u64 now);
u64 textlcd_core_due(const struct textlcd_core *core);
enum textlcd_action textlcd_core_update(struct textlcd_core *core, u64 now);
const struct textlcd_screen *textlcd_core_front(struct textlcd_core *core);

void textlcd_core_changed(struct textlcd_core *core, u64 now);
void textlcd_core_written(struct textlcd_core *core, u64 now);
bool textlcd_core_closed(struct textlcd_core *core, u64 now);
void textlcd_core_hurry(struct textlcd_core *core);

void textlcd_core_wake(struct textlcd_core *core, u64 now);
bool textlcd_core_press(struct textlcd_core *core, u64 now);

void textlcd_writer_init(struct textlcd_writer *writer, struct textlcd_core *core);
int textlcd_writer_write(struct textlcd_writer *writer, const u8 *bytes, size_t count, u64 now);
bool textlcd_writer_end(struct textlcd_writer *writer, u64 now);

const struct textlcd_setting *textlcd_setting_find(const char *name);
bool textlcd_setting_exists(const struct textlcd_core *core, const struct textlcd_setting *setting);
size_t textlcd_setting_show(const struct textlcd_core *core, const struct textlcd_setting *setting,
			    char *text);
int textlcd_setting_store(struct textlcd_core *core, const struct textlcd_setting *setting,
			  const char *text, size_t length, u64 now);

static inline bool textlcd_core_is_gone(const struct textlcd_core *core)
{
	return core->state >= TEXTLCD_UNBOUND;
}

/* The rest is for this folder only. Each @next is lowered to when the result may change. */

static inline bool textlcd_is_ahead(u64 deadline, u64 now, u64 *next)
{
	if (deadline > now && deadline < *next)
		*next = deadline;
	return deadline > now;
}

int textlcd_core_print(struct textlcd_core *core, const char *text, size_t length, u64 now);
void textlcd_core_pick_rom(struct textlcd_core *core);
void textlcd_hold_reset(struct textlcd_hold *hold, u64 until);
bool textlcd_hold_take(struct textlcd_core *core, u64 now, struct textlcd_frame *frame);
struct textlcd_layer *textlcd_layer_in_front(struct textlcd_core *core);
void textlcd_layers_destroy(struct textlcd_core *core);
int textlcd_alert_set(struct textlcd_core *core, const char *text, size_t length, u64 now);
bool textlcd_popups_expire(struct textlcd_core *core, u64 now, u64 *next);
int textlcd_marquee_set(struct textlcd_core *core, struct textlcd_layer *layer, unsigned int index,
			const char *text, size_t length, u64 now);
bool textlcd_marquee_run(struct textlcd_core *core, bool awake, u64 now, u64 *next);
void textlcd_light_obey(struct textlcd_core *core, u8 letter, u64 now);
u32 textlcd_light_color(const struct textlcd_core *core, u64 now, u64 *next);
bool textlcd_is_awake(const struct textlcd_core *core, u8 part, u64 now, u64 *next);

#endif
