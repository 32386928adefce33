// SPDX-License-Identifier: GPL-2.0
/* What a display would show. The driver's own code does all the work on the text. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "preview/preview.h"
#include "status/layout.h"

/* A screen that comes in several writes is drawn whole, and a flood is still drawn. */
#define QUIET_MS	20
#define FLOOD_SECONDS	0.1

/* It has every setting that some module has. */
static struct {
	struct textlcd_geometry geometry;
	struct textlcd_core core;
	bool plain;
	bool another;
	bool has_command;
} preview = {
	.core = { .max_contrast = 63, .has_color = true, .state = TEXTLCD_RUNNING },
	.core.settings = { .backlight = true, .contrast = 32, .tuning.oscillator_hz = 270000 },
};

/* The character that a cell of the display is meant to show, with the shift undone. */
static u32 meant_for(const struct textlcd_screen *screen, unsigned int cell)
{
	const struct textlcd_span *span = screen->geometry->spans;

	while (cell - span->cell >= span->length)
		span++;
	return screen->page.cells[textlcd_geometry_source(screen->geometry, screen->two_lines,
							  screen->shift, span, cell - span->cell)];
}

/* A line for each row in which the glyph slots ran out. Each starts with @start. */
static void report_slots(FILE *out, const char *start, const struct textlcd_frame *frame,
			 const struct textlcd_screen *screen)
{
	int columns = screen->geometry->columns, reported_row = -1;

	if (frame->spelling != TEXTLCD_AS_WRITTEN)
		fprintf(out, "%sThe glyph slots ran out, so words are in capitals.\n", start);

	for (int cell = 0; cell < screen->geometry->cells; cell++) {
		char bytes[TEXTLCD_UTF8_MAX + 1] = "";

		if (frame->substitutes[cell] && frame->codes[cell] >= HD44780_GLYPHS) {
			if (reported_row != cell / columns)
				fprintf(out, "%sRow %d, from column %d: no glyph slot is left for",
					start, cell / columns, cell % columns);
			reported_row = cell / columns;
			textlcd_put_utf8(bytes, meant_for(screen, cell));
			fprintf(out, " %s", bytes);
		}
		if (cell == (reported_row + 1) * columns - 1)
			fputc('\n', out);
	}
}

static void draw(bool is_final)
{
	struct textlcd_core *core = &preview.core;
	const struct textlcd_frame *frame = &core->target.frame;
	char rows[TEXTLCD_READOUT_SCREEN_MAX];
	struct contents notes;
	FILE *out = contents_open(&notes);

	if (core->popups && !core->popups->ms)
		fputs(" [pop-up]", out);
	else if (core->popups)
		fprintf(out, " [pop-up for %u ms]", core->popups->ms);
	else if (core->alert)
		fputs(" [alert]", out);
	if (!(frame->control & HD44780_CONTROL_DISPLAY))
		fputs(" [display off]", out);
	if (!core->target.light)
		fputs(" [light off]", out);
	else if (core->target.light != 0xffffff)
		fprintf(out, " [light %06x]", core->target.light);
	if (frame->shown_slots)
		fprintf(out, " [free glyph slots: %u]", textlcd_slots_left(frame));
	fputc('\n', out);
	report_slots(out, "", frame, textlcd_core_front(core));
	contents_close(out);
	notes.bytes[notes.size - 1] = '\0';

	picture_draw(&(struct picture){
		.rows = rows,
		.size = textlcd_shown(frame, &preview.geometry, rows),
		.columns = preview.geometry.columns,
		.plain = preview.plain,
		.another = preview.another,
		.floating = preview.has_command && !is_final,
		.notes = notes.bytes,
	});
	free(notes.bytes);

	/* Plain text has no room for notes, so the one that is a warning goes to standard error. */
	if (preview.plain && is_final)
		report_slots(stderr, "lcdctl: ", frame, textlcd_core_front(core));
}

/* With no COMMAND no time passes, so nothing moves or runs out. */
static void draw_still(bool is_final)
{
	textlcd_core_changed(&preview.core, 0);
	textlcd_core_hurry(&preview.core);
	textlcd_core_update(&preview.core, 0);
	draw(is_final);
}

/* Draws each page that would be shown. With none at all, the display is blank. */
static void draw_layout(const struct layout *layout)
{
	char bytes[TEXT_MAX_BYTES + 1];
	struct page page;

	sources_read_once(layout->sources);
	for (int i = 0, all = 1; i < all; i++) {
		all = layout_render(layout, preview.geometry.columns, preview.geometry.rows, i,
				    &page);
		all = page.nr_urgent ?: all;
		for (int row = 0; row < preview.geometry.rows; row++)
			if (textlcd_setting_store(&preview.core, &textlcd_settings[row], bytes,
						  text_encode(&page.rows[row], bytes), 0))
				errx(EXIT_BAD_INPUT, "the display would refuse row %d", row);
		if (i && preview.plain)
			puts("---");
		draw_still(true);
	}
}

