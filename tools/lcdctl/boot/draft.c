// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "boot/config.h"

#define UTF8_MARK	"\xef\xbb\xbf"
#define LONGEST_FILE	(1 << 20)

static struct draft *drafts;

static struct draft_line *add_line(struct draft_line **link, const char *text, const char *end)
{
	struct draft_line *line = allocated(malloc(sizeof(*line)));

	*line = (struct draft_line){ .next = *link, .text = text, .end = end };
	*link = line;
	return line;
}

static void split_into_lines(struct draft *draft, const char *rest)
{
	int number = 0;

	for (struct draft_line **link = &draft->lines; *rest; link = &(*link)->next) {
		int length = strcspn(rest, "\r\n");
		const char *end = starts_with(rest + length, "\r\n") ? "\r\n" :
				  format("%.1s", rest + length);
		struct draft_line *line = add_line(link, format("%.*s", length, rest), end);

		line->was = line->text;
		line->place = format("%s:%d", draft->path, ++number);
		if (*end)
			draft->line_end = end;
		rest += length + strlen(end);
	}
}

static const char *load(struct draft *draft)
{
	struct stat info;

	if (stat(draft->path, &info) ? errno != ENOENT : access(draft->path, R_OK))
		return format("cannot read %s: %s", draft->path, strerror(errno));
	if (!access(draft->path, F_OK) && (!S_ISREG(info.st_mode) || info.st_size > LONGEST_FILE))
		return format("%s is not a configuration file", draft->path);

	draft->exists = file_load(draft->path, &draft->original);
	if (strlen(draft->original.bytes) != draft->original.size)
		return format("%s is UTF-16 or damaged; save it as plain text first", draft->path);
	return NULL;
}

/* A file that is missing counts as empty. The same path gives the same draft. */
struct draft *draft_open(const char *path)
{
	struct draft **link, *draft;

	for (link = &drafts; *link; link = &(*link)->next)
		if (!strcmp((*link)->path, path))
			return *link;

	draft = allocated(calloc(1, sizeof(*draft)));
	draft->path = path;
	draft->fault = load(draft);
	if (draft->fault)
		draft->original = (struct contents){ format("%s", "") };

	draft->mark = starts_with(draft->original.bytes, UTF8_MARK) ? UTF8_MARK : "";
	draft->line_end = "\n";
	split_into_lines(draft, draft->original.bytes + strlen(draft->mark));
	*link = draft;
	return draft;
}

struct draft_line *draft_insert(struct draft *draft, struct draft_line *after, const char *text)
{
	if (after && !*after->end)
		after->end = draft->line_end;
	return add_line(after ? &after->next : &draft->lines, text, draft->line_end);
}

struct draft_line *draft_append(struct draft *draft, const char *text)
{
	struct draft_line *last = draft->lines;

	while (last && last->next)
		last = last->next;
	return draft_insert(draft, last, text);
}

static struct contents render(const struct draft *draft)
{
	struct contents contents;
	FILE *out = contents_open(&contents);

	fputs(draft->mark, out);
	for (const struct draft_line *line = draft->lines; line; line = line->next)
		if (line->text)
			fprintf(out, "%s%s", line->text, line->end);
	contents_close(out);
	return contents;
}

static bool is_changed(const struct draft *draft)
{
	return strcmp(render(draft).bytes, draft->original.bytes);
}

/* Prints the lines that go and come. Returns false if there are none. */
bool drafts_show(void)
{
	bool any = false;

	for (const struct draft *draft = drafts; draft; draft = draft->next) {
		if (!is_changed(draft))
			continue;
		any = true;
		printf("For the next boot, in %s:\n", draft->path);
		for (const struct draft_line *line = draft->lines; line; line = line->next) {
			if (line->text && line->was && !strcmp(line->text, line->was))
				continue;
			if (line->was)
				printf("  - %s\n", line->was);
			if (line->text)
				printf("  + %s\n", line->text);
		}
	}
	return any;
}

static void save(const struct draft *draft)
{
	struct contents contents = render(draft);

	if (draft->optional && !contents.size && !unlink(draft->path)) {
		printf("Deleted %s, which is now empty.\n", draft->path);
		return;
	}
	make_folder(dirname(format("%s", draft->path)));
	file_replace(draft->path, &contents, ALL_USERS);
	printf("Saved %s.\n", draft->path);
}

/* No backup is ever replaced: the first is the user's original, and any may hold their edits. */
static void back_up(const struct draft *draft)
{
	const char *path = format("%s.before-lcdctl", draft->path);

	for (int number = 1; !access(path, F_OK); number++)
		path = format("%s.before-lcdctl.%d", draft->path, number);
	file_replace(path, &draft->original, ALL_USERS);
	printf("Kept the old file as %s.\n", path);
}

/* The backups go first: a folder that is full or read-only then stops us before any change. */
void drafts_save(void)
{
	for (const struct draft *draft = drafts; draft; draft = draft->next) {
		struct contents now;

		if (!is_changed(draft))
			continue;
		if (draft->fault)
			errx(EXIT_BAD_INPUT, "%s", draft->fault);
		file_load(draft->path, &now);
		if (now.size != draft->original.size || strcmp(now.bytes, draft->original.bytes))
			errx(EXIT_FAILURE, "%s was changed while this ran; run it again",
			     draft->path);
		if (draft->exists)
			back_up(draft);
	}
	for (const struct draft *draft = drafts; draft; draft = draft->next)
		if (is_changed(draft))
			save(draft);
}
