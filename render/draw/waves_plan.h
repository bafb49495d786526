/* What is worth drawing: spans of time and segments. Needs no graphics library. */
#ifndef SEGSIM_RENDER_DRAW_WAVES_PLAN_H
#define SEGSIM_RENDER_DRAW_WAVES_PLAN_H

#include "render/draw/timeline.h"
#include "render/glass/panel.h"

enum { MOST_PROBES = 8 };

/* A segment whose voltages are drawn. */
struct probe {
    int seg, com;
    char name[SEGMENT_NAME_SIZE]; /* "" if only its pins name it */
};

/* Named after the panel's first segment on those pins, if there is one. */
struct probe probe_at(const struct panel *panel, int seg, int com);

/* A lit segment and then a dark one, on one COM if it can be; just one if all are alike. */
int probes_default(const struct panel *panel, const struct segment_map *lit,
                   struct probe probes[2]);

/* With a margin. */
struct time_span span_of_frame(const struct recorded_frame *frame);

/* The measurements behind a broken limit, or NULL for any other finding. */
const struct timing_row *finding_timing_row(const struct finding *finding,
                                            const struct timing *timing);

/* Moves each broken limit from its first case to its worst, which its message describes. */
void findings_place_at_worst(struct findings *findings, const struct timing *timing);

/* Where a finding can be seen: the pulses around a timing fault, else its frame, else the scan. */
struct time_span span_of_finding(const struct timeline *timeline, const struct finding *finding);

/* How long the scan takes to go through every COM; a usual figure while it is stopped. */
int64_t lcd_frame_ps(const struct board *board);

#endif
