/* FIPS 180-4, section 6.2. */
#include "tables/files/checksum.h"

#include "tables/text/text.h"

#include <math.h>

static uint32_t fraction_bits(double value) {
    return (uint32_t)ldexp(value - floor(value), 32);
}

/* The constants are the fractions of the square and cube roots of the first primes. */
struct checksum *start_checksum(void) {
    struct checksum *checksum = KEEP(struct checksum, 1);
    for (int found = 0, candidate = 2; found < 64; candidate++) {
        int divisor = 2;
        while (candidate % divisor != 0) {
            divisor++;
        }
        if (divisor == candidate) {
            if (found < 8) {
                checksum->state[found] = fraction_bits(sqrt(candidate));
            }
            checksum->round_constants[found++] = fraction_bits(cbrt(candidate));
        }
    }
    return checksum;
}

static uint32_t rotated(uint32_t word, int bits) {
    return word >> bits | word << (32 - bits);
}

static void compress(struct checksum *checksum) {
    uint32_t w[64];
    uint32_t v[8];
    memcpy(v, checksum->state, sizeof v);
    for (size_t i = 0; i < 64; i++) {
        if (i < 16) {
            const unsigned char *b = checksum->block + 4 * i;
            w[i] = (uint32_t)b[0] << 24 | (uint32_t)b[1] << 16 | (uint32_t)b[2] << 8 | b[3];
        } else {
            w[i] = w[i - 16] + w[i - 7] +
                   (rotated(w[i - 15], 7) ^ rotated(w[i - 15], 18) ^ w[i - 15] >> 3) +
                   (rotated(w[i - 2], 17) ^ rotated(w[i - 2], 19) ^ w[i - 2] >> 10);
        }
        const uint32_t first = v[7] + (rotated(v[4], 6) ^ rotated(v[4], 11) ^ rotated(v[4], 25)) +
                               ((v[4] & v[5]) ^ (~v[4] & v[6])) + checksum->round_constants[i] +
                               w[i];
        const uint32_t second = (rotated(v[0], 2) ^ rotated(v[0], 13) ^ rotated(v[0], 22)) +
                                ((v[0] & v[1]) ^ (v[0] & v[2]) ^ (v[1] & v[2]));
        memmove(v + 1, v, 7 * sizeof *v);
        v[4] += first;
        v[0] = first + second;
    }
    for (int i = 0; i < 8; i++) {
        checksum->state[i] += v[i];
    }
}

static void add_byte(struct checksum *checksum, unsigned char byte) {
    checksum->block[checksum->length++ % 64] = byte;
    if (checksum->length % 64 == 0) {
        compress(checksum);
    }
}

void checksum_add(struct checksum *checksum, const char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        add_byte(checksum, (unsigned char)bytes[i]);
    }
}

const char *checksum_text(const struct checksum *checksum) {
    struct checksum padded = *checksum;
    add_byte(&padded, 0x80);
    while (padded.length % 64 != 56) {
        add_byte(&padded, 0);
    }
    for (int shift = 56; shift >= 0; shift -= 8) {
        add_byte(&padded, (unsigned char)(checksum->length * 8 >> shift));
    }
    struct text text = {0};
    for (int i = 0; i < 8; i++) {
        text_add_format(&text, "%08x", padded.state[i]);
    }
    return text.data;
}
