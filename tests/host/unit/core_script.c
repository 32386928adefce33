// SPDX-License-Identifier: GPL-2.0
/*
 * Play a script on two whole cores, which must stay alike. One gets each write whole and
 * the other byte by byte. One gets a value as from sysfs, and the other as a sequence.
 */

#include "check.h"
#include "script.h"
#include "core/core.h"

enum { WHOLE, CUT, TWINS };

static struct textlcd_core cores[TWINS];
static struct textlcd_writer writers[TWINS];
static u64 now;

/* Returns false if a pop-up was refused: that drops the rest of a write, however long it is. */
static bool write_both(const u8 *bytes, size_t size)
{
	int error = 0, want = textlcd_writer_write(&writers[WHOLE], bytes, size, now);

	for (size_t i = 0; i < size; i++) {
		int ret = textlcd_writer_write(&writers[CUT], bytes + i, 1, now);

		if (ret && !writers[CUT].error)
			return false;
		error = ret ?: error;
	}
	CHECK_EQ(error, want);
	return true;
}

static void store_both(const struct textlcd_setting *setting, const u8 *value, size_t size)
{
	char bytes[2 * size + 32], *end = bytes + sprintf(bytes, "\e_%s=", setting->name);
	struct textlcd_writer writer;
	int want = 0;

	if (textlcd_setting_exists(&cores[WHOLE], setting) && !setting->sysfs_only)
		want = textlcd_setting_store(&cores[WHOLE], setting, (char *)value, size, now);
	for (size_t i = 0; i < size; *end++ = value[i++])
		if (value[i] == '\e' || value[i] == '\a')
			*end++ = '\e';
	end = stpcpy(end, size % 2 ? "\a" : "\e\\");
	textlcd_writer_init(&writer, &cores[CUT]);
	CHECK_EQ(textlcd_writer_write(&writer, (u8 *)bytes, end - bytes, now), want);
}

static void check_alike(void)
{
	static char got[TEXTLCD_READOUT_ROW_MAX], want[TEXTLCD_READOUT_ROW_MAX];

	for (int i = 0; i < TWINS; i++) {
		textlcd_core_hurry(&cores[i]);
		textlcd_core_update(&cores[i], now);
	}
	for (const struct textlcd_setting *setting = textlcd_settings;
	     setting < textlcd_settings + TEXTLCD_SETTINGS; setting++)
		if (textlcd_setting_exists(cores, setting) &&
		    setting->type != TEXTLCD_SETTING_TRIGGER)
			CHECK_BYTES(got, textlcd_setting_show(&cores[CUT], setting, got),
				    want, textlcd_setting_show(&cores[WHOLE], setting, want));
}

void script_run_on_core(const u8 *script, size_t size)
{
	struct textlcd_geometry geometry;
	const u8 *end = script + size;

	if (size < 2)
		return;
	textlcd_geometry_init(&geometry, &script_shapes[script[0] % script_shape_count]);
	for (int i = 0; i < TWINS; i++) {
		cores[i] = (struct textlcd_core){ .max_contrast = 63, .has_color = true };
		textlcd_core_init(&cores[i], &geometry);
		textlcd_core_print_boot_message(&cores[i], "Boot", now);
		textlcd_writer_init(&writers[i], &cores[i]);
	}
	for (script += 2; script < end; now += 400) {
		u8 action = *script++ & SCRIPT_ACTION;
		const u8 *stop = memchr(script, SCRIPT_END, end - script) ?: end;
		int choices = action == ACTION_SET_ROW ? TEXTLCD_TEXT_SETTINGS : TEXTLCD_SETTINGS;

		if (action >= ACTION_SET_ROW && action <= ACTION_REOPEN && script < stop)
			store_both(&textlcd_settings[*script % choices], script + 1,
				   stop - script - 1);
		else if (!write_both(script, stop - script))
			break;
		check_alike();
		script = stop + (stop < end);
	}
	for (int i = 0; i < TWINS; i++) {
		textlcd_writer_end(&writers[i], now);
		textlcd_core_destroy(&cores[i]);
	}
}
