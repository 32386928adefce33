// SPDX-License-Identifier: GPL-2.0
/* The command line: a few options, then the parameters of the textlcd overlay. */
#include <ctype.h>
#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config.h"
#include "gpio.h"

#define LOW_NIBBLE	0x0fu
#define HIGH_NIBBLE	0xf0u
#define MAX_OFFSET	65535
#define CONTROLLER_CELLS 80
#define STOCK_EDGE_DELAY_NS 22000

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
static const char *const ignored[] = {
	"rom", "boot_message", "boot_backlight", "pin_pwm", "pwm_channel",
	"pwm_active_low", "brightness", "lcd0", "lcd1", "lcd2", "lcd3", "alias_path", NULL
};

static const char help[] =
	"Usage: lcd-wiretest [OPTION]... [PARAMETER[=VALUE]]...\n"
	"Check the wiring of an HD44780 module, with no driver loaded: show a pattern,\n"
	"and on a readable bus look for open and shorted lines and test the RAM.\n"
	"\n"
	"  -c, --chip CHIP  a GPIO chip's label, name or path (default: a Pi's header)\n"
	"  -s, --step       raise one line at a time, for a meter\n"
	"  -h, --help       show this help\n"
	"  -V, --version    show the version\n"
	"\n"
	"Parameters are the textlcd overlay's, between blanks or commas:\n"
	"  pin_rs=20 pin_en=21 pin_d4=6 pin_d5=13 pin_d6=19 pin_d7=26\n"
	"  pin_d0=22 pin_d1=23 pin_d2=24 pin_d3=25  any one selects the 8-bit bus\n"
	"  pin_rw=N pin_en2=N pin_bl=N              not wired unless given\n"
	"  display_width=16 display_height=2 split_row bl_active_low controller=hd44780\n"
	"  oscillator=110000 edge_delay=2000        the driver's waits, in Hz and ns\n"
	"  readable  the module may drive the data lines. NEVER with a 5 V module wired\n"
	"            straight to a Pi. Without it R/W stays low.\n";

#define TEXTLCD_CONTROLLER(name, ...) #name,
static const char *const controllers[] = {
	"hd44780",
#include "../../driver/panel/controllers/parallel.h"
	NULL
};

static void print_help(void)
{
	printf("%s\nControllers:", help);
	for (const char *const *name = controllers; *name; name++)
		printf(" %s", *name);
	puts("\n");
	puts("Exit status: 0 if no fault was found, 1 if one was, 2 if the test could not run.");
}

static bool starts_with(const char *string, const char *start)
{
	return !strncmp(string, start, strlen(start));
}

static bool is_one_of(const char *word, const char *const *words)
{
	while (*words && strcmp(word, *words))
		words++;
	return *words;
}

static unsigned int parse_number(const char *name, const char *value,
				 unsigned int min, unsigned int max)
{
	char *end;
	unsigned long number = strtoul(value, &end, 0);

	if (!isdigit((unsigned char)*value) || *end || number < min || number > max)
		errx(EXIT_TROUBLE, "%s takes a number from %u to %u, not '%s'",
		     name, min, max, value);
	return number;
}

/* The words are those of the Pi's loader. */
static bool parse_switch(const char *name, const char *value)
{
	static const char *const on[] = { "1", "y", "yes", "on", "true", NULL };
	static const char *const off[] = { "0", "n", "no", "off", "false", NULL };

	if (!is_one_of(value, on) && !is_one_of(value, off))
		errx(EXIT_TROUBLE, "%s takes on or off, not '%s'", name, value);
	return is_one_of(value, on);
}

static void parse_overlay_name(struct config *config, const char *name)
{
	static bool named;

	/* One display's readable must not reach another's pins. */
	if (named)
		errx(EXIT_TROUBLE, "give the line of one display only");
	named = true;

	/* It states no edge delay, so the driver allows for slow wires. */
	if (!strcmp(name, "hd44780-lcd"))
		config->edge_delay_ns = STOCK_EDGE_DELAY_NS;
	else if (strcmp(name, "textlcd"))
		errx(EXIT_TROUBLE, "only GPIO wiring can be tested, not the overlay '%s'", name);
}

