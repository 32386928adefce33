// SPDX-License-Identifier: GPL-2.0
/*
 * Turns a struct panel_spec into overlays: "panelN" with the simulated hardware,
 * "lightN" with its pwm-backlight, and "nodeN" with what the driver binds to.
 */

#include <errno.h>
#include <libfdt.h>
#include <linux/input-event-codes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

#define GPIO_ACTIVE_LOW	1
#define MAX_CELLS	64

/* An overlay of one fragment, and the node in it that is being filled. */
struct overlay {
	const struct panel *panel;
	uint64_t blob[1024];
	int node;
};

static int checked(int result)
{
	if (result < 0)
		fatal("building an overlay: %s", fdt_strerror(result));
	return result;
}

static void enter(struct overlay *o, const char *name)
{
	o->node = checked(fdt_add_subnode(o->blob, o->node, name));
}

static void begin(struct overlay *o, const struct panel *p, const char *parent, const char *name)
{
	o->panel = p;
	o->node = checked(fdt_create_empty_tree(o->blob, sizeof(o->blob)));
	enter(o, "fragment@0");
	checked(fdt_setprop_string(o->blob, o->node, "target-path", parent));
	enter(o, "__overlay__");
	enter(o, name);
}

const char *hardware_name(unsigned int slot)
{
	return format("sim-panel%u", slot);
}

const char *node_name(const struct panel *p)
{
	if (spec_is_client(&p->spec))
		return format("lcd@%x", p->spec.i2c_address);
	return p->slot ? format("auxdisplay%u", p->slot) : "auxdisplay";
}

static uint32_t phandle_of(const struct panel *p, const char *label)
{
	char path[128], *end = stpcpy(path, "/sys/firmware/devicetree/base/");
	size_t length;

	if (!strcmp(label, "backlight"))
		sprintf(end, "sim-light%u/phandle", p->slot);
	else if (!strcmp(label, "reset") || !strcmp(label, "absent"))
		sprintf(end, "%s/%s/phandle", hardware_name(p->slot), label);
	else if (!strcmp(label, "keys"))
		sprintf(end, "sim-lines%u/bank/phandle", p->slot);
	else if (!strcmp(label, "gpio") && p->spec.wiring == WIRED_EXPANDER)
		sprintf(end, "%s/gpio@%x/phandle", hardware_name(p->slot), p->spec.i2c_address);
	else if (!strcmp(label, "gpio") || !strcmp(label, "pwm") || !strcmp(label, "panel"))
		sprintf(end, "%s/phandle", hardware_name(p->slot));
	else
		fatal("no node is labelled %s", label);
	return fdt32_ld((const fdt32_t *)file_read_whole(path, &length));
}

static void set_cells(struct overlay *o, const char *name, char *text)
{
	fdt32_t cells[MAX_CELLS];
	unsigned int count = 0;
	char *word, *end;

	while ((word = strtok_r(text, "<> ", &text))) {
		uint32_t cell = strtoul(word, &end, 0);

		if (*word == '&')
			cell = phandle_of(o->panel, word + 1);
		else if (*end)
			fatal("%s: %s is not a number", name, word);
		if (count == MAX_CELLS)
			fatal("%s has too many cells", name);
		cells[count++] = cpu_to_fdt32(cell);
	}
	checked(fdt_setprop(o->blob, o->node, name, cells, count * sizeof(*cells)));
}

/* In the syntax of panel_spec.properties. */
static void set(struct overlay *o, const char *property)
{
	char *value = strdupa(property), *name = strsep(&value, "=");
	size_t size = value ? strlen(value) + 1 : 0;

	if (*name == '-') {
		checked(fdt_delprop(o->blob, o->node, name + 1));
	} else if (value && *value == '<') {
		set_cells(o, name, value);
	} else {
		for (size_t i = 0; i < size && !strcmp(name, "compatible"); i++)
			if (value[i] == ' ')
				value[i] = '\0';
		checked(fdt_setprop(o->blob, o->node, name, value, size));
	}
}

static void set_number(struct overlay *o, const char *name, uint32_t value)
{
	checked(fdt_setprop_u32(o->blob, o->node, name, value));
}

static int request(unsigned long command, struct sim_overlay *overlay, const char *name)
{
	int err;

	snprintf(overlay->name, sizeof(overlay->name), "%s", name);
	err = path_ioctl(SIM_DEBUGFS "/tree", command, overlay);
	await_probes();
	return err;
}

void await_probes(void)
{
	path_ioctl(SIM_DEBUGFS "/tree", SIM_AWAIT_PROBES, NULL);
}

int overlay_apply(const char *name, const void *blob, size_t size)
{
	struct sim_overlay overlay = { .blob = (uintptr_t)blob, .size = size };

	must(module_load("textlcd-sim"), "loading the simulator");
	return request(SIM_APPLY_OVERLAY, &overlay, name);
}

