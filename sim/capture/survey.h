/* A look at the start of a capture, to see what its channels do. */
#ifndef SEGSIM_SIM_CAPTURE_SURVEY_H
#define SEGSIM_SIM_CAPTURE_SURVEY_H

#include "sim/capture/reader.h"

enum { SURVEY_LINES = 64, SURVEY_MOMENTS = SOURCE_WINDOW / 4 };

/* The first channels to change each get a line, which is one bit of these words. */
struct survey {
    int line_count;
    int channel[SURVEY_LINES];
    uint64_t first_levels;
    size_t moment_count;
    uint64_t toggles[SURVEY_MOMENTS + READ_BATCH]; /* the lines that change at each moment */

    /* The rest is private. */
    struct reader *reader;
    struct survey_channel *channels;
    int64_t time_ps;
    int stretches;
    bool ended;
};

/* Analog channels are split at the middle of their own swing. Finding that takes a pass of its
 * own, so `*reader` may be replaced. Returns NULL on failure. */
struct survey *survey_open(struct reader **reader, int64_t sample_millihz, struct error *error);
void survey_close(struct survey *survey);

/* Replaces the moments with the next stretch of the capture. There are none once enough has been
 * seen, or as much of a pipe as can be read again. */
bool survey_next(struct survey *survey, struct error *error);

#endif