/* Returns false if there is no such parameter. */
static bool parse_parameter(struct config *config, char *text)
{
	const char *name = strsep(&text, "=");
	const char *value = text ? text : "on";

	for (enum line line = 0; line < LINE_COUNT; line++) {
		if (strcmp(name, line_info[line].parameter))
			continue;
		config->offset[line] = parse_number(name, text ? text : "", 0, MAX_OFFSET);
		config->wired |= line < LINE_DB4 ? LOW_NIBBLE : BIT(line);
		return true;
	}

	if (!strcmp(name, "display_width")) {
		config->columns = parse_number(name, value, 1, 64);
	} else if (!strcmp(name, "display_height")) {
		config->rows = parse_number(name, value, 1, 4);
	} else if (!strcmp(name, "oscillator")) {
		config->oscillator_hz = parse_number(name, value, 50000, 1000000);
	} else if (!strcmp(name, "edge_delay")) {
		config->edge_delay_ns = parse_number(name, value, 0, 1000000);
	} else if (!strcmp(name, "split_row")) {
		config->split_row = parse_switch(name, value);
	} else if (!strcmp(name, "readable")) {
		config->readable = parse_switch(name, value);
	} else if (!strcmp(name, "bl_active_low")) {
		config->light_active_low = parse_switch(name, value);
	} else if (!strcmp(name, "controller")) {
		if (!is_one_of(value, controllers))
			errx(EXIT_TROUBLE, "controller takes a name that --help lists, not '%s'",
			     value);
		config->ws0010 = !strcmp(value, "ws0010");
	} else if (!strcmp(name, "dtoverlay")) {
		parse_overlay_name(config, value);
	} else if (!is_one_of(name, ignored)) {
		return false;
	}
	return true;
}

/*
 * As for the Pi's loader, only a comma or the end of a line ends a value. The shell has split a
 * line that was pasted with no quotes, so the arguments after a boot_message are its text.
 */
static void parse_line(struct config *config, char *rest, bool *in_message)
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
		*in_message = starts_with(word, "boot_message=");
		if (!parse_parameter(config, word))
			errx(EXIT_TROUBLE, "unknown parameter '%s'; see --help", word);
	}
}

static void parse_parameters(struct config *config, char **arguments)
{
	bool in_message = false;

	for (; *arguments; arguments++) {
		char *rest = *arguments;

		parse_line(config, strsep(&rest, "\r\n"), &in_message);
		for (char *line; (line = strsep(&rest, "\r\n"));) {
			if (*line && !starts_with(line, "dtparam="))
				errx(EXIT_TROUBLE, "'%s' is no dtparam line", line);
			in_message = false;
			parse_line(config, line, &in_message);
		}
	}
}

static void check_pins(const struct config *config)
{
	for (enum line a = 0; a < LINE_COUNT; a++)
		for (enum line b = a + 1; b < LINE_COUNT; b++)
			if ((config->wired & BIT(a)) && (config->wired & BIT(b)) &&
			    config->offset[a] == config->offset[b])
				errx(EXIT_TROUBLE, "%s and %s are both GPIO %u",
				     line_info[a].parameter, line_info[b].parameter,
				     config->offset[a]);
	if (config->readable && !(config->wired & BIT(LINE_RW)))
		errx(EXIT_TROUBLE, "readable needs pin_rw");
}

static void check_size(const struct config *config)
{
	bool two_controllers = config->wired & BIT(LINE_E2);
	unsigned int rows = two_controllers ? 2 : config->rows + (config->rows == 3);
	unsigned int cells = config->ws0010 && rows <= 2 ? 128 : CONTROLLER_CELLS;

	if (two_controllers && config->rows < 3)
		errx(EXIT_TROUBLE, "pin_en2 needs display_height=4");
	if (config->split_row && config->rows != 1)
		errx(EXIT_TROUBLE, "split_row needs display_height=1");
	if (config->columns * rows > cells)
		errx(EXIT_TROUBLE, "%ux%u is more than a controller holds; 40x4 needs pin_en2",
		     config->columns, config->rows);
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

	*config = (struct config) {
		.wired = HIGH_NIBBLE | BIT(LINE_RS) | BIT(LINE_E),
		.columns = 16,
		.rows = 2,
		.oscillator_hz = 110000,
		.edge_delay_ns = 2000,
	};
	for (enum line line = 0; line < LINE_COUNT; line++)
		config->offset[line] = line_info[line].default_offset;

	while ((option = getopt_long(argc, argv, "c:shV", options, NULL)) != -1) {
		switch (option) {
		case 'c':
			config->chip = optarg;
			break;
		case 's':
			config->step = true;
			break;
		case 'h':
			print_help();
			exit(EXIT_SUCCESS);
		case 'V':
			printf("lcd-wiretest %s (libgpiod %s)\n", VERSION, gpio_library_version());
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_TROUBLE, "see --help");
		}
	}

	parse_parameters(config, argv + optind);
	check_pins(config);
	check_size(config);
}
