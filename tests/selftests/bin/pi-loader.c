// SPDX-License-Identifier: GPL-2.0
/*
 * pi-loader LOADER TREE OVERLAY [PARAMETER]...: stands in for a Raspberry Pi's loader.
 * If TREE is a .dtb file, it prints that tree with the overlay applied. If it is the
 * kernel's folder of the live tree, it prints an overlay for "panel overlay". If it is
 * "-", it only judges the parameters. LOADER is:
 *
 * firmware	what reads config.txt. It rebases aliases onto a fragment's target.
 * utils	the dtoverlay of raspberrypi/utils, in Pi OS. It leaves aliases as they are.
 * userland	that of raspberrypi/userland, in Ubuntu 24.04. Besides, when it merges one
 *		fragment into another or deletes a property, the list of references
 *		stays as it was, so the kernel resolves them in the old place or fails.
 *
 * It knows only the kinds of parameter that the overlays in dts/ use.
 */

#define _GNU_SOURCE
#include <err.h>
#include <ftw.h>
#include <libfdt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define UNRESOLVED	0xffffffff
#define format(...)	({ char *text; asprintf(&text, __VA_ARGS__) < 0 ? NULL : text; })
#define refuse(...)	(fprintf(stderr, "* %s\n", format(__VA_ARGS__)), exit(1))

/* The tree, the overlay as it was compiled, and the overlay as it is being changed. */
static uint64_t tree[32768], original[4096], blob[8192];
static const char *live_tree;
static uint32_t phandle_shift;
static bool userland;

static int sound(int result)
{
	if (result < 0)
		errx(1, "%s", fdt_strerror(result));
	return result;
}

static void *copy_of(const void *data, int size)
{
	return memcpy(calloc(1, sound(size) + 1), data, size);
}

static void *load(const char *path, void *to, size_t size)
{
	FILE *file = fopen(path, "rb");

	if (!file || !fread(to, 1, size, file))
		refuse("Failed to read '%s'", path);
	fclose(file);
	return to;
}

static const void *in_tree(const char *path, const char *name)
{
	const void *value = live_tree ? load(format("%s%s/%s", live_tree, path, name),
					     calloc(1, 256), 255) :
					fdt_getprop(tree, fdt_path_offset(tree, path), name, NULL);

	if (!value)
		refuse("can't find symbol '%s'", name);
	return value;
}

static void set_cell(int node, const char *name, int offset, uint32_t value)
{
	int size;
	const void *old = fdt_getprop(blob, node, name, &size);
	char *cells = calloc(1, abs(size) + offset + 4);

	if (old)
		memcpy(cells, old, size);
	fdt32_st(cells + offset, value);
	sound(fdt_setprop(blob, node, name, cells, size > offset ? size : offset + 4));
}

/* Whether @path is in a fragment whose target is a node of the overlay itself. */
static bool is_inner(const char *path)
{
	const char *fixups = format("/__local_fixups__%.*s", (int)strcspn(path + 1, "/") + 1, path);

	return fdt_getprop(original, fdt_path_offset(original, fixups), "target", NULL);
}

static void resolve_labels(void)
{
	int property, size;

	fdt_for_each_property_offset(property, original, fdt_path_offset(original, "/__fixups__")) {
		const char *label, *uses = fdt_getprop_by_offset(original, property, &label, &size);
		uint32_t phandle = fdt32_ld(in_tree(in_tree("/__symbols__", label), "phandle"));

		for (const char *use = uses; use < uses + size; use += strlen(use) + 1) {
			char *rest = strdup(use), *path = strsep(&rest, ":");
			const char *name = strsep(&rest, ":");

			if (!userland || !is_inner(path))
				set_cell(sound(fdt_path_offset(blob, path)), name, atoi(rest),
					 phandle);
		}
	}
}

static int note_phandle(const char *path, const struct stat *info, int type, struct FTW *at)
{
	fdt32_t cell;

	if (!strcmp(path + at->base, "phandle") && fdt32_ld(load(path, &cell, 4)) >= phandle_shift)
		phandle_shift = fdt32_ld(&cell) + 1;
	return 0;
}

