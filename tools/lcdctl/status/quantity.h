/* SPDX-License-Identifier: GPL-2.0 */
/* The number and the unit in a text. */
#ifndef LCDCTL_QUANTITY_H
#define LCDCTL_QUANTITY_H

#include <stdbool.h>

enum unit {
	UNIT_TEXT,		/* there is no number */
	UNIT_NUMBER,
	UNIT_PERCENT,
	UNIT_CELSIUS,
	UNIT_BYTES,
	UNIT_SECONDS,
	UNIT_TIME,		/* 22:30 is 22.5 */
	UNIT_DATE,		/* 2025-01-31 is 2025.001031 */
	UNIT_DAY,		/* the same with no year, as in 12-24 */
};

struct quantity {
	enum unit unit;
	double number;		/* 1024 for "1K", but 1 for "1 KB" */
	double bytes;		/* what is compared with a size: 1024 for both */
};

/* Each is 1024 times the one before, as in 'df -h'. */
#define SIZE_PREFIXES "KMGTPE"

const char *quantity_parse(struct quantity *quantity, const char *text);

/* Amounts can be drawn, and compared with each other. */
static inline bool is_amount(enum unit unit)
{
	return unit >= UNIT_NUMBER && unit <= UNIT_BYTES;
}

#endif
