#include "sim/capture/digits.h"

#include <strings.h>

#include "sim/capture/level.h"

/* clang-format off */
const uint64_t powers_of_ten[MOST_DIGITS + 1] = {
    1U, 10U, 100U, 1000U, 10000U, 100000U, 1000000U, 10000000U, 100000000U, 1000000000U,
    10000000000U, 100000000000U, 1000000000000U, 10000000000000U, 100000000000000U,
    1000000000000000U, 10000000000000000U, 100000000000000000U, 1000000000000000000U,
    10000000000000000000U,
};
/* clang-format on */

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
        const char *names[12];
    } units[] = {
        {12, {"s", "sec", "secs", "second", "seconds"}},
        {9, {"ms", "msec", "millisecond", "milliseconds", "millis", "msecs"}},
        {6, {"us", "usec", "microsecond", "microseconds", "\xC2\xB5s", "\xCE\xBCs", "\xB5s",
             "micros", "usecs", "\xC2\xB5sec"}},
        {3, {"ns", "nsec", "nanosecond", "nanoseconds", "nanos", "nsecs"}},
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
