// SPDX-License-Identifier: GPL-2.0
/*
 * Arranges a layout and its latest values in pages. A line is a list of items, which are
 * spread over a row. Items that do not fit go on to a further row, and rows that do not
 * fit to a further page, so that one layout serves every size of display.
 *
 * Bars, sparklines and moving texts stretch: they share the room that their row has left.
 * Big digits take the rows that their page has left.
 */
#include <math.h>
#include <string.h>

#include "status/layout.h"

/* An item goes to a further row, if a part that stretches would get fewer cells than this. */
#define MIN_ROOM	4

struct item {
	const struct line *line;
	int first, end;		/* its parts */
	int index;		/* of its row, among those of lines: */
	int nr_stretching;
	bool big;		/* it has big digits, and the display has room for them */
	int cells;		/* with MIN_ROOM for each part that stretches */
};

/* One row of the display, while it is drawn */
struct row {
	struct text text;
	int height;		/* of its big digits, or 1 */
	int level;		/* which of their rows it is */
	int room;		/* cells that are left for the parts that stretch */
	int nr_stretching;	/* how many of those are still to come */
	int hidden;		/* cells of a moving text that are out of view */
};

struct pager {
	int columns, height;
	int big_height;
	int nr_big;		/* rows of items so far that had big digits */
	int rows;		/* so far, on all pages */
	int wanted;		/* the number of the page that goes into @page */
	struct page *page;
	uint64_t lines;		/* a bit for each that was shown so far */
	const char *color;	/* if the last lines were those of an urgent page */
};

static bool stretches(const struct part *part)
{
	return part->kind == PART_BAR || part->kind == PART_SPARK || part->kind == PART_SCROLL;
}

/* Without a range of its own or a word, a drawing takes the numbers as they are shown. */
static void draw_amounts(struct text *out, const struct part *part, const struct reading *reading,
			 int cells)
{
	bool has_range = part->range[0] < part->range[1];
	bool exact = has_range || part->words.unit || part->words.rounds;
	bool to_100 = part->kind == PART_BAR || reading->unit == UNIT_PERCENT;
	double low = has_range ? part->range[0] : to_100 ? 0 : NAN;
	double high = has_range ? part->range[1] : to_100 ? 100 : NAN;
	/* "20 GB" is 20, but not beside a size. */
	double scale = part->range_is_size && reading->number ?
		       reading->bytes / reading->number : 1;
	const struct source *source = part->source;
	int count = source->nr_history < cells ? source->nr_history : cells;
	double values[MAX_COLUMNS];

	for (int i = 0, at = source->nr_history - count; i < count; i++, at++)
		values[i] = exact ? scale * words_convert(&part->words, source->history[at].exact) :
				    source->history[at].number;
	if (part->kind == PART_SPARK)
		add_spark(out, values, count, low, high);
	else
		add_bar(out, cells,
			((exact ? scale * reading->exact : reading->number) - low) / (high - low));
}

/* @room is 0 in a row that is too wide and moves as a whole. Returns the cells out of view. */
static int draw_stretching(struct text *out, const struct part *part, int index, int room)
{
	struct reading reading = part_value(part, index);
	int cells = room ?: MIN_ROOM, hidden = 0;

	if (part->kind == PART_SCROLL) {
		struct text value = {};

		text_add_string(&value, reading.text, 0);
		text_trim(&value);
		if (room && count_cells(&value) > room)
			hidden = count_cells(&value) - room;
		text_repeat(out, MOVING_MARK, hidden > 0);
		text_append(out, &value);
		text_repeat(out, MOVING_MARK, hidden > 0);
	} else if (!is_amount(reading.unit)) {
		text_repeat(out, '-', cells > 1 ? 2 : 1);
	} else {
		draw_amounts(out, part, &reading, cells);
	}
	text_repeat(out, ' ', room - count_cells(out));
	return hidden;
}

/* Adds @item to @row, without the blanks around it. Returns the cells that it takes. */
static int draw_item(struct row *row, const struct item *item)
{
	int total = 0, blanks = 0;	/* cells so far, and how many at their end are blank */

	for (int i = item->first; i < item->end; i++) {
		const struct part *part = &item->line->parts[i];
		bool big = part->kind == PART_BIG && item->big;
		struct text piece = {}, shown = {};
		int cells = 0;

		if (part->kind == PART_TEXT) {
			text_add_range(&piece, &item->line->text, part->start, part->end);
		} else if (stretches(part)) {
			cells = row->room / row->nr_stretching--;
			row->room -= cells;
			row->hidden += draw_stretching(&shown, part, item->index, cells);
		} else if (part->kind != PART_IF) {
			struct reading value = part_value(part, item->index);

			text_add_string(&piece, value.text, 0);
		}
		if (big)
			add_big_row(&shown, &piece, row->level, row->height);
		blanks = shown.length ? 0 : blanks;

		for (int j = 0; j < piece.length && !big; j++) {
			if (total || shown.length || !is_blank(piece.chars[j])) {
				blanks = is_blank(piece.chars[j]) ? blanks + 1 : 0;
				text_add(&shown, piece.chars[j]);
			}
		}
		cells = cells ?: count_cells(&shown);
		total += cells;
		/* Small text stands beside the lowest row of big digits. */
		if (big || row->level == row->height - 1)
			text_append(&row->text, &shown);
		else
			text_repeat(&row->text, ' ', cells);
	}
	row->text.length -= blanks;
	return total - blanks;
}

static int measure(const struct item *item)
{
	struct row row = {
		.height = MIN_BIG_HEIGHT,
		.room = MIN_ROOM * item->nr_stretching,
		.nr_stretching = item->nr_stretching,
	};

	return draw_item(&row, item);
}