int overlay_remove(const char *name)
{
	return request(SIM_REMOVE_OVERLAY, &(struct sim_overlay){}, name);
}

static void apply(struct overlay *o, const char *kind, struct sim_overlay overlay)
{
	checked(fdt_pack(o->blob));
	overlay.blob = (uintptr_t)o->blob;
	overlay.size = fdt_totalsize(o->blob);
	must(request(SIM_APPLY_OVERLAY, &overlay, format("%s%u", kind, o->panel->slot)),
	     "applying an overlay");
}

static void remove_if_there(const struct panel *p, const char *kind)
{
	int err = overlay_remove(format("%s%u", kind, p->slot));

	if (err != -ENOENT)
		must(err, "removing an overlay");
}

static void add_backlight(const struct panel *p)
{
	struct overlay o;

	begin(&o, p, "/", format("sim-light%u", p->slot));
	set(&o, "compatible=pwm-backlight");
	set(&o, "pwms=<&pwm 0 1000000 0>");
	set(&o, "brightness-levels=<0 100>");
	set(&o, "num-interpolated-steps=<100>");
	set(&o, "default-brightness-level=<100>");
	set(&o, "phandle=<1>");
	apply(&o, "light", (struct sim_overlay){});
}

static void make_gpio_controller(struct overlay *o)
{
	set(o, "gpio-controller");
	set(o, "#gpio-cells=<2>");
}

static void add_keys(const struct panel *p)
{
	static const unsigned int codes[SIM_KEYS] = {
		[SIM_SELECT] = KEY_ENTER, [SIM_RIGHT] = KEY_RIGHT, [SIM_DOWN] = KEY_DOWN,
		[SIM_UP] = KEY_UP, [SIM_LEFT] = KEY_LEFT,
	};
	struct overlay o;

	begin(&o, p, "/", format("sim-lines%u", p->slot));
	set(&o, "compatible=gpio-simulator");
	enter(&o, "bank");
	make_gpio_controller(&o);
	set_number(&o, "ngpios", KEY_LINES);
	set(&o, "phandle=<1>");
	apply(&o, "lines", (struct sim_overlay){});

	begin(&o, p, "/", format("sim-keys%u", p->slot));
	set(&o, "compatible=gpio-keys");
	for (int key = 0, parent = o.node; key < SIM_KEYS; key++, o.node = parent) {
		enter(&o, format("key-%d", key));
		set(&o, format("gpios=<&keys %d 0>", key));
		set_number(&o, "linux,code", codes[key]);
	}
	apply(&o, "keys", (struct sim_overlay){});

	begin(&o, p, "/", format("sim-knob%u", p->slot));
	set(&o, "compatible=rotary-encoder");
	set(&o, format("gpios=<&keys %d 0 &keys %d 0>", KNOB_A, KNOB_B));
	if (p->spec.knob_steps)
		set_number(&o, "rotary-encoder,steps", p->spec.knob_steps);
	set(&o, p->spec.knob_steps ? "rotary-encoder,rollover" : "rotary-encoder,relative-axis");
	set_number(&o, "linux,axis", p->spec.knob_steps ? ABS_X : REL_X);
	apply(&o, "knob", (struct sim_overlay){});
}

void tree_add_hardware(struct panel *p)
{
	struct sim_config config = true_config_of(p);
	struct overlay o;
	int panel;

	begin(&o, p, "/", hardware_name(p->slot));
	set(&o, "compatible=textlcd,sim-panel");
	set(&o, "phandle=<1>");
	checked(fdt_setprop(o.blob, o.node, "config", &config, sizeof(config)));
	if (p->spec.pwm)
		set(&o, "#pwm-cells=<3>");

	if (board_of(&p->spec)->address) {
		set(&o, "#address-cells=<1>");
		set(&o, "#size-cells=<0>");
		if (!p->spec.no_i2c_hz_property)
			set_number(&o, "clock-frequency", config.i2c_hz);
	} else {
		make_gpio_controller(&o);
		set(&o, p->spec.label ? format("label=%s", p->spec.label) :
					format("label=textlcd-sim%u", p->slot));
	}

	/* A supplier that never gets a driver. */
	panel = o.node;
	enter(&o, "absent");
	set(&o, "status=disabled");
	set(&o, "phandle=<4>");
	o.node = panel;

	if (p->spec.reset_line) {
		enter(&o, "reset");
		/* Or the I2C core would take it for a chip. */
		set(&o, "status=disabled");
		set(&o, "phandle=<3>");
		make_gpio_controller(&o);
		o.node = panel;
	}
	if (p->spec.wiring == WIRED_EXPANDER) {
		enter(&o, format("gpio@%x", config.i2c_address));
		set(&o, "compatible=nxp,pcf8574");
		set(&o, "phandle=<2>");
		set_number(&o, "reg", config.i2c_address);
		make_gpio_controller(&o);
	}

	apply(&o, "panel", (struct sim_overlay){});
	if (p->spec.pwm)
		add_backlight(p);
	if (p->spec.gpio_keys)
		add_keys(p);
}

