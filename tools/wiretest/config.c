// SPDX-License-Identifier: GPL-2.0
/* The command line: a few options, then the parameters of the textlcd overlay. */
#include <ctype.h>
#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boot/overlay.h"
#include "tables/limits.h"
#include "wiretest.h"

#define LOW_NIBBLE	0x0fu
#define HIGH_NIBBLE	0xf0u
#define MAX_OFFSET	65535

const struct line_info line_info[LINE_COUNT] = {
	{ "DB0", "pin_d0", 22 }, { "DB1", "pin_d1", 23 },
	{ "DB2", "pin_d2", 24 }, { "DB3", "pin_d3", 25 },
	{ "DB4", "pin_d4", 6 }, { "DB5", "pin_d5", 13 },
	{ "DB6", "pin_d6", 19 }, { "DB7", "pin_d7", 26 },
	[LINE_RS] = { "RS", "pin_rs", 20 },
	[LINE_RW] = { "R/W", "pin_rw" },
	[LINE_E] = { "E", "pin_en", 21 },
	[LINE_E2] = { "E2", "pin_en2" },
	[LINE_LIGHT] = { "backlight", "pin_bl" },
};

/* Accepted so that a line of config.txt can be pasted whole. */
#define IGNORED	"rom boot_message boot_backlight pin_pwm pwm_channel pwm_active_low brightness " \
		"lcd0 lcd1 lcd2 lcd3 alias_path"

#define TEXTLCD_CONTROLLER(name, ...) " " #name
static const char controllers[] = "hd44780"
#include "panel/controllers/parallel.h"
	;

static const char help[] =
	"Usage: lcd-wiretest [OPTION]... [PARAMETER[=VALUE]]...\n"
	"Check the wiring of an HD44780 module, with no driver loaded.\n"
	"\n"
	"It shows a pattern. On a readable bus it first looks for open and shorted lines,\n"
	"and tests the RAM. It moves only the pins below, and leaves E and R/W low. The\n"
	"pull resistors that it sets on a readable bus stay so until the next boot.\n"
	"\n"
	"Options:\n"
	"  -c, --chip CHIP  a GPIO chip's label, name or path (default: a Pi's header)\n"
	"  -s, --step       raise one line at a time, for a meter\n"
	"  -h, --help       show this help\n"
	"  -V, --version    show the version\n"
	"\n"
	"Parameters are the textlcd overlay's, between blanks or commas, so you can paste\n"
	"your lines of config.txt. The text of a boot_message runs to the next comma.\n"
	"\n"
	"  pin_rs=20 pin_en=21                       RS and E, as GPIO numbers\n"
	"  pin_d4=6 pin_d5=13 pin_d6=19 pin_d7=26    DB4 to DB7\n"
	"  pin_d0=22 pin_d1=23 pin_d2=24 pin_d3=25   any one selects the 8-bit bus\n"
	"  pin_rw=N pin_en2=N pin_bl=N               not wired unless given\n"
	"  bl_active_low controller=hd44780          as in the overlay\n"
	"  display_width=16 display_height=2         the size; split_row for some 16x1\n"
	"  oscillator=%d edge_delay=%d         the waits, in Hz and ns\n"
	"\n"
	"With the parameter readable, the module may drive the data lines. NEVER give it\n"
	"for a 5 V module that is wired straight to a Pi. Without it R/W stays low.\n"
	"\n"
	"Controllers: %s\n"
	"\n"
	"Exit status:\n"
	"0 if no fault was found, 1 if one was, and 2 if the test could not run.\n";

/* Each parameter is dropped from here once it has been taken, so what is left is unknown. */
static struct overlay given;

/*
 * As for the Pi's loader, only a comma or the end of a line ends a value. The shell has split a
 * line that was pasted with no quotes, so the arguments after a boot_message are its text.
 */
static void read_line(char *rest, bool *in_message)
{
	/* If that is left out, a wrong pin may be driven. If it is taken, text may act. */
	if (*in_message && rest[strcspn(rest, ",=")] == '=')
		errx(EXIT_TROUBLE, "'%s' may be part of boot_message; put that last, in quotes",
		     rest);
	if (*in_message)
		strsep(&rest, ",");
	else if (starts_with(rest, "dtparam="))
		rest += strlen("dtparam=");

	for (char *word; (word = strsep(&rest, ","));) {
		if (!*word)
			continue;
		/* One display's readable must not reach another's pins. */
		if (starts_with(word, "dtoverlay=") && overlay_get(&given, "dtoverlay"))
			errx(EXIT_TROUBLE, "give the line of one display only");
		*in_message = starts_with(word, "boot_message=");
		if (!word_in(IGNORED, parameter_name(word)))
			overlay_add(&given, word);
	}
}

static void read_arguments(char **arguments)
{
	for (bool in_message = false; *arguments; arguments++) {
		char *rest = *arguments;

		read_line(strsep(&rest, "\r\n"), &in_message);
		for (char *line; (line = strsep(&rest, "\r\n"));) {
			if (*line && !starts_with(line, "dtparam="))
				errx(EXIT_TROUBLE, "'%s' is no dtparam line", line);
			in_message = false;
			read_line(line, &in_message);
		}
	}
}