/* Returns the number of items, which is 0 while a condition hides the line. */
static int find_items(const struct pager *pager, const struct line *line, int index,
		      struct item *items)
{
	struct item *item = items;

	*item = (struct item){ line, .index = index };
	for (int i = 0; i < line->count; i++) {
		const struct part *part = &line->parts[i];

		if (part->kind == PART_IF) {
			struct reading value = part_value(part, index);

			if (!condition_holds(&part->condition, &value))
				return 0;
		}
		if (part->kind == PART_NEXT_ITEM)
			*++item = (struct item){ line, .first = i + 1, .index = index };
		item->end = i + 1;
		item->nr_stretching += stretches(part);
		item->big |= part->kind == PART_BIG && pager->height >= MIN_BIG_HEIGHT;
	}

	for (struct item *each = items; each <= item; each++) {
		each->cells = measure(each);
		if (each->big && each->cells > pager->columns) {
			each->big = false;
			each->cells = measure(each);
		}
	}
	return item - items + 1;
}

/* How many of @items fit in a row; at least one. */
static int count_fitting(int columns, const struct item *items, int available)
{
	int spare = columns - items[0].cells;
	int count = 1, gaps_needed = 0;

	for (; count < available; count++) {
		int cells = items[count].cells;

		/* An empty item only pushes its neighbour aside, and always fits. */
		gaps_needed += cells && spare < columns;
		if (cells && cells + gaps_needed > spare)
			break;
		spare -= cells;
	}
	return count;
}

/* Spare cells go to the parts that stretch, or else between the items. */
static void draw_row(struct row *row, int columns, const struct item *items, int count)
{
	int spare = columns, gaps = -1;

	for (int i = 0; i < count; i++) {
		spare -= items[i].cells;
		gaps += items[i].cells > 0;
		row->nr_stretching += items[i].nr_stretching;
	}
	if (row->nr_stretching) {
		row->room = spare - gaps + MIN_ROOM * row->nr_stretching;
		if (row->room < row->nr_stretching)
			row->room = 0;
	}

	for (int i = 0, stretching = row->nr_stretching; i < count; i++) {
		int gap = i && !stretching ? spare / (count - i) : 0;

		if (!gap && row->text.length && items[i].cells)
			gap = 1;
		text_repeat(&row->text, ' ', gap);
		spare -= gap;
		draw_item(row, &items[i]);
	}
	if (!row->hidden)
		row->hidden = count_cells(&row->text) - columns;
}

static void start_page(struct pager *pager)
{
	pager->rows += (pager->height - pager->rows % pager->height) % pager->height;
}

/* Adds the row that has these items, or the rows if they have big digits. */
static void add_rows(struct pager *pager, const struct item *items, int count, uint64_t line)
{
	int height = 1;

	for (int i = 0; i < count; i++)
		if (items[i].big)
			height = pager->big_height;
	pager->nr_big += height > 1;
	pager->lines |= line;
	if (pager->rows % pager->height + height > pager->height)
		start_page(pager);

	for (int level = 0; level < height; level++, pager->rows++) {
		if (pager->page && pager->rows / pager->height == pager->wanted) {
			struct row row = { .height = height, .level = level };

			draw_row(&row, pager->columns, items, count);
			row.text.overflowed = false;
			pager->page->rows[pager->rows % pager->height] = row.text;
			pager->page->lines |= line;
			strcpy(pager->page->color, pager->color ?: "");
			if (row.hidden > pager->page->hidden)
				pager->page->hidden = row.hidden;
		}
	}
}

/* A line is shown once, or for each line of its longest lines: part. */
static int count_repeats(const struct line *line)
{
	int most = -1;

	for (const struct part *part = line->parts; part < line->parts + line->count; part++)
		if (part->words.lines && part_rows(part) > most)
			most = part_rows(part);
	return most < 0 ? !line->counts[PART_URGENT] : most;
}

static void add_lines(struct pager *pager, const struct layout *layout, int first, int end)
{
	for (int i = first; i < end; i++) {
		for (int index = 0; index < count_repeats(&layout->lines[i]); index++) {
			struct item items[MAX_ITEMS];
			int total = find_items(pager, &layout->lines[i], index, items);

			for (int done = 0, count; done < total; done += count) {
				count = count_fitting(pager->columns, items + done, total - done);
				add_rows(pager, items + done, count, 1ULL << i);
			}
		}
	}
}

/* Adds the urgent pages, or the others. */
static void add_pages(struct pager *pager, const struct layout *layout, bool urgent)
{
	for (int first = 0, end; first < layout->count; first = end + 1) {
		struct pager try = { pager->columns, pager->height, .big_height = MIN_BIG_HEIGHT };

		pager->color = NULL;
		for (end = first; end < layout->count && layout->lines[end].count; end++)
			if (layout->lines[end].counts[PART_URGENT])
				pager->color = layout->lines[end].color;
		if (urgent == !pager->color)
			continue;

		/* A try with the lowest digits shows how many rows are left for them to grow. */
		add_lines(&try, layout, first, end);
		pager->big_height = MIN_BIG_HEIGHT;
		if (try.nr_big && try.rows < pager->height)
			pager->big_height += (pager->height - try.rows) / try.nr_big;

		add_lines(pager, layout, first, end);
		start_page(pager);
	}
}

/* Fills in page @number, counted from 0. Returns how many pages there are, which may be none. */
int layout_render(const struct layout *layout, int columns, int height, int number,
		  struct page *page)
{
	struct pager pager = { columns, height, .wanted = number, .page = page };

	*page = (struct page){};
	add_pages(&pager, layout, true);
	page->nr_urgent = pager.rows / height;
	page->urgent_lines = pager.lines;
	add_pages(&pager, layout, false);
	return pager.rows / height;
}
