/* What a failed case leaves behind: its pins as VCD, and pictures of the glass. */
#ifndef SEGSIM_SCENARIOS_RUNNER_EVIDENCE_H
#define SEGSIM_SCENARIOS_RUNNER_EVIDENCE_H

#include "scenarios/runner/scenario.h"

enum { EVIDENCE_FILES = 5, TRACE_MOST_BYTES = 8 << 20 };

struct evidence {
    char folder[PATH_SIZE];
    int count;
    const char *names[EVIDENCE_FILES]; /* of the files that were written */
};

/* Writes into a folder of the case's own under `out`. `board` and `result` are as the failed run
 * left them. Passing cases pay nothing for this, as the trace comes from running the case again.
 * A run too long for one file of TRACE_MOST_BYTES gives two: its start and its end. */
bool evidence_write(struct evidence *evidence, const char *out, struct scenario *scenario,
                    int index, const struct board *board, const struct scenario_result *result,
                    struct error *error);

#endif