void tree_remove_hardware(struct panel *p)
{
	remove_if_there(p, "knob");
	remove_if_there(p, "keys");
	remove_if_there(p, "lines");
	remove_if_there(p, "light");
	remove_if_there(p, "panel");
}

/* Lists the lines of those of the signals @first to @last that are wired, if any is. */
static void set_lines(struct overlay *o, const char *name, const struct sim_config *config,
		      enum sim_signal first, enum sim_signal last)
{
	bool gpios = !spec_is_client(&o->panel->spec);

	for (enum sim_signal signal = first; signal <= last; signal++) {
		fdt32_t cells[] = {
			cpu_to_fdt32(phandle_of(o->panel, "gpio")),
			cpu_to_fdt32(config->lines[signal]),
			cpu_to_fdt32(config->active_low & 1 << signal ? GPIO_ACTIVE_LOW : 0),
		};

		if (config->lines[signal] != SIM_UNWIRED)
			checked(fdt_appendprop(o->blob, o->node, name, gpios ? cells : cells + 1,
					       gpios ? sizeof(cells) : sizeof(*cells)));
	}
}

static void describe_wiring(struct overlay *o, const struct sim_config *config)
{
	static const struct {
		const char *on_gpio, *on_client;
		enum sim_signal first, last;
	} groups[] = {
		{ "data-gpios", "hit,data-pins", SIM_DB0, SIM_DB7 },
		{ "enable-gpios", "hit,enable-pins", SIM_E, SIM_E2 },
		{ "rs-gpios", "hit,rs-pin", SIM_RS, SIM_RS },
		{ "rw-gpios", "hit,rw-pin", SIM_RW, SIM_RW },
		{ "backlight-gpios", "hit,backlight-pin", SIM_LIGHT, SIM_LIGHT },
	};
	const struct panel_spec *spec = &o->panel->spec;
	const uint32_t *usual = board_of(spec)->lines;
	bool client = spec_is_client(spec);

	if (client)
		set_number(o, "reg", config->i2c_address);
	else
		set(o, "hit,edge-delay-ns=<2000>");	/* as our overlay does */
	/* Of a plate's pins only the light's can be given. */
	for (size_t i = 0; usual && i < COUNT_OF(groups); i++)
		if (spec->wiring == WIRED_PLATE ? groups[i].first == SIM_LIGHT :
		    !client || memcmp(config->lines, usual, sizeof(config->lines)))
			set_lines(o, client ? groups[i].on_client : groups[i].on_gpio, config,
				  groups[i].first, groups[i].last);
	if (client && config->active_low & 1 << SIM_LIGHT)
		set(o, "hit,backlight-active-low");
}

void panel_add_node(struct panel *p)
{
	const struct panel_spec *spec = &p->spec;
	bool named = spec->named || spec->model == SIM_WS0010;
	const char *model = named ? sim_datasheet(spec->model)->compatible : NULL;
	bool client = spec_is_client(spec);
	struct sim_config config = config_of(p);
	struct sim_overlay overlay = {};
	char parent[32];
	struct overlay o;

	snprintf(parent, sizeof(parent), "/%s", client ? hardware_name(p->slot) : "");
	begin(&o, p, parent, node_name(p));
	set(&o, format("compatible=%s%s", model ? format("%s ", model) : "",
		       board_of(spec)->compatible));
	set_number(&o, "display-width-chars", spec->columns);
	set_number(&o, "display-height-chars", spec->rows);
	describe_wiring(&o, &config);
	if (spec->row_stride)
		set_number(&o, "internal-buffer-width", spec->row_stride);
	if (spec->split_row)
		set(&o, "hit,split-row");
	if (spec->readable)
		set(&o, "hit,bus-readable");
	if (spec->five_volt)
		set(&o, "hit,five-volt");
	if (spec->sequential_segments)
		set(&o, "hit,sequential-segments");
	if (spec->four_line_mode)
		set(&o, "hit,four-line-mode");
	if (spec->light_chip)
		set_number(&o, "hit,light-address", spec->light_address);
	if (spec->pwm)
		set(&o, "backlight=<&backlight>");
	if (spec->supply)
		set(&o, "vdd-supply=<&panel>");
	if (spec->reset_line)
		set(&o, format("reset-gpios=<&reset 0 %d>", GPIO_ACTIVE_LOW));
	for (int i = 0; i < PANEL_PROPERTIES; i++)
		if (spec->properties[i])
			set(&o, spec->properties[i]);

	if (spec->alias) {
		snprintf(overlay.alias, sizeof(overlay.alias), "%s", spec->alias);
		snprintf(overlay.alias_path, sizeof(overlay.alias_path), "%s/%s",
			 client ? parent : "", node_name(p));
	}
	apply(&o, "node", overlay);
	panel_bound(p);
}

void panel_remove_node(struct panel *p)
{
	remove_if_there(p, "node");
}
