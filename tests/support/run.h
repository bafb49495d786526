/* Runs the built program as a user would. Results live until the test program ends. */
#ifndef SEGSIM_TESTS_SUPPORT_RUN_H
#define SEGSIM_TESTS_SUPPORT_RUN_H

#include <jansson.h>

#include "sim/base.h"

struct run {
    int status;
    const char *out;
    const char *err;
};

/* A line for /bin/sh, run in the scratch folder; "$SEGSIM" is the program. A crash or a
 * sanitizer's report fails the test. */
struct run run_shell(const char *format, ...) PRINTF_LIKE(1, 2);

#define run_segsim(...) run_shell("\"$SEGSIM\" " __VA_ARGS__)

/* Standard output, which must be one JSON value. */
json_t *run_json(struct run run);

/* Follows a path such as "state.display" or "timing.0.name"; NULL if there is nothing there. */
json_t *json_at(json_t *root, const char *path);
const char *json_text_at(json_t *root, const char *path);
double json_number_at(json_t *root, const char *path);

/* The first element of the array at `path` whose `key` is `value`, or NULL. */
json_t *json_find(json_t *root, const char *path, const char *key, const char *value);

#endif
