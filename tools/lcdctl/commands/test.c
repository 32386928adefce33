// SPDX-License-Identifier: GPL-2.0
/* Tests this machine's module, and reports as TAP. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "doctor/doctor.h"

static const struct {
	const char *name;
	enum pattern pattern;
} sights[] = {
	{ "seen: rows in order", FRAME }, { "seen: all pixels", PIXELS }, { "seen: the ROM", ROM },
	{ "seen: glyphs", GLYPHS }, { "seen: the light", LIGHT }, { "seen: colours", COLORS },
};

/* The results are held back until the end, so that the questions do not split them. */
static const char *results = "";
static int counts[SKIP + 1], total;

/* @remark may be NULL, but not for a check that was skipped. */
static void add_result(const char *name, enum answer passed, const char *remark)
{
	counts[passed]++;
	if (remark && passed != SKIP)
		results = format("%s# %s\n", results, remark);
	results = format("%s%sok %d %s%s\n", results, passed == NO ? "not " : "", ++total, name,
			 passed == SKIP ? format(" # SKIP not checked: %s", remark) : "");
}

static void test_bus(void)
{
	const char *problem;
	double start;
	bool sent;

	visit_show(RULER);
	start = monotonic_seconds();
	sent = visit_show(FRAME);
	add_result("a screen is sent", sent ? YES : NO,
		   sent ? format("a screen took %.2f ms", (monotonic_seconds() - start) * 1e3) :
			  "the module does not answer; check its power and wiring");

	if (!is_readable(visited) && !display_is(visited, "status", "ok")) {
		add_result("patterns read back", SKIP, "the bus is write-only");
		return;
	}
	problem = read_patterns_back();
	add_result("patterns read back", problem ? NO : YES, problem);
}

static void test_sight(const char *name, enum pattern pattern)
{
	enum answer seen = visit_ask(pattern);

	add_result(name, seen, seen != SKIP ? NULL : asking ? "skipped" : "no terminal");
	if (seen == NO && pattern == FRAME) {
		fputs("For wrong or missing characters, run 'lcdctl doctor --garbled'. Else:\n",
		      stderr);
		list_likely_causes(visited, stderr);
	}
	if (seen == NO && pattern == ROM)
		fputs("Name the right one with 'sudo lcdctl set --save rom NAME'.\n", stderr);
}

static int run(void)
{
	char *facts;

	while (next_option())
		;
	end_of_operands();
	refuse_preview();

	/* These are the settings as the owner has them. */
	facts = bug_report();
	dialogue_start(isatty(STDIN_FILENO) && isatty(STDERR_FILENO));
	visit_begin(NULL);
	if (asking)
		fprintf(stderr, "Testing %s. Questions follow in some seconds.\n", visited->path);

	test_bus();
	for (size_t i = 0; i < countof(sights); i++)
		if (sights[i].pattern != COLORS || has_setting(visited, "color"))
			test_sight(sights[i].name, sights[i].pattern);

	if (asking)
		fputs("\nThe report, to paste into a bug report:\n\n", stderr);
	puts("TAP version 13");
	for (char *line = strtok(facts, "\n"); line; line = strtok(NULL, "\n"))
		printf("# %s\n", line);
	printf("%s1..%d\n# %d passed, %d failed, %d not checked\n", results, total, counts[YES],
	       counts[NO], counts[SKIP]);
	return counts[NO] ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct command cmd_test = {
	.name = "test",
	.operands = "",
	.summary = "Test the display, and print a report",
	.details = "Draws patterns in a pop-up and, at a terminal, asks what you see. Where the\n"
		   "wiring allows, it also reads them back. The report is in the TAP format. Your\n"
		   "settings are back afterwards, also after Ctrl-C. It exits with 1 if a check fails.\n",
	.run = run,
};
