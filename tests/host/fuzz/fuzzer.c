// SPDX-License-Identifier: GPL-2.0
/* libFuzzer's way into the scripts of the property tests. */

#include "script.h"

int fuzz_one(const u8 *script, size_t size) __asm__("LLVMFuzzerTestOneInput");

int fuzz_one(const u8 *script, size_t size)
{
	script_run(script, size);
	script_run_on_core(script, size);
	return 0;
}
