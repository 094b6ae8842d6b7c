#ifndef AMMIX_FUZZ_PARSERS_H
#define AMMIX_FUZZ_PARSERS_H

#include <stddef.h>
#include <stdint.h>

/* Gives the bytes to the heading, unit and number parsers, and aborts if a result breaks a rule.
 * The name is libFuzzer's; test_parsers.c calls it with seeded inputs. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
