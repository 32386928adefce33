/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The I2C boards. The driver, the overlay and lcdctl are built from these lists,
 * so this file holds only macros. A list calls X() for each row, and passes its
 * own further arguments on after the row's.
 */
#ifndef TEXTLCD_BOARD_LIST_H
#define TEXTLCD_BOARD_LIST_H

/* Name, compatible, usual address, start of its names for new_device, their sizes, looks. */
#define TEXTLCD_BOARDS(X, ...)								\
	X(pcf8574, "hit,hd44780-pcf8574", 0x27, "textlcd-", TEXTLCD_ALL_SIZES,		\
	  "the usual backpack, with a PCF8574", __VA_ARGS__)				\
	X(mcp23008, "hit,hd44780-mcp23008", 0x20, "lcd-mcp23008-", TEXTLCD_BACKPACK_SIZES, \
	  "Adafruit's backpack, with an MCP23008", __VA_ARGS__)				\
	X(plate, "adafruit,rgb-lcd-plate", 0x20, "lcd-plate-", TEXTLCD_COMMON_SIZES,	\
	  "Adafruit's Pi Plate, with five keys", __VA_ARGS__)				\
	X(aip31068, "icore,aip31068", 0x3e, "lcd-aip31068-", TEXTLCD_COMMON_SIZES,	\
	  "a Grove, Waveshare or DFRobot module", __VA_ARGS__)				\
	X(st7032i, "sitronix,st7032i", 0x3e, "lcd-st7032i-", TEXTLCD_ST7032I_SIZES,	\
	  "an AQM0802, AQM1602 or other thin module", __VA_ARGS__)			\
	X(us2066, "wisechip,us2066", 0x3c, "lcd-us2066-", TEXTLCD_US2066_SIZES,		\
	  "a character OLED, not a graphic one", __VA_ARGS__)

/*
 * The chip of a board above, wired in another way: identifier, name, board, looks
 * and pins. Its names for new_device are lcd-NAME- and one of TEXTLCD_BACKPACK_SIZES.
 * A signal that a row leaves out keeps the board's pin, if that is still free.
 */
#define TEXTLCD_BACKPACKS(X, ...)							\
	X(mjkdz, "mjkdz", pcf8574, "a backpack marked mjkdz or GY-I2CLCD",		\
	  RS(6) RW(5) E(4) DATA(0, 1, 2, 3) LIGHT(7) ACTIVE_LOW, __VA_ARGS__)		\
	X(joy_it, "joy-it", pcf8574, "Joy-IT's RB-LCD",					\
	  RS(4) RW(5) E(7) DATA(0, 1, 2, 3), __VA_ARGS__)				\
	X(lcdxio, "lcdxio", pcf8574, "ElectroFun's LCDXIO",				\
	  RS(4) RW(5) E(6) DATA(0, 1, 2, 3) LIGHT(7) ACTIVE_LOW, __VA_ARGS__)		\
	X(robot, "robot", pcf8574, "a Robot LCM1602, whose light is inverted",		\
	  RS(0) E(2) DATA(4, 5, 6, 7) LIGHT(3) ACTIVE_LOW, __VA_ARGS__)			\
	X(wide_hk, "wide-hk", mcp23008, "a backpack marked WIDE.HK",			\
	  RS(4) RW(5) E(7) DATA(0, 1, 2, 3) LIGHT(6), __VA_ARGS__)			\
	X(jeelabs, "jeelabs", mcp23008, "JeeLabs' LCD Plug",				\
	  RS(4) E(6) DATA(0, 1, 2, 3) LIGHT(7), __VA_ARGS__)				\
	X(elecfreaks, "elecfreaks", mcp23008, "ElecFreaks' backpack",			\
	  RS(7) E(6) DATA(5, 4, 3, 2) LIGHT(1), __VA_ARGS__)

/*
 * The light of an AiP31068 module: address in hex, chip, modules. Its names for
 * new_device are lcd-aip-ADDRESS- and one of TEXTLCD_COMMON_SIZES, with 00 for no light.
 */
#define TEXTLCD_LIGHTS(X, ...)								\
	X(62, pca9633, "Grove RGB up to 4.0", __VA_ARGS__)				\
	X(60, pca9633, "Waveshare RGB, DFRobot 1.0", __VA_ARGS__)			\
	X(30, sgm31323, "Grove RGB 5.0", __VA_ARGS__)					\
	X(6b, sn3193, "Waveshare and DFRobot with one colour", __VA_ARGS__)		\
	X(2d, dfrobot, "DFRobot RGB 2.0", __VA_ARGS__)

#define TEXTLCD_COMMON_SIZES(X, ...)	X("16x2", __VA_ARGS__) X("20x4", __VA_ARGS__)
#define TEXTLCD_US2066_SIZES(X, ...)							\
	X("16x2", __VA_ARGS__) X("20x2", __VA_ARGS__) X("20x4", __VA_ARGS__)
#define TEXTLCD_ST7032I_SIZES(X, ...)							\
	X("8x2", __VA_ARGS__) X("16x2", __VA_ARGS__) X("20x2", __VA_ARGS__)
#define TEXTLCD_BACKPACK_SIZES(X, ...)							\
	X("8x2", __VA_ARGS__) X("16x2", __VA_ARGS__) X("16x4", __VA_ARGS__)		\
	X("20x2", __VA_ARGS__) X("20x4", __VA_ARGS__) X("24x2", __VA_ARGS__) X("40x2", __VA_ARGS__)
#define TEXTLCD_ALL_SIZES(X, ...)							\
	X("8x1", __VA_ARGS__) X("8x2", __VA_ARGS__) X("12x2", __VA_ARGS__)		\
	X("16x1", __VA_ARGS__) X("16x1-split", __VA_ARGS__) X("16x2", __VA_ARGS__)	\
	X("16x4", __VA_ARGS__) X("20x1", __VA_ARGS__) X("20x2", __VA_ARGS__)		\
	X("20x4", __VA_ARGS__) X("24x1", __VA_ARGS__) X("24x2", __VA_ARGS__)		\
	X("40x1", __VA_ARGS__) X("40x2", __VA_ARGS__)

#endif
