// SPDX-License-Identifier: GPL-2.0
/* What a device-tree node leads to: a refusal, a number, the first screen. */

#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/utsname.h>

#include "lib/expect.h"
#include "lib/scene.h"

#define WIDTH		"display-width-chars"
#define HEIGHT		"display-height-chars"
#define OSCILLATOR	"hit,min-clock-frequency"
#define EDGE		"hit,edge-delay-ns"

PANEL_FIXTURE(probe);

/* Changes to the node of a 20x4 module, and the property that is then at fault. */
struct bad_node {
	const char *culprit;
	const char *changes[3];
};

static const struct bad_node bad_anywhere[] = {
	{ WIDTH, { "-" WIDTH } },
	{ WIDTH, { WIDTH "=<0>" } },
	{ WIDTH, { WIDTH "=<0x10014>" } },
	{ WIDTH, { WIDTH "=<81>", HEIGHT "=<1>" } },
	{ WIDTH, { WIDTH "=<41>", HEIGHT "=<2>" } },
	{ WIDTH, { WIDTH "=<41>" } },
	{ HEIGHT, { "-" HEIGHT } },
	{ HEIGHT, { HEIGHT "=<0>" } },
	{ HEIGHT, { HEIGHT "=<5>" } },
	{ "hit,split-row", { "hit,split-row" } },
	{ "internal-buffer-width", { "internal-buffer-width=<0>" } },
	{ "internal-buffer-width", { "internal-buffer-width=<0xffffffff>" } },
	{ "hit,character-rom", { "hit,character-rom=klingon" } },
	{ "hit,character-rom", { "hit,character-rom" } },
	{ OSCILLATOR, { OSCILLATOR "=<0>" } },
	{ OSCILLATOR, { OSCILLATOR "=<49999>" } },
	{ OSCILLATOR, { OSCILLATOR "=<1000001>" } },
	{ OSCILLATOR, { OSCILLATOR } },
	{ EDGE, { EDGE "=<1000001>" } },
	{ EDGE, { EDGE } },
	{}
};

static const struct bad_node bad_on_gpio[] = {
	{ "data-gpios", { "-data-gpios" } },
	{ "data-gpios", { "data-gpios=<&gpio 6 0 &gpio 13 0 &gpio 19 0>" } },
	{ "data-gpios", { "data-gpios=<&gpio 5 0 &gpio 6 0 &gpio 13 0 &gpio 19 0 &gpio 26 0>" } },
	{ "enable-gpios", { "-enable-gpios" } },
	{ "enable-gpios", { "enable-gpios=<&gpio 21 0 &gpio 12 0 &gpio 7 0>" } },
	{ WIDTH, { WIDTH "=<40>" } },
	{ HEIGHT, { "enable-gpios=<&gpio 21 0 &gpio 12 0>", HEIGHT "=<2>" } },
	{ "rs-gpios", { "-rs-gpios" } },
	{ "rw-gpios", { "hit,bus-readable" } },
	{ "backlight-gpios", { "backlight-gpios=<&gpio 20 0>" } },
	{ "reset-gpios", { "reset-gpios=<&gpio 21 1>" } },
	{}
};

static const struct bad_node bad_on_backpack[] = {
	{ "hit,rs-pin", { "hit,rs-pin=<8>" } },
	{ "hit,rs-pin", { "hit,rs-pin=<4>" } },
	{ "hit,rw-pin", { "hit,rw-pin=<0x101>" } },
	{ "hit,rw-pin", { "hit,rw-pin=<2>" } },
	{ "hit,rw-pin", { "hit,rs-pin=<1>", "hit,bus-readable" } },
	{ "hit,backlight-pin", { "hit,backlight-pin=<7>" } },
	{ "hit,data-pins", { "hit,data-pins=<4 5 6>" } },
	{ "hit,data-pins", { "hit,data-pins=<3 4 5 6 7>" } },
	{ "hit,data-pins", { "hit,data-pins=<4 5 6 6>" } },
	{ "hit,data-pins", { "hit,data-pins=<4 5 6 8>" } },
	{ "hit,enable-pins", { "hit,enable-pins=<1 2 3>" } },
	{ "hit,enable-pins", { "hit,enable-pins=<2 2>", WIDTH "=<40>" } },
	{ WIDTH, { WIDTH "=<40>" } },
	{}
};

static void expect_refused(struct __test_metadata *_metadata, enum panel_wiring wiring,
			   const struct bad_node *node)
{
	struct panel *p = PANEL_PLUG(.wiring = wiring, .no_node = true);
	char prefix[64];

	snprintf(prefix, sizeof(prefix), "textlcd %s: ", strrchr(p->device, '/') + 1);
	for (; node->culprit; node++) {
		memcpy(p->spec.properties, node->changes, sizeof(node->changes));
		klog_mark();
		panel_add_node(p);

		/* The driver core adds a line of its own, with the bare error number. */
		EXPECT_TRUE(!panel_bound(p) && !file_exists("/dev/lcd") &&
			    klog_count(prefix) - klog_count(format("%sprobe with", prefix)) == 1 &&
			    klog_count(node->culprit) == 1)
			TH_LOG("%s: bound %d; said \"%s\"", node->changes[0], panel_bound(p),
			       klog_last(node->culprit));
		panel_remove_node(p);
	}
	EXPECT_EQ(0, panel_counts(p).instructions);

	memset(p->spec.properties, 0, sizeof(p->spec.properties));
	panel_add_node(p);
	EXPECT_AFTER(p, "mended", "mended");
	EXPECT_STREQ("/dev/lcd", p->dev);
}

