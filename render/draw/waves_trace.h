/* A trace is a summary: for each column of pixels, the range that a signal covers in it. The work
 * follows the number of columns, never the number of edges. */
#ifndef SEGSIM_RENDER_DRAW_WAVES_TRACE_H
#define SEGSIM_RENDER_DRAW_WAVES_TRACE_H

#include "render/draw/waves.h"

/* 0 and 1 for a digital signal, else millivolts. Crossed where there is no recording. */
struct column {
    float low, high;
};

struct sweep {
    const struct timeline *timeline;
    int count;
    int scan_columns;       /* those too wide to show the scan's levels */
    int64_t *starts_ps;     /* of each column, and of the one after the last */
    struct column *columns; /* `count` for each lane */
};

/* Traces every lane that has a signal. False if memory runs out. */
bool sweep_run(struct sweep *sweep, const struct waves *waves, int count,
               struct playhead *playhead);
void sweep_free(struct sweep *sweep);

static inline struct column *sweep_lane(const struct sweep *sweep, int lane)
{
    return sweep->columns + (size_t)lane * sweep->count;
}

/* waves_decode.c */
void waves_draw_frames(const struct waves *waves, const struct pen *pen, struct box box);
void waves_draw_fields(const struct waves *waves, const struct pen *pen, struct box box);
void waves_draw_bits(const struct waves *waves, const struct pen *pen, struct box box);

/* waves_ruler.c */
void waves_draw_ruler(const struct waves *waves, const struct pen *pen);

#endif
