// SPDX-License-Identifier: GPL-2.0
/* How a board is named: by a node, good or bad, or through new_device. */

#include "lib/expect.h"
#include "lib/scene.h"

#define WIDTH		"display-width-chars"
#define HEIGHT		"display-height-chars"
#define READABLE	"hit,bus-readable"
#define LIGHT		"hit,light-address"
#define CONTRAST	"hit,contrast"

PANEL_FIXTURE(node);

/* The driver core adds a line of its own, with the bare error number. */
static bool refused_in_one_line(struct panel *p, const char *word)
{
	const char *prefix = format("textlcd %s: ", strrchr(p->device, '/') + 1);

	if (!panel_bound(p) && klog_count(word) == 1 &&
	    klog_count(prefix) - klog_count(format("%sprobe with", prefix)) == 1)
		return true;
	fprintf(stderr, "# bound %d; said \"%s\"\n", panel_bound(p), klog_last(word));
	return false;
}

TEST_F(node, a_bad_one_gets_one_line_that_names_the_property)
{
	/* The first change to the node of a 16x2 is at fault. The line should have the hint. */
	static const struct {
		enum panel_wiring wiring;
		const char *hint, *changes[2];
	} nodes[] = {
		{ WIRED_MCP23008, "7", { "hit,rs-pin=<8>" } },
		{ WIRED_MCP23008, "", { "hit,data-pins=<3 4 5>" } },
		{ WIRED_MCP23008, "", { "hit,backlight-pin=<3>" } },
		{ WIRED_MCP23008, "hit,rw-pin", { READABLE } },
		{ WIRED_PLATE, "5", { "hit,backlight-pin=<2>" } },
		{ WIRED_PLATE, "", { WIDTH "=<40>", HEIGHT "=<4>" } },
		{ WIRED_AIP31068, "", { READABLE } },
		{ WIRED_AIP31068, "0x62", { LIGHT "=<0x61>" } },
		{ WIRED_AIP31068, "0x62", { LIGHT "=<0x162>" } },
		{ WIRED_AIP31068, "", { LIGHT } },
		{ WIRED_AIP31068, "5000", { "led-max-microamp=<10>" } },
		{ WIRED_PLATE, "", { "led-max-microamp=<10000>" } },
		{ WIRED_PLATE, "", { "hit,rs-pin=<1>" } },
		{ WIRED_AIP31068, "", { WIDTH "=<40>", HEIGHT "=<4>" } },
		{ WIRED_ST7032I, "", { READABLE } },
		{ WIRED_ST7032I, "63", { CONTRAST "=<64>" } },
		{ WIRED_ST7032I, "", { CONTRAST } },
		{ WIRED_US2066, "", { READABLE } },
		{ WIRED_US2066, "255", { CONTRAST "=<256>" } },
		{ WIRED_US2066, "20", { WIDTH "=<21>", HEIGHT "=<4>" } },
		{ WIRED_US2066, "20", { WIDTH "=<21>", "hit,four-line-mode" } },
		{ WIRED_US2066, "4", { HEIGHT "=<5>" } },
	};
	struct panel *p = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++) {
		const char *change = nodes[i].changes[0];
		char *culprit = strndupa(change, strcspn(change, "="));

		if (!p || p->spec.wiring != nodes[i].wiring)
			p = PANEL_PLUG(.wiring = nodes[i].wiring, .columns = 16, .rows = 2,
				       .no_node = true);
		memcpy(p->spec.properties, nodes[i].changes, sizeof(nodes[i].changes));
		klog_mark();
		panel_add_node(p);
		EXPECT_TRUE(refused_in_one_line(p, culprit) &&
			    strstr(strstr(klog_last(culprit), ": "), nodes[i].hint))
			TH_LOG("%s on wiring %u: %s", change, p->spec.wiring, klog_last(culprit));
		panel_remove_node(p);
		EXPECT_EQ(0, panel_counts(p).i2c_bytes);
	}
}

TEST_F(node, an_adapter_that_sends_single_bytes_is_refused)
{
	for (enum panel_wiring wiring = WIRED_MCP23008; wiring <= WIRED_US2066; wiring++) {
		struct panel *p = PANEL_PLUG(.wiring = wiring, .rows = 2, .no_node = true,
					     .adapter = SIM_I2C_SMBUS_BYTE);

		klog_mark();
		panel_add_node(p);
		EXPECT_TRUE(refused_in_one_line(p, "adapter"));
	}
}

