// SPDX-License-Identifier: GPL-2.0
/* The life of a panel, and the driver's files for it. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"

#define set_path(field, ...) snprintf(field, sizeof(field), __VA_ARGS__)

static struct panel panels[PANEL_SLOTS];
static bool known[PANEL_SLOTS];
/* Whether what is plugged is this process's business, rather than a failed test's remains. */
static bool started;
static bool saw_violation;

const char *panel_file(unsigned int slot)
{
	return format(SIM_DEBUGFS "/panel%u", slot);
}

static bool slot_taken(unsigned int slot)
{
	return file_exists(format("/sys/firmware/devicetree/base/%s", hardware_name(slot)));
}

const char *find_entry(const char *directory, const char *pattern)
{
	const char *name = NULL;
	glob_t found;

	if (!glob(format("%s/%s", directory, pattern), 0, NULL, &found)) {
		name = format("%s", strrchr(found.gl_pathv[0], '/') + 1);
		globfree(&found);
	}
	return name;
}

static void find_paths(struct panel *p)
{
	const char *hardware = format("/sys/bus/platform/devices/%s", hardware_name(p->slot));
	const char *bus = find_entry(hardware, "i2c-*") ?: find_entry(hardware, "gpiochip*");

	if (!bus)
		fatal("the simulator refused the panel: %s", klog_last("textlcd-sim"));

	set_path(p->bus_dev, "/dev/%s", bus);
	if (spec_is_client(&p->spec))
		set_path(p->device, "/sys/bus/i2c/devices/%s-%04x", bus + strlen("i2c-"),
			 p->spec.i2c_address);
	else
		set_path(p->device, "/sys/bus/platform/devices/%s", node_name(p));
	if (p->spec.pwm)
		set_path(p->backlight, "/sys/class/backlight/sim-light%u", p->slot);
}

struct panel *panel_plug_another(const struct panel_spec *spec)
{
	unsigned int slot = 0;
	struct panel *p;

	must(module_load("textlcd-sim"), "loading the simulator");
	driver_use(spec->driver);
	if (!started)
		klog_mark();
	started = true;

	while (slot_taken(slot))
		if (++slot == PANEL_SLOTS)
			fatal("all %d slots are taken", PANEL_SLOTS);

	p = &panels[slot];
	*p = (struct panel){ .slot = slot, .spec = *spec };
	spec_fill_defaults(&p->spec);
	p->columns = p->spec.columns;
	p->rows = p->spec.rows;
	known[slot] = true;

	tree_add_hardware(p);
	find_paths(p);
	if (!spec->no_node)
		panel_add_node(p);
	if (spec->driver == DRIVER_TEXTLCD && panel_bound(p))
		panel_sync(p);
	return p;
}

struct panel *panel_plug(const struct panel_spec *spec)
{
	if (!started)
		panel_remove_all();
	return panel_plug_another(spec);
}

struct panel *panel_find(unsigned int slot)
{
	struct sim_config config;
	struct panel *p;

	if (slot >= PANEL_SLOTS || !file_exists(panel_file(slot)))
		return NULL;

	p = &panels[slot];
	if (known[slot])
		return p;

	*p = (struct panel){ .slot = slot };
	config = panel_state(p).config;
	p->spec.config = config;
	p->columns = config.columns;
	p->rows = config.rows;
	p->spec.wiring = wiring_of(&config);
	if (find_entry(format("/sys/firmware/devicetree/base/%s", hardware_name(slot)), "gpio@*"))
		p->spec.wiring = WIRED_EXPANDER;
	find_paths(p);
	panel_bound(p);
	known[slot] = true;
	started = true;
	return p;
}

static void check_before_it_goes(struct panel *p)
{
	if (file_exists(panel_file(p->slot)) && !panel_check_clean(p))
		saw_violation = true;
}

/* What the driver sends as it leaves is checked too. */
void panel_remove(struct panel *p)
{
	if (file_exists(panel_file(p->slot)))
		panel_disarm(p);
	panel_remove_node(p);
	check_before_it_goes(p);
	tree_remove_hardware(p);
	known[p->slot] = false;
}

void panel_remove_all(void)
{
	if (file_exists(SIM_DEBUGFS "/tree"))
		must(overlay_remove(""), "removing all overlays");
	memset(known, 0, sizeof(known));
}

void panel_reset_guest(void)
{
	panel_remove_all();
	driver_use(DRIVER_NONE);
	must(module_unload("textlcd-sim"), "unloading the simulator");
}

bool panel_check_and_remove_all(void)
{
	for (int slot = PANEL_SLOTS - 1; slot >= 0; slot--)
		if (known[slot])
			panel_remove(&panels[slot]);
	panel_remove_all();
	return !saw_violation;
}

void panel_provide(struct panel *p, bool present)
{
	if (!present)
		check_before_it_goes(p);
	must(file_write(format("/sys/bus/platform/drivers/textlcd-sim/%sbind", present ? "" : "un"),
			hardware_name(p->slot)), "binding or unbinding the simulator");
	await_probes();
	if (present) {
		find_paths(p);
		panel_bound(p);
	}
}

bool panel_bound(struct panel *p)
{
	const char *name;

	if (!file_exists(format("%s/driver", p->device)))
		return false;

	/* The in-tree driver's one device has no parent. */
	name = find_entry(p->device, "misc/*") ?: "lcd";
	set_path(p->dev, "/dev/%s", name);
	set_path(p->sysfs, "/sys/class/misc/%s", name);
	return true;
}

static int write_driver_file(struct panel *p, const char *file)
{
	const char *driver = file_exists("/sys/module/textlcd") ? "textlcd" : "hd44780";
	const char *bus = spec_is_client(&p->spec) ? "i2c" : "platform";
	int err = file_write(format("/sys/bus/%s/drivers/%s/%s", bus, driver, file),
			     strrchr(p->device, '/') + 1);

	panel_bound(p);
	return err;
}

int panel_new_device(struct panel *p, const char *name, unsigned int address)
{
	int err = file_write(format("/sys/bus/i2c/devices%s/new_device", strrchr(p->bus_dev, '/')),
			     format("%s %#x", name, address));

	await_probes();
	panel_bound(p);
	return err;
}

int panel_bind(struct panel *p)
{
	return write_driver_file(p, "bind");
}

int panel_unbind(struct panel *p)
{
	return write_driver_file(p, "unbind");
}

int panel_open(struct panel *p, int flags)
{
	int fd = open(p->dev, flags | O_CLOEXEC);

	return fd < 0 ? -errno : fd;
}

int panel_write(struct panel *p, const void *bytes, size_t length)
{
	return path_write(p->dev, bytes, length, true);
}

int panel_print(struct panel *p, const char *text)
{
	return panel_write(p, text, strlen(text));
}

int panel_sync(struct panel *p)
{
	int fd = panel_open(p, O_WRONLY), err;

	if (fd < 0)
		return fd;
	err = fsync(fd) ? -errno : 0;
	close(fd);
	return err;
}

const char *panel_read(struct panel *p)
{
	size_t length;

	return file_read_whole(p->dev, &length);
}

int panel_set(struct panel *p, const char *setting, const char *value)
{
	return file_write(format("%s/%s", p->sysfs, setting), value);
}

const char *panel_get(struct panel *p, const char *setting)
{
	return file_read(format("%s/%s", p->sysfs, setting));
}

long panel_get_number(struct panel *p, const char *setting)
{
	const char *text = panel_get(p, setting);
	char *end;
	long number = strtol(text, &end, 10);

	if (end == text || *end)
		fatal("%s reads \"%s\", which is not a number", setting, escaped(text));
	return number;
}
