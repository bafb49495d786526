/* JUnit XML, as CI servers read it. */
#ifndef SEGSIM_CLI_JUNIT_H
#define SEGSIM_CLI_JUNIT_H

#include <stdio.h>

#include "sim/error.h"

enum junit_outcome { JUNIT_PASSED, JUNIT_FAILED, JUNIT_ERROR, JUNIT_SKIPPED };

/* Any text may be users' own. `message` and `details` may be NULL. */
struct junit_case {
    const char *group; /* the class name */
    const char *name;
    enum junit_outcome outcome;
    const char *message; /* one line; ignored for a case that passed */
    const char *details;
};

/* Fails only for want of memory; the caller checks the stream. */
bool junit_write(FILE *stream, const char *suite, const struct junit_case *cases, size_t count,
                 struct error *error);

#endif
