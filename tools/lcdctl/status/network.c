// SPDX-License-Identifier: GPL-2.0
/* The network's fields. All come from the kernel: no name is looked up, and no packet is sent. */
#include <arpa/inet.h>
#include <glob.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <linux/genetlink.h>
#include <linux/nl80211.h>

#include "status/source.h"

#define OFFLINE ((struct reading){ UNIT_UNKNOWN, .text = "offline" })

/* A shorter time gives no useful rate. */
#define MIN_RATE_SECONDS	0.25

/* The ends of the scale on which the kernel gives iwconfig its "link quality". */
#define WORST_DBM		(-110)
#define BEST_DBM		(-40)
/* Each question may go to the Wi-Fi chip's firmware. */
#define WIFI_PERIOD		3

struct netlink_message {
	struct nlmsghdr header;
	struct genlmsghdr generic;
	char attributes[8192];
};

/* The kernel lists routes to one destination by rising metric, so the first is in use. */
static void find_default_interface(char name[IF_NAMESIZE])
{
	FILE *routes = fopen("/proc/net/route", "r");
	char line[256], mask[9];

	while (routes && fgets(line, sizeof(line), routes)) {
		if (sscanf(line, "%15s %*s %*s %*s %*s %*s %*s %8s", name, mask) == 2 &&
		    !strcmp(mask, "00000000"))
			break;
		name[0] = '\0';
	}
	if (routes)
		fclose(routes);
}

/* The address at which others most likely reach the machine, or @interface, and whose it is. */
static struct reading find_address(const char *interface, char name[IF_NAMESIZE])
{
	char preferred[IF_NAMESIZE] = "", text[INET6_ADDRSTRLEN];
	struct ifaddrs *list;
	int best = 0;

	if (getifaddrs(&list))
		return OFFLINE;

	find_default_interface(preferred);
	for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
		const struct sockaddr_in6 *v6 = (void *)entry->ifa_addr;
		const struct sockaddr_in *v4 = (void *)entry->ifa_addr;
		int family = v4 && entry->ifa_flags & IFF_RUNNING ? v4->sin_family : AF_UNSPEC;
		int rank = (family == AF_INET ? 3 : 1) + !strcmp(entry->ifa_name, preferred);
		bool usable = family == AF_INET ||
			      (family == AF_INET6 && !IN6_IS_ADDR_LINKLOCAL(&v6->sin6_addr));
		bool wanted = *interface ? !strcmp(entry->ifa_name, interface) :
					   !(entry->ifa_flags & IFF_LOOPBACK);

		if (!usable || !wanted || rank <= best)
			continue;
		inet_ntop(family, family == AF_INET ? &v4->sin_addr : (void *)&v6->sin6_addr, text,
			  sizeof(text));
		/* A second address can have a label, as in eth0:1. */
		snprintf(name, IF_NAMESIZE, "%.*s", (int)strcspn(entry->ifa_name, ":"),
			 entry->ifa_name);
		best = rank;
	}
	freeifaddrs(list);
	return best ? reading_of_text(text) : OFFLINE;
}

struct reading read_address(struct source *source)
{
	return find_address(source->argument, source->place);
}

/* Counts on the interface that is named, or else on the one most likely in use. */
struct reading read_traffic(struct source *source)
{
	unsigned long long bytes = source->counts[0], index = source->counts[1];
	double seconds = monotonic_seconds() - source->since;
	char name[IF_NAMESIZE], text[32];

	if (seconds < MIN_RATE_SECONDS)
		return NOTHING_NEW;
	snprintf(name, sizeof(name), "%s", source->argument);
	if (!*name)
		find_default_interface(name);
	if (!*name)
		find_address("", name);
	if (sysfile_read(text, sizeof(text), "/sys/class/net/%s/statistics/%s_bytes", name,
			 source->field->name) <= 0)
		return UNKNOWN;

	source->counts[0] = strtoull(text, NULL, 10);
	source->counts[1] = if_nametoindex(name);
	source->since += seconds;
	/* The counts of two interfaces cannot be compared. */
	if (source->counts[1] != index || source->counts[0] < bytes)
		return NOTHING_NEW;
	return reading_of_size((source->counts[0] - bytes) / seconds, -1);
}

