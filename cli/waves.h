/* --waves, for every command that runs a board. */
#ifndef SEGSIM_CLI_WAVES_H
#define SEGSIM_CLI_WAVES_H

#include "cli/args.h"
#include "render/draw/waves_plan.h"
#include "sim/capture/out_file.h"

/* --waves, --waves-from, --waves-to, --waves-frame and --waves-segments. */
extern const struct option waves_options[];

/* All zeros is no job. */
struct waves_job {
    struct out_file file;
    bool svg;
    struct time_span span; /* ALL_TIME where the user leaves it open */
    int frame;             /* or 0 */
    struct probe probes[MOST_PROBES];
    int probe_count;
    const struct panel *panel;
    struct timeline *timeline;
};

/* Checks the options, and with --waves starts to record the board. */
bool waves_job_begin(struct waves_job *job, const struct args *args, const struct panel *panel,
                     struct board *board, struct error *error);

/* Stops recording, and writes the file. `findings` may be NULL. */
bool waves_job_finish(struct waves_job *job, struct board *board, const struct findings *findings,
                      struct error *error);

/* Call it whatever happened, once the board no longer runs. */
void waves_job_free(struct waves_job *job);

#endif