static const char *take_word(const char *name, const char *absent, const char *words)
{
	const char *value = overlay_get(&given, name) ?: absent;

	if (strchr(value, ' ') || !word_in(words, value))
		errx(EXIT_TROUBLE, "%s takes one of: %s", name, words);
	overlay_drop(&given, name);
	return value;
}

static bool take_switch(const char *name)
{
	bool on = overlay_switch(&given, name);

	take_word(name, "off", "on off yes no y n true false 1 0");
	return on;
}

static unsigned int take_number(const char *name, int absent, unsigned int min, unsigned int max)
{
	const char *value = overlay_get(&given, name) ?: format("%d", absent);
	char *end;
	unsigned long number = strtoul(value, &end, 0);

	if (!isdigit((unsigned char)*value) || *end || number < min || number > max)
		errx(EXIT_TROUBLE, "%s takes a number from %u to %u, not '%s'", name, min, max,
		     value);
	overlay_drop(&given, name);
	return number;
}

static void take_pins(struct config *config)
{
	for (enum line line = 0; line < LINE_COUNT; line++) {
		const struct line_info *info = &line_info[line];

		if (overlay_get(&given, info->parameter))
			config->wired |= line < LINE_DB4 ? LOW_NIBBLE : BIT(line);
		config->offset[line] = take_number(info->parameter, info->default_offset, 0,
						   MAX_OFFSET);
	}
	for (enum line a = 0; a < LINE_COUNT; a++)
		for (enum line b = a + 1; b < LINE_COUNT; b++)
			if ((config->wired & BIT(a)) && (config->wired & BIT(b)) &&
			    config->offset[a] == config->offset[b])
				errx(EXIT_TROUBLE, "%s and %s are both GPIO %u",
				     line_info[a].parameter, line_info[b].parameter,
				     config->offset[a]);
}

static void take_size(struct config *config)
{
	struct textlcd_shape shape = {
		.columns = take_number("display_width", 16, 1, TEXTLCD_MAX_COLUMNS),
		.rows = take_number("display_height", 2, 1, TEXTLCD_MAX_ROWS),
		.chips = config->wired & BIT(LINE_E2) ? 2 : 1,
		.line_cells = config->ws0010 ? 64 : 40,
		.split_row = take_switch("split_row"),
	};
	const char *fault = textlcd_geometry_init(&config->geometry, &shape);

	if (fault)
		errx(EXIT_TROUBLE, "the driver would refuse this %ux%u: %s", shape.columns,
		     shape.rows, fault);
}

static void take_parameters(struct config *config)
{
	const char *name = take_word("dtoverlay", GPIO_OVERLAY, GPIO_OVERLAY " hd44780-lcd");
	/* The stock overlay states no edge delay, so the driver allows for slow wires. */
	int edge_ns = strcmp(name, GPIO_OVERLAY) ? TEXTLCD_SLOW_EDGE_NS : TEXTLCD_USUAL_EDGE_NS;

	config->ws0010 = !strcmp(take_word("controller", "hd44780", controllers), "ws0010");
	config->oscillator_hz = take_number("oscillator", TEXTLCD_CLONE_HZ,
					    TEXTLCD_MIN_OSCILLATOR_HZ, TEXTLCD_MAX_OSCILLATOR_HZ);
	config->edge_delay_ns = take_number("edge_delay", edge_ns, 0, TEXTLCD_MAX_EDGE_NS);
	config->readable = take_switch("readable");
	config->light_active_low = take_switch("bl_active_low");
	take_pins(config);
	take_size(config);
	if (given.count)
		errx(EXIT_TROUBLE, "unknown parameter '%s'; see --help",
		     parameter_name(given.parameters[0]));
	if (config->readable && !(config->wired & BIT(LINE_RW)))
		errx(EXIT_TROUBLE, "readable needs pin_rw");
}

void config_parse(struct config *config, int argc, char **argv)
{
	static const struct option options[] = {
		{ "chip", required_argument, NULL, 'c' },
		{ "step", no_argument, NULL, 's' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ }
	};
	int option;

	*config = (struct config) { .wired = HIGH_NIBBLE | BIT(LINE_RS) | BIT(LINE_E) };
	while ((option = getopt_long(argc, argv, "c:shV", options, NULL)) != -1) {
		switch (option) {
		case 'c':
			config->chip = optarg;
			break;
		case 's':
			config->step = true;
			break;
		case 'h':
			printf(help, TEXTLCD_CLONE_HZ, TEXTLCD_USUAL_EDGE_NS, controllers);
			exit(EXIT_SUCCESS);
		case 'V':
			puts("lcd-wiretest " VERSION);
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_TROUBLE, "see --help");
		}
	}

	read_arguments(argv + optind);
	take_parameters(config);
}
