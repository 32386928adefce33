// SPDX-License-Identifier: GPL-2.0
/* The network's fields. All come from the kernel: no name is looked up, and no packet is sent. */
#include <arpa/inet.h>
#include <errno.h>
#include <glob.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <linux/genetlink.h>
#include <linux/nl80211.h>
#include <linux/rtnetlink.h>

#include "status/fields.h"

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

/*
 * Whether a link, an address or a route has changed since @source last asked. To list them
 * all costs more than the other fields together, so we listen for the kernel's news.
 */
static bool network_changed(struct source *source)
{
	static const struct sockaddr_nl topics = {
		.nl_family = AF_NETLINK,
		.nl_groups = RTMGRP_LINK | RTMGRP_IPV4_IFADDR | RTMGRP_IPV6_IFADDR |
			     RTMGRP_IPV4_ROUTE,
	};
	static unsigned int version;
	static int news = -1;
	bool changed;

	if (news < 0) {
		version++;
		news = socket(AF_NETLINK, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, NETLINK_ROUTE);
		if (news >= 0 && bind(news, (const struct sockaddr *)&topics, sizeof(topics))) {
			close(news);
			news = -1;
		}
	}
	/* ENOBUFS means that there was more news than the socket holds. */
	while (recv(news, NULL, 0, 0) >= 0 || errno == ENOBUFS)
		version++;

	changed = source->network_version != version;
	source->network_version = version;
	return changed;
}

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

/* How likely it is that others reach the machine at this address; 0 if they cannot. */
static int rank_address(const struct ifaddrs *entry, const char *preferred, const void **address)
{
	int bonus = !strcmp(entry->ifa_name, preferred);

	if (!entry->ifa_addr || !(entry->ifa_flags & IFF_RUNNING))
		return 0;

	if (entry->ifa_addr->sa_family == AF_INET) {
		*address = &((const struct sockaddr_in *)entry->ifa_addr)->sin_addr;
		return 3 + bonus;
	}
	if (entry->ifa_addr->sa_family == AF_INET6) {
		*address = &((const struct sockaddr_in6 *)entry->ifa_addr)->sin6_addr;
		return IN6_IS_ADDR_LINKLOCAL(*address) ? 0 : 1 + bonus;
	}
	return 0;
}

/* The best address of @interface, or for NULL of the machine, and whose it is. */
static bool find_address(const char *interface, char text[INET6_ADDRSTRLEN], char name[IF_NAMESIZE])
{
	char preferred[IF_NAMESIZE] = "";
	struct ifaddrs *list;
	int best = 0;

	if (getifaddrs(&list))
		return false;

	find_default_interface(preferred);
	for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
		const void *address = NULL;
		int rank = rank_address(entry, preferred, &address);
		bool wanted = interface ? !strcmp(entry->ifa_name, interface) :
					  !(entry->ifa_flags & IFF_LOOPBACK);

		if (wanted && rank > best) {
			inet_ntop(entry->ifa_addr->sa_family, address, text, INET6_ADDRSTRLEN);
			/* A second address can have a label, as in eth0:1. */
			snprintf(name, IF_NAMESIZE, "%.*s", (int)strcspn(entry->ifa_name, ":"),
				 entry->ifa_name);
			best = rank;
		}
	}
	freeifaddrs(list);
	return best;
}

enum reading read_address(struct source *source)
{
	char name[IF_NAMESIZE];

	if (!network_changed(source))
		return READ_NOTHING_NEW;
	return find_address(source->argument, source->value, name) ? READ_VALUE : READ_UNKNOWN;
}

/* Returns 0 if there is no such interface. */
static uint32_t interface_index(const char *name)
{
	char text[16];

	sysfile_read(text, sizeof(text), "/sys/class/net/%s/ifindex", name);
	return atoi(text);
}

/* Chooses whose traffic is counted: the interface named, or else the one most likely in use. */
static void choose_interface(struct source *source)
{
	char address[INET6_ADDRSTRLEN], *name = source->place;
	uint32_t index;

	snprintf(name, IF_NAMESIZE, "%s", source->argument ?: "");
	if (!*name)
		find_default_interface(name);
	if (!*name)
		find_address(NULL, address, name);

	/* The counts of two interfaces cannot be compared. */
	index = interface_index(name);
	if (index != source->counts[1])
		source->counts[0] = ULLONG_MAX;
	source->counts[1] = index;
}

static enum reading read_rate(struct source *source, const char *counter)
{
	double seconds = monotonic_seconds() - source->since;
	unsigned long long before;
	char text[32];

	if (seconds < MIN_RATE_SECONDS)
		return READ_NOTHING_NEW;
	if (network_changed(source))
		choose_interface(source);
	if (sysfile_read(text, sizeof(text), "/sys/class/net/%s/statistics/%s", source->place,
			 counter) <= 0)
		return READ_UNKNOWN;

	before = source->counts[0];
	source->counts[0] = strtoull(text, NULL, 10);
	source->since += seconds;
	if (source->counts[0] < before)
		return READ_NOTHING_NEW;
	return source_print_size(source, (source->counts[0] - before) / seconds);
}

enum reading read_received(struct source *source)
{
	return read_rate(source, "rx_bytes");
}

enum reading read_sent(struct source *source)
{
	return read_rate(source, "tx_bytes");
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
enum reading read_wifi(struct source *source)
{
	char pattern[PATH_MAX];
	glob_t list = {};
	int dbm = 0;

	if (!source_is_due(source, WIFI_PERIOD))
		return READ_NOTHING_NEW;

	snprintf(pattern, sizeof(pattern), "/sys/class/net/%s/phy80211", source->argument ?: "*");
	glob(pattern, 0, NULL, &list);
	for (size_t i = 0; i < list.gl_pathc && !dbm; i++) {
		*strrchr(list.gl_pathv[i], '/') = '\0';
		dbm = signal_dbm(interface_index(basename(list.gl_pathv[i])));
	}
	globfree(&list);

	if (!dbm)
		return READ_UNKNOWN;
	dbm = dbm < WORST_DBM ? WORST_DBM : dbm > BEST_DBM ? BEST_DBM : dbm;
	return source_print(source, "%.0f%%", 100.0 * (dbm - WORST_DBM) / (BEST_DBM - WORST_DBM));
}
