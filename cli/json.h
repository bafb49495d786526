/* What every --json output shares. */
#ifndef SEGSIM_CLI_JSON_H
#define SEGSIM_CLI_JSON_H

#include <jansson.h>

#include "sim/findings.h"

/* Users' text, which need not be valid UTF-8. */
json_t *json_user_text(const char *text);

/* Nanoseconds: an integer if it is one. */
json_t *json_ns(int64_t ps);

/* A real number with at most three decimals. */
json_t *json_rounded(double value);

json_t *json_names(const char *const *names, int count);
json_t *json_findings(const struct findings *findings);

/* Prints the value on standard output, and frees it. */
void json_print(json_t *root);

#endif