/* The overlay's phandles will move past the tree's. References to them have to follow. */
static void shift_references(int fixups, const char *path)
{
	int node = fdt_path_offset(blob, path), property, child, size;

	fdt_for_each_property_offset(property, original, fixups) {
		const char *name;
		const fdt32_t *at = fdt_getprop_by_offset(original, property, &name, &size);

		if (!strstr(path, "/__overlay__") && !strstr(path, "/__dormant__"))
			break;
		for (; size && !(userland && is_inner(path)); size -= 4, at++)
			set_cell(node, name, fdt32_ld(at), phandle_shift +
				 fdt32_ld(fdt_getprop(blob, node, name, NULL) + fdt32_ld(at)));
	}
	fdt_for_each_subnode(child, original, fixups)
		shift_references(child, format("%s/%s", path, fdt_get_name(original, child, NULL)));
}

/* The next functions return false or NULL if the loader refuses the value. */

static bool read_number(const char *value, uint32_t *number)
{
	char *end;

	*number = strtoul(value, &end, 0);
	if (*end)
		*number = !!strstr(" y yes on true down up ", format(" %s ", value));
	return !*end || *number || strstr(" n no off false ", format(" %s ", value));
}

/* @table is like "a=1,b='x,y',=default}". */
static const char *look_up(const char *table, const char *key)
{
	const char *fallback = NULL;

	while (*table != '}') {
		const char *name = strndup(table, strcspn(table, "=")), *value;
		bool quoted = table[strlen(name) + 1] == '\'';

		table += strlen(name) + 1 + quoted;
		value = strndup(table, strcspn(table, quoted ? "'" : ",}"));
		table += strlen(value) + quoted;
		table += *table == ',';
		if (!*name)
			fallback = value;
		else if (!strcmp(name, key))
			return value;
	}
	return fallback;
}

static void set_string(int node, const char *name, const char *value)
{
	fdt_delprop(blob, node, name);
	for (const char *end; (end = strstr(value, "\\0")); value = end + 2)
		sound(fdt_appendprop_string(blob, node, name, strndup(value, end - value)));
	sound(fdt_appendprop(blob, node, name, value, strlen(value) + 1));
}

/* @action is like "reg:0", "hit,split-row?" or "name". */
static bool override(uint32_t phandle, const char *action, const char *value)
{
	int node = sound(fdt_node_offset_by_phandle(blob, phandle));
	const char *name = strndup(action, strcspn(action, ":?!={")), *kind = action + strlen(name);
	char *node_name = strdup(fdt_get_name(blob, node, NULL));
	uint32_t number;

	if (!*kind || *kind == '=' || *kind == '{') {
		if (strcmp(name, "name"))
			set_string(node, name, value);
		else
			sound(fdt_set_name(blob, node, value));
	} else if (!read_number(value, &number)) {
		return false;
	} else if (*kind == ':') {
		set_cell(node, name, atoi(kind + 1), number);
		if (!strcmp(name, "reg") && strchr(node_name, '@'))
			sound(fdt_set_name(blob, node,
					   format("%s@%x", strtok(node_name, "@"), number)));
	} else if (!number == (*kind == '!')) {
		sound(fdt_setprop_empty(blob, node, name));
	} else if (!fdt_delprop(blob, node, name) && userland && !strcmp(name, "target")) {
		refuse("Failed to apply overlay (kernel)");
	}
	return true;
}

/* @action is like "+1+2". The older loader wants a number for it, and ignores it. */
static bool wake(char *action, const char *value)
{
	uint32_t ignored;

	for (const char *number; (number = strtok_r(action, "+", &action));) {
		int fragment = sound(fdt_path_offset(blob, format("/fragment@%s", number)));

		sound(fdt_set_name(blob, fdt_first_subnode(blob, fragment), "__overlay__"));
	}
	return !userland || read_number(value, &ignored);
}

