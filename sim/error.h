/* Errors are return values with a message: "file:line: what is wrong; what to do". */
#ifndef SEGSIM_SIM_ERROR_H
#define SEGSIM_SIM_ERROR_H

#include "sim/base.h"

struct error {
    char message[1024];
};

void error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);
void error_append(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Puts the place in front of a message that a lower layer wrote. */
void error_prefix(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* `return FAIL(error, ...)`. A macro, so that the analysers see that it is false. */
#define FAIL(...) (error_set(__VA_ARGS__), false)

#endif
