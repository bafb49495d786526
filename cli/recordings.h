/* The files that follow a board as it runs. */
#ifndef SEGSIM_CLI_RECORDINGS_H
#define SEGSIM_CLI_RECORDINGS_H

#include "chips/trace.h"
#include "cli/args.h"
#include "cli/pictures.h"
#include "cli/waves.h"
#include "sim/capture/wav_writer.h"

/* --vcd and --wav. */
extern const struct option recording_options[];

/* All zeros records nothing. It must not move once started. */
struct recordings {
    struct out_file vcd_file, wav_file;
    struct trace trace;
    struct wav_writer wav;
    struct observer buzzer;
    struct pictures pictures;
    struct waves_job waves;
};

bool recordings_start(struct recordings *recordings, const struct args *args,
                      const struct panel *panel, struct board *board, struct error *error);

/* `at_moment`: the user asked for this very instant, not for how the run ended. */
bool recordings_finish(struct recordings *recordings, struct board *board,
                       const struct findings *findings, bool at_moment, struct error *error);

/* What was not finished leaves no file. */
void recordings_free(struct recordings *recordings);

#endif