static void set_parameter(char *given)
{
	const char *name = strsep(&given, "=");
	int size, overrides = fdt_path_offset(blob, "/__overrides__");
	char *actions = (char *)fdt_getprop(blob, overrides, name, &size);

	if (!actions)
		refuse("Unknown parameter '%s'", name);
	actions = copy_of(actions, size);
	for (char *end = actions + size; actions < end;) {
		uint32_t phandle = fdt32_ld((fdt32_t *)actions);
		char *action = actions + 4, *rest = strpbrk(action, "={");
		const char *value = !rest ? given ?: "true" :
				    *rest == '{' ? look_up(rest + 1, given ?: "true") : rest + 1;

		actions = action + strlen(action) + 1;
		if (rest && !strcmp(rest, "=")) {
			value = format("%u", fdt32_ld((fdt32_t *)actions));
			actions += 4;
		}
		if (!value || !(phandle ? override(phandle, action, value) : wake(action, value)))
			refuse("Failed to set %s=%s", name, given ?: "true");
	}
}

static void merge_inner_fragment(const char *path)
{
	const void *from = copy_of(blob, sizeof(blob));
	uint32_t target = fdt32_ld(fdt_getprop(from, fdt_path_offset(from, path), "target", NULL));
	int property, size, body = fdt_path_offset(from, format("%s/__overlay__", path));

	sound(fdt_set_name(blob, body, "__dormant__"));
	fdt_for_each_property_offset(property, from, body) {
		const char *name, *value = fdt_getprop_by_offset(from, property, &name, &size);
		int old_size, node = sound(fdt_node_offset_by_phandle(blob, target));
		const fdt32_t *old = fdt_getprop(blob, node, name, &old_size);
		fdt32_t *cells = copy_of(value, size);

		/* A reference is still resolved where the target had one of its own. */
		for (int i = 0; i < size / 4 && i < old_size / 4; i++)
			if (cells[i] == UNRESOLVED && old[i])
				cells[i] = old[i];
		if (strcmp(name, "phandle"))
			sound(fdt_setprop(blob, node, name, cells, size));
	}
}

/* Every display is in fragment@0, whose target is a path, an alias or the header's bus. */
static void rebase_alias(int body)
{
	const char *target = fdt_getprop(blob, fdt_path_offset(blob, "/fragment@0"), "target-path",
					 NULL) ?: in_tree("/__symbols__", "i2c1");
	const char *name, *path = fdt_getprop_by_offset(blob, fdt_first_property_offset(blob, body),
							&name, NULL);

	target = *target != '/' ? in_tree("/aliases", target) : target[1] ? target : "";
	if (strstr(path, "/__overlay__/"))
		set_string(body, strdup(name), format("%s%s", target, strrchr(path, '/')));
}

int main(int argc, char **argv)
{
	bool only_judge = !strcmp(argv[2], "-");
	int fragment;
	void *result;

	if (fdt_open_into(load(argv[3], original, sizeof(original)), blob, sizeof(blob)))
		refuse("Failed to read '%s'", argv[3]);
	userland = !strcmp(argv[1], "userland") && !only_judge;
	if (strstr(argv[2], ".dtb")) {
		sound(fdt_open_into(load(argv[2], tree, sizeof(tree)), tree, sizeof(tree)));
		sound(fdt_find_max_phandle(tree, &phandle_shift));
	} else if (!only_judge) {
		live_tree = argv[2];
		nftw(live_tree, note_phandle, 16, FTW_PHYS);
	}

	if (!only_judge)
		resolve_labels();
	shift_references(fdt_path_offset(original, "/__local_fixups__"), "");
	for (int i = 4; i < argc; i++)
		set_parameter(argv[i]);
	if (only_judge)
		return 0;

	fdt_for_each_subnode(fragment, original, 0) {
		const char *path = format("/%s", fdt_get_name(original, fragment, NULL));
		const char *target = fdt_getprop(original, fragment, "target-path", NULL);
		int body = fdt_path_offset(blob, format("%s/__overlay__", path));

		if (body < 0 || strncmp(path, "/fragment", strlen("/fragment")))
			continue;
		if (is_inner(path))
			merge_inner_fragment(path);
		else if (!strcmp(argv[1], "firmware") && target && !strcmp(target, "/aliases"))
			rebase_alias(body);
	}

	for (char *lists = strdup("fixups local_fixups overrides symbols"); lists;)
		fdt_del_node(blob, fdt_path_offset(blob, format("/__%s__", strsep(&lists, " "))));
	if (!live_tree)
		sound(fdt_overlay_apply(tree, blob));
	result = live_tree ? blob : tree;
	sound(fdt_pack(result));
	return fwrite(result, fdt_totalsize(result), 1, stdout) != 1;
}
