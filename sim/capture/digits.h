/* Exact decimal numbers, eight digits at a time. Text must be readable 8 bytes past its end. */
#ifndef SEGSIM_SIM_CAPTURE_DIGITS_H
#define SEGSIM_SIM_CAPTURE_DIGITS_H

#include <string.h>

#include "sim/base.h"

#define ALWAYS_INLINE inline __attribute__((always_inline))
#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

enum {
    MOST_DIGITS = 19, /* that always fit in 64 bits */
    EXPONENT_LIMIT = 9999,
};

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

/* The last `count` bytes of a word; none or all of it if that is not from 1 to 7. */
static inline uint64_t last_bytes(int count)
{
    return count <= 0 ? 0 : ~UINT64_C(0) << 8 * max_i64(8 - count, 0);
}

/* digits x 10^exponent */
struct number {
    uint64_t digits;
    int exponent;
    bool negative;
};

/* Appends a run of digits to `value`, and counts in `dropped` those that do not fit. */
static ALWAYS_INLINE const char *scan_digits(const char *text, uint64_t *value, int *dropped)
{
    while (*value < powers_of_ten[MOST_DIGITS - 8]) {
        uint64_t digits = load_digits(text);
        uint64_t stops = non_digits(digits);
        if (stops) {
            int count = __builtin_ctzll(stops) / 8;
            if (count > 0)
                *value = *value * powers_of_ten[count] + eight_digits(digits << (64 - 8 * count));
            return text + count;
        }
        *value = *value * powers_of_ten[8] + eight_digits(digits);
        text += 8;
    }
    for (; is_digit(*text); text++) {
        if (*value < powers_of_ten[MOST_DIGITS - 1])
            *value = *value * 10 + (uint64_t)(*text - '0');
        else
            ++*dropped;
    }
    return text;
}

static inline const char *scan_exponent(const char *text, int *exponent)
{
    const char *at = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!is_digit(*at))
        return text;
    int value = 0;
    for (; is_digit(*at); at++)
        value = (int)min_i64(value * 10 + (*at - '0'), EXPONENT_LIMIT);
    *exponent += text[1] == '-' ? -value : value;
    return at;
}

/* Reads "-1.5e-3", with '.' or `point` before the fraction. Digits past the 19th are dropped.
 * Returns the text after it, or NULL if there is no number. */
static ALWAYS_INLINE const char *number_scan(const char *text, char point, struct number *number)
{
    bool negative = *text == '-';
    if (negative || *text == '+')
        text++;
    uint64_t digits = 0;
    int exponent = 0;
    const char *at = scan_digits(text, &digits, &exponent);
    bool any = at > text;
    if (*at == '.' || *at == point) {
        const char *fraction = at + 1;
        at = scan_digits(fraction, &digits, &exponent);
        exponent -= (int)(at - fraction);
        any = any || at > fraction;
    }
    if (!any)
        return NULL;
    if (*at == 'e' || *at == 'E')
        at = scan_exponent(at, &exponent);
    *number = (struct number){digits, exponent, negative};
    return at;
}

/* number x 10^exponent, to the nearest; a result too large for any use stays too large. */
static inline wide_int number_scaled(struct number number, int exponent)
{
    exponent += number.exponent;
    wide_int value = 0;
    if (exponent >= MOST_DIGITS)
        value = (wide_int)(number.digits != 0) << 100;
    else if (exponent >= 0)
        value = (wide_int)number.digits * powers_of_ten[exponent];
    else if (exponent >= -MOST_DIGITS)
        value = (number.digits + powers_of_ten[-exponent] / 2) / powers_of_ten[-exponent];
    return number.negative ? -value : value;
}

/* The same, limited to what a change can hold. `exponent` is 6 for volts. */
int32_t number_microvolts(struct number number, int exponent);

/* The power of ten that turns "ms" or "microseconds", of `length` bytes, into picoseconds. */
bool time_unit_find(const char *text, size_t length, int *exponent);

#endif
