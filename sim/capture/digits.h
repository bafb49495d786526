/* Exact decimal numbers, eight digits at a time. Text must be readable 8 bytes past its end. */
#ifndef SEGSIM_SIM_CAPTURE_DIGITS_H
#define SEGSIM_SIM_CAPTURE_DIGITS_H

#include <string.h>

#include "sim/base.h"

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

enum { MOST_DIGITS = 19 }; /* that always fit in 64 bits */

extern const uint64_t powers_of_ten[MOST_DIGITS + 1];

/* Eight bytes, the first one lowest. */
static inline uint64_t load_word(const void *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

/* Little-endian values of binary files. */
static inline uint32_t load_u32(const void *bytes)
{
    const uint8_t *at = bytes;
    return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static inline float load_float(const void *bytes)
{
    union {
        uint32_t bits;
        float value;
    } both = {load_u32(bytes)};
    return both.value;
}

static inline double load_double(const void *bytes)
{
    union {
        uint64_t bits;
        double value;
    } both = {load_word(bytes)};
    return both.value;
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* A blank, a line end or another control character, but not the zero byte. */
static inline bool is_blank(char c)
{
    return (uint8_t)(c - 1) < ' ';
}

/* Characters as digit values; what is no digit gives more than 9. */
static inline uint64_t load_digits(const char *text)
{
    return load_word(text) ^ EACH_BYTE('0');
}

/* The top bit of the first byte that is over 9, and perhaps of later ones; 0 if there is none. */
static inline uint64_t non_digits(uint64_t digits)
{
    return ((digits + EACH_BYTE(0x76)) | digits) & EACH_BYTE(0x80);
}

/* Joins neighbours three times: into pairs, fours and the eight. */
static inline uint64_t eight_digits(uint64_t digits)
{
    digits = (digits * (1 + (10 << 8)) >> 8) & 0x00FF00FF00FF00FF;
    digits = (digits * (1 + (100 << 16)) >> 16) & 0x0000FFFF0000FFFF;
    return digits * (1 + (UINT64_C(10000) << 32)) >> 32;
}

/* digits x 10^exponent */
struct number {
    uint64_t digits;
    int exponent;
    bool negative;
};

/* Reads "-1.5e-3", with '.' or `point` before the fraction. Digits past the 19th are dropped.
 * Returns the text after it, or NULL if there is no number. */
const char *number_scan(const char *text, char point, struct number *number);

/* number x 10^exponent, to the nearest; a result too large for any use stays too large. */
wide_int number_scaled(struct number number, int exponent);

/* The same, limited to what a change can hold. `exponent` is 6 for volts. */
int32_t number_microvolts(struct number number, int exponent);

/* The power of ten that turns "ms" or "microseconds", of `length` bytes, into picoseconds. */
bool time_unit_find(const char *text, size_t length, int *exponent);

#endif
