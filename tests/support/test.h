/* cmocka, the headers that it needs first, and what most suites use. */
#ifndef SEGSIM_TESTS_SUPPORT_TEST_H
#define SEGSIM_TESTS_SUPPORT_TEST_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

#ifdef __clang_analyzer__
/* A failed assertion does not return, which cmocka's header does not say. */
#undef assert_non_null
#undef assert_true
#undef fail
#define assert_non_null(pointer) ((pointer) ? (void)0 : abort())
#define assert_true(condition) ((condition) ? (void)0 : abort())
#define fail() abort()
#endif

#define assert_contains(text, part) check_contains(text, part, true, __FILE__, __LINE__)
#define assert_lacks(text, part) check_contains(text, part, false, __FILE__, __LINE__)
#define assert_near(value, expected, tolerance)                                                    \
    check_near(value, expected, tolerance, __FILE__, __LINE__)

static inline void check_contains(const char *text, const char *part, bool wanted, const char *file,
                                  int line)
{
    if (!text || (strstr(text, part) != NULL) != wanted) {
        print_error("\"%s\" is %s:\n%s\n", part, wanted ? "not in" : "in", text ? text : "(null)");
        _fail(file, line);
    }
}

static inline void check_near(double value, double expected, double tolerance, const char *file,
                              int line)
{
    if (!(fabs(value - expected) <= tolerance)) {
        print_error("%.9g is not within %g of %.9g\n", value, tolerance, expected);
        _fail(file, line);
    }
}

/* Seeded pseudo-random numbers below `limit` (splitmix64). */
static inline uint64_t random_below(uint64_t *seed, uint64_t limit)
{
    uint64_t z = *seed += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
    return (z ^ (z >> 31)) % limit;
}

#endif