TEST_F(probe, a_bad_size_rom_or_oscillator_is_named_in_one_line)
{
	expect_refused(_metadata, WIRED_GPIO, bad_anywhere);
}

TEST_F(probe, bad_gpio_wiring_is_named_in_one_line)
{
	expect_refused(_metadata, WIRED_GPIO, bad_on_gpio);
}

TEST_F(probe, a_bad_backpack_pin_map_is_named_in_one_line)
{
	expect_refused(_metadata, WIRED_BACKPACK, bad_on_backpack);
}

TEST_F(probe, neither_rw_nor_a_backlight_is_needed)
{
	struct panel *p = PANEL_PLUG(.pins = "rw=- bl=-");

	EXPECT_AFTER(p, "\e[L-a\e[L*b\e[L+c", "abc");
}

TEST_F(probe, rw_stays_low_unless_the_bus_is_declared_readable)
{
	struct panel *p = PANEL_PLUG(.rw_wired = true);

	EXPECT_AFTER(p, "\e[LI5 V \\", "5 V {\\}");
	sleep_ms(6000);
	ASSERT_EQ(0, panel_unbind(p));
	EXPECT_EQ(0, panel_counts(p).rw_high);
}

TEST_F(probe, the_first_display_is_misc_10_156_and_the_rest_count_up)
{
	static const char *const names[] = { "/dev/lcd", "/dev/lcd1", "/dev/lcd2" };
	struct panel *panels[] = {
		PANEL_PLUG(.columns = 16, .rows = 2),
		PANEL_PLUG(.wiring = WIRED_BACKPACK),
		PANEL_PLUG(.readable = true),
	};
	struct stat node;

	ASSERT_EQ(0, stat("/dev/lcd", &node));
	EXPECT_EQ(makedev(10, 156), node.st_rdev);
	EXPECT_TRUE(file_exists("/sys/devices/platform/auxdisplay/of_node/" WIDTH));

	for (int i = 0; i < 3; i++)
		ASSERT_EQ(0, file_write(names[i], names[i]));
	for (int i = 0; i < 3; i++)
		EXPECT_DISPLAY(panels[i], names[i]);
	EXPECT_STREQ("16", file_read("/sys/class/misc/lcd/columns"));
	EXPECT_STREQ("20", file_read("/sys/class/misc/lcd1/columns"));
}

TEST_F(probe, aliases_pin_the_numbers_whatever_the_order)
{
	struct panel *twelfth = PANEL_PLUG(.alias = "lcd12");
	struct panel *second = PANEL_PLUG(.alias = "lcd1", .wiring = WIRED_BACKPACK);
	struct panel *first = PANEL_PLUG(.alias = "lcd0");

	EXPECT_STREQ("/dev/lcd12", twelfth->dev);
	EXPECT_STREQ("/dev/lcd1", second->dev);
	EXPECT_STREQ("/dev/lcd", first->dev);
	EXPECT_STREQ("10:156", panel_get(first, "dev"));
	EXPECT_AFTER(twelfth, "twelve", "twelve");
}

TEST_F(probe, an_alias_keeps_its_number_while_its_display_is_away)
{
	struct panel *pinned = PANEL_PLUG(.alias = "lcd0");

	ASSERT_EQ(0, panel_unbind(pinned));
	EXPECT_STREQ("/dev/lcd1", PANEL_PLUG(.rows = 2)->dev);
	ASSERT_EQ(0, panel_bind(pinned));
	EXPECT_STREQ("/dev/lcd", pinned->dev);
}

TEST_F(probe, the_kernel_release_shows_until_the_first_write)
{
	struct panel *p = PANEL_PLUG(.columns = 40, .rows = 2);
	struct utsname kernel;

	uname(&kernel);
	panel_read(p);
	EXPECT_DISPLAY(p, format("Linux-%s", kernel.release));
	EXPECT_CURSOR(p, "none");
	EXPECT_EQ(1, panel_state(p).light);
	EXPECT_AFTER(p, "Hi", "Hi");
}

TEST_F(probe, a_display_can_boot_blank_and_dark_or_with_lines_of_its_own)
{
	struct panel *p = PANEL_PLUG(.properties = {
		"hit,boot-message=", "hit,backlight-off-at-boot" });

	EXPECT_DISPLAY(p, "");
	EXPECT_AFTER(p, "dark", "dark");
	EXPECT_EQ(0, panel_state(p).light);
	EXPECT_GE(1, panel_counts(p).light_changes);
	EXPECT_SETTING(p, "backlight", "0");

	p = PANEL_PLUG(.properties = { "hit,boot-message=Starting\nup" });
	EXPECT_DISPLAY(p, "Starting\nup");
}

TEST_F(probe, a_slow_oscillator_works_once_the_node_declares_it)
{
	struct panel *p = PANEL_PLUG(.model = SIM_KS0066, .oscillator_hz = 50000,
				     .properties = { OSCILLATOR "=<50000>" });

	EXPECT_AFTER(p, "\e[LIslow é\nmodule", "slow {é}\nmodule");
	EXPECT_NO_VIOLATION(p);

	panel_remove_node(p);
	p->spec.properties[0] = NULL;
	panel_add_node(p);
	ASSERT_EQ(0, panel_print(p, "too fast for it"));
	panel_remove_node(p);
	EXPECT_LT(0, panel_state(p).violations[SIM_WRITE_WHILE_BUSY]);
	panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);
}

TEST_HARNESS_MAIN
