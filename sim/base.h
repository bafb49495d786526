/* What every file needs: the unit of time and a few compiler helpers. */
#ifndef SEGSIM_SIM_BASE_H
#define SEGSIM_SIM_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Time is a signed 64-bit count of picoseconds, which holds 106 days. */
#define PS_PER_NS INT64_C(1000)
#define PS_PER_US INT64_C(1000000)
#define PS_PER_MS INT64_C(1000000000)
#define PS_PER_S INT64_C(1000000000000)
#define TIME_LIMIT_PS (INT64_C(100) * 86400 * PS_PER_S)
#define TIME_NEVER INT64_MAX

/* Frequencies are in millihertz: 70 % of 32768 Hz is not a whole number of hertz. */
#define MILLIHZ_PER_HZ INT64_C(1000)
#define PS_MILLIHZ (PS_PER_S * MILLIHZ_PER_HZ) /* period times frequency */

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

__extension__ typedef __int128 wide_int;

/* a * b / divisor without overflow in between, for a, b >= 0 and divisor > 0. */
static inline int64_t scale_down(int64_t a, int64_t b, int64_t divisor)
{
    wide_int result = (wide_int)a * b / divisor;
    return result > INT64_MAX ? INT64_MAX : (int64_t)result;
}

static inline int64_t scale_up(int64_t a, int64_t b, int64_t divisor)
{
    wide_int result = ((wide_int)a * b + divisor - 1) / divisor;
    return result > INT64_MAX ? INT64_MAX : (int64_t)result;
}

static inline int64_t min_i64(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t max_i64(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

#endif
