/* SPDX-License-Identifier: GPL-2.0 */
/* What {if:...} asks of a field's value. */
#ifndef LCDCTL_CONDITION_H
#define LCDCTL_CONDITION_H

#include "status/source.h"

struct condition {
	int outcomes;		/* of the comparison, that make it hold; 0 asks only for a value */
	char *operand;		/* the owner frees it */
	struct quantity quantity;	/* in the operand */
};

void condition_cut(struct condition *condition, char *text);
const char *condition_check(struct condition *condition, struct source *source);
bool condition_holds(const struct condition *condition, const struct source *source);

#endif
