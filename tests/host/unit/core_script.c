// SPDX-License-Identifier: GPL-2.0
/*
 * Play a script on two whole cores, which must stay alike. One gets each write whole and
 * the other byte by byte. One gets a value as from sysfs, and the other as a sequence.
 */

#include "check.h"
#include "script.h"
#include "core/core.h"

struct twin {
	struct textlcd_core core;
	struct textlcd_writer writers[2];
};

static struct twin whole, cut;
static u64 now;

/* Returns false if a pop-up was refused: that drops the rest of a write, however long it is. */
static bool write_both(unsigned int index, const u8 *bytes, size_t size)
{
	int error = 0, want = textlcd_writer_write(&whole.writers[index], bytes, size, now);

	for (size_t i = 0; i < size; i++) {
		int ret = textlcd_writer_write(&cut.writers[index], bytes + i, 1, now);

		if (ret && !cut.writers[index].error)
			return false;
		error = ret ?: error;
	}
	CHECK_EQ(error, want);
	return true;
}

static void store_both(const struct textlcd_setting *setting, const u8 *value, size_t size)
{
	bool reached = textlcd_setting_exists(&whole.core, setting) &&
		       !strstr("oscillator edge_delay_ns heal_ms", setting->name);
	u8 *bytes = malloc(2 * size + 32);
	size_t length = sprintf((char *)bytes, "\e_%s=", setting->name);
	struct textlcd_writer writer;

	for (size_t i = 0; i < size; i++) {
		if (value[i] == '\e' || value[i] == '\a')
			bytes[length++] = '\e';
		bytes[length++] = value[i];
	}
	length += sprintf((char *)bytes + length, size % 2 ? "\a" : "\e\\");
	textlcd_writer_init(&writer, &cut.core);
	CHECK_EQ(textlcd_writer_write(&writer, bytes, length, now),
		 reached ? textlcd_setting_store(&whole.core, setting, (char *)value, size, now) : 0);
	textlcd_writer_end(&writer, now);
	free(bytes);
}

static void check_alike(void)
{
	static char got[TEXTLCD_READOUT_ROW_MAX], want[TEXTLCD_READOUT_ROW_MAX];

	for (struct twin *twin = &whole; twin; twin = twin == &whole ? &cut : NULL) {
		textlcd_core_hurry(&twin->core);
		textlcd_core_update(&twin->core, now);
	}
	for (int i = 0; i < TEXTLCD_SETTINGS; i++) {
		const struct textlcd_setting *setting = &textlcd_settings[i];

		if (textlcd_setting_exists(&whole.core, setting) &&
		    setting->type != TEXTLCD_SETTING_TRIGGER)
			CHECK_BYTES(got, textlcd_setting_show(&cut.core, setting, got),
				    want, textlcd_setting_show(&whole.core, setting, want));
	}
}

static void start_twin(struct twin *twin, const struct textlcd_geometry *geometry)
{
	*twin = (struct twin){ .core = { .max_contrast = 63, .has_color = true } };
	textlcd_core_init(&twin->core, geometry);
	textlcd_core_print_boot_message(&twin->core, "Boot", now);
	textlcd_core_set_state(&twin->core, TEXTLCD_RUNNING, now);
	for (int i = 0; i < ARRAY_SIZE(twin->writers); i++)
		textlcd_writer_init(&twin->writers[i], &twin->core);
}

static void reopen_both(unsigned int index)
{
	textlcd_writer_end(&whole.writers[index], now);
	textlcd_writer_init(&whole.writers[index], &whole.core);
	textlcd_writer_end(&cut.writers[index], now);
	textlcd_writer_init(&cut.writers[index], &cut.core);
}

void script_run_on_core(const u8 *script, size_t size)
{
	struct textlcd_geometry geometry;
	const u8 *end = script + size;

	if (size < 2)
		return;
	textlcd_geometry_init(&geometry, &script_shapes[script[0] % script_shape_count]);
	start_twin(&whole, &geometry);
	start_twin(&cut, &geometry);

	for (script += 2; script < end; now += 400) {
		u8 action = *script++ & SCRIPT_ACTION;
		const u8 *stop = memchr(script, SCRIPT_END, end - script) ?: end;

		if (action == ACTION_REOPEN)
			reopen_both((stop - script) % 2);
		else if (action >= ACTION_SET_ROW && action <= ACTION_SCRAMBLE && script < stop)
			store_both(&textlcd_settings[*script % (action == ACTION_SET_ROW ?
					TEXTLCD_TEXT_SETTINGS : TEXTLCD_SETTINGS)],
				   script + 1, stop - script - 1);
		else if (!write_both(action == ACTION_WRITE_OTHER, script, stop - script))
			break;
		check_alike();
		script = stop + (stop < end);
	}
	reopen_both(0);
	reopen_both(1);
	textlcd_core_destroy(&whole.core);
	textlcd_core_destroy(&cut.core);
}