TEST_F(node, sysfs_names_the_controller_and_its_rom)
{
	static const struct {
		struct panel_spec spec;
		const char *controller, *rom;
	} boards[] = {
		{ { .wiring = WIRED_MCP23008 }, "hd44780", "a00" },
		{ { .wiring = WIRED_PLATE, .model = SIM_KS0066, .named = true }, "ks0066", "a00" },
		{ { .wiring = WIRED_AIP31068 }, "aip31068", "a00" },
		{ { .wiring = WIRED_ST7032I, .rows = 2 }, "st7032i", "st7032" },
		{ { .wiring = WIRED_US2066 }, "us2066", "st7032" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		struct panel *p = panel_plug(&boards[i].spec);

		EXPECT_SETTING(p, "controller", boards[i].controller);
		EXPECT_SETTING(p, "rom", boards[i].rom);
	}
}

TEST_F(node, a_us2066_is_switched_to_the_rom_in_use)
{
	enum { ROM_B = 1 << SIM_LOOK_TABLE_SHIFT, ROM_C = 2 << SIM_LOOK_TABLE_SHIFT };
	struct panel *p = PANEL_PLUG(.wiring = WIRED_US2066);

	ASSERT_EQ(0, panel_print(p, "\fé"));
	EXPECT_EQ(ROM_C | 0x82, panel_state(p).looks[0][0]);
	ASSERT_SET(p, "rom", "us2066-b");
	ASSERT_EQ(0, panel_print(p, "\fЖ"));
	EXPECT_EQ(ROM_B | 0x86, panel_state(p).looks[0][0]);
}

/* As on a USB adapter, whose speed nothing states. */
static void expect_new_device(struct __test_metadata *_metadata, enum panel_wiring wiring,
			      const char *family, const char *size)
{
	struct panel_spec spec = {
		.wiring = wiring, .no_node = true, .i2c_hz = 400000, .no_i2c_hz_property = true,
		.split_row = strstr(size, "split"),
	};
	const char *picture = "";
	struct panel *p;

	if (sscanf(size, "%ux%u", &spec.columns, &spec.rows) != 2)
		fatal("%s is no size", size);
	p = panel_plug(&spec);
	ASSERT_EQ(0, panel_new_device(p, format("%s-%s", family, size), p->spec.i2c_address));
	ASSERT_TRUE(panel_bound(p))
		TH_LOG("%s-%s", family, size);
	EXPECT_EQ(spec.columns, panel_get_number(p, "columns"));
	EXPECT_EQ(spec.rows, panel_get_number(p, "rows"));

	for (unsigned int row = 0; row < spec.rows; row++)
		picture = format("%s%s<%*u", picture, row ? "\n" : "", spec.columns - 1, row);
	EXPECT_AFTER(p, format("\f%s", picture), picture);
	panel_remove(p);
}

TEST_F(node, each_name_works_through_new_device)
{
	static const struct {
		enum panel_wiring wiring;
		const char *family, *sizes;
	} names[] = {
		{ WIRED_BACKPACK, "textlcd",
		  "8x1 8x2 12x2 16x1 16x1-split 16x2 16x4 20x1 20x2 20x4 24x1 24x2 40x1 40x2" },
		{ WIRED_MCP23008, "lcd-mcp23008", "8x2 16x2 16x4 20x2 20x4 24x2 40x2" },
		{ WIRED_PLATE, "lcd-plate", "16x2 20x4" },
		{ WIRED_AIP31068, "lcd-aip31068", "16x2 20x4" },
		{ WIRED_ST7032I, "lcd-st7032i", "8x2 16x2 20x2" },
		{ WIRED_US2066, "lcd-us2066", "16x2 20x2 20x4" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		char *sizes = strdupa(names[i].sizes), *size;

		while ((size = strsep(&sizes, " ")))
			expect_new_device(_metadata, names[i].wiring, names[i].family, size);
	}
}

TEST_F(node, a_backpack_with_other_pins_works_by_its_name)
{
	static const char *const names[] = {
		"robot", "mjkdz", "lcdxio", "joy-it", "wide-hk", "jeelabs", "elecfreaks",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		struct panel *p = PANEL_PLUG(.backpack = names[i], .no_node = true);
		bool has_light = panel_state(p).config.lines[SIM_LIGHT] != SIM_UNWIRED;

		ASSERT_EQ(0, panel_new_device(p, format("lcd-%s-20x4", names[i]),
					      p->spec.i2c_address));
		ASSERT_TRUE(panel_bound(p));
		EXPECT_AFTER(p, format("\f%s", scene_frame(p, 0)), scene_frame(p, 0));
		EXPECT_EQ(1, panel_state(p).light);
		ASSERT_SET(p, "backlight", "0");
		EXPECT_EQ(!has_light, panel_state(p).light);
		EXPECT_EQ(0, panel_counts(p).rw_high);
		panel_remove(p);
	}
}

TEST_F_TIMEOUT(node, no_address_is_touched_but_that_of_a_light_that_is_named, 600)
{
	static const unsigned int addresses[] = { 0x62, 0x60, 0x30, 0x6b, 0x2d, 0x50 };
	static const struct {
		const char *property, *name, *cure;
		bool lit;
	} cases[] = {
		{ "-" LIGHT, .cure = "light=0x62" },
		{ LIGHT "=<0>", .lit = false },
		{ LIGHT "=<0x2d>", .lit = true },
		{ .name = "lcd-aip31068-20x4", .cure = "lcd-aip-62-" },
		{ .name = "lcd-aip-00-20x4" },
		{ .name = "lcd-aip-2d-20x4", .lit = true },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		bool lit = cases[i].lit;
		struct panel *p;

		klog_mark();
		p = PANEL_PLUG(.wiring = WIRED_AIP31068, .light_chip = SIM_LIGHT_2D,
			       .properties = { cases[i].property }, .no_node = cases[i].name);
		if (cases[i].name)
			ASSERT_EQ(0, panel_new_device(p, cases[i].name, 0x3e));
		EXPECT_AFTER(p, "text", "text");
		PANEL_INJECT(p, SIM_UNPLUG);
		sleep_ms(6000);
		PANEL_INJECT(p, SIM_MEND);
		sleep_ms(6000);
		panel_forgive(p, SIM_PROTOCOL_VIOLATIONS);

		EXPECT_DISPLAY(p, "text");
		EXPECT_EQ(lit ? 0xffffff : 0, panel_state(p).color);
		EXPECT_EQ(lit, file_exists(format("%s/color", p->sysfs)));
		EXPECT_SETTING(p, "device/light_address", lit ? "0x2d" : "none");
		EXPECT_EQ(!!cases[i].cure, klog_count(cases[i].cure ?: "the light stays off"));
		for (size_t n = 0; n < ARRAY_SIZE(addresses); n++) {
			struct sim_traffic traffic = panel_traffic(p, addresses[n]);

			EXPECT_EQ(lit && addresses[n] == 0x2d, traffic.reads || traffic.writes ||
				  traffic.empty_writes || traffic.refused)
				TH_LOG("case %zu, address %#x", i, addresses[n]);
		}
		panel_remove(p);
	}
}

/* The supplier's node is there, but its driver is not. */
TEST_F(node, probe_waits_quietly_for_a_supply_or_a_backlight)
{
	static const char *const suppliers[] = { "vdd-supply=<&absent>", "backlight=<&absent>" };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(suppliers); i++) {
		struct panel *p = PANEL_PLUG(.wiring = i < 2 ? WIRED_AIP31068 : WIRED_PLATE,
					     .light_chip = i < 2 ? SIM_PCA9633 : SIM_NO_LIGHT_CHIP,
					     .properties = { suppliers[i % 2] }, .no_node = true);
		unsigned long events;

		klog_mark();
		panel_add_node(p);
		sleep_ms(1000);
		events = atol(file_read("/sys/kernel/uevent_seqnum"));
		sleep_ms(1000);
		EXPECT_EQ(events, atol(file_read("/sys/kernel/uevent_seqnum")));
		EXPECT_FALSE(panel_bound(p));
		EXPECT_TRUE(strstr(file_read("/sys/kernel/debug/devices_deferred"), "must name"));
		EXPECT_EQ(0, klog_count("textlcd"));
		EXPECT_EQ(0, panel_counts(p).i2c_messages);
		panel_remove(p);
	}
}

TEST_F(node, the_log_has_what_probe_decided)
{
	PANEL_PLUG(.wiring = WIRED_BACKPACK, .readable = true, .i2c_hz = 400000, TUNED);
	EXPECT_EQ(1, klog_count("/dev/lcd: hd44780, 20x4, 4 data lines, 1 E, readable, ROM a00, "));
	EXPECT_EQ(1, klog_count("oscillator 190000 Hz, edge delay 0 ns"));
	EXPECT_EQ(1, klog_count("I2C messages of up to 32 bytes, at least 22500 ns a byte"));
}

TEST_F(node, delete_device_frees_the_lights_address)
{
	struct panel *p = PANEL_PLUG(.wiring = WIRED_AIP31068, .light_chip = SIM_PCA9633,
				     .no_node = true);

	ASSERT_EQ(0, panel_new_device(p, "lcd-aip-62-20x4", 0x3e));
	ASSERT_SET(p, "color", "102030");
	EXPECT_EQ(0x102030, panel_state(p).color);

	ASSERT_EQ(0, file_write(format("%s/../delete_device", p->device), "0x3e"));
	EXPECT_FALSE(file_exists(p->dev));
	EXPECT_EQ(0, panel_new_device(p, "some-sensor", 0x62));
}

TEST_HARNESS_MAIN
