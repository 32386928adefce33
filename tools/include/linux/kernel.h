/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_KERNEL_H
#define SHIM_LINUX_KERNEL_H

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <linux/bits.h>
#include <linux/compiler_attributes.h>
#include <linux/types.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define sizeof_field(type, ...)	sizeof(((type *)0)->__VA_ARGS__)

#define container_of(pointer, type, member) \
	((type *)((char *)(pointer) - offsetof(type, member)))

static inline long long shim_min(long long a, long long b)
{
	return a < b ? a : b;
}

static inline long long shim_max(long long a, long long b)
{
	return a > b ? a : b;
}

#define min(a, b)			shim_min(a, b)
#define max(a, b)			shim_max(a, b)
#define clamp(value, low, high)		min(max(value, low), high)
#define min_t(type, a, b)		min((type)(a), (type)(b))
#define max_t(type, a, b)		max((type)(a), (type)(b))
#define clamp_t(type, value, low, high)	min_t(type, max_t(type, value, low), high)

static inline int hex_to_bin(unsigned char digit)
{
	if (!isxdigit(digit))
		return -1;
	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

static inline int hex2bin(u8 *bytes, const char *digits, size_t count)
{
	for (; count--; digits += 2) {
		if (hex_to_bin(digits[0]) < 0 || hex_to_bin(digits[1]) < 0)
			return -EINVAL;
		*bytes++ = hex_to_bin(digits[0]) << 4 | hex_to_bin(digits[1]);
	}
	return 0;
}

#define GFP_KERNEL		0
#define GFP_KERNEL_ACCOUNT	0
#define kmalloc(size, ...)	malloc(size)
#define kzalloc(size, ...)	calloc(1, size)
#define krealloc(old, size, ...) realloc(old, size)
#define kfree(memory)		free(memory)
#define kmalloc_array(count, size, ...) calloc(count, size)

static inline void *kmemdup(const void *bytes, size_t size, int flags)
{
	void *copy = malloc(size);

	return copy ? memcpy(copy, bytes, size) : NULL;
}

static inline void memset32(u32 *words, u32 value, size_t count)
{
	while (count--)
		*words++ = value;
}

static inline const void *memchr_inv(const u8 *bytes, u8 byte, size_t count)
{
	while (count && *bytes == byte)
		bytes++, count--;
	return count ? bytes : NULL;
}

static inline char *strim(char *text)
{
	for (char *end = text + strlen(text); end > text && isspace((u8)end[-1]);)
		*--end = '\0';
	return text + strspn(text, " \t\n\v\f\r");
}

static inline int kstrtouint(const char *text, unsigned int base, unsigned int *result)
{
	char *end;
	unsigned long long value = strtoull(text, &end, base);

	if (!isdigit((u8)text[*text == '+']) || end[*end == '\n'] || value > UINT_MAX)
		return -EINVAL;
	*result = value;
	return 0;
}

#endif
