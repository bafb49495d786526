/* Writes a stepped signal as sound: 16-bit mono WAV at 48 kHz. Each sample is the signal's mean
 * over its period, so an edge between samples keeps its place and the pitch is true. */
#ifndef SEGSIM_SIM_CAPTURE_WAV_WRITER_H
#define SEGSIM_SIM_CAPTURE_WAV_WRITER_H

#include <stdio.h>

#include "sim/error.h"

#define WAV_LONGEST_PS (12 * 3600 * PS_PER_S) /* the format's sizes have 32 bits */

struct wav_writer {
    FILE *stream;
    int64_t start_ps, now_ps;
    int64_t samples;
    int64_t area; /* level x picoseconds, in the sample under way */
    int level;
    bool too_long;
};

void wav_writer_start(struct wav_writer *writer, FILE *stream, int64_t start_ps);

/* The signal is -1, 0 or 1 from `time_ps` on. */
void wav_writer_level(struct wav_writer *writer, int64_t time_ps, int level);

bool wav_writer_finish(struct wav_writer *writer, int64_t end_ps, struct error *error);

#endif
