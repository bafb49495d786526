/* Waveforms on one time axis: the same drawing for a picture file and for the window. */
#ifndef SEGSIM_RENDER_DRAW_WAVES_H
#define SEGSIM_RENDER_DRAW_WAVES_H

#include "render/draw/pen.h"
#include "render/draw/waves_plan.h"

enum { WAVES_GUTTER = 168, WAVES_RULER = 40, MOST_LANES = 16 + 3 * MOST_PROBES };

enum lane_kind { LANE_FRAMES, LANE_FIELDS, LANE_PIN, LANE_OUTPUT, LANE_COM, LANE_SEG, LANE_ACROSS };

struct lane {
    enum lane_kind kind;
    int signal; /* an enum pin or an enum output */
    struct probe probe;
    struct box box; /* of its trace */
};

/* Start from {timeline}, add lanes, arrange them, and draw any span. */
struct waves {
    const struct timeline *timeline;
    struct time_span span;
    int64_t now_ps;                  /* the moment for which levels and RMS are labelled */
    const struct findings *findings; /* to mark; may be NULL */
    struct box area, plot;           /* everything; the ruler and the traces */
    struct box covered[3];           /* parts of the ruler that the caller will draw over */
    int lane_count;
    struct lane lanes[MOST_LANES];
};

/* The decoded traffic and the bus's pins; /RD, OSCI and VDD only if they ever move. */
void waves_add_bus(struct waves *waves);

/* /IRQ and BZ, where the part has them. */
void waves_add_outputs(struct waves *waves);

/* Each COM, each SEG, then each COM minus SEG. */
void waves_add_probes(struct waves *waves, const struct probe *probes, int count);

/* The height at which the lanes look best. */
double waves_height(const struct waves *waves);
void waves_arrange(struct waves *waves, struct box area);

/* Moves the playhead about. False if memory runs out. */
bool waves_draw(const struct waves *waves, const struct pen *pen, struct playhead *playhead);

/* The findings' flags; last, so that nothing crosses their lettering. */
void waves_draw_findings(const struct waves *waves, const struct pen *pen);

/* Far outside the span, x stays a little outside the plot. */
double waves_x(const struct waves *waves, int64_t time_ps);
int64_t waves_time(const struct waves *waves, double x);

#endif
