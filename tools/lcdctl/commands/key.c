// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <stdlib.h>

#include "display/display.h"

static int run(void)
{
	double timeout = INFINITY;
	struct display lcd;
	bool needs_display = true;
	enum key key;

	for (int option; (option = next_option());) {
		if (option == 'k') {
			keys_choose(optarg);
			needs_display = false;
		} else {
			timeout = parse_seconds(optarg, "--timeout", LONGEST_TIMEOUT);
		}
	}
	end_of_operands();

	if (needs_display)
		display_open(&lcd, O_PATH);
	keys_open(display_find(&lcd) == PRESENT ? &lcd : NULL, false);
	key = keys_wait(timeout).key;
	if (key)
		puts(key_names[key]);
	if (!key || key == SELECT_KEY)
		keys_wait_for_release();
	return key ? EXIT_SUCCESS : EXIT_NOTHING_CHOSEN;
}

const struct command cmd_key = {
	.name = "key",
	.operands = "",
	.summary = "Wait for a key, and print its name",
	.details = "The names are up, down, left, right and select. Without --keys, it reads the\n"
		   "display's own keys.\n",
	.options = { TIMEOUT_OPTION, KEYS_OPTION },
	.run = run,
	.asks = true,
};