static bool input_within(int ms)
{
	return poll(&(struct pollfd){ .fd = STDIN_FILENO, .events = POLLIN }, 1, ms);
}

static void follow_input(void)
{
	/* Text for a test to compare must not depend on how fast the input came. */
	bool live = !preview.plain || isatty(STDOUT_FILENO);
	struct textlcd_writer writer;
	double since = -1;
	u8 bytes[4096];
	ssize_t size;

	textlcd_writer_init(&writer, &preview.core);
	while (input_within(-1) && (size = read(STDIN_FILENO, bytes, sizeof(bytes)))) {
		if (size < 0 && errno != EAGAIN)
			err(EXIT_FAILURE, "cannot read standard input");
		if (size > 0 && textlcd_writer_write(&writer, bytes, size, 0))
			errx(EXIT_BAD_INPUT, "the display would refuse a pop-up of more than %d ms",
			     TEXTLCD_MAX_POPUP_MS);
		if (since < 0)
			since = monotonic_seconds();
		if (live && (monotonic_seconds() - since >= FLOOD_SECONDS ||
			     !input_within(QUIET_MS))) {
			draw_still(false);
			since = -1;
		}
	}

	/* The end of the input is a close, which a pop-up of no time does not outlast. */
	textlcd_writer_end(&writer, 0);
	draw_still(true);
}

static void parse_size(struct textlcd_geometry *geometry, const char *size)
{
	char columns[3], rows[2], more;

	if (sscanf(size, "%2[0-9]%*1[xX]%1[0-9]%c", columns, rows, &more) == 2) {
		struct textlcd_shape shape = textlcd_usual_shape(atoi(columns), atoi(rows));

		if (!textlcd_geometry_init(geometry, &shape))
			return;
	}
	die_usage("the size must be COLUMNSxROWS, from 1x1 to 40x4, not '%s'", size);
}

static int run(void)
{
	const char *size = "20x4", *rom = "a00", *layout = NULL;
	bool wrap = false, pressed = false;

	for (int option; (option = next_option());) {
		if (option == 's')
			size = optarg;
		else if (option == 'r')
			rom = optarg;
		else if (option == 'l')
			layout = optarg;
		else if (option == 'P')
			server_queue_keys(optarg);
		pressed |= option == 'P';
		preview.plain |= option == 'p';
		wrap |= option == 'w';
	}
	if (layout)
		end_of_operands();
	if (pressed)
		need_operand("COMMAND");

	parse_size(&preview.geometry, size);
	textlcd_core_init(&preview.core, &preview.geometry);
	if (textlcd_setting_store(&preview.core, known_setting("rom"), rom, strlen(rom), 0))
		die_usage("there is no ROM '%s'%s", rom, setting_takes("rom"));
	preview.core.screen.wrap = wrap;
	/* What is typed stands between the pictures, so none can be drawn over. */
	preview.another = layout || isatty(STDIN_FILENO);

	preview.has_command = more_operands();
	if (preview.has_command)
		return run_previewed(&preview.core, remaining_operands("COMMAND"),
				     !preview.plain && isatty(STDOUT_FILENO), draw);
	if (layout)
		draw_layout(layout_load(layout, false));
	else
		follow_input();
	return EXIT_SUCCESS;
}

const struct command cmd_preview = {
	.name = "preview",
	.operands = "[-- COMMAND...]",
	.summary = "Try a program or some text with no display",
	.details = "It needs no driver and no root. User glyphs appear as circled numbers.\n"
		   "COMMAND gets a display in LCDCTL_DEVICE, whose keys are the arrows and Enter.\n"
		   "The exit status is COMMAND's. Without one, standard input is shown.\n"
		   "Example: printf 'Hello\\n21.5°C' | lcdctl preview --size 16x2\n",
	.options = {
		{ 's', "size", "SIZE", "columns and rows (20x4)" },
		{ 'r', "rom", "NAME", "the display's character ROM (a00)" },
		{ 'p', "plain", NULL, "print only the rows, once COMMAND or the input has ended" },
		{ 'P', "press", "KEY,...", "give these keys, one each time a program waits" },
		{ 'l', "layout", "FILE", "draw each page of this status layout instead" },
		{ 'w', "wrap", NULL, "as if the setting 'wrap' were on" },
		{ 'S', "scroll", NULL, "as if the setting 'scroll' were on, which is the default" },
	},
	.run = run,
};
