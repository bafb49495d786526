/* What `replay` and `check` both do: stream a capture through a session. */
#ifndef SEGSIM_CLI_CAPTURE_JOB_H
#define SEGSIM_CLI_CAPTURE_JOB_H

#include "cli/args.h"

/* --map, --sample-rate, --threshold and --running. */
extern const struct option capture_options[];

/* --at and --until. */
extern const struct option moment_options[];

struct feed_options;

/* Adds the user's part to `options`. */
bool capture_options_read(const struct args *args, struct feed_options *options,
                          struct error *error);

int capture_job_run(const struct args *args, bool judging);

#endif
