/* Waveforms as a PNG or SVG file. No display is needed. This links only with the `draw` feature. */
#ifndef SEGSIM_RENDER_DRAW_WAVES_FILE_H
#define SEGSIM_RENDER_DRAW_WAVES_FILE_H

#include <stdio.h>

#include "render/draw/waves_plan.h"

enum { MOST_CHARTS = 2 };

/* Lanes on one time axis, under a title. */
struct chart {
    char title[FINDING_MESSAGE_SIZE + 40];
    const struct timeline *timeline;
    struct time_span span;
    const struct findings *findings; /* may be NULL */
    bool bus, outputs;
    const struct probe *probes;
    int probe_count;
};

/* The charts go one under the other. The caller checks the stream for write errors. */
bool waves_write(FILE *stream, bool svg, const struct chart *charts, int count,
                 struct error *error);

#endif
