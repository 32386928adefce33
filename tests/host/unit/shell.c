// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "shell.h"

struct textlcd_core core = { .settings.backlight = true, .max_contrast = 63, .has_color = true };
u64 now = 1000;
unsigned int updates, initialisations;

void start(unsigned int columns, unsigned int rows, const char *boot_message)
{
	const struct textlcd_shape shape = textlcd_usual_shape(columns, rows);
	static struct textlcd_geometry geometry;

	CHECK(!textlcd_geometry_init(&geometry, &shape), "no such display");
	textlcd_core_init(&core, &geometry);
	CHECK_EQ(textlcd_core_print_boot_message(&core, boot_message, now), 0);
	textlcd_core_set_state(&core, TEXTLCD_RUNNING, now);
	pass(0);
}

void pass(u64 ms)
{
	u64 end = now + ms;

	while (textlcd_core_due(&core) <= end) {
		struct textlcd_target last = core.target;
		enum textlcd_action action;

		now = max(now, textlcd_core_due(&core));
		action = textlcd_core_update(&core, now);
		CHECK(action || !memcmp(&last, &core.target, sizeof(last)), "a change is not told");
		updates += !!action;
		initialisations += action == TEXTLCD_ACTION_INITIALISE;
	}
	now = end;
}

void flush(void)
{
	textlcd_core_hurry(&core);
	pass(0);
	CHECK_EQ(core.changes_taken, core.changes);
}

static const struct textlcd_setting *find(const char *name)
{
	CHECK(textlcd_setting_find(name), "no setting %s", name);
	return textlcd_setting_find(name);
}

int store(const char *name, const char *value)
{
	return textlcd_setting_store(&core, find(name), value, strlen(value), now);
}

const char *get(const char *name)
{
	static char text[TEXTLCD_READOUT_ROW_MAX + 1];
	size_t end = 0, length = textlcd_setting_show(&core, find(name), text);

	CHECK_EQ(text[length - 1], '\n');
	for (size_t i = 0; i < length; i++) {
		while (text[i] == '\n' && end && text[end - 1] == ' ')
			end--;
		text[end++] = text[i] == '\n' ? '|' : text[i];
	}
	while (end && text[end - 1] == '|')
		end--;
	text[end] = '\0';
	return text;
}

int put(struct textlcd_writer *writer, const char *text)
{
	return textlcd_writer_write(writer, (const u8 *)text, strlen(text), now);
}

struct textlcd_writer *keep_open(const char *text)
{
	struct textlcd_writer *writer = malloc(sizeof(*writer));

	textlcd_writer_init(writer, &core);
	CHECK_EQ(put(writer, text), 0);
	flush();
	return writer;
}

void finish(struct textlcd_writer *writer)
{
	if (!textlcd_core_closed(&core, now))
		flush();
	if (textlcd_writer_end(writer, now))
		flush();
	pass(0);
}

int echo(const char *text)
{
	struct textlcd_writer writer;
	int ret;

	textlcd_writer_init(&writer, &core);
	ret = put(&writer, text);
	finish(&writer);
	return ret;
}
