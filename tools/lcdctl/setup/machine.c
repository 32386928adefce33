// SPDX-License-Identifier: GPL-2.0
/* Lists the sites: what the kernel has now, and what lines and udev rules add at a boot. */
#include "setup/setup.h"

#define RULE_ACTION "ATTR{new_device}=\""

struct machine machine;

/* Makes the site if it is not known yet. */
struct site *site_at(struct spot spot, int bus, int address)
{
	struct site **link = &machine.sites;

	while (*link && !same_spot((*link)->spot, spot) &&
	       (bus < 0 || (*link)->bus != bus || (*link)->address != address))
		link = &(*link)->next;
	if (!*link) {
		*link = allocated(malloc(sizeof(**link)));
		**link = (struct site){ .spot = spot, .address = address, .number = -1 };
	}
	(*link)->bus = bus;
	return *link;
}

bool is_wished_site(const struct site *site)
{
	return (wishes.bus < 0 || wishes.bus == site->bus) &&
	       (wishes.address < 0 || wishes.address == site->address);
}

/* Of two lines for one display, the later wins. */
static void survey_lines(const struct boot_reading *found)
{
	if (found->fault)
		errx(EXIT_BAD_INPUT, "%s", found->fault);

	for (int i = 0; i < found->nr_entries; i++) {
		const struct overlay *line = &found->entries[i].overlay;
		struct spot spot = overlay_spot(line);
		bool on_bus = spot.kind == ON_HEADER_BUS;
		struct site *site = site_at(spot, on_bus ? find_header_bus() : -1,
					    on_bus ? spot.id : -1);

		site->line = line;
		site->board = overlay_board(line);
	}
}

/* All of a rule up to the name of the device that it adds. */
static const char *rule_start(int bus)
{
	return format("ACTION==\"add\", SUBSYSTEM==\"i2c\", %s, " RULE_ACTION,
		      identify_adapter(bus).udev_match);
}

static void survey_rule(struct draft_line *rule)
{
	const char *action = strstr(rule->text ?: "", RULE_ACTION);
	int bus = -1, address;
	struct site *site;
	char name[32];

	if (!action || *rule->text == '#' ||
	    sscanf(action, RULE_ACTION "%31s %i", name, &address) != 2)
		return;
	for (char **adapter = sysfile_list(ALL_ADAPTERS); *adapter; adapter++)
		if (starts_with(rule->text, rule_start(bus_number(*adapter))))
			bus = bus_number(*adapter);

	site = site_at(spot_of_device("", bus, address), bus, address);
	site->rule = rule;
	site->board = board_of_device_name(name) ?: default_board;
}

static void survey_device(const char *device)
{
	struct site found, *site;

	if (!describe_device(&found, device))
		return;
	site = site_at(found.spot, found.bus, found.address);
	found.next = site->next;
	found.line = site->line;
	found.rule = site->rule;
	*site = found;
}

void survey(void)
{
	struct draft *rules = draft_open(SETUP_RULES);

	machine = (struct machine){ .is_pi = node_is_compatible(DEVICE_TREE, "raspberrypi,") };
	machine.takes_overlays = boot_open(&machine.boot, "") && !machine.boot.obstacle;
	for (int i = machine.boot.nr_files - 1; i >= 0; i--)
		survey_lines(boot_read(&machine.boot, i));

	rules->optional = true;
	for (struct draft_line *rule = rules->lines; rule; rule = rule->next)
		survey_rule(rule);

	for (char **device = sysfile_list("/sys/bus/{platform,i2c}/devices/*"); *device; device++)
		if ((strstr(*device, "/i2c/") && !starts_with(basename(*device), "i2c-")) ||
		    node_is_compatible(format("%s/of_node", *device), "hit,hd44780"))
			survey_device(*device);
}

/* It takes the place of @old, unless that is NULL. */
void draft_rule(const struct site *site, const char *device_name, struct draft_line *old)
{
	struct draft_line *rule = old ?: draft_append(draft_open(SETUP_RULES), "");

	rule->text = format("%s%s 0x%02x\"", rule_start(site->bus), device_name, site->address);
}

void save_drafts(void)
{
	drafts_save();
	if (sysfile_exists("/run/udev/control"))
		tell(RUN("udevadm", "control", "--reload"));
}

/* A rule, a stock overlay and the lines of older setups have no number, and take what is free. */
void warn_of_names(const struct site *changed, const struct site *ousted, bool has_number)
{
	bool others = false;

	for_each_site(site) {
		if (site == changed || site == ousted || !site->board)
			continue;
		others = true;
		has_number &= site->line && overlay_number(site->line) >= 0;
	}
	if (others && !has_number)
		puts("A display with no number in config.txt may have another name after a boot.");
}
