#include "sim/capture/digits.h"

#include <strings.h>

#include "sim/capture/level.h"

enum { EXPONENT_LIMIT = 9999 };

/* clang-format off */
const uint64_t powers_of_ten[MOST_DIGITS + 1] = {
    1U, 10U, 100U, 1000U, 10000U, 100000U, 1000000U, 10000000U, 100000000U, 1000000000U,
    10000000000U, 100000000000U, 1000000000000U, 10000000000000U, 100000000000000U,
    1000000000000000U, 10000000000000000U, 100000000000000000U, 1000000000000000000U,
    10000000000000000000U,
};
/* clang-format on */

/* Appends a run of digits to `value`, and counts in `dropped` those that do not fit. */
static inline const char *scan_digits(const char *text, uint64_t *value, int *dropped)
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

static const char *scan_exponent(const char *text, int *exponent)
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

const char *number_scan(const char *text, char point, struct number *number)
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

wide_int number_scaled(struct number number, int exponent)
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

int32_t number_microvolts(struct number number, int exponent)
{
    wide_int value = number_scaled(number, exponent);
    if (value < -MICROVOLT_LIMIT || value > MICROVOLT_LIMIT)
        return value < 0 ? -MICROVOLT_LIMIT : MICROVOLT_LIMIT;
    return (int32_t)value;
}

bool time_unit_find(const char *text, size_t length, int *exponent)
{
    /* clang-format off */
    static const struct {
        int exponent;
        const char *names[8];
    } units[] = {
        {12, {"s", "sec", "secs", "second", "seconds"}},
        {9, {"ms", "msec", "millisecond", "milliseconds"}},
        {6, {"us", "usec", "microsecond", "microseconds", "\xC2\xB5s", "\xCE\xBCs", "\xB5s"}},
        {3, {"ns", "nsec", "nanosecond", "nanoseconds"}},
        {0, {"ps", "picosecond", "picoseconds"}},
        {-3, {"fs", "femtoseconds"}},
    };
    /* clang-format on */
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        for (const char *const *name = units[i].names; *name; name++) {
            if (strlen(*name) == length && strncasecmp(text, *name, length) == 0) {
                *exponent = units[i].exponent;
                return true;
            }
        }
    }
    return false;
}
