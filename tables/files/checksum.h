/* SHA-256, so that a report names its inputs in a way that sha256sum can confirm. */
#ifndef AMMIX_CHECKSUM_H
#define AMMIX_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

struct checksum {
    uint32_t state[8], round_constants[64];
    unsigned char block[64];
    uint64_t length;
};

struct checksum *start_checksum(void);
void checksum_add(struct checksum *checksum, const char *bytes, size_t count);

/* In hexadecimal. */
const char *checksum_text(const struct checksum *checksum);

#endif
