// SPDX-License-Identifier: GPL-2.0
/* Lets whoever ran sudo use the display straight away. */
#include <grp.h>
#include <pwd.h>

#include "setup/setup.h"

#define GROUP "lcd"

static bool is_member(const struct passwd *user)
{
	static gid_t groups[NGROUPS_MAX];
	const struct group *group = getgrnam(GROUP);
	int count = countof(groups);

	getgrouplist(user->pw_name, user->pw_gid, groups, &count);
	while (group && count--)
		if (groups[count] == group->gr_gid)
			return true;
	return false;
}

/* A new group counts only from the next login, so the user owns the files until the next boot. */
static bool lend(const char *path, uid_t user)
{
	struct display lcd;
	bool lent = true;

	device_option = path;
	display_find(&lcd);
	for (char **each = sysfile_list("%s/*", lcd.sysfs); *each; each++)
		if (strcmp(basename(*each), "uevent"))
			lent &= !lchown(*each, user, -1);
	if (display_terminal(&lcd))
		lent &= !chown(display_terminal(&lcd), user, -1);
	return !chown(path, user, -1) && lent;
}

/* @path is NULL if the display comes only with the next boot. */
void give_access(const char *path)
{
	const struct passwd *user = getpwnam(getenv("SUDO_USER") ?: "root");

	if (!user || !user->pw_uid)
		return;

	if (!is_member(user)) {
		if (!confirm(format("Let %s use displays without sudo?", user->pw_name)))
			return;
		if (tell(RUN("usermod", "-aG", GROUP, "--", user->pw_name)))
			printf("%s is now in the group " GROUP ".\n", user->pw_name);
	}
	if (path && !lend(path, user->pw_uid))
		warnx("log in again before you use %s without sudo", path);
}
