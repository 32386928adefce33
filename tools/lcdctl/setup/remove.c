// SPDX-License-Identifier: GPL-2.0
/* lcdctl setup --remove: takes a display out of the boot's files and out of the kernel. */
#include "setup/setup.h"

static bool is_target(const struct site *site)
{
	struct display lcd;

	if (!site->rule && !(site->line && site->spot.kind != NOWHERE) &&
	    (!site->device || site->from_boot))
		return false;
	if (device_option && (!site->path || display_find(&lcd) != PRESENT ||
			      strcmp(basename(site->path), display_name(&lcd))))
		return false;
	return is_wished_site(site) && (!wishes.board || wishes.board->base == site->board->base);
}

static const struct site *choose_target(void)
{
	const struct site *targets[64];
	int count = 0, choice;

	for_each_site(site) {
		if (count == countof(targets) || !is_target(site))
			continue;
		targets[count++] = site;
		printf("  %-3d%-11s%s%s%s\n", count, site->path ?: "", site->board->name,
		       site->address < 0 ? "" : format(" at 0x%02x", site->address),
		       site->bus < 0 ? "" : format(" on i2c-%d", site->bus));
	}
	if (!count)
		errx(EXIT_NO_DISPLAY, "found no display that setup can remove");
	if (count > 1 && !asking)
		die_usage("there are several; say which with --device, --address or --board");

	choice = count > 1 ? ask_number("Type the number of the one to remove.", count) : 0;
	if (choice < 0)
		errx(EXIT_NO_DISPLAY, "no display was removed");
	return targets[choice];
}

void remove_display(void)
{
	const struct site *site = choose_target();

	boot_put(&machine.boot, NULL, site->spot);
	if (site->rule)
		site->rule->text = NULL;
	drafts_show();
	if (wishes.dry_run)
		return;
	if (!confirm("Remove it?"))
		errx(EXIT_NO_DISPLAY, "no display was removed");

	save_drafts();
	if (site->device)
		retire(site);
	keep_changes();
	puts("The display has been removed.");
	if (site->device && !site->removable)
		puts("Now reboot, if setup is to try another board or pin map in its place.");
	warn_of_names(site, NULL, true);
}
