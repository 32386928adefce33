// SPDX-License-Identifier: GPL-2.0
/* That the ROM and the encoding reach the panel. The rules are tested on the host. */

#include <fcntl.h>

#include "lib/expect.h"
#include "lib/scene.h"

#define ROM(name)	.properties = { "hit,character-rom=" name }

PANEL_FIXTURE(characters);

TEST_F(characters, the_node_names_the_rom_and_a00_is_the_default)
{
	EXPECT_SCENE(PANEL_PLUG(.rows = 2), "30°C äÄ\\\n██▍",
		     "30\337C \xe1{Ä}{\\}\n\xff\xff{▍}");
	EXPECT_SCENE(PANEL_PLUG(ROM("a02")), "30°C äÄ\\\n██▍",
		     "30\260C \xe4\xc4\\\n{█}{█}{▍}");
}

TEST_F(characters, half_a_character_shows_as_rom_codes_until_it_is_finished)
{
	struct panel *p = PANEL_PLUG(.rows = 2);
	int fd = scene_open(p, O_WRONLY);

	scene_send(fd, "5\xe2");
	EXPECT_DISPLAY_WITHIN(p, 200, "5\xe2");
	ASSERT_SET(p, "row1", "meanwhile");
	scene_send(fd, "\x82\xac\xe4");
	close(fd);
	EXPECT_AFTER(p, "\xb1\xb1", "5{€}\xe4\xb1\xb1\nmeanwhile");
}

TEST_F(characters, raw_sends_every_byte_as_it_is)
{
	struct panel *p = PANEL_PLUG(.rows = 2);

	ASSERT_SET(p, "encoding", "raw");
	EXPECT_SCENE(p, "\\~°\x7f\x10\n\e[LG1" BOX ";\1", "\\~\xc2\xb0\x7f\x10\n{box}");
	ASSERT_SET(p, "row1", "é\\");
	EXPECT_ROW(p, 1, "\xc3\xa9\\");

	ASSERT_SET(p, "encoding", "utf-8");
	EXPECT_ROW(p, 1, "\xc3\xa9\\");
	EXPECT_SCENE(p, "°", "\xdf");
}

TEST_F(characters, changing_the_rom_redraws_characters_but_not_rom_codes)
{
	static const char *const pictures[][2] = {
		{ "a02", "\xe4\xe9\\ \xff" },
		{ "european", "\x84\x82\\ \xff" },
		{ "ascii", "{ä}{é}{\\} \xff" },
		{ "a00", "\xe1{é}{\\} \xff" },
	};
	struct panel *p = PANEL_PLUG(.rows = 2);

	ASSERT_EQ(0, panel_print(p, "äé\\ \xff"));
	for (size_t i = 0; i < ARRAY_SIZE(pictures); i++) {
		ASSERT_SET(p, "rom", pictures[i][0]);
		EXPECT_PICTURE(p, pictures[i][1]);
	}
}

TEST_F(characters, an_oled_switches_to_the_font_table_of_its_rom)
{
	struct panel *p = PANEL_PLUG(.model = SIM_WS0010, ROM("cyrillic"));

	EXPECT_AFTER(p, "Привет", "\xa8\x70\xb8\xb3\x65\xbf");
	EXPECT_EQ(2, panel_registers(p).font_table);

	ASSERT_EQ(0, panel_print(p, "\fä€"));
	ASSERT_SET(p, "rom", "a00");
	EXPECT_PICTURE(p, "\xe1{€}");
	EXPECT_EQ(0, panel_registers(p).font_table);
}

/* Its table 3 is the european chart, for eight lines only, and it has none that is a02. */
TEST_F(characters, an_oled_shows_the_right_text_for_a_rom_that_it_lacks)
{
	static const char *const roms[] = { "european", "a02" };
	struct panel *narrow = PANEL_PLUG(.model = SIM_WS0010, ROM("a02"));
	struct panel *wide = PANEL_PLUG(.model = SIM_WS0010, .eight_bit = true);

	EXPECT_AFTER(narrow, "äé", "\xe1{é}");
	EXPECT_AFTER(wide, "äé", "\xe1{é}");
	for (size_t i = 0; i < ARRAY_SIZE(roms); i++) {
		ASSERT_SET(narrow, "rom", roms[i]);
		EXPECT_PICTURE(narrow, "\xe1{é}");
		EXPECT_EQ(0, panel_registers(narrow).font_table);

		ASSERT_SET(wide, "rom", roms[i]);
		EXPECT_PICTURE(wide, "\x84\x82");
		EXPECT_EQ(3, panel_registers(wide).font_table);
	}
}

TEST_HARNESS_MAIN