/* The attribute of that type among the @size bytes at @first, or NULL. */
static const struct nlattr *find_attribute(const void *first, int size, int type)
{
	for (const struct nlattr *at = first;
	     size >= NLA_HDRLEN && at->nla_len >= NLA_HDRLEN && at->nla_len <= size;
	     size -= NLA_ALIGN(at->nla_len), at = (const void *)at + NLA_ALIGN(at->nla_len))
		if ((at->nla_type & NLA_TYPE_MASK) == type)
			return at;
	return NULL;
}

/*
 * Adds one attribute to @message and sends it to the kernel. The first reply takes its place.
 * Returns the reply's attribute of type @wanted, or NULL.
 */
static const struct nlattr *ask_kernel(struct netlink_message *message, int type,
				       const void *value, size_t size, int wanted)
{
	struct nlattr attribute = { NLA_HDRLEN + size, type };
	int fd = socket(AF_NETLINK, SOCK_RAW, NETLINK_GENERIC);
	int family = message->header.nlmsg_type;
	ssize_t length = -1;

	if (fd < 0)
		return NULL;
	memcpy(mempcpy(message->attributes, &attribute, NLA_HDRLEN), value, size);
	message->header.nlmsg_len = NLMSG_LENGTH(GENL_HDRLEN + attribute.nla_len);
	message->header.nlmsg_flags |= NLM_F_REQUEST;

	/* The kernel answers during the send. */
	if (send(fd, message, message->header.nlmsg_len, 0) > 0)
		length = recv(fd, message, sizeof(*message), MSG_DONTWAIT);
	close(fd);

	if (length < NLMSG_HDRLEN || message->header.nlmsg_len > (size_t)length ||
	    message->header.nlmsg_type != family)
		return NULL;
	return find_attribute(message->attributes,
			      message->header.nlmsg_len - NLMSG_LENGTH(GENL_HDRLEN), wanted);
}

/* The signal of the access point, as 'iw dev NAME station dump' shows it; 0 if there is none. */
static int signal_dbm(uint32_t index)
{
	struct netlink_message message = {
		.header.nlmsg_type = GENL_ID_CTRL,
		.generic.cmd = CTRL_CMD_GETFAMILY,
	};
	const struct nlattr *found;
	uint16_t family;

	found = ask_kernel(&message, CTRL_ATTR_FAMILY_NAME, NL80211_GENL_NAME,
			   sizeof(NL80211_GENL_NAME), CTRL_ATTR_FAMILY_ID);
	if (!found)
		return 0;
	memcpy(&family, found + 1, sizeof(family));

	message.header = (struct nlmsghdr){ .nlmsg_type = family, .nlmsg_flags = NLM_F_DUMP };
	message.generic = (struct genlmsghdr){ .cmd = NL80211_CMD_GET_STATION };
	found = ask_kernel(&message, NL80211_ATTR_IFINDEX, &index, sizeof(index),
			   NL80211_ATTR_STA_INFO);
	if (found)
		found = find_attribute(found + 1, found->nla_len - NLA_HDRLEN,
				       NL80211_STA_INFO_SIGNAL);
	return found ? *(const int8_t *)(found + 1) : 0;
}

/* Only a wireless interface is asked: with none, each question would start modprobe. */
struct reading read_wifi(struct source *source)
{
	char pattern[PATH_MAX];
	glob_t list = {};
	int dbm = 0;

	if (!source_is_due(source, WIFI_PERIOD))
		return NOTHING_NEW;

	snprintf(pattern, sizeof(pattern), "/sys/class/net/%s/phy80211", source->argument);
	glob(pattern, 0, NULL, &list);
	for (size_t i = 0; i < list.gl_pathc && !dbm; i++) {
		*strrchr(list.gl_pathv[i], '/') = '\0';
		dbm = signal_dbm(if_nametoindex(basename(list.gl_pathv[i])));
	}
	globfree(&list);

	if (!dbm)
		return UNKNOWN;
	dbm = dbm < WORST_DBM ? WORST_DBM : dbm > BEST_DBM ? BEST_DBM : dbm;
	return reading_of(UNIT_PERCENT, 100.0 * (dbm - WORST_DBM) / (BEST_DBM - WORST_DBM));
}
