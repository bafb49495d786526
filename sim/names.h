/* Matching the names that users type. */
#ifndef SEGSIM_SIM_NAMES_H
#define SEGSIM_SIM_NAMES_H

#include "sim/base.h"

/* Equal but for ASCII letter case, blanks, '_' and '-': "sys_en" is "SYS EN". */
bool name_equal(const char *a, const char *b);

/* Finds what a mistyped name was meant to be: start with {.typed = name}, offer each valid name,
 * and read `best`, which stays NULL if none is close. */
struct nearest_name {
    const char *typed;
    const char *best;
    int distance;
};

void nearest_name_offer(struct nearest_name *search, const char *candidate);

#endif
