// SPDX-License-Identifier: GPL-2.0
/* Changes to the running system, each of which can be taken back. */
#include "setup/setup.h"

#define OUR_DRIVER "/sys/bus/platform/drivers/textlcd"

static struct undo {
	void (*call)(const void *data);
	const void *data;
} *undos;
static int nr_undos;

/* Passes on what a program has said, and returns whether it succeeded. */
bool tell(struct outcome outcome)
{
	fputs(outcome.output, stderr);
	return outcome.succeeded;
}

static void undo_all(void)
{
	if (nr_undos)
		warnx("undoing what was tried");
	undo_to(0);
}

/* @undo is done when the program ends, for whatever reason, unless keep_changes() comes first. */
void undo_later(void (*undo)(const void *data), const void *data)
{
	if (!undos)
		atexit(undo_all);
	undos = allocated(reallocarray(undos, nr_undos + 1, sizeof(*undos)));
	undos[nr_undos++] = (struct undo){ undo, data };
}

/* undo_to() takes back all that is done after this moment. */
int undo_mark(void)
{
	return nr_undos;
}

void undo_to(int mark)
{
	while (nr_undos > mark) {
		nr_undos--;
		undos[nr_undos].call(undos[nr_undos].data);
	}
}

void keep_changes(void)
{
	nr_undos = 0;
}

static bool store(const char *file, const char *text)
{
	if (sysfile_write(text, "%s", file))
		return true;
	warn("cannot write '%s' to %s", text, file);
	return false;
}

/* @order is a file's path, a null, and the text for it. */
static void store_again(const void *order)
{
	store(order, strchr(order, '\0') + 1);
}

/* Writes to one file of @folder now, and to another to take that back. */
static bool store_undoably(const char *folder, const char *file, const char *text,
			   const char *undo_file, const char *undo_text)
{
	if (!store(format("%s/%s", folder, file), text))
		return false;
	undo_later(store_again, format("%s/%s%c%s", folder, undo_file, '\0', undo_text));
	return true;
}

static void reload_overlay(const void *overlay)
{
	tell(run_dtoverlay(machine.boot.overlays, overlay, false));
}

/* Of several with that name, dtoverlay removes the last. */
void unload_overlay(const void *overlay)
{
	tell(RUN("dtoverlay", "-r", ((const struct overlay *)overlay)->name));
}

bool add_by_overlay(const struct overlay *overlay)
{
	if (!tell(run_dtoverlay(machine.boot.overlays, overlay, false)))
		return false;
	undo_later(unload_overlay, overlay);
	return true;
}

bool add_by_name(int bus, int address, const char *name)
{
	return store_undoably(format(ADAPTER, bus), "new_device", format("%s %#x", name, address),
			      "delete_device", format("%#x", address));
}

static bool release(const struct site *display)
{
	const char *name = basename(display->device);

	return store_undoably(sysfile_target("%s/driver", display->device), "unbind", name,
			      "bind", name);
}

/* From the kernel's own driver to textlcd. */
void hand_over(const struct site *display)
{
	const char *name = basename(display->device);

	if (!release(display) || !store_undoably(OUR_DRIVER, "bind", name, "unbind", name))
		errx(EXIT_FAILURE, "textlcd did not take the display; 'dmesg' says why");
}

/* Frees its name. If it is removable, that frees its address or its node too. */
void retire(const struct site *display)
{
	const char *address = format("%#x", display->address);
	const char *name = sysfile_line("%s/name", display->device);
	bool done;

	if (!display->removable) {
		done = !display->path || release(display);
	} else if (!display->loaded.name) {
		done = store_undoably(format(ADAPTER, display->bus), "delete_device", address,
				      "new_device", format("%s %s", name, address));
	} else {
		done = tell(RUN("dtoverlay", "-r", display->loaded.name));
		if (done)
			undo_later(reload_overlay, &display->loaded);
	}
	if (!done)
		errx(EXIT_FAILURE, "cannot take %s away", display->path ?: display->device);
}

/* Offers a display that has no driver to textlcd again. */
void revive(const struct site *display)
{
	const char *name = basename(display->device);

	/* Behind the stock I2C overlay, the display follows once its expander has a driver. */
	if (display->bus >= 0)
		store("/sys/bus/i2c/drivers_probe",
		      format("%d-%04x", display->bus, display->address));
	store(format("%s/subsystem/drivers_probe", display->device), name);
	if (sysfile_exists("%s/driver", display->device))
		undo_later(store_again, format("%s/driver/unbind%c%s", display->device, 0, name));
}
